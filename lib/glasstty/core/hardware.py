"""Everything that a dialect may touch outside its own screen."""

from glasstty.core.line import QUEUE_LIMIT, Line
from glasstty.core.panel import Panel
from glasstty.core.store import Store
from glasstty.errors import Restart

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.input import Input
    from glasstty.core.link import Link
    from glasstty.core.types import Settings

# States of a signal pin.
LOW = 0
HIGH = 1
FLOAT = 2
PULL_UP = 3
PULSE = 4  # low for 200 microseconds, then floating

_NOTICE_LIMIT = 8


class Hardware:
    """The link, panel, keys, store and outputs of a board, or their stand-ins on a PC.

    Outputs go by name, and one that the board lacks is only remembered in `outputs`:
    "tone" in hertz, "backlight", "keylight" and "contrast" in percent, "attenuation" in
    decibels, and any other name is a signal pin.
    """

    jumpers: "Any" = None  # a `JumperBlock`, on a board that has one
    # Each is called at the end of a board's start-up, with the size of the heap that is left.
    heirs: "list[Callable[[int], None]] | None" = None

    def __init__(self, settings: "Settings", link: "Link", reply_room: int = QUEUE_LIMIT) -> None:
        self.line = Line(link, settings["flow"], reply_room)
        self.panel = Panel()
        self.store = Store()
        self.inputs: list[Input] = []
        self.outputs = {"tone": 0}
        self.sensors: dict[str, Callable[[], bool]] = {}
        self.notices: list[str] = []
        self.has_greeted = False  # start-up has sent the dialect's GREETING for it
        self.is_heap_short = False  # a dialect then gives up what it can do without
        # Called once, when the read under way is done. Within one, the stack has little room left.
        self.after_read: Callable[[], object] | None = None
        self._drivers: dict[str, list[Callable[[int], None]]] = {}
        self._tone_left = 0
        self._failed: list[str] = []

    def connect(self, name: str, driver: "Callable[[int], None]") -> None:
        """Have `driver` called with each value of an output."""
        self._drivers.setdefault(name, []).append(driver)

    def set(self, name: str, value: int) -> None:
        if value != self.outputs.get(name) or value == PULSE:
            self.outputs[name] = value
            for driver in self._drivers.get(name, ()):
                try:
                    driver(value)
                except Exception as error:
                    self._tell_once(name, error)

    def sense(self, name: str) -> bool:
        """The level on a signal pin."""
        sensor = self.sensors.get(name)
        try:
            if sensor:
                return sensor()
        except Exception as error:
            self._tell_once(name, error)
        return self.outputs.get(name) in (HIGH, PULL_UP)

    def beep(self, hertz: int, milliseconds: int) -> None:
        self._tone_left = milliseconds
        self.set("tone", hertz if milliseconds else 0)

    def notify(self, notice: str) -> None:
        """Tell the user of a fault, on the console and the panel."""
        if len(self.notices) < _NOTICE_LIMIT and notice not in self.notices:
            self.notices.append(notice)

    def tick(self, elapsed: int) -> None:
        if self._tone_left:
            self._tone_left = max(0, self._tone_left - elapsed)
            if not self._tone_left:
                self.set("tone", 0)

    def restart(self) -> None:
        raise Restart

    def restart_into_menu(self, key_name: str) -> None:
        """`key_name` is that of the chord which asked for the menu."""
        raise Restart(key_name)

    def _tell_once(self, name: str, error: Exception) -> None:
        if name not in self._failed:
            self._failed.append(name)
            self.notify("%s: %s" % (name, error))
