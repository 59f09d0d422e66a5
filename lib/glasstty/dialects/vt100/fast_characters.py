"""The twin's part of characters.py: text in any script and any mode."""

from glasstty.core.codes import DEL, HIGH_BIT, SPACE
from glasstty.dialects.vt100 import lookup, utf8
from glasstty.dialects.vt100.cells import NO_CELL, PLACEHOLDER, WIDE
from glasstty.dialects.vt100.characters import CODE_SHIFT, LENGTH
from glasstty.dialects.vt100.fast_cells import copy_cells
from glasstty.dialects.vt100.fast_state import COLUMN, COLUMNS, INSERTING, LAST_CODE, PEN, WIDTH

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.runtime.micropython.viper import micropython, object, ptr8, ptr16, ptr32


@micropython.viper
def write_run(at: int, data: ptr8, size: int, state: ptr32, line: ptr8, vt: object) -> int:
    """As `characters.write`. Return where it ended << 1, and 1 more if the text has to wrap."""
    columns, width, pen = state[COLUMNS], state[WIDTH], state[PEN]
    first = column = state[COLUMN]
    charset, is_one_byte = ptr8(vt.charset), bool(vt.upper_half)
    table = ptr8(vt.upper_half or vt.STRETCHES)
    if state[INSERTING]:  # the row is written over, and put back further on
        copy_cells(vt.pushed, first, width, columns, line, first)
    wraps = half = 0
    while at < size and data[at] >= SPACE:
        code = data[at]
        length = 1
        if code < DEL:
            code = charset[code]
        elif code == DEL:
            code = NO_CELL
        elif is_one_byte:
            code = ptr16(table)[code - HIGH_BIT]
        else:
            code = int(_decoded(data, at, size, table))
            if not code:
                break
            code, length = code >> CODE_SHIFT, code & LENGTH
        if code == NO_CELL and data[at] >= DEL:
            at += length
            continue
        half = int(code == WIDE)
        if column + half >= width:
            if vt.screen.wrap:
                wraps = 1
                break
            column = width - 1
            code, half = PLACEHOLDER if half else code, 0
        while half >= 0:
            line[column] = PLACEHOLDER if half else code
            line[column + columns] = pen
            line[column + columns + columns] = (pen | code) >> 8  # its top bits are looks
            column += 1
            half -= 1
        state[LAST_CODE] = code
        at += length
    if state[INSERTING]:
        copy_cells(line, column, width, columns, vt.pushed, first)
    state[COLUMN] = column
    return at << 1 | wraps


@micropython.viper
def _decoded(data: ptr8, at: int, size: int, kept: ptr32) -> int:
    """As `characters.decode`, when that may not read the file."""
    point = data[at]
    start: int = at
    tails: int = 1 if point < utf8.LEAD_OF_THREE else 2 if point < utf8.LEAD_OF_FOUR else 3
    if point < utf8.LEAD_OF_TWO or point >= utf8.NO_LEAD:
        return PLACEHOLDER << CODE_SHIFT | 1
    if at + tails >= size:
        return 0
    point &= utf8.TAIL_VALUE >> tails
    while at < start + tails:
        at += 1
        bits = data[at] ^ utf8.TAIL
        if bits > utf8.TAIL_VALUE:
            return PLACEHOLDER << CODE_SHIFT | at - start
        point = point << utf8.TAIL_BITS | bits
    if point < HIGH_BIT or (tails > 1 and not point >> 5 * tails + 1):  # fewer bytes would do
        return PLACEHOLDER << CODE_SHIFT | tails + 1
    at = 0
    while kept[at + lookup.STOP_POINT]:
        if point >= kept[at] and point < kept[at + lookup.STOP_POINT]:
            code: int = kept[at + lookup.FIRST_CODE]
            code = code + point - kept[at] if code < lookup.ALIKE else code - lookup.ALIKE
            return code << CODE_SHIFT | tails + 1
        at += lookup.STRETCH
    return 0
