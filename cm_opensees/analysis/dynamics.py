"""Cycling and shaking as one call each: a structure goes in, and a result comes out."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..builders import DEFAULT_MODEL, Builder, builder_for
from ..frame import Frame
from ..frame.hysteresis import Hysteresis
from ..io.output import write_text
from ..records import load_record
from ..records.record import Record
from ..results.base import Context
from ..results.cyclic import CyclicResult
from ..results.history import TimeHistoryResult
from ..specimens import experiment_on
from ..structure import InputError, Structure, Wall, require_structure
from ..structure.errors import require_choice
from ..structure.loops import Loops
from ..structure.units import RATIO, number
from . import api, loads
from .cyclic import protocols
from .cyclic.run import Protocol, run_cyclic
from .preparation import for_shaking, keeping_frame, require_standing
from .reduced import reduce
from .reduced.history import reduced_history
from .time_history import ground as grounds
from .time_history import run as history
from .time_history.replay import Replay
from .time_history.rules import Settings, checked_collapse_drift

RecordSource = Record | str | os.PathLike[str] | Sequence[str | os.PathLike[str]]
GivenLoops = Loops | Mapping[str, float] | None
MOST_CYCLES = 1000
MOST_PGA_G = 20.0


def loops_of(loops: GivenLoops) -> Loops:
    """The constants that were given, or the default ones."""
    if loops is None or isinstance(loops, Mapping):
        return Loops(**(loops or {}))
    if not isinstance(loops, Loops):
        raise InputError(
            f"loops: expected the constants, like cm.Loops(friction=0.1), not {str(loops)[:60]!r}"
        )
    return loops


def _builder(structure: Structure, model: api.Model) -> Builder:
    """One that keeps the frame to be cycled or shaken."""
    builder = builder_for(model)
    if not builder.nonlinear:
        raise InputError(
            f"model: {builder.name} is elastic, and has no loops. Use a nonlinear one, like vdsm"
        )
    require_structure(structure)
    return keeping_frame(for_shaking(builder, structure), structure)


def _prepare(structure: Structure, builder: Builder, loops: Loops, **analysis: Any) -> tuple[Frame, Context]:
    frame, context = api._prepare(structure, builder, **analysis, loops=loops.model_dump())
    require_standing(frame)
    context["defaults"] |= {f"loops.{name}": value for name, value in loops.defaults().items()}
    return frame, context


def _drifts(structure: Structure, given: Iterable[float | str] | float | None) -> list[float]:
    if given is None:
        if experiment_on(structure) and structure.name in protocols.TESTED_DRIFTS_PCT:
            return list(protocols.TESTED_DRIFTS_PCT[structure.name])
        return protocols.usual_drifts_pct(1 if isinstance(structure, Wall) else len(structure.storey_heights))
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not listed:
        raise InputError("drifts_pct: give at least one drift in %, like 0.1, 0.2, 0.5")
    return [number("drifts_pct", drift, RATIO, 0.001, 20) for drift in listed]


def cyclic(
    structure: Structure,
    model: api.Model = "vdsm",
    direction: str = "x",
    *,
    drifts_pct: Iterable[float | str] | None = None,
    cycles: int = protocols.CYCLES,
    pattern: str = "triangular",
    p_delta: bool = False,
    loops: GivenLoops = None,
    progress: Callable[[int, int], None] | None = None,
    verbose: bool = False,
) -> CyclicResult:
    """Apply gravity, then push and pull the roof slowly through each drift in turn.

    Args:
        structure: A wall or a building.
        model: A nonlinear model's name, or a builder.
        direction: Of the first push: "x", "-x", "y" or "-y" of the plan.
        drifts_pct: The roof's drifts, in % of a wall's masonry or of a building's height. By default S1, S2
            and S3 go through their tests', and others from 0.1 to 1.75 % over their number of storeys.
        cycles: How many at each drift.
        pattern: Of the loads over the height: "triangular", "uniform" or "first-mode".
        p_delta: Whether gravity acts on the displaced floors.
        loops: The loop constants, if not the default ones.
        progress: Called after each cycle with the number done and the number in all.
        verbose: Show OpenSees's messages.

    Returns:
        The loops, and each cycle's energy and damping. If a step did not converge, `status` says so.

    Raises:
        InputError: If an argument is not valid, or nothing resists that direction.

    Examples:
        >>> import cm_opensees as cm
        >>> result = cm.cyclic(cm.specimen("S3"), drifts_pct=[0.25, 0.5], cycles=1)
        >>> result.status, result.dissipated_energy_kNm > 0
        ('completed', True)
    """
    require_structure(structure)
    drifts, constants = _drifts(structure, drifts_pct), loops_of(loops)
    count = number("cycles", cycles, RATIO, 1, MOST_CYCLES)
    if count % 1 or count * len(drifts) > MOST_CYCLES:
        raise InputError(f"cycles: give a whole number, which makes at most {MOST_CYCLES} cycles in all")
    analysis = {"direction": direction, "drifts_pct": drifts, "cycles": int(count), "pattern": pattern}
    frame, context = _prepare(
        structure, _builder(structure, model), constants, **analysis, p_delta=bool(p_delta)
    )
    height = structure.height if isinstance(structure, Wall) else frame.floors[-1].z
    push, protocol = api._push(frame, direction, pattern), Protocol(drifts, int(count), height)
    hysteresis = Hysteresis(**constants.model_dump())
    return run_cyclic(frame, context, push, protocol, hysteresis, bool(p_delta), progress, verbose)


def default_for_shaking(structure: Structure) -> str:
    """A building's walls can overturn, which the published model cannot show."""
    return "vdsm" if isinstance(structure, Wall) else DEFAULT_MODEL


