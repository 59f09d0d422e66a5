"""Modes, character sets, the alternate screen and resets."""

from glasstty.core.codes import SPACE
from glasstty.dialects.vt100 import CURSORS, cursor
from glasstty.dialects.vt100.cells import PLAIN, PLAIN_COLOURS
from glasstty.dialects.vt100.characters import BRITISH, GRAPHICS
from glasstty.dialects.vt100.parser import G0
from glasstty.dialects.vt100.replies import reply_with

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

ASCII_AS_G0 = G0 | ord("B")
GRAPHICS_AS_G0 = G0 | ord("0")

# ECMA-48's modes.
_KEYBOARD_LOCKED = 2  # KAM
_INSERTING = 4  # IRM
_NO_ECHO = 12  # SRM
_NEW_LINE = 20  # LNM
# DEC's and xterm's, which follow a question mark. They count as negative here.
_APPLICATION_CURSOR = 1  # DECCKM
_ANSI = 2  # DECANM
_WIDE = 3  # DECCOLM
_REVERSED = 5  # DECSCNM
_ORIGIN = 6  # DECOM
_WRAP = 7  # DECAWM
_KEY_REPEAT = 8  # DECARM
CURSOR_SHOWN = 25  # DECTCEM
_ALTERNATE = 47
_ALTERNATE_CLEARED_AFTER = 1047
_SAVED_CURSOR = 1048
_ALTERNATE_WITH_SAVED_CURSOR = 1049
# fmt: off
MODE_BITS = {mode: 1 << at for at, mode in enumerate([
    -CURSOR_SHOWN, _INSERTING, -_WRAP, _KEYBOARD_LOCKED, _NO_ECHO, _NEW_LINE, -_APPLICATION_CURSOR,
    -_ANSI, -_WIDE, -_REVERSED, -_ORIGIN, -_KEY_REPEAT, -_ALTERNATE, -_ALTERNATE_CLEARED_AFTER,
    -_SAVED_CURSOR, -_ALTERNATE_WITH_SAVED_CURSOR,
])}
# fmt: on


def set_mode(vt: "Vt100", _: int) -> None:
    _switch_each(vt, 1, True)


def reset_mode(vt: "Vt100", _: int) -> None:
    _switch_each(vt, 1, False)


def set_private_mode(vt: "Vt100", _: int) -> None:
    _switch_each(vt, -1, True)


def reset_private_mode(vt: "Vt100", _: int) -> None:
    _switch_each(vt, -1, False)


def report_mode(vt: "Vt100", number: int, is_private: bool = False) -> None:
    """DECRQM. Its answer is 1 for a mode that is set, 2 for one that is not, and else 0."""
    mode = -number if is_private else number
    state = 2 - _is_set(vt, mode) if mode in MODE_BITS else 0
    reply_with(vt, b"\x1b[?#;#$y" if is_private else b"\x1b[#;#$y", number, state)


def report_private_mode(vt: "Vt100", number: int) -> None:
    report_mode(vt, number, True)


def set_cursor_shape(vt: "Vt100", shape: int) -> None:
    """DECSCUSR, whose 0 is the user's own choice."""
    if shape > len(CURSORS):
        vt.refused()
    else:
        vt.screen.cursor_shape = shape - 1 if shape else CURSORS.index(vt.settings["cursor"])


def application_keypad(vt: "Vt100", _: int) -> None:
    vt.application_keypad = True


def numeric_keypad(vt: "Vt100", _: int) -> None:
    vt.application_keypad = False


def leave_vt52(vt: "Vt100", _: int) -> None:
    vt.is_vt52 = False


def shift_out(vt: "Vt100") -> None:
    vt.use_charsets(vt.g0, vt.g1, True)


def shift_in(vt: "Vt100") -> None:
    vt.use_charsets(vt.g0, vt.g1, False)


def choose_g0(vt: "Vt100", _: int) -> None:
    if vt.key != ASCII_AS_G0 or vt.g0 is not PLAIN:  # ncurses sends it with each change of looks
        vt.use_charsets(_named_charset(vt), vt.g1, vt.shifted)


def choose_g1(vt: "Vt100", _: int) -> None:
    vt.use_charsets(vt.g0, _named_charset(vt), vt.shifted)


def vt52_graphics(vt: "Vt100", _: int) -> None:
    vt.use_charsets(GRAPHICS, vt.g1, False)


def vt52_ascii(vt: "Vt100", _: int) -> None:
    vt.use_charsets(PLAIN, vt.g1, False)


def soft_reset(vt: "Vt100", _: int = 0) -> None:
    screen = vt.screen
    screen.top, screen.bottom = 0, screen.rows - 1
    screen.colours, screen.looks = PLAIN_COLOURS, 0
    screen.wrap = vt.settings["wrap"]
    screen.shows_cursor = True
    screen.inserting = False
    screen.wraps_next = screen.wraps_next and screen.wrap
    set_cursor_shape(vt, 0)
    vt.origin = vt.application_cursor = vt.application_keypad = vt.keyboard_locked = False
    vt.saved[:] = cursor.NOTHING_SAVED
    vt.use_charsets(PLAIN, PLAIN, False)


