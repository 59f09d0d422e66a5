"""The cursor stack: 96 positions that a host stores once and then visits by address or in turn."""

from glasstty.dialects.video7 import OFFSET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.video7.dialect import Video7

_LAST_ADDRESS = 0x7F


def store_position(card: "Video7", arguments: bytes) -> None:
    address, row, column = arguments
    if OFFSET <= address <= _LAST_ADDRESS:
        card.stack[address] = row << 8 | column
    else:
        card.refused()


def delete_position(card: "Video7", address: bytes) -> None:
    if OFFSET <= address[0] <= _LAST_ADDRESS:
        card.stack.pop(address[0], None)
    else:
        card.refused()


def go_to_position(card: "Video7", address: bytes) -> None:
    _visit(card, address[0])


def step_through_positions(card: "Video7", direction: bytes) -> None:
    stack, visited = card.stack, card.visited
    if stack and direction == b"I":
        _visit(card, min([each for each in stack if each > visited] or stack))
    elif stack and direction == b"D":
        _visit(card, max([each for each in stack if each < visited] or stack))
    else:
        card.refused()


def _visit(card: "Video7", address: int) -> None:
    if address in card.stack:
        card.visited = address
        row, column = divmod(card.stack[address], 0x100)
        card.screen.move_to(row - OFFSET, column - OFFSET)
    else:
        card.refused()
