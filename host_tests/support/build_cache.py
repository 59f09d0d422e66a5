"""Remembers the slow passes of a build, which hundreds of tests would repeat on the same input."""

from collections.abc import Mapping
from copy import deepcopy

from glasstty_pc.image import code

_PASSES = ("joined", "shedding", "shortened")  # each depends on its arguments alone


def remember_passes(patch):
    for name in _PASSES:
        patch.setattr(code, name, _remembering(getattr(code, name)))


def _remembering(function):
    results = {}

    def remembering(sources, *arguments):
        key = tuple(map(_frozen, (sources, *arguments)))
        if key not in results:
            results[key] = function(sources, *arguments)
        return deepcopy(results[key])

    return remembering


def _frozen(argument):
    if isinstance(argument, Mapping):
        return tuple(argument.items())
    return tuple(argument) if isinstance(argument, list | set) else argument
