"""The processor time of `epdemu lut --design`: the slowest request of each kind, on any layout."""
import itertools
import os
import subprocess
from pathlib import Path

EPDEMU = Path(os.environ.get("EPDEMU_BUILD", "build")) / "epdemu"
PANELS = ["waveshare-2in13", "gdeh029a1", "gdeh0213b72", "gdeh0213b73", "gdeq0426t82", "gdem029t94",
          "gdey042t81", "gdey042z98"]
# A time that is too short costs most, as it is followed by a search for one that is not.
REQUESTS = [[], ["--duration", "100ms"], ["--duration", "1s", "--temperature", "0"]]


def seconds(words):
    before = os.times()
    done = subprocess.run([EPDEMU, "lut", *words], stdout=subprocess.DEVNULL)
    assert done.returncode in (0, 1), words
    return sum(os.times()[2:4]) - sum(before[2:4])


for kind in "full", "partial", "gray4", "gray16":
    slowest, words = max((seconds(["--design", kind, "--panel", panel, *more]), [panel, *more])
                         for panel, more in itertools.product(PANELS, REQUESTS))
    print(f"lut --design {kind:8} {slowest:5.2f} s at most ({' '.join(words)})")
