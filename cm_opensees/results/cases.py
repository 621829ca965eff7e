"""The parts of an assessment: its cases, their limit states, and the checks beside the verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from .limit_states import ULTIMATE
from .pushover import Overstress

CaseStatus = Literal[
    "strength_loss", "target_reached", "overstressed", "not_converged", "no_walls", "gravity_failure"
]
Outcome = Literal["exceeded", "within", "not known", "not checked"]
MILESTONES = {"cracking": "First cracking", "peak": "Peak strength", "ultimate": "20 % strength loss"}
DESIGN_SHEAR_CHECK = "panel_shear"
_UNFINISHED = {
    "not_converged": "did not converge",
    "no_walls": "no walls",
    "gravity_failure": "fails under gravity",
}
# What a warning may do to the verdict, the gravest first.
EFFECTS = {
    "unsafe": "The result may be on the unsafe side",
    "uncertain": "The result may be off either way",
    "conservative": "The result may be too severe",
    "note": "Notes on the input, the spectrum and the checks beside the verdict",
}


def ratio(demand: float | None, capacity: float | None) -> float | None:
    """Demand over capacity. None if either is unknown, or there is no capacity."""
    return demand / capacity if demand is not None and capacity else None


def rounded_up(value: float, digits: int = 2) -> str:
    """For a demand, so that 1.004 never reads as 1.00."""
    return f"{math.ceil(value * 10**digits - 1e-9) / 10**digits:.{digits}f}"


def rounded_down(value: float, digits: int = 3) -> str:
    """For a capacity."""
    return f"{math.floor(value * 10**digits + 1e-9) / 10**digits:.{digits}f}"


def overstress_text(over: Overstress) -> str:
    """Which member carries more than its section can, and when.

    Examples:
        >>> overstress_text(Overstress("C1", "shear", 131.0, 97.0, "kN", 4, 6.5))
        'member C1 carries 131.0 kN in shear at a roof displacement of 6.50 mm, and its strength is 97.0 kN'
    """
    when = f"at a roof displacement of {over.displacement_mm:.2f} mm" if over.step else "under gravity alone"
    return (
        f"member {over.member} carries {over.force:.1f} {over.unit} in {over.action} {when}, "
        f"and its strength is {over.strength:.1f} {over.unit}"
    )


@dataclass(frozen=True)
class Limit:
    """A limit state's roof displacement, and the spectrum's `pga` that drives the roof there.

    Attributes:
        displacement_mm: The roof's.
        pga_g: The least that drives the roof so far.
        reached: False if the push ended before the point that defines the state. Its end stands for that.
        by_strength_ratio: Whether the limit on q* came first.
    """

    displacement_mm: float
    pga_g: float
    reached: bool
    by_strength_ratio: bool = False


@dataclass(frozen=True, kw_only=True)
class MethodSteps:
    """The figures on the way from a curve to its target. Only the coefficient method has `C1` and `C2`."""

    peak_base_shear_kN: float
    yield_base_shear_kN: float
    yield_displacement_mm: float
    equivalent_mass_t: float
    participation_factor: float
    period_s: float
    spectral_acceleration_g: float
    strength_ratio: float
    elastic_displacement_mm: float
    C1: float | None = None
    C2: float | None = None

    def by_name(self) -> dict[str, float]:
        """As a case stores them."""
        return {name: value for name, value in vars(self).items() if value is not None}


@dataclass(frozen=True, kw_only=True)
class Case:
    """One direction, load pattern and eccentricity. It has no target and no `limits` if it has no curve.

    Attributes:
        name: Like "uniform -y", or "triangular 30° +e".
        direction: "x", "-x", "y" or "-y", or the angle of the push from the plan's x.
        pattern: Of the lateral loads.
        eccentricity: As a part of each floor's size.
        status: How its capacity curve ends. It has none if this is "no_walls" or "gravity_failure".
        reason: The same, in words.
        target_displacement_mm: What the earthquake demands of the roof, for the verdict.
        capacity_displacement_mm: What `limit_state` allows it.
        limits: The curve's milestones: "cracking", "peak" and "ultimate".
        steps: The method's figures on the way to the target, by name.
        limit_state: The one at which it is judged.
        capacities: The capacity at each limit state. A result of release 0.1 has none.
        axis_name: See `axis`.
        overstress: The member that ends its curve by carrying more than its section can, if one does.
        expected_displacement_mm: The target of the curve idealised only up to that target. It is the better
            estimate in a moderate earthquake, so damage and drifts are shown there.
    """

    name: str
    direction: str
    pattern: str
    eccentricity: float
    status: CaseStatus
    reason: str
    target_displacement_mm: float | None
    capacity_displacement_mm: float
    limits: dict[str, Limit]
    steps: dict[str, float]
    limit_state: str = ULTIMATE
    capacities: dict[str, Limit] | None = None
    axis_name: str | None = None
    overstress: Overstress | None = None
    expected_displacement_mm: float | None = None

    @property
    def axis(self) -> str:
        """The name of the line that it is pushed along: "x", "y", or an angle like "30°"."""
        return self.axis_name or self.direction[-1]

    @property
    def capacity(self) -> Limit:
        """At its `limit_state`, if it has a curve."""
        return self.capacities[self.limit_state] if self.capacities else self.limits["ultimate"]

    @property
    def figures(self) -> MethodSteps:
        """Its `steps` as a record, if it has a curve."""
        return MethodSteps(**self.steps)

    @property
    def finished(self) -> bool:
        """Whether its push ran, and converged to its end."""
        return self.status in ("strength_loss", "target_reached", "overstressed")

    @property
    def has_no_capacity(self) -> bool:
        """Whether it is known to fail under any earthquake."""
        return self.status in ("no_walls", "gravity_failure")

    @property
    def ratio(self) -> float | None:
        """The target over the capacity."""
        return ratio(self.target_displacement_mm, self.capacity_displacement_mm)

    @property
    def shown_displacement_mm(self) -> float | None:
        """The roof's displacement at which its damage is shown."""
        return self.expected_displacement_mm or self.target_displacement_mm

    @property
    def reaches_target(self) -> bool:
        """Whether its curve goes as far as the earthquake drives it, so that there is a state to show."""
        target = self.shown_displacement_mm
        return target is not None and target <= self.limits["ultimate"].displacement_mm

    @property
    def passes(self) -> bool:
        """Whether it finished, with its target within its capacity."""
        target = self.target_displacement_mm
        return self.finished and target is not None and target <= self.capacity_displacement_mm

    @property
    def outcome(self) -> str:
        """In a word or two: "passes", "fails", "did not converge", "no walls" or "fails under gravity"."""
        if self.finished:
            return "passes" if self.passes else "fails"
        return _UNFINISHED[self.status]

    @property
    def severity(self) -> tuple[int, float]:
        """The greatest governs. A proven failure comes before a case that is only unknown."""
        rank = 3 if self.has_no_capacity else 0 if self.passes else 2 if self.finished else 1
        return rank, round(self.ratio or 0.0, 9)

    def row(self) -> dict[str, Any]:
        """Its row of the table of cases."""
        return {
            "case": self.name,
            "direction": self.direction,
            "pattern": self.pattern,
            "eccentricity": self.eccentricity,
            "passes": self.passes,
            "status": self.status,
            "target_displacement_mm": self.target_displacement_mm,
            "capacity_displacement_mm": self.capacity_displacement_mm,
            "demand_over_capacity": self.ratio,
            "capacity_pga_g": self.capacity.pga_g if self.finished else None,
            **self.steps,
            "stop_reason": self.reason,
            "axis": self.axis,
            "expected_displacement_mm": self.shown_displacement_mm,
        }

    def limit_rows(self) -> list[dict[str, Any]]:
        """A row for each milestone of its curve."""
        return [
            {
                "case": self.name,
                "limit_state": state,
                "reached": limit.reached,
                "target_displacement_mm": self.shown_displacement_mm,
                "displacement_mm": limit.displacement_mm,
                "demand_over_capacity": ratio(self.shown_displacement_mm, limit.displacement_mm),
                "pga_g": limit.pga_g,
            }
            for state, limit in self.limits.items()
        ]


