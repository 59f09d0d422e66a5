"""Buzzers, lamps, switches, single signals, and parts that a board file defines for itself."""

from glasstty.parts import Part
from glasstty_pc.wiring.circuit import (
    BUTTON,
    GND,
    V3,
    WIRE,
    Box,
    Circuit,
    Component,
    End,
    Row,
    nets,
    pull_up,
    resistor,
)

_SMALL_PARTS = "Small parts"
# Those that would otherwise read as active, or drift, until the firmware drives them.
_PULLED_UP = ("reset", "mute", "hook", "ptt", "power")


def buzzer(part: Part) -> Circuit:
    row = (nets(part)[""], WIRE, Component("passive piezo buzzer"), GND, End("piezo"))
    note = "The buzzer must be a passive piezo. A magnetic one draws too much for a pin."
    return Circuit(_SMALL_PARTS, [row], [note])


def light(part: Part) -> Circuit:
    net = nets(part)[""]
    if net.name == "LED":
        return Circuit(_SMALL_PARTS, [], [f"The {part.label} is the board's own LED."])
    row = (net, resistor(330), Component("LED"), GND, End(part.label))
    return Circuit(_SMALL_PARTS, [row], ["More than one LED on a pin needs a transistor."])


def switch(part: Part) -> Circuit:
    row = (nets(part)["switch"], WIRE, BUTTON, GND, End(part.label))
    hook = "The hook switch closes when the handset is lifted, unless it is normally_closed."
    notes = [hook] * (part.label == "hook")
    return Circuit(_SMALL_PARTS, [row], notes)


def rescue(part: Part) -> Circuit:
    row = (nets(part)[""], WIRE, BUTTON, GND, End("rescue"))
    return Circuit(_SMALL_PARTS, [row], ["Hold rescue at power-on to ignore what has been saved."])


def signal(part: Part) -> Circuit:
    rows: list[Row] = [(nets(part)[""], WIRE, WIRE, End(part.connections[""]))]
    notes = [
        "Wire only those that your host uses. One that it drives or pulls up to more than 3.3 V, "
        "such as an Arduino's reset, must go through a level shifter."
    ]
    if part.label in _PULLED_UP:
        rows.append(pull_up())
        notes.append("A pull-up holds its line high while the Pico is not driving it.")
    return Circuit("Signals", rows, notes)


def potentiometer(part: Part) -> Circuit:
    pins = nets(part)
    chip = Box("MCP41010", "MCP41010 digital potentiometer")
    rows: list[Row] = [
        (pins["CS"], chip("1 CS", "PA0 5"), End("audio in")),
        (pins["SCK"], chip("2 SCK", "PW0 6"), End("to the amplifier")),
        (pins["SI"], chip("3 SI", "PB0 7"), End("signal ground")),
        (V3, chip("8 VDD")),
        (GND, chip("4 VSS")),
    ]
    note = "Pins 5 to 7 must stay between 0 and 3.3 V: bias the audio to half the supply."
    return Circuit("Earpiece volume", rows, [note])


def unknown(part: Part) -> Circuit:
    """Only the part's own words say where its pins go."""
    rows = [
        (net, End(str(part.connections.get(signal) or f"{part.label} {signal}".strip())))
        for signal, net in nets(part).items()
    ]
    return Circuit(str(part.label), rows, ["Its supply is not shown."], also_buy=[str(part.label)])
