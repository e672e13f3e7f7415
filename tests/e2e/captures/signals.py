"""Logic levels over time, and a host that drives them."""
import zipfile
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]
LINES = ["SCL", "SDA", "CS", "DC", "RES", "BUSY"]


@dataclass(frozen=True)
class Signals:
    """Bit n of levels[i] is channel n from sample ticks[i] on. The first tick is 0."""
    names: list[str]
    ticks: Numbers
    levels: Numbers
    end: int
    rate: int

    def channel(self, index: int) -> tuple[int, Numbers]:
        """Its first level and the ticks of its edges."""
        bits = self.levels >> index & 1
        return int(bits[0]), self.ticks[1:][bits[1:] != bits[:-1]]

    def only_changes(self) -> "Signals":
        last_at_tick = np.append(self.ticks[1:] != self.ticks[:-1], True)
        ticks, levels = self.ticks[last_at_tick], self.levels[last_at_tick]
        changed = np.insert(levels[1:] != levels[:-1], 0, True)
        return replace(self, ticks=ticks[changed], levels=levels[changed])

    def keep(self, names: list[str]) -> "Signals":
        levels = np.zeros_like(self.levels)
        for place, name in enumerate(names):
            levels |= (self.levels >> self.names.index(name) & 1) << place
        return replace(self, names=names, levels=levels).only_changes()

    def without(self, *names: str) -> "Signals":
        return self.keep([name for name in self.names if name not in names])

    def unnamed(self, seed: int = 0) -> "Signals":
        """In a shuffled order, and called D0, D1 and so on."""
        order = np.random.default_rng(seed).permutation(len(self.names))
        shuffled = self.keep([self.names[index] for index in order])
        return replace(shuffled, names=[f"D{index}" for index in range(len(order))])

    def since(self, tick: int) -> "Signals":
        return replace(self, ticks=np.maximum(self.ticks - tick, 0),
                       end=self.end - tick).only_changes()

    def until(self, tick: int) -> "Signals":
        kept = self.ticks < tick
        return replace(self, ticks=self.ticks[kept], levels=self.levels[kept], end=int(tick))

    def sampled_at(self, rate: int) -> "Signals":
        return replace(self, ticks=-(-self.ticks * rate // self.rate), rate=rate,
                       end=self.end * rate // self.rate + 1).only_changes()

    def samples(self, start: int, count: int) -> NDArray[np.uint8]:
        first = int(np.searchsorted(self.ticks, start, "right")) - 1
        last = int(np.searchsorted(self.ticks, start + count))
        bounds = np.append(np.maximum(self.ticks[first:last], start), start + count)
        return np.repeat(self.levels[first:last].astype(np.uint8), np.diff(bounds))

    def nanoseconds(self) -> Numbers:
        seconds, rest = np.divmod(self.ticks, self.rate)
        return np.asarray(seconds * 10**9 + (rest * 10**9 + self.rate // 2) // self.rate)


def read_session(path: Path) -> Signals:
    """Reads a .sr that `epdemu convert` wrote."""
    ticks, levels, end = [], [], 0
    known: dict[int, tuple[Numbers, Numbers]] = {}
    with zipfile.ZipFile(path) as archive:
        keys = dict(line.split("=") for line in archive.read("metadata").decode().splitlines()
                    if "=" in line)
        for member in archive.infolist()[2:]:
            if member.CRC not in known:
                samples = np.frombuffer(archive.read(member), np.uint8)
                starts = np.insert(np.flatnonzero(samples[1:] != samples[:-1]) + 1, 0, 0)
                known[member.CRC] = starts, samples[starts].astype(np.int64)
            ticks.append(known[member.CRC][0] + end)
            levels.append(known[member.CRC][1])
            end += member.file_size
    return Signals([name for key, name in keys.items() if key.startswith("probe")],
                   np.concatenate(ticks), np.concatenate(levels), end,
                   int(keys["samplerate"].split()[0])).only_changes()


class Host:
    """Drives a bus by the datasheets' timing diagrams, sharing no code with epdemu."""

    def __init__(self, mode: int = 0, wires: int = 4, half_period: int = 3, gap: int = 0,
                 extra: tuple[str, ...] = (), rate: int = 24_000_000) -> None:
        self.mode, self.wires, self.half_period, self.gap = mode, wires, half_period, gap
        self.names, self.rate = LINES + list(extra), rate
        self.now, self.ticks, self.levels = 0, [0], [0]
        for name in ("CS", "RES", *extra):
            self.set(name, 1)
        self.set("SCL", mode >> 1)
        self.wait(1e-4)

    def set(self, name: str, level: int, then: int = 0) -> None:
        bit = self.names.index(name)
        self.ticks.append(self.now)
        self.levels.append(self.levels[-1] & ~(1 << bit) | level << bit)
        self.now += then

    def wait(self, seconds: float) -> None:
        self.now += round(seconds * self.rate)

    def pulse(self, name: str, level: int, seconds: float) -> None:
        self.set(name, level)
        self.wait(seconds)
        self.set(name, 1 - level)

    def bits(self, value: int, count: int, line: str = "SDA") -> None:
        idle, late = self.mode >> 1, self.mode & 1
        for place in reversed(range(count)):
            self.set(line, value >> place & 1)
            self.set("SCL", idle ^ late, self.half_period)
            self.set("SCL", idle ^ late ^ 1, self.half_period)
        self.set("SCL", idle, self.gap)

    def words(self, dc: int, values: bytes, select: str = "CS", line: str = "SDA") -> None:
        self.set("DC", dc if self.wires == 4 else 0, self.half_period)
        self.set(select, 0, 2 * self.half_period)
        for value in values:
            self.bits(dc << 8 | value, 9 if self.wires == 3 else 8, line)
        self.now += 2 * self.half_period
        self.set(select, 1, 4 * self.half_period)

    def send(self, command: int, data: bytes = b"") -> None:
        self.words(0, bytes([command]))
        if data:
            self.words(1, data)

    def signals(self) -> Signals:
        whole = Signals(self.names, np.array(self.ticks), np.array(self.levels), self.now + 100,
                        self.rate).only_changes()
        return whole.without("DC") if self.wires == 3 else whole
