"""A matrix of keys, and single switches."""

from glasstty.errors import UserError
from glasstty.keys import NAMES
from glasstty.parts import TYPING, KeysPart

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from glasstty.core.input import Input
    from glasstty.core.types import Settings

_NAMES = NAMES.split()  # once, as it takes 3 ms on the chip
_NO_KEY = "none"
RESCUE_KEY = "#"


class KeyMatrix(KeysPart):
    """Keys between row and column pins. Diodes are optional; their cathodes go to the rows.

    `keys` has a string for each row, with a name for each column: "1 2 3 up", or "none" for a gap.
    A key that the handset lacks is given a name and a code, as in "side=X".
    """

    def __init__(
        self, *, rows: "Sequence[str]", columns: "Sequence[str]", keys: "Sequence[str]"
    ) -> None:
        if not all(_are_strings(each) for each in (rows, columns, keys)):
            raise UserError("a keypad's rows, columns and keys are each a list of strings")
        self._rows = ["row %d" % (index + 1) for index in range(len(rows))]
        self._columns = ["column %d" % (index + 1) for index in range(len(columns))]
        pins = zip(self._rows + self._columns, list(rows) + list(columns))
        super().__init__("keypad", dict(pins))
        self.connections = {signal: "the keypad's " + signal for signal in self.pins}
        if len(keys) != len(rows):
            raise UserError("the keypad has %d row pins and %d key rows" % (len(rows), len(keys)))
        self.names: list[str] = []
        for row in keys:
            words = row.split()
            if len(words) != len(columns):
                raise UserError("keypad row '%s' needs %d names" % (row, len(columns)))
            self.names += ["" if word.lower() == _NO_KEY else checked_key(word) for word in words]
        has_chord = "*" in self.names and "#" in self.names
        self.settings = TYPING + ("keypad_menu",) * has_chord

    def asks_rescue(self) -> bool:
        if RESCUE_KEY not in self.names:
            return False
        from glasstty.drivers.inputs.contact import is_closed

        row, column = divmod(self.names.index(RESCUE_KEY), len(self._columns))
        return is_closed(self.gpio(self._columns[column]), self.gpio(self._rows[row]))

    def starter(self, settings: "Settings") -> "Callable[[], Input]":
        rows = [self.gpio(row) for row in self._rows]
        columns = [self.gpio(column) for column in self._columns]
        names = self.names
        has_chord = "keypad_menu" in self.settings and settings["keypad_menu"]

        def start() -> "Input":
            from glasstty.drivers.inputs.keypad import ScannedKeys

            keys = ScannedKeys(rows, columns, names)
            if not has_chord:
                return keys
            from glasstty.drivers.inputs.chord import ChordedKeypad

            return ChordedKeypad(keys)

        return start


class Switch(KeysPart):
    """One key, between a pin and ground. If it is `normally_closed`, opening it presses it.

    The key "hook" is pressed while the handset is lifted.
    """

    needs = {"switch": "gpio"}

    def __init__(self, name: str, pin: str, *, normally_closed: bool = False) -> None:
        super().__init__(checked_key(name), {"switch": pin})
        self.connections = {"switch": "the %s switch, and that to ground" % self.label}
        self._normally_closed = normally_closed

    def asks_rescue(self) -> bool:
        if self.label != RESCUE_KEY:
            return False
        from glasstty.drivers.inputs.contact import is_closed

        return is_closed(self.gpio("switch")) != self._normally_closed

    def starter(self, settings: "Settings") -> "Callable[[], Input]":
        pin, name, normally_closed = self.gpio("switch"), self.label, self._normally_closed

        def start() -> "Input":
            from glasstty.drivers.inputs.keypad import switch

            return switch(pin, name, normally_closed)

        return start


def _are_strings(items: "Sequence[object]") -> bool:
    is_list = isinstance(items, (list, tuple)) and len(items) > 0
    return is_list and all(item and isinstance(item, str) for item in items)


def checked_key(name: str) -> str:
    if "=" in name and len(name) > 1:  # an extra key, of which the PC checks the rest
        return name[:-1] + name[-1]  # indexing interns the code now, and not at its first press
    plain = name if len(name) == 1 else name.strip().lower()
    if len(plain) != 1 and plain not in _NAMES:
        choices = ", ".join(_NAMES)
        raise UserError("unknown key '%s'; choose one character, or from %s" % (name, choices))
    return plain
