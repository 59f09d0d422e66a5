"""Reading the user's files, and writing results whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from glasstty.errors import UserError


def user_path(text: str) -> Path:
    """A path from the command line, where a shell leaves the ~ of --option=~/name alone."""
    return Path(os.path.expanduser(text))


@contextmanager
def explained(action: str, path: Path | str) -> Iterator[None]:
    """Turn an OSError into "cannot ACTION PATH: reason"."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise UserError(f"cannot {action} {path}: {error.strerror or error}") from error


def read_limited(path: Path, limit: int) -> bytes:
    with explained("read", path), path.open("rb") as file:
        data = file.read(limit + 1)
    if len(data) > limit:
        raise UserError(f"{path} is larger than {limit} bytes")
    return data


def wide_codec(raw: bytes) -> str | None:
    """Which UTF-16 or UTF-32 a text file is in, if either. Decoding keeps its byte-order mark."""
    for codec in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        if raw.startswith("\ufeff".encode(codec)):
            return codec
    if 0 in raw[:2]:
        return "utf-16-le" if raw[0] else "utf-16-be"
    return None


def decode_text(raw: bytes) -> str:
    """Text as editors save it, with plain line ends and no byte-order mark."""
    if codec := wide_codec(raw):
        text = raw.decode(codec, "replace")
    else:
        try:
            text = raw.decode()
        except UnicodeError:
            text = raw.decode("cp1252", "replace")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def printable(text: str) -> str:
    """Messages quote the user's text, which may hold line ends and escape sequences."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def write_whole(path: Path, data: bytes) -> None:
    """Replace a file in one step, so that a failure leaves what was there."""
    with explained("write", path):
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            path.write_bytes(data)
            return
        with suppress(FileNotFoundError):
            path.stat()  # reports a loop of links, for which `resolve` has no OSError
        target = path.resolve()
        staged = target.with_name(f".glasstty-{os.urandom(4).hex()}")
        try:
            with staged.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())  # a board may be unplugged next
            if target.exists():
                target.open("ab").close()  # a read-only file stays protected
                with suppress(OSError):  # FAT has no modes
                    staged.chmod(stat.S_IMODE(target.stat().st_mode))
            staged.replace(target)
        finally:
            with suppress(OSError):
                staged.unlink()


def check_output(path: Path | None) -> None:
    """Catch the usual mistakes before a pipe is used up, a download made or a command started."""
    if path:
        with explained("write", path):
            if path.is_dir():
                raise UserError(f"cannot write {path}: it is a folder, not a file")
            if not path.parent.is_dir():
                raise UserError(f"cannot write {path}: there is no folder {path.parent}")


def refuse_overwriting(output: Path | None, *inputs: Path | None) -> None:
    for each in inputs:
        if output and each and output.is_file() and each.exists() and output.samefile(each):
            raise UserError(f"{output} is also an input; choose another name for the output")
