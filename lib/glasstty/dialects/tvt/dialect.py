"""The TVT's state, and where each byte from the host goes."""

from glasstty.core import codes
from glasstty.core.charsets import ASCII, span
from glasstty.core.hardware import HIGH, LOW, PULSE
from glasstty.core.screen import Screen
from glasstty.dialects.base import FEW_CONTROLS, Dialect
from glasstty.dialects.tvt import COLUMNS, ROWS, sequences
from glasstty.dialects.tvt.chart import Chart
from glasstty.dialects.tvt.clock import Clock
from glasstty.dialects.tvt.colours import POWER_ON_COLOURS
from glasstty.dialects.tvt.command import Command
from glasstty.dialects.tvt.keyboard import Keyboard
from glasstty.runtime import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings
    from glasstty.keys import Key

_CHART_PIECE = 80  # bytes; a chart's commands are text, so counting controls would miss them


class Tvt(Dialect):
    CONTROLS = sequences.CONTROLS
    COMMANDS = sequences.COMMANDS
    ECHOES_ITSELF = True
    HAS_CLOCKS = True
    CHARSET = " " * 0x20 + ASCII + " " * 0x21 + span(0xA0, 0x100)

    def __init__(self, settings: "Settings", hardware: "Hardware") -> None:
        super().__init__(settings, hardware)
        self.screen = Screen(ROWS, COLUMNS)
        self.command = Command(self)
        self.keyboard = Keyboard(self)
        self.idle_chart = Chart(self)  # becomes `chart` in the chart mode
        self.power_cycle()

    def power_cycle(self) -> None:
        """A cold start."""
        self.clock = Clock()
        self.upper_position = self.lower_position = 6
        self.keyboard.caps_lock = False
        for source in self.hardware.inputs:
            source.reset()
        self.warm_start()

    def warm_start(self) -> None:
        """Reset all but the clock and the positions of the frames."""
        screen = self.screen
        screen.clear()
        screen.row = screen.column = screen.top = 0
        screen.bottom = ROWS - 1
        screen.wrap = self.settings["wrap"]
        self.auto_lf: bool = self.settings["auto_lf"]
        self.auto_cr = True
        self.relative = False  # the origin mode
        self.saved = (0, 0, False)
        self.loopback = False
        self.colours = POWER_ON_COLOURS  # replaced, never changed in place: painters keep it
        self.text_shown = self.status_shown = self.commands_shown = self.cursor_shown = True
        self.cursor_blinks = True
        self.chart: Chart | None = None  # None in text mode
        self.command.state = 0
        self.keyboard.reset_modes()
        self.switch_scart(True)
        self.hardware.set("reset", PULSE)

    def feed(self, data: bytes) -> None:
        # Not the shared loop: loopback and the chart need the control codes as data too.
        if self.chart and len(data) > _CHART_PIECE:
            for at in range(0, len(data), _CHART_PIECE):
                Tvt.feed(self, data[at : at + _CHART_PIECE])
                if self.hardware.line.defers(data, at + _CHART_PIECE):
                    break
            return
        controls = self.CONTROLS
        command = self.command
        size = len(data)
        start = 0
        allowed = FEW_CONTROLS
        for stop in kernels.control_positions(data, False):
            if start < stop:
                if command.state:
                    start = command.read(data, start, stop)
                if start < stop:
                    if self.loopback:
                        self.hardware.line.send(data[start:stop])
                    if self.chart:
                        self.chart.read(data, start, stop)
                    else:
                        self.screen.write(data, start, stop)
            elif start > stop:
                continue
            if stop == size:
                return
            if not allowed:
                if self.hardware.line.defers(data, stop):
                    return
                allowed = FEW_CONTROLS
            allowed -= 1
            start = stop + 1
            code = data[stop]
            if self.chart and self.chart.read_control(code):
                start = self.read_more_colours(self.chart, data, start)
                continue
            if self.loopback and code != codes.ESC:
                self.hardware.line.send(data[stop:start])
            control = controls.get(code)
            if control:
                control(self)
            else:
                self.unknown()

    def read_more_colours(self, chart: Chart, data: bytes, start: int) -> int:
        """Hand on at one stroke the colours that come as control codes, and return their end."""
        end, size = start, len(data)
        if chart.target is chart.colours and not self.command.state:
            while end < size and codes.ESC != data[end] < codes.SPACE:
                end += 1
            if self.loopback and end > start:
                self.hardware.line.send(data[start:end])
            chart.read(data, start, end)
        return end

    def press(self, key: "Key") -> None:
        self.keyboard.press(key)

    def tick(self, elapsed: int) -> None:
        self.clock.tick(elapsed)
        if self.chart:
            self.chart.tick(elapsed)

    def is_between_sequences(self) -> bool:
        return not (self.command.state or (self.chart and self.chart.target))

    def beep(self) -> None:
        self.hardware.beep(1000, 100)

    def reject(self) -> None:
        """Answer an invalid command."""
        self.beep()
        self.refused()

    def switch_scart(self, on: bool) -> None:
        self.scart = on
        self.hardware.set("scart", HIGH if on else LOW)


DIALECT = Tvt
