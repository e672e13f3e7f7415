"""The window as an analyzer: signals, search, measuring, files, and changes made in place."""
import io
import json
import re

import pytest
from PIL import Image

from known_run import FIRST, SECOND, SETUP, SHOW, TRACE, current_command, shows

BYTES, REAL_BUSY, THIRD_CHANNEL = "time lane 2", "time lane 4", "time lane 10"


def vcd_of(words, busy_from=None, end=None):
    """Words (microsecond, is_data, byte) at 1 MHz in SPI mode 0, on channels with no telling names.

    P is the clock, Q the data, R is CS#, S is D/C# and T is BUSY.
    """
    changes = [(0, "0P 0Q 1R 0S 0T")]
    for start, is_data, byte in words:
        start *= 1000
        changes.append((start - 300, f"0R {int(is_data)}S"))
        for bit in range(8):
            changes += [(start + 1000 * bit, f"0P {byte >> (7 - bit) & 1}Q"),
                        (start + 1000 * bit + 500, "1P")]
        changes += [(start + 8000, "0P"), (start + 8300, "1R")]
    if busy_from:
        changes.append((busy_from * 1000, "1T"))
    changes.append(((end or words[-1][0] + 100) * 1000, ""))
    header = "".join(f"$var wire 1 {name} {name} $end\n" for name in "PQRST")
    body = "".join(f"#{time} {levels}\n" for time, levels in changes)
    return f"$timescale 1ns $end\n{header}$enddefinitions $end\n{body}"


def small_refresh():
    """A 16x16 picture whose 32 bytes count from 80 hex. They come at 20 us and then at 28 us."""
    words, time = [], 1000
    for code, data in [(0x12, []), (0x01, [15, 0, 0]), (0x11, [3]), (0x44, [0, 1]),
                       (0x45, [0, 0, 15, 0]), (0x4e, [0]), (0x4f, [0, 0]),
                       (0x24, range(0x80, 0xa0)), (0x22, [0xf7]), (0x20, [])]:
        for place, byte in enumerate([code, *data]):
            words.append((time, place > 0, byte))
            time += 28 if place > 16 else 20
        time += 20000 if code == 0x12 else 100
    return words


@pytest.fixture
def capture(launch, tmp_path):
    words = small_refresh()
    activation = words[-1][0]
    (tmp_path / "small.json").write_text('{"chip": "ssd1681", "width": 16, "height": 16}')
    (tmp_path / "in.vcd").write_text(vcd_of(words, activation + 10, activation + 300010))
    return lambda *options: launch("view", "in.vcd", "--panel", "small.json", *options)


def measured(window):
    number, unit = window.sees("Δ .*").text.split()[1:]
    return float(number) * {"ns": 1e-3, "µs": 1, "ms": 1e3, "s": 1e6}[unit]


def test_bytes_lie_over_their_clock_pulses_and_can_be_measured(capture):
    start = next(time for time, is_data, byte in small_refresh() if is_data and byte == 0x90)
    window = capture("--at", (start + 4) / 1e6)
    window.press("b")
    for label in ["clock", "CS#", "D/C#"]:
        window.sees(label)
    # At the mean pace of the write, this byte would be two places away.
    byte = window.until(lambda: next((item for item in window.items() if item.text == "90"
                                      and window.area(BYTES).holds(item)), None))
    window.move(byte.at())
    window.sees("90 = 10010000 = 144")
    window.sees("byte 16 of Write RAM.*")
    chip_select = window.area(THIRD_CHANNEL)
    window.move((byte.at()[0], chip_select.at()[1]))
    window.sees("R is low for 8.6 µs")

    window.press("x")
    window.sees("to measure")
    window.click((byte.at()[0], chip_select.at()[1]))
    window.until(lambda: measured(window) == 8.6)
    edge, pitch = window.sees("B").x - 3, window.sees("91").x - byte.x
    window.drag((edge, chip_select.at()[1]), (edge + pitch + 2, chip_select.at()[1]))
    window.until(lambda: measured(window) == 36.6)  # it snaps to the next byte's CS#


def test_a_capture_that_ends_while_busy_says_so(capture):
    window = capture("--at", "100")
    mark = window.sees("The capture ends here")
    window.sees("still high after 300 ms")
    lane = window.area(REAL_BUSY)
    assert (mark.x - lane.x) / lane.width == pytest.approx(0.323 / window.clock(), abs=0.02)
    assert not any(re.fullmatch(r"[\d.]+ s", word) for word in window.words(REAL_BUSY))


