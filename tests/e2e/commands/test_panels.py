"""The built-in panels: each names its source, and shows what its own driver draws."""
import json
import re
from pathlib import Path


def panels_in(root):
    return {path.stem: json.loads(path.read_text())
            for path in (root / "chips/panels").glob("*.json")}


def test_every_panel_names_the_driver_that_its_geometry_comes_from(root):
    for name, panel in panels_in(root).items():
        assert re.fullmatch(r"[\w-]+/[\w.-]+, .*\.(c|cpp|h|py)", panel["source"]), name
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
