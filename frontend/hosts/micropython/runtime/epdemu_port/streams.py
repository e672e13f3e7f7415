"""`select`, over streams that are written in Python, and the console as one of them."""
import io

from . import events, guest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    class Stream:
        pass
else:
    Stream = io.IOBase

POLLIN, POLLOUT, POLLERR, POLLHUP = 1, 4, 8, 16
STREAM_POLL = 3  # the ioctl that asks a stream what it is ready for


class poll:
    def __init__(self) -> None:
        self._wanted: "dict[int, tuple[Any, int]]" = {}

    def register(self, stream: object, eventmask: int = POLLIN | POLLOUT) -> None:
        self._wanted[id(stream)] = stream, eventmask

    modify = register

    def unregister(self, stream: object) -> None:
        self._wanted.pop(id(stream), None)

    def poll(self, timeout: "int | None" = -1, flags: int = 0) -> "list[tuple[Any, int]]":
        end = guest.FOREVER if timeout is None or timeout < 0 else guest.now() + timeout * guest.MS
        if timeout == 0:
            events.look()
        while True:
            ready = []
            for stream, mask in self._wanted.values():
                state = stream.ioctl(STREAM_POLL, mask) if hasattr(stream, "ioctl") else mask
                if state > 0:
                    ready.append((stream, state))
            if ready or guest.now() >= end:
                return ready
            events.wait_for_event(end)

    ipoll = poll


def select(readers: "list[Any]", writers: "list[Any]", others: "list[Any]",
           timeout: "float | None" = None) -> "tuple[list[Any], ...]":
    watch = poll()
    for stream in list(readers) + list(writers):
        watch.register(stream, POLLIN * (stream in readers) | POLLOUT * (stream in writers))
    ready = watch.poll(None if timeout is None else int(timeout * 1000))
    return ([stream for stream, state in ready if state & POLLIN],
            [stream for stream, state in ready if state & POLLOUT], [])


def take_serial_input(count: int, until: int = -1) -> bytes:
    """What there is of --serial-input, up to `count` bytes unless that is negative."""
    taken = bytearray()
    while len(taken) != count and guest.console_available() and not (taken and taken[-1] == until):
        taken.append(guest.console_read())
    return bytes(taken)


class Console(Stream):
    """sys.stdin. Once --serial-input has run out, a read waits for ever."""

    def __init__(self, is_text: bool = True) -> None:
        self._is_text = is_text
        if is_text:
            self.buffer = Console(False)

    def read(self, count: int = -1, until: int = -1) -> "Any":
        if not guest.console_available():
            events.wait(guest.FOREVER)
        taken = take_serial_input(count, until)
        return taken.decode() if self._is_text else taken

    def readline(self) -> "Any":
        return self.read(-1, ord("\n"))

    def ioctl(self, request: int, mask: int) -> int:
        return mask & POLLIN if request == STREAM_POLL and guest.console_available() else 0


def read_line(prompt: str = "") -> str:
    print(prompt, end="")
    return str(Console().readline().rstrip("\r\n"))
