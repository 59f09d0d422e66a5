"""Lets the library's compiled modules share a few hundred short names, such as `_17`.

A runtime never frees a name that it has met, and its table of them doubles at 1270, in one block
for which a heap in use has no gap. Tracebacks keep their modules' names.

A name is left alone if the runtimes have it built in, if a board file may use it, or if it stands
anywhere as a string or a keyword. So the library must not put a name together for `getattr`.
"""

import ast
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from glasstty_pc.image.name_table import names_in, renamed
from glasstty_pc.image.scopes import Names, names_of

BUILT_IN = Path(__file__).with_name("built_in_names.txt")
OFFERED = ("glasstty.parts", "glasstty.errors", "glasstty.keys")


@dataclass
class _Uses:
    """How a module's source uses names."""

    defined: set[str] = field(default_factory=set)
    spelled: set[str] = field(default_factory=set)  # as a string or a keyword
    mentioned: set[str] = field(default_factory=set)
    planted: set[str] = field(default_factory=set)  # in an object of some other module's class
    only_local: set[str] = field(default_factory=set)  # variables, whose names are not compiled
    at_top: set[str] = field(default_factory=set)
    # By the names of its classes.
    members: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    bases: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))


def shortened(
    modules: Mapping[str, tuple[bytes, bytes]], others: Iterable[bytes]
) -> dict[str, bytes]:
    """The .mpy files of `modules`, which has each one's source and .mpy file by its dotted name.

    `others` are the sources of all else that runs beside them.
    """
    uses = {module: _uses(source) for module, (source, _) in modules.items()}
    free = {name for each in uses.values() for name in each.defined if name[:2] != "__"}
    free -= set(BUILT_IN.read_text().split())
    for module, each in uses.items():
        free -= each.spelled | set(module.split("."))
        if module.startswith(OFFERED):
            free -= {name for name in each.defined - each.only_local if name[0] != "_"}
    for source in others:
        free -= _uses(source).mentioned | _uses(source).spelled
    # A traceback tells a name by its module, so no two of a module's may share.
    groups = [set(names_in(code)) for _, code in modules.values()]
    planted = {name for each in uses.values() for name in each.planted}
    groups += [planted | names for names in _in_one_object(list(uses.values()))]
    short = _short_names([group & free for group in groups])
    return {module: renamed(code, short) for module, (_, code) in modules.items()}


def _in_one_object(modules: list[_Uses]) -> Iterator[set[str]]:
    """The names of each module, and of each class with all that has the name of a base of its."""
    members: dict[str, set[str]] = defaultdict(set)
    bases: dict[str, set[str]] = defaultdict(set)
    for module in modules:
        for name in module.members:
            members[name] |= module.members[name]
            bases[name] |= module.bases[name]
    for module in modules:
        yield module.at_top
        for name, own in module.members.items():
            line = set(module.bases[name])
            while further := {base for each in line for base in bases[each]} - line:
                line |= further
            yield own.union(*(members[base] for base in line))


def _short_names(groups: list[set[str]]) -> dict[str, str]:
    """Few, but enough to keep apart the names within each group."""
    places = defaultdict(list)
    for place, group in enumerate(groups):
        for name in group:
            places[name].append(place)
    used = [0] * len(groups)  # a bit for each number
    short = {}
    for name in sorted(places, key=lambda name: (-len(places[name]), name)):
        taken = 0
        for place in places[name]:
            taken |= used[place]
        lowest_free = ~taken & taken + 1
        for place in places[name]:
            used[place] |= lowest_free
        short[name] = f"_{lowest_free.bit_length()}"
    return short


@cache
def _uses(source: bytes) -> _Uses:
    uses = _Uses()
    aliases = {}
    for node in ast.walk(ast.parse(source)):
        for annotation in ("annotation", "returns"):  # which the compiler leaves out
            if getattr(node, annotation, None):
                getattr(node, annotation).value = None
        if isinstance(node, ast.ClassDef):
            uses.defined.add(node.name)
            uses.bases[node.name] |= {ast.unparse(base).rpartition(".")[2] for base in node.bases}
        elif isinstance(node, ast.alias):
            aliases[node.asname] = node.name
            uses.mentioned.add(node.name)
        elif isinstance(node, ast.FunctionDef):
            uses.defined.add(node.name)
        elif isinstance(node, ast.arg):
            uses.defined.add(node.arg)
        elif isinstance(node, ast.Name | ast.Attribute):
            name = node.id if isinstance(node, ast.Name) else node.attr
            (uses.defined if isinstance(node.ctx, ast.Store) else uses.mentioned).add(name)
        elif isinstance(node, ast.keyword) and node.arg:
            uses.spelled.add(node.arg)
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            uses.spelled.add(node.value)
    for bases in uses.bases.values():
        bases |= {aliases.get(base, base) for base in bases}
    uses.mentioned |= uses.defined
    _note_homes(names_of(source), uses)
    return uses


def _note_homes(names: Names, uses: _Uses) -> None:
    """Which objects the module puts each name in."""
    uses.at_top = set(names.top.binders) | names.rebound
    for kind, scope in names.class_scopes.items():
        uses.members[kind.name] |= scope.binders.keys()
    for node in names.attributes:
        if isinstance(node.ctx, ast.Store):
            home: ast.AST | None = node if ast.unparse(node.value) == "self" else None
            while home and not isinstance(home, ast.ClassDef):
                home = names.parents.get(home)
            kept_in = uses.members[home.name] if isinstance(home, ast.ClassDef) else uses.planted
            kept_in.add(node.attr)
    for members in uses.members.values():
        if "__getattr__" in members:  # it may stand in for any object, whose names it must not hide
            uses.planted |= members
    parameters = {node.arg for node in names.parents if isinstance(node, ast.arg)}
    uses.only_local = uses.defined.difference(
        uses.at_top, uses.planted, parameters, *uses.members.values()
    )
