"""What is read and not shown: strings, ANSI music, and the SAUCE record that ends a file of art.

Each of these states is `raw`, and ends at a stated length or when the host falls silent.
Bytes that may yet prove to be text wait in `ansi.held`.
"""

from glasstty.core.codes import BEL, ESC, SO, SUB
from glasstty.dialects.ansi import COLUMNS
from glasstty.dialects.csi import CSI
from glasstty.dialects.vt100.cells import BLINK, BRIGHT, HIDDEN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.ansi.dialect import Ansi
    from glasstty.dialects.base import State

LONGEST_STRING = 255  # as in BASIC, whose PLAY statement the music comes from
MUSIC = CSI | ord("N")
_NOTES = b" 0123456789.;-+#<>ABCDEFGLMNOPSTabcdefglmnopst"

_RECORD = b"SAUCE00"
_COMMENTS = b"COMNT"  # which come before it
_LONGEST_COMMENTS = 255 * 64
_RECORD_SIZE = 128
# Places in the record. Its numbers may hold any byte, and the last of them is the flags.
_FIRST_NUMBER = 90
_FLAGS = 105
_ICE_COLOURS = 0x01


def release(ansi: "Ansi") -> None:
    """End the state. What it held was not music or a record after all."""
    screen, size = ansi.screen, ansi.held_size
    if ansi.owes_deletion:
        screen.scroll(screen.row, 1)
    at = 0
    if size and ansi.held[0] == SUB:
        screen.put(SUB)
        at = 1
    while at < size:
        at = screen.write(ansi.held, at, size)  # type: ignore[arg-type]
    enter(ansi, None)


def end_in_silence(ansi: "Ansi") -> None:
    if ansi.expect is _after_end and ansi.held_size == 1:  # a file has ended without a record
        ansi.held_size = 0
    release(ansi)


def enter(ansi: "Ansi", state: "State | None") -> None:
    ansi.expect = state
    ansi.raw = state is not None
    ansi.held_size = ansi.skipped = ansi.matched = 0
    ansi.owes_deletion = False


def _hold(ansi: "Ansi", byte: int) -> None:
    ansi.held[ansi.held_size] = byte
    ansi.held_size += 1


# Strings


def command_string(ansi: "Ansi", _: int) -> None:
    skip_string(ansi, BEL, None)


def end_of_string(ansi: "Ansi", _: int) -> None:
    """Its ESC has done the work."""


def skip_string(ansi: "Ansi", closer: int, then: "State | None") -> None:
    enter(ansi, _in_string)
    ansi.closer, ansi.after_string = closer, then


def _in_string(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    if data[at] == ansi.closer:
        enter(ansi, None)
        ansi.expect = ansi.after_string
    elif data[at] == ESC or ansi.skipped == LONGEST_STRING:
        enter(ansi, None)
        return at
    else:
        ansi.skipped += 1
    return at + 1


# Music


def music(ansi: "Ansi", _: int) -> None:
    enter(ansi, _in_music)


def delete_line_or_play(ansi: "Ansi") -> None:
    """ESC [ M means either. The row goes at once, and comes back if notes follow."""
    screen = ansi.screen
    ansi.deleted[:] = screen.lines[screen.row]
    screen.scroll(screen.row, 1)
    enter(ansi, after_deletion)


def after_deletion(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    enter(ansi, None)
    if data[at] in _NOTES:
        screen = ansi.screen
        screen.scroll(screen.row, -1)
        screen.lines[screen.row][:] = ansi.deleted
        ansi.COMMANDS[MUSIC](ansi, 0)
        ansi.owes_deletion = True
    return at


def _in_music(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    if data[at] == SO:
        enter(ansi, None)
    elif data[at] in _NOTES and ansi.held_size < LONGEST_STRING:
        _hold(ansi, data[at])
    else:
        release(ansi)
        return at
    return at + 1


# SAUCE


def end_of_file(ansi: "Ansi") -> None:
    enter(ansi, _after_end)
    _hold(ansi, SUB)


def _after_end(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    byte, place = data[at], ansi.held_size - 1
    if byte == SUB and not place:  # XMODEM pads a file with them
        return at + 1
    word = _COMMENTS if (ansi.held[1] if place else byte) == _COMMENTS[0] else _RECORD
    if byte != word[place]:
        release(ansi)
        return at
    _hold(ansi, byte)
    if place + 1 == len(word):
        enter(ansi, _in_comments if word is _COMMENTS else _in_record)
    return at + 1


def _in_comments(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    byte = data[at]
    if byte == ESC or ansi.skipped == _LONGEST_COMMENTS + len(_RECORD):
        enter(ansi, None)
        return at
    ansi.skipped += 1
    ansi.matched = ansi.matched + 1 if byte == _RECORD[ansi.matched] else int(byte == _RECORD[0])
    if ansi.matched == len(_RECORD):
        enter(ansi, _in_record)
    return at + 1


def _in_record(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    place = len(_RECORD) + ansi.skipped
    if data[at] == ESC and not _FIRST_NUMBER <= place <= _FLAGS:
        enter(ansi, None)
        return at
    ansi.skipped += 1
    if place == _FLAGS and data[at] & _ICE_COLOURS:
        for line in ansi.screen.lines:
            _make_icy(line)
    elif place == _RECORD_SIZE - 1:
        enter(ansi, None)
    return at + 1


def _make_icy(line: bytearray) -> None:
    """Give each blinking cell a bright background instead."""
    for at in range(2 * COLUMNS, 3 * COLUMNS):
        if line[at] & BLINK:
            colours = line[at - COLUMNS]
            line[at - COLUMNS] = colours | BRIGHT << 4
            was_alike = colours >> 4 == colours & 0x0F  # and hidden for that reason
            line[at] &= ~(BLINK | HIDDEN if was_alike else BLINK)
