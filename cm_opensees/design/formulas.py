"""The catalogue of formulas: each quantity that `capacity` gives, and every formula's source and range."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from ..codes.provisions import (
    CODE_CRACKING,
    DESIGN_AXIAL,
    DESIGN_MOMENT,
    DESIGN_SHEAR,
    DESIGN_STRESS,
    DRIFT_LIMIT,
    THESIS_SHEAR,
)
from ..equations import strut_and_tie, wing_walls
from ..equations.cracking import CRACKING
from ..equations.drifts import CRACKING_DRIFT, PEAK_DRIFT, ULTIMATE_DRIFT
from ..equations.formula import Formula
from ..equations.fss import FSS
from ..equations.opening_factors import OPENING_FACTORS
from ..equations.stiffness import INITIAL_STIFFNESS, PEAK_STIFFNESS, ULTIMATE_STIFFNESS
from ..equations.strength import STRENGTH, Strength
from ..equations.tie_column_shear import TIE_COLUMN_SHARE
from ..results.base import Table, columns, data_frame

if TYPE_CHECKING:
    import pandas as pd

# The unit that a result is in, and its size in the equations' own.
UNITS = {"N": ("kN", 1e3), "N·mm": ("kNm", 1e6), "N/mm": ("kN/mm", 1e3), "MPa": ("MPa", 1), "%": ("%", 1)}


@dataclass(frozen=True)
class Quantity:
    """`openings` says what they do to it: scale it by one of their factors, leave no value, or nothing.

    A formula that `may_be_zero` has a meaning there. Any other has left its range.
    """

    formulas: Mapping[str, Formula]
    openings: Literal["strength", "stiffness", "no value", "nothing"]
    may_be_zero: bool = False
    as_in_thesis: Mapping[str, Formula] | None = None  # where `formulas` has corrected it

    def chosen(self, thesis_codes: bool) -> Mapping[str, Formula]:
        return self.as_in_thesis if thesis_codes and self.as_in_thesis else self.formulas


def _part(formula: Strength, of_ties: bool) -> Formula:
    ties = formula.ties
    assert ties
    return replace(formula, function=ties if of_ties else lambda w: formula(w) - ties(w))


_IN_PARTS = {name: formula for name, formula in STRENGTH.items() if formula.ties}
QUANTITIES = {
    "strength_kN": Quantity(STRENGTH, "strength"),
    "strength_masonry_kN": Quantity({name: _part(f, False) for name, f in _IN_PARTS.items()}, "strength"),
    "strength_ties_kN": Quantity({name: _part(f, True) for name, f in _IN_PARTS.items()}, "strength"),
    "cracking_kN": Quantity(CRACKING | CODE_CRACKING, "strength"),
    "initial_stiffness_kN_per_mm": Quantity(INITIAL_STIFFNESS, "stiffness"),
    "peak_stiffness_kN_per_mm": Quantity(PEAK_STIFFNESS, "stiffness"),
    "ultimate_stiffness_kN_per_mm": Quantity(ULTIMATE_STIFFNESS, "stiffness"),
    "cracking_drift_pct": Quantity(CRACKING_DRIFT, "no value"),
    "peak_drift_pct": Quantity(PEAK_DRIFT, "no value"),
    "ultimate_drift_pct": Quantity(ULTIMATE_DRIFT, "no value"),
    "vmd_MPa": Quantity(DESIGN_STRESS, "nothing", may_be_zero=True),
    "design_shear_kN": Quantity(DESIGN_SHEAR, "strength", may_be_zero=True, as_in_thesis=THESIS_SHEAR),
    "design_moment_kNm": Quantity(DESIGN_MOMENT, "no value", may_be_zero=True),
    "design_axial_kN": Quantity(DESIGN_AXIAL, "no value", may_be_zero=True),
    "drift_limit_pct": Quantity(DRIFT_LIMIT, "nothing"),
}


def formula_data() -> Table:
    listed = [(key, f) for key, quantity in QUANTITIES.items() for f in quantity.formulas.values()]
    listed += [("fss_MPa", FSS), ("tie_column_share_pct", TIE_COLUMN_SHARE)]
    entries = [(key, f.name, UNITS[f.unit][0], f.source, f.range) for key, f in listed]
    truss = "one panel, one storey, no gravity load"
    wings = "wings of {:g} to {:g} tie-column widths; both ends held level".format(*wing_walls.TESTED_LENGTHS)
    entries += [
        (
            "tie_column_capacity_kN",
            "is-456",
            "kN",
            "IS 456:2000, clause 40",
            "no safety factor or axial load",
        ),
        ("strut_and_tie", "stm-1", "kN", strut_and_tie.STM_1_SOURCE, truss),
        ("strut_and_tie", "stm-2", "kN", strut_and_tie.STM_2_SOURCE, truss),
        ("wing_wall_cracking_kN", "tu", "kN", wing_walls.SOURCE, wings),
        ("wing_wall_stiffness_kN_per_mm", "tu", "kN/mm", wing_walls.SOURCE, wings),
    ]
    for name, rule in OPENING_FACTORS.items():
        limit = f"; up to {100 * rule.valid_up_to:g} % of the panel" if rule.valid_up_to else ""
        entries.append(("opening_factor", name, "-", rule.source, rule.scope + limit))
    return columns(
        [
            {"quantity": key, "formula": name, "unit": unit, "source": source, "range": fit or "not stated"}
            for key, name, unit, source, fit in entries
        ]
    )


def formulas() -> pd.DataFrame:
    """Every published formula that `capacity` gives.

    Returns:
        A row for each, with its quantity, name, unit, source and the range that it was fitted on.

    Examples:
        >>> list(formulas().columns)
        ['quantity', 'formula', 'unit', 'source', 'range']
    """
    return data_frame(formula_data())
