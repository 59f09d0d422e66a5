"""Scroll Lock, which holds the screen. It is a guest, loaded for as long as that lasts."""

from glasstty.runtime import unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Percent of the receive buffer at which the hold gives way, so that nothing is lost.
_FULL = 50  # the rest is for catching up with a host that sends on
_FULL_WITH_FLOW = 80  # beyond what a host may still send once it has been stopped


def toggle_hold(terminal: "Any") -> None:
    line = terminal.hardware.line
    if not line.is_held:
        _Hold(terminal)
    line.is_held = not line.is_held


class _Hold:
    """Stands in for the line's `read`, so the host's bytes wait in the link."""

    def __init__(self, terminal: "Any") -> None:
        self._terminal = terminal
        self._line = line = terminal.hardware.line
        self._inputs = terminal.hardware.inputs  # a reset takes them from the terminal
        self._full = _FULL if line.flood_baud() else _FULL_WITH_FLOW
        if line.link.describe().startswith("auto"):  # no buffer fills until the rate is measured
            self._full = 0
        self._read, line.read = line.read, self._read_nothing
        self._light_lamps(True)

    def _read_nothing(self, limit: int) -> "Any":
        line = self._line
        # The menu needs both this guest's heap and the host's bytes, for its self-test.
        if line.is_held and not self._terminal.overlay and line.link.fill() < self._full:
            return self._read(0) if hasattr(line.link, "SEES_RESET") else None
        line.is_held = False
        line.read = self._read
        self._light_lamps(False)
        unload("glasstty.terminal.hold")
        return line.read(limit)

    def _light_lamps(self, is_on: bool) -> None:
        for source in self._inputs:
            if hasattr(source, "light_scroll_lock"):
                source.light_scroll_lock(is_on)
