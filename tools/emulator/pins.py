"""The chip's pins, seen from outside."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .node import Node, Times, Values


class Pwm(NamedTuple):
    frequency: float
    duty: float  # 0 to 1


class Edges(NamedTuple):
    """The pins' levels from each time on. The first entry is the start of the recording.

    Bit 0 of a level is the first pin recorded, bit 1 the second, and so on.
    """

    times_ns: NDArray[np.int64]
    levels: NDArray[np.int32]


class Recording:
    def __init__(self, node: Node, pins: tuple[int, ...]) -> None:
        self._node = node
        self._pins = pins
        self._chunks: list[tuple[Times, Values]] = []
        self._log = node.add_sink(lambda cycles, toggled: self._chunks.append((cycles, toggled)))
        first = node.call("record", self._log, pins)
        self._chunks.append((np.array([node.cycles], np.float64), np.array([first], np.int32)))

    def edges(self) -> Edges:
        """Everything recorded so far."""
        cycles = np.concatenate([chunk[0] for chunk in self._chunks])
        order = np.argsort(cycles, kind="stable")
        toggled = np.concatenate([chunk[1] for chunk in self._chunks])[order]
        gpio = np.bitwise_xor.accumulate(toggled)
        levels = np.zeros(len(gpio), np.int32)
        for bit, pin in enumerate(self._pins):
            levels |= (gpio >> pin & 1) << bit
        return Edges(np.rint(cycles[order] * self._node.model.cycle_ns).astype(np.int64), levels)

    def stop(self) -> Edges:
        self._node.call("stopRecording", self._log)
        return self.edges()


class Pins:
    """A low beats a high, a driver beats a pull, and a floating pin keeps its level."""

    def __init__(self, node: Node) -> None:
        self._node = node

    def drive(self, pin: int, level: int) -> None:
        self._node.call("drive", pin, level)

    def release(self, pin: int) -> None:
        self._node.call("drive", pin, None)

    def pull(self, pin: int, level: int | None, ohms: int = 4700) -> None:
        """Fit a resistor, stronger than the pad's own, or remove it with None.

        An RP2350's input that is high stays so against more than 8.2k (its erratum E9).
        """
        self._node.call("pull", pin, level, ohms)

    def schedule(self, changes: Iterable[tuple[float, int, int | None]]) -> None:
        """Queue (nanoseconds from now, pin, level) changes; a level of None releases the pin."""
        ordered = sorted(changes, key=lambda change: change[0])
        cycle_ns = self._node.model.cycle_ns
        self._node.call("schedule", [(ns / cycle_ns, pin, level) for ns, pin, level in ordered])

    def switch(self, a: int, b: int, closed: bool) -> None:
        """Close or open a contact between two pins."""
        self._node.call("setSwitch", a, b, closed)

    def level(self, pin: int) -> int:
        return int(self._node.status("level") >> pin & 1)

    def driven(self, pin: int) -> bool:
        """Whether the chip drives the pin."""
        return bool(self._node.status("driven") >> pin & 1)

    def floating(self, pin: int) -> bool:
        """Whether nothing drives the pin and no resistor is fitted; the pad's own do not count."""
        return bool(self._node.status("floating") >> pin & 1)

    @property
    def clashes(self) -> list[int]:
        """The pins that have ever been driven high and low at once."""
        mask = self._node.status("clashed")
        return [pin for pin in range(30) if mask >> pin & 1]

    def pwm(self, pin: int) -> Pwm | None:
        """What the PWM block puts out on the pin, if anything."""
        setting = self._node.call("pwm", pin)
        return Pwm(*setting) if setting else None

    def record(self, *pins: int) -> Recording:
        """Start to record every edge of these pins."""
        return Recording(self._node, pins)
