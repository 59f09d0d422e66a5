"""A sheet that takes the user's keys, while the host notices as little of it as can be."""

from glasstty.keys import CTRL, MENU_BUTTON
from glasstty.menu.sheet import Sheet

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from glasstty.keys import Key
    from glasstty.menu.loan import Loan

    # The host is read at each yield. What is yielded is called from near the foot of the stack:
    # an import takes a quarter of MicroPython's, which overflows into the heap unchecked.
    Job = Iterator[Callable[[], object] | None]

_ALWAYS_REPORTED = ("hook", "ptt", "sos")  # a telephone must stay one
_ACTIONS = {
    "call": "enter",
    "hang_up": "escape",
    "menu": "escape",
    "soft_left": "left",
    "soft_right": "right",
}
_WITH_CTRL = {"h": "left", "j": "down", "k": "up", "l": "right"}  # a parallel keyboard's arrows
# Milliseconds without a key after which it closes. A pocket may have opened a handset's.
_IDLE_TIME = 600000
_KEYPAD_IDLE_TIME = 60000
_MOST_KEYS = 64  # that wait; only a key that is held down brings so many
_CALM = 25  # percent of the receive buffer, above which the host is read first
_PATIENCE = 1000  # milliseconds, for a host that never lets it get so low, or keys that never end


class Dialog(Sheet):
    """Keys wait their turn, since what one starts may take many steps of the main loop."""

    def __init__(self, loan: "Loan", chord: "Key") -> None:
        self.loan = loan
        self.setup = setup = loan.setup
        super().__init__(setup.terminal)
        self.chord = chord
        self.on_keypad = chord.name == "menu" and "keypad_menu" in setup.offered
        self.key_words = {"ok": "Enter", "back": "Esc", "erase": "Backspace", "add": "Right"}
        if self.on_keypad:
            self.key_words = {"ok": "Green", "back": "Red", "erase": "*", "add": "#"}
        chords = [source.menu_chord for source in self.terminal.hardware.inputs]
        if chord.name == "menu" and MENU_BUTTON in chords:
            self.key_words["back"] = "Menu"
        self.job: Job | None = None
        self._keys: list[Key] = []
        self._held = chord.name if chord.pressed else ""  # its repeats mean nothing
        self._on_release: Callable[[], Job | None] | None = None
        self._idle = self._waited = self._unpainted = 0  # milliseconds
        self._has_heard = False
        self._lamp = -1  # as the dialect wants it
        self.panel.hold_signal(True)

    def take(self, action: str, key: "Key") -> None:
        """Act on a key that went down. `action` is the name of the keyboard's key for it."""
        raise NotImplementedError

    def refuse(self, reason: str) -> None:
        """What a key asked for has raised ValueError."""
        raise NotImplementedError

    def give_up(self) -> None:
        """The heap has run out, which is past the memory plan."""
        self.loan.give_up()

    def on_release(self, step: "Callable[[], Job | None]") -> None:
        """Call `step` once this key is up again, as its repeats must not go to the host."""
        self._on_release = step

    def close(self) -> None:
        self.loan.close([key for key in self._keys if key.name not in _ALWAYS_REPORTED])

    def feed(self, data: bytes) -> None:
        self._has_heard = True
        if not self.setup.is_alone:
            super().feed(data)

    def press(self, key: "Key") -> None:
        if key.name in _ALWAYS_REPORTED:
            self.terminal.dialect.press(key)
        else:
            self._idle = 0
        if len(self._keys) < _MOST_KEYS * (1 if key.pressed else 2):
            self._keys.append(key)

    def tick(self, elapsed: int) -> None:
        self._keep_lamp_on()
        self._waited = self._waited + elapsed if self.job or self._keys else 0
        self._unpainted += elapsed
        self._idle += elapsed
        if self._idle >= (_KEYPAD_IDLE_TIME if self.on_keypad else _IDLE_TIME):
            self.close()

    def work(self) -> bool:
        if not (self.job or self._keys):
            return False
        line = self.terminal.hardware.line
        if line.link.fill() > _CALM and self._waited < _PATIENCE:
            return True
        self._waited, self.is_stale = 0, True
        if self._has_heard:  # a silent host is spared the XOFF
            line.hold_host()
        try:
            if not self.job:
                self._take_key(self._keys.pop(0))
            elif action := self._next_action():
                action()
            return True
        except ValueError as error:
            self.job = None
            self.refuse(str(error))
            return True
        except MemoryError:
            self.job = None  # the error refers to what has to be freed
        self.give_up()
        return True

    def paint(self, blink: int) -> "Iterator[None]":
        if self.job or (self._keys and self._unpainted < _PATIENCE):
            return iter(())
        self._unpainted = 0
        if self.is_stale:
            self.loan.tidy()
        return super().paint(blink)

    def _next_action(self) -> "Callable[[], object] | None":
        self.loan.tidy()
        for action in self.job or ():
            return action
        self.job = None
        return None

    def _take_key(self, key: "Key") -> None:
        if not key.pressed:
            self._release(key)
        elif key.name != self._held and not self._on_release:
            actions = _WITH_CTRL if key.modifiers & CTRL else _ACTIONS
            if key.name not in ("up", "down"):  # which leave nothing on the heap
                self.loan.tidy()
            self.take(actions.get(key.name, key.name), key)
            if self._on_release:
                self._held = key.name

    def _release(self, key: "Key") -> None:
        """The dialect hears of it, since the key may have gone down before the menu opened."""
        if key.name not in _ALWAYS_REPORTED:
            self.terminal.dialect.press(key)
        if key.name == self._held:
            step, self._on_release, self._held = self._on_release, None, ""
            self.job = step() if step else self.job

    def _keep_lamp_on(self) -> None:
        """The hardware's `outputs` keeps the dialect's wish."""
        hardware = self.terminal.hardware
        wanted = hardware.outputs["backlight"]
        if wanted != self._lamp:
            hardware.set("backlight", 100)
            hardware.outputs["backlight"] = self._lamp = wanted
