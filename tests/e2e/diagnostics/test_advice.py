"""Following the advice gives the picture that was meant.

Each case is a trace with a slot, {}, that holds the mistake. The cure takes its values from the
words of the advice, as a reader would, and the changed trace must draw right with no error.
"""
import re
from typing import NamedTuple

import pytest

WIDTH, HEIGHT = 32, 8
WAKE = "reset delay 10ms C 12 wait C 18 80\n"
WINDOW = "C 44 00 03 C 45 00 00 07 00 C 4e 00 C 4f 00 00\n"
INIT = WAKE + WINDOW
# No two rows or columns are alike, so any shift, shear or flip shows.
OLD = bytes((37 * index + 11) % 256 for index in range(32))
NEW = bytes((91 * index + 200) % 256 for index in range(32))
LABEL = bytes([0x00, 0x3c] + [0xff] * 27 + [0x81, 0xff, 0xff])
COLOUR = bytes([0] * 9 + [0x7e, 0, 0, 0, 0x18] + [0] * 18)
FULL, PARTIAL, SLEEP = "C 22 f7 C 20 wait\n", "C 22 ff C 20 wait\n", "C 10 01\n"


def write(code, picture):
    return f"C {code} {picture.hex(' ')}\n"


def lut(levels, frames):
    rows = " ".join(f"{row} 00*11" for row in levels.split())
    return f"C 32 {rows} 00*12 {frames} 00*79 22*6 00*3\n"


MONO_LUT = lut("90 60 90 60", "28 28 00 00 00")
SHOW_NEW = write(24, NEW) + FULL + SLEEP
DRAWN = INIT + write(24, OLD) + write(26, OLD) + FULL
IN_COLOUR = write(24, LABEL) + write(26, COLOUR)
RED, PING_PONG = {"ink": "bwr"}, {"ping_pong": True}


class Case(NamedTuple):
    rule: str
    trace: str
    mistake: str
    advice: str  # a pattern, whose groups the cure refers to
    cure: str
    panel: dict = {}
    picture: bytes = NEW
    colour: bytes = bytes(32)


