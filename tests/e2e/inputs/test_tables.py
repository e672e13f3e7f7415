"""Tables of commands in a driver's source."""
import pytest

from drawing import BYTES, COMMANDS, INIT, WORDS, commands_in, converted

SENT = [(0x12, b"")] + INIT + [(0x22, b"\xf7"), (0x20, b"")]


def listed(data):
    return "".join(f"0x{byte:02X}, " for byte in data)


def escaped(data):
    return 'b"' + "".join(f"\\x{byte:02x}" for byte in data) + '"'


def table(entry, head="static const uint8_t init[] PROGMEM = {", tail="};", commands=SENT):
    return "\n".join([head, *(f"  {entry(code, data)}" for code, data in commands), tail, ""])


def in_python(entry, brackets="()"):
    return table(entry, f"_START_SEQUENCE = {brackets[0]}", brackets[1])


SHAPES = {
    "Adafruit_EPD": table(lambda c, d: f"0x{c:02X}, {len(d)}, {listed(d)}" + "0xFF, 20," * (not d),
                          tail="0xFE};"),
    "ended by zero": table(lambda c, d: f"0x{c:02X}, {len(d)}, {listed(d)} // cmd {c}",
                           tail="0x00};"),
    "entries counted, with delays": table(
        lambda c, d: f"{c}, {len(d)}{' + DELAY' * (not d)}, {listed(d)}" + "10," * (not d),
        f"#define DELAY 0x80\nconst uint8_t init[] = {{ {len(SENT)},"),
    "count first": table(lambda c, d: f"{len(d) + 1}, 0x{c:02X}, {listed(d)}"
                         + "BUSY_WAIT," * (not d),
                         tail="0x00};"),
    "count of data first": table(lambda c, d: f"{len(d)}, 0x{c:02X}, {listed(d)}"),
    "ESP-IDF's records": table(
        lambda c, d: f"{{0x{c:02X}, {{{listed(d) or 0}}}, {len(d) or '0x80'}}},",
        "DRAM_ATTR static const lcd_init_cmd_t cmds[] = {", "  {0, {0}, 0xff},\n};"),
    "esp_lcd's records": table(
        lambda c,
        d: f"{{0x{c:02X}, {f'(uint8_t []){{{listed(d)}}}' if d else 'NULL'}, {len(d)}, 5}},"),
    "named members": table(lambda c,
                           d: f"{{.cmd = 0x{c:02X}, .len = {len(d)}, .data = {{{listed(d)}}}}},"),
    "padded rows": table(lambda c, d: f"{{0x{c:02X}, {len(d)}, {listed(d.ljust(4, bytes(1)))}}},"),
    "rows with no counts": table(lambda c, d: f"{{0x{c:02X}, {listed(d)}}},"),
    "a line each": table(lambda c, d: f"0x{c:02X}, {listed(d)}"),
    "U8g2": table(lambda c, d: f"U8X8_C(0x{c:03X}), " + "".join(f"U8X8_A(0x{b:03X}), " for b in d)
                  + "U8X8_DLY(20)," * (not d), tail="U8X8_END()\n};"),
    "no equals sign": table(lambda c, d: f"0x{c:02X}, {len(d)}, {listed(d)}", "uint8_t init[] {"),
    "only the rows": table(lambda c, d: f"0x{c:02X}, {len(d)}, {listed(d)}", "", ""),
    "CircuitPython": in_python(lambda c, d: escaped(bytes([c, len(d) or 0x80]) + (d or b"\x14"))
                               + "  # remark"),
    "CircuitPython, two-byte counts": in_python(
        lambda c, d: escaped(bytes([c, 0 if d else 0x80, len(d)]) + (d or b"\x14"))),
    "tuples": in_python(lambda c, d: f"(0x{c:02x}, {escaped(d) if d else None}),", "[]"),
    "lists": in_python(lambda c, d: f"(0x{c:02x}, [{listed(d)}]),"),
    "Rust": table(lambda c, d: f"(0x{c:02x}, &[{listed(d)}]),", "const INIT: &[(u8, &[u8])] = &[",
                  "];"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes(epdemu, shape):
    text = converted(epdemu, SHAPES[shape])
    assert commands_in(text) == SENT
    assert "is read as: " in text


def test_delays_are_kept(epdemu):
    assert "C 12\ndelay 20ms\n" in converted(epdemu, SHAPES["CircuitPython"])
    assert "C 12\ndelay 20ms\n" in converted(epdemu, SHAPES["Adafruit_EPD"])


def test_a_whole_picture(epdemu):
    text = table(lambda c, d: f"0x{c:02X}, {len(d)}, {listed(d)}", commands=COMMANDS)
    assert commands_in(converted(epdemu, text)) == COMMANDS


@pytest.mark.parametrize("words", [BYTES, WORDS])
def test_words_with_no_counts(epdemu, words):
    text = "unsigned char bus_bin[] = {\n" + listed(words) + "\n};\nunsigned int bus_bin_len = 9;\n"
    assert commands_in(converted(epdemu, text)) == COMMANDS


def test_constants_are_worked_out(epdemu):
    text = """#define HEIGHT 296
        #define GATES 0x01
        uint8_t init[] = {GATES, 3, (HEIGHT - 1) % 256, (HEIGHT - 1) >> 8, 0,
                          0x11, 1, 0b11, 0x3C, 1, 5, 0xFE};"""
    assert commands_in(converted(epdemu, text)) == [(1, b"\x27\1\0"), (0x11, b"\3"), (0x3c, b"\5")]
    undefined = text.replace("#define GATES", "#define OTHER")
    assert ":3: 'GATES' is not defined" in epdemu("decode", "-", input=undefined, status=2).stderr


def test_a_driver_with_several_tables(epdemu):
    text = ("import displayio\n" + SHAPES["CircuitPython"]
            + '_STOP_SEQUENCE = b"\\x10\\x81\\x01\\x64"\n'
            "class Panel(EPaperDisplay):\n    def __init__(self, bus):\n"
            "        super().__init__(bus, write_black_ram_command=0x24,\n"
            "                         refresh_display_command=0x20)\n")
    result = converted(epdemu, text)
    assert commands_in(result) == SENT
    assert "the tables are _START_SEQUENCE, _STOP_SEQUENCE" in result
    both = converted(epdemu, text, "--tag", "_START_SEQUENCE,_STOP_SEQUENCE")
    assert commands_in(both) == SENT + [(0x10, b"\1")]


def test_a_wrong_count_is_not_read_in_silence(epdemu):
    text = SHAPES["Adafruit_EPD"].replace("0x45, 4,", "0x45, 3,")
    assert "check its counts" in epdemu("decode", "-", input=text, status=2).stderr


def test_a_delay_of_255_is_half_a_second(epdemu):
    text = SHAPES["CircuitPython"].replace("\\x80\\x14", "\\x80\\xff")
    assert "C 12\ndelay 500ms\n" in converted(epdemu, text)


def test_a_table_that_displays_but_has_no_picture_is_incomplete(epdemu):
    assert "flag lost-words" in converted(epdemu, SHAPES["tuples"])
    only_init = table(lambda c, d: f"{c}, {len(d)}, {listed(d)}", commands=INIT)
    assert "flag lost-words" not in converted(epdemu, only_init)
