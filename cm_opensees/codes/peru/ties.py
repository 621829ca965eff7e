"""Tie-columns and tie-beams by E.070 20 and 27."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..common import shared_rules as rules
from ..common import topics
from ..common.findings import Clause, Finding
from ..common.members import DesignWall, Tie, WallColumn
from ..common.shared_rules import size
from ..common.terms import Term, constant, given, greatest, least
from .walls import WallDesign

_LEAST, _CRACKED, _UNCRACKED = Clause("E.070 20"), Clause("E.070 27.3"), Clause("E.070 27.4")
LEAST_FC = 17.15  # MPa, which is how the code writes 175 kgf/cm²
FOUR_8_MM_BARS = 4 * math.pi * 4**2


class ColumnForces(NamedTuple):
    """Those of Table 11. The column of a wall that does not crack has no shear."""

    shear: Term | None
    tension: Term
    compression: Term


def check_least(wall: DesignWall) -> Iterator[Finding]:
    """What every tie needs, whatever its forces."""
    t = rules.thickness_of(wall)
    for tie in rules.ties_of(wall):
        is_column = tie is not wall.beam
        yield rules.check_concrete(_LEAST, tie, LEAST_FC)
        yield from rules.check_sides(_LEAST, tie, t, 150 if is_column else wall.slab)
        by_concrete = 0.1 * rules.fc_of(tie) * rules.area_of(tie) / rules.fy_of(tie)
        yield from rules.check_bars(
            _CRACKED, tie, greatest(by_concrete, constant(FOUR_8_MM_BARS, "area")), 4, 8
        )
        yield from rules.check_stirrups(_CRACKED, tie, size(100), 6)
        if is_column:
            yield _CRACKED.check(topics.TIE_AREA, tie.place, size(150) * t, rules.area_of(tie), "area")


def check_design(design: WallDesign, friction: float) -> Iterator[Finding]:
    """The ties of a wall that counts. `friction` is μ."""
    wall = design.wall
    for column in wall.columns:
        is_end = column is wall.columns[0] or column is wall.columns[-1]
        if design.is_cracked or is_end:
            yield from _check_column(column, column_forces(design, column, is_end), friction)
    shear = design.Vm if design.is_cracked else design.Vu
    tension = (shear * _longest_panel(wall) / (2 * rules.length_of(wall))).named("T_s", "force")
    needed = tension / (0.9 * rules.fy_of(wall.beam))
    clause = _CRACKED if design.is_cracked else _UNCRACKED
    yield clause.check(topics.BEAM_STEEL, wall.beam.place, needed, rules.steel_of(wall.beam), "area")


def _longest_panel(wall: DesignWall) -> Term:
    longest = wall.length if len(wall.panels) == 1 else max(*wall.panels, wall.length / 2)
    return given("L_m", longest, "length")


def column_forces(design: WallDesign, column: WallColumn, is_end: bool) -> ColumnForces:
    wall, Vm = design.wall, design.Vm
    L, h, count = rules.length_of(wall), given("h_s", wall.height, "length"), given("N_c", len(wall.columns))
    Pc = given("P_c", column.load.plus(column.own_load).total(design.live_share), "force")
    shear = Vm * _longest_panel(wall) / (L * (count + 1))
    if is_end:
        moment = greatest(design.Mu - Vm * h / 2, 0).named("M", "moment") if design.is_cracked else design.Mu
        F = (moment / L + design.Nu / 2 if design.Nu.value else moment / L).named("F", "force")
        shear, tension, compression = 1.5 * shear, F - Pc, Pc + F
    else:
        tension, compression = Vm * h / L - Pc, Pc - Vm * h / (2 * L)
    if crossing := column.crossing_load.total(design.live_share):
        tension -= given("P_t", crossing, "force")
    return ColumnForces(
        shear.named(rules.TIE_SHEAR, "force") if design.is_cracked else None,
        greatest(tension, 0).named("T", "force"),
        compression.named("C_c", "force"),
    )


def _check_column(column: WallColumn, forces: ColumnForces, friction: float) -> Iterator[Finding]:
    tie, clause = column.tie, _CRACKED if forces.shear else _UNCRACKED
    fc, fy, As = rules.fc_of(tie), rules.fy_of(tie), rules.steel_of(tie)
    core_thickness, core = _core(tie)
    delta = given("δ", 1.0 if column.flange_area else 0.8)
    needed_core = greatest(As + (forces.compression / 0.7 - As * fy) / (0.85 * delta * fc), 0)
    yield clause.check(topics.TIE_CORE, tie.place, needed_core, core, "area")
    if forces.shear is None:
        yield clause.check(topics.COLUMN_STEEL, tie.place, forces.tension / (0.9 * fy), As, "area")
        return
    Ac = rules.area_of(tie)
    yield clause.check(topics.TIE_AREA, tie.place, forces.shear / (0.2 * fc * 0.85), Ac, "area")
    steel = forces.shear / (0.85 * given("μ", friction) * fy) + forces.tension / (0.85 * fy)
    yield clause.check(topics.COLUMN_STEEL, tie.place, steel, As, "area")
    legs, fyt = rules.stirrups_of(tie)
    s1 = (legs * fyt / (0.3 * core_thickness * fc * (Ac / core - 1))).named("s_1", "size")
    s2 = (legs * fyt / (0.12 * core_thickness * fc)).named("s_2", "size")
    s3 = greatest(rules.sides_of(tie)[1] / 4, size(50)).named("s_3", "size")
    yield from rules.check_stirrups(clause, tie, least(s1, s2, s3, size(100)))


def _core(tie: Tie) -> tuple[Term, Term]:
    """Its thickness and its area, to the outside of the stirrups."""
    (across, along), cover = rules.sides_of(tie), given("r", tie.cover, "size")
    thickness = (across - 2 * cover).named("t_n", "size")
    return thickness, (thickness * (along - 2 * cover)).named("A_n", "area")
