"""From keys to bytes, as the terminal that the setting `term` names would send them.

Strings are sliced here and never indexed, for the reason that `charsets.span` gives.
"""

from glasstty.core.codes import HIGH_BIT
from glasstty.dialects.vt100.cells import NO_CELL
from glasstty.dialects.vt100.lookup import code_of
from glasstty.keys import ALT, ARROWS, CTRL, KEYPAD, SHIFT
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.dialects.vt100.dialect import Vt100
    from glasstty.keys import Key

_EDITING = ("home", "insert", "delete", "end", "page_up", "page_down")  # ESC [ 1 ~ and on
_FUNCTIONS = b"\x0b\x0c\x0d\x0e\x0f\x11\x12\x13\x14\x15\x17\x18\x19\x1a\x1c\x1d\x1f\x20\x21\x22"
_VT100_FUNCTIONS = "PQRStuvlwx"  # PF1 to PF4, then the keypad keys that terminfo calls F5 to F10
_CONTROL_KEYS = "2345678`~/?"  # with Ctrl, these give the codes that have no letter
_CONTROL_CODES = "\x00\x1b\x1c\x1d\x1e\x1f\x7f\x1e\x1e\x1f\x1f"
_KEYPAD = "0123456789.,+-*/\r"
_KEYPAD_FINALS = "pqrstuvwxynnkmjoM"
if HAS_VIPER:  # the commonest keys are lent these, and so leave no garbage
    _ascii = bytearray(1)
    _arrow = bytearray(b"\x1b[A")


def key_bytes(vt: "Vt100", key: "Key") -> "Any":
    name, modifiers = key.name, key.modifiers
    if HAS_VIPER and name in ARROWS and not (modifiers & (SHIFT | ALT | CTRL) or vt.is_vt52):
        _arrow[1], _arrow[2] = ord("O") if vt.application_cursor else ord("["), ARROWS[name][0]
        return _arrow
    character = "" if name == "delete" else key.character()
    if not character:
        return _sequence(vt, name, modifiers).encode()
    if modifiers & KEYPAD and vt.application_keypad and character in _KEYPAD:
        at = _KEYPAD.find(character)
        return (("\x1b?" if vt.is_vt52 else "\x1bO") + _KEYPAD_FINALS[at : at + 1]).encode()
    if name == "tab" and modifiers & SHIFT:
        return b"\x1b\t" if vt.settings["term"] == "linux" else b"\x1b[Z"
    if name == "backspace" and (vt.settings["backspace"] == "del") != bool(modifiers & CTRL):
        character = "\x7f"
    elif modifiers & CTRL and name in _CONTROL_KEYS and not modifiers & KEYPAD:
        at = _CONTROL_KEYS.find(name)
        character = _CONTROL_CODES[at : at + 1]
    elif name == "enter" and vt.new_line_mode:
        character = "\r\n"
    if HAS_VIPER and len(character) == 1 and ord(character) < HIGH_BIT and not modifiers & ALT:
        _ascii[0] = ord(character)
        return _ascii
    data = character.encode()
    if vt.upper_half and data[0] >= HIGH_BIT:
        code, codes = code_of(ord(character)), list(vt.upper_half)
        if code == NO_CELL or code not in codes:
            return b""
        data = bytes((HIGH_BIT + codes.index(code),))
    return b"\x1b" + data if modifiers & ALT else data


def _sequence(vt: "Vt100", name: str, modifiers: int) -> str:
    term = vt.settings["term"]
    is_xterm = term == "xterm-256color"
    is_vt220 = term == "vt220" and not modifiers & SHIFT  # which gives DEC's own keys
    held = bool(modifiers & SHIFT) + 2 * bool(modifiers & ALT) + 4 * bool(modifiers & CTRL)
    suffix = ";%d" % (held + 1) if held and is_xterm else ""
    opener = "O" if vt.application_cursor else "["
    if name in ARROWS:
        final = ARROWS[name].decode()
    elif name == "f5" and is_vt220:  # terminfo has none; this is mc's stand-in
        return "\x1b5"
    elif (is_xterm or is_vt220) and name in ("home", "end"):  # Vim takes Find and Select for edits
        final = "H" if name == "home" else "F"
    elif name in _EDITING:
        return "\x1b[%d%s~" % (_EDITING.index(name) + 1, suffix)
    elif name[:1] == "f" and "=" not in name:  # or it is a handset's extra key
        index = int(name[1:]) - 1
        is_vt100 = term.startswith("vt1")
        if modifiers & SHIFT and index < 8 and not (is_xterm or is_vt100 or vt.is_vt52):
            index += 12
        if term == "linux" and index < 5 and not vt.is_vt52:
            return "\x1b[[" + "ABCDE"[index : index + 1]
        if index >= (10 if is_vt100 and not vt.is_vt52 else 4):
            return "\x1b[%d%s~" % (_FUNCTIONS[index], suffix)
        opener, final = "O", _VT100_FUNCTIONS[index : index + 1]
    else:
        return ""
    return "\x1b" + ("" if vt.is_vt52 else "[1" + suffix if suffix else opener) + final
