"""Enough of FAT12 for a computer to read and save files on CIRCUITPY."""

import struct
from collections.abc import Iterator

SECTOR = 512

_ENTRY = 32
_LONG_NAME, _VOLUME_LABEL, _ARCHIVE = 0x0F, 0x08, 0x20
_DELETED, _LAST_CLUSTER = 0xE5, 0xFFF


class Volume:
    def __init__(self, image: bytes) -> None:
        self.image = bytearray(image)
        sectors, reserved, self._copies, entries, total, _, fat_sectors = struct.unpack_from(
            "<BHBHHBH", image, 13
        )
        self._cluster_size = sectors * SECTOR
        self._fat, self._fat_size = reserved * SECTOR, fat_sectors * SECTOR
        root = self._fat + self._copies * self._fat_size
        self._root = range(root, root + entries * _ENTRY, _ENTRY)
        self._clusters = range(2, 2 + (total * SECTOR - self._root.stop) // self._cluster_size)

    def read(self, path: str) -> bytes:
        entry = self._find(path)
        if entry is None:
            raise FileNotFoundError(path)
        (size,) = struct.unpack_from("<I", self.image, entry + 28)
        return b"".join(self.image[self._span(cluster)] for cluster in self._chain(entry))[:size]

    def write(self, path: str, data: bytes) -> None:
        """Replace a file, or add one to a folder that exists."""
        entry = self._find(path) or self._add(path)
        for cluster in list(self._chain(entry)):
            self._link(cluster, 0)
        free = (cluster for cluster in self._clusters if not self._next(cluster))
        chain = {next(free): at for at in range(0, len(data), self._cluster_size)}
        for cluster, following in zip(chain, [*list(chain)[1:], _LAST_CLUSTER], strict=False):
            piece = data[chain[cluster] : chain[cluster] + self._cluster_size]
            self.image[self._span(cluster)] = piece.ljust(self._cluster_size, b"\0")
            self._link(cluster, following)
        (changed,) = struct.unpack_from("<I", self.image, entry + 22)  # in steps of two seconds
        struct.pack_into("<IHI", self.image, entry + 22, changed + 1, min(chain or [0]), len(data))

    def _span(self, cluster: int) -> slice:
        start = self._root.stop + (cluster - 2) * self._cluster_size
        return slice(start, start + self._cluster_size)

    def _next(self, cluster: int) -> int:
        (pair,) = struct.unpack_from("<H", self.image, self._fat + cluster * 3 // 2)
        return int(pair >> 4 * (cluster & 1) & 0xFFF)

    def _link(self, cluster: int, following: int) -> None:
        shift = 4 * (cluster & 1)
        for copy in range(self._copies):
            at = self._fat + copy * self._fat_size + cluster * 3 // 2
            (pair,) = struct.unpack_from("<H", self.image, at)
            struct.pack_into("<H", self.image, at, pair & ~(0xFFF << shift) | following << shift)

    def _chain(self, entry: int) -> Iterator[int]:
        (cluster,) = struct.unpack_from("<H", self.image, entry + 26)
        while cluster in self._clusters:
            yield cluster
            cluster = self._next(cluster)

    def _entries(self, folder: str) -> list[int]:
        if not folder:
            return list(self._root)
        entry = self._find(folder)
        if entry is None:
            raise FileNotFoundError(folder)
        spans = map(self._span, self._chain(entry))
        return [at for span in spans for at in range(span.start, span.stop, _ENTRY)]

    def _find(self, path: str) -> int | None:
        folder, _, wanted = path.lower().rpartition("/")
        long_name = b""
        for at in self._entries(folder):
            entry = bytes(self.image[at : at + _ENTRY])
            if entry[0] not in (0, _DELETED):
                if entry[11] == _LONG_NAME:
                    long_name = entry[1:11] + entry[14:26] + entry[28:] + long_name
                    continue
                short_name = (entry[:8].strip() + b"." + entry[8:11].strip()).rstrip(b".")
                name = long_name.decode("utf-16-le").partition("\0")[0] or short_name.decode()
                if name.lower() == wanted and not entry[11] & _VOLUME_LABEL:
                    return at
            long_name = b""
        return None

    def _add(self, path: str) -> int:
        folder, _, name = path.rpartition("/")
        unused = [at for at in self._entries(folder) if not self.image[at]]
        short_name = b"F%07X   " % unused[0]
        checksum = 0
        for byte in short_name:
            checksum = ((checksum >> 1 | checksum << 7) + byte) & 0xFF
        count = -(-len(name) // 13)
        text = (name + "\0").encode("utf-16-le").ljust(26 * count, b"\xff")
        for at, number in zip(unused, range(count, 0, -1), strict=False):
            part, order = text[26 * number - 26 :], number | (0x40 if number == count else 0)
            fields = (order, part, _LONG_NAME, checksum, part[10:], part[22:])
            struct.pack_into("<B10sBxB12s2x4s", self.image, at, *fields)
        struct.pack_into("<11sB20x", self.image, unused[count], short_name, _ARCHIVE)
        return unused[count]
