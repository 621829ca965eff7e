"""A building by E.070 (2006), under the forces of E.030's static method.

E.070's articles are numbered as in the national building regulations, and E.030's as in 2018.
"""

from collections.abc import Iterator, Mapping

from ...structure import Masonry
from ..common import irregularities, topics
from ..common import shared_rules as rules
from ..common.findings import BUILDING, Clause, Finding, Place, Text
from ..common.irregularities import Grades
from ..common.members import DesignWall, Face, House, Regularity, Storey
from ..common.plates import check_bracing, plate_moment
from ..common.procedure import FLANGE_THICKNESSES, Action, Analysis, Procedure
from ..common.site_values import Given, Number
from ..common.spectrum import PLATEAU
from ..common.terms import Term, constant, given, greatest, least
from . import ties
from .walls import KGF_CM2, WallDesign, shear_strength, shear_stress

R0, DRIFT_LIMIT, FLEXURAL_STRENGTH = 3, 0.005, 1.5 * KGF_CM2
LONGEST_DIAPHRAGM, LEAST_SOLID_RATIO = 4.0, 0.7
_MODULI = {"clay": 500.0, "calcium-silicate": 600.0, "concrete": 700.0}
_ZONE_FROM_PGA = Text(
    "The zone is not given, so pga = {pga:g} is taken as zone {zone:g} with U = {U:.3g}. Some limits depend "
    "on both. Give the zone.",
    "No se indicó la zona, por lo que pga = {pga:g} se toma como la zona {zone:g} con U = {U:.3g}. Algunos "
    "límites dependen de ambos. Indique la zona.",
)


