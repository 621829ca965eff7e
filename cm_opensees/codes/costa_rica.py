"""Costa Rica's seismic code (CSCR 2002), for one masonry wall."""

import math

from ..structure import WallProperties
from ..structure.doubts import DoubtKind, Weight
from .common.standard import MasonryCode, Provision
from .common.wall_rules import cracking_area, joint_steel

KGF_PER_CM2 = 0.0980665  # MPa
STRENGTH_FACTORS = {"A": 0.6, "B": 0.55, "C": 0.4}  # by the masonry's class

UNFACTORED_STEEL = DoubtKind(
    "costa-rica-joint-steel",
    Weight.UNCERTAIN,
    "Costa Rica's bed-joint steel term has no strength factor and no cap in the thesis, so the design "
    "shear may be too high: check it against the code",
)


def design_shear(w: WallProperties) -> float:
    """In N (thesis, eq. 5.7). The masonry's 0.5 √fm is in kgf/cm²."""
    factor = STRENGTH_FACTORS[w.masonry.costa_rica_class or "C"]
    masonry = factor * (0.5 * math.sqrt(w.fm * KGF_PER_CM2) + 0.3 * w.sigma) * 0.8 * w.A
    return max(masonry, 0.0) + joint_steel(w.masonry, w.t) * w.t * (w.L - w.b / 2)


def cracking_load(w: WallProperties) -> float:
    """In N (thesis, Table 6.3)."""
    return (0.13 * math.sqrt(w.fm) + 0.24 * w.sigma) * cracking_area(w)


def design_moment(w: WallProperties) -> float:
    """In N·mm (thesis, eq. 5.25)."""
    omega, alpha = w.As * w.fy / (w.A * w.fm), w.sigma / w.fm
    compressed = (omega + alpha) / (2 * omega + 0.72)  # c1 / L
    return 0.76 * 0.5 * max(w.As * w.fy + w.P, 0.0) * w.L * max(1 - compressed, 0.0)


MASONRY_CODE = MasonryCode(
    "costa-rica",
    "CSCR 2002",
    order=6,
    shear=Provision(
        design_shear, "eq. 5.7", lambda w: [UNFACTORED_STEEL()] if joint_steel(w.masonry, w.t) else []
    ),
    cracking=cracking_load,
    moment=Provision(design_moment, "eq. 5.25"),
)
