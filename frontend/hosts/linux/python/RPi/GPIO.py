"""RPi.GPIO's interface over /dev/gpiochip0, since the real module maps the Pi's registers."""
import os
import threading
import time
import traceback
import warnings
from typing import Callable, Dict, List, Optional, Sequence, Union

from . import _lines

VERSION = "0.7.1"
RPI_REVISION = 3
RPI_INFO = {"P1_REVISION": 3, "REVISION": "c03114", "TYPE": "Pi 4 Model B",
            "MANUFACTURER": "Sony UK", "PROCESSOR": "BCM2711", "RAM": "4G"}

LOW, HIGH = 0, 1
OUT, IN = 0, 1
UNKNOWN, BOARD, BCM = -1, 10, 11
SERIAL, SPI, I2C, HARD_PWM = 40, 41, 42, 43
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RISING, FALLING, BOTH = 31, 32, 33

_NO_BOUNCE_TIME = -666  # callers such as gpiozero pass the real module's own default
_LINE_COUNT = 54
_PULLS = {PUD_OFF: _lines.NO_PULL, PUD_DOWN: _lines.PULL_DOWN, PUD_UP: _lines.PULL_UP}
_EDGES = {RISING: _lines.RISING, FALLING: _lines.FALLING, BOTH: _lines.RISING | _lines.FALLING}
_HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
           21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19,
           36: 16, 37: 26, 38: 20, 40: 21}

_Numbers = Union[int, Sequence[int]]
_Callback = Callable[[int], object]


class _Detector(threading.Thread):
    """Notes one line's edges, and runs their callbacks."""

    def __init__(self, line: _lines.Line, channel: int, bounce_seconds: float) -> None:
        super().__init__(daemon=True)
        self.line, self.channel, self.bounce_seconds = line, channel, bounce_seconds
        self.callbacks: List[_Callback] = []
        self.detected = threading.Event()
        self.cancelled, self.canceller = os.pipe()
        self.wanted = True

    def run(self) -> None:
        quiet_until = 0.0
        while self.wanted and self.line.take_edge(None, self.cancelled):
            if time.monotonic() < quiet_until:
                continue
            quiet_until = time.monotonic() + self.bounce_seconds
            self.detected.set()
            for callback in self.callbacks:
                try:
                    callback(self.channel)
                except Exception:
                    traceback.print_exc()
        os.close(self.cancelled)

    def cancel(self) -> None:
        self.wanted = False
        os.close(self.canceller)


_mode: Optional[int] = None
_warns = True
_held: Dict[int, _lines.Line] = {}
_detectors: Dict[int, _Detector] = {}


def _several(numbers: _Numbers) -> Sequence[int]:
    return numbers if isinstance(numbers, Sequence) else [numbers]


def _number(channel: int) -> int:
    if _mode is None:
        raise RuntimeError("choose a numbering with GPIO.setmode(GPIO.BOARD) or GPIO.BCM first")
    number = _HEADER.get(channel, -1) if _mode == BOARD else channel
    if not 0 <= number < _LINE_COUNT:
        raise ValueError(f"a Raspberry Pi has no channel {channel}")
    return number


def _line(channel: int, direction: int, name: str) -> _lines.Line:
    line = _held.get(_number(channel))
    if line is None or not line.flags & direction:
        raise RuntimeError(f"channel {channel} has not been set up as {name}")
    return line


def _edge_line(channel: int, edge: int, bouncetime: int) -> _lines.Line:
    line = _line(channel, _lines.INPUT, "an input")
    if edge not in _EDGES:
        raise ValueError("the edge must be RISING, FALLING or BOTH")
    if bouncetime <= 0 and bouncetime != _NO_BOUNCE_TIME:
        raise ValueError("the bounce time must be above 0")
    if _number(channel) in _detectors:
        raise RuntimeError(f"channel {channel} has edge detection already")
    line.detect(_EDGES[edge])
    return line


def setmode(mode: int) -> None:
    global _mode
    if mode not in (BOARD, BCM):
        raise ValueError("the mode must be BOARD or BCM")
    if _mode not in (None, mode):
        raise ValueError("another mode has been set already")
    _mode = mode


def getmode() -> Optional[int]:
    return _mode


def setwarnings(state: bool) -> None:
    global _warns
    _warns = state


