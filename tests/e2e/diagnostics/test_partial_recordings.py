"""Recordings that start late, end early or have lost traffic."""
import pytest
from PIL import Image, ImageDraw, ImageOps

WIDTH, HEIGHT = 64, 48
PANEL = {"width": WIDTH, "height": HEIGHT}
RED = {**PANEL, "ink": "bwr"}
LATE = "flag captured\nflag starts-late\n"
INIT = "reset delay 10ms C 12 wait C 18 80 C 44 00 07 C 45 00 00 2f 00\n"
CAPTURE = "flag captured\n" + INIT
FULL, SLEEP = "C 22 f7 C 20 wait\n", "C 10 01\n"


def drawing(*shapes):
    picture = Image.new("1", (WIDTH, HEIGHT), 1)
    for box in shapes:
        ImageDraw.Draw(picture).ellipse(box, fill=0)
    return picture


BLACK, OTHER = drawing((3, 2, 30, 20), (40, 38, 50, 46)), drawing((20, 5, 60, 30))
COLOUR = drawing((8, 26, 28, 44))  # black where the colour is


def inverse(picture):
    return ImageOps.invert(picture.convert("L")).convert("1")


def data(picture):
    return picture.tobytes().hex(" ") + "\n"


def both(picture):
    return f"C 24 {data(picture)}C 26 {data(picture)}"


def blacks(run):
    return run.picture.split()[0].point(lambda red: 255 * (red > 127)).convert("1").tobytes()


def colours(run):
    plane = Image.new("1", run.picture.size)
    plane.putdata([255 * (red - blue <= 127) for red, _, blue in run.picture.getdata()])
    return plane.tobytes()


def gaps(run):
    return [(entry["severity"], entry["message"]) for entry in run.report["diagnostics"]
            if entry["rule"] == "incomplete-input"]


def warns_of(run, words):
    return any(severity == "warning" and words in message for severity, message in gaps(run))


def by_columns(picture):
    rows = picture.tobytes()
    return bytes(rows[8 * y + x] for x in range(8) for y in range(HEIGHT)).hex(" ") + "\n"


@pytest.mark.parametrize("addresses, sent", [
    ("", data(BLACK)),
    ("C 4e 00 C 4f 00 00", data(BLACK)),
    ("C 4e 00 C 4f 2f 00", data(ImageOps.flip(BLACK))),
    ("C 44 00 07 C 45 2f 00 00 00 C 4e 00 C 4f 2f 00", data(ImageOps.flip(BLACK))),
    ("C 44 07 00 C 45 00 00 2f 00 C 4e 07 C 4f 00 00", data(ImageOps.mirror(BLACK))),
    ("C 4e 07 C 4f 2f 00", data(BLACK.rotate(180))),
    ("C 4e 00 C 4f 00 00", by_columns(BLACK))], ids=range(7))
def test_the_missed_entry_mode_follows_from_the_addresses_and_the_data(replay, addresses, sent):
    run = replay(f"{LATE}{addresses} C 24 {sent}{FULL}{SLEEP}", "--strict", panel=PANEL)
    assert blacks(run) == BLACK.tobytes()


@pytest.mark.parametrize("counter, padding", [("C 4e 00", b""), ("C 4e 01", b""), ("", b"\xff")])
def test_the_picture_lands_on_glass_that_starts_at_source_8(replay, counter, padding):
    rows = b"".join(padding + BLACK.tobytes()[8 * y:8 * y + 8] for y in range(HEIGHT))
    run = replay(f"{LATE}{counter} C 24 {rows.hex(' ')}\n{FULL}",
                 panel={**PANEL, "first_source": 8})
    assert blacks(run) == BLACK.tobytes()


def test_an_inverted_red_plane_is_seen_to_be(replay):
    run = replay(f"{LATE}C 24 {data(BLACK)}C 26 {data(COLOUR)}{FULL}", panel=RED)
    assert (blacks(run), colours(run)) == (BLACK.tobytes(), COLOUR.tobytes())
    assert warns_of(run, "inverted")
    run = replay(f"{LATE}C 24 {data(BLACK)}C 26 {data(inverse(COLOUR))}{FULL}", "--strict",
                 panel=RED)
    assert colours(run) == COLOUR.tobytes()


