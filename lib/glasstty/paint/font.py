"""The shipped bitmap fonts."""

import struct

from glasstty.runtime import beside

# A file is this header, the glyphs of the first so many PAGES, a UTF-8 list of its other
# characters, and their glyphs. It ships with the code, so only one version is ever read.
# The list is read whole, so an alphabet belongs in a page.
MAGIC = b"GTF2"
HEADER = ">4sBBBH"  # magic, width, height, number of pages, size of the list
# The first code and the size of each: ASCII, Latin, boxes and blocks, Greek, and Cyrillic in two
# parts, so that the small letters of Russian are one block.
PAGES = (0x20, 96, 0xA0, 224, 0x2500, 160, 0x384, 75, 0x400, 16, 0x410, 80)
_HEADER_SIZE = 9
_BLOCK = 32  # glyphs that are read together
_PLACEHOLDER = 95  # its glyph has the place of DEL


class Font:
    """Glyphs by Unicode character: one byte for each pixel line, leftmost pixel on top.

    It keeps ASCII if asked to, so that a notice never needs the file. Any other glyph comes
    through one small buffer.
    """

    def __init__(self, name: str, keeps_ascii: bool = True) -> None:
        self._path = beside(__file__, "fonts/%s.gtf" % name)
        magic, width, height, pages, size = struct.unpack(HEADER, self._read(0, _HEADER_SIZE))
        if magic != MAGIC:
            raise ValueError("font %s is damaged" % name)
        self.width: int = width
        self.height: int = height
        self._pages: int = pages
        self._list_size: int = size
        self._ascii = self._read(_HEADER_SIZE, PAGES[1] * height) if keeps_ascii else b""
        self._block = bytearray(_BLOCK * height)
        self._block_at = 0  # its place in the file

    def has(self, character: str) -> bool:  # only for a PC
        return " " <= character <= "~" or self._find(character) is not None

    def glyph(self, character: str) -> bytes:
        """The glyph, or the placeholder where the font has none."""
        at, index = _HEADER_SIZE, ord(character) - 0x20
        if not 0 <= index < _PLACEHOLDER:
            at, index = self._find(character) or (at, _PLACEHOLDER)
        return self._glyph(at, index)

    def _find(self, character: str) -> "tuple[int, int] | None":
        """For a character beyond ASCII, where its page's glyphs start, and its index among them."""
        code = ord(character)
        if code < 0xA0:
            return None
        at = _HEADER_SIZE
        for page in range(0, 2 * self._pages, 2):
            first, count = PAGES[page], PAGES[page + 1]
            if first <= code < first + count:
                return at, code - first
            at += count * self.height
        index = self._read(at, self._list_size).decode().find(character)
        return None if index < 0 else (at + self._list_size, index)

    def _glyph(self, at: int, index: int) -> bytes:
        height = self.height
        if at == _HEADER_SIZE and self._ascii:
            return self._ascii[index * height : (index + 1) * height]
        start = index % _BLOCK * height
        at += index * height - start
        if at != self._block_at:
            self._block[:] = self._read(at, _BLOCK * height)
            self._block_at = at
        return bytes(self._block[start : start + height])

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