CASES = [
    Case("no-lut", INIT + write(24, NEW) + "C 22 {} C 20 wait", "c7", r"Send 0x22 (\w\w)", r"\1"),
    Case("no-lut", INIT + IN_COLOUR + "C 22 {} C 20 wait", "ff", r"Send 0x22 (\w\w)", r"\1",
         {**RED, "otp": {"mode_2": "none"}}, LABEL, COLOUR),
    Case("lut-overwritten", INIT + MONO_LUT + write(24, NEW) + "C 22 {} C 20 wait", "f7",
         r"Send 0x22 (\w\w)", r"\1"),
    Case("no-temperature-range", INIT + write(24, NEW) + "{} C 20 wait", "C 22 d7",
         r"Send 0x18 (\w\w) and 0x22 (\w\w)", r"C 18 \1 C 22 \2"),
    Case("no-temperature-range", DRAWN + "C 37 00*10 {}\n" + WINDOW + write(24, NEW) + PARTIAL,
         "", r"Send 0x(12) first", r"C \1 wait"),
    Case("clock-off", INIT + write(24, NEW) + "C 22 {} C 20 wait", "77", r"Send 0x22 (\w\w)",
         r"\1"),
    Case("analog-off", INIT + write(24, NEW) + "C 22 {} C 20 wait", "b7", r"Send 0x22 (\w\w)",
         r"\1"),
    Case("never-displayed", INIT + write(24, NEW) + "C 22 {} C 20 wait", "c0",
         r"send 0x22 (\w\w) and 0x20", r"\1"),
    Case("never-displayed", INIT + write(24, NEW) + "{}", "", r"Send 0x22 (\w\w) and 0x20",
         r"C 22 \1 C 20 wait"),
    Case("never-displayed", INIT + "C 21 {} 00\n" + SHOW_NEW, "04", r"Send (\w\w) as the first",
         r"\1"),
    Case("unwritten-ram", INIT + "C 21 00 {}\n" + SHOW_NEW, "00", r"send (\w\w) as the second",
         r"\1",
         {"first_source": 8}),
    Case("unwritten-ram", INIT + "{}\n" + SHOW_NEW, "",
         r"Add (1) to the X addresses in 0x44 and 0x4E",
         r"C 44 0\1 04 C 4e 0\1", {"first_source": 8}),
    Case("unwritten-ram", INIT + "C 21 00 {}\n" + SHOW_NEW, "80", r"Send (\w\w) as the second",
         r"\1"),
    Case("unwritten-ram", INIT + "{}\n" + SHOW_NEW, "", r"bypass it with 0x21 (\w\w)",
         r"C 21 \1 00", RED),
    Case("unwritten-ram", DRAWN + "C 10 {}\n" + INIT + write(24, NEW) + PARTIAL, "03",
         r"Sleep with 0x10 (\w\w)", r"\1"),
    Case("unwritten-ram", INIT + write(24, NEW) + "C 22 {} C 20 wait", "ff",
         r"full refresh \(0x22 (\w\w)\)", r"\1"),
    Case("stale-old-image", INIT + write(24, OLD) + write(26, LABEL) + FULL
         + PARTIAL.replace("ff", "f7")
         + "{}\n" + write(24, NEW) + PARTIAL, "", r"picture to 0x26 as well", write(26, OLD)),
    Case("stale-old-image", DRAWN + write(24, LABEL) + PARTIAL + "{}\n" + write(24, NEW) + PARTIAL,
         "",
         r"Write each picture to 0x26 after its update", write(26, LABEL)),
    Case("stale-old-image", DRAWN + "C 21 {} 00\n" + write(24, NEW) + PARTIAL, "40",
         r"Send (\w\w) as the first", r"\1"),
    Case("stale-old-image", INIT + write(24, LABEL) + FULL + "{}\n" + write(26, OLD) + FULL
         + write(24, NEW) + PARTIAL, "", r"base picture to 0x24 as well", write(24, OLD),
         PING_PONG),
    Case("stale-old-image", DRAWN + "C 10 03\n" + INIT + "C 46 f7 wait C 47 f7 wait\n"
         + write(24, NEW)
         + "C 22 {} C 20 wait", "fc", r"a full refresh \(0x22 (\w\w)\)", r"\1"),
    Case("stale-old-image", DRAWN + write(24, LABEL) + PARTIAL + "{}\n" + INIT + write(24, NEW)
         + PARTIAL,
         "", r"to both 0x24 and 0x26 after each update", write(24, LABEL) + write(26, LABEL),
         PING_PONG),
    Case("stale-new-image", DRAWN + write(24, NEW[:28] + OLD[28:]) + PARTIAL + "{}\nC 4f 07 00\n"
         + "C 45 07 00 07 00\n" + write(24, NEW[28:]) + PARTIAL, "",
         r"to 0x24 again after its update",
         write(24, NEW[:28] + OLD[28:]), PING_PONG),
    Case("red-bypassed", INIT + "C 21 {} 00\n" + IN_COLOUR + FULL, "40",
         r"Send (\w\w) as the first", r"\1",
         RED, LABEL, COLOUR),
    Case("gate-count", INIT + "C 01 {} 00\n" + SHOW_NEW, "05 00", r"Start 0x01 with (\w\w \w\w)",
         r"\1"),
    Case("window-range", WAKE + "C 44 00 03 C 45 00 00 {}\n" + write(24, OLD + bytes(4 * 288))
         + FULL
         + SHOW_NEW.replace("\nC 22", " 00*1152\nC 22"), "28 01", r"send (\w\w \w\w) for", r"\1"),
    Case("counter-outside-window", INIT + "{}\n" + SHOW_NEW, "C 4e 08",
         r"Send 0x4E (\w\w) and 0x4F (\w\w \w\w)", r"C 4e \1 C 4f \2"),
    Case("counter-outside-window", WAKE + "C 44 03 00 C 45 07 00 00 00 C 4e 03 C 4f 07 00 {}\n"
         + write(24, bytes(int(f"{byte:08b}"[::-1], 2) for byte in reversed(NEW))) + FULL, "",
         r"Send 0x(11) (\w\w) before", r"C \1 \2"),
    Case("frame-misaligned", INIT + "{}\n" + SHOW_NEW, "C 4f 02 00",
         r"Send 0x4E (\w\w) and 0x4F (\w\w \w\w)", r"C 4e \1 C 4f \2"),
    Case("frame-size", INIT + "C 44 00 {}\n" + SHOW_NEW, "04", r"a window of 4 bytes across", "03"),
    Case("frame-size", INIT + write(24, NEW) + "{}\n" + FULL, "D 00*6", r"Send 32 bytes", ""),
    Case("short-parameters", INIT + write(24, NEW) + FULL + "C 10 {}", "", r"Send 0x10 (\w\w)",
         r"\1"),
    Case("extra-parameters", INIT + "C 11 03 {}\n" + SHOW_NEW, "00", r"Leave the rest out", ""),
    Case("unknown-command", INIT + "{}\n" + SHOW_NEW, "C 74 54", r"Leave it out", ""),
    Case("while-busy", INIT + write(24, OLD) + "C 22 f7 C 20 {}\n" + SHOW_NEW, "delay 500ms",
         r"Wait for BUSY to fall after 0x20", "wait"),
    Case("while-busy", "reset C 12 {} " + WINDOW + "wait C 18 80\n" + SHOW_NEW, "",
         r"or for (10) ms",
         r"delay \1ms"),
    Case("interrupted-update", INIT + write(24, NEW) + "C 22 f7 C 20 {} reset", "delay 400ms",
         r"Wait for BUSY to fall first", "wait"),
    Case("asleep", DRAWN + SLEEP + "{}\n" + SHOW_NEW, "", r"Pulse RES# first", "reset"),
    Case("asleep", INIT + SHOW_NEW + "{}", "wait", r"Do not wait for BUSY after deep sleep", ""),
    Case("left-awake", INIT + write(24, NEW) + "C 22 f4 C 20 wait {} delay 600s", "",
         r"send 0x22 (\w\w) and 0x20 and wait", r"C 22 \1 C 20 wait " + SLEEP),
    Case("sleep-with-analog-on", INIT + write(24, NEW) + "C 22 f4 C 20 wait {} C 10 01", "",
         r"send 0x22 (\w\w) and 0x20 and wait", r"C 22 \1 C 20 wait"),
    Case("voltage-range", INIT + MONO_LUT + "C 04 {}\n" + write(24, NEW) + "C 22 c7 C 20 wait",
         "5f a8 32",
         r"0x04 (\w\w \w\w \w\w) gives", r"\1"),
    Case("dc-imbalance", INIT + lut("a5 18 a5 18", "{} 28 00 28 32") + write(24, NEW)
         + "C 22 c7 C 20 wait",
         "00", r"Add about 1(\.0\d)? s at -15 V before", "32"),
    Case("spi-timing", "clock {}MHz\n" + INIT + SHOW_NEW, "40", r"at (\d+) MHz or less", r"\1"),
    Case("no-red-waveform", INIT + "{}\n" + IN_COLOUR + "C 20 wait", MONO_LUT + "C 22 c7",
         r"Send 0x22 (\w\w) .* leave 0x32 out", r"C 22 \1", RED, LABEL, COLOUR),
    Case("red-plane-full", INIT + write(24, LABEL) + "C 26 {}*32\n" + FULL, "ff",
         r"clear 0x26 to (\w\w)",
         r"\1", RED, LABEL),
    Case("red-plane-full", INIT + "C 21 {} 00\n" + write(24, LABEL)
         + write(26, bytes(byte ^ 0xff for byte in COLOUR)) + FULL, "00",
         r"send (\w\w) as the first", r"\1",
         RED, LABEL, COLOUR),
    Case("banks-exchanged", DRAWN + write(24, LABEL) + PARTIAL + "{}\n" + SHOW_NEW, "",
         r"Send 0x22 (\w\w) and 0x20 before writing", r"C 22 \1 C 20 wait", PING_PONG),
    Case("planes-exchanged", DRAWN + "{}" + PARTIAL, write(26, NEW) + write(24, OLD),
         r"new picture to 0x(24), and the old one to 0x(26)", write(r"\1", NEW)
         + write(r"\2", OLD)),
    Case("planes-exchanged", DRAWN + write(26, NEW) + "{}" + FULL, "", r"picture to 0x(24) too",
         write(r"\1", NEW)),
    Case("overwritten-picture", INIT + write(24, NEW) + "{}\n" + FULL, "C 24 ff*32",
         r"Leave this write out", ""),
    Case("overwritten-picture", INIT + write(24, LABEL) + write("{}", COLOUR) + FULL, "24",
         r"send it to 0x(\w\w)", r"\1", RED, LABEL, COLOUR),
    Case("overwritten-picture", INIT + write(24, NEW[:16]) + "C 4f {} 00\n" + write(24, NEW[16:])
         + FULL,
         "00", r"set 0x4F to each page's first row", "04"),
    Case("reserved-bits", INIT + "C 11 {}\n" + SHOW_NEW, "fb", r"Send (\w\w), the nearest", r"\1"),
    Case("border-driven", INIT + "C 3c {}\n" + SHOW_NEW, "04", r"send 0x3C (\w\w)", r"\1"),
    Case("relies-on-ping-pong", DRAWN + write(24, LABEL) + PARTIAL + "{}\n" + write(24, NEW)
         + PARTIAL, "",
         r"to 0x26 as well as to 0x24", write(26, LABEL) + write(24, LABEL), PING_PONG),
    Case("start-up", "power off delay 1s power on {}\n" + INIT.replace("reset delay 10ms", "")
         + SHOW_NEW, "",
         r"Wait (\d+) ms .* pulse RES#", r"delay \1ms reset"),
    Case("external-sensor", "reset C 12 wait {}\n" + WINDOW + SHOW_NEW, "", r"Send 0x(18) (\w\w)",
         r"C \1 \2"),
    Case("nothing-displayed", INIT + "{}", "", r"to 0x24, and send 0x22 (\w\w) and 0x20",
         write(24, NEW) + r"C 22 \1 C 20 wait"),
]

