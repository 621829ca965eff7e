"""What is shaken, whether it is the reduced model or the full one, and one run of it in a worker."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from ...analysis.api import PushJob
from ...analysis.drifts import crosswise_places, drift_matrix, member_places
from ...analysis.modal import Modes
from ...analysis.preparation import frame_of
from ...analysis.reduced import ReducedModel, reduce
from ...analysis.time_history import run as history
from ...analysis.time_history.ground import ground_for
from ...analysis.time_history.rules import Settings
from ...assessment.ranking import warnings_of_pushes
from ...assessment.verdict import loads_on
from ...builders import Builder
from ...engine.materials import M
from ...frame import Frame
from ...frame.hysteresis import Hysteresis
from ...layout import Layout
from ...layout.axes import Axis, axes_of
from ...records import Record
from ...results.pushover import PushoverResult
from ...structure import InputError, Structure
from ..parallel import run_pushovers, under
from .motions import turned

# Goes up whenever the reduced model changes its answers. Each run records it: those of the first did not.
REDUCTION = 2


@dataclass(frozen=True)
class Shaking:
    """How every run is made."""

    direction: str
    damping_pct: float
    hysteresis: Hysteresis
    collapse_drift_pct: float = Settings.collapse_drift_pct

    def applied(self, motion: Record, axes_deg: Sequence[float]) -> Record:
        """A pair lies along the walls, so that the curves do not depend on how the plan was drawn."""
        return turned(motion, axes_deg[0]) if self.direction == "both" and axes_deg[0] else motion


class Model(Protocol):
    """What a worker is sent."""

    def shake(self, motion: Record, scale: float) -> dict[str, Any]:
        """The run's "status", "message", and "drifts_pct" along each axis."""


@dataclass(frozen=True)
class Subject:
    """A structure that is ready to be shaken.

    Attributes:
        model: What shakes it.
        pushes: The full model's pushovers along each axis, by the axis's name.
        periods_s: Uncracked, from the longest down.
        warnings: Those of the model.
    """

    model: Model
    pushes: dict[str, list[PushoverResult]]
    periods_s: list[float]
    warnings: list[str]


def shake(model: Model, motion: Record, scale: float) -> dict[str, Any]:
    """One job."""
    return model.shake(motion, scale) | {"scale": scale}


@dataclass(frozen=True)
class _Reduced:
    model: ReducedModel
    shaking: Shaking

    def shake(self, motion: Record, scale: float) -> dict[str, Any]:
        peaks = self.model.shake(
            self.shaking.applied(motion, self.model.axes_deg),
            scale,
            direction=self.shaking.direction,
            damping_pct=self.shaking.damping_pct,
            hysteresis=self.shaking.hysteresis,
            collapse_drift_pct=self.shaking.collapse_drift_pct,
        )
        return _outcome(peaks.status, peaks.stop_reason, peaks.peak_axis_drift_pct) | {"reduction": REDUCTION}


@dataclass(frozen=True)
class _Full:
    frame: Frame
    modes: Modes
    axes_deg: list[float]
    shaking: Shaking

    def shake(self, motion: Record, scale: float) -> dict[str, Any]:
        frame, shaking = self.frame, self.shaking
        ground = ground_for(frame, shaking.applied(motion, self.axes_deg), shaking.direction, None, scale)
        settings = Settings(shaking.damping_pct, collapse_drift_pct=shaking.collapse_drift_pct, to_rest=False)
        with history.shaker_for(frame, ground, self.modes, shaking.hysteresis, settings) as shaker:
            moves = [shaker.now.displacement]
            outcome = shaker.run(lambda now: moves.append(now.displacement))
        places = member_places(frame) + crosswise_places(frame)
        in_mm = np.array(moves) * np.tile((1 / M, 1 / M, 1.0), len(frame.floors))
        peaks_pct = 100 * abs(in_mm @ drift_matrix(frame, places).T).max(axis=0)
        drifts_pct = by_axis(peaks_pct.tolist(), [place.axis for place in places], self.axes_deg)
        return _outcome(outcome.status, outcome.reason, drifts_pct)


def _outcome(status: str, reason: str, drifts_pct: list[float]) -> dict[str, Any]:
    return {"status": status, "message": "" if status == "completed" else reason, "drifts_pct": drifts_pct}


def by_axis(
    drifts: Sequence[float], directions: Sequence[tuple[float, float]], axes_deg: Sequence[float]
) -> list[float]:
    """The greatest drift along each axis. A wall belongs to the axis that is nearest to its direction.

    Examples:
        >>> by_axis([0.1, 0.5, 0.3], [(1, 0), (0, -1), (-0.8, 0.6)], [0, 90])
        [0.3, 0.5]
    """
    angles = np.radians(axes_deg)
    nearest = abs(np.array(directions) @ np.array([np.cos(angles), np.sin(angles)])).argmax(axis=1)
    return [float(np.array(drifts)[nearest == axis].max(initial=0.0)) for axis in range(len(angles))]


def full_subject(
    structure: Structure, layout: Layout, builder: Builder, shaking: Shaking, workers: int | None
) -> Subject:
    """The builder's own frame, pushed both ways along each axis of its walls."""
    frame, axes = frame_of(builder, structure), axes_of(layout)
    loads = loads_on(frame, axes, ["triangular"], eccentricity=0.0)
    if unresisted := next((load.unresisted for load in loads if load.unresisted), None):
        raise InputError(f"{unresisted}, so it has no strength to draw a curve of. Add walls that way")
    modes = history.stable_modes(frame, Settings.p_delta)
    jobs = [under(load, PushJob(structure, builder)) for load in loads]
    runs = run_pushovers(jobs, workers)

    def along(axis: Axis) -> list[PushoverResult]:
        return [run for run, load in zip(runs, loads, strict=True) if load.axis == axis]

    model = _Full(frame, modes, [axis.angle_deg for axis in axes], shaking)
    warnings = frame.warnings + warnings_of_pushes(frame.warnings, runs)
    return Subject(model, {axis.name: along(axis) for axis in axes}, modes.periods.tolist(), warnings)


def reduced_subject(
    structure: Structure, layout: Layout, builder: Builder, shaking: Shaking, workers: int | None
) -> Subject:
    """The springs that stand for the builder's frame, with the pushovers that they were derived from."""
    reduced, axes = reduce(structure, builder, workers=workers), axes_of(layout)
    pushes = {axis.name: [reduced.pushovers[way] for way in axis.directions] for axis in axes}
    lean = _Reduced(replace(reduced, pushovers={}), shaking)  # it is sent with every job
    return Subject(lean, pushes, reduced.periods_s, reduced.warnings)
