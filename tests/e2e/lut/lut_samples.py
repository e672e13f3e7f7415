"""LUTs whose times and levels are worked out here from the datasheets' layouts."""
import re

from PIL import Image

EXAMPLE = "frontend/lut/examples/ssd1680_luts.h"
VOLTS = [0x17, 0x41, 0xa8, 0x32]

# Black gets 5 frames of VSL and then 20 of VSH1, twice; white gets the opposite levels.
LEVELS = [0x90, 0x60, 0x90, 0x60, 0]


def shared_rows(groups):
    return [byte for level in LEVELS for byte in [level] + [0] * (groups - 1)]


def own_row(level, groups):
    return [2, level & 0xc0 | 5, level << 2 & 0xc0 | 20, 0, 0, 1, 1] + [0] * 7 * (groups - 1)


LUT_29 = [0x66, 0x99] + [0] * 14 + [0x25, 20] + [0] * 11
LUT_30 = [0x66, 0x99] + [0] * 18 + [0xf5] + [0] * 9
LUT_70 = shared_rows(7) + [5, 20, 0, 0, 1] + [0] * 30
LUT_100 = shared_rows(10) + [5, 20, 0, 0, 1] + [0] * 45
LUT_105 = LUT_100 + [0x22] * 5
LUT_153 = shared_rows(12) + [5, 20, 0, 0, 0, 0, 1] + [0] * 77 + [0x22] * 6 + [0] * 3
LUT_227_1 = sum((own_row(level, 8) for level in (0, 0x90, 0x60, 0x90)), []) + [2, 0, 0]
LUT_227_2 = sum((own_row(level, 6) for level in LEVELS[::-1]), []) + [0] * 14 + [2, 0, 0]


def c_array(values, name="lut"):
    return f"const uint8_t {name}[] PROGMEM = {{\n  " + ", ".join(map(hex, values)) + "\n};\n"


def hex_words(values):
    return " ".join(f"{value:02x}" for value in values)


def result_rows(text):
    """The percentages from white and from black, and the balance, of each row."""
    return [tuple(map(float, row))
            for row in re.findall(r"\((\d+)%\) .*\((\d+)%\) +(\S+) Vs", text)]


def pixels_of(path):
    with Image.open(path) as picture:
        return picture.convert("RGB")
