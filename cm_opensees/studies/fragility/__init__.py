"""Fragility curves from many dynamic analyses: which runs to make."""

from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from ...analysis.api import Model, context_of
from ...analysis.dynamics import GivenLoops, loops_of
from ...analysis.preparation import for_shaking, frame_of, keeping_frame, require_standing
from ...analysis.time_history.rules import Settings, checked_collapse_drift
from ...assessment import scope
from ...assessment.damage_states import damage_states, doubts_of_states
from ...assessment.fragility import doubts_of_curves, fit_curves
from ...assessment.ranking import ranked
from ...builders import DEFAULT_MODEL, builder_for
from ...frame.hysteresis import Hysteresis
from ...layout import Layout, lay_out
from ...results.fragility import FragilityResult
from ...results.fragility_curves import FINISHED
from ...results.versions import versions
from ...structure import InputError, Structure, require_structure
from ...structure.errors import require_choice
from ...structure.units import RATIO, number
from ..workers.batch import DEFAULT_TIME_LIMIT_S, Batch, Progress
from ..workers.checkpoint import open_checkpoint
from ..workers.executors import Place
from .campaign import Campaign, StudyIdentity
from .doubts import (
    doubts_of_model,
    doubts_of_older_springs,
    doubts_of_reduction,
    doubts_of_releases,
    not_checked,
)
from .motions import Measure, Records, fingerprint, motions_of, record_set
from .schedule import Schedule
from .subject import Shaking, full_subject, reduced_subject, shake


