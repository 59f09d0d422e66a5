"""From working hardware to a running terminal.

Apart from `startup`, so that the board and its parts have left the heap when the dialect loads.
"""

from glasstty import dialects
from glasstty.boot import unloading
from glasstty.core.clock import TICKS_MASK
from glasstty.core.hardware import FLOAT, LOW
from glasstty.runtime import HAS_VIPER, heap, limits, system, tidy_heap, unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from glasstty.core.hardware import Hardware
    from glasstty.core.input import Input
    from glasstty.core.types import Settings
    from glasstty.keys import Key
    from glasstty.terminal.loop import Terminal

_HOST_RESET = "host_reset"
# Bytes free before the dialect loads. With fewer, the last code to load might find no gaps.
_ROOM_TO_HURRY = 98000
_PICTURE_TIME = 250  # milliseconds; a host that never pauses must not keep the rest from loading


def greet(hardware: "Hardware", settings: "Settings") -> None:
    """Send any GREETING. A host that has been stopped, or has no wire, gets it from the dialect."""
    greeting = getattr(dialects.load(settings["dialect"]), "GREETING", b"")
    if greeting and hardware.line.flood_baud():
        hardware.line.set_transmit(True)
        hardware.has_greeted = hardware.line.link.write(greeting) > 0


class Launch:
    """What `startup` hands on. It fills in the attributes."""

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        self.settings = settings
        self.hardware = hardware
        self.feed: Callable[[], None] | None = None  # feeds the watchdog, if that runs
        self.chord = ""  # the key that asked for the menu alone, if one did
        self.may_greet = False
        self.held: list[Key] = []  # keys that were down at power-on
        self.starters: list[tuple[str, Callable[[], Input]]] = []  # of keys, by their labels
        self.is_board_plain = False  # as `unloading` means it
        # For the menu, as `Setup` has them.
        self.entries: list[tuple[str, str, str]] = []
        self.marks: dict[str, str] = {}
        self.offered: Sequence[str] = ()
        self.lacking: tuple[str, ...] = ()

    def finish(self, before_unloading: "Callable[[], None]") -> "Terminal":
        hardware = self.hardware
        before_unloading()
        unloading.free_board(self.is_board_plain)
        is_roomy = HAS_VIPER and system.free_heap() >= _ROOM_TO_HURRY
        heap.start_loading(is_roomy)
        chord = self.chord
        is_hurried = is_roomy and not (chord or self.held)
        if not is_hurried:
            self._start_keys()
        if system.is_power_on():
            hardware.set(_HOST_RESET, LOW)
        from glasstty.terminal.loop import Terminal

        # Only now will the smaller ring last until the main loop runs.
        if not HAS_VIPER and self.may_greet:
            greet(hardware, self.settings)
        hardware.heirs = []
        terminal = Terminal(
            self.settings,
            hardware,
            system.ticks_ms,
            bool(chord),
            system.free_heap,
            not is_hurried,
            heap.lasting_bytes,
        )
        if not chord:
            self._add_options(terminal)
        hardware.line.link.make_room(limits.BACKLOG_ROOM)
        is_in_use = False
        if HAS_VIPER and is_hurried:
            is_in_use = self._show_first_bytes(terminal)
            self._load_the_rest(terminal)
        self._add_menu(terminal, chord, self.settings["card"] and not is_in_use)
        for key in self.held:
            terminal.typist.press(key)
        hardware.set(_HOST_RESET, FLOAT)
        before_unloading()
        unloading.free_rest()
        return terminal

    def _add_options(self, terminal: "Terminal") -> None:
        """Only if one is chosen, as an import would delay the first picture."""
        settings = self.settings
        if (
            settings["strip_high_bit"]
            or (settings["echo"] and not terminal.dialect.ECHOES_ITSELF)
            or settings["upper_case"]
            or not settings["enter"] == settings["arrows"] == "dialect"
        ):
            tidy_heap()
            from glasstty.terminal.options import add_options

            add_options(terminal)
            unload("glasstty.terminal.options")

    def _show_first_bytes(self, terminal: "Terminal") -> bool:
        """If the host has spoken, its picture comes before the twin, the keys and the menu."""
        if self.settings["flow"] != "none" or not self.hardware.line.link.has_bytes():
            return False
        self.hardware.set(_HOST_RESET, FLOAT)  # first, as replies will now leave
        start = system.ticks_ms()
        while terminal.step() or not terminal.painting.is_done():
            if (system.ticks_ms() - start) & TICKS_MASK > _PICTURE_TIME:
                break
        self.hardware.line.link.make_room(limits.BACKLOG_ROOM)
        return True

    def _load_the_rest(self, terminal: "Terminal") -> None:
        """Nothing comes later to fill the holes that garbage would leave, so collect it first."""
        tidy_heap()
        terminal.reader = dialects.reader_for(self.settings["dialect"], terminal.dialect)
        tidy_heap()
        self._start_keys()
        tidy_heap()

    def _start_keys(self) -> None:
        for label, start in self.starters:
            try:
                self.hardware.inputs.append(start())
            except Exception as error:
                self.hardware.notify("%s: %s" % (label, error))

    def _add_menu(self, terminal: "Terminal", chord: str, shows_card: bool) -> None:
        from glasstty.menu.setup import Setup

        setup = Setup(terminal, self.entries, self.marks, self.offered)
        setup.lacking = self.lacking
        setup.is_alone = bool(chord)
        if chord:
            from glasstty.keys import Key

            setup.open(Key(chord, False))
        elif shows_card:
            from glasstty.menu.card import Card

            terminal.cover(Card(terminal))
        else:
            unload("glasstty.menu")
