"""Key events, the same from any keyboard, a matrix or the simulator."""

SHIFT = 1
CTRL = 2
ALT = 4
CAPS_LOCK = 8  # the lock's state, already applied to letters
KEYPAD = 16  # the key is on the numeric keypad

# Every other key is named by the one character that it types.
NAMES = (
    "enter escape backspace tab delete insert home end page_up page_down up down left right "
    "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 caps_lock scroll_lock break menu "
    "soft_left soft_right call hang_up power mute sos hook ptt"
)

# With the eight combinations of Shift, Ctrl and Alt, these are a parallel keyboard's 0x80 to 0xFF.
FUNCTION_KEYS = "f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 insert end page_up page_down"
MENU_CHORD = "Ctrl+Alt+Esc"
KEYPAD_CHORD = "Hold * and #"
MENU_BUTTON = "Menu button"

ARROWS = {"up": b"A", "down": b"B", "right": b"C", "left": b"D"}
TYPED = {"enter": "\r", "escape": "\x1b", "backspace": "\b", "tab": "\t", "delete": "\x7f"}


class Key:
    """A key going down or up. A held keyboard key repeats as further presses."""

    def __init__(self, name: str, pressed: bool = True, modifiers: int = 0) -> None:
        self.name = name
        self.pressed = pressed
        self.modifiers = modifiers

    def character(self) -> str:
        """What the key types, control characters included; empty if it types nothing."""
        name = self.name
        if len(name) > 1:
            return TYPED.get(name, "")
        if self.modifiers & CTRL and (name == " " or "@" <= name <= "_" or "a" <= name <= "z"):
            return bytes((ord(name) & 0x1F,)).decode()
        return name

    def is_local(self) -> bool:
        """Whether it works the terminal and not the dialect: the menu, Scroll Lock or Break."""
        name = self.name
        return name in ("menu", "scroll_lock", "break") or (
            self.modifiers & (CTRL | ALT) == CTRL | ALT and name in ("escape", "backspace")
        )

    def is_menu_chord(self) -> bool:
        """Ctrl+Alt+Esc or a keypad's menu key, going down or up."""
        name = self.name
        return name == "menu" or (name == "escape" and self.modifiers & (CTRL | ALT) == CTRL | ALT)


def is_key_name(name: str) -> bool:
    return len(name) == 1 or name in NAMES.split()
