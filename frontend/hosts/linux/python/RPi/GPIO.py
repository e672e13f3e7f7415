"""RPi.GPIO's interface over epdemu's pins, since the real module maps the Pi's registers.

It refuses what release 0.7.1 refuses, so that a program that works here works on a Pi.
"""
import operator
import os
import threading
import time
import traceback
import warnings
from typing import Callable, Dict, List, Optional, Sequence, Set, Union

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
_EDGES = {RISING: _lines.RISING, FALLING: _lines.FALLING, BOTH: _lines.RISING | _lines.FALLING}
_HEADER = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24, 19: 10,
           21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12, 33: 13, 35: 19,
           36: 16, 37: 26, 38: 20, 40: 21}

_Numbers = Union[int, Sequence[int]]
_Callback = Callable[[int], object]


class _Detector(threading.Thread):
    """Notes one line's edges, and runs their callbacks."""

    def __init__(self, line: int, channel: int, edge: int, bouncetime: int) -> None:
        super().__init__(daemon=True)
        self.edges = _lines.Edges(line, _EDGES[edge])
        self.channel, self.bouncetime = channel, bouncetime
        self.callbacks: List[_Callback] = []
        self.detected = threading.Event()
        self.cancelled, self.canceller = os.pipe()
        self.wanted, self.calling = True, False

    def run(self) -> None:
        quiet_until = 0.0
        while self.wanted and self.edges.take(None, self.cancelled):
            if time.monotonic() < quiet_until:
                continue
            quiet_until = time.monotonic() + self.bouncetime / 1000
            self.detected.set()
            self.calling = True
            for callback in self.callbacks:
                try:
                    callback(self.channel)
                except Exception:
                    traceback.print_exc()
            self.calling = False
        os.close(self.cancelled)

    def cancel(self) -> None:
        """Frees the line, which the thread holds for as long as it polls."""
        self.wanted = False
        os.close(self.canceller)
        while self.is_alive() and not self.calling:
            self.join(0.01)
        self.edges.close()


_mode: Optional[int] = None
_warns = True
_directions: Dict[int, int] = {}  # of the lines that this process has set up
_queued_outputs: Dict[int, int] = {}  # by channel: those whose changes need no system call
_detectors: Dict[int, _Detector] = {}
_pulsed: Set[int] = set()


def _several(numbers: object, what: str) -> Sequence[int]:
    several = numbers if isinstance(numbers, (list, tuple)) else [numbers]
    if not all(isinstance(number, int) for number in several):
        raise ValueError(f"{what} must be an integer, or a list or tuple of integers")
    return several


def _number(channel: int) -> int:
    channel = operator.index(channel)
    if _mode is None:
        raise RuntimeError("choose a numbering with GPIO.setmode(GPIO.BOARD) or GPIO.BCM first")
    number = _HEADER.get(channel, -1) if _mode == BOARD else channel
    if not 0 <= number < _LINE_COUNT:
        raise ValueError(f"a Raspberry Pi has no channel {channel}")
    return number


def _line(channel: int, name: str, *directions: int) -> int:
    line = _number(channel)
    if _directions.get(line) not in directions:
        raise RuntimeError(f"channel {channel} has not been set up as {name}")
    return line


def _edge_line(channel: int, edge: int, bouncetime: int) -> int:
    line = _line(channel, "an input", IN)
    if operator.index(edge) not in _EDGES:
        raise ValueError("the edge must be RISING, FALLING or BOTH")
    if operator.index(bouncetime) <= 0 and bouncetime != _NO_BOUNCE_TIME:
        raise ValueError("the bounce time must be above 0")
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
    direction, pull_up_down, initial = map(operator.index, (direction, pull_up_down, initial))
    channels = _several(channel, "the channel")
    if direction not in (IN, OUT) or pull_up_down not in (PUD_OFF, PUD_DOWN, PUD_UP):
        raise ValueError("the direction must be IN or OUT, and the pull PUD_OFF, _UP or _DOWN")
    if pull_up_down != PUD_OFF if direction == OUT else initial != -1:
        raise ValueError("pull_up_down is for inputs, and initial for outputs")
    for each in channels:
        line = _number(each)
        if _warns and line not in _directions and gpio_function(each) != IN:
            warnings.warn(f"channel {each} is in use already; GPIO.setwarnings(False) hides this",
                          RuntimeWarning, stacklevel=2)
        if initial in (LOW, HIGH):
            _lines.access(line, _lines.SET_LATCH, initial)
        _directions[line] = direction
        _queued_outputs.pop(each, None)
        if direction == IN:
            _lines.access(line, _lines.MAKE_INPUT, pull_up_down)
        elif _lines.access(line, _lines.MAKE_OUTPUT):
            _queued_outputs[each] = line


