"""The panels on one line of one storey, seen from the side. Points are a station and a height, in mm."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely

from ..geometry import Interval, Segment, united
from .model import PLUMB, Area

HAIRLINE = 2.0  # mm: a gap this narrow is rounding


@dataclass(frozen=True)
class Strip:
    """An upright slice, with the heights between which any of its width is open."""

    low: float
    high: float
    voids: tuple[Interval, ...]
    reaches_top: bool


class WallFace:
    """Meshed panels made one face, less the areas that are marked as openings."""

    def __init__(
        self, line: Segment, floor: float, top: float, panels: Sequence[Area], holes: Sequence[Area]
    ):
        self.line, self.height, self._floor = line, top - floor, floor
        self._frame = shapely.box(0, 0, line.length, self.height)
        cut_out = shapely.union_all([self._outline(hole) for hole in holes])
        self.faces = [(panel, self._outline(panel).difference(cut_out)) for panel in panels]
        grown = [face.buffer(HAIRLINE / 2, join_style="mitre") for _, face in self.faces]
        self.solid = shapely.union_all(grown).buffer(-HAIRLINE / 2, join_style="mitre").simplify(HAIRLINE / 4)

    def _outline(self, area: Area) -> shapely.Geometry:
        points = [(self.line.locate(corner)[0], corner[2] - self._floor) for corner in area.corners]
        return (
            shapely.make_valid(shapely.Polygon(points), method="structure")
            .intersection(self._frame)
            .buffer(0)
        )

    def box(self, low: float, high: float) -> shapely.Geometry:
        return shapely.box(low, 0, high, self.height)

    def face(self, low: float, high: float) -> shapely.Geometry:
        """What is solid between these stations."""
        return self.solid.intersection(self.box(low + HAIRLINE / 10, high - HAIRLINE / 10))

    def panels_in(self, low: float, high: float) -> list[Area]:
        inner = self.box(low + HAIRLINE, high - HAIRLINE)
        return [panel for panel, face in self.faces if face.intersects(inner)]

    def changes_of_section(self) -> list[float]:
        """The stations at which a section starts or stops."""
        spans: dict[str, list[Interval]] = {}
        for panel, face in self.faces:
            if not face.is_empty:
                spans.setdefault(panel.section.name, []).append(face.bounds[::2])
        return [at for own in spans.values() for span in united(own, PLUMB) for at in span]

    def strips(self, low: float, high: float) -> list[Strip]:
        """From `low` to `high`, cut wherever the face has a corner."""
        stations = [low]
        for at in sorted(shapely.get_coordinates(self.solid)[:, 0].tolist()):
            if stations[-1] + HAIRLINE < at < high - HAIRLINE:
                stations.append(at)
        return [self._strip(*ends) for ends in pairwise([*stations, high])]

    def _strip(self, low: float, high: float) -> Strip:
        margin = min(HAIRLINE, (high - low) / 4)
        open_parts = shapely.get_parts(self.box(low + margin, high - margin).difference(self.solid))
        spans = united(part.bounds[1::2] for part in open_parts if not part.is_empty)
        voids = tuple((float(round(a)), float(round(b))) for a, b in spans if b - a > HAIRLINE)
        return Strip(low, high, voids, not voids or voids[-1][1] < self.height - HAIRLINE)


def openings_of(strips: Sequence[Strip]) -> list[tuple[Interval, Interval]]:
    """Each opening's stations and heights. Strips that are open alike share one."""
    by_heights: dict[Interval, list[Interval]] = {}
    for strip in strips:
        for void in strip.voids:
            by_heights.setdefault(void, []).append((strip.low, strip.high))
    return sorted((span, heights) for heights, spans in by_heights.items() for span in united(spans))
