"""Texts that do not go to the page: the user line's, a key's and the printer's."""

from glasstty.core import codes
from glasstty.core.codes import DEL, ESC, SEVEN_BITS, SPACE
from glasstty.dialects.tvi925 import ALL_FOUR, ATTRIBUTE, COLUMNS, PATIENCE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.base import State
    from glasstty.dialects.tvi925.dialect import Tvi925

_LONGEST_PRINT = 65536  # bytes
_LONGEST_KEY = 256


def load_user_line(tvi: "Tvi925") -> None:
    tvi.screen.user_line[:] = tvi.screen.blank
    _start_text(tvi, read_user_line, COLUMNS)


def load_key(tvi: "Tvi925") -> None:
    _start_text(tvi, skip_text, _LONGEST_KEY)


def transparent_print(tvi: "Tvi925") -> None:
    _start_text(tvi, skip_text, _LONGEST_PRINT)


def _start_text(tvi: "Tvi925", reader: "State", room: int) -> None:
    tvi.expect, tvi.room, tvi.previous, tvi.silence_left = reader, room, 0, PATIENCE


def skip_text(tvi: "Tvi925", data: bytes, at: int, stop: int) -> int:
    """A key's text ends at an EM that no DLE quotes, and the printer's at ESC a."""
    tvi.silence_left = PATIENCE
    is_key, previous, room = tvi.command == ord("|"), tvi.previous, tvi.room
    while at < stop and room:
        byte = data[at] & SEVEN_BITS
        at += 1
        room -= 1
        if is_key and previous == codes.DLE:
            byte = 0
        elif byte == codes.EM if is_key else byte == ord("a") and previous == ESC:
            room = 0
        previous = byte
    tvi.previous, tvi.room = previous, room
    if not room:
        tvi.expect = None
    return at


def read_user_line(tvi: "Tvi925", data: bytes, at: int, stop: int) -> int:
    tvi.silence_left = PATIENCE
    byte, previous = data[at] & SEVEN_BITS, tvi.previous
    line, column = tvi.screen.user_line, COLUMNS - tvi.room
    tvi.previous = 0
    if byte == codes.CR or not tvi.room:
        tvi.expect = None
        return at + (byte == codes.CR)
    if byte == ESC or (previous == ESC and byte == ord("G")):
        tvi.previous = byte
    elif previous == ord("G") and byte & ATTRIBUTE == ATTRIBUTE:
        tvi.screen.mark(line, column, ALL_FOUR | byte & 0x0F)
        tvi.room -= 1
    elif SPACE <= byte < DEL and not previous:
        line[column] = byte
        tvi.room -= 1
    return at + 1
