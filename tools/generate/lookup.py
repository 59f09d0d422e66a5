"""Writes the vt100's lookup.bin, from its repertoire and the Unicode data that Python carries."""

import struct
import sys
import unicodedata
from pathlib import Path

from glasstty.dialects.vt100.cells import NO_CELL, PLACEHOLDER, WIDE
from glasstty.dialects.vt100.lookup import ALIKE
from glasstty.dialects.vt100.repertoire import Repertoire

TARGET = Path(__file__).parents[2] / "lib" / "glasstty" / "dialects" / "vt100" / "lookup.bin"
CHARSET = "".join(Repertoire()[code : code + 1] for code in range(0x400))
_END = 0x200000  # of what four bytes of UTF-8 can hold
_HYPHENS = (0x2010, 0x2011, 0x2212)  # manual pages are full of these
_BOXES = range(0x2500, 0x25A0)
_LATIN = range(0xA0, 0x100)
# Format characters that show: the soft hyphen, and the signs that span Arabic and Kaithi numbers.
_VISIBLE = {0xAD, *range(0x600, 0x606), 0x6DD, 0x70F, 0x890, 0x891, 0x8E2, 0x110BD, 0x110CD}
_JOINING_HANGUL = {*range(0x1160, 0x1200), *range(0xD7B0, 0xD800)}
# Unicode calls these narrow or ambiguous, but the C library, which hosts go by, has them wide.
_WIDE_IN_LIBC = {*range(0x3248, 0x3250), *range(0x4DC0, 0x4E00)}


def width(point: int) -> int | None:
    """None for a code that is not assigned, which may as well be like its neighbour."""
    category = unicodedata.category(chr(point))
    if category == "Cn":
        return None
    if point in _JOINING_HANGUL or (category in ("Mn", "Me", "Cf") and point not in _VISIBLE):
        return 0
    is_wide = unicodedata.east_asian_width(chr(point)) in ("W", "F") or point in _WIDE_IN_LIBC
    return 2 if is_wide else 1


def glyph_codes() -> dict[int, int]:
    """DEC's graphics have some Latin, Greek and boxes too, but these keep their own order."""
    codes = {ord(character): CHARSET.index(character) for character in CHARSET}
    codes |= {point: CHARSET.rindex(chr(point)) for point in (*_LATIN, ord("π"), *_BOXES)}
    codes |= dict.fromkeys(_HYPHENS, ord("-"))
    return {point: code for point, code in codes.items() if point >= _LATIN.start}


def stretches() -> list[tuple[int, int]]:
    """As lookup.py describes them. The last only ends the one before it."""
    glyphs = glyph_codes()
    found = [(0, ALIKE + NO_CELL)]
    columns = 1
    for point in range(_LATIN.start, sys.maxunicode + 1):
        columns = columns if (own := width(point)) is None else own
        code = glyphs.get(point) or ALIKE + (NO_CELL, PLACEHOLDER, WIDE)[columns]
        first, first_code = found[-1]
        if code != (first_code + point - first if first_code < ALIKE else first_code):
            found.append((point, code))
    if found[-1][1] != ALIKE + PLACEHOLDER:
        found.append((sys.maxunicode + 1, ALIKE + PLACEHOLDER))
    return [*found, (_END, NO_CELL)]


def main() -> None:
    found = stretches()
    TARGET.write_bytes(b"".join(struct.pack("<ii", *stretch) for stretch in found))
    print(f"Wrote {len(found)} stretches of Unicode {unicodedata.unidata_version}")


if __name__ == "__main__":
    main()
