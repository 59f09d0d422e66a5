"""The queue of rectangles that a panel has yet to copy out."""

from glasstty.core.panel import Panel
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from glasstty.core.layout import Layout

_BANDS = 32  # in which a border is mended
MOST_PATCHES = 32  # of 48 bytes each; only a row in many colours has to wait for room


class PatchPanel(Panel):
    """A panel with a memory of its own, which `flush` brings up to date from `patches`."""

    widest_cell = 8

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        super().open(layout, palette)
        # [solid, left, y, across, height, ink + 16 * paper]: in pixels if solid, else in cells.
        self.patches: list[list[int]] = []

    if not HAS_VIPER:  # there, fast_lcd.py has a queue of its own

        def show(
            self, column: int, y: int, columns: int, height: int, ink: int, paper: int = 0
        ) -> None:
            ink |= paper << 4
            patches = self.patches
            if patches:
                solid, left, top, across, lines, last_ink = patches[-1]
                if (
                    top + lines == y
                    and left == column
                    and across == columns
                    and ink == last_ink
                    and not solid
                ):
                    patches[-1][4] = lines + height
                    return
            while len(patches) >= MOST_PATCHES:
                self.flush()
            patches.append([False, column, y, columns, height, ink])

        def fill(self, x: int, y: int, width: int, height: int, ink: int) -> None:
            while len(self.patches) >= MOST_PATCHES:
                self.flush()
            self.patches.append([True, x, y, width, height, ink])

        def advance(self, lines: int) -> None:
            """Take the top `lines` off the first patch."""
            patch = self.patches[0]
            if lines < patch[4]:
                patch[2] += lines
                patch[4] -= lines
            else:
                self.patches.pop(0)


class CentredPanel(PatchPanel):
    """A colour LCD with the frame in its middle, at column `left` and row `top` of its memory."""

    colours = 16
    needs_mending = True

    def __init__(self, size: "tuple[int, int]", corner: "tuple[int, int]") -> None:
        """`corner` is where the glass starts in the memory."""
        self.width, self.height = size
        self._corner = corner
        self._band = 0

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        super().open(layout, palette)
        self.set_palette(palette)
        self.margins = (self.width - layout.width) // 2, (self.height - layout.height) // 2
        self.left = self._corner[0] + self.margins[0]
        self.top = self._corner[1] + self.margins[1]

    def set_up_again(self) -> None:  # only for a PC
        raise NotImplementedError

    def mend(self) -> None:
        self._band = band = (self._band + 1) % _BANDS
        if not band:
            self.set_up_again()
        top, height = self.margins[1], self.layout.height
        first, stop = band * self.height // _BANDS - top, (band + 1) * self.height // _BANDS - top
        left, right = -self.margins[0], self.width - self.margins[0]
        self._blank(left, right, first, min(stop, 0))
        self._blank(left, 0, max(first, 0), min(stop, height))
        self._blank(self.layout.width, right, max(first, 0), min(stop, height))
        self._blank(left, right, max(first, height), stop)

    def _blank(self, x: int, end: int, y: int, stop: int) -> None:
        if x < end and y < stop:
            self.fill(x, y, end - x, stop - y, 0)


def rgb565(colour: int) -> int:
    return (colour >> 8 & 0xF800) | (colour >> 5 & 0x07E0) | (colour >> 3 & 0x001F)
