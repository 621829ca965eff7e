"""A tie-column's section strengths and its plastic hinge. N, mm, MPa; compression is positive."""

import math
from dataclasses import dataclass, replace

from ..structure import Concrete, Steel, TieColumn
from ..structure.bars import Stirrups

CRUSHING_STRAIN = 0.0035
MOST_STIRRUP_STRESS = 415.0
CLAMPING = 1 / 6  # of fc: the axial stress beyond which the shear strength grows no more
CRACK_SLOPE = math.tan(math.radians(65))


@dataclass(frozen=True)
class TieSection:
    """A tie-column in a wall of thickness `t`, bent in the wall's plane or, if `across`, out of it."""

    tie: TieColumn
    t: float
    concrete: Concrete
    steel: Steel
    across: bool = False

    @property
    def h(self) -> float:
        """The side in the plane of bending."""
        return self.tie.depth_in(self.t) if self.across else self.tie.width

    @property
    def b(self) -> float:
        return self.tie.width if self.across else self.tie.depth_in(self.t)

    @property
    def area(self) -> float:
        return self.b * self.h

    @property
    def inertia(self) -> float:
        return self.b * self.h**3 / 12

    @property
    def d(self) -> float:
        """Effective depth."""
        return self.h - self.tie.bar_inset(self.t)

    def bar_positions(self) -> list[tuple[float, float]]:
        """Each bar's (along h, along b) from the centre: the corners first, then the faces in pairs."""
        inset, count = self.tie.bar_inset(self.t), self.tie.bars.count
        x, y = self.tie.width / 2 - inset, self.tie.depth_in(self.t) / 2 - inset
        if count == 3:
            spots = [(-x, 0.0), (0.0, 0.0), (x, 0.0)]
        else:
            spots = [(0.0, 0.0)] * (count % 2)
            if count >= 4:
                spots += [(x, y), (x, -y), (-x, y), (-x, -y)]
            pairs = (count - len(spots)) // 2
            on_long = 0 if count < 4 else math.ceil(pairs * x / max(x + y, 1e-9))
            for i in range(on_long):
                spots += [(x * (2 * (i + 1) / (on_long + 1) - 1), side * y) for side in (-1, 1)]
            for i in range(pairs - on_long):
                spots += [(side * x, y * (2 * (i + 1) / (pairs - on_long + 1) - 1)) for side in (-1, 1)]
        return [(v, u) for u, v in spots] if self.across else spots


def both_planes(section: TieSection) -> tuple[TieSection, TieSection]:
    """Bent along its axis, and across it."""
    return section, replace(section, across=True)


def squash_load(s: TieSection) -> float:
    """0.85 fc on the concrete, and the bars at yield."""
    As = s.tie.bars.area
    return 0.85 * s.concrete.fc * (s.area - As) + As * s.steel.fy


def buckling_load(s: TieSection, height: float) -> float:
    """Euler's, about its weaker axis, with one end fixed and one pinned, and with 0.4 Ec Ig."""
    inertia = s.area * min(s.b, s.h) ** 2 / 12
    return math.pi**2 * 0.4 * s.concrete.Ec * inertia / (0.7 * height) ** 2


def tension_capacity(s: TieSection) -> float:
    return s.tie.bars.area * s.steel.fy


def moment_capacity(s: TieSection, N: float) -> float:
    """By plane sections, with a block of 0.85 fc over 0.8 of the compressed depth. No safety factors."""
    fc, fy, Es = s.concrete.fc, s.steel.fy, s.steel.Es
    bar = s.tie.bars.area / s.tie.bars.count
    levels = [level for level, _ in s.bar_positions()]

    def resultants(x: float) -> tuple[float, float]:
        a = min(0.8 * x, s.h)
        force = 0.85 * fc * s.b * a
        moment = force * (s.h - a) / 2
        for level in levels:
            stress = max(-fy, min(fy, Es * CRUSHING_STRAIN * (1 - (s.h / 2 - level) / x)))
            force, moment = force + bar * stress, moment + bar * stress * level
        return force, moment

    low, high = 0.0, 5 * s.h
    for _ in range(24):  # bisection: importing scipy for this would slow every wall's run
        x = (low + high) / 2
        low, high = (x, high) if resultants(x)[0] < N else (low, x)
    return resultants((low + high) / 2)[1]


