"""What the dialects share: text in runs, control codes and fixed-length arguments."""

from glasstty.core.codes import ESC, HIGH_BIT, SPACE
from glasstty.runtime import HAS_VIPER, kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.hardware import Hardware
    from glasstty.core.screen import Screen
    from glasstty.core.types import Settings
    from glasstty.keys import Key

    # Takes one or more bytes of data[start:stop] for a dialect; returns where it stopped.
    State = Callable[[Any, bytes, int, int], int]

LONG_READ = 200  # bytes
FEW_CONTROLS = 8  # after so many, a `feed` asks the line whether it is to stop
_MOST_ARGUMENTS = 33  # bytes, of a VIDEO 7 status text


class Dialect:
    """A terminal's behaviour, apart from its hardware and its picture.

    CONTROLS and COMMANDS hold every function of the terminal, alone or first in a tuple.
    Their names are what `--trace` prints and what the docs list.
    """

    CONTROLS: "dict[int, Callable[[Any], None]]" = {}
    COMMANDS: "dict[Any, Any]" = {}
    CHARSET = ""  # the Unicode for each code on the screen
    SEVEN_BIT = False  # whether bytes above 0x7F go to CONTROLS
    ADDRESS = -1  # the byte after ESC that a row and a column follow, each plus SPACE
    TRANSMITS_AT_POWER_ON = True
    ECHOES_ITSELF = False  # whether it honours the setting `echo` in a way of its own
    # Whether its `tick` goes on while the screen is held. If not, it may time the host's silences.
    HAS_CLOCKS = False
    SHORT_HEAP = 27700  # with fewer bytes free once its code has loaded, it gives up what it can

    screen: "Screen"

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        self.settings = settings
        self.hardware = hardware
        self.expect: State | None = None  # reads the sequence under way
        self.raw = False  # whether `expect` is given control codes too
        self._arguments = bytearray(_MOST_ARGUMENTS)
        self._pair = memoryview(self._arguments)[:2]
        self._count = self._collected = 0
        self._handler: Any = None

    def power_cycle(self) -> None:
        """Start again as at power-on. It stays the same object, which others refer to.

        A dialect with anything large in it overrides this, and resets that in place.
        """
        type(self).__init__(self, self.settings, self.hardware)

    def feed(self, data: bytes) -> None:
        """Take bytes from the host. A read may end anywhere."""
        if not HAS_VIPER and len(data) >= LONG_READ and self.is_plain():
            data = self._jump_scroll(data)
        controls, address = self.CONTROLS, self.ADDRESS
        size = len(data)
        start = 0
        allowed = FEW_CONTROLS
        for stop in kernels.control_positions(data, self.SEVEN_BIT):
            while start < stop:
                expect = self.expect
                if not expect:
                    self.write(data, start, stop)
                    break
                start = expect(self, data, start, stop)
            if stop == size:
                return
            if not allowed:
                if self.hardware.line.defers(data, stop):
                    return
                allowed = FEW_CONTROLS
            allowed -= 1
            start = stop + 1
            if self.expect:
                if self.raw:
                    self.expect(self, data, stop, start)
                    continue
            elif stop + 3 < size and data[start] == address and data[stop] == ESC:
                # So common that it pays to skip the tables.
                screen, row, column = self.screen, data[stop + 2] - SPACE, data[stop + 3] - SPACE
                if 0 <= row < screen.rows and 0 <= column < screen.columns:
                    screen.move_to(row, column)
                    start += 3
                    continue
            control = controls.get(data[stop])
            if control:
                control(self)
            else:
                self.unknown()

    if not HAS_VIPER:  # whose twins are faster still

        def _jump_scroll(self, data: bytes) -> bytes:
            """Take a long read's whole lines at one stroke, if they are plain; return the rest."""
            first = data.find(b"\r\n") + 2
            last = data.rfind(b"\r\n")
            if not 2 <= first < min(LONG_READ, last):
                return data
            self.feed(data[:first])
            if self.hardware.line.defers(data, first):
                return b""
            screen = self.screen
            if not self.expect and screen.row == screen.bottom and self.is_plain():
                lines = data[first:last].split(b"\r\n")
                text = b"".join(lines) or b" "
                is_text = min(text) >= SPACE and not (self.SEVEN_BIT and max(text) >= HIGH_BIT)
                if is_text and screen.scroll_in(lines):
                    return data[last + 2 :]
            return data[first:]

    def is_plain(self) -> bool:
        """Whether text goes straight to the screen, and CR LF is one new line, just now."""
        return False

    def write(self, data: bytes, start: int, stop: int) -> None:
        """Show a run of plain text."""
        self.screen.write(data, start, stop)

    def press(self, key: "Key") -> None:
        """Take a key going down or up."""

    def tick(self, elapsed: int) -> "bool | None":
        """Let `elapsed` milliseconds pass. True asks for a painting."""

    def rows(self) -> "list[str]":  # only for a PC
        """The text rows as Unicode, without status lines."""
        return self.screen.text(self.CHARSET)

    def cursor(self) -> "tuple[int, int]":
        """The zero-based row and column."""
        return self.screen.row, self.screen.column

    def is_between_sequences(self) -> bool:
        return self.expect is None

    def unknown(self) -> None:
        """Called for a sequence that the terminal does not have; the tracer listens here."""

    def refused(self) -> None:
        """Called for a sequence with a bad argument; the tracer listens here."""

    def collect(self, count: int, handler: "Callable[[Any, bytes], None]") -> None:
        """Call handler(self, arguments) when `count` more bytes have come.

        So that they make no garbage, one or two are only lent, and always as two.
        """
        self._count = count
        self._collected = 0
        self._handler = handler
        self.expect = Dialect._read_arguments

    def _read_arguments(self, data: bytes, start: int, stop: int) -> int:
        arguments, at, count = self._arguments, self._collected, self._count
        while start < stop and at < count:
            arguments[at] = data[start]
            at += 1
            start += 1
        self._collected = at
        if at == count:
            self.expect = None
            self.raw = False
            self._handler(self, self._pair if count <= 2 else bytes(arguments[:count]))
        return start
