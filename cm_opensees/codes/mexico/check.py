"""A building by Mexico City's NTC of 2023, for masonry (NTC-M) and for earthquakes (NTC-S)."""

from collections.abc import Iterator

from ...equations.formula import interpolate
from ...structure import Masonry
from ..common import irregularities, topics
from ..common import shared_rules as rules
from ..common.findings import BUILDING, Clause, Finding, Text
from ..common.irregularities import Grades
from ..common.members import DesignWall, Face, House, Regularity, Storey
from ..common.procedure import Action, Analysis, Procedure
from ..common.shared_rules import size
from ..common.site_values import Number
from ..common.terms import Term, constant, given, greatest, least, root
from ..common.wall_rules import joint_steel
from ..design_values import is_tested, net_area_ratio, variation
from . import masonry as ntc

LOAD_FACTOR, OVERSTRENGTH = 1.1, 2.0
LEAST_FC = 19.6  # MPa. The code rounds its 200 kgf/cm² to 20 MPa, and either may be used
_TIES, _STRENGTH = Clause("NTC-M 6.2"), Clause("NTC-M 6")


class Mexico(Procedure):
    name = "mexico"
    title = Text(
        "Mexico City: NTC for masonry and for earthquakes (2023)",
        "Ciudad de México: NTC de mampostería y de sismo (2023)",
    )
    spectra = ("ntc",)
    acceleration_symbol = "a0"
    options = (Number("irregularity", "the factor on Q′ for irregularity,", 0.7, 1, "like 0.8"),)
    assumptions = (
        Text(
            "The forces are those of NTC-S 6.3, with k2 = 0 and no reduction for the period. Each effect is "
            "then multiplied by 1.1.",
            "Las fuerzas son las de NTC-S 6.3, con k2 = 0 y sin reducción por el periodo. Cada efecto se "
            "multiplica después por 1.1.",
        ),
        Text(
            "These were not confirmed in the code, and are assumed: the factors 1.3 and 1.5 on gravity "
            "loads; 55 % of the live load in an earthquake; an eccentricity of 1.5 times the static one "
            "and 10 % of the floor's size; and factors of 0.8 and 0.7 on Q′ for irregularity, by the "
            "limits of NSR-10.",
            "No se confirmaron en la norma y se suponen: los factores 1.3 y 1.5 de las cargas de gravedad; "
            "el 55 % de la carga viva en sismo; una excentricidad de 1.5 veces la estática más el 10 % de "
            "la planta; y los factores 0.8 y 0.7 sobre Q′ por irregularidad, con los límites de la NSR-10.",
        ),
        Text(
            "Every wall takes the factor FE of an outer wall. The required wall density is the one that "
            "meets the check of the storey's strength.",
            "Todos los muros usan el factor FE de un muro extremo. La densidad de muros requerida es la "
            "que satisface la revisión de la resistencia del entrepiso.",
        ),
        Text(
            "A tie-column's stirrup spacing holds over the greater of H/6 and 400 mm at each end.",
            "La separación de estribos del castillo rige en cada extremo sobre el mayor de H/6 y 400 mm.",
        ),
    )
    not_checked = (
        Text(
            "NTC-M: units and mortar, least strengths, bending out of plane of confined walls and of the "
            "masonry under windows, and construction.",
            "NTC-M: piezas y mortero, resistencias mínimas, flexión fuera del plano de muros confinados y "
            "de antepechos, y construcción.",
        ),
        Text(
            "NTC-S 1.7 and 1.8: drifts for immediate occupancy and for non-structural damage, and the gap "
            "to neighbours. Chapter 5: its own conditions of regularity.",
            "NTC-S 1.7 y 1.8: distorsiones de ocupación inmediata y de daño no estructural, y separación "
            "de colindancias. Capítulo 5: sus propias condiciones de regularidad.",
        ),
    )

    @property
    def live_share(self) -> float:
        return 0.55

    def moduli(self, masonry: Masonry) -> tuple[float, float]:
        return 800.0 if masonry.unit == "concrete" else 600.0, 0.2

    def shear_stress(self, masonry: Masonry) -> float:
        if rules.is_mean(masonry):
            return masonry.vm / (1 + 2.5 * max(variation(masonry), ntc.LEAST_VARIATION))
        return masonry.vmd or (masonry.vm if is_tested(masonry) else ntc.UNTESTED_STRESS)

    def action(self, house: House, regularity: Regularity) -> Action:
        grades = Grades(0.8, 0.7)
        found = [
            *irregularities.in_height(regularity, grades, 0.8),
            *irregularities.in_torsion(regularity, Grades(1.2, 1.4), grades),
            *irregularities.in_plan(regularity, 0.15, 0.8, 0.8),
        ]
        factor = given("F_i", irregularities.least_factor(found, self.factors.get("irregularity")))
        Q, R = given("Q", _ductility(house)[0]), given("R", OVERSTRENGTH)
        k = given("k", self.spectrum.factors.get("k", 1.0))
        reduction = greatest(factor * (1 + (Q - 1) / root(k)), 1).named("Q′")
        return Action(
            Clause("NTC-S 3.2, 3.3, 6.3", "read"),
            given("c", self.plateau) / (reduction * R),
            LOAD_FACTOR * Q * R,
            tuple(found),
            eccentricity=0.1,
            torsion_factor=1.5,
        )

    def shear_strength(self, house: House, wall: DesignWall) -> Term:
        v, area = given("v′_m", self.shear_stress(wall.masonry), "stress"), _area(wall)
        P = (rules.gravity_of(wall)[0] - given("N_E", wall.forces.axial, "force")).named("P", "force")
        aspect_ratio = wall.height / wall.length
        f = given("f_HL", interpolate(aspect_ratio, (0.2, 1), (1.5, 1)))
        masonry = 0.7 * f * least(0.5 * v * area + 0.3 * P, 1.5 * v * area)
        strength = masonry.named("V_mR", "force") if P.value >= 0 else given("V_mR", 0.0, "force")
        if steel := _counted_joint_steel(wall):
            stress = strength.value / area.value if P.value >= 0 else None
            fm = rules.compressive_strength(wall.masonry)
            eta = given("η", ntc.joint_steel_efficiency(steel, stress, aspect_ratio, fm))
            strength += (0.7 * eta * given("p_h·f_yh", steel, "stress") * area).named("V_sR", "force")
        return strength

    def _mean_stress(self, storey: Storey) -> Term:
        """The design shear stress of a storey's confined walls. Their joint steel is left out."""
        confined = [(wall, share) for wall, share in storey.walls if wall.kind == "confined"]
        area = storey.masonry_area or 1.0
        mean = sum(self.shear_stress(wall.masonry) * wall.area * share for wall, share in confined) / area
        v = given("v′_m", mean, "stress")
        sigma = given("σ", sum(wall.load.dead * share for wall, share in confined) / area, "stress")
        return (0.7 * (0.5 * v + 0.3 * least(sigma, 3.33 * v))).named("v_R", "stress")

    def required_density(self, house: House, storey: Storey) -> Term | None:
        stress = self._mean_stress(storey)
        if not storey.floor_area or stress.value <= 0:
            return None
        return _storey_demand(storey) / (stress * given("A_p", storey.floor_area, "plan_area"))

    def building_checks(self, analysis: Analysis) -> Iterator[Finding]:
        clause, found = Clause("NTC-S 6.2", "read"), analysis.action.irregularities
        factor = self.factors.get("irregularity", 1)
        limit = constant(20_000 if found or factor < 1 else 30_000, "length")
        yield clause.check(
            topics.HEIGHT, BUILDING, given("H", analysis.house.height, "length"), limit, "length"
        )
        is_group_a = self.spectrum.pga_g > 1.001 * self.spectrum.factors.get("a0", self.spectrum.pga_g)
        if is_group_a or irregularities.is_extreme(found) or factor < 0.8:
            yield clause.not_made(topics.STATIC_METHOD, BUILDING)

    def storey_checks(self, analysis: Analysis, storey: Storey) -> Iterator[Finding]:
        strength = self._mean_stress(storey) * given("ΣLt", storey.masonry_area, "plan_area")
        if any(wall.kind == "concrete" or _counted_joint_steel(wall) for wall, _ in storey.walls):
            strength = given("ΣV_R", storey.strength, "force")
        demand = _storey_demand(storey)
        yield Clause("NTC-M 4.1.12").check(topics.STOREY_STRENGTH, storey.place, demand, strength, "force")
        yield from rules.check_drift(
            Clause("NTC-S 1.7, 4.3.3"), analysis, storey, _ductility(analysis.house)[1]
        )

    def wall_checks(self, analysis: Analysis, wall: DesignWall) -> Iterator[Finding]:
        t, h = rules.thickness_of(wall), given("h", wall.clear_height, "length")
        yield Clause("NTC-M 6.1.3").check(
            topics.THICKNESS, wall.place, greatest(h / 25, size(120)), t, "size"
        )
        dead, live = rules.gravity_of(wall)
        yield _STRENGTH.check(
            topics.AXIAL, wall.place, 1.3 * dead + 1.5 * live, _axial_strength(wall), "force"
        )
        yield from rules.check_column_spacing(_TIES, wall, least(1.5 * h, constant(4000, "length")))
        yield from rules.untied_openings(_TIES, wall)
        yield from _check_ties(wall)
        if not wall.counts:
            return
        shear, strength = LOAD_FACTOR * given("V", wall.forces.shear, "force"), self.shear_strength
        yield Clause("NTC-M 6.5").check(
            topics.SHEAR, wall.place, shear, strength(analysis.house, wall), "force"
        )
        yield from _check_joint_steel(wall)
        earthquake = LOAD_FACTOR * given("N_E", wall.forces.axial, "force")
        most = LOAD_FACTOR * (dead + given("ψ", analysis.house.live_share) * live) + earthquake
        for load in (0.9 * dead - earthquake, most):
            yield from _check_bending(wall, load.named("P_u", "force"))

    def face_checks(self, analysis: Analysis, face: Face) -> Iterator[Finding]:
        is_confined_panel = face.role == "bearing" and face.edges == "four" and not face.beam
        if not is_confined_panel and face.role != "sill":
            yield Clause("NTC-S, NTC-M").not_made(topics.NO_OUT_OF_PLANE_RULE, face.place)


