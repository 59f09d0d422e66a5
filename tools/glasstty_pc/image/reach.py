"""Which functions and classes some others can lead to.

It goes by names, and errs towards use: `x.load()` leads to every `load`, and so does the string
"load". So the library must not put a name together for `getattr`.
"""

import ast
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Set

from glasstty_pc.image.scopes import names_of
from glasstty_pc.image.uses import Among, How, Piece, Use, pieces_of


class Program:
    """`sources` are by their modules' names."""

    def __init__(self, sources: Mapping[str, bytes]) -> None:
        self.pieces = [piece for name, text in sources.items() for piece in pieces_of(name, text)]
        self._named = defaultdict(list)
        for piece in self.pieces:
            self._named[piece.name].append(piece)
        self._imported = defaultdict(set)  # the origins of each module's names
        for module, text in sources.items():
            for node in names_of(text).imports:
                for alias in node.names:
                    self._imported[module, alias.asname or alias.name].add(
                        (node.module, alias.name)
                    )
        classes = [piece for piece in self.pieces if isinstance(piece.node, ast.ClassDef)]
        self._ancestors = {each: self._with_ancestors(each) for each in classes}
        self._family: dict[Piece, set[Piece]] = defaultdict(set)
        for line in self._ancestors.values():
            for each in line:
                self._family[each] |= line
        self.uses_now = {each: self._used(each, each.now) for each in self.pieces}
        self.uses_later = {each: self._used(each, each.later) for each in self.pieces}

    def reached(self, roots: Iterable[Piece], within: Set[Piece]) -> set[Piece]:
        """`roots`, and what they use as they run, and so on, as far as that is `within` a set."""
        found = set(roots)
        waiting = list(found)
        while waiting:
            new = (self.uses_now[waiting.pop()] & within) - found
            found |= new
            waiting += new
        return found

    def left_by(self, pieces: Iterable[Piece]) -> set[Piece]:
        """What can be called after they have run, by way of what they leave behind."""
        return set().union(*(self.uses_later[piece] for piece in pieces))

    def _used(self, user: Piece, uses: Iterable[Use]) -> set[Piece]:
        return {piece for use in uses for piece in self._meant(user, use)}

    def _meant(self, user: Piece, use: Use) -> Iterator[Piece]:
        if use.among is Among.MODULE:
            named = self._globals(user.module, use.name)
        elif use.among is Among.ALL or not user.owner:
            named = self._named.get(use.name, [])
        elif use.among is Among.FAMILY:
            named = self._methods(use.name, self._family[user.owner])
        else:  # on the chip `super()` looks only among the class's own bases
            named = self._methods(use.name, self._ancestors[user.owner] - {user.owner})
        for piece in named:
            yield piece
            if piece in self._ancestors and use.how is not How.MENTIONED:
                yield from self._methods("__init__", self._ancestors[piece])

    def _methods(self, name: str, classes: Container[Piece | None]) -> list[Piece]:
        return [piece for piece in self._named.get(name, ()) if piece.owner in classes]

    def _globals(self, module: str, name: str) -> list[Piece]:
        found = [each for each in self._methods(name, [None]) if each.module == module]
        for origin, original in self._imported.get((module, name), ()):
            anywhere = self._methods(original, [None])
            found += [each for each in anywhere if each.module == origin] or anywhere
        return found

    def _with_ancestors(self, kind: Piece) -> set[Piece]:
        line, waiting = {kind}, [kind]
        while waiting:
            child = waiting.pop()
            for base in getattr(child.node, "bases", ()):
                name = ast.unparse(base).rpartition(".")[2]
                named = self._globals(child.module, name) if isinstance(base, ast.Name) else []
                named = named or self._named.get(name, [])
                new = {each for each in named if isinstance(each.node, ast.ClassDef)} - line
                line |= new
                waiting += new
        return line