# These say what to check or to measure, as the traffic does not show the cure.
NO_CONCRETE_CURE = {"weak-waveform", "wrong-family", "cut-word", "dc-stuck", "read-mismatch",
                    "no-vpp",
                    "no-full-refresh", "operating-temperature", "incomplete-input"}


def advice_of(run, rule):
    return [entry["advice"] for entry in run.report["diagnostics"] if entry["rule"] == rule]


def ink_of(picture):
    """Each pixel as black, white or colour."""
    return "".join("c" if red - blue > 127 else "b" if red < 90 else "w" if red > 165 else "?"
                   for red, _, blue in picture.getdata())


def ink_meant(picture, colour):
    return "".join("c" if tint >> bit & 1 else "bw"[byte >> bit & 1]
                   for byte, tint in zip(picture, colour) for bit in range(7, -1, -1))


def cured(replay, case, panel):
    advice = advice_of(replay(case.trace.format(case.mistake), panel=panel, status=None), case.rule)
    match = next(filter(None, (re.search(case.advice, text) for text in advice)), None)
    assert match, advice
    run = replay(case.trace.format(match.expand(case.cure)), panel=panel)
    assert not [text for text in advice_of(run, case.rule) if text in advice]
    return run


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.rule)
def test_the_cure_draws_right(replay, case):
    run = cured(replay, case, {"width": WIDTH, "height": HEIGHT, "ping_pong": False, **case.panel})
    assert ink_of(run.picture) == ink_meant(case.picture, case.colour)


