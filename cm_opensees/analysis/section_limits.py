"""The strengths of a frame's members, from their sections and bars. No hinge of the model is read."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from ..builders.beams import ReinforcedBeam
from ..equations import beams, concrete_walls
from ..equations import tie_columns as ties
from ..equations.concrete_walls import ConcreteWall
from ..equations.tie_columns import TieSection
from ..frame import Frame, Joint, ShearPanel, Tag
from ..frame.limits import BeamLimits, Face, Limits, PlaneLimits, UprightLimits
from ..layout import Column, Layout, Panel
from ..layout.concrete_walls import bending_factor, own_end_bars, wall_section, wall_shear_strength
from ..structure import Steel

CONCRETE_HARDENING = 1 / 0.85  # the strengths have 0.85 fc, and a fibre can reach fc
BACKED = 0.5  # a panel that bears this share of its load takes over from a column that fails
_SHARES_OF_TENSION, _SHARES_OF_SQUASH = (0.6, 0.3), (0.0, 0.08, 0.16, 0.25, 0.35, 0.45, 0.6, 0.8)


def section_limits(
    layout: Layout, frame: Frame, reinforced: Mapping[Tag, ReinforcedBeam], under_gravity: list[list[float]]
) -> Limits:
    """Of every column, concrete wall and beam. A tie-beam over masonry stands for it, and has none."""
    of_beams = [
        _beam_limits(index, reinforced[member.tag])
        for index, member in enumerate(frame.members)
        if member.tag in reinforced
    ]
    return Limits(tuple(_uprights(layout, frame)), tuple(of_beams), tuple(map(tuple, under_gravity)))


def _hardening(steel: Steel) -> float:
    return max(steel.hardening_ratio, CONCRETE_HARDENING)


def _beam_limits(member: int, beam: ReinforcedBeam) -> BeamLimits:
    s, sagging, hogging = beam.section, beam.moment(True), beam.moment(False)
    stirrups = min(beam.help.pier_gain * beams.stirrup_shear(s), beam.shear)
    return BeamLimits(
        member,
        math.inf if beam.on_masonry else sagging,
        hogging,
        beam.shear,
        stirrups,
        _hardening(s.steel),
        beam.bears,
        beam.between_supports,
    )


def _uprights(layout: Layout, frame: Frame) -> Iterator[UprightLimits]:
    columns = {column.name: column for column in layout.columns}
    for index, member in enumerate(frame.members):
        if member.tag.role in ("tie_column", "column") and not isinstance(member, Joint):
            yield _column_limits(index, columns[member.tag.name], layout.heights[member.tag.storey - 1])
        elif isinstance(member, ShearPanel) and member.tag.panel is not None:
            panel = layout.panels[member.tag.panel]
            concrete = panel.kind == "concrete"
            planes = _concrete_wall_planes(layout, panel) if concrete else _wide_column_planes(panel)
            yield UprightLimits(index, planes, _hardening(panel.properties.steel))


def _column_limits(member: int, column: Column, height: float) -> UprightLimits:
    s = column.section
    limits = UprightLimits(member, _column_planes(s), _hardening(s.steel))
    if any(panel.presence >= BACKED for panel in column.panels):
        return limits
    hoops = min(map(ties.hoop_force, ties.both_planes(s)))
    return replace(limits, crushing=ties.squash_load(s), hoops=hoops, buckling=ties.buckling_load(s, height))


@lru_cache(maxsize=256)
def _column_planes(section: TieSection) -> tuple[PlaneLimits, PlaneLimits]:
    def plane(s: TieSection) -> PlaneLimits:
        faces = _faces(ties.tension_capacity(s), ties.squash_load(s), lambda N: ties.moment_capacity(s, N))
        clamping = ties.CLAMPING * s.area * s.concrete.fc
        return PlaneLimits(faces, (ties.shear_capacity(s), ties.shear_capacity(s, clamping)), clamping)

    along, across = ties.both_planes(section)
    return plane(along), plane(across)


def _concrete_wall_planes(layout: Layout, panel: Panel) -> tuple[PlaneLimits, PlaneLimits]:
    wall = replace(wall_section(panel), end_steel=max(own_end_bars(panel)))
    steel = wall.steel_ratio * wall.area + 2 * wall.end_steel
    flat = replace(
        wall, length=wall.thickness, thickness=wall.length, steel_ratio=steel / wall.area, end_steel=0
    )

    def faces(bent: ConcreteWall, factor: float) -> tuple[Face, ...]:
        def moment(N: float) -> float:
            by_tension = (steel * wall.fy + N) * bent.length / 2  # the formula keeps its end bars' couple
            return factor * min(concrete_walls.moment_strength(replace(bent, axial_load=N)), by_tension)

        return _faces(steel * wall.fy, 0.85 * wall.fc * wall.area, moment)

    shear = wall_shear_strength(layout, panel)
    return PlaneLimits(faces(wall, bending_factor(panel)), (shear, shear)), PlaneLimits(faces(flat, 1.0))


def _wide_column_planes(panel: Panel) -> tuple[PlaneLimits, PlaneLimits]:
    """Its tie takes its moment over its length, less half of its axial load."""
    tension = min(ties.tension_capacity(end.section) for end in panel.ends)
    return PlaneLimits(((-0.5 / tension, 1 / (panel.length * tension)),)), PlaneLimits(((0.0, 0.0),))


def _faces(tension: float, squash: float, moment: Callable[[float], float]) -> tuple[Face, ...]:
    """Of the convex N-M diagram through a few axial loads, from pure tension to pure compression."""
    loads = [-share * tension for share in _SHARES_OF_TENSION] + [
        share * squash for share in _SHARES_OF_SQUASH
    ]
    hull = [(-tension, 0.0)]
    for N, M in [*((N, moment(N)) for N in loads), (squash, 0.0)]:
        while len(hull) > 1 and _is_under(hull[-1], hull[-2], (N, M)):
            hull.pop()
        hull.append((N, M))
    areas = [N1 * M0 - N0 * M1 for (N0, M0), (N1, M1) in pairwise(hull)]
    return tuple(
        ((M0 - M1) / area, (N1 - N0) / area)
        for ((N0, M0), (N1, M1)), area in zip(pairwise(hull), areas, strict=True)
    )


def _is_under(point: Face, left: Face, right: Face) -> bool:
    return (point[1] - left[1]) * (right[0] - left[0]) <= (right[1] - left[1]) * (point[0] - left[0])
