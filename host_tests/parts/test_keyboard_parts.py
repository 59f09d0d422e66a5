"""Mistakes in wiring the keyboards are refused when the board file is loaded."""

import pytest

from glasstty.errors import UserError
from glasstty_pc.boards.loading import load_board

BOARD = """
from glasstty.parts import Board
from glasstty.parts.displays import I2cDisplay
from glasstty.parts.i2c_keyboards import CardKb, PicoCalcKeyboard
from glasstty.parts.parallel_keyboard import ParallelKeyboard
from glasstty.parts.uart import Uart
from glasstty.parts.usb_keyboard import UsbKeyboard

BOARD = Board(
    Uart(),
    I2cDisplay("adafruit_displayio_ssd1306.SSD1306", 128, 64, scl="GP21", sda="GP20"),
    %s,
)
"""
PARALLEL = 'ParallelKeyboard(strobe="GP2", clock="GP3", data=%s)'


def load(tmp_path, parts):
    path = tmp_path / "keyboards.py"
    path.write_text(BOARD % parts)
    return load_board(str(path)).board


def test_the_default_pins_suit_one_another(tmp_path):
    board = load(tmp_path, "UsbKeyboard(), CardKb(), " + PARALLEL % '"GP6", menu=0')
    assert all(set(part.connections) == set(part.pins) for part in board.parts[2:])


@pytest.mark.parametrize(
    ("parts", "named"),
    [
        ('UsbKeyboard(tx="GP5", rx="GP4")', "USB keyboard"),
        ('UsbKeyboard(tx="GP12", rx="GP13")', "UART0"),
        ('CardKb(sda="GP27", scl="GP26")', "CardKB keyboard"),
        ('CardKb(sda="GP8", scl="GP9")', "I2C0"),
        ('CardKb(sda="GP20", scl="GP21")', "used twice"),
        ("CardKb(), PicoCalcKeyboard()", "I2C1"),
        (PARALLEL % "None", "parallel keyboard data"),
        (PARALLEL % '"GP6", menu=256', "menu"),
        (PARALLEL % '"GP6", menu="F1"', "menu"),
    ],
)
def test_a_mistake_is_named(tmp_path, parts, named):
    with pytest.raises(UserError, match=named):
        load(tmp_path, parts)
