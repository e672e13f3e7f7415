"""The core's public header and its shape, as a program that links it finds them."""
import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[3]
BUILD = Path(os.environ.get("EPDEMU_BUILD", ROOT / "build"))


def test_the_example_that_opens_the_header_draws_its_stripes(tmp_path):
    header = (ROOT / "emu/epdemu.h").read_text()
    example = re.findall(r"^ \*     (.*)", header[:header.index("The order of calls")], re.M)
    source = tmp_path / "example.c"
    source.write_text("\n".join(
        ["#include <epdemu.h>", "#include <stdio.h>", "int main(void) {", *example, "}\n"]))
    symbols = subprocess.run(["nm", BUILD / "libepdemu.so"], capture_output=True, text=True).stdout
    sanitizers = ["-fsanitize=address,undefined"] if "__asan_init" in symbols else []
    subprocess.run(["gcc", "-Wall", "-Werror", *sanitizers, "-I", ROOT / "emu", source,
                    BUILD / "libepdemu.so", f"-Wl,-rpath,{BUILD}", "-o", tmp_path / "example"],
                   check=True)
    printed = subprocess.check_output([tmp_path / "example"], text=True)
    black, white, seconds = re.fullmatch(r".*: (\d+) (\d+), after (.*) s\n", printed).groups()
    assert int(black) < 30 and int(white) > 225
    assert 1 < float(seconds) < 5


def test_no_files_of_the_core_call_each_other_in_a_circle():
    done = subprocess.run([ROOT / "scripts/check-call-circles", BUILD / "obj/emu",
                           BUILD / "obj/chips"], capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stdout + done.stderr


def test_the_loader_takes_one_private_header_from_the_core():
    included = {name for file in (ROOT / "chips").rglob("*.[ch]")
                for name in re.findall(r'#include "(.*)"', file.read_text())}
    from_core = {name for name in included if (ROOT / "emu" / name).exists()}
    assert from_core == {"epdemu.h", "chip_model.h"}
