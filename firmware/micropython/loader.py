"""Readies the runtime for loading, and offers the modules in /library.bin as a folder.

tools/glasstty_pc/image/pack.py has the file's format.
"""

import gc
import sys

# Each import of these would first look through the file system.
for _name in ("array", "binascii", "errno", "io", "machine", "os", "select", "struct", "time"):
    sys.modules[_name] = __import__("u" + _name)

import os  # noqa: E402
from binascii import crc32  # noqa: E402
from io import BytesIO  # noqa: E402

_FILE = (0x8000,) + (0,) * 9
_FOLDER = (0x4000,) + (0,) * 9


class Packed:
    def __init__(self, path: str) -> None:
        self._file = file = open(path, "rb")  # noqa: SIM115
        count = int.from_bytes(file.read(4)[2:], "little")
        self._keys = file.read(4 * count)
        self._starts = file.read(4 * count + 4)

    def mount(self, is_read_only: bool, make: bool) -> None:
        pass

    def umount(self) -> None:
        self._file.close()

    def stat(self, path: str) -> "tuple[int, ...]":
        """An import asks for a folder, a .py and a .mpy file in turn.

        The wrong kind makes it move on just as an error does, and much sooner.
        """
        if path[-3:] == ".py":
            return _FOLDER
        if path[-4:] != ".mpy":
            return _FOLDER if self._find(path + "/") >= 0 else _FILE
        return _FILE if self._find(path) >= 0 else _FOLDER

    def ilistdir(self, path: str) -> object:
        return iter([(name,) for name in self._read(self._find(path + "/")).decode().split()])

    def open(self, path: str, mode: str) -> object:
        at = self._find(path)
        return BytesIO(self._read(at)) if at >= 0 else open("/lib" + path, mode)

    def _find(self, path: str) -> int:
        return self._keys.find(crc32(path.encode()).to_bytes(4, "little"))

    def _read(self, at: int) -> bytes:
        start = int.from_bytes(self._starts[at : at + 4], "little")
        self._file.seek(start)
        return self._file.read(int.from_bytes(self._starts[at + 4 : at + 8], "little") - start)


def prepare() -> None:
    # Loading makes much garbage, which would leave what stays scattered over the whole heap.
    gc.threshold(40000)  # type: ignore[attr-defined]
    try:
        os.mount(Packed("/library.bin"), "/packed")  # type: ignore[attr-defined]
    except OSError:
        return  # the library is there as source
    sys.path.insert(0, "/packed")
