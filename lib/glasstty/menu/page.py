"""What the menu's pages share."""

from glasstty.menu.sheet import BLANK, centred
from glasstty.paint.painter import WHITE, wrapped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.keys import Key
    from glasstty.menu.session import Session
    from glasstty.menu.sheet import Row

HINT_TIME = 2000  # milliseconds


class Page:
    """A title, a body and a row of hints. Each key is `{ok}`, `{back}` or `{erase}` in a hint."""

    HINTS: "tuple[str, ...]" = ("{ok}: choose", "{back}: back")
    PERIOD = HINT_TIME  # milliseconds between repaints
    TAKES_DIGITS = False  # or they stand in for the keys that a telephone's keypad lacks

    def __init__(self, session: "Session", title: str) -> None:
        self.session = session
        self.title = title
        self.room = session.height - 2  # rows for the body

    def body(self) -> "list[Row]":
        raise NotImplementedError

    def press(self, action: str, key: "Key") -> None:
        """`action` is the name of the keyboard's key that does the same."""
        if action == "escape":
            self.session.go_back()

    def rows(self) -> "list[Row]":
        return self.framed(self.body())

    def framed(self, body: "list[Row]") -> "list[Row]":
        width = self.session.width
        title = centred(" %s " % self.title, width, "-") if len(self.title) < width else self.title
        body = (body + [BLANK] * self.room)[: self.room]
        return [(title, WHITE)] + body + [(self.session.hint(self.HINTS, width), WHITE)]

    def paragraph(self, text: str, ink: int = WHITE) -> "list[Row]":
        return [(line, ink) for line in wrapped(text, self.session.width)]
