"""Any displayio display as a panel."""

import gc
import sys

import bitmaptools
import displayio

from glasstty.drivers.panels.patches import PatchPanel
from glasstty.paint.glyphs import GlyphCache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from glasstty.core.layout import Layout

_SLICE = 800  # pixels; displayio takes about 6 ms for this many
_FEW_CELLS = 16  # of one line, where the heap has no gap for a slice
_PAGE = 8  # lines that a one-colour OLED takes together
_DOT = 64  # pixels; displayio keeps a scale in a signed byte
_INK_PAIRS = 5  # whose pixels are cached at a time: the VIDEO 7 has four greys
_RESERVE = 40000  # bytes of heap for the dialect, which loads later


def _blit_each(bitmap: "Any", pixels: bytes, left: int, top: int, right: int, _: int) -> None:
    for index, ink in enumerate(pixels):
        y, x = divmod(index, right - left)
        bitmap[left + x, top + y] = ink


def _free_heap() -> int:
    gc.collect()
    return int(getattr(gc, "mem_free", lambda: sys.maxsize)())


def _distance(colour: int, other: int) -> int:
    return sum([abs((colour >> at & 0xFF) - (other >> at & 0xFF)) for at in (0, 8, 16)])


# Blinka's arrayblit is right only for a rectangle at the top left corner.
_blit = _blit_each if sys.implementation.name == "cpython" else bitmaptools.arrayblit


class DisplayPanel(PatchPanel):
    """Scales by whole pixels and centres.

    An ink that the Bitmap has no room for takes the nearest other but the background's. With
    `monochrome`, that is ink 1.
    """

    def __init__(self, display: "Any", monochrome: bool = False) -> None:
        # Both at once, before CircuitPython's console can be drawn.
        display.auto_refresh = False
        display.root_group = displayio.Group()
        self.width = display.width
        self.height = display.height
        self._display = display
        self._monochrome = monochrome

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        super().open(layout, palette)
        self._pixels = GlyphCache(layout.cell_width, _INK_PAIRS)
        self._pixels.use(self._expand)
        self._bitmap = self._make_bitmap(2 if self._monochrome else len(palette))
        self._shader = shader = displayio.Palette(self.colours)
        self.set_palette(palette)
        self._scale = scale = min(self.width // layout.width, self.height // layout.height)
        self._top = (self.height - layout.height * scale) // 2
        group = displayio.Group(
            scale=scale, x=(self.width - layout.width * scale) // 2, y=self._top
        )
        group.append(displayio.TileGrid(self._bitmap, pixel_shader=shader))
        self._display.root_group = self._on_background(group) if palette[0] else group
        self._display.refresh()

    def set_palette(self, palette: "Sequence[int]") -> int:
        for ink, colour in enumerate(palette[: self.colours]):
            self._shader[ink] = colour
        lit = range(1, min(self.colours, len(palette)))
        self._inks = [
            min([(_distance(colour, palette[ink]), ink) for ink in lit])[1] * (colour != palette[0])
            for colour in palette
        ]
        return self.colours

    def flush(self) -> bool:
        if not self.patches:
            return True
        solid, left, y, across, height, ink = self.patches[0]
        unit = 1 if solid else self.layout.cell_width
        x, width = left * unit, across * unit
        lines = min(height, max(1, _SLICE // (width * self._scale**2)))
        # displayio composes whole pages, so each is refreshed once, with all that it lacks.
        is_paged = self._monochrome and self._scale == 1
        to_next_page = _PAGE - (self._top + y) % _PAGE
        if is_paged:
            lines = min(lines, to_next_page)
        inks = self._inks
        if inks[ink & 15] == inks[ink >> 4] and ink & 15 != ink >> 4:  # keep the text readable
            ink &= 0xF0
        ink = inks[ink & 15] | inks[ink >> 4] << 4
        if solid:
            bitmaptools.fill_region(self._bitmap, x, y, x + width, y + lines, ink)
        else:
            try:
                self._copy(left, y, across, lines, ink)
            except MemoryError:
                lines = 1
                for at in range(0, across, _FEW_CELLS):
                    self._copy(left + at, y, min(_FEW_CELLS, across - at), 1, ink)
        self.advance(lines)
        goes_on = lines == height and self.patches and self.patches[0][2] == y + lines
        if is_paged and goes_on and lines < to_next_page:
            return self.flush()
        self._display.refresh()
        return not self.patches

    def set_brightness(self, brightness: float) -> None:
        try:
            self._display.brightness = brightness
        except (AttributeError, RuntimeError):
            pass  # this display has no such control

    def _copy(self, left: int, y: int, across: int, lines: int, inks: int) -> None:
        pixels = self._pixels.join(inks, bytes(self.frame.take(left, y, across, lines)))
        unit = self.layout.cell_width
        _blit(self._bitmap, pixels, left * unit, y, (left + across) * unit, y + lines)

    def _on_background(self, picture: "Any") -> "Any":
        """displayio leaves black whatever nothing covers."""
        dots = displayio.Bitmap(self.width // _DOT + 1, self.height // _DOT + 1, 2)
        background = displayio.Group(scale=_DOT)
        background.append(displayio.TileGrid(dots, pixel_shader=self._shader))
        both = displayio.Group()
        both.append(background)
        both.append(picture)
        return both

    def _make_bitmap(self, inks: int) -> "Any":
        """With as many of the inks as the heap allows."""
        width, height = self.layout.width, self.layout.height
        room = _free_heap() - _RESERVE
        for bits in (4, 2):
            self.colours = min(inks, 1 << bits)
            if width * height * bits // 8 <= room:
                try:
                    return displayio.Bitmap(width, height, self.colours)
                except MemoryError:
                    pass  # no gap is large enough
        self.colours = 2
        return displayio.Bitmap(width, height, 2)

    def _expand(self, inks: int, cell: int) -> bytes:
        paper, ink = divmod(inks, 16)
        return bytes(
            [ink if cell & 0x80 >> bit else paper for bit in range(self.layout.cell_width)]
        )
