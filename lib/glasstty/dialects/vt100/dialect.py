"""The VT100's state, and the tables of its control codes and sequences."""

from array import array

from glasstty.core import codes
from glasstty.dialects import csi, load
from glasstty.dialects.base import FEW_CONTROLS, LONG_READ, Dialect
from glasstty.dialects.csi import CSI
from glasstty.dialects.vt100 import (
    characters,
    cursor,
    editing,
    modes,
    parser,
    reports,
    string_queries,
    strings,
    utf8,
)
from glasstty.dialects.vt100.cells import PLAIN, ColourScreen
from glasstty.dialects.vt100.characters import write
from glasstty.dialects.vt100.keyboard import key_bytes
from glasstty.dialects.vt100.lookup import code_of, stretches
from glasstty.dialects.vt100.parser import (
    G0,
    G1,
    HASH,
    PRIVATE,
    PRIVATE_REQUEST,
    VT52,
    read_parameters,
    read_sequence,
)
from glasstty.dialects.vt100.rendition import select_rendition
from glasstty.dialects.vt100.repertoire import Repertoire
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.dialects.vt100.scrollback import ScreenWithHistory
    from glasstty.keys import Key


class Vt100(Dialect):
    SHORT_HEAP = 23700  # it gets back much of start-up's room afterwards
    CHARSET = Repertoire()  # type: ignore[assignment]
    if HAS_VIPER:  # if the twin imported these, the build could not join their modules to this one
        STRETCHES = stretches
        MODE_BITS = modes.MODE_BITS
        write_character = write
        read_control_sequence = read_parameters

    screen: ColourScreen
    history: "ScreenWithHistory | None" = None  # the screen again, if it has scrollback
    # `modes.reset` gives these their first values.
    origin: bool  # whether rows are counted within the margins
    auto_cr: bool
    new_line_mode: bool
    echoes: bool
    keyboard_locked: bool
    repeats_keys: bool
    application_cursor: bool
    application_keypad: bool
    is_alternate: bool
    is_vt52: bool

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        super().__init__(settings, hardware)
        self.CONTROLS, self.COMMANDS = self.CONTROLS, self.COMMANDS  # the chip finds these sooner
        layout = hardware.panel.layout
        rows = layout.height // int(layout.font.split("x")[1])
        if settings["scrollback"]:
            from glasstty.dialects.vt100.scrollback import ScreenWithHistory

            self.screen = self.history = ScreenWithHistory(rows, layout.columns, self)
        else:
            self.screen = ColourScreen(rows, layout.columns)
        screen = self.screen
        # Of the screen that is not shown; none where the two have to be one.
        self.other_lines: list[bytearray] = []
        if hardware.heirs is None:
            self._make_other_screen(0)
        else:  # start-up's own code leaves it the gaps
            hardware.heirs.insert(0, self._make_other_screen)
        self.saved = list(cursor.NOTHING_SAVED)
        self.other_saved = list(cursor.NOTHING_SAVED)
        self.tabs = bytearray(layout.columns)  # has cursor.TAB_STOP for each column with one
        self.auto_lf: bool = settings["auto_lf"]
        painter = load(settings["dialect"], "painter").PAINTER  # which the menu may unload
        self.palette, self.inks = painter.palette_for(settings, hardware.panel), painter.INKS
        self.graphics = characters.GRAPHICS
        self.upper_half: array[int] | None = None  # the codes of an encoding other than UTF-8
        if settings["term"] == "linux" or settings["encoding"] != "utf-8":
            from glasstty.dialects.vt100 import options

            if settings["term"] == "linux":
                self.graphics = options.linux_graphics(self.graphics)
            if settings["encoding"] != "utf-8":
                self.upper_half = options.upper_half(settings["encoding"], code_of)
        # The sequence under way. The spare value takes those that are dropped.
        self.key = self.count = 0
        self.values = array("H", [0] * (parser.COUNT_LIMIT + 1))
        self.colons = 0  # has bit n set if a colon came after values[n]
        self.kept = bytearray(strings.KEPT)
        self.begun = bytearray(utf8.LONGEST)  # `count` bytes of the character under way
        if HAS_VIPER:
            self.pushed = bytearray(screen.blank)  # the row that the twin is inserting into
        self.power_cycle()

    def _make_other_screen(self, free: int) -> None:
        screen = self.screen
        try:
            if not self.hardware.is_heap_short:
                self.other_lines = [bytearray(screen.tinted_blank()) for _ in screen.lines]
        except MemoryError:
            print("glasstty: the heap is short")

    def power_cycle(self) -> None:
        self.expect, self.raw = None, False
        self.patience = 0  # milliseconds for which the string under way may yet be silent
        self._held = ""
        modes.reset(self)

    def use_charsets(self, g0: bytes, g1: bytes, shifted: bool) -> None:
        self.g0, self.g1, self.shifted = g0, g1, shifted
        self.charset = g1 if shifted else g0

    if not HAS_VIPER:

        def is_plain(self) -> bool:
            return self.charset is PLAIN and not self.auto_lf

    def feed(self, data: bytes) -> None:
        """Takes no slices: sequences come so thickly that the chip would do little else."""
        if not HAS_VIPER and len(data) >= LONG_READ and self.is_plain() and data.find(b"\x1b") < 0:
            data = self._jump_scroll(data)
        at, size = 0, len(data)
        allowed = FEW_CONTROLS
        while at < size:
            byte = data[at]
            expect = self.expect
            if not allowed:
                if self.hardware.line.defers(data, at):
                    return
                allowed = FEW_CONTROLS
            elif expect and (byte >= codes.SPACE or self.raw):
                at = expect(self, data, at, size if self.raw else at + 1)
            elif byte >= codes.SPACE:
                allowed -= byte >= codes.DEL  # which may mean reading a file
                at = write(self, data, at, size)
            elif byte == codes.ESC and at + 1 < size:
                allowed -= 1
                if data[at + 1] == ord("[") and not self.is_vt52:
                    at = read_parameters(self, data, at + 2, size, True)
                else:
                    self.key = 0
                    at = read_sequence(self, data, at + 1, size)
            else:
                allowed -= 1
                at += 1
                control = self.CONTROLS.get(byte)
                if control:
                    control(self)
                else:
                    self.unknown()

    def press(self, key: "Key") -> None:
        if self.history and key.pressed and self.history.pages(key):
            return
        is_repeat = key.name == self._held
        self._held = key.name if key.pressed else ""
        if key.pressed and not self.keyboard_locked and (self.repeats_keys or not is_repeat):
            data = key_bytes(self, key)
            self.hardware.line.send(data)
            if self.echoes and not self.settings["echo"]:  # or the terminal shows them
                self.feed(data)

    tick = strings.pass_time

    def padding(self) -> None:
        """Old hosts send NUL to give the terminal time."""

    def bell(self) -> None:
        self.hardware.beep(800, 125)

    def cancel(self) -> None:
        if self.expect:
            self.expect = None
            self.screen.put(characters.CHEQUERBOARD)

    CONTROLS = {
        codes.NUL: padding,
        codes.ENQ: reports.answerback,
        codes.BEL: bell,
        codes.BS: cursor.backspace,
        codes.HT: cursor.tab,
        codes.LF: cursor.line_feed,
        codes.VT: cursor.line_feed,
        codes.FF: cursor.line_feed,
        codes.CR: cursor.carriage_return,
        codes.SO: modes.shift_out,
        codes.SI: modes.shift_in,
        codes.CAN: cancel,
        codes.SUB: cancel,
        codes.ESC: parser.escape,
    }

    COMMANDS = {
        # The commonest come first, because the chip finds the earliest entries soonest.
        CSI | csi.SGR: select_rendition,
        CSI | csi.CUP: cursor.cursor_position,
        CSI | csi.EL: editing.erase_line,
        G0 | ord("B"): modes.choose_g0,
        # The cursor
        CSI | csi.CUU: cursor.cursor_up,
        CSI | csi.CUD: cursor.cursor_down,
        CSI | csi.VPR: cursor.cursor_row_forward,
        CSI | csi.CUF: cursor.cursor_right,
        CSI | csi.HPR: cursor.cursor_right,
        CSI | csi.CUB: cursor.cursor_left,
        CSI | csi.CNL: cursor.cursor_next_line,
        CSI | csi.CPL: cursor.cursor_previous_line,
        CSI | csi.CHA: cursor.cursor_column,
        CSI | csi.HPA: cursor.cursor_column,
        CSI | csi.VPA: cursor.cursor_row,
        CSI | csi.HVP: cursor.cursor_position,
        ord("D"): cursor.index,
        ord("E"): cursor.next_line,
        ord("M"): cursor.reverse_index,
        ord("7"): cursor.save_cursor,
        ord("8"): cursor.restore_cursor,
        CSI | ord("s"): cursor.save_cursor,
        CSI | ord("u"): cursor.restore_cursor,
        # Tabs and margins
        ord("H"): cursor.set_tab,
        CSI | csi.TBC: cursor.clear_tabs,
        CSI | csi.CHT: cursor.tab_forward,
        CSI | csi.CBT: cursor.tab_backward,
        CSI | ord("r"): cursor.set_margins,
        # Editing
        CSI | csi.ED: editing.erase_display,
        CSI | csi.ECH: editing.erase_characters,
        CSI | csi.ICH: editing.insert_characters,
        CSI | csi.DCH: editing.delete_characters,
        CSI | csi.IL: editing.insert_lines,
        CSI | csi.DL: editing.delete_lines,
        CSI | csi.SU: editing.scroll_up,
        CSI | csi.SD: editing.scroll_down,
        HASH | ord("3"): editing.row_size,
        HASH | ord("4"): editing.row_size,
        HASH | ord("5"): editing.row_size,
        HASH | ord("6"): editing.row_size,
        HASH | ord("8"): editing.alignment_pattern,
        # Characters
        CSI | csi.REP: characters.repeat_character,
        ord("N"): characters.single_shift,
        ord("O"): characters.single_shift,
        G0 | ord("A"): modes.choose_g0,
        G0 | ord("0"): modes.choose_g0,
        G0 | ord("1"): modes.choose_g0,
        G0 | ord("2"): modes.choose_g0,
        G1 | ord("A"): modes.choose_g1,
        G1 | ord("B"): modes.choose_g1,
        G1 | ord("0"): modes.choose_g1,
        G1 | ord("1"): modes.choose_g1,
        G1 | ord("2"): modes.choose_g1,
        # Modes and resets
        CSI | csi.SM: modes.set_mode,
        CSI | csi.RM: modes.reset_mode,
        PRIVATE | csi.SM: modes.set_private_mode,
        PRIVATE | csi.RM: modes.reset_private_mode,
        ord("="): modes.application_keypad,
        ord(">"): modes.numeric_keypad,
        ord("<"): modes.leave_vt52,
        (CSI | ord("!")) << 8 | ord("p"): modes.soft_reset,
        ord("c"): modes.reset,
        (CSI | codes.SPACE) << 8 | ord("q"): modes.set_cursor_shape,
        # Strings and the printer
        strings.OSC: strings.begin_string,
        strings.DCS: strings.begin_string,
        ord("X"): strings.begin_string,
        ord("^"): strings.begin_string,
        ord("_"): strings.begin_string,
        ord("\\"): strings.end_of_string,
        CSI | csi.MC: strings.media_copy,
        # Reports
        ord("Z"): reports.identify,
        CSI | csi.DA: reports.identify,
        (CSI | ord(">")) << 8 | csi.DA: reports.report_version,
        CSI | csi.DSR: reports.report_status,
        PRIVATE | csi.DSR: reports.report_printer,
        CSI | ord("x"): reports.report_parameters,
        CSI | ord("t"): reports.report_size,
        (CSI | ord("$")) << 8 | ord("p"): modes.report_mode,
        PRIVATE_REQUEST | ord("p"): modes.report_private_mode,
        strings.OSC << 8: string_queries.operating_system_command,
        strings.DCS << 8: string_queries.device_control,
        # VT52 mode
        VT52 | ord("A"): cursor.cursor_up,
        VT52 | ord("B"): cursor.cursor_down,
        VT52 | ord("C"): cursor.cursor_right,
        VT52 | ord("D"): cursor.cursor_left,
        VT52 | ord("F"): modes.vt52_graphics,
        VT52 | ord("G"): modes.vt52_ascii,
        VT52 | ord("H"): cursor.cursor_home,
        VT52 | ord("I"): cursor.reverse_index,
        VT52 | ord("J"): editing.erase_display,
        VT52 | ord("K"): editing.erase_line,
        VT52 | ord("W"): strings.media_copy,
        VT52 | ord("Y"): cursor.vt52_position,
        VT52 | ord("Z"): reports.identify,
        VT52 | ord("="): modes.application_keypad,
        VT52 | ord(">"): modes.numeric_keypad,
        VT52 | ord("<"): modes.leave_vt52,
    }


DIALECT = Vt100