def test_rows_that_were_rounded_down_are_cured_by_the_data_and_not_the_window(replay):
    rows = [NEW[4 * row:4 * row + 4] for row in range(7)]
    case = Case("frame-size", INIT + "C 45 00 00 06 00 C 24 {}\n" + FULL,
                b"".join(row[:3] for row in rows).hex(" "), r"Send rows of 4 bytes, 28 in all",
                b"".join(rows).hex(" "))
    run = cured(replay, case, {"width": 26, "height": 7})
    assert run.picture.size == (26, 7)
    assert ink_of(run.picture) == "".join(ink_meant(row, bytes(4))[:26] for row in rows)


def test_the_second_chip_of_a_cascade_is_cured_by_its_own_entry_mode(replay):
    """Both of its axes count down, so that it takes its half in reading order."""
    case = Case("counter-outside-window",
                INIT + "C 46 77 wait C c4 03 00 C c5 07 00 00 00 C ce 03 C cf 07 00 {}\n"
                + write(24, OLD)
                + write("a4", NEW) + FULL, "", r"Send 0x(\w\w) (\w\w) before", r"C \1 \2")
    run = cured(replay, case, {"chip": "ssd1683", "chips": 2, "width": 64, "height": HEIGHT})
    assert ink_of(run.picture) == "".join(
        ink_meant(OLD[4 * row:4 * row + 4] + NEW[28 - 4 * row:32 - 4 * row], bytes(8))
        for row in range(8))


def test_every_rule_has_its_cure_tested(epdemu):
    rules = set(re.findall(r"^([a-z]+(?:-[a-z]+)*)  +\w", epdemu("rules").stdout, re.MULTILINE))
    assert rules == {case.rule for case in CASES} | NO_CONCRETE_CURE
