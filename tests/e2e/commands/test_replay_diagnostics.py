"""How replay tells diagnostics, and which of them fail a run."""
import json
import os
import pty

from replaying import FULL, GOOD, INIT, LEFT_BLACK, LINE_AFTER_PICTURE, SLEEP

NO_LUT = GOOD.replace("C 22 f7", "C 22 c7")
WARNED = GOOD + "wait\nreset\n" + SLEEP


def test_an_error_gives_place_cause_traffic_and_advice(replay):
    run = replay(NO_LUT, status=1)
    entry = run.report["diagnostics"][0]
    assert entry["line"] == LINE_AFTER_PICTURE + 1
    heading, sequence, activation, advice = run.err.splitlines()[:4]
    assert heading == f"t.spi:{entry['line']}: error: {entry['message']} [no-lut]"
    assert sequence.strip() == f"{LINE_AFTER_PICTURE} | C 22 c7"
    assert activation.strip() == f"{LINE_AFTER_PICTURE + 1} | C 20"
    assert advice.strip() == f"= {entry['advice']}"
    assert not run.report["passed"] and run.picture.getcolors()[0][1] == (255, 255, 255)


def test_errors_come_first_and_repeats_are_folded(replay):
    run = replay(GOOD + "wait\nreset\n" + "C 2f read 1 = ee\n" * 500 + SLEEP, status=1)
    first = run.report["diagnostics"][0]
    assert (first["rule"], first["count"]) == ("read-mismatch", 500)
    assert run.err.count("[read-mismatch]") == 1 and "And 499 more" in run.err
    assert run.err.index("error:") < run.err.index("warning:")


def test_different_messages_of_one_rule_are_folded_too(replay):
    run = replay("".join(f"C 2f read 1 = {byte:02x}\n" for byte in range(100, 200)), status=1)
    assert run.err.count("[read-mismatch]") == 3 and "And 97 more" in run.err


def test_allow_and_strict(replay):
    raised = set(replay(NO_LUT, status=1).rules("error"))
    run = replay(NO_LUT, "--allow", ",".join(raised))
    assert "[no-lut]" not in run.err and run.report["diagnostics"][0]["allowed"]
    assert "[asleep]" in replay(WARNED).err
    assert not replay(WARNED, "--strict", status=1).report["passed"]
    replay(WARNED, "--strict", "--allow", "asleep")


def test_a_wait_in_deep_sleep_that_nothing_follows_is_a_hang(replay):
    assert replay(GOOD + "wait\ndelay 1s\n", status=1).rules("error") == ["asleep"]


def test_a_lut_written_during_a_refresh_is_a_risk_and_leaves_the_picture_alone(replay):
    undisturbed = replay(GOOD).picture.tobytes()
    run = replay(GOOD.replace(FULL, FULL + "delay 300ms C 32 00*153\n"))
    assert run.rules("warning") == ["while-busy"] and run.picture.tobytes() == undisturbed


def test_a_run_that_does_nothing_fails_strict(replay):
    assert replay(INIT).rules("warning") == ["nothing-displayed"]
    replay(INIT, "--strict", status=1)
    replay(INIT + "clock 2MHz C 2f read 1\n", "--strict")


def test_quiet_prints_only_what_fails(replay):
    run = replay(WARNED, "--quiet")
    assert run.out + run.err == ""
    run = replay(NO_LUT + "wait\nreset\n", "--quiet", status=1)
    assert run.out == "" and "[no-lut]" in run.err and "[asleep]" not in run.err


def test_a_read_that_is_as_expected_is_silent(replay):
    text = "temperature 21\n" + INIT + LEFT_BLACK + FULL + "wait\nC 1b read 2 = 15 00\n" + SLEEP
    assert replay(text).rules("error") == []
    assert "byte 2 of the read is 00" in replay(text.replace("15 00", "15 80"), status=1).err


def test_colour_is_only_for_terminals(replay):
    def on_terminal(**environment):
        ours, theirs = pty.openpty()
        replay(NO_LUT, status=1, stderr=theirs, env={"TERM": "xterm", **environment})
        shown = os.read(ours, 4096)
        os.close(ours)
        os.close(theirs)
        return shown
    assert b"\033[" in on_terminal(NO_COLOR="")
    assert b"\033[" not in on_terminal(NO_COLOR="1")
    assert "\033" not in replay(NO_LUT, status=1).err


def test_an_odd_file_name_stays_text(epdemu, tmp_path):
    name = os.fsdecode(b'a"b\\c\033[2J\xff.spi')
    (tmp_path / name).write_text("C 2f read 1 = ee\n")
    done = epdemu("replay", name, "--chip", "ssd1680", "--report", "-", status=1)
    assert json.loads(done.stdout)["input"] == 'a"b\\c\\x1b[2J\\xff.spi'
    assert "\033" not in done.stderr