def _ductility(house: House) -> tuple[float, float]:
    """Q and the drift limit, by NTC-S Table 4.3.3."""
    walls = [wall for wall in house.counted() if wall.kind == "confined"]
    hollow = any(wall.masonry.hollow for wall in walls)
    if walls and all(map(_counted_joint_steel, walls)):
        return 2.0, 0.008 if hollow else 0.01
    return (1.5, 0.004) if hollow else (2.0, 0.005)


def _storey_demand(storey: Storey) -> Term:
    return 0.8 * (LOAD_FACTOR * given("V_E", storey.shear, "force"))


def _area(wall: DesignWall) -> Term:
    return (rules.thickness_of(wall) * rules.length_of(wall)).named("A_T", "area")


def _counted_joint_steel(wall: DesignWall) -> float:
    m = wall.masonry
    steel = joint_steel(m, wall.t, ntc.GREATEST_JOINT_FY)
    if steel < ntc.LEAST_JOINT_STEEL or (m.joint_spacing or 0) > 450:
        return 0.0
    return min(steel, 0.1 * net_area_ratio(m) * rules.compressive_strength(m))


def _check_joint_steel(wall: DesignWall) -> Iterator[Finding]:
    if steel := joint_steel(wall.masonry, wall.t, ntc.GREATEST_JOINT_FY):
        limit = 0.15 * rules.fm_of(wall.masonry) * given("f_an", net_area_ratio(wall.masonry))
        has = given("p_h·f_yh", steel, "stress")
        yield Clause("NTC-M 6.5.3").check(topics.JOINT_STEEL, wall.place, has, limit, "stress")


