"""What the TVT's keys send, show and set."""

from glasstty.core import codes
from glasstty.core.charsets import encode
from glasstty.dialects.tvt import FRAME_POSITIONS, editing
from glasstty.dialects.tvt.command import Command
from glasstty.keys import ALT, ARROWS, CAPS_LOCK, CTRL, SHIFT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.tvt.dialect import Tvt
    from glasstty.keys import Key

_FUNCTION_KEYS = ("f1", "f2", "f3", "f4", "f5", "f6")


class Keyboard:
    def __init__(self, tvt: "Tvt") -> None:
        self.tvt = tvt
        self.caps_lock = False
        self.command = Command(tvt)  # its own, so that typing never mixes with the host's bytes

    def reset_modes(self) -> None:
        self.locked = self.configuration_locked = self.erasing_backspace = False
        self.local_echo: bool = self.tvt.settings["echo"]
        self.newline = True
        self.command.state = 0

    def drop_forbidden_command(self) -> None:
        if not self._takes_commands():
            self.command.state = 0

    def press(self, key: "Key") -> None:
        self.caps_lock = bool(key.modifiers & CAPS_LOCK)
        if not key.pressed or self.locked:
            return
        tvt = self.tvt
        name = key.name
        held = key.modifiers & (SHIFT | CTRL | ALT)
        if name in ARROWS:
            line, final = tvt.hardware.line, ARROWS[name]
            if line.accepts(3):
                line.send(b"\x1b[")
                line.send(final)
            if self._echoes():
                tvt.COMMANDS[final[0]][0](tvt, 1)
        elif name in _FUNCTION_KEYS:
            tvt.hardware.line.send(b"\x1b[O" + bytes([ord("P") + _FUNCTION_KEYS.index(name)]))
        elif name in ("f10", "f11", "f12") or (name == "delete" and held & CTRL and held & ALT):
            if not self.configuration_locked:
                self._configure(name, held)
        else:
            typed = encode(key.character(), tvt.CHARSET)
            if typed and tvt.chart:  # the host gets every key, even those that leave the chart
                self._type_text(name, typed)
                self._type_command(typed)
            elif typed and not self._type_command(typed):
                self._type_text(name, typed)

    def _takes_commands(self) -> bool:
        return self.local_echo and not self.locked and not self.configuration_locked

    def _echoes(self) -> bool:
        return self.local_echo and not self.tvt.chart

    def _configure(self, name: str, held: int) -> None:
        tvt = self.tvt
        if name == "f10" and held == CTRL:
            tvt.lower_position = (tvt.lower_position + 1) % FRAME_POSITIONS
        elif name == "f10" and held == SHIFT | CTRL:
            tvt.upper_position = (tvt.upper_position + 1) % FRAME_POSITIONS
        elif name == "f11" and held == ALT:
            tvt.switch_scart(not tvt.scart)
        elif name == "f12" and not tvt.chart:
            editing.clear_and_home(tvt)
        elif name == "delete" and (self.local_echo or not tvt.chart):
            tvt.warm_start()

    def _type_command(self, typed: bytes) -> bool:
        """True if the key belongs to a command for the terminal itself."""
        command = self.command
        if typed == b"\x1b" and self._takes_commands():
            command.escape()
            return True
        if self.caps_lock:
            command.spoil()
        return bool(command.state and command.read(typed, 0, 1))

    def _type_text(self, name: str, typed: bytes) -> None:
        tvt = self.tvt
        if name == "enter" and self.newline:
            typed = b"\r\n"
        elif name == "backspace" and self.erasing_backspace:
            typed = b"\x08 \x08"
        tvt.hardware.line.send(typed)
        if self._echoes():
            for at in range(len(typed)):
                code = typed[at]
                if code >= codes.SPACE and code != codes.DEL:
                    tvt.screen.write(typed, at, at + 1)
                elif code in tvt.CONTROLS and code != codes.ESC:
                    tvt.CONTROLS[code](tvt)
