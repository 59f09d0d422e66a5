"""A one-colour panel whose memory is pages of eight lines."""

from array import array

from glasstty.core.panel import Panel
from glasstty.runtime import pages, pins, system

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from glasstty.core.layout import Layout

    # Sends a buffer's bytes after the first, which is an I2C control byte: COMMANDS or PIXELS.
    # It may change the buffer.
    Send = Callable[[bytearray], None]

COMMANDS = 0x00
PIXELS = 0x40
# Commands that all these controllers have.
NORMAL = 0xA6
_INVERSE = 0xA7
DISPLAY_OFF = 0xAE
DISPLAY_ON = 0xAF

_COMMAND = bytes([COMMANDS])
_PLACE = _COMMAND + b"\x10\x00\xb0"  # each with four bits: two of the column, and the page
_SLICE = 200  # columns, after which no page is begun; a column takes 23 us of I2C
_CLEAN = 0xFF  # the first column of a page that lacks none
_MEND_TURNS = 32


class PagedPanel(Panel):
    """Shows the frame centred. A subclass sets the controller up, and leaves the display off."""

    widest_cell = 8
    needs_mending = True

    def __init__(
        self, size: "tuple[int, int]", placement: "tuple[int, int, int]", send: "Send"
    ) -> None:
        """`placement` is the quarter turns, and the first column and row that the glass shows."""
        self.width, self.height = size
        self._turns, self._first_column, first_row = placement
        self._first_page = first_row // 8
        self._columns, lines = (
            (self.height, self.width) if self._turns & 1 else (self.width, self.height)
        )
        self._pages = (lines + 7) // 8
        self._contrast = b""
        self._send = send
        self._whole_page = bytes([PIXELS]) + bytes(self._columns)
        self._buffer = bytearray(self._whole_page)  # shrinks and grows within that room
        # Of the columns that each page lacks.
        self._firsts = bytearray([_CLEAN] * self._pages)
        self._stops = bytearray(self._pages)
        self._turn = 0
        self._is_dark = True  # until the noise in its memory has been painted over
        self._mending: list[bytes] = []  # the set-up's commands, but for those that would flicker

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        super().open(layout, palette)
        if any(palette[:1]):
            self._mending = [each for each in self._mending if each[0] != NORMAL]
            self._mending.append(bytes((_INVERSE,)))
            self._command(self._mending[-1])
        self._left = (self.width - layout.width) // 2
        self._top = (self.height - layout.height) // 2
        # The frame's pixel at the glass's first column and line, and the steps along both.
        left, right = -self._left, self.width - 1 - self._left
        top, bottom = -self._top, self.height - 1 - self._top
        walk = (
            (left, top, 1, 0, 0, 1),
            (left, bottom, 0, -1, 1, 0),
            (right, bottom, -1, 0, 0, -1),
            (right, top, 0, 1, -1, 0),
        )[self._turns]
        self._walk = array(
            "i", walk + (layout.width, layout.height, layout.cell_width, layout.columns)
        )
        self._mark(-self._left, -self._top, self.width, self.height)

    def show(
        self, column: int, y: int, columns: int, height: int, ink: int, paper: int = 0
    ) -> None:
        cell_width = self.layout.cell_width
        self._mark(column * cell_width, y, columns * cell_width, height)

    def fill(self, x: int, y: int, width: int, height: int, ink: int) -> None:
        self.frame.fill(x, y, width, height, ink != 0)
        self._mark(x, y, width, height)

    def flush(self) -> bool:
        sent = 0
        for page in range(self._pages):
            if self._stops[page]:
                if sent >= _SLICE:
                    return False
                sent += self._send_page(page)
        if self._is_dark:
            self._command(bytes((DISPLAY_ON,)))
            self._is_dark = False
        return True

    def mend(self) -> None:
        """This also revives a panel that was unplugged for a while."""
        self._turn = turn = (self._turn + 1) % _MEND_TURNS
        if not turn:
            for command in self._mending:
                self._command(command)
            self._command(self._contrast)
        elif turn <= self._pages:
            self._firsts[turn - 1] = 0
            self._stops[turn - 1] = self._columns

    def _pulse_reset(self, pin: int) -> None:
        self._reset = pins.Pin(pin)  # stays high only while something refers to it
        for level in (False, True):
            self._reset.drive(level)
            system.sleep_ms(1)

    def _send_page(self, page: int) -> int:
        """Send the columns that it lacks, and return how many."""
        first = self._firsts[page]
        count = self._stops[page] - first
        self._firsts[page] = _CLEAN
        self._stops[page] = 0
        self._point_at(self._first_page + page, self._first_column + first, count)
        self._send_pixels(page << 16 | first, count)
        return count

    def _send_pixels(self, place: int, count: int) -> None:
        buffer = self._buffer
        buffer[:] = self._whole_page
        buffer[1 + count :] = b""
        pages.gather(buffer, self.frame.memory, self._walk, place)
        self._send(buffer)

    def _point_at(self, page: int, column: int, count: int) -> None:
        buffer = self._buffer
        buffer[:] = _PLACE
        buffer[1] |= column >> 4
        buffer[2] |= column & 15
        buffer[3] |= page
        self._send(buffer)

    def _command(self, command: bytes) -> None:
        if command:
            buffer = self._buffer
            buffer[:] = _COMMAND
            buffer[1:] = command
            self._send(buffer)

    def _mark(self, x: int, y: int, width: int, height: int) -> None:
        x += self._left
        y += self._top
        if self._turns in (2, 3):
            x = self.width - x - width
        if self._turns in (1, 2):
            y = self.height - y - height
        if self._turns & 1:
            x, y, width, height = y, x, height, width
        for page in range(y // 8, (y + height + 7) // 8):
            if x < self._firsts[page]:
                self._firsts[page] = x
            if x + width > self._stops[page]:
                self._stops[page] = x + width


def on_spi(write: "Send", command: int, select: "int | None") -> "Send":
    is_data = pins.Pin(command)
    selects = [] if select is None else [pins.Pin(select)]
    for pin in selects:
        pin.drive(True)

    def send(data: bytearray) -> None:
        is_data.drive(data[0] == PIXELS)
        for pin in selects:
            pin.drive(False)
        data[:1] = b""
        write(data)
        for pin in selects:
            pin.drive(True)

    return send