def _column_steel(wall: DesignWall) -> Term:
    return given("ΣA_s", wall.column_steel, "area") * given("f_y", wall.steel.fy, "stress")


def _axial_strength(wall: DesignWall) -> Term:
    t, h = rules.thickness_of(wall), given("h", wall.clear_height, "length")
    FE = given("F_E", 0.6)
    if wall.clear_height > 20 * wall.t:
        eccentricity = given("e/t", ntc.ACCIDENTAL_ECCENTRICITY)
        FE = greatest((1 - 2 * eccentricity) * (1 - (h / (30 * t)).squared()), 0).named("F_E")
    return (0.6 * FE * (rules.fm_of(wall.masonry) * _area(wall) + _column_steel(wall))).named("P_R", "force")


def _check_bending(wall: DesignWall, Pu: Term) -> Iterator[Finding]:
    """The wall's moment under one axial load, and the bars that its end columns need for it."""
    ends = wall.columns[0].tie, wall.columns[-1].tie
    weaker = wall.weaker_end
    lever = rules.fy_of(weaker) * given("l_w", wall.span, "length")
    d, PR = given("d_w", (wall.length + wall.span) / 2, "length"), _axial_strength(wall)
    # The strength is on_steel · As + rest.
    if Pu.value < 0:
        on_steel, rest = 0.8 * lever * greatest(1 + Pu / _column_steel(wall), 0), None
    elif Pu.value <= PR.value / 3:
        on_steel, rest = 0.8 * lever, 0.3 * Pu * d
    else:
        left = greatest(1 - Pu / PR, 0)
        on_steel, rest = 1.5 * (0.6 * lever) * left, 0.15 * PR * d * left
    Mu = (LOAD_FACTOR * given("M", wall.forces.moment, "moment")).named("M_u", "moment")
    strength = on_steel * rules.steel_of(weaker)
    yield _STRENGTH.check(topics.BENDING, wall.place, Mu, strength + rest if rest else strength, "moment")
    if on_steel.value > 0:
        needed = greatest((Mu - rest if rest else Mu) / on_steel, 0)
        for tie in ends:
            yield _STRENGTH.check(topics.COLUMN_STEEL, tie.place, needed, rules.steel_of(tie), "area")


