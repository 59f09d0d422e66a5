"""The Break key. It is a guest, loaded until the break has ended."""

from glasstty.core.clock import TICKS_MASK
from glasstty.core.input import Input
from glasstty.runtime import unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.hardware import Hardware

_BREAK_TIME = 250  # milliseconds; over two characters even at 110 baud
_PATIENCE = 1000  # milliseconds for which it waits behind bytes that the host will not take
_REST_BITS = 2  # for which the line is idle after it, so that the host finds the next start bit
_MODULE = "glasstty.terminal.break_key"


def send_break(hardware: "Hardware", clock: "Callable[[], int]") -> None:
    """After all that is queued. While one waits or lasts, there is no other."""
    if not hasattr(hardware.line.link, "set_break"):
        hardware.notify("Break needs a serial line, not " + hardware.line.link.describe())
        unload(_MODULE)
    elif not any(hasattr(source, "begin_break") for source in hardware.inputs):
        pulse = _Break(hardware, clock)
        hardware.inputs.append(pulse)
        hardware.line.change(pulse.begin_break, hardware.line.link)


class _Break(Input):
    """It has no keys. As an input it gets a turn in each step of the main loop."""

    def __init__(self, hardware: "Hardware", clock: "Callable[[], int]") -> None:
        super().__init__()
        self._hardware = hardware
        self._clock = clock
        self._link: Any = hardware.line.link
        self._queued = hardware.line.waiting()
        self._next: Callable[[], None] | None = None
        self._after(_PATIENCE, self._jump_stuck_queue)

    def begin_break(self, link: "Any") -> None:
        self._hardware.line.is_breaking = True
        link.set_transmit(True)
        link.set_break(True)
        self._after(_BREAK_TIME, self._end_break)

    def poll(self, elapsed: int) -> None:
        # Not by `elapsed`, some of which may have passed before the break began.
        while self._next and (self._clock() - self._since) & TICKS_MASK >= self._wait:
            step, self._next = self._next, None
            step()

    def _after(self, milliseconds: int, step: "Callable[[], None]") -> None:
        self._since, self._wait, self._next = self._clock(), milliseconds, step

    def _jump_stuck_queue(self) -> None:
        """A host that has stopped us and then hung is just the one that needs a break."""
        line = self._hardware.line
        if line.waiting() >= self._queued and not self._link.is_sending():
            line.hurry_changes()
        self._queued = line.waiting()
        self._after(_PATIENCE, self._jump_stuck_queue)

    def _end_break(self) -> None:
        self._link.set_break(False)
        baud = self._link.wire_baud
        self._after(baud and 2 + 1000 * _REST_BITS // baud, self._leave)  # a tick may be short

    def _leave(self) -> None:
        hardware, line = self._hardware, self._hardware.line
        if self not in hardware.inputs:  # a reset has them for now
            self._after(1, self._leave)
            return
        hardware.inputs.remove(self)
        line.is_breaking = False
        line.set_transmit(line.transmits)
        unload(_MODULE)
