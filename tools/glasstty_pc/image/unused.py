"""Finds the modules that nothing imports any more, once their constants are written into the code.

However small, each would take a cluster of CIRCUITPY.
"""

import ast
from collections.abc import Iterable, Mapping

from glasstty_pc.image.join import module_name
from glasstty_pc.image.scopes import names_of
from glasstty_pc.image.units import origin_of


def unused(sources: Mapping[str, bytes], python: str, others: Iterable[bytes]) -> set[str]:
    """Paths among `sources`. One with a function or a class stays, as it may be loaded by name."""
    imported = set()
    for path, source in sources.items():
        name = module_name(path, python)
        package = name if path.endswith("/__init__.py") else name.rpartition(".")[0]
        for node in names_of(source).imports:
            origin = origin_of(package, node)
            imported |= {origin, *(f"{origin}.{alias.name}" for alias in node.names)}
    text = b"\n".join(others).decode()
    return {
        path
        for path, source in sources.items()
        if not path.endswith("/__init__.py")
        and (name := module_name(path, python)) not in imported
        and name.rpartition(".")[2] not in text
        and not _defines_code(source)
    }


def _defines_code(source: bytes) -> bool:
    return any(
        isinstance(node, ast.FunctionDef | ast.ClassDef) for node in names_of(source).parents
    )
