"""Storeys in plan or, for a plane wall, in elevation: by kind of wall, or coloured by damage."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ...layout import lay_out
from ...results.base import rows
from ...results.plan import DrawnStorey, DrawnWall, PlanResult
from ...results.pushover import STATES, PushoverResult
from ...structure import Building, InputError, Wall
from ..planning import drawn_storeys
from .out_of_plane import Mark, add_notes, draw_marks, notes_of
from .storey import BEAM, KINDS, MOST_RANKS, Look, draw_storey, mark_rank, symbol_keys
from .style import literal, new_figure

PanelRow = dict[str, Any]  # of a result's panels, with its `state` and perhaps its `rank`
# From pale to dark, so that they keep their order in a grey print.
COLOURS = dict(zip(STATES, ("#B8CFE0", "#F2B134", "#DD5B21", "#6B0F1A"), strict=True))
WIDTH = 8.0  # inches
LEFT, RIGHT, UNDER, OVER = 0.5, 0.12, 0.42, 0.28  # inches around each plan
TITLE, KEY_ROW, NOTE_ROW, KEYS_IN_A_ROW = 0.45, 0.2, 0.135, 5


def plot_plan(result: PlanResult, storey: int | None = None) -> Figure:
    if storey is not None and not 1 <= storey <= len(result.drawn):
        raise InputError(f"storey: {storey} is not one of 1 to {len(result.drawn)}")
    shown = [storey] if storey else None
    return _draw(result.drawn, shown, result.plane, {}, {}, f"{result.name}, as it was understood")


def plot_damage(result: PushoverResult, storeys: Sequence[int] | None = None) -> Figure:
    """The damage at the end of the analysis, in these storeys or in all."""
    panels = rows(result.table_data()["panels"])
    title = f"{result.name} ({result.model}): damage at the end of the push along {result.direction}"
    return plot_panels(panels, result.floor_levels_mm, result.geometry.plane, title, storeys, result.inputs)


def plot_panels(
    panels: list[PanelRow],
    levels_mm: list[float],
    plane: bool,
    title: str,
    storeys: Sequence[int] | None = None,
    inputs: Mapping[str, Any] | None = None,
    marks: Sequence[Mark] = (),
) -> Figure:
    """Panels coloured by their `state`, on the whole plan of the structure in a result's `inputs`."""
    drawn = _from_inputs(inputs or {}, panels) or _from_rows(panels, levels_mm)
    looks = {row["panel"]: _state_look(row) for row in panels if row.get("kind") != "unconfined"}
    ranks = {row["panel"]: row["rank"] for row in panels if row.get("rank")}
    return _draw(drawn, storeys, plane, looks, ranks, title, marks)


def _state_look(row: PanelRow) -> Look:
    state = row["state"]
    return Look(state, COLOURS[state]) if state in COLOURS else Look(state, "white", "#888888")


def _from_inputs(inputs: Mapping[str, Any], panels: list[PanelRow]) -> list[DrawnStorey] | None:
    """None if the structure, laid out by this release, does not have the result's panels."""
    try:
        structure = Wall(**inputs["wall"]) if "wall" in inputs else Building(**inputs["building"])
        layout = lay_out(structure)
    except (KeyError, InputError):
        return None
    return (
        drawn_storeys(layout) if {row["panel"] for row in panels} <= {p.name for p in layout.panels} else None
    )


def _from_rows(panels: list[PanelRow], levels_mm: list[float]) -> list[DrawnStorey]:
    """The panels alone."""
    storeys = [DrawnStorey(k, top - foot, []) for k, (foot, top) in enumerate(pairwise([0, *levels_mm]), 1)]
    for row in panels:
        start, end = ((row[f"{end}_x_mm"], row[f"{end}_y_mm"]) for end in ("start", "end"))
        wall = DrawnWall(row["panel"], row["wall"], "confined", start, end, row.get("thickness_mm", 150.0))
        storeys[row["storey"] - 1].walls.append(wall)
    return storeys


def _draw(
    drawn: list[DrawnStorey],
    storeys: Sequence[int] | None,
    plane: bool,
    looks: Mapping[str, Look],
    ranks: Mapping[str, int],
    title: str,
    marks: Sequence[Mark] = (),
) -> Figure:
    shown = drawn if plane or not storeys else [drawn[storey - 1] for storey in storeys]
    used = [looks.get(wall.panel, KINDS[wall.kind]) for storey in shown for wall in storey.walls]
    scale = [Look(state, colour) for state, colour in COLOURS.items()] if looks else []
    keys = [look.key() for look in dict.fromkeys([*scale, *used])]
    if plane:
        figure = _elevation(drawn, looks, ranks)
        figure.legend(handles=keys, loc="outside lower center", ncols=5, frameon=False, fontsize="small")
    else:
        handles = [*keys, *symbol_keys(shown)]
        keys_height = KEY_ROW * math.ceil(len(handles) / KEYS_IN_A_ROW) + 0.1
        notes = notes_of([mark for mark in marks if any(mark.storey == storey.storey for storey in shown)])
        figure = _plans(drawn, shown, looks, ranks, marks, keys_height + NOTE_ROW * len(notes))
        add_notes(figure, notes, (LEFT / WIDTH, (keys_height + 0.03) / figure.get_figheight()))
        figure.legend(handles=handles, loc="lower center", ncols=KEYS_IN_A_ROW, frameon=False, fontsize=7.5)
    figure.suptitle(literal(title), fontsize="medium", wrap=True)
    return figure


