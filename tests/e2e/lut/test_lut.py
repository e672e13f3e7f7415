"""epdemu lut: reading, explaining, plotting, previewing and converting."""
import math
import re
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
from PIL import Image

from lut_samples import (EXAMPLE, LUT_29, LUT_30, LUT_70, LUT_100, LUT_105, LUT_153, LUT_227_1,
                         LUT_227_2, VOLTS, c_array, hex_words, pixels_of, result_rows)


@pytest.fixture
def lut(epdemu):
    return lambda text, *words, **keywords: epdemu("lut", "-", *words, input=text, **keywords)


@pytest.mark.parametrize("values, layout", [
    (LUT_29 + [0], "il3895, 29 bytes"),
    (LUT_30, "ssd1608, 30 bytes"),
    (LUT_30 + [0x0a, 0x1a], "ssd1608, 30 bytes"),
    ([0x32] + LUT_30, "ssd1608, 30 bytes"),
    (LUT_70, "70 bytes"),
    (LUT_70 + VOLTS + [0x30, 0x0a], "70 bytes"),
    (LUT_100, "ssd1675b, 100 bytes"),
    (LUT_100 + VOLTS + [0x50], "ssd1675b, 100 bytes"),
    (LUT_105, "ssd1677, 105 bytes"),
    (LUT_105 + VOLTS + [0x30, 0, 0], "ssd1677, 105 bytes"),
    (LUT_153 + [0x22] + VOLTS + [0x30], "153 bytes"),
    (LUT_227_1, "227 bytes, display mode 1"),
    (LUT_227_2 + [0x22] + VOLTS + [0x30], "227 bytes, display mode 2"),
], ids=lambda value: str(len(value)))
def test_recognises_the_layout(lut, values, layout):
    text = lut(c_array(values)).stdout
    assert layout in text
    assert f": {20 if 'ssd1608' in layout else 50} frames" in text
    assert [row[0] > 50 for row in result_rows(text)][:2] == [True, False]


def test_balance_and_shades_follow_from_the_volts(lut):
    rows = result_rows(lut(c_array(LUT_153)).stdout)
    assert [row[2] for row in rows] == pytest.approx([9, -9, 9, -9], rel=0.02)
    darkness = 0
    for _ in range(2):
        darkness *= math.exp(-100 / 90)
        darkness = 1 - (1 - darkness) * math.exp(-400 / 90)
    assert rows[0][0] == pytest.approx(100 * darkness, abs=2)


def test_registers_supply_what_the_array_lacks(lut):
    assert "not given" in lut(c_array(LUT_153)).stdout
    text = lut(c_array(LUT_153), "--register", "04=23,a8,32").stdout
    assert "VSH1 +9 V" in text
    assert result_rows(text)[0][2] == pytest.approx(2 * (0.4 * 9 - 0.1 * 15), rel=0.02)
    assert "these do" in lut(c_array(LUT_153), "--register", "3a=10", status=2).stderr


def test_command_lists_bring_their_voltages(lut):
    body = ", ".join(map(hex, LUT_105))
    text = lut(f"uint8_t code[] {{ X_WRITE_LUT, 105, {body}, 0xFF, 20,\n"
               "X_SOURCE_VOLTAGE, 3, 0x23, 0xa8, 0x32, 0xFE };").stdout
    assert "105 bytes" in text and "VSH1 +9 V" in text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "gbk"])
def test_files_as_people_save_them(epdemu, lut, tmp_path, encoding):
    text = "// \u6ce2\u5f62\n" + c_array(LUT_70)
    messy = text.replace("\n", "\r\n").replace(", ", ",\t").replace("0x", "0X")
    (tmp_path / "messy.txt").write_bytes(messy.encode(encoding))
    assert epdemu("lut", "messy.txt").stdout == lut(text).stdout


def test_selects_among_arrays(lut):
    text = c_array([1] * 44, "other") + c_array(LUT_70, "slow") + c_array(LUT_153, "fast")
    assert "UltraChip" in lut(text, "--list").stdout
    assert "\nslow (line 4)" in lut(text).stdout
    assert lut(text, "--select", "3").stdout == lut(text, "--select", "FAST").stdout
    assert "1 to 3" in lut(text, "--select", "4", status=2).stderr
    assert ":1: other: it has 44 bytes" in lut(text, "--select", "1", status=2).stderr


