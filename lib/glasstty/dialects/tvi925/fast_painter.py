"""The viper twin of painter.py's `spread_row`."""

from glasstty.dialects.tvi925 import COLUMNS, LOOKS_AT, MARK
from glasstty.dialects.vt100.cells import HIDDEN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.runtime.micropython.viper import micropython, ptr8


@micropython.viper
def spread_row(line: ptr8, bits: int, looks: ptr8) -> int:
    marks = 0
    for column in range(COLUMNS):
        hidden = 0
        if line[COLUMNS + column] == MARK:
            bits = bits & ~(line[column] >> 4) | line[column] & 0x0F
            hidden = HIDDEN
            marks += 1
        line[LOOKS_AT + column] = looks[bits] | hidden
    return marks << 4 | bits
