"""The vt100's twin. It reads the host's bytes, and hands out each control by its key.

A control sequence that it cannot carry out goes to the dialect's table, with its parameters read.
Viper cannot jump further than 2 KB, and `take`'s loop is near that.
"""

from array import array

from glasstty.core.codes import BEL, DEL, ESC, SI, SO, SPACE
from glasstty.dialects import csi
from glasstty.dialects.csi import CSI
from glasstty.dialects.vt100 import sgr
from glasstty.dialects.vt100.cells import BACKGROUND, PLAIN, PLAIN_COLOURS, TEXT
from glasstty.dialects.vt100.fast_characters import write_run
from glasstty.dialects.vt100.fast_colours import NEAREST
from glasstty.dialects.vt100.fast_moves import AFTER_ESCAPE, NEXT_LINE, move
from glasstty.dialects.vt100.fast_state import (
    COLUMN,
    COLUMNS,
    INSERTING,
    LAST_CODE,
    ORIGIN,
    PEN,
    READ_TO,
    ROW,
    ROWS,
    STATE_SIZE,
    WIDTH,
)
from glasstty.dialects.vt100.modes import ASCII_AS_G0, CURSOR_SHOWN, GRAPHICS_AS_G0
from glasstty.dialects.vt100.parser import COUNT_LIMIT, G0, PRIVATE
from glasstty.dialects.vt100.rendition import EFFECTS, SETS

# ruff: noqa: RUF046  (viper needs its casts)
TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100
    from glasstty.runtime.micropython.viper import micropython, object, ptr8, ptr16, ptr32

_state = array("i", [0] * STATE_SIZE)


def take_next(vt: "Vt100", data: bytes, at: int, stop: int) -> int:
    """Leave to the dialect what `take` has stopped at, or the rest of a sequence.

    It has few variables, as more would make MicroPython search the heap at each call.
    """
    if vt.expect:
        if vt.raw or data[at] >= SPACE:
            return vt.expect(vt, data, at, len(data) if vt.raw else stop)
    elif _state[READ_TO]:
        vt.COMMANDS[vt.key](vt, vt.values[0])
        return _state[READ_TO]
    elif data[at] == ESC and at + 1 < stop and not vt.is_vt52:  # sooner than a byte at a time
        if data[at + 1] == ord("["):
            return vt.read_control_sequence(data, at + 2, stop, True)
        if data[at + 1] in vt.COMMANDS:
            vt.key = data[at + 1]
            vt.COMMANDS[vt.key](vt, 0)
            return at + 2
    if data[at] >= SPACE:
        return vt.write_character(data, at, len(data))
    if data[at] in vt.CONTROLS:
        vt.CONTROLS[data[at]](vt)
    return at + 1


