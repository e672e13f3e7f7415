"""The examples in traces/ show what they say, and the demo runs."""
import json
import os
import subprocess

import pytest
from PIL import Image

WORKING = ["shelf-label", "four-grays", "partial-clock", "cold-store"]
MISTAKES = {"mistake-no-lut": "no-lut", "mistake-shifted": "unwritten-ram",
            "mistake-short-wait": "interrupted-update", "mistake-stale-image": "stale-old-image"}


def test_every_example_is_tested_and_listed(root):
    names = {path.stem for path in (root / "traces").glob("*.spi")}
    assert names == {*WORKING, *MISTAKES}
    listing = (root / "traces/README.md").read_text()
    assert all(f"{name}.spi" in listing for name in names)


@pytest.mark.parametrize("name", WORKING)
def test_working_examples_show_the_picture_that_was_drawn(epdemu, root, name):
    done = epdemu("replay", root / f"traces/{name}.spi", "--strict",
                  "--expect", root / f"traces/{name}.png")
    assert "The glass matches" in done.stdout and done.stderr == ""


def test_the_clock_has_ghosts(epdemu, root, tmp_path):
    epdemu("replay", root / "traces/partial-clock.spi", "--image", "glass.png")
    shown = Image.open(tmp_path / "glass.png").convert("L").getdata()
    drawn = Image.open(root / "traces/partial-clock.png").convert("L").getdata()
    whites = [shade for shade, meant in zip(shown, drawn) if meant]
    assert max(whites) - min(whites) > 10


@pytest.mark.parametrize("name", MISTAKES)
def test_each_mistake_is_named_first(epdemu, root, name):
    done = epdemu("replay", root / f"traces/{name}.spi", "--report", "-", status=1)
    assert json.loads(done.stdout)["diagnostics"][0]["rule"] == MISTAKES[name]


def test_the_demo_writes_a_picture_where_there_is_no_display(root, build, tmp_path):
    done = subprocess.run(
        [root / "scripts/show-demo", build / "epdemu", root / "traces/shelf-label.spi", "demo.png"],
        cwd=tmp_path, env={**os.environ, "DISPLAY": "", "WAYLAND_DISPLAY": ""},
        capture_output=True, text=True, check=True)
    assert "Wrote demo.png" in done.stdout
    picture = Image.open(tmp_path / "demo.png").convert("RGB")
    red, green, _ = picture.getpixel((picture.width * 9 // 10, picture.height * 3 // 8))
    assert red > 2 * green
