"""Starts an LCD's SPI wires: PIO turns each frame bit into an RGB565 pixel, fed by DMA."""

import struct
from array import array

from glasstty.drivers.panels.lcd import TAIL, LcdPanel
from glasstty.drivers.panels.lcd_records import COMMAND, COUNT, DATA, LOAD, PIXELS, SIZE
from glasstty.drivers.panels.setup.lcd_steps import (
    WAKING_TIME,
    corner_and_mode,
    mending_steps,
    starting_steps,
)
from glasstty.drivers.rp2 import dma, gpio, pio
from glasstty.runtime import memory, system

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.drivers.panels.lcd import Script
    from glasstty.drivers.panels.setup.lcd_steps import Step
    from glasstty.drivers.panels.setup.recipe import Recipe
    from glasstty.drivers.panels.setup.wires import SpiWires

# The stream is made of records, each starting with the address of the code that reads it.
# X counts cells. The ISR holds the ink and the paper, bit-reversed, and rotates.
# The OSR's threshold is the cell width. Side-set is the clock; `set pins` is data/command.
_PROGRAM = (
    # .side_set 1
    0xE001,  # next: set pins, 1 side 0
    0x80A0,  # pull block side 0
    0x60A8,  # out pc, 8 side 0
    0xA026,  # mov x, isr side 0
    0xE043,  # set y, 3 side 0
    0x80A0,  # load: pull block side 0
    0x40E8,  # in osr, 8 side 0
    0x0085,  # jmp y-- load side 0
    0x0000,  # jmp next side 0
    0xE000,  # set pins, 0 side 0
    0x80A0,  # pull block side 0
    0xE047,  # set y, 7 side 0
    0x6101,  # bit: out pins, 1 side 0 [1]
    0x118C,  # jmp y-- bit side 1 [1]
    0x0000,  # jmp next side 0
    0x80A0,  # cell: pull block side 0
    0x6041,  # pixel: out y, 1 side 0
    0x0078,  # jmp !y unlit side 0
    0xE04F,  # set y, 15 side 0
    0xA106,  # ink: mov pins, isr side 0 [1]
    0x50C1,  # in isr, 1 side 1
    0x1093,  # jmp y-- ink side 1
    0x40D0,  # in isr, 16 side 0
    0x001D,  # jmp done side 0
    0x40D0,  # unlit: in isr, 16 side 0
    0xE04F,  # set y, 15 side 0
    0xA106,  # paper: mov pins, isr side 0 [1]
    0x50C1,  # in isr, 1 side 1
    0x109A,  # jmp y-- paper side 1
    0x00F0,  # done: jmp !osre pixel side 0
    0x004F,  # jmp x-- cell side 0
)
_CLOCK_HIGH = 0x1000
_DELAYED = 0x0100  # only the instructions that take the clock low, or end a byte's bit, wait
_BLOCK = 32  # the whole of one, so that the records' addresses hold
_SHOW = 0x29
_COLUMNS = 0x2A
_ROWS = 0x2B
_WRITE = 0x2C
_CLEARED = 4500  # cells in one stream


def open_lcd(wires: "SpiWires", recipe: "Recipe", driver: str, madctl: "int | None") -> LcdPanel:
    """Nothing here is needed once the panel is made."""
    select, reset = wires.select, wires.reset
    corner, mode = corner_and_mode(recipe, driver, madctl)
    width, height = recipe.size()
    panel = LcdPanel((width, height), corner)
    deselect = None
    if select is not None:
        # CS rises after each stream, so that a stray clock edge cannot shift the next.
        high = array("I", (gpio.FORCED_HIGH | gpio.NOTHING,))
        gpio.select(select, high[0])
        deselect = dma.Channel()
        deselect.configure(memory.address_of(high), gpio.control(select), 1, size=4)
        panel.select = memory.writer(gpio.control(select))
        panel.keep.append(high)
    panel.machine = machine = _start_machine(wires)
    panel.outbox = dma.Outbox(SIZE + len(TAIL), machine.tx, machine.tx_request, deselect)
    if select is None:  # only now, as such a controller counts clock edges from here
        wires.pulse_reset()
    panel.keep.append(wires.reset_pin)
    steps = starting_steps(recipe, mode, reset is not None)
    mending = _script(mending_steps(steps))
    if reset is not None:
        steps[0] = (0, b"", max(0, steps[0][2] - wires.since_reset()))
    panel.start(_script(steps) + _clearing(width, height, *corner), mending)
    return panel


def _start_machine(wires: "SpiWires") -> pio.Machine:
    clock, data, command = wires.clock, wires.data, wires.command
    rests_high = wires.clock_rests_high
    program = pio.Program(_BLOCK)
    rest = _CLOCK_HIGH if rests_high else 0
    program.load([word if word & _DELAYED else word | rest for word in _PROGRAM])
    # Half a bit is two instructions, so a divider in halves still makes both halves alike.
    divider = max(2, -(-system.frequency() // (2 * wires.baudrate))) / 2
    machine = program.machines[0]
    machine.configure(
        0,
        len(_PROGRAM) - 1,
        divider=divider,
        outputs=(data, 1),
        sets=(command, 1),
        sides=(clock, 1),
        shift=pio.IN_RIGHT,
    )
    for pin, level in ((clock, int(rests_high)), (data, 0), (command, 1)):
        machine.take_pin(pin, level)
        gpio.drive_hard(pin)
    machine.start()
    return machine


def _clearing(width: int, height: int, left: int, top: int) -> "Script":
    """Blacks out the noise in the memory, and lights the panel once it is awake.

    Cells are 32 pixels wide until the script is over, so this runs by itself while the rest loads.
    Ink and paper are both black, so the cells may be whatever the outbox holds, and take no heap.
    """
    edges = ((_COLUMNS, left, left + width - 1), (_ROWS, top, top + height - 1))
    steps = [(command, struct.pack(">HH", first, last), 0) for command, first, last in edges]
    script = _script(steps + [(_WRITE, b"", 0)])
    cells = -(-width * height // 32)
    while cells:
        count = cells % _CLEARED or _CLEARED  # the short stream first, as `open` waits for it
        cells -= count
        records = struct.pack("<BLBLB", LOAD, count - 1, COUNT, 0, PIXELS)
        script.append((records, count, 0 if cells else WAKING_TIME))
    return script + [(bytes((COMMAND, _SHOW)), 0, 0)]


def _script(steps: "list[Step]") -> "Script":
    script = []
    records = bytearray()
    for command, data, wait in steps:
        if wait and records:  # alone, it has left before much of its wait is over
            script.append((bytes(records), 0, 0))
            records = bytearray()
        if command:
            records.append(COMMAND)
            records.append(command)
        for byte in data:
            records.append(DATA)
            records.append(byte)
        if wait:
            script.append((bytes(records), 0, wait))
            records = bytearray()
    return script + [(bytes(records), 0, 0)] if records else script
