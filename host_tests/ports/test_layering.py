"""Only glasstty.ports knows which runtime it is on, and both ports offer the same."""

import ast
from functools import cache
from pathlib import Path

import pytest

import glasstty

LIBRARY = Path(glasstty.__file__).parent
PORTS = LIBRARY / "ports"
SHARED = [path for path in sorted(LIBRARY.rglob("*.py")) if PORTS not in path.parents]
ON_EVERY_RUNTIME = {"array", "binascii", "errno", "gc", "glasstty", "os", "struct", "sys", "re"}
FOR_TYPING = {"collections", "typing"}


@cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_bytes())))


def imports(path):
    for node in nodes(path):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def found(is_wrong):
    return [
        f"{path.relative_to(LIBRARY)}: {name}"
        for path in SHARED
        for name in imports(path)
        if is_wrong(path, name)
    ]


def test_shared_code_imports_no_module_of_one_runtime():
    allowed = ON_EVERY_RUNTIME | FOR_TYPING | {"glasstty_board"}
    assert found(lambda _, name: name.split(".")[0] not in allowed) == []


def test_shared_code_names_no_port():
    ports = tuple(f"glasstty.ports.{path.name}." for path in PORTS.glob("*python"))
    assert len(ports) == 3
    assert found(lambda _, name: name.startswith(ports) or name.endswith(".RUNTIME")) == []


def test_shared_code_does_not_ask_which_runtime_it_is_on():
    asking = {"sys.implementation", "sys.platform", "sys.version", "os.uname"}
    assert [
        path.name
        for path in SHARED
        for node in nodes(path)
        if isinstance(node, ast.Attribute) and ast.unparse(node) in asking
    ] == []


def test_dialects_and_painters_touch_no_hardware_and_no_clock():
    def is_wrong(path, name):
        is_pure = path.relative_to(LIBRARY).parts[0] in ("dialects", "paint", "menu")
        is_port = name.startswith("glasstty.ports.") and ".kernels" not in name
        return is_pure and (name.startswith("glasstty.rp2040") or (is_port and "HAS_" not in name))

    assert found(is_wrong) == []


def offered(path):
    """Each public name at a module's top level."""
    names = set()
    for node in ast.parse(path.read_bytes()).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.ImportFrom):
            names |= {alias.asname or alias.name for alias in node.names}
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names |= {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
    return names


@pytest.mark.parametrize("runtime", ["circuitpython", "micropython"])
def test_each_port_has_all_that_shared_code_asks_of_both(runtime):
    common = {path.stem for path in PORTS.glob("circuitpython/*.py")}
    common &= {path.stem for path in PORTS.glob("micropython/*.py")}
    common -= {"display", "storage"}  # whose flags say what else they have
    wanted = {
        (node.value.id, node.attr)
        for path in SHARED
        for node in nodes(path)
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name)
        if node.value.id in common and f"glasstty.ports.{node.value.id}" in set(imports(path))
        if not hasattr(dict, node.attr)  # of a variable with a module's name
    }
    assert ("system", "ticks_ms") in wanted
    has = {module: offered(PORTS / runtime / f"{module}.py") for module in common}
    assert {(module, name) for module, name in wanted if name not in has[module]} == set()
