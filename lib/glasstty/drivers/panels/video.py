"""What the panels share that scan the frame out to a monitor or television."""

from array import array

from glasstty.core.panel import Panel
from glasstty.runtime import unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from glasstty.drivers.panels.scan import Scan
    from glasstty.drivers.rp2.dma import Channel

    Feed = tuple[array[int], Channel, Channel]  # see scan/fed_sync.py

_BLACK = 0xA003  # mov pins, null


class VideoPanel(Panel):
    """The frame is the picture: there is nothing to copy, and no work for a line or a field.

    It holds all that the signal needs while it runs. A `Scan` starts that.
    """

    feed: "Feed | None" = None  # if its sync can be interlaced

    def __init__(self, standard: str, sync_pins: "Sequence[int]", pins: "Sequence[int]") -> None:
        """`standard` is "VGA", "PAL" or "NTSC", and `pins` are the picture's."""
        self.standard = standard
        self.sync_pins = sync_pins
        self.pins = pins
        self.scratch = array("I", (0, 0, 0))  # for DMA
        self.program, self.channels = self.scan().claim()
        self._enabled = True
        self._held = False
        self._running: str | None = None  # the standard of the sync pulses
        self._has_picture = False
        self._keeps_scan = False  # because the host can make the picture start again

    def scan(self) -> "Scan":  # only for a PC
        """Make one whenever it is needed, as its package is a guest beside most dialects."""
        raise NotImplementedError

    def set_signal(self, pal: bool, enabled: bool) -> None:
        if self.standard != "VGA":
            self.standard = "PAL" if pal else "NTSC"
        self._enabled = enabled
        if not self._keeps_scan:
            self._keeps_scan = True
            self.scan()
        if not (enabled or self._held):
            self.flush()  # stopping is quick

    def set_interlace(self, is_on: int) -> None:
        """From the next frame on."""
        words = self.feed[0]  # type: ignore[index]
        words[0] = words[1 + is_on]

    def hold_signal(self, held: bool) -> None:
        self._held = held

    def flush(self) -> bool:
        """Starting takes milliseconds. Doing it here makes a flood of changes cost one start."""
        wanted = self.standard if self._enabled or self._held else None
        if wanted == self._running and (self._has_picture or not wanted):
            return True
        scan = self.scan()
        if wanted != self._running:
            self.stop_picture()
            scan.restart_sync(wanted is not None)
            self._running = wanted
        if wanted:
            scan.start_picture()
            self._has_picture = True
        if not (self._keeps_scan or self.layout.tints):
            unload("glasstty.drivers.panels.scan", is_done=True)
        return True

    def stop_picture(self) -> None:
        """Black until the next `flush`. Sync goes on."""
        machines = self.program.machines
        for channel in self.channels:  # each before those that it starts
            channel.stop()
        for machine in machines[1:]:
            machine.stop()
        machines[-1].execute((_BLACK,))
        self._has_picture = False
