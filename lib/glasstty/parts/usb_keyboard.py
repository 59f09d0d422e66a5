"""A USB keyboard, through a CH9350L module."""

from glasstty.parts import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.hardware import Hardware
    from glasstty.settings import Settings

_BAUD = 115200


class UsbKeyboard(Part):
    """On a UART of its own. Keyboard and module may be absent, or plugged in later."""

    settings = ("keyboard",)
    needs = {"TX": "uart tx", "RX": "uart rx"}
    connections = {"TX": "the CH9350L module's RXD", "RX": "the CH9350L module's TXD"}

    def __init__(self, *, tx: str = "GP4", rx: str = "GP5") -> None:
        super().__init__("USB keyboard", {"TX": tx, "RX": rx})

    def attach(self, hardware: "Hardware", settings: "Settings") -> None:
        from glasstty.inputs.usb import UsbInput
        from glasstty.ports import uart
        from glasstty.rp2040 import gpio

        gpio.pull(self.gpio("RX"), True)  # the line is idle without a module
        line = uart.Uart(self.gpio("TX"), self.gpio("RX"), _BAUD)
        hardware.inputs.append(UsbInput(line, settings["keyboard"]))
