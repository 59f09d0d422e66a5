"""Says what a dialect makes of each sequence that it receives, and what it sends back."""

from collections.abc import Callable, Mapping
from typing import Any

from glasstty.dialects.base import Dialect
from glasstty.keys import ALT, CTRL, SHIFT, Key
from glasstty_pc.trace.lines import SHOWN_LIMIT, Excerpt, Output, notation, row

_NAME_LIMIT = 8
_LF_WAIT = 50  # milliseconds for which a line's row waits for the LF after its CR
_LF = 0x0A
_ESC = 0x1B
_MODIFIERS = {CTRL: "ctrl+", ALT: "alt+", SHIFT: "shift+"}


def handler_names(dialect: type[Dialect]) -> set[str]:
    """The name of every function in a dialect's tables, as it is in the source."""
    entries = [*dialect.CONTROLS.values(), *dialect.COMMANDS.values()]
    return {(entry[0] if isinstance(entry, tuple) else entry).__name__ for entry in entries}


class Tracer:
    """Wraps one live dialect, and gives `write_line` a line for each sequence or run of text.

    What the dialect sends has a line that starts with "<-". `greeting` is what it sent at
    power-on, before it could be wrapped. `seen` holds the names of the handlers that have run.
    """

    def __init__(
        self, dialect: Dialect, write_line: Callable[[str], object], greeting: bytes = b""
    ) -> None:
        self.seen: set[str] = set()
        self._dialect = dialect
        self._output = Output(write_line)
        self._feed = dialect.feed
        self._feeding = False
        self._events: list[tuple[str, str]] = []  # (kind, name) for the byte being fed
        self._text = bytearray()
        self._has_lines = "end_of_line" in handler_names(type(dialect))
        self._wait = 0  # milliseconds left, while a row waits for its LF
        self._tick = dialect.tick
        self._press = dialect.press
        self._line = line = dialect.hardware.line
        self._send = line.send
        self._dropped = line.dropped
        self._sent = Excerpt(greeting)
        self._output.write(self._take_sent("at power-on"))
        vars(line).update(send=self._note_sent)
        self._start_sequence()
        vars(dialect).update(
            feed=self._trace,
            tick=self._pass_time,
            press=self._trace_key,
            CONTROLS=self._watched_table("control", dialect.CONTROLS),
            COMMANDS=self._watched_table("command", dialect.COMMANDS),
            unknown=self._watched("mark", "unknown", dialect.unknown),
            refused=self._watched("mark", "refused", dialect.refused),
        )

    def finish(self) -> None:
        """Report the sequence in which the input ended, if any."""
        self._end_line()
        if self._size:
            self._end_sequence("unfinished")
        self._output.release()

    def _watched_table(self, kind: str, table: Mapping[Any, Any]) -> dict[Any, Any]:
        def watched(entry: Any) -> Any:
            if isinstance(entry, tuple):
                return (watched(entry[0]), *entry[1:])
            return self._watched(kind, entry.__name__, entry)

        return {key: watched(entry) for key, entry in table.items()}

    def _watched(self, kind: str, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        def watched(*arguments: object) -> Any:
            if kind != "mark":
                self.seen.add(name)
            if self._feeding:
                self._events.append((kind, name))
            return function(*arguments)

        return watched

    def _trace(self, data: bytes) -> None:
        """Feeds byte by byte, which no dialect can tell, to see where each sequence ends."""
        if self._feeding:  # a dialect that feeds itself
            self._feed(data)
            return
        self._feeding = True
        try:
            for byte in data:
                if byte != _LF:
                    self._end_line()
                self._events.clear()
                self._feed(bytes((byte,)))
                self._account_for(byte)
        finally:
            self._feeding = False
        self._end_text()

    def _pass_time(self, elapsed: int) -> bool:
        if elapsed >= self._wait:
            self._end_line()
            if not self._size:
                self._output.release()
        else:
            self._wait -= elapsed
        changes: list[bool | None] = []
        was_within = not self._dialect.is_between_sequences()
        lines = self._sent_by(lambda: changes.append(self._tick(elapsed)), "as time passes")
        if was_within and self._size and self._dialect.is_between_sequences():
            self._end_sequence("timed out")
        self._output.write(lines)
        return any(changes)

    def _trace_key(self, key: Key) -> None:
        self._end_line()
        held = "".join(word for bit, word in _MODIFIERS.items() if key.modifiers & bit)
        name = "space" if key.name == " " else key.name
        cause = f"key {held}{name}" + ("" if key.pressed else " released")
        lines = self._sent_by(lambda: self._press(key), cause)
        if key.pressed and not lines:
            lines = [row("<- nothing", cause)]
        self._output.write(lines)

    def _note_sent(self, data: bytes) -> None:
        self._sent.add(data)
        self._send(data)

    def _sent_by(self, action: Callable[[], None], cause: str) -> list[str]:
        """Keeps what `action` sends apart from a reply that waits for its sequence's line."""
        reply, self._sent = self._sent, Excerpt()
        action()
        lines = self._take_sent(cause)
        self._sent = reply
        return lines

    def _take_sent(self, cause: str) -> list[str]:
        sent, self._sent = self._sent, Excerpt()
        dropped, self._dropped = self._dropped, self._line.dropped
        if dropped != self._dropped:
            return [row(f"<- {sent}", f"{cause} [dropped]")]
        return [row(f"<- {sent}", cause)] if sent.size else []

    def _account_for(self, byte: int) -> None:
        if self._wait:  # for this byte, an LF
            self._sequence.add(b"\n")
            self._end_line()
            return
        events = self._events
        ended = self._dialect.is_between_sequences()
        if ended and not events and not self._size and not self._has_lines and byte >= 0x20:
            self._add_text(bytes((byte,)))
            return
        is_control = any(kind == "control" for kind, _ in events)
        if byte == _ESC and is_control and self._size and not ended:
            self._end_sequence("cut short")
        for kind, name in events:
            if kind == "control" and not self._size and not ended:
                self._opener = name
                continue
            found = self._marks if kind == "mark" else self._names
            if name not in found and len(found) < _NAME_LIMIT:
                found.append(name)
        self._sequence.add(bytes((byte,)))
        if not ended:
            return
        if self._size == 1 or self._has_lines:
            self._opener = "ignored"  # the meaning of an empty line, or of an unused code
        if self._has_lines and byte != _LF:
            self._wait = _LF_WAIT
        elif self._sequence.start[0] >= 0x80 and not (self._names or self._marks):
            self._add_text(self._sequence.start)  # a UTF-8 character
            self._start_sequence()
        else:
            self._end_sequence()

    @property
    def _size(self) -> int:
        return self._sequence.size

    def _end_line(self) -> None:
        if self._wait:
            self._wait = 0
            self._end_sequence()

    def _start_sequence(self) -> None:
        self._sequence = Excerpt()
        self._opener = ""  # such as "escape": the meaning only if nothing better follows
        self._names: list[str] = []
        self._marks: list[str] = []

    def _end_sequence(self, *marks: str) -> None:
        self._end_text()
        sequence = self._sequence
        names = self._names or ([] if self._marks else [self._opener])
        words = [", ".join(names).replace("_", " ").strip()]
        words += [f"[{mark}]" for mark in (*self._marks, *marks)]
        self._start_sequence()
        lines = [row(str(sequence), " ".join(words).strip()), *self._take_sent("reply")]
        if self._has_lines:
            self._output.write_unless_poll(sequence.start, lines)
        else:
            self._output.write(lines)

    def _add_text(self, data: bytes) -> None:
        self._text += data
        if len(self._text) >= SHOWN_LIMIT:
            self._end_text()

    def _end_text(self) -> None:
        if self._text:
            self._output.write([row(f'"{notation(self._text)}"', "text")])
            self._text.clear()
