"""The exceptions that are no fault of the firmware."""


class UserError(ValueError):
    """A bad setting, board file or input. The message is one line that names the cause."""


class Restart(BaseException):
    """Leaves the main loop, so that the terminal starts again with the settings as they now are."""
