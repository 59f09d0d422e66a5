"""Inserting, deleting and erasing."""

from glasstty.core.codes import HIGH_BIT, SPACE
from glasstty.dialects.tvi925 import COLUMNS, FULL, HALF, LOOKS_AT, ROWS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.tvi925.dialect import Tvi925


def insert_character(tvi: "Tvi925") -> None:
    screen = tvi.screen
    screen.open_cells(1)
    screen.erase(screen.column, screen.column + 1)


def delete_character(tvi: "Tvi925") -> None:
    tvi.screen.close_cell()


def insert_line(tvi: "Tvi925") -> None:
    _move_rows(tvi, -1)


def delete_line(tvi: "Tvi925") -> None:
    _move_rows(tvi, 1)


def _move_rows(tvi: "Tvi925", count: int) -> None:
    screen = tvi.screen
    if not screen.protects:
        screen.rotate(screen.row, count)
        screen.column = 0


def erase_to_end_of_line(tvi: "Tvi925") -> None:
    tvi.screen.erase(tvi.screen.column, tvi.screen.field_end())


def erase_to_end_of_page(tvi: "Tvi925") -> None:
    tvi.screen.erase_to_end()


def clear_unprotected(tvi: "Tvi925") -> None:
    screen = tvi.screen
    screen.row = screen.column = screen.looks = 0
    screen.erase_to_end()


def clear_all(tvi: "Tvi925") -> None:
    tvi.screen.protects, tvi.screen.colours = False, FULL
    clear_unprotected(tvi)


def clear_to_half_intensity(tvi: "Tvi925") -> None:
    screen = tvi.screen
    screen.protects = False
    screen.row = screen.column = screen.looks = 0
    line = screen.lines[0]
    for at in range(COLUMNS):
        line[at], line[COLUMNS + at], line[LOOKS_AT + at] = SPACE | HIGH_BIT, HALF, 0
    for row in range(1, ROWS):
        screen.lines[row][:] = line
