"""The Unicode for each cell code. After a change, run tools/generate/lookup.py.

Each 256 codes that a screen uses take a table of the glyph cache for every look, and there are few
tables. So Cyrillic lies beside the boxes, and needs none of its own in a program with frames.
"""

from glasstty.core.charsets import span
from glasstty.core.codes import DEL, SPACE

# ASCII and Latin-1 keep their codes. Then come whole stretches of Unicode: the first code of each.
_LATIN_1 = 0xA0
_BOXES = 0x100  # and blocks
_CYRILLIC = 0x1A0
_LATIN_EXTENDED = 0x200
_GREEK = 0x280
_REST = 0x2CB
# For the two that fill whole screens: the first character, the stop, and a character less its code.
FIRST_CYRILLIC = 0x400
CYRILLIC_STOP = FIRST_CYRILLIC + _LATIN_EXTENDED - _CYRILLIC
CYRILLIC_OFFSET = FIRST_CYRILLIC - _CYRILLIC
FIRST_GREEK = 0x384
GREEK_STOP = FIRST_GREEK + _REST - _GREEK
GREEK_OFFSET = FIRST_GREEK - _GREEK

# It is one literal, or the chip would keep its parts.
_SCATTERED = (
    " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"  # below SPACE
    "\ufffd →←↑↓█░△▽▲▼●○■□•…‘’“”–—€✓✗▶◀►◄√ⁿ"  # from DEL
    "ȘșȚțҐґƏəẞƒʼ‚„‹›№™‰′″"  # from _REST
    "☺☻♥♦♣♠◘◙♂♀♪♫☼↕‼▬↨∟↔⌂₧⌐∞∩≡⌠⌡≈∙∧∨ˇ˘˙˛˝⅛⅜⅝⅞"
)


class Repertoire:
    """Stands for the string of them all, which would take 2 KB of heap, in [code : code + 1]."""

    def __getitem__(self, codes: slice) -> str:
        code = codes.start
        if SPACE <= code < DEL or _LATIN_1 <= code < _REST:
            if code >= _LATIN_EXTENDED:
                code += GREEK_OFFSET if code >= _GREEK else 0x100 - _LATIN_EXTENDED
            elif code >= _BOXES:
                code += CYRILLIC_OFFSET if code >= _CYRILLIC else 0x2500 - _BOXES
            return span(code, code + 1)
        if code >= _REST:
            code -= _REST - _LATIN_1
        if code >= DEL:
            code -= DEL - SPACE
        return _SCATTERED[code : code + 1]
