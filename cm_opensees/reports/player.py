"""What a page needs to play a structure's damage through time: shapes, and when each appears.

Times are shares of the whole run. The page animates one number in its style sheet, and so needs no script.
"""

from typing import Any, NamedTuple

import numpy as np

from ..results.base import rows
from ..results.history import TimeHistoryResult
from ..results.pushover import OPEN, STATES
from .plots import plan

WIDTH, TRACE_HEIGHT = 1000, 110  # of the drawings, in their own units
MARGIN = 30
STOPS = 50  # times at which a click can hold it
COLOURS = plan.COLOURS | {OPEN: "#888888"}
STATE_AFTER = dict(zip(("cracked", "peak", "failed"), STATES[1:], strict=True))  # each event of masonry


class DamageColour(NamedTuple):
    """A colour that a panel has from a time on."""

    colour: str
    start: float


class PanelShape(NamedTuple):
    name: str
    path: str
    solid: bool
    colours: list[DamageColour]


class View(NamedTuple):
    """A storey's plan, or a plane wall's elevation."""

    title: str
    height: float
    shapes: list[PanelShape]


class Player(NamedTuple):
    views: list[View]
    traces: dict[str, str]  # by axis, the points of the roof's displacement
    duration_s: float
    playing_s: float
    colours: dict[str, str] = COLOURS
    stops: int = STOPS
    width: int = WIDTH
    trace_height: int = TRACE_HEIGHT


def _colours(result: TimeHistoryResult, duration: float) -> dict[str, list[DamageColour]]:
    """By panel."""
    panels = rows(result.panel_data)
    colours = {
        panel["panel"]: [DamageColour(COLOURS[STATES[0] if panel["solid"] else OPEN], 0.0)]
        for panel in panels
    }
    for event, state in STATE_AFTER.items():  # in this order, so that worse damage is painted over lighter
        first: dict[str, float] = {}
        for row in rows(result.event_data):
            if row["panel"] and row["state"] == event:
                first.setdefault(row["panel"], row["time_s"])
        for panel, time in first.items():
            colours[panel].append(DamageColour(COLOURS[state], round(time / duration, 5)))
    return colours


def _views(result: TimeHistoryResult, duration: float) -> list[View]:
    panels, colours = rows(result.panel_data), _colours(result, duration)
    levels = [0.0, *result.floor_levels_mm]

    def corners(panel: dict[str, Any]) -> list[tuple[float, float]]:
        start, end = ((panel[f"{end}_x_mm"], panel[f"{end}_y_mm"]) for end in ("start", "end"))
        if not result.plane:
            return [start, end]
        foot, head = levels[panel["storey"] - 1 : panel["storey"] + 1]
        return [(start[0], foot), (end[0], foot), (end[0], head), (start[0], head)]

    points = np.array([point for panel in panels for point in corners(panel)])
    low, high = points.min(axis=0), points.max(axis=0)
    scale = (WIDTH - 2 * MARGIN) / (high - low).max()
    left = (WIDTH - scale * (high - low)[0]) / 2

    def shape(panel: dict[str, Any]) -> PanelShape:
        drawn = [
            f"{left + scale * (x - low[0]):.0f} {MARGIN + scale * (high[1] - y):.0f}"
            for x, y in corners(panel)
        ]
        return PanelShape(
            panel["panel"], f"M{'L'.join(drawn)}{'Z' * result.plane}", panel["solid"], colours[panel["panel"]]
        )

    height = round(2 * MARGIN + scale * (high - low)[1])
    if result.plane:
        return [View("Elevation", height, [shape(panel) for panel in panels])]
    return [
        View(f"Storey {storey}", height, [shape(panel) for panel in panels if panel["storey"] == storey])
        for storey in range(1, len(levels))
    ]


def _trace(times: np.ndarray, values: np.ndarray, peak: float) -> str:
    """The highest and the lowest value in each column of the drawing."""
    columns, starts = np.unique((WIDTH * times / (times[-1] or 1.0)).round(), return_index=True)
    heights = TRACE_HEIGHT / 2 * (1 - 0.95 * values / peak)
    tops, bottoms = np.minimum.reduceat(heights, starts), np.maximum.reduceat(heights, starts)
    return " ".join(f"{x:g},{a:.1f} {x:g},{b:.1f}" for x, a, b in zip(columns, tops, bottoms, strict=True))


def player_of(result: TimeHistoryResult) -> Player:
    """It plays in real time, but takes from 8 to 30 s."""
    times, peak = np.array(result.time_s), result.peak_roof_displacement_mm or 1.0
    duration = float(times[-1]) or 1.0
    traces = {
        axis: _trace(times, np.array(result.history_data[f"roof_{axis}_mm"]), peak) for axis in result.axes
    }
    return Player(_views(result, duration), traces, duration, min(max(duration, 8.0), 30.0))
