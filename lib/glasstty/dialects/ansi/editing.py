"""Erasing, inserting, deleting and scrolling. A count of 0 means 1."""

from glasstty.dialects.ansi import COLUMNS
from glasstty.dialects.ansi.strings import delete_line_or_play, music
from glasstty.dialects.csi import TO_END, TO_START, WHOLE
from glasstty.dialects.vt100.cells import copy_cells

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.ansi.dialect import Ansi


def clear_screen(ansi: "Ansi") -> None:
    ansi.screen.clear()
    ansi.screen.move_to(0, 0)


def erase_display(ansi: "Ansi", part: int) -> None:
    if part == TO_END:
        ansi.screen.erase_to_end()
    elif part == TO_START:
        ansi.screen.erase_to_start()
    elif part == WHOLE:
        clear_screen(ansi)
    else:
        ansi.refused()


def erase_line(ansi: "Ansi", part: int) -> None:
    column = ansi.screen.column
    if part > WHOLE:
        ansi.refused()
    else:
        ansi.screen.erase(0 if part else column, column + 1 if part == TO_START else COLUMNS)


def erase_characters(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    screen.erase(screen.column, min(screen.column + (count or 1), COLUMNS))


def insert_characters(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    line, stop = screen.lines[screen.row], min(screen.column + (count or 1), COLUMNS)
    copy_cells(line, stop, COLUMNS, COLUMNS, line, screen.column)
    screen.erase(screen.column, stop)


def delete_characters(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    line, count = screen.lines[screen.row], min(count or 1, COLUMNS - screen.column)
    copy_cells(line, screen.column, COLUMNS - count, COLUMNS, line, screen.column + count)
    screen.erase(COLUMNS - count, COLUMNS)


def repeat_character(ansi: "Ansi", count: int) -> None:
    ansi.screen.put(ansi.screen.last_code, count or 1)


def insert_lines(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    if screen.top <= screen.row <= screen.bottom:
        screen.scroll(screen.row, -(count or 1))


def delete_lines(ansi: "Ansi", count: int) -> None:
    """Without a number, this may also start music."""
    screen = ansi.screen
    if screen.top <= screen.row <= screen.bottom:
        if ansi.count:
            screen.scroll(screen.row, count or 1)
        else:
            delete_line_or_play(ansi)
    elif not ansi.count:
        music(ansi, 0)


def scroll_up(ansi: "Ansi", count: int) -> None:
    ansi.screen.scroll(ansi.screen.top, count or 1)


def scroll_down(ansi: "Ansi", count: int) -> None:
    ansi.screen.scroll(ansi.screen.top, -(count or 1))