def output(channel: _Numbers, value: _Numbers) -> None:
    if isinstance(channel, int) and isinstance(value, int):
        line = _queued_outputs.get(channel)
        if line is not None and _lines.post_line(line, value != 0):
            return
    channels, values = _several(channel, "the channel"), _several(value, "the value")
    if isinstance(value, int):
        values = [value] * len(channels)
    elif isinstance(channel, int) or len(values) != len(channels):
        raise RuntimeError("there must be as many values as channels")
    for each, level in zip(channels, values):
        _lines.access(_line(each, "an output", OUT), _lines.SET_LATCH, level != 0)


def input(channel: int) -> int:
    return _lines.access(_line(channel, "an input or output", IN, OUT), _lines.GET_LEVEL)


def gpio_function(channel: int) -> int:
    return _lines.access(_number(channel), _lines.GET_FUNCTION)


def cleanup(channel: Optional[_Numbers] = None) -> None:
    global _mode
    lines = set(_directions)
    if channel is not None:
        lines &= set(map(_number, _several(channel, "the channel")))
    if _warns and not lines:
        warnings.warn("no channel has been set up, so there is nothing to clean up",
                      RuntimeWarning, stacklevel=2)
    for each, line in list(_queued_outputs.items()):
        if line in lines:
            del _queued_outputs[each]
    for line in sorted(lines):
        if line in _detectors:
            _detectors.pop(line).cancel()
        del _directions[line]
        _lines.access(line, _lines.MAKE_INPUT, PUD_OFF)
    if channel is None:
        _mode = None


def wait_for_edge(channel: int, edge: int, bouncetime: int = _NO_BOUNCE_TIME,
                  timeout: int = -1) -> Optional[int]:
    if operator.index(timeout) <= 0 and timeout != -1:
        raise ValueError("the timeout must be above 0")
    line = _edge_line(channel, edge, bouncetime)
    paused = _detectors.get(line)
    if paused and paused.callbacks:
        raise RuntimeError(f"channel {channel} has edge detection with a callback already")
    remove_event_detect(channel)
    edges, came = _lines.Edges(line, _EDGES[edge]), False
    try:
        came = edges.take(timeout)
    finally:
        edges.close()
        if paused:
            add_event_detect(channel, edge, None, paused.bouncetime)
            if came or paused.detected.is_set():
                _detectors[line].detected.set()
    return channel if came else None


def add_event_detect(gpio: int, edge: int, callback: Optional[_Callback] = None,
                     bouncetime: int = _NO_BOUNCE_TIME) -> None:
    if callback is not None and not callable(callback):
        raise TypeError("the callback must be callable")
    line = _edge_line(gpio, edge, bouncetime)
    if line in _detectors:
        raise RuntimeError(f"channel {gpio} has edge detection already")
    _detectors[line] = detector = _Detector(line, gpio, edge, bouncetime)
    if callback is not None:
        detector.callbacks.append(callback)
    detector.start()


def add_event_callback(gpio: int, callback: _Callback) -> None:
    if not callable(callback):
        raise TypeError("the callback must be callable")
    if _number(gpio) not in _detectors:
        raise RuntimeError("call add_event_detect before adding a callback")
    _detectors[_number(gpio)].callbacks.append(callback)


def remove_event_detect(channel: int) -> None:
    detector = _detectors.pop(_number(channel), None)
    if detector:
        detector.cancel()


def event_detected(channel: int) -> bool:
    detector = _detectors.get(_number(channel))
    if detector is None or not detector.detected.is_set():
        return False
    detector.detected.clear()
    return True


class PWM:
    """Nothing on the board shows pulses, so the line is high for any duty cycle above 0."""

    _line: Optional[int] = None

    def __init__(self, channel: int, frequency: float) -> None:
        if _number(channel) in _pulsed:
            raise RuntimeError(f"channel {channel} has a PWM object already")
        line = _line(channel, "an output", OUT)
        self.ChangeFrequency(frequency)
        self._line, self._running, self._holds_line = line, False, True
        _pulsed.add(line)

    def __del__(self) -> None:
        if self._line is not None and self._holds_line:
            _pulsed.discard(self._line)

    def start(self, dutycycle: float) -> None:
        self._running = True
        self.ChangeDutyCycle(dutycycle)

    def ChangeDutyCycle(self, dutycycle: float) -> None:
        if not 0 <= dutycycle <= 100:
            raise ValueError("the duty cycle must be from 0 to 100")
        if self._running and self._line is not None:
            _lines.access(self._line, _lines.SET_LATCH, dutycycle > 0)

    def ChangeFrequency(self, frequency: float) -> None:
        if frequency <= 0:
            raise ValueError("the frequency must be above 0")

    def stop(self) -> None:
        self.ChangeDutyCycle(0)
        self.__del__()
        self._running = self._holds_line = False
