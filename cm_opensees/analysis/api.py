"""The analyses as one call each: a structure goes in, and a result comes out."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..builders import Builder, ContinuumBuilder, builder_for
from ..engine.continuum import MeshDomain
from ..engine.domain import Domain
from ..engine.script import script
from ..frame import Frame
from ..io.output import write_text
from ..results.base import Context
from ..results.modal import ModalResult
from ..results.pushover import PushoverResult
from ..results.static import GravityResult, LateralResult
from ..specimens import experiment_on
from ..structure import InputError, Structure, require_structure
from ..structure.errors import require_choice
from ..structure.units import FORCE, number
from . import loads
from .modal import first_mode_shape, run_modal
from .preparation import frame_of, require_members
from .pushover.mesh_run import run_mesh_pushover
from .pushover.push_angle import facing, in_plan, push_angle_of
from .pushover.run import LIMITS, Progress, Settings, run_pushover
from .static import run_gravity, run_lateral

Model = str | Builder


@dataclass(frozen=True)
class PushJob:
    """One call of `pushover`, whose arguments these are, but for `until_fall`: see `run_pushover`."""

    structure: Structure
    model: Model = "vdsm"
    direction: str | float = "x"
    pattern: str = "triangular"
    eccentricity: float = 0.0
    p_delta: bool = Settings.p_delta
    target_drift_pct: float = Settings.target_drift_pct
    strength_loss: float = Settings.strength_loss
    max_step_mm: float | None = Settings.max_step_mm
    member_forces: bool = Settings.member_forces
    progress: Progress | None = None
    verbose: bool = False
    until_fall: bool = False

    def settings(self) -> Settings:
        """Raises InputError if one is outside its limits."""
        return Settings(
            setting("target_drift_pct", self.target_drift_pct),
            setting("strength_loss", self.strength_loss),
            bool(self.p_delta),
            None if self.max_step_mm is None else setting("max_step_mm", self.max_step_mm),
            self.member_forces,
        )


def setting(name: str, value: object) -> float:
    """A pushover's setting, within its `LIMITS`."""
    return number(name, value, *LIMITS[name])


def context_of(structure: Structure, builder: Builder, analysis: dict[str, Any]) -> Context:
    """What a result keeps of its structure, its model and its settings."""
    inputs = {
        type(structure).__name__.lower(): structure.given(),
        "options": builder.given(),
        "analysis": analysis,
    }
    defaults = structure.defaults() | {f"model.{key}": value for key, value in builder.defaults().items()}
    return Context(name=structure.name, model=builder.name, inputs=inputs, defaults=defaults)


def _prepare(
    structure: Structure, model: Model, elastic: bool = False, **analysis: Any
) -> tuple[Frame, Context]:
    builder = builder_for(model)
    require_members(builder)
    context = _context_with_test(structure, builder, analysis)
    return builder.build(structure) if elastic else frame_of(builder, structure), context


def _context_with_test(structure: Structure, builder: Builder, analysis: dict[str, Any]) -> Context:
    require_structure(structure)
    context = context_of(structure, builder, analysis)
    if test := experiment_on(structure):
        context["inputs"]["test"] = {
            name: getattr(test, name) for name in ("displacement_mm", "base_shear_kN", "source")
        }
    return context


def _push(frame: Frame, direction: str, pattern: str, eccentricity: float = 0.0) -> loads.Push:
    direction = require_choice("direction", str(direction).lower().removeprefix("+"), loads.DIRECTIONS)
    eccentricity = setting("eccentricity", eccentricity)
    if require_choice("pattern", pattern, loads.PATTERNS) == "first-mode" and len(frame.floors) > 1:
        loads.push(frame, direction, loads.simple_shape(frame, "triangular"))  # refuses what has no such mode
        return loads.push(frame, direction, first_mode_shape(frame, direction), eccentricity)
    return loads.push(frame, direction, loads.simple_shape(frame, pattern), eccentricity)


