"""Writes a driver from each corpus case, runs it, and judges its picture as the corpus does.
A run that raises an error fails too.

usage: corpus_drivers.py BUILD SHARED [c] [ino] [py] [CASE...]
"""
import json
import runpy
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "e2e"))
from generated_drivers import run, run_driver  # noqa: E402

LANGUAGES = ["c", "ino", "py"]
NEEDED = 105  # of the corpus's 109


def fault_of(build, case, language, picture_fault):
    with tempfile.TemporaryDirectory() as scratch:
        source, image = Path(scratch, "driver", f"driver.{language}"), Path(scratch, "glass.png")
        source.parent.mkdir()
        try:
            run(build / "epdemu", "convert", case / "trace.spi", source,
                "--panel", case / "panel.json")
            run_driver(build, source, case / "panel.json", image)
        except AssertionError as error:
            return " ".join(str(error).split())[-400:]
        return picture_fault(image, case / "expected.png")


def main(build, shared, *words):
    build, shared = Path(build).resolve(), Path(shared).resolve()
    picture_fault = runpy.run_path(str(shared / "check"))["picture_fault"]
    named = [word for word in words if word not in LANGUAGES]
    cases = [path.parent for path in sorted(shared.glob("corpus/*/case.json"))
             if "open" not in json.loads(path.read_text())
             and (not named or path.parent.name in named)]
    ok = bool(cases)
    for language in [word for word in words if word in LANGUAGES] or LANGUAGES:
        failed = 0
        for case in cases:
            fault = fault_of(build, case, language, picture_fault)
            if fault:
                print(f"FAIL  {case.name}.{language}: {fault}", flush=True)
                failed += 1
        print(f"drivers in .{language}: {len(cases) - failed} of {len(cases)}", flush=True)
        ok &= len(cases) - failed >= min(NEEDED, len(cases))
    return 0 if ok else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
