"""A clock for Waveshare's Pico-ePaper-2.13 V4: it sets itself by NTP, and updates each minute.

    epdemu run frontend/hosts/micropython/example --panel waveshare-2in13-v4 --window
"""
import time

import framebuf  # type: ignore[import]
import network  # type: ignore[import]
import ntptime  # type: ignore[import]
from machine import SPI, Pin  # type: ignore[import]

WIDTH, HEIGHT = 128, 250  # of the RAM; 122 columns show
SCALE = 6

spi = SPI(1, baudrate=4_000_000)
dc, cs, reset = Pin(8, Pin.OUT), Pin(9, Pin.OUT, value=1), Pin(12, Pin.OUT, value=1)
busy = Pin(13, Pin.IN)


def send(command: int, data: "bytes | bytearray" = b"") -> None:
    cs(0)
    dc(0)
    spi.write(bytes([command]))
    dc(1)
    spi.write(data)
    cs(1)
    while busy():
        time.sleep(0.01)


def draw(hour: int, minute: int) -> bytearray:
    """The hour above the minute, in the built-in font, enlarged."""
    digits = framebuf.FrameBuffer(bytearray(2 * 20), 16, 20, framebuf.MONO_HLSB)
    digits.text("%02d" % hour, 0, 0)
    digits.text("%02d" % minute, 0, 12)
    pixels = bytearray(WIDTH // 8 * HEIGHT)
    screen = framebuf.FrameBuffer(pixels, WIDTH, HEIGHT, framebuf.MONO_HLSB)
    screen.fill(1)
    for y in range(20):
        for x in range(16):
            screen.fill_rect(13 + SCALE * x, 68 + SCALE * y, SCALE, SCALE, 1 - digits.pixel(x, y))
    return pixels


def show(pixels: bytearray, before: "bytearray | None") -> None:
    """With the picture that is on the glass, the update is a partial one."""
    reset(0)
    time.sleep(0.01)
    reset(1)
    time.sleep(0.01)
    send(0x12)  # soft reset
    send(0x01, b"\xf9\x00\x00")  # 250 gates
    send(0x44, b"\x00\x0f")  # the RAM window
    send(0x45, b"\x00\x00\xf9\x00")
    send(0x18, b"\x80")  # the internal temperature sensor
    send(0x24, pixels)
    send(0x26, before or pixels)
    send(0x22, b"\xff" if before else b"\xf7")
    send(0x20)
    cs(0)
    dc(0)
    spi.write(b"\x10")  # deep sleep, in which BUSY stays high
    dc(1)
    spi.write(b"\x01")
    cs(1)


wifi = network.WLAN(network.STA_IF)
wifi.active(True)
wifi.connect("my network", "my password")
while not wifi.isconnected():
    time.sleep(0.1)
ntptime.settime()

shown = None
while True:
    hour, minute = time.localtime()[3:5]
    picture = draw(hour, minute)
    show(picture, shown if minute else None)
    shown = picture
    print("It is %02d:%02d" % (hour, minute))
    time.sleep(60 - time.localtime()[5])
