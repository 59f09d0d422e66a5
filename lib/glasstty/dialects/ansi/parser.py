"""Reads escape sequences. As in ANSI.SYS, a byte that cannot belong to one ends it, and acts.

At a sequence's end, COMMANDS[key](ansi, first number) is called. All the numbers are in
ansi.values[:ansi.count], and a second one that is missing reads as 0.
"""

from glasstty.core.codes import DEL, SPACE
from glasstty.dialects import csi
from glasstty.dialects.ansi.strings import skip_string

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.ansi.dialect import Ansi

MOST_VALUES = 16  # later ones are dropped
HIGHEST_VALUE = 255  # a greater one counts as this

# With a final byte these make a key, as csi.CSI does.
PRIVATE = (csi.CSI | ord("?")) << 8
SCREEN_MODE = (csi.CSI | ord("=")) << 8

_SPOILT = 0xFFFFF  # the start of no key in COMMANDS


def escape(ansi: "Ansi") -> None:
    ansi.key = 0
    ansi.expect = _after_escape


def _after_escape(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    byte = data[at]
    if byte < SPACE or byte >= DEL:
        ansi.expect = None
        return at
    if byte == ord("[") and not ansi.key:
        return read_values(ansi, data, at + 1, stop, True)
    if byte < csi.FIRST_PARAMETER:
        ansi.key = _SPOILT
    else:
        ansi.expect = None
        ansi.COMMANDS.get(ansi.key << 8 | byte, _unknown)(ansi, 0)
    return at + 1


def read_values(ansi: "Ansi", data: bytes, at: int, stop: int, is_new: bool = False) -> int:
    """Go on from ESC [. The count is 0 until a digit or a semicolon comes."""
    values = ansi.values
    if is_new:
        ansi.key = ord("[")
        count = value = values[1] = 0
    else:
        count = ansi.count
        value = values[count - 1]
    ansi.expect = read_values
    while at < stop:
        byte = data[at]
        at += 1
        if byte <= ord("9") and byte >= ord("0"):
            value = value * 10 + byte - ord("0")
            if value > HIGHEST_VALUE:
                value = HIGHEST_VALUE
            count = count or 1
        elif byte == ord(";"):
            count = count or 1
            if count <= MOST_VALUES:
                values[count - 1] = value
                count += 1
            value = 0
        elif byte < SPACE or byte >= DEL:
            ansi.expect = None
            return at - 1
        elif byte >= csi.FIRST_FINAL:
            values[count - 1 if count else 0] = value
            ansi.count = count if count <= MOST_VALUES else MOST_VALUES
            ansi.expect = None
            ansi.COMMANDS.get(ansi.key << 8 | byte, _unknown)(ansi, values[0])
            return at
        elif byte in (ord('"'), ord("'")) and not value:  # DEC has a quote after a number
            skip_string(ansi, byte, read_values)
            break
        else:
            ansi.key = _SPOILT if count or ansi.key != ord("[") else csi.CSI | byte
    values[count - 1] = value  # without a count, that is the spare one at the end
    ansi.count = count
    return at


def _unknown(ansi: "Ansi", _: int) -> None:
    ansi.unknown()
