"""Fixtures for the tests that drive the built programs."""
import functools
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from replaying import Replay

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")).resolve()


@pytest.fixture(scope="session")
def root():
    """The top of the repository."""
    return ROOT


@pytest.fixture(scope="session")
def build():
    """The build folder under test."""
    return BUILD


@pytest.fixture(scope="session")
def shared():
    """The reference data beside the repository, or at $EPDEMU_SHARED. Skips if it is absent."""
    folder = Path(os.environ.get("EPDEMU_SHARED", ROOT.parent / "shared"))
    if not (folder / "corpus").is_dir():
        pytest.skip(f"{folder} is absent")
    return folder


@pytest.fixture
def epdemu(tmp_path):
    """Runs epdemu in tmp_path and returns the CompletedProcess, with its output as text.

    The exit status must be `status`, unless that is None. `env` adds to the environment, and other
    keywords go to subprocess.run.
    """
    def run(*words, status=0, env=None, **keywords):
        settings = {"cwd": tmp_path, "timeout": 120, "text": True,
                    "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **keywords}
        if "input" not in settings:
            settings.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run([BUILD / "epdemu", *map(str, words)],
                              env={**os.environ, **(env or {})}, **settings)
        # A sanitizer's exit status is 1, which epdemu uses too.
        assert "Sanitizer" not in str(done.stderr), done.stderr
        assert "runtime error:" not in str(done.stderr), done.stderr
        assert status is None or done.returncode == status, f"{done.stdout}\n{done.stderr}"
        return done
    return run


@pytest.fixture
def replay(epdemu, tmp_path):
    """Replays trace text on a small panel, and returns a replaying.Replay."""
    return functools.partial(Replay, epdemu, tmp_path)


@pytest.fixture(scope="session")
def xvfb():
    """The name of a private X display, for $DISPLAY."""
    if not shutil.which("Xvfb"):
        pytest.skip("Xvfb is not installed")
    read_end, write_end = os.pipe()
    server = subprocess.Popen(
        ["Xvfb", "-displayfd", str(write_end), "-screen", "0", "1920x1200x24", "-nolisten", "tcp",
         "-noreset"], pass_fds=[write_end], stderr=subprocess.DEVNULL)
    os.close(write_end)
    try:
        with os.fdopen(read_end) as pipe:
            number = pipe.readline().strip()
        assert number, "Xvfb did not start"
        yield f":{number}"
    finally:
        server.terminate()
        server.wait()
