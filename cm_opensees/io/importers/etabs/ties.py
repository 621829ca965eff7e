"""Keeps a draft from gaining tie-columns that the model does not have.

A confined wall gets one wherever it meets another, and under each of those of the wall over it.
"""

import math
from collections.abc import Sequence

from ..draft import BLANK, ImportNotes, Table, bears, centre_line
from ..geometry import Point
from . import doubts

SAME_TIE = 100.0  # mm: tie-columns this close overlap, and are one


def settle_kinds(storeys: Sequence[list[Table]], findings: ImportNotes) -> None:
    """`storeys` holds each one's walls, from the ground up."""
    confined = [[wall for wall in walls if wall["kind"] == "confined"] for walls in storeys]
    for wall in (wall for walls in storeys for wall in walls if wall["kind"] == "unconfined" and bears(wall)):
        if any(confined):
            findings.assumed.add(doubts.UNTIED(), wall["name"])
        else:
            findings.assumed.add(doubts.NO_TIES())
            wall["kind"] = BLANK
    for under, over in zip([[], *confined], confined, strict=False):
        for wall in over:
            _drop_hanging_ties(wall, under, findings)
    for walls, over in zip(confined, [*confined[1:], []], strict=True):
        from_above = [point for wall in over for point in _tie_points(wall)]
        for wall in walls:
            gained = [point for point in _junctions(wall, walls) if not _has_tie(wall, point)]
            gained += [point for point in from_above if _would_go_down(wall, point)]
            if gained:
                findings.assumed.add(doubts.EXTRA_TIE(x=gained[0][0], y=gained[0][1]), wall["name"])
                wall["kind"] = BLANK


def _drop_hanging_ties(wall: Table, under: list[Table], findings: ImportNotes) -> None:
    line = centre_line(wall)
    kept = [at for at in wall["tie_columns"] if not any(_would_go_down(low, line.at(at)) for low in under)]
    if kept != wall["tie_columns"]:
        findings.assumed.add(doubts.HANGING_TIE(), wall["name"])
        wall["tie_columns"] = kept


def _tie_points(wall: Table) -> list[Point]:
    line = centre_line(wall)
    return [line.at(at) for at in (0.0, *wall["tie_columns"], line.length)]


def _has_tie(wall: Table, point: Point) -> bool:
    return any(math.dist(point, own) <= SAME_TIE for own in _tie_points(wall))


def _reach(wall: Table) -> float:
    """How near a wall's centre line a point is in the wall."""
    return 60.0 if wall["thickness"] == BLANK else max(wall["thickness"] / 2 + 5, 60.0)


def _junctions(wall: Table, walls: list[Table]) -> list[Point]:
    line, points = centre_line(wall), []
    for other in walls:
        across = centre_line(other)
        if met := line.crossing(across):
            point = line.at(met[0])
            if line.distance(point) <= 1 and across.distance(point) <= _reach(wall):
                points.append(point)
    return points


def _would_go_down(wall: Table, point: Point) -> bool:
    """Whether a tie-column over this point would be added to the wall. One over an opening is not."""
    line = centre_line(wall)
    if line.distance(point) > _reach(wall) or _has_tie(wall, point):
        return False
    at, width = line.locate(point)[0], wall["tie_column"]["width"]
    half = 200.0 if width == BLANK else width / 2
    return not any(o["offset"] + half < at < o["offset"] + o["width"] - half for o in wall["openings"])
