"""The steps of a shaking, by a full model or a reduced one, and the result that is made of them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...engine.domain import Array
from ...engine.materials import M
from ...frame import Frame
from ...results.base import Context, Table
from ...results.history import TimeHistoryResult
from ..loads import plane_direction
from ..modal import Modes
from ..panel_log import rounded
from ..storey_forces import link_stiffness
from .ground import G, Ground
from .rules import Outcome


class Steps(NamedTuple):
    """A row for each step, and three columns for each floor: x, y and its turn. In kN, m and s."""

    ground: Array  # its acceleration
    displacement: Array
    velocity: Array
    acceleration: Array
    damping_force: Array
    resisted: Array  # the members' forces on the floors

    def by_floor(self, values: Array) -> Array:
        """One of the histories, indexed by step, floor and direction."""
        return values.reshape(len(self.ground), -1, 3)

    @property
    def movement_mm(self) -> Array:
        """The displacements, with their lengths in mm."""
        return (self.by_floor(self.displacement) * (1 / M, 1 / M, 1.0)).reshape(self.displacement.shape)


@dataclass(frozen=True)
class ResponseHistory:
    """All that was kept of one shaking."""

    frame: Frame
    ground: Ground
    masses: Array
    p_delta: bool
    times: list[float]
    steps: Steps
    iterations: int
    panel_fields: dict[str, Any]  # the result's fields that describe panels and their damage
    movement_mm: Array | None = None  # the floors', if it is to be reported otherwise than the steps have it

    def result(
        self, outcome: Outcome, modes: Modes, context: Context, warnings: list[str]
    ) -> TimeHistoryResult:
        """The histories and their peaks. `warnings` go between the frame's own and the outcome's."""
        steps = self.steps
        absolute_g = steps.by_floor(steps.acceleration + steps.ground)[:, :, :2] / G
        movement = steps.by_floor(steps.movement_mm if self.movement_mm is None else self.movement_mm)
        shears = steps.by_floor(steps.resisted)[:, ::-1, :2].cumsum(axis=1)[:, ::-1]
        return TimeHistoryResult(
            **context,
            **self.panel_fields,
            warnings=self.frame.warnings + warnings + _doubts(outcome),
            status=outcome.status,
            stop_reason=outcome.reason,
            collapsed_storey=outcome.collapsed_storey,
            scale=self.ground.scale,
            pga_g=self.ground.peak / G,
            record_duration_s=self.ground.duration,
            periods_s=modes.periods.tolist(),
            axes=[self._axis_names[axis] for axis in self.ground.axes],
            history_data=self._histories(movement, shears),
            floor_acceleration_g=rounded(absolute_g.reshape(len(self.times), -1)),
            storey_data=self._storeys(outcome, movement, shears, absolute_g),
            energy_data=self._energy(),
            peak_damping_force_kN=float(self._peaks(steps.by_floor(steps.damping_force).sum(axis=1))),
            iterations=self.iterations,
        )

    @property
    def _axis_names(self) -> list[str]:
        return ["xy"[plane_direction(self.frame)]] if self.frame.plane else ["x", "y"]

    def _histories(self, movement: Array, shears: Array) -> Table:
        history: Table = {"time_s": np.round(self.times, 9).tolist()}
        for axis, name in enumerate(self._axis_names):
            history[f"ground_{name}_g"] = rounded(self.steps.ground[:, axis] / G)
            history[f"roof_{name}_mm"] = rounded(movement[:, -1, axis])
            history[f"base_shear_{name}_kN"] = rounded(shears[:, 0, axis])
        return history

    def _storeys(self, outcome: Outcome, movement: Array, shears: Array, absolute_g: Array) -> Table:
        count, residuals = len(self.frame.floors), outcome.residual_drifts
        return {
            "storey": list(range(1, count + 1)),
            "peak_drift_pct": (100 * outcome.peak_drifts).tolist(),
            "residual_drift_pct": [None] * count if residuals is None else (100 * residuals).tolist(),
            "peak_shear_kN": self._peaks(shears).tolist(),
            "peak_floor_displacement_mm": self._peaks(movement).tolist(),
            "peak_floor_acceleration_g": self._peaks(absolute_g).tolist(),
            "peak_twist_rad": abs(movement[:, :, 2]).max(axis=0).tolist(),
        }

    def _peaks(self, history: Array) -> Array:
        """Along the shaking, or in any direction if both axes are shaken. x and y are the last index."""
        return np.asarray(np.linalg.norm(history[..., self.ground.axes], axis=-1).max(axis=0))

    def _energy(self) -> Table:
        """No term is found from the others: the members' work comes from their own end forces."""
        steps, moved = self.steps, self.steps.displacement

        def work(force: Array) -> Array:
            each = ((force[1:] + force[:-1]) / 2 * np.diff(moved, axis=0)).sum(axis=1)
            return np.append(0.0, each.cumsum())

        faint_links = link_stiffness(self.frame, p_delta=False)
        leaning = link_stiffness(self.frame, self.p_delta) - faint_links
        terms = {
            "input_kNm": work(-self.masses * steps.ground),
            "gravity_kNm": work(-moved @ leaning),
            "kinetic_kNm": (self.masses * steps.velocity**2).sum(axis=1) / 2,
            "damping_kNm": work(steps.damping_force),
            "members_kNm": work(steps.resisted + moved @ faint_links),
        }
        return {name: rounded(values) for name, values in terms.items()}


def _doubts(outcome: Outcome) -> list[str]:
    if outcome.status == "not_converged":
        return [
            f"the analysis did not converge ({outcome.reason}): it shows neither collapse nor survival, "
            "and its peaks are only those until then"
        ]
    if outcome.status == "completed" and not outcome.came_to_rest:
        return ["it was still moving when the free vibration was ended, so the residual drift is uncertain"]
    return []
