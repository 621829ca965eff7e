"""An assessment's verdict in words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .cases import rounded_down, rounded_up
from .failure_modes import FAR_TAIL, GRAVITY, IN_PLANE, OUT_OF_PLANE, unmeasured_rival
from .limit_states import LIMIT_STATES, ULTIMATE

if TYPE_CHECKING:
    from .assessment import Assessment

METHOD_NAMES = {"n2": "N2 method (EN 1998-1 Annex B)", "asce41": "coefficient method (ASCE 41)"}


def scope(result: Assessment) -> str:
    """What was assessed."""
    if result.plane:
        return "one wall, along its own line only. This is no verdict on a building"
    names = list(dict.fromkeys(case.axis for case in result.case_list))
    along = "along ±x and ±y" if names == ["x", "y"] else f"both ways along {_and(names)}"
    kinds = {mode.kind for mode in result.modes}
    if OUT_OF_PLANE not in kinds:
        return f"the building {along}, with each wall loaded in its own plane"
    if IN_PLANE not in kinds:
        return "each wall out of its plane only. This is no verdict on a building"
    return f"the building {along}, with each wall loaded in its own plane and out of it"


def reason(result: Assessment) -> str:
    """Why the verdict is what it is."""
    case, count, mode = result.governing, len(result.case_list), result.modes[0]
    if mode.kind == GRAVITY:
        return f"the structure cannot carry its own weight: {mode.mechanism}"
    if mode.kind != IN_PLANE and result.limit_state in mode.capacities_g:
        return (
            f"{mode.kind} failure governs. {mode.place} reaches {LIMIT_STATES[result.limit_state].title} at "
            f"{rounded_down(mode.capacities_g[result.limit_state])} g, and the earthquake has "
            f"{result.earthquake.pga_g:g} g"
        )
    if case.status == "no_walls":
        return case.reason
    alike = sum(other.outcome == case.outcome for other in result.case_list)
    if case.status == "not_converged":
        return f"{alike} of {count} cases did not converge, so the capacity is not known"
    capacity = "capacity" if result.limit_state == ULTIMATE else f"{result.limit_state} capacity"
    if case.passes:
        return f"the target displacement is within the {capacity} in all {count} cases"
    cause = f". In {case.name}, {case.reason}" if case.overstress else ""
    return f"the target displacement exceeds the {capacity} in {alike} of {count} cases{cause}"


def chance(result: Assessment) -> str:
    """How likely the verdict is to hold for the real structure. It is empty if nothing can be said."""
    probability, band = result.probability_of_exceedance, result.capacity_pga_band_g
    if not result.capacity_pga_g:
        return ""
    rival = _unmeasured_rival(result)
    if probability is None or band is None:
        return f"the chance of failure is not known. {rival}" if rival else ""
    low, high = (rounded_down(pga, 2 if band[0] >= 0.1 else 3) for pga in band)
    what, state = "wall" if result.plane else "building", LIMIT_STATES[result.limit_state]
    figures = f"past {state.title} is {_in_percent(probability)}. Nine times in ten, its real capacity"
    if result.mode_list is None:  # as release 0.2 found it
        return (
            f"the chance that this earthquake takes the {what} {figures} would lie between {low} and {high} "
            "g. Both count only the model's error on tested walls: not that of the inputs, the earthquake or "
            "the method"
        )
    errors = ["the model's error on tested walls"]
    if result.facade_scatter:
        errors.append(
            "its scatter against the continuum model on façades (a comparison of models, not a test)"
        )
    if not state.elastic:
        errors.append("the method's scatter against dynamic analyses")
    return (
        f"the chance that in-plane failure in this earthquake takes the {what} {figures} in plane would lie "
        f"between {low} and {high} g. Both count {', and '.join(errors)}. They leave "
        "out the doubt in the inputs, and the differences between earthquakes of one spectrum"
    ) + (f". The whole chance is greater. {rival}" if rival else "")


def _unmeasured_rival(result: Assessment) -> str:
    """An unscored model has a caution of its own."""
    rival = unmeasured_rival(result.mode_list or [], result.limit_state)
    if not (rival and result.model_errors):
        return ""
    return (
        f"{rival.kind.capitalize()} failure ({rival.place}) comes at "
        f"{rounded_down(rival.capacities_g[result.limit_state])} g, and no test has measured its error"
    )


def _in_percent(probability: float) -> str:
    """The tested walls are too few to tell of the far tails."""
    if probability < FAR_TAIL:
        return "under 1 %"
    return "over 99 %" if probability > 1 - FAR_TAIL else f"about {100 * probability:.0f} %"


def state_shown(result: Assessment) -> str:
    """Which state the damage, the drifts and the members' demands are those of."""
    short, count = sum(not case.reaches_target for case in result.case_list), len(result.case_list)
    whose = "expected" if result.mode_list else "target"
    if not short:
        return f"the worst of the {count} cases, each at its {whose} displacement"
    curved = sum(bool(case.limits) for case in result.case_list)
    if not curved:
        return "none, as no case has a capacity curve"
    which = "cases that have a curve" if curved < count else "cases"
    where = "expected displacement" if result.mode_list else "target"
    text = f"the worst of the {curved} {which}, each at its {where}"
    if ended := short - (count - curved):
        text += (
            ", or at the end of its capacity curve if that comes first, as it does in "
            f"{'all' if ended == curved else ended} of them"
        )
    return f"{text}. The earthquake would do more than is shown"


