"""Measures how irregular a building is."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean

import numpy as np
import shapely

from ...codes.common.members import DesignFloor, DesignWall, House, Point, Regularity
from ...layout.axes import Axis
from .earthquake import LoadCases, edge_drifts, floor_forces, greatest_drift, push, size_across
from .elastic import ElasticModel

ECCENTRICITY = 0.05
OBLIQUE = math.cos(math.radians(30)) ** 2 + 1e-6


def regularity_of(model: ElasticModel, axes: Sequence[Axis]) -> Regularity:
    house, forces = model.house, floor_forces(model.house, 1.0)
    pushes = [push(model, forces, axis.angle_deg, ECCENTRICITY) for axis in axes]
    directions = [one.direction for one in pushes]
    storeys = range(1, len(house.floors) + 1)
    drifts = [
        (greatest_drift(model, one, k) or 0.0) / house.floors[k - 1].height for one in pushes for k in storeys
    ]
    stiffnesses = [list(_stiffnesses(model, one, forces)) for one in pushes if not model.unbraced]
    strengths = [[_strength(house, k, direction) for k in storeys] for direction in directions]
    under_the_roof = house.floors[:-1]
    sizes = [[size_across(floor, direction) for floor in under_the_roof] for direction in directions]
    return Regularity(
        torsion=max((ratio for one in pushes for ratio in _torsion_ratios(model, one)), default=1.0),
        drift=max(drifts),
        stiffness=min((ratio for row in stiffnesses for ratio in _to_above(row, 1)), default=1.0),
        mean_stiffness=min((ratio for row in stiffnesses for ratio in _to_above(row, 3)), default=1.0),
        strength=min((ratio for row in strengths for ratio in _to_above(row, 1)), default=1.0),
        mass=_greatest_step([floor.weight for floor in under_the_roof]),
        setback=max(map(_greatest_step, sizes)),
        notch=max(min(_notch(floor, direction) for direction in directions) for floor in house.floors),
        holes=max(
            1 - floor.shape.area / floor.area if floor.rings and floor.area else 0 for floor in house.floors
        ),
        oblique=max(min(_oblique(house.counted(k), direction) for direction in directions) for k in storeys),
        slender_wall=max(
            _slender_share(house.counted(k), direction) for k in storeys for direction in directions
        ),
    )


def _to_above(values: Sequence[float], count: int) -> Iterator[float]:
    """Each storey's value over the mean of the `count` above it."""
    for index in range(len(values) - count):
        if above := fmean(values[index + 1 : index + 1 + count]):
            yield values[index] / above


def _greatest_step(values: Sequence[float]) -> float:
    return max((max(pair) / min(pair) for pair in pairwise(values) if min(pair) > 0), default=1.0)


def _torsion_ratios(model: ElasticModel, one: LoadCases) -> Iterator[float]:
    for storey in range(1, len(model.house.floors) + 1) if model.turns else ():
        for case in one.eccentric:
            edges = edge_drifts(model.house, case, storey, one.direction)
            if edges is not None and (greatest := float(np.abs(edges).max())):
                yield greatest / max(abs(float(edges.mean())), greatest / 100)


def _stiffnesses(model: ElasticModel, one: LoadCases, forces: Sequence[float]) -> Iterator[float]:
    """Each storey's shear over its walls' mean drift, with floors that do not turn."""
    for storey in range(1, len(forces) + 1):
        here = [(wall, drift) for wall, drift in zip(model.walls, one.straight.wall_drifts, strict=True)]
        here = [(wall, drift) for wall, drift in here if wall.storey == storey]
        moved = sum(wall.area * wall.count * drift * np.dot(wall.axis, one.direction) for wall, drift in here)
        area = sum(wall.area * wall.share_along(one.direction) for wall, _ in here)
        yield float(sum(forces[storey - 1 :]) * area / moved) if moved > 0 else 0.0


def _strength(house: House, storey: int, direction: Point) -> float:
    """In proportion. A solid wall that does not reach the foundation still strengthens its own storey."""

    def stress(wall: DesignWall) -> float:
        return 0.17 * math.sqrt(wall.concrete.fc) if wall.kind == "concrete" else 0.5 * wall.masonry.vm

    solid = [wall for wall in house.walls if wall.storey == storey and wall.left_out in ("", "discontinuous")]
    return round(sum(stress(wall) * wall.area * wall.share_along(direction) for wall in solid))


def _notch(floor: DesignFloor, direction: Point) -> float:
    if not floor.rings:
        return 0.0
    cos, sin = direction
    turned = shapely.transform(floor.shape, lambda points: points @ np.array([[cos, -sin], [sin, cos]]))
    filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(turned))))
    # Shrinking drops the slivers that rounding leaves along the edges.
    notches = filled.convex_hull.difference(filled).buffer(-1, join_style="mitre")
    size = np.ptp(np.reshape(filled.bounds, (2, 2)), axis=0)
    parts = [part for part in shapely.get_parts(notches) if part.area]
    return max(
        (float((np.ptp(np.reshape(p.bounds, (2, 2)), axis=0) / size).min()) for p in parts), default=0.0
    )


def _oblique(walls: list[DesignWall], direction: Point) -> float:
    askew = [wall for wall in walls if 1 - OBLIQUE <= wall.share_along(direction) / wall.count <= OBLIQUE]
    return sum(wall.area * wall.count for wall in askew) / (
        sum(wall.area * wall.count for wall in walls) or 1.0
    )


def _slender_share(walls: list[DesignWall], direction: Point) -> float:
    total = sum(wall.area * wall.share_along(direction) for wall in walls)
    slender = [
        wall.area * wall.share_along(direction) / wall.count for wall in walls if wall.height > wall.length
    ]
    return max(slender) / total if slender and total > 1 else 0.0
