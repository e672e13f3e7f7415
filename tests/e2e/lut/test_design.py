"""epdemu lut --design: the drivers that it writes are run, and their shades measured."""
import json
import re
import shutil

import numpy
import pytest

from generated_drivers import run, run_driver, shades_of, show_with

# One chip for each layout.
CHIPS = ["il3895", "ssd1608", "ssd1675a", "ssd1675b", "ssd1677", "ssd1680", "ssd1683"]


def panel_of(chip, **keys):
    return json.dumps({"chip": chip, "width": 32, "height": 16, **keys})


@pytest.fixture
def design(epdemu):
    def designed(kind, panel, *words, **keywords):
        return epdemu("lut", "--design", kind, "--panel", panel, *words, **keywords).stdout
    return designed


def wedge(tones):
    return numpy.tile(numpy.arange(32) * tones // 32, (16, 1))


@pytest.mark.parametrize("chip, ending", [(chip, "py") for chip in CHIPS]
                         + [("ssd1608", "c"), ("ssd1683", "c")])
@pytest.mark.parametrize("tones", [4, 16])
def test_grays_are_even_whatever_was_there(design, build, tmp_path, chip, ending, tones):
    panel = panel_of(chip, height=200)
    design(f"gray{tones}", panel, "--output", f"gray.{ending}")
    picture = numpy.resize(wedge(tones), (200, 32))
    earlier = numpy.resize(numpy.repeat([0, tones - 1], 32), (200, 32))
    darkness, _ = show_with(build, tmp_path / f"gray.{ending}", panel, tmp_path / "a.png",
                            2 if tones == 4 else 4, ("show_gray", earlier), ("show_gray", picture))
    assert abs(darkness - (1 - picture / (tones - 1))).max() < (0.04 if tones == 4 else 0.025)


@pytest.mark.parametrize("chip", CHIPS)
def test_a_partial_keeps_to_its_time_and_leaves_the_rest_alone(design, build, tmp_path, chip):
    panel = panel_of(chip, height=200)
    design("partial", panel, "--duration", "300ms", "--output", "fast.py", "--report", "r.json")
    report = json.loads((tmp_path / "r.json").read_text())["luts"][0]
    assert report["duration_us"] <= 300_000 and report["draws"] == "differential"
    balance = [row["balance_vs"] for row in report["rows"]]
    assert balance[0] == balance[3] == 0 and balance[1] == -balance[2]
    first, second = numpy.random.default_rng(2).choice([0, 1], (2, 200, 32))
    takes_before = chip not in ("il3895", "ssd1608")
    darkness, _ = show_with(build, tmp_path / "fast.py", panel, tmp_path / "a.png", 1,
                            ("show", first), ("show_partial", *[first] * takes_before, second))
    assert abs(darkness - (1 - second)).max() < 0.1


@pytest.mark.parametrize("chip", CHIPS)
def test_a_full_refresh_is_balanced_and_longer_in_the_cold(design, tmp_path, chip):
    durations = []
    for celsius in 25, 10:
        design("full", panel_of(chip, height=200), "--temperature", celsius, "--report", "r.json")
        report = json.loads((tmp_path / "r.json").read_text())["luts"][0]
        assert [row["balance_vs"] for row in report["rows"]] == [0] * 4
        for start in "from_white", "from_black":
            assert [row[start]["darkness"] for row in report["rows"][:2]] == pytest.approx(
                [1, 0], abs=0.01)
        durations.append(report["duration_us"])
    assert durations[1] > 1.3 * durations[0]


def test_a_full_refresh_of_red_glass_draws_red(design, build, tmp_path):
    panel = panel_of("ssd1680", ink="bwr")
    design("full", panel, "--output", "full.py")
    picture = numpy.array([0, 1, 3])[wedge(3)]
    darkness, red = show_with(build, tmp_path / "full.py", panel, tmp_path / "a.png", 2,
                              ("show", numpy.ones_like(picture)), ("show", picture))
    assert (red == (picture == 1)).all() and ((darkness < 0.1) == (picture == 3)).all()


@pytest.mark.parametrize("kind", ["full", "gray4"])
def test_too_short_a_time_writes_nothing_and_names_one_that_does(design, tmp_path, kind):
    panel = panel_of("ssd1683")
    text = design(kind, panel, "--duration", "60ms", "--output", "a.lut", status=1)
    assert "60 ms is too short" in text and not (tmp_path / "a.lut").exists()
    enough = re.search(r"--duration (\w+) would do", text)[1]
    assert "Designed" in design(kind, panel, "--duration", enough)


def test_every_file_warns_and_keeps_the_panels_vcom(design, epdemu, build, tmp_path):
    panel = panel_of("ssd1680", vcom=-1.3)
    names = ["a.c", "a.h", "a.py", "a.ino", "a.lut", "a.spi"]
    design("gray4", panel, *[word for name in names for word in ("--output", name)],
           "--preview", "p.spi")
    for name in names + ["p.spi"]:
        text = (tmp_path / name).read_text()
        assert "rests on epdemu's ink model" in text and "keeps the panel's own" in text, name
    run("g++" if shutil.which("g++") else "cc", "-fsyntax-only", "-Werror", tmp_path / "a.h")
    run_driver(build, tmp_path / "a.c", panel, tmp_path / "a.png", "--strict",
               "--record", tmp_path / "sent.spi")
    for name in "sent.spi", "a.spi", "p.spi":
        assert " C 2c" not in epdemu("decode", name, "--panel", panel).stdout
    assert "VCOM -1.3 V" in epdemu("diff", "sent.spi", "-", "--panel", panel, status=1,
                                   input="C 2c 10\nC 32 00\nC 22 c7\nC 20\n").stdout


def test_sixteen_grays_survive_their_text_form(design, epdemu, tmp_path):
    panel = panel_of("ssd1680", width=128, height=64)
    design("gray16", panel, "--output", "a.lut", "--preview", "a.png", "--output", "a.h")
    epdemu("lut", "a.lut", "--panel", panel, "--preview", "b.spi", "--output", "b.h")
    epdemu("replay", "b.spi", "--image", "b.png")
    assert (shades_of(tmp_path / "a.png")[0] == shades_of(tmp_path / "b.png")[0]).all()
    assert len(numpy.unique(shades_of(tmp_path / "b.png")[0])) == 16
    assert (tmp_path / "a.h").read_text() == (tmp_path / "b.h").read_text()


@pytest.mark.parametrize("words, cause", [
    (["--design", "gray8", "--chip", "ssd1680"], "not full, partial"),
    (["--design", "full"], "needs --panel"),
    (["--design", "full", "--chip", "ssd1680", "--duration", "300"], "such as 300ms"),
    (["--design", "full", "--chip", "ssd1680", "--mode", "2"], "does not go with --mode"),
    (["--chip", "ssd1680", "--duration", "1s"], "needs --design")])
def test_refusals(epdemu, words, cause):
    assert cause in epdemu("lut", *words, status=2).stderr
