"""Captures of whole boards: a driver's traffic, sent by hosts with various habits, perhaps on a bus
that a flash chip shares."""
import random
from dataclasses import dataclass

import numpy as np

from .signals import Host, Signals

Command = tuple[int, bytes]
Action = Command | str | float  # a command, "reset", "wait", or a delay in seconds
UNITS = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}


def actions_of(text: str) -> list[Action]:
    """The plain trace text of the recorded drivers, and that which `convert` writes."""
    actions: list[Action] = []
    last = -1
    for line in text.splitlines():
        words = line.split("#")[0].split()
        while words[:1] in (["at"], ["pace"]):
            words = words[2:]
        if words in (["reset"], ["wait"]):
            actions.append(words[0])
        elif words[:1] == ["delay"]:
            number = words[1].rstrip("nums")
            actions.append(float(number) * UNITS[words[1][len(number):]])
        elif words[:1] in (["C"], ["D"]):
            data = b"".join(bytes.fromhex(word[:2]) * int(word[3:] or 1) for word in words[1:])
            if words[0] == "C":
                last = len(actions)
                actions.append((data[0], data[1:]))
            elif last >= 0 and isinstance(command := actions[last], tuple):
                actions[last] = (command[0], command[1] + data)
    return actions


def commands_of(actions: list[Action]) -> list[Command]:
    return [action for action in actions if isinstance(action, tuple)]


@dataclass(frozen=True)
class Habits:
    framing: str = "phase"  # CS# frames each "word", each "phase" of D/C#, or each "command"
    wires: int = 4
    mode: int = 0
    half_period: int = 3
    gap: int = 0  # samples between words
    flash: str = ""  # it is read "first", "before" each plane, or "between" a plane's pieces
    flash_share: float = 2  # its bytes for each byte of picture
    flash_half_period: int = 3
    miso_rests: int = 1

    @staticmethod
    def pick(chance: random.Random, flash: bool) -> "Habits":
        half_period = chance.choice([3, 3, 6])
        return Habits(chance.choice(["word", "phase", "command"]), 4, chance.choice([0, 0, 3]),
                      half_period, chance.choice([0, 4, 30]),
                      chance.choice(["first", "before", "between"]) if flash else "",
                      chance.choice([1, 2, 2, 4]), chance.choice([2, half_period]),
                      chance.randrange(2))


class Board(Host):
    def __init__(self, habits: Habits, seed: int = 0) -> None:
        super().__init__(habits.mode, habits.wires, habits.half_period, habits.gap,
                         ("FLASH", "MISO") if habits.flash else (), 12_000_000)
        self.habits, self.chance = habits, random.Random(seed)

    def burst(self, lanes: dict[str, list[int]], bits: int, half: int, framed: bool) -> None:
        """Clocks words out on each lane at once. If `framed`, CS# rises after each word."""
        count = len(next(iter(lanes.values())))
        clock, cs = 1 << self.names.index("SCL"), 1 << self.names.index("CS")
        levels = np.full((count, 2 * bits + 3), self.levels[-1], np.int64)
        for name, values in lanes.items():
            places = np.minimum(np.arange(2 * bits + 3) // 2, bits - 1)
            data = np.array(values)[:, None] >> (bits - 1 - places) & 1
            levels = levels & ~(1 << self.names.index(name)) | data << self.names.index(name)
        levels[:, :2 * bits] = levels[:, :2 * bits] & ~clock | np.tile([0, clock], bits)
        if framed:
            levels[:-1, -2] |= cs
        pitch = half * (2 * bits + 3 * framed) + self.gap
        offsets = np.minimum(np.arange(2 * bits + 3) * half, pitch)
        self.ticks += (self.now + np.arange(count)[:, None] * pitch + offsets).ravel().tolist()
        self.levels += levels.ravel().tolist()
        self.now += count * pitch + 2 * half

    def phase(self, dc: int, values: bytes, releases: bool = True) -> None:
        self.set("DC", dc if self.wires == 4 else 0, self.half_period)
        self.set("CS", 0, 2 * self.half_period)
        self.burst({"SDA": [dc << 8 | value for value in values]}, 12 - self.wires,
                   self.half_period, self.habits.framing == "word")
        self.set("CS", int(releases), 4 * self.half_period)

    def read_flash(self, content: bytes) -> None:
        for start in range(0, len(content), 4096):
            piece = content[start:start + 4096]
            request = self.chance.choice([b"\x03", b"\x0b"]) + self.chance.randbytes(3)
            rest = [0xff * self.habits.miso_rests]
            self.set("FLASH", 0, 6)
            self.burst({"SDA": [*request, *[0xff * (len(content) % 2)] * len(piece)],
                        "MISO": [*rest * len(request), *piece]},
                       8, self.habits.flash_half_period, False)
            self.set("MISO", self.habits.miso_rests)
            self.set("FLASH", 1, 40)

    def fetch(self, picture: bytes) -> None:
        more = round(len(picture) * (self.habits.flash_share - 1))
        self.read_flash(picture + self.chance.randbytes(more))

    def send(self, command: int, data: bytes = b"") -> None:
        when = self.habits.flash if len(data) > 256 else ""
        if when == "before":
            self.fetch(data)
        self.phase(0, bytes([command]),
                   self.habits.framing != "command" or not data or when == "between")
        size = 256 if when == "between" else len(data) + 1
        for start in range(0, len(data), size):
            if when == "between":
                self.fetch(data[start:start + size])
            self.phase(1, data[start:start + size])

    def run(self, actions: list[Action]) -> Signals:
        if self.habits.flash == "first":
            self.fetch(b"".join(data for _, data in commands_of(actions)))
        busy = False
        for action in actions:
            if action == "reset":
                self.set("BUSY", 0)
                self.pulse("RES", 0, 0.002)
            elif action == "wait":
                self.wait(0.05 if busy else 1e-4)
                self.set("BUSY", 0, 100)
                busy = False
            elif isinstance(action, float):
                self.wait(min(action, 0.05))
            elif isinstance(action, tuple):
                self.set("BUSY", 0)
                self.send(*action)
                busy = action[0] in (0x12, 0x20, 0x46, 0x47)
                self.set("BUSY", int(busy), 20)
        self.wait(0.02)
        return self.signals()
