"""Which walls, beams and columns each floor reaches, and so can load."""

from dataclasses import replace

import shapely

from ..structure.doubts import DoubtKind, Weight
from .geometry import lines_of
from .members import Members
from .model import NonBearingWall, Notes, Panel, Span

GAP = 100.0  # mm: an outline that is drawn this far inside a wall's face still reaches the wall

OUT_OF_REACH = DoubtKind(
    "wall-out-of-reach",
    Weight.UNCERTAIN,
    "no floor reaches it, so it takes no load from the floor and does not brace it",
    "If the floor does rest on it, correct the floor's outline or its holes",
)


def mark_reach(members: Members, shapes: list[shapely.Geometry | None], notes: Notes) -> None:
    """Set `reached` and `floor_contact` for each panel and span, and `reached` for each lone column.

    A tie-beam collects a floor's shear and carries it along its line. So a floor reaches the whole of a
    line of walls and beams if it touches any point of that line.
    """
    for storey, shape in enumerate(shapes, 1):
        if shape is None or not shape.area:
            continue
        stretches = members.stretches(storey)
        tops = {stretch: shapely.LineString(stretch.points) for stretch in stretches}
        near = {reach: shape.buffer(reach, join_style="mitre") for reach in set(map(_reach, stretches))}
        for line in lines_of(stretches):
            reached = any(near[_reach(stretch)].intersects(tops[stretch]) for stretch in line)
            for stretch in line:
                stretch.reached = reached
                stretch.floor_contact = _contact(tops[stretch], _reach(stretch), near[_reach(stretch)])
                if isinstance(stretch, Panel) and not reached:
                    notes.add(f"wall '{stretch.wall}'", OUT_OF_REACH())
        for column in members.columns:
            if column.storey == storey and column.kind == "column" and not column.panels:
                head, reach = shapely.Point(column.point), GAP + max(column.section.b, column.section.h) / 2
                column.reached = bool(shapely.dwithin(head, [shape, *tops.values()], reach).any())
                if not column.reached:
                    notes.add(f"column '{column.wall}'", OUT_OF_REACH())


def with_contact(idle: NonBearingWall, shape: shapely.Geometry | None) -> NonBearingWall:
    """A partition or a low wall, with its `floor_contact` with the floor of this shape."""
    if shape is None or not shape.area:
        return idle
    reach = GAP + idle.wall.thickness / 2
    near = shape.buffer(reach, join_style="mitre")
    return replace(idle, floor_contact=_contact(shapely.LineString(idle.points), reach, near))


def _reach(stretch: Panel | Span) -> float:
    return GAP + (stretch.properties.t if isinstance(stretch, Panel) else stretch.section.width) / 2


def _contact(top: shapely.Geometry, reach: float, near_floor: shapely.Geometry) -> float:
    """Its ends are left out, since a floor that only meets an end does not lie beside the wall."""
    end = min(reach, top.length / 4)
    inner = shapely.LineString([top.interpolate(end), top.interpolate(top.length - end)])
    return round(float(near_floor.intersection(inner).length / inner.length), 6)
