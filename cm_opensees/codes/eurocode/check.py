"""A building by Eurocode 6 (EN 1996-1-1:2005) and Eurocode 8 (EN 1998-1:2004), with recommended values."""

from collections.abc import Iterator, Sequence

from ...equations.out_of_plane import along_bed_joints
from ...equations.tie_columns import CRUSHING_STRAIN
from ...structure import Masonry
from ..common import irregularities, topics
from ..common import shared_rules as rules
from ..common.findings import BUILDING, MECHANICS, Clause, Finding, Text
from ..common.irregularities import Grades
from ..common.members import DesignWall, Face, House, Regularity, Storey, WallOpening
from ..common.plates import check_bracing, plate_moment
from ..common.procedure import Action, Analysis, Procedure
from ..common.shared_rules import size
from ..common.site_values import Number
from ..common.terms import Term, constant, exp, given, greatest, least, root, within

LARGEST_UNTIED_OPENING = 1.5e6  # mm²
LEAST_PIER_RATIO = 0.3  # its length over the height of the opening beside it
MODULUS_RATIO = 1000.0
# Table 9.3: the least wall area of a simple building, in %, by storeys and up to each ag S.
_ACCELERATIONS = (0.07, 0.10, 0.15, 0.20)
_DENSITIES = {2: (2.0, 2.5, 3.0, 3.5), 3: (2.0, 3.0, 4.0), 4: (4.0, 5.0), 5: (6.0,)}
_TIES, _BENDING = Clause("EN 1998-1 9.5.3"), Clause("EN 1996-1-1 6.9")


