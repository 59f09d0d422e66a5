"""Which settings a board can honour."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from glasstty import dialects
from glasstty.core.layout import choose_layout
from glasstty.errors import UserError
from glasstty.settings.table import make_settings
from glasstty.terminal.key_changes import XOFF_CLASH
from glasstty_pc.image.runtimes import MICROPYTHON

if TYPE_CHECKING:
    from glasstty.core.types import Settings


@dataclass(frozen=True)
class Limits:
    """A manifest stores these fields by name."""

    name: str
    width: int
    height: int
    widest_cell: int
    lacks_rts: bool
    lacks_spi: bool  # a FastLcd is on pins that only PIO can drive
    lacks_colour: bool = False  # as an earlier release's manifest does not say

    def check(self, settings: "Settings", python: str) -> None:
        if problem := self._misfit(settings):
            if "grid" in settings and not self._misfit(settings | {"grid": "fit"}):
                raise UserError(f"{self.name}: {problem}; --set grid=fit chooses a smaller screen")
            fitting = ", ".join(self.dialects()) or "none"
            raise UserError(f"{self.name}: {problem}; dialects that fit: {fitting}")
        if settings["flow"] == "rtscts" and settings["link"] == "board" and self.lacks_rts:
            raise UserError(
                f"flow=rtscts needs an RTS pin, and {self.name} has none; choose from none, xonxoff"
            )
        if self.lacks_colour and (phosphor := settings.get("phosphor", "white")) != "white":
            raise UserError(
                f"phosphor={phosphor} needs a colour panel, and that of {self.name} has one "
                "colour; leave it white"
            )
        if settings["arrows"] == "wordstar" and settings["flow"] == "xonxoff":
            raise UserError(f"{XOFF_CLASH}; choose another flow")
        if len(swaps := settings.get("key_swaps", "")) % 2:
            raise UserError(f"key_swaps needs pairs of characters, and {swaps!r} has {len(swaps)}")
        if python == MICROPYTHON and not settings["fast_lcd"]:
            raise UserError(
                "fast_lcd=off draws through displayio, which MicroPython lacks; "
                "leave it on, or use --python circuitpython"
            )
        if self.lacks_spi and not settings["fast_lcd"]:
            raise UserError(
                f"fast_lcd=off needs the display on SPI pins, such as GP18 and GP19, and that of "
                f"{self.name} is not; leave it on"
            )

    def dialects(self) -> list[str]:
        """The dialects whose screens the panel can hold."""
        return [name for name in dialects.names() if not self._misfit(make_settings(name))]

    def _misfit(self, settings: "Settings") -> UserError | None:
        dialect = settings["dialect"]
        layouts = dialects.load(dialect, "painter").PAINTER.layouts(settings)
        try:
            choose_layout(dialect, layouts, self.width, self.height, self.widest_cell)
        except UserError as error:
            return error
        return None
