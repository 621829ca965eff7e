"""Stepping springs through a ground motion, by the rules of the full model but with little work a step."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engine.domain import Array
from ...engine.materials import M
from ...engine.spring_domain import SpringDomain
from ...frame.hysteresis import Hysteresis
from ..modal import UNRESTRAINED
from ..time_history import rules
from ..time_history.damping import damping_matrix, floor_masses
from ..time_history.ground import Ground
from ..time_history.rules import Outcome, Settings, Status, Stop
from .spring_damage import SpringDamage
from .spring_model import SpringModel
from .twisting import MissingTwist, TwistTable

MAIN_MODE = 0.2  # of the mass, along an axis that is shaken
STEPS_PER_PERIOD = 18  # in the shortest main period
BLOCK = 12  # steps between looks at the drifts and the cracking
# What is tried in turn once Newton has failed, as the parts into which a step is cut and an algorithm.
RETRIES = ((1, "krylov"), (2, "lightly damped"), (8, "damped"), (40, "heavily damped"))


@dataclass(frozen=True)
class Gauges:
    """Where drifts are measured: each one's storey from 0, and its ratio for each floor's x, y and twist."""

    storeys: Array
    matrix: Array
    twists: tuple[MissingTwist, ...] = ()

    @cached_property
    def _table(self) -> TwistTable:
        return TwistTable(self.twists)

    def with_twists(self, movement: Array) -> Array:
        """Some steps of the floors' movement, with the twist that the springs lack."""
        return self._table.added_to(movement) if self.twists else movement


@dataclass(frozen=True)
class Block:
    """Some steps that converged. Each array is by step, in the units and the order of a `Transient`."""

    time: Array
    ground: Array
    tilts: Array  # of the walls that rock, in rad
    displacement: Array
    velocity: Array
    acceleration: Array
    damping_force: Array


