"""Colombia's NSR-10, chapter D.10, for one wall."""

import math

from ...structure import WallProperties
from ...structure.doubts import DoubtKind, Weight
from ..common.standard import MasonryCode, Provision
from ..common.wall_rules import cracking_area
from ..design_values import ASSUMED_NET_AREA_RATIO, net_area_ratio

STRENGTH_FACTOR = 0.5  # D.10.7.2
THESIS_STRENGTH_FACTOR = 0.6
DESIGN_OVER_MEAN_FM = 0.75  # as in the thesis

NET_AREA_ASSUMED = DoubtKind(
    "colombia-net-area-assumed",
    Weight.UNCERTAIN,
    "Colombia's code counts hollow units' net area, taken as {ratio:g} of the gross",
    "Give masonry.net_area_ratio",
)


def _shear_stress(w: WallProperties, axial_stress: float) -> float:
    """√f'm / 12 + σ / 3, up to √f'm / 6, in MPa (eq. D.10.7-18)."""
    root = math.sqrt(DESIGN_OVER_MEAN_FM * w.fm)
    return max(min(root / 12 + axial_stress / 3, root / 6), 0.0)


def design_shear(w: WallProperties) -> float:
    """In N (eq. D.10.7-18). The effective area is the net area of the units and that of the tie-columns."""
    effective_area = net_area_ratio(w.masonry) * w.Aw + w.n * w.b * w.t
    shear_area = effective_area * w.Lc / w.L
    return STRENGTH_FACTOR * _shear_stress(w, w.P / effective_area) * shear_area


def _as_in_thesis(w: WallProperties) -> float:
    """In N (thesis, eq. 5.6), which has another strength factor and the gross area of the masonry."""
    return THESIS_STRENGTH_FACTOR * _shear_stress(w, w.sigma) * w.Aw


def _cautions(w: WallProperties) -> list[str]:
    assumed = w.masonry.hollow and not w.masonry.net_area_ratio
    return [NET_AREA_ASSUMED(ratio=ASSUMED_NET_AREA_RATIO)] if assumed else []


def cracking_load(w: WallProperties) -> float:
    """In N (thesis, Table 6.3)."""
    return (0.08 * math.sqrt(w.fm) + 0.3 * w.sigma) * cracking_area(w)


MASONRY_CODE = MasonryCode(
    "colombia",
    "NSR-10",
    order=5,
    shear=Provision(design_shear, "D.10.7.7", _cautions, from_thesis=False),
    shear_in_thesis=Provision(_as_in_thesis, "eq. 5.6"),
    cracking=cracking_load,
)
