"""`_asyncio`: what the interpreter's asyncio is built on. Its own reads this computer's clock."""
from . import clock, guest

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _ticks() -> int:
    return clock.ticks_add(0, guest.uptime() // guest.MS)


class TaskQueue:
    """Tasks by the tick at which each is to run, and in the order of their coming within one."""

    def __init__(self) -> None:
        self._tasks: "list[Task]" = []

    def peek(self) -> "Task | None":
        return self._tasks[0] if self._tasks else None

    def push(self, task: "Task", due: "int | None" = None) -> None:
        task.data, task.ph_key = None, _ticks() if due is None else due
        place = len(self._tasks)
        while place and clock.ticks_diff(self._tasks[place - 1].ph_key, task.ph_key) > 0:
            place -= 1
        self._tasks.insert(place, task)

    def pop(self) -> "Task":
        return self._tasks.pop(0)

    def remove(self, task: "Task") -> None:
        if task in self._tasks:
            self._tasks.remove(task)


class Task:
    """asyncio reads and writes these attributes.

    `state` is True while it runs, or then a callback or the queue of those that await it. When it
    is done, it is None until it has been awaited and then False. `data` is what it waits in, the
    exception to throw into it, or the one that ended it.
    """

    _loop: "dict[str, Any]" = {}  # asyncio.core's variables

    def __init__(self, coro: object, loop: "dict[str, Any] | None" = None) -> None:
        self.coro, self.ph_key = coro, 0
        self.state: "Any" = True
        self.data: "Any" = None
        if loop:
            Task._loop = loop

    def done(self) -> bool:
        return self.state is None or self.state is False

    def __iter__(self) -> "Task":
        if self.done():
            self.state = False
        elif self.state is True:
            self.state = TaskQueue()
        elif not isinstance(self.state, TaskQueue):
            raise RuntimeError("can't wait")
        return self

    def __next__(self) -> None:
        if self.done():
            raise self.data
        waiter = self._loop["cur_task"]
        self.state.push(waiter)
        waiter.data = self

    def cancel(self) -> bool:
        if self.done():
            return False
        if self is self._loop["cur_task"]:
            raise RuntimeError("can't cancel self")
        innermost, ready = self, self._loop["_task_queue"]
        while isinstance(innermost.data, Task):
            innermost = innermost.data
        is_parked = hasattr(innermost.data, "remove")
        if is_parked or clock.ticks_diff(innermost.ph_key, _ticks()) > 0:
            (innermost.data if is_parked else ready).remove(innermost)
            ready.push(innermost)
        innermost.data = self._loop["CancelledError"]
        return True
