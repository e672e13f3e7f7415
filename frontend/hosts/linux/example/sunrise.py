"""Draws a sunrise on Waveshare's 2.13 inch V4 HAT. It runs on a Raspberry Pi as it stands, or:

    epdemu run --panel waveshare-2in13-v4 --image sunrise.png -- python3 sunrise.py
"""
import math
import time

import gpiozero  # type: ignore[import]
import spidev  # type: ignore[import]

WIDTH, HEIGHT, ROW_BYTES = 122, 250, 16
HORIZON, SUN_RADIUS = 80, 30

power = gpiozero.OutputDevice(18, initial_value=True)
reset = gpiozero.OutputDevice(17, initial_value=False)
is_data = gpiozero.OutputDevice(25)
busy = gpiozero.InputDevice(24)
spi = spidev.SpiDev(0, 0)
spi.max_speed_hz = 4_000_000


def send(command: int, *data: int) -> None:
    is_data.off()
    spi.writebytes([command])
    if data:
        is_data.on()
        spi.writebytes2(data)


def wait() -> None:
    while busy.is_active:
        time.sleep(0.01)


def is_white(x: int, y: int) -> bool:
    across, up = y - HEIGHT // 2, HORIZON - x  # the HAT is held on its side
    if up <= 0:
        return -up % 8 >= 5 and abs(across) < SUN_RADIUS + up // 2
    distance = math.hypot(across, up)
    on_ray = distance > SUN_RADIUS + 8 and math.degrees(math.atan2(up, across)) % 20 // 4 == 2
    return distance > SUN_RADIUS and not on_ray


time.sleep(0.01)
reset.on()
time.sleep(0.01)
send(0x12)  # soft reset
wait()
send(0x01, HEIGHT - 1, 0, 0)  # gates
send(0x44, 0, ROW_BYTES - 1)  # RAM window
send(0x45, 0, 0, HEIGHT - 1, 0)
send(0x21, 0x00, 0x80)  # the glass starts at source 8
send(0x18, 0x80)  # internal temperature sensor
send(0x24, *(sum(is_white(8 * column + bit, y) << 7 - bit for bit in range(8))
             for y in range(HEIGHT) for column in range(ROW_BYTES)))
send(0x22, 0xF7)  # full refresh
started = time.monotonic()
send(0x20)
wait()
print(f"refreshed in {time.monotonic() - started:.2f} s")
send(0x10, 0x01)  # deep sleep
