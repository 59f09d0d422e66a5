"""The twin's part of cursor.py and editing.py. What is rare or out of range is left to those."""

from glasstty.core.codes import BS, CR, ESC, HT, LF, SPACE
from glasstty.dialects import csi
from glasstty.dialects.csi import CSI
from glasstty.dialects.vt100.cells import BACKGROUND, LIGHT_BACKGROUND, PLAIN_COLOURS
from glasstty.dialects.vt100.cursor import TAB_STOP
from glasstty.dialects.vt100.fast_cells import copy_cells, fill_cells
from glasstty.dialects.vt100.fast_state import COLUMN, COLUMNS, ORIGIN, PEN, ROW, ROWS, WIDTH

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.runtime.micropython.viper import micropython, object, ptr8, ptr16, ptr32

AFTER_ESCAPE = ESC << 8  # with a final byte, this makes a key
NEXT_LINE = AFTER_ESCAPE | ord("E")
_REVERSE_INDEX = AFTER_ESCAPE | ord("M")
_FEW_ROWS = 3  # more are left to the dialect, which can then stop a read that runs late


@micropython.viper
def move(state: ptr32, key: int, values: ptr16, vt: object, screen: object) -> bool:
    """Carry out a control that ends a waiting wrap, if it can. The column may be left too large."""
    row, column, lowest = state[ROW], state[COLUMN], state[ROWS] - 1
    final = key - CSI
    if column == state[WIDTH]:
        if key == HT or final == csi.SU or final == csi.SD:  # which leave it waiting
            return False
        column -= 1
    steps = values[0] if values[0] else 1
    if final == csi.CUP or final == csi.VPA:
        row = steps - 1
        if final == csi.CUP:
            column = values[1] - 1
        if state[ORIGIN]:
            row += int(screen.top)
            lowest = int(screen.bottom)
    elif key == CR and not vt.auto_lf:
        column = 0
    elif key == LF or key == CR or key == NEXT_LINE:  # noqa: SIM109
        if key != LF or vt.auto_cr:
            column = 0
        if row != int(screen.bottom):
            row += 1
        else:
            _edit(state, csi.SU, 1, column, screen)
    elif final == csi.CHA:
        column = steps - 1
    elif final == csi.CUF:
        column += steps
    elif final == csi.CUB:
        column -= steps
    elif key == BS:
        column -= 1
    elif final == csi.CUU and row - steps >= int(screen.top):
        row -= steps
    elif final == csi.CUD and row + steps <= int(screen.bottom):
        row += steps
    elif key == HT:
        tabs = ptr8(vt.tabs)
        column += 1
        while column < state[WIDTH] and tabs[column] != TAB_STOP:
            column += 1
    elif key == _REVERSE_INDEX and row == int(screen.top):
        _edit(state, csi.SD, 1, column, screen)
    elif final == ord("r") and not state[ORIGIN]:
        bottom = values[1] - 1 if values[1] and values[1] <= lowest else lowest
        if steps > bottom:
            return False
        screen.top, screen.bottom = steps - 1, bottom
        row = column = 0
    elif not _edit(state, final, values[0], column, screen):
        return False
    elif final == csi.IL or final == csi.DL:
        column = 0
    state[ROW] = row if row < lowest else lowest
    state[COLUMN] = column if column > 0 else 0
    return True


@micropython.viper
def _edit(state: ptr32, final: int, first: int, column: int, screen: object) -> bool:
    """Carry out a sequence that blanks cells, if it can. `first` is its parameter."""
    steps = first if first else 1
    colours, columns = state[PEN] & BACKGROUND, state[COLUMNS]
    blank = (colours if colours == LIGHT_BACKGROUND else colours | PLAIN_COLOURS) << 8 | SPACE
    is_at_cursor = final == csi.IL or final == csi.DL
    if is_at_cursor or final == csi.SU or final == csi.SD:
        top = int(screen.top)
        if is_at_cursor:
            if state[ROW] < top:
                return False
            top = state[ROW]
        if steps > _FEW_ROWS or top + steps > int(screen.bottom) + 1:
            return False
        if final == csi.SD or final == csi.IL:
            steps = 0 - steps
        if ptr8(screen.blank)[columns] != blank >> 8:
            fill_cells(screen.blank, 0, columns, columns, blank)
        screen.rotate(top, steps)
        return True
    line, width = screen.lines[state[ROW]], state[WIDTH]
    stop = column + steps
    if final == csi.EL and first <= csi.WHOLE:
        stop = column + 1 if first == csi.TO_START else columns
        if first != csi.TO_END:
            column = 0
    elif stop > width:
        return False
    elif final == csi.DCH:
        copy_cells(line, column, width - steps, columns, line, stop)
        column, stop = width - steps, width
    elif final == csi.ICH:
        copy_cells(line, stop, width, columns, line, column)
    elif final != csi.ECH:
        return False
    fill_cells(line, column, stop, columns, blank)
    return True
