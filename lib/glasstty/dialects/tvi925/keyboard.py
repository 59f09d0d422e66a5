"""From a PC's keys to what the 925's would send."""

from glasstty.core.charsets import lend
from glasstty.core.codes import DEL, HIGH_BIT
from glasstty.keys import ALT, CTRL, KEYPAD, SHIFT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.core.types import Settings
    from glasstty.keys import Key

# Alone, with Shift and with Ctrl.
_SPECIAL = {
    "up": (b"\x0b", b"\x1bj", b"\x0b"),
    "down": (b"\x16", b"\n", b"\x16"),
    "left": (b"\b", b"\b", b"\b"),
    "right": (b"\x0c", b"\x0c", b"\x0c"),
    "home": (b"\x1e", b"\x1e", b"\x1a"),
    "tab": (b"\t", b"\x1bI", b"\t"),
    "insert": (b"\x1bQ", b"\x1bQ", b"\x1bE"),
    "delete": (b"\x7f", b"\x1bW", b"\x1bR"),
    "end": (b"\x1bT", b"\x1bt", b"\x1bY"),
    "page_up": (b"\x1bJ", b"\x1bJ", b"\x1bJ"),
    "page_down": (b"\x1bK", b"\x1bK", b"\x1bK"),
}
_FUNCTIONS = ("f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10", "f11", "f12")
_CONTROL_CODES = b"\x00\x1b\x1c\x1d\x1e\x1f\x7f"  # for Ctrl+2 to Ctrl+8
_framed = bytearray(b"\x01@\r")  # it is lent, and so leaves no garbage


def key_bytes(key: "Key", settings: "Settings") -> "Any":
    name, modifiers, model = key.name, key.modifiers, settings["model"]
    if name == "down" and model != "tvi925":
        return b"\n"
    if name in _SPECIAL:
        return _SPECIAL[name][2 if modifiers & CTRL else modifiers & SHIFT]
    if name in _FUNCTIONS:
        index = _FUNCTIONS.index(name)
        if model == "adm31" and index < 10:
            _framed[1] = ord("0") + (index + 1) % 10
        else:
            _framed[1] = index + (ord("`") if modifiers & SHIFT else ord("@"))
        return _framed
    character = key.character()
    if not character or ord(character) >= HIGH_BIT:
        return b""
    code = ord(character)
    if name == "backspace" and settings["backspace"] == "del":
        code = DEL
    elif modifiers & (CTRL | KEYPAD) == CTRL and "2" <= name <= "8":
        code = _CONTROL_CODES[code - ord("2")]
    _framed[1] = code
    return _framed if modifiers & ALT else lend(code)  # Alt is the FUNCT key
