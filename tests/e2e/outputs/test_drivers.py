"""epdemu convert to a driver, a panel file and a tidy trace."""
import json
import shutil

import numpy
import pytest

from generated_drivers import (HAS_MICROPYTHON, WARNINGS, packed, run, run_driver, shades_of,
                               show_with, trace_of_python)

RANDOM = numpy.random.default_rng(1)
FULL, PARTIAL = "C 22 f7\nC 20\nwait\n", "C 22 ff\nC 20\nwait\n"
SMALL = {"chip": "ssd1680", "width": 16, "height": 4}


def start(extra=""):
    return f"delay 10ms\nreset\ndelay 10ms\nC 12\nwait\nC 18 80\n{extra}"


def planes(black_white, second):
    """Whole planes for SMALL, each of two bytes repeated."""
    window = "C 44 00 01\nC 45 00 00 03 00\nC 4e 00\nC 4f 00 00\n"
    return f"{window}C 24 {f'{black_white} ' * 4}\nC 26 {f'{second} ' * 4}\n"


@pytest.fixture
def convert(epdemu, tmp_path):
    def write(text, name, panel=SMALL, status=0):
        (tmp_path / "panel.json").write_text(json.dumps(panel))
        (tmp_path / "in.spi").write_text(text)
        done = epdemu("convert", "in.spi", name, "--panel", "panel.json", status=status)
        return tmp_path / name if status == 0 else done
    return write


def noise(panel, tones):
    return RANDOM.choice(tones, (panel["height"], panel["width"]))


@pytest.mark.parametrize("ending, name", [
    ("c", "shelf-label"), ("c", "partial-clock"), ("c", "four-grays"), ("ino", "partial-clock"),
    ("py", "shelf-label")])
def test_the_example_shows_the_captures_picture(epdemu, build, root, tmp_path, ending, name):
    if ending == "py" and not HAS_MICROPYTHON or ending == "ino" and not shutil.which("g++"):
        pytest.skip(f"nothing here runs a .{ending}")
    epdemu("convert", root / f"traces/{name}.spi", "capture.sr")
    epdemu("convert", "capture.sr", f"driver.{ending}", "--save-panel", "panel.json")
    run_driver(build, tmp_path / f"driver.{ending}", tmp_path / "panel.json", tmp_path / "a.png",
               "--expect", root / f"traces/{name}.png")


def test_without_the_library_it_is_for_a_raspberry_pi(epdemu, root, tmp_path):
    epdemu("convert", root / "traces/four-grays.spi", "driver.c", "--save-panel", "panel.json")
    run("cc", *WARNINGS, tmp_path / "driver.c", "-o", tmp_path / "driver")
    epdemu("run", "--fast", "--panel", "panel.json", "--expect", root / "traces/four-grays.png",
           "--", "./driver")


@pytest.mark.skipif(not HAS_MICROPYTHON, reason="MicroPython is not installed")
@pytest.mark.parametrize("kind, layout, tones", [("full", "MONO_HLSB", 2), ("gray4", "GS2_HMSB", 4),
                                                 ("gray16", "GS4_HMSB", 16)])
def test_a_picture_may_be_a_framebuf(epdemu, tmp_path, kind, layout, tones):
    panel = json.dumps({"chip": "ssd1680", "width": 21, "height": 2})
    epdemu("lut", "--design", kind, "--panel", panel, "--output", "driver.py")
    (tmp_path / "main.py").write_text(f"""
import framebuf
from machine import SPI, Pin
from driver import EPaper
picture = bytearray(24)
canvas = framebuf.FrameBuffer(picture, 21, 2, framebuf.{layout}, 24)
for x in range(42):
    canvas.pixel(x % 21, x // 21, x % {tones})
epaper = EPaper(SPI(1), Pin(9, Pin.OUT, value=1), Pin(8, Pin.OUT), Pin(12, Pin.OUT), Pin(13))
epaper.{"show" if tones == 2 else "show_gray"}(picture)
""")
    epdemu("run", "main.py", "--panel", panel, "--image", "a.png")
    wanted = numpy.arange(42).reshape(2, 21) % tones / (tones - 1)
    assert abs(1 - shades_of(tmp_path / "a.png")[0] - wanted).max() < 0.03