def test_a_refused_capture_opens_and_its_channels_can_be_assigned(capture):
    window = capture("--clock", "R", "--data", "T")
    window.sees("This capture cannot be played")
    window.sees(f"{16 * len(small_refresh())} edges")
    for channel, role in [("P", "clock"), ("Q", "data")]:
        window.click(window.area(f"role of {channel}").at())
        window.answer(role, role)
        window.until(lambda: role in window.words(f"role of {channel}"))
    window.sees("Update 1: .*")
    assert window.words("role of R") == ["CS#"]
    status, output = window.quit()
    assert status != 2 and "1 update" in output


def test_a_capture_that_stays_refused_ends_as_replay_does(capture, epdemu):
    options = ["--clock", "nothing"]
    window = capture(*options)
    window.sees("This capture cannot be played")
    refusal = epdemu("replay", "in.vcd", "--panel", "small.json", *options, status=2).stderr
    assert window.quit() == (2, refusal)


def test_search_narrows_the_list_and_steps_through_it(view):
    window = view("--at", "0")
    window.press("Control_L+f")
    window.type("quit")  # letters that are keys elsewhere
    window.sees("No command matches.")
    window.press("Control_L+u")
    window.type("write ram")
    window.sees("3 matches")
    assert "Write LUT" not in window.words("details")
    window.press("Return")
    current_command(window, "Write RAM (red)")
    window.press("Shift_L+Return")
    window.until(lambda: window.clock() > 1)

    window.press("slash", "Control_L+u")
    window.type("a8 32")
    window.sees("1 match")
    window.press("Return")
    current_command(window, "Source driving voltage")
    window.press("Escape")
    window.sees("Write VCOM")


def test_go_to_and_the_measuring_keys(view):
    window = view("--at", "0")
    window.press("g")
    window.answer("1", "Update 1")
    shows(window, "bwbw")
    window.press("Control_L+g")
    window.answer("250ms", "0.250000 s")
    window.press("comma", "g")
    window.answer("1.5", "1.500000 s")
    window.press("period")
    window.sees("Δ 1.25 s")
    window.sees("0.8 Hz")
    window.press("g")
    window.answer("line 5", "Line 5")
    current_command(window, "Write LUT")
    window.press("g")
    window.answer("20,150", "Pixel x 20, y 150")
    window.sees("source 20, gate 150")


def test_thumbnails_show_each_update_and_a_long_run_opens_at_its_result(view):
    window = view(trace=SETUP + FIRST + "delay 7200s\n" + SECOND)
    assert window.clock() > 7200
    window.sees("1 h")
    shows(window, "bwbw", "thumbnail 1")
    shows(window, "bbww", "thumbnail 2")
    window.click(window.area("thumbnail 1").at())
    shows(window, "bwbw")


def test_a_pixel_names_its_writers_and_tells_of_swapped_banks(view):
    partial = ("C 37 00 00 00 00 00 40 00 00 00 00\n"
               "C 44 0c 0d C 45 3c 00 45 00 C 4e 0c C 4f 3c 00\n"
               "C 24 ff*20\nC 22 cf C 20\nwait\n")
    window = view("--at", "100", "--pixel", "105,62", trace=SETUP + SECOND + partial)
    window.sees("26 at line 7, byte 1563")  # 62 rows of 25 bytes, and 13 more
    window.sees("banks swapped: B/W 0, red 1")
    assert "LUT1" in window.words("details")
    window.click(window.sees("24 at line 14, byte 5").at())
    window.press("1")
    current_command(window, ":14")

    window.press("2")
    window.sees("line 13")
    row = window.sees("RAM X window")
    link = next(item for item in window.items() if item.y == row.y and item.text == "line 13")
    window.click(link.at())
    window.press("1")
    current_command(window, "RAM X window")


def test_the_ram_outlines_the_glass(view, tmp_path):
    (tmp_path / "panel.json").write_text(
        '{"chip": "ssd1681", "width": 100, "height": 50, "first_source": 40, "first_gate": 20}')
    window = view("--at", "100")
    window.press("m")
    plane, part = window.area("bw plane"), window.area("visible part")
    shares = [(part.x - plane.x) / plane.width, (part.y - plane.y) / plane.height,
              part.width / plane.width, part.height / plane.height]
    assert shares == pytest.approx([0.2, 0.1, 0.5, 0.25], abs=0.01)


