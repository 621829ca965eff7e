"""A concrete beam's strengths, its plastic hinge, and the bars that gravity design needs.

N, mm and MPa. The strengths have no safety factors.
"""

import math
from dataclasses import dataclass, replace

from ..structure import Concrete, Masonry, Steel
from ..structure.bars import Stirrups
from . import tie_columns

LOAD_FACTOR = 1.4  # on all of the gravity load
FLEXURE_FACTOR, SHEAR_FACTOR = 0.9, 0.75  # ACI 318's strength reduction factors
MOST_STEEL_RATIO = 0.025  # at one face: ACI 318, 18.6.3.1
MOST_BLOCK = 0.45  # of the effective depth: the deepest stress block with which the bars still yield
SMALLEST_STIRRUP = 6.0
ALONG_THE_BEDS = 0.5  # assumed: masonry's compressive strength fh that way, over fm


@dataclass(frozen=True)
class BeamSection:
    """A rectangle with bars of these areas at its `top` and its `bottom`."""

    width: float
    depth: float
    concrete: Concrete
    steel: Steel
    top: float
    bottom: float
    stirrups: Stirrups | None

    @property
    def inset(self) -> float:
        """From a face to the centre of its bars."""
        return min(40.0, self.depth / 5)

    @property
    def d(self) -> float:
        """Effective depth."""
        return self.depth - self.inset


def moment_capacity(s: BeamSection, sagging: bool) -> float:
    """With a block of 0.85 fc. The other face's bars take what a block of 0.45 d cannot."""
    pulled, pushed = (s.bottom, s.top) if sagging else (s.top, s.bottom)
    per_depth = 0.85 * s.concrete.fc * s.width
    in_concrete = min(pulled * s.steel.fy, per_depth * MOST_BLOCK * s.d)
    in_bars = min(pulled * s.steel.fy - in_concrete, pushed * s.steel.fy)
    return in_concrete * (s.d - in_concrete / per_depth / 2) + in_bars * (s.d - s.inset)


def stirrup_shear(s: BeamSection) -> float:
    """What its stirrups carry."""
    return tie_columns.stirrup_force(s.stirrups, s.steel, s.d)


def shear_capacity(s: BeamSection) -> float:
    """IS 456:2000, clause 40, as for a column. The lighter face is in tension, since the sway reverses."""
    bd = s.width * s.d
    in_concrete = tie_columns.concrete_shear_stress(s.concrete.fc, min(s.top, s.bottom) / bd) * bd
    return min(in_concrete + stirrup_shear(s), tie_columns.most_shear_stress(s.concrete.fc) * bd)


def hinge_rotations(s: BeamSection, V: float) -> tuple[float, float, float]:
    """FEMA 356, Table 6-7, beams controlled by flexure: plastic rotations a, b and residual ratio c.

    Interpolated in the shear stress, for the rows of beams that are far from balanced.
    """
    conforming = tie_columns.stirrups_conform(s.stirrups, s.steel, s.d, V)
    light, heavy = ((0.025, 0.05), (0.02, 0.04)) if conforming else ((0.02, 0.03), (0.01, 0.015))
    share = min(max(V / (s.width * s.d * math.sqrt(s.concrete.fc)) / 0.25 - 1, 0), 1)
    a, b = (low + share * (high - low) for low, high in zip(light, heavy, strict=True))
    return a, b, 0.2


def bars_for(s: BeamSection, moment: float, least: float) -> float:
    """The area at one face for an unfactored gravity moment: from 1.4 b d / fy or `least`, to 2.5 %."""
    bd, fy = s.width * s.d, s.steel.fy
    factored = LOAD_FACTOR * moment / FLEXURE_FACTOR
    block = 1 - math.sqrt(max(1 - 2 * factored / (0.85 * s.concrete.fc * bd * s.d), 0.0))
    needed = factored / (fy * s.d * (1 - min(block, MOST_BLOCK) / 2))
    return max(min(needed, MOST_STEEL_RATIO * bd), 1.4 * bd / fy, least)


def stirrups_for(s: BeamSection, shear: float) -> Stirrups:
    """Those that an unfactored gravity shear needs, at d/2: at least ACI 318's 0.35 b s / fyt, and 6 mm."""
    spacing, stress = s.d / 2, min(s.steel.fyt, tie_columns.MOST_STIRRUP_STRESS)
    beyond_concrete = LOAD_FACTOR * shear / SHEAR_FACTOR - shear_capacity(replace(s, stirrups=None))
    area = max(beyond_concrete / s.d, 0.35 * s.width) * spacing / stress
    return Stirrups(max(math.sqrt(2 * area / math.pi), SMALLEST_STIRRUP), spacing)


def spandrel_moment(depth: float, thickness: float, span: float, masonry: Masonry, tie: float) -> float:
    """The moment at each end of the masonry over or under an opening, which works as a diagonal strut.

    A tie-beam whose bars yield at the force `tie` holds its thrust H. With a block of 0.85 fh at each end,
    M = H (depth - H / (0.85 fh t)) / 2, unless the masonry first fails in shear.
    """
    block = 0.85 * ALONG_THE_BEDS * masonry.fm * thickness
    thrust = min(tie, block * depth / 2)
    return min(thrust * (depth - thrust / block) / 2, masonry.vm * thickness * depth * span / 2)
