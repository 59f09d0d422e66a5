"""Displays, which without displayio only our own drivers can show."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.panels import Panel
    from glasstty.parts.displays import Display


def open_panel(part: "Display") -> "Panel":
    return part.own_panel()