def fragility(
    structure: Structure,
    records: Records,
    model: Model = DEFAULT_MODEL,
    *,
    intensity: str = "pga",
    period: float | None = None,
    method: str | None = None,
    levels: Iterable[float] | str | None = None,
    runs_per_record: int | None = None,
    reduced: bool = True,
    direction: str | None = None,
    damping_pct: float = Settings.damping_pct,
    collapse_drift_pct: float = Settings.collapse_drift_pct,
    loops: GivenLoops = None,
    units: str | None = None,
    dt: float | None = None,
    out: str | Path | None = None,
    workers: int | None = None,
    executor: Executor | None = None,
    scheduler: str | None = None,
    time_limit_s: float = DEFAULT_TIME_LIMIT_S,
    retry_failed: bool = False,
    progress: bool | Progress | None = None,
) -> FragilityResult:
    """Shake a structure with each record at several scales, and fit a curve to each damage state.

    Args:
        structure: A building, or a wall, which is shaken along its line.
        records: A folder, "p695", or a list of records or of what `load_record` reads.
        model: A nonlinear model's name, or a builder. By default "vdsm-calibrated".
        intensity: "pga", "sa" or "avg-sa": the geometric mean over the components that are applied.
        period: That of Sa, or about which it is averaged, in s. By default the structure's first.
        method: "ida", by hunt and fill, or "stripes". The default is "ida", unless there are `levels`.
        levels: The intensities of the stripes, in g. By default they follow from the structure's strength.
        runs_per_record: The most runs of one record, or the number of default stripes. The default is 12.
        reduced: Whether to shake the reduced model. The full one takes far longer.
        direction: "both", the default for a building, applies each pair at once. "x" or "y" applies each
            component by itself.
        damping_pct: Viscous damping in every mode, in % of critical.
        collapse_drift_pct: A storey has collapsed at this drift, if one of its members has lost its strength.
        loops: The loop constants, if not the default ones.
        units: The unit of the records' files that name none.
        dt: The time step of those that have none, in s.
        out: A folder for the checkpoint. The same call resumes from it.
        workers: The number of worker processes. The default is every core.
        executor: A `concurrent.futures` executor or a Dask client, in place of `workers`.
        scheduler: The address of a Dask scheduler, in place of `workers`.
        time_limit_s: For each run, in seconds.
        retry_failed: Whether to repeat the runs in `out` that crashed, timed out or met an error.
        progress: Turns the bar on or off, or is called with the runs done, their total and how many did not
            finish. By default a terminal and a notebook get the bar.

    Returns:
        The curves of first cracking, peak strength, 20 % strength loss and collapse, and every run. A state
        that the runs do not determine has no curve, and says why.

    Raises:
        InputError: If an argument or the records are not valid, the structure has no strength along some
            axis, or `out` holds another study.
        EngineError: OpenSees cannot be loaded, or the executor failed. The runs that had ended are kept.

    Examples:
        >>> import cm_opensees as cm
        >>> pulses = [cm.load_record([0, 1, -1, 0], units="g", dt=dt) for dt in (0.03, 0.05, 0.08)]
        >>> result = cm.fragility(cm.specimen("S3"), pulses, "wcm", levels=[0.01, 0.02], workers=1)
        >>> result.runs, result.curves["collapse"].no_curve
        (6, 'no record reached it')
    """
    require_structure(structure)
    builder, layout, place = builder_for(model), lay_out(structure), Place(workers, executor, scheduler)
    scope.require_mass(structure, layout)
    if not builder.nonlinear:
        raise InputError(f"model: {builder.name} is elastic, and is never damaged. Use {DEFAULT_MODEL}")
    builder = for_shaking(builder, structure)
    measure, schedule = Measure.of(intensity, period), Schedule.of(method, levels, runs_per_record)
    time_limit, constants = number("time_limit_s", time_limit_s, RATIO, 0.001, 1e7), loops_of(loops)
    shaking = Shaking(
        direction=_direction(direction, layout),
        damping_pct=number("damping_pct", damping_pct, RATIO, 0, 30),
        hysteresis=Hysteresis(**constants.model_dump()),
        collapse_drift_pct=checked_collapse_drift(collapse_drift_pct),
    )
    found = record_set(records, units, dt)
    motions, notes = motions_of(found, both=shaking.direction == "both")

    # All that a run depends on. A hunt chooses its scales whatever the measure and the number of runs.
    settings: dict[str, Any] = {"method": schedule.method, "reduced": bool(reduced)}
    settings |= {"direction": shaking.direction, "damping_pct": shaking.damping_pct}
    settings |= {"loops": constants.model_dump()}
    # A stored study that names no collapse drift had the default one.
    if shaking.collapse_drift_pct != Settings.collapse_drift_pct:
        settings["collapse_drift_pct"] = shaking.collapse_drift_pct
    description = settings | {
        "structure": {key: value for key, value in structure.given().items() if key != "name"},
        "model": {"class": type(builder).__name__, "options": builder.given()},
        "records": [fingerprint(motion) for motion in motions],
        "stripes": None if schedule.method == "ida" else vars(measure) | vars(schedule),
    }
    builder = keeping_frame(builder, structure)
    require_standing(frame_of(builder, structure))
    folder = None if out is None else Path(out)
    with open_checkpoint(folder, StudyIdentity("fragility", description), ["result.json"]) as checkpoint:
        subject = (reduced_subject if reduced else full_subject)(structure, layout, builder, shaking, workers)
        states, measure = damage_states(subject.pushes), measure.at(subject.periods_s[0])
        intensities = [measure.of_motion(motion) for motion in motions]
        plan = schedule.plan(subject, states, motions, intensities)
        batch = Batch(shake, subject.model, FINISHED, time_limit)
        campaign = Campaign(batch, motions, intensities, plan, schedule.rounds)
        by_record = campaign.run(checkpoint, place, retry_failed, progress)
        notes += doubts_of_releases(checkpoint) + (doubts_of_older_springs(checkpoint) if reduced else [])

    traits = builder.traits().applied_to(structure)
    curves = fit_curves(by_record, states, schedule.method, traits.known_error)
    doubts = [
        *doubts_of_curves(by_record, curves, schedule.method),
        *doubts_of_model(builder, layout, shaking),
        *doubts_of_reduction(curves.values() if reduced else []),
        *doubts_of_states(subject.pushes),
    ]
    context = context_of(structure, builder, settings | {"collapse_drift_pct": shaking.collapse_drift_pct})
    context["defaults"] |= {f"loops.{name}": value for name, value in constants.defaults().items()}
    return FragilityResult(
        **context,
        warnings=[warning.sentence for warning in ranked([*doubts, *subject.warnings, *notes])],
        method=schedule.method,
        intensity_measure=measure.label,
        intensity_periods_s=measure.periods_s,
        record_set=found.name,
        periods_s=subject.periods_s,
        axes=list(subject.pushes),
        curves=curves,
        run_list=[run for runs in by_record for run in sorted(runs, key=lambda run: run.scale)],
        model_errors=traits.errors,
        facade_scatter=traits.facade_scatter,
        not_checked=not_checked(builder, layout, subject),
        versions=versions(),
    )


def _direction(given: str | None, layout: Layout) -> str:
    if not layout.plane:
        return require_choice("direction", str(given or "both").lower(), ("both", "x", "y"))
    cos, sin = layout.plane_axis
    own = "y" if abs(sin) > abs(cos) else "x"
    if given is not None and str(given).lower() != own:
        raise InputError(f"direction: the walls lie on one line, and are shaken along {own}. Leave it out")
    return own
