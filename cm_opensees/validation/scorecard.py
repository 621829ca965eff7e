"""How far each model is from the 35 tested walls. docs/validation.md gives the method."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from statistics import correlation, fmean

from ..analysis.api import Model, pushover
from ..builders import BUILDERS, Builder, ContinuumBuilder, VDCalibratedBuilder, builder_for
from ..builders.known_errors import KnownError
from ..results.curve import Curve, Point
from ..results.pushover import PushoverResult
from ..specimens.database import WallTest, wall_tests
from .calibration.left_out import WithoutStudy
from .continuum_runs import StoredPush, stored_push
from .statistics import Ratio, band, scatter

FACTOR = 1.5  # a drift within this factor of the test's is a hit
STRENGTH_LOSS = 0.85  # how far down a scored curve is followed


@dataclass(frozen=True)
class Score:
    """One model on one wall. The ratios are model over test, and None where the test's is not published."""

    test: WallTest
    result: PushoverResult | StoredPush

    @property
    def strength(self) -> float:
        return self.result.peak_base_shear_kN / self.test.peak_kN

    @property
    def stiffness(self) -> float:
        return (self.result.initial_stiffness_kN_per_mm or 0.0) / self.test.stiffness_kN_per_mm

    @property
    def drift_at_peak(self) -> float | None:
        return self._over(self.result.displacement_at_peak_mm, self.test.peak_drift_pct)

    @property
    def lost_strength(self) -> bool:
        return self._curve.falls_to() is not None

    @property
    def ultimate_drift(self) -> float | None:
        """A curve that never falls to 80 % counts with its end, which is a lower bound."""
        return self._over(self._curve.until_fallen_to().furthest_mm, self.test.ultimate_drift_pct)

    @property
    def area_pct(self) -> float | None:
        envelope = self.test.envelope
        return area_error_pct(self._curve, Curve(*envelope)) if envelope else None

    @property
    def _curve(self) -> Curve:
        return Curve(self.result.displacement_mm, self.result.base_shear_kN)

    def _over(self, displacement_mm: float, tested_pct: float | None) -> float | None:
        return None if tested_pct is None else 100 * displacement_mm / self.test.wall.height / tested_pct


def _shears_over(pieces: list[tuple[Point, Point]], start: float, end: float) -> tuple[float, float]:
    """The shear at both ends of a stretch that lies in one piece. There is none beyond the last."""
    for (x0, V0), (x1, V1) in pieces:
        if x0 <= start and end <= x1:
            slope = (V1 - V0) / (x1 - x0)
            return V0 + slope * (start - x0), V0 + slope * (end - x0)
    return 0.0, 0.0


def area_error_pct(curve: Curve, envelope: Curve) -> float:
    """The area between a curve and an envelope, up to the envelope's end, over the envelope's area.

    Too strong here and too weak there do not cancel.
    """
    model, test = curve.pieces(), envelope.pieces()
    ends = (end.displacement_mm for _, end in model + test)
    corners = {0.0, *(end for end in ends if end <= envelope.furthest_mm)}
    between = 0.0
    for start, end in pairwise(sorted(corners)):
        ours, theirs = _shears_over(model, start, end), _shears_over(test, start, end)
        first_gap, last_gap = ours[0] - theirs[0], ours[1] - theirs[1]
        if first_gap * last_gap >= 0:
            mean_gap = abs(first_gap + last_gap) / 2
        else:  # the lines cross, and enclose two triangles
            mean_gap = (first_gap**2 + last_gap**2) / abs(first_gap - last_gap) / 2
        between += (end - start) * mean_gap
    return 100 * between / envelope.area_to(envelope.furthest_mm)


def scored_models() -> list[str]:
    """Every model that has a pushover."""
    return [name for name, builder in BUILDERS.items() if builder.nonlinear]


def scores(model: Model, walls: Iterable[str] | None = None) -> dict[str, Score]:
    """A model's score on these walls, or on all 35. A builder is run once on a wall in a process."""
    builder = builder_for(model)
    return {name: _score(builder, name) for name in (wall_tests() if walls is None else walls)}


