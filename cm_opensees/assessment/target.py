"""The roof displacement that a spectrum demands of a capacity curve. Units: mm, kN, t, s and g.

Both methods idealise the curve up to the target itself, but for `WholeCurveN2`. docs/spectra.md gives the
reason for each choice.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, Self

from ..codes.spectra import Spectrum
from ..results.curve import Curve
from ..results.limit_states import LimitState
from ..structure import InputError
from ..structure.doubts import Doubt, Weight
from ..structure.errors import require_choice
from ..structure.units import GRAVITY
from .capacity_curve import capacity_curve

SECANT_RATIO = 0.6  # of the peak: the point through which the elastic line passes (Circolare, C7.3.4.2)
_TRIALS = 200
_SITE_FACTOR = {"A": 130, "B": 130, "C": 90, "D": 60, "E": 60, "F": 60}


@dataclass(frozen=True)
class Target:
    """A target displacement and the steps to it. Displacements are the roof's and forces the base's.

    `strength_ratio` is qu or μstrength. `factors` holds the method's own, such as Γ or C1.
    """

    method: str
    displacement_mm: float
    elastic_displacement_mm: float
    period_s: float
    spectral_acceleration_g: float
    strength_ratio: float
    yield_displacement_mm: float
    yield_base_shear_kN: float
    factors: dict[str, float]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Yield:
    displacement: float
    shear: float


class TargetMethod(ABC):
    """One pushover case under one spectrum.

    `masses_t` and `shape` list the floors from the lowest to the roof. The push must have loaded each
    floor in proportion to its mass times `shape`: all ones for a uniform pattern. The curve is idealised
    at `trials` points, between which each answer is then found exactly.
    """

    name: ClassVar[str]

    def __init__(
        self,
        displacement_mm: Sequence[float],
        base_shear_kN: Sequence[float],
        masses_t: Sequence[float],
        shape: Sequence[float],
        spectrum: Spectrum,
        trials: int = _TRIALS,
    ) -> None:
        masses, shape = [float(m) for m in masses_t], [float(value) for value in shape]
        if not masses or len(masses) != len(shape) or not all(0 < m < math.inf for m in masses):
            raise InputError("masses_t: needs one positive, finite mass for each value of shape")
        if not all(map(math.isfinite, shape)) or not shape[-1] or min(x / shape[-1] for x in shape) < 0:
            raise InputError("shape: must be finite, of one sign, and not zero at the roof, which comes last")
        floors = [(m, value / shape[-1]) for m, value in zip(masses, shape, strict=True)]
        self.curve = capacity_curve(displacement_mm, base_shear_kN)
        self.spectrum, self._masses, self._shape = spectrum, masses, shape
        self.total_mass_t = sum(masses)
        self.equivalent_mass_t = sum(m * phi for m, phi in floors)
        self.participation = self.equivalent_mass_t / sum(m * phi**2 for m, phi in floors)
        end = self.curve.furthest_mm
        self._highest_mm = min(self.curve.rises_to(1.0), end)  # rounding can put a last peak past the end
        tried = {end * step / trials for step in range(1, trials)} | {self._highest_mm, end}
        self._trials = [(d, self._idealise(d)) for d in sorted(tried)]

    def with_curve(self, curve: Curve, trials: int = _TRIALS) -> Self:
        """The same masses and spectrum, with another curve."""
        return type(self)(
            curve.displacement_mm, curve.base_shear_kN, self._masses, self._shape, self.spectrum, trials
        )

    def for_limit_state(self, state: LimitState) -> "TargetMethod":
        """The same case, in the form of the method by which this limit state is judged."""
        return self

    @property
    def secant_period_s(self) -> float:
        """The period of the line through the curve's point at 60 % of its peak."""
        return self._period(_Yield(self.curve.rises_to(SECANT_RATIO), SECANT_RATIO * self.curve.peak_kN))

    def _strength_to(self, displacement: float) -> float:
        """The base shear that q* is taken over."""
        return self.curve.greatest_shear_to(displacement)

    @abstractmethod
    def _idealise(self, displacement: float) -> _Yield:
        """The yield point of the curve's idealisation up to a displacement within it."""

    @abstractmethod
    def _amplify(self, point: _Yield, T: float, Sa: float) -> tuple[float, float, dict[str, float]]:
        """The inelastic over the elastic displacement, the strength ratio, and the method's factors."""

    def _warnings(self, point: _Yield, amplification: float, strength_ratio: float) -> list[str]:
        return []

    def _period(self, point: _Yield) -> float:
        return 2 * math.pi * math.sqrt(self.equivalent_mass_t * point.displacement / (1000 * point.shear))

    def _elastic(self, T: float, Sa: float) -> float:
        return self.participation * Sa * GRAVITY * (T / (2 * math.pi)) ** 2

    def _demand(self, point: _Yield, pga: float) -> float:
        T = self._period(point)
        Sa = pga * self.spectrum.shape(T)
        return self._elastic(T, Sa) * self._amplify(point, T, Sa)[0]

    def target(self) -> Target:
        """The greatest displacement that the curve, idealised up to it, would be driven to.

        Past the curve's end it is an extrapolation, which only measures how far the case is from passing.
        """
        pga = self.spectrum.pga_g
        reached = max((d for d, point in self._trials if self._demand(point, pga) >= d), default=0.0)
        if reached == self.curve.furthest_mm:
            point = self._trials[-1][1]
        else:
            beyond = next(d for d, _ in self._trials if d > reached)
            reached = _last_true(lambda d: self._demand(self._idealise(d), pga) >= d, reached, beyond)
            point = self._idealise(reached)
        T = self._period(point)
        Sa = self.spectrum.acceleration_g(T)
        amplification, strength_ratio, factors = self._amplify(point, T, Sa)
        displacement = self._elastic(T, Sa) * amplification
        # Where the idealisation changes abruptly, the demand jumps past the displacement without meeting it.
        if reached < self.curve.furthest_mm:
            displacement = reached
        return Target(
            method=self.name,
            displacement_mm=displacement,
            elastic_displacement_mm=self._elastic(T, Sa),
            period_s=T,
            spectral_acceleration_g=Sa,
            strength_ratio=strength_ratio,
            yield_displacement_mm=point.displacement,
            yield_base_shear_kN=point.shear,
            factors=factors,
            warnings=(*self.spectrum.warnings_at(T), *self._warnings(point, amplification, strength_ratio)),
        )

    def pga_reaching(self, displacement_mm: float) -> float:
        """The least `pga` of the spectrum, in g, whose target is at least this roof displacement."""
        if not 0 <= displacement_mm < math.inf:
            raise InputError(f"displacement_mm: must be zero or positive and finite, not {displacement_mm}")
        if displacement_mm == 0:
            return 0.0
        own = self._pga_for(displacement_mm, self._idealise(min(displacement_mm, self.curve.furthest_mm)))
        return min([own, *(pga for d, pga in self._trial_pgas.items() if d > displacement_mm)])

    def displacement_at_strength_ratio(self, limit: float) -> float:
        """The least target, in mm, at which the elastic base shear is `limit` times the strength (q*).

        It is infinite if the curve ends first.
        """

        def within(displacement: float, point: _Yield, pga: float) -> bool:
            T = self._period(point)
            elastic_shear = self._elastic(T, pga * self.spectrum.shape(T)) * point.shear / point.displacement
            return elastic_shear <= limit * self._strength_to(displacement)

        def still_within(displacement: float) -> bool:
            point = self._idealise(displacement)
            return within(displacement, point, self._pga_for(displacement, point))

        before = 0.0
        for displacement, point in self._trials:
            if not within(displacement, point, self._trial_pgas[displacement]):
                return _last_true(still_within, before, displacement)
            before = displacement
        return math.inf

    @cached_property
    def _trial_pgas(self) -> dict[float, float]:
        return {displacement: self._pga_for(displacement, point) for displacement, point in self._trials}

    def _pga_for(self, displacement: float, point: _Yield) -> float:
        T = self._period(point)
        if_elastic = displacement / self._elastic(T, self.spectrum.shape(T))
        return _last_true(lambda pga: self._demand(point, pga) <= displacement, 0.0, if_elastic)


