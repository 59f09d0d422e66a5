"""data_bits=7 on a PC, where no UART drops the eighth bit."""

from typing import TYPE_CHECKING

from glasstty.core.line import Line
from glasstty.terminal.high_bit import strip_high_bit

if TYPE_CHECKING:
    from glasstty.core.types import Settings
    from glasstty.parts import Board

_LOW_BITS = bytes(range(128)) * 2


def as_on_board(settings: "Settings", board: "Board | None") -> "Settings":
    """A bus or a USB link has eight bits, whatever the setting says."""
    return (
        {**settings, "data_bits": 8} if board and "data_bits" not in board.settings() else settings
    )


def follow_data_bits(line: Line, settings: "Settings") -> None:
    """In both directions, as on the chip, where USB always has eight."""
    if settings["data_bits"] == 7 and settings["link"] == "board":
        strip_high_bit(line)
        send = line.send
        vars(line).update(send=lambda data: send(bytes(data).translate(_LOW_BITS)))
