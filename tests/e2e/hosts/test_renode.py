"""What epdemu asks of Renode, with a stand-in for it. check_renode.py has the real one."""
import struct

import pytest

PANEL = ("--panel", "gdey0154d67")


@pytest.fixture
def run(epdemu, tmp_path):
    """Runs an ELF header; the stand-in prints its commands and the wiring, as a failure would."""
    stand_in = tmp_path / "renode"
    stand_in.write_text('#!/bin/sh\necho "$*" | tr ";" "\\n"; cat wiring.repl\n')
    stand_in.chmod(0o755)

    def start(entry, *words, tail=b"", renode=stand_in):
        header = b"\x7fELF\1\1\1".ljust(16, b"\0") + struct.pack("<HHII", 2, 40, 1, entry)
        (tmp_path / "a.elf").write_bytes(header.ljust(52, b"\0") + tail)
        return epdemu("run", "a.elf", *PANEL, *words, status=2, env={"RENODE": str(renode)}).stderr
    return start


def test_the_processor_is_told_from_the_file(run):
    assert "epdemu/stm32f103.repl" in run(0x08000101)
    assert "epdemu/stm32f4.repl" in run(0x08000101, tail=b"7E-M\0")
    assert "epdemu/nrf52840.repl" in run(0x101)
    assert "epdemu/stm32f4.repl" in run(0x101, "--board", "STM32F411CE")
    assert "runs from its source" in run(0x10000101)


def test_the_options_become_the_platforms_wiring(run):
    asked = run(0x08000101, "--clock", "PB13", "--data", "pb15", "--busy", "PC7", "--reset", "none")
    assert "Epdemu.Panel @ spi2" in asked and "Busy -> gpioC@7" in asked
    assert "gpioA:\n    4 -> panel@0" in asked and "panel@2" not in asked
    assert "gpio0:\n    5 -> panel@1" in run(0x101, "--dc", "P0.05")


def test_what_cannot_work_is_refused(run):
    assert "use PA0 to PG15" in run(0x08000101, "--cs", "4")
    assert "--press does not apply" in run(0x08000101, "--press", "PA0@1")
    assert "conda-forge renode-cli" in run(0x08000101, renode="no-such-program")
