"""Packed files, hex dumps and listings, and the files that are no traffic at all."""
import bz2
import gzip
import io
import lzma
import shutil
import subprocess

import pytest
from PIL import Image

from captures import formats
from captures.signals import Host
from drawing import BYTES, COMMANDS, INIT, commands_in, converted, drive, shows_picture

TEXT = "".join(f"C {code:02x} {data.hex(' ')}\n" for code, data in COMMANDS)
BLANK = INIT + [(0x4e, b"\0"), (0x4f, b"\0\0"), (0x24, b"\xff" * 700 + b"ab 12|" + b"\0" * 574),
                (0x22, b"\xf7"), (0x20, b""), (0x10, b"\1")]
LUT = bytes([0x80, 0x48, 0x40] + [0] * 9) * 5 + bytes([10, 0, 0, 0, 0, 0, 1] * 3).ljust(84, b"\0") \
    + b"\x22" * 6 + bytes(3)


def test_gzip(epdemu, tmp_path):
    capture = formats.vcd(drive(), tmp_path / "capture").read_bytes()
    half = len(capture) // 2
    (tmp_path / "packed").write_bytes(gzip.compress(capture[:half], 1)
                                      + gzip.compress(capture[half:], 1))
    shows_picture(epdemu, tmp_path / "packed")
    packed = gzip.compress(TEXT.encode())
    for content, message in [(packed[:-9], "cut short"), (packed[:-8] + bytes(8), "damaged"),
                             (gzip.compress(packed), "gzip twice")]:
        (tmp_path / "bad").write_bytes(content)
        assert message in epdemu("decode", "bad", status=2).stderr


def test_a_long_pipe(epdemu):
    assert commands_in(converted(epdemu, ("#" * 99 + "\n") * 50000 + TEXT)) == COMMANDS


@pytest.mark.parametrize("tool", [
    "hexdump -C", "hexdump", "xxd", "xxd -g1", "xxd -u -c8 -g1", "xxd -a", "xxd -g4", "xxd -p",
    "xxd -i",
    "od", "od -b", "od -x", "od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -An -v -tx1"])
def test_hex_dumps(epdemu, tmp_path, tool):
    if not shutil.which(tool.split()[0]):
        pytest.skip(f"{tool} is not installed")
    (tmp_path / "bus").write_bytes(b"\x12" + b"".join(bytes([code]) + data for code, data in BLANK))
    dump = subprocess.run([*tool.split(), "bus"], cwd=tmp_path, check=True, capture_output=True,
                          text=True).stdout
    assert commands_in(converted(epdemu, dump)) == [(0x12, b"")] + BLANK


def test_a_dump_that_lost_a_row(epdemu):
    rows = [f"{at:08x}  {bytes(BYTES[at:at + 16]).hex(' ')}\n" for at in range(0, len(BYTES), 16)]
    assert commands_in(converted(epdemu, "$ hexdump -C bus\n" + "".join(rows))) == COMMANDS
    done = epdemu("decode", "-", input="".join(rows[:5] + rows[6:]), status=2)
    assert ":6: the offset does not follow" in done.stderr


@pytest.mark.parametrize("kind", ["capture", "trace", "log"])
def test_decode_s_own_listing(epdemu, tmp_path, kind):
    path = tmp_path / "input"
    if kind == "capture":
        formats.sigrok(drive(), path)
    else:
        path.write_text(f"reset\ndelay 10ms\nC 12 wait\n{TEXT}wait\nC 2f read 1\n"
                        if kind == "trace" else TEXT.replace("C ", "cmd 0x"))
    wanted = shows_picture(epdemu, path)
    (tmp_path / "listing").write_text(epdemu("decode", path, "--all").stdout)
    report = shows_picture(epdemu, tmp_path / "listing")
    assert len(report["reads"]) == len(wanted["reads"])
    assert [found["rule"] for found in report["diagnostics"]] == [
        found["rule"] for found in wanted["diagnostics"]]
    assert report["updates"][-1]["busy_us"] == pytest.approx(wanted["updates"][-1]["busy_us"],
                                                             abs=9)
    cut = converted(epdemu, epdemu("decode", path).stdout)
    assert "flag lost-words" in cut and "decode --all" in cut
    assert len(dict(commands_in(cut))[0x24]) == len(dict(COMMANDS)[0x24])