def _extent(drawn: list[DrawnStorey]) -> tuple[float, float, float, float]:
    """The least x and y, and the width and depth, in metres and with a margin for names."""
    points = [point for s in drawn for wall in s.walls for point in (wall.start, wall.end)]
    points += [point for s in drawn for beam in s.beams for point in (beam.start, beam.end)]
    points += [point for s in drawn for top in s.parapets for point in (top.start, top.end)]
    points += [column.at for s in drawn for column in s.columns]
    points += [point for s in drawn for ring in s.edges for point in ring]
    xs, ys = ([point[k] / 1e3 for point in points] for k in (0, 1))
    margin = 0.08 * max(max(xs) - min(xs), max(ys) - min(ys))
    return min(xs) - margin, min(ys) - margin, max(xs) - min(xs) + 2 * margin, max(ys) - min(ys) + 2 * margin


def _plans(
    drawn: list[DrawnStorey],
    shown: list[DrawnStorey],
    looks: Mapping[str, Look],
    ranks: Mapping[str, int],
    marks: Sequence[Mark],
    legend_height: float,
) -> Figure:
    """The axes are placed in inches, so that the size of a name on them is known before it is drawn."""
    x0, y0, width, depth = _extent(drawn)
    across = min(len(shown), 1 if depth < 0.35 * width else 2 if depth < 1.6 * width else 3)
    down = math.ceil(len(shown) / across)
    cell_width = WIDTH / across
    inches_per_metre = min((cell_width - LEFT - RIGHT) / width, (7.5 if len(shown) == 1 else 4.5) / depth)
    plan_width, plan_depth = width * inches_per_metre, depth * inches_per_metre
    cell_depth = plan_depth + UNDER + OVER
    height = TITLE + down * cell_depth + legend_height
    figure = plt.figure(figsize=(WIDTH, height))
    for index, storey in enumerate(shown):
        left = index % across * cell_width + (cell_width + LEFT - RIGHT - plan_width) / 2
        foot = height - TITLE - (index // across + 1) * cell_depth + UNDER
        ax = figure.add_axes((left / WIDTH, foot / height, plan_width / WIDTH, plan_depth / height))
        ax.set(xlim=(x0, x0 + width), ylim=(y0, y0 + depth))
        unnamed = draw_storey(ax, storey, looks, ranks, 1 / (72 * inches_per_metre))
        own = [mark for mark in marks if mark.storey == storey.storey]
        draw_marks(ax, own, 1 / (72 * inches_per_metre))
        note = f" ({unnamed} names left off for room)" if unnamed else ""
        ax.set_title(f"Storey {storey.storey}{note}", fontsize=9, pad=3)
        ax.set_xlabel("x (m)", fontsize=8, labelpad=1)
        ax.set_ylabel("y (m)", fontsize=8, labelpad=1)
        ax.tick_params(labelsize=7)
        ax.spines[["top", "right"]].set_visible(False)
    return figure


def _elevation(drawn: list[DrawnStorey], looks: Mapping[str, Look], ranks: Mapping[str, int]) -> Figure:
    levels = list(accumulate((storey.height_mm / 1e3 for storey in drawn), initial=0.0))
    x0, _, width, _ = _extent(drawn)
    figure, (ax,) = new_figure(size=(WIDTH, 1.3 + min(7 * levels[-1] / width, 1.6 + 0.5 * len(levels), 6)))
    for storey, (foot, head) in zip(drawn, pairwise(levels), strict=True):
        for wall in storey.walls:
            first, last = wall.start[0] / 1e3, wall.end[0] / 1e3
            look, way = looks.get(wall.panel, KINDS[wall.kind]), math.copysign(1e-3, last - first)
            height = (head - foot) * (0.4 if wall.kind == "low" else 1.0)
            style: dict[str, Any] = {"fc": look.fill, "ec": "#333333", "hatch": look.hatch[:2] or None}
            ax.add_patch(Rectangle((first, foot), last - first, height, lw=1.2, **style))
            for level in wall.bands:
                ax.plot((first, last), [foot + level / 1e3] * 2, color="#333333", lw=1.5, zorder=1)
            for o in wall.openings:
                corner, size = (first + way * o.start, foot + o.sill / 1e3), way * (o.end - o.start)
                ax.add_patch(
                    Rectangle(corner, size, o.height / 1e3, fc="white", ec="#333333", lw=0.6, zorder=2)
                )
            if ranks.get(wall.panel, math.inf) <= MOST_RANKS:
                mark_rank(ax, ranks[wall.panel], ((first + last) / 2, (foot + head) / 2))
        for beam in storey.beams:
            ax.plot((beam.start[0] / 1e3, beam.end[0] / 1e3), (head, head), color=BEAM, lw=5)
        for column in storey.columns:
            side = (column.width if abs(column.axis[0]) > 0.5 else column.depth) / 1e3
            corner = column.at[0] / 1e3 - side / 2, foot
            ax.add_patch(Rectangle(corner, side, head - foot, fc="#333333", lw=0, zorder=3))
    ax.set(xlim=(x0, x0 + width), ylim=(0, 1.06 * levels[-1]), aspect="equal")
    ax.set(xlabel="Along the wall (m)", ylabel="Height (m)")
    ax.spines[["top", "right"]].set_visible(False)
    return figure