@micropython.viper
def take(vt: object, read: object, at: int) -> int:
    """ASCII and sequences are read here, because a call for each would slow htop by a fifth."""
    data, size = ptr8(read), int(len(read))
    screen = vt.screen
    lines = screen.lines
    state = ptr32(_state)
    state[ROW] = int(screen.row)
    state[COLUMN] = int(screen.column) + int(screen.wraps_next)
    state[PEN] = int(screen.looks) << 8 | int(screen.colours)
    state[LAST_CODE] = int(screen.last_code)
    state[COLUMNS] = columns = int(screen.columns)
    state[ROWS] = int(screen.rows)
    state[INSERTING] = int(screen.inserting)
    state[ORIGIN] = int(vt.origin)
    escape = -1 if vt.is_vt52 else ESC  # that mode's sequences are all left to the dialect
    charset, values = ptr8(vt.charset), ptr16(vt.values)
    line = ptr8(lines[state[ROW]])
    state[WIDTH] = columns >> 1 if line[3 * columns] else columns
    key = count = colons = 0
    while at < size:
        key = data[at]
        end = at + 1
        if key >= SPACE:
            column = state[COLUMN]
            if key < DEL and column < state[WIDTH] and not state[INSERTING]:
                line[column] = state[LAST_CODE] = charset[key]
                line[column + columns] = state[PEN]
                line[column + columns + columns] = state[PEN] >> 8
                state[COLUMN] = column + 1
                at = end
                continue
            end = int(write_run(at, data, size, state, line, vt))
            wraps, end = end & 1, end >> 1
            if not wraps:
                if end == at:
                    break
                at = end
                continue
            key = NEXT_LINE
        elif key == escape and end + 1 < size:
            key = data[end]
            end += 1
            if key == ord("["):
                if data[end] > csi.LAST_PARAMETER and data[end] < csi.FIRST_FINAL:
                    key = CSI | data[end]
                    end += 1
                count = colons = value = values[1] = byte = 0
                while end < size and count < COUNT_LIMIT and value <= csi.VALUE_LIMIT:
                    byte = data[end]
                    end += 1
                    if byte >= ord("0") and byte <= ord("9"):
                        value = value * 10 + byte - ord("0")
                        continue
                    values[count] = value
                    count += 1
                    value = 0
                    if byte == ord(":"):
                        colons |= 1 << count - 1
                    elif byte != ord(";"):
                        break
                key = key << 8 | byte
                if byte < csi.FIRST_FINAL or byte >= DEL or (colons and key != CSI | csi.SGR):
                    key = ESC  # it is cut short or odd, and the dialect must read it anew
                    break
                if colons:  # which only the dialect's SGR knows
                    break
            elif key == ord("("):
                key = G0 | data[end]
                end += 1
            else:
                key |= AFTER_ESCAPE

        if key == CSI | csi.SGR:
            if not _select_rendition(values, count, state):
                break
        elif (key >> 8 == ord("(") or key >= PRIVATE or key == SO or key == SI) and _switch(  # noqa: SIM109
            key, values[0] if count == 1 else 0, vt
        ):
            charset = ptr8(vt.charset)
        elif move(state, key, values, vt, screen):
            line = ptr8(lines[state[ROW]])
            state[WIDTH] = columns >> 1 if line[3 * columns] else columns
            if state[COLUMN] >= state[WIDTH]:
                state[COLUMN] = state[WIDTH] - 1
        else:
            result = int(_end_of_unknown(end, data, size, key, vt))
            if not result:
                break
            end = result
        at = end
    is_full = state[COLUMN] == state[WIDTH]
    screen.row = state[ROW]
    screen.column = state[COLUMN] - int(is_full)
    screen.wraps_next = is_full and bool(screen.wrap)
    screen.colours = state[PEN] & 0xFF
    screen.looks = state[PEN] >> 8
    screen.last_code = state[LAST_CODE]
    state[READ_TO] = 0
    if at < size and key >= CSI:
        vt.key, vt.count, vt.colons = key, count, colons
        state[READ_TO] = end
    return at


@micropython.viper
def _switch(key: int, mode: int, vt: object) -> bool:
    """Change the character set, show or hide the cursor, or drop a mode that we lack; or False."""
    if key == ASCII_AS_G0:
        vt.g0 = PLAIN
    elif key == GRAPHICS_AS_G0:
        vt.g0 = vt.graphics
    elif key < SPACE:
        vt.shifted = key == SO
    elif key != PRIVATE | csi.SM and key != PRIVATE | csi.RM:
        return False
    elif mode == CURSOR_SHOWN:
        vt.screen.shows_cursor = key == PRIVATE | csi.SM
    else:
        return mode > 0 and int(vt.MODE_BITS.get(0 - mode, 0)) == 0
    vt.charset = vt.g1 if vt.shifted else vt.g0
    return True


@micropython.viper
def _end_of_unknown(at: int, data: ptr8, size: int, key: int, vt: object) -> int:
    """Where a sequence that the table lacks ends, or a window's title; 0 for anything else."""
    if key >= CSI:
        return 0 if vt.COMMANDS.get(key) else at
    if key != AFTER_ESCAPE | ord("]") or data[at] > ord("9"):
        return 0
    while at < size:
        at += 1
        if data[at - 1] < SPACE or data[at - 1] == ord("?"):  # which may ask for a colour
            return at if data[at - 1] == BEL else 0
    return 0


@micropython.viper
def _select_rendition(values: ptr16, count: int, state: ptr32) -> bool:
    """Carry out SGR (ECMA-48 8.3.117), if it can."""
    pen, effects = state[PEN], ptr8(EFFECTS)
    at = 0
    while at < count:
        value = values[at]
        at += 1
        if value == sgr.DEFAULT:
            pen = PLAIN_COLOURS
        elif value < sgr.BLACK_TEXT:
            pen = pen & (effects[value] << 8 | 0xFF) | effects[SETS + value] << 8
        elif value < SETS and effects[value] != 0xFF:
            pen = pen & (0xFF00 | effects[value]) | effects[SETS + value]
        elif at + 1 >= count or values[at] != sgr.INDEXED or values[at + 1] > sgr.HIGHEST:
            return False
        else:
            colour = ptr8(NEAREST)[values[at + 1]]
            at += 2
            if value == sgr.OTHER_TEXT:
                pen = (pen | TEXT) ^ TEXT | colour
            elif value == sgr.OTHER_BACKGROUND:
                pen = (pen | BACKGROUND) ^ BACKGROUND | colour << 4
            else:
                return False
    state[PEN] = pen
    return True
