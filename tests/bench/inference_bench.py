"""How often the panel, and a missing D/C#, are worked out rightly from recorded traffic.

usage: inference_bench.py [--misses] [FOLDER]

FOLDER holds a folder for each case, with trace.spi and the true panel.json.
"""
import argparse
import json
import os
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
EPDEMU = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")) / "epdemu"
SHARED = Path(os.environ.get("EPDEMU_SHARED", ROOT.parent / "shared"))
TOLERANCE = 40  # of 255: less than the step between two of four grays

Picture = NDArray[np.int_]


def epdemu(*words: str | Path, text: str | None = None) -> str:
    return subprocess.run([EPDEMU, *words], input=text, capture_output=True, text=True).stdout


def replay(scratch: Path, *words: str | Path) -> tuple[dict[str, Any], Picture]:
    """The panel that was used, and the red and blue of its glass, which red and yellow share."""
    image, report = scratch / "glass.png", scratch / "report.json"
    report.unlink(missing_ok=True)
    epdemu("replay", *words, "--image", image, "--report", report)
    if not report.exists():
        return {}, np.zeros((0, 0, 2), int)
    picture = np.asarray(Image.open(image).convert("RGB")).astype(int)
    return json.loads(report.read_text())["panel"], picture[..., ::2]


def alike(one: Picture, other: Picture) -> bool:
    return one.shape == other.shape and bool(np.abs(one - other).max() <= TOLERANCE)


def commands(listing: str) -> list[str]:
    return re.findall(r"^[ \d.s]*(C [0-9a-f]{2}.*?)(?: \(ignored.*)?$", listing, re.MULTILINE)


def judge(case: Path, scratch: Path) -> tuple[dict[str, bool], dict[str, Any]]:
    trace, panel = case / "trace.spi", case / "panel.json"
    true, wanted = replay(scratch, trace, "--panel", panel)
    found, picture = replay(scratch, trace)
    size = all(found.get(key) == true[key] for key in ("width", "height"))
    same_chip = found.get("chip") == true["chip"]
    compatible = same_chip or bool(found) and alike(
        replay(scratch, trace, "--panel", panel, "--chip", found["chip"])[1], wanted)
    inferred = epdemu("decode", "-", "--panel", panel, text=epdemu("decode", trace, "--words"))
    return {
        "the right size": size,
        "the same chip": same_chip,
        "a compatible chip": compatible,
        "the right size and a compatible chip": size and compatible,
        "colour or none": bool(found) and (found["ink"] == "bw") == (true["ink"] == "bw"),
        "the same picture": alike(picture, wanted),
        "the same picture, or its mirror image": any(
            alike(picture[::y, ::x], wanted) for x in (1, -1) for y in (1, -1)),
        "every command, with no D/C# and no times":
            commands(inferred) == commands(epdemu("decode", trace, "--panel", panel)),
    }, found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SHARED / "corpus")
    parser.add_argument("--misses", action="store_true", help="name each case that is missed")
    args = parser.parse_args()
    cases = sorted(path.parent for path in args.folder.glob("*/panel.json"))
    if not cases:
        print(f"inference: skipped, as {args.folder} holds no cases")
        return
    right: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for case in cases:
            verdicts, found = judge(case, Path(scratch))
            right.update({name: int(verdict) for name, verdict in verdicts.items()})
            missed = [name for name, verdict in verdicts.items() if not verdict]
            if args.misses and missed:
                print(f"{case.name}: {' '.join(map(str, found.values()))}: not {'; '.join(missed)}")
    for name, count in right.items():
        print(f"inference: {count:3} of {len(cases)} cases get {name}")


if __name__ == "__main__":
    main()
