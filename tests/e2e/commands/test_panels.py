"""The built-in panels: each names its source, and shows what its own driver draws."""
import json
import re
from pathlib import Path

import pytest
from PIL import Image


def panels_in(root):
    return {path.stem: json.loads(path.read_text())
            for path in (root / "chips/panels").glob("*.json")}


def test_every_panel_names_the_source_of_its_geometry(root):
    for name, panel in panels_in(root).items():
        assert re.fullmatch(r"[\w-]+/[\w.-]+, .*(\.c|\.cpp|\.h|\.py|/)", panel["source"]), name
        assert {"title", "chip", "width", "height", "ink"} <= panel.keys(), name


def test_a_panel_shows_what_its_own_driver_draws(epdemu, root, shared):
    by_driver = {(Path(panel["source"].split()[-1]).stem, panel["width"], panel["ink"]): name
                 for name, panel in sorted(panels_in(root).items(), reverse=True)}
    tried = set()
    for case in sorted((shared / "corpus").iterdir()):
        facts = json.loads((case / "case.json").read_text())
        glass = json.loads((case / "panel.json").read_text())
        name = by_driver.get((Path(facts["module"].split()[0]).stem, glass["width"], glass["ink"]))
        if name and "open" not in facts:
            epdemu("replay", case / "trace.spi", "--panel", name, "--rotate", 0,
                   "--expect", case / "expected.png")
            tried.add(name)
    assert len(tried) >= 50


def listed(epdemu, *words):
    return {line.split()[0] for line in epdemu("panels", *words).stdout.splitlines()[1:]}


@pytest.mark.parametrize("word", ["296x128", "128x296", "296*128", "296×128", "2.9in", '2.9"'])
def test_a_size_is_found_as_shops_write_it(epdemu, word):
    found = listed(epdemu, word)
    assert {"gdey029t94", "adafruit-2in9-z94"} <= found and "gdey0213b74" not in found


def test_colours_and_other_names_of_chips_are_found(epdemu):
    assert listed(epdemu, "212x104", "yellow", "il3897") == {"inky-phat-yellow"}
    assert "gdem029c90" in listed(epdemu, "red")


@pytest.mark.parametrize("name, advice", [
    ("SSD1680", "give --chip ssd1680"), ("il3820", "give --chip ssd1608"),
    ("gdew029t5", "UltraChip"), ("waveshare-7in5-v2", "UltraChip"), ("UC8151D", "UltraChip"),
    ("gdey029t49", "did you mean gdey029t94"), ("epd4in2_v3", "did you mean epd4in2_v2")])
def test_a_name_that_is_no_panel_is_explained(epdemu, name, advice):
    assert advice in epdemu("replay", "-", "--panel", name, input="C 12\n", status=2).stderr


@pytest.mark.parametrize("panel", ["depg0213bn", "gdey0213b74", "weact-2in13"])
def test_panels_that_start_set_up_draw_without_a_source_mode(epdemu, tmp_path, panel):
    window = "" if panel == "depg0213bn" else "C 44 00 0f"
    epdemu("replay", "-", "--panel", panel, "--image", "glass.png", status=None,
           input=f"reset C 12 wait {window} C 24 0f*4000 C 20 wait\n")
    shown = Image.open(tmp_path / "glass.png").convert("L").tobytes()
    assert [shade < 128 for shade in shown] == [x % 8 < 4 for x in range(122)] * 250
