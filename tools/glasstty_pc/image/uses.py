"""Cuts a module into its functions and classes, and notes the names that each of them uses."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from glasstty_pc.image.scopes import Names, names_of

Definition = ast.FunctionDef | ast.ClassDef
_RUNS_LATER = Definition | ast.Lambda | ast.GeneratorExp


class Among(Enum):
    """Where the thing that a name stands for can be."""

    MODULE = auto()  # or imported into it
    BASES = auto()  # of the method's class
    FAMILY = auto()  # those, and the classes that are made from it
    ALL = auto()


class How(Enum):
    CALLED = auto()
    HANDED_ON = auto()  # so it may be called at any later time
    MENTIONED = auto()  # as a base, in an import, or for an attribute of its own


class Use(NamedTuple):
    name: str
    among: Among
    how: How


@dataclass(eq=False)
class Piece:
    """A module's top level, or a function, a class or a method that is defined there."""

    module: str
    node: ast.Module | Definition
    owner: "Piece | None" = None  # a method's class
    now: set[Use] = field(default_factory=set)  # as it runs
    later: set[Use] = field(default_factory=set)  # by what it leaves behind

    @property
    def name(self) -> str:
        return getattr(self.node, "name", "")

    @property
    def full_name(self) -> str:
        return f"{self.owner.name}.{self.name}" if self.owner else self.name


@cache
def pieces_of(module: str, source: bytes) -> list[Piece]:
    """The top level is the first. The bodies of its classes count as part of it."""
    names = names_of(source)
    top = Piece(module, names.tree)
    pieces = [top]

    def note(node: ast.AST, piece: Piece, uses: set[Use]) -> None:
        for use in _uses(node, names):
            (piece.later if use.how is How.HANDED_ON else uses).add(use)
        for child in _children(node):
            note(child, piece, piece.later if isinstance(node, _RUNS_LATER) else uses)

    def define(statements: list[ast.stmt], owner: Piece | None) -> None:
        for node in statements:
            if not isinstance(node, ast.FunctionDef if owner else Definition):
                note(node, top, top.now)
                continue
            pieces.append(piece := Piece(module, node, owner))
            for child in _children(node):
                if child not in node.body:
                    note(child, top, top.now)
            if isinstance(node, ast.ClassDef):
                define(node.body, piece)
                continue
            waits = any(isinstance(each, ast.Yield | ast.YieldFrom) for each in ast.walk(node))
            for child in node.body:
                note(child, piece, piece.later if waits else piece.now)

    define(names.tree.body, None)
    return pieces


def _children(node: ast.AST) -> Iterator[ast.AST]:
    """Without annotations, and without the branches that constants rule out."""
    skipped = [getattr(node, "annotation", None), getattr(node, "returns", None)]
    if isinstance(node, ast.If | ast.IfExp) and (is_true := _verdict(node.test)) is not None:
        branch = node.orelse if is_true else node.body
        skipped += branch if isinstance(branch, list) else [branch]
    return (child for child in ast.iter_child_nodes(node) if child not in skipped)


def _verdict(test: ast.expr) -> bool | None:
    match test:
        case ast.Constant(value=value):
            return bool(value)
        case ast.UnaryOp(op=ast.Not(), operand=operand) if _verdict(operand) is not None:
            return not _verdict(operand)
        case ast.BoolOp(op=ast.And(), values=values) if False in map(_verdict, values):
            return False
    return None


def _uses(node: ast.AST, names: Names) -> Iterator[Use]:
    match node:
        case ast.Constant(value=str(text)) if text.isidentifier():
            yield Use(text, Among.ALL, How.HANDED_ON)
        case ast.alias(name=name, asname=asname):
            yield Use(asname or name, Among.MODULE, How.MENTIONED)
        case ast.Name(id=name, ctx=ast.Load()):
            scope = names.scopes[node]
            if scope.is_class and name in scope.binders:
                yield Use(name, Among.ALL, _how(node, names))
            elif name == "cls":
                yield Use("__init__", Among.FAMILY, _how(node, names))
            else:
                yield Use(name, Among.MODULE, _how(node, names))
        case ast.Attribute(attr="__class__"):
            yield Use("__init__", Among.ALL, _how(node, names))
        case ast.Attribute(value=ast.Name(id=name), attr="__init__") if name[0].isupper():
            yield Use(name, Among.MODULE, How.CALLED)
        case ast.Attribute(value=value, attr=name, ctx=ast.Load()):
            yield Use(name, _among(value, name), _how(node, names))
        case ast.Call(func=ast.Call(func=ast.Name(id="type")) as kind):
            yield Use("__init__", _among(kind, "__init__"), How.CALLED)


def _among(value: ast.expr, name: str) -> Among:
    match value:
        case ast.Call(func=ast.Name(id="super")) if name == "__init__":
            return Among.BASES
        case ast.Call(func=ast.Name(id="type"), args=[ast.Name(id="self")]) if name == "__init__":
            return Among.FAMILY
    return Among.ALL


def _how(node: ast.expr, names: Names) -> How:
    match names.parents[node]:
        case ast.Call(func=func) if func is node:
            return How.CALLED
        case ast.Attribute() | ast.ClassDef(col_offset=0):  # an inner class is no piece
            return How.MENTIONED
    return How.HANDED_ON
