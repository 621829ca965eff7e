"""A building's plan as a `House`, and what in that plan cannot be checked."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import shapely

from ...codes.common import topics
from ...codes.common.findings import MECHANICS, Finding, Place
from ...codes.common.members import CouplingBeam, DesignFloor, DesignWall, Face, GravityLoad, House, Post, Tie
from ...codes.common.procedure import Procedure
from ...layout import Column, Layout, Panel, Span
from ...layout.captive import captive_shares, restraints_of
from ...layout.geometry import Point, lines_of, parallel
from ...layout.weights import face_weight, panel_weight
from ...structure import Building, InputError
from ...structure.units import GRAVITY
from .loads import LoadedLayout
from .parts import BEAM_COVER, bearing_face, idle_faces
from .plan_walls import LEAST_CONTACT, LEAST_REST, PlanWalls

WIDEST_LINTEL = 1500.0  # mm: a wall over a wider opening stands on a beam that must be designed
SLAB_FLANGE = 4  # thicknesses of the slab, on one side of a coupling beam
HELD_SHORT = 0.5  # the share from which masonry that bears on a column is taken to make it short
SPOT = 250.0  # mm: the pieces in which a flexible floor's weight is shared out


def plan_house(
    building: Building, code: Procedure, live_share: float, coupled: bool
) -> tuple[House, Layout, list[Finding]]:
    """The house, its layout, and the checks that the plan needs and that cannot be made."""
    loaded = LoadedLayout(building, live_share)
    layout = loaded.layout
    if layout.plane:
        raise InputError(
            "walls: all are on one line, and a code check needs the whole building. Give its other walls, "
            "or give a list of walls with each one's load and shear"
        )
    plan = PlanWalls(building, loaded, code)
    in_the_open = {
        Place("wall", idle.wall.name, idle.storey)
        for idle in layout.idle_walls
        if idle.floor_contact < LEAST_CONTACT
    }
    posts = [column for column in layout.columns if column.lone_load > 1]
    house = House(
        floors=[_floor(layout, storey) for storey in range(1, len(layout.heights) + 1)],
        walls=list(plan.runs),
        faces=[*_bearing_faces(plan, layout), *_sills(plan, layout), *idle_faces(building, in_the_open)],
        live_share=live_share,
        has_plan=True,
        coupling_beams=list(_coupling_beams(plan, loaded)) if coupled else [],
        posts=[Post(plan.tie(post), loaded.alone(post), layout.heights[post.storey - 1]) for post in posts],
    )
    return house, layout, [*_discontinuities(plan, layout), *_gaps_of_posts(plan, layout, posts)]


def _floor(layout: Layout, storey: int) -> DesignFloor:
    floor = layout.floors[storey - 1]
    shape = shapely.union_all([shapely.make_valid(shapely.Polygon(ring)) for ring in floor.outline])
    return DesignFloor(
        layout.heights[storey - 1],
        layout.level(storey),
        floor.mass * GRAVITY,
        float(shape.area) or None,
        floor.flexible,
        floor.centre,
        floor.corners,
        floor.outline,
        tuple(_spots(layout, storey)) if floor.flexible else (),
    )


def _spots(layout: Layout, storey: int) -> Iterator[tuple[Point, float]]:
    """Where a floor's weight lies: as it rests on the walls, the beams and the columns under it."""
    lines: list[tuple[tuple[Point, Point], float]] = []
    for panel in layout.panels:
        half = panel_weight(panel, layout.heights[panel.storey - 1]) / 2
        if panel.storey in (storey, storey + 1):
            lines.append((panel.points, panel.load - half if panel.storey == storey else half))
    lines += [(span.points, span.load) for span in layout.spans if span.storey == storey]
    lines += [((c.point, c.point), c.load) for c in layout.columns if c.storey == storey and c.load > 0]
    total = sum(weight for _, weight in lines) or 1.0
    for ((x0, y0), (x1, y1)), weight in lines:
        pieces = max(round(math.hypot(x1 - x0, y1 - y0) / SPOT + 0.01), 1)
        for along in ((piece + 0.5) / pieces for piece in range(pieces)):
            yield (x0 + along * (x1 - x0), y0 + along * (y1 - y0)), weight / total / pieces


def _bearing_faces(plan: PlanWalls, layout: Layout) -> Iterator[Face]:
    """The slivers of masonry between an opening and its own tie-columns span nothing."""
    for wall, run in plan.runs.items():
        is_doorway = bool(wall.openings) and all(opening.tied for opening in wall.openings)
        if wall.kind != "concrete" and not is_doorway:
            on_top = max((panel.load - panel_weight(panel, wall.height)) / panel.length for panel in run)
            beam_span = None if wall.held else _beam_span(plan, wall)
            plaster = max(panel.plaster for panel in run)
            yield bearing_face(wall, layout.level(wall.storey - 1), plaster, beam_span, max(on_top, 0.0))


