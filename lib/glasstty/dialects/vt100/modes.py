"""Modes, character sets, the alternate screen and resets."""

from glasstty.dialects.vt100.cells import PLAIN, PLAIN_COLOURS
from glasstty.dialects.vt100.characters import BRITISH, GRAPHICS, graphics_for
from glasstty.dialects.vt100.cursor import NOTHING_SAVED, cursor_home, restore_cursor, save_cursor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

_ASCII_AS_G0 = 0x2842
_PRIVATE = 10000  # added to the number of a mode that follows a question mark


def set_mode(vt: "Vt100", _: int) -> None:
    for mode in vt.values:
        _switch(vt, mode, True)


def reset_mode(vt: "Vt100", _: int) -> None:
    for mode in vt.values:
        _switch(vt, mode, False)


def set_private_mode(vt: "Vt100", _: int) -> None:
    for mode in vt.values:
        _switch(vt, _PRIVATE + mode, True)


def reset_private_mode(vt: "Vt100", _: int) -> None:
    for mode in vt.values:
        _switch(vt, _PRIVATE + mode, False)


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
    if vt.key != _ASCII_AS_G0 or vt.g0 is not PLAIN:  # ncurses sends it with each change of looks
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
    screen.inserting = screen.wraps_next = False
    vt.origin = vt.application_cursor = vt.application_keypad = vt.keyboard_locked = False
    vt.saved = NOTHING_SAVED
    vt.use_charsets(PLAIN, PLAIN, False)


def reset(vt: "Vt100", _: int = 0) -> None:
    screen = vt.screen
    vt.other_rows, vt.other_saved = [b""] * (3 * screen.rows), NOTHING_SAVED
    vt.is_alternate = False
    soft_reset(vt)
    screen.clear()
    screen.move_to(0, 0)
    screen.last_code = 0x20
    screen.reversed = vt.echoes = vt.new_line_mode = False
    vt.repeats_keys = True
    vt.auto_cr = vt.settings["auto_cr"]
    vt.tabs = (b"T       " * (screen.columns // 8 + 1))[: screen.columns]


def _switch(vt: "Vt100", mode: int, on: bool) -> None:
    screen = vt.screen
    if mode == _PRIVATE + 25:
        screen.shows_cursor = on
    elif mode == 4:
        screen.inserting = on
    elif mode == _PRIVATE + 7:
        screen.wrap = on
        screen.wraps_next = screen.wraps_next and on
    elif mode == 2:
        vt.keyboard_locked = on
    elif mode == 12:
        vt.echoes = not on
    elif mode == 20:
        vt.new_line_mode = on
        vt.auto_cr = on or vt.settings["auto_cr"]
    elif mode == _PRIVATE + 1:
        vt.application_cursor = on
    elif mode == _PRIVATE + 2:
        vt.is_vt52 = not on
    elif mode == _PRIVATE + 3:  # all that a change between 80 and 132 columns does besides
        screen.top, screen.bottom = 0, screen.rows - 1
        screen.clear()
        cursor_home(vt)
    elif mode == _PRIVATE + 5:
        screen.reversed = on
    elif mode == _PRIVATE + 6:
        vt.origin = on
        cursor_home(vt)
    elif mode == _PRIVATE + 8:
        vt.repeats_keys = on
    elif mode == _PRIVATE + 47 or mode == _PRIVATE + 1047:
        _use_screen(vt, on, keeps_rows=on or mode == _PRIVATE + 47)
    elif mode == _PRIVATE + 1048:
        (save_cursor if on else restore_cursor)(vt)
    elif mode == _PRIVATE + 1049 and on:
        save_cursor(vt)
        _use_screen(vt, True)
        screen.clear()
    elif mode == _PRIVATE + 1049:
        _use_screen(vt, False, keeps_rows=False)
        restore_cursor(vt)
    else:
        vt.unknown()


def _use_screen(vt: "Vt100", is_alternate: bool, keeps_rows: bool = True) -> None:
    """Each of the two has its own saved cursor."""
    screen = vt.screen
    if is_alternate != vt.is_alternate:
        vt.is_alternate = is_alternate
        vt.saved, vt.other_saved = vt.other_saved, vt.saved
        if not keeps_rows:
            screen.fill(b" ")
        screen.swap(vt.other_rows)
        screen.move_by(0, 0)


def _named_charset(vt: "Vt100") -> bytes:
    name = vt.key & 0xFF
    if name == 0x30 or name == 0x32:
        return graphics_for(vt)
    return BRITISH if name == 0x41 else PLAIN
