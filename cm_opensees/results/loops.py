"""What the results of cycling and of shaking share: each panel's loops and damage."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..structure.errors import require_choice
from .base import Result, Table, data_frame
from .pushover import STATES, states_of

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True, repr=False)
class LoopResult(Result):
    """A result whose load turns back. Its histories have one entry for each step, from rest under gravity.

    Attributes:
        plane: Whether the walls lie on one line. Such a structure's x is along that line.
        floor_levels_mm: From the first floor up.
        floor_movement: By step: each floor's x and y in mm and its twist in rad, at its centre of mass.
        panel_shear_kN: By step and panel, along the panel, without the shear in its tie-columns.
        panel_drift_factors: By panel: its drift in % for a unit of each entry of `floor_movement`.
        panel_damage: By panel, at the end: 1 at cracking, 2 at its peak and 3 at failure.
        panel_energy_kNm: By panel: the work done on its masonry.
        panel_data: Each panel's place, and the figures that its model gave it.
        event_data: When each member first reached each state.
        yields_in_tension: Whether the model's tie-columns can.
        has_beams: Whether there are beams other than the tie-beams.
        known_error: The model's error in pushovers of tested walls, if it was scored.
    """

    stop_reason: str
    plane: bool
    floor_levels_mm: list[float]
    floor_movement: list[list[float]]
    panel_shear_kN: list[list[float]]
    panel_drift_factors: list[list[float]]
    panel_damage: list[float]
    panel_energy_kNm: list[float]
    panel_data: Table
    event_data: Table
    iterations: int
    yields_in_tension: bool = False
    has_beams: bool = False
    known_error: dict[str, float] | None = None

    @property
    def direction(self) -> str:
        """As it was given."""
        return str(self.inputs["analysis"]["direction"])

    @property
    def events(self) -> pd.DataFrame:
        """In order: masonry `cracked`, `peak`, `failed`; a column `yielded`, `sheared`, `failed`."""
        return data_frame(self.event_data)

    @property
    def panels(self) -> pd.DataFrame:
        """Each panel's place, its peak drift and shear, the work done on it, and its damage."""
        return data_frame(self.panel_table())

    def panel_drift_pct(self) -> np.ndarray:
        """By step and panel: the drift in its own plane, over its storey's height."""
        return np.array(self.floor_movement) @ np.array(self.panel_drift_factors).T

    def panel_loop(self, name: str) -> pd.DataFrame:
        """One panel's `drift_pct` and `shear_kN` at each step.

        Args:
            name: As in the `panel` column of `panels`.

        Raises:
            InputError: If there is no such panel.
        """
        index = self.panel_data["panel"].index(require_choice("panel", name, self.panel_data["panel"]))
        drifts = np.array(self.floor_movement) @ self.panel_drift_factors[index]
        return data_frame(
            {"drift_pct": drifts.tolist(), "shear_kN": [row[index] for row in self.panel_shear_kN]}
        )

    def panel_table(self) -> Table:
        """`panels`, as lists by column."""
        drifts, shears = self.panel_drift_pct(), np.array(self.panel_shear_kN)
        return self.panel_data | {
            "peak_drift_pct": abs(drifts).max(axis=0).tolist(),
            "peak_shear_kN": abs(shears).max(axis=0).tolist(),
            "energy_kNm": self.panel_energy_kNm,
            "damage": self.panel_damage,
            "state": states_of(self.panel_data, self.panel_damage),
        }

    def damage_summary(self) -> str:
        """How many panels ended in each state."""
        states = states_of(self.panel_data, self.panel_damage)
        return ", ".join(f"{states.count(state)} {state}" for state in STATES if state in states) or "none"

    def plot_loops(self) -> Figure:
        """The loops of the most damaged panels."""
        from ..reports.plots.dynamics import plot_panel_loops

        return plot_panel_loops(self)

    def plot_damage(self) -> Figure:
        """Each storey's plan, coloured by damage at the end of the analysis."""
        from ..reports.plots.dynamics import plot_damage

        return plot_damage(self)
