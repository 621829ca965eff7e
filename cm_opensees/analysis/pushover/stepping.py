"""Taking the steps of a pushover: which drift to control, and what to try when a step fails."""

from collections.abc import Iterator

import numpy as np

from ...engine.domain import SLIDES, Array, Domain, Gauge
from ..damage_monitor import DamageMonitor
from ..loads import Push
from .step_length import pace_of, plan_step
from .weakening import Weakening

MOST_SLIDES = 40
EARLY_SLIDES = 5
NEAR = 0.9  # of the deformation at a panel's peak, or at a bar's yield
UNBALANCED = 1e-3  # of the peak shear so far: what a step of a building with fibres may leave


class Stepper:
    """Pushes a frame by the drift of whichever storey is giving way, which also follows a snap-back.

    The last of `gauges` is the roof's. It is the only one where no law falls, or for one storey.
    """

    def __init__(
        self, domain: Domain, gauges: list[Gauge], monitor: DamageMonitor, push: Push, max_step: float
    ) -> None:
        frame = domain.frame
        self.domain, self.monitor, self.max_step = domain, monitor, max_step
        self.gauges, self.roof = gauges[:-1] or gauges, gauges[-1]
        gauges = self.gauges
        self.pace = pace_of(frame)
        self.heights = np.array([gauge.height for gauge in gauges])
        self._least_limit = self.pace.drift * self.heights
        if frame.plane:  # a very stiff wall still gets a curve worth drawing
            self._least_limit = np.minimum(self._least_limit, monitor.first_crack / 2.5)
        self._to_base_shear = 1 / np.cumsum(push.shares[::-1])[::-1][monitor.storeys]
        self._gauge_of = np.minimum(monitor.storeys, len(gauges) - 1)  # of each spot
        self._control = 0
        self._costly = frame.anchored and not frame.plane  # a building with fibres
        # A brittle strut needs damping as stiff as its fall, and a yielding tie needs it far softer.
        self._fallbacks = (
            ("lightly damped", "faintly damped", "krylov") if frame.anchored else ("damped", "heavily damped")
        )
        self._to_settle = self.pace.algorithm, *(("briefly damped",) if self._costly else self._fallbacks)
        self.weakening = Weakening(domain, self.roof, self._to_settle) if frame.anchored else None
        self._drifts = self._start = self._read_drifts()
        self._moved: Array | None = None  # each gauge's drift in the last step, in mm
        self._shear = 0.0
        # The last two steps' slopes, over that from the origin: 1 while elastic, and 0 from the peak on.
        self._steepness = 1.0, 1.0
        self._ceiling = np.inf  # after a failure, steps grow back by halves

    def advance(self, peak: float, limit: float, floor: float) -> bool:
        """Take one step, of at most `limit` times the last. False if nothing would converge.

        A collapse is followed no further than the base shear `floor`, where the analysis ends.
        """
        longest = self._longest()
        if self._moved is None:
            length = min(0.1 * self.monitor.first_crack, longest[0])
        else:
            most = 1 / (abs(self._moved) / longest).max()
            step = plan_step(self.monitor, self.pace, self._to_base_shear, peak, most, limit)
            self._choose_control(self._moved, step.failing_storey)
            length = step.length * self._moved[self._control]
        usual = float(longest.min())
        if self._costly:
            self.domain.tolerate(UNBALANCED * peak)
        attempts = self._attempts(float(min(length, self._ceiling)), usual)
        for failures, (gauge, drift, algorithm) in enumerate(attempts):
            areas = self.weakening.expected_after(0.0 if failures else drift) if self.weakening else {}
            if self.domain.drift_step(gauge, drift, algorithm, areas) and algorithm not in SLIDES:
                restart = max(drift, self.pace.restart * usual)
                self._ceiling = 1.5 * (restart if failures else self._ceiling)
                self._control = self.gauges.index(gauge) if gauge in self.gauges else self._control
                if self.weakening and not self.weakening.settle(areas, drift, floor) and self._costly:
                    self._ceiling = self.pace.restart * usual  # it may be collapsing: find out here
                self._note_step()
                return True
        return False

    def _note_step(self) -> None:
        drifts = self._read_drifts()
        moved, self._drifts = drifts - self._drifts, drifts
        self._moved = moved if moved.any() else None
        self.monitor.read(self.domain)
        if self.pace.rising:
            self._note_steepness(moved)

    def _note_steepness(self, moved: Array) -> None:
        before, self._shear = self._shear, self.domain.base_shear()
        secant = self._shear * moved.sum()
        gain = (self._shear - before) * (self._drifts - self._start).sum()
        self._steepness = self._steepness[1], min(max(gain / secant, 0.0), 1.0) if secant > 0 else 0.0

    def _longest(self) -> Array:
        """The most that each gauge may move in the next step, in mm."""
        longest = np.maximum(self._least_limit, self.pace.growth * abs(self._drifts))
        if self.pace.late and self._moved is not None and self.monitor.is_near_giving_way(NEAR):
            before, last = self._steepness
            part = self.pace.late + self.pace.rising * min(last, max(2 * last - before, 0.0))
            late = part * abs(self._drifts - self._start)
            longest = late.clip(self._least_limit / 30, longest)
        return np.minimum(longest, self.max_step)

    def _read_drifts(self) -> Array:
        return np.array([self.domain.gauge_reading(gauge) for gauge in self.gauges])

    def _choose_control(self, moved: Array, failing_storey: int | None) -> None:
        """Keep to one gauge, unless another storey is about to fail or moves much more."""
        if len(self.gauges) == 1:
            return
        failing = None if failing_storey is None else min(failing_storey, len(self.gauges) - 1)
        most = int((moved / self.heights).argmax())
        if failing is not None and moved[failing] > 0:
            self._control = failing
        elif moved[self._control] < 0.7 * moved[most]:
            self._control = most

    def _attempts(self, length: float, usual: float) -> Iterator[tuple[Gauge, float, str]]:
        own, monitor = self.gauges[self._control], self.monitor
        yield own, length, self.pace.algorithm
        short = max(min(length, usual) / 4, usual / 30)
        if self._costly:  # most often one joint is at a corner of its law, and a short slide takes it past
            for slides in range(EARLY_SLIDES):
                yield own, short / 4 if slides else short, "short slide"
                yield from ((own, 0.0, algorithm) for algorithm in self._to_settle[: 1 + slides])
        yield own, length / 4, self.pace.algorithm
        # Another storey may be giving way instead: one whose worst panel is near its peak.
        worst = (monitor.reached / monitor.stages[:, 1] * (monitor.now >= monitor.before))[
            : monitor.panel_spots
        ]
        by_damage = dict.fromkeys(self._gauge_of[(-worst).argsort()].tolist())
        others = [self.gauges[k] for k in by_damage if k != self._control][:2]
        for gauge in others[:1]:
            yield gauge, short, "newton"
        # Or a brittle panel leaves no equilibrium nearby. Damped iterations slide on to the next stable one.
        for algorithm in self._fallbacks:
            yield own, short, algorithm
        for gauge in others:
            yield gauge, short, "damped"
        # Last, hold the roof and let it collapse in stages that keep their damage, until equilibrium is near.
        for _ in range(MOST_SLIDES):
            yield self.roof, short, "slide"
            for algorithm in ("newton", "damped", "lightly damped"):
                yield self.roof, 0.0, algorithm
