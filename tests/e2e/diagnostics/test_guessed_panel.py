"""Runs with no --panel: the guess, and what it may and may not do to the verdict."""
import json

import pytest

FULL, PARTIAL = "C 22 f7 C 20 wait\n", "C 22 ff C 20 wait\n"
MISTAKES = {"no-lut": "no-lut", "shifted": "unwritten-ram", "short-wait": "interrupted-update",
            "stale-image": "stale-old-image"}


def frame(width, height, extra=""):
    columns, last = (width + 7) // 8, (height - 1).to_bytes(2, "little").hex(" ")
    return (f"reset\nC 12\nwait\nC 18 80 C 01 {last} 00\nC 11 03\nC 44 00 {columns - 1:02x}\n"
            f"C 45 00 00 {last}\n{extra} C 24 00 ff*{columns * height - 1}\n")


@pytest.fixture
def guess(epdemu):
    def run(text, *words, status=0):
        return json.loads(epdemu("replay", "-", "--report", "-", *words, input=text,
                                 status=status).stdout)
    return run


def grave(report):
    return [(entry["severity"], entry["rule"]) for entry in report["diagnostics"]
            if entry["severity"] != "note"]


def test_the_evidence_is_in_the_notes(guess):
    report = guess(frame(200, 200) + FULL, "--strict")
    assert [report["panel"][key] for key in ("chip", "width", "height")] == ["ssd1681", 200, 200]
    assert [note.split(":")[0] for note in report["notes"]][:3] == ["chip", "size", "ink"]


def test_a_named_chip_leaves_the_size_to_the_traffic(epdemu):
    done = epdemu("replay", "-", "--chip", "ssd1683", input=frame(128, 296, "C 21 40") + FULL)
    assert "ssd1683, 128x296" in done.stdout


def test_every_example_mistake_is_listed(root):
    assert {path.stem for path in root.glob("traces/mistake-*.spi")} == {
        f"mistake-{name}" for name in MISTAKES}


@pytest.mark.parametrize("ending", ["sr", "vcd"])
@pytest.mark.parametrize("name", MISTAKES)
def test_each_example_mistake_is_still_named_as_a_capture(epdemu, root, name, ending):
    epdemu("convert", root / f"traces/mistake-{name}.spi", f"capture.{ending}")
    report = json.loads(epdemu("replay", f"capture.{ending}", "--strict", "--report", "-",
                               status=1).stdout)
    assert grave(report)[0][1] == MISTAKES[name]


def test_a_departure_names_a_panel_on_which_it_is_an_error(guess):
    text = frame(128, 296) + FULL
    warning = guess(text)["diagnostics"][0]
    assert warning["severity"] == "warning" and "send 80 as the second byte" in warning["advice"]
    known = warning["advice"].split("--panel ")[1].split(",")[0]
    assert grave(guess(text, "--panel", known, status=1)) == [("error", "unwritten-ram")]
    assert grave(guess(frame(128, 296, "C 21 00 80") + FULL, "--strict")) == []


def test_a_size_that_was_rounded_down_names_the_known_one(guess):
    report = guess(frame(120, 250, "C 21 00 80") + FULL)
    assert grave(report) == [("warning", "frame-size")]
    assert "is 122x250" in report["diagnostics"][0]["message"]


def test_ping_pong_that_no_known_panel_has_is_a_warning(guess):
    updates = "C 26 00*4999 01 " + FULL + "C 26 00 ff*4999 " + ("C 24 00 ff*4999 " + PARTIAL) * 2
    assert grave(guess(frame(200, 200) + updates)) == [("warning", "relies-on-ping-pong")]


def test_a_fast_init_with_no_source_mode_is_no_mistake_on_glass_that_starts_with_it(guess):
    guess(frame(122, 250) + FULL + frame(122, 250, "C 21 00 80") + FULL, "--strict")


def test_what_rests_on_the_guess_is_no_error_and_what_does_not_still_is(guess):
    report = guess(frame(128, 296) + FULL + frame(128, 296, "C 21 00 80") + FULL)
    assert grave(report) == [("warning", "unwritten-ram")]
    assert "rests on the guessed panel" in report["diagnostics"][0]["advice"]
    half = frame(200, 200).replace("ff*4999", "ff*2499")
    assert grave(guess(half + FULL, status=1)) == [("error", "unwritten-ram")]


def test_a_guess_fades_as_the_known_panel_like_it_does(guess, root):
    half = "C {:02x} 00 31 C {:02x} 00 00 0f 01 C {:02x} 00 C {:02x} 00 00 C {:02x} ff*13600\n"
    text = "reset C 12 wait C 18 80\n" + "".join(
        half.format(*(code | chip for code in (0x44, 0x45, 0x4e, 0x4f, 0x24)))
        for chip in (0, 0x80)) + "C 22 f4 C 20 wait\n"
    known = json.loads((root / "chips/panels/gdey0579t93.json").read_text())
    assert guess(text)["panel"]["ink_constants"]["fade_seconds"] == (
        known["ink_constants"]["fade_seconds"])
