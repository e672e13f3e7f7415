"""`time`. A Pico counts from 1970 and an ESP32 from 2000; neither knows time zones."""
from . import events, guest

_real = guest.built_in("time")
_PERIOD = 1 << 30
EPOCH = 0 if guest.is_pico else 946684800
FIRST_DATE = 1609459200 if guest.is_pico else EPOCH  # what the clock says at power-on


def sleep(seconds: float) -> None:
    sleep_us(int(seconds * 1000) * 1000)


def sleep_ms(milliseconds: int) -> None:
    sleep_us(milliseconds * 1000)


def sleep_us(microseconds: int) -> None:
    if not isinstance(microseconds, int):
        raise TypeError("can't convert %s to int" % type(microseconds).__name__)
    if microseconds > 0:
        events.wait(microseconds * guest.US)
    else:
        events.look()


def _ticks(unit: int) -> int:
    events.look()
    return int(guest.uptime() // unit % _PERIOD)


def ticks_ms() -> int:
    return _ticks(guest.MS)


def ticks_us() -> int:
    return _ticks(guest.US)


def ticks_cpu() -> int:
    return _ticks(8)


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _PERIOD


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _PERIOD // 2) % _PERIOD - _PERIOD // 2


def time_ns() -> int:
    events.look()
    return int(guest.system_time() - EPOCH * guest.SECOND)


def time() -> int:
    return time_ns() // guest.SECOND


def gmtime(seconds: "int | None" = None) -> "tuple[int, ...]":
    return tuple(_real.gmtime(EPOCH + (time() if seconds is None else int(seconds)))[:8])


localtime = gmtime


def mktime(date: "tuple[int, ...]") -> int:
    if len(date) not in (8, 9):
        raise TypeError("mktime needs a tuple of length 8 or 9")
    return int(_real.mktime(tuple(date[:6]) + (0, 0, 0))) - EPOCH
