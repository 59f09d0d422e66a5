"""Asks whether to restart into the menu alone, where it has no room beside the dialect."""

from glasstty.menu.dialog import Dialog
from glasstty.paint.painter import wrapped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from glasstty.keys import Key
    from glasstty.menu.loan import Loan
    from glasstty.menu.sheet import Row


class Question(Dialog):
    KEEPS_ASCII = False

    def __init__(self, loan: "Loan", chord: "Key") -> None:
        super().__init__(loan, chord)
        self._lost = " and ".join(["the screen"] + self.terminal.hardware.store.flush()[:1])
        print("glasstty: the menu needs a restart")

    def rows(self) -> "list[Row]":
        text = "The menu needs a restart, which loses %s.\n\n{ok}: restart\n{back}: go back"
        return self.in_the_middle(wrapped(text.format(**self.key_words) % self._lost, self.width))

    def paint(self, blink: int) -> "Iterator[None]":
        """A question that cannot be seen must not wait for its answer."""
        try:
            yield from super().paint(blink)
        except MemoryError:
            self.job = iter((self.give_up,))

    def take(self, action: str, key: "Key") -> None:
        if action == "enter":
            self.on_release(lambda: self.terminal.hardware.restart_into_menu(self.chord.name))
        elif action == "escape":
            self.on_release(self.close)