def _check_ties(wall: DesignWall) -> Iterator[Finding]:
    t = rules.thickness_of(wall)
    if wall.kind == "confined":
        height = given("h_s", wall.height, "length")
        yield _TIES.check(topics.BEAM_SPACING, wall.place, height, constant(3000, "length"), "length")
    for tie in rules.ties_of(wall):
        yield rules.check_concrete(_TIES, tie, LEAST_FC)
        yield from rules.check_sides(_TIES, tie, greatest(t, size(120)), 150)
        yield _TIES.check(
            topics.TIE_AREA, tie.place, size(150) * greatest(t, size(120)), rules.area_of(tie), "area"
        )
        yield from rules.check_bars(
            _TIES, tie, 0.2 * rules.fc_of(tie) / rules.fy_of(tie) * rules.area_of(tie), 4
        )
        (legs, fyt), along = rules.stirrups_of(tie), rules.sides_of(tie)[1]
        # The code's Asc ≥ 10 000 s / (fy hc) is in mm and MPa, so its constant is a force.
        limits = [legs * fyt * along / constant(10_000, "force"), 1.5 * t, size(200)]
        yield from rules.check_stirrups(
            _TIES, tie, least(*limits, *([] if tie is wall.beam else [along / 2]))
        )


PROCEDURE = Mexico
