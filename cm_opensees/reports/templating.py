"""The templates of every page, in which users' text stays text."""

import unicodedata
from collections.abc import Callable
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup


def templates(**filters: Callable[..., Any]) -> Environment:
    """Those of the folder `templates`, with these filters."""
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(filters)
    return environment


def _printable(value: Any) -> Any:
    """Control characters, and those that reverse the text after them, become spaces."""
    if not isinstance(value, str) or isinstance(value, Markup) or value.isprintable():
        return value
    return "".join(" " if unicodedata.category(c)[0] == "C" and c not in "\u200c\u200d" else c for c in value)
