"""The control codes and sequences of ANSI.SYS, and those that BBS terminals added."""

from glasstty.core import codes
from glasstty.core.charsets import lend_report
from glasstty.dialects import csi
from glasstty.dialects.ansi import COLUMNS, PATIENCE, ROWS, cursor, editing, strings
from glasstty.dialects.ansi.keyboard import key_bytes
from glasstty.dialects.ansi.parser import MOST_VALUES, PRIVATE, SCREEN_MODE, escape, read_values
from glasstty.dialects.ansi.rendition import select_rendition, take_pen
from glasstty.dialects.ansi.screen import PcScreen
from glasstty.dialects.base import FEW_CONTROLS, Dialect
from glasstty.dialects.cp437 import CP437
from glasstty.dialects.csi import CSI
from glasstty.dialects.vt100.cells import PLAIN_COLOURS
from glasstty.dialects.vt100.shapes import UNDERLINE_CURSOR
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.dialects.base import State
    from glasstty.keys import Key

# Modes
GREY_80X25 = 2
COLOUR_80X25 = 3
WRAP = 7
CURSOR_SHOWN = 25
ICE_COLOURS = 33
# Reports
STATUS = 5
POSITION = 6
SIZE = 255


class Ansi(Dialect):
    CHARSET = CP437

    screen: PcScreen
    pen: int
    # Of strings.py
    held_size: int
    skipped: int
    matched: int  # so many bytes of a record's first word
    owes_deletion: bool  # of the cursor's row, unless the held bytes are music

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        super().__init__(settings, hardware)
        self.screen = PcScreen(ROWS, COLUMNS)
        self.auto_lf: bool = settings["auto_lf"]
        self.auto_cr: bool = settings["auto_cr"]
        self.CONTROLS, self.COMMANDS = self.CONTROLS, self.COMMANDS  # the chip finds these sooner
        self.values = bytearray(MOST_VALUES + 1)
        self.key = self.count = self.closer = self._silence = 0
        self.after_string: State | None = None
        self.held = bytearray(strings.LONGEST_STRING)
        self.deleted = bytearray(self.screen.blank)
        self.power_cycle()

    def power_cycle(self) -> None:
        strings.enter(self, None)
        self.screen.reset()
        self.screen.cursor_shape = UNDERLINE_CURSOR
        self.screen.wrap = self.settings["wrap"]
        self.is_icy: bool = self.settings["ice_colours"]
        self.pen = PLAIN_COLOURS
        self.saved_row = self.saved_column = 0

    def feed(self, data: bytes) -> None:
        self.read(data, 0, None)

    def read(self, data: bytes, at: int, take: "Callable[..., int] | None") -> None:
        """Between sequences, the twin's `take` has the first try."""
        size = len(data)
        allowed = FEW_CONTROLS
        self._silence = 0
        while at < size:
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
            elif data[at] >= codes.SPACE:
                at = self.screen.write(data, at, size)
            elif data[at] == codes.ESC and at + 1 < size and data[at + 1] == ord("["):
                allowed -= 1
                at = read_values(self, data, at + 2, size, True)
            else:
                allowed -= 1
                self.key = data[at]
                at += 1
                self.CONTROLS[self.key](self)

    def is_between_sequences(self) -> bool:
        expect = self.expect
        return expect is None or expect is cursor.after_return or expect is strings.after_deletion

    def tick(self, elapsed: int) -> bool:
        if not self.raw:
            return False
        self._silence += elapsed
        if self._silence >= PATIENCE:
            strings.end_in_silence(self)
        return not self.raw

    def press(self, key: "Key") -> None:
        if key.pressed and (data := key_bytes(key)):
            self.hardware.line.send(data)

    def bell(self) -> None:
        self.hardware.beep(900, 200)

    def picture(self) -> None:
        self.screen.put(self.key)

    def reset(self, _: int) -> None:
        self.power_cycle()

    def define_key(self, _: int) -> None:
        """A file could have a key type any command, so this is never obeyed."""
        self.refused()

    def report(self, subject: int) -> None:
        line, screen = self.hardware.line, self.screen
        if subject == POSITION:
            line.send(lend_report(screen.row + 1, screen.column + 1, ord("R")))
        elif subject == SIZE:
            line.send(lend_report(ROWS, COLUMNS, ord("R")))
        elif subject == STATUS:
            line.send(b"\x1b[0n")
        else:
            self.refused()

    def set_mode(self, _: int) -> None:
        self._switch(True)

    def reset_mode(self, _: int) -> None:
        self._switch(False)

    def _switch(self, on: bool) -> None:
        for at in range(self.count or 1):
            mode = self.values[at]
            if mode == WRAP:
                self.screen.wrap = on
            elif mode == CURSOR_SHOWN:
                self.screen.shows_cursor = on
            elif mode == ICE_COLOURS:
                self.is_icy = on
                take_pen(self, self.pen)
            elif GREY_80X25 <= mode <= COLOUR_80X25 and self.key << 8 == SCREEN_MODE:
                self.screen.colours = PLAIN_COLOURS  # the BIOS clears, and knows nothing of the pen
                editing.clear_screen(self)
                take_pen(self, self.pen)
                return
            else:
                self.refused()

    CONTROLS = dict.fromkeys(range(codes.SPACE), picture)
    CONTROLS.update(
        {
            codes.BEL: bell,
            codes.BS: cursor.backspace,
            codes.HT: cursor.tab,
            codes.LF: cursor.line_feed,
            codes.FF: editing.clear_screen,
            codes.CR: cursor.carriage_return,
            codes.SUB: strings.end_of_file,
            codes.ESC: escape,
        }
    )

    COMMANDS = {
        # ANSI.SYS
        CSI | csi.SGR: select_rendition,
        CSI | csi.CUF: cursor.cursor_right,
        CSI | csi.CUP: cursor.cursor_position,
        CSI | csi.HVP: cursor.cursor_position,
        CSI | csi.CUU: cursor.cursor_up,
        CSI | csi.CUD: cursor.cursor_down,
        CSI | csi.CUB: cursor.cursor_left,
        CSI | ord("s"): cursor.save_cursor,
        CSI | ord("u"): cursor.restore_cursor,
        CSI | csi.ED: editing.erase_display,
        CSI | csi.EL: editing.erase_line,
        CSI | csi.DSR: report,
        CSI | csi.SM: set_mode,
        PRIVATE | csi.SM: set_mode,
        SCREEN_MODE | csi.SM: set_mode,
        CSI | csi.RM: reset_mode,
        PRIVATE | csi.RM: reset_mode,
        SCREEN_MODE | csi.RM: reset_mode,
        CSI | ord("p"): define_key,
        # BBS terminals
        CSI | csi.CNL: cursor.cursor_next_line,
        CSI | csi.CPL: cursor.cursor_previous_line,
        CSI | csi.CHA: cursor.cursor_column,
        CSI | csi.VPA: cursor.cursor_row,
        CSI | csi.CHT: cursor.tab_forward,
        CSI | csi.CBT: cursor.tab_backward,
        CSI | ord("r"): cursor.set_margins,
        ord("7"): cursor.save_cursor,
        ord("8"): cursor.restore_cursor,
        ord("M"): cursor.reverse_line_feed,
        CSI | csi.ECH: editing.erase_characters,
        CSI | csi.ICH: editing.insert_characters,
        CSI | csi.DCH: editing.delete_characters,
        CSI | csi.REP: editing.repeat_character,
        CSI | csi.IL: editing.insert_lines,
        CSI | csi.DL: editing.delete_lines,
        CSI | csi.SU: editing.scroll_up,
        CSI | csi.SD: editing.scroll_down,
        strings.MUSIC: strings.music,
        CSI | ord("|"): strings.music,
        ord("P"): strings.command_string,
        ord("]"): strings.command_string,
        ord("_"): strings.command_string,
        ord("\\"): strings.end_of_string,
        ord("c"): reset,
    }


DIALECT = Ansi
