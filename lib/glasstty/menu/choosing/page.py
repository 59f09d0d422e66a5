"""The list of settings and commands, and the lists to pick their values from."""

from glasstty.menu.choosing.help import find_help, read_help
from glasstty.menu.page import Page
from glasstty.menu.sheet import BLANK, INVERSE
from glasstty.paint.painter import WHITE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from glasstty.keys import Key
    from glasstty.menu.choosing.draft import Draft
    from glasstty.menu.dialog import Job
    from glasstty.menu.session import Session
    from glasstty.menu.sheet import Row

_OTHER = "Other..."
_VALUE_COLUMN = 20
_ACTIONS = ("Self-test", "Restore defaults", "As settings.toml", "Discard", "Save")
_FEW_ROWS = 5  # of a list, which then spares none to say that there is more
_HELP_ROWS = 2
_TALL = 12  # rows, with which a sheet has room for the title, a rule and the hints besides


class Picker(Page):
    """A list that scrolls to keep the selected item in view, and calls `pick` with it."""

    def __init__(
        self, session: "Session", title: str, items: "list[str]", pick: "Callable[[str], None]"
    ) -> None:
        super().__init__(session, title)
        self.items = items
        self.selected = 0
        self._pick = pick
        self._top = 0

    def lines_of(self, item: str) -> "list[str]":
        return [item]

    def body(self) -> "list[Row]":
        return self.rows_in_view(len(self.items), self.room)

    def press(self, action: str, key: "Key") -> None:
        if action in ("up", "down"):
            self.selected = (self.selected + (1 if action == "down" else -1)) % len(self.items)
        elif action == "enter":
            self._pick(self.items[self.selected])
        else:
            super().press(action, key)

    def rows_in_view(self, count: int, room: int) -> "list[Row]":
        """Up to `room` rows of the first `count` items. Those out of view cost no heap.

        The rows next to the selected item show too, so that it is plain when there is more.
        """
        top = last = min(self.selected, count - 1)
        rows = self._rows_of(top)
        above = room - (last + 1 < count)
        while top > max(0, min(self._top, last - 1)) and len(rows) < above:
            top -= 1
            rows = self._rows_of(top) + rows
        self._top, rows = top, rows[-above:]
        while len(rows) < room and last + 1 < count:
            last += 1
            rows += self._rows_of(last)
        if room > _FEW_ROWS and (len(rows) > room or last + 1 < count):
            rows[room - 1] = ("...", WHITE)
        return rows[:room]

    def _rows_of(self, index: int) -> "list[Row]":
        ink = INVERSE if index == self.selected else WHITE
        return [(line, ink) for line in self.lines_of(self.items[index])]


class SettingsPage(Picker):
    HINTS = ("{ok}: change", "{back}: save/leave")

    def __init__(self, session: "Session", draft: "Draft", item: str) -> None:
        """It starts with `item` selected."""
        super().__init__(session, "Set-up", [item], self._act)
        self._draft = draft
        self._places: dict[str, int] = {}  # of each item's help
        self._list_items()

    def rows(self) -> "list[Row]":
        """Save and the help stay put. A low sheet scrolls its title, and hints follow its help."""
        session = self.session
        is_tall = session.height >= _TALL
        room = self.room - _HELP_ROWS - 2 if is_tall else session.height - _HELP_ROWS - 1
        last = len(self.items) - 1
        rows = self.rows_in_view(last, room)
        turns = read_help(self._places[self.items[self.selected]])
        if len(self.paragraph(" ".join(turns))) <= _HELP_ROWS:
            turns = [" ".join(turns)]
        rule = "-" * session.width
        if is_tall:
            rows += self._rows_of(last) + [BLANK] * (room - len(rows)) + [(rule, WHITE)]
            return self.framed(rows + self.paragraph(session.in_turn(turns)))
        if not self.selected:
            rows = self.framed([])[:1] + rows[:-1]
        rows += [BLANK] * (room - len(rows))
        rows += self._rows_of(last) if self.selected == last else [("Save " + rule[5:], WHITE)]
        turns.append("\n".join(self.HINTS).format(**session.key_words))
        return (rows + self.paragraph(session.in_turn(turns)) + [BLANK])[: session.height]

    def lines_of(self, item: str) -> "list[str]":
        if item in _ACTIONS:
            return [item]
        draft = self._draft
        width = self.session.width
        value = draft.text(item)
        label = item + ("" if draft.values[item] == draft.changes.original.get(item) else "*")
        gap = min(_VALUE_COLUMN, width - len(value)) - len(label)
        if gap > 0:
            return [label + " " * gap + value]
        return [label, " " * (width - len(value)) + value]

    def press(self, action: str, key: "Key") -> None:
        item = self.items[self.selected]
        if action in ("left", "right") and item not in _ACTIONS:
            self._step(item, 1 if action == "right" else -1)
        elif action != "escape":
            super().press(action, key)
        elif not self._draft.is_changed():
            self.session.leave()
        else:
            self.session.show(Picker(self.session, "Save changes?", ["Save", "Discard"], self._act))

    def _list_items(self) -> None:
        selected = self.items[self.selected]
        names, actions = self._draft.names(), list(_ACTIONS)
        if set(names + actions) != set(self._places):  # the search takes a while
            places = self._places = find_help(names + actions)
            self.items = sorted(names, key=lambda name: (places[name], name)) + actions
        self.selected = self.items.index(selected)

    def _act(self, item: str) -> None:
        session = self.session
        if item == "Save":
            session.save(self._draft.values["dialect"], self._draft.is_changed())
        elif item == "Discard":
            session.leave()
        elif item == "Self-test":
            session.start_self_test()
        elif item in _ACTIONS:
            from glasstty.menu.choosing.resetting import follow_file, restore_defaults

            self._start((restore_defaults if item == _ACTIONS[1] else follow_file)(self._draft))
        elif self._draft.allowed(item) is bool:
            self._step(item, 1)
        else:
            self._offer_values(item)

    def _start(self, change: "Job", then: "Callable[[], None] | None" = None) -> None:
        def job() -> "Job":
            yield from change
            self._list_items()
            if then:
                then()

        self.session.job = job()

    def _step(self, name: str, by: int) -> None:
        options = self._draft.options(name)
        if options:
            text = options[(self._place(name, options) + by) % len(options)]
            self._start(self._draft.change(name, text))

    def _place(self, name: str, options: "list[str]") -> int:
        text = self._draft.text(name)
        return options.index(text) if text in options else 0

    def _offer_values(self, name: str) -> None:
        session, draft = self.session, self._draft

        def change(text: str) -> None:
            self._start(draft.change(name, text), session.go_back)

        def edit() -> None:
            from glasstty.menu.choosing.editor import Editor

            session.show(Editor(session, draft, name, change))

        def pick(text: str) -> None:
            if text == _OTHER:
                session.go_back()
                edit()
            else:
                change(text)

        options = draft.options(name)
        if options:
            picker = Picker(session, name, options + [_OTHER] * draft.takes_typing(name), pick)
            picker.selected = self._place(name, options)
            session.show(picker)
        else:
            edit()
