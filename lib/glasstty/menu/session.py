"""The open menu: its stack of pages, and the parts of it that take turns on the heap."""

from glasstty.keys import Key
from glasstty.menu.dialog import Dialog
from glasstty.menu.page import HINT_TIME

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.types import Settings
    from glasstty.menu.choosing.draft import Draft
    from glasstty.menu.dialog import Job
    from glasstty.menu.loan import Loan
    from glasstty.menu.page import Page
    from glasstty.menu.self_test.loopback import Loopback
    from glasstty.menu.sheet import Row

_ON_KEYPAD = {"*": "left", "#": "right", "2": "up", "8": "down", "5": "enter"}
_BYTES_KEPT = 48
_FOR_OPENING = "settings.choices menu.choosing.opening"
_TAKING_TURNS = "menu.choosing menu.self_test menu.message menu.saving settings dialects"


class Changes:
    """What the user has chosen so far. It outlasts the settings page."""

    def __init__(self) -> None:
        self.choices: dict[str, str] = {}
        self.dialects: list[str] = []  # that fit the panel
        self.original: Settings = {}  # as when the menu opened
        self.overrules_host = False  # whether the rate here replaces one that a host saved
        self.has_warned = False  # of what a restart loses


class Session(Dialog):
    def __init__(self, loan: "Loan", chord: Key) -> None:
        super().__init__(loan, chord)
        self.changes = Changes()
        self.received = 0  # bytes
        self.latest = b""
        self.loopback: Loopback | None = None
        self._time = 0
        self._pages: list[Page] = []
        self.job = self._show_settings("dialect")

    def rows(self) -> "list[Row]":
        return self._pages[-1].rows()

    def hint(self, hints: "tuple[str, ...]", width: int) -> str:
        """As many hints as fit; the rest take turns with them."""
        lines: list[str] = []
        for hint in hints:
            hint = hint.format(**self.key_words)
            if lines and len(lines[-1]) + 3 + len(hint) <= width:
                hint = lines.pop() + "   " + hint
            lines.append(hint)
        return self.in_turn(lines)

    def in_turn(self, texts: "list[str]") -> str:
        """Each key starts again with the first."""
        return texts[self._time // HINT_TIME % len(texts)]

    def show(self, page: "Page") -> None:
        self._pages.append(page)

    def go_back(self) -> None:
        self._pages.pop()

    def leave(self) -> None:
        self.on_release(self.close)

    def save(self, dialect: str, must_restart: bool) -> None:
        self.on_release(lambda: self._save(dialect, must_restart))

    def start_self_test(self) -> None:
        self.on_release(self._show_self_test)

    def end_self_test(self) -> None:
        self.on_release(lambda: self._show_settings("Self-test"))

    def close(self) -> None:
        self.panel.set_palette(self.terminal.palette)  # an idle self-test has its own
        super().close()

    def feed(self, data: bytes) -> None:
        self.received += len(data)
        self.latest = (self.latest + data[-_BYTES_KEPT:])[-_BYTES_KEPT:]
        if self.loopback:
            self.loopback.take(data)
        else:
            self.pass_on(data)

    def pass_on(self, data: bytes) -> None:
        super().feed(data)

    def tick(self, elapsed: int) -> None:
        period = self._pages[-1].PERIOD if self._pages else HINT_TIME
        if self._time % period + elapsed >= period:
            self.is_stale = True
        self._time += elapsed
        if self.loopback:
            self.loopback.tick(elapsed)
        super().tick(elapsed)

    def refuse(self, reason: str) -> None:
        self.job = self._show_message(reason)

    def give_up(self) -> None:
        self.panel.set_palette(self.terminal.palette)
        self._free_pages()
        self.loan.ask_for_restart(Key(self.chord.name, False))

    def take(self, action: str, key: Key) -> None:
        page = self._pages[-1]
        if self.on_keypad and not (action.isdigit() and page.TAKES_DIGITS):
            action = _ON_KEYPAD.get(action, action)
        self._time = 0
        page.press(action, key)

    def _free_pages(self) -> None:
        self._pages.clear()
        self.terminal.cover(self)  # a painting under way holds its rows
        self._unload(_TAKING_TURNS)

    def _unload(self, packages: str) -> None:
        for package in packages.split():
            self.loan.unload_guests("glasstty." + package)

    def _load(self, modules: str) -> "Job":
        for name in modules.split():
            yield lambda: __import__("glasstty." + name)  # noqa: B023

    def _turn_to(self, modules: str) -> "Job":
        self._free_pages()
        return self._load(modules)

    def _show_settings(self, item: str) -> "Job":
        yield from self._turn_to("settings.table menu.choosing.draft")
        from glasstty.menu.choosing.draft import Draft

        draft = Draft(self.loan, self.changes)
        if not self.changes.original:
            yield from self._load(_FOR_OPENING)
            yield from self._survey(draft)
            self._unload(_FOR_OPENING)
        yield from draft.refresh()
        yield from self._load("menu.choosing.page")  # into the gaps that those left
        from glasstty.menu.choosing.page import SettingsPage

        yield lambda: self.show(SettingsPage(self, draft, item))

    def _survey(self, draft: "Draft") -> "Job":
        """Apart, so that no name of the caller's keeps its module alive."""
        from glasstty.menu.choosing.opening import survey

        return survey(self.loan, draft)

    def _show_self_test(self) -> "Job":
        yield from self._turn_to("menu.self_test.page")
        from glasstty.menu.self_test.page import SelfTest

        yield lambda: self.show(SelfTest(self))

    def _show_message(self, text: str) -> "Job":
        yield from self._load("menu.message")
        from glasstty.menu.message import Message

        self.show(Message(self, text))

    def _save(self, dialect: str, must_restart: bool) -> "Job":
        yield from self._turn_to("menu.saving")
        problems: list[str] = []
        yield lambda: problems.append(self._try_saving(dialect, must_restart))
        if problems[0]:
            yield from self._show_settings("Save")
            yield from self._show_message(problems[0])

    def _try_saving(self, dialect: str, must_restart: bool) -> str:
        from glasstty.menu.saving import save_and_close

        return save_and_close(self, dialect, must_restart)