def gravity(structure: Structure, model: Model = "vdsm", *, verbose: bool = False) -> GravityResult:
    """Member forces, the masonry's share and the tie-beams' deflection under gravity.

    Args:
        structure: A wall or a building.
        model: A model's name, or a builder.
        verbose: Show OpenSees's messages.

    Returns:
        The forces in kN and kNm, and the deflection in mm.

    Raises:
        InputError: If the structure or the model is not valid.

    Examples:
        >>> import cm_opensees as cm
        >>> sorted(set(cm.gravity(cm.specimen("ME4")).members.role))
        ['masonry', 'tie_beam', 'tie_column']
    """
    return run_gravity(*_prepare(structure, model, elastic=True), verbose)


def lateral(
    structure: Structure,
    model: Model = "vdsm",
    *,
    force_kN: float | str,
    direction: str = "x",
    pattern: str = "triangular",
    with_gravity: bool = False,
    verbose: bool = False,
) -> LateralResult:
    """Member forces under a base shear, with nothing cracking or yielding.

    Args:
        structure: A wall or a building.
        model: A model's name, or a builder.
        force_kN: The base shear, or text with its unit.
        direction: "x", "-x", "y" or "-y" of the plan.
        pattern: Of the loads over the height: "triangular", "uniform" or "first-mode".
        with_gravity: Add the forces of gravity.
        verbose: Show OpenSees's messages.

    Returns:
        The forces in kN and kNm, and the displacements in mm.

    Raises:
        InputError: If an argument is not valid, or nothing resists that direction.

    Examples:
        >>> import cm_opensees as cm
        >>> cm.lateral(cm.specimen("ME4"), force_kN=50).kind
        'lateral'
    """
    force = number("force_kN", force_kN, FORCE, 0.1, 1e7)
    frame, context = _prepare(
        structure, model, elastic=True, direction=direction, pattern=pattern, with_gravity=with_gravity
    )
    return run_lateral(frame, context, _push(frame, direction, pattern), force, with_gravity, verbose)


def modal(structure: Structure, model: Model = "vdsm", *, verbose: bool = False) -> ModalResult:
    """Periods, shapes and mass participation of the uncracked structure.

    Args:
        structure: A wall or a building.
        model: A model's name, or a builder.
        verbose: Show OpenSees's messages.

    Returns:
        The modes, from the longest period (s) down.

    Raises:
        InputError: If the structure or the model is not valid, or a floor has no mass.

    Examples:
        >>> import cm_opensees as cm
        >>> len(cm.modal(cm.specimen("ME4")).periods_s)
        1
    """
    return run_modal(*_prepare(structure, model, elastic=True), verbose)


def pushover(
    structure: Structure,
    model: Model = "vdsm",
    direction: str | float = "x",
    *,
    pattern: str = "triangular",
    eccentricity: float = 0.0,
    p_delta: bool = False,
    target_drift_pct: float = 3.0,
    strength_loss: float = 0.2,
    max_step_mm: float | None = None,
    member_forces: bool = True,
    progress: Progress | None = None,
    verbose: bool = False,
) -> PushoverResult:
    """Apply gravity, then push until `strength_loss` of the peak is gone, or to `target_drift_pct`.

    Args:
        structure: A wall or a building.
        model: A nonlinear model's name, or a builder.
        direction: "x", "-x", "y" or "-y" of the plan. For a building, also an angle in degrees,
            anticlockwise from the plan's x.
        pattern: Of the loads over the height: "triangular", "uniform" or "first-mode".
        eccentricity: Moves the loads across the push by this part of each floor's size.
        p_delta: Whether gravity acts on the displaced floors.
        target_drift_pct: The roof drift at which the push stops if it still has its strength.
        strength_loss: The part of the peak whose loss ends the push.
        max_step_mm: Limits the storey drift of a step.
        member_forces: Keep every member's forces at the peak.
        progress: Called after each step with the displacement (mm) and the base shear (kN).
        verbose: Show OpenSees's messages.

    Returns:
        The curve, its events and the damage. If a step did not converge, `status` says so.

    Raises:
        InputError: If an argument is not valid, or nothing resists that direction.

    Examples:
        >>> import cm_opensees as cm
        >>> cm.pushover(cm.specimen("S3")).status
        'strength_loss'
    """
    job = PushJob(
        structure, model, direction, pattern, eccentricity, p_delta,
        target_drift_pct, strength_loss, max_step_mm, member_forces, progress, verbose,
    )  # fmt: skip
    return run_job(job)


