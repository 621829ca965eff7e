"""Points and straight lines in plan."""

import math
from collections import defaultdict
from functools import cached_property
from typing import TypeVar

Point = tuple[float, float]
PARALLEL = 0.05  # the sine of the greatest angle between lines that count as parallel
BRACING = 0.5  # the sine of the least angle at which one wall braces another


def parallel(axis: Point, other: Point) -> bool:
    return abs(axis[0] * other[1] - axis[1] * other[0]) < PARALLEL


def crosses(axis: Point, other: Point) -> bool:
    """Whether a wall along one axis can brace a wall along the other."""
    return abs(axis[0] * other[1] - axis[1] * other[0]) >= BRACING


def direction(start: Point, end: Point) -> Point:
    """The unit vector from one point to another."""
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


class Stretch:
    """What panels and beams have in common: a line in plan at the top of a storey, with a load on it."""

    name: str
    storey: int
    load: float

    @cached_property
    def points(self) -> tuple[Point, Point]:
        raise NotImplementedError

    @cached_property
    def length(self) -> float:
        """Between the centres of its ends."""
        return math.dist(*self.points)

    @cached_property
    def middle(self) -> Point:
        (x0, y0), (x1, y1) = self.points
        return (x0 + x1) / 2, (y0 + y1) / 2

    @cached_property
    def axis(self) -> Point:
        return direction(*self.points)

    def along(self, point: Point) -> float:
        """How far a point lies along it, from its first end."""
        (x0, y0), (cos, sin) = self.points[0], self.axis
        return (point[0] - x0) * cos + (point[1] - y0) * sin


AnyStretch = TypeVar("AnyStretch", bound=Stretch)


def lines_of(stretches: list[AnyStretch]) -> list[list[AnyStretch]]:
    """These panels, or spans, in groups that join end to end in one line."""
    meeting: dict[tuple[int, Point], list[AnyStretch]] = defaultdict(list)
    for stretch in stretches:
        for point in stretch.points:
            meeting[stretch.storey, point].append(stretch)
    grouped: set[AnyStretch] = set()
    lines = []
    for first in stretches:
        if first in grouped:
            continue
        line = [first]
        grouped.add(first)
        for member in line:
            for other in (other for point in member.points for other in meeting[member.storey, point]):
                if other not in grouped and parallel(first.axis, other.axis):
                    line.append(other)
                    grouped.add(other)
        lines.append(line)
    return lines


def covered(intervals: list[tuple[float, float]]) -> float:
    """The length of their union."""
    length, reached = 0.0, -float("inf")
    for low, high in sorted(intervals):
        if high > max(low, reached):
            length += high - max(low, reached)
            reached = high
    return length
