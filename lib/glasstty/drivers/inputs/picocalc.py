"""The keyboard of ClockworkPi's PicoCalc, by its firmware, picocalc_keyboard.

It applies Shift and Caps Lock and repeats keys itself, and queues each event as a state and a code.
"""

from glasstty.core.charsets import span
from glasstty.drivers.inputs.i2c import I2cInput
from glasstty.keys import ALT, CAPS_LOCK, CTRL, MENU_CHORD, SHIFT, Key

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.drivers.inputs.i2c_port import I2cPort

_PRESSED = 1
_RELEASED = 3  # and 2 is "still held"

_MODIFIERS = {0xA1: ALT, 0xA2: SHIFT, 0xA3: SHIFT, 0xA5: CTRL}
_F1 = 0x81
_F9 = 0x89
_NAMED = {
    0x08: "backspace",
    0x09: "tab",
    0x0A: "enter",
    0x90: "f10",
    0xB1: "escape",
    0xB4: "left",
    0xB5: "up",
    0xB6: "down",
    0xB7: "right",
    0xC1: "caps_lock",
    0xD0: "break",
    0xD1: "insert",
    0xD2: "home",
    0xD4: "delete",
    0xD5: "end",
    0xD6: "page_up",
    0xD7: "page_down",
}


class PicoCalcInput(I2cInput):
    """One key is down at a time, because a key's code can change between press and release."""

    REGISTER = 0x09  # the queue of events
    ANSWER_SIZE = 2
    menu_chord = MENU_CHORD

    def __init__(self, port: "I2cPort") -> None:
        super().__init__(port)
        self._down = ""
        self._held = 0  # modifiers, and the state of Caps Lock

    def release_all(self) -> None:
        self._held &= CAPS_LOCK
        self._release()

    def take(self, answer: int) -> None:
        state, code = answer >> 8, answer & 0xFF
        if not _PRESSED <= state <= _RELEASED:
            return  # a warning of low battery
        if code in _MODIFIERS:
            self._take_modifier(_MODIFIERS[code], state)
        elif state == _RELEASED:
            self._release()
        elif state == _PRESSED:
            self._press(code)

    def _take_modifier(self, modifier: int, state: int) -> None:
        if state == _RELEASED:
            self._held &= ~modifier
        else:
            self._held |= modifier
            if modifier == SHIFT:
                self._held &= ~CAPS_LOCK  # as the keyboard does

    def _press(self, code: int) -> None:
        name = _NAMED.get(code, "")
        if _F1 <= code <= _F9:
            name = "f%d" % (code - _F1 + 1)
        elif 0x20 <= code < 0x7F:
            name = span(code, code + 1)
            if self._held & (ALT | SHIFT | CAPS_LOCK) == ALT:
                name = name.lower()  # with Alt, letters always come as capitals
        elif name == "caps_lock":
            self._held ^= CAPS_LOCK
        if name != self._down:
            self._release()
        if name:
            self._down = name
            self._report(True)

    def _release(self) -> None:
        if self._down:
            self._report(False)
            self._down = ""

    def _report(self, pressed: bool) -> None:
        """Shift has been used up in choosing the key, as has Alt in making Insert of I."""
        used = SHIFT | ALT if self._down == "insert" else SHIFT
        self.queue.append(Key(self._down, pressed, self._held & ~used))
