"""The setting echo: what a key sends is shown too, as if the host had sent it back."""

from glasstty.core.codes import ESC, SOH
from glasstty.core.input import Input
from glasstty.keys import ALT, ARROWS, CTRL, SHIFT
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.dialects.base import Dialect
    from glasstty.keys import Key

_ROOM = 128  # bytes that can wait; further keys are sent but not shown


class Echo(Input):
    """Keys wait here while the screen is held, or the host is in the middle of a sequence.

    It has no keys of its own. As an input it gets a turn after each read.
    """

    def __init__(self, terminal: "Any") -> None:
        super().__init__()
        self._terminal = terminal
        self._line = line = terminal.hardware.line
        self._waiting = bytearray(_ROOM)
        self._waiting[:] = b""  # on the chip it keeps its room
        self._is_typing = self._is_showing = False
        self._send: Callable[[bytes], None] = line.send
        line.send = self._overhear
        terminal.hardware.inputs.append(self)

    def press(self, key: "Key") -> None:
        dialect, waiting = self._terminal.dialect, self._waiting
        start = len(waiting)
        self._is_typing = getattr(dialect, "echoes", True)  # a host may turn it off
        dialect.press(key)
        self._is_typing = False
        # Other keys' sequences are for the host alone: Alt+C is ESC c, which resets a VT100.
        if _is_sequence(waiting, start) and not _moves_cursor(key, dialect):
            waiting[start:] = b""
        self.poll(0)

    def poll(self, elapsed: int) -> None:
        if self._waiting and not self._line.is_held:
            terminal, waiting = self._terminal, self._waiting
            dialect = terminal.dialect
            if _is_at_rest(dialect):
                is_twin = HAS_VIPER and terminal.reader is not dialect
                self._is_showing = True
                try:
                    terminal.reader.feed(waiting if is_twin else bytes(waiting))
                finally:
                    self._is_showing = False
                waiting[:] = b""
                if not _is_at_rest(dialect):  # no key may take the host's next bytes
                    dialect.expect, dialect.raw = None, False
                terminal.painting.is_stale = True

    def _overhear(self, data: bytes) -> None:
        if self._is_showing:
            return  # the host has asked for no reply
        if self._is_typing and len(self._waiting) + len(data) <= _ROOM:
            self._waiting.extend(data)
        self._send(data)


def _is_at_rest(dialect: "Dialect") -> bool:
    """Not while a raw state waits to see what comes next, as after ANSI.SYS's ESC [ M."""
    return dialect.is_between_sequences() and not (dialect.raw and dialect.expect)


def _is_sequence(data: bytearray, start: int) -> bool:
    """A TeleVideo's function keys begin theirs with SOH."""
    size = len(data) - start
    return size > 0 and (data[start] == ESC or (data[start] == SOH and size > 1))


def _moves_cursor(key: "Key", dialect: "Any") -> bool:
    is_plain = not key.modifiers & (SHIFT | CTRL | ALT)
    return key.name in ARROWS and is_plain and not getattr(dialect, "application_cursor", False)
