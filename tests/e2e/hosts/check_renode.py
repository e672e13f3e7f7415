"""Firmware in Renode. This needs Renode and takes a minute or two, so only `make renode-example`
runs it."""
import json
import shutil
import subprocess

import numpy
import pytest
from PIL import Image

PANEL = ("--panel", "waveshare-2in13-v4")
BUILDS = {"stm32f103": ("cortex-m3", "0x08000000", "stm32.c"),
          "stm32f4": ("cortex-m4", "0x08000000", "stm32.c", "-DSTM32F4"),
          "nrf52840": ("cortex-m4", "0", "nrf52.c")}


@pytest.fixture
def example(root, tmp_path):
    """Copies the example, and builds squares.elf."""
    shutil.copytree(root / "frontend/hosts/renode/example", tmp_path, dirs_exist_ok=True)

    def build(board):
        processor, flash, *words = BUILDS[board]
        subprocess.run(["clang", "--target=arm-none-eabi", f"-mcpu={processor}", "-Os", "-nostdlib",
                        "-ffreestanding", "-T", "flash.ld", f"-Wl,--defsym=FLASH={flash}",
                        "squares.c", *words, "-o", "squares.elf"], cwd=tmp_path, check=True)
    return build


@pytest.mark.parametrize("board, start, hertz", [("stm32f103", "squares.elf", 72e6 / 64),
                                                 ("stm32f4", "squares.elf", 84e6 / 64),
                                                 ("nrf52840", "squares.elf", 1e6),
                                                 ("stm32f103", "own_board.resc", 72e6 / 64)])
def test_the_example_draws_squares_and_times_the_panel(example, epdemu, tmp_path, board, start,
                                                       hertz):
    example(board)
    done = epdemu("run", start, *PANEL, "--stop-after", 4, "--strict", "--image", "a.png",
                  "--report", "a.json", "--record", "a.spi", timeout=600)
    assert start.endswith(".resc") or f"board: {board}," in done.stderr
    y, x = numpy.mgrid[:250, :122]
    white = numpy.array(Image.open(tmp_path / "a.png").convert("L")) > 127
    assert (white == (x // 16 + y // 16) % 2).all()

    # By the firmware's own SysTick.
    frame_ms, refresh_ms = (int(line.split()[-1]) for line in done.stdout.splitlines())
    update, = json.loads((tmp_path / "a.json").read_text())["updates"]
    assert abs(refresh_ms - update["busy_us"] / 1000) <= 3
    least_ms = 4000 * 8 / hertz * 1000
    assert least_ms - 1 <= frame_ms and (frame_ms < 1.2 * least_ms or board == "nrf52840")


def test_a_clock_that_is_too_fast_for_the_chip_is_diagnosed(example, epdemu, tmp_path):
    source = tmp_path / "stm32.c"
    source.write_text(source.read_text().replace("0x344 | 5 << 3", "0x344"))
    example("stm32f103")
    done = epdemu("run", "squares.elf", *PANEL, "--stop-after", 0.1, status=None, timeout=600)
    assert "[spi-timing]" in done.stderr


def test_a_mistake_in_a_script_is_shown(epdemu, tmp_path):
    (tmp_path / "a b.resc").write_text("mach create\nnonsense\n")
    assert "nonsense" in epdemu("run", "a b.resc", *PANEL, status=2, timeout=600).stderr
