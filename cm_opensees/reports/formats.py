"""Numbers, sentences and figures as a page shows them."""

import base64
import io
from collections.abc import Callable
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from ..results.cases import rounded_down, rounded_up
from .plots.figures import drawing

NOTHING = "–"
# The browser sets the text, so a name in any script shows. The salt makes a figure's bytes repeatable.
_SVG: Any = {"svg.fonttype": "none", "svg.hashsalt": "cm-opensees", "font.size": 9.5}


def fixed(value: float | None, digits: int = 2) -> str:
    return NOTHING if value is None else f"{round(value, digits) + 0.0:.{digits}f}"


def up(value: float | None, digits: int = 2) -> str:
    return NOTHING if value is None else rounded_up(value, digits)


def down(value: float | None, digits: int = 3) -> str:
    return NOTHING if value is None else rounded_down(value, digits)


def sentence(text: str) -> str:
    """Our own text, which never starts with a user's name."""
    return f"{text[:1].upper()}{text[1:]}."


def plain(value: Any) -> str:
    """An input or a default. A coordinate keeps all its digits."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.1f}".removesuffix(".0") if abs(value) >= 1000 else f"{value:.5g}"
    if isinstance(value, list | tuple):
        return ", ".join(f"({plain(v)})" if isinstance(v, list | tuple) else plain(v) for v in value)
    return NOTHING if value is None else str(value)


def image(draw: Callable[[], Figure]) -> str:
    """A figure as the source of an image, in which no script can run. The page's caption is its title."""
    svg = io.BytesIO()
    with drawing(), plt.rc_context(_SVG):
        figure = draw()
        try:
            for text in figure.texts:
                text.set_visible(False)
            figure.savefig(svg, format="svg", bbox_inches="tight", metadata={"Date": None, "Creator": None})
        finally:
            plt.close(figure)
    return "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()


FILTERS = {function.__name__: function for function in (fixed, up, down, sentence, plain)}
