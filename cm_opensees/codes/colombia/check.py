"""A building by NSR-10's chapter D.10, under the forces of its chapter A.4.

The text was read, but the equations of title D are second hand. So a rule that is an equation says so.
"""

from collections.abc import Iterator

from ...structure import Masonry
from ..common import irregularities, topics
from ..common import shared_rules as rules
from ..common.concrete import effective_depth, root_of
from ..common.findings import BUILDING, MECHANICS, Clause, Finding, Text
from ..common.irregularities import Grades
from ..common.members import DesignWall, Face, House, Regularity, Storey, Tie
from ..common.plates import check_bracing, column_moment, strength_across
from ..common.procedure import Action, Analysis, Irregularity, Procedure
from ..common.shared_rules import size
from ..common.site_values import Number
from ..common.terms import Term, constant, given, greatest, least, root
from ..design_values import net_area_ratio
from .masonry import STRENGTH_FACTOR

R0, DRIFT_LIMIT, GREATEST_MODULUS = 2.0, 0.005, 20_000.0
COMPRESSION_FACTOR, TENSION_FACTOR = 0.65, 0.85  # D.10.7.2
NO_REDUNDANCY = Text("no redundancy", "ausencia de redundancia")
_SCOPE = Clause("NSR-10 A.3-1", "read")
_COLUMNS, _BEAMS = Clause("NSR-10 D.10.5", "read"), Clause("NSR-10 D.10.6", "read")
_BENDING, _TIE_SHEAR = Clause("NSR-10 D.10.7.6.1"), Clause("NSR-10 D.10.7.9")


