"""A small display driver whose bus is trace text."""
import itertools
import textwrap
from dataclasses import dataclass
from typing import Callable, Optional

from PIL import Image

Colour = tuple[int, int, int]
Box = tuple[int, int, int, int]  # left, top, right, bottom; the last two are outside it

WRITE_BW, WRITE_RED = 0x24, 0x26
RUNS_PER_LINE = 30
COMMENT_COLUMN = 28


@dataclass(frozen=True)
class Panel:
    name: str
    width: int
    height: int
    first_source: int = 0
    rotation: int = 0  # degrees clockwise from the glass's own way up to the reader's

    def native(self, upright: Image.Image) -> Image.Image:
        return upright.rotate(self.rotation, expand=True)


def pack(picture: Image.Image, is_set: Callable[[Colour], bool]) -> bytes:
    """A RAM plane: a bit for each pixel, the leftmost on top."""
    bits = Image.new("1", picture.size)
    bits.putdata([255 * is_set(colour) for colour in picture.getdata()])
    return bytes(bits.tobytes())


def runs(data: bytes) -> list[str]:
    words: list[str] = []
    for byte, group in itertools.groupby(data):
        count = len(list(group))
        words += [f"{byte:02x}*{count}"] if count > 2 else [f"{byte:02x}"] * count
    return words


def two_bytes(number: int) -> str:
    return number.to_bytes(2, "little").hex(" ")


class Driver:
    def __init__(self, panel: Panel, introduction: str) -> None:
        self.panel = panel
        self.expected: Optional[Image.Image] = None  # what the glass should end up showing
        self.lines = [f"# {line}" for line in textwrap.wrap(introduction, 94)]
        self.lines.append(f"panel {panel.name}")

    def text(self) -> str:
        return "\n".join(self.lines) + "\n"

    def section(self, title: str) -> None:
        self.lines += ["", *(f"# {line}" for line in textwrap.wrap(title, 94))]

    def send(self, statement: str, comment: str = "") -> None:
        self.lines.append(f"{statement:{COMMENT_COLUMN - 1}} # {comment}" if comment else statement)

    def start(self) -> None:
        self.section("Wake the chip and set it up")
        self.send("reset")
        self.send("delay 10ms")
        self.send("C 12", "soft reset")
        self.send("wait")
        self.send(f"C 01 {two_bytes(self.panel.height - 1)} 00", f"{self.panel.height} gates")
        self.send("C 11 03", "X, then Y, count up")
        self.send("C 3c 05", "the border follows white")
        self.send("C 18 80", "internal temperature sensor")
        if self.panel.first_source:
            self.send("C 21 00 80", "RAM column 0 is on source 8, where this glass starts")

    def window(self, box: Optional[Box] = None) -> None:
        left, top, right, bottom = box or (0, 0, self.panel.width, self.panel.height)
        self.send(f"C 44 {left // 8:02x} {(right - 1) // 8:02x}", f"x from {left} to {right - 1}")
        self.send(f"C 45 {two_bytes(top)} {two_bytes(bottom - 1)}", f"y from {top} to {bottom - 1}")
        self.send(f"C 4e {left // 8:02x}", "start in the window's corner")
        self.send(f"C 4f {two_bytes(top)}")

    def write(self, command: int, plane: bytes, comment: str) -> None:
        self.send(f"C {command:02x}", comment)
        words = runs(plane)
        for start in range(0, len(words), RUNS_PER_LINE):
            self.send("D " + " ".join(words[start:start + RUNS_PER_LINE]))

    def update(self, sequence: int, comment: str, then: str = "wait") -> None:
        self.send(f"C 22 {sequence:02x}", comment)
        self.send("C 20")
        self.send(then)

    def sleep(self) -> None:
        self.section("The glass keeps its picture without power")
        self.send("C 10 01", "deep sleep")

    def replace(self, start: str, statement: str, comment: str) -> None:
        """Plants a mistake in place of the first line that begins with `start`."""
        index = next(i for i, line in enumerate(self.lines) if line.startswith(start))
        self.send(statement, comment)
        self.lines[index] = self.lines.pop()
