"""Gives a board's terminal its menu and its start-up card."""

from glasstty.menu import Setup, unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from glasstty.parts import Board
    from glasstty.terminal import Terminal


def prepare(
    board: "Board", entries: "list[tuple[str, str, str]]", marks: "dict[str, str]"
) -> "Callable[[Terminal], None]":
    """`entries` and `marks` are those of settings.toml. The result lets the board be unloaded."""
    offered = ["watchdog", "card"] + [name for part in board.parts for name in part.settings]
    if board.link.pins:  # or the board's own link is USB already
        offered.append("link")
    has_rts = "RTS" in board.link.pins

    def install(terminal: "Terminal") -> None:
        setup = Setup(terminal, entries, marks, offered)
        if not has_rts:
            setup.lacking = ("rtscts",)
        if terminal.dialect.settings["card"]:
            from glasstty.menu.card import Card

            terminal.cover(Card(terminal))
        else:
            unload()

    return install