@pytest.mark.parametrize("chip", ["ssd1680", "ssd1675a", "ssd1677"])
@pytest.mark.parametrize("paper", [0x00, 0xff])
def test_grays_outlast_their_missed_lut(replay, chip, paper):
    def plane(*bands):
        return "".join(f" {byte ^ paper:02x}*{8 * rows}" for byte,
                       rows in zip(bands, (20, 8, 8, 8)))
    run = replay(f"{LATE}C 24{plane(0, 255, 0, 255)} C 26{plane(0, 0, 255, 255)} C 22 c7 C 20 wait",
                 panel={**PANEL, "chip": chip})
    shades = [run.picture.getpixel((5, y))[0] for y in (0, 20, 28, 36, 47)]
    assert shades == pytest.approx([255, 170, 85, 0, 255], abs=30) and warns_of(run, "four shades")


@pytest.mark.parametrize("start", [LATE, CAPTURE])
def test_a_first_partial_update_shows_its_whole_picture(replay, start):
    text = f"C 26 {data(OTHER)}C 24 {data(BLACK)}C 22 ff C 20 wait\n{SLEEP}"
    run = replay(start + text.replace(data(OTHER), data(BLACK)), panel=PANEL)
    assert blacks(run) == BLACK.tobytes() and not run.rules("warning")
    assert blacks(replay(start + text, panel=PANEL)) == BLACK.tobytes()


def test_a_partial_update_straight_after_power_on_is_the_firmwares_fault(replay):
    text = f"flag captured\npower off power on {INIT}C 24 {data(BLACK)}C 22 ff C 20 wait"
    assert replay(text, panel=PANEL, status=1).rules("error")[0] == "unwritten-ram"


def test_ram_that_the_recording_never_writes_is_white_and_is_not_judged(replay):
    window = "C 44 01 02 C 45 04 00 07 00 C 4e 01 C 4f 04 00 C 24 00*8 C 22 ff C 20 wait\n"
    run = replay(LATE + window + SLEEP, "--strict", panel=PANEL, status=1)
    assert ImageOps.invert(run.picture).point(lambda shade: shade > 127).getbbox() == (8, 4, 24, 8)
    assert run.rules("warning") == ["incomplete-input"] and not run.rules("error")


@pytest.mark.parametrize("second", [BLACK, inverse(BLACK)], ids=["copy", "inverse"])
@pytest.mark.parametrize("tail", [0, 100])
def test_a_missed_plane_is_taken_from_its_twin(replay, second, tail):
    recorded = f"D {BLACK.tobytes()[-tail:].hex(' ')}\n" if tail else ""
    run = replay(f"{LATE}{recorded}C 26 {data(second)}{FULL}", panel=PANEL)
    assert blacks(run) == BLACK.tobytes() and warns_of(run, "taken from the picture in 0x26")


def test_the_tail_of_a_cut_write_falls_into_place(replay):
    tail = BLACK.tobytes()[-100:]
    run = replay(f"{LATE}D {tail.hex(' ')}\nC 26 {data(inverse(COLOUR))}{FULL}", panel=RED)
    assert (blacks(run), colours(run)) == (b"\xff" * 284 + tail, COLOUR.tobytes())
    assert warns_of(run, "begins inside a RAM write")


def test_a_soft_reset_ends_the_excuses(replay):
    text = f"C 24 {data(BLACK)}{FULL}{INIT}C 24 {data(OTHER)}C 22 c7 C 20 wait"
    assert replay(LATE + text, panel=PANEL, status=1).rules("error") == ["no-lut"]


def test_an_error_that_the_missed_init_could_explain_still_fails_strict(replay):
    text = f"{LATE}C 44 00 07 C 45 00 00 2f 00 C 4f 03 00 C 24 {data(BLACK)}{FULL}{SLEEP}"
    run = replay(text, "--strict", panel=PANEL, status=1)
    assert (run.rules("warning"), run.rules("note")) == (["incomplete-input"], ["frame-misaligned"])


