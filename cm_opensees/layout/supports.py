"""What each upper panel stands on, and where it stands on nothing."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from .geometry import Point
from .lines import NEAR
from .model import Panel, Rest, Span
from .wall_tops import joints_of


@dataclass(frozen=True)
class UnsupportedPart:
    """The part of a panel, from `start` to `end`, that has nothing under it."""

    panel: Panel
    start: Point
    end: Point


class Bearers:
    """The tops of one storey's panels and spans, as steps from joint to joint."""

    def __init__(self, stretches: list[Panel | Span]) -> None:
        self.steps: dict[Point, list[tuple[Point, Panel | Span]]] = defaultdict(list)
        for stretch in stretches:
            for start, end in pairwise(joints_of(stretch)):
                self.steps[start].append((end, stretch))
                self.steps[end].append((start, stretch))
        self.steps = dict(self.steps)

    @cached_property
    def _joints(self) -> np.ndarray:
        return np.array(list(self.steps)).reshape(-1, 2)

    def under(self, panel: Panel) -> tuple[list[Rest], list[UnsupportedPart]]:
        """Found by walking along the panel in the storey below."""
        rests: list[Rest] = []
        gaps = []
        point, last = panel.points
        while point != last:
            step = self._step(panel, point)
            if step is None:
                gaps.append(UnsupportedPart(panel, point, self._next_foothold(panel, point)))
                point = gaps[-1].end
                continue
            onward, stretch = step
            start = rests.pop().start if rests and rests[-1].on is stretch else point
            rests.append(Rest(stretch, start, onward))
            point = onward
        return rests, gaps

    def _step(self, panel: Panel, point: Point) -> tuple[Point, Panel | Span] | None:
        (x0, y0), (cos, sin) = panel.points[0], panel.axis
        for onward, stretch in self.steps.get(point, ()):
            ahead = panel.along(onward) - panel.along(point)
            in_line = abs((onward[1] - y0) * cos - (onward[0] - x0) * sin) <= 2 * NEAR
            in_line &= ahead > 0.5 * math.dist(point, onward)
            if in_line and (onward == panel.points[1] or panel.along(onward) < panel.length):
                return onward, stretch
        return None

    def _next_foothold(self, panel: Panel, point: Point) -> Point:
        """The next joint from which something runs on under the panel, or else the panel's far end."""
        cos, sin = panel.axis
        along, across = ((self._joints - panel.points[0]) @ [[cos, -sin], [sin, cos]]).T
        ahead = (abs(across) <= NEAR) & (along > panel.along(point) + 1) & (along < panel.length - 1)
        for x, y in self._joints[ahead][along[ahead].argsort()].tolist():
            if self._step(panel, (x, y)):
                return x, y
        return panel.points[1]
