"""What each example's firmware does."""
from dataclasses import replace
from typing import Callable

from PIL import Image

from . import pictures
from .driver import WRITE_BW, WRITE_RED, Driver, Panel, pack
from .pictures import BLACK, DARK, LIGHT, RED, WHITE

LABEL = Panel("gdey042z98", 400, 300)
SQUARE = Panel("gdey0154d67", 200, 200)
STRIP = Panel("gdey029t94", 128, 296, first_source=8, rotation=270)
FULL = "clock and analog on, load the OTP's waveform, display, all off"
PARTIAL = "the same in display mode 2, which drives only what changed"


def mono(picture: Image.Image) -> bytes:
    return pack(picture, lambda colour: colour != BLACK)


def show_label(driver: Driver, then: str = "wait") -> Image.Image:
    picture = pictures.shelf_label()
    driver.start()
    driver.send("C 21 00 00", "show both RAMs as they are")
    driver.section("Write the picture")
    driver.window()
    driver.write(WRITE_BW, mono(picture), "0 is black")
    driver.write(WRITE_RED, pack(picture, lambda colour: colour == RED), "1 is red")
    driver.section("Refresh")
    driver.update(0xf7, FULL, then)
    return picture


def show_mono(driver: Driver, upright: Image.Image) -> None:
    plane = mono(driver.panel.native(upright))
    driver.start()
    driver.section("Write the picture to both RAMs, and refresh")
    driver.window()
    driver.write(WRITE_BW, plane, "the new picture; 0 is black")
    driver.write(WRITE_RED, plane, "the old picture, for partial updates")
    driver.update(0xf7, FULL)


def shelf_label() -> Driver:
    driver = Driver(LABEL, "A three-colour shelf label on an SSD1683. The glass flashes to shake "
                    "the ink loose, and then a weak voltage draws the red up slowly.")
    driver.expected = show_label(driver)
    driver.sleep()
    return driver


def write_gray_lut(driver: Driver) -> None:
    driver.section("The waveform. A level byte holds phases A to D from the top: 00 rests, "
                   "01 drives to black, 10 to white. Group 0 takes back in advance what group 2 "
                   "will add, for DC balance. Group 1 clears to white. Group 2 darkens each gray "
                   "for its own time.")
    driver.send("C 32")
    for levels, row in (("a8 66 54", "LUT0: black"), ("a0 66 50", "LUT1: dark gray"),
                        ("80 66 40", "LUT2: light gray"), ("00 66 00", "LUT3: white"),
                        ("00 00 00", "VCOM")):
        driver.send(f"D {levels} 00*9", row)
    driver.send("D 02 03 00 0f 00 00 00", "group 0: TPA, TPB, SRAB, TPC, TPD, SRCD, RP")
    driver.send("D 06 06 01 18 18 00 00", "group 1")
    driver.send("D 02 03 00 0f 00 00 00", "group 2: change 02 or 03, and watch the grays move")
    driver.send("D 00*63", "groups 3 to 11 are unused")
    driver.send("D 22*6", "50 frames a second")
    driver.send("D 00*3", "no XON")
    driver.send("C 3f 22", "discharge at the end")
    driver.send("C 03 17", "gates at 20 V")
    driver.send("C 04 41 a8 32", "sources at 15 V, 5 V and -15 V")
    driver.send("C 2c 30", "VCOM at -1.2 V")


def four_grays() -> Driver:
    driver = Driver(STRIP, "Four grays from a LUT of our own on an SSD1680. Open it with "
                    "'epdemu view', edit the LUT, and save.")
    driver.expected = picture = STRIP.native(pictures.mountains())
    driver.start()
    driver.replace("C 3c", "C 3c 07", "the border follows LUT3")
    write_gray_lut(driver)
    driver.section("A pixel's two RAM bits choose its LUT row")
    driver.window()
    driver.write(WRITE_BW, pack(picture, lambda colour: colour in (DARK, WHITE)), "the low bit")
    driver.write(WRITE_RED, pack(picture, lambda colour: colour in (LIGHT, WHITE)), "the high bit")
    driver.section("Refresh")
    driver.update(0xc7, "display without loading the OTP's waveform")
    driver.sleep()
    return driver


