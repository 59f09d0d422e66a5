"""The viper form of page.py's longest loop."""

from glasstty.core.codes import SPACE
from glasstty.dialects.tvi925 import COLUMNS, FULL, LOOKS_AT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.runtime.micropython.viper import micropython, object, ptr8


@micropython.viper
def erase_unprotected(line: ptr8, first: int) -> object:
    for column in range(first, COLUMNS):
        if line[COLUMNS + column] == FULL:
            line[column] = SPACE
            line[LOOKS_AT + column] = 0
