"""A reduced model's time history, as the same result that a full model gives."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...builders.known_errors import stored
from ...frame import Frame
from ...frame.hysteresis import Hysteresis
from ...results.base import Context, Table
from ...results.history import TimeHistoryResult
from .. import forces
from ..drifts import drift_matrix, member_places
from ..panel_log import rounded
from ..time_history.ground import Ground
from ..time_history.response_history import ResponseHistory, Steps
from ..time_history.rules import Settings
from ..time_history.run import Progress
from .model import ReducedModel
from .spring_damage import failure_sway
from .spring_model import Array, Spring
from .spring_shaking import Block

EVENTS = ("cracked", "peak", "failed")  # at a damage of 1, 2 and 3
NOTE = (
    "these are the figures of a reduced model, in which panels in line share one spring and its damage, and "
    "columns have no events. docs/reduced.md gives its error against the full model"
)
SURE_TO_PCT = 0.5  # the drift beyond which it scatters most about the full model: see docs/reduced.md
UNSURE = (
    f"beyond a drift of {SURE_TO_PCT:g} %, a reduced model's peak drift may be half or twice the full "
    "model's, and one may collapse while the other stands"
)


def reduced_history(
    reduced: ReducedModel,
    frame: Frame,
    ground: Ground,
    hysteresis: Hysteresis,
    settings: Settings,
    context: Context,
    warnings: list[str],
    progress: Progress | None = None,
    verbose: bool = False,
) -> TimeHistoryResult:
    """Shake the reduced model of a `frame` through the whole of a ground motion, and keep every step."""
    blocks: list[Block] = []
    spring_forces = [[0.0] * len(reduced.springs.springs)]

    def note(block: Block) -> None:
        blocks.append(block)
        if progress:
            progress(float(block.time[-1]), ground.duration)

    with reduced.shaker(ground, hysteresis, settings, verbose) as shaker:
        outcome = shaker.run(note, lambda: spring_forces.append(shaker.domain.spring_forces()))
    # A collapse ends the history at its own step, though the rest of that block was taken.
    forces_kept = np.array(spring_forces[: outcome.steps + 1])
    times = [0.0, *(time for block in blocks for time in block.time.tolist())]
    steps = _steps(reduced, blocks, forces_kept)
    at_rest = np.zeros((1, reduced.springs.tilts_to_sways.shape[1]))
    sways = reduced.springs.sways(steps.movement_mm, np.vstack([at_rest, *(block.tilts for block in blocks)]))
    movement = reduced.gauges.with_twists(steps.movement_mm)
    response = ResponseHistory(
        frame=frame,
        ground=ground,
        masses=shaker.masses,
        p_delta=settings.p_delta,
        times=times,
        steps=steps,
        iterations=shaker.domain.iterations,
        panel_fields=_SpringLog(reduced, frame, times, forces_kept).fields(movement, sways),
        movement_mm=movement,
    )
    own = [warning for warning in reduced.warnings if warning not in (*frame.warnings, *warnings)]
    own.append(NOTE)
    if 100 * outcome.peak_drifts.max() > SURE_TO_PCT:
        own.append(f"{UNSURE}. Check this run with the full model")
    result = response.result(outcome, reduced.springs.modes(), context, warnings + own)
    return replace(result, model=f"{result.model}, reduced")


def _steps(reduced: ReducedModel, blocks: list[Block], spring_forces: Array) -> Steps:
    """The blocks joined end to end, after a first step at rest."""
    on_floors = spring_forces @ reduced.springs.to_sways
    resisted = on_floors * np.tile((1.0, 1.0, 1e-3), on_floors.shape[1] // 3)  # kN and kNm
    at_rest = np.zeros((1, resisted.shape[1]))
    return Steps(
        ground=np.vstack([at_rest, *(block.ground for block in blocks)]),
        displacement=np.vstack([at_rest, *(block.displacement for block in blocks)]),
        velocity=np.vstack([at_rest, *(block.velocity for block in blocks)]),
        acceleration=np.vstack([at_rest, *(block.acceleration for block in blocks)]),
        damping_force=np.vstack([at_rest, *(block.damping_force for block in blocks)]),
        resisted=resisted,
    )


class _SpringLog:
    """The result's panels. Each has its spring's damage, and a share of its force by strength."""

    def __init__(self, reduced: ReducedModel, frame: Frame, times: list[float], spring_forces: Array) -> None:
        self._reduced, self._frame, self._times, self._forces = reduced, frame, times, spring_forces

    def fields(self, movement: Array, sways: Array) -> dict[str, Any]:
        frame, model = self._frame, self._reduced.springs
        work = ((self._forces[1:] + self._forces[:-1]) / 2 * np.diff(sways, axis=0)).sum(axis=0) / 1e3
        shears, damage = np.zeros((2, len(movement), len(frame.panels)))
        energy = np.zeros(len(frame.panels))
        for index, strengths in enumerate(self._reduced.panel_strengths):
            spring = model.springs[index]
            for panel, strength in strengths.items():
                share, facing = (
                    strength / sum(strengths.values()),
                    np.dot(frame.panels[panel].axis, spring.axis),
                )
                shears[:, panel] += np.sign(facing) * share * self._forces[:, index]
                damage[:, panel] = np.maximum(damage[:, panel], _damage(spring, sways[:, index]))
                energy[panel] += share * work[index]
        drift_factors = 100 * drift_matrix(frame, member_places(frame))[: len(frame.panels)]
        return {
            "plane": frame.plane,
            "floor_levels_mm": [floor.z for floor in frame.floors],
            "floor_movement": np.transpose([rounded(column) for column in movement.T]).tolist(),
            "panel_shear_kN": rounded(shears, 5),
            "panel_drift_factors": drift_factors.tolist(),
            "panel_damage": damage[-1].tolist(),
            "panel_energy_kNm": energy.tolist(),
            "panel_data": forces.panel_table(frame),
            "event_data": self._events(damage),
            **stored(frame.traits),
            "has_beams": any(member.tag.role == "beam" for member in frame.members),
        }

    def _events(self, damage: Array) -> Table:
        firsts = [
            (int((history >= level).argmax()), index, state)
            for index, history in enumerate(damage.T)
            for level, state in enumerate(EVENTS, 1)
            if history[-1] >= level
        ]
        events: Table = {key: [] for key in ("member", "role", "panel", "wall", "storey", "state", "time_s")}
        for step, index, state in sorted(firsts, key=lambda first: first[0]):
            panel, time = self._frame.panels[index], round(self._times[step], 6)
            role = "wall" if panel.parameters.get("kind") == "concrete" else "masonry"
            row = f"{panel.name} spring", role, panel.name, panel.wall, panel.storey, state, time
            for column, value in zip(events.values(), row, strict=True):
                column.append(value)
        return events


def _damage(spring: Spring, sways: Array) -> Array:
    """At each step: 1 at cracking, 2 at its peak and 3 at failure, by the worse of its two ways."""
    if spring.kind == "weakening":
        failed = (sways >= spring.fails_at[0]) | (sways <= -spring.fails_at[1])
        return np.asarray(3.0 * np.maximum.accumulate(failed))
    ways = []
    for sign, law in zip((1, -1), spring.laws, strict=True):
        peak = law.points[law.peak][0]
        stages = [0.0, min(spring.cracking, 0.99 * peak), peak, min(failure_sway(law), 1e6)]
        ways.append(np.interp(np.maximum.accumulate(sign * sways), stages, range(4)))
    return np.asarray(np.max(ways, axis=0))