class N2(TargetMethod):
    """EN 1998-1:2004 Annex B, iterated, and without its permission to stop at 3 det*."""

    name = "n2"

    def for_limit_state(self, state: LimitState) -> TargetMethod:
        if not state.whole_curve:
            return self
        curve = self.curve.displacement_mm, self.curve.base_shear_kN
        return WholeCurveN2(*curve, self._masses, self._shape, self.spectrum, trials=1)

    def _idealise(self, displacement: float) -> _Yield:
        Fy = self.curve.greatest_shear_to(displacement)
        return _Yield(2 * (displacement - self.curve.area_to(displacement) / Fy), Fy)

    def _amplify(self, point: _Yield, T: float, Sa: float) -> tuple[float, float, dict[str, float]]:
        qu = self._elastic(T, Sa) / point.displacement  # Se m* / Fy*
        Tc = self.spectrum.corner_period_s
        amplification = (1 + (qu - 1) * Tc / T) / qu if qu > 1 and Tc > T else 1.0
        return amplification, qu, {"gamma": self.participation, "m_star_t": self.equivalent_mass_t}

    def _pga_for(self, displacement: float, point: _Yield) -> float:
        """The annex's rule can be turned round, which spares the search."""
        T, Tc = self._period(point), self.spectrum.corner_period_s
        ductility = displacement / point.displacement
        qu = 1 + (ductility - 1) * T / Tc if ductility > 1 and Tc > T else ductility
        return qu * point.displacement / self._elastic(T, self.spectrum.shape(T))

    def _warnings(self, point: _Yield, amplification: float, strength_ratio: float) -> list[str]:
        if amplification <= 3:
            return []
        return [
            Doubt(
                "the target is over 3 times the elastic displacement, where EN 1998-1 would allow stopping. "
                "That is not done for masonry",
                Weight.CONSERVATIVE,
                "A time-history analysis would tell whether the demand is less",
            )
        ]


