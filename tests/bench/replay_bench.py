"""How replay's time and memory grow, with and without mistakes, and how soon it refuses."""
import os
import subprocess
import tempfile
from pathlib import Path

EPDEMU = Path(os.environ.get("EPDEMU_BUILD", "build")) / "epdemu"
START = "panel gdey042t81\nC 12 wait C 18 80 C 24 ff*15000 C 26 ff*15000 C 22 f7 C 20 wait\n"
PARTIAL = "C 22 ff C 20 wait\n"
RIGHT = "".join(f"C 24 {byte}*15000 {PARTIAL}C 26 {byte}*15000\n" for byte in ("0f", "f0"))
STALE = "".join(f"C 24 {byte}*15000 C 26 {byte}*15000 {PARTIAL}" for byte in ("0f", "f0"))


def measure(title: str, text: str, status: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder) / "bench.spi"
        trace.write_text(text)
        done = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", EPDEMU, "replay", trace],
                              capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    user, system, kilobytes = map(float, done.stderr.splitlines()[-1].split())
    print(f"{title}: {user + system:.2f} s, {kilobytes / 1024:.0f} MB")


def main() -> None:
    print("\nReplay with diagnostics, 400x300 (CPU time, peak memory)")
    for updates in (100, 1000):
        measure(f"{updates} partial updates", START + RIGHT * (updates // 2), 0)
    for updates in (100, 1000):
        measure(f"{updates} partial updates, each wrong", START + STALE * (updates // 2), 1)
    measure("Refusing 16 GB of repeats", "D ff*16777216\n" * 1000, 2)
    measure("Refusing 5 million steps", ("wait " * 1000 + "\n") * 5000, 2)


if __name__ == "__main__":
    main()
