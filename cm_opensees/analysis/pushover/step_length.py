"""How long the next step of a pushover can be.

OpenSees cannot take back a step that converged, so steps are planned: every hinge's rate in the last step
tells when it will reach the next corner of its law. Lengths here are multiples of the last step, and slopes
are the base shear, in kN, that such a step would add.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...engine.domain import Array
from ...frame import Frame
from ..damage_monitor import DamageMonitor

PAST = 1.002  # land just past a corner, so that the next step starts on the new branch
MOST_FALL = 0.07  # of the peak shear, in one step
SOFTENING_WEIGHT = (
    8  # a spot that starts to soften draws deformation to itself, so its corner counts for more
)


@dataclass(frozen=True)
class Pace:
    """`drift` and `growth` limit a step: to a storey drift, or to a part of that reached so far.

    `bend` is how far, over the peak shear, the curve may be expected to leave a straight line in one
    step. After a sharp corner the rates are out of date, and a step goes only `caution` of its way.
    No planned step is under `least` of the longest. After a failure, steps grow from `restart` of it.
    Once a panel is near its peak or a bar near yield, no step is over the part `late` of the drift reached,
    plus `rising` times the curve's steepness. Each is first tried with the `algorithm`.
    """

    drift: float
    growth: float
    bend: float
    caution: float
    least: float
    restart: float = 0.05
    late: float | None = None
    rising: float = 0.0
    algorithm: str = "newton"


# Fibres have no corners to plan for. And a collapse is placed only to the length of its step, so with fibres
# a building's steps are short wherever its curve is level. A wall's solves, and a house's, cost little.
_WALL = Pace(drift=5e-4, growth=0.05, bend=1e-4, caution=0.1, least=1e-3)
_BUILDING = Pace(drift=1e-3, growth=0.2, bend=0.03, caution=0.5, least=0.06)
_FIBRE_WALL = Pace(drift=1e-4, growth=0.015, bend=1e-4, caution=0.5, least=0.06)
_FIBRE_HOUSE = Pace(
    3e-4, growth=0.05, bend=0.015, caution=0.5, least=0.4, restart=0.2, late=0.02, algorithm="brief"
)
_FIBRE_BLOCK = replace(_FIBRE_HOUSE, growth=0.2, bend=0.04, late=0.03, rising=0.15)
HOUSE = 30  # panels, at most


def pace_of(frame: Frame) -> Pace:
    if not frame.anchored:
        return _WALL if frame.plane else _BUILDING
    if frame.plane:
        return _FIBRE_WALL
    return _FIBRE_HOUSE if len(frame.panels) <= HOUSE else _FIBRE_BLOCK


@dataclass(frozen=True)
class PlannedStep:
    """Its length, and the storey (from 0) that will be past its peak at the end of it, if one will."""

    length: float
    failing_storey: int | None = None


class _Corner(NamedTuple):
    """Of a spot's law, `when` in the next step it will be reached."""

    when: float
    storey: int
    slope_change: float
    softens: bool


def plan_step(
    monitor: DamageMonitor, pace: Pace, to_base_shear: Array, peak: float, longest: float, limit: float
) -> PlannedStep:
    """`to_base_shear` turns each spot's storey shear into base shear.

    `longest` is what the pace allows, and `limit` what would end the analysis.
    """
    rates = np.maximum(monitor.now - monitor.before, 0.0)
    weights = rates * to_base_shear
    passed = monitor.corners <= monitor.reached[:, None]
    slope_changes = monitor.kinks * weights[:, None]
    spot_slopes = monitor.slopes[:, 0] * weights + (slope_changes * passed).sum(axis=1)
    storey_slopes = np.bincount(monitor.storeys, spot_slopes).tolist()

    just_passed = passed & (monitor.corners > monitor.reached_before[:, None])
    sharp_corner = min(20 * pace.bend, 0.3) * max(map(abs, storey_slopes))
    rates_are_stale = sum(map(abs, slope_changes[just_passed].tolist())) > sharp_corner
    if min(storey_slopes) < 0:
        limit = min(limit, MOST_FALL * peak / -min(storey_slopes))
    reach = min(longest, limit) / (pace.caution if rates_are_stale else 1.0)

    spots, corners = (~passed & (monitor.corners < (monitor.now + reach * rates)[:, None])).nonzero()
    ahead = [
        _Corner(
            (monitor.corners[spot, corner] - monitor.now[spot]) / rates[spot],
            monitor.storeys[spot],
            slope_changes[spot, corner],
            monitor.slopes[spot, corner + 1] < 0,
        )
        for spot, corner in zip(spots.tolist(), corners.tolist(), strict=True)
    ]
    step = _to_a_corner(sorted(ahead, key=lambda corner: corner.when), storey_slopes, reach, pace.bend * peak)

    shortest = min(pace.least * longest, max(limit, 1e-3 * longest))
    if rates_are_stale:
        return PlannedStep(max(step.length * pace.caution, shortest))
    return PlannedStep(max(step.length, shortest), step.failing_storey)


def _to_a_corner(
    ahead: list[_Corner], storey_slopes: list[float], reach: float, most_bend: float
) -> PlannedStep:
    """To the last corner before the curve has left its tangent by `most_bend`, or to a storey's peak."""
    slopes, slope_lost, off_tangent = storey_slopes.copy(), 0.0, 0.0
    for corner, next_stop in zip(ahead, [*(corner.when for corner in ahead[1:]), reach], strict=False):
        was_rising = slopes[corner.storey] > 0
        slopes[corner.storey] += corner.slope_change
        if was_rising and slopes[corner.storey] <= 0:
            return PlannedStep(corner.when * PAST, int(corner.storey))
        slope_lost += abs(corner.slope_change) * (SOFTENING_WEIGHT if corner.softens else 1)
        off_tangent += slope_lost * (next_stop - corner.when)
        if off_tangent > most_bend:
            return PlannedStep(corner.when * PAST)
    return PlannedStep(reach)