@pytest.mark.parametrize("name", ["partial-clock", "four-grays"])
def test_the_python_example_shows_it_too(epdemu, root, tmp_path, name):
    epdemu("convert", root / f"traces/{name}.spi", "driver.py", "--save-panel", "panel.json")
    epdemu("replay", "-", "--panel", "panel.json", "--expect", root / f"traces/{name}.png",
           "--strict", input=trace_of_python(tmp_path / "driver.py"))


@pytest.mark.parametrize("ending", ["c", "py"])
@pytest.mark.parametrize("panel, setup", [
    ({"chip": "ssd1680", "width": 21, "height": 5, "first_source": 11, "mirror_x": True}, ""),
    ({"chip": "ssd1680", "width": 24, "height": 5, "first_source": 8},
     "C 21 08 80\nC 01 04 00 01\n"),
    ({"chip": "ssd1683", "width": 40, "height": 3, "chips": 2, "mirror_y": True}, "C 21 00 10\n"),
    ({"chip": "ssd1677", "width": 20, "height": 3, "mirror_x": True}, ""),
], ids=["mirrored", "inverted and upside down", "cascade", "pixel addresses"])
def test_any_picture_lands_in_its_place(convert, build, tmp_path, ending, panel, setup):
    source = convert(start(setup) + "C 47 f7\nwait\nC 46 77\nwait\n" + FULL, f"d.{ending}", panel)
    picture = noise(panel, [0, 1])
    darkness, _ = show_with(build, source, tmp_path / "panel.json", tmp_path / "a.png", 1,
                            ("show", picture))
    assert ((darkness < 0.5) == picture).all()


@pytest.mark.parametrize("ending", ["c", "py"])
def test_colour_keeps_the_captures_polarity(convert, build, tmp_path, ending):
    panel = {**SMALL, "ink": "bwr"}
    source = convert(start("C 21 80 00\n") + planes("f0 ff", "ff 0f") + FULL, f"d.{ending}", panel)
    picture = noise(panel, [0, 1, 3])
    darkness, red = show_with(build, source, tmp_path / "panel.json", tmp_path / "a.png", 2,
                              ("show", picture))
    assert (red == (picture == 1)).all() and ((darkness < 0.5) == (picture == 3)).all()


@pytest.mark.parametrize("ping_pong", [False, True])
def test_partial_updates_follow_one_another(convert, build, tmp_path, ping_pong):
    panel = {**SMALL, "ping_pong": ping_pong}
    source = convert(start() + planes("f0 ff", "f0 ff") + FULL + planes("0f ff", "f0 ff") + PARTIAL,
                     "d.py", panel)
    pictures = [noise(panel, [0, 1]) for _ in range(4)]
    darkness, _ = show_with(build, source, tmp_path / "panel.json", tmp_path / "a.png", 1,
                            ("show", pictures[0]),
                            *[("show_partial", *pair) for pair in zip(pictures, pictures[1:])])
    assert ((darkness < 0.5) == pictures[-1]).all()


@pytest.mark.parametrize("rows, second, name", [
    ("A 3 VSH1 VSL VSH1 VSL .\nB 20 . VSL VSH1 . .", "f0 ff", "show_partial"),
    ("A 60 VSL VSL VSL VSL .\nB 3 VSH1 . . VSH1 .\nC 30 VSH1 . . . .", "00 00", "show"),
    ("A 60 VSL VSL VSL VSL .\nB 3 VSH1 . . VSH1 .\nC 30 VSH1 . . . .", "33 33", "show_gray")])
def test_how_the_input_used_a_lut_decides_its_function(convert, rows, second, name):
    own = f"lut\nchip ssd1680\nrate 50Hz\ngroup\n{rows}\nend\n"
    earlier = planes("f0 ff", "f0 ff") + FULL if name == "show_partial" else ""
    text = convert(start() + earlier + own + planes("0f ff", second) + "C 22 c7\nC 20\nwait\n",
                   "d.py").read_text()
    assert text.split("    epaper.")[-2].startswith(f"{name}(")