def milestone_rows(cases: Sequence[Case]) -> list[dict[str, Any]]:
    """For each milestone, the greatest ratio and the least `pga` of the cases that finished."""
    finished = [row for case in cases if case.finished for row in case.limit_rows()]
    if not finished or any(case.has_no_capacity for case in cases):
        return []
    found = []
    for milestone in MILESTONES:
        here = [row for row in finished if row["limit_state"] == milestone]
        worst = max(here, key=lambda row: round(row["demand_over_capacity"] or 1e9, 9))
        first = min(here, key=lambda row: round(row["pga_g"], 9))
        found.append(worst | {"pga_g": first["pga_g"], "pga_case": first["case"]})
    return found


@dataclass(frozen=True, kw_only=True)
class Check:
    """A check that does not decide the verdict. `exceeded` of its `count` `items` are over their limit.

    It is "not known" if nothing exceeds it but some case has no state at its target.
    `worst_ratio` is None where the limit is zero, or nothing was checked.
    """

    check: str
    title: str
    limit: str
    outcome: Outcome
    exceeded: int
    count: int
    items: str
    worst_ratio: float | None
    worst_at: str | None

    def sentence(self) -> str:
        """What is exceeded, and where."""
        worst = "it has no capacity" if self.worst_ratio is None else f"{rounded_up(self.worst_ratio)} times"
        return (
            f"{self.title} exceeds {self.limit} in {self.exceeded} of {self.count} {self.items} "
            f"(worst at {self.worst_at}: {worst})"
        )


@dataclass(frozen=True)
class RankedWarning:
    """All the warnings on one topic.

    Attributes:
        effect: What it may do to the verdict: "unsafe", "uncertain", "conservative" or "note".
        text: Where it applies, and what is wrong.
        remedy: What to do about it, if that is not in the text.

    Examples:
        >>> RankedWarning("unsafe", "floor 1: no live load", "Give live").sentence
        'floor 1: no live load. Give live'
    """

    effect: str
    text: str
    remedy: str = ""

    @property
    def sentence(self) -> str:
        """As it stands in a result's `warnings`."""
        return f"{self.text}. {self.remedy}" if self.remedy else self.text
