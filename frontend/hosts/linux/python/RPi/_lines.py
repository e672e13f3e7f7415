"""Single lines of /dev/gpiochip0, through the kernel's second GPIO ABI."""
import fcntl
import os
import select
import struct
from typing import Optional

INPUT, OUTPUT, RISING, FALLING = 1 << 2, 1 << 3, 1 << 4, 1 << 5
PULL_UP, PULL_DOWN, NO_PULL = 1 << 8, 1 << 9, 1 << 10

_CONFIG = struct.Struct("=QI20xI4xQQ216x")  # with one attribute, for the output's value
_REQUEST = struct.Struct(f"=I252x32s{_CONFIG.size}sI24xi")
_INFO = struct.Struct("=64xI4xQ176x")
_VALUES = struct.Struct("=QQ")
_EVENT_SIZE = 48
_OUTPUT_VALUES = 2
_GET_INFO, _GET_LINE, _SET_CONFIG, _GET_VALUES, _SET_VALUES = 0x05, 0x07, 0x0D, 0x0E, 0x0F


def _ioctl(descriptor: int, number: int, argument: bytes) -> bytearray:
    buffer = bytearray(argument)
    fcntl.ioctl(descriptor, 0xC000B400 | len(buffer) << 16 | number, buffer)
    return buffer


def _ask_chip(number: int, argument: bytes) -> bytearray:
    with open("/dev/gpiochip0", "rb", buffering=0) as chip:
        return _ioctl(chip.fileno(), number, argument)


def _config(flags: int, level: bool) -> bytes:
    return _CONFIG.pack(flags, 1, _OUTPUT_VALUES, level, 1)


def is_output(number: int) -> bool:
    return bool(_INFO.unpack(_ask_chip(_GET_INFO, _INFO.pack(number, 0)))[1] & OUTPUT)


class Line:
    """A line that this process holds. It starts as it was found."""

    def __init__(self, number: int) -> None:
        request = _REQUEST.pack(number, b"RPi.GPIO", _config(0, False), 1, 0)
        self._descriptor: int = _REQUEST.unpack(_ask_chip(_GET_LINE, request))[-1]
        self.flags = 0

    def configure(self, flags: int, level: bool = False) -> None:
        _ioctl(self._descriptor, _SET_CONFIG, _config(flags, level))
        self.flags = flags

    def read(self) -> int:
        return int(_VALUES.unpack(_ioctl(self._descriptor, _GET_VALUES, _VALUES.pack(0, 1)))[0])

    def write(self, level: bool) -> None:
        _ioctl(self._descriptor, _SET_VALUES, _VALUES.pack(level, 1))

    def take_edge(self, milliseconds: Optional[int], cancel: Optional[int] = None) -> bool:
        """Waits for an edge, until the timeout or until the descriptor `cancel` is readable."""
        watch = select.poll()
        watch.register(self._descriptor, select.POLLIN)
        if cancel is not None:
            watch.register(cancel, select.POLLIN)
        if [ready for ready, _ in watch.poll(milliseconds)] != [self._descriptor]:
            return False
        return len(os.read(self._descriptor, _EVENT_SIZE)) == _EVENT_SIZE

    def detect(self, edges: int) -> None:
        """Chooses which edges are queued, and forgets those that were."""
        self.configure(self.flags & ~(RISING | FALLING))
        while self.take_edge(0):
            pass
        self.configure(self.flags | edges)

    def close(self) -> None:
        os.close(self._descriptor)
