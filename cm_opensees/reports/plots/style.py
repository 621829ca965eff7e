"""The colours and axes that all figures share."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...io.output import one_line

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, SKY, GREEN, ORANGE, RED, PINK = "#0072B2", "#56B4E9", "#009E73", "#E69F00", "#D55E00", "#CC79A7"
GREY = "#555555"
WINE, INDIGO = "#882255", "#332288"  # from Paul Tol's muted palette
MODEL_COLOURS = {
    "wcm": SKY,
    "etm": GREEN,
    "esm": ORANGE,
    "vdsm": BLUE,
    "vdsm-fibre": RED,
    "vdsm-calibrated": WINE,
    "continuum": INDIGO,
    "shell": PINK,
}
MODEL_LINES = {"etm": (0, (4, 3))}  # it lies on the wide column's curve


def literal(text: str) -> str:
    """Users' text, which must not be read as mathematics."""
    return one_line(text).replace("$", r"\$")


def new_figure(
    rows: int = 1, columns: int = 1, size: tuple[float, float] = (7, 4.4), **options: Any
) -> tuple[Figure, Any]:
    """A figure, and its axes as a flat list."""
    figure, axes = plt.subplots(rows, columns, figsize=size, layout="constrained", squeeze=False, **options)
    return figure, list(axes.flat)


def axes_or_new(ax: Axes | None) -> tuple[Figure, Axes]:
    if ax is None:
        figure, (ax,) = new_figure()
        return figure, ax
    owner: Any = ax.figure
    return owner.figure, ax


def tidy(ax: Axes, x_label: str, y_label: str, title: str = "") -> None:
    ax.set(xlabel=x_label, ylabel=y_label)
    ax.set_title(literal(title))
    ax.grid(alpha=0.25)
    ax.spines[["top", "right"]].set_visible(False)
