"""From the host's bytes to cell codes: UTF-8, the other encodings and DEC's character sets."""

from glasstty.core.codes import DEL, HIGH_BIT, SPACE
from glasstty.dialects.vt100 import repertoire, utf8
from glasstty.dialects.vt100.cells import (
    NO_CELL,
    PLACEHOLDER,
    PLAIN,
    PLAIN_COLOURS,
    WIDE,
    copy_cells,
)
from glasstty.dialects.vt100.lookup import NOT_KEPT, code_of
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

CHEQUERBOARD = 0x02
# What `decode` finds is code << CODE_SHIFT | the number of its bytes.
CODE_SHIFT = 3
LENGTH = (1 << CODE_SHIFT) - 1
_REPEAT_LIMIT = 255  # more than any row holds, and few enough to be quick
_LEAST = (0, 0x80, 0x800, 0x10000)  # that a lead byte and so many more may encode

BRITISH = PLAIN.replace(b"#", b"\xa3")
GRAPHICS = PLAIN[:0x5F] + PLAIN[:0x20]


def decode(data: "bytes | bytearray", start: int, stop: int, may_read: bool) -> int:
    """Of the UTF-8 at data[start], which is not ASCII. 0 if it is cut short, and see `code_of`."""
    point, at = data[start], start + 1
    if not utf8.LEAD_OF_TWO <= point < utf8.NO_LEAD:
        return PLACEHOLDER << CODE_SHIFT | 1
    tails = 1 if point < utf8.LEAD_OF_THREE else 2 if point < utf8.LEAD_OF_FOUR else 3
    point &= utf8.TAIL_VALUE >> tails
    end = at + tails
    while at < end:
        if at == stop:
            return 0
        bits = data[at] ^ utf8.TAIL
        if bits > utf8.TAIL_VALUE:
            return PLACEHOLDER << CODE_SHIFT | at - start
        point = point << utf8.TAIL_BITS | bits
        at += 1
    code = code_of(point, may_read) if point >= _LEAST[tails] else PLACEHOLDER
    return code << CODE_SHIFT | at - start if code != NOT_KEPT else 0


def write_one(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    """Show or begin the character at data[start]; return where that ended."""
    code, length = data[start], 1
    if code < DEL:
        vt.screen.put(vt.charset[code])
        return start + 1
    if code == DEL:
        code = NO_CELL
    elif vt.upper_half:
        code = vt.upper_half[code - HIGH_BIT]
    elif found := decode(data, start, stop, True):
        code, length = found >> CODE_SHIFT, found & LENGTH
    else:
        vt.begun[0], vt.count = code, 1
        vt.expect, vt.raw = _in_character, True
        return start + 1
    if code != NO_CELL:
        vt.screen.put(code)
    return start + length


if HAS_VIPER:  # where the twin takes the runs
    write = write_one
else:

    def write(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
        """Show the text from data[start] on that fits the row; return where that ended."""
        screen, charset = vt.screen, vt.charset
        line, columns = screen.lines[screen.row], screen.columns
        width = columns >> 1 if line[-1] else columns
        first = column = screen.column + screen.wraps_next
        colours, looks, both = screen.colours, screen.looks, columns + columns
        pushed = screen.inserting and bytes(line)  # it is written over, and put back further on
        is_plain = colours == PLAIN_COLOURS and not looks and line.endswith(screen.plain)
        at, last = start, -1
        while at < stop:
            code = data[at]
            if code < DEL:
                if code < SPACE:
                    break
                if column < width:  # the commonest case, in the fewest steps
                    line[column] = last = charset[code]
                    if not is_plain:
                        line[column + columns] = colours
                        line[column + both] = looks
                    column += 1
                    at += 1
                    continue
                code, length = charset[code], 1
            elif code == DEL:
                break
            elif vt.upper_half:
                code, length = vt.upper_half[code - HIGH_BIT], 1
            elif (  # with so few bytes to a letter, there is no time for `decode`
                utf8.LEAST_LEAD <= code < utf8.LEAD_OF_FOUR
                and at + 2 < stop
                and (tail := data[at + 1] ^ utf8.TAIL) <= utf8.TAIL_VALUE
            ):
                point, length = (code & utf8.TAIL_VALUE >> 1) << utf8.TAIL_BITS | tail, 2
                if code >= utf8.LEAD_OF_THREE:
                    tail = data[at + 2] ^ utf8.TAIL
                    point, length = point << utf8.TAIL_BITS | tail, 3
                    if tail > utf8.TAIL_VALUE or point < _LEAST[2]:
                        break
                if repertoire.FIRST_CYRILLIC <= point < repertoire.CYRILLIC_STOP:
                    code = point - repertoire.CYRILLIC_OFFSET  # which leaves time to paint it
                elif repertoire.FIRST_GREEK <= point < repertoire.GREEK_STOP:
                    code = point - repertoire.GREEK_OFFSET
                elif (code := code_of(point, False)) == NOT_KEPT:
                    break
            else:
                code = decode(data, at, stop, False)
                if not code:
                    break
                code, length = code >> CODE_SHIFT, code & LENGTH
            if code == WIDE and column + 1 < width:
                line[column] = PLACEHOLDER
                line[column + columns] = colours
                line[column + both] = looks
                column += 1
            elif code == NO_CELL and data[at] > DEL:
                at += length
                continue
            elif column == width or code == WIDE:
                if screen.wrap:
                    break
                column, code = width - 1, PLACEHOLDER if code == WIDE else code
            line[column] = code & 0xFF
            line[column + columns] = colours
            line[column + both] = looks | code >> 8
            last = code
            column += 1
            at += length
        if last >= 0:
            screen.last_code = last
            if column < width:
                screen.column = column
                if pushed:
                    copy_cells(line, column, width, columns, pushed, first)
            else:
                screen.column, screen.wraps_next = width - 1, screen.wrap
        return at if at > start else write_one(vt, data, start, stop)


def repeat_character(vt: "Vt100", count: int) -> None:
    vt.screen.put(vt.screen.last_code, min(count or 1, _REPEAT_LIMIT))


def single_shift(vt: "Vt100", _: int) -> None:
    """G2 and G3 are always ASCII."""
    vt.expect = _after_single_shift


def _after_single_shift(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    vt.expect = None
    if data[start] >= DEL:
        return start
    vt.screen.put(data[start])
    return start + 1


def _in_character(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    vt.begun[vt.count] = data[start]
    vt.count += 1
    found = decode(vt.begun, 0, vt.count, True)
    if found:
        vt.expect, vt.raw = None, False
        if found >> CODE_SHIFT != NO_CELL:
            vt.screen.put(found >> CODE_SHIFT)
        if found & LENGTH < vt.count:  # this byte was no part of it
            return start
    return start + 1