def _beam_span(plan: PlanWalls, wall: DesignWall) -> float | None:
    """The longest span of a wall's tie-beam between its supports. An overhang counts twice.

    A support is a panel that a floor holds, or a crossing line that has a wall that counts.
    """
    line = plan.lines[wall.line]
    crossing = {
        point
        for other in plan.runs
        if other.counts and other.storey == wall.storey and not parallel(other.axis, wall.axis)
        for stretch in plan.lines[other.line]
        for point in stretch.points
    }
    along, supports = line[0].along, set()
    for stretch in line:
        is_held = isinstance(stretch, Panel) and stretch in plan.wall_of and plan.wall_of[stretch].held
        supports |= {round(along(point), 1) for point in stretch.points if is_held or point in crossing}
    if len(supports) < 2:
        return None
    start, end_station = sorted(map(along, wall.ends))
    bays = [b - a for a, b in pairwise(sorted(supports)) if b > start + 1 and a < end_station - 1]
    return max([*bays, 2 * (min(supports) - start), 2 * (end_station - max(supports))])


def _sills(plan: PlanWalls, layout: Layout) -> Iterator[Face]:
    """The masonry under each window, which is held at its sides and its foot."""
    for panel in layout.panels:
        w, place = panel.properties, Place("wall", plan.name_of([panel]), panel.storey)
        for opening in panel.openings:
            if opening.sill > 0 and panel.kind != "concrete":
                level = layout.level(panel.storey - 1) + opening.sill / 2
                sizes = w.t, opening.sill, opening.width, face_weight(w.masonry, w.t, panel.plaster)
                yield Face(place, "sill", "three", panel.storey - 1, level, w.masonry, *sizes)


def _coupling_beams(plan: PlanWalls, loaded: LoadedLayout) -> Iterator[CouplingBeam]:
    """The listed beams that run from the end of one wall that counts to the end of another in its line."""
    at_end: dict[tuple[int, Point], list[DesignWall]] = defaultdict(list)
    for wall in plan.runs:
        for point in wall.ends if wall.counts else ():
            at_end[wall.storey, point].append(wall)
    for chain in lines_of(loaded.layout.spans):
        first = chain[0]
        points = sorted((point for span in chain for point in span.points), key=first.along)
        joined = [
            [wall for wall in at_end[first.storey, point] if parallel(wall.axis, first.axis)]
            for point in (points[0], points[-1])
        ]
        if not all(joined):
            continue
        (one, *_), (other, *_) = joined
        faces = _face_point(one, points[0]), _face_point(other, points[-1])
        weakest = min(chain, key=lambda span: span.section.width * span.section.depth**3)
        if first.along(faces[1]) - first.along(faces[0]) > weakest.section.depth:
            load = GravityLoad(*map(sum, zip(*map(loaded.on, chain), strict=True)))
            inertia, steel = _inertia(weakest, one.slab), _face_steel(chain)
            yield CouplingBeam(_beam_section(weakest), (one, other), faces, inertia, steel, load)


def _face_point(wall: DesignWall, end: Point) -> Point:
    cos, sin = wall.axis
    reach = (wall.length - wall.span) / 2 * (1 if end == wall.ends[1] else -1)
    return end[0] + reach * cos, end[1] + reach * sin


def _beam_section(span: Span) -> Tie:
    section, place = span.section, Place("beam", span.beam, span.storey)
    bars = section.bars or section.top_bars or section.bottom_bars
    return Tie(
        place, section.depth, section.width, BEAM_COVER, bars, section.stirrups, span.concrete, span.steel
    )


def _face_steel(chain: list[Span]) -> float | None:
    areas = []
    for section in (span.section for span in chain):
        if section.bars:
            areas.append(section.bars.area / 2)
        elif section.top_bars and section.bottom_bars:
            areas.append(min(section.top_bars.area, section.bottom_bars.area))
        else:
            return None
    return min(areas)


def _inertia(span: Span, slab: float) -> float:
    width, depth = span.section.width, span.section.depth
    slab = min(slab, depth)
    web, flange = width * depth, SLAB_FLANGE * slab**2
    between = web * flange / (web + flange) * ((depth - slab) / 2) ** 2
    return (web * depth**2 + flange * slab**2) / 12 + between


def _discontinuities(plan: PlanWalls, layout: Layout) -> Iterator[Finding]:
    standing = {(column.storey, column.point) for column in layout.columns}
    for wall, run in plan.runs.items():
        under = [rest.on for panel in run for rest in panel.rests if rest.length > LEAST_REST]
        if any(map(_needs_design, under)):
            yield MECHANICS.not_made(topics.DISCONTINUOUS, wall.place)
        if wall.below and wall.kind == wall.below.kind == "confined":
            for end, panel in [(end, one) for one in run for end in one.ends]:
                if (wall.storey - 1, end.point) not in standing:
                    yield MECHANICS.not_made(topics.DISCONTINUOUS_COLUMN, plan.tie(end, panel).place)


def _gaps_of_posts(plan: PlanWalls, layout: Layout, posts: list[Column]) -> Iterator[Finding]:
    """The model gives a column that stands alone no shear, and takes its load straight to the ground."""
    standing = {(column.storey, column.point) for column in layout.columns}
    held_short = captive_shares(restraints_of(layout)) if posts else {}
    for post in posts:
        if post.storey > 1 and (post.storey - 1, post.point) not in standing:
            yield MECHANICS.not_made(topics.DISCONTINUOUS_COLUMN, plan.tie(post).place)
        if held_short.get(post, 0.0) >= HELD_SHORT:
            yield MECHANICS.not_made(topics.SHORT_COLUMN, plan.tie(post).place)


def _needs_design(bearer: Panel | Span) -> bool:
    return isinstance(bearer, Span) or any(o.whole[1] - o.whole[0] > WIDEST_LINTEL for o in bearer.openings)