class Eurocode(Procedure):
    name = "eurocode"
    title = Text("Eurocodes 6 and 8, with recommended values", "Eurocódigos 6 y 8, con valores recomendados")
    spectra = ("ec8", "ec8-type2")
    options = (
        Number("q", "the behaviour factor,", 1.5, 3, "like 2"),
        Number("gamma_m", "the masonry's partial factor γM under gravity loads,", 1.5, 3, "like 2.5"),
        Number("t_min", "the national annex's least thickness of a shear wall,", 100, 400, "in mm, like 240"),
    )
    needs_shear_strength = True
    assumptions = (
        Text(
            "The forces are those of the design spectrum's plateau, with 30 % of the live load. Drifts take "
            "half the gross stiffness.",
            "Las fuerzas son las de la meseta del espectro de cálculo, con el 30 % de la carga viva. Las "
            "distorsiones usan la mitad de la rigidez bruta.",
        ),
        Text(
            "fm is taken as fk. vm0, or else vm, is taken as fvk0. Without fb, the units' strength is taken "
            "as fk, which may limit the shear strength.",
            "Se toma fm como fk, y vm0, o en su defecto vm, como fvk0. Si no se indica fb, la resistencia "
            "de las piezas se toma igual a fk, lo que puede limitar la resistencia a cortante.",
        ),
        Text(
            "The wall density of Table 9.3 decides nothing here, because it only spares a simple building "
            "these calculations. It is shown where the table has a value.",
            "La densidad de muros de la tabla 9.3 no decide el resultado, pues solo exime de estos cálculos "
            "a un edificio simple. Se muestra cuando la tabla da un valor.",
        ),
        Text(
            "Regularity in height is judged by the limits of NSR-10. Out of plane, qa is 2, or 1 for a "
            "cantilever, and masonry that bears no floor is taken to be in resonance with the building.",
            "La regularidad en altura se juzga con los límites de la NSR-10. Fuera del plano, qa es 2, o 1 "
            "en voladizos, y se supone que los muros no portantes están en resonancia con el edificio.",
        ),
    )
    not_checked = (
        Text(
            "EN 1998-1 9.2: units and mortar. 9.7: the rules for simple buildings. Any national annex.",
            "EN 1998-1 9.2: piezas y mortero. 9.7: reglas para edificios simples. Los anejos nacionales.",
        ),
        Text(
            "EN 1996-1-1 6.1: the moments that slabs put on walls, creep, and concentrated loads. "
            "6.3.2: arching, which would add strength out of plane.",
            "EN 1996-1-1 6.1: momentos de las losas sobre los muros, fluencia y cargas concentradas. "
            "6.3.2: efecto arco, que aumentaría la resistencia fuera del plano.",
        ),
    )

    @property
    def live_share(self) -> float:
        return 0.3

    def _gamma(self, seismic: bool = True) -> Term:
        """γM. In an earthquake it is two thirds of that under gravity, and at least 1.5 (9.6)."""
        persistent = self.factors.get("gamma_m", 3.0)
        return given("γ_M", max(2 * persistent / 3, 1.5) if seismic else persistent)

    def counts_with(self, openings: Sequence[WallOpening], narrowest_pier: float) -> bool:
        small = all(opening.width * opening.height <= LARGEST_UNTIED_OPENING for opening in openings)
        return small and narrowest_pier >= LEAST_PIER_RATIO * max(opening.height for opening in openings)

    def moduli(self, masonry: Masonry) -> tuple[float, float]:
        return MODULUS_RATIO, 0.4

    def shear_stress(self, masonry: Masonry) -> float:
        return masonry.vm0 or masonry.vmd or (0.8 * masonry.vm if rules.is_mean(masonry) else masonry.vm)

    def action(self, house: House, regularity: Regularity) -> Action:
        found = list(irregularities.in_height(regularity, Grades(0.8, 0.8), 0.8))
        q = given("q", max(self.factors.get("q", 2.0) * irregularities.least_factor(found, None), 1.5))
        period = 0.05 * (house.height / 1e3) ** 0.75
        is_reduced = len(house.floors) > 2 and period <= 2 * self.spectrum.corner_period_s
        correction = given("λ", 0.85 if is_reduced else 1)
        coefficient = self.ground_acceleration("a_g·S") * 2.5 / q * correction
        return Action(Clause("EN 1998-1 4.3.3.2, 9.3"), coefficient, 2 * q, tuple(found))

    def _load(self, wall: DesignWall, sign: int, live_share: float) -> Term:
        """The least (−1) or the greatest (+1) axial load in the earthquake."""
        dead, live = rules.gravity_of(wall)
        gravity, earthquake = dead + given("ψ", live_share) * live, given("N_E", wall.forces.axial, "force")
        return (gravity + earthquake if sign > 0 else gravity - earthquake).named("P", "force")

    def shear_strength(self, house: House, wall: DesignWall) -> Term:
        m, area = wall.masonry, rules.thickness_of(wall) * rules.length_of(wall)
        fb = given("f_b", m.fb or rules.compressive_strength(m), "stress")
        friction = 0.4 * self._load(wall, -1, house.live_share) / area
        fvk = within(given("f_vk0", self.shear_stress(m), "stress") + friction, 0, 0.065 * fb)
        return (fvk.named("f_vk", "stress") * area / self._gamma()).named("V_R", "force")

    def required_density(self, house: House, storey: Storey) -> Term | None:
        row = _DENSITIES.get(max(len(house.floors), 2), ())
        acceleration = self.ground_acceleration("a_g·S").value - 1e-9
        allowed = [
            density for density, most in zip(row, _ACCELERATIONS, strict=False) if acceleration <= most
        ]
        return constant(allowed[0] / 100, "percent") if allowed else None

    def building_checks(self, analysis: Analysis) -> Iterator[Finding]:
        if analysis.action.irregularities:
            yield Clause("EN 1998-1 4.3.3.2.1").not_made(topics.STATIC_METHOD, BUILDING)

    def storey_checks(self, analysis: Analysis, storey: Storey) -> Iterator[Finding]:
        yield rules.check_storey_strength(MECHANICS, storey)
        yield from rules.check_drift(Clause("NTC 2018 (Italia) C7.8.4", "derived"), analysis, storey, 0.005)

    def wall_checks(self, analysis: Analysis, wall: DesignWall) -> Iterator[Finding]:
        t = rules.thickness_of(wall)
        hef = (given("ρ_2", 0.75 if wall.held else 1.0) * given("h", wall.clear_height, "length")).named(
            "h_ef", "length"
        )
        yield self._check_axial_load(wall, hef)
        yield from _check_ties(wall)
        if not wall.counts:
            yield Clause("EN 1996-1-1 5.5.1.4").check(topics.THICKNESS, wall.place, hef / 27, t, "size")
            return
        thickness = greatest(hef / 15, size(self.factors.get("t_min", 240)))
        yield Clause("EN 1998-1 9.5.1", "read").check(topics.THICKNESS, wall.place, thickness, t, "size")
        shear, strength = given("V", wall.forces.shear, "force"), self.shear_strength(analysis.house, wall)
        yield Clause("EN 1996-1-1 6.2, 6.9").check(topics.SHEAR, wall.place, shear, strength, "force")
        for sign in (-1, 1):
            yield from self._check_bending(wall, self._load(wall, sign, analysis.house.live_share))

    def _check_axial_load(self, wall: DesignWall, hef: Term) -> Finding:
        t, (dead, live) = rules.thickness_of(wall), rules.gravity_of(wall)
        e = within(hef / (450 * t), 0.05, 0.5).named("e/t")
        u = ((hef / t / root(MODULUS_RATIO) - 0.063) / (0.73 - 1.17 * e)).named("u")
        phi = ((1 - 2 * e) / exp(least(u.squared() / 2, 50))).named("Φ")
        strength = (
            phi * t * rules.length_of(wall) * rules.fm_of(wall.masonry, "f_k") / self._gamma(seismic=False)
        )
        return Clause("EN 1996-1-1 6.1.2").check(
            topics.AXIAL, wall.place, 1.35 * dead + 1.5 * live, strength, "force"
        )

    def _check_bending(self, wall: DesignWall, P: Term) -> Iterator[Finding]:
        """A block of masonry balances P and the bars. Steel that could not yield is not counted."""
        ends = wall.columns[0].tie, wall.columns[-1].tie
        weaker = wall.weaker_end
        fy, L = rules.fy_of(weaker), given("L_o", wall.length, "length")
        d = given("d_w", (wall.length + wall.span) / 2, "length")
        block = 0.68 * rules.fm_of(wall.masonry, "f_k") / self._gamma() * rules.thickness_of(wall)
        deepest = CRUSHING_STRAIN / (CRUSHING_STRAIN + fy.value / wall.steel.Es) * d.value
        deepest = min(deepest, wall.pier) if wall.openings else deepest
        T = within(block * given("x_max", deepest, "length") - P, 0, rules.steel_of(weaker) * fy).named(
            "T", "force"
        )
        x = greatest((P + T) / block, 0).named("x", "length")
        M, of_load = given("M", wall.forces.moment, "moment"), P * (L / 2 - 0.4 * x)
        yield _BENDING.check(topics.BENDING, wall.place, M, T * (d - 0.4 * x) + of_load, "moment")
        if d.value > 0.4 * x.value:
            needed = greatest((M - of_load) / (fy * (d - 0.4 * x)), 0)
            for tie in ends:
                has = given("A_s,c", tie.steel_area, "area")
                yield _BENDING.check(topics.COLUMN_STEEL, tie.place, needed, has, "area")

    def face_checks(self, analysis: Analysis, face: Face) -> Iterator[Finding]:
        pressure, gamma = self._pressure(analysis.house, face), self._gamma()
        yield from check_bracing(face, pressure)
        m, section = face.masonry, given("t", face.t, "size").squared() / 6
        fxk1 = given("f_xk1", 0.1 if m.unit == "clay" else 0.05, "stress")
        vertical = fxk1 / gamma + least(
            given("f_a", face.stress, "stress"), 0.2 * rules.fm_of(m, "f_k") / gamma
        )
        horizontal = given("f_xk2", along_bed_joints(m), "stress") / gamma
        if face.edges == "four":
            moment, strength = yield_line_moment(face, pressure, vertical / horizontal), horizontal
        else:
            moment = plate_moment(face, pressure)
            strength = least(vertical, horizontal) if face.edges == "three" else vertical
        clause = Clause("EN 1996-1-1 6.3.1, EN 1998-1 4.3.5")
        yield clause.check(topics.OUT_OF_PLANE, face.place, moment, strength * section, "line_moment")

    def _pressure(self, house: House, face: Face) -> Term:
        height = least(given("z", face.level, "length") / given("H", house.height, "length"), 1)
        Sa = self.ground_acceleration("a_g·S") * ((1.5 if face.role == "bearing" else 3) * (1 + height) - 0.5)
        qa = given("q_a", 1 if face.stands_free else 2)
        return (Sa.named("S_a") * given("γe", face.weight, "pressure") / qa).named("w", "pressure")


