"""What the main loop needs of a keyboard, a keypad or a switch."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.keys import Key


class Input:
    """A source of keys. This one hands out whatever is appended to `queue`.

    On MicroPython one that has `take_back(key)` gets each key that nothing refers to any more.
    One that has `light_scroll_lock(is_on)` is told when the screen is held.
    """

    menu_chord = ""  # in words, the keys that open the menu from here, if any do

    def __init__(self) -> None:
        self.queue: list[Key] = []

    def poll(self, elapsed: int) -> "Key | None":
        """The next event, without waiting. `elapsed` is the milliseconds since the last poll."""
        return self.queue.pop(0) if self.queue else None

    def reset(self) -> None:
        """Reset the device, as a terminal does at a cold start."""