def reset(vt: "Vt100", _: int = 0) -> None:
    screen = vt.screen
    screen.reset()
    for line in vt.other_lines:
        line[:] = screen.blank
    vt.other_saved[:] = cursor.NOTHING_SAVED
    soft_reset(vt)
    vt.is_alternate = vt.new_line_mode = False
    vt.is_vt52 = vt.settings["vt52"]
    vt.repeats_keys = True
    vt.echoes = vt.settings["echo"]
    vt.auto_cr = vt.settings["auto_cr"]
    vt.tabs[:] = (b"T       " * (screen.columns // 8 + 1))[: screen.columns]


def _switch_each(vt: "Vt100", sign: int, on: bool) -> None:
    """A mode that is named twice counts once, as each time may clear the screen."""
    done = at = 0
    while at < vt.count:
        bit = MODE_BITS.get(sign * vt.values[at])
        if not bit:
            vt.unknown()
        elif not done & bit:
            done |= bit
            _switch(vt, sign * vt.values[at], on)
        at += 1


def _switch(vt: "Vt100", mode: int, on: bool) -> None:
    screen = vt.screen
    if mode == -CURSOR_SHOWN:
        screen.shows_cursor = on
    elif mode == _INSERTING:
        screen.inserting = on
    elif mode == -_WRAP:
        screen.wrap = on
        screen.wraps_next = screen.wraps_next and on
    elif mode == _KEYBOARD_LOCKED:
        vt.keyboard_locked = on
    elif mode == _NO_ECHO:
        vt.echoes = not on
    elif mode == _NEW_LINE:
        vt.new_line_mode = on
        vt.auto_cr = on or vt.settings["auto_cr"]
    elif mode == -_APPLICATION_CURSOR:
        vt.application_cursor = on
    elif mode == -_ANSI:
        vt.is_vt52 = not on
    elif mode == -_WIDE:  # all that a change between 80 and 132 columns does besides
        screen.top, screen.bottom = 0, screen.rows - 1
        screen.clear()
        cursor.cursor_home(vt)
    elif mode == -_REVERSED:
        screen.reversed = on
    elif mode == -_ORIGIN:
        vt.origin = on
        cursor.cursor_home(vt)
    elif mode == -_KEY_REPEAT:
        vt.repeats_keys = on
    elif mode == -_ALTERNATE or mode == -_ALTERNATE_CLEARED_AFTER:
        _use_screen(vt, on, keeps_rows=on or mode == -_ALTERNATE)
    elif mode == -_SAVED_CURSOR:
        (cursor.save_cursor if on else cursor.restore_cursor)(vt)
    elif on:  # _ALTERNATE_WITH_SAVED_CURSOR
        cursor.save_cursor(vt)
        _use_screen(vt, True, keeps_rows=True)
        screen.clear()
    else:
        _use_screen(vt, False, keeps_rows=bool(vt.other_lines))
        cursor.restore_cursor(vt)


def _is_set(vt: "Vt100", mode: int) -> bool:
    if mode == -CURSOR_SHOWN:
        return vt.screen.shows_cursor
    if mode == _INSERTING:
        return vt.screen.inserting
    if mode == -_WRAP:
        return vt.screen.wrap
    if mode == _KEYBOARD_LOCKED:
        return vt.keyboard_locked
    if mode == _NO_ECHO:
        return not vt.echoes
    if mode == _NEW_LINE:
        return vt.new_line_mode
    if mode == -_APPLICATION_CURSOR:
        return vt.application_cursor
    if mode == -_REVERSED:
        return vt.screen.reversed
    if mode == -_ORIGIN:
        return vt.origin
    if mode == -_KEY_REPEAT:
        return vt.repeats_keys
    if mode == -_ANSI or mode == -_SAVED_CURSOR:  # there is always a cursor to restore
        return True
    return mode != -_WIDE and vt.is_alternate


def _use_screen(vt: "Vt100", is_alternate: bool, keeps_rows: bool) -> None:
    """Each of the two has its own saved cursor."""
    screen = vt.screen
    if is_alternate != vt.is_alternate:
        vt.is_alternate = is_alternate
        if vt.history:
            vt.history.back = 0
        vt.saved, vt.other_saved = vt.other_saved, vt.saved
        if not keeps_rows:
            screen.fill(SPACE)
            screen.wraps_next = False
        if vt.other_lines:
            screen.lines, vt.other_lines = vt.other_lines, screen.lines
        cursor.keep_waiting(screen, screen.column)


def _named_charset(vt: "Vt100") -> bytes:
    name = vt.key & 0xFF
    if name == ord("0") or name == ord("2"):
        return vt.graphics
    return BRITISH if name == ord("A") else PLAIN
