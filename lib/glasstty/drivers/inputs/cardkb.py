"""M5Stack's CardKB, by its firmware, CardKeyBoard.ino. It gives one code as each key is let go."""

from glasstty.drivers.inputs.i2c import I2cInput
from glasstty.drivers.inputs.strokes import ascii_key, stroke
from glasstty.keys import ALT, CTRL, SHIFT

_ARROWS = {0xB4: "left", 0xB5: "up", 0xB6: "down", 0xB7: "right"}

# With Fn, a key gives this plus its place on the keyboard. Fn serves as the Ctrl that it lacks.
_FN = 0x80
_PLACES = "\x1b1234567890\b\tqwertyuiop___asdfghjkl\r__zxcvbnm,. "
_WITH_FN = {
    0x80: ("escape", CTRL | ALT),
    0x8B: ("insert", 0),
    0x8C: ("tab", SHIFT),
    0x98: ("home", 0),
    0x99: ("page_up", 0),
    0xA3: ("break", 0),
    0xA4: ("page_down", 0),
    0xA5: ("end", 0),
    0xAD: ("f11", 0),
    0xAE: ("f12", 0),
}


class CardKbInput(I2cInput):
    menu_chord = "Fn, Esc"

    def take(self, answer: int) -> None:
        place = answer - _FN
        if answer < _FN:
            name, modifiers = ascii_key(answer)
        elif answer in _ARROWS:
            name, modifiers = _ARROWS[answer], 0
        elif answer in _WITH_FN:
            name, modifiers = _WITH_FN[answer]
        elif place <= 10:
            name, modifiers = "f%d" % place, 0
        elif place < len(_PLACES):
            name, modifiers = _PLACES[place : place + 1], CTRL
        else:
            return
        self.queue += stroke(name, modifiers)
