"""Trace text as people save it, and past its limits."""
import os
import subprocess

import pytest

from replaying import GOOD, INIT, LEFT_BLACK


@pytest.mark.parametrize("saved", [
    GOOD.encode("utf-8-sig"), GOOD.replace("\n", "\r\n").encode("utf-16"),
    GOOD.encode("utf-16-be"), GOOD.replace("\n", "\r").encode(), GOOD.upper().encode(),
    GOOD.lower().replace(" ", "\t").encode(), GOOD.replace("\n", " # caf\xe9\n").encode("cp1252"),
    GOOD.replace("\n", ";;\n").rstrip().encode() + b"\x1a",
], ids=["bom", "utf16-crlf", "utf16-unmarked", "cr", "upper", "tabs", "cp1252", "semicolons"])
def test_saved_forms_give_the_same_report(replay, saved):
    clean = replay(GOOD).report
    run = replay(saved)
    assert run.report == clean and run.shows_left_black()


def test_a_mistake_gives_file_line_and_cause_and_writes_nothing(replay, tmp_path):
    run = replay("C 12\nwait\nC 24 0g\n", status=2)
    assert run.err.startswith("epdemu: t.spi:3: '0g' is not a byte")
    assert not (tmp_path / "glass.png").exists()


@pytest.mark.parametrize("text, cause", [
    ("C 24 ff*99999999999999", "16777216 at most"),
    ("delay 18446744073709551617ns", "100 years"),
    ("delay 2000000000s\n" * 2, "100 years"),
    ("C 27 read 16777216\n" * 2, "16 MiB"),
    ("#" * (17 << 20), "16 MiB"),
], ids=["repeat", "delay", "sum-of-delays", "reads", "line"])
def test_limits_are_named(replay, text, cause):
    message = replay(text, status=2).err
    assert "t.spi:" in message and cause in message


def test_the_limit_on_size_comes_before_memory_runs_short(build, tmp_path):
    (tmp_path / "t.spi").write_text("D ff*16777216\n" * 1000)
    with subprocess.Popen([build / "epdemu", "replay", tmp_path / "t.spi"],
                          stderr=subprocess.PIPE) as child:
        assert b"t.spi:17: the traffic is past the limit of 256 MiB" in child.stderr.read()
        usage = os.wait4(child.pid, 0)[2]
    assert usage.ru_maxrss < 512 * 1024 or b"__asan_init" in (build / "epdemu").read_bytes()


def test_the_longest_lut_replays(replay):
    longest = "C 32 66*60 ff*84 11*6 00*3\nC 22 c7\nC 20\nwait\n"
    update = replay(INIT + LEFT_BLACK + longest, status=None).last_update
    assert update["frames"] == 12 * 256 * 2 * 256 * 2 * 255
    assert update["busy_us"] > 100 * 24 * 3600e6
