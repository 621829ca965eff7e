"""A confined wall's strength by E.070 26.3, and its forces in the severe earthquake by article 27."""

from dataclasses import dataclass
from typing import Self

from ...structure import Masonry
from ..common import shared_rules as rules
from ..common.findings import ROUNDING
from ..common.members import DesignWall
from ..common.terms import Term, given, term, within
from ..design_values import variation
from .masonry import capped_stress, unit_factor

KGF_CM2 = 0.0980665  # in MPa


def shear_stress(masonry: Masonry) -> float:
    """v′m in MPa."""
    return capped_stress(masonry, variation(masonry) if rules.is_mean(masonry) else 0.0)


def _moderate(wall: DesignWall) -> tuple[Term, Term]:
    return given("V_e", wall.forces.shear / 2, "force"), given("M_e", wall.forces.moment / 2, "moment")


def shear_strength(wall: DesignWall, live_share: float) -> Term:
    """Vm, in N."""
    (Ve, Me), L = _moderate(wall), rules.length_of(wall)
    alpha = within(Ve * L / Me, term(1) / 3, 1).named("α")
    vm, Pg = given("v′_m", shear_stress(wall.masonry), "stress"), wall.load.total(live_share)
    masonry = unit_factor(wall.masonry) * vm * alpha * rules.thickness_of(wall) * L
    return (masonry + 0.23 * given("P_g", Pg, "force")).named("V_m", "force")


@dataclass(frozen=True)
class WallDesign:
    """A wall's strength, its shear in the moderate earthquake, and its forces in the severe one."""

    wall: DesignWall
    live_share: float
    Vm: Term
    Ve: Term
    Vu: Term
    Mu: Term
    Nu: Term

    @classmethod
    def of(cls, wall: DesignWall, live_share: float) -> Self:
        Ve, Me = _moderate(wall)
        Vm1 = given("V_m1", shear_strength(wall.lowest, live_share).value, "force")
        factor = within(Vm1 / given("V_e1", wall.lowest.forces.shear / 2, "force"), 2, 3).named("f")
        Vu, Mu = (factor * Ve).named("V_u", "force"), (factor * Me).named("M_u", "moment")
        Nu = factor * given("N_e", wall.forces.axial / 2, "force")
        return cls(wall, live_share, shear_strength(wall, live_share), Ve, Vu, Mu, Nu)

    @property
    def reaches_its_strength(self) -> bool:
        return self.Vu.value >= self.Vm.value * (1 - ROUNDING)

    @property
    def is_cracked(self) -> bool:
        """Whether its ties are designed for diagonal cracking (27.2), as in its lowest storey of masonry."""
        return self.wall is self.wall.lowest or self.reaches_its_strength
