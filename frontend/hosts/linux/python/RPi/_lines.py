"""The pins behind RPi.GPIO: epdemu's stand-in for the registers, and the kernel's edge events."""
import ctypes
import fcntl
import os
import select
import struct
from typing import Callable, Optional

RISING, FALLING = 1 << 4, 1 << 5

# As register_access in gpio_chip.h.
GET_FUNCTION, GET_LEVEL, SET_LATCH, MAKE_INPUT, MAKE_OUTPUT = range(5)
_ACCESS = struct.Struct("=III")

# As <linux/gpio.h>.
_INPUT = 1 << 2
_REQUEST = struct.Struct("=I252x32sQ264xI24xi")
_EVENT_SIZE = 48
_GET_LINE, _ACCESS_REGISTER = 0x07, 0xE0

_chip: Optional[int] = None


def _ask_chip(number: int, argument: bytes) -> bytearray:
    global _chip
    if _chip is None:
        _chip = os.open("/dev/gpiochip0", os.O_RDWR)
    buffer = bytearray(argument)
    fcntl.ioctl(_chip, 0xC000B400 | len(buffer) << 16 | number, buffer)
    return buffer


def access(line: int, action: int, value: int = 0) -> int:
    return int(_ACCESS.unpack(_ask_chip(_ACCESS_REGISTER, _ACCESS.pack(line, action, value)))[2])


def _load_post_line() -> Callable[[int, bool], bool]:
    try:
        function = ctypes.PyDLL(os.path.join(os.path.dirname(__file__), "outputs.so")).post_line
    except OSError:
        return lambda line, level: False
    function.restype = ctypes.c_bool
    return function


# Sets a latch with no system call, or returns False.
post_line = _load_post_line()


class Edges:
    """The edges of one line, from now on."""

    def __init__(self, line: int, edges: int) -> None:
        request = _REQUEST.pack(line, b"RPi.GPIO", _INPUT | edges, 1, 0)
        self._descriptor: int = _REQUEST.unpack(_ask_chip(_GET_LINE, request))[-1]

    def take(self, milliseconds: Optional[int], cancel: Optional[int] = None) -> bool:
        """Waits for an edge, until the timeout or until the descriptor `cancel` is readable."""
        watch = select.poll()
        watch.register(self._descriptor, select.POLLIN)
        if cancel is not None:
            watch.register(cancel, select.POLLIN)
        if [ready for ready, _ in watch.poll(milliseconds)] != [self._descriptor]:
            return False
        return len(os.read(self._descriptor, _EVENT_SIZE)) == _EVENT_SIZE

    def close(self) -> None:
        os.close(self._descriptor)