class SpringShaker:
    """Shakes a model that is live in a `domain`.

    Attributes:
        peaks: The greatest drift ratio so far at each gauge.
        damage: What the springs have been through.
    """

    def __init__(
        self,
        domain: SpringDomain,
        model: SpringModel,
        gauges: Gauges,
        ground: Ground,
        hysteresis: Hysteresis,
        settings: Settings,
    ) -> None:
        self.domain, self._gauges, self.ground, self.settings = domain, gauges, ground, settings
        frame, modes = model.frame, model.modes()
        self.masses = floor_masses(frame)
        self._to_mm = np.tile((1 / M, 1 / M, 1.0), len(frame.floors))
        self._to_floors = np.tile(np.eye(3)[:2], len(frame.floors))
        self._momenta = (modes.shapes * (1.0, 1.0, 1e3)).reshape(len(modes.periods), -1) * self.masses
        self.damage = SpringDamage(model, modes, hysteresis)
        shares = modes.participation[:, ground.axes]
        main = modes.periods[(shares >= np.minimum(MAIN_MODE, shares.max(axis=0))).any(axis=1)]
        self.dt = settings.step_factor * _step_for(min(main.min(), UNRESTRAINED), ground.dt)
        self._longest_period = float(main.max())
        self._ground_velocity = _integral(ground)
        self._state = np.zeros((4, len(self.masses)))  # displacement, velocity, acceleration, damping force
        self._known = np.zeros((5, len(self.masses)))  # what `_newmark` makes a new state from
        self.peaks, self.time, self.steps = np.zeros(len(gauges.storeys)), 0.0, 0
        self._loads = np.zeros(len(self.masses))  # the ground's, at the last step
        domain.start_shaking(
            model.free, rules.tolerance_for(model.tolerance, ground.peak, self.masses[::3].sum())
        )

    def run(self, on_block: Callable[[Block], None], on_step: Callable[[], None] | None = None) -> Outcome:
        """Through the record and the free vibration after it. `on_step` may read the live model."""
        self._on_block, self._on_step = on_block, on_step
        status: Status = "completed"
        reason, storey = f"it stood through the record's {self.ground.duration:g} s", None
        residual, at_rest = None, False
        try:
            for _ in self._go_on(self.ground.duration):
                pass
            middle, at_rest = rules.vibrate_freely(
                lambda duration: np.concatenate(list(self._go_on(duration))),
                lambda: self.peaks.max(),
                self._longest_period,
                self.settings,
            )
            residual = self._by_storey(abs(middle))
        except Stop as stop:
            status, reason, storey = stop.status, stop.reason, stop.storey
        peaks = self._by_storey(self.peaks)
        return Outcome(status, reason, self.time, peaks, residual, storey, at_rest, self.steps)

    def _by_storey(self, drifts: Array) -> Array:
        return rules.greatest_by_storey(drifts, self._gauges.storeys)

    def _go_on(self, duration: float) -> Iterator[Array]:
        """Yields the drifts of each block of steps."""
        times = self.time + self.dt * np.arange(1, math.ceil(duration / self.dt) + 1)
        grounds = self._ground_at(times)
        for start in range(0, len(times), BLOCK):
            ground, states, tilts = grounds[start : start + BLOCK], [], []
            if self.damage.changed or not start:
                self._advance, self._dashpots = _newmark(self.dt), self._damping(self.dt)
                self.damage.changed = False
            for loads in -self.masses * ground:
                if not (self._step(self.dt, loads, self._advance, self._dashpots) or self._retry(loads)):
                    break
                states.append(self._state)
                tilts.append(self.domain.tilts())
                self._loads = loads
                if self._on_step:
                    self._on_step()
            if states:
                done = len(states)
                yield self._look(
                    times[start : start + done], ground[:done], np.array(states), np.array(tilts)
                )
            if len(states) < len(ground):
                raise Stop("not_converged", f"no step would converge beyond {self.time:.3f} s")

    def _ground_at(self, times: Array) -> Array:
        """A step that passes over values of the record takes their mean, so that none is aliased."""
        ground = self.ground
        own_times = ground.dt * np.arange(len(ground.acceleration))
        if self.dt <= ground.dt * (1 + 1e-9):
            values = [np.interp(times, own_times, along, right=0.0) for along in ground.acceleration.T]
        else:
            ends = times - self.dt / 2, times + self.dt / 2
            speeds = [[np.interp(end, own_times, along) for end in ends] for along in self._ground_velocity.T]
            values = [(after - before) / self.dt for before, after in speeds]
        return np.asarray(np.column_stack(values) @ self._to_floors)

    def _damping(self, dt: float) -> Array:
        """The matrix of `Damping.force`, which acts on the velocity that is foreseen."""
        matrix = damping_matrix(self._momenta, self.damage.frequencies, self.settings.damping_pct / 100, dt)
        return np.hstack([matrix, dt * matrix])

    def _step(self, dt: float, loads: Array, advance: Array, dashpots: Array) -> bool:
        """A step that does not converge leaves the model as it was."""
        state = self._state
        damping_force = dashpots @ state[1:3].ravel()
        moved = self.domain.shake(dt, (loads - damping_force).tolist())
        if moved is None:
            return False
        known = self._known
        known[:3], known[3], known[4] = state[:3], moved, damping_force
        self._state = advance @ known
        return True

    def _retry(self, loads: Array) -> bool:
        """Take a step in parts, each of which must converge."""
        left = 1.0
        for parts, algorithm in RETRIES:
            self.domain.use(algorithm)
            dt = left * self.dt / parts
            for _ in range(parts):
                between = loads - (left - dt / self.dt) * (loads - self._loads)
                if not self._step(dt, between, _newmark(dt), self._damping(dt)):
                    break
                left -= dt / self.dt
            else:
                self.domain.use("newton")
                return True
        return False

    def _look(self, times: Array, ground: Array, states: Array, tilts: Array) -> Array:
        """Take in a block's drifts, up to the step at which a storey collapses if one does."""
        in_mm = states[:, 0] * self._to_mm
        drifts, moved = self._gauges.with_twists(in_mm) @ self._gauges.matrix.T, np.hstack([in_mm, tilts])
        sizes = abs(drifts)
        largest, count, stop = float(sizes.max()), len(times), None
        if not math.isfinite(largest):
            raise Stop("not_converged", f"the solution was lost after {self.time:.3f} s")
        if largest >= self.settings.collapse_drift:
            for step in range(len(times)):
                self.damage.note(moved[step : step + 1])
                broken = dict.fromkeys(self.damage.broken_storeys(), "one of its springs")
                if stop := rules.collapse(
                    float(times[step]), self._by_storey(sizes[step]), broken, self.settings
                ):
                    count = step + 1
                    break
        self.damage.note(moved[:count])
        self.peaks = np.maximum(self.peaks, sizes[:count].max(axis=0))
        self.time, self.steps = float(times[count - 1]), self.steps + count
        self._on_block(Block(times[:count], ground[:count], tilts[:count], *states[:count].swapaxes(0, 1)))
        if stop:
            raise stop
        return np.asarray(drifts)


def _step_for(period: float, interval: float) -> float:
    """No longer than the period allows, and on the record's own values where it is shorter than its step."""
    longest = period / STEPS_PER_PERIOD
    if longest >= interval:
        return min(longest, max(interval, 0.01))
    return interval / math.ceil(interval / longest - 0.1)


def _integral(ground: Ground) -> Array:
    steps = (ground.acceleration[1:] + ground.acceleration[:-1]) / 2 * ground.dt
    return np.vstack([np.zeros(2), steps.cumsum(axis=0)])


def _newmark(dt: float) -> Array:
    """The new state, from the old motion, the new displacement and the damping force.

    OpenSees finds the same velocity and acceleration, but it takes longer to ask for them.
    """
    return np.array(
        [
            [0, 0, 0, 1, 0],
            [-2 / dt, -1, 0, 2 / dt, 0],
            [-4 / dt**2, -4 / dt, -1, 4 / dt**2, 0],
            [0, 0, 0, 0, 1],
        ]
    )
