"""`machine`: timers, the clock, sleep and resets, with the classes of pins.py and buses.py."""
from . import buses, clock, events, flash, guest, pins

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

Pin, Signal, ADC, PWM = pins.Pin, pins.Signal, pins.ADC, pins.PWM
SPI, SoftSPI, I2C, SoftI2C, UART = buses.SPI, buses.SoftSPI, buses.I2C, buses.I2C, buses.UART
SDCard = flash.SDCard

PWRON_RESET, HARD_RESET, WDT_RESET, DEEPSLEEP_RESET, SOFT_RESET = range(1, 6)
PIN_WAKE, EXT0_WAKE, EXT1_WAKE, TIMER_WAKE, TOUCHPAD_WAKE, ULP_WAKE = 2, 2, 3, 4, 5, 6
IDLE, SLEEP, DEEPSLEEP = 1, 2, 4

_KEPT = "epdemu machine"  # the space of settings for what outlives a boot
_hertz = 125000000 if guest.is_pico else 160000000
_last_wake = guest.boot_cause()

# From esp32.wake_on_ext0 and wake_on_ext1: pins and their level, by wake reason.
wake_sources: "dict[int, tuple[list[int], bool]]" = {}


class Timer:
    ONE_SHOT, PERIODIC = 0, 1
    _numbered: "dict[int, Timer]" = {}

    def __init__(self, id: int = -1, **settings: "Any") -> None:
        self._id = id
        if settings:
            self.init(**settings)

    def init(self, *, mode: int = PERIODIC, period: "int | None" = None, tick_hz: int = 1000,
             freq: "float | None" = None, callback: "Callable[[Any], object] | None" = None,
             hard: bool = False) -> None:
        self.deinit()
        ticks = 0xffffffff if period is None else period
        self._period = max(int(guest.SECOND / freq) if freq else
                           int(ticks * guest.SECOND // tick_hz), 100 * guest.US)
        self._mode, self._callback, self.due = mode, callback, guest.now() + self._period
        if self._id >= 0:
            Timer._numbered[self._id] = self
        events.timers.append(self)
        events.watch_for_empty_loops()

    def deinit(self) -> None:
        for timer in self, Timer._numbered.get(self._id):
            if timer in events.timers:
                events.timers.remove(timer)

    def fire(self) -> None:
        self.due += (guest.now() - self.due) // self._period * self._period + self._period
        if self._mode == Timer.ONE_SHOT:
            self.deinit()
        if self._callback:
            events.run_handler(self._callback, self)


class WDT:
    def __init__(self, id: int = 0, timeout: int = 5000) -> None:
        self._timeout = timeout * guest.MS
        self.feed()
        events.timers[:] = [timer for timer in events.timers if not isinstance(timer, WDT)] + [self]
        events.watch_for_empty_loops()

    def feed(self) -> None:
        self.due = guest.now() + self._timeout

    def fire(self) -> None:
        guest.warn("the watchdog was not fed in time, and reset the board")
        _restart(WDT_RESET)


class RTC:
    def __init__(self, id: int = 0) -> None:
        pass

    def datetime(self, date: "tuple[int, ...] | None" = None) -> "tuple[int, ...] | None":
        if date is None:
            seconds, rest = divmod(clock.time_ns(), guest.SECOND)
            now = clock.gmtime(seconds)
            return now[:3] + (now[6],) + now[3:6] + (0 if guest.is_pico else rest // guest.US,)
        if len(date) != 8:
            raise ValueError("requested length 8 but object has length %d" % len(date))
        self.init(tuple(date[:3]) + tuple(date[4:]))
        return None

    def init(self, date: "tuple[int, ...]") -> None:
        seconds = clock.mktime((tuple(date) + (0, 0, 0))[:6] + (0, 0))
        guest.set_system_time((seconds + clock.EPOCH) * guest.SECOND)

    def memory(self, data: "Any" = None) -> "bytes | None":
        if data is None:
            return guest.load(_KEPT, "RTC memory") or b""
        if len(data) > 2048:
            raise ValueError("buffer too long")
        guest.store(_KEPT, "RTC memory", data)
        return None


class _Registers:
    """mem8, mem16 and mem32 hold what is written, and lead to no hardware."""

    def __init__(self) -> None:
        self._values: "dict[int, int]" = {}

    def __getitem__(self, address: int) -> int:
        events.look()
        guest.idle_part("the processor's registers")
        return self._values.get(address, 0)

    def __setitem__(self, address: int, value: int) -> None:
        guest.idle_part("the processor's registers")
        self._values[address] = value


mem8, mem16, mem32 = _Registers(), _Registers(), _Registers()


def _sleep_for(milliseconds: "int | None", kind: int) -> int:
    """Names the pins that end the sleep, and returns its length."""
    for pad in pins.pads.values():
        if guest.is_pico and pad.handler:
            guest.wake_on(pad.number, 1 - guest.peek(pad.number))
        elif pad.wake & kind:
            wake_sources[EXT0_WAKE] = [pad.number], pad.trigger == Pin.WAKE_HIGH
    for numbers, level in wake_sources.values():
        for number in numbers:
            guest.wake_on(number, int(level))
    guest.store(_KEPT, "EXT0", bytes(wake_sources.get(EXT0_WAKE, ([], False))[0]))
    return guest.span(int(milliseconds * guest.MS) if milliseconds else guest.FOREVER)


def lightsleep(time_ms: "int | None" = None) -> None:
    global _last_wake
    _last_wake = guest.light_sleep(_sleep_for(time_ms, SLEEP))
    events.serve()


sleep = lightsleep


def deepsleep(time_ms: "int | None" = None) -> None:
    duration = _sleep_for(time_ms, DEEPSLEEP)
    if not guest.is_pico:
        guest.deep_sleep(duration)
    guest.light_sleep(duration)  # a Pico keeps its pins, and then resets itself
    reset()


def _restart(cause: int) -> None:
    guest.store(_KEPT, "reset cause", bytes([cause]))
    guest.restart()


def reset() -> None:
    _restart(WDT_RESET if guest.is_pico else HARD_RESET)


def soft_reset() -> None:
    _restart(reset_cause() if guest.is_pico else SOFT_RESET)


def bootloader() -> None:
    guest.halt("went into its bootloader")


_first_cause = (guest.load(_KEPT, "reset cause") or b"\0")[0]


def reset_cause() -> int:
    cause = guest.boot_cause()
    return (PWRON_RESET if cause == guest.POWER_ON else
            _first_cause if cause == guest.RESTARTED else DEEPSLEEP_RESET)


def wake_reason() -> int:
    if _last_wake != guest.WOKE_BY_PIN:
        return TIMER_WAKE if _last_wake == guest.WOKE_BY_TIMER else 0
    by_ext0 = any(guest.woke_by(pin) for pin in guest.load(_KEPT, "EXT0") or b"")
    return EXT0_WAKE if by_ext0 else EXT1_WAKE


def idle() -> None:
    events.wait_for_event(guest.now() + guest.MS)


def freq(hertz: "int | None" = None, *peripherals: int) -> "int | None":
    global _hertz
    _hertz = hertz or _hertz
    return None if hertz else _hertz


def unique_id() -> bytes:
    return b"\x02\xe9\xde\x00\x00\x01" + (b"\x00\x00" if guest.is_pico else b"")


def disable_irq() -> int:
    events.masked += 1
    return events.masked - 1


def enable_irq(state: int = 0) -> None:
    events.masked = state
    events.serve()


def time_pulse_us(pin: pins.Pin, pulse_level: int, timeout_us: int = 1000000) -> int:
    start = guest.now()
    for awaited, failure in (bool(pulse_level), -2), (not pulse_level, -1):
        start = guest.now()
        while pin.value() != awaited:
            if guest.now() - start >= timeout_us * guest.US:
                return failure
            events.wait_for_event(start + timeout_us * guest.US)
    return int((guest.now() - start) // guest.US)


def bitstream(*arguments: object) -> None:
    guest.idle_part("addressable LEDs")
