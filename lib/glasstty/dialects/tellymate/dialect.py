"""The TellyMate's control codes and sequences."""

from glasstty.core import codes
from glasstty.core.charsets import encode, lend
from glasstty.core.screen import Screen
from glasstty.dialects.base import Dialect
from glasstty.dialects.cp437 import CP437
from glasstty.dialects.tellymate import BANK, COLUMNS, ROWS, SIZE, aux_pins, fontbanks
from glasstty.keys import ARROWS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.dialects.base import State
    from glasstty.keys import Key

VERSION = (1, 1, 2)
_LAST_TAB_STOP = 35
_HALF_BLINKS = (267, 320)  # milliseconds in 16 fields of NTSC and of PAL
_DIAGNOSTICS = """glasstty as TellyMate %d.%d.%02d

Link:      %.27s
Video:     %s
Fontbanks: %d
Overflow:  %s
Auto LF:   %s
Auto CR:   %s
Transmit:  %s"""
_SWITCH = ("off", "on")
_OPTIONS = {
    ord("4"): "block_cursor",
    ord("5"): "cursor_hidden",
    ord("8"): "auto_lf",
    ord("9"): "auto_cr",
    ord(":"): "hidden",
    ord(";"): "suppressed",
    ord("<"): "advance_down",
    ord("="): "pal",
    ord(">"): "inverted",
}


