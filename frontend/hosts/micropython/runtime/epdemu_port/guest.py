"""The calls of epdemu_guest.h, and which board this is."""
import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def built_in(name: str) -> "Any":
    """A module of the interpreter's, which type checkers know only as CPython's, if at all."""
    return __import__(name)


ffi = built_in("ffi")
library = ffi.open(os.getenv("EPDEMU_GUEST"))

board = os.getenv("EPDEMU_BOARD") or ""
is_pico = board.startswith("pico")
pin_count = int(os.getenv("EPDEMU_PINS") or "0")

# A board that was only guessed refuses nothing that the other kind could do.
is_named = bool(os.getenv("EPDEMU_BOARD_IS_NAMED"))

US, MS, SECOND, FOREVER = 1000, 1000000, 1000000000, (1 << 62) - 1
FLOATING, PULL_DOWN, PULL_UP, LOW, HIGH = range(5)
POWER_ON, RESTARTED, WOKE_BY_TIMER, WOKE_BY_PIN = range(4)


def _call(result: str, name: str, arguments: str = "") -> "Any":
    """Pass it integers for truth values: the interpreter crashes on a bool."""
    return library.func(result, "guest_" + name, arguments)


now = _call("q", "now")
uptime = _call("q", "uptime")
pass_time = _call("v", "pass", "q")
idle = _call("v", "idle")
wait_until = _call("B", "wait_until", "Q")
true_time = _call("q", "true_time")
system_time = _call("q", "system_time")
set_system_time = _call("v", "set_system_time", "q")

drive = _call("v", "drive", "ii")
read = _call("B", "read", "i")
peek = _call("B", "peek", "i")
expect = _call("v", "expect", "iB")
hold = _call("v", "hold", "iB")
analog_millivolts = _call("I", "analog_millivolts", "i")
battery_millivolts = _call("I", "battery_millivolts")
spi = _call("v", "spi", "iiIiBPpL")
i2c_write = _call("B", "i2c_write", "iPL")
i2c_read = _call("B", "i2c_read", "ipL")
console_available = _call("I", "console_available")
console_read = _call("i", "console_read")

wake_on = _call("v", "wake_on", "iB")
light_sleep = _call("i", "light_sleep", "Q")
deep_sleep = _call("v", "deep_sleep", "Q")
restart = _call("v", "restart")
boot_cause = _call("i", "boot_cause")
woke_by = _call("B", "woke_by", "i")

files = _call("s", "files")
setting_read = _call("i", "setting_read", "sspL")
setting_write = _call("B", "setting_write", "ssPL")
setting_erase = _call("B", "setting_erase", "ss")
wifi_in_reach = _call("B", "wifi_in_reach")
http_reply = _call("s", "http_reply", "s")

idle_part = _call("v", "idle_part", "s")
warn = _call("v", "warn", "s")
halt = _call("v", "halt", "s")


def span(nanoseconds: int) -> int:
    """As the board's calls take it, for which the largest number means no limit."""
    return (1 << 64) - 1 if nanoseconds >= FOREVER else nanoseconds


def load(space: str, key: str) -> "bytes | None":
    """A value that outlives boots."""
    size = setting_read(space, key, None, 0)
    if size < 0:
        return None
    value = bytearray(size)
    setting_read(space, key, value, size)
    return bytes(value)


def store(space: str, key: str, value: "Any") -> None:
    value = as_bytes(value)
    setting_write(space, key, value, len(value))


def as_bytes(buffer: "Any") -> "Any":
    """Any buffer, as one whose length counts bytes."""
    if isinstance(buffer, (bytes, bytearray)):
        return buffer
    if isinstance(buffer, str):
        return buffer.encode()
    return bytes(memoryview(buffer))
