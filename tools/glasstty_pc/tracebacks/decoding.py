"""Gives frames their paths, lines and real names."""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence

from glasstty_pc.image.code import Origin
from glasstty_pc.image.stamp import ENTRY_POINT, read_stamp
from glasstty_pc.tracebacks.places import Place, places
from glasstty_pc.tracebacks.text import Frame

# In a message, a short name is one that the code has asked for, or else a class's or a function's.
_SHORT_NAME = re.compile(r"(?P<asked>\b(?:attribute|name)\s+'?)?\b(?P<short>_\d+)\b(?P<call>\(\))?")
_LIB = re.compile(r"^/?(lib|packed)/")
_MOUNT = re.compile(r"^/_/")  # MicroPython's, which earlier releases had as /packed/glasstty
_MOST_GUESSES = 3


class Decoder:
    def __init__(self, origins: Mapping[str, Origin]) -> None:
        self._origins = origins
        # Source has its lines and its names.
        self._as_source = {
            file[0]: Origin([file], {}, True) for each in origins.values() for file in each.files
        }

    def lines(self, frames: Sequence[Frame]) -> Iterator[str]:
        for frame, inner in zip(frames, [*frames[1:], None], strict=True):
            origin = self._origin(frame)
            found = self._places(frame, origin) if origin else []
            message, _, rest = frame.after.partition("\n")
            if origin and found:
                clue = self._asked(message, origin) if message else self._real_name(inner)
                found.sort(key=lambda place: not place.lines_with(clue))
                for place in found:
                    word = "File" if place is found[0] else "  or"
                    yield from _described(word, frame, origin, place, clue)
                message = self._message(message, origin, found)
            else:
                yield str(frame)
            yield from filter(None, (message, rest))

    def _origin(self, frame: Frame) -> Origin | None:
        file = ENTRY_POINT if read_stamp(frame.file) else frame.file
        return self._origins.get(file) or self._as_source.get(_in_lib(file))

    def _real_name(self, frame: Frame | None) -> str:
        origin = frame and self._origin(frame)
        return origin.real_names.get(frame.name, frame.name) if frame and origin else ""

    def _places(self, frame: Frame, origin: Origin) -> list[Place]:
        """Without a line, each of the methods that share the name could be meant."""
        name = self._real_name(frame) or "<module>"
        found = [place for place in places(origin.source) if place.name == name]
        if line := _line(frame, origin):
            return [place for place in found if place.first <= line <= place.last][-1:]
        return found

    def _asked(self, message: str, origin: Origin) -> str:
        found = re.search(r"\b(?:attribute|name)\s+'?(\w+)", message)
        return origin.real_names.get(found[1], found[1]) if found else ""

    def _message(self, message: str, origin: Origin, found: Sequence[Place]) -> str:
        def real(match: re.Match[str]) -> str:
            short, name = match["short"], origin.real_names.get(match["short"], "")
            # Viper has no frames, so the innermost one may be that of a caller.
            is_here = any(place.lines_with(name) for place in found)
            is_class = not (match["asked"] or match["call"])
            names = self._classes(short) if is_class else [name] * is_here
            return match[0].replace(short, " or ".join(names) or short)

        return _SHORT_NAME.sub(real, message)

    def _classes(self, short: str) -> list[str]:
        """Modules share short names, and a message does not say whose class it means."""
        return sorted(
            {
                place.name
                for origin in self._origins.values()
                for place in places(origin.source)
                if isinstance(place.tree, ast.ClassDef)
                and place.name == origin.real_names.get(short)
            }
        )


def _in_lib(file: str) -> str:
    return _LIB.sub("lib/", _MOUNT.sub("lib/glasstty/", file))


def _line(frame: Frame, origin: Origin) -> int | None:
    """Without line numbers, a runtime says line 1."""
    return frame.line if origin.has_lines or frame.line != 1 else None


def _described(word: str, frame: Frame, origin: Origin, place: Place, clue: str) -> Iterator[str]:
    """`clue` is a name that the line must have used."""
    source = origin.source.decode().split("\n")
    if line := _line(frame, origin):
        path, own_line = origin.locate(line)
        yield f'  {word} "{path}", line {own_line}, in {place.full_name}'
        yield f"    {source[line - 1].strip()}"
        return
    (path, first), (last_path, last) = origin.locate(place.first), origin.locate(place.last)
    lines = f"lines {first} to {last}" if path == last_path else "or a file joined to it"
    yield f'  {word} "{path}", {lines}, in {place.full_name}'
    guesses = place.lines_with(clue)
    for line in guesses if len(guesses) <= _MOST_GUESSES else ():
        yield f"    perhaps line {origin.locate(line)[1]}: {source[line - 1].strip()}"