def test_only_what_a_display_depends_on_is_kept(convert):
    text = convert("C 3c 33\n" + start("C 3c 01\nC 3c 05\nC 2f\nread 1\nC 1a 64 00\nC 22 91\nC 20\n"
                                       "wait\nC 22 c0\nC 20\nwait\nC 36\nwait\n")
                   + planes("f0 ff", "00 00") + "C 22 04\nC 20\nwait\nC 10 03\n", "d.c").read_text()
    assert text.count("SEND(0x3C") == 1 and "SEND(0x3C, 0x05);" in text
    assert text.index("SEND(0x1A, 0x64, 0x00)") < text.index("activate(0x91)")
    assert "return activate(0xC7)" in text and "SEND(0x10, 0x03)" in text
    assert "SEND(0x36" not in text and "0x2F, 0x36." in text
    assert "epaper_show_fast" in text and "show_partial" not in text


def test_a_long_input_gives_a_short_example(convert, epdemu, tmp_path):
    text = start() + planes("ff ff", "ff ff") + FULL
    for count in range(1, 100):
        text += planes(f"{256 - count - 1:02x} ff", f"{256 - count:02x} ff") + PARTIAL
    source = convert(text, "d.py")
    assert source.read_text().count("    epaper.show") == 64
    epdemu("replay", "-", "--panel", "panel.json", "--image", "a.png",
           input=trace_of_python(source))
    assert packed(shades_of(tmp_path / "a.png")[0] < 0.5, 1) == bytes([156, 255] * 4)


def test_a_picture_that_the_driver_cannot_repeat_is_an_error(convert):
    cut_short = start() + planes("00 ff", "00 00") + "C 22 f7\nC 20\ndelay 300ms\nreset\n"
    assert "differs from the input's" in convert(cut_short, "d.c", status=1).stderr


def test_an_input_that_displays_nothing_is_refused(convert, tmp_path):
    assert "displays nothing" in convert(start(), "d.c", status=2).stderr
    assert not (tmp_path / "d.c").exists()


def test_names_stay_in_their_comments(epdemu, build, tmp_path):
    name = 'a\n#error "\'\'\'coding:x??\\'
    (tmp_path / name).write_text(start() + planes("f0 ff", "00 00") + FULL)
    panel = json.dumps({**SMALL, "title": name})
    for ending in "c", "py":
        epdemu("convert", name, f"d.{ending}", "--panel", panel, "--format", "spi")
    compile((tmp_path / "d.py").read_bytes(), "d.py", "exec")
    run_driver(build, tmp_path / "d.c", panel, tmp_path / "a.png")


def test_the_saved_panel_is_the_one_worked_out(epdemu, root, tmp_path):
    epdemu("convert", root / "traces/shelf-label.spi", "capture.sr")
    epdemu("convert", "capture.sr", "--save-panel", "panel.json")
    panel = json.loads((tmp_path / "panel.json").read_text())
    assert (panel["width"], panel["height"], panel["ink"]) == (400, 300, "bwr")


def test_a_tidy_trace_has_no_times_and_does_the_same(epdemu, root, tmp_path):
    epdemu("convert", root / "traces/four-grays.spi", "capture.sr")
    epdemu("convert", "capture.sr", "tidy.spi", "--tidy")
    lines = (tmp_path / "tidy.spi").read_text().splitlines()
    assert not [line for line in lines if line.startswith(("at ", "pace ", "busy "))]
    assert lines[lines.index("wait") - 1].split() == ["C", "12", "#", "Software", "reset"]
    assert "No difference" in epdemu("diff", "capture.sr", "tidy.spi").stdout


@pytest.mark.parametrize("words, cause", [
    ([], "name the OUTPUT"), (["d.c", "--tidy"], "must be a .spi"),
    (["d.c", "--output-wires", "3"], "--output-wires"), (["--save-panel", "p.txt"], ".json")])
def test_no_option_is_dropped(epdemu, words, cause):
    assert cause in epdemu("convert", "-", *words, input="C 12", status=2).stderr
