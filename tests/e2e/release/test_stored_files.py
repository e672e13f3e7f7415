"""Files as each format version wrote them. They are never written again, and must always open."""
import json
import shutil
from pathlib import Path

import pytest
from PIL import Image

VERSIONS = sorted((Path(__file__).parents[1] / "stored").iterdir())
READS = "reset\nC 4e 00 C 4f 00 00 C 27\nread 3\nC 12\nwait\nC 2d\nread 2\nC 2e\nread 10\n"
PROGRAMMED = [[0x00, 0x50 | 0x2c], list(range(1, 11))]


@pytest.fixture(params=VERSIONS, ids=lambda folder: folder.name)
def stored(request, epdemu, tmp_path):
    shutil.copytree(request.param, tmp_path, dirs_exist_ok=True)
    (tmp_path / "reads.spi").write_text(READS)

    def replay(*words):
        epdemu("replay", *words, "--panel", "panel.json", "--image", "out.png", "--report", "out")
        glass = Image.open(tmp_path / "out.png").convert("L").tobytes()
        reads = json.loads((tmp_path / "out").read_text())["reads"]
        return [at for at, shade in enumerate(glass) if shade < 128], [r["bytes"] for r in reads]
    return replay


def test_a_trace_a_panel_and_a_chip_file_draw_their_picture(stored):
    assert stored("trace.spi")[0] == [12, 13, 14, 15]


def test_a_state_file_holds_the_glass_the_ram_and_the_otp(stored):
    assert stored("reads.spi", "--state", "device.state") == (
        [12, 13, 14, 15], [[0x00, 0x0f, 0xff], *PROGRAMMED])


def test_an_otp_image_holds_what_was_programmed(stored):
    assert stored("reads.spi", "--otp", "panel.otp")[1][1:] == PROGRAMMED
    assert stored("trace.spi", "--otp", "panel.otp")[0] == [12, 13, 14, 15]
