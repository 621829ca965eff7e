"""What cycling and shaking both record: the panels' loops and damage, and the members' events."""

from typing import Any

import numpy as np

from ..builders.known_errors import stored
from ..engine.domain import Array, Domain
from ..results.base import Table
from . import forces
from .audit import DROPS_ITS_LOAD, TOO_STRONG, Audit, warning_of
from .damage_monitor import DamageMonitor
from .drifts import drift_matrix, member_places
from .storey_forces import StoreyForces


def rounded(values: Any, figures: int = 6) -> list[Any]:
    """As lists, to so many figures of the largest value: a history's further digits would only fill files."""
    array = np.asarray(values, dtype=float)
    largest = float(abs(array).max(initial=0.0))
    decimals = figures - int(np.ceil(np.log10(largest))) if largest else 0
    return list((array.round(decimals) + 0.0).tolist())


class PanelLog:
    """`when` names the column that says when an event came."""

    def __init__(self, domain: Domain, when: str) -> None:
        self.domain = domain
        self.forces = StoreyForces(domain)
        self.monitor = DamageMonitor(domain.frame, 0)
        self._shears = [self.forces.panel_shears]
        self._events: Table = {
            key: [] for key in ("member", "role", "panel", "wall", "storey", "state", when)
        }
        self._ties = [tie.member + 1 for tie in domain.frame.elastic_ties]
        self._peak_shears = np.zeros(4)  # along x and y, and against them
        self._tie_forces: dict[int, list[list[float]]] = {}  # at each of those
        limits = domain.frame.limits
        self._audit, self._looks = Audit(domain.frame, limits) if limits else None, list[float]()
        self.look_for_damage(0)

    def note_forces(self) -> Array:
        """Returns what the members resist at each floor."""
        self.forces.read()
        self._shears.append(self.forces.panel_shears)
        on_floors = self.forces.on_floors
        x, y = on_floors[0::3].sum(), on_floors[1::3].sum()
        for way, shear in enumerate((x, y, -x, -y)):
            if shear > 1.005 * self._peak_shears[way]:
                self._peak_shears[way], self._tie_forces[way] = shear, self.domain.end_forces(self._ties)
        return on_floors

    def look_for_damage(self, when: float) -> None:
        self.monitor.read(self.domain)
        events = self.monitor.new_events()
        if self._audit:
            self._looks = [*self._looks[-1:], when]
            self._audit.check(self.domain, self._looks, events)
        for _, tag, state in events:
            panel = None if tag.panel is None else self.domain.frame.panels[tag.panel].name
            row = tag.name, tag.role, panel, tag.wall, tag.storey, state, when
            for column, value in zip(self._events.values(), row, strict=True):
                column.append(value)

    def warnings(self) -> list[str]:
        """Of ties that pulled harder than their bars could, and of the members that the audit found."""
        by_peak = sorted(self._tie_forces, key=lambda way: -self._peak_shears[way])
        of_ties = (forces.overstretched(self.domain.frame, self._tie_forces[way]) for way in by_peak)
        found = next(filter(None, of_ties), [])
        audited = (self._audit.overstress, self._audit.fall) if self._audit else ()
        for over in dict.fromkeys(filter(None, audited)):
            found.append(warning_of(over, DROPS_ITS_LOAD if over.falls else TOO_STRONG))
        return found

    def fields(self, movement: Array) -> dict[str, Any]:
        """Those of a `LoopResult`, from the floors' movement at each step in mm and rad."""
        frame = self.domain.frame
        by_column = [rounded(column) for column in movement.T]
        return {
            "plane": frame.plane,
            "floor_levels_mm": [floor.z for floor in frame.floors],
            "floor_movement": [list(step) for step in zip(*by_column, strict=True)],
            "panel_shear_kN": rounded(self._shears, 5),
            "panel_drift_factors": (100 * drift_matrix(frame, member_places(frame)))[
                : len(frame.panels)
            ].tolist(),
            "panel_damage": self.monitor.panel_damage([self.monitor.reached])[0].tolist(),
            "panel_energy_kNm": self.forces.panel_work().tolist(),
            "panel_data": forces.panel_table(frame),
            "event_data": self._events,
            **stored(frame.traits),
            "has_beams": any(member.tag.role == "beam" for member in frame.members),
        }
