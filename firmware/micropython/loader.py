"""Readies the runtime for loading, and offers the modules in /library.bin as a folder.

tools/glasstty_pc/image/pack.py has the file's format, and link.py that of a linked module.
The runtime looks each new `str` up among all its names, which takes 0.1 ms, so this makes few.
"""

import sys

# Each import of these would first look through the file system.
for _name in ("array", "binascii", "errno", "io", "machine", "os", "select", "struct", "time"):
    sys.modules[_name] = __import__("u" + _name)

import os  # noqa: E402
from binascii import crc32  # noqa: E402
from errno import ENOENT  # noqa: E402
from io import BytesIO, IOBase  # noqa: E402

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.runtime.micropython.viper import micropython, ptr8, ptr16, ptr32

_VERSION = 2
_MOUNT = "/_"  # short, as the path of each module that loads stays in the heap
_PACKAGE = "/glasstty"
_FILE = (0x8000, 0, 0, 0, 0, 0, 0, 0, 0, 0)
_FOLDER = (0x4000, 0, 0, 0, 0, 0, 0, 0, 0, 0)
_LONGEST_READ = 255  # that the importer will make
_BLANK = 0xF8  # starts two bytes that are to hold a name's number; no UTF-8 has it
_TAG_BITS = 3  # below the number, in a name's `id`


class Module(IOBase):
    """The library's file, lent to the importer. A copy of a module would need a gap of 6 KB.

    The importer stops at a module's end by itself, and is done with it before it imports another.
    """

    def __init__(self, file: "Any", head: bytes) -> None:
        self._read_rest = file.readinto
        self._head = BytesIO(head)

    def readinto(self, buffer: bytearray) -> int:
        count = self._head.readinto(buffer)
        if count < len(buffer):
            self.readinto = self._read_rest  # type: ignore[method-assign]
            count += self._read_rest(memoryview(buffer)[count:])
        return count

    def ioctl(self, request: int, argument: int) -> int:
        """The importer asks how much to read at a time, and then to close the file."""
        return _LONGEST_READ


class Packed:
    name_ids = None  # of the names that linked modules leave blank
    root: "Any" = _PACKAGE  # the library's folder that is mounted

    def __init__(self, path: str) -> None:
        self._file = file = open(path, "rb")  # noqa: SIM115
        version = self._read_number()
        if not 0 < version <= _VERSION:
            raise ValueError("%s is of version %d, not %d; flash again" % (path, version, _VERSION))
        count = self._read_number()
        self._keys = file.read(4 * count)
        self._has_source = self._place("/*.py") >= 0

    def mount(self, is_read_only: bool, make: bool) -> None:
        pass

    def umount(self) -> None:
        self._file.close()

    def stat(self, path: str) -> object:
        """An import asks for a folder, a .py and a .mpy file in turn.

        The wrong kind makes it move on just as an error does, and much sooner.
        """
        if path.endswith(".mpy"):
            return _FILE if self._place(path) >= 0 else _FOLDER
        if path.endswith(".py"):
            return os.stat("/lib%s%s" % (self.root, path)) if self._has_source else _FOLDER
        return _FOLDER if self._place(path, b"/") >= 0 else _FILE

    def ilistdir(self, path: str) -> object:
        place = self._place(path.rstrip("/"), b"/")
        end = self._offset(place + 4)
        self._go_to(place)
        listed = self._file.read(end - self._file.tell())
        return zip(listed.decode().split())

    def open(self, path: str, mode: str) -> object:
        if not path.endswith(".mpy"):
            return open("/lib%s%s" % (self.root, path), mode)
        self._go_to(self._place(path))
        head = b""
        if self.name_ids:
            head = self._file.read(self._read_number())
            _fill_in(head, len(head), self.name_ids)
        return Module(self._file, head)

    def _place(self, path: "Any", end: bytes = b"") -> int:
        """The build has proved that a key is found only in its own place."""
        return _find(self._keys, len(self._keys), crc32(end, crc32(path, crc32(self.root))))

    def _go_to(self, place: int) -> None:
        if place < 0:
            raise OSError(ENOENT)
        self._file.seek(self._offset(place))

    def _offset(self, place: int) -> int:
        """Read each time, as the table would take over a kilobyte of heap."""
        self._file.seek(4 + len(self._keys) + place)
        return int.from_bytes(self._file.read(4), "little")

    def _read_number(self) -> int:
        return int.from_bytes(self._file.read(2), "little")


@micropython.viper
def _find(keys: ptr32, size: int, key: int) -> int:
    """As `bytes.find`, which would take a quarter of a millisecond."""
    place = 0
    while place < size:
        if keys[place >> 2] == key:
            return place
        place += 4
    return -1


@micropython.viper
def _fill_in(head: ptr8, size: int, ids: ptr16):  # type: ignore[no-untyped-def]
    """Put in each blank twice its name's number and one, as two groups of seven bits."""
    end = size - 1
    place = 0
    while place < end:
        if head[place] >= _BLANK:
            code = ids[(head[place] - _BLANK) << 8 | head[place + 1]] >> _TAG_BITS - 1 | 1
            head[place] = code >> 7 | 0x80
            place += 1
            head[place] = code & 0x7F
        place += 1


def prepare(path: str = "/library.bin") -> None:
    try:
        library = Packed(path)
    except OSError:
        return  # without the file, the library is looked for in /lib
    os.mount(library, _MOUNT)  # type: ignore[attr-defined]
    sys.path.insert(0, _MOUNT)
    if library.stat("/_names.mpy") is _FILE:
        library.name_ids = __import__("_names").IDS
        del sys.modules["_names"]
    library.root = ""  # for the package itself to be found
    __import__("glasstty").__path__ = _MOUNT  # type: ignore[assignment]
    del sys.path[0]
    library.root = _PACKAGE
