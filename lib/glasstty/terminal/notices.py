"""When a notice has the panel, and the notice that bytes were lost."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware

NOTICE_TIME = 4000  # milliseconds
_LOSS_REPORT_INTERVAL = 20000


class Notices:
    def __init__(self, hardware: "Hardware") -> None:
        self.time_left = 0  # while it is above 0, the panel is the notice's
        self._hardware = hardware
        self._losses = 0
        self._report_due = 0  # milliseconds until losses may be reported again

    def take(self) -> str:
        """Print those that wait, start their time on the panel, and return their text."""
        waiting = self._hardware.notices
        for notice in waiting:
            print("glasstty:", notice)
        self.time_left = NOTICE_TIME
        try:
            return "\n".join(waiting)
        finally:  # or with too little heap for them, they would keep the picture waiting
            waiting.clear()

    def watch_losses(self, elapsed: int) -> None:
        """Call it now and then, with the milliseconds since the last call."""
        self._report_due = max(0, self._report_due - elapsed)
        line = self._hardware.line
        overruns = line.link.overruns
        if not self._report_due and overruns + line.dropped != self._losses:
            self._losses = overruns + line.dropped
            self._report_due = _LOSS_REPORT_INTERVAL
            self._hardware.notify(
                "overload: %d receive overruns, %d replies dropped" % (overruns, line.dropped)
            )
