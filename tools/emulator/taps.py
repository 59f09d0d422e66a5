"""Devices on the chip's buses: the traffic that reaches them, and devices written in JavaScript."""

import math
from itertools import pairwise
from typing import Any, NamedTuple, Protocol

import numpy as np

from .node import Node, Times, Values

_COMMAND, _DATA, _RESET, _STOP, _TOO_FAST, _RESTS_LOW = range(6)  # as in js/log.js


class ControllerError(Exception):
    """A device was sent something that the real one would not accept."""


class SpiDevice(Protocol):
    """It may also have `shortest_pulse_ns` and `needs_cs_or_mode_3`, to which its clock is held."""

    def reset(self, time: float | None = None) -> None: ...
    def spi_write(self, is_data: bool, data: bytes, times: Times | None = None) -> None: ...


class I2cDevice(Protocol):
    """It may also have `fastest_i2c_hz`, to which the clock of an I2C block is held."""

    def reset(self) -> None: ...
    def i2c_write(self, data: bytes, time: float = 0.0) -> None: ...


class Transfer(NamedTuple):
    time: float  # of the last byte
    is_data: bool  # False if an SPI device's D/C line was low
    data: bytes


class Traffic:
    """A device for either bus that only keeps what it is sent.

    An I2C transfer is one transaction. An SPI transfer is a run of bytes with one level of D/C.
    """

    def __init__(self, shortest_pulse_ns: int = 0) -> None:
        self.shortest_pulse_ns = shortest_pulse_ns
        self.transfers: list[Transfer] = []

    def reset(self, time: float | None = None) -> None:
        pass

    def spi_write(self, is_data: bool, data: bytes, times: Times | None = None) -> None:
        if self.transfers and self.transfers[-1].is_data == is_data:
            data = self.transfers.pop().data + data
        self.transfers.append(Transfer(0.0 if times is None else float(times[-1]), is_data, data))

    def i2c_write(self, data: bytes, time: float = 0.0) -> None:
        self.transfers.append(Transfer(time, True, data))


def _runs(times: Times, values: Values) -> list[tuple[int, bytes, Times]]:
    kinds, data = values >> 8, values.astype(np.uint8).tobytes()
    cuts = [0, *(np.flatnonzero(kinds[1:] != kinds[:-1]) + 1).tolist(), len(kinds)]
    return [(int(kinds[start]), data[start:end], times[start:end]) for start, end in pairwise(cuts)]


def feed_spi(device: SpiDevice, ms: Times, values: Values) -> None:
    for kind, data, times in _runs(ms, values):
        if kind == _RESET:
            device.reset(float(times[-1]))
        elif kind == _TOO_FAST:
            raise ControllerError(f"a clock pulse of {data[0]} ns is too short")
        elif kind == _RESTS_LOW:
            raise ControllerError("without CS, the clock must rest high, as in SPI mode 3")
        else:
            device.spi_write(kind == _DATA, data, times)


def feed_i2c(device: I2cDevice, pending: bytearray, ms: Times, values: Values) -> None:
    for kind, data, times in _runs(ms, values):
        if kind == _DATA:
            pending += data
            continue
        if kind == _TOO_FAST:
            raise ControllerError("the I2C clock is too fast")
        message = bytes(pending)
        pending.clear()
        if kind == _STOP:
            device.i2c_write(message, float(times[0]))
        else:
            device.reset()


class Plugged:
    """An object in the emulator's process."""

    def __init__(self, node: Node, number: int) -> None:
        self._node = node
        self._number = number

    def call(self, method: str, *arguments: object) -> Any:
        """Call one of its methods. Bytes arrive there as an array of numbers."""
        plain = [list(item) if isinstance(item, bytes | bytearray) else item for item in arguments]
        return self._node.call("callDevice", self._number, method, plain)


class Pulses(NamedTuple):
    high_ns: float
    low_ns: float


class SpiTap(Plugged):
    @property
    def shortest(self) -> Pulses:
        """The shortest times that the clock has been high and low with the device selected."""
        return Pulses(*(math.inf if ns is None else ns for ns in self.call("shortest")))

    def stray_edge(self, after: int = 0) -> None:
        """Give the device one clock edge too many: now, or once it has had `after` more bytes.

        It misses an edge that comes while CS is high, and raising CS puts its count right.
        """
        self.call("strayEdge", after)


class I2cTap(Plugged):
    def set_present(self, present: bool) -> None:
        """Stop or resume answering; the pull-ups stay."""
        self.call("setPresent", present)