class TellyMate(Dialect):
    CHARSET = CP437
    ADDRESS = ord("Y")
    TRANSMITS_AT_POWER_ON = False
    HAS_CLOCKS = True

    _interrupted: "State | None"  # the sequence that a DLE broke into

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        super().__init__(settings, hardware)
        self.screen = Screen(ROWS, COLUMNS, b"\0\0")
        self.screen.blank = bytes(COLUMNS + 2)  # a host can tell a cleared cell from a space
        self.fontbanks = fontbanks.Fontbanks(hardware)
        self.aux = aux_pins.AuxPins(hardware)
        self._interrupted = None
        self.transmitting = False
        self._tildes = 0
        self.power_on()

    def power_cycle(self) -> None:
        self.expect = self._interrupted = None
        self.raw = False
        self.reset()

    def write(self, data: bytes, start: int, stop: int) -> None:
        screen = self.screen
        if not self.advance_down:
            screen.write(data, start, stop)
            return
        lines, row, column = screen.lines, screen.row, screen.column
        for at in range(start, stop):
            lines[row][column] = data[at]
            if row < ROWS - 1:
                row += 1
        screen.row = row

    def is_plain(self) -> bool:
        return not (self.auto_lf or self.advance_down)

    def press(self, key: "Key") -> None:
        line, arrow = self.hardware.line, ARROWS.get(key.name)
        data = arrow or encode(key.character(), self.CHARSET)
        if key.pressed and data and line.accepts(2 if arrow else 1):
            # Hosts that expect a keyboard do not know ESC ~~~~, so a key drives the pin itself.
            was_transmitting = self.transmitting
            self._set_transmitting(True)
            if arrow:
                line.send(b"\x1b")
            line.send(data)
            self._set_transmitting(was_transmitting)

    def power_on(self) -> None:
        self.block_cursor = self.cursor_hidden = self.auto_cr = self.advance_down = False
        self.hidden = self.suppressed = self.inverted = self.cursor_dark = False
        self._blink_time = 0
        self.auto_lf: bool = self.settings["auto_lf"]
        self.pal: bool = self.settings["pal"]
        self.screen.wrap = self.settings["wrap"]
        self._saved = (0, 0)
        self.clear_screen()
        self.fontbanks.forget_user_characters()
        self.aux.reset()
        self._set_transmitting(False)
        self.hardware.panel.set_signal(self.pal, True)

    def tick(self, elapsed: int) -> bool:
        half = _HALF_BLINKS[self.pal]
        self._blink_time = time = (self._blink_time + elapsed) % (2 * half)
        was_dark, self.cursor_dark = self.cursor_dark, time >= half
        return was_dark != self.cursor_dark

    def _set_transmitting(self, enabled: bool) -> None:
        if enabled != self.transmitting:
            self.transmitting = enabled
            self.hardware.line.set_transmit(enabled)

    def reply(self, byte: int) -> None:
        if self.transmitting:
            self.hardware.line.send(lend(byte))
        else:
            self.refused()

    # Parser states

    def _after_escape(self, data: bytes, start: int, stop: int) -> int:
        self.expect = None
        command = self.COMMANDS.get(data[start])
        if not command:
            self.unknown()
        elif type(command) is tuple:
            self.collect(command[1], command[0])
        else:
            command(self)
        return start + 1

    def _address_row(self, data: bytes, start: int, stop: int) -> int:
        row = data[start] - codes.SPACE
        if row < ROWS:
            self.screen.row = row
        self.expect = TellyMate._address_column
        return self._address_column(data, start + 1, stop) if start + 1 < stop else stop

    def _address_column(self, data: bytes, start: int, stop: int) -> int:
        column = data[start] - codes.SPACE
        if column < COLUMNS:
            self.screen.column = column
        self.expect = None
        return start + 1

    def _literal(self, data: bytes, start: int, stop: int) -> int:
        if data[start]:
            self.write(data, start, start + 1)
            self.expect = self._interrupted
            self.raw = False
        return start + 1

    def _in_tildes(self, data: bytes, start: int, stop: int) -> int:
        self._tildes = self._tildes + 1 if data[start] == ord("~") else 0
        if self._tildes in (0, 4):
            self.expect = None
            self._set_transmitting(self._tildes == 4)
        return start + 1

    # Control codes

    def null(self) -> None:
        """Padding, ignored everywhere."""

    def bell(self) -> None:
        """The TellyMate is silent."""

    def tab(self) -> None:
        if self.screen.column < _LAST_TAB_STOP:
            self.screen.column = self.screen.column + 1 | 3

    def line_feed(self) -> None:
        self.screen.line_feed()
        if self.auto_cr:
            self.screen.column = 0

    def form_feed(self) -> None:
        self.screen.clear()
        self.screen.move_to(ROWS - 1, 0)

    def carriage_return(self) -> None:
        self.screen.column = 0
        if self.auto_lf:
            self.screen.line_feed()

    def print_next_byte(self) -> None:
        self._interrupted = self.expect
        self.expect = TellyMate._literal
        self.raw = True

    def cancel(self) -> None:
        self.expect = None

    def escape(self) -> None:
        self.expect = TellyMate._after_escape

    # Cursor

    def cursor_up(self) -> None:
        self.screen.move_by(-1, 0)

    def cursor_down(self) -> None:
        self.screen.move_by(1, 0)

    def cursor_right(self) -> None:
        self.screen.move_by(0, 1)

    def cursor_left(self) -> None:
        self.screen.move_by(0, -1)

    def cursor_home(self) -> None:
        self.screen.move_to(0, 0)

    def cursor_position(self) -> None:
        self.expect = TellyMate._address_row

    def reverse_line_feed(self) -> None:
        if self.screen.row:
            self.screen.row -= 1
        else:
            self.screen.scroll_down(0, ROWS - 1)

    def save_cursor(self) -> None:
        self._saved = self.cursor()

    def restore_cursor(self) -> None:
        self.screen.move_to(*self._saved)

    def show_cursor(self) -> None:
        self.cursor_hidden = False

    def hide_cursor(self) -> None:
        self.cursor_hidden = True

    # Erasing

    def clear_screen(self) -> None:
        self.screen.clear()
        self.cursor_home()

    def erase_to_end_of_screen(self) -> None:
        self.screen.erase_to_end()

    def erase_to_start_of_screen(self) -> None:
        self.screen.erase_to_start()

    def erase_to_end_of_line(self) -> None:
        self.screen.erase(self.screen.column, COLUMNS)

    def erase_to_start_of_line(self) -> None:
        self.screen.erase(0, self.screen.column + 1)

    def clear_line(self) -> None:
        self.screen.erase_rows(self.screen.row, self.screen.row + 1)
        self.screen.column = 0

    # Options

    def overflow_on(self) -> None:
        self.screen.wrap = True

    def overflow_off(self) -> None:
        self.screen.wrap = False

    def enable_option(self, arguments: bytes) -> None:
        self._set_option(arguments[0], True)

    def disable_option(self, arguments: bytes) -> None:
        self._set_option(arguments[0], False)

    def _set_option(self, option: int, value: bool) -> None:
        if option in _OPTIONS:
            setattr(self, _OPTIONS[option], value)
            self.hardware.panel.set_signal(self.pal, not self.suppressed)
        else:
            self.refused()

    def set_row_attribute(self, arguments: bytes) -> None:
        line = self.screen.lines[self.screen.row]
        value = arguments[0] - ord("0")
        if 0 <= value < 6:
            line[SIZE] = value
        elif 6 <= value < 6 + fontbanks.BANKS:
            line[BANK] = value - 6
        else:
            self.refused()

    def reset(self) -> None:
        if self.hardware.jumpers:
            self.hardware.jumpers.read_again(self.settings, self.hardware)
        self.power_on()
        if self.settings["baud"] == "auto":
            self.hardware.line.set_baud("auto")

    def diagnostic_page(self) -> None:
        self.clear_screen()
        page = _DIAGNOSTICS % (
            VERSION[0],
            VERSION[1],
            VERSION[2],
            self.hardware.line.link.describe(),
            "PAL" if self.pal else "NTSC",
            fontbanks.BANKS,
            _SWITCH[self.screen.wrap],
            _SWITCH[self.auto_lf],
            _SWITCH[self.auto_cr],
            _SWITCH[self.transmitting],
        )
        if self.hardware.jumpers:
            page += "\n\n" + self.hardware.jumpers.describe()
        screen = self.screen
        for text in page.encode().split(b"\n"):
            screen.lines[screen.row][: len(text)] = text
            screen.row += 1

    # Read-backs

    def transmit_enable(self) -> None:
        self._tildes = 1
        self.expect = TellyMate._in_tildes

    def send_data(self, arguments: bytes) -> None:
        row, column, item = self.screen.row, self.screen.column, arguments[0] - ord("0")
        if item == 6:
            if self.hardware.line.accepts(2):
                self.reply(row)
                self.reply(column)
        elif 2 <= item <= 4:
            self.reply(VERSION[item - 2])
        elif 0 <= item <= 5:
            self.reply(column if item == 0 else row if item == 1 else self.pal)
        elif 7 <= item <= 8:
            self.reply(fontbanks.BANKS if item == 7 else fontbanks.USER_CHARACTERS)
        else:
            self.refused()

    def send_character(self) -> None:
        self.reply(self.screen.lines[self.screen.row][self.screen.column])

    def send_character_at(self, arguments: bytes) -> None:
        row, column = arguments[0] - codes.SPACE, arguments[1] - codes.SPACE
        self.reply(self.screen.lines[row][column] if row < ROWS and column < COLUMNS else 0)

    CONTROLS = {
        codes.NUL: null,
        codes.BEL: bell,
        codes.BS: cursor_left,
        codes.HT: tab,
        codes.LF: line_feed,
        codes.FF: form_feed,
        codes.CR: carriage_return,
        codes.DLE: print_next_byte,
        codes.CAN: cancel,
        codes.ESC: escape,
    }

    # A tuple gives the number of argument bytes.
    COMMANDS = {
        ord("A"): cursor_up,
        ord("B"): cursor_down,
        ord("C"): cursor_right,
        ord("D"): cursor_left,
        ord("E"): clear_screen,
        ord("H"): cursor_home,
        ord("I"): reverse_line_feed,
        ord("J"): erase_to_end_of_screen,
        ord("K"): erase_to_end_of_line,
        ord("Q"): diagnostic_page,
        ord("R"): fontbanks.program_fontbank,
        ord("S"): (fontbanks.send_glyph_slice, 2),
        ord("T"): (fontbanks.define_character, 20),
        ADDRESS: cursor_position,
        ord("^"): (send_data, 1),
        ord("_"): (set_row_attribute, 1),
        ord("`"): (send_character_at, 2),
        ord("b"): erase_to_start_of_screen,
        ord("e"): show_cursor,
        ord("f"): hide_cursor,
        ord("j"): save_cursor,
        ord("k"): restore_cursor,
        ord("l"): clear_line,
        ord("o"): erase_to_start_of_line,
        ord("q"): (aux_pins.aux_direction, 1),
        ord("r"): (aux_pins.aux_output, 1),
        ord("s"): (aux_pins.aux_input, 1),
        ord("v"): overflow_on,
        ord("w"): overflow_off,
        ord("x"): (enable_option, 1),
        ord("y"): (disable_option, 1),
        ord("z"): reset,
        ord("|"): send_character,
        ord("~"): transmit_enable,
    }


DIALECT = TellyMate
