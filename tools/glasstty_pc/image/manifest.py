"""The record of what a build wrote, by which an update tells those files from the user's."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from glasstty_pc.boards.limits import Limits
from glasstty_pc.image.volumes import Volume, digest

MANIFEST = "lib/glasstty/manifest.json"
_VERSION = 1
_COMPILED = re.compile(r"lib/glasstty/.*\.(mpy|gtf)")


@dataclass(frozen=True)
class Manifest:
    digests: dict[str, str]
    limits: Limits | None = None  # so that settings can be checked without running a board file
    absent: tuple[str, ...] = ()  # dialects that were left out
    jumpered: tuple[str, ...] = ()  # settings that have jumpers


def manifest_file(
    files: Mapping[str, bytes],
    limits: Limits,
    absent: Sequence[str] = (),
    jumpered: Sequence[str] = (),
) -> bytes:
    """An update takes the library's compiled files for ours anyway, so they share one digest.

    With that the manifest changes whenever they do, which is what makes a board restart.
    """
    digests = {name: digest(data) for name, data in files.items()}
    compiled = {name: digests.pop(name) for name in sorted(files) if _COMPILED.fullmatch(name)}
    manifest = {"version": _VERSION, "files": digests, "board": asdict(limits)}
    manifest |= {"compiled": digest(repr(compiled).encode())}
    manifest |= {"absent": absent} if absent else {}
    manifest |= {"jumpered": jumpered} if jumpered else {}
    return json.dumps(manifest, separators=(",", ":")).encode()


def read_manifest(volume: Volume) -> Manifest:
    """An empty one if there is none that can be read."""
    try:
        manifest = json.loads(volume.read(MANIFEST))
        if manifest["version"] == _VERSION:
            limits = Limits(**manifest["board"]) if "board" in manifest else None
            lists = (tuple(manifest.get(name, ())) for name in ("absent", "jumpered"))
            return Manifest(dict(manifest["files"]), limits, *lists)
    except (ValueError, LookupError, TypeError):
        pass
    return Manifest({})
