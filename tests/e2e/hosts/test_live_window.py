"""--window, for firmware in a child process and for firmware on a simulated board."""
import shutil
import subprocess
import sys

import numpy
import pytest

pytest.importorskip("Xlib")
from view_window import Window  # noqa: E402


@pytest.fixture
def launch(build, xvfb, tmp_path):
    windows = []

    def run(command, *words):
        if not (build / "libexec/epdemu-view").exists():
            pytest.skip("the window was not built")
        windows.append(Window([build / "epdemu", command, "--window", *words], xvfb, tmp_path))
        return windows[-1].attach()
    yield run
    for window in windows:
        window.process.terminate()  # so that it takes its window along
        window.process.wait()
        window.discard()


def test_the_window_outlasts_a_program(launch, root, tmp_path):
    pytest.importorskip("gpiozero")
    window = launch("run", "--fast", "--panel", "waveshare-2in13-v4", "--image", "a.png", "--",
                    sys.executable, root / "frontend/hosts/linux/example/sunrise.py")
    window.sees("The run has ended")
    window.press("End")
    glass = window.area("glass")
    window.until(lambda: 0.3 < (numpy.array(window.picture(glass).convert("L")) < 100).mean() < 0.7)
    status, output = window.quit()
    assert status == 0 and "1 update, 1 displayed" in output
    assert (tmp_path / "a.png").exists()


def test_closing_the_window_stops_endless_firmware(launch, root, build, tmp_path):
    if not (build / "libexec/epdemu-avr").exists() or not shutil.which("avr-gcc"):
        pytest.skip("simavr or avr-gcc is not installed")
    source = (root / "frontend/hosts/avr/example/target.c").read_text()
    endless = source.replace("sleep_mode();", "")
    (tmp_path / "a.c").write_text(endless)
    subprocess.run(["avr-gcc", "-mmcu=atmega328p", "-Os", "a.c"], cwd=tmp_path, check=True)
    window = launch("avr", "a.out")
    window.sees("Update 1: .*")
    status, output = window.quit()
    assert status == 0 and "as the window has closed" in output
