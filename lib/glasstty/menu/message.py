"""The page that says why something was not done. It is loaded only then."""

from glasstty.menu.page import Page

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.keys import Key
    from glasstty.menu.session import Session
    from glasstty.menu.sheet import Row


class Message(Page):
    HINTS = ("{back}: back",)

    def __init__(self, session: "Session", text: str) -> None:
        super().__init__(session, "Not done")
        self._text = text

    def body(self) -> "list[Row]":
        return self.paragraph(self._text)

    def press(self, action: str, key: "Key") -> None:
        self.session.go_back()
