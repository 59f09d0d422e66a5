"""The one main loop, for the board, the simulator and the tests."""

from glasstty import dialects
from glasstty.core.clock import TICKS_MASK
from glasstty.core.faults import KEYS, PANEL, STORE, Faults
from glasstty.core.layout import choose_layout
from glasstty.core.panel import Panel
from glasstty.dialects.base import Dialect
from glasstty.paint.painter import Painter
from glasstty.runtime import HAS_VIPER, tidy_heap, unload
from glasstty.terminal.painting import Painting
from glasstty.terminal.reading import Reading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.keys import Key
    from glasstty.terminal.overlay import Overlay

_QUIET_LIMIT = 3600000  # keeps the count a small int, which needs no allocation
_KEYS_IN_A_FLOOD = 8  # events from each source in a step, which is then a long one
_LONG_READ = 64  # bytes; each read has a cost, so shorter ones are left to gather


class Terminal:
    """Moves bytes, keys and time into a dialect, and its picture and replies out."""

    def __init__(
        self,
        settings: "Settings",
        hardware: "Hardware",
        clock: "Callable[[], int]",
        is_bare: bool = False,
        free_heap: "Callable[[], int] | None" = None,
        loads_twin: bool = True,
        new_buffer: "Callable[[int], Any]" = bytearray,
    ) -> None:
        """`clock` gives milliseconds, and may wrap at TICKS_MASK.

        One that `is_bare` has the dialect's frame but not the dialect, to leave room for the menu.
        A board gives `free_heap`, which collects garbage and counts bytes.
        Unless it `loads_twin`, its maker sets `reader` later.
        """
        name = settings["dialect"]
        painter = dialects.load(name, "painter").PAINTER
        self.hardware = hardware
        self._faults = Faults(hardware)
        self._open_panel(painter, settings)
        if free_heap:  # of its layouts, one has been chosen
            unload("glasstty.dialects.%s.grids" % name, True)
        # Now, as the dialect's code may leave no gap of this size.
        glyph_room = painter.GLYPH_SLOTS * int(hardware.panel.layout.font.split("x")[1])
        hardware.panel.set_aside = new_buffer(glyph_room)
        dialect = Dialect if is_bare else dialects.load(name, "dialect").DIALECT
        self._let_panel_start()
        # After a collection, small objects fill the holes that loading has left.
        if not free_heap:
            tidy_heap()
        elif free_heap() < dialect.SHORT_HEAP:
            print("glasstty: the heap is short")
            hardware.is_heap_short = True
            hardware.line.shrink_queue()
        self.free_heap = free_heap
        hardware.line.set_transmit(dialect.TRANSMITS_AT_POWER_ON)
        hardware.set("backlight", 100)
        self.dialect: Dialect = dialect(settings, hardware)
        self._let_panel_start()
        self.reader = (
            self.dialect if is_bare or not loads_twin else dialects.reader_for(name, self.dialect)
        )
        self.typist: Any = self.dialect  # whose `press` takes the keys
        self.painter: Painter = (Painter if is_bare else painter)(self.dialect, hardware.panel)
        self.painting = Painting(self.painter, hardware, self._faults, clock)
        self.overlay: Overlay | None = None
        self.open_menu: Callable[[Key], None] | None = None  # set by whoever can restart us
        self._clock = clock
        self._then = clock()
        self._quiet = 0  # milliseconds since the host last spoke
        self._unpainted = 0  # and since the picture last had its turn
        self._reading = Reading(self, hardware, clock)
        if not (free_heap or is_bare):  # a board's start-up does this, and then leaves the heap
            self._add_options()

    def step(self) -> bool:
        """Do a little of everything without waiting. False means that a short sleep is in order."""
        line, reading, painting = self.hardware.line, self._reading, self.painting
        now = self._clock()
        elapsed = (now - self._then) & TICKS_MASK
        if elapsed:
            self._then = now
            self._pass_time(elapsed)
        size = reading.read()
        is_flooded = size >= line.read_limit and reading.catch_up(now)
        if size:
            self._quiet = 0
        elif elapsed:
            self._save_in_quiet(elapsed)
        if line.link.wants_reset and not reading.rest:  # a read finds that out
            self._reset_with_host()
        has_key = self._read_keys(elapsed)
        if has_key and is_flooded:
            self._read_more_keys()
        is_working = self.overlay is not None and self.overlay.work()
        if size or has_key or is_working:
            painting.is_stale = painting.is_urgent = True
        is_behind = (line.is_busy() and self._send_replies()) or size >= line.read_limit
        if is_flooded and self._unpainted < reading.patience():
            return True
        self._unpainted = 0
        return painting.go_on(is_behind) or is_working or size >= _LONG_READ

    def press(self, key: "Key") -> None:
        if self.overlay:
            self.overlay.press(key)
            if self.overlay:  # or the key has ended the card, and counts as usual
                return
        if not (key.pressed and key.is_local()):
            self.typist.press(key)
        elif not (self.open_menu or key.name == "scroll_lock" or key.name == "break"):
            self.typist.press(key)  # with no menu there are no chords
        elif self.open_menu and key.is_menu_chord():
            self.open_menu(key)
        else:
            try:
                if key.name == "scroll_lock":
                    from glasstty.terminal.hold import toggle_hold

                    toggle_hold(self)
                else:
                    from glasstty.terminal.break_key import send_break

                    send_break(self.hardware, self._clock)
            except MemoryError:  # past the memory plan; a restart would lose the screen
                self.hardware.notify("no memory for that key")

    def cover(self, overlay: "Overlay | None") -> None:
        """Give the panel and the keys to the menu or the card, or with None back to the dialect."""
        self.overlay = overlay
        self.painting.show(overlay)

    def change_painter(self, kind: "type[Painter]") -> None:
        self.painter = self.painting.painter = kind(self.dialect, self.hardware.panel)
        self.cover(self.overlay)

    def settle(self) -> None:  # only for a PC
        """Step until the input is used up and the picture is complete."""
        while self.step() or not self.painting.is_done():
            pass

    def _add_options(self) -> None:  # only for a PC
        from glasstty.terminal.options import add_options

        add_options(self)

    def _open_panel(self, painter: "Any", settings: "Settings") -> None:
        panel, layouts = self.hardware.panel, painter.layouts(settings)
        size = (panel.width, panel.height, panel.widest_cell)
        layout = choose_layout(settings["dialect"], layouts, *size)
        self.palette = painter.palette_for(settings, panel)
        try:
            panel.open(layout, self.palette)
        except Exception as error:
            self._faults.report(panel, PANEL, error)
            self.hardware.panel = Panel()
            self.hardware.panel.open(layout, self.palette)

    def _let_panel_start(self) -> None:
        """Its set-up has waits, which can run while the rest loads."""
        try:
            self.hardware.panel.keep_sending()
        except Exception:
            pass  # painting meets the fault again, and reports it

    def _pass_time(self, elapsed: int) -> None:
        painting, hardware = self.painting, self.hardware
        self._unpainted += elapsed
        hardware.tick(elapsed)
        if (not hardware.line.is_held or self.dialect.HAS_CLOCKS) and self.dialect.tick(elapsed):
            painting.is_stale = True
            painting.is_urgent = False
        if self.overlay:
            self.overlay.tick(elapsed)
        painting.tick(elapsed)

    def _save_in_quiet(self, elapsed: int) -> None:
        self._quiet = min(self._quiet + elapsed, _QUIET_LIMIT)
        try:
            self.hardware.store.tick(self._quiet)
        except Exception as error:
            self._faults.report(self.hardware.store, STORE, error)

    def _reset_with_host(self) -> None:
        line = self.hardware.line
        line.link.wants_reset = False
        line.discard_replies()
        self.dialect.power_cycle()
        self.cover(self.overlay)

    def _read_keys(self, elapsed: int) -> bool:
        """Take one event from each source. True if there was any."""
        has_taken = False
        for source in self.hardware.inputs:
            try:
                key = source.poll(elapsed)
            except Exception as error:
                self._faults.report(source, KEYS, error)
                continue
            if key:
                has_taken = True
                if HAS_VIPER and not (self.overlay or key.is_local()):  # a menu keeps keys
                    self.typist.press(key)
                    if hasattr(source, "take_back"):
                        source.take_back(key)
                else:
                    self.press(key)
        return has_taken

    def _read_more_keys(self) -> None:
        for _ in range(_KEYS_IN_A_FLOOD - 1):
            self._read_keys(0)

    def _send_replies(self) -> bool:
        """True if some must wait."""
        self.hardware.line.flush()
        return self.hardware.line.is_busy()
