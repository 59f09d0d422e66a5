"""Glyphs that are made by rule: accented letters, blocks, and glyphs of another size."""

import unicodedata
from collections.abc import Sequence

from generate.font_sources import Glyph, Glyphs, from_art

# Grave, acute, circumflex, tilde, dots and ring; macron, breve, dot, double acute and caron.
_MARKS = "\u0300\u0301\u0302\u0303\u0308\u030a\u0304\u0306\u0307\u030b\u030c"
_BREVE = "\u0306"
_HOOKS = "\u0327\u0328\u0326"  # cedilla, ogonek and comma, which hang below
# For each cell width, the marks two pixel lines high.
_TALL_MARKS = {
    4: (
        "#.. ..# .#. .## #.# .#. ### #.# .#. .#.# #.#",
        ".#. .#. #.# ##. ... .#. ... ### ... #.#. .#.",
    ),
    6: (
        ".#... ...#. ..#.. .##.# .#.#. .###. ##### #...# ..#.. .#..# .#.#.",
        "..#.. ..#.. .#.#. #..#. ..... .#.#. ..... .###. ..... #..#. ..#..",
    ),
    8: (
        ".##... ...##. .####. .###.## ##..## ..##.. ###### #....# ..##.. .##.##. .#..#.",
        "..##.. ..##.. ##..## ##.###. ...... ..##.. ...... .####. ...... .#..#.. ..##..",
    ),
}
# One line high, they touch the letter.
_FLAT_MARKS = {
    6: "##... ...## .###. .##.# #...# ..#.. ##### ##.## ..#.. ..#.# .#.#.",
    8: "###... ....### .####. .###.## ##...## ..##.. ####### ###.### ..##.. ..##.## .##.##.",
}
# A cell with one line under its letters takes the second.
_HOOK_LINES = {
    4: (".#. ..# .#.", "##. .## .#."),
    6: ("..#.. ...#. ..#..", ".##.. ...## ..#.."),
    8: ("...##. ....##. ......", ".###.. .....## ..##.."),
}
_QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"  # by the bits top left, top right, bottom left, bottom right


def accented(face: Glyphs, width: int, letters: str) -> Glyphs:
    """Those of `letters` that are a letter of `face` with a mark above or below."""
    glyphs = {}
    for letter in letters:
        parts = unicodedata.normalize("NFD", letter)
        if len(parts) == 2 and parts[1] in _MARKS:
            glyphs[letter] = _with_mark(face, width, parts[0], _MARKS.index(parts[1]))
        elif len(parts) == 2 and parts[1] in _HOOKS:
            glyphs[letter] = _with_hook(face, width, parts[0], _HOOKS.index(parts[1]))
    return glyphs


def _with_hook(face: Glyphs, width: int, base: str, hook: int) -> Glyph:
    lines = from_art(line.split()[hook] for line in _HOOK_LINES[width])
    room = _top(face["H"][::-1])
    return face[base][:-room] + lines[-room:]


def _with_mark(face: Glyphs, width: int, base: str, mark: int) -> Glyph:
    """A capital gives up one line at most, so that it stays taller than its small letter."""
    top = _top(face["x" if base in "ijіј" else base])
    body = face[base][top:]
    if top < 2:
        del body[next((y for y in range(2, len(body)) if body[y] == body[y - 1] != 0), 2)]
        top += 1
    if top < 2:
        lines = from_art([_FLAT_MARKS[width].split()[mark]])
    else:
        lines = from_art(line.split()[mark] for line in _TALL_MARKS[width])
        if top > 2 and lines[-1]:
            lines.append(0)
        elif _MARKS[mark] == _BREVE and width > 4:  # its bowl would merge with the letter
            lines = [lines[-1], 0]
    return [0] * (top - len(lines)) + lines + body


def _top(glyph: Glyph) -> int:
    return next(y for y, line in enumerate(glyph) if line)


def blocks(width: int, height: int) -> Glyphs:
    """The solid block elements, each of which fills its share of the cell."""

    def left(eighths: int) -> int:
        return 0xFF00 >> (eighths * width + 4) // 8 & 0xFF

    def stacked(upper: int, lower: int, eighths: int) -> Glyph:
        lines = (eighths * height + 4) // 8
        return [upper] * (height - lines) + [lower] * lines

    full = left(8)
    halves = (0, left(4), full ^ left(4), full)
    glyphs = {
        each: stacked(halves[bits & 3], halves[bits >> 2], 4)
        for bits, each in enumerate(_QUADRANTS)
    }
    for eighths in range(1, 8):
        glyphs[chr(0x2580 + eighths)] = stacked(0, full, eighths)
        glyphs[chr(0x2590 - eighths)] = [left(eighths)] * height
    glyphs["▔"] = glyphs["▁"][::-1]
    glyphs["▕"] = [left(1) >> width - 1] * height
    return glyphs


def scan_lines(width: int, height: int, middle: int) -> Glyphs:
    """DEC's horizontal lines, two above the box-drawing one at line `middle` and two below."""
    places = (0, middle // 2, (middle + height - 1) // 2, height - 1)
    return {
        each: [0xFF00 >> width & 0xFF if y == place else 0 for y in range(height)]
        for each, place in zip("⎺⎻⎼⎽", places, strict=True)
    }


def resampled(glyphs: Glyphs, columns: Sequence[int], lines: Sequence[int]) -> Glyphs:
    """Each glyph made of the given pixel columns and lines of itself."""
    return {
        character: [
            sum(0x80 >> x for x, column in enumerate(columns) if glyph[y] & 0x80 >> column)
            for y in lines
        ]
        for character, glyph in glyphs.items()
    }


def lowered(glyphs: Glyphs, above: int, height: int) -> Glyphs:
    """In a taller cell, with `above` blank lines on top."""
    return {each: ([0] * above + glyph + [0] * height)[:height] for each, glyph in glyphs.items()}


def squeezed(glyph: Glyph) -> Glyph:
    """A glyph of ten lines in eight: seven above the baseline and one below."""
    *body, descender, tail = glyph
    repeats = [y for y in range(7, 0, -1) if body[y] == body[y - 1]]
    del body[(repeats or [2])[0] if body[0] else 0]
    return [*body, tail or descender]