def test_the_panel_and_the_temperature_change_in_place(view, tmp_path):
    (tmp_path / "mirrored.json").write_text('{"chip": "ssd1681", "mirror_x": true}')
    window = view("--at", "1.2", "--report", "report.json")
    shows(window, "bwbw")
    window.press("p")
    window.answer("mirrored.json", "mirrored.json")
    shows(window, "wbwb")
    window.click(window.area("Change the panel").at())
    window.answer("no such panel", "no such panel")
    window.sees("Cannot make that change")
    window.press("p")
    window.answer("200x200 gdey0154d67", "gdey0154d67")
    window.until(lambda: window.words("Change the panel") == ["gdey0154d67"])

    def black():
        return window.colour(window.area("glass").at(0.1, 0.5))[1]
    warm = black()
    window.press("t")
    window.answer("-10", "-10 °C")
    window.until(lambda: warm + 15 < black() < 200)  # cold ink does not get there in time
    window.quit()
    assert "gdey0154d67" in (tmp_path / "report.json").read_text()


def test_open_save_and_copy(view, epdemu, tmp_path):
    (tmp_path / "more").mkdir()
    (tmp_path / "more/other.spi").write_text(SETUP + "C 24 ff*2500 00*2500\n" + SHOW)
    window = view("--at", "1.2")
    window.press("Control_L+s")
    window.answer("shown", "The glass as it is shown")
    window.sees("Save as in-glass.png")
    window.press("Return")
    window.sees("Saved in-glass.png")
    saved = Image.open(tmp_path / "in-glass.png").convert("L")
    assert saved.getpixel((10, 150)) < 70 and saved.getpixel((150, 10)) > 190

    window.press("Control_L+c")
    window.sees("Copied the picture")
    assert Image.open(io.BytesIO(window.clipboard("image/png"))).convert("L") == saved
    window.press("Control_L+Shift_L+c")
    window.sees("Copied the commands")
    assert "\t04\t41 a8 32\tSource driving voltage\t" in window.clipboard("UTF8_STRING").decode()

    for name, shown in [("in.spi", "Cannot save that"), ("mine.json", "Saved mine.json")]:
        window.press("Control_L+s")
        window.answer("report", "The report")
        window.sees("Save as in-report.json")
        window.press("Control_L+u")
        window.answer(name, f"(Replace|Save as) {name}")
        window.sees(shown)
    assert (tmp_path / "in.spi").read_text() == TRACE
    report = epdemu("replay", "in.spi", "--panel", "panel.json", "--report", "-").stdout
    assert json.loads((tmp_path / "mine.json").read_text()) == json.loads(report)

    window.press("Control_L+o")
    window.answer("mor", "more/")
    window.answer("oth", "other.spi")
    window.sees("other.spi")
    window.press("End")
    shows(window, "wwbb")


@pytest.mark.parametrize("size, rows", [("1024x600", 15), ("390x800", 12)])
def test_small_screens_have_long_lists_and_a_menu(view, size, rows):
    window = view("--at", "0", "--size", size, trace=SETUP + "C 7f\n" * 60 + FIRST)
    assert sum(bool(re.fullmatch(r"[\d.]+ s", word)) for word in window.words("details")) >= rows
    details = window.area("details")
    window.drag(details.at(0.5, 0.9), details.at(0.5, 0.1))
    window.loses("Software reset")
    assert window.clock() == 0, "a drag scrolls, and chooses no row"
    window.click(window.sees("Wave(form)?").at())
    window.sees("Group 0 ×2")
    window.click(window.area("Menu").at())
    window.answer("go end", "Go to the end")
    shows(window, "bwbw")
    width = int(size.split("x")[0])
    assert all(item.x + item.width <= width for item in window.items())


def test_a_capture_that_ends_before_its_refresh_shows_the_ram_as_replay_does(capture, epdemu,
                                                                             tmp_path):
    (tmp_path / "in.vcd").write_text(vcd_of(small_refresh()[:-3]))
    window = capture("--at", "100", "--report", "window.json")
    window.press("4")
    window.sees("incomplete-input")
    glass = window.area("glass")
    assert window.colour(glass.at(0.5 / 16))[1] > 190 > 70 > window.colour(glass.at(1.5 / 16))[1]
    window.quit()
    replay = epdemu("replay", "in.vcd", "--panel", "small.json", "--report", "-", status=None)
    assert (tmp_path / "window.json").read_text() == replay.stdout
