"""Masonry that stops short of a column's full height, and so makes the column short.

Every effect here fades in, so that a millimetre of a sill or a pier changes no answer.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from ..equations.formula import interpolate
from ..structure import Masonry
from .geometry import Point, direction, parallel
from .model import Column, Layout, Panel, PanelOpening
from .piers import FADE

# Assumed, as shares of the storey's height.
BACKING = (0.12, 0.24)  # the length of full-height masonry over which it comes to back a column
RESTRAINING = (0.08, 0.24)  # the depth of masonry over which it comes to hold one
JOINT = 30.0  # mm: a low wall that ends further than this from a column's face does not touch it


@dataclass(frozen=True)
class Restraint:
    """Masonry that bears on a column from one floor to `rise` over the storey's foot.

    It runs to the point `far`, and is `depth` high: under `rise` if it stands on the floor, and over `rise`
    if it `hangs` under the next. `weight` is the share of its strength and its stiffness that counts.
    """

    wall: str
    rise: float
    depth: float
    hangs: bool
    far: Point
    thickness: float
    masonry: Masonry
    weight: float


def restraints_of(layout: Layout) -> dict[Column, list[Restraint]]:
    """Of each column that masonry holds short. Without a building's rules, there is only that for piers."""
    found: dict[Column, list[Restraint]] = defaultdict(list)
    for column in layout.columns if layout.building_rules else ():
        height = layout.heights[column.storey - 1]
        for restraint in (*_beside_windows(column, height), *_beside_low_walls(layout, column)):
            backing = _backing(column, direction(column.point, restraint.far))
            weight = restraint.weight * interpolate(backing / height, BACKING, (1.0, 0.0))
            weight *= interpolate(restraint.depth / height, RESTRAINING, (0.0, 1.0))
            if weight > 0.01:
                found[column].append(replace(restraint, weight=weight))
    return dict(found)


def captive_shares(restraints: Mapping[Column, list[Restraint]]) -> dict[Column, float]:
    """How far each of these columns is held short, from 0 to 1."""
    return {column: max(restraint.weight for restraint in own) for column, own in restraints.items()}


def _gap(panel: Panel, column: Column, opening: PanelOpening) -> float:
    """The length of masonry between a column and an opening of one of its panels."""
    return opening.start if column is panel.ends[0] else panel.properties.Lw - opening.end


def _backing(column: Column, axis: Point) -> float:
    """The length of wall, on both sides of a column together, that resists sway over its full height."""
    length = 0.0
    for panel in column.panels:
        if panel.kind != "unconfined" and parallel(panel.axis, axis):
            whole = panel.properties.Lw
            length += min(
                (interpolate(o.width, (0.0, FADE), (whole, _gap(panel, column, o))) for o in panel.openings),
                default=whole,
            )
    return length


def _beside_windows(column: Column, height: float) -> Iterator[Restraint]:
    """A tie-column is a part of its panel's piers, until the windows have left little of those."""
    for panel in column.panels:
        if not panel.openings:
            continue
        w, opening = panel.properties, min(panel.openings, key=lambda o: _gap(panel, column, o))
        far = panel.points[1] if column is panel.ends[0] else panel.points[0]
        weight = 1.0 if column.kind == "column" else panel.openness
        below = Restraint(panel.wall, opening.sill, opening.sill, False, far, w.t, w.masonry, weight)
        head = opening.sill + opening.height
        if column.kind == "tie":  # beside a door, it is left to the rule for piers
            weight *= interpolate(opening.sill / height, RESTRAINING, (0.0, 1.0))
        yield from (below, replace(below, rise=head, depth=w.Hw - head, hangs=True, weight=weight))


def _beside_low_walls(layout: Layout, column: Column) -> Iterator[Restraint]:
    """Those of its own storey, and the parapets on the floor that it stands on."""
    low = [(i.wall, i.points, i.masonry) for i in layout.idle_walls if i.low and i.storey == column.storey]
    low += [(p.wall, p.points, p.masonry) for p in layout.parapets if p.storey == column.storey - 1]
    for wall, points, masonry in low:
        rise = min(wall.height or 0.0, (1 - RESTRAINING[0]) * layout.heights[column.storey - 1])
        for near, far in (points, points[::-1]):
            axis = direction(near, far)
            starts, aside = _seen_from(column.point, axis, near)
            ends, face = starts + math.dist(near, far), column.side_along(axis) / 2
            touches = abs(aside) < (column.side_along((-axis[1], axis[0])) + wall.thickness) / 2
            if touches and starts <= face + JOINT and ends > face:
                reach = _next_column(layout, column, axis, ends, wall.thickness)
                weight = min((ends - face) / FADE, 1.0)
                yield Restraint(wall.name, rise, rise, False, reach, wall.thickness, masonry, weight)


def _seen_from(origin: Point, axis: Point, point: Point) -> tuple[float, float]:
    """How far a point is along an axis, and to its left."""
    x, y = point[0] - origin[0], point[1] - origin[1]
    return x * axis[0] + y * axis[1], y * axis[0] - x * axis[1]


def _next_column(layout: Layout, column: Column, axis: Point, length: float, thickness: float) -> Point:
    """The first column that a low wall of this length comes to, or else the wall's end."""
    reached = []
    for other in layout.columns:
        if other.storey == column.storey and other is not column:
            along, aside = _seen_from(column.point, axis, other.point)
            if 0 < along <= length + other.side_along(axis) / 2 + JOINT and abs(aside) <= thickness / 2:
                reached.append((along, other.point))
    end = column.point[0] + length * axis[0], column.point[1] + length * axis[1]
    return min(reached)[1] if reached else end
