"""The rows of a check's tables: floors, storeys, walls, ties and footings."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...codes.common.findings import Check, Place, Size
from ...codes.common.members import DesignWall, House, Tie
from ...codes.common.procedure import Analysis, Procedure
from ...codes.common.shared_rules import TIE_SHEAR, compressive_strength, ties_of
from ...codes.common.terms import given
from ...layout.weights import dead_load
from ...results.check import RuleResult, worst_of
from ...results.check_rows import (
    ActionRow,
    FloorRow,
    FootingRow,
    MaterialRow,
    OtherWall,
    StoreyRow,
    TieRow,
    WallRow,
)
from ...structure import Building
from ...structure.building_parts import FREE_TOPPED
from .earthquake import DesignEarthquake
from .sections import concrete_modulus, masonry_moduli

FOOTING_STEP = 50.0  # mm


def _by_place(rules: Sequence[RuleResult]) -> dict[Place, list[tuple[Size | None, Check]]]:
    checks = defaultdict(list)
    for rule in rules:
        for check in rule.checks:
            checks[check.place].append((rule.topic.sizes, check))
    return checks


def action_row(analysis: Analysis) -> ActionRow:
    action = analysis.action
    shear = (action.coefficient * given("W", analysis.house.weight, "force")).named("V_E", "force")
    return ActionRow(
        action.clause,
        list(shear.steps.values()),
        action.eccentricity,
        [(found.name, found.factor) for found in action.irregularities],
        analysis.regularity,
    )


def floor_rows(building: Building, house: House, earthquake: DesignEarthquake) -> Iterator[FloorRow]:
    for index, (floor, force) in enumerate(zip(house.floors, earthquake.forces, strict=True)):
        yield FloorRow(
            storey=index + 1,
            level_mm=floor.level,
            area_m2=floor.area and floor.area / 1e6,
            dead_load_kPa=dead_load(building, index + 1),
            live_load_kPa=building.floor_value(index + 1, "live"),
            weight_kN=floor.weight / 1e3,
            force_kN=force / 1e3,
            centre_mm=floor.centre if house.has_plan else None,
            flexible=building.is_flexible(index + 1),
            accidental_torque_kNm={
                axis.name: push.torques[index] / 1e6 for axis, push in earthquake.pushes.items()
            },
            outline_mm=floor.rings,
        )


def storey_rows(
    code: Procedure, analysis: Analysis, strengths: dict[DesignWall, float], rules: Sequence[RuleResult]
) -> Iterator[StoreyRow]:
    checks = _by_place(rules)
    for storey in analysis.storeys:
        required, area = code.required_density(analysis.house, storey), storey.floor_area
        drift = storey.drift and 100 * analysis.action.drift_factor.value * storey.drift / storey.height
        masonry = sum(strengths[wall] * share for wall, share in storey.walls if wall.kind == "confined")
        own = [*checks[storey.place], *checks[storey.place._replace(name="")]]
        yield StoreyRow(
            storey=storey.number,
            direction=storey.place.name,
            shear_kN=storey.shear / 1e3,
            strength_kN=storey.strength / 1e3,
            masonry_strength_kN=masonry / 1e3,
            wall_density_pct=area and 100 * storey.density_area / area,
            required_density_pct=100 * required.value if required else None,
            drift_pct=drift,
            passes=worst_of(check.passes for _, check in own),
        )


def wall_rows(
    house: House,
    earthquake: DesignEarthquake,
    strengths: dict[DesignWall, float],
    rules: Sequence[RuleResult],
) -> Iterator[WallRow]:
    checks, index_of = _by_place(rules), {wall: index for index, wall in enumerate(house.counted())}
    cases = {
        f"{axis.name}{sign}": case
        for axis, push in earthquake.pushes.items()
        for sign, case in zip(("+e", "-e"), push.eccentric, strict=True)
    }
    for wall in house.walls:
        counts, (cos, sin) = wall.counts, wall.axis
        shears = {name: float(case.walls[index_of[wall], 0]) / 1e3 for name, case in cases.items() if counts}
        yield WallRow(
            wall=wall.place.name,
            storey=wall.storey,
            kind=wall.kind,
            counted=counts,
            left_out=wall.left_out,
            count=wall.count,
            angle_deg=math.degrees(math.atan2(sin, cos)),
            ends_mm=wall.ends if house.has_plan else None,
            length_mm=wall.net_length,
            thickness_mm=wall.t,
            dead_load_kN=wall.load.dead / 1e3,
            live_load_kN=wall.load.live / 1e3,
            shear_kN=wall.forces.shear / 1e3,
            moment_kNm=wall.forces.moment / 1e6,
            axial_kN=wall.forces.axial / 1e3,
            strength_kN=strengths[wall] / 1e3 if counts else 0.0,
            case_shears_kN=shears if house.has_plan else {},
            passes=worst_of(check.passes for _, check in checks[wall.place]),
        )


def tie_rows(house: House, rules: Sequence[RuleResult]) -> Iterator[TieRow]:
    """A tie-column that is in two walls has one row, with the greater need of the two."""
    checks = _by_place(rules)
    ties: dict[Place, list[Tie]] = defaultdict(list)
    walls: dict[Place, list[str]] = defaultdict(list)
    thesis_shears: dict[Place, list[float]] = defaultdict(list)
    points = {}
    for wall in house.walls:
        for tie in ties_of(wall):
            ties[tie.place].append(tie)
            walls[tie.place].append(wall.place.name)
        for column in wall.columns:
            (x, y), (cos, sin) = wall.ends[0], wall.axis
            points[column.tie.place] = x + column.station * cos, y + column.station * sin
            if column.thesis_shear and wall.counts:
                thesis_shears[column.tie.place].append(column.thesis_shear / 1e3)
    for place, versions in ties.items():
        tie, own = min(versions, key=lambda tie: tie.area), checks[place]
        shears = [s.value / 1e3 for _, check in own for s in check.steps if s.symbol == TIE_SHEAR and s.value]
        spacings = [c.limit.value for size, c in own if size == "spacing" and c.limit and c.limit.value]
        yield TieRow(
            tie=place.name,
            kind=place.kind,
            storey=place.storey or 0,
            walls=sorted(walls[place]),
            at_mm=points.get(place) if house.has_plan else None,
            across_mm=tie.across,
            along_mm=tie.along,
            area_mm2=tie.area,
            required_area_mm2=_need(own, "area"),
            core_mm2=(tie.across - 2 * tie.cover) * (tie.along - 2 * tie.cover),
            required_core_mm2=_need(own, "core"),
            bars=str(tie.bars) if tie.bars else None,
            steel_mm2=tie.steel_area,
            required_steel_mm2=_need(own, "steel"),
            stirrups=str(tie.stirrups) if tie.stirrups else None,
            stirrup_spacing_mm=tie.spacing,
            required_stirrup_spacing_mm=min(spacings, default=None),
            shear_kN=max(shears, default=None),
            thesis_shear_kN=max(thesis_shears[place], default=None),
            passes=worst_of(check.passes for _, check in own),
        )


def _need(checks: Sequence[tuple[Size | None, Check]], wanted: Size) -> float | None:
    demands = [check.demand for size, check in checks if size == wanted and check.demand]
    return max((demand.value for demand in demands if demand.value is not None), default=None)


def footing_rows(house: House, pressure: float | None) -> Iterator[FootingRow]:
    """A strip under each wall of the ground storey, and a square pad under each column that stands alone.

    Args:
        house: Its loads are taken with no factors.
        pressure: The net allowable bearing pressure, in MPa.
    """

    def rounded(width: float) -> float:
        return FOOTING_STEP * math.ceil(width / FOOTING_STEP - 1e-9)

    for wall in house.walls:
        if wall.storey == 1:
            load = wall.load.total()
            width = pressure and rounded(max(load / (wall.length * pressure), wall.t))
            yield FootingRow(wall.place.name, "wall", load / 1e3, wall.length, load / wall.length, width)
    for post in house.posts:
        if post.tie.place.storey == 1:
            load = post.load.total()
            side = pressure and rounded(max(math.sqrt(load / pressure), post.tie.along, post.tie.across))
            yield FootingRow(post.tie.place.name, "column", load / 1e3, None, None, side)


def material_rows(code: Procedure, house: House) -> list[MaterialRow]:
    """Each set of materials that some wall has, as the code takes it."""
    rows: dict[tuple[float | None, ...], list[str]] = defaultdict(list)
    for wall in house.walls:
        m, is_masonry = wall.masonry, wall.kind != "concrete"
        masonry = compressive_strength(m), code.shear_stress(m), *masonry_moduli(m, code)
        others = wall.concrete.fc, concrete_modulus(wall.concrete), wall.steel.fy, wall.steel.fyt
        weights = m.unit_weight if is_masonry else None, wall.concrete.unit_weight
        rows[(*(masonry if is_masonry else (None,) * 4), *others, *weights)].append(wall.place.name)
    return [MaterialRow(list(dict.fromkeys(names)), *values) for values, names in rows.items()]


def other_walls(building: Building, rules: Sequence[RuleResult]) -> list[OtherWall]:
    """The walls that bear no floor, for the plans."""
    checks = _by_place(rules)
    return [
        OtherWall(
            wall.name,
            storey,
            wall.kind in FREE_TOPPED,
            (wall.start, wall.end),
            worst_of(check.passes for _, check in checks[Place("wall", wall.name, storey)]),
        )
        for wall in building.walls
        for storey in building.storeys_of(wall)
        if not building.bears(wall, storey)
    ]