class Colombia(Procedure):
    name = "colombia"
    title = Text("Colombia: NSR-10, chapter D.10", "Colombia: NSR-10, capítulo D.10")
    spectra = ("nsr10",)
    acceleration_symbol = "Aa"
    options = (
        Number("phi_a", "the factor φa for irregularity in height,", 0.8, 1, "like 0.9"),
        Number("phi_p", "the factor φp for irregularity in plan,", 0.8, 1, "like 0.9"),
        Number("phi_r", "the factor φr for lack of redundancy,", 0.75, 1, "as 0.75 or 1"),
    )
    assumptions = (
        Text(
            "The forces are those of the spectrum's plateau, divided by R. The weight includes a quarter "
            "of the live load, and 30 % of the other direction always acts too.",
            "Las fuerzas son las de la meseta del espectro, divididas por R. El peso incluye un cuarto de "
            "la carga viva, y siempre actúa además el 30 % de la otra dirección.",
        ),
        Text(
            "φr is 0.75 if one wall that is taller than long has over a third of its direction's wall area.",
            "φr es 0.75 si un muro más alto que largo tiene más de un tercio del área de su dirección.",
        ),
        Text(
            "The tie-columns alone resist the axial load with the moment (D.10.7.6.1). The interaction "
            "diagram of D.10.7.6.2 may need less steel.",
            "Las columnas resisten solas la flexocompresión (D.10.7.6.1). El diagrama de interacción de "
            "D.10.7.6.2 puede requerir menos acero.",
        ),
        Text(
            "Outside low-hazard zones, a tie-column's stirrup spacing holds at each end over the greatest "
            "of 450 mm, three depths and a sixth of its height.",
            "Fuera de las zonas de amenaza baja, el espaciamiento de estribos de la columna rige en cada "
            "extremo sobre el mayor de 450 mm, tres veces su mayor dimensión y un sexto de su altura.",
        ),
    )
    not_checked = (
        Text(
            "D.10.3.2: the least strength of the units, and the limits on horizontally cored blocks.",
            "D.10.3.2: resistencia mínima de las unidades y límites al bloque de perforación horizontal.",
        ),
        Text(
            "D.10.5.5, D.10.6.5 to D.10.6.7 and D.10.8: anchorage, the foundation's tie-beam, copings and "
            "construction.",
            "D.10.5.5, D.10.6.5 a D.10.6.7 y D.10.8: anclajes, viga de cimentación, cintas y construcción.",
        ),
        Text(
            "D.10.7.5: shear out of plane, the axial load on a tie-column that is bent out of plane, and "
            "the masonry under windows.",
            "D.10.7.5: cortante fuera del plano, carga axial de la columna en flexión fuera del plano y "
            "antepechos.",
        ),
        Text(
            "Title E, which has simpler rules for houses of one and two storeys.",
            "Título E, que tiene reglas más simples para casas de uno y dos pisos.",
        ),
    )

    @property
    def _Aa(self) -> float:
        return self.spectrum.factors.get("Aa", self.spectrum.pga_g)

    @property
    def _hazard(self) -> float:
        """The greater of Aa and Av. The hazard is low up to 0.10, and high above 0.20."""
        return round(max(self._Aa, self.spectrum.factors.get("Av", 0.0)), 6)

    def moduli(self, masonry: Masonry) -> tuple[float, float]:
        ratio = 900.0 if masonry.unit == "concrete" else 750.0
        return min(ratio, GREATEST_MODULUS / rules.compressive_strength(masonry)), 0.4

    def shear_stress(self, masonry: Masonry) -> None:
        return None

    def action(self, house: House, regularity: Regularity) -> Action:
        grades = Grades(0.9, 0.8)
        in_height = list(irregularities.in_height(regularity, grades, 0.9))
        in_plan = [
            *irregularities.in_torsion(regularity, Grades(1.2, 1.4), grades),
            *irregularities.in_plan(regularity, 0.15, 0.9, 0.9),
        ]
        redundancy = [Irregularity(NO_REDUNDANCY, 0.75)] if regularity.slender_wall > 0.334 else []
        phi_a = given("φ_a", irregularities.least_factor(in_height, self.factors.get("phi_a")))
        phi_p = given("φ_p", irregularities.least_factor(in_plan, self.factors.get("phi_p")))
        phi_r = given("φ_r", irregularities.least_factor(redundancy, self.factors.get("phi_r")))
        R = (phi_a * phi_p * phi_r * R0).named("R")
        amplification = min(max(regularity.torsion / 1.2, 1.0) ** 2, 3.0)  # A.3.6-2
        return Action(
            Clause("NSR-10 A.3.3, A.4.3", "read"),
            given("S_a", self.plateau) / R,
            R,
            (*in_height, *in_plan, *redundancy),
            eccentricity=0.05 * amplification,
        )

    def shear_strength(self, house: House, wall: DesignWall) -> Term:
        area, fm = _effective_area(wall), rules.compressive_strength(wall.masonry)
        root_fm = root(given("f′_m,MPa", fm, "mpa")).named("√f′_m", "stress")
        stress = greatest(least(root_fm / 12 + _least_load(wall) / (3 * area), root_fm / 6), 0)
        shear_area = (area * _span(wall) / rules.length_of(wall)).named("A_mv", "area")
        return STRENGTH_FACTOR * (stress * shear_area).named("V_n", "force")

    def required_density(self, house: House, storey: Storey) -> Term:
        return given("N_i", len(house.floors) - storey.number + 1) * given("A_a", self._Aa) / 20

    def building_checks(self, analysis: Analysis) -> Iterator[Finding]:
        house = analysis.house
        if self._hazard > 0.2:
            yield _SCOPE.check(topics.STOREYS, BUILDING, given("N", len(house.floors)), 2, "number")
        else:
            limit = constant(12_000 if self._hazard > 0.1 else 18_000, "length")
            yield _SCOPE.check(topics.HEIGHT, BUILDING, given("H", house.height, "length"), limit, "length")
        yield _SCOPE.check(topics.USE, BUILDING, given("I", self.spectrum.pga_g / self._Aa), 1, "number")
        if any(found.name == irregularities.VERY_WEAK for found in analysis.action.irregularities):
            yield Clause("NSR-10 A.3.3, A.3.4").not_made(topics.IRREGULARITY, BUILDING)

    def storey_checks(self, analysis: Analysis, storey: Storey) -> Iterator[Finding]:
        required = self.required_density(analysis.house, storey)
        yield from rules.check_density(Clause("NSR-10 D.10.3.4"), storey, required)
        yield rules.check_storey_strength(MECHANICS, storey)
        yield from rules.check_drift(Clause("NSR-10 A.6.4.1.4", "read"), analysis, storey, DRIFT_LIMIT)

    def wall_checks(self, analysis: Analysis, wall: DesignWall) -> Iterator[Finding]:
        t, h = rules.thickness_of(wall), given("h", wall.clear_height, "length")
        thickness = greatest(h / 25, size(110))
        yield Clause("NSR-10 D.10.3.3", "read").check(topics.THICKNESS, wall.place, thickness, t, "size")
        yield _check_axial_load(wall)
        spacing = least(35 * t, 1.5 * given("h_s", wall.height, "length"), constant(4000, "length"))
        yield from rules.check_column_spacing(_COLUMNS, wall, spacing)
        yield from rules.untied_openings(Clause("NSR-10 D.10.3.1", "read"), wall)
        for tie in rules.ties_of(wall):
            yield from self._check_least(wall, tie)
        if wall.counts:
            strength = self.shear_strength(analysis.house, wall)
            yield Clause("NSR-10 D.10.7.7").check(topics.SHEAR, wall.place, _shear(wall), strength, "force")
            yield _check_strut(wall)
            yield from _check_columns(wall)
            yield from _check_beam(wall)

    def _check_least(self, wall: DesignWall, tie: Tie) -> Iterator[Finding]:
        is_beam = tie is wall.beam
        clause, area, in_slab = (
            _BEAMS if is_beam else _COLUMNS,
            rules.area_of(tie),
            is_beam and wall.slab >= 100,
        )
        yield rules.check_concrete(Clause("NSR-10 D.10.4.1", "read"), tie, 17.5)
        yield from rules.check_sides(clause, tie, rules.thickness_of(wall))
        if not in_slab:
            yield clause.check(topics.TIE_AREA, tie.place, constant(20_000, "area"), area, "area")
        two_large_bars = in_slab and tie.bars is not None and tie.bars.diameter >= 12
        count = 2 if two_large_bars else 3
        yield from rules.check_bars(clause, tie, greatest(0.0075 * area, constant(213, "area")), count, 9.5)
        widest = size(200 if is_beam or self._hazard <= 0.1 else 100)
        yield from rules.check_stirrups(clause, tie, least(1.5 * least(*rules.sides_of(tie)), widest), 6)

    def face_checks(self, analysis: Analysis, face: Face) -> Iterator[Finding]:
        if face.role == "sill":
            return
        if face.column is None or face.edges == "two":
            if face.role in ("parapet", "gable"):
                height, t = given("h", face.height, "length"), given("t", face.t, "size")
                yield Clause("AIS 410-23 6.6.1", "read").check(
                    topics.OUT_OF_PLANE, face.place, height, 1.5 * t, "size"
                )
            else:
                yield Clause("NSR-10 A.9", "read").not_made(topics.NO_OUT_OF_PLANE_RULE, face.place)
            return
        pressure = self._pressure(analysis.house, face)
        yield from check_bracing(face, pressure)
        if face.role == "bearing":
            moment, strength = column_moment(face, pressure), strength_across(face.column)
            clause = Clause("NSR-10 D.10.7.5", "read")
            yield clause.check(topics.BRACING_COLUMN, face.place, moment, strength, "moment")

    def _pressure(self, house: House, face: Face) -> Term:
        """By A.9.4-1 and A.9.4-2, with Rp = 1.5."""
        ground, Sa = self.ground_acceleration("A_g"), given("S_a", self.plateau)
        share = given("z", face.level, "length") / (0.75 * given("H", house.height, "length"))
        ax = (ground + (Sa - ground) * share if share.value <= 1 else Sa * share).named("a_x")
        coefficient = greatest(
            ax * given("a_p", 2.5 if face.stands_free else 1) / 1.5, 0.5 * given("A_a·I", self.spectrum.pga_g)
        )
        return (coefficient * given("γe", face.weight, "pressure")).named("w", "pressure")


