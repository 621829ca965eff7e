"""Pushover curves."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...results.base import rows
from ...results.comparison import Comparison
from ...results.pushover import PushoverResult
from .style import BLUE, GREY, MODEL_COLOURS, MODEL_LINES, axes_or_new, literal, tidy

_MEMBERS = {"tie_column": "column", "tie_beam": "beam", "wall": "masonry"}  # roles that share markers
# By the member and its state.
_EVENTS = {
    ("masonry", "cracked"): ("o", "masonry cracks"),
    ("masonry", "peak"): ("^", "masonry peaks"),
    ("masonry", "failed"): ("X", "masonry fails"),
    ("column", "yielded"): ("s", "tie-column yields"),
    ("column", "sheared"): ("D", "tie-column shears"),
    ("column", "failed"): ("v", "tie-column hinge fails"),
    ("column", "ruptured"): ("P", "bar ruptures"),
    ("beam", "yielded"): ("<", "beam yields"),
    ("beam", "sheared"): ("*", "beam shears"),
    ("beam", "failed"): (">", "beam hinge fails"),
}


def draw_curve(ax: Axes, result: PushoverResult, label: str, colour: str, marked: set[str]) -> None:
    """The curve, with the first event of each kind. `marked` gathers the kinds that the legend has."""
    if result.status == "not_converged":
        label += " (did not converge)"
    style: Any = MODEL_LINES.get(result.model, "-")
    ax.plot(result.displacement_mm, result.base_shear_kN, color=colour, lw=2, ls=style, label=literal(label))
    seen = set()
    for event in rows(result.event_data):
        marker, meaning = _EVENTS[_MEMBERS.get(event["role"], event["role"]), event["state"]]
        if meaning not in seen:
            at = event["displacement_mm"], event["base_shear_kN"]
            ax.plot(*at, marker, mfc="white", mec=colour, mew=1.5, ms=7, zorder=3)
            seen.add(meaning)
    marked |= seen


def _finish(ax: Axes, result: PushoverResult, marked: set[str]) -> None:
    if test := result.envelope:
        ax.plot(
            test["displacement_mm"], test["base_shear_kN"], "k:", marker=".", lw=1.5, label="test (idealised)"
        )
    for marker, meaning in _EVENTS.values():
        if meaning in marked:
            ax.plot([], [], marker, mfc="white", mec=GREY, mew=1.5, label=meaning)
    where = "Top" if len(result.floor_levels_mm) == 1 else "Roof"
    tidy(
        ax, f"{where} displacement (mm)", "Base shear (kN)", f"{result.name}, pushed along {result.direction}"
    )
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=0)
    ax.legend(fontsize="small", frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def plot_pushover(result: PushoverResult, ax: Axes | None = None) -> Figure:
    (figure, ax), marked = axes_or_new(ax), set[str]()
    colour = MODEL_COLOURS.get(result.model, BLUE)
    draw_curve(ax, result, result.model, colour, marked)
    if band := result.strength_band_kN:
        ax.axhspan(*band, color=colour, alpha=0.1, lw=0, label="90 % of tests would\npeak in this band")
    _finish(ax, result, marked)
    return figure


def plot_comparison(comparison: Comparison, ax: Axes | None = None) -> Figure:
    (figure, ax), marked = axes_or_new(ax), set[str]()
    results = comparison.results
    # Models keep their own colours only if each has one, and none comes twice.
    distinct = len({result.model for result in results.values()} & MODEL_COLOURS.keys()) == len(results)
    for index, (label, result) in enumerate(results.items()):
        draw_curve(ax, result, label, MODEL_COLOURS[result.model] if distinct else f"C{index}", marked)
    _finish(ax, result, marked)
    return figure