@cache
def _score(builder: Builder, name: str) -> Score:
    test = wall_tests()[name]
    return Score(test, pushover(test.wall, builder, strength_loss=STRENGTH_LOSS, member_forces=False))


def ratios(walls: Iterable[Score], measure: str) -> list[Ratio]:
    """One of a `Score`'s ratios, by its name, for each wall that has it."""
    return [Ratio(wall.test.study, value) for wall in walls if (value := getattr(wall, measure)) is not None]


def mean_abs_pct(walls: Iterable[Score], measure: str) -> float:
    """The mean size of the error in one of a `Score`'s ratios."""
    return fmean(100 * abs(ratio.value - 1) for ratio in ratios(walls, measure))


def hits(walls: Sequence[Score], measure: str) -> int:
    """How many walls have their `drift_at_peak`, or `ultimate_drift`, within a factor of 1.5 of the test's.

    A curve that never loses 20 % of its strength is no hit for the ultimate drift.
    """
    counted = [wall for wall in walls if wall.lost_strength or measure != "ultimate_drift"]
    return sum(1 / FACTOR <= ratio.value <= FACTOR for ratio in ratios(counted, measure))


def error_of(walls: Sequence[Score]) -> KnownError:
    """The error over these scores, which must come from two studies or more."""
    strengths, drifts = ratios(walls, "strength"), ratios(walls, "ultimate_drift")
    strength, drift = scatter(strengths), scatter(drifts)
    strengths_with_drifts = [wall.strength for wall in walls if wall.ultimate_drift is not None]
    low, high = band(strengths)
    return KnownError(
        walls=len(strengths),
        walls_with_drifts=len(drifts),
        strength_mean_abs_pct=mean_abs_pct(walls, "strength"),
        strength_mean_pct=fmean(100 * (wall.strength - 1) for wall in walls),
        strength_worst_unsafe_pct=max(0.0, *(100 * (wall.strength - 1) for wall in walls)),
        stiffness_mean_abs_pct=mean_abs_pct(walls, "stiffness"),
        drift_at_peak_mean_abs_pct=mean_abs_pct(walls, "drift_at_peak"),
        ultimate_drift_mean_abs_pct=mean_abs_pct(walls, "ultimate_drift"),
        area_mean_pct=fmean(area for wall in walls if (area := wall.area_pct) is not None),
        strength_bias=strength.bias,
        strength_scatter=strength.total,
        strength_scatter_between=strength.between_studies,
        strength_scatter_within=strength.within_studies,
        ultimate_drift_bias=drift.bias,
        ultimate_drift_scatter=drift.total,
        ultimate_drift_scatter_between=drift.between_studies,
        ultimate_drift_scatter_within=drift.within_studies,
        correlation=correlation(
            [math.log(value) for value in strengths_with_drifts], [math.log(ratio.value) for ratio in drifts]
        ),
        strength_band_low=low,
        strength_band_high=high,
    )


def model_errors(model: Model) -> dict[str, float]:
    """A model's errors over the 35 walls: those that the package ships, or else scored afresh.

    Args:
        model: A model's name, or any builder.

    Returns:
        The keys of `KnownError.summary`, in % of the tested values. Too strong is positive, and unsafe.

    Examples:
        >>> model_errors("vdsm-fibre")["walls"]
        35
    """
    known = builder_for(model).known_error() or error_of(list(scores(model).values()))
    return known.summary()


def quoted_scores(name: str) -> dict[str, Score]:
    """The scores behind the error that is quoted for one of our models.

    The calibrated model is scored on each wall as it is without that wall's study. The continuum
    model's runs are the stored ones.
    """
    if name == ContinuumBuilder.name:
        return {wall: Score(test, stored_push(wall)) for wall, test in wall_tests().items()}
    if name != VDCalibratedBuilder.name:
        return scores(name)
    return {wall: _score(WithoutStudy(study=test.study), wall) for wall, test in wall_tests().items()}