@pytest.mark.parametrize("text, words, cause", [
    ("", [], "it is empty"),
    (c_array(LUT_153[:-1]), [], "152 bytes"),
    (c_array([256] + LUT_70[1:]), [], ":2: lut: 256 does not fit"),
    (c_array(LUT_70).replace("0x90", "BLACK"), [], "'BLACK' is not a number"),
    (c_array(LUT_70), ["--chip", "ssd1680"], "give --to ssd1680"),
    (c_array([0] * 227), [], "give --mode"),
    (c_array(LUT_70), ["--plot", "a.jpg"], ".svg or .png"),
    (c_array(LUT_70), ["--to", "ssd1860"], "chip or a panel"),
    (c_array(LUT_70), ["--picture", "a.png"], "needs --preview"),
    (c_array(LUT_70) * 1001, [], "more than 1000 arrays"),
], ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "")
def test_refusals(lut, text, words, cause):
    assert cause in lut(text, *words, status=2).stderr


def test_lists_the_luts_of_a_trace(lut):
    slower = LUT_153[:60] + [9] + LUT_153[61:]
    show = "C 22 c7 C 20\nwait\n"
    trace = ("chip ssd1680\nC 22 f7 C 20\nwait\n" + f"C 32 {hex_words(LUT_153)}\n" + show * 3 +
             f"C 32 {hex_words(slower)}\nC 04 23 a8 32\n")
    listed = lut(trace, "--list").stdout.splitlines()
    assert len(listed) == 3
    assert "OTP set" in listed[0]
    assert "written at line 4, update 2 and 2 more" in listed[1]
    assert ": 50 frames" in lut(trace).stdout
    text = lut(trace, "--select", "3").stdout
    assert "never displayed" in text and ": 58 frames" in text and "VSH1 +9 V" in text


def test_looks_up_the_otp_by_mode_and_temperature(epdemu):
    def look_up(*words):
        return epdemu("lut", "--panel", "gdey042t81", *words).stdout
    for celsius in (3, 25):
        low, high = re.search(r"above (\S+) and up to (\S+) C",
                              look_up("--temperature", celsius)).groups()
        assert float(low) < celsius <= float(high)
    assert "stand-in" in look_up()
    assert "differential" in look_up("--mode", "2")
    assert len(look_up("--list").splitlines()) > 4


def test_plots_hold_the_same_bars_as_svg_and_png(lut, tmp_path):
    source = "luts = {'<b>&\x1b': " + str(LUT_153) + "}"
    lut(source, "--plot", "a.svg", "--plot", "a.png")
    svg = ElementTree.parse(tmp_path / "a.svg").getroot()
    assert any(text.startswith("<b>&") for text in svg.itertext())
    bars = [box for box in svg if box.get("fill") == "#e8833a"][1:]
    widths = [float(box.get("width")) for box in bars]
    assert len(widths) == 8 and widths[0] == pytest.approx(4 * widths[2], rel=0.02)
    picture = pixels_of(tmp_path / "a.png")
    for box in bars:
        inside = (2 * float(box.get("x")) + 8, 2 * float(box.get("y")) + 8)
        assert picture.getpixel(inside) == (0xe8, 0x83, 0x3a)
    assert picture.crop((40, 40, 400, 80)).convert("L").getextrema()[0] < 64


def test_the_longest_lut_has_a_small_plot(lut, tmp_path):
    text = lut(c_array([0x6c] * 60 + [255] * 84 + [0x11] * 6 + [0] * 3), "--plot", "a.svg",
               "--preview", "a.png").stdout
    assert f"{12 * 256 * 256 * 4 * 255} frames" in text
    assert (tmp_path / "a.svg").stat().st_size < 1e6


