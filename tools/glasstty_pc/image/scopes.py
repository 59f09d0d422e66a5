"""What each name in a module stands for, by Python's rules of scope."""

import ast
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

_FUNCTIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
_COMPREHENSIONS = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
_SCOPES = _FUNCTIONS | _COMPREHENSIONS | ast.ClassDef
_NOT_VISITED = ("annotation", "returns", "ctx")


@dataclass(eq=False)
class Scope:
    outer: "Scope | None" = None
    is_class: bool = False
    binders: dict[str, list[ast.AST]] = field(default_factory=lambda: defaultdict(list))

    def owner(self, name: str) -> "Scope | None":
        """The scope whose `name` is meant here; None for a built-in."""
        scope: Scope | None = self
        while scope and (name not in scope.binders or (scope.is_class and scope is not self)):
            scope = scope.outer
        return scope


class Names:
    """One module's names. Annotations do not count, because the chip's compiler skips them."""

    def __init__(self, source: bytes) -> None:
        self.tree = ast.parse(source)
        self.top = Scope()
        self.scopes: dict[ast.AST, Scope] = {}  # where each expression stands
        self.class_scopes: dict[ast.ClassDef, Scope] = {}
        self.parents: dict[ast.AST, ast.AST] = {}
        self.reads: list[ast.Name] = []
        self.imports: list[ast.ImportFrom] = []
        self.attributes: list[ast.Attribute] = []
        self.strings: set[str] = set()
        self.rebound: set[str] = set()  # from an inner scope
        self._visit(self.tree, self.top)

    def binder(self, name: str, scope: Scope) -> ast.AST | None:
        """The node that gives `name` its value, if there is just one."""
        owner = scope.owner(name)
        if owner and len(owner.binders[name]) == 1 and name not in self.rebound:
            return owner.binders[name][0]
        return None

    def _visit(self, node: ast.AST, scope: Scope) -> None:
        self._note(node, scope)
        inner = scope
        if isinstance(node, _SCOPES):
            inner = Scope(scope, isinstance(node, ast.ClassDef))
            if isinstance(node, ast.ClassDef):
                self.class_scopes[node] = inner
            if isinstance(node, _FUNCTIONS):
                for argument in ast.iter_child_nodes(node.args):
                    if isinstance(argument, ast.arg):
                        inner.binders[argument.arg].append(argument)
            scope = inner if isinstance(node, _COMPREHENSIONS) else scope
        for part in node._fields:
            value = None if part in _NOT_VISITED else getattr(node, part)
            for child in value if isinstance(value, list) else (value,):
                if isinstance(child, ast.AST):
                    self.parents[child] = node
                    self._visit(child, inner if part == "body" else scope)

    def _note(self, node: ast.AST, scope: Scope) -> None:
        match node:
            case ast.Name(ctx=ast.Load()):
                self.reads.append(node)
                self.scopes[node] = scope
            case ast.Name(id=name) | ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                scope.binders[name].append(node)
            case ast.ExceptHandler(name=str(name)):
                scope.binders[name].append(node)
            case ast.alias():
                scope.binders[node.asname or node.name.partition(".")[0]].append(node)
            case ast.Global() | ast.Nonlocal():
                self.rebound.update(node.names)
            case ast.NamedExpr():
                self.rebound.add(node.target.id)
            case ast.ImportFrom():
                self.imports.append(node)
            case ast.Attribute():
                self.attributes.append(node)
            case ast.Constant(value=str(text)):
                self.strings.add(text)


@cache
def names_of(source: bytes) -> Names:
    return Names(source)
