"""Redraws the manual's picture of the card, the menu and the self-test: `make pictures`."""

from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from glasstty.drivers.inputs.chord import ChordedKeypad
from glasstty.keys import MENU_CHORD, Key
from glasstty.menu.card import Card
from glasstty.menu.setup import Setup
from glasstty_pc.boards.loading import load_board
from glasstty_pc.canvas import Canvas
from glasstty_pc.virtual import VirtualTerminal

TARGET = Path(__file__).parents[2] / "docs/images/menu.png"
_COLUMN = 320  # pixels
_GAP = 10


def _on_black(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    panel = Image.new("RGB", size)
    panel.paste(image, ((size[0] - image.width) // 2, (size[1] - image.height) // 2))
    return panel


def _scenes(
    name: str, dialect: str, chord: str, scale: int, to_errors: int
) -> Iterator[Image.Image]:
    """`to_errors` presses of Down bring the self-test to its counts of errors."""
    board = load_board(name).board
    canvas = Canvas(board.panel.width, board.panel.height, board.panel.widest_cell)
    canvas.colours = board.panel.colours
    virtual = VirtualTerminal(dialect, canvas)
    terminal = virtual.terminal
    link = terminal.hardware.line.link
    link.describe = lambda: f"{terminal.dialect.settings['baud']} 8N1"  # type: ignore[method-assign]
    terminal.hardware.inputs[0].menu_chord = chord
    setup = Setup(terminal, [("", "dialect", dialect)], {}, board.settings())

    def after(*keys: str) -> Image.Image:
        for key in keys:
            virtual.key(key)
            virtual.key(key, False)
            terminal.settle()
        return _on_black(virtual.image(scale), (canvas.width * scale, canvas.height * scale))

    terminal.cover(Card(terminal))
    yield after()
    setup.open(Key("menu" if "keypad_menu" in setup.offered else "escape", False))
    yield after("down", "down", "right")
    virtual.feed(b"\x80\xf8\x78\xfe\x00\x9e")  # as text looks at the wrong rate
    link.framing_errors = 4
    yield after(*["up"] * 7, "enter", "a", "f5", *["down"] * to_errors)


def picture() -> Image.Image:
    rows = [
        list(_scenes("pico_ili9341", "acs", MENU_CHORD, 1, 0)),
        list(_scenes("pico_handset", "ha87", ChordedKeypad.menu_chord, 2, 3)),
    ]
    height = sum(row[0].height + _GAP for row in rows) + _GAP
    whole = Image.new("RGB", (3 * (_COLUMN + _GAP) + _GAP, height), "grey")
    top = _GAP
    for row in rows:
        for index, scene in enumerate(row):
            whole.paste(
                scene, (_GAP + index * (_COLUMN + _GAP) + (_COLUMN - scene.width) // 2, top)
            )
        top += row[0].height + _GAP
    return whole


if __name__ == "__main__":
    picture().save(TARGET, optimize=True)