def run_job(job: PushJob) -> PushoverResult:
    """As `pushover`."""
    return _pushover(job)[0]


def _pushover(job: PushJob) -> tuple[PushoverResult, Domain | MeshDomain]:
    builder, structure, pattern, eccentricity = (
        builder_for(job.model),
        job.structure,
        job.pattern,
        job.eccentricity,
    )
    if not builder.nonlinear:
        raise InputError(
            f"model: {builder.name} is elastic and has no pushover. Use it for gravity, or push vdsm"
        )
    settings, angle = job.settings(), push_angle_of(job.direction)
    name = str(job.direction) if angle is None else f"{angle:g}°"
    analysis = {"direction": name, "pattern": pattern, "eccentricity": eccentricity, **vars(settings)}
    if isinstance(builder, ContinuumBuilder):
        if angle is not None:
            raise InputError(
                "direction: continuum is pushed along its wall. Give x, -x, y or -y, not an angle"
            )
        context, mesh = _context_with_test(structure, builder, analysis), builder.build(structure)
        if pattern == "first-mode" and len(mesh.floors) > 1:
            raise InputError("pattern: continuum has no modal analysis. Give triangular or uniform")
        push = _push(mesh, name, pattern, eccentricity)
        return run_mesh_pushover(mesh, context, push, settings, job.progress, job.verbose)
    frame, context = _prepare(structure, builder, **analysis)
    if angle is None:
        push = _push(frame, name, pattern, eccentricity)
        return run_pushover(frame, context, push, settings, job.progress, job.verbose, job.until_fall)
    turned = facing(frame, angle)
    try:
        push = _push(turned, "x", pattern, eccentricity)
    except InputError as error:
        raise InputError(str(error).replace("along x", f"along {name}")) from None
    result, domain = run_pushover(turned, context, push, settings, job.progress, job.verbose, job.until_fall)
    return in_plan(result, frame, angle), domain


def export(
    structure: Structure,
    path: str | Path,
    model: Model = "vdsm",
    direction: str = "x",
    *,
    pattern: str = "triangular",
    eccentricity: float = 0.0,
    p_delta: bool = False,
    target_drift_pct: float = 3.0,
) -> PushoverResult:
    """Run a pushover, and write its commands and steps as a script that needs only OpenSeesPy.

    Args:
        structure: A wall or a building.
        path: The script to write, which ends in .py.
        model: A nonlinear model's name, or a builder.
        direction: "x", "-x", "y" or "-y" of the plan.
        pattern: As for `pushover`.
        eccentricity: As for `pushover`.
        p_delta: As for `pushover`.
        target_drift_pct: As for `pushover`.

    Returns:
        The pushover that the script repeats.

    Raises:
        InputError: If an argument is not valid, or the file cannot be written.

    Examples:
        >>> import tempfile
        >>> import cm_opensees as cm
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     cm.export(cm.specimen("S3"), f"{folder}/wall.py").status
        'strength_loss'
    """
    if push_angle_of(direction) is not None:
        raise InputError("direction: a script keeps the plan's axes. Give x, -x, y or -y, not an angle")
    if Path(path).suffix != ".py":
        raise InputError(f"{path}: a script's name ends in .py. Give one like model.py")
    job = PushJob(structure, model, direction, pattern, eccentricity, p_delta, target_drift_pct)
    result, domain = _pushover(job)
    heading: Sequence[str] = [
        f"Structure: {result.name}. Model: {result.model}. Direction: {direction}. Loads: {pattern}.",
        *(f"Warning: {warning}" for warning in result.warnings),
    ]
    if isinstance(domain, MeshDomain):
        write_text(Path(path), domain.script(heading))
    else:
        roof = domain.commands.masters[-1], 1 + loads.frame_axis(domain.frame, direction.lower())
        write_text(Path(path), script(domain.history, heading, domain.tolerance, roof))
    return result
