"""Scan code set 2 to key events."""

from glasstty.drivers.inputs.keyboard import Keyboard, place_in

# USB's code for each scan code, sixteen to a line; 0 where there is no key that we use.
_CODES = (
    b"\x00\x42\x00\x3e\x3c\x3a\x3b\x45\x00\x43\x41\x3f\x3d\x2b\x35\x00"
    b"\x00\xe2\xe1\x00\xe0\x14\x1e\x00\x00\x00\x1d\x16\x04\x1a\x1f\x00"
    b"\x00\x06\x1b\x07\x08\x21\x20\x00\x00\x2c\x19\x09\x17\x15\x22\x00"
    b"\x00\x11\x05\x0b\x0a\x1c\x23\x00\x00\x00\x10\x0d\x18\x24\x25\x00"
    b"\x00\x36\x0e\x0c\x12\x27\x26\x00\x00\x37\x38\x0f\x33\x13\x2d\x00"
    b"\x00\x00\x34\x00\x2f\x2e\x00\x00\x39\xe5\x28\x30\x00\x31\x00\x00"
    b"\x00\x64\x00\x00\x00\x00\x2a\x00\x00\x59\x00\x5c\x5f\x00\x00\x00"
    b"\x62\x63\x5a\x5d\x5e\x60\x29\x53\x44\x57\x5b\x56\x55\x61\x47\x00"
    b"\x00\x00\x00\x40\x00"
)
# The same for codes that follow E0: Alt, Ctrl, the keypad's / and Enter, the grey keys and Break.
_AFTER_E0 = b"\x11\x14\x4a\x5a\x69\x6b\x6c\x70\x71\x72\x74\x75\x7a\x7d\x7e"
_CODES_AFTER_E0 = b"\xe6\xe4\x54\x58\x4d\x50\x4a\x49\x4c\x51\x4f\x52\x4e\x4b\x48"
_NUM_LOCK = 0x53
_PAUSE = 0x48


class Decoder(Keyboard):
    """Takes a keyboard's bytes. The keyboard repeats a held key itself."""

    def release_all(self) -> None:
        """Let go of every key, and of any sequence under way."""
        super().release_all()
        self._extended = self._releasing = self._in_doubt = False
        self._skip = 0  # codes that follow E1

    def lose_byte(self) -> None:
        """Carry on after a missing byte so that no key sticks and no wrong one is typed."""
        may_be_prefix = not self._releasing
        self.release_all()
        self._in_doubt = may_be_prefix

    def feed(self, byte: int) -> None:
        in_doubt, self._in_doubt = self._in_doubt, False
        # A prefix may come twice: an interrupted keyboard starts its sequence again.
        if byte == 0xE0:
            self._extended = True
        elif byte == 0xF0:
            self._releasing = True
        elif byte == 0xE1:
            self._skip = 2  # Pause, which would read as Ctrl and Num Lock
        elif not 0 < byte < len(_CODES):
            self.release_all()  # an overrun, or no scan code at all
        else:
            code, releasing = _usb_code(byte, self._extended), self._releasing
            self._extended = self._releasing = False
            if self._skip:
                self._skip -= 1
                code = _PAUSE if code == _NUM_LOCK else 0
            if releasing:
                self.release(code)
            elif not in_doubt:
                self.press(code)


def _usb_code(byte: int, extended: bool) -> int:
    if not extended:
        return _CODES[byte]
    at = place_in(_AFTER_E0, byte)
    return _CODES_AFTER_E0[at] if at >= 0 else 0
