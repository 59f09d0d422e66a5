"""A link with no host, for captures and tests."""

from glasstty.core.link import Link


class MemoryLink(Link):
    """Reads from `incoming` and appends to `sent`."""

    def __init__(self) -> None:
        self.incoming = b""
        self.sent = bytearray()
        self.baud: int | str | None = None  # until the terminal sets one
        self.transmit = False
        self.breaks = 0

    def read(self, limit: int) -> bytes:
        data, self.incoming = self.incoming[:limit], self.incoming[limit:]
        return data

    def write(self, data: "bytes | memoryview") -> int:
        self.sent.extend(data)
        return len(data)

    def set_baud(self, baud: "int | str") -> None:
        self.baud = baud

    def set_break(self, is_on: bool) -> None:
        self.breaks += is_on

    def set_transmit(self, enabled: bool) -> None:
        self.transmit = enabled
