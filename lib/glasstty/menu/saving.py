"""Writes the menu's choices to the store."""

from glasstty import dialects
from glasstty.settings.choices import NAME, pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.menu.session import Changes, Session
    from glasstty.menu.setup import Setup


def save_and_close(session: "Session", dialect: str, must_restart: bool) -> str:
    """Returns the reason, if the menu has to stay open."""
    setup, changes = session.setup, session.changes
    try:
        unsaved = _save(setup, changes, dialect)
    except ValueError as error:
        return str(error)
    if must_restart and unsaved and not changes.has_warned:
        changes.has_warned = True
        return "a restart loses %s. Eject the drive, and Save again" % unsaved[0]
    if must_restart and not setup.is_alone:  # which restarts as it closes
        setup.terminal.hardware.restart()  # in the simulator, this returns
    session.close()
    return ""


def _save(setup: "Setup", changes: "Changes", dialect: str) -> "list[str]":
    """Returns the names of the dialect's own values that are still only in RAM.

    Raises ValueError, and leaves the old choices, if the store cannot keep these.
    """
    store, dialects_store = setup.store, setup.terminal.hardware.store
    before, record = store.load(NAME), pack(changes.choices, setup.marks)
    if record != before:
        store.save(NAME, record)
        if NAME in store.flush() or store.load(NAME) != record:
            store.save(NAME, before or pack({}, {}))
            raise ValueError("the choices could not be saved")
    forget_baud = getattr(dialects.load(dialect), "forget_baud", None)
    if changes.overrules_host and forget_baud:
        forget_baud(dialects_store)
    return dialects_store.flush()
