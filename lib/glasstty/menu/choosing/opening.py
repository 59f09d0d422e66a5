"""What the menu finds out once, as it opens. This then leaves the heap to the settings page."""

from glasstty import dialects
from glasstty.settings.choices import chosen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.menu.choosing.draft import Draft
    from glasstty.menu.dialog import Job
    from glasstty.menu.loan import Loan

# Every dialect fits such a panel, so they can be listed without the heap to load them all.
_ROOMY = (320, 225)


def survey(loan: "Loan", draft: "Draft") -> "Job":
    """Give the draft's changes the saved choices, and the dialects that fit the panel."""
    setup, changes = loan.setup, draft.changes

    def read_choices() -> None:
        for _, name, text in chosen(setup.store, setup.marks, setup.terminal.hardware.notify):
            changes.choices[name] = text

    def try_dialect() -> None:
        if draft.fits(dict(getattr(dialects.load(name), "TO_FIT", {}), dialect=name)):
            changes.dialects.append(name)
        loan.unload_guests("glasstty.dialects.")

    yield read_choices
    for name in dialects.names():
        if draft.holds(_ROOMY):
            changes.dialects.append(name)
        else:
            yield try_dialect
