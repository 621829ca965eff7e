"""Stepping a frame through a ground motion. It keeps only the peak drifts: an observer records the rest."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ...engine.domain import Array, Domain
from ...engine.materials import M
from ...engine.transient import Transient
from ..damage_monitor import DamageMonitor
from ..drifts import crosswise_places, drift_matrix, member_places
from ..modal import Modes
from ..softening import Softening
from . import rules
from .damping import Damping, floor_masses
from .ground import Ground
from .pacing import Pacing
from .rules import Outcome, Settings, Status, Stop

# What is tried in turn, as a share of the planned step and an algorithm. The members' ends have no mass, so
# a shorter step does not help where one snaps: iterations with some of the first stiffness do.
ATTEMPTS = (
    (1.0, "newton"),
    (0.5, "lightly damped"),
    (0.25, "krylov"),
    (0.25, "damped"),
    (0.05, "newton"),
    (0.05, "faintly damped"),
    (0.05, "heavily damped"),
    (0.005, "krylov"),
    (0.005, "lightly damped"),
    (1.0, "krylov"),
    (1.0, "heavily damped"),
)
MOST_RETRIED_STEPS = 200  # between two values of the record
MOST_WEAKENING = 0.03  # of its strength that an anchored diagonal should lose in a step


class Instant(NamedTuple):
    """The end of a step that converged. Its vectors are in the units and the order of a `Transient`."""

    time: float
    dt: float
    algorithm: str
    ground: Array  # its acceleration at each place of a vector
    displacement: Array
    velocity: Array
    acceleration: Array
    damping_force: Array
    drifts: Array  # ratios, at the panels and then at the other places
    at_new_peak: bool


class Shaker:
    """Shakes a domain that has a hysteresis and carries its gravity load. `modes` are those of its frame."""

    def __init__(self, domain: Domain, ground: Ground, modes: Modes, settings: Settings) -> None:
        frame, hysteresis = domain.frame, domain.commands.hysteresis
        assert hysteresis
        self.domain, self.ground, self.settings = domain, ground, settings
        self.masses = floor_masses(frame)
        tolerance = rules.tolerance_for(
            domain.tolerance, ground.peak, sum(floor.mass for floor in frame.floors)
        )
        self.transient = Transient(domain, tolerance)
        self._every_member: DamageMonitor | None = None  # made once a storey has drifted far enough to fall
        self._monitor = DamageMonitor(frame, 0, columns=False)
        self.damping = Damping(frame, modes, settings.damping_pct / 100, hysteresis, self._monitor)
        self.softening = Softening(frame, domain.commands) if frame.anchored else None
        self._pacing = Pacing(frame, ground, modes, settings.step_factor, settings.collapse_drift_pct / 100)
        places = member_places(frame) + crosswise_places(frame)
        self._storeys = np.array([place.storey - 1 for place in places])
        self._to_drifts = drift_matrix(frame, places) * np.tile((1 / M, 1 / M, 1.0), len(frame.floors))
        self._to_floors = np.tile(np.eye(3)[:2], len(frame.floors))
        self._highest, self._lowest = np.zeros(len(places)), np.zeros(len(places))
        still = np.zeros(len(self.masses))
        self.now = Instant(0.0, 0.0, "newton", still, still, still, still, still, self._highest, False)
        self._value = self._steps = 0  # the record's value that was last reached, and the steps taken
        self._observers: Sequence[Callable[[Instant], None]] = ()

    def run(self, *observers: Callable[[Instant], None]) -> Outcome:
        """Through the record and the free vibration after it. The `observers` are called after each step."""
        self._observers = observers
        try:
            for _ in range(len(self.ground.acceleration)):
                self._to_next_value()
            pacing = self._pacing
            residual, at_rest = rules.vibrate_freely(
                self._go_on, lambda: pacing.peak_drift, pacing.longest_period, self.settings
            )
        except Stop as stop:
            return self._outcome(stop.status, stop.reason, storey=stop.storey)
        reason = f"it stood through the record's {self.ground.duration:g} s"
        return self._outcome("completed", reason, self._by_storey(abs(residual)), at_rest)

    def _outcome(
        self,
        status: Status,
        reason: str,
        residual: Array | None = None,
        at_rest: bool = False,
        storey: int | None = None,
    ) -> Outcome:
        peaks = self._by_storey(np.maximum(self._highest, -self._lowest))
        return Outcome(status, reason, self.now.time, peaks, residual, storey, at_rest, self._steps)

    def _by_storey(self, drifts: Array) -> Array:
        return rules.greatest_by_storey(drifts, self._storeys)

    def _go_on(self, duration: float) -> Array:
        """The drifts at each of the record's own steps."""
        drifts = []
        for _ in range(max(math.ceil(duration / self.ground.dt), 8)):
            self._to_next_value()
            drifts.append(self.now.drifts)
        return np.array(drifts)

    def _ground_at(self, value: int) -> Array:
        values = self.ground.acceleration
        return (values[value] if value < len(values) else np.zeros(2)) @ self._to_floors

    def _to_next_value(self) -> None:
        """No step passes over a value of the record, so none of its peaks is missed."""
        interval, retried = self.ground.dt, 0
        start, end = self._ground_at(self._value), self._ground_at(self._value + 1)
        rate, end_time, left = (end - start) / interval, (self._value + 1) * interval, interval
        while left > 1e-9 * interval:
            planned = self._pacing.step(self._value)
            for share, algorithm in ATTEMPTS:
                # Shares of what is left, and not of the planned step, would shrink without end.
                parts = math.ceil(left / (share * planned) - 1e-6)
                dt = float(f"{left / parts:.12g}") if parts > 1 else left
                if self._step(dt, end_time - (left - dt), end - rate * (left - dt), algorithm):
                    break
                retried += share == 1 and algorithm == "newton"
            else:
                raise Stop("not_converged", f"no step would converge beyond {self.now.time:.3f} s")
            if retried > MOST_RETRIED_STEPS:
                raise Stop("not_converged", f"the steps became too short to go beyond {self.now.time:.3f} s")
            left -= dt
        self._value += 1

    def _step(self, dt: float, time: float, ground: Array, algorithm: str) -> bool:
        before = self.now
        damping_force = self.damping.force(dt, before.velocity, before.acceleration)
        if not self.transient.step(dt, -self.masses * ground - damping_force, algorithm):
            return False
        self._steps += 1
        displacement, velocity, acceleration = self.transient.motion()
        drifts = self._to_drifts @ displacement
        largest = float(abs(drifts).max())
        if not math.isfinite(largest):
            raise Stop("not_converged", f"the solution was lost after {before.time:.3f} s")
        at_new_peak = bool((drifts > self._highest).any() or (drifts < self._lowest).any())
        self.now = Instant(
            time,
            dt,
            algorithm,
            ground,
            displacement,
            velocity,
            acceleration,
            damping_force,
            drifts,
            at_new_peak,
        )
        for observe in self._observers:
            observe(self.now)
        if at_new_peak:
            self._highest, self._lowest = np.maximum(self._highest, drifts), np.minimum(self._lowest, drifts)
            self._monitor.read(self.domain)
            self.damping.follow_cracking()
        if largest >= self.settings.collapse_drift:
            self._look_for_collapse()
        self._pacing.note(dt, largest, float(abs(drifts - before.drifts).max()), self._weaken())
        return True

    def _look_for_collapse(self) -> None:
        monitor = self._every_member = self._every_member or DamageMonitor(self.domain.frame, 0)
        monitor.read(self.domain)
        broken = {tag.storey: tag.name for tag in reversed(monitor.broken())}
        if stop := rules.collapse(self.now.time, self._by_storey(self.now.drifts), broken, self.settings):
            raise stop

    def _weaken(self) -> float:
        """Weaken the anchored diagonals. Returns the last step over the longest that suits them."""
        if not self.softening:
            return 0.0
        if lost := self.softening.update(self.domain):
            self.domain.set_areas({tag: area * M**2 for tag, area in self.softening.areas.items()})
        return max(lost / MOST_WEAKENING, self.softening.haste())