def png():
    stream = io.BytesIO()
    Image.new("1", (8, 8)).save(stream, "PNG")
    return stream.getvalue()


def as_array(data):
    return ", ".join(f"0x{byte:02X}" for byte in data)


OTHERS = {
    "xz": (lzma.compress(TEXT.encode()), "xz -d"),
    "bzip2": (bz2.compress(TEXT.encode()), "packed with bzip2"),
    "PNG": (png(), "a PNG picture"),
    "Logic 1": (b"\x7f\x01\x0a\x01\x0aData save2" + bytes(64), "Export Data"),
    "binary LUT": (LUT, "epdemu lut"),
    "LUT header": (f"#include <stdint.h>\nconst uint8_t fast[153] = {{{as_array(LUT)}}};".encode(),
                   ":2: this looks like a LUT of 153 bytes"),
    "LUT as a list": (as_array(LUT).encode(), "epdemu lut"),
    "LUT in decimal": (", ".join(map(str, LUT)).encode(), "epdemu lut"),
    "devicetree": (f"partial {{\n  lut = [{LUT.hex(' ')}];\n}};".encode(), "epdemu lut"),
    "picture array": (f"const uint8_t logo[] = {{{as_array(range(200))}}};".encode(),
                      "'logo' is no table of SSD16xx commands"),
    "decoded I2C": (b"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
                    b"0.1,0,0x3C,0x00,Write,ACK\n",
                    "I2C, not SPI"),
    "decoded UART": (b"uart-1: 48\nuart-1: 69\n", "UART, not SPI"),
    "panel file": (b'{"chip": "ssd1680"}', "give it to --panel"),
    "prose": (b"Hello,\nmy panel is blank.\n", "no line names a command"),
    "empty": (b"", "holds no commands or data"),
    "only remarks": (b"# nothing\ndelay 1s\n", "holds no commands or data"),
}


@pytest.mark.parametrize("name", OTHERS)
def test_other_files_are_named(epdemu, tmp_path, name):
    content, message = OTHERS[name]
    (tmp_path / "input").write_bytes(content)
    assert message in epdemu("replay", "input", status=2).stderr


def i2c():
    host = Host()
    host.set("SDA", 1)
    host.set("SCL", 1, 100)
    for frame in (b"\x78\x00\xae", b"\x78\x40" + bytes(range(0, 250, 7))):
        host.set("SDA", 0, 30)
        for bit in "".join(f"{byte:08b}0" for byte in frame) + "0":
            host.set("SCL", 0, 10)
            host.set("SDA", int(bit), 20)
            host.set("SCL", 1, 30)
        host.set("SDA", 1, 500)
    return host.signals().keep(["SCL", "SDA"])


def uart():
    host = Host()
    host.set("SDA", 1, 1000)
    for byte in b"EPD init done, drawing\r\n":
        for bit in f"0{f'{byte:08b}'[::-1]}1":
            host.set("SDA", int(bit), 208)
    return host.signals()


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("bus, message", [(i2c, "looks like I2C"), (i2c, "address 0x3c"),
                                          (uart, "at about 115385 baud")])
def test_other_buses_are_named(epdemu, tmp_path, bus, message, named):
    path = formats.logic2_csv(bus() if named else bus().unnamed(1), tmp_path / "capture")
    assert message in epdemu("replay", path, status=2).stderr


def test_an_option_that_the_reader_cannot_use(epdemu):
    said = epdemu("decode", "-", "--cs", "3", "--spi-mode", "1", input=TEXT).stdout
    assert "--cs, --spi-mode have no effect on how this input (trace text) is read" in said


def test_dumps_may_follow_each_other(epdemu):
    text = "".join(f"{at:04x}: {bytes(part[at:at + 16]).hex(' ')}\n"
                   for part in (BYTES[:100], BYTES[100:]) for at in range(0, len(part), 16))
    assert commands_in(converted(epdemu, text)) == COMMANDS


def test_a_listing_shows_whether_reset_was_recorded(epdemu):
    for opening, unknown in [("reset\n", False), ("", True)]:
        listing = epdemu("decode", "-", "--all", input=opening + TEXT).stdout
        assert ("flag reset-unknown" in converted(epdemu, listing)) == unknown
