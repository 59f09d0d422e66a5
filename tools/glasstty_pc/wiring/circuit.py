"""A circuit, written as a table that reads like its picture.

Each row runs from left to right, and a wire joins cells that are neighbours. None is a gap.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from glasstty.parts import Part


@dataclass(frozen=True)
class Net:
    """A label. All of one name are joined, to each other and to the Pico's pin of that name."""

    name: str


@dataclass(frozen=True)
class End:
    """Words for what the wire goes on to."""

    text: str


@dataclass(frozen=True)
class Component:
    """Something with two leads. A diode's band is on the right."""

    kind: str
    value: str = ""

    def __str__(self) -> str:
        return f"{self.value} {self.kind}".strip()


@dataclass(frozen=True)
class Pins:
    """One row of a box. The rows above and below that name the same box are drawn as one."""

    box: "Box"
    left: str
    right: str = ""


@dataclass(frozen=True)
class Box:
    """A module, a chip or a socket. `buy` is its line in the parts list, if it has one."""

    title: str
    buy: str = ""

    def __call__(self, left: str = "", right: str = "") -> Pins:
        return Pins(self, left, right)


@dataclass(frozen=True)
class Key:
    """A button where this row crosses the wire of its column, which runs down the table."""

    name: str


class Wire(Enum):
    ALONG = "along"
    UP = "up"  # also joins the nearest cell above it


Cell = Net | End | Component | Pins | Key | Wire | None
Row = Sequence[Cell]


@dataclass(frozen=True)
class Circuit:
    title: str
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    face: str = ""  # of a socket, by its name in `sockets`
    also_buy: Sequence[str] = ()

    def cells(self) -> list[Cell]:
        return [cell for row in self.rows for cell in row]


WIRE, UP = Wire.ALONG, Wire.UP
GND, V3, V5 = Net("GND"), Net("3V3"), Net("5V")
BUTTON = Component("push button")
DECOUPLING = Component("capacitor", "100 nF")
SCHOTTKY = Component("Schottky diode", "BAT85")
SHIFTER = Box("Level shifter", "4-channel bidirectional level shifter module, with BSS138s")


def resistor(ohms: int) -> Component:
    return Component("resistor", f"{ohms / 1000:g} kΩ" if ohms >= 1000 else f"{ohms} Ω")


def pull_up(ohms: int = 10000) -> Row:
    """Joins the third cell of the row above."""
    return (V3, resistor(ohms), UP)


def nets(part: Part) -> dict[str, Net]:
    return {signal: Net(pin) for signal, pin in part.pins.items()}
