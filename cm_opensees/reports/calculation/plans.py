"""A storey's plan, as the marks of a drawing on which y runs down."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...codes.common.members import Point
from ...results.check import CheckResult

WIDTH, MOST_HEIGHT, MARGIN = 700.0, 430.0, 30.0
LABEL_OFFSET, CLEARANCE, LEAST_STROKE, MOST_STROKE = 8.0, 12.0, 3.5, 7.0
MOST_LABELS = 150  # of tie-columns: more would hide the walls
STYLES = {True: "pass", False: "fail", None: "open"}
_SIGNS = {True: "", False: " ✗", None: " ?"}


@dataclass(frozen=True)
class WallMark:
    """`role` is "counted", "idle" if it bears a floor and does not count, "parapet" or "other"."""

    label: str
    start: Point
    end: Point
    stroke: float
    style: str
    role: str
    label_at: Point
    label_angle: float


@dataclass(frozen=True)
class ColumnMark:
    label: str
    at: Point
    style: str


@dataclass(frozen=True)
class PlanDrawing:
    """`metre` is the length of one metre on it."""

    storey: int
    height: float
    metre: float
    outline: str
    walls: list[WallMark]
    columns: list[ColumnMark]


class _Sheet:
    """Puts a building's millimetres on the drawing, at one scale for all its storeys."""

    def __init__(self, points: list[Point]) -> None:
        xs, ys = zip(*points, strict=True)
        width, depth = max(max(xs) - min(xs), 1.0), max(max(ys) - min(ys), 1.0)
        self.scale = min((WIDTH - 2 * MARGIN) / width, (MOST_HEIGHT - 2 * MARGIN) / depth)
        self.height = depth * self.scale + 2 * MARGIN + 14
        self._middle, self._top = (min(xs) + max(xs)) / 2, max(ys)
        self.joints = set(map(self.place, points))

    def place(self, point: Point) -> Point:
        x, y = (
            WIDTH / 2 + (point[0] - self._middle) * self.scale,
            MARGIN + (self._top - point[1]) * self.scale,
        )
        return round(x, 1), round(y, 1)

    def wall(
        self, name: str, ends: tuple[Point, Point], t: float, passes: bool | None, role: str
    ) -> WallMark:
        (x0, y0), (x1, y1) = start, end = self.place(ends[0]), self.place(ends[1])
        angle = (
            math.degrees(math.atan2(y1 - y0, x1 - x0)) + 90.5
        ) % 180 - 90.5  # so that the text is upright
        stroke = 2.0 if role in ("other", "parapet") else min(max(t * self.scale, LEAST_STROKE), MOST_STROKE)
        offset, turn = stroke / 2 + LABEL_OFFSET, math.radians(angle)
        if role == "parapet":  # it may stand on a wall, so it goes beside that, away from the wall's label
            dx, dy = -MOST_STROKE * math.sin(turn), MOST_STROKE * math.cos(turn)
            (x0, y0), (x1, y1) = start, end = (x0 + dx, y0 + dy), (x1 + dx, y1 + dy)
            offset = -offset
        # A label keeps clear of a wall that meets this one at its middle.
        is_met = any(math.dist(joint, ((x0 + x1) / 2, (y0 + y1) / 2)) < CLEARANCE for joint in self.joints)
        along = 0.25 if is_met else 0.5
        x, y = x0 + along * (x1 - x0), y0 + along * (y1 - y0)
        label_at = x + offset * math.sin(turn), y - offset * math.cos(turn)
        return WallMark(name + _SIGNS[passes], start, end, stroke, STYLES[passes], role, label_at, angle)


def plans(result: CheckResult) -> Iterator[PlanDrawing]:
    """One for each storey. A list of walls has none."""
    ends = [wall.ends_mm for wall in result.walls if wall.ends_mm] + [
        wall.ends_mm for wall in result.other_walls
    ]
    rings = [ring for floor in result.floors for ring in floor.outline_mm]
    if not ends:
        return
    sheet = _Sheet([point for points in (*ends, *rings) for point in points])
    for floor in result.floors:
        walls = [
            sheet.wall(
                wall.wall, wall.ends_mm, wall.thickness_mm, wall.passes, "counted" if wall.counted else "idle"
            )
            for wall in result.walls
            if wall.storey == floor.storey and wall.ends_mm
        ]
        others = [wall for wall in result.other_walls if wall.storey == floor.storey]
        walls += [
            sheet.wall(wall.wall, wall.ends_mm, 0, wall.passes, "parapet" if wall.on_top else "other")
            for wall in others
        ]
        ties = [(tie, tie.at_mm) for tie in result.ties if tie.storey == floor.storey and tie.at_mm]
        columns = [
            ColumnMark(tie.tie if len(ties) <= MOST_LABELS else "", sheet.place(at), STYLES[tie.passes])
            for tie, at in ties
        ]
        paths = (
            "M" + "L".join("{},{}".format(*sheet.place(point)) for point in ring) for ring in floor.outline_mm
        )
        yield PlanDrawing(floor.storey, sheet.height, 1e3 * sheet.scale, "".join(paths), walls, columns)
