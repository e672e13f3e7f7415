"""Who is to blame when the host does not wait as long as our update takes."""
import pytest

from replaying import FULL, GOOD, INIT, LEFT_BLACK, SLEEP

STARTED = INIT + LEFT_BLACK + FULL
SLOW_MONO = {"otp": {"full_ms": 3800}}
SLOW_RED = {"ink": "bwr", "otp": {"full_ms": 24000}}
# Row 0 goes to black for 100 frames at 50 Hz, and the others rest.
WRITTEN = (INIT + "C 24" + " 00 ff" * 8 + "\nC 26 00*16\n"
           "C 32 40 00*59 64 00*83 22*6 00*3\nC 04 41 a8 32\nC 22 c7\nC 20\n")


@pytest.mark.parametrize("panel, seconds", [(SLOW_MONO, 2.5), (SLOW_RED, 16)])
def test_a_wait_that_suits_a_real_panel_is_fitted(replay, panel, seconds):
    whole = replay(GOOD, panel=panel)
    picture, own = whole.picture, whole.last_update["busy_us"]
    run = replay(STARTED + f"delay {seconds}s\nreset\n" + SLEEP, panel=panel)
    update = run.last_update
    assert update["fitted"] and not update["interrupted"]
    assert (update["busy_us"], update["model_busy_us"]) == (seconds * 1e6, own)
    assert run.picture == picture and "fitted from" in run.out


@pytest.mark.parametrize("panel, seconds", [(SLOW_MONO, 0.5), (SLOW_RED, 1), (SLOW_RED, 5)])
def test_a_wait_that_suits_no_panel_is_blamed(replay, panel, seconds):
    run = replay(STARTED + f"delay {seconds}s\nreset\n", panel=panel, status=1)
    assert run.last_update["interrupted"] and not run.last_update["fitted"]
    assert "interrupted-update" in run.rules("error")


def test_a_written_lut_has_a_known_length(replay):
    run = replay(WRITTEN + "delay 1s\nreset\n", status=None)
    assert run.last_update["interrupted"] and not run.last_update["fitted"]


def test_steady_traffic_is_no_wait(replay):
    run = replay(STARTED + "delay 100ms C 24 00\n" * 30, panel=SLOW_MONO, status=None)
    assert not run.last_update["fitted"]


def captured(after_start):
    return "flag captured\n" + STARTED + "busy high\n" + after_start + SLEEP


@pytest.mark.parametrize("seconds, fitted", [(0.7, True), (9, False)])
def test_captured_busy_is_reported_beside_ours(replay, seconds, fitted):
    run = replay(captured(f"delay {seconds}s\nbusy low\n"))
    update = run.last_update
    assert (update["captured_busy_us"], update["fitted"]) == (seconds * 1e6, fitted)
    assert update["busy_us"] == min(seconds * 1e6, update["model_busy_us"])
    assert run.shows_left_black() and "captured" in run.out


def test_a_reset_while_the_real_chip_is_busy_is_blamed(replay):
    run = replay(captured("delay 1.5s\nreset low\nbusy low\ndelay 1ms\nreset high\n"),
                 panel=SLOW_RED, status=1)
    assert "interrupted-update" in run.rules("error")


def test_busy_that_falls_in_the_sample_of_a_reset_did_not_end_the_update(replay):
    run = replay(captured("delay 1.5s\nbusy low\nreset low\ndelay 1ms\nreset high\n"),
                 panel=SLOW_RED, status=1)
    assert "interrupted-update" in run.rules("error")


def test_a_glitch_on_busy_does_not_end_the_update(replay):
    run = replay(captured("delay 1ms busy low delay 1us busy high delay 1499ms busy low\n"))
    assert run.last_update["busy_us"] == run.last_update["captured_busy_us"] == 1500001


def test_an_untimed_host_is_taken_to_have_waited(replay):
    hasty = GOOD.replace("wait\n", "")
    assert not replay(hasty, status=1).shows_left_black()
    assert replay("flag untimed\n" + hasty).shows_left_black()


def test_a_reset_that_was_not_recorded_is_assumed(replay):
    text = SLEEP + GOOD.replace("reset\n", "")
    assert "asleep" in replay(text, status=1).rules("error")
    run = replay("flag reset-unknown\n" + text)
    assert run.shows_left_black() and "1 reset out of deep sleep assumed" in run.out


def test_a_late_start_is_given_the_init_that_it_missed(replay):
    text = GOOD[GOOD.index("C 44"):].replace("C 22 f7", "C 22 c7")
    assert "no-lut" in replay(text, status=1).rules("error")
    run = replay("flag starts-late\n" + text)
    assert run.shows_left_black() and "an init that the input missed" in run.out
    assert run.last_update["sequence"] == 0xc7
    assert "no-lut" in replay("flag starts-late\nC 12 wait\n" + text, status=1).rules("error")
