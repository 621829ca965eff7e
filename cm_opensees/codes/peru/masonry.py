"""Peru's E.070, for one wall."""

import math
from dataclasses import replace

from ...equations.formula import Formula
from ...equations.strength import slenderness_factor
from ...structure import Masonry, WallProperties
from ..common.standard import MasonryCode, Provision
from ..common.wall_rules import cracking_area
from ..design_values import untested, variation

# The formulas that have this code's α = V L / M, by quantity.
WITH_ALPHA = {"strength_kN": {"san-bartolome"}, "cracking_kN": {"peru"}, "design_shear_kN": {"peru"}}


def design_stress(w: WallProperties) -> float:
    """v'm = vm (1 − cv), up to 0.319 √fm, in MPa (thesis, Tables 5.2 and 5.3)."""
    return capped_stress(w.masonry, variation(w.masonry))


def capped_stress(m: Masonry, cv: float) -> float:
    """vmd, or else vm less one standard deviation, up to 0.319 √fm. In MPa."""
    return min(m.vmd or max(m.vm * (1 - cv), 0.0), 0.319 * math.sqrt(m.fm))


def unit_factor(m: Masonry) -> float:
    """The factor on v'm α (thesis, eq. 5.3)."""
    return 0.35 if m.unit == "calcium-silicate" else 0.5


def _shear_stress(w: WallProperties, v: float) -> float:
    return unit_factor(w.masonry) * slenderness_factor(w) * v + 0.23 * w.sigma


def design_shear(w: WallProperties) -> float:
    """0.55 Vm, the limit on the shear under the moderate earthquake, in N (thesis, eq. 5.3)."""
    return max(0.55 * _shear_stress(w, design_stress(w)) * w.A, 0.0)


def cracking_load(w: WallProperties) -> float:
    """Vm with the mean strength, in N (thesis, Table 6.3)."""
    return _shear_stress(w, w.vm) * cracking_area(w)


def design_moment(w: WallProperties) -> float:
    """In N·mm (thesis, eq. 5.23). It has no limit on the axial load."""
    return max(0.65 * (0.8 * w.fy * w.As + 0.9 * 0.5 * w.P) * w.L, 0.0)


def with_alpha(formula: Formula, length_over_shear_span: float) -> Formula:
    """A Peruvian formula with α = V L / M, in place of the L / H of a wall that is loaded at its top.

    The wall's height enters these formulas only through α, so they are given the height that yields it.
    """

    def function(w: WallProperties) -> float:
        overall_height = w.L / length_over_shear_span
        return formula(replace(w, Hw=overall_height - w.tie_beam.depth))

    return replace(formula, function=function)


MASONRY_CODE = MasonryCode(
    "peru",
    "NT E.070 2019",
    order=2,
    stress=Provision(design_stress, "Tables 5.2 and 5.3"),
    shear=Provision(design_shear, "eq. 5.3", untested, "0.55 Vm, for the moderate earthquake"),
    cracking=cracking_load,
    moment=Provision(design_moment, "eq. 5.23"),
    drift_limits={
        "peru": Provision(lambda w: 0.5, "section 6.2.2", scope="repairable damage"),
        "peru-cracking": Provision(lambda w: 0.125, "section 6.2.2", scope="no cracking"),
    },
)
