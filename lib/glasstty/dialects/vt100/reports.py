"""Answers the host's control codes and sequences. No report holds any text that the host sent."""

from glasstty.core.charsets import lend_report
from glasstty.dialects.vt100.replies import reply, reply_with

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

# What DSR asks for.
_STATUS = 5
_CURSOR = 6
_PRINTER = 15

_SIZE_IN_CELLS = 18  # among xterm's window operations

# DEC's code for 110 baud, and what it grows by at each of the rates that follow.
_SLOWEST = 16
_SPEED_STEP = 8
_SPEEDS = (134, 150, 200, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 9600, 19200)


def answerback(vt: "Vt100") -> None:
    reply(vt, vt.settings["answerback"].encode())


def identify(vt: "Vt100", request: int) -> None:
    if request:
        vt.refused()
    else:
        reply(vt, b"\x1b/Z" if vt.is_vt52 else b"\x1b[?6c")


def report_version(vt: "Vt100", request: int) -> None:
    if request or vt.count > 1:  # an echo of the answer must not be answered
        vt.refused()
    else:
        reply(vt, b"\x1b[>0;0;0c")


def report_status(vt: "Vt100", request: int) -> None:
    screen = vt.screen
    if request == _STATUS:
        reply(vt, b"\x1b[0n")
    elif request == _CURSOR:
        row = screen.row - screen.top if vt.origin else screen.row
        reply(vt, lend_report(row + 1, screen.column + 1, ord("R")))
    else:
        vt.refused()


def report_printer(vt: "Vt100", request: int) -> None:
    if request == _PRINTER:
        reply(vt, b"\x1b[?13n")
    else:
        vt.refused()


def report_parameters(vt: "Vt100", request: int) -> None:
    if request > 1:
        vt.refused()
        return
    settings = vt.settings
    baud, speed = settings["baud"], _SLOWEST
    for each in _SPEEDS:
        if baud == "auto" or each <= baud:
            speed += _SPEED_STEP
    parity = 1 + ("none", "space", "mark", "odd", "even").index(settings["parity"])
    fields = (3 if request else 2, parity, 1 if settings["data_bits"] == 8 else 2, speed, speed)
    reply(vt, ("\x1b[%d;%d;%d;%d;%d;1;0x" % fields).encode())


def report_size(vt: "Vt100", request: int) -> None:
    if request == _SIZE_IN_CELLS:
        reply_with(vt, b"\x1b[8;#;#t", vt.screen.rows, vt.screen.columns)
    else:
        vt.unknown()