def setup(channel: _Numbers, direction: int, pull_up_down: int = PUD_OFF,
          initial: int = -1) -> None:
    if direction not in (IN, OUT) or pull_up_down not in _PULLS:
        raise ValueError("the direction must be IN or OUT, and the pull PUD_OFF, _UP or _DOWN")
    if pull_up_down != PUD_OFF if direction == OUT else initial != -1:
        raise ValueError("pull_up_down is for inputs, and initial for outputs")
    for number in map(_number, _several(channel)):
        if number not in _held:
            _held[number] = _lines.Line(number)
        line = _held[number]
        if direction == IN:
            line.configure(_lines.INPUT | _PULLS[pull_up_down] | line.flags & _EDGES[BOTH])
        elif initial == -1:
            line.configure(_lines.OUTPUT, _lines.is_output(number) and bool(line.read()))
        else:
            line.configure(_lines.OUTPUT, bool(initial))


def output(channel: _Numbers, value: _Numbers) -> None:
    channels = _several(channel)
    values = value if isinstance(value, Sequence) else [value] * len(channels)
    if len(values) != len(channels):
        raise RuntimeError("there must be as many values as channels")
    for each, level in zip(channels, values):
        _line(each, _lines.OUTPUT, "an output").write(bool(level))


def input(channel: int) -> int:
    return _line(channel, _lines.INPUT | _lines.OUTPUT, "an input or output").read()


def gpio_function(channel: int) -> int:
    return OUT if _lines.is_output(_number(channel)) else IN


def cleanup(channel: Optional[_Numbers] = None) -> None:
    global _mode
    numbers = set(_held if channel is None else map(_number, _several(channel))) & set(_held)
    if _warns and not numbers:
        warnings.warn("no channel has been set up, so there is nothing to clean up",
                      RuntimeWarning, stacklevel=2)
    for number in sorted(numbers):
        if number in _detectors:
            _detectors.pop(number).cancel()
        line = _held.pop(number)
        line.configure(_lines.INPUT | _lines.NO_PULL)
        line.close()
    if channel is None:
        _mode = None


def wait_for_edge(channel: int, edge: int, bouncetime: int = _NO_BOUNCE_TIME,
                  timeout: int = -1) -> Optional[int]:
    if timeout <= 0 and timeout != -1:
        raise ValueError("the timeout must be above 0")
    line = _edge_line(channel, edge, bouncetime)
    try:
        return channel if line.take_edge(timeout) else None
    finally:
        line.detect(0)


def add_event_detect(channel: int, edge: int, callback: Optional[_Callback] = None,
                     bouncetime: int = _NO_BOUNCE_TIME) -> None:
    detector = _Detector(_edge_line(channel, edge, bouncetime), channel, bouncetime / 1000)
    _detectors[_number(channel)] = detector
    if callback is not None:
        add_event_callback(channel, callback)
    detector.start()


def add_event_callback(channel: int, callback: _Callback) -> None:
    if not callable(callback):
        raise TypeError("the callback must be callable")
    if _number(channel) not in _detectors:
        raise RuntimeError("call add_event_detect before adding a callback")
    _detectors[_number(channel)].callbacks.append(callback)


def remove_event_detect(channel: int) -> None:
    detector = _detectors.pop(_number(channel), None)
    if detector:
        detector.cancel()
        detector.line.configure(detector.line.flags & ~_EDGES[BOTH])


def event_detected(channel: int) -> bool:
    detector = _detectors.get(_number(channel))
    if detector is None or not detector.detected.is_set():
        return False
    detector.detected.clear()
    return True


class PWM:
    """Nothing on the board shows pulses, so the line is high for any duty cycle above 0."""

    def __init__(self, channel: int, frequency: float) -> None:
        _line(channel, _lines.OUTPUT, "an output")
        self._channel, self._running = channel, False
        self.ChangeFrequency(frequency)

    def start(self, dutycycle: float) -> None:
        self._running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError("the duty cycle must be from 0 to 100")
        if self._running:
            output(self._channel, dutycycle > 0)

    def ChangeFrequency(self, frequency: float) -> None:
        if frequency <= 0:
            raise ValueError("the frequency must be above 0")

    def stop(self) -> None:
        if self._running and _mode is not None and _number(self._channel) in _held:
            output(self._channel, LOW)
        self._running = False
