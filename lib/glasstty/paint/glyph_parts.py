"""Puts a glyph together from the parts that a font file shares between glyphs."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

PARTS = 3


def gather(glyph: bytearray, block: "bytes | bytearray", entry: int, first: int) -> "Any":
    """Copy in the parts listed from `entry` on, whose places count from `first`.

    Slices would be garbage, which scatters a notice's glyphs over the heap's last gaps.
    """
    done = 0
    for part in range(PARTS):
        start = first + block[entry + part]
        for at in range(start, start + (len(glyph) + part) // PARTS):
            glyph[done] = block[at]
            done += 1
