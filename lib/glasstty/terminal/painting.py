"""Keeps the panel up to date in short slices: with a notice, an overlay or the dialect."""

from glasstty.core.clock import TICKS_MASK
from glasstty.core.faults import PANEL
from glasstty.core.panel import MANY_PATCHES
from glasstty.paint.painter import BLINK_STEP, BLINK_STEPS
from glasstty.runtime import HAS_VIPER
from glasstty.terminal.mending import ROUND, Mending
from glasstty.terminal.notices import NOTICE_TIME, Notices

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from glasstty.core.faults import Faults
    from glasstty.core.hardware import Hardware
    from glasstty.paint.painter import Painter
    from glasstty.terminal.overlay import Overlay

_SLICES = 6  # in a step, unless the link is behind or the picture can wait
_LONG_STEP = 20  # milliseconds; a row in eighty colours takes four times that
_REST = 1000  # milliseconds between two tries, while the heap is short
_JUST_NOW = 1 << 29  # lasts for 30 steps of the blink


class Painting:
    def __init__(
        self, painter: "Painter", hardware: "Hardware", faults: "Faults", clock: "Callable[[], int]"
    ) -> None:
        self.is_stale = True
        self.is_urgent = True  # the latest change came of a byte or a key, and not of the clock
        self.painter = painter
        self._shown: Painter | Overlay = painter
        self._hardware = hardware
        self._faults = faults
        self._clock = clock
        self._notices = Notices(hardware)
        self._mending = Mending(hardware.panel)
        self._blink_time = 0
        self._failed = 0  # for want of heap, unless 0; each step of the blink halves it
        self._slices: Iterator[bool | None] | None = None  # of the painting under way
        self._may_mend = False  # after it
        self._steps = self._paintings()

    def tick(self, elapsed: int) -> None:
        before, notices = self._blink_time, self._notices
        self._blink_time = (before + elapsed) % (BLINK_STEP * BLINK_STEPS)
        steps = (before % BLINK_STEP + elapsed) // BLINK_STEP
        if steps:
            self.is_stale = True
            self.is_urgent = False
            self._failed >>= 1
            self._mending.add_round()
            notices.watch_losses(steps * BLINK_STEP)
        if notices.time_left > 0:
            notices.time_left -= elapsed
            if notices.time_left <= 0:
                self._start_afresh()

    def show(self, overlay: "Overlay | None") -> None:
        """Paint `overlay` from now on, or with None the dialect."""
        self._shown = overlay or self.painter
        if overlay or self._notices.time_left <= 0:  # or the notice's end sees to it
            self._start_afresh()

    def is_done(self) -> bool:
        """Whether the panel has been handed all that it should show."""
        return not self._slices and (not self.is_stale or self._notices.time_left > 0)

    def go_on(self, is_link_behind: bool) -> bool:
        """Paint a few slices. True if there may be more to do at once."""
        if not (self.is_stale or self._slices or self._hardware.notices):
            return False
        if is_link_behind:
            self._mending.put_off()
        start = self._clock()
        try:
            for done in range(_SLICES if self.is_urgent and not is_link_behind else 1):
                if not (self._slices or self._begin()):
                    return done > 0
                if next(self._steps):
                    return False
                if (self._clock() - start) & TICKS_MASK > _LONG_STEP:
                    break
        except MemoryError:  # past the memory plan, as a part of the user's own may take it
            self._start_afresh(True)
        except Exception as error:
            self._slices, self._steps = None, self._paintings()
            self._faults.report(self._hardware.panel, PANEL, error)
            if not self._hardware.notices:
                self._notices.time_left = NOTICE_TIME  # rest for that long, then start afresh
        return True

    def _start_afresh(self, has_run_out: bool = False) -> None:
        """Where the heap runs out, it tries again at once, and then after each rest."""
        painter, notices = self.painter, self._notices
        self.is_stale, self._may_mend, self._slices = True, False, None
        notices.time_left = _REST
        if has_run_out:
            # They may be what cuts the heap up. MicroPython's take none, and need none to leave.
            if not HAS_VIPER and painter.panel.patches:
                painter.panel.patches.clear()  # type: ignore[attr-defined]
            was_short, self._failed = self._failed, _JUST_NOW
            if was_short:
                return
            print("glasstty: out of memory while painting")
        try:
            self._steps = self._paintings()
            painter.glyphs.use(painter.make_glyph)
            self._shown.forget()
            self._slices = painter.paint_black()
            notices.time_left = 0
        except MemoryError:
            self._start_afresh(True)

    def _begin(self) -> bool:
        """Choose the next painting, if one is due."""
        if self._notices.time_left > 0:
            return False
        self._may_mend = not self._hardware.notices
        if self._hardware.notices:
            self._slices = self.painter.paint_notice(self._notices.take())
        elif self.is_stale:
            self.is_stale = False
            self._slices = self._shown.paint(self._blink_time // BLINK_STEP)
        return self._slices is not None

    def _paintings(self) -> "Iterator[bool]":
        """Paints each `_slices` and sends it. Yields True where it waits for the panel.

        It never ends, as that would cost an exception, and a new one would be garbage.
        """
        panel, mending = self._hardware.panel, self._mending
        while True:
            can_wait = self._may_mend and not self.is_urgent
            has_drawn = False
            for is_over in self._slices or ():
                if is_over:
                    break
                has_drawn = True
                yield False
                if not can_wait:
                    panel.keep_sending()
                while len(panel.patches) > MANY_PATCHES:
                    yield not panel.flush()
            if self._may_mend and mending.due():
                if can_wait:
                    yield False
                # A painting with work of its own takes on only a mend that is overdue.
                if mending.due() > (ROUND if has_drawn or self.is_stale else 0):
                    mending.mend(self._shown)
                self.is_stale = self.is_stale or mending.due() > 0
            # One that a byte or a key has overtaken leaves its flush to the next.
            while not ((can_wait and self.is_urgent) or panel.flush()):
                yield True
            self._slices = None
            yield False
