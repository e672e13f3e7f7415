"""epdemu convert."""
import json
import shutil
import subprocess

import pytest

from captures.formats import sigrok
from captures.signals import read_session
from drawing import BYTES, COMMANDS, WORDS, drive, notes, shows_picture, words_of


@pytest.fixture
def trace(tmp_path):
    path = tmp_path / "drawing.spi"
    path.write_text("reset\n" + "".join(f"C {code:02x} {data.hex(' ')}\n"
                                        for code, data in COMMANDS))
    return path


@pytest.mark.parametrize("wires", [3, 4])
@pytest.mark.parametrize("ending", ["spi", "vcd", "sr"])
def test_every_output_shows_the_picture(epdemu, tmp_path, trace, ending, wires):
    output = tmp_path / f"out.{ending}"
    epdemu("convert", trace, output, "--output-wires", wires)
    assert not [found for found in shows_picture(epdemu, output)["diagnostics"]
                if found["rule"] == "spi-timing"]
    assert words_of(epdemu, output) == (WORDS if wires == 3 else BYTES)


@pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="sigrok-cli is not installed")
@pytest.mark.parametrize("wires", [3, 4])
@pytest.mark.parametrize("ending, reader", [("sr", []), ("vcd", ["-I", "vcd:downsample=25"])])
def test_sigrok_reads_the_same_words(epdemu, tmp_path, ending, reader, wires):
    epdemu("convert", "-", f"out.{ending}", "--wires", wires, input="C 11 03\nC 44 00 a5\n")
    done = subprocess.run(
        ["sigrok-cli", *reader, "-i", tmp_path / f"out.{ending}", "-A", "spi=mosi-data",
         "-P", f"spi:clk=SCL:mosi=SDA:cs=CS:wordsize={12 - wires}"], capture_output=True, text=True)
    assert done.stdout.split()[1::2] == (
        ["11", "103", "44", "100", "1A5"] if wires == 3 else ["11", "03", "44", "00", "A5"])


def test_busy_and_reads_are_the_emulated_chip_s(epdemu, tmp_path):
    text = "chip ssd1680\nC 1a 19 00\nC 1b\nread 2\nC 22 f7\nC 20\nwait\n"
    wanted = json.loads(epdemu("replay", "-", "--report", "-", input=text, status=None).stdout)
    epdemu("convert", "-", "out.sr", "--output-rate", "16M", input=text)
    signals = read_session(tmp_path / "out.sr")
    rise, fall = signals.channel(signals.names.index("BUSY"))[1]
    assert (fall - rise) / 16 == pytest.approx(wanted["updates"][0]["busy_us"], abs=1)
    assert words_of(epdemu, "out.sr")[3:6] == [0x1b, 0x19, 0x00]


def test_a_capture_keeps_its_own_busy_and_its_missing_lines(epdemu, tmp_path):
    source = sigrok(drive().without("RES"), tmp_path / "in.sr")
    epdemu("convert", source, "middle.spi")
    epdemu("convert", "middle.spi", "out.vcd")
    report = shows_picture(epdemu, tmp_path / "out.vcd")
    assert report["updates"][-1]["captured_busy_us"] == pytest.approx(1.7e6, abs=5)
    assert "no channel for RES#" in notes(report)


def test_other_traffic_converts_too(epdemu):
    dump = epdemu("convert", "-", "-", "--to", "vcd", input="C ae\nC d5 80\nC af\n").stdout
    assert epdemu("decode", "-", "--words", input=dump).stdout.split() == ["AE", "D5", "80", "AF"]


@pytest.mark.parametrize("text, words, message", [
    ("C 12", "out.png", "must end in .spi, .vcd, .sr, .c"),
    ("C 12", "out.sr --to zip", "not one of spi, vcd, sr"),
    ("C 12", "out.sr --output-rate fast", "not a rate"),
    ("C 12\ndelay 99999s\nC 12", "out.sr", "write a .vcd"),
    ("flag dc-unknown\nD 12", "out.sr --wires 3", "D/C# is unknown")])
def test_a_refusal_leaves_the_old_output(epdemu, tmp_path, text, words, message):
    (tmp_path / "out.sr").write_text("old")
    assert message in epdemu("convert", "-", *words.split(), input=text, status=2).stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.sr", "old")]


def test_the_input_is_not_written_over(epdemu, trace):
    before = trace.read_text()
    epdemu("convert", trace, trace, status=2)
    assert trace.read_text() == before