def yield_line_moment(face: Face, pressure: Term, strength_ratio: Term) -> Term:
    """α2 w L² of a panel on four simple supports. `strength_ratio` is the vertical over the horizontal."""
    L, h = (
        given("l_c", face.length, "length"),
        given("h", face.height, "length") / root(strength_ratio.named("μ_o")),
    )
    shorter = least(L, h).named("a", "length")
    r = (shorter / greatest(L, h)).named("a/b")
    return (pressure * shorter.squared() * (root(3 + r.squared()) - r).squared() / 24).named(
        "M_s", "line_moment"
    )


def _check_ties(wall: DesignWall) -> Iterator[Finding]:
    if wall.kind != "confined":
        return
    yield from rules.check_column_spacing(_TIES, wall, constant(5000, "length"))
    height = given("h_s", wall.height, "length")
    yield _TIES.check(topics.BEAM_SPACING, wall.place, height, constant(4000, "length"), "length")
    for opening in wall.openings:
        if not opening.tied:
            area, limit = given("A_o", opening.width * opening.height, "plan_area"), LARGEST_UNTIED_OPENING
            yield _TIES.check(
                topics.UNTIED_OPENING, wall.place, area, constant(limit, "plan_area"), "plan_area"
            )
    for tie in rules.ties_of(wall):
        area = rules.area_of(tie)
        yield from rules.check_sides(_TIES, tie, size(150), 150)
        yield _TIES.check(topics.TIE_AREA, tie.place, size(150).squared(), area, "area")
        yield from rules.check_bars(_TIES, tie, greatest(0.01 * area, constant(300, "area")))
        yield from rules.check_stirrups(_TIES, tie, size(150), 5)


PROCEDURE = Eurocode
