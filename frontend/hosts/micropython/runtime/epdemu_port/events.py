"""Virtual time: waits, and the timers, pin interrupts and threads that run within them."""
import io
import sys

from . import guest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_thread = guest.built_in("_thread")
_micropython = guest.built_in("micropython")

timers: "list[Any]" = []  # each has `due` and fire()
watched_pins: "list[Any]" = []  # each has check()
masked = 0  # while a handler runs, or interrupts are disabled


def print_traceback(error: BaseException) -> None:
    """Without this package's frames, since on a board its work is done in C."""
    text = io.StringIO()
    guest.built_in("sys").print_exception(error, text)
    for line in text.getvalue().rstrip("\n").split("\n"):
        if not (line.startswith('  File "') and ("/epdemu_port/" in line or '"<stdin>"' in line)):
            print(line, file=sys.stderr)


def run_handler(handler: "Callable[[Any], object]", argument: object) -> None:
    """As on a board, an exception in a handler is printed and the script goes on."""
    global masked
    masked += 1
    try:
        handler(argument)
    except Exception as error:
        print_traceback(error)
    finally:
        masked -= 1


def serve() -> None:
    if masked:
        return
    for pin in tuple(watched_pins):
        pin.check()
    for timer in tuple(timers):
        if timer.due <= guest.now() and timer in timers:
            timer.fire()


class _Turn:
    """A thread. Only one runs at a time, and the one whose wait ends first is next."""

    def __init__(self) -> None:
        self.due: int = guest.now()
        self.gate = _thread.allocate_lock()
        self.gate.acquire()


_running = _Turn()
_waiting: "list[_Turn]" = []


def _hand_over(successor: _Turn) -> None:
    global _running
    _waiting.remove(successor)
    _running = successor
    successor.gate.release()


def _let_others_run() -> None:
    due = [turn for turn in _waiting if turn.due <= guest.now()]
    if due and not masked:
        mine = _running
        _waiting.append(mine)
        _hand_over(due[0])
        mine.gate.acquire()


def wait_for_event(end: int) -> None:
    """Until `end` at the latest; sooner if a handler or another thread may have run."""
    _running.due = end
    if not masked:
        for other in timers + _waiting:
            end = min(end, other.due)
    guest.wait_until(guest.span(end))
    serve()
    if _waiting:
        _let_others_run()


def wait(duration: int) -> None:
    end = min(guest.now() + duration, guest.FOREVER)
    while guest.now() < end:
        wait_for_event(end)


def look() -> None:
    """The script looks at a pin or a clock, which takes a moment."""
    guest.idle()
    if timers or watched_pins:
        serve()
    if _waiting:
        _running.due = guest.now() + 100 * guest.US
        _let_others_run()


def has_work() -> bool:
    return bool(timers or watched_pins or _waiting)


def start_new_thread(function: "Callable[..., object]", arguments: "tuple[Any, ...]",
                     keywords: "dict[str, Any] | None" = None) -> int:
    turn = _Turn()

    def run() -> None:
        turn.gate.acquire()
        try:
            function(*arguments, **(keywords or {}))
        except SystemExit:
            pass
        except Exception as error:
            print_traceback(error)
        while not masked and min(other.due for other in _waiting) > guest.now():
            guest.wait_until(guest.span(min(other.due for other in timers + _waiting)))
            serve()
        _hand_over(min(_waiting, key=lambda other: other.due))

    _waiting.append(turn)
    watch_for_empty_loops()
    return int(_thread.start_new_thread(run, ()))


# `while True: pass` makes no call in which time could pass, and yet on a board its timers run. So a
# signal comes as the processor's time goes by, and if the board's has stood still, it is moved on.
_SIGVTALRM, _ITIMER_VIRTUAL = 26, 1
_FIRST_CHECK_US, _LATER_CHECK_US = 200000, 1000
_last_seen = -1
_signal_handler = None


def _check_again_after(microseconds: int) -> None:
    setting = guest.built_in("array").array("l", (0, 0, 0, microseconds))
    guest.library.func("i", "setitimer", "iPp")(_ITIMER_VIRTUAL, setting, None)


def _check_for_empty_loop(_: None) -> None:
    global _last_seen
    is_stuck = guest.now() == _last_seen and has_work() and not masked
    if is_stuck:
        wait_for_event(guest.now() + guest.SECOND)
    _last_seen = guest.now()
    _check_again_after(_LATER_CHECK_US if is_stuck else _FIRST_CHECK_US)


def _on_signal(_: int) -> None:
    _micropython.schedule(_check_for_empty_loop, None)


def watch_for_empty_loops() -> None:
    global _signal_handler
    if _signal_handler is None:
        _signal_handler = guest.ffi.callback("v", _on_signal, "i", lock=True)
        guest.library.func("p", "signal", "ip")(_SIGVTALRM, _signal_handler)
        _check_again_after(_FIRST_CHECK_US)
