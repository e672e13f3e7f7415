"""epdemu diff."""
import json

import pytest

PANEL = json.dumps({"chip": "ssd1680", "width": 32, "height": 8})
START = "delay 10ms\nreset\ndelay 10ms\nC 12\nwait\n"
WINDOW = "C 44 00 03\nC 45 00 00 07 00\nC 4e 00\nC 4f 00 00\n"
SHOW = "C 22 f7\nC 20\nwait\n"
ROWS = ["00 ff ff ff", "0f 00 ff ff", "3c f0 0f ff", "ff 81 ff ff"] + ["c3 ff 7e ff"] * 4
PICTURE = " ".join(ROWS)


def frame(picture=PICTURE, second="00*32"):
    return f"{WINDOW}C 24 {picture}\nC 26 {second}\n"


def written(frames):
    return ("lut\nchip ssd1680\nrate 50Hz\ngroup\nA 20 VSL VSL VSL VSL .\n"
            f"B {frames} VSH1 . VSH1 . .\nend\nC 22 c7\nC 20\nwait\n")


@pytest.fixture
def diff(epdemu, tmp_path):
    def run(a, b, status=1, panel=PANEL):
        (tmp_path / "a.spi").write_text(START + a)
        (tmp_path / "b.spi").write_text(START + b)
        return epdemu("diff", "a.spi", "b.spi", "--panel", panel, status=status).stdout
    return run


def test_timing_order_and_paging_are_no_difference(diff):
    paged = (f"clock 1MHz\nC 3c 01\n{WINDOW}C 26 00*32\ndelay 5s\nC 4f 04 00\n"
             f"C 24 {' '.join(ROWS[4:])}\nC 4f 00 00\nC 24 {' '.join(ROWS[:4])}\nC 3c 05\nC 18 80\n"
             "C 22 f7\nC 20\ndelay 9s\n")
    assert "No difference" in diff("C 18 80\nC 3c 05\n" + frame() + SHOW, paged, status=0)


def test_a_capture_is_no_different_from_its_trace(epdemu, root):
    epdemu("convert", root / "traces/partial-clock.spi", "b.sr")
    assert "No difference" in epdemu("diff", root / "traces/partial-clock.spi", "b.sr").stdout


def test_what_changes_the_glass_comes_first(diff):
    text = diff("C 2c 30\n" + frame() + SHOW, "C 0c 8b 9c a4 0f\nC 21 08 00\n" + frame() + SHOW)
    places = [text.index(words) for words in (
        "end on different pictures", "What changes the glass", "256 of 256 pixels",
        "B is A inverted", "register 0x21", "What leaves", "register 0x0C")]
    assert places == sorted(places)
    assert "RAM 0x" not in text


@pytest.mark.parametrize("other, words", [
    (frame("00*32", PICTURE), "the two planes are exchanged"),
    (frame(" ".join("ff " + row[:8] for row in ROWS)), "shifted 8 pixels right"),
    (frame().replace("C 4f 00 00", "C 4f 02 00"), "byte 0 of row 0 in A, byte 0 of row 2 in B"),
    (frame().replace("C 26 00*32", ""), "B has not written it"),
    ("C 1a 64 00\nC 22 91\nC 20\nwait\nC 0f 01 00\n" + frame(), "command 0x0F"),
])
def test_says_how_the_ram_and_commands_differ(diff, other, words):
    assert words in diff(frame() + SHOW, other + SHOW)


def test_says_which_phase_differs_and_what_that_does(diff):
    text = diff(frame() + written(20), frame() + written(3))
    assert "group 0 phase B has 20 frames in A, 3 in B" in text
    assert "with 0x26 = 0 and 0x24 = 0, a " in text and "0x24 = 1" not in text


def test_a_missing_display_does_not_shift_the_rest(diff):
    updates = [frame(f"{byte:02x}*32") + SHOW for byte in (0x0f, 0x33, 0x55, 0xf0)]
    text = diff("".join(updates), "".join(updates[:1] + updates[2:]))
    assert "end on the same picture" in text and "A's update 2 (line" in text
    assert text.count("update") == 1


def test_a_difference_in_every_update_is_told_once(diff):
    text = diff("C 0c 8b 9c a4 0f\n" + (frame() + SHOW) * 40, (frame() + SHOW) * 40)
    assert text.count("register 0x0C") == 1 and "What changes the glass" not in text
    assert "15 later updates" in text and "24 more pairs" in text


def test_compares_inputs_that_display_nothing(diff):
    assert "At the end\n    register 0x3C" in diff("C 3c 05\n", "C 3c 80\n")
    assert "B leaves it in deep sleep mode 1" in diff(frame() + SHOW, frame() + SHOW + "C 10 01\n")


def test_the_width_must_be_chosen_before_the_ram_is_written(diff):
    panel, width = json.dumps({"chip": "ssd1685", "width": 200, "first_source": 8}), "C 21 00 40\n"
    assert "only B writes the RAM before" in diff(width + frame() + SHOW, frame() + width + SHOW,
                                                  panel=panel)


def test_an_unreadable_input_is_no_difference(epdemu, root):
    assert "gone.spi" in epdemu("diff", root / "traces/four-grays.spi", "gone.spi", status=2).stderr
    assert "standard input" in epdemu("diff", "-", "-", status=2).stderr
