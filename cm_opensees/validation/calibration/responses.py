"""How each tested wall's pushover answers to its diagonals, so that a fit needs no pushovers of its own.

It only guides the fit. Every error that is quoted comes from real pushovers.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import ClassVar, NamedTuple

from ...analysis.api import pushover
from ...builders import VDFibreBuilder
from ...builders.calibrated import VDCalibratedBuilder, spanning, with_strains
from ...builders.calibrated_lines import in_line
from ...equations import calibrated as equations
from ...equations.calibrated import DriftConstants, InLine, StrengthConstants, StrutStrains
from ...equations.formula import interpolate
from ...equations.fss import fss
from ...frame import Multilinear
from ...layout import Panel, lay_out
from ...results.curve import Curve
from ...specimens.database import WallTest
from ...structure import Wall, WallProperties

OVER_FSS = (0.25, 0.4, 0.55, 0.7, 0.85, 1.0, 1.2, 1.5, 2.0, 2.8)  # the diagonals' strengths that are run


def _reference_strains(w: WallProperties, stress: float) -> StrutStrains:
    elastic = stress / w.Em
    return StrutStrains(peak=elastic + 0.0006, ultimate=elastic + 0.0018)


class _Reference(VDFibreBuilder):
    """The calibrated model's shape of law, with strains that owe nothing to the tests."""

    building_rules: ClassVar[bool] = VDCalibratedBuilder.building_rules

    def diagonal_law(self, panel: Panel, area: float, strength: float) -> Multilinear:
        law = super().diagonal_law(panel, area, strength)
        return with_strains(law, _reference_strains(panel.properties, strength))


class WallResponse(NamedTuple):
    """A pushover with one strength in every diagonal. The drifts are those that the diagonals do not make."""

    strut_strength_MPa: float
    peak_kN: float
    other_peak_drift_pct: float
    other_ultimate_drift_pct: float


class Drifts(NamedTuple):
    """A wall's drifts at its peak and at 80 % of that, or their ratios to a test's."""

    peak: float
    ultimate: float


class _TestedPanel(NamedTuple):
    """A panel as the equations see it. `span` is what its diagonals span: itself, or its bay."""

    w: WallProperties
    line: InLine
    span: WallProperties


def _panels_of(wall: Wall) -> list[_TestedPanel]:
    """One that is partly in a bay is taken to be wholly in it."""
    found = []
    for panel in lay_out(wall, VDCalibratedBuilder.building_rules).panels:
        w = panel.properties
        found.append(_TestedPanel(w, in_line(panel), spanning(w, panel.bay.length) if panel.bay else w))
    return found


def run(wall: Wall, over_fss: float) -> WallResponse:
    """Push a wall whose diagonals are so many times as strong as the published fss."""
    panels = _panels_of(wall)
    stress = over_fss * fmean(fss(panel.w) for panel in panels)
    result = pushover(wall, _Reference(fss=stress), member_forces=False)
    curve, pct_per_mm = Curve(result.displacement_mm, result.base_shear_kN), 100 / wall.height
    own = _mean_drifts(panels, [_reference_strains(panel.w, stress) for panel in panels])
    return WallResponse(
        stress,
        curve.peak_kN,
        pct_per_mm * curve.peak.displacement_mm - own.peak,
        pct_per_mm * curve.until_fallen_to().furthest_mm - own.ultimate,
    )


def _mean_drifts(panels: list[_TestedPanel], strains: list[StrutStrains]) -> Drifts:
    """The drifts that these strains of the diagonals make, averaged along the wall."""
    peak = ultimate = length = 0.0
    for panel, strain in zip(panels, strains, strict=True):
        weight = panel.w.Lc * equations.drift_per_strain(panel.span)
        peak += weight * strain.peak
        ultimate += weight * strain.ultimate
        length += panel.w.Lc
    return Drifts(peak / length, ultimate / length)


@dataclass(frozen=True)
class Response:
    """A tested wall and its runs, from the weakest diagonals to the strongest."""

    test: WallTest
    runs: tuple[WallResponse, ...]

    def strength_ratio(self, constants: StrengthConstants) -> float:
        """The strength that a pushover with these constants would give, over the test's."""
        stress, least = self._mean_stress(constants), self.runs[0].strut_strength_MPa
        peak = math.exp(interpolate(math.log(stress), self._log_stresses, self._log_peaks))
        return peak * min(stress / least, 1.0) / self.test.peak_kN

    def drift_ratios(self, strength: StrengthConstants, drift: DriftConstants) -> Drifts:
        """The drifts that a pushover with these constants would give, over the test's."""
        assert self.test.peak_drift_pct and self.test.ultimate_drift_pct
        strains = [
            equations.strut_strains(span, line, equations.strut_strength(w, line, strength), drift)
            for w, line, span in self._panels
        ]
        own = _mean_drifts(self._panels, strains)
        at = math.log(self._mean_stress(strength))
        peak = own.peak + interpolate(at, self._log_stresses, [r.other_peak_drift_pct for r in self.runs])
        others = [r.other_ultimate_drift_pct for r in self.runs]
        ultimate = max(own.ultimate + interpolate(at, self._log_stresses, others), peak)
        return Drifts(peak / self.test.peak_drift_pct, ultimate / self.test.ultimate_drift_pct)

    def _mean_stress(self, constants: StrengthConstants) -> float:
        forces = sum(w.Lc * equations.strut_strength(w, line, constants) for w, line, _ in self._panels)
        return forces / sum(panel.w.Lc for panel in self._panels)

    @cached_property
    def _panels(self) -> list[_TestedPanel]:
        return _panels_of(self.test.wall)

    @cached_property
    def _log_stresses(self) -> list[float]:
        return [math.log(run.strut_strength_MPa) for run in self.runs]

    @cached_property
    def _log_peaks(self) -> list[float]:
        return [math.log(run.peak_kN) for run in self.runs]
