"""machine.Pin, and what uses a single pin: Signal, ADC and PWM."""
from . import events, guest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_PICO_LED, _PICO_SUPPLY, _PICO_FIRST_ADC, _PICO_THERMOMETER = 25, 29, 26, 4
_RADIO_PINS = 64  # from here on, those of a Pico W's radio, which lead nowhere


def pin_number(name: "Any") -> int:
    if isinstance(name, Pin):
        return name.number
    number = name
    if isinstance(name, str):
        digits = name.lstrip("GPIO")
        if name[:-1] in ("WL_GPIO", "EXT_GPIO"):
            return _RADIO_PINS + int(name[-1])
        number = _PICO_LED if name == "LED" else int(digits) if digits.isdigit() else -1
    if not isinstance(number, int) or not 0 <= number < guest.pin_count:
        raise ValueError("invalid pin")
    return number


class _Pad:
    """A pin's state, which all Pin objects for it share."""

    def __init__(self, number: int) -> None:
        self.number = number
        self.mode = self.pull = None  # type: int | None
        self.latch = self.level = self.trigger = self.cause = self.wake = 0
        self.port: "str | None" = None  # the peripheral that has taken it
        self.handler: "Callable[[Any], object] | None" = None
        self.owner: "Pin | None" = None  # for the handler

    def apply(self) -> None:
        if self.mode == Pin.OUT or (self.mode == Pin.OPEN_DRAIN and not self.latch):
            guest.drive(self.number, guest.LOW + self.latch)
        else:
            guest.drive(self.number, guest.PULL_UP if self.pull == Pin.PULL_UP else
                        guest.PULL_DOWN if self.pull == Pin.PULL_DOWN else guest.FLOATING)

    def check(self) -> None:
        level = guest.peek(self.number)
        if level != self.level:
            self.level = level
            self.cause = self.trigger & (Pin.IRQ_RISING if level else Pin.IRQ_FALLING)
            if self.cause and self.handler:
                events.run_handler(self.handler, self.owner)

    def flags(self) -> int:
        """A pad is also what Pin.irq returns."""
        return self.cause


pads: "dict[int, _Pad]" = {}


def pad_of(name: "Any") -> _Pad:
    number = pin_number(name)
    if number not in pads:
        pads[number] = _Pad(number)
    return pads[number]


class _PinNames:
    def __getattr__(self, name: str) -> "Pin":
        return Pin(name)


class Pin:
    IN, OUT, OPEN_DRAIN, ALT = (0, 1, 2, 3) if guest.is_pico else (1, 3, 7, 8)
    PULL_UP, PULL_DOWN = (1, 2) if guest.is_pico else (2, 1)
    IRQ_RISING, IRQ_FALLING = (8, 4) if guest.is_pico else (1, 2)
    WAKE_LOW, WAKE_HIGH, PULL_HOLD = 4, 5, 4
    DRIVE_0, DRIVE_1, DRIVE_2, DRIVE_3 = range(4)
    ALT_SPI, ALT_UART, ALT_I2C, ALT_PWM, ALT_SIO = range(1, 6)
    board = cpu = _PinNames()

    def __init__(self, id: "Any", *arguments: "Any", **keywords: "Any") -> None:
        self._pad = pad_of(id)
        self.number: int = self._pad.number
        if arguments or keywords:
            self.init(*arguments, **keywords)

    def init(self, mode: "int | None" = None, pull: "int | None" = -1, *, value: object = None,
             drive: "int | None" = None, alt: "int | None" = None,
             hold: "bool | None" = None) -> None:
        pad = self._pad
        if value is not None:
            pad.latch = 1 if value else 0
        if mode is not None and mode != -1:
            pad.mode, pad.port = mode, "a port" if mode == Pin.ALT else None
        if pull != -1 or guest.is_pico:
            pad.pull = pull
        if not pad.port:
            pad.apply()
        if hold is not None:
            guest.hold(pad.number, 1 if hold else 0)

    def value(self, level: object = None) -> "int | None":
        pad = self._pad
        if level is None:
            events.look()
            return int(guest.read(pad.number))
        pad.latch = 1 if level else 0
        if pad.port and pad.mode == Pin.OUT:
            guest.warn("the script writes pin %d, which %s has since taken. Set the pin up after "
                       "the port, or give the port other pins" % (pad.number, pad.port))
        elif pad.mode == Pin.OUT or pad.mode == Pin.OPEN_DRAIN:
            pad.apply()
        if events.timers or events.watched_pins:
            events.serve()
        return None

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    high, low = on, off

    def toggle(self) -> None:
        self.value(not self._pad.latch)

    def irq(self, *arguments: "Any", **keywords: "Any") -> _Pad:
        if arguments or keywords:
            self._watch(*arguments, **keywords)
        return self._pad

    def _watch(self, handler: "Callable[[Any], object] | None" = None,
               trigger: int = IRQ_RISING | IRQ_FALLING, wake: "int | None" = None, *,
               priority: int = 1, hard: bool = False) -> None:
        pad = self._pad
        pad.handler, pad.owner, pad.trigger, pad.wake = handler, self, trigger, wake or 0
        if trigger in (Pin.IRQ_RISING, Pin.IRQ_FALLING):
            guest.expect(pad.number, int(trigger == Pin.IRQ_RISING))
        pad.level = guest.read(pad.number)
        if pad in events.watched_pins:
            events.watched_pins.remove(pad)
        if handler:
            events.watched_pins.append(pad)
            events.watch_for_empty_loops()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pin) and other.number == self.number

    def __hash__(self) -> int:
        return self.number

    def __repr__(self) -> str:
        return ("Pin(GPIO%d)" if guest.is_pico else "Pin(%d)") % self.number


