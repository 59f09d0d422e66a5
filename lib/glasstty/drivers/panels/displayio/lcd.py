"""An RGB565 LCD on displayio's bus. Composing it there would take more heap than there is."""

import struct
import time

from glasstty.drivers.panels.patches import CentredPanel, rgb565
from glasstty.paint.glyphs import UNKNOWN, GlyphCache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from glasstty.core.layout import Layout
    from glasstty.drivers.panels.setup.lcd_steps import Step

_COLUMNS = 0x2A
_ROWS = 0x2B
_WRITE = 0x2C
_PIECE = 400  # pixels, or one line if that is more
_SMALL_PIECE = 64  # pixels, where the heap has no gap for that
_PIECES = 4  # in a slice of about 6 ms
_NARROW_SLOTS = 104  # a narrow cell has few patterns, and a piece has at most 100 cells
_INK_PAIRS = 5  # whose pixels are cached at a time: the VIDEO 7 has four greys


class BusLcdPanel(CentredPanel):
    def __init__(
        self,
        display: "Any",
        size: "tuple[int, int]",
        corner: "tuple[int, int]",
        steps: "list[Step]",
    ) -> None:
        """`steps` bring the panel from its driver's set-up to ours, and also mend that."""
        super().__init__(size, corner)
        self._send = display.bus.send
        self._steps = steps

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        slots = UNKNOWN if layout.cell_width == 8 else _NARROW_SLOTS
        self._pixels = GlyphCache(2 * layout.cell_width, _INK_PAIRS, slots)
        self._pixels.use(self._expand)
        super().open(layout, palette)
        self.set_up_again()
        self.fill(-self.margins[0], -self.margins[1], self.width, self.height, 0)
        while not self.flush():
            pass

    def set_palette(self, palette: "Sequence[int]") -> int:
        self._inks = [struct.pack(">H", rgb565(colour)) for colour in palette]
        self._pixels.clear()
        return self.colours

    def set_up_again(self) -> None:
        for command, data, wait in self._steps:
            self._send(command, data)
            if wait:
                time.sleep((wait + 1) / 1000)

    def flush(self) -> bool:
        most = _PIECE
        for _ in range(_PIECES):
            if self.patches:
                try:
                    self._send_lines(most)
                except MemoryError:
                    most = _SMALL_PIECE
                    self._send_lines(most)
        return not self.patches

    def _send_lines(self, most: int) -> None:
        solid, left, y, across, height, ink = self.patches[0]
        unit = 1 if solid else self.layout.cell_width
        lines, top = min(height, most // (across * unit) or 1), self.top + y
        while across:
            part = across if most == _PIECE else min(across, most // unit)
            x, width = self.left + left * unit, part * unit
            if solid:
                colour, count = self._inks[ink], width * lines
                pixels = colour * count if any(colour) else bytes(2 * count)
            else:
                pixels = self._pixels.join(ink, bytes(self.frame.take(left, y, part, lines)))
            self._send(_COLUMNS, struct.pack(">HH", x, x + width - 1))
            self._send(_ROWS, struct.pack(">HH", top, top + lines - 1))
            self._send(_WRITE, pixels)
            left += part
            across -= part
        self.advance(lines)

    def _expand(self, inks: int, cell: int) -> bytes:
        paper, ink = self._inks[inks >> 4], self._inks[inks & 15]
        bits = range(self.layout.cell_width)
        return b"".join([ink if cell & 0x80 >> bit else paper for bit in bits])
