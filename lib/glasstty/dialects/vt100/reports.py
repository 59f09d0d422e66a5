"""What the terminal tells the host. No report holds any text that the host sent."""

from binascii import hexlify

from glasstty.core.charsets import lend_report
from glasstty.core.codes import BEL
from glasstty.dialects.vt100 import sgr
from glasstty.dialects.vt100.cells import PLAIN_COLOURS
from glasstty.dialects.vt100.rendition import other_colour
from glasstty.dialects.vt100.strings import KEPT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

# What DSR asks for.
_STATUS = 5
_CURSOR = 6
_PRINTER = 15

_SIZE_IN_CELLS = 18  # among xterm's window operations
# What an OSC asks for.
_NUMBERED = 4  # then come pairs, of a colour's number and a question mark
_TEXT_COLOUR = 10
_BACKGROUND_COLOUR = 11
_CURSOR_COLOUR = 12
_NUMBERED_START = b"\x1b]4;"
# What a field of an OSC holds, if not a number.
_EMPTY = -1
_ASKED = -2
_OTHER = -3
_NAME_QUERY = b"+q6E616D65"  # xterm's XTGETTCAP, with "name" in hexadecimal

_LONGEST_REPORT = 28  # bytes, of a colour
_report = bytearray(_LONGEST_REPORT)  # it keeps its room

# DEC's codes 24, 32, ... 120, after 16 for 110 baud.
_SPEEDS = (134, 150, 200, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 9600, 19200)


def answerback(vt: "Vt100") -> None:
    vt.hardware.line.send(vt.settings["answerback"].encode())


def identify(vt: "Vt100", request: int) -> None:
    if request:
        vt.refused()
    else:
        vt.hardware.line.send(b"\x1b/Z" if vt.is_vt52 else b"\x1b[?6c")


def report_version(vt: "Vt100", request: int) -> None:
    if request or vt.count > 1:  # an echo of the answer must not be answered
        vt.refused()
    else:
        vt.hardware.line.send(b"\x1b[>0;0;0c")


def report_status(vt: "Vt100", request: int) -> None:
    screen, line = vt.screen, vt.hardware.line
    if request == _STATUS:
        line.send(b"\x1b[0n")
    elif request == _CURSOR:
        row = screen.row - screen.top if vt.origin else screen.row
        line.send(lend_report(row + 1, screen.column + 1, ord("R")))
    else:
        vt.refused()


def report_printer(vt: "Vt100", request: int) -> None:
    if request == _PRINTER:
        vt.hardware.line.send(b"\x1b[?13n")
    else:
        vt.refused()


def report_parameters(vt: "Vt100", request: int) -> None:
    if request > 1:
        vt.refused()
        return
    settings = vt.settings
    baud = settings["baud"]
    speed = 16 + 8 * len([each for each in _SPEEDS if baud == "auto" or each <= baud])
    parity = 1 + ("none", "space", "mark", "odd", "even").index(settings["parity"])
    fields = (3 if request else 2, parity, 9 - settings["data_bits"], speed, speed)
    vt.hardware.line.send(("\x1b[%d;%d;%d;%d;%d;1;0x" % fields).encode())


def report_size(vt: "Vt100", request: int) -> None:
    if request == _SIZE_IN_CELLS:
        send_report(vt, b"\x1b[8;#;#t", vt.screen.rows, vt.screen.columns)
    else:
        vt.unknown()


def device_control(vt: "Vt100", _: int) -> None:
    """Of all that a DCS may ask, only the name of the terminfo entry is answered."""
    if vt.count == len(_NAME_QUERY) and vt.kept.startswith(_NAME_QUERY):
        name = hexlify(vt.settings["term"].encode()).upper()
        vt.hardware.line.send(b"\x1bP1+r6E616D65=" + name + b"\x1b\\")
    else:
        vt.unknown()


def operating_system_command(vt: "Vt100", end: int) -> None:
    """Answer each question mark that stands for a colour. Nothing else in an OSC has any effect."""
    if vt.count > KEPT or vt.kept.find(b";?", 0, vt.count) < 0:
        vt.unknown()
        return
    command = previous = field = 0
    value = _EMPTY
    for at in range(vt.count + 1):
        byte = vt.kept[at] if at < vt.count else ord(";")
        if ord("0") <= byte <= ord("9") and value >= _EMPTY:
            value = min(max(value, 0) * 10 + byte - ord("0"), sgr.HIGHEST + 1)
        elif byte != ord(";"):
            value = _ASKED if byte == ord("?") and value == _EMPTY else _OTHER
        else:
            if not field:
                command = value
            elif value == _ASKED and command >= _TEXT_COLOUR:  # 10;?;? stands for 10 and 11
                _report_colour(vt, b"\x1b]", command + field - 1, end)
            elif value == _ASKED and command == _NUMBERED and previous >= 0 and not field & 1:
                _report_colour(vt, _NUMBERED_START, previous, end)
            previous, value, field = value, _EMPTY, field + 1


def _report_colour(vt: "Vt100", start: bytes, number: int, end: int) -> None:
    if start is _NUMBERED_START:
        vt.values[0], vt.values[1] = sgr.INDEXED, number
        colour = other_colour(vt.values, 0, 2)
    elif number <= _CURSOR_COLOUR:
        colour = PLAIN_COLOURS if (number == _BACKGROUND_COLOUR) == vt.screen.reversed else 0
    else:
        return
    panel, line = vt.hardware.panel, vt.hardware.line
    if colour >= 0 and line.accepts(_LONGEST_REPORT):
        ink = vt.inks[colour]
        rgb = vt.palette[ink if panel.colours > 2 else min(ink, 1)] ^ 0xFFFFFF * panel.is_light
        line.send(start)
        send_report(vt, b"#;rgb:\5\4\5\4/\3\2\3\2/\1\0\1\0", number, rgb)
        line.send(b"\x07" if end == BEL else b"\x1b\\")


def send_report(vt: "Vt100", form: bytes, first: int, second: int) -> None:
    """With no garbage. Each # in `form` is the next number, and 0 to 5 the second's hex digits."""
    _report[:] = b""
    for byte in form:
        if byte == ord("#"):
            place = 1000
            while place:
                if first >= place or place == 1:
                    _report.append(ord("0") + first // place % 10)
                place //= 10
            first = second
        else:
            _report.append(byte if byte > 5 else b"0123456789abcdef"[second >> 4 * byte & 0xF])
    vt.hardware.line.send(_report)  # type: ignore[arg-type]
