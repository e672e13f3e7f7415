"""replay's picture, report, summary and options."""
import json

import pytest
from PIL import Image

from replaying import FULL, GOOD, HEIGHT, INIT, LEFT_BLACK, LINE_AFTER_PICTURE, SLEEP, WIDTH


def test_picture_report_and_summary(replay):
    run = replay(GOOD)
    assert run.picture.size == (WIDTH, HEIGHT) and run.shows_left_black()
    report, update = run.report, run.last_update
    assert (report["version"], report["chip"], report["passed"]) == (1, "ssd1680", True)
    assert (update["sequence"], update["displayed"]) == (0xf7, True)
    assert update["line"] == LINE_AFTER_PICTURE + 1
    assert 2e6 <= update["busy_us"] <= 4.5e6 and update["frames"] > 0
    assert 0 < update["charge_uc"] <= report["charge_uc"]
    assert f"{update['busy_us'] / 1e6:.3g} s" in run.out
    assert f"{update['charge_uc'] / 1e3:.3g} mC" in run.out
    assert "No errors" in run.out


def test_a_running_update_finishes_at_the_end(replay):
    assert replay(INIT + LEFT_BLACK + FULL).shows_left_black()


def test_standard_input_and_output(epdemu):
    done = epdemu("replay", "-", "--chip", "ssd1681", "--report", "-", input="C 2f read 1\n")
    assert [(read["command"], read["bytes"]) for read in json.loads(done.stdout)["reads"]] == [
        (0x2f, [1])]


