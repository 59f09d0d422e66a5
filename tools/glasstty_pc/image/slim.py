"""Takes out of a module what would only use heap on the chip. Line numbers stay as they are."""

import ast
import re
from functools import cache

_PRIVATE_CONSTANT = re.compile(r"_[A-Z][A-Z0-9_]*")


@cache
def slimmed(source: bytes) -> bytes:
    """`source` without its typing imports, and with its private integers marked as `const`.

    The compiler folds a private `const` into the code, so it needs no name and no look-up.
    """
    lines = source.split(b"\n")
    folded: set[str] = set()
    for node in ast.parse(source).body:
        first, last = node.lineno - 1, node.end_lineno or node.lineno
        if isinstance(node, ast.If) and _name(node.test) == "TYPE_CHECKING" and not node.orelse:
            lines[first:last] = [b""] * (last - first)
        elif isinstance(node, ast.Assign) and len(node.targets) == 1 and last == node.lineno:
            name, value, line = _name(node.targets[0]), node.value, lines[first]
            if _PRIVATE_CONSTANT.fullmatch(name) and _is_integer(value, folded):
                folded.add(name)
                lines[first] = b"%s = const(%s)" % (
                    name.encode(),
                    line[value.col_offset : value.end_col_offset],
                )
    if sum(b"TYPE_CHECKING" in line for line in lines) == 1:
        lines = [b"" if line == b"TYPE_CHECKING = False" else line for line in lines]
    return b"\n".join(lines)


def _name(node: ast.expr) -> str:
    return node.id if isinstance(node, ast.Name) else ""


def _is_integer(node: ast.expr, folded: set[str]) -> bool:
    if isinstance(node, ast.BinOp) and not isinstance(node.op, ast.Div | ast.Pow):
        return _is_integer(node.left, folded) and _is_integer(node.right, folded)
    return _name(node) in folded or (isinstance(node, ast.Constant) and type(node.value) is int)
