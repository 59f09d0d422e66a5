"""What a PC keyboard's keys mean, whether it speaks PS/2 or USB: modifiers, locks and dead keys.

A key is known by its code in the keyboard page of USB's HID Usage Tables.
"""

from glasstty.drivers.inputs.layout import POSITIONS, is_accent, load_layout
from glasstty.keys import ALT, CAPS_LOCK, CTRL, KEYPAD, SHIFT, Key

# The locks, as bits of a USB keyboard's LED report.
_NUM = 1
_CAPS = 2
SCROLL = 4
# These keys do not repeat. Scroll Lock's lamp is the terminal's to light, and Pause has none.
_LOCKS = {0x53: _NUM, 0x39: _CAPS, 0x47: 0, 0x48: 0}

_RIGHT_ALT = 0xE6
_MODIFIERS = {0xE0: CTRL, 0xE1: SHIFT, 0xE2: ALT, 0xE4: CTRL, 0xE5: SHIFT, _RIGHT_ALT: ALT}

_MOST_HELD = 16  # keys; one more lets go of another, whose release must have been lost
_BACKSLASH = 0x31
_BESIDE_TALL_ENTER = 0x32  # the same key, on a European keyboard
_F1 = 0x3A
_KEYPAD_FIRST = 0x54
_KEYPAD_1 = 0x59
_KEYPAD_LAST = 0x63
# The keys that the keypad's 1 to 9, 0 and decimal sign stand for without Num Lock.
_UNLOCKED_KEYPAD = b"\x4d\x51\x4e\x50\x00\x4f\x4a\x52\x4b\x49\x4c"

_NAMED = {
    0x28: "enter",
    0x29: "escape",
    0x2A: "backspace",
    0x2B: "tab",
    0x2C: " ",
    0x39: "caps_lock",
    0x47: "scroll_lock",
    0x48: "break",
    0x49: "insert",
    0x4A: "home",
    0x4B: "page_up",
    0x4C: "delete",
    0x4D: "end",
    0x4E: "page_down",
    0x4F: "right",
    0x50: "left",
    0x51: "down",
    0x52: "up",
    0x54: "/",
    0x55: "*",
    0x56: "-",
    0x57: "+",
    0x58: "enter",
}


class Keyboard:
    """Appends to `events` the keys that presses and releases stand for."""

    def __init__(self, layout: str, events: "list[Key]") -> None:
        self._layout = load_layout(layout)
        self._events = events
        self.spare: Key | None = None  # serves for the next event, so that keys leave no garbage
        self.held: dict[int, str] = {}  # the name that each was pressed under, if any
        self.reset()

    def reset(self) -> None:
        """Return to the state at power-on."""
        self.locks = _NUM
        self.release_all()

    def release_all(self) -> None:
        self._modifiers = 0
        self._accent = ""  # of a dead key, waiting for its letter
        for code, name in self.held.items():
            self._report(code, name, False)
        self.held.clear()

    def press(self, code: int) -> None:
        """A key goes down, or repeats if it is down already. Locks and dead keys do not repeat."""
        before = self.held.get(code)
        if before is None and len(self.held) >= _MOST_HELD:
            self.release(min(self.held))  # never a modifier, as those have the highest codes
        if code in _LOCKS:
            if before is not None:
                return
            self.locks ^= _LOCKS[code]
        name = self._name(code)
        if is_accent(name) and self._modifiers & (CTRL | ALT):
            name = self._layout.compose(" ", name)  # so that Ctrl+^ is a control code
        if before == "" and (is_accent(name) or name == "backspace"):
            return  # holding on must neither type the accent nor rub out what is before it
        if name and code not in _LOCKS:
            name = self._accented(name)
        self.held[code] = name
        if code in _MODIFIERS:
            self._update_modifiers()
        if before and before != name:  # Shift has changed under a repeating key
            self._report(code, before, False)
        self._report(code, name, True)

    def release(self, code: int) -> None:
        self._report(code, self.held.pop(code, ""), False)
        if code in _MODIFIERS:
            self._update_modifiers()

    def _update_modifiers(self) -> None:
        self._modifiers = 0
        for code in self.held:
            if code != _RIGHT_ALT or not self._layout.has_alt_gr:
                self._modifiers |= _MODIFIERS.get(code, 0)

    def _name(self, code: int) -> str:
        layout = self._layout
        shifted = self._modifiers & SHIFT
        if _F1 <= code < _F1 + 12:
            return "f%d" % (code - _F1 + 1)
        if _KEYPAD_1 <= code <= _KEYPAD_LAST:
            if self.locks & _NUM and not shifted:
                at = code - _KEYPAD_1
                return ("1234567890" + layout.decimal)[at : at + 1]
            code = _UNLOCKED_KEYPAD[code - _KEYPAD_1]
        at = place_in(POSITIONS, _BACKSLASH if code == _BESIDE_TALL_ENTER else code)
        if at < 0:
            return _NAMED.get(code, "")
        if layout.has_alt_gr and _RIGHT_ALT in self.held:
            character = layout.character(3 if shifted else 2, at).strip(" ")
        else:
            character = layout.character(1 if shifted else 0, at)
        return layout.other_case(character) if self.locks & _CAPS else character

    def _accented(self, name: str) -> str:
        """What a key types, given the dead key before it."""
        accent, self._accent = self._accent, ""
        if accent and not self._modifiers & (CTRL | ALT):
            if name == "backspace":
                return ""
            compose = self._layout.compose
            letter = len(name) == 1 and compose(" " if name == accent else name, accent)
            if letter:
                return letter
            for pressed in (True, False):  # nothing is lost: ~ and / give ~/
                self._report(0, compose(" ", accent), pressed)
        if is_accent(name):
            self._accent = name
            return ""
        return name

    def _report(self, code: int, name: str, pressed: bool) -> None:
        if name:
            caps = CAPS_LOCK if self.locks & _CAPS else 0
            keypad = KEYPAD if _KEYPAD_FIRST <= code <= _KEYPAD_LAST else 0
            key, self.spare = self.spare or Key(name), None
            key.name, key.pressed, key.modifiers = name, pressed, self._modifiers | caps | keypad
            self._events.append(key)


def place_in(codes: bytes, code: int) -> int:
    """As `find`, which on the chip would need the code as new bytes."""
    for at in range(len(codes)):
        if codes[at] == code:
            return at
    return -1
