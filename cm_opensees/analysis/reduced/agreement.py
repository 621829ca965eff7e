"""How nearly a reduced model gives the periods and the pushovers of its full one."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..modal import Modes
from ..pushover.probing import Probe
from .periods import main_modes, paired
from .spring_model import Array, SpringModel, SpringPush, push_springs

ALLOWED_PCT = 5.0
COMPARED_TO = 0.8  # of the peak: the curves are compared until they have fallen to this
_REMEDY = "Check the runs that matter with the full model"


@dataclass(frozen=True)
class Agreement:
    """The reduced model's check against the full one. Errors are in % of the full model's figure.

    Attributes:
        period_errors_pct: Of the first three modes, and of any other that moves a tenth of the mass.
        strength_errors_pct: Of the peak base shear, by direction.
        curve_errors_pct: By direction: the furthest that a point of either curve lies from the other,
            until a fifth of the strength is lost. Shear counts over the peak, and displacement over its own.
        curves: By direction: the reduced model's roof displacements in mm and base shears in kN.
    """

    period_errors_pct: list[float]
    strength_errors_pct: dict[str, float]
    curve_errors_pct: dict[str, float]
    curves: dict[str, tuple[Array, Array]]

    @property
    def worst_pct(self) -> float:
        """The largest of all its errors."""
        errors = *self.period_errors_pct, *self.strength_errors_pct.values(), *self.curve_errors_pct.values()
        return max(map(abs, errors))

    def push_error_pct(self, direction: str) -> float:
        """The larger of the errors of a push's curve and of its strength."""
        return max(self.curve_errors_pct[direction], abs(self.strength_errors_pct[direction]))

    def warnings(self) -> list[str]:
        """One for the periods, and one for the pushovers, if they are more than 5 % off."""
        warnings, period = [], max(self.period_errors_pct, key=abs)
        if abs(period) > ALLOWED_PCT:
            how = f"{abs(period):.1f} % {'longer' if period > 0 else 'shorter'}"
            warnings.append(f"a main period of the reduced model is {how} than the full model's. {_REMEDY}")
        missed = [
            f"{error:.1f} % along {direction} ({strength:+.1f} % in strength)"
            for direction, strength in self.strength_errors_pct.items()
            if (error := self.push_error_pct(direction)) > ALLOWED_PCT
        ]
        if missed:
            where = ", ".join(missed)
            warnings.append(f"the reduced model's pushover is off the full model's by {where}. {_REMEDY}")
        return warnings


def pushed_like(model: SpringModel, probe: Probe) -> SpringPush:
    """Push the springs in OpenSees, in the same way and as far as the full model was pushed."""
    storey = probe.failing_storey
    drift = max(step[storey - 1] for step in probe.result.storey_drift_pct) / 100
    return push_springs(model, probe.angle_deg, probe.shares, storey, drift * model.frame.heights[storey - 1])


def agreement_of(
    model: SpringModel, full: Modes, probes: Mapping[str, Probe], pushes: Mapping[str, SpringPush]
) -> Agreement:
    """Compare the model's modes with the full one's, and its pushes with the `probes`."""
    modes, main = model.modes(), main_modes(full, model.frame.plane)
    periods = 100 * (modes.periods[paired(full, modes, model)] / full.periods - 1)[main]
    strengths, gaps, curves = {}, {}, {}
    for direction, (movement, shear) in pushes.items():
        result, roof = probes[direction].result, movement[:, -1, :2] @ probes[direction].direction
        curves[direction] = roof, shear
        strengths[direction] = 100 * float(shear.max() / result.peak_base_shear_kN - 1)
        gaps[direction] = 100 * curve_gap(
            np.array([result.displacement_mm, result.base_shear_kN]), roof, shear
        )
    return Agreement(periods.tolist(), strengths, gaps, curves)


def curve_gap(full: Array, roof: Array, shear: Array) -> float:
    """The furthest that a point of either curve lies from the other. The full one is given as two rows."""
    if len(roof) < 2:
        return 1.0
    own, peak = np.array([roof, shear]), float(full[1].max())
    return max(_furthest(full, own, peak), _furthest(own, full, peak))


def _furthest(curve: Array, other: Array, peak: float) -> float:
    peak_step = int(curve[1].argmax())
    fallen = np.flatnonzero(curve[1, peak_step:] < COMPARED_TO * peak)
    gaps = [0.0]
    for point in curve[:, 1 : peak_step + fallen[0] if len(fallen) else None].T:
        corners = (other.T - point) / (max(abs(point[0]), 1e-9), peak)
        starts, runs = corners[:-1], np.diff(corners, axis=0)
        along = (-(starts * runs).sum(axis=1) / (runs**2).sum(axis=1).clip(1e-30)).clip(0, 1)
        gaps.append(float(np.linalg.norm(starts + along[:, None] * runs, axis=1).min()))
    return max(gaps)
