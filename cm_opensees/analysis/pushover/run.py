"""Pushover analysis: gravity, then a growing lateral load through the peak and down."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...builders.known_errors import stored
from ...engine.domain import Array, Domain, Gauge, live
from ...engine.loader import EngineError
from ...frame import Frame
from ...results.base import Context, Table
from ...results.pushover import PushoverResult, Status
from ...structure.doubts import Doubt, DoubtKind, Weight
from ...structure.units import LENGTH, RATIO
from .. import forces
from ..audit import ENDS_THE_CURVE, Audit, warning_of
from ..damage_monitor import DamageMonitor
from ..drifts import centre_drifts, worst_drifts, worst_node_drifts
from ..loads import Push, applied
from ..static import CANNOT_STAND
from .stepping import Stepper

MAX_STEPS = 2000
LEAP = 0.005  # of the height: five times a planned step, until the roof has gone that far
# The kind, the least and the greatest value of each setting that is a number.
LIMITS = {
    "eccentricity": (RATIO, -0.5, 0.5),
    "target_drift_pct": (RATIO, 0.001, 20),
    "strength_loss": (RATIO, 0.01, 0.95),
    "max_step_mm": (LENGTH, 0.005, 1000),
}
Progress = Callable[[float, float], None]  # the displacement (mm) and base shear (kN) after each step
_FELL: tuple[Status, str] = "not_converged", "the structure cannot carry its gravity load"
NOT_CONVERGED = DoubtKind(
    "not-converged", Weight.UNCERTAIN, "the analysis did not converge ({reason}): the curve is incomplete"
)


@dataclass(frozen=True)
class Settings:
    target_drift_pct: float = 3.0
    strength_loss: float = 0.2
    p_delta: bool = False
    max_step_mm: float | None = None
    member_forces: bool = True


class _Pushover:
    """What a pushover has reached, step by step."""

    def __init__(self, domain: Domain, push: Push, settings: Settings, audit: Audit | None) -> None:
        frame = domain.frame
        self.domain, self.push, self.settings = domain, push, settings
        self.monitor = DamageMonitor(frame, push.axis)
        self.monitor.read(domain)
        self.target = settings.target_drift_pct / 100 * frame.floors[-1].z
        self.floors = [domain.floor_displacements()]
        self._nodes = [domain.node_displacements()[:, :2]] if frame.has_loose_lines else []
        self.roof, self.shear, self.peak = [0.0], [0.0], 0.0
        self.reached, self.panel_forces = [self.monitor.reached], [self.monitor.read_forces(domain)]
        ties = [tie.member + 1 for tie in frame.elastic_ties]
        self._recorded = range(1, len(frame.members) + 1) if settings.member_forces else ties
        self.peak_forces = dict(zip(self._recorded, domain.end_forces(self._recorded), strict=True))
        self.events: Table = {key: [] for key in PushoverResult.EVENT_COLUMNS}
        self.audit = audit
        self._note_events(0.0, 0.0)

    def go(self, gauges: list[Gauge], progress: Progress | None, until_fall: bool) -> tuple[Status, str]:
        frame, settings = self.domain.frame, self.settings
        longest = min(settings.max_step_mm or np.inf, self.target / len(frame.floors) / 5)
        stepper = Stepper(self.domain, gauges, self.monitor, self.push, longest)
        self.domain.add_lateral(self.push.loads)
        floor = 1 - settings.strength_loss
        for _ in range(MAX_STEPS + int(len(frame.floors) * self.target / (settings.max_step_mm or np.inf))):
            if not stepper.advance(self.peak, self._steps_to_end(floor), floor * self.peak):
                return "not_converged", f"no step would converge beyond {self.roof[-1]:.2f} mm"
            floors = self.domain.floor_displacements()
            if self._has_leapt(floors):
                return "not_converged", f"a step from {self.roof[-1]:.2f} mm leapt to a far equilibrium"
            self._record(floors)
            if progress:
                progress(self.roof[-1], self.shear[-1])
            if self.peak <= 0:
                return "not_converged", "the structure has no lateral stiffness left under its gravity load"
            if self.shear[-1] <= floor * self.peak:
                return "strength_loss", f"the base shear fell to {100 * floor:.0f} % of its peak"
            if until_fall and self.audit and self.audit.fall:
                return "overstressed", f"member {self.audit.fall.member} dropped its load"
            if self.roof[-1] >= self.target * (1 - 1e-6):
                return "target_reached", f"the roof drift reached {settings.target_drift_pct:g} %"
        return "not_converged", f"{len(self.roof) - 1} steps reached only {self.roof[-1]:.2f} mm"

    def _has_leapt(self, floors: Array) -> bool:
        """The line to such a point is no part of the curve, and would pass for ductility."""
        axis = self.push.axis
        moved = self.push.sign * (floors[-1, axis] - self.floors[-1][-1, axis])
        return bool(moved > max(self.roof[-1], LEAP * self.domain.frame.floors[-1].z))

    def _steps_to_end(self, floor: float) -> float:
        """How many steps like the last would end the analysis."""
        if len(self.roof) < 2:
            return np.inf
        onward, lost = self.roof[-1] - self.roof[-2], self.shear[-2] - self.shear[-1]
        to_target = (self.target - self.roof[-1]) / onward if onward > 0 else np.inf
        return min(to_target, (self.shear[-1] - (floor - 0.002) * self.peak) / lost if lost > 0 else np.inf)

    def _record(self, floors: Array) -> None:
        domain, push = self.domain, self.push
        self.floors.append(floors)
        if self._nodes:
            self._nodes.append(domain.node_displacements()[:, :2])
        self.roof.append(push.sign * float(self.floors[-1][-1, push.axis] - self.floors[0][-1, push.axis]))
        self.shear.append(domain.base_shear())
        self.reached.append(self.monitor.reached)
        self.panel_forces.append(self.monitor.read_forces(domain))
        if self.shear[-1] > self.peak:
            self.peak = self.shear[-1]
            self.peak_forces.update(zip(self._recorded, domain.end_forces(self._recorded), strict=True))
        self._note_events(self.roof[-2], self.shear[-2])

    def _note_events(self, roof: float, shear: float) -> None:
        events = self.monitor.new_events()
        if self.audit:
            self.audit.check(self.domain, self.roof, events)
        for part, tag, state in events:
            at = roof + part * (self.roof[-1] - roof), shear + part * (self.shear[-1] - shear)
            row = tag.name, tag.role, tag.wall, tag.storey, state, *at
            for column, value in zip(self.events.values(), row, strict=True):
                column.append(value)

    def worst_drifts(self) -> Array:
        """By step and storey."""
        if self._nodes:
            return worst_node_drifts(self.domain.frame, np.array(self._nodes) - self._nodes[0])
        return worst_drifts(self.domain.frame, np.array(self.floors) - self.floors[0])

    def imbalance(self) -> float:
        """What the supports leave unbalanced at the last step, in % of the peak shear or of the weight."""
        reaction, weight = self.domain.reaction() / 1e3, self.domain.frame.floors[0].weight / 1e3
        reaction[:2] += self.shear[-1] * applied(self.domain.frame, self.push.loads) / 1e3
        if self.domain.frame.plane:
            reaction[1] = 0.0
        scale = max(self.peak, 1.0)
        return 100 * float(
            max(np.hypot(*reaction[:2]) / scale, abs(reaction[2] - weight) / max(weight, scale))
        )


def _broken_by_gravity(events: Table) -> list[str]:
    broken = [
        member
        for member, state, shear in zip(
            events["member"], events["state"], events["base_shear_kN"], strict=True
        )
        if state in ("sheared", "failed") and shear == 0
    ]
    text = "in this model, gravity alone breaks the member, as a beam sags and turns its joints"
    remedy = "Check that beam's span and load. Over masonry, only the V-D models let the wall bear it"
    return [Doubt(text, Weight.UNCERTAIN, remedy, "", list(dict.fromkeys(broken)))] if broken else []


def run_pushover(
    frame: Frame,
    context: Context,
    push: Push,
    settings: Settings,
    progress: Progress | None = None,
    verbose: bool = False,
    until_fall: bool = False,
) -> tuple[PushoverResult, Domain]:
    """The result, and the spent domain with its history.

    With `until_fall`, it also ends once the audit finds that a member has dropped its load.
    """
    with live(frame, settings.p_delta, verbose) as domain:
        gauges = domain.add_gauges(push.axis, push.sign, by_storey=not frame.anchored)
        audit = Audit(frame, frame.limits) if frame.limits else None
        stands = domain.apply_gravity()
        if not (stands or (audit and audit.blame_for_gravity())):
            raise EngineError(CANNOT_STAND)
        run = _Pushover(domain, push, settings, audit)
        status, reason = run.go(gauges, progress, until_fall) if stands else _FELL
        imbalance, moved = run.imbalance(), domain.node_displacements()
    if status != "not_converged" and not imbalance < 1:
        status, reason = "not_converged", f"the supports leave {imbalance:.1f} % of the load unbalanced"
    warnings = frame.warnings + push.warnings
    warnings += forces.overstretched(frame, [run.peak_forces[tie.member + 1] for tie in frame.elastic_ties])
    warnings += _broken_by_gravity(run.events)
    if status == "not_converged":
        warnings.append(NOT_CONVERGED(reason=reason))
    if overstress := audit.overstress if audit else None:
        warnings.append(warning_of(overstress, ENDS_THE_CURVE))
    floors = np.array(run.floors) - run.floors[0]
    result = PushoverResult(
        **context,
        warnings=warnings,
        status=status,
        stop_reason=reason,
        displacement_mm=run.roof,
        base_shear_kN=run.shear,
        floor_levels_mm=[floor.z for floor in frame.floors],
        floor_masses_t=[floor.mass for floor in frame.floors],
        load_shape=push.shape,
        storey_drift_pct=(100 * push.sign * centre_drifts(frame, floors, push.axis)).tolist(),
        worst_drift_pct=(100 * run.worst_drifts()).tolist(),
        floor_displacement_mm=(push.sign * floors[:, :, push.axis]).tolist(),
        floor_twist_rad=floors[:, :, 2].tolist(),
        panel_shear_kN=run.monitor.panel_shears(run.panel_forces).tolist(),
        panel_damage=run.monitor.panel_damage(run.reached).tolist(),
        event_data=run.events,
        panel_data=forces.panel_table(frame),
        member_data=forces.member_table(frame, list(run.peak_forces.values()))
        if settings.member_forces
        else {},
        geometry=forces.geometry(frame, moved),
        equilibrium_error_pct=imbalance,
        iterations=domain.iterations,
        overstress=overstress,
        fall=audit.fall if audit else None,
        **stored(frame.traits),
    )
    return result, domain
