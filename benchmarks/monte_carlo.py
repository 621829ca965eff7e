"""Checks the band of `assess` against full pushovers of a small house whose walls are drawn at random.

    python benchmarks/monte_carlo.py [--houses 128]

It takes about five minutes of one core. docs/assessment.md has the figures.
"""

import argparse
import math
from dataclasses import replace
from typing import ClassVar, NamedTuple

import numpy as np
from scipy.stats import norm, qmc

import cm_opensees as cm
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.target import N2
from cm_opensees.assessment.uncertainty import BAND, WallErrors, capacity_spread
from cm_opensees.builders.assembly import Assembly
from cm_opensees.builders.calibrated import Constants
from cm_opensees.builders.known_errors import KnownError
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.frame import Multilinear
from cm_opensees.layout import Panel
from cm_opensees.results.limit_states import CODE_LIMIT_STATES

SPECTRUM = code_spectrum("ec8", "C", 0.3)
CORNERS = [(0, 0), (4000, 0), (4000, 6000), (0, 6000)]
HOUSE = cm.Building(
    masonry={"fm": 5},
    concrete={"fc": 20},
    steel={"fy": 420},
    tie_column={"width": 200, "bars": "4x12", "stirrups": "6@150"},
    tie_beam={"depth": 200},
    storey_heights=[2700, 2700],
    slab_thickness=120,
    superimposed_dead=1.5,
    live=2,
    walls=[
        {"name": name, "start": CORNERS[k], "end": CORNERS[(k + 1) % 4], "thickness": 150}
        for k, name in enumerate("SENW")
    ],
)
# Each wall is one panel, which is as strong either way, so the house need not be pushed back.
CASES = [(direction, pattern) for direction in "xy" for pattern in ("triangular", "uniform")]
PANELS = [(wall.name, storey) for wall in HOUSE.walls for storey in (1, 2)]


class Factors(NamedTuple):
    """A real wall over the model's."""

    strength: float
    drift: float


class Drifting(cm.VDCalibratedBuilder):
    """The calibrated model, with every drift times `factor`."""

    factor: float

    def constants(self) -> Constants:
        fitted = super().constants()
        drift = replace(
            fitted.drift,
            loaded_drift_pct=self.factor * fitted.drift.loaded_drift_pct,
            unloaded_gain_pct=self.factor * fitted.drift.unloaded_gain_pct,
        )
        return replace(fitted, drift=drift)


class Drawn(cm.VDCalibratedBuilder):
    """The calibrated model, with its own factors for each wall in each storey."""

    name: ClassVar[str] = "drawn"
    factors: tuple[Factors, ...]  # in the order of PANELS

    def _of(self, panel: Panel) -> Factors:
        return self.factors[PANELS.index((panel.wall, panel.storey))]

    def diagonal_strength(self, assembly: Assembly, panel: Panel) -> float:
        return self._of(panel).strength * super().diagonal_strength(assembly, panel)

    def diagonal_law(self, panel: Panel, area: float, strength: float) -> Multilinear:
        return Drifting(factor=self._of(panel).drift).diagonal_law(panel, area, strength)


def draw(known: KnownError, houses: int, together: bool) -> list[tuple[Factors, ...]]:
    """Each house's factors. Unless its walls err together, they share only the scatter between studies."""
    errors = WallErrors.of(known)
    strength_share = 1.0 if together else known.strength_scatter_between / known.strength_scatter
    drift_share = 1.0 if together else known.ultimate_drift_scatter_between / known.ultimate_drift_scatter
    # Sobol's points cover the range more evenly than random ones. The first pair is the house's own.
    scores = norm.ppf(qmc.Sobol(2 + 2 * len(PANELS), seed=1).random(houses))
    of_strength = scores[:, 0::2]
    of_drift = errors.correlation * of_strength + math.sqrt(1 - errors.correlation**2) * scores[:, 1::2]

    def factors(scores: np.ndarray, share: float, mean: float, deviation: float) -> np.ndarray:
        return np.exp(mean + deviation * (share * scores[:, :1] + math.sqrt(1 - share**2) * scores[:, 1:]))

    strengths = factors(of_strength, strength_share, errors.strength_mean, errors.strength_deviation)
    drifts = factors(of_drift, drift_share, errors.drift_mean, errors.drift_deviation)
    return [tuple(map(Factors, *house)) for house in zip(strengths.tolist(), drifts.tolist(), strict=True)]


def demands(builder: cm.Builder) -> list[N2] | None:
    """The house's cases, or None if one did not converge."""
    runs = [cm.pushover(HOUSE, builder, way, pattern=pattern, member_forces=False) for way, pattern in CASES]
    if any(run.status == "not_converged" for run in runs):
        return None
    return [N2(r.displacement_mm, r.base_shear_kN, r.floor_masses_t, r.load_shape, SPECTRUM) for r in runs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--houses", type=int, default=128, help="for each of the two ways to draw")
    count = parser.parse_args().houses

    model = cm.VDCalibratedBuilder()
    known, nominal = model.known_error(), demands(model)
    assert known and nominal
    drawn = {}
    for label, together in (("Pushovers, walls alike", True), ("Pushovers, walls apart", False)):
        houses = [demands(Drawn(factors=factors)) for factors in draw(known, count, together)]
        drawn[label] = [cases for cases in houses if cases]
        print(f"{label}: {len(drawn[label])} of {count} houses converged in every case")

    print("| Limit state | From | 5 % | Median | 95 % | Under the band | Over it |")
    for state in CODE_LIMIT_STATES.values():
        spread = capacity_spread(nominal, state, WallErrors.of(known))
        low, high = spread.band_g
        print(f"| {state.title} | `assess` | {low:.3f} | {spread.pga_at(0.5):.3f} | {high:.3f} | 5 % | 5 % |")
        for label, pushed in drawn.items():
            found = np.array([min(capacity_at(state, case).pga_g for case in cases) for cases in pushed])
            values = " | ".join(f"{pga:.3f}" for pga in np.quantile(found, [BAND[0], 0.5, BAND[1]]))
            under, over = 100 * np.mean(found < low), 100 * np.mean(found > high)
            print(f"| | {label} | {values} | {under:.0f} % | {over:.0f} % |")


if __name__ == "__main__":
    main()
