"""From a structure and its full model to a reduced one."""

import numpy as np

from ...assessment.ranking import warnings_of_pushes
from ...builders import Builder, builder_for
from ...frame import Frame
from ...layout import lay_out
from ...layout.axes import Axis, axes_of, missing_walls
from ...results.base import Context
from ...structure import InputError, Structure
from ...structure.doubts import Doubt
from ...studies.workers.calls import call_all
from ...studies.workers.pool import worker_count
from ..audit import ENDS_THE_CURVE
from ..drifts import crosswise_places, drift_matrix, member_places
from ..preparation import for_shaking, frame_of
from ..pushover import probing
from ..pushover.probing import Probe
from ..time_history.run import stable_modes
from .fitting import fitted
from .lines import lines_of
from .model import ReducedModel
from .spring_shaking import Gauges
from .twisting import missing_twists, twist_warnings

WORTH_WORKERS = 200  # members: a smaller frame is pushed sooner than a worker starts
_TOO_STRONG = (
    "That was in the full model's pushover, at a roof displacement of {displacement_mm:.1f} mm. "
    "The model is too strong beyond it"
)


def reduce(
    structure: Structure, builder: Builder | str, *, workers: int | None = None, p_delta: bool = True
) -> ReducedModel:
    """Derive springs between rigid floors from a full model, and check them against it.

    The full model is pushed both ways along each axis of its walls. docs/reduced.md gives the method.

    Args:
        structure: A wall or a building.
        builder: A nonlinear model, or its name.
        workers: The most processes that push at once. By default one for each core.
        p_delta: Whether it will be shaken with P-Delta, so that one which cannot stand is refused.

    Returns:
        The reduced model. Its `warnings` say if it misses the full model's periods or pushovers by over 5 %.

    Raises:
        InputError: If the model is elastic, a floor has no mass, nothing resists a push along one of the
            axes, or the full model's pushover does not get under way.

    Examples:
        >>> import cm_opensees as cm
        >>> reduced = reduce(cm.specimen("S3"), "vdsm")
        >>> list(reduced.pushovers), reduced.agreement.worst_pct < 5
        (['x', '-x'], True)
    """
    builder = builder_for(builder)
    if not builder.nonlinear:
        raise InputError(
            f"model: {builder.name} is elastic, and has no loops. Use a nonlinear one, like vdsm"
        )
    builder = for_shaking(builder, structure)
    frame, axes = frame_of(builder, structure), axes_of(lay_out(structure))
    if missing := next(filter(None, (missing_walls(frame, axis) for axis in axes)), None):
        raise InputError(
            f"reduced: {missing}, so no springs can be derived that way. Add walls, or use the full model"
        )
    modes = stable_modes(frame, p_delta)
    angles = {name: angle for axis in axes for name, angle in _push_angles(frame, axis).items()}
    shared = {"structure": structure, "builder": builder, "frame": frame}
    jobs = [shared | {"direction": name, "angle_deg": angle} for name, angle in angles.items()]
    processes = min(worker_count(workers), len(jobs))
    if processes > 1 and len(frame.members) >= WORTH_WORKERS:
        probes = dict(zip(angles, call_all(_probe, jobs, processes, helping=True), strict=True))
    else:
        probes = {name: _probe(structure, builder, frame, name, angle) for name, angle in angles.items()}
    fit = fitted(frame, lines_of(frame, axes[0].angle_deg), modes, probes)
    places = member_places(frame) + crosswise_places(frame)
    twists = tuple(
        twist for way, push in fit.pushes.items() for twist in missing_twists(frame, probes[way], push)
    )
    return ReducedModel(
        springs=fit.model,
        gauges=Gauges(np.array([place.storey - 1 for place in places]), drift_matrix(frame, places), twists),
        gauge_axes=np.array([frame.plane_axis if frame.plane else place.axis for place in places]),
        panel_strengths=fit.panels,
        axes_deg=[axis.angle_deg for axis in axes],
        pushovers={direction: probe.result for direction, probe in probes.items()},
        agreement=fit.agreement,
        warnings=frame.warnings + _doubts(frame, probes) + fit.agreement.warnings() + twist_warnings(twists),
    )


def _push_angles(frame: Frame, axis: Axis) -> dict[str, float]:
    """The angle of each push along an axis from the frame's x, by its name."""
    angle = 0.0 if frame.plane else axis.angle_deg
    return dict(zip(axis.directions, (angle, angle + 180), strict=True))


def _probe(structure: Structure, builder: Builder, frame: Frame, direction: str, angle_deg: float) -> Probe:
    analysis = {"direction": direction, "pattern": probing.PATTERN, "eccentricity": 0.0} | vars(
        probing.SETTINGS
    )
    inputs = {type(structure).__name__.lower(): structure.given(), "options": builder.given()}
    defaults = structure.defaults() | {f"model.{key}": value for key, value in builder.defaults().items()}
    context = Context(
        name=structure.name, model=builder.name, inputs=inputs | {"analysis": analysis}, defaults=defaults
    )
    probe = probing.probe(frame, context, direction, angle_deg)
    if probe.result.peak_step < 1:
        raise InputError(
            f"reduced: along {direction}, {probe.result.stop_reason}, so no springs can be derived. "
            "Use the full model, or another"
        )
    return probe


def _doubts(frame: Frame, probes: dict[str, Probe]) -> list[str]:
    """The warnings of the pushes that are not the frame's own."""
    results = {direction: probe.result for direction, probe in probes.items()}
    cut_short = [
        f"the full model's pushover along {direction} did not converge ({result.stop_reason}). "
        "From there on, the reduced model follows its panels' own laws, unchecked"
        for direction, result in results.items()
        if result.status == "not_converged" and result.ultimate_displacement_mm is None
    ]
    return cut_short + list(map(_for_shaking, warnings_of_pushes(frame.warnings, results.values())))


def _for_shaking(warning: str) -> str:
    """A push's warning, in words that suit a run which has no curve."""
    if not (isinstance(warning, Doubt) and warning.code == ENDS_THE_CURVE.code):
        return warning
    remedy = _TOO_STRONG.format(**warning.values)
    return Doubt(
        warning.text, warning.weight, remedy, warning.topic, warning.places, warning.code, warning.values
    )
