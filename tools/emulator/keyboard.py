"""A PS/2 keyboard on the emulated chip's pins. js/ps2_keyboard.js has its behaviour."""

from typing import Any

from .driver import Chip
from .node import SOURCES


class Keyboard:
    """Keys are make codes of scan code set 2, plus 0x100 for those that follow E0."""

    def __init__(self, chip: Chip, data: int = 14, clock: int = 15, **timing: float) -> None:
        """`timing` may give `half`, `gap` and `selfTest`, in microseconds."""
        self._chip = chip
        self.call = chip.plug(SOURCES / "ps2_keyboard.js", data, clock, timing).call

    def __getitem__(self, name: str) -> Any:
        """One of `leds`, `commands`, `faults` and `idle`."""
        return self.call("state")[name]

    def wait_until_ready(self) -> None:
        """Run until the self-test is over and the firmware has lit Num Lock."""
        self._chip.run_until(lambda: self["leds"] == 2 and self["idle"], step=5)

    def type(self, *keys: int) -> None:
        """Press and release each key, and run until the last byte has left."""
        for key in keys:
            self.press(key)
            self.release(key)

    def press(self, key: int) -> None:
        self.call("press", key)
        self.drain()

    def release(self, key: int) -> None:
        self.call("release", key)
        self.drain()

    def drain(self) -> None:
        self._chip.run_until(lambda: self["idle"])
