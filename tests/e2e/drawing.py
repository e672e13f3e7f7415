"""A small picture, the commands that draw it, and the check that an input shows it."""
import json

import numpy as np
from PIL import Image

from captures.boards import actions_of, commands_of
from captures.signals import Host

WIDTH, HEIGHT = 80, 128
PLANE = np.random.default_rng(4).integers(0, 256, WIDTH * HEIGHT // 8, np.uint8).tobytes()
INIT = [(0x01, bytes([HEIGHT - 1, 0, 0])), (0x11, b"\x03"), (0x44, bytes([0, WIDTH // 8 - 1])),
        (0x45, bytes([0, 0, HEIGHT - 1, 0])), (0x3c, b"\x05"), (0x18, b"\x80")]
DRAW = [(0x4e, b"\0"), (0x4f, b"\0\0"), (0x24, PLANE), (0x22, b"\xf7"), (0x20, b"")]
COMMANDS = INIT + DRAW
WORDS = [word for code, data in COMMANDS for word in (code, *(0x100 | byte for byte in data))]
BYTES = [word & 0xff for word in WORDS]
REAL_BUSY = 1.7


def drive(host=None, between=lambda host: None, reset=lambda host: host.pulse("RES", 0, 0.002)):
    """The whole session of a panel whose update takes REAL_BUSY seconds."""
    host = host or Host()
    reset(host)
    host.wait(0.01)
    host.send(0x12)
    host.pulse("BUSY", 1, 0.003)
    host.wait(0.001)
    for code, data in COMMANDS:
        between(host)
        host.send(code, data)
    host.pulse("BUSY", 1, REAL_BUSY)
    host.wait(0.001)
    host.send(0x10, b"\x01")
    host.set("BUSY", 1)
    return host.signals()


def shows_picture(epdemu, path, *options):
    """Asserts that replay draws PLANE with no error, and returns the report."""
    image, report = path.with_name("glass.png"), path.with_name("report.json")
    epdemu("replay", path, *options, "--image", image, "--report", report)
    white = np.asarray(Image.open(image).convert("L")) > 127
    assert white.shape == (HEIGHT, WIDTH)
    assert np.packbits(white).tobytes() == PLANE
    return json.loads(report.read_text())


def notes(report):
    return "\n".join(report["notes"])


def words_of(epdemu, *options):
    return [int(word, 16) for word in epdemu("decode", *options, "--words").stdout.split()]


def converted(epdemu, text, *options):
    """The trace text, with its notes, that an input is read as."""
    return epdemu("convert", "-", "-", "--to", "spi", *options, input=text).stdout


def commands_in(trace_text):
    return commands_of(actions_of(trace_text))
