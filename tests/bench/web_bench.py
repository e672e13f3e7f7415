"""The page against the native program: opening a 400x300 capture, and frames while it plays."""
import base64
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")).resolve()
sys.path.insert(0, str(ROOT / "tests/cross"))
from browser import Page  # noqa: E402

ROUNDS = 9

# From the file being handed over to the first frame of it on the canvas.
OPEN = """const [letters, done] = arguments;
const file = new File([Uint8Array.from(atob(letters), (letter) => letter.charCodeAt(0))], "a.sr");
(async () => {
    const start = performance.now();
    await openInput([file], "");
    await engine.send({kind: "turn", now: performance.now()});
    done(performance.now() - start);
})();"""

PLAY = """const done = arguments[0];
(async () => {
    const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
    for (const key of ["Home", " "]) await engine.send({kind: "key", key, modifiers: 0});
    await pause(500);
    const start = performance.now(), before = engine.framesPainted;
    await pause(4000);
    done(1000 * (engine.framesPainted - before) / (performance.now() - start));
    await engine.send({kind: "key", key: "End", modifiers: 0});
})();"""


def noise_capture(folder):
    """Two 400x300 planes of noise, as in capture_bench.py."""
    noise = os.urandom(30000)
    (folder / "a.spi").write_text(
        "panel gdey042z98\nreset delay 10ms C 12 wait C 44 00 31 C 45 00 00 2b 01\n"
        f"C 24 {noise[:15000].hex(' ')}\nC 26 {noise[15000:].hex(' ')}\nC 22 f7 C 20 wait\n")
    subprocess.run([BUILD / "epdemu", "convert", "a.spi", "a.sr"], cwd=folder, check=True,
                   capture_output=True)
    return folder / "a.sr"


def native_milliseconds(*words):
    start = time.perf_counter()
    subprocess.run([BUILD / "epdemu", *words], check=True, capture_output=True)
    return 1000 * (time.perf_counter() - start)


def main(folder):
    capture = noise_capture(folder)
    native = statistics.median(native_milliseconds("replay", capture, "--image", folder / "a.png")
                               for _ in range(ROUNDS))
    page = Page(BUILD / "epdemu.html", folder)
    try:
        page.resize(1280, 800)
        page.load()
        page.rest()
        letters = base64.b64encode(capture.read_bytes()).decode()
        times = [page.driver.execute_async_script(OPEN, letters) for _ in range(ROUNDS)]
        print(f"The page, {(BUILD / 'epdemu.html').stat().st_size / 1e6:.2f} MB, at 1280x800")
        print(f"  a 400x300 .sr to its first frame: {statistics.median(times):.0f} ms, "
              f"{statistics.median(times) / native:.1f} times replay's {native:.1f} ms "
              f"(the first time: {times[0]:.0f} ms)")
        for density in (1, 2):
            page.resize(1280, 800, density)
            print(f"  playing, at density {density}: "
                  f"{page.driver.execute_async_script(PLAY):.1f} frames/s")
    finally:
        page.driver.quit()


with tempfile.TemporaryDirectory() as scratch:
    main(Path(scratch))
