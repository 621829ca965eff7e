"""What stands on a floor and bears nothing: parapets, gables and point weights."""

import math
from collections.abc import Iterator

import shapely

from ..structure import Building
from ..structure.building_parts import FREE_TOPPED
from ..structure.errors import Fault
from .geometry import Point, direction, parallel
from .lines import JOIN, NEAR
from .members import Members
from .model import FloorWeight, Panel, Parapet, Span
from .plan import PlaneAxis
from .weights import parapet_weight

OVERHANG = 1000.0  # mm: how far outside its floor, and the walls under that, an item may stand


def find_parapets(building: Building, members: Members, plane: PlaneAxis | None) -> list[Parapet]:
    """Each parapet and gable, once for each floor that it stands on."""
    parapets = []
    for wall in building.walls:
        if wall.kind not in FREE_TOPPED:
            continue
        assert wall.height
        points = _placed(wall.start, plane), _placed(wall.end, plane)
        parapets += [
            Parapet(
                wall=wall,
                storey=storey,
                points=points,
                height=wall.height,
                confined=bool(wall.confined),
                masonry=wall.masonry or building.masonry,
                weight=parapet_weight(building, wall),
                on=tuple(s for s in members.stretches(storey) if _runs_under(s, points)),
            )
            for storey in building.storeys_of(wall)
        ]
    return parapets


def find_weights(building: Building, plane: PlaneAxis | None) -> list[FloorWeight]:
    """Each point weight, once for each floor that it stands on."""
    return [
        FloorWeight(weight.name, storey, _placed(weight.at, plane), 1e3 * weight.weight)
        for weight in building.weights
        for storey in building.storeys_of(weight)
    ]


def stray_items(
    parapets: list[Parapet],
    weights: list[FloorWeight],
    members: Members,
    shapes: list[shapely.Geometry | None],
) -> Iterator[Fault]:
    """A fault for each item that stands in the air. One in a hole of its floor, such as a stair, does not."""
    for storey in sorted({parapet.storey for parapet in parapets} | {item.storey for item in weights}):
        joints = [point for stretch in members.stretches(storey) for point in stretch.points]
        joints += [column.point for column in members.columns if column.storey == storey]
        plan = shapely.MultiPoint([*joints, *shapely.get_coordinates(shapes[storey - 1])]).convex_hull
        advice = f"stands outside the floor over storey {storey}. Check its coordinates and its storeys"
        for parapet in parapets:
            outside = max(plan.distance(shapely.Point(point)) for point in parapet.points)
            if parapet.storey == storey and outside > OVERHANG:
                yield Fault(
                    f"wall '{parapet.wall.name}' {advice}", (parapet.wall.name,), storey, code="unsupported"
                )
        for item in weights:
            if item.storey == storey and plan.distance(shapely.Point(item.point)) > OVERHANG:
                yield Fault(f"weights: '{item.name}' at ({item.point[0]:g}, {item.point[1]:g}) {advice}")


def _placed(point: Point, plane: PlaneAxis | None) -> Point:
    return plane.flat(point) if plane else point


def _runs_under(stretch: Panel | Span, points: tuple[Point, Point]) -> bool:
    if math.dist(*points) < JOIN or not parallel(stretch.axis, direction(*points)):
        return False
    width = stretch.properties.t if isinstance(stretch, Panel) else stretch.section.width
    low, high = sorted(map(stretch.along, points))
    beside = shapely.LineString(points).distance(shapely.LineString(stretch.points))
    return bool(min(high, stretch.length) - max(low, 0.0) > width and beside <= max(width / 2, NEAR))
