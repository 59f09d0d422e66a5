"""The shipped bitmap fonts."""

import struct

from glasstty.paint.glyph_parts import PARTS
from glasstty.runtime import HAS_VIPER, beside

if HAS_VIPER:
    from glasstty.paint.fast_font import gather
else:
    from glasstty.paint.glyph_parts import gather

# A file is this header, where each block starts, the blocks, and a UTF-8 list of the characters
# that follow the first so many PAGES. It ships with the code, so only one version is ever read.
# The list is read whole, so an alphabet belongs in a page.
MAGIC = b"GTF3"
HEADER = ">4sBBBHHH"  # magic, width, height, pages, the longest block, the list's start and size
STARTS_AT = 13
BLOCKS_AT = STARTS_AT + 2 * 26
# The first code and the size of each: ASCII, Latin, boxes and blocks, Greek, and Cyrillic in two
# parts, so that the small letters of Russian are one block. Each starts a new block.
PAGES = (0x20, 96, 0xA0, 224, 0x2500, 160, 0x384, 75, 0x400, 16, 0x410, 80)
# Glyphs have much in common, such as a letter's body or an accent. So a block has a byte for the
# top, middle and bottom of each, which says where that part lies among the lines that follow.
BLOCK = 32  # glyphs
_PLACEHOLDER = 95  # its glyph has the place of DEL


class Font:
    """Glyphs by Unicode character: one byte for each pixel line, leftmost pixel on top.

    It keeps ASCII if asked to, so that a notice never needs the file. Any other glyph comes
    through one small buffer.
    """

    def __init__(self, name: str, keeps_ascii: bool = True) -> None:
        self._path = beside(__file__, "fonts/%s.gtf" % name)
        self._kept = self._read(0, BLOCKS_AT)  # the start of the file
        magic, width, height, pages, longest, at, size = struct.unpack_from(HEADER, self._kept)
        if magic != MAGIC:
            raise ValueError("font %s is damaged" % name)
        self.width: int = width
        self.height: int = height
        self._pages: int = pages
        self._list: tuple[int, int] = at, size
        if keeps_ascii:
            self._kept = self._read(0, self._block_start(PAGES[1]))
        self._block = bytearray(longest)
        self._block_at = 0  # its place in the file
        self._lines = bytearray(height)  # of the latest glyph

    def has(self, character: str) -> bool:  # only for a PC
        return " " <= character <= "~" or self._find(character) != _PLACEHOLDER

    def glyph(self, character: str) -> bytes:
        """The glyph, or the placeholder where the font has none."""
        number = ord(character) - 0x20
        if not 0 <= number < _PLACEHOLDER:
            number = self._find(character)
        block: bytes | bytearray = self._kept
        at = self._block_start(number)
        if at >= len(block):
            block = self._block
            if at != self._block_at:
                block[:] = self._read(at, len(block))
                self._block_at = at
            at = 0
        gather(self._lines, block, at + number % BLOCK * PARTS, at + BLOCK * PARTS)
        return bytes(self._lines)

    def _find(self, character: str) -> int:
        """The number of the glyph for a character beyond ASCII."""
        code, number = ord(character), 0
        if code < 0xA0:
            return _PLACEHOLDER
        for page in range(0, 2 * self._pages, 2):
            first, count = PAGES[page], PAGES[page + 1]
            if first <= code < first + count:
                return number + code - first
            number += count + -count % BLOCK
        index = self._read(*self._list).decode().find(character)
        return _PLACEHOLDER if index < 0 else number + index

    def _block_start(self, number: int) -> int:
        at = STARTS_AT + number // BLOCK * 2
        return self._kept[at] << 8 | self._kept[at + 1]

    def _read(self, at: int, size: int) -> bytes:
        with open(self._path, "rb") as file:
            file.seek(at)
            return file.read(size)


def inset(glyph: bytes, width: int) -> bytes:
    """A glyph one pixel to the right, unless it fills its cell.

    Letters touch the cell's left edge, where in reverse their first stroke would be lost.
    """
    last = 0x100 >> width
    moved = bytearray(glyph)
    for at in range(len(moved)):
        if moved[at] & last:
            return glyph
        moved[at] >>= 1
    return bytes(moved)