class WholeCurveN2(N2):
    """Annex B without its iteration: one idealisation, up to 20 % strength loss, serves every target.

    Iterated, the period grows as the curve falls, and so the last quarter of a curve takes hardly any more
    ground acceleration. Life safety would then have no margin against near collapse.
    """

    def _idealise(self, displacement: float) -> _Yield:
        return super()._idealise(self.curve.furthest_mm)

    def _strength_to(self, displacement: float) -> float:
        return self.curve.peak_kN


class CoefficientMethod(TargetMethod):
    """ASCE 41 §7.4.3: δt = C0 C1 C2 Sa Te² g / 4π², with Cm = 1 and C0 from the shape."""

    name = "asce41"

    def _idealise(self, displacement: float) -> _Yield:
        """The secant at 0.6 Vy, then a line to the curve at the target or the peak, with equal areas."""
        curve, end = self.curve, min(displacement, self._highest_mm)
        Vd, Vmax = curve.shear_at(end), curve.greatest_shear_to(end)
        unyielded = _Yield(end, Vmax)
        bulge = 2 * curve.area_to(end) - Vd * end
        if bulge <= 1e-9 * Vmax * end:
            return unyielded

        def too_little_area(Vy: float) -> bool:
            return Vy * end - Vd * curve.displacement_at(0.6 * Vy) / 0.6 < bulge

        steps = pairwise(Vmax * step / 50 for step in range(51))
        bracket = next(((low, high) for low, high in steps if not too_little_area(high)), None)
        Vy = _last_true(too_little_area, *bracket) if bracket else Vmax
        dy = curve.displacement_at(0.6 * Vy) / 0.6
        # A slight early kink also balances the areas, but is no yield: the curve goes on nearly as steeply.
        if dy >= end or (Vd - Vy) / (end - dy) > 0.5 * Vy / dy:
            return unyielded
        return _Yield(dy, Vy)

    def _amplify(self, point: _Yield, T: float, Sa: float) -> tuple[float, float, dict[str, float]]:
        mu = Sa * self.total_mass_t * GRAVITY / 1000 / point.shear
        excess, a = max(mu - 1, 0.0), _SITE_FACTOR[self.spectrum.site_class]
        C1 = 1 + excess / (a * max(T, 0.2) ** 2) if T <= 1.0 else 1.0
        C2 = 1 + (excess / T) ** 2 / 800 if T <= 0.7 else 1.0
        return C1 * C2, mu, {"C0": self.participation, "C1": C1, "C2": C2, "Cm": 1.0, "a": a}

    def _warnings(self, point: _Yield, amplification: float, strength_ratio: float) -> list[str]:
        found, T = list[str](), self._period(point)
        if T < 0.2 and strength_ratio > 1:
            text = (
                "ASCE 41 holds C1 at its value for 0.2 s and the period is shorter, so the target may be low"
            )
            found.append(Doubt(text, Weight.UNSAFE, "Assess with the method n2 too"))
        # μmax = Δd/Δy + |αe|^-h / 4. The second term needs P-Δ and the near field, so it is left out.
        if strength_ratio > max(self._highest_mm / point.displacement, 1.0):
            text = (
                "the strength ratio exceeds the ductility at the peak, so it may exceed ASCE 41's limit "
                "μmax on the use of a pushover"
            )
            found.append(Doubt(text, Weight.UNSAFE, "Confirm the result by a time-history analysis"))
        return found


METHODS: dict[str, type[TargetMethod]] = {method.name: method for method in (N2, CoefficientMethod)}


def target_method(name: str) -> type[TargetMethod]:
    """One of `METHODS`, by name."""
    return METHODS[require_choice("method", name, METHODS)]


def _last_true(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Bisect to where a condition stops holding. It finds a jump as well as a root."""
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low or high
