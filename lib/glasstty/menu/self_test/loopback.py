"""The self-test's check of a wire from TX to RX."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from glasstty.menu.session import Session

_PATTERN = b"U*loop*U"  # bits that alternate, and harmless text if a host hears it
_LOOPBACK_TIME = 1000  # milliseconds; at 300 baud the pattern takes up to 320


class Loopback:
    """Sends a pattern and waits for it. Whatever else arrives is the host's, for the dialect."""

    def __init__(self, session: "Session", report: "Callable[[str], None]") -> None:
        self._session = session
        self._report = report
        self._line = session.terminal.hardware.line
        self._unsent = _PATTERN
        self._heard = b""
        self._left = _LOOPBACK_TIME * (2 if 0 < self._line.link.wire_baud < 300 else 1)

    def tick(self, elapsed: int) -> None:
        # Past the queue of replies, where a pattern that cannot leave would wait for the host.
        if self._unsent:
            self._line.link.set_transmit(True)
            self._unsent = self._unsent[self._line.link.write(self._unsent) :]
        self._left -= elapsed
        if self._left <= 0:
            self._end()

    def take(self, data: bytes) -> None:
        self._heard += data
        if self._heard == _PATTERN or not _PATTERN.startswith(self._heard):
            self._end()

    def _end(self) -> None:
        heard = self._heard
        if heard.startswith(_PATTERN):
            heard = heard[len(_PATTERN) :]
            self._report("Passed.")
        elif heard:
            self._report("Failed: other bytes came.")
        elif self._unsent:
            self._report("Cannot send: CTS, or baud auto?")
        else:
            self._report("Failed: nothing came back.")
        self._session.loopback = None
        self._line.link.set_transmit(self._line.transmits)
        if heard:
            self._session.pass_on(heard)
