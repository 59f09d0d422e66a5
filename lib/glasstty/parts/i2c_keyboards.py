"""Keyboards on I2C. Each needs an I2C controller to itself, and may be absent."""

from glasstty.parts import TYPING, Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.drivers.inputs.i2c_port import I2cPort


class _I2cKeyboard(Part):
    settings = TYPING
    needs = {"SDA": "i2c sda", "SCL": "i2c scl"}

    def _open(self, hertz: int, address: int) -> "I2cPort":
        from glasstty.drivers.inputs.i2c_port import I2cPort

        return I2cPort(self.gpio("SCL"), self.gpio("SDA"), hertz, address)


class CardKb(_I2cKeyboard):
    """M5Stack's CardKB."""

    connections = {
        "SDA": "the CardKB's SDA, yellow, through a level shifter",
        "SCL": "the CardKB's SCL, white, through a level shifter",
    }

    def __init__(self, *, sda: str = "GP26", scl: str = "GP27") -> None:
        super().__init__("CardKB keyboard", {"SDA": sda, "SCL": scl})

    def attach(self, hardware: "Hardware", settings: "Settings") -> None:
        from glasstty.drivers.inputs.cardkb import CardKbInput

        hardware.inputs.append(CardKbInput(self._open(100000, 0x5F)))


class PicoCalcKeyboard(_I2cKeyboard):
    """The keyboard of ClockworkPi's PicoCalc, whose firmware asks for a bus of 10 kHz."""

    connections = {"SDA": "the PicoCalc keyboard's SDA", "SCL": "the PicoCalc keyboard's SCL"}

    def __init__(self) -> None:
        super().__init__("PicoCalc keyboard", {"SDA": "GP6", "SCL": "GP7"})

    def attach(self, hardware: "Hardware", settings: "Settings") -> None:
        from glasstty.drivers.inputs.picocalc import PicoCalcInput

        hardware.inputs.append(PicoCalcInput(self._open(10000, 0x1F)))
