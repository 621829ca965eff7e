"""What holds the top of each wall across its plane: a rigid floor, or only the walls that cross it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from .geometry import Point, crosses, lines_of
from .model import Layout, Panel, Span

HELD_CONTACT = 0.5  # of its length: a wall that a rigid floor touches for so much is held by it
TOUCHING = 200.0  # mm: from the end of a wall, or a column, to the centre line of what holds it


@dataclass(frozen=True)
class TopSegment:
    """The top of a panel or a beam, from one joint to the next."""

    stretch: Panel | Span
    start: Point
    end: Point


@dataclass(frozen=True)
class FreeTop:
    """A length of tie-beam that nothing holds sideways but its columns, and its ends if they are `held`."""

    pieces: tuple[TopSegment, ...]
    held: tuple[bool, bool]


def held_by_floor(layout: Layout, stretch: Panel | Span) -> bool:
    """Whether a rigid floor lies on or beside enough of it."""
    return not layout.floors[stretch.storey - 1].flexible and stretch.floor_contact >= HELD_CONTACT


def fixes_a_column(layout: Layout, floor: int, point: Point) -> bool:
    """Whether a column on this floor, 0 being the ground, has a fixed foot.

    On a flexible floor it has one only if it continues a column of the storey under it.
    """
    if not (floor and layout.floors[floor - 1].flexible):
        return True
    return any(c.storey == floor and math.dist(c.point, point) <= TOUCHING for c in layout.columns)


def joints_of(stretch: Panel | Span) -> tuple[Point, ...]:
    """Its ends and the points between them where something meets it, in order."""
    return stretch.points[0], *(stretch.landings if isinstance(stretch, Panel) else ()), stretch.points[1]


def tied_lines(layout: Layout) -> list[list[Panel | Span]]:
    """The panels and beams of every storey, in the lines along which tie-beams join them."""
    return lines_of([*(panel for panel in layout.panels if panel.kind != "unconfined"), *layout.spans])


def free_tops(layout: Layout) -> list[FreeTop]:
    """Each length of tie-beam that no floor holds. A line with a wall that resists braces what it meets."""
    lines = tied_lines(layout)
    bracing: dict[tuple[int, Point], list[Point]] = defaultdict(list)
    for line in lines:
        if any(isinstance(stretch, Panel) and stretch.resists for stretch in line):
            for stretch in line:
                for point in joints_of(stretch):
                    bracing[stretch.storey, point].append(stretch.axis)
    return [top for line in lines for top in _free_tops_of(layout, line, bracing)]


def _free_tops_of(
    layout: Layout, line: list[Panel | Span], bracing: dict[tuple[int, Point], list[Point]]
) -> Iterator[FreeTop]:
    first = line[0]
    pieces = [
        TopSegment(stretch, *ends)
        for stretch in line
        for ends in pairwise(sorted(joints_of(stretch), key=first.along))
    ]
    pieces.sort(key=lambda piece: first.along(piece.start))
    held = {point for stretch in line if held_by_floor(layout, stretch) for point in joints_of(stretch)}
    for point in (point for stretch in line for point in joints_of(stretch)):
        if any(crosses(first.axis, axis) for axis in bracing.get((first.storey, point), ())):
            held.add(point)
    run: list[TopSegment] = []
    for piece in pieces:
        if not held_by_floor(layout, piece.stretch):
            run.append(piece)
            if piece.end in held or piece is pieces[-1]:
                yield FreeTop(tuple(run), (run[0].start in held, piece.end in held))
                run = []
