"""Glyphs in their many styles, made when first needed."""

from glasstty.runtime import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.frame import Frame

    Maker = Callable[[int, int], bytes]

UNKNOWN = 0xFF  # the slot of a glyph that has not been made; it lies past the last
_CODES = 256


class GlyphCache:
    """Remembers glyphs in memory of a fixed size, and starts afresh when that is full.

    A glyph takes one or more of the `slots` of `unit` bytes, and those of one request must fit
    together. All glyphs of a style have one size. So many `styles` are known at a time.
    """

    def __init__(
        self, unit: int, styles: int = 8, slots: int = UNKNOWN, set_aside: "bytearray | None" = None
    ) -> None:
        self._make: Maker
        self._unit = unit
        self._memory = memory = memoryview(set_aside or bytearray(slots * unit))
        # For the kernels: each code's slot, the slots, their size, and the size of a glyph. A table
        # that is free has a style below zero.
        self._styles = [~place for place in range(styles)]
        self.tables: dict[int, list[Any]] = {
            style: [bytearray(_CODES), memory, unit, 0] for style in self._styles
        }
        self._oldest = self._used = 0

    def clear(self) -> None:
        self._used = 0
        for place in range(len(self._styles)):
            self._hand_over(place, ~place)

    def use(self, make: "Maker") -> None:
        """Have make(style, code) make the glyphs from now on."""
        self._make = make
        self.clear()

    def join(self, style: int, codes: bytes) -> bytes:
        """The glyphs of `codes` end to end, ready for `Frame.put`."""
        glyphs = kernels.join(self.table(style), codes)
        return glyphs or kernels.join(self.learn(style, codes), codes)

    def draw(
        self,
        frame: "Frame",
        column: int,
        y: int,
        height: int,
        style: int,
        codes: bytes,
        first: int,
        stop: int,
    ) -> None:
        """Put the glyphs of codes[first:stop] in `frame`, from its cell `column` on."""
        table = self.tables.get(style) or self.table(style)
        if not frame.draw(column, y, height, table, codes, first, stop):
            frame.draw(column, y, height, self.learn(style, codes[first:stop]), codes, first, stop)

    def table(self, style: int) -> "list[Any]":
        """A style's table. A new style takes over that of the oldest."""
        if style not in self.tables:
            unknown = b"\xff" * _CODES  # first, or a want of heap would leave it the old glyphs
            self._oldest = (self._oldest + 1) % len(self._styles)
            table = self._hand_over(self._oldest, style)
            table[0][:], table[3] = unknown, self._unit
        return self.tables[style]

    def learn(self, style: int, codes: bytes) -> "list[Any]":
        """The style's table, with all of `codes` in it."""
        if not self._add(style, codes):
            self.clear()
            if not self._add(style, codes):
                raise ValueError("too many glyphs at once")
        return self.table(style)

    def _hand_over(self, place: int, style: int) -> "list[Any]":
        table = self.tables[style] = self.tables.pop(self._styles[place])
        self._styles[place] = style
        return table

    def _add(self, style: int, codes: bytes) -> bool:
        table, unit = self.table(style), self._unit
        slots = table[0]
        # In order, as a font reads neighbours together.
        for code in sorted({code for code in codes if slots[code] == UNKNOWN}):
            glyph = self._make(style, code)
            slot, table[3] = self._used, len(glyph)
            self._used -= -len(glyph) // unit
            if self._used * unit > len(self._memory):
                return False
            self._memory[slot * unit :][: len(glyph)][:] = glyph  # see `Frame.move`
            slots[code] = slot
        return True


def inverted(glyph: bytes) -> bytes:
    return bytes([line ^ 0xFF for line in glyph])


def enlarged(glyph: bytes, width: int, across: int, down: int) -> bytes:
    """A glyph `width` pixels wide as `across` cells, with each line `down` times."""
    block = (1 << across) - 1
    lines = []
    for line in glyph:
        wide = 0
        for bit in range(width):
            wide = wide << across | (block if line & 0x80 >> bit else 0)
        lines += [wide] * down
    shifts = range((across - 1) * width, -1, -width)
    return bytes([wide >> shift << 8 - width & 0xFF for shift in shifts for wide in lines])
