"""From a capture to a PNG with no options, beside sigrok-cli's SPI decoder from it to bytes.

The capture holds two 400x300 planes of noise at 4 MHz, sampled at 24 MHz, then 2 s of idle. sigrok
writes the file, so it is packed as users' files are.
"""
import os
import random
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EPDEMU = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")) / "epdemu"
PLANE = 400 * 300 // 8
ROUNDS, RUNS_PER_ROUND = 3, 10


@dataclass
class Cost:
    wall: float
    cpu: float


def run(*words: str | Path) -> bytes:
    return subprocess.run(words, check=True, capture_output=True).stdout


def measure(*words: str | Path) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    wall = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, words
    return Cost(wall, usage.ru_utime + usage.ru_stime)


def median(costs: list[Cost]) -> Cost:
    return Cost(statistics.median(cost.wall for cost in costs),
                statistics.median(cost.cpu for cost in costs))


def megabytes(*words: str | Path) -> float:
    done = subprocess.run(["time", "-f", "%M", *words], check=True, capture_output=True)
    return int(done.stderr.split()[-1]) / 1024


def make_captures(folder: Path, repeats: int) -> tuple[Path, Path]:
    noise = random.Random(1)
    text = "panel gdey042t81\n"
    for _ in range(repeats):
        plane = noise.randbytes(PLANE).hex(" ")
        text += ("reset\ndelay 10ms\nC 12\nwait\n"
                 "C 01 2b 01 00\nC 11 03\nC 44 00 31\nC 45 00 00 2b 01\n"
                 f"C 1a 6e\nC 22 91\nC 20\nwait\nC 4e 00\nC 4f 00 00\nC 24 {plane}\nC 26 {plane}\n"
                 "C 21 40 00\nC 22 c7\nC 20\ndelay 2s\nC 10 01\n")
    trace, ours = folder / "bus.spi", folder / "ours.sr"
    session, dump = folder / f"{repeats}.sr", folder / f"{repeats}.vcd"
    trace.write_text(text)
    run(EPDEMU, "convert", trace, ours, "--output-rate", "24M")
    run(EPDEMU, "convert", trace, dump)
    run("sigrok-cli", "-i", ours, "-o", session)
    return session, dump


def replay(capture: Path) -> list[str | Path]:
    return [EPDEMU, "replay", capture, "--image", capture.with_suffix(".png")]


def compare(session: Path) -> None:
    sigrok: list[str | Path] = ["sigrok-cli", "-i", session, "-B", "spi=mosi",
                                "-P", "spi:clk=SCL:mosi=SDA:cs=CS"]
    assert run(*sigrok) == bytes.fromhex(run(EPDEMU, "decode", session, "--words").decode())
    our_costs, their_costs = [], []
    for _ in range(ROUNDS):
        their_costs.append(measure(*sigrok))
        our_costs += [measure(*replay(session)) for _ in range(RUNS_PER_ROUND)]
    ours, theirs = median(our_costs), median(their_costs)
    print(f"capture: sigrok-cli to bytes {theirs.wall:.2f} s, {theirs.cpu:.2f} s of CPU")
    print(f"capture: epdemu to PNG {1e3 * ours.wall:.1f} ms, {1e3 * ours.cpu:.1f} ms of CPU")
    print(f"capture: {theirs.wall / ours.wall:.0f} times faster, {theirs.cpu / ours.cpu:.0f} times"
          " by CPU time")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for repeats in (1, 10):
            captures = make_captures(Path(scratch), repeats)
            if repeats == 1:
                compare(captures[0])
            for capture in captures:
                cost = median([measure(*replay(capture)) for _ in range(ROUNDS)])
                print(f"capture: {capture.suffix} at {repeats}x: {1e3 * cost.cpu:.0f} ms of CPU, "
                      f"{megabytes(*replay(capture)):.1f} MB")


if __name__ == "__main__":
    main()
