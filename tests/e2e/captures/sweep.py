"""Each recorded case must give its own picture from every capture format, with no channel names.

The cases are folders with a trace.spi and a panel.json. The bus alternates between 4 and 3 wires
from one format to the next.
"""
import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
from PIL import Image

from .formats import WRITERS
from .signals import read_session

ROOT = Path(__file__).resolve().parents[3]
EPDEMU = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")) / "epdemu"
SHARED = Path(os.environ.get("EPDEMU_SHARED", ROOT.parent / "shared"))


def picture(path: Path, panel: Path, scratch: Path) -> tuple[bytes, str]:
    """The pixels, or none, and the channels that were found."""
    image = scratch / "glass.png"
    done = subprocess.run([EPDEMU, "replay", path, "--panel", panel, "--image", image],
                          capture_output=True, text=True)
    pixels = np.asarray(Image.open(image)).tobytes() if done.returncode < 2 else b""
    return pixels, "".join(line for line in done.stdout.splitlines() if "channels, " in line)


def sweep_case(case: Path, seed: int, formats: list[str], scratch: Path) -> dict[str, bool]:
    trace, panel = case / "trace.spi", case / "panel.json"
    wanted, _ = picture(trace, panel, scratch)
    buses = []
    for wires in ("4", "3"):
        subprocess.run([EPDEMU, "convert", trace, scratch / "bus.sr", "--panel", panel,
                        "--output-wires", wires], check=True, capture_output=True)
        buses.append(read_session(scratch / "bus.sr"))
    verdicts = {"every moving line found": True}
    for number, name in enumerate(formats, seed):
        bus = buses[number % 2]
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            path = WRITERS[name](bus.unnamed(number), Path(folder) / "capture")
            pixels, found = picture(path, panel, scratch)
        verdicts[f"the same picture from {name}"] = bool(pixels) and pixels == wanted
        moving = sum(len(bus.channel(index)[1]) > 0 for index in range(len(bus.names)))
        verdicts["every moving line found"] &= found.count("=") == moving
    return verdicts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", type=Path, default=sorted(SHARED.glob("corpus/*/")))
    parser.add_argument("--format", action="append", choices=WRITERS)
    args = parser.parse_args()
    right: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed, case in enumerate(args.cases):
            verdicts = sweep_case(case, seed, args.format or list(WRITERS), Path(scratch))
            right.update({name: int(verdict) for name, verdict in verdicts.items()})
            for name in (name for name, verdict in verdicts.items() if not verdict):
                print(f"{case.name}: not {name}", flush=True)
    for name, count in right.items():
        print(f"{count:3} of {len(args.cases)} cases: {name}")
    return int(not right or min(right.values()) < len(args.cases))


if __name__ == "__main__":
    sys.exit(main())