class Signal:
    def __init__(self, *arguments: "Any", invert: bool = False, **keywords: "Any") -> None:
        self._pin, self._invert = Pin(*arguments, **keywords), bool(invert)

    def value(self, level: object = None) -> "int | None":
        if level is None:
            return int(self._pin.value() != self._invert)
        return self._pin.value(bool(level) != self._invert)

    __call__ = value

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)


class ADC:
    CORE_TEMP = _PICO_THERMOMETER
    ATTN_0DB, ATTN_2_5DB, ATTN_6DB, ATTN_11DB = range(4)
    WIDTH_9BIT, WIDTH_10BIT, WIDTH_11BIT, WIDTH_12BIT = range(9, 13)

    def __init__(self, source: "Any", *, atten: int = ATTN_11DB, sample_ns: int = 0) -> None:
        is_channel = guest.is_pico and isinstance(source, int) and source <= _PICO_THERMOMETER
        self._pin = _PICO_FIRST_ADC + source if is_channel else pin_number(source)
        self._bits = 12
        self.atten(atten)

    def atten(self, atten: int) -> None:
        self._full_scale = (1100, 1500, 2200, 3300)[atten] * 1000

    init = atten

    def width(self, bits: int) -> None:
        self._bits = bits

    def read_uv(self) -> int:
        events.look()
        if guest.is_pico and self._pin == _PICO_FIRST_ADC + _PICO_THERMOMETER:
            return 706000  # 27 C
        if guest.is_pico and self._pin == _PICO_SUPPLY:
            return int(guest.battery_millivolts() * 1000 // 3)
        return min(int(guest.analog_millivolts(self._pin) * 1000), self._full_scale)

    def read_u16(self) -> int:
        return self.read_uv() * 65535 // self._full_scale

    def read(self) -> int:
        return self.read_u16() >> 16 - self._bits


class PWM:
    """Nothing on the board shows pulses, so this only remembers its settings."""

    def __init__(self, dest: "Any", freq: int = 5000, **settings: int) -> None:
        pin_number(dest)
        self._settings = {"duty": 0, "duty_u16": 0, "duty_ns": 0}
        self.init(freq=freq, **settings)
        guest.idle_part("PWM")

    def init(self, **settings: int) -> None:
        self._settings.update(settings)

    def deinit(self) -> None:
        pass

    def __getattr__(self, name: str) -> "Callable[..., int | None]":
        if name not in self._settings:
            raise AttributeError("'PWM' object has no attribute '%s'" % name)
        return lambda value=None: (self._settings[name] if value is None else
                                   self._settings.update({name: value}))
