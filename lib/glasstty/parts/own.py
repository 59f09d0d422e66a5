"""The base of a part that a user writes. This module stays loaded while such a part runs.

`Io` is here and not among the drivers, where a build would shorten its names: a board file on
CIRCUITPY may be edited to use any of them.
"""

from glasstty.core.input import Input
from glasstty.errors import UserError
from glasstty.keys import MENU_BUTTON, Key
from glasstty.parts import TYPING, Part
from glasstty.parts.states import STATES, checked_state

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from glasstty.core.hardware import Hardware
    from glasstty.core.types import Settings


class OwnPart(Part):
    """`inputs` and `outputs` give a pin for each name. `keys` and `states` are those it uses."""

    def __init__(
        self,
        label: str,
        *,
        inputs: "dict[str, str] | None" = None,
        outputs: "dict[str, str] | None" = None,
        keys: "Sequence[str]" = (),
        states: "Sequence[str]" = (),
    ) -> None:
        from glasstty.parts.keypad import checked_key

        pins: dict[str, str | None] = {}
        for name, pin in list((inputs or {}).items()) + list((outputs or {}).items()):
            if name in pins:
                raise UserError("%s: '%s' names both an input and an output" % (label, name))
            pins[name] = pin
        super().__init__(label, pins)
        self.needs = dict.fromkeys(pins, "gpio")
        self.own_inputs, self.own_outputs = list(inputs or ()), list(outputs or ())
        self.own_keys = {name: checked_key(name) for name in _listed("keys", keys)}
        if self.own_keys:
            self.settings += TYPING
        self.own_states = {name: checked_state(name) for name in _listed("states", states)}

    def poll(self, io: "Io", elapsed: int) -> None:
        """Do a little, without waiting. `elapsed` is the milliseconds since the last call."""
        raise NotImplementedError

    def attach(self, hardware: "Hardware", settings: "Settings") -> None:
        from glasstty.runtime import pins

        hardware.inputs.append(Runner(self, hardware, lambda name: pins.Pin(self.gpio(name))))


class Io:
    """What a part's `poll` may do. Each name is one that the part has declared."""

    def __init__(
        self,
        part: OwnPart,
        hardware: "Hardware",
        open_pin: "Callable[[str], Any]",
        queue: "list[Key]",
    ) -> None:
        self._inputs = {name: open_pin(name) for name in part.own_inputs}
        self._outputs = {name: open_pin(name) for name in part.own_outputs}
        for pin in self._inputs.values():
            pin.listen(True)
        self._levels = dict.fromkeys(part.own_outputs, -1)
        self._states = part.own_states
        self._values = hardware.outputs
        # Each key's two events are made now, so that a press leaves no garbage.
        self._keys = {name: (Key(key, False), Key(key)) for name, key in part.own_keys.items()}
        self._is_down = dict.fromkeys(part.own_keys, False)
        self._queue = queue

    def read(self, name: str) -> bool:
        """Whether an input is high, as its pull-up makes it unless it is joined to ground."""
        return bool(_declared("inputs", self._inputs, name).read())

    def write(self, name: str, high: bool) -> None:
        """Drive an output, which floats until then."""
        pin, high = _declared("outputs", self._outputs, name), bool(high)
        if high != self._levels[name]:
            self._levels[name] = high
            pin.drive(high)

    def key(self, name: str, pressed: bool = True) -> None:
        """Hold a key down or let it go. Only a change is passed on."""
        events, pressed = _declared("keys", self._keys, name), bool(pressed)
        if pressed != self._is_down[name]:
            self._is_down[name] = pressed
            self._queue.append(events[pressed])

    def state(self, name: str) -> int:
        """True or False for a signal, and otherwise a number."""
        state = _declared("states", self._states, name)
        on = STATES[state]
        return self._values.get(state, 0) if on is None else self._values.get(state) == on


class Runner(Input):
    """Gives a part its turns in the main loop: at most one a millisecond."""

    def __init__(
        self, part: OwnPart, hardware: "Hardware", open_pin: "Callable[[str], Any]"
    ) -> None:
        super().__init__()
        self.label = part.label  # for the notice, if it fails
        if "menu" in part.own_keys.values():
            self.menu_chord = MENU_BUTTON
        self._part = part
        self._io = Io(part, hardware, open_pin, self.queue)
        self._owed = 0  # milliseconds

    def poll(self, elapsed: int) -> "Key | None":
        self._owed += elapsed
        if self._owed and not self.queue:  # so its keys cannot pile up
            elapsed, self._owed = self._owed, 0
            self._part.poll(self._io, elapsed)
        return self.queue.pop(0) if self.queue else None


def _listed(kind: str, names: "Sequence[str]") -> "Sequence[str]":
    if isinstance(names, str):
        raise UserError('%s= is a list, such as ["%s"]' % (kind, names))
    return names


def _declared(kind: str, things: "dict[str, Any]", name: str) -> "Any":
    if name not in things:
        raise UserError("%r is not among the part's %s=" % (name, kind))
    return things[name]
