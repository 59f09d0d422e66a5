"""The settings enter, upper_case and arrows. Each puts other keys in a key's place.

So a dialect needs no code for them, and its locks, clicks and echo hold as for any key.
"""

from glasstty.core.charsets import ASCII, span
from glasstty.keys import ALT, CAPS_LOCK, CTRL, KEYPAD, Key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.dialects.base import Dialect

# The letters that are typed with Ctrl.
_ENTER = {"dialect": (), "cr": ("m",), "crlf": ("m", "j"), "lf": ("j",)}
_WORDSTAR = {"up": "e", "down": "x", "left": "s", "right": "d"}
XOFF_CLASH = "arrows=wordstar sends Ctrl+S, which stops a host with flow=xonxoff"

# The first and last small letters, the step between two, and how far below each is its capital.
_CASES = (
    (0xE0, 0xF6, 1, 0x20),  # Latin-1
    (0xF8, 0xFE, 1, 0x20),
    (0x101, 0x12F, 2, 1),  # Latin Extended-A
    (0x133, 0x137, 2, 1),
    (0x13A, 0x148, 2, 1),
    (0x14B, 0x177, 2, 1),
    (0x17A, 0x17E, 2, 1),
    (0xFF, 0xFF, 1, -0x79),  # y with a diaeresis
    (0x131, 0x131, 1, 0xE8),  # the dotless i
    (0x17F, 0x17F, 1, 0x12C),  # the long s
    (0x259, 0x259, 1, 0xCA),  # schwa
)


class KeyChanges:
    def __init__(self, dialect: "Dialect", typist: "Any") -> None:
        """`typist` gets the keys, on their way to the dialect."""
        settings = dialect.settings
        self._dialect = dialect
        self._typist = typist
        self._enter = _ENTER[settings["enter"]]
        self._arrows = _WORDSTAR if settings["arrows"] == "wordstar" else {}
        self._is_upper = settings["upper_case"]
        self._key = Key("")  # serves for each, so that keys leave no garbage
        if self._arrows and settings["flow"] == "xonxoff":
            dialect.hardware.notify(XOFF_CLASH)

    def press(self, key: "Key") -> None:
        name, modifiers = key.name, key.modifiers
        control = CTRL | modifiers & CAPS_LOCK
        if name in self._arrows:
            self._pass_on(self._arrows[name], key, control)
        elif name == "enter" and self._enter and not self._is_function_key(key):
            held = modifiers & ALT
            for letter in self._enter:
                self._pass_on(letter, key, control | held)
                held = 0
        elif self._is_upper and len(name) == 1:
            self._pass_on(_capital(name), key, modifiers)
        else:
            self._typist.press(key)

    def _is_function_key(self, key: "Key") -> bool:
        return bool(key.modifiers & KEYPAD and getattr(self._dialect, "application_keypad", False))

    def _pass_on(self, name: str, key: "Key", modifiers: int) -> None:
        other = self._key
        other.name, other.pressed, other.modifiers = name, key.pressed, modifiers
        self._typist.press(other)


def _capital(character: str) -> str:
    """On the chip, `upper` knows only ASCII."""
    code = ord(character)
    if ord("a") <= code <= ord("z"):  # a slice leaves no garbage
        at = code - ord("a") + ord("A") - ord(" ")
        return ASCII[at : at + 1]
    for first, last, step, below in _CASES:
        if first <= code <= last and not (code - first) % step:
            return span(code - below, code - below + 1)
    return character
