"""libepdemu, as a firmware's unit test links it."""
import os
import re
import subprocess

import numpy
import pytest
from PIL import Image


def output(*words, **keywords):
    return subprocess.run(words, check=True, text=True, stdout=subprocess.PIPE, **keywords).stdout


@pytest.fixture(scope="module")
def compile_with_library(root, build, tmp_path_factory):
    if "asan" in output("nm", "-u", build / "libepdemu.a"):
        pytest.skip("a sanitized library needs its own compiler's runtime")

    def run(compiler, *words):
        program = tmp_path_factory.mktemp("library") / "program"
        output(compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", f"-I{root}/emu",
               f"-I{root}/frontend/hosts/library", *words, "-o", program)
        return program
    return run


@pytest.fixture(scope="module")
def example(compile_with_library, root, build):
    sources = (root / "frontend/hosts/library/example").glob("*.c")
    return compile_with_library("cc", *sources, build / "libepdemu.a", "-lcjson", "-lm")


def test_the_example_passes_on_its_own(example):
    wrong, seconds = re.findall(r"[\d.]+", output(example))
    assert wrong == "0" and float(seconds) > 10


@pytest.mark.parametrize("mode", [[], ["--no-devices"]])
def test_the_example_attaches_to_epdemu_run(example, epdemu, tmp_path, mode):
    done = epdemu("run", *mode, "--fast", "--panel", "gdey042z98", "--strict", "--image", "a.png",
                  "--record", "a.spi", "--", example)
    assert done.stdout.startswith("0 wrong pixels")
    y, x = numpy.mgrid[-150:150, -200:200]
    inks = numpy.array([[1, 1, 1], [0, 0, 0], [1, 0, 0]], bool)
    shown = numpy.array(Image.open(tmp_path / "a.png").convert("RGB")) > 127
    assert (shown == inks[(abs(x) + abs(y)) // 25 % 3]).all()
    epdemu("replay", "a.spi", "--expect", "a.png")


def test_cplusplus_links_the_shared_library(compile_with_library, build, tmp_path):
    (tmp_path / "a.cpp").write_text("""
        #include <epdemu_board.h>
        extern "C" int printf(const char *, ...);
        int main() {
            epd_board *board = epd_board_open("gdey042t81", nullptr);
            printf("%d", epd_device_panel(epd_board_device(board))->width);
            return static_cast<int>(epd_board_close(board));
        }""")
    program = compile_with_library("c++", "-std=c++11", tmp_path / "a.cpp", f"-L{build}",
                                   "-lepdemu")
    assert output(program, env={**os.environ, "LD_LIBRARY_PATH": str(build)}) == "400"


def test_the_library_exports_its_headers_functions_and_no_others(root, build):
    def names(*words):
        rows = (line.split() for line in output("nm", "--defined-only", *words).splitlines())
        return {row[2] for row in rows if len(row) == 3 and not row[2].startswith("_")}
    headers = "".join((root / name).read_text()
                      for name in ("emu/epdemu.h", "frontend/hosts/library/epdemu_board.h"))
    declared = set(re.findall(r"^(?!typedef)\w[\w *]*\b(epd_\w+)\(", headers, re.M))
    assert names("-D", build / "libepdemu.so") == declared
    assert {name[:4] for name in names("-g", build / "libepdemu.a")} == {"epd_"}
