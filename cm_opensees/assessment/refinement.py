"""Keeping a capacity from depending on where a pushover's steps fell."""

from collections.abc import Mapping
from contextlib import suppress

from ..results.curve import Curve
from ..results.limit_states import CODE_LIMIT_STATES, LIMIT_STATES
from ..results.pushover import PushoverResult
from ..structure import InputError
from .limit_states import capacity_at
from .options import Criteria
from .verdict import demand_on

STEPS_TO_THE_PEAK = 100  # of a curve that is pushed again
DECIDING = 1.02  # a case within this of the least capacity may turn out to be the least
_STEEP = 2.0  # a falling slope, in peaks over the curve's length
_DROP = 0.05  # of the peak, lost steeply in the last step
_LONG = 0.012  # a step, over the curve's length
_SHORTEST_MM = 0.005


def shorter_steps(runs: Mapping[str, PushoverResult], criteria: Criteria) -> dict[str, float]:
    """By case, the step in mm in which to push again each building's case that may decide a capacity.

    So is any case in which bars ruptured on the way, since a long step can land on a false equilibrium in
    which they have. It is for a model whose tie-columns yield in tension. A plane wall's steps are short.
    """
    demands = {}
    for case, run in runs.items():
        if run.status == "strength_loss" and not run.geometry.plane:
            with suppress(InputError):  # it has no capacity curve, as its verdict will say
                demands[case] = demand_on(run, criteria.site.spectrum, criteria.method)
    deciding = set()
    for name, state in LIMIT_STATES.items():
        if name == criteria.limit_state or (name in CODE_LIMIT_STATES and not state.elastic):
            pgas = {case: capacity_at(state, demand).pga_g for case, demand in demands.items()}
            deciding |= {case for case, pga in pgas.items() if pga <= DECIDING * min(pgas.values())}
    steps = {}
    for case, demand in demands.items():
        if "ruptured" in _states_before_the_end(runs[case]) or (
            case in deciding and ends_in_doubt(runs[case])
        ):
            # The peak is found alike by any steps, which the end is not. Half the end bounds their number.
            length = max(demand.curve.peak.displacement_mm, demand.curve.furthest_mm / 2)
            steps[case] = max(length / STEPS_TO_THE_PEAK, _SHORTEST_MM)
    return steps


def ends_in_doubt(run: PushoverResult) -> bool:
    """Whether a run's strength drops at a point that shorter steps could move.

    The point is known only to the length of that step. And once bars have yielded, a step that overshoots
    stretches them for good, which can bring the drop on early.
    """
    curve = Curve(run.displacement_mm, run.base_shear_kN)
    before, last = curve.points[-2:]
    lost = (before.base_shear_kN - last.base_shear_kN) / curve.peak_kN
    step = (last.displacement_mm - before.displacement_mm) / curve.furthest_mm
    drops = lost > max(_STEEP * step, _DROP)
    return drops and (step > _LONG or "yielded" in _states_before_the_end(run))


def _states_before_the_end(run: PushoverResult) -> set[str]:
    """Those that any member reached before the last step, in whose collapse anything may break."""
    events = zip(run.event_data["state"], run.event_data["displacement_mm"], strict=True)
    return {state for state, displacement in events if displacement <= run.displacement_mm[-2]}
