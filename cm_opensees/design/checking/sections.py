"""The moduli that a code gives a wall, and the wall's transformed section. N, mm and MPa."""

import math
from typing import NamedTuple

from ...codes.common.members import DesignWall
from ...codes.common.procedure import Procedure
from ...codes.common.shared_rules import compressive_strength
from ...equations.sections import KAPPA
from ...structure import Concrete, Masonry

CONCRETE_SHEAR_RATIO = 1 / 2.3  # G over E, for a Poisson's ratio of 0.15


class TransformedSection(NamedTuple):
    """A wall's stiffnesses. `centroid` is measured from the centre of its first column."""

    EA: float
    EI: float
    GA: float
    centroid: float


def concrete_modulus(concrete: Concrete) -> float:
    """The one that was given, or else 4700 √f′c."""
    return concrete.Ec if "Ec" in concrete.model_fields_set else 4700 * math.sqrt(concrete.fc)


def masonry_moduli(masonry: Masonry, code: Procedure) -> tuple[float, float]:
    """Em and Gm: those that were given, or else the code's."""
    modulus_ratio, shear_ratio = code.moduli(masonry)
    Em = masonry.Em if "Em" in masonry.model_fields_set else modulus_ratio * compressive_strength(masonry)
    return Em, masonry.Gm if "Gm" in masonry.model_fields_set else shear_ratio * Em


def transformed_section(wall: DesignWall, code: Procedure) -> TransformedSection:
    """The web, the tie-columns at their own modulus, and the flanges of crossing walls.

    Only the web resists shear. Openings take their share of it away.
    """
    Em, Gm = masonry_moduli(wall.masonry, code)
    E, G = Em, Gm
    if wall.kind == "concrete":
        E = concrete_modulus(wall.concrete)
        G = CONCRETE_SHEAR_RATIO * E
    parts = [(E * wall.area, wall.span / 2, wall.length)]  # EA, its centre and its length
    for column in wall.columns:
        tie = column.tie
        if wall.kind == "confined":
            gain = concrete_modulus(tie.concrete) * tie.area - E * tie.along * wall.t
            parts.append((max(gain, 0.0), column.station, tie.along))
        parts.append((Em * column.flange_area, column.station, 0.0))
    EA = sum(part for part, _, _ in parts)
    centroid = sum(part * at for part, at, _ in parts) / EA
    EI = sum(part * ((at - centroid) ** 2 + length**2 / 12) for part, at, length in parts)
    return TransformedSection(EA, EI, G * wall.area / KAPPA, centroid)
