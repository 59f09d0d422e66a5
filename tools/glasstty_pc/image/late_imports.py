"""Keeps the names of the drivers that a board does not use from becoming qstrs.

An import statement makes one of its module's name as the code loads, even if it never runs. The
parts name every driver, so their functions import by a string, which goes when they are unloaded.
"""

import ast
from collections.abc import Iterator, Mapping

from glasstty_pc.image.inline import Edit, edited
from glasstty_pc.image.join import module_name
from glasstty_pc.image.scopes import names_of

_UNLOADED = ("glasstty/boot/", "glasstty/parts/")


def importing_by_strings(sources: Mapping[str, bytes], python: str) -> dict[str, bytes]:
    """`sources` are by their paths. No line moves."""
    modules = {module_name(path, python): source for path, source in sources.items()}
    return {
        path: edited(source, list(_edits(source, modules)))
        if path.startswith(_UNLOADED)
        else source
        for path, source in sources.items()
    }


def _edits(source: bytes, modules: Mapping[str, bytes]) -> Iterator[Edit]:
    for node in names_of(source).imports:
        origin = "" if node.level or not node.col_offset else node.module or ""
        # Only the statement would load a module that is asked of its package.
        if origin in modules and not any(f"{origin}.{each.name}" in modules for each in node.names):
            yield node, "; ".join(_assignment(origin, each) for each in node.names)


def _assignment(origin: str, alias: ast.alias) -> str:
    return f"{alias.asname or alias.name} = __import__({origin!r}, None, None, [0]).{alias.name}"
