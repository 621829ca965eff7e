"""Hunt and fill: the next scale of one record, from its runs so far.

The hunt raises the scale until the structure collapses. The fill then halves, each time, the widest gap in
which a damage state is first reached. No choice depends on how many runs are allowed, so a study can go on.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...assessment.fragility import bracket
from ...results.fragility_curves import DamageState, Run

LEAST_STEP, GREATEST_STEP = 1.3, 2.2  # of the hunt, as factors on the scale
FAR_DRIFT_PCT = 2.5  # the hunt's steps shorten as the drift nears this
IMPATIENCE = 1.15  # and they are at least this to the power of the number of runs
FINE_ENOUGH = 0.02  # in the logarithm of the scale
INTERPOLATED = 0.4  # the weight of a gap between runs that stood, in which the state is interpolated


class Gap(NamedTuple):
    """How much doubt a gap leaves, in the logarithm of the scale, and the scale that would lessen it."""

    doubt: float
    scale: float


def next_scale(runs: Sequence[Run], states: Sequence[DamageState], first: float, most: float) -> float | None:
    """The scale of a record's next run.

    Args:
        runs: Its runs so far.
        states: Those to be found. The hunt ends at the last.
        first: The scale to begin with.
        most: The greatest that is allowed.

    Returns:
        The factor on the record, or None if no further run would tell more.

    Examples:
        >>> runs = [Run("a", 1.0, 0.3, "completed", [0.5]), Run("a", 4.0, 1.2, "collapsed", [2.5])]
        >>> next_scale(runs, [DamageState("collapse", [None])], first=1.0, most=20.0)
        2.0
    """
    if not runs:
        return min(first, most)
    strongest = max(runs, key=lambda run: run.scale)
    if not any(map(states[-1].reached_by, runs)) and strongest.scale < most:
        return min(strongest.scale * _step(strongest, len(runs)), most)
    widest = max((gap for state in states for gap in _gaps(runs, state)), default=None)
    return widest.scale if widest and widest.doubt > FINE_ENOUGH else None


def _step(strongest: Run, count: int) -> float:
    """Near collapse, a stiff structure's drift grows about as the fourth power of the scale.

    A ductile one's grows far slower, so the steps also lengthen with the `count` of the runs so far.
    """
    drift_pct = strongest.peak_drift_pct if strongest.finished else None
    by_drift = (FAR_DRIFT_PCT / drift_pct) ** 0.25 if drift_pct else LEAST_STEP
    return min(max(by_drift, LEAST_STEP, IMPATIENCE**count), GREATEST_STEP)


def _gaps(runs: Sequence[Run], state: DamageState) -> list[Gap]:
    """Those in which a state may first be reached. Runs that did not finish divide them, so none repeats."""
    short, reaching = found = bracket(runs, state)
    if reaching is None:
        return []
    if short is None:
        weakest = min(runs, key=lambda run: run.scale)
        # If the structure were elastic, this would fall just short.
        excess = state.demand(weakest) if weakest.status == "completed" else GREATEST_STEP
        return [Gap(math.inf, weakest.scale / min(1.15 * excess, GREATEST_STEP**2))]
    tried = sorted(run.scale for run in runs if short.scale <= run.scale <= reaching.scale)
    weight = INTERPOLATED if found.both_stood and found.is_narrow else 1.0
    return [Gap(weight * math.log(high / low), math.sqrt(low * high)) for low, high in pairwise(tried)]
