"""The 925's state, text and replies, and the tables of its control codes and sequences."""

from glasstty.core import codes
from glasstty.core.charsets import ASCII
from glasstty.core.codes import DEL, ESC, HIGH_BIT, SEVEN_BITS, SPACE
from glasstty.dialects.base import FEW_CONTROLS, Dialect
from glasstty.dialects.tvi925 import (
    COLUMNS,
    HALF,
    LOOKS_AT,
    OFFSET,
    ROWS,
    cursor,
    editing,
    loads,
    modes,
)
from glasstty.dialects.tvi925.keyboard import key_bytes
from glasstty.dialects.tvi925.page import Page
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.keys import Key


def _by_byte(*rows: "tuple[Any, int, bytes]") -> "dict[int, tuple[Any, int]]":
    """From rows of a handler, how many arguments it takes, and the bytes after ESC that call it."""
    table = {}
    for row in rows:
        entry = row[:2]
        for byte in row[2]:
            table[byte] = entry
    return table


class Tvi925(Dialect):
    CHARSET = (" " * 0x20 + ASCII + " ") * 2

    screen: Page

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        super().__init__(settings, hardware)
        self.screen = Page()
        self.screen.wrap = settings["wrap"]
        self.auto_lf: bool = settings["auto_lf"]
        self.is_adm31: bool = settings["model"] == "adm31"
        self.is_920: bool = settings["model"] == "tvi920"
        if self.is_920:
            own = _by_byte((modes.attribute_of_920, 0, b"jklq"), (editing.clear_all, 0, b"+Z"))
            self.COMMANDS = dict(self.COMMANDS)
            self.COMMANDS.update(own)
        self.CONTROLS = self.CONTROLS  # the chip finds this sooner
        self.tabs = bytearray(COLUMNS)
        self._address = bytearray(b"  \r")
        self.power_cycle()

    def power_cycle(self) -> None:
        screen = self.screen
        screen.show_user_line(False)
        screen.user_line[:] = screen.blank
        screen.reset()
        for column in range(COLUMNS):
            self.tabs[column] = not column % 8
        self.expect = None
        self.locked_for = self.silence_left = 0
        self.command = 0  # the byte after the latest ESC
        # Of a text that does not go to the page.
        self.room = self.previous = 0

    def feed(self, data: bytes) -> None:
        self.read(data, 0, None)

    def read(self, data: bytes, at: int, take: "Callable[..., int] | None") -> None:
        """Between sequences, the twin's `take` has the first try."""
        screen, size = self.screen, len(data)
        screen.is_spread = False
        allowed = FEW_CONTROLS
        while at < size:
            byte = data[at] & SEVEN_BITS
            expect = self.expect
            if not allowed:
                if self.hardware.line.defers(data, at):
                    return
                allowed = FEW_CONTROLS
            elif expect:
                at = expect(self, data, at, size)
            elif HAS_VIPER and take and (end := take(at, data, size, self)) > at:
                allowed -= 1
                at = end
            elif SPACE <= byte < DEL:
                if screen.protects or screen.inserting:
                    allowed -= 1
                at = self._write_row(data, at, size)
            elif byte == ESC and at + 3 < size and data[at + 1] == ord("="):
                screen.move_to(
                    (data[at + 2] & SEVEN_BITS) - OFFSET, (data[at + 3] & SEVEN_BITS) - OFFSET
                )
                at += 4
            else:
                allowed -= 1
                at += 1
                if control := self.CONTROLS.get(byte):
                    control(self)
                elif byte != DEL:
                    self.unknown()
            if screen.protects:
                screen.seek_field(screen.column)

    def press(self, key: "Key") -> None:
        if key.pressed and self.locked_for <= 0 and (data := key_bytes(key, self.settings)):
            self.hardware.line.send(data)

    def tick(self, elapsed: int) -> None:
        if self.locked_for > 0:
            self.locked_for -= elapsed
        if self.expect is loads.skip_text or self.expect is loads.read_user_line:
            self.silence_left -= elapsed
            if self.silence_left <= 0:
                self.expect = None

    def rows(self) -> "list[str]":  # only for a PC
        return super().rows()[:ROWS]

    def _write_row(self, data: bytes, at: int, stop: int) -> int:
        """Show the text from data[at] on that fits the field; return where that ended."""
        screen = self.screen
        line, column, kind = screen.lines[screen.row], screen.column, screen.colours
        thin, first = HIGH_BIT if kind == HALF else 0, column
        room = (screen.field_end() if screen.protects else COLUMNS) - column
        if stop - at > room:
            stop = at + room
        if screen.inserting:
            end = at
            while end < stop and SPACE <= data[end] & SEVEN_BITS < DEL:
                end += 1
            screen.open_cells(end - at)
        while at < stop:
            byte = data[at] & SEVEN_BITS
            if byte < SPACE or byte == DEL:
                break
            line[column] = byte | thin
            line[column + COLUMNS] = kind
            column += 1
            at += 1
        if self.is_adm31:
            for place in range(LOOKS_AT + first, LOOKS_AT + column):
                line[place] = screen.looks
        if column < COLUMNS:
            screen.column = column
        else:
            screen.column = column - 1
            screen.advance()
        return at

    def write_mark(self, code: int) -> None:
        screen = self.screen
        if screen.inserting:
            editing.insert_character(self)
        screen.mark(screen.lines[screen.row], screen.column, code)
        screen.advance()

    def _after_escape(self, data: bytes, start: int, stop: int) -> int:
        self.expect = None
        self.command = byte = data[start] & SEVEN_BITS
        if byte < SPACE:
            return start
        entry = self.COMMANDS.get(byte)
        if not entry:
            self.unknown()
        elif entry[1]:
            self.collect(entry[1], entry[0])
        else:
            entry[0](self)
        return start + 1

    def bell(self) -> None:
        self.hardware.beep(1000, 200)

    def read_cursor(self) -> None:
        line, address = self.hardware.line, self._address
        if self.command == ord("/"):
            if not line.accepts(len(address) + 1):
                return
            line.send(b" " if self.is_920 else b"0")  # the page
        address[0], address[1] = self.screen.row + OFFSET, self.screen.column + OFFSET
        line.send(address)  # type: ignore[arg-type]

    def send(self, arguments: bytes = b"") -> None:
        """The page holds only what the host sent, which no reply may repeat."""
        self.hardware.line.send(b"\r")

    def print_page(self) -> None:
        self.hardware.line.send(b"\x06")

    def clock(self, digit: bytes) -> None:
        action = digit[0] & SEVEN_BITS
        if action == ord("1"):
            self.collect(len("Ahhmm"), Tvi925.ignored)
        elif action == ord("2"):
            self.send()
        else:
            self.refused()

    def escape(self) -> None:
        self.expect = Tvi925._after_escape

    def ignored(self, arguments: bytes = b"") -> None:
        """For what this terminal lacks, such as a printer, a second page or block mode."""

    CONTROLS = {
        codes.NUL: ignored,
        codes.BEL: bell,
        codes.BS: cursor.cursor_left,
        codes.HT: cursor.tab,
        codes.LF: cursor.line_feed,
        codes.VT: cursor.cursor_up,
        codes.FF: cursor.cursor_right,
        codes.CR: cursor.carriage_return,
        codes.SO: ignored,  # flow control off and on
        codes.SI: ignored,
        codes.DC2: ignored,  # the printer may talk to the host, or not
        codes.DC4: ignored,
        codes.SYN: cursor.cursor_down,
        codes.SUB: editing.clear_unprotected,
        codes.ESC: escape,
        codes.RS: cursor.home,
        codes.US: cursor.new_line,
    }

    COMMANDS = _by_byte(
        (cursor.cursor_position, 2, b"="),
        (cursor.cursor_position, 3, b"-"),
        (cursor.cursor_style, 1, b"."),
        (cursor.reverse_line_feed, 0, b"j"),
        (cursor.tab, 0, b"i"),
        (cursor.back_tab, 0, b"I"),
        (cursor.set_tab, 0, b"1"),
        (cursor.clear_tab, 0, b"2"),
        (cursor.clear_all_tabs, 0, b"3"),
        (editing.insert_character, 0, b"Q"),
        (editing.delete_character, 0, b"W"),
        (editing.insert_line, 0, b"E"),
        (editing.delete_line, 0, b"R"),
        (editing.erase_to_end_of_line, 0, b"Tt"),
        (editing.erase_to_end_of_page, 0, b"Yy"),
        (editing.clear_unprotected, 0, b";:+"),
        (editing.clear_all, 0, b"*"),
        (editing.clear_to_half_intensity, 0, b","),
        (modes.attribute, 1, b"G"),
        (modes.attribute_of_920, 0, b"m^_"),
        (modes.half_intensity, 0, b")"),
        (modes.full_intensity, 0, b"("),
        (modes.protect_mode, 0, b"&'"),
        (modes.insert_mode, 0, b"qr"),
        (modes.auto_page, 0, b"vw"),
        (modes.background, 0, b"bd"),
        (modes.keyboard_lock, 0, b'#"'),
        (modes.user_line, 0, b"gh"),
        (loads.load_user_line, 0, b"f"),
        (read_cursor, 0, b"?/"),
        (send, 0, b"4567Ss"),
        (send, 1, b"Z"),
        (print_page, 0, b"P"),
        (clock, 1, b" "),
        (loads.transparent_print, 0, b"`"),
        (loads.load_key, 0, b"|"),
        (ignored, 0, b"$%089<>@ABCJKLMNOUVXacklnou"),
        (ignored, 1, b"!D\\ep"),
        (ignored, 3, b"x"),
        (ignored, 4, b"{}"),
    )


DIALECT = Tvi925