def partial_clock() -> Driver:
    driver = Driver(SQUARE, "A clock on an SSD1681, with one full refresh and then twelve partial "
                    "ones. Each leaves a little residue, so earlier digits show as ghosts.")
    digits, first = (0, 72, 200, 128), 55
    show_mono(driver, pictures.clock(first))
    driver.send("C 3c 80", "leave the border alone from now on")
    for minute in range(first + 1, first + 13):
        driver.expected = pictures.clock(minute)
        plane = mono(driver.expected.crop(digits))
        driver.section(f"{9 + minute // 60:02}:{minute % 60:02}")
        driver.send("delay 500ms", "a real clock would wait a minute")
        driver.window(digits)
        driver.write(WRITE_BW, plane, "the new digits")
        driver.update(0xff, PARTIAL)
        driver.window(digits)
        driver.write(WRITE_BW, plane, "again, as ping-pong may have swapped the banks")
        driver.write(WRITE_RED, plane, "and as the old picture, in case it has not")
    driver.sleep()
    return driver


def cold_store() -> Driver:
    driver = Driver(STRIP, "The same refresh in a warm room and in a cold store, with the chip's "
                    "sensor read back. Cold ink is slow, so the OTP holds a longer waveform for "
                    "it.")
    for celsius in (23, 2):
        sign = pictures.door_sign(f"{celsius} °C", "from the chip's own sensor")
        driver.section(f"At {celsius} degrees")
        driver.send(f"temperature {celsius}")
        show_mono(driver, sign)
        driver.send("clock 2MHz", "reads need a slower clock")
        driver.send(f"C 1b read 2 = {celsius:02x} 00", "the temperature that the refresh loaded")
        driver.send("clock 4MHz")
        driver.sleep()
        driver.expected = STRIP.native(sign)
    return driver


def free_room(driver: Driver) -> None:
    show_mono(driver, pictures.door_sign("Free", "until 14:30"))


def mistake_no_lut() -> Driver:
    driver = Driver(STRIP, "A mistake: the glass stays blank. 0x22 = C7 comes from a driver that "
                    "writes its own LUT, and this one does not.")
    free_room(driver)
    driver.replace("C 22", "C 22 c7", "f7 would load the OTP's waveform")
    driver.sleep()
    return driver


def mistake_shifted() -> Driver:
    driver = Driver(replace(STRIP, first_source=0), "A mistake: the picture is eight pixels off, "
                    "beside a band of noise. This glass starts at source 8, and the driver at 0.")
    free_room(driver)
    driver.sleep()
    return driver


def mistake_short_wait() -> Driver:
    driver = Driver(LABEL, "A mistake: the picture is murky and has no red. The driver waits for "
                    "a fixed time that suits black and white glass, and then cuts the power.")
    show_label(driver, then="delay 4s")
    driver.send("power off")
    return driver


def mistake_stale_image() -> Driver:
    driver = Driver(STRIP, "A mistake: two pictures show at once. The device loses power between "
                    "them, and then tells the chip that the glass is white.")
    free_room(driver)
    driver.section("Save the battery")
    for statement in ("C 10 01", "power off", "delay 1s", "power on", "delay 10ms"):
        driver.send(statement)
    driver.start()
    driver.section("A partial update")
    driver.window()
    booked = STRIP.native(pictures.door_sign("Booked", "design review, to 16:00"))
    driver.write(WRITE_BW, mono(booked), "the new picture")
    driver.write(WRITE_RED, b"\xff" * len(mono(booked)), "this should be the old picture")
    driver.update(0xff, PARTIAL)
    driver.sleep()
    return driver


EXAMPLES: dict[str, Callable[[], Driver]] = {
    make.__name__.replace("_", "-"): make
    for make in (shelf_label, four_grays, partial_clock, cold_store, mistake_no_lut,
                 mistake_shifted, mistake_short_wait, mistake_stale_image)
}
