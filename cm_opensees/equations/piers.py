"""The strength of a pier beside an opening, as a share of that of the same length of confined wall.

No constant here is fitted to tests. Each is taken from a published equation for solid walls, is assumed, or
was chosen against the continuum model.
"""

from .formula import interpolate
from .tie_columns import TieSection, moment_capacity, shear_capacity

SLENDERNESS_POWER = 0.248  # that of the aspect ratio in Borah's fss (thesis, eq. 4.2)
UNCONFINED = 0.7  # masonry with no ties is spent when it cracks, at 0.7 Vm (Borah et al. 2022)
ROCKS_FROM = 1.5  # assumed: the aspect ratio beyond which a pier with no ties rocks before it cracks
# A band adds 0.31 to Li/Lp in a wall of 2.5 × 1.5 m, like those behind Singhal and Rai's 2.15 + 0.7 Li/Lp.
BAND_GAIN = 0.7 * 2.5 / (2 * (2.5 + 1.5)) / 2.15
MOST_BANDS = 2.0  # a sill band and a lintel band, as in their tests
# Chosen against the continuum model: what a pier with a bare jamb keeps, by its wall's height over length.
OVERTURNING_FROM, OVERTURNING_LEAVES = (0.7, 1.5), (1.0, 0.8)
PEAK_DRIFT = 0.0037  # the median of the tested walls in the thesis's Table 6.12
CRACKED = 0.5  # assumed: of a tie-column's gross bending stiffness


def slenderness_factor(aspect_ratio: float) -> float:
    """Strength per length, over that of a square panel."""
    return float(max(aspect_ratio, 1.0) ** -SLENDERNESS_POWER)


def confinement_factor(aspect_ratio: float, free_sides: tuple[float, float]) -> float:
    """Strength over that with a tie-column on both sides. Each side is from 0 (tied) to 1 (a bare jamb)."""
    left, right = free_sides
    cracking = 1 - (1 - UNCONFINED) * (left + right) / 2
    rocking = 1 - left * right * (1 - min(ROCKS_FROM / max(aspect_ratio, 1e-9), 1.0))
    return cracking * rocking


def overturning_factor(wall_aspect_ratio: float, bare_share: float) -> float:
    """What is left of a panel's strength, where `bare_share` of its piers have a jamb with no tie-column.

    Only its load holds such a pier down, and the overturning of a tall wall takes that load off it.
    """
    return 1 - bare_share * (1 - interpolate(wall_aspect_ratio, OVERTURNING_FROM, OVERTURNING_LEAVES))


def band_factor(bands: float) -> float:
    """Strength over that with none, for so many continuous bands."""
    return 1 + BAND_GAIN * min(bands, MOST_BANDS)


def held_drift_factor(length: float, height: float) -> float:
    """The sway at which a slender panel peaks if it is held, over that if it stands alone.

    A diagonal's strain ε sways a panel by ε (L² + H²) / L. Held, it peaks with a square panel, at 2 ε H.
    """
    return 2 * length * height / (length**2 + height**2) if length < height else 1.0


def short_column_gain(section: TieSection, pier_height: float, storey_height: float) -> float:
    """The shear, in N, that a tie-column gains by bending over a pier's height instead of the storey's.

    Both are at the sway at which masonry peaks, and limited by its strength in flexure and in shear.
    """
    sway, rigidity = PEAK_DRIFT * storey_height, CRACKED * section.concrete.Ec * section.inertia
    moment, most = moment_capacity(section, 0.0), shear_capacity(section)

    def shear(height: float) -> float:
        return min(12 * rigidity * sway / height**3, 2 * moment / height, most)

    return max(shear(pier_height) - shear(storey_height), 0.0)
