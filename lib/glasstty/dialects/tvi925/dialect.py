"""The 925's control codes and sequences."""

from glasstty.core import codes
from glasstty.core.charsets import ASCII
from glasstty.core.codes import DEL, ESC, HIGH_BIT, SEVEN_BITS, SPACE
from glasstty.dialects.base import FEW_CONTROLS, Dialect
from glasstty.dialects.tvi925 import COLUMNS, FULL, HALF, LOOKS_AT, OFFSET, ROWS
from glasstty.dialects.tvi925.keyboard import key_bytes
from glasstty.dialects.tvi925.page import LOOKS, Page
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.keys import Key

# Noise can lock the keyboard or start a text that is not shown, so these end by themselves.
_PATIENCE = 3000  # milliseconds
_LONGEST_PRINT = 65536  # bytes
_LONGEST_KEY = 256

_ATTRIBUTE = 0x30  # these bits are set in an argument of ESC G: 0 to ?, and p on
_ALL_FOUR = 0xF0  # attributes, in a mark's code
# The 920's attributes: the byte after ESC, and the code of its mark.
_MARKS_OF_920 = {
    ord("j"): 0x44,
    ord("k"): 0x40,
    ord("l"): 0x88,
    ord("m"): 0x80,
    ord("^"): 0x32,
    ord("_"): 0x31,
    ord("q"): 0x30,
}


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
        self._is_920: bool = settings["model"] == "tvi920"
        if self._is_920:
            own = _by_byte((Tvi925.attribute_of_920, 0, b"jklq"), (Tvi925.clear_all, 0, b"+Z"))
            self.COMMANDS = dict(self.COMMANDS)
            self.COMMANDS.update(own)
        self.CONTROLS = self.CONTROLS  # the chip finds this sooner
        self._tabs = bytearray(COLUMNS)
        self._address = bytearray(b"  \r")
        self.power_cycle()

    def power_cycle(self) -> None:
        screen = self.screen
        screen.show_user_line(False)
        screen.user_line[:] = screen.blank
        screen.reset()
        for column in range(COLUMNS):
            self._tabs[column] = not column % 8
        self.expect = None
        self._locked_for = self._silence_left = 0
        self._command = 0  # the byte after the latest ESC
        # Of a text that does not go to the page.
        self._room = self._previous = 0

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
        if key.pressed and self._locked_for <= 0 and (data := key_bytes(key, self.settings)):
            self.hardware.line.send(data)

    def tick(self, elapsed: int) -> None:
        if self._locked_for > 0:
            self._locked_for -= elapsed
        if self.expect is Tvi925._skip_text or self.expect is Tvi925._read_user_line:
            self._silence_left -= elapsed
            if self._silence_left <= 0:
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

    def _write_mark(self, code: int) -> None:
        screen = self.screen
        if screen.inserting:
            self.insert_character()
        screen.mark(screen.lines[screen.row], screen.column, code)
        screen.advance()

    def _after_escape(self, data: bytes, start: int, stop: int) -> int:
        self.expect = None
        self._command = byte = data[start] & SEVEN_BITS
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

    def _start_text(self, reader: "Callable[..., int]", room: int) -> None:
        self.expect, self._room, self._previous, self._silence_left = reader, room, 0, _PATIENCE

    def _skip_text(self, data: bytes, at: int, stop: int) -> int:
        """A key's text ends at an EM that no DLE quotes, and the printer's at ESC a."""
        self._silence_left = _PATIENCE
        is_key, previous, room = self._command == ord("|"), self._previous, self._room
        while at < stop and room:
            byte = data[at] & SEVEN_BITS
            at += 1
            room -= 1
            if is_key and previous == codes.DLE:
                byte = 0
            elif byte == codes.EM if is_key else byte == ord("a") and previous == ESC:
                room = 0
            previous = byte
        self._previous, self._room = previous, room
        if not room:
            self.expect = None
        return at

    def _read_user_line(self, data: bytes, at: int, stop: int) -> int:
        self._silence_left = _PATIENCE
        byte, previous = data[at] & SEVEN_BITS, self._previous
        line, column = self.screen.user_line, COLUMNS - self._room
        self._previous = 0
        if byte == codes.CR or not self._room:
            self.expect = None
            return at + (byte == codes.CR)
        if byte == ESC or (previous == ESC and byte == ord("G")):
            self._previous = byte
        elif previous == ord("G") and byte & _ATTRIBUTE == _ATTRIBUTE:
            self.screen.mark(line, column, _ALL_FOUR | byte & 0x0F)
            self._room -= 1
        elif SPACE <= byte < DEL and not previous:
            line[column] = byte
            self._room -= 1
        return at + 1

    # The cursor

    def bell(self) -> None:
        self.hardware.beep(1000, 200)

    def cursor_left(self) -> None:
        self.screen.retreat()

    def cursor_right(self) -> None:
        self.screen.advance()

    def cursor_up(self) -> None:
        self.screen.move_by(-1, 0)

    def cursor_down(self) -> None:
        self.screen.move_by(1, 0)

    def line_feed(self) -> None:
        self.screen.line_feed()

    def reverse_line_feed(self) -> None:
        screen = self.screen
        if screen.row or screen.protects or not screen.scrolls:
            screen.row = (screen.row - 1) % ROWS
        else:
            screen.rotate(0, -1)

    def carriage_return(self) -> None:
        self.screen.column = 0
        if self.auto_lf:
            self.screen.line_feed()

    def new_line(self) -> None:
        self.screen.new_line()

    def home(self) -> None:
        self.screen.move_to(0, 0)

    def cursor_position(self, place: bytes) -> None:
        self.screen.move_to((place[-2] & SEVEN_BITS) - OFFSET, (place[-1] & SEVEN_BITS) - OFFSET)

    def cursor_style(self, digit: bytes) -> None:
        style = (digit[0] & SEVEN_BITS) - ord("0")
        if 0 <= style <= 4:
            self.screen.shows_cursor = bool(style)
            self.screen.cursor_shape = max(style - 1, 0)
        else:
            self.refused()

    def tab(self) -> None:
        screen = self.screen
        if screen.protects:
            screen.seek_field(screen.field_end())
        elif (column := self._tabs.find(b"\x01", screen.column + 1)) > 0:
            screen.column = column

    def back_tab(self) -> None:
        screen = self.screen
        if screen.protects:
            screen.retreat()
            screen.column = screen.field_start()
        else:
            screen.column = max(self._tabs.rfind(b"\x01", 0, screen.column), 0)

    def set_tab(self) -> None:
        if self.screen.protects:
            self.screen.protect_column()
        else:
            self._tabs[self.screen.column] = 1

    def clear_tab(self) -> None:
        self._tabs[self.screen.column] = 0

    def clear_all_tabs(self) -> None:
        self._tabs[:] = bytes(COLUMNS)

    # Editing

    def insert_character(self) -> None:
        screen = self.screen
        screen.open_cells(1)
        screen.erase(screen.column, screen.column + 1)

    def delete_character(self) -> None:
        self.screen.close_cell()

    def insert_line(self) -> None:
        self._move_rows(-1)

    def delete_line(self) -> None:
        self._move_rows(1)

    def _move_rows(self, count: int) -> None:
        screen = self.screen
        if not screen.protects:
            screen.rotate(screen.row, count)
            screen.column = 0

    def erase_to_end_of_line(self) -> None:
        self.screen.erase(self.screen.column, self.screen.field_end())

    def erase_to_end_of_page(self) -> None:
        self.screen.erase_to_end()

    def clear_unprotected(self) -> None:
        screen = self.screen
        screen.row = screen.column = screen.looks = 0
        screen.erase_to_end()

    def clear_all(self) -> None:
        self.screen.protects, self.screen.colours = False, FULL
        self.clear_unprotected()

    def clear_to_half_intensity(self) -> None:
        screen = self.screen
        screen.protects = False
        screen.row = screen.column = screen.looks = 0
        line = screen.lines[0]
        for at in range(COLUMNS):
            line[at], line[COLUMNS + at], line[LOOKS_AT + at] = SPACE | HIGH_BIT, HALF, 0
        for row in range(1, ROWS):
            screen.lines[row][:] = line

    # Attributes and modes

    def attribute(self, digit: bytes) -> None:
        bits = digit[0] & 0x0F
        if digit[0] & _ATTRIBUTE != _ATTRIBUTE:
            self.refused()
        elif self.is_adm31:  # its first bit underlines
            self.screen.looks = LOOKS[bits & ~1 | (bits & 1) << 3]
        else:
            self._write_mark(_ALL_FOUR | bits)

    def attribute_of_920(self) -> None:
        if self._is_920:
            self._write_mark(_MARKS_OF_920[self._command])
        else:
            self.unknown()

    def half_intensity(self) -> None:
        self.screen.colours = HALF

    def full_intensity(self) -> None:
        self.screen.colours = FULL

    def protect_mode(self) -> None:
        self.screen.protects = self._command == ord("&")

    def insert_mode(self) -> None:
        self.screen.inserting = self._command == ord("q")

    def auto_page(self) -> None:
        self.screen.scrolls = self._command == ord("w")

    def background(self) -> None:
        self.screen.reversed = self._command == ord("b")

    def keyboard_lock(self) -> None:
        self._locked_for = _PATIENCE if self._command == ord("#") else 0

    def user_line(self) -> None:
        self.screen.show_user_line(self._command == ord("g"))

    def load_user_line(self) -> None:
        self.screen.user_line[:] = self.screen.blank
        self._start_text(Tvi925._read_user_line, COLUMNS)

    # Replies

    def read_cursor(self) -> None:
        line, address = self.hardware.line, self._address
        if self._command == ord("/"):
            if not line.accepts(len(address) + 1):
                return
            line.send(b" " if self._is_920 else b"0")  # the page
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

    # The rest

    def escape(self) -> None:
        self.expect = Tvi925._after_escape

    def transparent_print(self) -> None:
        self._start_text(Tvi925._skip_text, _LONGEST_PRINT)

    def load_key(self) -> None:
        self._start_text(Tvi925._skip_text, _LONGEST_KEY)

    def ignored(self, arguments: bytes = b"") -> None:
        """For what this terminal lacks, such as a printer, a second page or block mode."""

    CONTROLS = {
        codes.NUL: ignored,
        codes.BEL: bell,
        codes.BS: cursor_left,
        codes.HT: tab,
        codes.LF: line_feed,
        codes.VT: cursor_up,
        codes.FF: cursor_right,
        codes.CR: carriage_return,
        codes.SO: ignored,  # flow control off and on
        codes.SI: ignored,
        codes.DC2: ignored,  # the printer may talk to the host, or not
        codes.DC4: ignored,
        codes.SYN: cursor_down,
        codes.SUB: clear_unprotected,
        codes.ESC: escape,
        codes.RS: home,
        codes.US: new_line,
    }

    COMMANDS = _by_byte(
        (cursor_position, 2, b"="),
        (cursor_position, 3, b"-"),
        (cursor_style, 1, b"."),
        (reverse_line_feed, 0, b"j"),
        (tab, 0, b"i"),
        (back_tab, 0, b"I"),
        (set_tab, 0, b"1"),
        (clear_tab, 0, b"2"),
        (clear_all_tabs, 0, b"3"),
        (insert_character, 0, b"Q"),
        (delete_character, 0, b"W"),
        (insert_line, 0, b"E"),
        (delete_line, 0, b"R"),
        (erase_to_end_of_line, 0, b"Tt"),
        (erase_to_end_of_page, 0, b"Yy"),
        (clear_unprotected, 0, b";:+"),
        (clear_all, 0, b"*"),
        (clear_to_half_intensity, 0, b","),
        (attribute, 1, b"G"),
        (attribute_of_920, 0, b"m^_"),
        (half_intensity, 0, b")"),
        (full_intensity, 0, b"("),
        (protect_mode, 0, b"&'"),
        (insert_mode, 0, b"qr"),
        (auto_page, 0, b"vw"),
        (background, 0, b"bd"),
        (keyboard_lock, 0, b'#"'),
        (user_line, 0, b"gh"),
        (load_user_line, 0, b"f"),
        (read_cursor, 0, b"?/"),
        (send, 0, b"4567Ss"),
        (send, 1, b"Z"),
        (print_page, 0, b"P"),
        (clock, 1, b" "),
        (transparent_print, 0, b"`"),
        (load_key, 0, b"|"),
        (ignored, 0, b"$%089<>@ABCJKLMNOUVXacklnou"),
        (ignored, 1, b"!D\\ep"),
        (ignored, 3, b"x"),
        (ignored, 4, b"{}"),
    )


DIALECT = Tvi925
