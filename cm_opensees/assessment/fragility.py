"""From dynamic analyses to fragility curves: what each run shows of a damage state, and the doubts."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..builders.known_errors import KnownError
from ..equations.fragility import Capacity, NoFit, fit, model_beta
from ..results.fragility_curves import DamageState, FragilityCurve, Run
from ..structure.doubts import Doubt, Weight

RunsByRecord = Sequence[Sequence[Run]]
FEW_RECORDS = 10
NARROW = 1.4  # the greatest ratio of two scales between which a capacity is interpolated
LARGE_SCALE = 5.0  # a record that is scaled by more may no longer look like an earthquake of that size
CROSSING = 0.01  # the most by which a worse state may be likelier than a lighter one, without a warning
EQUAL_ENERGY = 0.5  # the power of the ultimate drift to which a stiff oscillator's capacity roughly grows
_SHORTER = 0.7  # the share of the ultimate drift at which that power is measured


class Bracket(NamedTuple):
    """The weakest run of a record that reached a state, and the strongest below it that did not."""

    short: Run | None
    reaching: Run | None

    @property
    def both_stood(self) -> bool:
        """Whether the drifts of both are known to the record's end."""
        return all(run is not None and run.status == "completed" for run in self)

    @property
    def is_narrow(self) -> bool:
        """Whether a straight line may join them. Over a wider gap it would give too low a capacity."""
        return bool(self.short and self.reaching and self.reaching.scale <= NARROW * self.short.scale)


def bracket(runs: Sequence[Run], state: DamageState) -> Bracket:
    """Where one record first reaches a state. A stronger run that falls short again does not undo that."""
    short = None
    for run in sorted(runs, key=lambda run: run.scale):
        reached = state.reached_by(run)
        if reached:
            return Bracket(short, run)
        if reached is not None:
            short = run
    return Bracket(short, None)


def capacities(by_record: RunsByRecord, state: DamageState, method: str) -> list[Capacity]:
    """What the runs show: a capacity for each record of an "ida", or a bound for each run of "stripes"."""
    if method == "ida":
        return [_capacity(record, runs, state) for record, runs in enumerate(by_record)]
    return [_capacity(record, [run], state) for record, runs in enumerate(by_record) for run in runs]


def _capacity(record: int, runs: Sequence[Run], state: DamageState) -> Capacity:
    """Between two close runs that stood, the drift is taken as a power of the intensity."""
    short, reaching = found = bracket(runs, state)
    if short and reaching and found.both_stood and found.is_narrow and state.demand(short):
        share = math.log(1 / state.demand(short)) / math.log(state.demand(reaching) / state.demand(short))
        intensity = short.intensity_g * (reaching.intensity_g / short.intensity_g) ** share
        return Capacity(record, intensity, intensity)
    return Capacity(
        record, short.intensity_g if short else 0.0, reaching.intensity_g if reaching else math.inf
    )


def fit_curve(by_record: RunsByRecord, state: DamageState, method: str) -> FragilityCurve:
    """A state's curve from record to record, or the reason why the runs give none.

    Examples:
        >>> stood = [[Run(name, 1.0, 0.3, "completed", [0.1])] for name in "abc"]
        >>> fit_curve(stood, DamageState("peak", [0.4]), "ida").no_curve
        'no record reached it'
    """
    known = capacities(by_record, state, method)
    reaching = len({capacity.record for capacity in known if capacity.at_most < math.inf})
    try:
        found = fit(known)
    except NoFit as reason:
        return FragilityCurve(state=state, records_reaching=reaching, no_curve=str(reason))
    return FragilityCurve(
        state=state,
        records_reaching=reaching,
        median_g=found.median,
        beta=found.beta,
        median_interval_g=found.median_interval,
        beta_interval=found.beta_interval,
    )


def fit_curves(
    by_record: RunsByRecord, states: Sequence[DamageState], method: str, error: KnownError | None
) -> dict[str, FragilityCurve]:
    """Each state's curve by its name, with the scatter that the model's `error` on tested walls adds."""
    curves = {state.name: fit_curve(by_record, state, method) for state in states}
    if error is None:
        return curves
    past_peak = _drift_exponent(by_record, curves["ultimate"], method)
    for name, curve in curves.items():
        exponent = past_peak if name in ("ultimate", "collapse") else 0.0
        beta = model_beta(error.strength_scatter, error.ultimate_drift_scatter, error.correlation, exponent)
        curves[name] = replace(curve, beta_model=beta if curve.median_g else None)
    return curves


