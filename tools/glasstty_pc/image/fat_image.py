"""Makes the FAT volume of CIRCUITPY, with as little of it as may be spent on folders."""

import re
import time
from collections.abc import Mapping

import folder2uf2

from glasstty.errors import UserError

_VOLUME_ID = 0x61A55774
_FILE_TIME = (2025, 1, 1, 0, 0, 0, 0, 1, -1)  # fixed, so the same input gives the same image
_SMALL_DRIVE = 512 << 10
_SMALL_ROOT = 128  # entries, as CircuitPython gives its smallest drives; the usual 512 take 16 KB
_ENTRY_SIZE = 32
# Such a name needs no further entry for its long form, but only two flags that make it lower case.
_SHORT_NAME = re.compile(r"[a-z0-9_]{1,8}(\.[a-z0-9]{1,3})?")
_CASE_AT, _LOWER_CASE = 12, 0x18


def fat_volume(files: Mapping[str, bytes], size: int) -> bytes:
    """The volume as far as it is used."""
    stamp = time.mktime(_FILE_TIME)
    root = _Node("", is_dir=True, ts=stamp)
    folders = {"": root}
    for path, data in {**dict(folder2uf2.EXTRA_FILES), **files}.items():
        *names, name = path.split("/")
        parent = root
        for depth, folder in enumerate(names, 1):
            if (key := "/".join(names[:depth])) not in folders:
                folders[key] = _Node(folder, is_dir=True, ts=stamp)
                parent.children.append(folders[key])
            parent = folders[key]
        parent.children.append(_Node(name, data=data, ts=stamp))
    volume = _Builder(_geometry(size), volume_id=_VOLUME_ID, build_ts=stamp)
    try:
        volume.layout(root)
    except ValueError as error:
        raise UserError(f"the files do not fit the board's {size >> 10} KB drive") from error
    return bytes(volume.image[: volume.used_bytes()])


def _geometry(size: int) -> folder2uf2.Geometry:
    geometry = folder2uf2.Geometry(size // folder2uf2.SECTOR)
    if size <= _SMALL_DRIVE:  # where a cluster is one sector
        freed = max(0, geometry.root_entries - _SMALL_ROOT) * _ENTRY_SIZE // folder2uf2.SECTOR
        geometry.root_entries = _SMALL_ROOT
        geometry.rootdir_sectors -= freed
        geometry.data_start -= freed
        geometry.cluster_count += freed
    return geometry


class _Node(folder2uf2.Node):  # type: ignore[misc]
    def __init__(self, name: str, **details: object) -> None:
        self.is_lowered = bool(_SHORT_NAME.fullmatch(name))
        super().__init__(name.upper() if self.is_lowered else name, **details)


class _Builder(folder2uf2.FatBuilder):  # type: ignore[misc]
    def entries_for(self, node: _Node, used_names: set[bytes]) -> list[bytes]:
        entries: list[bytes] = super().entries_for(node, used_names)
        if node.is_lowered:
            entry = entries[-1]
            entries[-1] = entry[:_CASE_AT] + bytes([_LOWER_CASE]) + entry[_CASE_AT + 1 :]
        return entries