def test_the_trace_names_a_panel_beside_it_and_options_override_it(epdemu, tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub/glass.json").write_text('{"chip": "ssd1680", "width": 24, "height": 10}')
    (tmp_path / "sub/t.spi").write_text("panel glass.json\nC 12\n")
    assert "ssd1680, 24x10" in epdemu("replay", "sub/t.spi").stdout
    assert "ssd1681, 24x10" in epdemu("replay", "sub/t.spi", "--chip", "ssd1681").stdout
    assert "400x300" in epdemu("replay", "sub/t.spi", "--panel", "gdey042t81").stdout


def test_a_mistyped_panel_in_the_trace_is_placed(epdemu):
    done = epdemu("replay", "-", input="# title\npanel gdey042t8l\nC 12\n", status=2)
    assert "<stdin>:2:" in done.stderr and "gdey042t81" in done.stderr


def test_style_options(replay):
    picture = replay(GOOD, "--zoom", 3, "--border", 2, "--rotate", 90, "--paper").picture
    assert picture.size == (3 * (HEIGHT + 4), 3 * (WIDTH + 4))
    top, bottom = picture.getpixel((18, 10)), picture.getpixel((18, 50))
    assert 0 < min(top) <= max(top) < 80 and 180 < min(bottom) <= max(bottom) < 255


def test_temperature_reaches_the_sensor_and_slows_the_refresh(replay):
    text = "temperature 30\n" + INIT + LEFT_BLACK + FULL + "wait\nC 1b read 2\n" + SLEEP
    warm = replay(text).report
    cold = replay(text, "--temperature", 4).report
    assert (warm["reads"][0]["bytes"], cold["reads"][0]["bytes"]) == ([30, 0], [4, 0])
    assert cold["updates"][0]["busy_us"] > warm["updates"][0]["busy_us"]
    assert "--temperature overrides" in cold["notes"][0]


@pytest.mark.parametrize("volts, low", [(3.3, 0), (2.3, 0x10)])
def test_supply_reaches_the_detector(replay, volts, low):
    run = replay("C 22 c0 C 20 wait C 15 07 wait C 2f read 1 C 22 03 C 20 wait", "--supply", volts,
                 status=None)
    assert run.report["reads"][0]["bytes"][0] & 0x10 == low


def test_otp_blank_saved_and_loaded(replay):
    assert not replay(GOOD, "--otp", "blank", status=1).shows_left_black()
    replay(GOOD, "--save-otp", "factory.otp")
    assert replay(GOOD, "--otp", "factory.otp").shows_left_black()
    program = "vpp on C 22 80 C 20 wait C 38 01 02 03 04 05 06 07 08 09 0a C 36 wait\n"
    replay(program, "--otp", "blank", "--save-otp", "mine.otp")
    assert replay("C 2e read 10", "--otp", "mine.otp").report["reads"][0]["bytes"] == [
        *range(1, 11)]
    assert "t.spi" in replay(GOOD, "--otp", "t.spi", status=2).err


def test_state_carries_the_glass_and_the_ram(replay):
    replay(GOOD, "--state", "device.state")
    run = replay("reset C 4e 00 C 4f 00 00 C 27 read 3", "--state", "device.state")
    assert run.shows_left_black()
    assert run.report["reads"][0]["bytes"][1:] == [0x00, 0xff]


@pytest.mark.parametrize("damage", [
    lambda state: state[:-1], lambda state: b"", lambda state: b"not a state file",
    lambda state: state[:200] + bytes([state[200] ^ 1]) + state[201:]])
def test_a_damaged_state_is_refused_and_left(replay, tmp_path, damage):
    state = tmp_path / "device.state"
    replay(GOOD, "--state", state)
    damaged = damage(state.read_bytes())
    state.write_bytes(damaged)
    assert "device.state" in replay(GOOD, "--state", state, status=2).err
    assert state.read_bytes() == damaged


def wanted_picture(path, black_columns):
    picture = Image.new("RGB", (WIDTH, HEIGHT), "white")
    picture.paste((0, 0, 0), (0, 0, black_columns, HEIGHT))
    picture.save(path)


def test_expect_passes_and_fails_with_a_difference_image(replay, tmp_path):
    wanted_picture(tmp_path / "right.png", 8)
    assert replay(GOOD, "--expect", "right.png").report["expect"]["matches"]
    assert not (tmp_path / "glass.diff.png").exists()

    wanted_picture(tmp_path / "wrong.png", 10)
    run = replay(GOOD, "--expect", "wrong.png", status=1)
    assert run.report["expect"]["box"] == {"x": 8, "y": 0, "width": 2, "height": HEIGHT}
    assert "16 of 128 pixels differ" in run.err and run.shows_left_black()
    difference = Image.open(tmp_path / "glass.diff.png").convert("RGB")
    assert [x for x in range(WIDTH) if min(difference.getpixel((x, 3))) == 0] == [8, 9]


def test_expect_takes_its_own_styled_picture_and_notices_a_turned_one(replay, tmp_path):
    style = ["--paper", "--zoom", 2, "--border", 1]
    replay(GOOD, *style).picture.save(tmp_path / "styled.png")
    assert "The glass matches" in replay(GOOD, *style, "--expect", "styled.png").out
    Image.new("RGB", (HEIGHT, WIDTH)).save(tmp_path / "turned.png")
    assert "--rotate 90" in replay(GOOD, "--expect", "turned.png", status=1).err


def test_a_long_table_is_folded(replay):
    run = replay("C 22 b1 C 20 wait\n" * 100)
    assert len(run.report["updates"]) == 100
    assert "... 82 more" in run.out and len(run.out.splitlines()) < 25


@pytest.mark.parametrize("words, message", [
    (["--imgae", "x.png"], "did you mean --image?"),
    (["--zoom", "0"], "from 1 to 16"),
    (["--temperature", "nan"], "from -128 to 127"),
    (["--rotate", "45"], "0, 90, 180, 270"),
    (["--allow", "no-lot"], "did you mean 'no-lut'?"),
    (["--diff", "d.png"], "needs --expect"),
    (["--expect", "t.spi"], "t.spi: is not a readable PNG"),
    (["--state"], "needs a value"),
    (["second.spi"], "one word too many"),
])
def test_bad_usage(replay, words, message):
    assert message in replay(GOOD, *words, status=2).err
