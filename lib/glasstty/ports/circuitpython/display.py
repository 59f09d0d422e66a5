"""Displays that CircuitPython's displayio drives."""

import atexit
import time

import displayio

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.panels import Panel
    from glasstty.parts.displays import Display, I2cDisplay, SpiDisplay

_RESET_TIME = 0.006  # seconds for which an LCD takes no command; FourWire waits only 0.001


def open_panel(part: "Display") -> "Panel":
    if placing := part.lcd_placing():
        from .display_lcd import BusLcdPanel

        return BusLcdPanel(part.make_display(), (part.width, part.height), *placing)
    from .display_panel import DisplayPanel

    panel = DisplayPanel(part.make_display(), part.monochrome)
    panel.needs_mending = "SCK" in part.pins
    return panel


def built_in() -> "Any":
    import board

    return board.DISPLAY  # type: ignore[attr-defined]


def without_driver(bus: "Any", sequence: bytes, **options: "Any") -> "Any":
    from busdisplay import BusDisplay

    return BusDisplay(bus, sequence, auto_refresh=False, **options)


def i2c_bus(part: "I2cDisplay") -> "Any":
    import busio
    from i2cdisplaybus import I2CDisplayBus

    displayio.release_displays()
    bus = busio.I2C(part.pin("SCL"), part.pin("SDA"), frequency=part.FREQUENCY)
    # This also keeps it from being collected before there is a display to refer to it.
    atexit.register(bus.deinit)
    return I2CDisplayBus(bus, device_address=part.address, reset=part.pin("RESET"))


def spi_bus(part: "SpiDisplay") -> "Any":
    import busio
    from fourwire import FourWire

    displayio.release_displays()
    spi = busio.SPI(part.pin("SCK"), part.pin("MOSI"))
    atexit.register(spi.deinit)  # or CircuitPython 9 keeps its pins over a reload
    # The clock must rest at its level before the reset, from which the controller counts edges.
    rest = int(part.clock_rests_high())
    spi.try_lock()
    spi.configure(baudrate=part.baudrate, polarity=rest, phase=rest)
    spi.unlock()
    bus = FourWire(
        spi,
        command=part.pin("D/C"),
        chip_select=part.pin("CS"),
        reset=part.pin("RESET"),
        baudrate=part.baudrate,
        polarity=rest,
        phase=rest,
    )
    time.sleep(_RESET_TIME)
    return bus
