"""library.bin: the build's proof of its keys, and the loader on a real MicroPython."""

import struct
from binascii import crc32
from pathlib import Path

import pytest

from glasstty.errors import UserError
from glasstty_pc.boards.loading import shipped
from glasstty_pc.image import pack
from glasstty_pc.image.bytecode import compile_module
from glasstty_pc.image.inline import inlined
from glasstty_pc.image.link import linked
from glasstty_pc.image.pack import PACK, packed
from support import unix_micropython

FILES = {"lib/glasstty/keys.mpy": b"KEYS", "lib/glasstty/core/line.mpy": b"LINE"}
ENTRIES = {
    "/glasstty/keys.mpy": b"KEYS",
    "/glasstty/core/line.mpy": b"LINE",
    "/glasstty/": b"core keys.mpy",
    "/glasstty/core/": b"line.mpy",
}
MOUNT = """
import gc, os, sys
import loader
try:
    loader.prepare("library.bin")
except ValueError as error:
    sys.exit(str(error))
"""


def test_version_2_is_as_released():
    head = struct.pack("<2H4I", 2, 4, *(crc32(path.encode()) for path in ENTRIES))
    starts = struct.pack("<5I", 40, 44, 48, 61, 69)
    assert packed(FILES) == {PACK: head + starts + b"".join(ENTRIES.values())}


@pytest.mark.parametrize(
    ("path", "key"),
    [
        ("/glasstty/core/", b"abcd"),  # another entry's
        ("/glasstty/core/", b"cdef"),  # across two that come before it
        ("/glasstty/keys/", b"efgh"),  # an import first asks for a package
        ("/glasstty/keys/", b"defg"),
        ("/glasstty/core/__init__.mpy", b"abcd"),
        ("/glasstty/core/screen.mpy", b"bcde"),  # a module that the image lacks
    ],
)
def test_a_key_that_could_be_found_in_a_wrong_place_is_refused(monkeypatch, path, key):
    keys = {"/glasstty/keys.mpy": b"abcd", "/glasstty/core/line.mpy": b"efgh"}
    real = pack._key
    monkeypatch.setattr(pack, "_key", lambda each: keys.get(each) or real(each))
    assert PACK in packed(FILES)
    keys[path] = key
    with pytest.raises(UserError, match=f"would take {path} for /glasstty/"):
        packed(FILES)


def fault(folder, library, program):
    source = (shipped("firmware") / "micropython/loader.py").read_bytes()
    (folder / "loader.py").write_bytes(inlined({"loader.py": source}, "micropython")["loader.py"])
    (folder / PACK).write_bytes(library)
    stand_in = "import sys\nsys.modules['umachine'] = sys\n"  # the loader only names it
    return unix_micropython.fault(
        folder, f"{stand_in}{MOUNT}{program}\nprint('passed')", "", "", 200
    )


def library_of(**sources):
    files = {
        f"lib/glasstty/{name}.mpy": compile_module(name, text.encode(), "micropython")
        for name, text in sources.items()
    }
    return packed(linked(files))[PACK]


@unix_micropython.needed
def test_a_module_loads_where_the_heap_has_no_gap_of_its_size(tmp_path):
    large = "from glasstty.small import one\n"
    large += "".join(f"def f{n}(): return {' + '.join(['one()'] * 60)}\n" for n in range(24))
    library = library_of(__init__="", large=large, small="def one(): return 1")
    assert len(library) > 7000
    program = """
pieces = [None] * 200
try:
    for at in range(200):
        pieces[at] = bytearray(2000)
except MemoryError:
    for at in range(0, 200, 3):
        pieces[at] = None
gc.collect()
try:
    bytearray(6000)
    sys.exit("there is a gap")
except MemoryError:
    from glasstty.large import f23
assert f23() == 60
assert os.listdir("/_") == ["__init__.mpy", "large.mpy", "small.mpy"]
"""
    assert fault(tmp_path, library, program) == ""


@unix_micropython.needed
def test_modules_load_with_the_names_that_they_share_left_blank(tmp_path):
    names = [f"shared_{number}" for number in range(300)]
    users = {f"user{number}": f"own_é = {number}\n" for number in range(4)}
    sources = {name: text + " = ".join(names) + " = own_é" for name, text in users.items()}
    library = library_of(errors=" = ".join([*names, "None"]), **sources)
    assert library.count(b"shared_299") == 1
    program = """
from glasstty import user3
assert user3.shared_0 == user3.shared_299 == getattr(user3, "own_é") == 3
assert len([name for name in dir(user3) if name.startswith("shared_")]) == 300
"""
    assert fault(tmp_path, library, program) == ""


@unix_micropython.needed
def test_version_1_still_opens(tmp_path):
    library = (Path(__file__).parents[1] / "fixtures" / "library-v1.bin").read_bytes()
    assert library[:2] == b"\1\0"
    assert fault(tmp_path, library, "from glasstty.small import one\nassert one == 1") == ""


@unix_micropython.needed
def test_the_loader_refuses_another_version(tmp_path):
    library = b"\3" + library_of(__init__="")[1:]
    assert "library.bin is of version 3, not 2" in fault(tmp_path, library, "")
