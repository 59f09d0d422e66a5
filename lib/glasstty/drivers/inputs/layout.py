"""Reads one keyboard layout from layouts.txt, which tools/generate/layouts.py writes.

Each line of that file is a name and its fields, with tabs between. A layout's fields are the
keypad's decimal sign and after it the layout's letters beyond ASCII, each in both cases; then what
each of POSITIONS types: alone, with Shift and, if the layout has AltGr, with that and with both.
A space there is nothing, and a combining accent is a dead key.

The line "accents" has each combining accent, then pairs of a character and what the accent makes
of it, then a full stop.
"""

from glasstty.runtime import HAS_VIPER, beside

# USB's codes of the keys that differ between layouts, row by row.
POSITIONS = (
    b"\x35\x1e\x1f\x20\x21\x22\x23\x24\x25\x26\x27\x2d\x2e"
    b"\x14\x1a\x08\x15\x17\x1c\x18\x0c\x12\x13\x2f\x30"
    b"\x04\x16\x07\x09\x0a\x0b\x0d\x0e\x0f\x33\x34\x31"
    b"\x64\x1d\x1b\x06\x19\x05\x11\x10\x36\x37\x38"
)


class Layout:
    def __init__(self, name: str) -> None:
        fields = _fields(name)
        self.decimal, self._cases = fields[0][:1], fields[0][1:]
        self.levels = fields[1:]
        self.has_alt_gr = len(self.levels) > 2
        self._accents = _fields("accents")[0] if self.has_alt_gr else ""
        if HAS_VIPER:  # there a character that is indexed stays for ever, so let it be now
            for _ in "".join(self.levels):
                pass

    def character(self, level: int, at: int) -> str:
        """What the key at a place in POSITIONS types. A slice is garbage, but does not stay."""
        return self.levels[level][at] if HAS_VIPER else self.levels[level][at : at + 1]

    def other_case(self, character: str) -> str:
        """On the chip, a string knows only the case of ASCII."""
        if character <= "~":
            return character.lower() if character.isupper() else character.upper()
        at = self._cases.find(character) ^ 1
        return self._cases[at : at + 1] if at >= 0 else character

    def compose(self, character: str, accent: str) -> str:
        """The accented character, or "" if there is none. A space gives the accent by itself."""
        accents = self._accents
        start = accents.find(accent)
        at = accents.find(character, start, accents.find(".", start))
        return accents[at + 1 : at + 2] if at > start and (at - start) & 1 else ""


def is_accent(character: str) -> bool:
    return "\u0300" <= character < "\u0370"


def _fields(name: str) -> "list[str]":
    """A line at a time, as the heap may have no gap that holds the whole file."""
    start = (name + "\t").encode()
    with open(beside(__file__, "layouts.txt"), "rb") as file:
        for line in file:
            if line.startswith(start):
                return line.decode().rstrip("\r\n").split("\t")[1:]
    raise ValueError(name)


_loaded: "dict[str, Layout]" = {}


def load_layout(name: str) -> Layout:
    """A board's keyboards share one copy."""
    if name not in _loaded:
        _loaded[name] = Layout(name)
    return _loaded[name]
