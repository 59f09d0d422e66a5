"""A USB keyboard on a CH9350L bridge. js/ch9350.js has their behaviour."""

from typing import Any

from .driver import Chip
from .node import SOURCES

_KEY_TIME = 25  # milliseconds between movements


class UsbKeyboard:
    """Keys are USB's codes. `tx` and `rx` are the chip's pins, as in the board file."""

    def __init__(self, chip: Chip, tx: int = 4, rx: int = 5, working_state: int = 0) -> None:
        self._chip = chip
        self.call = chip.plug(SOURCES / "ch9350.js", tx, rx, working_state).call

    def __getitem__(self, name: str) -> Any:
        """One of `leds`, `faults` and `ready`."""
        return self.call("state")[name]

    def wait_until_ready(self) -> None:
        """Run until the bridge has found the keyboard and the firmware has lit a lock's LED."""
        self._chip.run_until(lambda: self["leds"], step=10)

    def type(self, *keys: int) -> None:
        """Press the keys in turn, as a chord, and release them."""
        for action, order in (("press", keys), ("release", keys[::-1])):
            for key in order:
                self.call(action, key)
                self._chip.run(_KEY_TIME)
