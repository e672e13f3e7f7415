"""`_thread`. Threads take turns at their waits, so runs repeat."""
from . import events, guest

_real = guest.built_in("_thread")
get_ident, exit, stack_size = _real.get_ident, _real.exit, lambda size=0: 0
start_new_thread = events.start_new_thread


class LockType:
    def __init__(self) -> None:
        self._held = False

    def acquire(self, waitflag: int = 1, timeout: float = -1) -> bool:
        while self._held and waitflag:
            events.wait(guest.MS)
        was_held, self._held = self._held, True
        return not was_held

    def release(self) -> None:
        if not self._held:
            raise RuntimeError("the lock is not held")
        self._held = False

    def locked(self) -> bool:
        return self._held

    def __enter__(self) -> bool:
        return self.acquire()

    def __exit__(self, *details: object) -> None:
        self.release()


allocate_lock = LockType
