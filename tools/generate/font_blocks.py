"""Packs a block of glyphs, as lib/glasstty/paint/font.py describes it."""

from itertools import accumulate, pairwise

from glasstty.paint.font import BLOCK
from glasstty.paint.glyph_parts import PARTS


def packed_block(glyphs: list[bytes]) -> bytes:
    sizes = [(len(glyphs[0]) + part) // PARTS for part in range(PARTS)]
    spans = list(pairwise(accumulate(sizes, initial=0)))
    parts = [glyph[start:stop] for glyph in glyphs for start, stop in spans]
    lines = _holding(parts)
    return bytes(map(lines.index, parts)).ljust(BLOCK * PARTS, b"\0") + lines


def _holding(parts: list[bytes]) -> bytes:
    """Few bytes with every part among them: those that overlap most are joined first."""
    runs: list[bytes] = []
    for part in sorted(set(parts), key=lambda part: (-len(part), part)):
        if not any(part in run for run in runs):
            runs.append(part)
    for overlap in range(len(runs[0]) - 1, 0, -1):
        waiting, runs = runs, []
        while waiting:
            run = waiting.pop(0)
            while followers := [each for each in runs + waiting if each.startswith(run[-overlap:])]:
                (runs if followers[0] in runs else waiting).remove(followers[0])
                run += followers[0][overlap:]
            runs.append(run)
    return b"".join(runs)
