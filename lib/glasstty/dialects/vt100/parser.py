"""DEC's rules for reading escape sequences and control sequences.

At a sequence's end, COMMANDS[key](vt, first parameter) is called. All the parameters are in
vt.values[:vt.count], and a second one that is missing reads as 0.

A control code acts in the middle of a sequence.
The states are plain functions, which the chip finds far sooner than methods.
"""

from glasstty.core.codes import DEL, SPACE
from glasstty.dialects import csi

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

COUNT_LIMIT = 30  # parameters; later ones are dropped

# With a final byte these make a key, as csi.CSI does.
PRIVATE = (csi.CSI | ord("?")) << 8
PRIVATE_REQUEST = (ord("?") << 8 | ord("$")) << 8  # without its CSI, to be a small int on the chip
G0 = ord("(") << 8
G1 = ord(")") << 8
HASH = ord("#") << 8
_IN_VT52_MODE = 1  # stands before each of that mode's sequences
VT52 = _IN_VT52_MODE << 8

_SPOILT = 0xFFFFF  # the start of no key in COMMANDS


def escape(vt: "Vt100") -> None:
    vt.key = 0
    vt.expect = read_sequence


def read_sequence(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    """Go on from an ESC, up to the sequence's end or a control code."""
    key = vt.key or (_IN_VT52_MODE if vt.is_vt52 else 0)
    while start < stop:
        byte = data[start]
        if byte < SPACE:
            break
        start += 1
        if byte == ord("[") and not key:
            return read_parameters(vt, data, start, stop, True)
        if byte < csi.FIRST_PARAMETER and key != _IN_VT52_MODE:
            vt.key = key = _SPOILT if key else byte
        elif byte != DEL:
            vt.expect = None
            vt.key = key = key << 8 | byte
            vt.COMMANDS.get(key, unknown_sequence)(vt, 0)
            return start
    vt.expect = read_sequence
    return start


def read_parameters(vt: "Vt100", data: bytes, start: int, stop: int, is_new: bool = False) -> int:
    """Go on from a CSI, up to the sequence's end or a control code."""
    values = vt.values
    if is_new:
        key = ord("[")
        count = value = values[1] = vt.colons = 0  # no count until a digit or a separator comes
    else:
        key, count = vt.key, vt.count
        value = values[count - 1]
    while start < stop:
        byte = data[start]
        start += 1
        if byte <= ord("9") and byte >= ord("0"):
            value = value * 10 + byte - ord("0") if value <= csi.LAST_TO_GROW else csi.VALUE_LIMIT
            count = count or 1
        elif byte >= csi.FIRST_FINAL:
            if byte == DEL:
                continue
            count = count or 1
            values[count - 1] = value
            vt.count = count if count <= COUNT_LIMIT else COUNT_LIMIT
            vt.expect = None
            if vt.colons and byte != csi.SGR:  # which alone has subparameters
                key = _SPOILT
            vt.COMMANDS.get(key << 8 | byte, unknown_sequence)(vt, values[0])
            return start
        elif byte == ord(";") or byte == ord(":"):
            count = count or 1
            if count <= COUNT_LIMIT:
                if byte == ord(":"):
                    vt.colons |= 1 << count - 1
                values[count - 1] = value
                count += 1
            value = 0
        elif byte >= SPACE:  # a private marker, which comes first, or an intermediate
            if key == ord("[") and not (count and byte > csi.LAST_PARAMETER):
                key = csi.CSI | byte
            elif key == PRIVATE >> 8 and byte == ord("$"):
                key = PRIVATE_REQUEST >> 8
            else:
                key = _SPOILT
        else:
            start -= 1
            break
    values[count - 1] = value  # without a count, that is the spare one at the end
    vt.count, vt.key = count, key
    vt.expect = read_parameters
    return start


def unknown_sequence(vt: "Vt100", _: object) -> None:
    vt.unknown()
