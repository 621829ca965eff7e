"""The strength of a wall out of its plane. N, mm and MPa; docs/out_of_plane.md has the sources.

No test has checked any of these.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..structure import Masonry
from ..structure.units import GRAVITY

# Of the thickness. With this depth of contact at its hinges, an arch takes EN 1996-1-1's fd (t/la)².
DEEPEST_CONTACT = (1 - math.sqrt(0.5)) / 2
ACROSS_BED_JOINTS = 0.1  # MPa: fxk1
HOLLOW_FACTOR = 0.7  # assumed
CRACKED_FACTOR = 0.5  # assumed
CRACKING_DRIFT_PCT, DAMAGE_DRIFT_PCT = 0.125, 0.5  # the two limits of Peru's E.070
_NO_LOAD = 1e-6  # of a wall's weight: what rounding can leave on its top
# E.070, Table 12: the height over the length of the free edge, the moment over w L², and that of a strip.
THREE_EDGES = (
    (0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.5, 2),
    (0.060, 0.074, 0.087, 0.097, 0.106, 0.112, 0.128, 0.132),
    0.133,
)


def arch_pressure(fm: float, Em: float, t: float, span: float, thrust: float = math.inf) -> float:
    """The pressure that a three-hinged arch takes, less what it loses as its halves shorten.

    Args:
        fm: The masonry's strength.
        Em: Its modulus. The arch's mean strain is taken as fm / (2 Em).
        t: The wall's thickness.
        span: Between the arch's supports.
        thrust: The most that those supports can hold, in N for each mm of their length.

    Examples:
        >>> round(1e3 * arch_pressure(6.4, math.inf, 130, 2400), 1)
        18.8
    """
    contact = min(thrust / fm, DEEPEST_CONTACT * t)
    rise_squared = (t - contact) ** 2 - fm / (2 * Em) * span**2 / 2
    return 8 * fm * contact * math.sqrt(max(rise_squared, 0.0)) / span**2


def tie_thrust(moment: float, span: float) -> float:
    """The load, in N/mm, at which a tie that is fixed at both ends forms its three hinges."""
    return 16 * moment / span**2


def along_bed_joints(masonry: Masonry) -> float:
    """fxk2 of EN 1996-1-1 for clay units: the flexural strength of a wall that spans horizontally."""
    return 0.4 if (masonry.fj or 0) >= 5 else 0.2


def yield_line_coefficient(height_over_length: float, mu: float) -> float:
    """α2 = M2 / (w L²), for a panel on four simple supports whose vertical strength is `mu` times M2."""
    short, long = sorted((1.0, height_over_length / math.sqrt(mu)))
    ratio = short / long
    return short**2 * (math.sqrt(3 + ratio**2) - ratio) ** 2 / 24


def bending_pressure(t: float, height: float, length: float | None, fxk2: float, sigma: float = 0.0) -> float:
    """The pressure that cracks a panel, by EN 1996-1-1's yield lines.

    Args:
        t: Its thickness.
        height: Between its top and its bottom, which are both held.
        length: Between its ends. None if they are not both held.
        fxk2: See `along_bed_joints`.
        sigma: Its vertical stress.
    """
    modulus, vertical = t**2 / 6, ACROSS_BED_JOINTS + sigma
    if length is None:
        return 8 * vertical * modulus / height**2
    return fxk2 * modulus / (yield_line_coefficient(height / length, vertical / fxk2) * length**2)


def free_top_pressure(t: float, height: float, length: float, fxk2: float) -> float:
    """The pressure that cracks the free top of a panel that is held on its three other edges."""
    ratios, moments, of_strip = THREE_EDGES
    coefficient = float(np.interp(height / length, (*ratios, 3.0), (*moments, of_strip)))
    return fxk2 * t**2 / 6 / (coefficient * length**2)


def masonry_factor(masonry: Masonry, opening_ratio: float) -> float:
    """What hollow units and openings leave of the capacity. Openings take away weight as well as strength."""
    return (HOLLOW_FACTOR if masonry.hollow else 1.0) * (1 - min(opening_ratio, 1.0) / 2)


def cracking_factor(drift_pct: float) -> float:
    """What a drift in the wall's own plane leaves of the capacity."""
    return float(np.interp(drift_pct, (CRACKING_DRIFT_PCT, DAMAGE_DRIFT_PCT), (1.0, CRACKED_FACTOR)))


def floor_amplification(height_ratio: float, period_ratio: float = 0.0) -> float:
    """An element's acceleration over the ground's, by EN 1998-1, 4.3.5, before its lower limit of 1.

    Args:
        height_ratio: z / H.
        period_ratio: Ta / T1. At 0 this is the rule for bearing walls of Italy's NTC 2018, 7.8.1.5.2.
    """
    return 3 * (1 + height_ratio) / (1 + (1 - period_ratio) ** 2) - 0.5


