"""Beams as a hand calculation takes them: straight lines of spans, on the supports that hold them."""

from bisect import bisect
from dataclasses import dataclass

from ..structure.errors import Fault
from .geometry import Point, lines_of, parallel
from .model import Column, Panel, Span


@dataclass(frozen=True)
class Girder:
    """Spans that join end to end in one line. Its `joints`, and its `supports` among them, are in order."""

    spans: list[Span]
    joints: list[Point]
    supports: list[Point]

    def reactions(self, point: Point, load: float) -> list[tuple[Point, float]]:
        """By the lever rule between the two nearest supports: no moment passes over an inner one."""
        if len(self.supports) == 1:
            return [(self.supports[0], load)]
        along = self.spans[0].along
        stations = [along(support) for support in self.supports]
        right = min(max(bisect(stations, along(point)), 1), len(stations) - 1)
        share = (along(point) - stations[right - 1]) / (stations[right] - stations[right - 1])
        return [(self.supports[right - 1], (1 - share) * load), (self.supports[right], share * load)]


def find_girders(
    spans: list[Span], panels: list[Panel], columns: list[Column]
) -> tuple[list[Girder], list[Fault]]:
    """One storey's girders, each after those that bear it, and a fault for each beam that nothing holds."""
    held = {point for panel in panels for point in (*panel.points, *panel.landings)}
    held |= {column.point for column in columns}
    waiting = [(line, _joints(line)) for line in lines_of(spans)]
    girders: list[Girder] = []
    while waiting:
        tried = [Girder(line, joints, [p for p in joints if p in held]) for line, joints in waiting]
        # One with a free end waits, since another beam may yet come to bear that end.
        ready = [girder for girder in tried if girder.joints[0] in held and girder.joints[-1] in held]
        ready = ready or [girder for girder in tried if _stands(girder, panels, columns)]
        if not ready:
            break
        girders += ready
        held |= {joint for girder in ready for joint in girder.joints}
        waiting = [(girder.spans, girder.joints) for girder in tried if girder not in ready]
    return girders, [_not_held(line[0]) for line, _ in waiting]


def _stands(girder: Girder, panels: list[Panel], columns: list[Column]) -> bool:
    """On two supports, or cantilevering from a column or from a wall in its own line."""
    if len(girder.supports) != 1:
        return bool(girder.supports)
    root, axis = girder.supports[0], girder.spans[0].axis
    from_column = any(column.kind == "column" and column.point == root for column in columns)
    return from_column or any(
        root in panel.points and panel.kind != "unconfined" and parallel(axis, panel.axis) for panel in panels
    )


def _not_held(span: Span) -> Fault:
    walls = (span.under,) if span.under else ()
    name = f"the transfer beam under wall '{span.under}'" if walls else f"beam '{span.beam}'"
    return Fault(
        f"{name}, over storey {span.storey}, is not held up: it needs two supports, or a column or a wall in "
        "its own line to cantilever from. Check its coordinates, and list the columns or beams that bear it",
        walls,
        span.storey + 1 if walls else span.storey,
    )


def _joints(line: list[Span]) -> list[Point]:
    return sorted({point for span in line for point in span.points}, key=line[0].along)