def test_preview_draws_four_grays_that_match_the_table(epdemu, root, tmp_path):
    picture = Image.new("L", (176, 296))
    for step in range(4):
        picture.paste(85 * step, (44 * step, 0, 176, 296))
    picture.save(tmp_path / "in.png")
    text = epdemu("lut", root / EXAMPLE, "--picture", "in.png", "--preview", "a.png").stdout
    glass = pixels_of(tmp_path / "a.png")
    shown = [100 - glass.getpixel((44 * step + 20, 100))[0] / 2.55 for step in range(4)]
    ends = sorted((row[0] for row in result_rows(text)), reverse=True)
    assert shown == pytest.approx(ends, abs=3)
    assert all(a - b > 12 for a, b in zip(shown, shown[1:]))


@pytest.mark.parametrize("panel, mode", [
    ("gdey0213b74", 1), ("gdey0213b74", 2), ("gdey0579t93", 2), ("gdeq0426t82", 1),
    ("gdeh029a1", 1), ("gdey029t71h", 2)])
def test_preview_puts_each_pixel_in_its_place(epdemu, tmp_path, panel, mode):
    words = ["lut", "--panel", panel, "--mode", mode, "--preview"]
    epdemu(*words, "card.png")
    size = pixels_of(tmp_path / "card.png").size
    picture = Image.new("L", size)
    picture.putdata([255 * (i * i // 7 % 3 > 0) for i in range(size[0] * size[1])])
    picture.save(tmp_path / "in.png")
    epdemu(*words, "a.png", "--picture", "in.png", "--preview", "a.spi")
    glass = pixels_of(tmp_path / "a.png")
    assert glass.convert("L").point(lambda gray: 255 * (gray > 127)).tobytes() == picture.tobytes()
    epdemu("replay", "a.spi", "--image", "b.png")
    assert pixels_of(tmp_path / "b.png").tobytes() == glass.tobytes()


def test_a_weak_partial_lut_leaves_the_previous_picture_showing(lut, tmp_path):
    weak = [byte for level in (0, 0x80, 0x40, 0, 0) for byte in [level] + [0] * 11]
    weak += [3] + [0] * 83 + [0x22] * 6 + [0] * 3
    Image.new("L", (176, 296), 0).save(tmp_path / "black.png")
    Image.new("L", (176, 296), 255).save(tmp_path / "white.png")
    lut(c_array(weak), "--previous", "black.png", "--picture", "white.png", "--preview", "a.png")
    gray = pixels_of(tmp_path / "a.png").getpixel((80, 80))[0]
    assert gray == pytest.approx(255 * (1 - math.exp(-60 / 90)), abs=16)


@pytest.mark.parametrize("chip, ending", [
    ("ssd1619a", "py"), ("ssd1675b", "h"), ("ssd1677", "c"), ("ssd1683", "c"), ("ssd1685", "spi")])
def test_a_converted_lut_reads_back_with_the_same_grays(epdemu, root, chip, ending):
    before = result_rows(epdemu("lut", root / EXAMPLE).stdout)
    assert f"fits the {chip}" in epdemu("lut", root / EXAMPLE, "--to", chip,
                                        "--output", f"out.{ending}").stdout
    after = epdemu("lut", f"out.{ending}", "--chip", chip).stdout
    assert result_rows(after) == [pytest.approx(row, abs=1.5) for row in before]


def test_output_is_valid_c_and_python(lut):
    values = LUT_153 + [0x22] + VOLTS + [0x30]
    names = {}
    exec(lut(c_array(values, "in"), "--output", "-", "--language", "python").stdout, names)
    assert names["lut_in"] == values
    source = lut(c_array(values), "--output", "-").stdout
    subprocess.run(["cc", "-fsyntax-only", "-include", "stdint.h", "-xc", "-"], text=True,
                   input=source + '_Static_assert(sizeof lut == 159, "");', check=True)


def test_what_does_not_fit_writes_nothing(lut, tmp_path):
    text = lut(c_array(LUT_153[:150] + [0x80, 0, 0]), "--to", "ssd1675b", "--output", "a.c",
               status=1).stdout
    assert "does not fit" in text and "XON" in text
    assert not (tmp_path / "a.c").exists()
