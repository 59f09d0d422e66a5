"""Bytes that are not for the screen: control strings, and text for a printer.

Line noise can begin either, so each also ends after a silence, and at a length.
At a string's terminator, COMMANDS[its opener << 8](vt, BEL or ESC) is called. The string has
vt.count bytes, and the first KEPT of them are in vt.kept.
"""

from glasstty.core.codes import BEL, CAN, ESC, SPACE, SUB
from glasstty.dialects.vt100.parser import escape, unknown_sequence

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

OSC = ord("]")
DCS = ord("P")
KEPT = 80  # enough to ask for all sixteen colours

_PATIENCE = 3000  # milliseconds
# A picture or a clipboard can be long, but has no need of control codes. A log is full of them.
_LONGEST_WITH_CONTROLS = 2048
_LONGEST = 1000000
_LONGEST_PRINT_JOB = 65536

# The Linux console's two palette commands have a fixed length and no terminator.
_SET_PALETTE = ord("P")
_RESET_PALETTE = ord("R")
_PRINTER_ON = 5


def begin_string(vt: "Vt100", _: int) -> None:
    vt.expect, vt.raw = _in_string, True
    vt.count, vt.patience = 0, _PATIENCE


def end_of_string(vt: "Vt100", _: int) -> None:
    """Its ESC has done the work."""


def media_copy(vt: "Vt100", request: int) -> None:
    """There is no printer, so all that is left to do is to keep its text off the screen."""
    if request == _PRINTER_ON or vt.is_vt52:
        begin_string(vt, 0)
        vt.expect, vt.key = _in_print_job, 0


def pass_time(vt: "Vt100", elapsed: int) -> None:
    if vt.patience:
        vt.patience -= elapsed
        if vt.patience <= 0:
            _stop_hiding(vt)


def _in_string(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    length = vt.count
    if not length and vt.key == OSC and data[start] in (_SET_PALETTE, _RESET_PALETTE):
        _stop_hiding(vt)
        vt.unknown()
        if data[start] == _SET_PALETTE:
            vt.collect(7, unknown_sequence)
        return start + 1
    while start < stop:
        byte = data[start]
        if byte < SPACE or length >= _LONGEST:
            vt.count = length
            if byte == ESC:
                vt.expect, vt.patience = _after_string, 0
                return start + 1
            if byte == BEL and vt.key == OSC:
                _stop_hiding(vt)
                vt.COMMANDS[OSC << 8](vt, BEL)
                return start + 1
            if byte in (CAN, SUB) or length >= _LONGEST_WITH_CONTROLS:
                _stop_hiding(vt)
                vt.unknown()
                return start
        if length < KEPT:
            vt.kept[length] = byte
        length += 1
        start += 1
    vt.count, vt.patience = length, _PATIENCE
    return start


def _after_string(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    """Any sequence ends a string, but only the terminator has it carried out."""
    vt.raw = False
    if data[start] == ord("\\"):
        vt.COMMANDS.get(vt.key << 8, unknown_sequence)(vt, ESC)
    else:
        vt.unknown()
    escape(vt)
    return start


def _in_print_job(vt: "Vt100", data: bytes, start: int, stop: int) -> int:
    """vt.key is how many bytes of the job's end have come."""
    end, matched = b"\x1bX" if vt.is_vt52 else b"\x1b[4i", vt.key
    while start < stop:
        byte = data[start]
        if vt.count >= _LONGEST_PRINT_JOB and not matched:
            _stop_hiding(vt)
            return start
        start += 1
        vt.count += 1
        if byte == ESC:
            matched = 1
        elif matched == 1 and byte == ord("c"):  # so that `reset` always works
            vt.power_cycle()
            return start
        elif matched and byte:  # NUL is padding
            matched = matched + 1 if byte == end[matched] else 0
            if matched == len(end):
                _stop_hiding(vt)
                return start
    vt.key, vt.patience = matched, _PATIENCE
    return start


def _stop_hiding(vt: "Vt100") -> None:
    vt.expect, vt.raw, vt.patience = None, False, 0
