"""Holds the ansi dialect's cells against the picture that AnsiLove makes of a file.

Run as a program, it does so for each FILE that it is given.
"""

import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from PIL import Image

from glasstty.dialects.vt100.cells import HIDDEN
from glasstty_pc.virtual import VirtualTerminal

WIDTH, HEIGHT = 8, 16  # of a cell
_NOT_PICTURES = b"\t\n\r\x1a\x1b"  # to AnsiLove


def picture(data):
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "art.ans"), Path(folder, "art.png")
        source.write_bytes(data)
        # Left to read the SAUCE record itself, it would change the font too.
        is_icy = data[-128:].startswith(b"SAUCE00") and data[-23] & 1
        command = ["ansilove", "-q", *["-i"] * is_icy, "-o", target, source]
        subprocess.run(command, check=True, capture_output=True)
        with Image.open(target) as image:
            return image.convert("RGB")


def _cell(image, row, column):
    return image.crop((column * WIDTH, row * HEIGHT, (column + 1) * WIDTH, (row + 1) * HEIGHT))


@cache
def _glyphs():
    """AnsiLove's own, as masks, so that a difference of font does not count."""
    codes = bytes(code for code in range(256) if code not in _NOT_PICTURES)
    image = picture(codes).convert("L").point(lambda level: level and 255)
    return {code: _cell(image, *divmod(at, 80)) for at, code in enumerate(codes)}


@cache
def _drawn(code, ink, paper):
    cell = Image.new("RGB", (WIDTH, HEIGHT), tuple(paper.to_bytes(3, "big")))
    cell.paste(tuple(ink.to_bytes(3, "big")), mask=_glyphs()[code])
    return cell.tobytes()


def wrong_cells(data, **settings):
    """The row and column of each cell that differs, among those left on our screen."""
    terminal = VirtualTerminal("ansi", **settings)
    screen, painter = terminal.terminal.dialect.screen, terminal.terminal.painter
    terminal.terminal.dialect.feed(data)
    theirs = picture(data)
    wrong = []
    for row, line in enumerate(screen.lines):
        for column in range(80):
            code, colours, looks = line[column:240:80]
            ink, paper = (
                painter.PALETTE[painter.INKS[each]] for each in (colours & 15, colours >> 4)
            )
            ours = _drawn(0x20 if looks & HIDDEN else code, ink, paper)
            if ours != _cell(theirs, screen.scrolled + row, column).tobytes():
                wrong.append((row, column))
    return wrong


if __name__ == "__main__":
    for name in sys.argv[1:]:
        wrong = wrong_cells(Path(name).read_bytes(), auto_cr=True)  # as in AnsiLove
        print(name, f"{len(wrong)} cells differ, from {wrong[0]} on" if wrong else "matches")