def stirrup_force(stirrups: Stirrups | None, steel: Steel, d: float) -> float:
    """Their shear strength: IS 456:2000, clause 40.4, with no safety factor and fyt held to 415 MPa."""
    if stirrups is None:
        return 0.0
    return min(steel.fyt, MOST_STIRRUP_STRESS) * stirrups.area * d / stirrups.spacing


def stirrups_conform(stirrups: Stirrups | None, steel: Steel, d: float, V: float) -> bool:
    """By FEMA 356 they do if they are no more than d/3 apart, and carry three quarters of the shear V."""
    if stirrups is None:
        return False
    return stirrups.spacing <= d / 3 and stirrup_force(stirrups, steel, d) >= 0.75 * V


def concrete_shear_stress(fc: float, steel_ratio: float) -> float:
    """τc of IS 456:2000, Table 19, in the closed form of SP 24. `steel_ratio` is of the bars that pull."""
    fck, pt = min(fc, 40), min(max(100 * steel_ratio, 0.15), 3)
    beta = max(0.8 * fck / (6.89 * pt), 1)
    return 0.85 * math.sqrt(0.8 * fck) * (math.sqrt(1 + 5 * beta) - 1) / (6 * beta)


def most_shear_stress(fc: float) -> float:
    """τc,max of IS 456:2000, Table 20."""
    return 0.63 * math.sqrt(min(fc, 40))


def shear_capacity(s: TieSection, N: float = 0.0) -> float:
    """IS 456:2000, clause 40: the concrete under its axial load, and the stirrups. Half the bars pull."""
    fc, bd = s.concrete.fc, s.b * s.d
    delta = 1 + 3 * min(max(N, 0) / (s.area * fc), CLAMPING)
    in_concrete = delta * concrete_shear_stress(fc, s.tie.bars.area / 2 / bd) * bd
    return min(in_concrete + stirrup_force(s.tie.stirrups, s.steel, s.d), most_shear_stress(fc) * bd)


def hoop_force(s: TieSection) -> float:
    """That of the stirrups within a length equal to the depth of the core: Ast fyt dc / s."""
    stirrups = s.tie.stirrups
    core = s.h - 2 * s.tie.cover_in(s.t)
    return stirrups.area * s.steel.fyt * core / stirrups.spacing if stirrups else 0.0


def load_after_shear(hoops: float, drift: float) -> float:
    """The axial load that a column which has failed in shear still bears at a drift ratio.

    By the shear friction of Elwood and Moehle (PEER report 2003/01). `hoops` is its `hoop_force`.
    """
    return max((1 + CRACK_SLOPE**2) / (25 * max(drift, 1e-6)) - CRACK_SLOPE, 0.0) * hoops * CRACK_SLOPE


def strain_penetration(s: TieSection) -> float:
    """Paulay and Priestley 1992: the length over which a bar strains on into its joint."""
    return 0.022 * s.tie.bars.diameter * s.steel.fy


def plastic_hinge_length(s: TieSection, shear_span: float) -> float:
    """Paulay and Priestley 1992: 0.08 l + 0.022 db fy."""
    return 0.08 * shear_span + strain_penetration(s)


def hinge_rotations(s: TieSection, N: float, V: float) -> tuple[float, float, float]:
    """FEMA 356, Table 6-8, columns controlled by flexure: plastic rotations a, b and residual ratio c.

    Interpolated in the axial load, for the table's low-shear rows.
    """
    conforming = stirrups_conform(s.tie.stirrups, s.steel, s.d, V)
    light, heavy = ((0.02, 0.03), (0.015, 0.025)) if conforming else ((0.006, 0.015), (0.003, 0.01))
    share = min(max((N / (s.area * s.concrete.fc) - 0.1) / 0.3, 0), 1)
    a, b = (low + share * (high - low) for low, high in zip(light, heavy, strict=True))
    return a, b, 0.2
