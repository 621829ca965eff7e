"""An imported storey over the lines of its source, and the layers of a drawing that may hold its walls."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...io.importers.draft import BLANK, Draft, Table, centre_line
from ...io.importers.dxf.drawing import Drawing
from ...io.importers.dxf.sheet import LikelyLayer
from ...io.importers.geometry import Point, Segment
from .style import BLUE, GREEN, GREY, ORANGE, PINK, RED, SKY, WINE, literal, new_figure

FAINT = "#C4C4C4"
MOST_NAMES = 120
UNKNOWN_SIZE = 150.0  # mm: what a blank side is drawn as
# The colour and the opacity.
_FILLS = {
    "confined wall": (RED, 0.6),
    "concrete wall": (GREY, 0.6),
    "unconfined wall": (PINK, 0.6),
    "partition wall": ("#999999", 0.6),
    "wall of a kind to fill in": (RED, 0.6),
    "parapet or gable": (WINE, 1.0),
    "door": (ORANGE, 1.0),
    "window": (SKY, 1.0),
    "beam": (GREEN, 0.25),
    "column": (BLUE, 1.0),
    "inner tie-column": ("black", 1.0),
}


def plot_draft(draft: Draft, storey: int) -> Figure:
    figure, (ax,) = new_figure(size=(10, 8.5))
    keys: list[Any] = []
    for is_read, colour, label in (
        (False, FAINT, "other lines of the source"),
        (True, "black", "its lines of wall"),
    ):
        lines = [
            np.asarray(own.points) / 1e3 for own in draft.originals.get(storey, ()) if own.is_read == is_read
        ]
        if lines:
            ax.add_collection(
                LineCollection(lines, colors=colour, lw=0.5, zorder=3 if is_read else 0), autolim=False
            )
            keys.append(Line2D([], [], color=colour, lw=0.8, label=label))
    for label, shapes in _shapes(draft, storey).items():
        colour, opacity = _FILLS[label]
        look: dict[str, Any] = {"fc": colour, "ec": colour, "lw": 0.6, "alpha": opacity}
        ax.add_collection(PolyCollection(np.array(shapes) / 1e3, zorder=1 if label == "beam" else 2, **look))
        keys.append(Patch(label=label, **look))
    rings = [
        own
        for own in (draft.floor_value(storey, "outline"), *(draft.floor_value(storey, "holes") or ()))
        if own
    ]
    if rings:
        ax.add_collection(
            PolyCollection([np.array(own) / 1e3 for own in rings], fc="none", ec=BLUE, lw=0.7, ls="--")
        )
        keys.append(Line2D([], [], color=BLUE, lw=0.7, ls="--", label="edge of the floor overhead"))
    walls = draft.in_storey("walls", storey)
    for wall in walls if len(walls) <= MOST_NAMES else ():
        _name(ax, wall)
    ax.update_datalim(
        np.array([own[end] for own in draft.building["walls"] for end in ("start", "end")]) / 1e3
    )
    ax.margins(0.08)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set(xlabel="x (m)", ylabel="y (m)")
    ax.set_title(literal(f"{str(draft.building['name'])[:60]}: storey {storey}, as it was imported"))
    if keys:
        figure.legend(handles=keys, loc="outside lower center", ncols=4, frameon=False, fontsize=9)
    return figure


def _size(value: Any) -> float:
    return UNKNOWN_SIZE if value == BLANK else float(value)


def _shapes(draft: Draft, storey: int) -> dict[str, list[list[Point]]]:
    """The rectangles of each entry of the legend."""
    shapes: dict[str, list[list[Point]]] = defaultdict(list)
    for wall in draft.in_storey("walls", storey):
        line, thickness, kind = centre_line(wall), _size(wall["thickness"]), f"{wall['kind']} wall"
        label = (
            kind
            if kind in _FILLS
            else "wall of a kind to fill in"
            if wall["kind"] == BLANK
            else "parapet or gable"
        )
        shapes[label].append(line.rectangle(thickness))
        for opening in wall.get("openings", ()):
            span = line.part(opening["offset"], opening["offset"] + opening["width"])
            shapes["window" if opening.get("sill") else "door"].append(span.rectangle(thickness))
        for at in wall.get("tie_columns", ()):
            shapes["inner tie-column"].append(
                line.part(at - thickness / 2, at + thickness / 2).rectangle(thickness)
            )
    for beam in draft.in_storey("beams", storey):
        shapes["beam"].append(centre_line(beam).rectangle(_size(beam["width"])))
    for column in draft.in_storey("columns", storey):
        (x, y), half = column["at"], _size(column["width"]) / 2
        shapes["column"].append(Segment((x - half, y), (x + half, y)).rectangle(_size(column["depth"])))
    return {label: shapes[label] for label in _FILLS if label in shapes}


def _name(ax: Axes, wall: Table) -> None:
    line = centre_line(wall).forwards()
    x, y = line.at(line.length / 2, _size(wall["thickness"]) / 2)
    angle = float(np.degrees(np.arctan2(line.axis[1], line.axis[0])))
    place: dict[str, Any] = {"ha": "center", "va": "bottom", "rotation": angle, "rotation_mode": "anchor"}
    ax.text(x / 1e3, y / 1e3, literal(wall["name"][:20]), fontsize=7, color=WINE, in_layout=False, **place)


def plot_layers(drawing: Drawing, likely: Sequence[LikelyLayer]) -> Figure:
    """Each layer over the rest of the sheet, on axes in the drawing's unit, from which to read a window."""
    across = min(len(likely), 2)
    down = -(-len(likely) // across)
    figure, axes = new_figure(down, across, (7 * across, 5.5 * down))
    rest = [stroke.points for stroke in drawing.visible()][:50_000]
    for ax, layer in zip(axes, likely, strict=False):
        own = [stroke.points for stroke in drawing.strokes if stroke.layer == layer.name]
        ax.add_collection(LineCollection(rest, colors=FAINT, lw=0.3), autolim=False)
        ax.add_collection(LineCollection(own, colors=RED, lw=0.8))
        ax.autoscale_view()
        ax.set_aspect("equal", adjustable="datalim")
        ax.ticklabel_format(useOffset=False, style="plain")
        ax.set(xlabel="x, in the drawing's unit", ylabel="y")
        ax.set_title(literal(f"Layer {layer.name[:60]}"))
    for ax in axes[len(likely) :]:
        ax.remove()
    return figure
