"""Members of reinforced concrete. Their codes are not built in, so ACI 318's formulas stand in for them."""

import math
from collections.abc import Iterator

from ...equations import concrete_walls
from ...equations.formula import interpolate
from . import topics
from .findings import Clause, Finding, Place
from .members import CouplingBeam, DesignWall, Forces, GravityLoad, Post, Tie
from .shared_rules import (
    area_of,
    fc_of,
    fy_of,
    length_of,
    sides_of,
    size,
    steel_of,
    stirrups_of,
    thickness_of,
)
from .terms import Term, constant, given, greatest, least, root

ACI = Clause("ACI 318", "derived")
# The greatest of the four codes' factors.
DEAD_FACTOR, LIVE_FACTOR, EARTHQUAKE_FACTOR, WITH_EARTHQUAKE = 1.4, 1.7, 1.1, 1.25


def root_of(fc: float) -> Term:
    """√f′c, as a stress."""
    return root(given("f′_c,MPa", fc, "mpa")).named("√f′_c", "stress")


def effective_depth(tie: Tie, depth: Term) -> Term:
    return (depth - given("d′", tie.inset, "size")).named("d", "size")


def bending_strength(tie: Tie, tension_steel: Term, width: Term, depth: Term) -> Term:
    """With no axial load and φ = 0.85. Steel that would put over half the depth in compression is idle."""
    d, block = effective_depth(tie, depth), 0.85 * fc_of(tie) * width
    tension = least(tension_steel * fy_of(tie), block * d / 2).named("T", "force")
    return (0.85 * tension * (d - tension / (2 * block))).named("M_R", "moment")


def wall_concrete_shear(wall: DesignWall) -> Term:
    """What a concrete wall adds to its storey's strength: the concrete's part alone."""
    return (0.17 * root_of(wall.concrete.fc) * thickness_of(wall) * 0.8 * length_of(wall)).named(
        "V_R", "force"
    )


def _factored(load: GravityLoad) -> Term:
    dead, live = given("P_D", load.dead, "force"), given("P_L", load.live, "force")
    return (DEAD_FACTOR * dead + LIVE_FACTOR * live).named("P_u", "force")


def _check_axial(place: Place, load: GravityLoad, strength: Term) -> Finding:
    return ACI.check(topics.CONCRETE_AXIAL, place, _factored(load), 0.65 * 0.8 * strength, "force")


def _slenderness_factor(height: Term, side: Term) -> Term:
    """That of ACI's simplified method for a wall that is held at both ends."""
    return 1 - least(height / (32 * side), 1).squared()


def check_post(post: Post) -> Finding:
    tie = post.tie
    steel = steel_of(tie)
    squash = 0.85 * fc_of(tie) * (area_of(tie) - steel) + fy_of(tie) * steel
    slenderness = _slenderness_factor(given("h_s", post.height, "length"), least(*sides_of(tie)))
    return _check_axial(tie.place, post.load, squash * slenderness)


def check_wall(wall: DesignWall, building_height: float) -> Iterator[Finding]:
    """A concrete wall's axial load and, if it counts, its shear and its moment."""
    t, L, fc = thickness_of(wall), length_of(wall), given("f′_c", wall.concrete.fc, "stress")
    h = given("h", wall.clear_height, "length")
    yield ACI.check(topics.THICKNESS, wall.place, greatest(h / 25, size(100)), t, "size")
    yield _check_axial(wall.place, wall.load, 0.85 * fc * t * L * _slenderness_factor(h, t))
    if not wall.counts:
        return
    if wall.mesh is None:
        yield ACI.not_made(topics.NO_MESH, wall.place)
    ratio = wall.mesh.area / (wall.mesh.spacing * wall.t) if wall.mesh else concrete_walls.LEAST_STEEL_RATIO
    if wall.mesh:
        least_ratio = constant(concrete_walls.LEAST_STEEL_RATIO, "percent")
        yield ACI.check(
            topics.CONCRETE_STEEL, wall.place, least_ratio, given("ρ", ratio, "percent"), "percent"
        )
    alpha = given("α_c", interpolate(building_height / wall.length, (1.5, 2.0), (0.25, 0.17)))
    root_fc, steel = root_of(wall.concrete.fc), given("ρ", ratio) * given("f_y", wall.steel.fy, "stress")
    strength = 0.75 * least(alpha * root_fc + steel, 0.83 * root_fc) * t * L
    shear = EARTHQUAKE_FACTOR * given("V", wall.forces.shear, "force")
    yield ACI.check(topics.CONCRETE_SHEAR, wall.place, shear, strength, "force")
    earthquake = EARTHQUAKE_FACTOR * wall.forces.axial
    for axial_load in (0.9 * wall.load.dead - earthquake, WITH_EARTHQUAKE * wall.load.total() + earthquake):
        yield _check_wall_bending(wall, ratio, axial_load)


def _check_wall_bending(wall: DesignWall, steel_ratio: float, axial_load: float) -> Finding:
    """A tension that the mesh cannot take is taken from the bars at the ends."""
    end, fy = wall.weaker_end, wall.steel.fy
    section = concrete_walls.ConcreteWall(
        wall.length,
        wall.t,
        wall.concrete.fc,
        fy,
        steel_ratio,
        end.steel_area or 0.0,
        end.along / 2,
        axial_load,
    )
    left_over = max(-axial_load - steel_ratio * section.area * fy, 0.0)
    strength = max(concrete_walls.moment_strength(section) - left_over * (wall.length - end.along) / 2, 0.0)
    phi = given("φ", interpolate(section.axial_ratio, (0.1, 0.25), (0.9, 0.65)))
    moment = EARTHQUAKE_FACTOR * given("M", wall.forces.moment, "moment")
    nominal = given("M_n", strength, "moment")
    return ACI.check(topics.CONCRETE_BENDING, wall.place, moment, phi * nominal, "moment")


def check_coupling_beam(beam: CouplingBeam, forces: Forces) -> Iterator[Finding]:
    """The walls' moments rely on it, so it must bear the design earthquake with its gravity load."""
    tie = beam.tie
    width, depth = sides_of(tie)
    load = WITH_EARTHQUAKE * given("P_b", beam.load.total(), "force")
    span = given("l_b", math.dist(*beam.ends), "length")
    moment = EARTHQUAKE_FACTOR * given("M", forces.moment, "moment") + load * span / 12
    strength = bending_strength(tie, given("A_s", beam.steel_area, "area"), width, depth)
    yield ACI.check(topics.COUPLING_BENDING, tie.place, moment, strength, "moment")
    legs, fyt = stirrups_of(tie)
    d, root_fc = effective_depth(tie, depth), root_of(tie.concrete.fc)
    stirrups = legs * fyt / (width * given("s", tie.spacing, "size"))
    strength = 0.75 * least(0.17 * root_fc + stirrups, 0.83 * root_fc) * width * d
    shear = EARTHQUAKE_FACTOR * given("V", forces.shear, "force") + load / 2
    yield ACI.check(topics.COUPLING_SHEAR, tie.place, shear, strength, "force")
