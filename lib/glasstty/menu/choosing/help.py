"""Reads help.txt a line at a time. As code, its text would take over 3 KB of the menu's room."""

from glasstty.runtime import beside

HELP_PATH = beside(__file__, "help.txt")
LINE_LIMIT = 100  # bytes
NOWHERE = 0xFFFF  # past the end of the file


def find_help(items: "list[str]") -> "dict[str, int]":
    """Where each item's line starts. The menu works without the file too."""
    places = dict.fromkeys(items, NOWHERE)
    try:
        with open(HELP_PATH, "rb") as file:
            place = 0
            while line := file.read(LINE_LIMIT):  # `readline` would ask for each byte apart
                name = line[: max(0, line.find(b" |"))].decode()
                if name in places:
                    places[name] = place
                place = file.seek(place + (line.find(b"\n") + 1 or len(line)))
    except OSError:
        pass
    return places


def read_help(place: int) -> "list[str]":
    """The sentences of the line that starts there."""
    try:
        with open(HELP_PATH, "rb") as file:
            file.seek(place)
            return file.read(LINE_LIMIT).split(b"\n")[0].decode().strip().split(" | ")[1:]
    except OSError:
        return []
