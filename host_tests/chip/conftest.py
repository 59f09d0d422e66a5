from contextlib import ExitStack

import pytest

from emulator.rig import Rig


@pytest.fixture
def boot(runtime):
    """boot(board, dialect, **settings) gives a running Rig; with start=False it has not run yet."""
    with ExitStack() as stack:

        def make(board, dialect, start=True, **arguments):
            rig = stack.enter_context(Rig(runtime, board, dialect, **arguments))
            return rig.start() if start else rig

        yield make