def _effective_area(wall: DesignWall) -> Term:
    """The net area of the units, and that of the tie-columns (D.5.4.1)."""
    t, L = rules.thickness_of(wall), rules.length_of(wall)
    if net_area_ratio(wall.masonry) == 1:
        return (t * L).named("A_e", "area")
    solid = wall.kind == "confined" and not wall.openings
    columns = given("Σh_c", min(sum(c.tie.along for c in wall.columns), L.value) if solid else 0.0, "length")
    return (t * (given("f_an", net_area_ratio(wall.masonry)) * (L - columns) + columns)).named("A_e", "area")


def _span(wall: DesignWall) -> Term:
    return given("l_w", wall.span, "length")


def _shear(wall: DesignWall) -> Term:
    return given("V", wall.forces.shear, "force")


def _least_load(wall: DesignWall) -> Term:
    """B.2.4-7."""
    return (0.9 * rules.gravity_of(wall)[0] - given("N_E", wall.forces.axial, "force")).named("P_u", "force")


def _buckling_factor(length: Term, t: Term) -> Term:
    factor = (
        1 - (length / (42 * t)).squared() if length.value <= 30 * t.value else (21 * t / length).squared()
    )
    return factor.named("R_e")


def _check_axial_load(wall: DesignWall) -> Finding:
    dead, live = rules.gravity_of(wall)
    fm, area = rules.fm_of(wall.masonry), _effective_area(wall)
    steel = given("ΣA_s", wall.column_steel, "area")
    squash = least(0.8 * fm * (area - steel) + steel * given("f_y", wall.steel.fy, "stress"), fm * area)
    Re = _buckling_factor(given("h", wall.clear_height, "length"), rules.thickness_of(wall))
    strength = COMPRESSION_FACTOR * (0.8 * squash.named("P_o", "force")) * Re
    load = greatest(1.4 * dead, 1.2 * dead + 1.6 * live)
    return Clause("NSR-10 D.10.7.4, D.5.5").check(topics.AXIAL, wall.place, load, strength, "force")


