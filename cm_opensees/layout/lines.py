"""The centre lines of the walls that bear and of the beams, with upper ones set on those under them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..structure import Building, BuildingWall, TransferBeam
from ..structure.doubts import Doubt, Weight
from .geometry import PARALLEL, Point, direction
from .model import Notes

JOIN = 60.0  # mm: points this close are one point
NEAR = 41.0  # mm: a point this near a wall is on it. Two points near both walls of a corner are then joined
SLOP = 5.0  # mm: what drawn sizes may be out by
OVERHANG = 30.0  # mm: what a wall that is flush with the one under it may stand out by, as it is measured


@dataclass(frozen=True, eq=False)
class Line:
    """A wall in its `storeys`, or a beam at the top of them. It has been `moved` sideways by so many mm.

    A transfer beam lies `under` the wall of that name.
    """

    name: str
    start: Point
    end: Point
    width: float
    storeys: frozenset[int]
    part: BuildingWall | TransferBeam
    moved: float = 0.0
    under: str = ""

    @property
    def kind(self) -> str:
        """A wall's kind, or "beam"."""
        return self.part.kind if isinstance(self.part, BuildingWall) else "beam"

    @property
    def label(self) -> str:
        return f"{'beam' if self.kind == 'beam' else 'wall'} '{self.name}'"

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def axis(self) -> Point:
        return direction(self.start, self.end)

    @property
    def reach(self) -> float:
        """How near its centre line another must end to meet it."""
        return max(NEAR, self.width / 2 + SLOP) + self.moved

    def at(self, station: float) -> Point:
        """The point so far from its start."""
        cos, sin = self.axis
        return round(self.start[0] + station * cos, 6), round(self.start[1] + station * sin, 6)

    def locate(self, point: Point) -> tuple[float, float]:
        """A point's distance along it from its start, and to the left of it."""
        (cos, sin), x, y = self.axis, point[0] - self.start[0], point[1] - self.start[1]
        return x * cos + y * sin, y * cos - x * sin


class LineArrays:
    """Many lines, to hold against one at a time."""

    def __init__(self, lines: list[Line]) -> None:
        self.starts = np.array([line.start for line in lines]).reshape(-1, 2)
        self.ends = np.array([line.end for line in lines]).reshape(-1, 2)
        self.axes = np.array([line.axis for line in lines]).reshape(-1, 2)
        self.lengths = np.array([line.length for line in lines])
        self.widths = np.array([line.width for line in lines])
        self.reaches = np.array([line.reach for line in lines])
        self.storeys = np.array([storey_bits(line.storeys) for line in lines], dtype=np.int64)
        self.beams = np.array([line.kind == "beam" for line in lines], dtype=bool)

    def sines(self, line: Line) -> np.ndarray:
        """Of the angle from this line to each."""
        return line.axis[0] * self.axes[:, 1] - line.axis[1] * self.axes[:, 0]

    def alongside(self, line: Line, among: np.ndarray) -> list["Alongside"]:
        """Those of `among` (a mask) that are parallel to this line, and touch it over some length."""
        cos, sin = line.axis
        indices = np.flatnonzero(among & (abs(self.sines(line)) < PARALLEL))
        turn = [[cos, -sin], [sin, cos]]
        (u0, v0), (u1, v1) = (((ends[indices] - line.start) @ turn).T for ends in (self.starts, self.ends))
        low, high = np.maximum(np.minimum(u0, u1), 0), np.minimum(np.maximum(u0, u1), line.length)
        apart = abs(v0 + (v1 - v0) * (np.array([low, high]) - u0) / (u1 - u0))
        least, most = apart.min(axis=0), apart.max(axis=0)
        touching = (high > low) & (least < (line.width + self.widths[indices]) / 2)
        return [
            Alongside(int(indices[k]), float(high[k] - low[k]), float(least[k]), float(most[k]))
            for k in np.flatnonzero(touching)
        ]


@dataclass(frozen=True)
class Alongside:
    """Line `index` runs beside another for `length`, with their centre lines so far apart."""

    index: int
    length: float
    least_apart: float
    most_apart: float


def storey_bits(storeys: frozenset[int] | set[int]) -> int:
    """A set of storeys as one number, so that arrays of them can be compared."""
    return sum(1 << storey for storey in storeys)


def drawn_lines(building: Building) -> list[Line]:
    """The walls that bear in some storey, then the listed beams."""
    lines = []
    for wall in building.walls:
        storeys = frozenset(storey for storey in building.storeys_of(wall) if building.bears(wall, storey))
        if storeys:
            lines.append(Line(wall.name, wall.start, wall.end, wall.thickness, storeys, wall))
    for beam in building.beams:
        storeys = frozenset(building.storeys_of(beam))
        lines.append(Line(beam.name, beam.start, beam.end, beam.width, storeys, beam))
    return lines


def aligned(lines: list[Line], notes: Notes) -> list[Line]:
    """The lines, with each that lies within the thickness of what bears it moved to that one's centre."""
    drawn, placed = LineArrays(lines), list(lines)
    from_the_ground_up = sorted(range(len(lines)), key=lambda i: (min(lines[i].storeys), drawn.beams[i]))
    for index in from_the_ground_up:
        line = lines[index]
        bearer = _bearer(line, lines, drawn)
        if bearer is None:
            continue
        host = placed[bearer]
        located = [host.locate(point) for point in (line.start, line.end)]
        offset = max(abs(across) for _, across in located)
        if offset > NEAR:
            start, end = (host.at(along) for along, _ in located)
            placed[index] = replace(line, start=start, end=end, moved=offset)
            text = "lies within the thickness of what bears it, and was moved to that one's centre line"
            notes.add(line.label, Doubt(text, Weight.NOTE, "Its eccentric load is not checked"))
    return placed


def _bearer(line: Line, lines: list[Line], drawn: LineArrays) -> int | None:
    """The wall or beam that a wall stands on for the greatest length, or the wall that a beam runs along."""
    if line.kind == "beam":
        among = ~drawn.beams & (drawn.storeys & storey_bits(line.storeys) > 0)
    elif min(line.storeys) > 1:
        among = drawn.storeys & storey_bits({min(line.storeys) - 1}) > 0
    else:
        return None

    def room(other: Line) -> float:
        if "beam" in (line.kind, other.kind):
            return max(line.width if line.kind == "beam" else 0.0, other.width) / 2
        return max((other.width - line.width) / 2 + OVERHANG, NEAR)

    bearers = [
        beside
        for beside in drawn.alongside(line, among)
        if beside.most_apart <= room(lines[beside.index]) and beside.length > min(line.width, line.length / 2)
    ]
    return max(bearers, key=lambda beside: beside.length).index if bearers else None
