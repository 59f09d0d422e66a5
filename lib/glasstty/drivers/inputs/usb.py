"""The serial line to a CH9350L bridge for USB keyboards, which a board may lack."""

from glasstty.core.input import Input
from glasstty.drivers.inputs.keyboard import SCROLL
from glasstty.drivers.inputs.usb_bridge import Bridge
from glasstty.keys import MENU_CHORD

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.keys import Key
    from glasstty.runtime import uart


class UsbInput(Input):
    """Nothing is sent until a bridge is heard. While keys are queued, more wait in the UART."""

    menu_chord = MENU_CHORD

    def __init__(self, line: "uart.Uart", layout: str) -> None:
        super().__init__()
        self._uart = line
        self._waiting = line.waiting
        self._bridge = Bridge(layout, self.queue, line.write)
        self._is_heard = False

    def reset(self) -> None:
        self._bridge.reset()

    def light_scroll_lock(self, is_on: bool) -> None:
        self._bridge.locks = self._bridge.locks & ~SCROLL | SCROLL * is_on
        self._bridge.is_busy = True

    def poll(self, elapsed: int) -> "Key | None":
        if self.queue:
            return self.queue.pop(0)
        bridge = self._bridge
        waiting = self._waiting()
        if not (waiting or (self._is_heard and bridge.is_busy)):
            return None
        data = (waiting and self._uart.read(waiting)) or b""
        if not (self._is_heard or b"\x57" in data):  # which starts every frame
            return None
        self._is_heard = True
        bridge.serve(data, elapsed)
        return self.queue.pop(0) if self.queue else None
