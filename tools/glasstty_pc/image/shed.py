"""Rids the modules that stay loaded of the functions that the running terminal cannot call.

Those that nothing uses on this runtime are left out. For those that only start-up uses, a module
gets a generator `_shedding` at its end, which boot/unloading.py steps: it drops some before the
dialect loads, and the rest when start-up ends. No line moves.
"""

import ast
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from glasstty_pc.image.join import module_name
from glasstty_pc.image.reach import Program
from glasstty_pc.image.scopes import names_of
from glasstty_pc.image.uses import Piece


def _packages(names: str) -> tuple[str, ...]:
    return tuple(f"glasstty.{name}." for name in names.split())


# Unloaded whole. Only what they have handed on can run afterwards.
_FOR_START_UP = _packages("boot parts drivers.panels.setup")
_GUESTS = _packages("menu settings drivers.inputs.contact drivers.panels.scan")  # not worth it
# A board file may use any of their names at any time, and start-up ends with the last.
_ALWAYS_IN_USE = _packages("errors keys parts.own parts.states runtime.heap")
_LAUNCH = _packages("boot.launch boot.unloading")  # they run between the two stages
_MAIN_LOOP = ("glasstty.supervise", "run")
_STARTS_UP = {("glasstty.supervise", "_Run.start"), ("glasstty.boot.startup", "start")}
_STARTER = "starter"  # a part's method, whose result `Launch` calls
_PLAIN_DECORATORS = {"classmethod", "property", "micropython.native", "micropython.viper"}
_GENERATOR = "_shedding"


def shedding(
    sources: Mapping[str, bytes], python: str, others: Iterable[bytes]
) -> dict[str, bytes]:
    """`sources` are by their paths. `others` run beside them as they are, at any time."""
    names = {path: module_name(path, python) for path in sources}
    library = {names[path]: source for path, source in sources.items()}
    stages = _Stages(library, {f"#{place}": source for place, source in enumerate(others)})
    pieces = defaultdict(list)
    for piece in stages.pieces:
        if piece.name and not _is_in(piece, _FOR_START_UP):
            pieces[piece.module].append(piece)
    return {path: _shed(source, pieces[names[path]], stages) for path, source in sources.items()}


class _Stages:
    """What may be used `ever`, `at_launch` or later, and `at_last`, when start-up is over."""

    def __init__(self, library: Mapping[str, bytes], others: Mapping[str, bytes]) -> None:
        self._program = program = Program({**library, **others})
        self.pieces = program.pieces
        every = set(self.pieces)
        self._others = {each for each in every if each.module in others}
        always = self._others | set(filter(_is_always_in_use, every))
        self._start_up = {each for each in every if _is_in(each, _FOR_START_UP)} - always
        self._callable = {each for each in every if (each.module, each.full_name) not in _STARTS_UP}
        tops = {each for each in every if not each.name}

        self.ever = program.reached(always | self._start_up | tops, every)
        while left := program.left_by(self.ever) - self.ever:
            self.ever = program.reached(self.ever | left, every)
        always |= self._for_loading(tops - self._start_up)
        self.at_last = self._after(always, {each for each in self.ever if each.name != _STARTER})
        self.at_launch = self._after(
            always | {each for each in every if _is_in(each, _LAUNCH)}, self.ever
        )

    def _for_loading(self, tops: set[Piece]) -> set[Piece]:
        """What modules use of one another as they load, which they may do at any time."""
        by_module = defaultdict(set)
        for piece in self.pieces:
            by_module[piece.module].add(piece)
        used: set[Piece] = set()
        for top in tops:
            inside = self._program.reached([top], by_module[top.module])
            used |= set().union(*map(self._program.uses_now.__getitem__, inside)) - inside
        return (used & self._callable) - self._start_up

    def _after(self, roots: set[Piece], past: set[Piece]) -> set[Piece]:
        """Only start-up's own leavings, and the code of others, can lead back into its packages."""
        program, library = self._program, self._callable - self._start_up
        outsiders = self._others | (program.left_by(past & self._start_up) & self._callable)
        found = (
            roots | program.reached(outsiders, self._callable) | (program.left_by(past) & library)
        )
        return program.reached(found, library)


def _is_in(piece: Piece, packages: tuple[str, ...]) -> bool:
    return f"{piece.module}.".startswith(packages)


def _is_always_in_use(piece: Piece) -> bool:
    is_special = piece.name.startswith("__") and piece.name != "__init__"
    decorators = set(map(ast.unparse, getattr(piece.node, "decorator_list", ())))
    return (
        _is_in(piece, _ALWAYS_IN_USE)
        or (piece.module, piece.name) == _MAIN_LOOP
        or is_special
        or not decorators <= _PLAIN_DECORATORS
    )


def _shed(source: bytes, pieces: list[Piece], stages: _Stages) -> bytes:
    lines = source.split(b"\n")
    for piece in pieces:
        if piece not in stages.ever and (not piece.owner or piece.owner in stages.ever):
            _blank(lines, piece.node)
    binders = names_of(source).top.binders
    counts = Counter(piece.full_name for piece in pieces)
    spent = [
        piece
        for piece in pieces
        if {piece, piece.owner or piece} <= stages.ever
        and piece not in stages.at_last
        and counts[piece.full_name] == len(binders[(piece.owner or piece).name]) == 1
        and not _is_in(piece, _GUESTS)
    ]
    functions = [piece for piece in spent if isinstance(piece.node, ast.FunctionDef)]
    early = [piece.full_name for piece in functions if piece not in stages.at_launch]
    late = [piece.full_name for piece in functions if piece in stages.at_launch]
    classes = [piece.name for piece in spent if piece not in functions]  # their objects keep them
    return b"\n".join(lines) + (_generator(early, late + classes) if functions else b"")


def _blank(lines: list[bytes], node: ast.AST) -> None:
    assert isinstance(node, ast.FunctionDef | ast.ClassDef)
    first, stop = (
        min(each.lineno for each in [node, *node.decorator_list]) - 1,
        node.end_lineno or 0,
    )
    lines[first:stop] = [b" " * node.col_offset + b"pass"] + [b""] * (stop - first - 1)


def _generator(early: list[str], late: list[str]) -> bytes:
    """`del` would leave a method in its class's table, where the collector finds it."""
    late = [*late, _GENERATOR]
    return f"""\
def {_GENERATOR}():
    global {", ".join(name for name in early + late if "." not in name)}
    {" = ".join([*early, "None"])}
    yield
    {" = ".join([*late, "None"])}
{_GENERATOR} = {_GENERATOR}()
""".encode()
