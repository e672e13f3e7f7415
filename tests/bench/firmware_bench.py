"""Compiled firmware: a first build, an unchanged rerun, and a day of a clock that sleeps."""
import os
import subprocess
import tempfile
from pathlib import Path

EPDEMU = Path(os.environ.get("EPDEMU_BUILD", "build")) / "epdemu"
HOSTS = Path(__file__).resolve().parents[2] / "frontend/hosts"
COUNTER = ["arduino", str(HOSTS / "arduino/example/counter"), "--panel", "gdey0154d67"]
CLOCK_FOLDER = HOSTS / "esp/example/weather_clock"
CLOCK = ["run", str(CLOCK_FOLDER), "--reply", f"/current={CLOCK_FOLDER / 'weather.json'}"]


def measure(title: str, words: list[str], folder: str, runs: int = 1) -> str:
    """Prints the fastest of the runs, and returns what the firmware printed."""
    figures = []
    for _ in range(runs):
        done = subprocess.run(["/usr/bin/time", "-f", "%e %U %S %M", EPDEMU, *words, "--cache",
                               folder, "--image", f"{folder}/glass.png"],
                              capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        figures.append(tuple(map(float, done.stderr.splitlines()[-1].split())))
    wall, user, system, kilobytes = min(figures)
    print(f"{title}: {wall:.2f} s ({user + system:.2f} s of CPU), {kilobytes / 1024:.0f} MB")
    return done.stdout


def main() -> None:
    print("\nCompiled firmware (wall time, and the largest process)")
    with tempfile.TemporaryDirectory() as folder:
        measure("The counter sketch, first build", COUNTER, folder)
        measure("The counter sketch, unchanged", COUNTER, folder, runs=5)
        measure("The weather clock, first build", CLOCK, folder)
        measure("The weather clock, unchanged, three boots", CLOCK, folder, runs=5)
        day = measure("The weather clock, a day", [*CLOCK, "--stop-after", "86400"], folder)
        assert len(day.splitlines()) == 24 * 60


if __name__ == "__main__":
    main()