def time_history(
    structure: Structure,
    record: RecordSource,
    model: api.Model | None = None,
    direction: str = "x",
    *,
    pga: float | None = None,
    scale: float = 1.0,
    damping_pct: float = Settings.damping_pct,
    p_delta: bool = Settings.p_delta,
    collapse_drift_pct: float = Settings.collapse_drift_pct,
    step_factor: float = Settings.step_factor,
    loops: GivenLoops = None,
    reduced: bool = False,
    script: str | os.PathLike[str] | None = None,
    progress: history.Progress | None = None,
    verbose: bool = False,
) -> TimeHistoryResult:
    """Apply gravity, shake the ground with a record, and let the structure come to rest.

    Args:
        structure: A wall or a building.
        record: What `load_record` gives, or what it reads: a path, a pair of them, or "elcentro".
        model: A nonlinear model's name, or a builder. By default, "vdsm" for a wall, and for a building the
            default model of `assess`.
        direction: "x", "-x", "y" or "-y" takes the record's first horizontal along that axis of the plan.
            "both" takes its first along x and its second along y.
        pga: In g. The record is scaled until the stronger of the components that are used has this peak.
        scale: A factor on the record, in place of `pga`.
        damping_pct: Viscous damping in every mode, in % of critical.
        p_delta: Whether gravity acts on the displaced floors.
        collapse_drift_pct: A storey has collapsed at this drift, if one of its members has lost its strength.
        step_factor: Multiplies every time step. 0.5 shows how much the answer owes to them.
        loops: The loop constants, if not the default ones.
        reduced: Shake springs between rigid floors, derived from the model, in place of the model itself.
            It is far quicker, and less exact: see docs/reduced.md.
        script: A file ending in .py, to which the run is written as a script that needs only OpenSeesPy.
        progress: Called after each step with the time and the record's duration, in s.
        verbose: Show OpenSees's messages.

    Returns:
        The histories, the peaks, the damage and the energy. `status` is "completed", "collapsed" or
        "not_converged".

    Raises:
        InputError: If an argument or the record is not valid, a floor has no mass, nothing resists that
            direction, or a member cannot carry its gravity load.

    Examples:
        >>> import cm_opensees as cm
        >>> pulse = cm.load_record([0, 1, -1, 0], units="g", dt=0.05)
        >>> cm.time_history(cm.specimen("S3"), pulse, pga=0.3).status
        'completed'
    """
    direction = require_choice("direction", str(direction).lower().removeprefix("+"), grounds.DIRECTIONS)
    pga = None if pga is None else number("pga", pga, RATIO, 1e-5, MOST_PGA_G)
    scale = number("scale", scale, RATIO, 1e-6, 1e6)
    if script is not None and Path(script).suffix != ".py":
        raise InputError(f"{script}: a script's name ends in .py. Give one like model.py")
    if script is not None and reduced:
        raise InputError("script: only the full model is written as a script. Leave out script or reduced")
    if pga is not None and scale != 1:
        raise InputError("pga and scale: each sets the record's size. Give only one")
    settings = Settings(
        damping_pct=number("damping_pct", damping_pct, RATIO, 0, 30),
        p_delta=bool(p_delta),
        collapse_drift_pct=checked_collapse_drift(collapse_drift_pct),
        step_factor=number("step_factor", step_factor, RATIO, 0.05, 1),
    )
    motion, constants = record if isinstance(record, Record) else load_record(record), loops_of(loops)
    analysis = grounds.applied_of(motion, direction) | {"direction": direction, "pga": pga, "scale": scale}
    analysis |= vars(settings)
    del analysis["to_rest"]
    analysis["reduced"] = bool(reduced)
    builder = _builder(structure, default_for_shaking(structure) if model is None else model)
    frame, context = _prepare(structure, builder, constants, **analysis)
    ground = grounds.ground_for(frame, motion, direction, pga, scale)
    warnings = _checked(frame, motion, ground, direction, settings)
    modes, hysteresis = (
        history.stable_modes(frame, settings.p_delta, verbose),
        Hysteresis(**constants.model_dump()),
    )
    if reduced:
        springs = reduce(structure, builder, p_delta=settings.p_delta)
        return reduced_history(
            springs, frame, ground, hysteresis, settings, context, warnings, progress, verbose
        )
    with history.shaker_for(frame, ground, modes, hysteresis, settings, verbose) as shaker:
        recorder, replay = history.Recorder(shaker, progress), Replay(shaker)
        outcome = shaker.run(recorder.note, *([replay.note] if script else []))
        result = recorder.result(outcome, modes, context, warnings)
    if script:
        heading = [f"Structure: {result.name}. Model: {result.model}."]
        heading += [f"{label}: {text}" for label, text in result.summary().items()]
        write_text(Path(script), replay.script([*heading, *(f"Warning: {text}" for text in result.warnings)]))
    return result


def _checked(
    frame: Frame, record: Record, ground: grounds.Ground, direction: str, settings: Settings
) -> list[str]:
    """Refuse a shaking that cannot be meant, or that nothing resists. Returns the warnings."""
    if ground.peak > MOST_PGA_G * grounds.G * (1 + 1e-9):
        raise InputError(
            f"scale: it gives a PGA of {ground.peak / grounds.G:.3g} g, and the most is {MOST_PGA_G:g} g. "
            "Give a factor, not a percentage"
        )
    warnings = [f"record {record.name}: {warning}" for warning in record.warnings]
    for axis in "xy" if direction == "both" else [direction]:
        warnings += loads.push(frame, axis, loads.simple_shape(frame, "triangular")).warnings
    if len(record.horizontals) > 1 and direction != "both":
        first, second = (component.name for component in record.horizontals)
        hint = "" if frame.plane else ". The direction both applies the two"
        warnings.append(f"only the record's component {first} is applied, and not {second}{hint}")
    if 0 < settings.damping_pct < 0.5:
        warnings.append(f"the damping is {settings.damping_pct:g} % of critical. For five per cent, give 5")
    return list(dict.fromkeys(warnings))
