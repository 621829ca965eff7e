"""Tie-columns that stand on the tie-beam of the wall under them, and have no column to hold them down."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from .model import Column, Layout, Panel


@dataclass(frozen=True)
class Anchorage:
    """One side of such a tie-column, along the tie-beam that must take its pull.

    Attributes:
        clear: The distance in mm from the tie-column to the face of the nearer column under the tie-beam.
        beside: The panel that stands on the tie-beam on that side. None if the wall ends there.
    """

    clear: float
    beside: Panel | None

    @property
    def openness(self) -> float:
        """From 0 if solid masonry passes the pull on, to 1 if the tie-beam must."""
        return self.beside.openness if self.beside else 1.0


def anchorages(layout: Layout) -> dict[Panel, list[Anchorage]]:
    """By the confined panel whose tie-beam holds them down."""
    columns = {(column.storey, column.point): column for column in layout.columns}
    found: dict[Panel, list[Anchorage]] = defaultdict(list)
    for panel in layout.panels:
        for point in panel.landings if panel.kind == "confined" else ():
            upper = columns.get((panel.storey + 1, point))
            if upper and (panel.storey, point) not in columns and upper.solid_panels:
                found[panel] += _sides(panel, upper)
    return dict(found)


def _sides(panel: Panel, upper: Column) -> Iterator[Anchorage]:
    nearest = min(math.dist(upper.point, end) for end in panel.points)
    clear = max(nearest - panel.properties.b / 2, 0.0)
    in_line = [other for other in upper.panels if other in panel.over and other.kind != "unconfined"]
    at = panel.along(upper.point)
    for way in (-1, 1):
        on_side = (other for other in in_line if way * (panel.along(other.middle) - at) > 0)
        yield Anchorage(clear, next(on_side, None))
