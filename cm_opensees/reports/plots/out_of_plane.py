"""The marks on a damage plan of the walls that are weak out of their plane."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ...results.assessment import Assessment
from ...results.base import rows
from ...results.failure_modes import OUT_OF_PLANE
from ...results.plan import Point
from .storey import LEAST_WIDTH, metres

PURPLE = "#7B2D9B"
_BORDER = 4.5  # points, of both sides together
_LINE_WIDTH = 135  # characters of a note


@dataclass(frozen=True)
class Mark:
    """A wall that fails out of its plane, or would be the first to. Its `letter` stands for its remedy."""

    storey: int
    start: Point
    end: Point
    thickness: float
    on_top: bool  # a parapet or a gable, which may lie over another marked wall
    fails: bool
    letter: str
    note: str


def marks_of(result: Assessment) -> list[Mark]:
    """Each wall that fails out of its plane, and those that govern the verdict even if they pass."""
    least = result.capacity_pga_g if result.governing_mode == OUT_OF_PLANE else None
    marked = [
        row
        for row in rows((result.mode_data or {}).get(OUT_OF_PLANE, {}))
        if row["outcome"] == "fails" or (least and row["capacity_pga_g"] <= 1.001 * least)
    ]
    letters = dict(zip(dict.fromkeys(row["mechanism"] for row in marked), ascii_uppercase, strict=False))
    return [
        Mark(
            storey=row["storey"],
            start=(row["start_x_mm"], row["start_y_mm"]),
            end=(row["end_x_mm"], row["end_y_mm"]),
            thickness=row["thickness_mm"],
            on_top=row["element"] in ("parapet", "gable"),
            fails=row["outcome"] == "fails",
            letter=letters[row["mechanism"]],
            note=f"{letters[row['mechanism']]}: {row['mechanism']}. {row['remedy']}.",
        )
        for row in marked
    ]


def notes_of(marks: Sequence[Mark]) -> list[str]:
    """The lines that say what the marks mean, and what would mend each wall."""
    if not marks:
        return []
    what = "fails" if any(mark.fails for mark in marks) else "would be the first to fail"
    notes = [
        f"Purple marks each wall that {what} out of its plane.",
        *sorted({m.note for m in marks}),
    ]
    return [line for note in notes for line in textwrap.wrap(note, _LINE_WIDTH, subsequent_indent="     ")]


def add_notes(figure: Figure, notes: Sequence[str], at: tuple[float, float]) -> None:
    """As a legend, since a report hides a figure's loose text. `at` is its lower left corner."""
    if notes:
        style: dict[str, Any] = {"frameon": False, "fontsize": 7.5, "handlelength": 0, "borderpad": 0}
        figure.legend([Patch(visible=False)], ["\n".join(notes)], loc=at, labelcolor=PURPLE, **style)


def draw_marks(ax: Axes, marks: Sequence[Mark], per_point: float) -> None:
    """A wall gets a border, and a parapet a line over the wall under it. `per_point` is in metres."""
    for mark in marks:
        start, end = np.array([metres(mark.start), metres(mark.end)])
        width = 1.5 if mark.on_top else max(mark.thickness / 1e3 / per_point, LEAST_WIDTH) + _BORDER
        line: dict[str, Any] = {"lw": width, "zorder": 4.6 if mark.on_top else 0.8, "solid_capstyle": "butt"}
        ax.plot(*zip(start, end, strict=True), color=PURPLE, **line)
        box = {"boxstyle": "square,pad=0.2", "fc": PURPLE, "ec": "white", "lw": 0.5}
        x, y = start + (0.85 if mark.on_top else 0.17) * (end - start)
        ax.annotate(
            mark.letter, (x, y), ha="center", va="center", fontsize=6.5, color="white", bbox=box, zorder=6
        )
