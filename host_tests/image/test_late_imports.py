"""A part's function imports its driver by a string, and gets the same."""

import json.decoder

from glasstty_pc.image.bytecode import compile_module
from glasstty_pc.image.late_imports import importing_by_strings
from glasstty_pc.image.name_table import names_in

PART = b"""\
def attach():
    from json.decoder import (
        JSONDecoder as Reader,
        JSONDecodeError,
    )
    from json import scanner
    return Reader, JSONDecodeError, scanner
"""
SOURCES = dict.fromkeys(["json/__init__.py", "json/decoder.py", "json/scanner.py"], b"")


def changed(path):
    return importing_by_strings({**SOURCES, path: PART}, "circuitpython")[path]


def test_the_drivers_name_is_no_longer_among_the_parts_names():
    source = changed("glasstty/parts/reader.py")
    assert "json.decoder" in names_in(compile_module("reader", PART))
    assert "json.decoder" not in names_in(compile_module("reader", source))
    assert source.split(b"\n")[5:] == PART.split(b"\n")[5:]  # a whole module needs the statement
    exec(source, names := {})
    assert names["attach"]() == (json.JSONDecoder, json.JSONDecodeError, json.scanner)


def test_a_module_that_stays_loaded_is_left_alone():
    assert changed("glasstty/core/reader.py") == PART
