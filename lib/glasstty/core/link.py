"""What the main loop needs of a byte pipe to the host."""

# Where link=usb has taken the console, this ends the terminal as Ctrl-C would.
USB_STOP = b"\x03\x03\x03stop glasstty\x03"


class Link:
    """No method may wait. One that can send a break has `set_break(is_on)` too."""

    overruns = 0  # how often bytes were lost because the receive buffer was full
    framing_errors = 0  # how often it was found that a damaged byte had come
    wants_reset = False  # set when the host has reset, and cleared by the terminal
    wire_baud = 0  # at which bytes come whether or not they are read; 0 if the host waits
    backlog = 0  # the most bytes that have waited in it

    def read(self, limit: int) -> "bytes | None":  # only for a PC
        """Up to `limit` bytes that have arrived. On MicroPython the next read may reuse them."""
        raise NotImplementedError

    def write(self, data: "bytes | memoryview") -> int:  # only for a PC
        """Take as much of `data` as fits now, and return how much that was."""
        raise NotImplementedError

    def has_bytes(self) -> bool:
        """Whether a read is sure to give some. Only start-up asks."""
        return False

    def fill(self) -> int:
        """How full the receive buffer is, in percent."""
        return 0

    def make_room(self, most: int) -> None:
        """Move at `most` so many bytes to the heap, because nothing will be read for a while."""

    def is_sending(self) -> bool:
        """Whether bytes already taken have yet to leave."""
        return False

    def set_baud(self, baud: "int | str") -> None:
        """Change the rate at once; "auto" measures it from what the host sends next."""

    def set_transmit(self, enabled: bool) -> None:
        """Drive the transmit pin, or let it float."""

    def set_ready(self, ready: bool) -> None:
        """Tell the host through RTS whether it may send."""

    def describe(self) -> str:
        """A few words for a diagnostic page."""
        return "virtual"
