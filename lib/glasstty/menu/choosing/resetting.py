"""The commands that undo choices. They are loaded only when one is chosen."""

from glasstty.settings.table import known, value_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.menu.choosing.draft import Draft
    from glasstty.menu.dialog import Job


def follow_file(draft: "Draft") -> "Job":
    draft.changes.overrules_host = True
    draft.changes.choices.clear()
    return draft.refresh()


def restore_defaults(draft: "Draft") -> "Job":
    """Those of the dialect now chosen, whatever settings.toml says."""
    dialect = draft.values["dialect"]
    yield from follow_file(draft)
    yield from draft.change("dialect", dialect)
    for name, (default, _) in known(dialect).items():
        text = value_text(default)
        if draft.text(name) != text and draft.fitted(name, text):
            yield from draft.change(name, text)
