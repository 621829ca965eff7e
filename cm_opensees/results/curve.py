"""A curve of base shear against displacement, and all that is read from one."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from .idealise import Bilinear, Trilinear

ULTIMATE_STRENGTH_RATIO = 0.8  # of the peak: what is left at the ultimate displacement
_CRACKING_RATIO = 0.7  # of the peak, where a curve has no clear cracking point
_BILINEAR_RATIO = 0.9  # of the peak
_LEVEL = 3e-4  # of the peak: shears that are closer than this are one plateau


class Point(NamedTuple):
    """A point of a curve."""

    displacement_mm: float
    base_shear_kN: float


class Curve:
    """Straight lines through the steps of a push, which starts at the origin.

    After a snap-back the displacement runs backwards, so one displacement names several points. A
    *position* names only one: it counts steps, with a fraction.

    Args:
        displacement_mm: The displacement at each step.
        base_shear_kN: The base shear at each step.

    Examples:
        >>> curve = Curve([0, 2, 6, 22], [0, 420, 600, 360])
        >>> curve.peak
        Point(displacement_mm=6, base_shear_kN=600)
        >>> curve.falls_to(0.8), curve.area_to(6)
        (14.0, 2460.0)
    """

    def __init__(self, displacement_mm: Sequence[float], base_shear_kN: Sequence[float]) -> None:
        self.displacement_mm = tuple(displacement_mm)
        self.base_shear_kN = tuple(base_shear_kN)

    @classmethod
    def through(cls, points: Iterable[Point]) -> Curve:
        """The curve through these points."""
        displacements, shears = zip(*points, strict=True)
        return cls(displacements, shears)

    @cached_property
    def points(self) -> list[Point]:
        """Each step's point."""
        return [Point(*pair) for pair in zip(self.displacement_mm, self.base_shear_kN, strict=True)]

    # The peak, and the points on either side of it.

    @cached_property
    def peak_kN(self) -> float:
        """The greatest base shear."""
        return max(self.base_shear_kN)

    @cached_property
    def peak_step(self) -> int:
        """Where the peak is first reached: on a level plateau, at its start."""
        return next(step for step, V in enumerate(self.base_shear_kN) if self.peak_kN * (1 - _LEVEL) <= V)

    @property
    def peak(self) -> Point:
        """The point at `peak_step`."""
        return self.points[self.peak_step]

    @cached_property
    def furthest_mm(self) -> float:
        """The greatest displacement."""
        return max(self.displacement_mm)

    def displacement_at(self, shear_kN: float) -> float:
        """Where, in mm, the curve first reaches a base shear within its peak."""
        step = max(bisect_left(self._greatest_shears, shear_kN), 1)
        return self._crossing(step, shear_kN)

    def rises_to(self, ratio: float) -> float:
        """Where, in mm, the curve first reaches this ratio of its peak."""
        return self.displacement_at(ratio * self.peak_kN)

    def falls_to(self, ratio: float = ULTIMATE_STRENGTH_RATIO) -> float | None:
        """The displacement in mm by which the curve has fallen to this ratio of its peak, if it does.

        After a snap-back that is the furthest that it got, where the real structure would drop.
        """
        return None if self._step_fallen_to(ratio) is None else self.until_fallen_to(ratio).furthest_mm

    def until_fallen_to(self, ratio: float = ULTIMATE_STRENGTH_RATIO) -> Curve:
        """The part before the base shear has fallen to this ratio of its peak: all, if it never does."""
        step = self._step_fallen_to(ratio)
        if step is None:
            return self
        shear = ratio * self.peak_kN
        return Curve.through([*self.points[:step], Point(self._crossing(step, shear), shear)])

    def _step_fallen_to(self, ratio: float) -> int | None:
        after_peak = range(self.peak_step + 1, len(self.base_shear_kN))
        return next((step for step in after_peak if self.base_shear_kN[step] <= ratio * self.peak_kN), None)

    def _crossing(self, step: int, shear_kN: float) -> float:
        """The displacement at which the line that ends at this step has this shear."""
        (d0, V0), (d1, V1) = self.points[step - 1 : step + 1]
        return d0 + (d1 - d0) * (shear_kN - V0) / (V1 - V0)

    @cached_property
    def _greatest_shears(self) -> list[float]:
        return list(accumulate(self.base_shear_kN, max))

    # Positions, by which the histories of a run are read.

    def position_reaching(self, displacement_mm: float) -> float:
        """The position at which a displacement is first reached, or else the end's."""
        for step, (before, after) in enumerate(pairwise(self.displacement_mm), 1):
            if after >= displacement_mm:
                return step - (after - displacement_mm) / (after - before)
        return len(self.displacement_mm) - 1

    def position_fallen_to(self, ratio: float = ULTIMATE_STRENGTH_RATIO) -> float:
        """The position at which the base shear has fallen to this ratio of its peak, or else the end's."""
        step = self._step_fallen_to(ratio)
        if step is None:
            return len(self.base_shear_kN) - 1
        before, after = self.base_shear_kN[step - 1 : step + 1]
        return step - (after - ratio * self.peak_kN) / (after - before)

    # The curve as a function of the displacement.

    @cached_property
    def advancing(self) -> Curve:
        """The curve that a growing displacement follows: a snap-back becomes a vertical drop, or the end."""
        kept = self.points[:1]
        for (d0, V0), (d1, V1) in pairwise(self.points):
            furthest = kept[-1].displacement_mm
            if d1 <= furthest:
                continue
            if (d0, V0) != kept[-1] and furthest > 0:
                kept.append(Point(furthest, V0 + (V1 - V0) * (furthest - d0) / (d1 - d0)))
            kept.append(Point(d1, V1))
        return Curve.through(kept)

    def pieces(self) -> list[tuple[Point, Point]]:
        """The start and end of each straight piece of `advancing`, without its vertical drops."""
        return [(a, b) for a, b in pairwise(self.advancing.points) if b.displacement_mm > a.displacement_mm]

    def shear_at(self, displacement_mm: float) -> float:
        """The base shear in kN on first reaching a displacement within the curve."""
        index = self._piece_at(displacement_mm)
        (d0, V0), (d1, V1) = self.advancing.points[index : index + 2]
        return V0 + (V1 - V0) * (displacement_mm - d0) / (d1 - d0)

    def greatest_shear_to(self, displacement_mm: float) -> float:
        """The greatest base shear in kN on the way to a displacement within the curve."""
        before = self.advancing._greatest_shears[self._piece_at(displacement_mm)]
        return max(before, self.shear_at(displacement_mm))

    def area_to(self, displacement_mm: float) -> float:
        """The energy in kN·mm up to a displacement within the curve. A snap-back adds none."""
        index = self._piece_at(displacement_mm)
        d0, V0 = self.advancing.points[index]
        return self._areas[index] + (displacement_mm - d0) * (V0 + self.shear_at(displacement_mm)) / 2

    def _piece_at(self, displacement_mm: float) -> int:
        """The index in `advancing` of the point before a displacement."""
        return max(bisect_left(self.advancing.displacement_mm, displacement_mm), 1) - 1

    @cached_property
    def _areas(self) -> list[float]:
        strips = ((d1 - d0) * (V0 + V1) / 2 for (d0, V0), (d1, V1) in pairwise(self.advancing.points))
        return list(accumulate(strips, initial=0.0))

    # Idealisations (Borah's thesis, section 3.7, after Tomaževič 1999).

    def trilinear(self, cracking: tuple[float, float] | None = None) -> Trilinear:
        """The cracking, peak and ultimate points.

        Args:
            cracking: The displacement (mm) and base shear (kN) of the first crack. Without a clear one
                before the peak, cracking is taken at 70 % of the peak.
        """
        peak = self.peak
        crack = Point(self.rises_to(_CRACKING_RATIO), _CRACKING_RATIO * peak.base_shear_kN)
        if cracking and 0 < cracking[0] <= 1.01 * peak.displacement_mm:
            usual_stiffness = crack.base_shear_kN / crack.displacement_mm
            if cracking[1] / cracking[0] > 0.8 * usual_stiffness:
                crack = Point(*cracking)
        ultimate_mm = self.falls_to()
        if ultimate_mm is None:
            end = Point(self.furthest_mm, self.base_shear_kN[-1])
        else:
            end = Point(ultimate_mm, ULTIMATE_STRENGTH_RATIO * peak.base_shear_kN)
        return Trilinear(
            (min(crack.displacement_mm, peak.displacement_mm), peak.displacement_mm, end.displacement_mm),
            (crack.base_shear_kN, peak.base_shear_kN, end.base_shear_kN),
        )

    def bilinear(self, stiffness_kN_per_mm: float) -> Bilinear:
        """Elastic at this stiffness, then level at 90 % of the peak until the curve falls below that."""
        strength = _BILINEAR_RATIO * self.peak_kN
        ultimate = self.falls_to(_BILINEAR_RATIO) or self.furthest_mm
        ductility = ultimate * stiffness_kN_per_mm / strength
        return Bilinear(stiffness_kN_per_mm, strength, strength / stiffness_kN_per_mm, ultimate, ductility)
