"""Brings a board's files, or a folder like them, up to date without losing the user's own."""

from collections.abc import Callable, Mapping
from itertools import count
from pathlib import PurePosixPath

from glasstty.errors import UserError
from glasstty_pc.image.blanks import blank_files
from glasstty_pc.image.contents import EARLY
from glasstty_pc.image.manifest import MANIFEST, read_manifest
from glasstty_pc.image.pack import PACK
from glasstty_pc.image.volumes import Volume, digest

_PACKAGE = "lib/glasstty/"
_MODULE_SUFFIXES = (".py", ".mpy", ".gtf")
_FACTORY_FILES = (b"", b'print("Hello World!")')  # as CircuitPython leaves a new drive
_FOLDER_ROOM = 8 << 10  # bytes by which the folders themselves may grow


class Update:
    """What it takes to put `files` on `volume`. Nothing changes until `apply`.

    `conflicts` are the user's own files that are in the way; `apply` keeps them as NAME.bak.
    `merged` are files that already hold all of the user's text, and so need no such copy.
    """

    def __init__(
        self, volume: Volume, files: Mapping[str, bytes], merged: tuple[str, ...] = ()
    ) -> None:
        self._volume = volume
        self._earlier = read_manifest(volume).digests
        self._changed = {name: data for name, data in files.items() if not self._holds(name, data)}
        self._stale = [name for name in self._leftovers(files) if name not in files]
        touched = (*self._changed, *self._stale)
        self._edited = [name for name in touched if name not in merged and self._is_users(name)]
        is_code_changing = any(name.endswith((*_MODULE_SUFFIXES, PACK)) for name in touched)
        self._withheld = volume.risky_scripts if is_code_changing else ()
        self._changed |= {name: files[name] for name in self._withheld if name in files}
        self.conflicts = [name for name in self._edited if not name.startswith(_PACKAGE)]
        self.size = sum(map(len, self._changed.values()))

    def apply(self, progress: Callable[[int], object] = lambda size: None) -> list[str]:
        """Returns the names of the backups that it made."""
        self._check_way()
        in_the_way = self._to_make_room()
        backups = [self._back_up(name) for name in self._edited]
        for name in (*self._withheld, *self._stale, *in_the_way):
            if self._volume.look(name):
                self._volume.remove(name)
        # The board may restart at any time, so the scripts follow what they import. The manifest
        # goes last, so that an interrupted update can be run again.
        for name in sorted(self._changed, key=self._turn):
            self._volume.write(name, self._changed[name])
            progress(len(self._changed[name]))
        return backups

    def _turn(self, name: str) -> tuple[bool, bool, bool, str]:
        return name == MANIFEST, name in self._withheld, "/" not in name, name

    def _holds(self, name: str, data: bytes) -> bool:
        return self._volume.look(name) == (len(data), digest(data))

    def _leftovers(self, files: Mapping[str, bytes]) -> list[str]:
        """Every glasstty module, what an earlier build wrote, and source that hides an .mpy."""
        hiding = {name[:-3] + "py" for name in files if name.endswith(".mpy")}
        on_top = {name for name in (*self._earlier, *hiding) if _is_plain_name(name)}
        return [
            name
            for name in (*self._volume.names_in("lib"), *filter(self._volume.look, sorted(on_top)))
            if (name.startswith(_PACKAGE) and name.endswith(_MODULE_SUFFIXES))
            or name in hiding
            or self._is_as_built(name)
        ]

    def _is_as_built(self, name: str) -> bool:
        found = name in self._earlier and self._volume.look(name)
        return bool(found and found.digest == self._earlier[name])

    def _is_users(self, name: str) -> bool:
        is_compiled = name.startswith(_PACKAGE) and not name.endswith(".py")
        if is_compiled or name in (EARLY, PACK) or self._is_as_built(name):
            return False
        return self._volume.read(name).strip() not in _FACTORY_FILES

    def _check_way(self) -> None:
        for name in filter(self._volume.is_folder, self._changed):
            raise UserError(f"{name} on {self._volume} is a folder, where a file must go; move it")
        folders = {str(each) for name in self._changed for each in PurePosixPath(name).parents}
        for name in filter(self._volume.look, sorted(folders - {"."})):
            raise UserError(f"{name} on {self._volume} is a file, where a folder must go; move it")

    def _to_make_room(self) -> list[str]:
        """What must go first on a drive that is nearly full, as a Pico W's is.

        That is the library's old files, and then as few as may be of the fontbanks never saved.
        """
        if self._missing([]) + _FOLDER_ROOM <= 0:
            return []
        going = [name for name in self._changed if name.startswith(_PACKAGE) and name != MANIFEST]
        for name, blank in reversed(list(blank_files().items())[1:]):  # the first is the spare
            if self._missing(going) + _FOLDER_ROOM > 0 and self._holds(name, blank):
                going.append(name)
        if (missing := self._missing(going)) > 0:
            raise UserError(f"{self._volume} is too full: free {missing // 1024 + 1} KB on it")
        return going

    def _missing(self, going: list[str]) -> int:
        """Each file is written beside any that it replaces, so the largest such counts twice."""
        written = {name: self._on_disk(len(data)) for name, data in self._changed.items()}
        twice = max((size for name, size in written.items() if name not in going), default=0)
        replaced = map(self._volume.look, {*written, *self._stale, *going} - set(self._edited))
        freed = sum(self._on_disk(file.size) for file in replaced if file)
        return sum(written.values()) + twice - freed - self._volume.free()

    def _on_disk(self, size: int) -> int:
        return size + -size % self._volume.cluster

    def _back_up(self, name: str) -> str:
        names = (f"{name}.bak{number or ''}" for number in count())
        taken = (self._volume.look, self._volume.is_folder)
        backup = next(each for each in names if not any(test(each) for test in taken))
        self._volume.write(backup, self._volume.read(name))
        return backup


def _is_plain_name(name: str) -> bool:
    """A manifest comes from the board, and must not lead anywhere else."""
    return name.replace(".", "_").isidentifier()
