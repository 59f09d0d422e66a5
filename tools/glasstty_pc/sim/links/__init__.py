"""The ways in which a host reaches the simulator."""

import select
import time
from collections.abc import Callable, Mapping
from typing import Any

from glasstty.core.link import Link


class HostLink(Link):
    """A link that can be waited on, listened to and closed."""

    offered: tuple[str, ...] = (
        "data_bits",
    )  # the common settings that mean something on this link
    place = ""  # where the host finds the terminal, to follow "tellymate is"
    on_receive: Callable[[bytes], object] | None = None

    def read(self, limit: int) -> bytes:
        data = self.receive(limit)
        if data and self.on_receive:
            self.on_receive(data)
        return data

    def receive(self, limit: int) -> bytes:
        """Up to `limit` bytes that have arrived, without waiting."""
        raise NotImplementedError

    def configure(self, settings: Mapping[str, Any]) -> None:
        """Follow the `offered` settings."""

    def resize(self, rows: int, columns: int) -> None:
        """Tell the host the screen's size, if this link has a way to."""

    def descriptor(self) -> int | None:
        """What turns readable when there is something to do, if the system has such a thing."""
        return None

    def wait(self, seconds: float) -> None:
        """Sleep for at most `seconds`, waking early if the host sends."""
        descriptor = self.descriptor()
        if descriptor is None:
            time.sleep(min(seconds, 0.01))
        else:
            select.select([descriptor], [], [], seconds)

    def exit_status(self) -> int | None:
        """The host's exit status, once it has ended for good. Bytes may still be waiting."""
        return None

    def close(self) -> None:
        raise NotImplementedError
