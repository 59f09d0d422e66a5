"""The settings: their names, defaults and allowed values."""

from glasstty import dialects
from glasstty.errors import UserError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from glasstty.core.types import Setting, Settings

PREFIX = "GLASSTTY_"
TEXT_LIMIT = 40

COMMON: "dict[str, Setting]" = {
    "dialect": ("tellymate", str),
    "link": ("board", ("board", "usb")),
    "baud": (9600, (range(110, 2000001), "auto")),
    "data_bits": (8, (range(7, 9),)),
    "parity": ("none", ("none", "even", "odd", "mark", "space")),
    "stop_bits": (1, (range(1, 3),)),
    "flow": ("none", ("none", "rtscts", "xonxoff")),
    "strip_high_bit": (False, bool),
    "wrap": (True, bool),
    "auto_lf": (False, bool),
    "pal": (False, bool),
    "keyboard": (
        "us",
        ("us", "uk", "de", "fr", "es", "it", "se", "dk", "no", "ch", "pl", "cz", "pt"),
    ),
    "echo": (False, bool),
    "enter": ("dialect", ("dialect", "cr", "crlf", "lf")),
    "upper_case": (False, bool),
    "arrows": ("dialect", ("dialect", "wordstar")),
    "keypad_menu": (True, bool),
    "dim": (25, (range(101),)),
    "fast_lcd": (True, bool),
    "watchdog": (True, bool),
    "card": (True, bool),
}

_YES = ("on", "true", "yes", "1")
_NO = ("off", "false", "no", "0")


def known(dialect: str) -> "dict[str, Setting]":
    """Every setting of a dialect, with that dialect's defaults."""
    package = dialects.load(dialect)
    table = dict(COMMON)
    table.update(package.SETTINGS)
    table["dialect"] = (dialect, str)
    for name, default in package.DEFAULTS.items():
        table[name] = (default, table[name][1])
    return table


def resolve(entries: "Iterable[tuple[str, str, str]]") -> "tuple[Settings, list[str]]":
    """Settings from (where, name, text) entries, later ones winning, and what was wrong.

    A bad entry leaves its setting as it was. `where` starts the message about it.
    """
    entries = [(where, plain_name(name), text.strip()) for where, name, text in entries]
    problems = []
    table = None
    for where, name, text in entries:
        if name == "dialect":
            try:
                table = known(text.lower())
            except UserError as error:
                problems.append(where + str(error))
    table = table or known(COMMON["dialect"][0])
    settings = {name: setting[0] for name, setting in table.items()}
    for where, name, text in entries:
        try:
            if name not in table:
                _check_other_dialects(name, text, table)
            elif name != "dialect":
                settings[name] = _parse(name, text, table[name][1])
        except UserError as error:
            problems.append(where + str(error))
    return settings, problems


def make_settings(dialect: str, **values: object) -> "Settings":
    """The settings for a dialect; raises UserError for a bad name or value."""
    entries = [("", name, str(value)) for name, value in values.items()]
    settings, problems = resolve([("", "dialect", dialect)] + entries)
    if problems:
        raise UserError(problems[0])
    return settings


def plain_name(name: str) -> str:
    name = name.strip().lower().replace("-", "_")
    return name[len(PREFIX) :] if name.startswith(PREFIX.lower()) else name


def value_text(value: object) -> str:
    return ("on" if value else "off") if isinstance(value, bool) else str(value)


def describe(allowed: "Any") -> str:
    if allowed is bool:
        return "on, off"
    if allowed is str:
        return "up to %d ASCII characters" % TEXT_LIMIT
    return ", ".join(
        [each if isinstance(each, str) else "%d to %d" % (each[0], each[-1]) for each in allowed]
    )


def _check_other_dialects(name: str, text: str, table: "dict[str, Setting]") -> None:
    """One file may serve several dialects, so another's setting is no mistake."""
    for dialect in dialects.names():
        setting = dialects.load(dialect).SETTINGS.get(name)
        if setting:
            _parse(name, text, setting[1])
            return
    raise UserError("unknown setting '%s'; choose from %s" % (name, ", ".join(sorted(table))))


def _parse(name: str, text: str, allowed: "Any") -> "Any":
    word = text.lower()
    if allowed is bool:
        if word in _YES or word in _NO:
            return word in _YES
    elif allowed is str:
        if len(text) <= TEXT_LIMIT and all(" " <= each <= "~" for each in text):
            return text
    else:
        digits = word.replace("_", "")
        is_number = 0 < len(digits) < 10 and not digits.strip("0123456789")
        for choice in allowed:
            if word == choice:
                return word
            if is_number and isinstance(choice, range) and choice[0] <= int(digits) <= choice[-1]:
                return int(digits)
    raise UserError("bad value '%s' for %s; allowed: %s" % (text[:48], name, describe(allowed)))
