"""Discontinued terminals, for CircuitPython, MicroPython and CPython."""

__version__ = "0.2.0"
