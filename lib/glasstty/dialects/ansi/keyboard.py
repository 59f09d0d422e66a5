"""From keys to bytes, as SyncTERM sends them."""

from glasstty.core.charsets import encode, lend
from glasstty.dialects.cp437 import CP437
from glasstty.keys import ALT, CTRL, KEYPAD, SHIFT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.keys import Key

_SEQUENCES = {
    "up": b"\x1b[A",
    "down": b"\x1b[B",
    "right": b"\x1b[C",
    "left": b"\x1b[D",
    "home": b"\x1b[H",
    "end": b"\x1b[K",
    "page_up": b"\x1b[V",
    "page_down": b"\x1b[U",
    "insert": b"\x1b[@",
}
_FUNCTION_KEYS = ("f1", "f2", "f3", "f4", "f5", "f6", "f7", "f8", "f9", "f10", "f11", "f12")
_FUNCTION_NUMBERS = (11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24)
_CONTROL_CODES = b"\x00\x1b\x1c\x1d\x1e\x1f\x7f"  # for Ctrl+2 to Ctrl+8


def key_bytes(key: "Key") -> bytes:
    name, modifiers = key.name, key.modifiers
    if name == "tab" and modifiers & SHIFT:
        return b"\x1b[Z"
    if name in _FUNCTION_KEYS:
        held = bool(modifiers & SHIFT) + 2 * bool(modifiers & ALT) + 4 * bool(modifiers & CTRL)
        number = _FUNCTION_NUMBERS[_FUNCTION_KEYS.index(name)]
        return ("\x1b[%d;%d~" % (number, held + 1) if held else "\x1b[%d~" % number).encode()
    if modifiers & (CTRL | KEYPAD) == CTRL and "2" <= name <= "8":
        return lend(_CONTROL_CODES[ord(name) - ord("2")])
    return _SEQUENCES.get(name) or encode(key.character(), CP437)
