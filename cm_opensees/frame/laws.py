"""One-dimensional material laws."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

Stage = tuple[str, float]  # a damage state, and the deformation at which it begins


@dataclass(frozen=True)
class Elastic:
    modulus: float
    compression_only: bool = False


@dataclass(frozen=True)
class Multilinear:
    """Straight lines from the origin through (deformation, force) points, and flat after the last.

    It is the same both ways unless `compression_only`.
    """

    points: tuple[tuple[float, float], ...]
    stages: tuple[Stage, ...] = ()
    compression_only: bool = False

    def __post_init__(self) -> None:
        # OpenSees ends the process, with no exception, on points that are out of order.
        in_order = all(0 <= a < b < math.inf for a, b in pairwise((0, *(x for x, _ in self.points))))
        if not (in_order and all(0 < force < math.inf for _, force in self.points)):
            raise ValueError(f"a law's deformations must rise and its forces be positive: {self.points}")

    @property
    def modulus(self) -> float:
        return self.points[0][1] / self.points[0][0]

    @property
    def strength(self) -> float:
        return max(force for _, force in self.points)

    @property
    def peak(self) -> int:
        """The index of its highest point."""
        return [force for _, force in self.points].index(self.strength)

    def rising(self, share: float = 1.0) -> "Multilinear":
        """The same law up to its peak, and then on at a `share` of the slope that led there."""
        x = self.points[self.peak][0]
        far = 1000 * x, self.strength + 999 * x * share * self.slopes()[self.peak]
        corners = self.peak if share == 1 else self.peak + 1
        return replace(self, points=(*self.points[:corners], far))

    def held_at(self, least: float) -> "Multilinear":
        """The same law until it has fallen to this force, and level from there."""
        for index in range(self.peak + 1, len(self.points)):
            (x0, before), (x1, after) = self.points[index - 1 : index + 1]
            if after < least:
                x = x0 + (x1 - x0) * (before - least) / (before - after)
                end = ((x, least),) if x > x0 * (1 + 1e-9) else ()
                return replace(self, points=self.points[:index] + end)
        return self

    def stretched(self, factor: float) -> "Multilinear":
        """The same forces at `factor` times the deformations."""
        if factor == 1:
            return self
        points = tuple((factor * x, force) for x, force in self.points)
        return replace(self, points=points, stages=tuple((state, factor * x) for state, x in self.stages))

    def slopes(self) -> list[float]:
        """Before each point, and after the last."""
        return [(f1 - f0) / (x1 - x0) for (x0, f0), (x1, f1) in pairwise(((0.0, 0.0), *self.points))] + [0.0]


Law = Elastic | Multilinear
