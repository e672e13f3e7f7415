"""epdemu.exe and epdemu.dll under wine."""
import json
import os
import shutil
import subprocess

import pytest
from PIL import Image


@pytest.fixture(scope="module")
def wine(build):
    """The environment for wine, with a prefix that is kept in the build folder."""
    environment = {**os.environ, "WINEPREFIX": str(build / "wine"), "WINEDEBUG": "-all",
                   "WINEDLLOVERRIDES": "mscoree=;mshtml=;winemenubuilder.exe=", "LC_ALL": "C.UTF-8"}
    environment.pop("DISPLAY", None)
    quiet = {"env": environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    (build / "wine").mkdir(exist_ok=True)
    # Started here, its services hold none of a test's pipes open.
    subprocess.run(["wineserver", "--persistent=600"], **quiet)
    subprocess.run(["wine", "wineboot"], check=True, **quiet)
    yield environment
    subprocess.run(["wineserver", "--kill"], **quiet)


@pytest.fixture
def exe(wine, build, tmp_path):
    def run(*words, program=build / "epdemu.exe", input=b""):
        return subprocess.run(["wine", program, *map(str, words)], cwd=tmp_path, env=wine,
                              capture_output=True, input=input, timeout=120)
    return run


def pixels(path):
    return Image.open(path).convert("RGB").tobytes()


def test_replay_gives_native_s_pixels_report_and_text(exe, native, any_input, tmp_path):
    name = any_input[0].relative_to(tmp_path)
    wanted_pixels, wanted_report = native.result(name)
    wanted = native.run("replay", name)
    done = exe("replay", name, "--image", "w.png", "--report", "w.json")
    assert (done.returncode, done.stdout, done.stderr) == (
        wanted.returncode, wanted.stdout, wanted.stderr)
    assert pixels(tmp_path / "w.png") == wanted_pixels
    assert json.loads((tmp_path / "w.json").read_text()) == wanted_report


@pytest.mark.parametrize("words", [
    ["decode", "four-grays.spi"], ["lut", "four-grays.spi"], ["chips"], ["panels"], ["rules"],
    ["diff", "mistake-shifted.spi", "mistake-no-lut.spi"],
    ["convert", "cold-store.spi", "-", "--to", "vcd"],
    ["lut", "--design", "gray4", "--panel", "gdey029t94"]])
def test_the_other_commands_print_what_native_does(exe, native, words):
    done, wanted = exe(*words), native.run(*words)
    assert wanted.returncode < 2
    assert (done.returncode, done.stdout) == (wanted.returncode, wanted.stdout)


def test_it_writes_a_capture_a_driver_and_an_animation(exe, native, tmp_path):
    assert exe("convert", "four-grays.spi", "w.sr").returncode == 0
    panel = ["--panel", native.result("four-grays.spi")[1]["panel"]["name"]]
    assert native.result("w.sr", *panel)[0] == native.result("four-grays.spi")[0]
    for words in (["convert", "four-grays.spi", "out.c"],
                  ["replay", "four-grays.spi", "--animation", "out.gif"]):
        native.run(*words, check=True)
        wanted = (tmp_path / words[-1]).read_bytes()
        (tmp_path / words[-1]).unlink()
        exe(*words)
        assert (tmp_path / words[-1]).read_bytes() == wanted


def test_paths_in_any_script(exe, native, tmp_path):
    folder = tmp_path / "ценник 電子"
    folder.mkdir()
    shutil.copy(tmp_path / "four-grays.spi", folder / "grün.spi")
    done = exe("replay", "ценник 電子\\grün.spi", "--update-images", "ценник 電子\\画像")
    assert done.returncode == 0, done.stderr
    assert pixels(next((folder / "画像").iterdir())) == native.result("four-grays.spi")[0]
    assert exe("replay", "four-grays.spi", "--expect", "ценник 電子\\画像\\").returncode == 0
    assert "нет.spi: " in exe("replay", "нет.spi").stderr.decode()


def test_standard_input_and_output_carry_bytes(exe, native, tmp_path):
    capture = native.files("sr")[0]
    assert b"\x1a" in capture.read_bytes()  # the end of a file, to Windows' text mode
    done = exe("replay", "-", "--image", "-", input=capture.read_bytes())
    (tmp_path / "piped.png").write_bytes(done.stdout)
    assert pixels(tmp_path / "piped.png") == native.result(capture)[0]


def test_an_output_is_replaced_and_an_input_is_not(exe, native, tmp_path):
    (tmp_path / "old.png").write_text("old")
    assert exe("replay", "four-grays.spi", "--image", "old.png").returncode == 0
    assert pixels(tmp_path / "old.png") == native.result("four-grays.spi")[0]
    assert not list(tmp_path.glob(".epdemu*"))
    done = exe("replay", "four-grays.spi", "--report", ".\\FOUR-GRAYS.SPI")
    assert done.returncode == 2 and b"is an input too" in done.stderr


@pytest.mark.parametrize("command", ["view", "run", "arduino", "avr"])
def test_a_command_that_it_lacks_points_to_the_page(exe, command):
    done = exe(command, "x")
    assert done.returncode == 2
    assert f"this build has no '{command}'".encode() in done.stderr
    assert b"epdemu.html" in done.stderr


def test_the_examples_run_on_the_dll(exe, native, build, root, tmp_path):
    shutil.copy(build / "windows/epdemu.dll", tmp_path)
    for name, folder in (("findings", "session"), ("driver", "hosts/library")):
        subprocess.run(["x86_64-w64-mingw32-gcc", f"-I{build}/windows/include",
                        *(root / "frontend" / folder / "example").glob("*.c"),
                        f"-L{build}/windows", "-l:libepdemu.dll.a", "-o", tmp_path / f"{name}.exe"],
                       check=True)
    assert exe(program="driver.exe").returncode == 0
    done = exe(program="findings.exe", input=(tmp_path / "mistake-no-lut.spi").read_bytes())
    assert done.returncode == 1 and b"[no-lut]" in done.stdout
