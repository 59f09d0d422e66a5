"""A PS/2 keyboard."""

from glasstty.parts import TYPING, KeysPart

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from glasstty.core.input import Input
    from glasstty.core.types import Settings


class Ps2Keyboard(KeysPart):
    """On any two pins, through a level shifter. It may be absent, or plugged in later."""

    settings = ("keyboard",) + TYPING
    needs = {"data": "gpio", "clock": "gpio"}
    connections = {
        "data": "the PS/2 keyboard's data, through a level shifter",
        "clock": "the PS/2 keyboard's clock, through a level shifter",
    }

    def __init__(self, *, data: str = "GP14", clock: str = "GP15") -> None:
        super().__init__("keyboard", {"data": data, "clock": clock})

    def starter(self, settings: "Settings") -> "Callable[[], Input]":
        data, clock = self.gpio("data"), self.gpio("clock")

        def start() -> "Input":
            from glasstty.drivers.inputs.ps2 import Ps2Input
            from glasstty.drivers.inputs.ps2_port import Ps2Port

            return Ps2Input(Ps2Port(data, clock), settings["keyboard"])

        return start