@dataclass(frozen=True)
class Rocking:
    """A cracked wall that rocks on its base, as the oscillator of the Circolare's C8.7.1.2.1.

    Attributes:
        acceleration_g: The spectral acceleration that starts it, a0.
        overturning_mm: The spectral displacement at which it no longer rights itself, d0.
    """

    acceleration_g: float
    overturning_mm: float

    @classmethod
    def of(cls, t: float, height: float, triangular: bool = False, top_share: float = 0.0) -> "Rocking":
        """Of a rectangle or a triangle, which tips at t/h or 1.5 t/h of g if nothing rests on it.

        `top_share` is the part of the whole weight that lies along its top edge. With any, d0 is that of a
        wall whose weight all lies there: a lower bound which, unlike the exact value, no height can raise.
        """
        # The mean of z/h and of its square, over the face and along the top edge.
        face, top = ((1 / 3, 1 / 6), (1 / 2, 1 / 3)) if triangular else ((1 / 2, 1 / 3), (1.0, 1.0))
        centroid = height * (face[0] + top_share * (top[0] - face[0]))
        radius_squared = height**2 * (face[1] + top_share * (top[1] - face[1]))
        tipping, mass_share = t / (2 * centroid), centroid**2 / radius_squared
        mean, mean_square = top if top_share > _NO_LOAD else face
        return cls(tipping / mass_share, t * mean_square / (2 * mean**2))

    def period_s(self, share: float, coefficient: float) -> float:
        """Equation C8.7.1.10 or 11, at this share of `overturning_mm`."""
        acceleration = (1 - share) * self.acceleration_g * GRAVITY
        return coefficient * math.pi * math.sqrt(share * self.overturning_mm / acceleration)


@dataclass(frozen=True)
class TopPiece:
    """A length of tie-beam that is loaded sideways.

    Attributes:
        length: In mm.
        weight: What moves with it, in N/mm.
        moment: Its plastic moment in plan, in N·mm.
        resistance: What the wall under it holds as a cantilever, in N/mm.
    """

    length: float
    weight: float
    moment: float
    resistance: float = 0.0


_DIVISIONS = 12  # of a piece: the places at which its hinges can form


def top_collapse_g(pieces: Sequence[TopPiece], supports: Sequence[float], fixed: tuple[bool, bool]) -> float:
    """The acceleration at which a tie-beam and the cantilevers under it form a mechanism.

    It is the greatest load that moments within the plastic ones can balance, found as a linear programme.

    Args:
        pieces: In order.
        supports: The most force, in N, that holds each end of a piece: one more than there are pieces. It is
            infinite at a cross wall.
        fixed: Whether the beam goes on past its first and its last end, so that a hinge must form there.

    Examples:
        >>> round(top_collapse_g([TopPiece(4000, 5.0, 5e6)], [math.inf] * 2, (True, True)), 3)
        1.0
    """
    from scipy import sparse  # slow to import, and most houses have no such beam
    from scipy.optimize import linprog

    def at_nodes(per_length: list[float]) -> np.ndarray:
        return np.convolve(np.repeat(per_length, _DIVISIONS) * lengths, [0.5, 0.5])

    # In kN and m, which keeps the programme well scaled.
    lengths = np.repeat([piece.length / 1e3 / _DIVISIONS for piece in pieces], _DIVISIONS)
    moments = np.repeat([piece.moment / 1e6 for piece in pieces], _DIVISIONS)
    moments = np.minimum([fixed[0] * moments[0], *moments], [*moments, fixed[1] * moments[-1]])
    holds = at_nodes([piece.resistance for piece in pieces])
    holds[::_DIVISIONS] += np.array(supports) / 1e3
    count = len(moments)
    difference = sparse.diags([-1.0, 1.0], [0, 1], shape=(count - 1, count))
    change_of_shear = difference.T @ sparse.diags(1 / lengths) @ difference
    loads = at_nodes([piece.weight for piece in pieces])[:, None]
    # The unknowns are each node's moment, each node's reaction, and the acceleration.
    balance = sparse.hstack([change_of_shear, sparse.eye(count), -loads])
    bounds = [(-limit, limit) for limit in (*moments, *holds)] + [(0, np.inf)]
    found = linprog([0.0] * (2 * count) + [-1.0], A_eq=balance, b_eq=np.zeros(count), bounds=bounds)
    # It is unbounded only if nothing has weight.
    return max(0.0, float(found.x[-1])) if found.success else math.inf
