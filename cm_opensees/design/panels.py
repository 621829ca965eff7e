"""The hand methods that work on one panel: tie-column shear, strut-and-tie, openings and wing walls."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ..equations import wing_walls
from ..equations.formula import NotApplicable
from ..equations.opening_factors import OPENING_FACTORS
from ..equations.strength import STRENGTH
from ..equations.strut_and_tie import stm_1, stm_2, strut_capacity
from ..equations.tie_column_shear import tie_column_shear
from ..equations.tie_columns import TieSection
from ..layout import Column, Layout, Panel
from ..layout.model import MIN_CLEAR_LENGTH, Notes
from ..structure import WallProperties

Cells = dict[str, Any]  # one row of a result's table
Wings = list[tuple[Panel, float]]  # each with its length


def place(part: Panel | Column, label: str = "panel") -> Cells:
    return {label: part.name, "wall": part.wall, "storey": part.storey}


def size_cells(where: Cells, kind: str, w: WallProperties, factor: float) -> Cells:
    """`factor` is the share of a solid panel's strength that is counted."""
    return where | {
        "kind": kind,
        "clear_length_mm": w.Lw,
        "clear_height_mm": w.Hw,
        "thickness_mm": w.t,
        "precompression_MPa": w.sigma,
        "strength_factor": factor,
    }


def panel_row(panel: Panel, load: float | None, notes: Notes) -> Cells:
    """`load` (N) is the shear for the tie-columns and STM-1. It defaults to the panel's strength by Borah."""
    w, factor = panel.properties, panel.strength_factor if panel.solid else 0.0
    row = size_cells(place(panel), panel.kind, w, factor)
    if not panel.solid:
        return row
    under = "under the load that was given"
    if load is None:
        under = "at the panel's full strength. For its real shear, give the load"
        load = factor * STRENGTH["borah"](w)
        notes.add(panel.name, *STRENGTH["borah"].warnings(w))
    if load <= 0:
        return row
    ties = tie_column_shear(w, load)
    notes.add(panel.name, *ties.warnings)
    if ties.demand > ties.capacity:
        notes.add(panel.name, f"the tie-columns' design shear exceeds their shear capacity {under}")
    row |= {
        "load_kN": load / 1e3,
        "tie_column_share_pct": ties.share_pct,
        "tie_column_shear_kN": ties.demand / 1e3,
        "tie_column_capacity_kN": ties.capacity / 1e3,
    }
    if factor < 1:
        notes.add(panel.name, "the tie-columns' share is a solid panel's, and strut-and-tie is left out")
        return row
    given, limit = stm_1(w, load), stm_2(w)
    return row | {
        "stm1_strut_kN": given.strut / 1e3,
        "stm1_tie_column_kN": given.tie_column / 1e3,
        "stm2_strength_kN": limit.load / 1e3,
        "stm2_strut_kN": limit.strut / 1e3,
        "stm2_strut_capacity_kN": strut_capacity(w) / 1e3,
    }


def opening_rows(panel: Panel) -> Iterator[Cells]:
    """Each rule as published, whichever of them the structure uses."""
    if not panel.opening_ratio or panel.kind != "confined":
        return
    for name, rule in OPENING_FACTORS.items():
        strength, stiffness = rule.factors(panel.opening_ratio, panel.opening_length_ratio)
        yield place(panel) | {
            "area_ratio": panel.opening_ratio,
            "length_ratio": panel.opening_length_ratio,
            "rule": name,
            "strength_factor": strength,
            "stiffness_factor": stiffness,
            "note": "; ".join(rule.warnings(panel.opening_ratio)),
        }


def wing_wall_rows(layout: Layout, notes: Notes) -> Iterator[Cells]:
    """Twin wings of different lengths both count as the shorter."""
    found: dict[tuple[str, Column], Wings] = defaultdict(list)
    for panel in layout.panels:
        for column, length in _wings(panel):
            found[panel.wall, column].append((panel, length))
    for (_, column), wings in found.items():
        yield _wing_wall_row(column, wings, notes)


def _wings(panel: Panel) -> Iterator[tuple[Column, float]]:
    """The length of masonry between each of a panel's tie-columns and the nearest opening."""
    if panel.kind != "confined" or not panel.openings:
        return
    first = min(opening.start for opening in panel.openings)
    last = panel.properties.Lw - max(opening.end for opening in panel.openings)
    for column, length in zip(panel.ends, (first, last), strict=True):
        if length >= MIN_CLEAR_LENGTH:
            yield column, length


def _wing_wall_row(column: Column, wings: Wings, notes: Notes) -> Cells:
    w = wings[0][0].properties
    beside = [panel.carried if panel.solid else panel.load for panel, _ in wings]
    wall = wing_walls.WingWall(
        TieSection(w.tie_column, w.t, w.concrete, w.steel),
        length=min(length for _, length in wings),
        height=w.Hw,
        Em=w.Em,
        beam_inertia=w.tie_beam.width_in(w.t) * w.tie_beam.depth**3 / 12,
        axial_load=column.lone_load or sum(beside) / 2,
        twin=len(wings) > 1,
    )
    notes.add(column.name, *wall.warnings())
    try:
        cracking = wing_walls.cracking_load(wall) / 1e3
    except NotApplicable as error:
        cracking = None
        notes.add(column.name, str(error))
    return place(column, "column") | {
        "wall": wings[0][0].wall,
        "wings": wall.wings,
        "wing_length_mm": wall.length,
        "axial_load_kN": wall.axial_load / 1e3,
        "cracking_kN": cracking,
        "stiffness_kN_per_mm": wing_walls.initial_stiffness(wall) / 1e3,
    }
