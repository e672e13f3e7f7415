"""Windows on the private display, which are closed after each test."""
import pytest

from known_run import PANEL, TRACE
from view_window import Window


@pytest.fixture
def launch(build, xvfb, tmp_path):
    windows = []

    def start(*words, **keywords):
        windows.append(Window([build / "epdemu", *words], xvfb, tmp_path, **keywords))
        return windows[-1].attach()
    (tmp_path / "panel.json").write_text(PANEL)
    yield start
    for window in windows:
        window.discard()


@pytest.fixture
def view(launch, tmp_path):
    def start(*words, trace=TRACE):
        (tmp_path / "in.spi").write_text(trace)
        return launch("view", "in.spi", "--panel", "panel.json", *words)
    return start
