"""How far the real capacity may be from the model's, by the model's errors on tested walls.

All the walls of a building err alike: one factor on their strength, and one on their drift. A curve whose
shears and displacements are all doubled keeps its period and its ductility, and so takes twice the ground
acceleration. The capacity is therefore the strength's factor times a function of the ratio of the two
factors, and one row of stretched curves stands for every pair. docs/assessment.md has the assumptions.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..builders.known_errors import KnownError
from ..results.curve import Curve, Point
from ..results.limit_states import LimitState
from .limit_states import capacity_at, secant_stiffness
from .target import TargetMethod

BAND = 0.05, 0.95
_NORMAL = NormalDist()
# In standard deviations of the ratio: where capacities are found, and where they are interpolated.
_FOUND_AT, _SUMMED_AT = np.linspace(-4, 4, 17), np.linspace(-4, 4, 81)
_TRIALS = 16  # for each stretched curve, as there are so many
_LEAST_ADVANCE = 1e-6  # mm: what is left of a step that stretching would turn backwards
Array = NDArray[np.float64]


@dataclass(frozen=True)
class WallErrors:
    """The logarithms of a real wall's strength and ultimate drift over the model's, as a normal pair.

    Attributes:
        strength_mean: The mean of the first.
        strength_deviation: Its standard deviation.
        drift_mean: The mean of the second.
        drift_deviation: Its standard deviation.
        correlation: Between them.
    """

    strength_mean: float
    strength_deviation: float
    drift_mean: float
    drift_deviation: float
    correlation: float

    @classmethod
    def of(cls, known: KnownError) -> Self:
        """From a model's error.

        So few studies leave the scatter itself in doubt. Both scatters are widened by the factor that
        gives the strength the 5 % and 95 % values of a pushover's `strength_band_kN`.
        """
        width = math.log(known.strength_band_high / known.strength_band_low)
        deviation = width / (_NORMAL.inv_cdf(BAND[1]) - _NORMAL.inv_cdf(BAND[0]))
        return cls(
            strength_mean=-known.strength_bias,
            strength_deviation=deviation,
            drift_mean=-known.ultimate_drift_bias,
            drift_deviation=known.ultimate_drift_scatter * deviation / known.strength_scatter,
            correlation=known.correlation,
        )


@dataclass(frozen=True)
class CapacitySpread:
    """The chance of each capacity, as a weighted sum of lognormal distributions.

    Attributes:
        log_medians: The logarithm of each one's median, in g.
        weights: Their shares, which add up to 1.
        deviation: The standard deviation of the logarithm, which they share.
    """

    log_medians: Array
    weights: Array
    deviation: float

    def probability_under(self, pga_g: float) -> float:
        """The chance that the capacity is less than this ground acceleration."""
        scores = (math.log(pga_g) - self.log_medians) / self.deviation
        return min(float(self.weights @ [_NORMAL.cdf(score) for score in scores]), 1.0)

    def with_error(self, ratio: float, scatter: float) -> "CapacitySpread":
        """With one more lognormal error: capacities that are `ratio` times too high, with this scatter."""
        return CapacitySpread(
            self.log_medians - math.log(ratio), self.weights, math.hypot(self.deviation, scatter)
        )

    def pga_at(self, probability: float) -> float:
        """The ground acceleration, in g, that has this chance of exceeding the capacity."""
        offset = _NORMAL.inv_cdf(probability) * self.deviation
        low, high = self.log_medians.min() + offset, self.log_medians.max() + offset
        while high - low > 1e-9:
            middle = (low + high) / 2
            too_low = self.probability_under(math.exp(middle)) < probability
            low, high = (middle, high) if too_low else (low, middle)
        return math.exp(high)

    @property
    def band_g(self) -> tuple[float, float]:
        """The 5 % and 95 % values."""
        return self.pga_at(BAND[0]), self.pga_at(BAND[1])


def capacity_spread(demands: Sequence[TargetMethod], state: LimitState, errors: WallErrors) -> CapacitySpread:
    """The spread of the least capacity of these cases.

    Args:
        demands: Each case's curve under the spectrum.
        state: The limit state.
        errors: Of the model that made the curves.

    Examples:
        >>> from cm_opensees.assessment.target import N2
        >>> from cm_opensees.codes.spectra import code_spectrum
        >>> from cm_opensees.results.limit_states import LIMIT_STATES
        >>> demand = N2([2, 6, 14], [420, 600, 480], [70], [1], code_spectrum("ec8", "C", 0.3))
        >>> spread = capacity_spread([demand], LIMIT_STATES["life-safety"], WallErrors(0, 0.2, 0, 0.5, -0.4))
        >>> round(spread.probability_under(spread.band_g[0]), 6)
        0.05
    """
    strength, drift = errors.strength_deviation, errors.drift_deviation
    covariance = errors.correlation * strength * drift
    ratio_deviation = math.sqrt(strength**2 + drift**2 - 2 * covariance)
    ratios = np.exp(errors.drift_mean - errors.strength_mean + ratio_deviation * _FOUND_AT)
    demands = [demand.for_limit_state(state) for demand in demands]
    by_case = [
        np.interp(_SUMMED_AT, _FOUND_AT, [math.log(_capacity(demand, state, ratio)) for ratio in ratios])
        for demand in demands
    ]
    # Once the ratio is known, the strength's mean has moved with it, and less of its scatter is left.
    strength_per_score = (covariance - strength**2) / ratio_deviation
    weights = np.exp(-(_SUMMED_AT**2) / 2)
    return CapacitySpread(
        log_medians=np.min(by_case, axis=0) + errors.strength_mean + strength_per_score * _SUMMED_AT,
        weights=weights / weights.sum(),
        deviation=math.sqrt(strength**2 - strength_per_score**2),
    )


def _capacity(demand: TargetMethod, state: LimitState, ratio: float) -> float:
    return capacity_at(state, demand.with_curve(stretched(demand.curve, ratio), _TRIALS)).pga_g


def stretched(curve: Curve, ratio: float) -> Curve:
    """A capacity curve whose displacement beyond the elastic is times `ratio`.

    A wall that fails at twice the drift is no softer for that before it cracks.

    Examples:
        >>> stretched(Curve([0, 2, 6, 14], [0, 400, 600, 480]), 2).displacement_mm
        (0.0, 2.0, 9.0, 25.6)
    """
    stiffness, points = secant_stiffness(curve), [Point(0.0, 0.0)]
    for displacement, shear in curve.points[1:]:
        beyond = max(displacement - shear / stiffness, 0.0)
        moved = displacement + (ratio - 1) * beyond
        points.append(Point(max(moved, points[-1].displacement_mm + _LEAST_ADVANCE), shear))
    return Curve.through(points)