def _drift_exponent(by_record: RunsByRecord, ultimate: FragilityCurve, method: str) -> float:
    """The power of the ultimate drift to which the median capacity grows, as these runs show it."""
    drifts = [drift and _SHORTER * drift for drift in ultimate.state.drifts_pct]
    shorter = fit_curve(by_record, replace(ultimate.state, drifts_pct=drifts), method)
    if not (shorter.median_g and ultimate.median_g):
        return EQUAL_ENERGY
    return min(max(math.log(shorter.median_g / ultimate.median_g) / math.log(_SHORTER), 0.0), 1.0)


def doubts_of_curves(by_record: RunsByRecord, curves: dict[str, FragilityCurve], method: str) -> list[str]:
    """What a reader must know beside the curves."""
    runs = [run for own in by_record for run in own]
    fitted = [curve for curve in curves.values() if curve.median_g]
    found = [*_unfinished(by_record, fitted, method), *_extrapolated(runs, fitted), *_crossing(fitted)]
    remedy = "Add records, or runs for each" if method == "ida" else "Add records, or levels around it"
    for curve in curves.values():
        if curve.no_curve:
            found.append(Doubt(f"{curve.title} has no curve: {curve.no_curve}", Weight.UNCERTAIN, remedy))
    if fitted and len(by_record) < FEW_RECORDS:
        text = f"there are only {len(by_record)} records, so β is poorly known, and tends to be too small"
        found.append(Doubt(text, Weight.UNCERTAIN, "Use 20 or more"))
    if fitted:
        worst = fitted[-1]
        scale = statistics.median(
            (worst.median_g or 0) * own[0].scale / own[0].intensity_g for own in by_record
        )
        if scale > LARGE_SCALE:
            text = (
                f"the records are scaled by about {scale:.0f} to reach {worst.title.lower()}, and real "
                "earthquakes of that intensity may have other spectra and durations"
            )
            found.append(Doubt(text, Weight.UNCERTAIN, "Choose records that suit the site at that intensity"))
    return found


def _unfinished(by_record: RunsByRecord, fitted: Sequence[FragilityCurve], method: str) -> Iterator[str]:
    """Runs are likeliest to fail near collapse, so leaving them out may raise a median: by how much?"""
    unfinished = [run for own in by_record for run in own if not run.finished]
    if not unfinished:
        return
    counts = Counter(run.status.replace("_", " ") for run in unfinished)
    text = (
        f"{len(unfinished)} of {sum(map(len, by_record))} runs did not finish "
        f"({', '.join(f'{status}: {count}' for status, count in counts.items())}). They count neither as "
        "collapse nor as survival, but only for the states that they had already reached"
    )
    if reason := next((run.message for run in unfinished if run.message), ""):
        text += f". The first ended with: {reason.rstrip('.')}"
    fallen = [[run if run.finished else replace(run, status="collapsed") for run in own] for own in by_record]
    if fitted and (lowest := fit_curve(fallen, fitted[-1].state, method).median_g):
        text += (
            f". Had they all collapsed, the median of {fitted[-1].title.lower()} would be {lowest:.2f} g, "
            f"against {fitted[-1].median_g:.2f} g"
        )
    yield Doubt(text, Weight.UNSAFE)


def _extrapolated(runs: Sequence[Run], fitted: Sequence[FragilityCurve]) -> Iterator[str]:
    intensities = [run.intensity_g for run in runs if run.finished]
    for curve in fitted:
        if not min(intensities) <= (curve.median_g or 0) <= max(intensities):
            text = (
                f"the median of {curve.title.lower()} lies outside the intensities that were run, "
                f"{min(intensities):.2f} to {max(intensities):.2f} g"
            )
            yield Doubt(text, Weight.UNCERTAIN, "Add runs around it")


def _crossing(fitted: Sequence[FragilityCurve]) -> Iterator[str]:
    """Each curve has its own β, so two may cross. A risk model would then find a negative share."""
    for lighter, worse in pairwise(fitted):
        intensities = [(lighter.median_g or 0) * math.exp(step / 20) for step in range(-60, 61)]
        excess = max((worse.probability(x) or 0) - (lighter.probability(x) or 0) for x in intensities)
        if excess > CROSSING:
            text = (
                f"the curve of {worse.title.lower()} crosses that of {lighter.title.lower()}, and is up to "
                f"{excess:.2f} above it"
            )
            yield Doubt(text, Weight.UNCERTAIN, "Where they cross, take the higher for both")
