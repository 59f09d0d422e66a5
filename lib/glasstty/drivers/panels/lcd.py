"""The fast path to an SPI LCD. It suits any controller with the MIPI commands 2A, 2B and 2C."""

from glasstty.core.clock import TICKS_MASK
from glasstty.drivers.panels import lcd_records
from glasstty.drivers.panels.lcd_records import (
    COMMAND,
    COUNT,
    DATA,
    HEADER_SIZE,
    LOAD,
    PIXELS,
    SIZE,
)
from glasstty.drivers.panels.patches import rgb565
from glasstty.drivers.rp2 import gpio, pio
from glasstty.runtime import HAS_VIPER, system

if HAS_VIPER:
    from glasstty.drivers.panels.fast_lcd import QueuePanel
    from glasstty.runtime import buffers
else:
    import struct

    from glasstty.drivers.panels.patches import CentredPanel as QueuePanel  # type: ignore[assignment]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from glasstty.core.layout import Layout
    from glasstty.drivers.rp2.dma import Outbox

    # Records, how many bytes of any value follow them, and the milliseconds to wait then.
    Script = list[tuple[bytes, int, int]]

# Records that do nothing, and more than the FIFO holds: when DMA is done, so is the last pixel.
TAIL = bytes(6)
_SHORT_WAIT = 10

if not HAS_VIPER:
    _COLUMNS = bytes((COMMAND, lcd_records.SET_COLUMNS))
    _ROWS = bytes((COMMAND, lcd_records.SET_ROWS))
    _WRITE = bytes((COMMAND, lcd_records.WRITE, LOAD))
    _HEADER = "<2s8B2s8B3sLBHHB"
    _PIECE = 256  # the most cells at a time of a rectangle that is not whole lines of the frame
    _SOLID = memoryview(b"\xff" * _PIECE)


class LcdPanel(QueuePanel):
    """Sends copies of parts of the frame, so that painting goes on while they leave.

    Nothing waits for the controller: `flush` sends each piece of its set-up when that is due.
    `lcd_bus.open_lcd` makes it.
    """

    machine: pio.Machine
    outbox: "Outbox"
    select: "Callable[[int], None] | None" = None  # writes CS's control register

    def __init__(self, size: "tuple[int, int]", corner: "tuple[int, int]") -> None:
        super().__init__(size, corner)
        self.keep: list[object] = []  # what the hardware needs, and nothing else refers to
        self._sent_at = self._wait = 0
        self._is_starting = True

    def start(self, script: "Script", mending_script: "Script") -> None:
        self._script = script
        self._mending_script = mending_script
        self._is_set_up()

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        super().open(layout, palette)
        if palette[0]:  # its set-up has left it black
            self.fill(-self.margins[0], -self.margins[1], self.width, self.height, 0)
        self._is_set_up()

    def set_palette(self, palette: "Sequence[int]") -> int:
        self.inks = [_reversed(rgb565(colour)) for colour in palette]
        return self.colours

    def set_up_again(self) -> None:
        if not self._script:
            self._script.extend(self._mending_script)

    def flush(self) -> bool:
        patches = self.patches
        if (self._script or self._wait) and not self._is_set_up():
            return False
        if not patches:
            return True
        if self.outbox.is_busy():
            return False
        self._send(self.pack(self.outbox.buffer))
        return not patches

    keep_sending = flush  # type: ignore[assignment]

    if not HAS_VIPER:

        def pack(self, buffer: memoryview) -> int:
            """Move as many patches into `buffer` as fit, and return the size of their stream."""
            patches = self.patches
            cell_width, columns = self.layout.cell_width, self.layout.columns
            left, top, inks = self.left, self.top, self.inks
            used = 0
            while patches:
                solid, x, y, across, height, ink = patches[0]
                room = SIZE - HEADER_SIZE - used
                if room > _PIECE and (solid or across < columns):
                    room = _PIECE
                if solid:
                    room *= cell_width
                if across * height <= room:
                    patches.pop(0)
                elif across <= room:
                    height = room // across
                    self.advance(height)
                else:
                    break
                if solid:
                    # A few pixels too many wrap round within the window, in the same colour.
                    cells: bytes | memoryview = _SOLID[: -(-across * height // cell_width)]
                else:
                    cells = self.frame.take(x, y, across, height)
                    x *= cell_width
                    across *= cell_width
                last = len(cells) - 1
                x += left
                y += top
                right = x + across - 1
                bottom = y + height - 1
                # fmt: off
                struct.pack_into(
                    _HEADER, buffer, used,
                    _COLUMNS, DATA, x >> 8, DATA, x & 0xFF, DATA, right >> 8, DATA, right & 0xFF,
                    _ROWS, DATA, y >> 8, DATA, y & 0xFF, DATA, bottom >> 8, DATA, bottom & 0xFF,
                    _WRITE, last, COUNT, inks[ink & 15], inks[ink >> 4], PIXELS,
                )
                # fmt: on
                used += HEADER_SIZE
                buffer[used : used + last + 1][:] = cells  # see `Frame.move`
                used += last + 1
            return used

    def _is_set_up(self) -> bool:
        """Send as much of the script as is due."""
        while True:
            is_due = not self._wait or (system.ticks_ms() - self._sent_at) & TICKS_MASK > self._wait
            if self.outbox.is_busy() or not is_due:
                if self._is_starting and self._script and self._wait <= _SHORT_WAIT:
                    continue  # so the long waits and the clearing go on as we load
                return False
            if not self._script:
                self._wait = 0
                if self._is_starting:
                    self._is_starting = False
                    self.machine.set_shift(pio.IN_RIGHT, self.layout.cell_width)
                return True
            records, padding, self._wait = self._script[0]
            self.outbox.buffer[: len(records)] = records
            self._send(len(records) + padding)
            self._script.pop(0)  # only now, as the heap may run out above
            self._sent_at = system.ticks_ms()

    def _send(self, size: int) -> None:
        end = size + len(TAIL)
        if HAS_VIPER:
            buffers.copy(self.outbox.buffer, TAIL, 0, size, len(TAIL))
        else:
            self.outbox.buffer[size:end][:] = TAIL
        if self.select:
            self.select(gpio.FORCED_LOW | gpio.NOTHING)
        self.outbox.send(end)


def _reversed(word: int) -> int:
    return sum([(word >> bit & 1) << 15 - bit for bit in range(16)])
