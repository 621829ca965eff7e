"""Mexico City's NTC for masonry (2017), for one wall."""

from ...equations.formula import MissingInput, interpolate
from ...structure import WallProperties
from ...structure.doubts import DoubtKind, Weight
from ..common.standard import MasonryCode, Provision
from ..common.wall_rules import cracking_area, joint_steel, overloaded, slenderness, two_branch_moment
from ..design_values import ASSUMED_FM_CV, is_tested, untested, variation

UNTESTED_STRESS = 0.2  # MPa
ACCIDENTAL_ECCENTRICITY = 1 / 24  # of t
# The least ρh fyh and the greatest fyh, in MPa. They are the 2023 edition's: the thesis gives neither.
LEAST_JOINT_STEEL = 0.3
GREATEST_JOINT_FY = 600.0
LEAST_VARIATION = 0.2  # recalled, and not confirmed in any source, so it only gives a warning

TOO_LITTLE_JOINT_STEEL = DoubtKind(
    "mexico-joint-steel-not-counted",
    Weight.UNCERTAIN,
    "the bed-joint reinforcement is below Mexico's least ρh fyh of {least:g} MPa, and is not counted",
)
SMALL_VARIATION = DoubtKind(
    "mexico-small-variation",
    Weight.UNSAFE,
    "Mexico's code may allow no coefficient of variation under {least:g}, which would lower its shear",
    "Check your edition, and if so give masonry.vm_cv = {least:g}",
)


def design_stress(w: WallProperties) -> float:
    """v'm = vm / (1 + 2.5 cv), in MPa (thesis, Tables 5.2 and 5.3)."""
    m = w.masonry
    return m.vmd or (m.vm / (1 + 2.5 * variation(m)) if is_tested(m) else UNTESTED_STRESS)


def design_fm(w: WallProperties) -> float:
    """f'm = fm / (1 + 2.5 cv), in MPa (thesis, Table 5.7)."""
    cv = w.masonry.fm_cv
    return w.fm / (1 + 2.5 * (ASSUMED_FM_CV if cv is None else cv))


def aspect_factor(w: WallProperties) -> float:
    """f, which falls from 1.5 at H/L = 0.2 to 1 at H/L = 1 (thesis, eq. 5.2)."""
    return interpolate(w.H / w.L, (0.2, 1), (1.5, 1))


def design_shear(w: WallProperties) -> float:
    """In N (thesis, eq. 5.2): the bed-joint steel's, and the masonry's unless the wall is in tension."""
    v = design_stress(w)
    masonry = 0.7 * aspect_factor(w) * min(0.5 * v + 0.3 * w.sigma, 1.5 * v) * w.A
    return _joint_steel_shear(w, masonry) + (masonry if w.sigma >= 0 else 0.0)


def _joint_steel_shear(w: WallProperties, masonry: float) -> float:
    """0.7 η ρh fyh A, in N. The thesis's limits on k1 and ηs amount to holding ρh fyh to 0.1 fan fm."""
    steel = joint_steel(w.masonry, w.t, GREATEST_JOINT_FY)
    if steel < LEAST_JOINT_STEEL:
        return 0.0
    if w.masonry.hollow and w.masonry.net_area_ratio is None:
        raise MissingInput("needs masonry.net_area_ratio, the hollow units' net over gross area")
    fm = design_fm(w)
    steel = min(steel, 0.1 * (w.masonry.net_area_ratio or 1.0) * fm)
    eta = joint_steel_efficiency(steel, masonry / w.A if w.sigma >= 0 else None, w.H / w.L, fm)
    return 0.7 * eta * steel * w.A


def joint_steel_efficiency(steel: float, masonry: float | None, aspect_ratio: float, fm: float) -> float:
    """η (thesis, eq. 5.2).

    Args:
        steel: The ρh fyh that counts, in MPa.
        masonry: The masonry's design shear over its section, in MPa. It is None for a wall in tension.
        aspect_ratio: H / L.
        fm: f'm in MPa.
    """
    k0 = interpolate(aspect_ratio, (1, 1.5), (1.3, 1))
    k1 = 1 - 0.45 * steel
    eta_s = interpolate(fm, (6, 9), (0.55, 0.75))
    return max(k1 * eta_s if masonry is None else masonry / (0.7 * steel) * (k0 * k1 - 1) + eta_s, 0.0)


def _thesis_cautions(w: WallProperties) -> list[str]:
    too_little = 0 < joint_steel(w.masonry, w.t, GREATEST_JOINT_FY) < LEAST_JOINT_STEEL
    return untested(w) + ([TOO_LITTLE_JOINT_STEEL(least=LEAST_JOINT_STEEL)] if too_little else [])


def _cautions(w: WallProperties) -> list[str]:
    m = w.masonry
    small = is_tested(m) and not m.vmd and variation(m) < LEAST_VARIATION
    return _thesis_cautions(w) + ([SMALL_VARIATION(least=LEAST_VARIATION)] if small else [])


def cracking_load(w: WallProperties) -> float:
    """In N (thesis, Table 6.3)."""
    return aspect_factor(w) * (0.5 * w.vm + 0.3 * w.sigma) * cracking_area(w)


def design_axial(w: WallProperties) -> float:
    """Under a central load, in N (thesis, eq. 5.28)."""
    FE = (1 - 2 * ACCIDENTAL_ECCENTRICITY) * (1 - (slenderness(w, 30) / 30) ** 2)
    return 0.6 * FE * (design_fm(w) * w.A + w.n * w.As * w.fy)


def design_moment(w: WallProperties) -> float:
    """In N·mm (thesis, eq. 5.22). The strength factor drops from 0.8 to 0.6, so the branches do not meet."""
    return two_branch_moment(w, design_axial(w), 0.8, 0.6, 0.3)


def drift_limit(w: WallProperties) -> float:
    """In % (thesis, section 6.2.2)."""
    return 0.4 if w.masonry.hollow else 0.5


MASONRY_CODE = MasonryCode(
    "mexico",
    "NTC-M 2017",
    order=1,
    stress=Provision(design_stress, "Tables 5.2 and 5.3"),
    shear=Provision(design_shear, "eq. 5.2", _cautions),
    shear_in_thesis=Provision(design_shear, "eq. 5.2", _thesis_cautions),
    cracking=cracking_load,
    moment=Provision(
        design_moment, "eq. 5.22", lambda w: overloaded(w, design_axial(w), "mexico"), "in compression"
    ),
    axial=Provision(design_axial, "eq. 5.28", scope="H/t up to 30"),
    drift_limits={"mexico": Provision(drift_limit, "section 6.2.2", scope="at peak strength")},
)
