"""Firmware logs in many shapes: each is read rightly or refused, and what is left out is said."""
import pytest

from drawing import COMMANDS, PLANE, commands_in, converted


def rows(data, size=16):
    return [(at, data[at:at + size]) for at in range(0, len(data), size)]


def gutter(row):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)


def log(command, row, size=16):
    """`command` formats a code and its data, and `row` an offset and some of that data."""
    return "".join(command(code, data) + "\n"
                   + "".join(row(*part) + "\n" for part in rows(data, size))
                   for code, data in COMMANDS)


def one_line(shape):
    return "".join(shape(code, data) + "\n" for code, data in COMMANDS)


def idf(code, _):
    return f"I (310) epd: cmd 0x{code:02x}"


def plain(code, _):
    return f"CMD {code:02x}"


SHAPES = {
    "letters on one line": one_line(lambda c, d: f"C: {c:02X}" + f" D: {d.hex(' ')}" * bool(d)),
    "letters with no colon": one_line(lambda c, d: f"[epd] C {c:02X}"
                                      + f" D {d.hex(' ')}" * bool(d)),
    "letters with =": one_line(lambda c, d: f"c=0x{c:02x}" + "".join(f" d=0x{b:02x}" for b in d)),
    "unpadded hex": log(lambda c, _: f"command: {c:X}",
                        lambda _, row: " ".join(f"{byte:X}" for byte in row)),
    "ESP_LOG_BUFFER_HEX": log(idf, lambda _, row: f"I (311) epd: {row.hex(' ')} "),
    "ESP_LOG_BUFFER_HEXDUMP": log(idf, lambda at, row: f"I (311) epd: 0x{0x3ffb4280 + at:x}   "
                                  f"{row[:8].hex(' '):23}  {row[8:].hex(' '):23}  |{gutter(row)}|"),
    "Zephyr's hex dump": log(lambda c, d: f"[00:00:00.012,000] <dbg> epd: cmd 0x{c:02x}"
                             + "\n[00:00:00.012,000] <dbg> epd: data" * bool(d),
                             lambda _, row: f"{'':30}{row.hex(' '):48} |{gutter(row)}"),
    "offsets": log(plain, lambda at, row: f"DATA {at:04x}: {row.hex(' ')}"),
    "characters with no bars": log(plain, lambda at,
                                   row: f"{at:08x}: {row.hex(' '):47}  {gutter(row)}"),
    "pasted from a web page": "```text\n"
    + log(plain, lambda _, row: f"DATA {row.hex(' ')}").replace(
        " ", "\xa0") + "```\n",
    "after a boot loader's noise": "\0r\x7fl\0\x1c#|\0\n" + log(plain, lambda _, row: row.hex(" ")),
    "values in brackets": one_line(lambda c, d: f"CMD[0x{c:02x}] DATA[{','.join(map(hex, d))}]"),
    "counts of arguments": one_line(lambda c, d: f"cmd 0x{c:02x}, {len(d)} args: {d.hex(' ')}"),
    "a keyword for arguments": one_line(lambda c, d: f"cmd {c:02x} args {d.hex(' ')}"),
    "counts in brackets": one_line(lambda c, d: f"cmd 0x{c:02x} [{len(d)}] {d.hex(' ')}"),
    "arrows": one_line(lambda c, d: f"cmd 0x{c:02x} <- {d.hex(' ')}"),
    "both bases": log(lambda c, _: f"Command {c} (0x{c:02X})",
                      lambda _, row: f"Data {row[0]} (0x{row.hex()})", 1),
    "numbered lines": log(lambda c, _: f"12: cmd 0x{c:02x}", lambda _,
                          row: f"13: data {row.hex(' ')}"),
    "D/C# in parentheses": log(lambda c, _: f"SPI TX (DC=0): {c:02x}",
                               lambda _, row: f"SPI TX (DC=1): {row.hex(' ')}"),
    "calls in Python": log(lambda c, _: f"self.send_command(0x{c:02X})",
                           lambda _, row: f"self.send_data({row[0]})", 1),
    "decimal offsets": log(plain, lambda at, row: f"DATA {at}: {row.hex(' ')}"),
    "offsets in brackets": log(plain, lambda at, row: f"data[{at}]: {row.hex(' ')}"),
    "hex offsets in brackets": log(plain, lambda at, row: f"data [{at:04x}] {row.hex(' ')}"),
    "offsets after @": log(plain, lambda at, row: f"data @0x{at:04x} {row.hex(' ')}"),
    "indexed bytes": log(plain, lambda at, row: f"data[{at}] = 0x{row.hex()}", 1),
    "lengths in brackets": one_line(lambda c, d: f"cmd {c:02x} data[{len(d)}]: {d.hex(' ')}"),
    "a length and no keyword": one_line(lambda c, d: f"cmd 0x{c:02x} len {len(d)}: {d.hex(' ')}"),
    "Arduino-ESP32": log(lambda c, _: f"[  1234][D][epd.cpp:41] sendCommand(): 0x{c:02x}",
                         lambda _, row: f"[  1234][D][epd.cpp:48] sendData(): 0x{row.hex()}", 1),
    "ESPHome": one_line(lambda c, d: f"[10:15:01.120][V][epaper_spi:071]: Command: 0x{c:02X}"
                        + f", Length: {len(d)}, Data: {d.hex('.').upper()}" * bool(d)),
    "Python's logging": one_line(lambda c, d: f"DEBUG:epd.driver:command 0x{c:02x} data {d!r}"),
    "Linux's mipi_dbi": one_line(lambda c, d: f"[   12.345678] [drm:mipi_dbi_command] cmd={c:02x}"
                                 + f", par={d.hex(' ')}" * bool(d)),
    "a lower layer's data": log(idf, lambda _, row: f"D (311) spi: data {row.hex(' ')}"),
    "labels of functions": one_line(lambda c, d: f"{'init' if c < 0x20 else 'draw'}: cmd 0x{c:02x} "
                                    + d.hex(' ')),
    "calls in decimal": log(lambda c, _: f"  SendCommand(0x{c:02X}); /* step 1 */",
                            lambda _, row: f"  SendData({row[0]});", 1),
    "announced twice": log(lambda c, _: f"sending command 0x{c:02x}\ncmd 0x{c:02x}",
                           lambda _, row: f"data {row.hex(' ')}"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes(epdemu, shape):
    text = converted(epdemu, SHAPES[shape])
    assert commands_in(text) == COMMANDS
    assert f"read as {len(COMMANDS)} commands and" in text and "lost-words" not in text


def inserted(text, after, lines):
    """Also returns where the lines went, as a note gives it."""
    before = text[:text.index("\n", text.index(after)) + 1]
    first, count = before.count("\n") + 1, lines.count("\n") + 1
    place = f"(line {first})" if count == 1 else f"(lines {first}-{first + count - 1})"
    return before + lines + "\n" + text[len(before):], place


TAGGED = log(idf, lambda _, row: f"I (311) epd: data {row.hex(' ')}")
UNTAGGED = log(plain, lambda _, row: f"DATA {row.hex(' ')}")
CALLS = log(lambda c, _: f"  SendCommand(0x{c:02x});", lambda _, row: f"  SendData(0x{row.hex()});",
            1)


@pytest.mark.parametrize("text, after, lines, said", [
    (TAGGED, "cmd 0x24", "D (120) mqtt: data 12", "values tagged mqtt"),
    (TAGGED, "cmd 0x24", "I (120) wifi: 24 0a c4 11 22 33", "values tagged wifi"),
    (TAGGED, "cmd 0x24", "D (9) sdmmc: cmd 0x11 arg 0x00\nD (9) sdmmc: cmd 0x12", "tagged sdmmc"),
    (UNTAGGED, "CMD 24", "sensor data 25", "in other words"),
    (UNTAGGED, PLANE[:16].hex(" "), "sensor data 25", "in other words"),
    (UNTAGGED, "DATA 03", "temp data 25", "in other words"),
    (UNTAGGED, "CMD 20", "sensor data: 23.5", "name no command or data"),
    (TAGGED, "cmd 0x24", "Received data: 42", "values tagged none"),
    (TAGGED, "cmd 0x20", "I (2) epd: cmd 0x20 took 2700 ms", "only speak again"),
    (TAGGED, "cmd 0x20", "I (2) epd: cmd 0x22 done", "only speak again"),
    (TAGGED, "cmd 0x20", "I (2) epd: cmd 0x20: 27 ms", "only speak again"),
    (TAGGED, "cmd 0x20", "I (2) epd: 27", "not marked as command or data"),
    (TAGGED, "cmd 0x24", "I (2) epd: 27", "not marked as command or data"),
    (TAGGED, "cmd 0x20", "I (2) epd: waiting for cmd 0x20", "name no command or data"),
    (CALLS, "Command(0x4f", "/* SendCommand(0x21);\n  SendData(0x08); SendData(0x00); */",
     "comments"),
    (CALLS, "Command(0x4f", "  // SendData(0x08);", "comments")],
    ids=lambda value: "log" if len(value) > 99 else None)
def test_lines_that_are_not_traffic(epdemu, text, after, lines, said):
    text, place = inserted(text, after, lines)
    result = converted(epdemu, text)
    assert commands_in(result) == COMMANDS
    assert any(said in line and place in line for line in result.splitlines())


def test_dead_code(epdemu):
    text, _ = inserted(CALLS, "Command(0x4f", "#if 0\n  SendData(0x08);\n#endif")
    assert commands_in(converted(epdemu, text)) == COMMANDS


def test_the_same_command_twice_is_sent_twice(epdemu):
    assert commands_in(converted(epdemu, "cmd 0x20\ncmd 0x20\n")) == [(0x20, b"")] * 2
    only_reports = "cmd 0x22 0xf7 took 1 ms\ncmd 0x20 took 2700 ms\ncmd 0x20 took 900 ms\n"
    assert commands_in(converted(epdemu, only_reports)) == [(0x22, b"\xf7"), (0x20, b""),
                                                            (0x20, b"")]


def test_tags_can_be_chosen(epdemu):
    text, _ = inserted(TAGGED, "cmd 0x20", "I (9) other: cmd 0x10 0x01")
    assert commands_in(converted(epdemu, text, "--tag", "other")) == [(0x10, b"\1")]
    assert commands_in(converted(epdemu, text, "--tag", "epd,other")) == COMMANDS + [(0x10, b"\1")]
    assert "the tags are epd, other" in epdemu("decode", "-", "--tag", "x", input=text,
                                               status=2).stderr


@pytest.mark.parametrize("line", [
    "--- 3 messages dropped ---", "[ 1.500000] epd_write: 12 callbacks suppressed", "...",
    "last message repeated 5 times", "<truncated>", "W (5) log: Logs dropped (2)"])
def test_lost_lines_are_blamed_on_the_log(epdemu, line):
    text, place = inserted(TAGGED, "cmd 0x24", line)
    result = converted(epdemu, text)
    assert "flag lost-words" in result
    assert f"the log lost lines, so commands or data may be missing {place}" in result


@pytest.mark.parametrize("shape", ["offsets", "ESP_LOG_BUFFER_HEX"])
def test_line_noise_is_blamed_on_the_log(epdemu, shape):
    row = PLANE[32:48].hex(" ")
    result = converted(epdemu, SHAPES[shape].replace(row, row[:15] + "~" + row[15:]))
    assert "flag lost-words" in result and "as line noise makes" in result


def picture_of(text):
    return dict(commands_in(text))[0x24]


def test_offsets_show_lost_and_repeated_rows(epdemu):
    lines = SHAPES["offsets"].splitlines(True)
    at = lines.index(f"DATA 0020: {PLANE[32:48].hex(' ')}\n")
    result = converted(epdemu, "".join(lines[:at] + lines[at + 2:]))
    assert "flag lost-words" in result
    assert picture_of(result) == PLANE[:32] + b"\xff" * 32 + PLANE[64:]
    result = converted(epdemu, "".join(lines[:at] + ["*\n"] + lines[at + 2:]))
    assert "flag lost-words" not in result
    assert picture_of(result) == PLANE[:16] + PLANE[16:32] * 3 + PLANE[64:]


def test_a_picture_that_is_not_logged_is_not_the_firmware_s_fault(epdemu):
    text = one_line(lambda c, d: f"Command: 0x{c:X}" + f"\nData: {d.hex(' ')}" * (0 < len(d) < 9))
    result = converted(epdemu, text)
    assert "leaves out picture data" in result and "flag lost-words" in result


@pytest.mark.parametrize("lines, message", [
    ("  for (i = 0; i < 4000; i++)\n    SendData(0xff);", ":3: whether and how often"),
    ("  for (i = 0; i < 4000; i++) SendData(0xff);", "depends on line 2"),
    ("  if (fast)\n  {\n    SendData(0xc7);\n  }", ":4: whether and how often"),
    ("#ifdef A\n  SendData(0xc7);\n#else\n  SendData(0xf7);\n#endif", "depends on line 4"),
    ("  SendData(128-1);", ":2: 'SendData(128-1);' does not give"),
    ("  SendData(2*8);", "does not give its bytes"),
    ("  SendData(a);", "does not give its bytes"),
    ("  /* SendData(0x01);", "ends inside a comment")])
def test_source_that_cannot_be_followed(epdemu, lines, message):
    text = f"  SendCommand(0x24);\n{lines}\n  SendCommand(0x20);\n"
    assert message in epdemu("decode", "-", input=text, status=2).stderr


def test_a_wait_loop_between_calls(epdemu):
    text = "  SendCommand(0x12);\n  while (busy()) {\n    delay(10);\n  }\n  SendCommand(0x20);\n"
    assert commands_in(converted(epdemu, text)) == [(0x12, b""), (0x20, b"")]


def test_white_stands_in_for_each_plane(epdemu):
    text = converted(epdemu, "cmd 0x24, 16 bytes\ncmd 0x26, 16 bytes\n")
    assert commands_in(text) == [(0x24, b"\xff" * 16), (0x26, bytes(16))]


def test_repeats(epdemu):
    text = ("cmd 0x24\ndata 0xff x2\ndata 0x00 (3 times)\n"
            "data 0xaa repeated 2 times\ndata 0x55 (x2)\n")
    assert picture_of(converted(epdemu, text)) == bytes.fromhex("ffff 000000 aaaa 5555")


def test_numbers_that_cannot_all_be_data(epdemu):
    text = one_line(lambda c, d: f"cmd 0x{c:02x} {d.hex(' ')} 11 12 13 14")
    assert ":1: this command, like most" in epdemu("decode", "-", input=text, status=2).stderr
    assert "more bytes than any chip takes" in converted(epdemu, text, "--format", "log")