def summary(result: Assessment) -> dict[str, str]:
    """The headline figures by label. A result of release 0.1 lacks the wall that was left out."""
    quake, settings, capacity = result.earthquake, result.inputs["analysis"], result.capacity_pga_g
    eccentricity = settings["eccentricity"]
    lines = {
        "Verdict": f"{result.verdict.upper()}: {result.reason}",
        "Demand / capacity": _pga_ratio(result),
        "Governing mode": _governing_mode(result),
        "Chance": chance(result),
        **{f"Exceeded {number}": text for number, text in enumerate(result.exceedances, 1)},
        **{f"Caution {number}": text for number, text in enumerate(result.cautions, 1)},
        "Wall left out": _left_out(result),
        "Limit state": _limit_state(result),
        "Scope": result.scope,
        "Failures checked": _and(result.inputs["analysis"].get("modes", [IN_PLANE])),
        "Axes": _axes(result),
        "Governing case": _governing(result),
        "Spectrum": quake.name,
        "PGA": f"{quake.pga_g:g} g: {quake.pga_meaning}",
        "PGA at capacity": "not known" if capacity is None else f"{rounded_down(capacity)} g",
        "Code compliance": "not judged here. `cm-opensees check` compares each wall with a design code",
        "Method": METHOD_NAMES[settings["method"]],
        "Eccentricity": f"±{100 * eccentricity:g} % of the floor's size" if eccentricity else "off",
        "P-Delta": "on" if settings["p_delta"] else "off",
        "State shown": result.state_shown,
        "Not checked": "; ".join(item.partition(":")[0].lower() for item in result.not_checked),
        "Warnings": _warnings(result),
    }
    return {label: text for label, text in lines.items() if text}


def _pga_ratio(result: Assessment) -> str:
    if not (result.pga_ratio and result.capacity_pga_g):
        return ""
    demand, capacity = result.earthquake.pga_g, rounded_down(result.capacity_pga_g)
    return f"{rounded_up(result.pga_ratio)} in ground acceleration: {demand:g} g over {capacity} g"


def _governing_mode(result: Assessment) -> str:
    mode = result.modes[0]
    return f"{mode.kind}, {mode.place}" + (f": {mode.mechanism}" if mode.mechanism else "")


def _left_out(result: Assessment) -> str:
    shares = result.wall_left_out_pct
    if not shares:
        return ""
    if not any(shares.values()):
        return "none"
    along = [f"{rounded_up(share, 0)} % along {axis}" for axis, share in shares.items()]
    return f"{_and(along)}, of the walls' plan area in all storeys"


def _limit_state(result: Assessment) -> str:
    state = LIMIT_STATES[result.limit_state]
    rule = state.rule_out_of_plane if result.governing_mode == OUT_OF_PLANE else state.rule
    if state.return_period_years is None:
        return rule
    return f"{state.title}, for the earthquake of {state.return_period_years} years: {rule}"


def _axes(result: Assessment) -> str:
    if result.plane:
        return ""
    angles = _and([f"{angle:g}°" for angle in result.axes_deg])
    given = result.inputs["analysis"].get("axes_given")
    whose = {None: "", True: ", as given", False: ", along and across the walls' main directions"}[given]
    return f"{angles} from the plan's x{whose}"


def _governing(result: Assessment) -> str:
    case = result.governing
    if not (case.finished and case.ratio):
        return case.name
    held = " (where q* reaches its limit)" if case.capacity.by_strength_ratio else ""
    return (
        f"{case.name}: target {case.target_displacement_mm:.2f} mm, capacity "
        f"{case.capacity_displacement_mm:.2f} mm{held}, ratio {rounded_up(case.ratio)}"
    )


def _warnings(result: Assessment) -> str:
    count = len(result.warnings)
    if not count or result.warning_list is None:
        return str(count or "none")
    unsafe = sum(warning.effect == "unsafe" for warning in result.ranked_warnings)
    if not unsafe:
        return f"{count}, the gravest first"
    first = "first" if unsafe == 1 else f"first {unsafe}"
    return f"{count}, the gravest first. By the {first}, the result may be on the unsafe side"


def _and(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))
