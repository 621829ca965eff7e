"""Finds the standards' modules, so that adding one touches no list."""

import pkgutil
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from ... import codes

_NOT_STANDARDS = {"common", "design_values", "procedures", "provisions", "spectra"}


def standards(part: str) -> Iterator[ModuleType]:
    """Each country's module. Of a country that has a folder, it is the module named `part`, if any."""
    for found in pkgutil.iter_modules(codes.__path__):
        name = f"{codes.__name__}.{found.name}" + (f".{part}" if found.ispkg else "")
        if found.name not in _NOT_STANDARDS and find_spec(name):
            yield import_module(name)