def test_a_capture_that_ends_in_a_write_shows_the_ram(replay):
    half = inverse(COLOUR).tobytes()[:290]
    run = replay(f"{CAPTURE}C 24 {data(BLACK)}C 26 {half.hex(' ')}", panel=RED)
    assert blacks(run) == BLACK.tobytes() and colours(run) == COLOUR.tobytes()[:290] + b"\xff" * 94
    assert warns_of(run, "ends inside 0x26, after 290") and run.report["updates"] == []
    assert [entry["rule"] for entry in run.report["diagnostics"]] == ["incomplete-input"]


def test_the_ram_is_shown_rightly_with_the_banks_swapped(replay):
    text = f"{CAPTURE}{both(BLACK)}{FULL}C 22 ff C 20 wait C 24 {data(OTHER)}"
    run = replay(text, panel={**PANEL, "ping_pong": True})
    assert blacks(run) == OTHER.tobytes() and warns_of(run, "before the next refresh")


def test_a_cut_in_a_write_that_repeats_the_picture_loses_nothing(replay):
    text = f"{CAPTURE}C 24 {data(BLACK)}{FULL}C 26 {BLACK.tobytes()[:90].hex(' ')}"
    run = replay(text, "--strict", panel=PANEL)
    assert blacks(run) == BLACK.tobytes() and gaps(run)[0][0] == "note"


def test_a_capture_that_ends_while_busy_blames_nothing_on_the_firmware(replay):
    run = replay(f"{CAPTURE}C 24 {data(BLACK)}C 22 f4 C 20 busy high delay 100ms", "--strict",
                 panel=PANEL)
    assert [entry["rule"] for entry in run.report["diagnostics"]] == ["incomplete-input"]
    assert blacks(run) == BLACK.tobytes() and run.last_update["captured_busy_us"] is None


def test_busy_that_runs_on_into_deep_sleep_is_no_measurement(replay):
    text = f"{CAPTURE}C 24 {data(BLACK)}C 22 f7 C 20 busy high {SLEEP}delay 60s reset low busy low"
    assert replay(text, panel=PANEL).last_update["captured_busy_us"] is None


def test_firmware_that_goes_to_sleep_without_a_refresh_is_still_blamed(replay):
    run = replay(f"{CAPTURE}C 24 {data(BLACK)}{SLEEP}", panel=PANEL, status=1)
    assert run.rules("error") == ["never-displayed"] and not gaps(run)


def test_a_trace_that_is_no_capture_ends_where_the_firmware_did(replay):
    assert replay(f"{INIT}C 24 {data(BLACK)}", panel=PANEL,
                  status=1).rules("error") == ["never-displayed"]


def test_a_capture_that_ends_in_the_init_cannot_pass(replay):
    assert replay(CAPTURE, "--strict", panel=PANEL,
                  status=1).rules("warning") == ["incomplete-input"]


def test_lost_traffic_is_blamed_on_the_input(replay):
    text = f"flag lost-words\n{INIT}C 24 {BLACK.tobytes()[:200].hex(' ')}\n{FULL}{SLEEP}"
    run = replay(text, "--strict", panel=PANEL, status=1)
    assert run.rules("warning") == ["incomplete-input"] and not run.rules("error")
    assert blacks(run) == BLACK.tobytes()[:200] + b"\xff" * 184


def test_a_capture_that_runs_on_in_silence_shows_that_the_firmware_stopped(replay):
    text = f"{CAPTURE}C 24 {data(BLACK)}delay "
    assert replay(text + "1100ms", panel=PANEL, status=1).rules("error") == ["never-displayed"]
    assert replay(text + "900ms", panel=PANEL).rules("warning") == ["incomplete-input"]


def test_a_full_refresh_makes_the_glass_known(replay):
    text = f"{LATE}{both(BLACK)}{FULL}{INIT}{both(OTHER)}C 22 ff C 20 wait {SLEEP}"
    assert replay(text, panel=PANEL, status=1).rules("error") == ["stale-old-image"]


@pytest.mark.parametrize("fall, grays", [("1.4s", False), ("3s", True)])
def test_in_mode_2_only_a_long_busy_tells_grays_from_a_partial_update(replay, fall, grays):
    run = replay(f"{LATE}C 24 {data(BLACK)}C 26 {data(OTHER)}C 22 cf at 1s C 20\n"
                 f"at 1.001s busy high at {fall} busy low {SLEEP}", panel=PANEL)
    assert warns_of(run, "four shades") == grays
