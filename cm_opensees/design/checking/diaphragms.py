"""The floors of a plan that cannot carry their force to the walls in the way that the model takes."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from ...codes.common import topics
from ...codes.common.findings import MECHANICS, Finding, Place
from ...codes.common.members import DesignFloor, DesignWall, House, Point
from .earthquake import size_across
from .elastic import ALONG, SAME_LINE

LEAST_PART = 1e6  # mm²: a smaller piece of a floor is a leftover of its drawing
LONGEST_SPAN = 4.0  # of a rigid floor between walls, over its width. It is E.070's limit on the sides
MOST_OVERHANGING = 0.1  # assumed: the share of a flexible floor's weight that may lie past its outer walls


def diaphragm_gaps(house: House, directions: Sequence[Point]) -> Iterator[Finding]:
    """For forces along each of these directions."""
    for storey, floor in enumerate(house.floors if house.has_plan else (), 1):
        place = Place("storey", "", storey)
        if sum(part.area > LEAST_PART for part in shapely.get_parts(floor.shape)) > 1:
            yield MECHANICS.not_made(topics.FLOOR_IN_PARTS, place)
        for direction in directions:
            supports = _supports(house.counted(storey), direction)
            if not supports:
                continue  # the storey then fails for want of bracing
            if floor.flexible and _overhanging_share(floor, supports, direction) > MOST_OVERHANGING:
                yield MECHANICS.not_made(topics.OPEN_EDGE, place)
            if not floor.flexible and _is_slender(floor, supports, direction):
                yield MECHANICS.not_made(topics.SLENDER_FLOOR, place)


def _offset(point: Point, direction: Point) -> float:
    """To the left of a direction."""
    return point[1] * direction[0] - point[0] * direction[1]


def _supports(walls: list[DesignWall], direction: Point) -> list[float]:
    """The offsets of the ends of the walls that resist a force along a direction, in order."""
    along = [wall for wall in walls if wall.share_along(direction) >= ALONG]
    return sorted(_offset(end, direction) for wall in along for end in wall.ends)


def _overhanging_share(floor: DesignFloor, supports: list[float], direction: Point) -> float:
    first, last = supports[0] - SAME_LINE, supports[-1] + SAME_LINE
    return sum(share for point, share in floor.spots if not first <= _offset(point, direction) <= last)


def _is_slender(floor: DesignFloor, supports: list[float], direction: Point) -> bool:
    """An overhang counts as a span of twice its length."""
    edges = [_offset(corner, direction) for corner in floor.corners]
    spans = [*np.diff(supports), 2 * (supports[0] - min(edges)), 2 * (max(edges) - supports[-1])]
    return bool(max(spans) > LONGEST_SPAN * size_across(floor, (-direction[1], direction[0])) + 1)
