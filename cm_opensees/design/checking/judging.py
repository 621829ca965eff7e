"""Holds an analysed building against its code."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from ...codes.common import concrete, topics
from ...codes.common.findings import BUILDING, MECHANICS, Finding, Place
from ...codes.common.members import DesignWall, House, Storey
from ...codes.common.procedure import Analysis, Procedure
from ...codes.common.terms import given
from ...codes.design_values import is_tested
from ...codes.spectra import Site
from ...results.check import RuleResult
from ...structure import Building
from .diaphragms import diaphragm_gaps
from .earthquake import DesignEarthquake, greatest_drift
from .elastic import ElasticModel
from .sections import concrete_modulus, masonry_moduli

LISTED_SHARE = 0.9  # of the code's shear: what the listed shears must reach, as a list's weight is rough


def wall_strength(code: Procedure, house: House, wall: DesignWall) -> float:
    """In N, of a wall that counts."""
    return (
        concrete.wall_concrete_shear(wall) if wall.kind == "concrete" else code.shear_strength(house, wall)
    ).value


def _density_areas(code: Procedure, house: House) -> dict[DesignWall, float]:
    """Of the walls that count. Concrete is turned into the stiffest masonry, where the code allows it."""
    Em = max(masonry_moduli(wall.masonry, code)[0] for wall in house.walls)

    def factor(wall: DesignWall) -> float:
        if wall.kind != "concrete":
            return 1.0
        return concrete_modulus(wall.concrete) / Em if code.concrete_adds_density else 0.0

    return {wall: wall.area * factor(wall) for wall in house.counted()}


def storeys_of(
    code: Procedure, model: ElasticModel, earthquake: DesignEarthquake, strengths: dict[DesignWall, float]
) -> Iterator[Storey]:
    """Each storey in each direction."""
    house, density_areas = model.house, _density_areas(code, model.house)
    for number, floor in enumerate(house.floors, 1):
        areas = [above.area for above in house.floors[number - 1 :] if above.area]
        for axis, push in earthquake.pushes.items():
            shares = [(wall, wall.share_along(push.direction)) for wall in house.counted(number)]
            walls = tuple((wall, share) for wall, share in shares if share > 1e-6)
            yield Storey(
                Place("storey", axis.name, number),
                number,
                floor.height,
                walls,
                floor_area=max(areas) if floor.area else None,
                density_area=sum(density_areas[wall] * share for wall, share in walls),
                shear=sum(earthquake.forces[number - 1 :]),
                strength=sum(strengths[wall] * share for wall, share in walls),
                drift=greatest_drift(model, push, number),
            )


def findings(
    code: Procedure, analysis: Analysis, model: ElasticModel, earthquake: DesignEarthquake
) -> Iterator[Finding]:
    """By the code, and by mechanics for the members of concrete."""
    house = analysis.house
    yield from code.building_checks(analysis)
    for number in model.unbraced:
        yield MECHANICS.fails(topics.BRACING, Place("storey", "", number))
    yield from diaphragm_gaps(house, [push.direction for push in earthquake.pushes.values()])
    for storey in analysis.storeys:
        yield from code.storey_checks(analysis, storey)
    for wall in house.walls:
        is_concrete = wall.kind == "concrete"
        yield from (
            concrete.check_wall(wall, house.height) if is_concrete else code.wall_checks(analysis, wall)
        )
    for face in house.faces:
        yield from code.face_checks(analysis, face)
    yield from map(concrete.check_post, house.posts)
    for beam, forces in zip(house.coupling_beams, earthquake.beam_forces, strict=True):
        yield from concrete.check_coupling_beam(beam, forces)


def gaps(code: Procedure, site: Site, building: Building, house: House) -> Iterator[Finding]:
    """The checks that this building needs, and that its input or this program cannot give."""
    storeys = range(1, len(house.floors) + 1)
    own = site.spectrum.factors.get(code.acceleration_symbol, 0.0)
    if site.family in code.spectra and site.spectrum.pga_g < 0.999 * own:
        yield MECHANICS.not_made(topics.LOW_ACCELERATION, BUILDING)
    with_live = {storey for floor in building.floors if floor.live is not None for storey in floor.storeys}
    if "live" not in building.model_fields_set and not with_live >= set(storeys):
        yield MECHANICS.not_made(topics.NO_LIVE_LOAD, BUILDING)
    if not all(floor.area for floor in house.floors):
        yield MECHANICS.not_made(topics.NO_FLOOR, BUILDING)
    for storey in storeys[:-1]:
        if building.is_flexible(storey):
            yield MECHANICS.not_made(topics.FLEXIBLE_FLOOR, Place("storey", "", storey))
    for wall in house.walls:
        m = wall.masonry
        is_estimate = not (is_tested(m) or m.vmd or (m.vm0 and code.shear_stress(m) == m.vm0))
        if wall.kind == "unconfined":
            yield MECHANICS.not_made(topics.UNCONFINED, wall.place)
        elif wall.kind == "concrete" and not wall.held:
            yield MECHANICS.not_made(topics.UNHELD_TOP, wall.place)
        elif wall.kind == "confined" and wall.counts and code.needs_shear_strength and is_estimate:
            yield MECHANICS.not_made(topics.NO_SHEAR_STRENGTH, BUILDING)
    for face in house.faces:
        if face.beam and face.beam_span is None:
            yield MECHANICS.not_made(topics.UNHELD_TOP, face.place)


def check_listed_shears(storeys: Sequence[Storey], listed: Collection[DesignWall]) -> Iterator[Finding]:
    """In each storey that has a `listed` shear, the walls' shears must add up to the code's."""
    numbers = {wall.storey for wall in listed}
    for storey in storeys:
        if storey.number in numbers and storey.walls:
            total = sum(wall.forces.shear * (share * wall.count) ** 0.5 for wall, share in storey.walls)
            demand = LISTED_SHARE * given("V_E", storey.shear, "force")
            yield MECHANICS.check(
                topics.LISTED_SHEARS, storey.place, demand, given("ΣV", total, "force"), "force"
            )


def by_rule(found: Iterable[Finding]) -> list[RuleResult]:
    """The findings of each rule, with the worst at each place. A tie-column may be in two walls."""
    worst: dict[tuple[str, str], dict[Place, Finding]] = {}
    for finding in found:
        places, check = worst.setdefault((finding.topic.key, finding.clause.number), {}), finding.check
        if check.place not in places or check.severity > places[check.place].check.severity:
            places[check.place] = finding
    results = []
    for places in worst.values():
        topic, clause, _ = next(iter(places.values()))
        results.append(RuleResult(topic, clause, [finding.check for finding in places.values()]))
    return sorted(results, key=lambda result: topics.ORDER.index(result.topic.key))
