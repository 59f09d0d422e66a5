"""A parallel keyboard with a negative strobe, as the VIDEO 7 had."""

from glasstty.errors import UserError
from glasstty.parts import TYPING, Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings


class ParallelKeyboard(Part):
    """Through a 74LV165A, on any three pins. The code `menu` opens the set-up menu."""

    settings = TYPING
    needs = {"strobe": "gpio", "clock": "gpio", "data": "gpio"}
    connections = {
        "strobe": "the keyboard's strobe, through a Schottky diode, and 4.7 kilohms to 3V3",
        "clock": "the 74LV165A's CLK",
        "data": "the 74LV165A's QH",
    }

    def __init__(self, *, strobe: str, clock: str, data: str, menu: "int | None" = None) -> None:
        super().__init__("parallel keyboard", {"strobe": strobe, "clock": clock, "data": data})
        if menu is not None and not (type(menu) is int and 0 <= menu <= 0xFF):
            raise UserError("bad value %r for the keyboard's menu; allowed: 0x00 to 0xFF" % (menu,))
        self._menu = menu

    def attach(self, hardware: "Hardware", settings: "Settings") -> None:
        from glasstty.drivers.inputs.parallel import ParallelInput
        from glasstty.drivers.inputs.parallel_port import open_port

        machine = open_port(self.gpio("strobe"), self.gpio("clock"), self.gpio("data"))
        hardware.inputs.append(ParallelInput(machine, self._menu))
