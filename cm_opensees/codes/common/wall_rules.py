"""The forms of rule that several masonry codes share. Forces are in N, lengths in mm and stresses in MPa."""

import math

from ...equations.confinement import inner_columns
from ...equations.formula import NotApplicable
from ...structure import Masonry, WallProperties
from ...structure.doubts import DoubtKind, Weight

OVERLOADED = DoubtKind(
    "over-axial-capacity",
    Weight.UNCERTAIN,
    "the gravity load exceeds the design axial capacity by the {code} code, which leaves no moment",
)


def joint_steel(m: Masonry, t: float, greatest_fy: float = math.inf) -> float:
    """ρh fyh of the bed-joint reinforcement in a wall of thickness `t`, in MPa."""
    if not (m.joint_bars and m.joint_spacing and m.joint_fy):
        return 0.0
    return m.joint_bars.area / (m.joint_spacing * t) * min(m.joint_fy, greatest_fy)


def cracking_area(w: WallProperties) -> float:
    """The section without its inner tie-columns, in mm² (thesis, Table 6.3)."""
    return w.A - inner_columns(w) * w.Ac


def slenderness(w: WallProperties, limit: float) -> float:
    """H / t, with the overall height as the effective height. Past `limit` there is no axial capacity."""
    if w.H / w.t > limit:
        raise NotApplicable(f"the wall is too slender for the code's axial capacity: H/t is over {limit:g}")
    return w.H / w.t


def two_branch_moment(w: WallProperties, PD: float, low: float, high: float, q: float) -> float:
    """A moment in N·mm that rises with P up to PD / 3, and then falls to zero at PD (thesis, Table 5.5).

    P is the gravity load with no load factor. Only the bars of the end tie-columns count.

    Args:
        w: The wall.
        PD: The design axial capacity, in N.
        low: The factor on the couple of the bars, in the first branch.
        high: That factor in the second branch.
        q: The factor on the moment of the axial load.
    """
    if w.P < 0:
        raise NotApplicable("the code's moment is given for walls in compression")
    couple, d = w.As * w.fy * (w.L - w.b), w.L - w.b / 2
    if w.P >= PD:
        return 0.0
    if w.P <= PD / 3:
        return low * couple + q * w.P * d
    return (1.5 * high * couple + q / 2 * PD * d) * (1 - w.P / PD)


def overloaded(w: WallProperties, PD: float, code: str) -> list[str]:
    """The warning for a gravity load that reaches the design axial capacity PD, in N."""
    return [OVERLOADED(code=code)] if w.P >= PD else []
