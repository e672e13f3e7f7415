"""How often, and how fast, the panel's commands are found in captures with no channel names.

Each example trace, and each recorded driver if the reference data is at hand, is sent by a host
with habits picked at random. A capture counts as right if every command and byte is recovered.
"""
import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests/e2e"))

from captures.boards import Action, Board, Command, Habits, actions_of, commands_of  # noqa: E402
from captures.formats import sigrok  # noqa: E402

EPDEMU = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")) / "epdemu"
SHARED = Path(os.environ.get("EPDEMU_SHARED", ROOT.parent / "shared"))
MOST_BYTES = 60000

# Whether there is a flash chip, the wires, and the lines that are not probed.
KINDS: dict[str, tuple[bool, int, list[str]]] = {
    "flash": (True, 4, []),
    "flash, 3-wire": (True, 3, []),
    "flash, no D/C#": (True, 4, ["DC"]),
    "no D/C#": (False, 4, ["DC"]),
    "only SCL and SDA": (False, 4, ["DC", "CS", "RES", "BUSY"]),
}


def drivers() -> dict[str, list[Action]]:
    found = {path.parent.name: actions_of(path.read_text())
             for path in sorted(SHARED.glob("corpus/*/trace.spi"))
             if "\nread" not in path.read_text()}
    for path in sorted(ROOT.glob("traces/*.spi")):
        if not path.name.startswith("mistake"):
            plain = subprocess.run([EPDEMU, "convert", path, "-", "--to", "spi"], check=True,
                                   capture_output=True, text=True).stdout
            found[path.stem] = actions_of(plain.replace("reset low", "reset"))
    return found


def shortened(actions: list[Action]) -> list[Action]:
    """Up to the first wait after MOST_BYTES."""
    total = 0
    for index, action in enumerate(actions):
        total += len(action[1]) if isinstance(action, tuple) else 0
        if total > MOST_BYTES and action == "wait":
            return actions[:index + 1]
    return actions


def recover(program: Path, capture: Path) -> tuple[list[Command], float]:
    """The commands, and the CPU time in seconds."""
    trace = capture.with_suffix(".spi")
    process = subprocess.Popen([program, "convert", capture, trace], stderr=subprocess.DEVNULL,
                               stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    commands = commands_of(actions_of(trace.read_text())) if process.returncode == 0 else []
    return commands, usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=40, help="captures of each kind")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--kind", action="append", choices=KINDS)
    parser.add_argument("--program", action="append", type=Path, help="another build, to compare")
    parser.add_argument("--keep", type=Path, help="a folder for the captures that are misread")
    args = parser.parse_args()
    cases, programs = drivers(), [EPDEMU, *(args.program or [])]
    for kind in args.kind or KINDS:
        flash, wires, unprobed = KINDS[kind]
        chance = random.Random(f"{args.seed} {kind}")
        results: dict[Path, list[tuple[bool, float]]] = {program: [] for program in programs}
        for number, name in enumerate(chance.sample(list(cases), min(args.count, len(cases)))):
            actions = shortened(cases[name])
            habits = replace(Habits.pick(chance, flash), wires=wires)
            signals = Board(habits, number).run(actions).without(*unprobed).unnamed(number)
            with tempfile.TemporaryDirectory() as scratch:
                capture = sigrok(signals, Path(scratch) / "capture.sr")
                for program in programs:
                    commands, seconds = recover(program, capture)
                    results[program].append((commands == commands_of(actions), seconds))
                if args.keep and not results[EPDEMU][-1][0]:
                    (args.keep / f"{name}.sr").write_bytes(capture.read_bytes())
                    print(f"misread: {name}, {habits}")
        for program, found in results.items():
            times = [1e3 * seconds for _, seconds in found]
            print(f"bus search, {kind}{'' if program == EPDEMU else f' ({program})'}: "
                  f"{sum(right for right, _ in found)} of {len(found)} right, "
                  f"{statistics.median(times):.0f} ms of CPU at the median, "
                  f"{max(times):.0f} at most", flush=True)


if __name__ == "__main__":
    main()
