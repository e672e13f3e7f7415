"""The help, the lists of chips and panels, the man page and the shell completion."""
import re
import shlex
import subprocess

import pytest


def test_no_command_or_a_mistyped_one(epdemu):
    assert "usage: epdemu COMMAND" in epdemu(status=2).stderr
    assert "did you mean 'replay'?" in epdemu("repaly", status=2).stderr
    assert "put 'view' or 'replay' first" in epdemu("capture.sr", status=2).stderr
    assert re.fullmatch(r"epdemu \d+\.\d+\.\d+\n", epdemu("--version").stdout)


def test_chips_and_panels_list_every_file(epdemu, root):
    for command, folder in (("chips", "chips"), ("panels", "chips/panels")):
        listed = [line.split()[0] for line in epdemu(command).stdout.splitlines()[1:]]
        assert sorted(listed) == sorted(path.stem for path in (root / folder).glob("*.json"))
    assert re.search(r"ssd1683 +400 +300 +227 ", epdemu("chips").stdout)


def test_panels_can_be_searched(epdemu):
    found = epdemu("panels", "400x300", "BWR").stdout
    assert "gdey042z98" in found and "gdey042t81" not in found
    assert "gdey042t81" in epdemu("panels", "gdey042t18", status=2).stderr


def test_the_man_page_has_every_command_and_option(epdemu, build):
    page = (build / "epdemu.1").read_text().replace("\\-", "-")
    commands = re.findall(r"^  ([a-z]+) ", epdemu("help").stdout, re.MULTILINE)
    assert "replay" in commands
    for command in commands:
        section = re.search(rf"^epdemu {command}\b(.*?)^\.S[SH]", page, re.MULTILINE | re.DOTALL)
        for option in re.findall(r"^  (--[a-z0-9-]+)", epdemu(command, "-h").stdout, re.MULTILINE):
            assert f"\\fB{option}\\fR" in section[1], (command, option)


@pytest.mark.parametrize("words, expected", [
    (["rep"], ["replay"]),
    (["replay", "my"], ["my trace.spi"]),
    (["replay", "x", "--stri"], ["--strict"]),
    (["replay", "--panel", "gdey042"], ["gdey042t81", "gdey042z98"]),
    (["replay", "--chip", "=", "ssd1675"], ["ssd1675a", "ssd1675", "ssd1675b"]),
    (["replay", "--panel", "epd2in13_v4"], ["epd2in13_v4"]),
    (["convert", "--to", "v"], ["vcd"]),
    (["convert", "--to", "ssd"], []),
    (["replay", "--allow", "no-l"], ["no-lut"]),
    (["replay", "--cs-active", ""], ["low", "high"]),
    (["replay", "--zoom", ""], []),
    (["help", "pan"], ["panels"]),
])
def test_completion(build, tmp_path, words, expected):
    (tmp_path / "my trace.spi").touch()
    script = (f'source "$0"; COMP_WORDS=(epdemu {shlex.join(words)}); COMP_CWORD={len(words)}; '
              '_epdemu; for word in "${COMPREPLY[@]}"; do echo "$word"; done')
    done = subprocess.run(["bash", "-c", script, build / "epdemu.bash"], cwd=tmp_path,
                          capture_output=True, text=True, check=True)
    assert done.stdout.splitlines() == expected
