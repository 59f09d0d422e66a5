"""Viebig TVT CBKD colour controller: 50x18 characters or a bar chart, between status frames."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.types import Setting

SMALLEST_PANEL = (300, 225)
HAS_TWIN = True
DEFAULTS = {"baud": 9600, "echo": True}
SETTINGS: "dict[str, Setting]" = {}

ROWS = 18
COLUMNS = 50
FRAME_POSITIONS = 16