class Peru(Procedure):
    name = "peru"
    title = Text("Peru: E.070 (2006) and E.030", "Perú: normas E.070 (2006) y E.030")
    spectra = ("e030-2026", "e030")
    acceleration_symbol = "Z"
    options = (
        Number("ia", "the factor Ia for irregularity in height,", 0.5, 1, "like 0.75"),
        Number("ip", "the factor Ip for irregularity in plan,", 0.6, 1, "like 0.9"),
        Number("mu", "the friction μ at a tie-column's joint,", 0.8, 1, "as 0.8, or 1 if it is roughened"),
        Number("c1", "the factor C1 of E.070 29.6,", 0.6, 3, "like 1.3"),
    )
    least_length = 1200.0
    concrete_adds_density = True
    listed_shear_factor = 2.0
    needs_shear_strength = True
    assumptions = (
        Text(
            "The forces are those of the severe earthquake, with C = 2.5. The moderate earthquake is half of "
            "it. The irregularities and the forces on parapets follow the 2018 edition of E.030.",
            "Las fuerzas son las del sismo severo, con C = 2.5. El sismo moderado es la mitad. Las "
            "irregularidades y las fuerzas en parapetos siguen la edición de 2018 de la E.030.",
        ),
        Text(
            "The wall density takes N as the number of storeys of the whole building, in every storey. "
            "A concrete wall counts with its thickness times Ec / Em.",
            "La densidad de muros usa en todos los pisos el número total de pisos N. Los muros de concreto "
            "se cuentan con su espesor multiplicado por Ec / Em.",
        ),
        Text(
            "As in San Bartolomé's example, a quarter of a crossing wall's load lessens a tie-column's "
            "tension, and is not added to its compression.",
            "Como en el ejemplo de San Bartolomé, la cuarta parte de la carga de un muro transversal reduce "
            "la tracción de la columna y no se suma a su compresión.",
        ),
        Text(
            "A solid confined wall that meets the limits of thickness and of column spacing needs no check "
            "out of plane (20.1b).",
            "Un muro confinado sin vanos que cumple el espesor y la distancia entre columnas no requiere "
            "verificación fuera del plano (20.1b).",
        ),
        Text(
            "The stirrups' spacing holds over the greater of 45 cm and 1.5 depths at each end of a tie, "
            "with the first at 5 cm. Between those zones it may be 25 cm.",
            "El espaciamiento de estribos rige en cada extremo sobre el mayor de 45 cm y 1.5 peraltes, con "
            "el primero a 5 cm. En el resto puede ser de 25 cm.",
        ),
    )
    not_checked = (
        Text(
            "E.070, chapters 3 to 5: the class of the units and the limits on handmade ones, mortar, "
            "workmanship and tests.",
            "E.070, capítulos 3 a 5: clase de las unidades y límites a las artesanales, mortero, "
            "construcción y ensayos.",
        ),
        Text(
            "E.070 19.1c and 31.6: bearing under concentrated loads, and the footings of fences.",
            "E.070 19.1c y 31.6: aplastamiento por cargas concentradas y cimientos de cercos.",
        ),
        Text(
            "E.030: the structural systems allowed for each category, the vertical earthquake, the gap to "
            "neighbours, and what the 2026 edition changes other than the spectrum.",
            "E.030: sistemas permitidos según la categoría, sismo vertical, junta sísmica y los cambios de "
            "la edición de 2026 distintos del espectro.",
        ),
    )

    @property
    def _zone(self) -> int:
        return int(self.spectrum.factors["zone"]) if "TP" in self.spectrum.factors else 4

    @property
    def _use_factor(self) -> float:
        return self.spectrum.pga_g / self.spectrum.factors["Z"] if "TP" in self.spectrum.factors else 1.0

    @property
    def live_share(self) -> float:
        return 0.5 if self._use_factor > 1.001 else 0.25

    def _site(self) -> tuple[Term, Term, Term]:
        """Z, U and S."""
        ZU, U = self.spectrum.pga_g, self._use_factor
        return given("Z", ZU / U), given("U", U), given("S", self.plateau / PLATEAU / ZU)

    def site_warnings(self, site: Mapping[str, Given]) -> list[Text]:
        if site.get("zone") is not None:
            return []
        return [_ZONE_FROM_PGA.filled(pga=self.spectrum.pga_g, zone=self._zone, U=self._use_factor)]

    def flange(self, thickness: float, length: float) -> float:
        return min(max(FLANGE_THICKNESSES * thickness, length / 4), length / 2)

    def moduli(self, masonry: Masonry) -> tuple[float, float]:
        return _MODULI[masonry.unit], 0.4

    def shear_stress(self, masonry: Masonry) -> float:
        return shear_stress(masonry)

    def action(self, house: House, regularity: Regularity) -> Action:
        Z, U, S = self._site()
        in_height = list(irregularities.in_height(regularity, Grades(0.75, 0.5), 0.9))
        in_plan = list(irregularities.in_plan(regularity, 0.2, 0.9, 0.85))
        given_factors = self.factors.get("ia", 1) * self.factors.get("ip", 1)
        drift_share = 0.85 if in_height or in_plan or given_factors < 1 else 0.75
        if drift_share * self.plateau * regularity.drift > DRIFT_LIMIT / 2:
            in_plan += irregularities.in_torsion(regularity, Grades(1.3, 1.5), Grades(0.75, 0.6))
        Ia = given("I_a", irregularities.least_factor(in_height, self.factors.get("ia")))
        Ip = given("I_p", irregularities.least_factor(in_plan, self.factors.get("ip")))
        R = (R0 * Ia * Ip).named("R")
        return Action(
            Clause("E.030 28"),
            Z * U * given("C", PLATEAU) * S / R,
            (0.75 if R.value == R0 else 0.85) * R,
            (*in_height, *in_plan),
            orthogonal_share=0.0,
        )

    def shear_strength(self, house: House, wall: DesignWall) -> Term:
        return shear_strength(wall, house.live_share)

    def required_density(self, house: House, storey: Storey) -> Term:
        Z, U, S = self._site()
        return Z * U * S * given("N", len(house.floors)) / 56

    def building_checks(self, analysis: Analysis) -> Iterator[Finding]:
        house, scope = analysis.house, Clause("E.070 27")
        yield scope.check(topics.STOREYS, BUILDING, given("N", len(house.floors)), 5, "number")
        height = given("H", house.height, "length")
        yield scope.check(topics.HEIGHT, BUILDING, height, constant(15_000, "length"), "length")
        if self._is_too_irregular(analysis):
            yield Clause("E.030 21.1", "read").fails(topics.IRREGULARITY, BUILDING)
        for number, floor in enumerate(house.floors, 1):
            if not floor.flexible and floor.side_ratio > LONGEST_DIAPHRAGM + 1e-3:
                yield Clause("E.070 14").not_made(topics.SLENDER_FLOOR, Place("storey", "", number))

    def _is_too_irregular(self, analysis: Analysis) -> bool:
        """By Table 10. The category follows from U."""
        house, found, U = analysis.house, analysis.action.irregularities, self._use_factor
        ia, ip = self.factors.get("ia", 1), self.factors.get("ip", 1)
        extreme = irregularities.is_extreme(found) or min(ia, ip) <= 0.6
        if U > 1.301:
            return extreme or (self._zone > 1 and (bool(found) or ia * ip < 1))
        is_small = U < 1.001 and (len(house.floors) <= 2 or house.height <= 8000)
        return extreme and self._zone > (2 if is_small else 1)

    def storey_checks(self, analysis: Analysis, storey: Storey) -> Iterator[Finding]:
        required = self.required_density(analysis.house, storey)
        yield from rules.check_density(Clause("E.070 19.2b"), storey, required)
        yield rules.check_storey_strength(Clause("E.070 26.4"), storey, "ΣV_m")
        yield from rules.check_drift(Clause("E.030 31, 32"), analysis, storey, DRIFT_LIMIT)

    @property
    def _slenderness_limit(self) -> int:
        return 25 if self._zone == 1 else 20

    def wall_checks(self, analysis: Analysis, wall: DesignWall) -> Iterator[Finding]:
        t, h, fm = (
            rules.thickness_of(wall),
            given("h", wall.clear_height, "length"),
            rules.fm_of(wall.masonry),
        )
        yield Clause("E.070 19.1a").check(
            topics.THICKNESS, wall.place, h / self._slenderness_limit, t, "size"
        )
        if self._zone > 1 and _is_hollow(wall.masonry):
            yield Clause("E.070 5.3").fails(topics.HOLLOW_UNITS, wall.place)
        dead, live = rules.gravity_of(wall)
        stress = ((dead + live) / (rules.length_of(wall) * t)).named("σ_m", "stress")
        allowed = least(0.2 * fm * (1 - (h / (35 * t)).squared()), 0.15 * fm)
        yield Clause("E.070 19.1b").check(topics.AXIAL, wall.place, stress, allowed, "stress")
        yield from rules.check_column_spacing(Clause("E.070 20.1b"), wall, _column_spacing(h))
        yield from rules.untied_openings(Clause("E.070 20.1a"), wall)
        yield from ties.check_least(wall)
        if not wall.counts:
            return
        design = WallDesign.of(wall, analysis.house.live_share)
        yield Clause("E.070 26.2").check(topics.CRACKING, wall.place, design.Ve, 0.55 * design.Vm, "force")
        if all(storey.strength >= 3 * storey.shear for storey in analysis.storeys):
            return  # the building stays elastic, and the least reinforcement is enough (26.5)
        tall = wall.storey == 1 and len(analysis.house.floors) > 3
        if design.reaches_its_strength or stress.value >= 0.05 * fm.value or tall:
            yield _check_joint_steel(wall)
        yield from ties.check_design(design, self.factors.get("mu", 0.8))

    def face_checks(self, analysis: Analysis, face: Face) -> Iterator[Finding]:
        pressure = self._pressure(analysis, face)
        yield from check_bracing(face, 1.25 * pressure)
        if face.role == "bearing" and face.edges == "four" and not face.beam and self._is_stocky(face):
            return
        bending = (6 * plate_moment(face, pressure) / given("t", face.t, "size").squared()).named(
            "f_m", "stress"
        )
        strength = constant(FLEXURAL_STRENGTH, "stress")
        if face.role != "bearing":
            yield Clause("E.070 29, 31").check(topics.OUT_OF_PLANE, face.place, bending, strength, "stress")
            return
        clause = Clause("E.070 29, 30")
        tension = bending - given("f_a", face.stress, "stress")
        yield clause.check(topics.OUT_OF_PLANE, face.place, tension, strength, "stress")
        compression = bending + given("σ_m", face.peak_stress, "stress")
        limit = 0.25 * rules.fm_of(face.masonry)
        yield clause.check(topics.OUT_OF_PLANE_COMPRESSION, face.place, compression, limit, "stress")

    def _is_stocky(self, face: Face) -> bool:
        close = face.length <= _column_spacing(given("h", face.height)).value
        return close and face.height <= self._slenderness_limit * face.t

    def _pressure(self, analysis: Analysis, face: Face) -> Term:
        """At service, by E.070 29.6. If the masonry bears no floor, E.030 38 and 39 may give more."""
        Z, U, S = self._site()
        weight, coefficient = (
            given("γe", face.weight, "pressure"),
            Z * U * given("C_1", self.factors.get("c1", 1.3)),
        )
        if face.role != "bearing":
            floors = (0.0, *analysis.accelerations)
            held_by = floors[face.floor : face.floor + (2 if face.role == "partition" else 1)]
            amplified = given("C_1,E030", 2 if face.role == "partition" else 3) * given(
                "a_i", sum(held_by) / len(held_by)
            )
            coefficient = greatest(coefficient, amplified, 0.5 * Z * U * S)
        return (0.8 * coefficient * weight).named("w", "pressure")


def _is_hollow(masonry: Masonry) -> bool:
    return masonry.net_area_ratio < LEAST_SOLID_RATIO if masonry.net_area_ratio else masonry.hollow


def _column_spacing(clear_height: Term) -> Term:
    return least(2 * clear_height, constant(5000, "length"))


def _check_joint_steel(wall: DesignWall) -> Finding:
    masonry = wall.masonry
    has = given("ρ_h", 0.0, "percent")
    if masonry.joint_bars and masonry.joint_spacing:
        spacing = given("s_h", masonry.joint_spacing, "size")
        has = given("A_sh", masonry.joint_bars.area, "area") / (spacing * rules.thickness_of(wall))
    return Clause("E.070 27.1").check(
        topics.JOINT_STEEL, wall.place, constant(0.001, "percent"), has, "percent"
    )


PROCEDURE = Peru
