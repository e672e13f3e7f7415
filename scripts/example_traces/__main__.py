"""usage: python3 -m example_traces FOLDER"""
import sys
from pathlib import Path

from .examples import EXAMPLES


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    for name, make in EXAMPLES.items():
        driver = make()
        (folder / f"{name}.spi").write_text(driver.text(), encoding="utf-8")
        if driver.expected:
            driver.expected.save(folder / f"{name}.png", optimize=True)


main()
