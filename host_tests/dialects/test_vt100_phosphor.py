"""The vt100's setting `phosphor`, on each kind of panel."""

from colorsys import rgb_to_hsv

import pytest

from glasstty.errors import UserError
from glasstty.settings.table import make_settings
from glasstty_pc.boards.canvas import BoardCanvas
from glasstty_pc.boards.loading import load_board
from glasstty_pc.virtual import VirtualTerminal
from support.desk import Desk

HUES = {"green": (110, 130), "amber": (30, 60)}  # degrees
BLACK = (0, 0, 0)


@pytest.fixture(params=[None, "pico_ili9341", "pico_vga", "pico_scart"])
def canvas(request):
    return request.param and BoardCanvas(load_board(request.param).board.panel)


def contrast(one, other):
    """WCAG 2's ratio."""

    def luminance(colour):
        levels = [((level / 255 + 0.055) / 1.055) ** 2.4 if level else 0 for level in colour]
        return 0.2126 * levels[0] + 0.7152 * levels[1] + 0.0722 * levels[2] + 0.05

    return max(luminance(one) / luminance(other), luminance(other) / luminance(one))


def colours_with(canvas, phosphor, renditions):
    """The ink and the paper of a cell in each."""
    terminal = VirtualTerminal("vt100", canvas, phosphor=phosphor)
    terminal.feed("".join(f"\x1b[0;{each}m▌" for each in renditions).encode())
    picture, layout = terminal.image(), terminal.terminal.hardware.panel.layout
    width, height = layout.cell_width, layout.height // 24
    left, top = (picture.width - layout.width) // 2, (picture.height - layout.height) // 2
    return [
        [
            picture.getpixel((left + at % 80 * width + x, top + at // 80 * height))
            for x in (0, width - 1)
        ]
        for at in range(len(renditions))
    ]


@pytest.mark.parametrize("phosphor", HUES)
def test_any_text_on_any_background_is_legible_and_of_one_hue(canvas, phosphor):
    pairs = [f"38;5;{ink};48;5;{paper}" for ink in range(16) for paper in range(16)]
    renditions = [pair + look for pair in pairs for look in ("", ";1", ";7")]
    least, most = HUES[phosphor]
    for rendition, shown in zip(
        renditions, colours_with(canvas, phosphor, renditions), strict=True
    ):
        assert BLACK in shown and contrast(*shown) >= 4, rendition
        assert least <= round(360 * rgb_to_hsv(*max(shown))[0]) <= most, rendition


@pytest.mark.parametrize("phosphor", HUES)
def test_bold_is_brighter_and_a_dialogs_focus_stands_out(canvas, phosphor):
    plain, bold, dialog, focus = colours_with(canvas, phosphor, ["0", "1", "30;47", "30;46"])
    assert contrast(*bold) > contrast(*plain) > 7
    assert contrast(dialog[1], focus[1]) > 1.5


@pytest.mark.parametrize("board", ["pico_composite", "pico_handset"])
def test_a_panel_of_one_colour_refuses_it(board):
    limits = load_board(board).limits
    limits.check(make_settings("vt100", grid="fit"), "")
    with pytest.raises(UserError, match=f"phosphor=amber needs a colour panel.*{board}"):
        limits.check(make_settings("vt100", grid="fit", phosphor="amber"), "")


def test_the_menu_offers_it_only_in_colour_and_is_legible_in_it():
    for board, offered in (("pico_composite", "white"), ("pico_vga", "white green amber")):
        desk = Desk(board, "dialect = vt100").open_menu()
        desk.choose("phosphor")
        assert desk.items() == offered.split()
    desk.choose("green", "Save")
    ink, paper = sorted(colour for _, colour in desk.open_menu().canvas.image().getcolors())[::-1]
    assert paper == BLACK and ink[1] > ink[0] and contrast(ink, paper) > 7
