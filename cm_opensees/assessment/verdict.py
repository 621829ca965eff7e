"""A pushover against a spectrum: its target, its capacity and its limit states."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..codes.spectra import LONGEST_PERIOD, Spectrum
from ..frame import Frame
from ..layout.axes import Axis, missing_walls
from ..results.assessment import Earthquake
from ..results.base import rows
from ..results.cases import Case, CaseStatus, Limit, MethodSteps, overstress_text
from ..results.limit_states import LIMIT_STATES
from ..results.pushover import Overstress, PushoverResult
from ..structure import InputError
from .capacity_curve import capacity_curve_of, counted_curve, ending_overstress
from .limit_states import capacity_at
from .target import Target, TargetMethod


@dataclass(frozen=True, kw_only=True)
class Load:
    """What tells one case from another.

    Attributes:
        axis: The line that it is pushed along.
        direction: The name of the way along that line.
        angle_deg: That way's angle from the plan's x, if `pushover` cannot be told it by its name.
        pattern: Of the lateral loads.
        eccentricity: As a part of each floor's size.
        unresisted: Why it is not pushed, if nothing would resist it.
    """

    axis: Axis
    direction: str
    angle_deg: float | None
    pattern: str
    eccentricity: float
    unresisted: str | None

    @property
    def name(self) -> str:
        """It starts with a letter, so that no spreadsheet takes it for a formula."""
        side = "" if not self.eccentricity else " +e" if self.eccentricity > 0 else " -e"
        return f"{self.pattern} {self.direction:+>2}{side}"

    def case(
        self, limit_state: str, status: CaseStatus, reason: str, overstress: Overstress | None = None
    ) -> Case:
        """Its case as it is with no curve, which has no capacity and no target."""
        return Case(
            name=self.name,
            direction=self.direction,
            axis_name=self.axis.name,
            pattern=self.pattern,
            eccentricity=self.eccentricity,
            limit_state=limit_state,
            status=status,
            reason=reason,
            overstress=overstress,
            target_displacement_mm=None,
            capacity_displacement_mm=0.0,
            limits={},
            steps={},
        )


def loads_on(frame: Frame, axes: Sequence[Axis], patterns: Sequence[str], eccentricity: float) -> list[Load]:
    """Both ways along each axis, with each pattern and each sign of the eccentricity."""
    loads = []
    for axis in axes:
        by_name, unresisted = frame.plane or axis.angle_deg in (0, 90), missing_walls(frame, axis)
        for direction, turn in zip(axis.directions, (0, 180), strict=True):
            loads += [
                Load(
                    axis=axis,
                    direction=direction,
                    angle_deg=None if by_name else axis.angle_deg + turn,
                    pattern=pattern,
                    eccentricity=side,
                    unresisted=unresisted,
                )
                for pattern in patterns
                for side in ((eccentricity, -eccentricity) if eccentricity else (0.0,))
            ]
    return loads


def demand_on(run: PushoverResult, spectrum: Spectrum, method: type[TargetMethod]) -> TargetMethod:
    """A run's curve under a spectrum. It raises InputError if the run has no capacity curve."""
    curve = counted_curve(run)
    return method(curve.displacement_mm, curve.base_shear_kN, run.floor_masses_t, run.load_shape, spectrum)


def judge(
    load: Load, run: PushoverResult, spectrum: Spectrum, method: type[TargetMethod], limit_state: str
) -> tuple[Case, list[str]]:
    """The case and its method's warnings. Where a curve lost no strength, its end stands for that point."""
    over = ending_overstress(run)
    try:
        capacity_curve_of(run)
    except InputError:
        if over:  # it came before the push had moved the roof
            return load.case(limit_state, "gravity_failure", overstress_text(over), over), []
        reason = run.stop_reason if run.status == "not_converged" else "the roof does not move with the push"
        return load.case(limit_state, "not_converged", reason), []
    demand = demand_on(run, spectrum, method)
    expected, target = demand.target(), demand.for_limit_state(LIMIT_STATES[limit_state]).target()
    has_end = over is not None or counted_curve(run).falls_to() is not None
    capacities = {name: capacity_at(state, demand, has_end) for name, state in LIMIT_STATES.items()}
    status: CaseStatus = "overstressed" if over else run.status
    case = replace(
        load.case(limit_state, status, overstress_text(over) if over else run.stop_reason, over),
        target_displacement_mm=target.displacement_mm,
        expected_displacement_mm=expected.displacement_mm,
        capacity_displacement_mm=capacities[limit_state].displacement_mm,
        capacities=capacities,
        limits=_milestones(run, demand, has_end),
        steps=_steps(demand, target).by_name(),
    )
    return case, list(target.warnings)


def _milestones(run: PushoverResult, demand: TargetMethod, has_end: bool) -> dict[str, Limit]:
    curve, end = counted_curve(run), demand.curve.furthest_mm
    cracks = [event["displacement_mm"] for event in rows(run.event_data) if event["state"] == "cracked"]

    def limit(displacement: float, reached: bool) -> Limit:
        displacement = min(max(displacement, 0.0), end)
        return Limit(displacement, demand.pga_reaching(displacement), reached)

    return {
        "cracking": limit(cracks[0] if cracks else end, bool(cracks) and cracks[0] <= curve.furthest_mm),
        "peak": limit(curve.peak.displacement_mm, curve.peak_step < len(curve.points) - 1),
        "ultimate": limit(end, has_end),
    }


def _steps(demand: TargetMethod, target: Target) -> MethodSteps:
    return MethodSteps(
        peak_base_shear_kN=demand.curve.peak_kN,
        yield_base_shear_kN=target.yield_base_shear_kN,
        yield_displacement_mm=target.yield_displacement_mm,
        equivalent_mass_t=demand.equivalent_mass_t,
        participation_factor=demand.participation,
        period_s=target.period_s,
        spectral_acceleration_g=target.spectral_acceleration_g,
        strength_ratio=target.strength_ratio,
        elastic_displacement_mm=target.elastic_displacement_mm,
        C1=target.factors.get("C1"),
        C2=target.factors.get("C2"),
    )


def earthquake(spectrum: Spectrum) -> Earthquake:
    """The spectrum as a result keeps it."""
    corners = {spectrum.corner_period_s, spectrum.shape.peak[0]}
    periods = sorted(
        {*np.arange(0, 1, 0.01).round(2), *np.linspace(1, LONGEST_PERIOD, 31).round(1), *corners}
    )
    return Earthquake(
        spectrum.name,
        spectrum.pga_g,
        spectrum.pga_meaning,
        spectrum.corner_period_s,
        [float(T) for T in periods],
        [spectrum.acceleration_g(float(T)) for T in periods],
    )
