"""The bus as a board file states it."""

import pytest

from glasstty.errors import UserError
from glasstty.parts.ecb import EcbBus


def test_the_signals_take_consecutive_pins():
    pins = EcbBus(first=" gp10 ").pins
    assert list(pins.values()) == [f"GP{number}" for number in range(10, 23)]
    assert (pins["D7"], pins["/WRITE"], pins["/STATUS"]) == ("GP17", "GP18", "GP22")


@pytest.mark.parametrize("first", ["GP11", "A0", ""])
def test_a_first_pin_without_room_after_it_is_refused(first):
    with pytest.raises(UserError, match=f"cannot start at '{first}'; choose GP0 to GP10"):
        EcbBus(first=first)
