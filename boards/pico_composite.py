"""Raspberry Pi Pico driving a PAL or NTSC television through two resistors."""

from glasstty.parts import Board
from glasstty.parts.composite import Composite
from glasstty.parts.outputs import Buzzer, Rescue, Signal
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.uart import Uart

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
    Composite(sync="GP16", video="GP17"),
    Ps2Keyboard(data="GP14", clock="GP15"),
    Buzzer("GP22"),
    Signal("aux1", "GP6"),
    Signal("aux2", "GP7"),
    Signal("aux3", "GP8"),
    Signal("aux4", "GP9"),
    Signal("reset", "GP10"),
    Signal("scart", "GP11"),
    Signal("host_reset", "GP12"),
    Rescue("GP28"),
)
