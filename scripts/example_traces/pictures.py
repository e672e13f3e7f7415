"""The pictures, upright. Their lettering is DejaVu Sans, from Debian's fonts-dejavu-core."""
import math
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from .driver import Colour

WHITE, BLACK, RED = (255, 255, 255), (0, 0, 0), (255, 0, 0)
LIGHT, DARK = (170, 170, 170), (85, 85, 85)
BASIC_LAYOUT = 0


class Canvas:
    def __init__(self, width: int, height: int) -> None:
        self.picture = Image.new("RGB", (width, height), WHITE)
        self.draw: Any = ImageDraw.Draw(self.picture)  # its stubs lack fontmode
        self.draw.fontmode = "1"

    def text(self, place: tuple[int, int], words: str, size: int, colour: Colour = BLACK, *,
             bold: bool = False, anchor: str = "ls") -> None:
        font = ImageFont.truetype(f"DejaVuSans{'-Bold' if bold else ''}.ttf", size,
                                  layout_engine=BASIC_LAYOUT)
        self.draw.text(place, words, fill=colour, font=font, anchor=anchor)

    def disc(self, x: float, y: float, radius: float, colour: Colour) -> None:
        self.draw.ellipse((x - radius, y - radius, x + radius, y + radius), fill=colour)


def ean8_bars(digits: str) -> str:
    """A 1 for each black module, from all eight digits."""
    left = ["0001101", "0011001", "0010011", "0111101", "0100011",
            "0110001", "0101111", "0111011", "0110111", "0001011"]
    right = [code.translate(str.maketrans("01", "10")) for code in left]
    return ("101" + "".join(left[int(digit)] for digit in digits[:4]) + "01010" +
            "".join(right[int(digit)] for digit in digits[4:]) + "101")


def draw_cherries(canvas: Canvas, x: int, y: int) -> None:
    """They hang from (x, y)."""
    for reach, drop in ((-30, 72), (26, 82)):
        stalk = [(x + reach * math.sin(step / 20 * math.pi / 2), y + (drop - 20) * step / 20)
                 for step in range(21)]
        canvas.disc(x + reach, y + drop, 27, RED)
        canvas.draw.arc((x + reach - 19, y + drop - 19, x + reach + 19, y + drop + 19), 185, 240,
                        fill=WHITE, width=4)
        canvas.draw.line(stalk, fill=BLACK, width=3, joint="curve")
    leaf = [(x + 2.6 * step, y - 0.5 * step + side * 10 * math.sin(step / 20 * math.pi))
            for side in (1, -1) for step in range(21)[::side]]
    canvas.draw.polygon(leaf, fill=BLACK)
    canvas.draw.line((x + 10, y - 2, x + 40, y - 8), fill=WHITE)


def shelf_label() -> Image.Image:
    canvas = Canvas(400, 300)
    canvas.text((16, 44), "Sweet cherries", 34, bold=True)
    canvas.text((17, 68), "Class I  ·  500 g punnet  ·  picked this week", 15)
    canvas.draw.rectangle((16, 80, 383, 81), fill=BLACK)
    draw_cherries(canvas, 78, 108)

    canvas.draw.rounded_rectangle((168, 96, 383, 232), 12, fill=RED)
    canvas.text((184, 122), "SAVE 30%", 17, WHITE, bold=True)
    canvas.text((182, 172), "€", 36, WHITE, bold=True)
    canvas.text((208, 216), "3", 106, WHITE, bold=True)
    canvas.text((276, 216), ".", 56, WHITE, bold=True)
    canvas.text((290, 181), "49", 58, WHITE, bold=True)
    canvas.text((368, 216), "each", 18, WHITE, anchor="rs")

    canvas.text((168, 262), "was €4.99", 19, bold=True)
    canvas.draw.line((213, 260, 279, 250), fill=RED, width=3)
    canvas.text((383, 262), "€6.98 / kg", 15, anchor="rs")
    canvas.text((168, 287), "Aisle 2  ·  Shelf 4  ·  until Sunday", 13)

    digits = "20016838"  # the range that shops keep for their own use
    for index, bar in enumerate(ean8_bars(digits)):
        if bar == "1":
            canvas.draw.rectangle((16 + 2 * index, 240, 17 + 2 * index, 273), fill=BLACK)
    canvas.text((83, 287), f"{digits[:4]}  {digits[4:]}", 13, anchor="ms")
    return canvas.picture


def ridge(base: int, swell: int, seed: float) -> list[tuple[int, float]]:
    def height(x: int) -> float:
        return sum(abs((x * octave / 150 + seed * octave) % 1 - 0.5) * 2 / octave
                   for octave in (1, 2.3, 5.1))
    return [(0, 128), *((x, base - swell * height(x)) for x in range(297)), (296, 128)]


def mountains() -> Image.Image:
    canvas = Canvas(296, 128)
    canvas.disc(236, 30, 17, LIGHT)
    for colour, outline in ((LIGHT, ridge(92, 34, 0.15)), (DARK, ridge(110, 24, 0.62)),
                            (BLACK, ridge(124, 12, 0.31))):
        canvas.draw.polygon(outline, fill=colour)
    for x, top in ((16, 72), (34, 84), (262, 80), (280, 68)):
        for tier in range(4):
            y, half = top + 9 * tier, 5 + 2 * tier
            canvas.draw.polygon([(x, y), (x + half, y + 17), (x - half, y + 17)], fill=BLACK)
    canvas.text((10, 24), "Four grays", 19, bold=True)
    for index, colour in enumerate((WHITE, LIGHT, DARK, BLACK)):
        canvas.draw.rectangle((134 + 15 * index, 10, 149 + 15 * index, 24), colour, BLACK)
    return canvas.picture


def clock(minute: int) -> Image.Image:
    canvas = Canvas(200, 200)
    canvas.draw.rectangle((0, 0, 199, 39), fill=BLACK)
    canvas.text((100, 28), "Tuesday 14", 22, WHITE, bold=True, anchor="ms")
    canvas.text((100, 122), f"{9 + minute // 60:02}:{minute % 60:02}", 58, bold=True, anchor="ms")
    canvas.draw.rectangle((12, 156, 187, 157), fill=BLACK)
    canvas.text((12, 186), "21.5 °C", 19)
    canvas.text((188, 186), "48 %", 19, anchor="rs")
    return canvas.picture


def door_sign(state: str, detail: str) -> Image.Image:
    canvas = Canvas(296, 128)
    canvas.draw.rectangle((0, 0, 295, 127), outline=BLACK, width=3)
    canvas.draw.rectangle((0, 0, 295, 31), fill=BLACK)
    canvas.text((10, 23), "Meeting room 2", 18, WHITE, bold=True)
    canvas.text((10, 84), state, 44, bold=True)
    canvas.text((12, 118), detail, 17)
    return canvas.picture
