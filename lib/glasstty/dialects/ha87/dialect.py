"""The handset: reads lines from the host, and ties its display, keys and light together."""

from glasstty.core import codes
from glasstty.core.hardware import LOW
from glasstty.dialects.base import Dialect
from glasstty.dialects.ha87 import BACKLIGHT_LETTERS, GREETING, commands
from glasstty.dialects.ha87.backlight import Backlight, are_letters
from glasstty.dialects.ha87.charsets import TB
from glasstty.dialects.ha87.display import BIG_COLUMNS, COLUMNS, Display
from glasstty.dialects.ha87.key_events import KeyEvents
from glasstty.dialects.ha87.saved import CONTRAST, NAME, VOLUME, Saved
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.keys import Key

LINE_LIMIT = 200  # the longest command, a row of graphics with no runs, has 198 bytes
LINE_ROOM = LINE_LIMIT + BIG_COLUMNS  # a longer line loses its middle, which no mode shows
REVISIONS = 0xFFFFFFF  # a mask that keeps their count a small int

_MOST_LINES = 32  # at a time, so that their list is short and a late read can stop


class Ha87(Dialect):
    """Nothing happens before a line's CR, so whole lines are split off and looked up."""

    CHARSET = TB
    HAS_CLOCKS = True
    CONTROLS = commands.CONTROLS
    COMMANDS = commands.COMMANDS

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        super().__init__(settings, hardware)
        hardware.store.prepare(NAME)
        self.display = Display()
        self.screen = self.display.screen
        self.revision = 0  # changes whenever the display may have
        self.unfinished = bytearray(LINE_ROOM)  # its first `unfinished_size` wait for their CR
        self.power_cycle()

    def power_cycle(self) -> None:
        settings, hardware = self.settings, self.hardware
        self.saved = Saved(hardware.store)
        if self.saved.damaged:
            hardware.notify("saved values are damaged; using the defaults")
        letters = settings["backlight_letters"]
        if not are_letters(letters):
            hardware.notify("backlight_letters needs ten different characters, not 1 to 9 or ?")
            letters = BACKLIGHT_LETTERS
        self.backlight = Backlight(self.saved, hardware, letters)
        self.keys = KeyEvents(self.saved, hardware)
        self.baud: int | str = self.saved.baud() or settings["baud"]
        self.revision += 1
        self.unfinished_size = 0
        self.after_cr = False
        self.start()

    def start(self) -> None:
        """What power-on and a restart have in common."""
        self.display.reset()
        self.hardware.beep(0, 0)
        self.hardware.set("mute", LOW)
        self.backlight.wake()
        self.update_levels()
        if not self.hardware.has_greeted:
            self.hardware.line.send(GREETING)
        self.hardware.has_greeted = False

    def update_levels(self) -> None:
        values = self.saved.values
        self.hardware.set("contrast", values[CONTRAST] * 5)
        self.hardware.set("attenuation", 35 - values[VOLUME] * 5)

    def feed(self, data: bytes) -> None:
        if not data:
            return
        if b"\0" in data:
            self._feed_around_nuls(data)
            return
        ends = data.count(b"\r")
        if ends > _MOST_LINES:
            Ha87.feed(self, data[: len(data) // 2])
            if not self.hardware.line.defers(data, len(data) // 2):
                Ha87.feed(self, data[len(data) // 2 :])
            return
        if self.after_cr and data[0] == codes.LF:
            self.CONTROLS[codes.LF](self)
            data = data[1:]
        self.after_cr = data[-1:] == b"\r"
        lines = data.split(b"\r\n")
        if len(lines) <= ends:  # some end in CR alone
            lines = data.replace(b"\r\n", b"\r").split(b"\r")
        if self.unfinished_size:
            lines[0] = self._held() + lines[0]
        self._hold(lines.pop())
        if lines:
            self.revision = (self.revision + 1) & REVISIONS
            self.obey(lines)

    def obey(self, lines: "list[bytes]") -> None:
        table = self.COMMANDS
        for line in lines:
            if not line:
                continue
            if line[0] != codes.ESC:
                table[b""](self, line)
                continue
            entry = table.get(line)
            if entry and type(entry) is not tuple:
                entry(self)
                continue
            size = 3
            entry = table.get(line[:3])
            if not entry:
                size = 4
                entry = table.get(line[:4])
            if type(entry) is not tuple or len(line) > LINE_LIMIT:
                self.hardware.line.send(b"?\r\n")
                self.unknown()
                continue
            handler, highest = entry
            argument = line[size:]
            if highest is None:
                handler(self, argument)
                continue
            number = int(argument) if argument.isdigit() else -1
            if 0 <= number <= highest:
                handler(self, number)
            else:
                self.refuse()

    def _held(self) -> bytes:
        return bytes(self.unfinished[: self.unfinished_size])

    def _hold(self, start: bytes) -> None:
        """Keep the start of a line until its CR comes."""
        if len(start) > LINE_ROOM:
            start = start[:LINE_LIMIT] + start[-BIG_COLUMNS:]
        self.unfinished_size = len(start)
        self.unfinished[: len(start)] = start

    def _feed_around_nuls(self, data: bytes) -> None:
        """A break, or a host's reset, arrives as NUL. It spoils only a command under way."""
        while data:
            text, nul, rest = data.partition(b"\0")
            Ha87.feed(self, text)
            if text and self.hardware.line.defers(data, len(text)):
                return
            data = rest.lstrip(b"\0")
            if nul and self.unfinished_size and self.unfinished[0] == codes.ESC:
                nuls = bytes(1 + len(rest) - len(data))
                self._hold(self._held() + nuls)

    def refuse(self) -> None:
        self.hardware.line.send(b"?\r\n")
        self.refused()

    def reply(self, command: str, value: object) -> None:
        self.hardware.line.send(("\x1b%s: %s\r\n" % (command, value)).encode())

    def press(self, key: "Key") -> None:
        if self.keys.take(key):
            self.backlight.wake()

    def tick(self, elapsed: int) -> None:
        self.keys.tick(elapsed)
        self.backlight.tick(elapsed)

    def rows(self) -> "list[str]":
        return self.display.text()

    def cursor(self) -> "tuple[int, int]":
        return self.screen.row, min(self.screen.column, COLUMNS - 1)

    def is_between_sequences(self) -> bool:
        """Always, for the twin, which takes up a line wherever a read has cut it."""
        return HAS_VIPER or not self.unfinished_size


DIALECT = Ha87