def _check_strut(wall: DesignWall) -> Finding:
    t, lc, h = (
        rules.thickness_of(wall),
        given("l_c", max(wall.panels), "length"),
        given("h_s", wall.height, "length"),
    )
    D = root(lc.squared() + h.squared()).named("D", "length")
    width = t if net_area_ratio(wall.masonry) == 1 else _effective_area(wall) / rules.length_of(wall)
    strength = (0.64 * rules.fm_of(wall.masonry) * width * D / 5 * _buckling_factor(D, t)).named(
        "P_nd", "force"
    )
    force = _shear(wall) * D / _span(wall)
    return Clause("NSR-10 D.10.7.8").check(
        topics.STRUT, wall.place, force, COMPRESSION_FACTOR * strength, "force"
    )


def _check_columns(wall: DesignWall) -> Iterator[Finding]:
    """The columns share the axial load by area, and the moment as one section."""
    total = sum(column.tie.area for column in wall.columns)
    centre = sum(column.tie.area * column.station for column in wall.columns) / total
    inertia = sum(column.tie.area * (column.station - centre) ** 2 for column in wall.columns)
    dead, live = rules.gravity_of(wall)
    most = (1.2 * dead + live + given("N_E", wall.forces.axial, "force")).named("P_u", "force")
    for index, column in enumerate(wall.columns):
        tie = column.tie
        share, arm = given("A_c/ΣA_c", tie.area / total), tie.area * abs(column.station - centre) / inertia
        couple = (
            given("M", wall.forces.moment, "moment") / given("z_c", 1 / arm, "length") if arm > 1e-12 else 0.0
        )
        fc, fy, As = rules.fc_of(tie), rules.fy_of(tie), rules.steel_of(tie)
        tension = greatest(couple - share * _least_load(wall), 0).named("T", "force")
        yield _BENDING.check(topics.COLUMN_STEEL, tie.place, tension / (TENSION_FACTOR * fy), As, "area")
        compression = share * most + couple
        if column.own_load.total():
            compression += given("P_cu", 1.2 * column.own_load.dead + column.own_load.live, "force")
        nominal = compression.named("C_c", "force") / COMPRESSION_FACTOR / 0.75
        needed = greatest((nominal - 0.85 * fc * rules.area_of(tie)) / (fy - 0.85 * fc), 0)
        yield _BENDING.check(topics.COLUMN_COMPRESSION, tie.place, needed, As, "area")
        panel = given("l_c", max(wall.panels[max(index - 1, 0) : index + 1]), "length")
        yield from _check_tie_shear(tie, _shear(wall) * panel / (2 * _span(wall)))


def _check_beam(wall: DesignWall) -> Iterator[Finding]:
    tie, V = wall.beam, _shear(wall)
    tension = (V * given("l_c", max(wall.panels), "length") / _span(wall)).named("T_s", "force")
    needed = tension / (TENSION_FACTOR * rules.fy_of(tie))
    yield Clause("NSR-10 D.10.7.10").check(topics.BEAM_STEEL, tie.place, needed, rules.steel_of(tie), "area")
    yield from _check_tie_shear(tie, V * given("h_s", wall.height, "length") / (2 * _span(wall)))


def _check_tie_shear(tie: Tie, force: Term) -> Iterator[Finding]:
    """By chapter C.11: the concrete takes 0.17 √f′c, and the stirrups up to 0.66 √f′c more."""
    (across, along), root_fc = rules.sides_of(tie), root_of(tie.concrete.fc)
    section = across * effective_depth(tie, along)
    stress = (force.named(rules.TIE_SHEAR, "force") / (STRENGTH_FACTOR * section)).named("v_u", "stress")
    area = rules.area_of(tie)
    yield _TIE_SHEAR.check(topics.TIE_AREA, tie.place, area * stress / (0.83 * root_fc), area, "area")
    if stress.value > 0.17 * root_fc.value:
        legs, fyt = rules.stirrups_of(tie)
        spacing = least(legs * fyt / (across * (stress - 0.17 * root_fc)), size(200))
        yield _TIE_SHEAR.check(topics.TIE_SHEAR, tie.place, rules.spacing_of(tie), spacing, "size")


PROCEDURE = Colombia
