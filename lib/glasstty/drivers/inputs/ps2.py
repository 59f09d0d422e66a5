"""The conversation with a PS/2 keyboard: reset, lock LEDs, resends and hot plug."""

from glasstty.core.input import Input
from glasstty.drivers.inputs.keyboard import SCROLL
from glasstty.drivers.inputs.ps2_decoder import Decoder
from glasstty.keys import MENU_CHORD
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.drivers.inputs.ps2_port import Ps2Port
    from glasstty.keys import Key

# What a port reads when it is not a byte.
DAMAGED = -1
NOTHING = -2

_SELF_TEST_PASSED = 0xAA
_SET_LEDS = 0xED
_ACKNOWLEDGE = 0xFA
_RESEND = 0xFE
_RESET = 0xFF

_QUEUE_LIMIT = 32  # beyond this, keys wait in the port and then in the keyboard
_TRIES = 3
# A keyboard has 15 ms to start its clock, 2 to take a byte and 20 to answer.
_REPLY_TIME = 60
# A long `elapsed` may have passed before the byte was sent, so it counts for no more than this.
_LONGEST_STEP = 20


class Ps2Input(Input):
    """Keys from a keyboard that may come and go. Nothing here waits for it."""

    menu_chord = MENU_CHORD

    def __init__(self, port: "Ps2Port", layout: str) -> None:
        super().__init__()
        self._port = port
        self._fifo = port.fifo
        self._decoder = Decoder(layout, self.queue)
        self._damaged = False  # whether the newest byte has to be asked for again
        self._resends = 0
        self._reply_left = 0
        self.reset()

    def reset(self) -> None:
        self._decoder.reset()
        self._leds = self._decoder.locks  # they are set when the self-test ends
        self._command([_RESET])

    def poll(self, elapsed: int) -> "Key | None":
        if self._busy or self._fifo.in_waiting:
            self._serve(elapsed)
        return self.queue.pop(0) if self.queue else None

    def light_scroll_lock(self, is_on: bool) -> None:
        self._decoder.locks = self._decoder.locks & ~SCROLL | SCROLL * is_on
        self._busy = True

    if HAS_VIPER:

        def take_back(self, key: "Key") -> None:
            self._decoder.spare = key

    def _command(self, sequence: "list[int]") -> None:
        self._unsent = sequence  # a byte stays here until it is acknowledged
        self._tries = 0
        self._busy = True

    def _serve(self, elapsed: int) -> None:
        self._busy = True
        waiting = self._fifo.in_waiting
        if waiting:
            for _ in range(min(waiting, _QUEUE_LIMIT - len(self.queue))):
                self._take(self._port.read())
            if not self._damaged:
                return
        if self._reply_left > 0 and not self._port.stopped:
            self._reply_left -= min(elapsed, _LONGEST_STEP)
            # A request that nobody took up is still holding the data line low.
            if self._reply_left <= 0 and not self._port.send(None):
                self._reply_left = 1
        else:
            self._speak()

    def _take(self, byte: int) -> None:
        if byte == NOTHING:
            return
        if self._resends and self._reply_left > 0:
            self._reply_left = 0  # this is the byte that was asked for
            if byte == _RESEND:
                return  # unless the request itself was damaged
        elif self._damaged:
            self._give_up_byte()  # a keyboard can repeat only its last one
        self._damaged = byte == DAMAGED
        if self._damaged:
            self._reply_left = 0
            return
        self._resends = 0
        if byte == _SELF_TEST_PASSED:
            self._decoder.release_all()
            self._leds = -1
            self._reply_left = 0
            self._command([])
        elif byte == _ACKNOWLEDGE:
            if self._tries:
                self._command(self._unsent[1:])
            self._reply_left = 0
        elif byte == _RESEND:
            self._reply_left = 0
        else:
            self._decoder.feed(byte)

    def _give_up_byte(self) -> None:
        self._decoder.lose_byte()
        self._damaged = False
        self._resends = 0

    def _speak(self) -> None:
        port = self._port
        if self._damaged:
            if self._resends == _TRIES:
                self._give_up_byte()
            elif port.send(_RESEND):
                self._resends += 1
                self._reply_left = _REPLY_TIME
        elif port.stopped:
            port.send(None)
        elif self._unsent:
            if self._tries == _TRIES:
                self._command([])
            elif port.send(self._unsent[0]):
                self._tries += 1
                self._reply_left = _REPLY_TIME
        elif self._leds != self._decoder.locks:
            self._leds = leds = self._decoder.locks
            self._command([_SET_LEDS, (leds << 1 | leds >> 2) & 7])  # PS/2 has Scroll Lock first
        else:
            self._busy = False
