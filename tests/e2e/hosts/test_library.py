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


BYTE_AT_A_TIME = r"""
#include <epdemu_board.h>
#include <stdio.h>
#include <stdlib.h>
static epd_board *board;
static int put(bool is_data, uint8_t byte) {
    epd_board_set_pin(board, EPD_PIN_DC, is_data);
    epd_board_set_pin(board, EPD_PIN_CS, false);
    epd_board_spi(board, &byte, &byte, 1);
    epd_board_set_pin(board, EPD_PIN_CS, true);
    return byte;
}
int main(int argc, char **argv) {
    board = epd_board_open("gdey0154d67", NULL);
    if (argc > 1 && system(argv[1])) return 3;
    put(0, 0x1a), put(1, 42), put(1, 0), put(0, 0x1b);
    printf("%d\n", put(1, 0));
    put(0, 0x18), put(1, 0x80), put(0, 0x24);
    for (int i = 0; i < 5000; i++) put(1, 0xf0);
    for (epd_time pause = 0; pause < 2; pause++) {
        put(0, 0x22), put(1, 0xf7), put(0, 0x20);
        int polls = 0;
        for (; epd_board_get_pin(board, EPD_PIN_BUSY); polls++)
            if (pause) epd_board_delay(board, epd_board_now(board) % EPD_MS);
        printf("%d %llu\n", polls, (unsigned long long)epd_board_now(board));
    }
    printf("%u errors\n", epd_board_errors(board));
    fflush(stdout);
    put(0, 0x1a), put(1, 1), put(1, 16);
    _Exit(0);
}"""


@pytest.fixture(scope="module")
def byte_at_a_time(compile_with_library, build, tmp_path_factory):
    source = tmp_path_factory.mktemp("source") / "a.c"
    source.write_text(BYTE_AT_A_TIME)
    return compile_with_library("cc", source, build / "libepdemu.a", "-lcjson", "-lm")


def test_an_attached_board_reads_polls_and_times_as_it_does_alone(byte_at_a_time, epdemu, tmp_path):
    done = epdemu("run", "--no-devices", "--fast", "--panel", "gdey0154d67", "--image", "a.png",
                  "--record", "a.spi", "--", byte_at_a_time)
    assert done.stdout == output(byte_at_a_time) and done.stdout.startswith("42\n")
    white = numpy.array(Image.open(tmp_path / "a.png").convert("L")) > 127
    assert (white == (numpy.arange(200) % 8 < 4)).all()
    assert "C 1a 01 10" in (tmp_path / "a.spi").read_text()


def test_a_program_that_outlives_epdemu_goes_on_and_counts_an_error(byte_at_a_time, epdemu):
    until_gone = "touch started; while test -e $EPDEMU_RUN_FOLDER; do sleep 0.05; done"
    done = epdemu("run", "--no-devices", "--panel", "gdey0154d67", "--", "sh", "-c",
                  f"{byte_at_a_time} '{until_gone}' & until test -e started; do sleep 0.05; done")
    assert done.stdout.endswith("1 errors\n") and done.stderr.count("has ended") == 1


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
