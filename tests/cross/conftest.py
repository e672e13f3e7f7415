"""The inputs on which each other target must agree with the native program."""
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from captures.formats import WRITERS
from captures.signals import read_session

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build")).resolve()
TRACES = sorted(path.name for path in ROOT.glob("traces/*.spi"))


class Native:
    """The native program, in a folder that holds the example traces."""

    def __init__(self, folder):
        self.folder = folder
        for name in TRACES:
            shutil.copy(ROOT / "traces" / name, folder)

    def run(self, *words, **keywords):
        return subprocess.run([BUILD / "epdemu", *map(str, words)], cwd=self.folder,
                              capture_output=True, **keywords)

    def files(self, kind):
        """An example trace, or one of them in a capture format. The first file is the input."""
        if kind in TRACES:
            return [self.folder / kind]
        self.run("convert", "mistake-shifted.spi", "bus.sr", check=True)
        made = WRITERS[kind](read_session(self.folder / "bus.sr").unnamed(1), self.folder / kind)
        return sorted(made.iterdir()) if made.is_dir() else [made]

    def result(self, path, *words):
        """The pixels and the report."""
        self.run("replay", path, *words, "--image", "native.png", "--report", "native.json")
        return (Image.open(self.folder / "native.png").convert("RGB").tobytes(),
                json.loads((self.folder / "native.json").read_text()))


@pytest.fixture
def native(tmp_path):
    return Native(tmp_path)


@pytest.fixture(params=TRACES + list(WRITERS))
def any_input(request, native):
    return native.files(request.param)


@pytest.fixture(scope="session")
def build():
    return BUILD


@pytest.fixture(scope="session")
def root():
    return ROOT
