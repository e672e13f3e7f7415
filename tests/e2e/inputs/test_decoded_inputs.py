"""Inputs that hold words and not signals: analyzers' exports, raw streams and firmware logs."""
import struct

import pytest

from drawing import BYTES, COMMANDS, WORDS, commands_in, converted, notes, shows_picture, words_of


def table(header, row):
    """`row` takes a word's number, its time in seconds, its byte and its D/C#."""
    return header + "".join(row(index, 0.5 + index * 2e-6, word & 0xff, word >> 8) + "\n"
                            for index, word in enumerate(WORDS))


def log(command, data, joiner="\n"):
    return "".join(command % code + "".join(joiner + data % byte for byte in values) + "\n"
                   for code, values in COMMANDS)


LOGIC2 = 'name,type,start_time,duration,"mosi","miso"\n"SPI","enable",0.4,0.000000042,,\n'
PACKETS = "Time [s],Packet ID,MOSI,MISO\n"
EXPORTS = {
    "Logic 2, D/C# on MISO": table(LOGIC2, lambda n, t, byte, dc:
                                   f'"SPI","result",{t:.9f},2e-6,0x{byte:02X},0x{255 * dc:02X}'),
    "Logic 2, two analyzers": table(LOGIC2, lambda n, t, byte, dc:
                                    f'"SD","result",{t:.9f},0.000002,0x{n % 7:02X},\n'
                                    f'"EPD","result",{t:.9f},0.000002,0x{byte:02X},'),
    "packets": table(PACKETS, lambda n, t, byte, dc: f"{t:.8e},0,0x{byte:02X},"),
    "packets in decimal": table(PACKETS, lambda n, t, byte, dc: f"{t:.9f},,{byte | dc << 8},"),
    "packets with no header": table("", lambda n, t, byte, dc: f"{t:.9f},0,0x{byte:02X},0xFF"),
    "Logic 1 list": table("Time [s], Analyzer Name, Decoded Protocol Result\n",
                          lambda n, t, byte, dc:
                          f"{t:.15f},SPI,MOSI: 0x{dc}{byte:02X};  MISO: 0x000"),
    "DSView": table("Id,Time[ns],0:SPI: MISO data,0:SPI: MOSI data\n",
                    lambda n, t, byte, dc: f"{n},{t * 1e9:.2f},00,{byte:02X}"),
}
OTHER_TEXT = {
    "PulseView": table("", lambda n, t, byte, dc:
                       f"{n * 9}-{n * 9 + 8} SPI: MISO data: {255 * dc:02X}\n"
                       f"{n * 9}-{n * 9 + 1} SPI: MOSI bits: 1\n"
                       f"{n * 9}-{n * 9 + 8} SPI: MOSI data: {byte:02X}"),
    "sigrok-cli": table("", lambda n, t, byte, dc: f"spi-1: {byte | dc << 8:02X}"),
    "sigrok-cli transfers": "".join(f"spi-1: {(bytes([code]) + data).hex(' ')}\n"
                                    for code, data in COMMANDS),
    "hex words": " ".join(f"{word:03x}" for word in WORDS),
    "C array": ", ".join(f"0x{byte:02X}" for byte in BYTES),
    "log, a byte a line": log("CMD 0x%02X", "DATA 0x%02X"),
    "log in bare hex": log("command: %x", "data: %x"),
    "log in decimal": log("cmd %d", "data %d"),
    "log of ESP-IDF": "I (31) boot: ESP-IDF v5\n"
                      + log("\x1b[0;32mI (99) epd: cmd=0x%02x", "0x%02x", " "),
    "log of calls": log("12:00:01.250 -> EPD_SendCommand(0x%02X);", "EPD_SendData(0x%02X);"),
    "log of letters": log("C: %02X", "D: %02X"),
    "log of D/C#": log("dc=0 %02x", "dc=1 %02x"),
}
NINE_BITS = "".join(f"{word:09b}" for word in WORDS)
STREAMS = {
    "low byte first": struct.pack(f"<{len(WORDS)}H", *WORDS),
    "high byte first": struct.pack(f">{len(WORDS)}H", *WORDS),
    "packed end to end": bytes(int(NINE_BITS[at:at + 8].ljust(8, "0"), 2)
                               for at in range(0, len(NINE_BITS), 8)),
    "8-bit words": bytes(BYTES),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("name", EXPORTS | OTHER_TEXT)
def test_text_inputs(epdemu, tmp_path, name, encoding):
    path = tmp_path / "input"
    path.write_text((EXPORTS | OTHER_TEXT)[name], encoding,
                    newline="\r\n" if encoding == "utf-16" else "\n")
    shows_picture(epdemu, path)


@pytest.mark.parametrize("name", EXPORTS)
def test_exports_after_a_spreadsheet(epdemu, tmp_path, name):
    path = tmp_path / "input"
    path.write_text("Panel test\n\n" + EXPORTS[name].replace(",", ";").replace(".", ",").lower())
    shows_picture(epdemu, path)


@pytest.mark.parametrize("name", STREAMS)
def test_raw_streams(epdemu, tmp_path, name):
    path = tmp_path / "input"
    path.write_bytes(STREAMS[name])
    assert name in notes(shows_picture(epdemu, path))


def test_where_dc_came_from_is_said(epdemu):
    listing = epdemu("decode", "-", input=EXPORTS["Logic 2, D/C# on MISO"]).stdout
    assert "recorded as MISO" in listing
    assert "inferred from command lengths" in epdemu("decode", "-", input=EXPORTS["packets"]).stdout


def test_sample_numbers_become_times(epdemu):
    listing = epdemu("decode", "-", "--sample-rate", "9k", input=OTHER_TEXT["PulseView"]).stdout
    assert "0.004000 s  C 11 03" in listing


def test_the_ascii_radix(epdemu, tmp_path):
    (tmp_path / "input").write_text(LOGIC2 + "".join(
        f'"SPI","result",{time},0.000002,"{cell}",\n'
        for time, cell in enumerate(["7", " ", ",", "\\0", "A"], 1)))
    assert bytes(words_of(epdemu, "input")) == b"7 ,\0A"


@pytest.mark.parametrize("text, message", [
    (PACKETS + "1,0,0x12,\n0.5,0,0x13,\n", ":3: the time runs backwards"),
    (PACKETS + "1,0,0x1234,\n", ":2: a word of more than 9 bits"),
    (PACKETS + "1,0,0x12,\n2,0,q,\n", ":3: some words are numbers and some are characters"),
    (PACKETS + "soon,0,0x12,\n", ":2: 'soon' is not a time"),
    (LOGIC2 + '"SPI","result",1,0.1,".",\n', ":3: a word that is not a number"),
    ("spi-1: 22\nspi-1: F7\nspi-1: 22 F7\n", ":3: words and transfers are mixed"),
    ("12 01 27 01\n00 zz\n", ":2: 'zz' is not a hex word"),
    ("cmd 0x12\ncmd 0x24\ndata 0x123\n", ":3: '0x123' is not a byte"),
    ("cmd 0x24\ndata 0xff*99999999999999\n", "past the limit"),
    ("cmd 0x32\ndata 0x00 0x01 ...\n", ":2: the data is cut short"),
    ("cmd 3c\ndata 255\n", "has hex without 0x")])
def test_what_is_ambiguous_is_named(epdemu, text, message):
    assert message in epdemu("decode", "-", input=text, status=2).stderr


def test_a_very_long_line(epdemu):
    listing = epdemu("decode", "-", input="cmd 0x24 " + "ff " * 1_000_000).stdout
    assert "C 24 ff*1000000" in listing


def test_a_log_that_gives_only_a_picture_s_length(epdemu):
    text = "cmd 0x24\ndata 4000 bytes\ncmd 0x22 0xf7\ncmd 0x20\n"
    listing = epdemu("decode", "-", input=text).stdout
    assert "leaves out picture data" in listing and "ff*4000" in listing


@pytest.mark.parametrize("shape", ["02X", "x"])
def test_an_export_in_hex_with_no_prefix(epdemu, tmp_path, shape):
    (tmp_path / "input").write_text(
        table(PACKETS + "s,,,\n", lambda n, t, byte, dc: f"{t:.9f},0,{byte:{shape}},00"))
    assert words_of(epdemu, "input") == BYTES


@pytest.mark.parametrize("lost", [2, 3, 6, 9, 14])
def test_an_export_cut_in_its_last_row(epdemu, lost):
    text = table(PACKETS, lambda n, t, byte, dc: f"{t:.9f},0,0x{byte:02X},0x{255 * dc:02X}")
    result = converted(epdemu, text[:-lost])
    assert "flag ends-early" in result and commands_in(result) == COMMANDS[:-1]
    assert commands_in(converted(epdemu, text[:-1])) == COMMANDS


def test_dc_on_miso_counts_at_the_last_bit(epdemu):
    """A slow host lowers D/C# during a command's first bits."""
    text = table(PACKETS, lambda n, t, byte, dc:
                 f"{t:.9f},0,0x{byte:02X},0x{0xff if dc else 0xc0 * (n % 2):02X}")
    assert commands_in(converted(epdemu, text)) == COMMANDS
