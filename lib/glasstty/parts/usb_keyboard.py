"""A USB keyboard, through a CH9350L module."""

from glasstty.parts import TYPING, Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings

_BAUD = 115200


class UsbKeyboard(Part):
    """On a UART of its own. Keyboard and module may be absent, or plugged in later."""

    settings = ("keyboard",) + TYPING
    needs = {"TX": "uart tx", "RX": "uart rx"}
    connections = {"TX": "the CH9350L module's RXD", "RX": "the CH9350L module's TXD"}

    def __init__(self, *, tx: str = "GP4", rx: str = "GP5") -> None:
        super().__init__("USB keyboard", {"TX": tx, "RX": rx})

    def attach(self, hardware: "Hardware", settings: "Settings") -> None:
        from glasstty.drivers.inputs.usb import UsbInput
        from glasstty.drivers.rp2 import gpio, uart_number
        from glasstty.drivers.rp2.uart import Registers
        from glasstty.runtime import uart

        tx, rx = self.gpio("TX"), self.gpio("RX")
        gpio.pull(rx, True)  # the line is idle without a module
        line = uart.Uart(uart_number(tx), tx, rx, _BAUD)
        Registers(uart_number(tx)).set_baud(_BAUD)  # 110 baud may have slowed the UARTs' clock
        hardware.inputs.append(UsbInput(line, settings["keyboard"]))
