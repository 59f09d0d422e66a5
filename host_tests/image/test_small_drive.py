"""The library's room on the smallest drive, a Pico W's with CircuitPython."""

import shutil
import subprocess

import pytest

from glasstty.errors import UserError
from glasstty_pc.boards.loading import load_board
from glasstty_pc.image.blanks import blank_files
from glasstty_pc.image.fat_image import fat_volume
from glasstty_pc.image.manifest import MANIFEST, manifest_file
from glasstty_pc.image.unused import unused
from glasstty_pc.image.update import Update
from glasstty_pc.image.volumes import Folder
from support.command import contents

SIZE = 508 << 10
LARGE = "lib/glasstty/large.mpy"
BLANKS = dict(list(blank_files().items())[:4])


class SmallDrive(Folder):
    """As on a real one, a file that is replaced takes its room until the new one is whole."""

    def __init__(self, path, files, free):
        super().__init__(path)
        for name, data in files.items():
            super().write(name, data)
        self._size = self._used() + free

    def free(self):
        return self._size - self._used()

    def write(self, name, data):
        assert len(data) <= self.free()
        super().write(name, data)

    def _used(self):
        return sum(len(data) + -len(data) % 512 for data in contents(self._path).values())


def test_an_update_needs_no_room_for_two_copies_of_a_module(tmp_path):
    drive = SmallDrive(tmp_path, {LARGE: b"1" * 30000} | BLANKS, free=9 << 10)
    Update(drive, {LARGE: b"2" * 30000}).apply()
    assert contents(tmp_path) == {LARGE: b"2" * 30000} | BLANKS


def test_a_larger_library_takes_the_place_of_fontbanks_that_were_never_saved(tmp_path):
    saved = BLANKS | {"saved/fontbank2.bin": b"\1" * 15872}
    drive = SmallDrive(tmp_path, {LARGE: b"1" * 30000} | saved, free=9 << 10)
    with pytest.raises(UserError, match="too full"):
        Update(drive, {LARGE: b"2" * 72000}).apply()
    assert contents(tmp_path) == {LARGE: b"1" * 30000} | saved
    Update(drive, {LARGE: b"2" * 45000}).apply()
    del saved["saved/fontbank1.bin"]
    assert contents(tmp_path) == {LARGE: b"2" * 45000} | saved


def test_the_manifest_changes_with_any_module_so_that_the_board_restarts():
    limits = load_board("pico_vga").limits
    one, other = (manifest_file({LARGE: code}, limits) for code in (b"1", b"2"))
    assert one != other and LARGE.encode() not in one


def test_only_a_module_of_constants_that_nothing_imports_is_left_out():
    sources = {
        "glasstty/a/__init__.py": b"",
        "glasstty/a/dialect.py": b"from . import table\ndef f():\n from glasstty.a.rare import R",
        "glasstty/a/table.py": b"TABLE = ()",
        "glasstty/a/rare.py": b"R = ()",
        "glasstty/a/users.py": b"U = 1",
        "glasstty/a/inlined.py": b"",
    }
    assert unused(sources, "circuitpython", [b"import glasstty.a.users"]) == {
        "glasstty/a/inlined.py"
    }


@pytest.mark.skipif(not shutil.which("mcopy"), reason="needs Debian's mtools")
def test_mtools_reads_each_name_and_can_fill_the_volume_to_its_end(tmp_path):
    files = {"code.py": b"1", "Mixed.py": b"2", MANIFEST: b"3", "lib/a/__init__.mpy": b"4" * 999}
    used = fat_volume(files, SIZE)
    (tmp_path / "rest").write_bytes(rest := b"5" * (SIZE - len(used)))
    (tmp_path / "drive").write_bytes(used.ljust(SIZE, b"\xff"))
    (tmp_path / "out").mkdir()
    for arguments in (["rest", "::"], ["-s", "::*", "out"]):
        subprocess.run(["mcopy", "-i", "drive", *arguments], cwd=tmp_path, check=True)
    found = {name: data for name, data in contents(tmp_path / "out").items() if data}
    assert found == files | {"rest": rest}
