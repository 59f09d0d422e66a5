"""Raspberry Pi Pico as a VIDEO 7 card on a Z80's ECB bus, with a VGA monitor."""

from glasstty.parts import Board
from glasstty.parts.ecb import EcbBus
from glasstty.parts.outputs import Buzzer
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.rgb import Vga

BOARD = Board(
    EcbBus(first="GP2", reset="GP15"),
    Vga(first="GP16", dots="GP28", hsync="GP0", vsync="GP1"),
    Ps2Keyboard(data="GP26", clock="GP27"),
    Buzzer("GP22"),
)
