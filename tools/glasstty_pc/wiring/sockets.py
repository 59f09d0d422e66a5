"""The faces of sockets, as seen from the side that the plug goes in."""

from collections.abc import Iterable

from glasstty_pc.wiring.figure import FAINT, INK, Figure, Point, text_width

_SHELL = "#eaeef2"
_PITCH = 26


def face(name: str) -> Figure:
    """The socket, with a caption below it."""
    draw, caption = _FACES[name]
    socket = draw()
    width = max(socket.width, *map(text_width, caption))
    figure = Figure(width, socket.height + 6 + 16 * len(caption))
    figure.place(socket, (width - socket.width) / 2, 0)
    for index, line in enumerate(caption):
        figure.text((width / 2, socket.height + 14 + 16 * index), line, "middle", FAINT)
    return figure


def _mini_din() -> Figure:
    figure = Figure(104, 104)
    figure.circle((52, 52), 51, _SHELL)
    figure.box((46, 18), (58, 46), INK)  # the slot for the plug's plastic key
    for numbers, spread, y in (((6, 5), 23, 28), ((4, 3), 34, 56), ((2, 1), 15, 82)):
        _holes(figure, numbers, (52 - spread, y), 2 * spread)
    return figure


def _vga() -> Figure:
    figure = _d_shell(190, 92)
    _holes(figure, range(5, 0, -1), (40, 20))
    _holes(figure, range(10, 5, -1), (40 + _PITCH / 2, 46))
    _holes(figure, range(15, 10, -1), (40, 72))
    return figure


def _de9() -> Figure:
    figure = _d_shell(168, 66)
    _holes(figure, range(5, 0, -1), (32, 20))
    _holes(figure, range(9, 5, -1), (32 + _PITCH / 2, 46))
    return figure


def _scart() -> Figure:
    figure = Figure(320, 68)
    figure.line((0, 0), (320, 0), (320, 68), (32, 68), (32, 36), fill=_SHELL)
    _holes(figure, range(20, 0, -2), (52, 20))
    _holes(figure, range(19, 0, -2), (52 + _PITCH / 2, 48))
    figure.text((26, 54), "21", "end", size=11)
    return figure


def _d_shell(width: int, height: int) -> Figure:
    figure = Figure(width, height)
    figure.line((0, 0), (width, 0), (width - 16, height), (16, height), fill=_SHELL)
    return figure


def _holes(figure: Figure, numbers: Iterable[int], first: Point, pitch: float = _PITCH) -> None:
    x, y = first
    for index, number in enumerate(numbers):
        figure.circle((x + index * pitch, y), 10)
        figure.text((x + index * pitch, y), str(number), "middle", size=11)


_FRONT = ("The socket from the front.", "Its solder side is the mirror image.")
_FACES = {
    "mini_din": (_mini_din, _FRONT),
    "vga": (_vga, _FRONT),
    "de9": (_de9, _FRONT),
    "scart": (_scart, ("A socket from the front, or the plug's solder side.", "21 is the shell.")),
}
