"""Loads the code of those options of the line and the keys that are chosen. It is a guest."""

from glasstty import dialects

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def add_options(terminal: "Any") -> None:
    dialect = terminal.dialect
    settings = dialect.settings
    ignored = getattr(dialects.load(settings["dialect"]), "IGNORES", ())
    chosen = [
        name
        for name in ("strip_high_bit", "echo", "enter", "upper_case", "arrows")
        if settings[name] not in (False, "dialect") and name not in ignored
    ]
    if "strip_high_bit" in chosen:
        from glasstty.terminal.high_bit import strip_high_bit

        strip_high_bit(terminal.hardware.line)
    if "echo" in chosen and not dialect.ECHOES_ITSELF:
        from glasstty.terminal.echo import Echo

        terminal.typist = Echo(terminal)
    if "enter" in chosen or "upper_case" in chosen or "arrows" in chosen:
        from glasstty.terminal.key_changes import KeyChanges

        terminal.typist = KeyChanges(dialect, terminal.typist)
