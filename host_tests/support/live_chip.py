"""A real program on a pseudo-terminal, with the emulated chip and its PS/2 keyboard at the end."""

import contextlib
import os
import select

from support.live import Live

# Scan code set 2, of an American keyboard.
_CHARACTERS = "abcdefghijklmnopqrstuvwxyz1234567890 -=;,./"
_THEIR_CODES = bytes.fromhex(
    "1c322123242b3433433b424b3a31444d152d1b2c3c2a1d22351a161e26252e363d3e4645294e554c41494a"
)
_FUNCTION_CODES = bytes.fromhex("0506040c030b830a01097807")
CODES = dict(zip(_CHARACTERS, _THEIR_CODES, strict=True))
CODES |= {f"f{number}": code for number, code in enumerate(_FUNCTION_CODES, 1)}
CODES |= {"shift": 0x12, "ctrl": 0x14, "alt": 0x11}
CODES |= {"enter": 0x5A, "escape": 0x76, "backspace": 0x66, "tab": 0x0D}
CODES |= {"up": 0x175, "down": 0x172, "left": 0x16B, "right": 0x174, "home": 0x16C, "end": 0x169}
CODES |= {"insert": 0x170, "delete": 0x171, "page_up": 0x17D, "page_down": 0x17A}


class LiveChip(Live):
    """The program hears only the chip. `terminal` gets the same output, to say what is shown."""

    def __init__(self, rig, keyboard, command, home, term):
        super().__init__(command, home, term)
        self.terminal = rig.twin()
        self._rig, self._keyboard = rig, keyboard
        rig.send(b"\x1bc", then=0)

    def press(self, *chords):
        """Each is a key's name, after any modifiers: `a`, `shift+f3`."""
        for chord in chords:
            *held, name = chord.split("+")
            for modifier in held:
                self._keyboard.press(CODES[modifier])
            self._keyboard.type(CODES[name])
            for modifier in held:
                self._keyboard.release(CODES[modifier])
        self._pass_on()

    def assert_picture(self):
        self._rig.wait_for(self.terminal.image(), timeout=3000)

    def _pass_on(self):
        self._rig.chip.run(30)
        while data := self._rig.chip.uart.read():
            os.write(self._end, data)
            self._rig.chip.run(30)

    def _take(self):
        data = b""
        if select.select([self._end], [], [], 0.1)[0]:
            with contextlib.suppress(OSError):  # the program has ended
                data = os.read(self._end, 4096)
                self.output += data
                self.terminal.feed(data)
                self._rig.send(data, then=0)
        self._pass_on()
        return data
