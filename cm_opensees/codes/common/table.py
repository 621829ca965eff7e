"""A spectrum that the user gives as a table."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ...structure import InputError
from ...structure.doubts import DoubtKind, Weight
from .site_values import PGA, Given
from .spectrum import PLATEAU, Spectrum, TableShape, corner_period

STARTS_ON_PLATEAU = DoubtKind(
    "table-starts-on-plateau",
    Weight.NOTE,
    "the spectrum starts on its plateau, so pga is taken as that over {plateau:g}",
    "Read every PGA of this result in that sense",
)


def table_spectrum(
    periods_s: Sequence[float],
    accelerations_g: Sequence[float],
    pga: Given = None,
    *,
    name: str = "spectrum table",
) -> Spectrum:
    """The user's elastic spectrum at the site, as it stands or scaled so that it starts at `pga`.

    The corner period is max(Sa T) / max(Sa), which is the plateau's end in a code's shape.
    """
    periods, ordinates = tuple(map(float, periods_s)), tuple(map(float, accelerations_g))
    if len(periods) != len(ordinates) or len(periods) < 3:
        raise InputError(f"{name}: needs at least 3 periods, with one acceleration for each")
    if not all(0 < value < math.inf for value in ordinates):
        raise InputError(f"{name}: every acceleration must be positive and finite")
    if not all(0 <= before < after < math.inf for before, after in pairwise(periods)):
        raise InputError(f"{name}: the periods must be finite and rise from row to row")
    if periods[0] > 0.05:
        raise InputError(f"{name}: starts at {periods[0]:g} s. Add the ground acceleration, at period 0")
    ground, peak = ordinates[0], max(ordinates)
    meaning, warnings = "the table's first acceleration, at the site", []
    if ground > 0.9 * peak:
        ground, meaning = peak / PLATEAU, f"the table's plateau over {PLATEAU:g}, at the site"
        warnings.append(STARTS_ON_PLATEAU(plateau=PLATEAU))
    if pga is None and not PGA.least <= ground <= PGA.most:
        raise InputError(f"{name}: its ground acceleration is {ground:g} g. Are the accelerations in g?")
    if ordinates[-1] > 0.8 * peak:
        raise InputError(
            f"{name}: ends at {periods[-1]:g} s before it has fallen from its peak, so its corner "
            "period is unknown. Add rows for longer periods"
        )
    return Spectrum(
        name=name,
        pga_g=ground if pga is None else PGA.read(pga),
        pga_meaning=meaning,
        corner_period_s=corner_period(periods, ordinates),
        site_class="D",
        shape=TableShape(periods, tuple(value / ground for value in ordinates)),
        warnings=tuple(warnings),
    )
