"""How far a model's springs have been deformed, and what that leaves of its frequencies."""

import math

import numpy as np

from ...engine.domain import Array
from ...engine.springs import Spring
from ...frame import Multilinear
from ...frame.hysteresis import Hysteresis
from ..modal import Modes
from .spring_model import SpringModel

FAILED = 0.8  # of its peak: a spring that falls below this has lost its strength


def failure_sway(law: Multilinear) -> float:
    """Where a law has fallen to `FAILED` of its strength. Infinite if it never does."""
    held = law.held_at(FAILED * law.strength)
    return held.points[-1][0] if held != law else math.inf


def _failures(spring: Spring) -> list[float]:
    """Its sways at failure each way. A wall that fails as it rocks is told by its "weakening" spring."""
    if spring.has_panels or spring.kind == "columns":
        return [failure_sway(law) for law in spring.laws]
    return list(spring.fails_at)


class SpringDamage:
    """Follows the springs as `DamageMonitor` and `Damping` follow the full model's members.

    Attributes:
        reached: By spring: its greatest sway in mm along its axis, and against it.
        frequencies: Each mode's ω at the stiffness with which the panels now unload, in rad/s.
        changed: Set when the frequencies fall.
    """

    def __init__(self, model: SpringModel, modes: Modes, hysteresis: Hysteresis) -> None:
        self._springs = model.springs
        self._to_sways = np.hstack([model.to_sways, model.tilts_to_sways])
        self._laws = [[np.array(law.points).T for law in s.cycled_laws(hysteresis)] for s in model.springs]
        self._frictions = [spring.friction(hysteresis) for spring in model.springs]
        self._failures = np.array(list(map(_failures, model.springs)))
        self._cracks = np.array([[s.cracking if s.has_panels else math.inf] for s in model.springs])
        self.reached = np.zeros((len(model.springs), 2))
        self.frequencies = self._uncracked = 2 * np.pi / modes.periods
        self.changed = True
        sways = modes.shapes.reshape(len(modes.periods), -1) @ model.to_elastic_sways.T
        energy = sways**2 * [1e3 * spring.stiffness * spring.has_panels for spring in model.springs]
        # A mode that the columns hold, more than the panels, loses little as the panels crack.
        self._shares = energy / np.maximum(energy.sum(axis=1), 0.5 * self._uncracked**2)[:, None]
        self._left = np.ones(len(model.springs))  # of each spring's stiffness

    def note(self, movement: Array) -> None:
        """Take in some steps of the floors' movement followed by the walls' tilts, in mm and rad."""
        sways = self._to_sways @ movement.T
        extremes = np.array([sways.max(axis=1), -sways.min(axis=1)]).T
        further = extremes > self.reached
        if not further.any():
            return
        self.reached = np.maximum(self.reached, extremes)
        for index, side in np.argwhere(further & (extremes > self._cracks)).tolist():
            self._left[index] = min(self._left[index], self._unloading_ratio(index, side))
            self.changed = True
        self.frequencies = self._uncracked * np.sqrt(1 - self._shares @ (1 - self._left))

    def _unloading_ratio(self, index: int, side: int) -> float:
        spring: Spring = self._springs[index]
        sway, friction, (sways, forces) = (
            self.reached[index, side],
            self._frictions[index],
            self._laws[index][side],
        )
        masonry = float(np.interp(sway, sways, forces)) - friction
        at_cracking = float(np.interp(spring.cracking, [0, *sways], [0, *forces])) / spring.cracking
        return min(float(friction / spring.cracking + masonry / sway) / at_cracking, 1.0)

    def broken_storeys(self) -> set[int]:
        """Those with a spring that has lost its strength."""
        broken = (self.reached >= self._failures).any(axis=1)
        return {self._springs[index].storey for index in np.flatnonzero(broken)}
