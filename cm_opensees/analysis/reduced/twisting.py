"""The twist that a full model has and its springs lack.

A tie that yields at a corner lifts the wall across it too, which then hardly resists the floor's twist.
Springs share no ties, so they twist less. Their laws are therefore read at their own twist, and what is
missing is added again wherever drifts are measured.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...frame import Frame
from ...structure.doubts import DoubtKind, Weight
from ..drifts import centre_drifts, drift_matrix, member_places
from ..pushover.probing import Probe
from .spring_model import Array, SpringPush

RELAXED = 0.8  # of the way to the springs' twist in one round: the whole way can overshoot
SLIGHT = 0.02  # of a storey's drift: a missing twist that adds less than this at its edge is left out
GREAT = 0.5  # likewise, and assumed: with more, the reduced model is not to be trusted
_TWISTS_TOO_LITTLE = DoubtKind(
    "reduced-model-twists-too-little",
    Weight.UNSAFE,
    "the full model twists much more than its springs, which adds {percent:.0f} % to a storey's drift in a "
    "pushover. Under two components, the reduced model may give half of the real drift, or miss a collapse",
    "Use the full model for this building",
)


@dataclass(frozen=True)
class MissingTwist:
    """That of one storey, when it sways one way. A floor's movement is its x, y (mm) and twist.

    Attributes:
        to_drift: The storey's drift ratio that way, for a unit of each of the floors' movements.
        drifts: Rising from 0.
        twists: What is missing at each of them, in rad.
        to_floors: The floors' movements for a unit of the storey's twist.
        share: The most drift that it adds at the floor's edge, over the storey's greatest drift.
    """

    to_drift: Array
    drifts: Array
    twists: Array
    to_floors: Array
    share: float


class TwistTable:
    """Several missing twists in one table, so that a run looks them all up at once."""

    def __init__(self, twists: Sequence[MissingTwist]) -> None:
        self._to_drifts = np.column_stack([twist.to_drift for twist in twists])
        self._to_floors = np.array([twist.to_floors for twist in twists])
        self._ends = np.array([twist.drifts[-1] for twist in twists])
        self._starts = 2 * self._ends.max() * np.arange(len(twists))  # of each one's part of the table
        self._drifts = np.concatenate([t.drifts + at for t, at in zip(twists, self._starts, strict=True)])
        self._twists = np.concatenate([twist.twists for twist in twists])

    def added_to(self, movement: Array) -> Array:
        """Some steps of the floors' movement, with the twists that are missing at each."""
        places = np.minimum(np.maximum(movement @ self._to_drifts, 0.0), self._ends) + self._starts
        return np.asarray(movement + np.interp(places, self._drifts, self._twists) @ self._to_floors)


def _drifts(frame: Frame, probe: Probe, movement: Array, storey: int) -> Array:
    """The storey's, along the push and under the centre of mass."""
    along = [centre_drifts(frame, movement, axis)[:, storey - 1] for axis in (0, 1)]
    return np.asarray(probe.direction @ along)


def in_step(frame: Frame, probe: Probe, push: SpringPush, history: Array) -> Array:
    """A history of the springs' push at each step of the full model's, by the failing storey's drift."""
    full, own = (
        np.maximum.accumulate(_drifts(frame, probe, one.movement, probe.failing_storey))
        for one in (probe, push)
    )
    columns = history.reshape(len(own), -1).T
    return np.column_stack([np.interp(full, own, column) for column in columns]).reshape(
        -1, *history.shape[1:]
    )


def with_twist_of(frame: Frame, probe: Probe, push: SpringPush) -> Probe:
    """The full model's push, with its floors twisting and moving across it more as the springs' did.

    The panels that stand on a rocking wall keep their deformation, so that wall's tilt takes up the change.
    """
    change = RELAXED * (in_step(frame, probe, push, push.movement) - probe.movement)
    change[..., :2] -= (change[..., :2] @ probe.direction)[..., None] * probe.direction
    to_drifts = drift_matrix(frame, member_places(frame))[: len(frame.panels)]
    tilts = probe.tilts + change.reshape(len(change), -1) @ to_drifts.T
    return replace(probe, movement=probe.movement + change, tilts=tilts)


def missing_twists(frame: Frame, probe: Probe, push: SpringPush) -> list[MissingTwist]:
    """In each storey, from one push of the full model and the same push of its springs."""
    count, found = len(frame.floors), []
    by_storey = np.diff(
        (probe.movement - in_step(frame, probe, push, push.movement))[:, :, 2], axis=1, prepend=0.0
    )
    units = np.eye(3 * count).reshape(-1, count, 3)
    for storey, (floor, twists) in enumerate(zip(frame.floors, by_storey.T, strict=True), 1):
        drifts = _drifts(frame, probe, probe.movement, storey)
        onward = np.append(True, np.diff(np.maximum.accumulate(drifts)) > 0)
        at_edge = abs(twists) * np.hypot(*floor.size) / 2 / frame.heights[storey - 1]
        if (at_edge > SLIGHT * drifts)[onward].any():
            arms = np.array([above.centre for above in frame.floors]) - floor.centre
            to_floors = np.column_stack([-arms[:, 1], arms[:, 0], np.ones(count)])
            to_floors[: storey - 1] = 0.0
            to_drift = _drifts(frame, probe, units, storey)
            share = float(at_edge[onward].max() / max(drifts.max(), 1e-9))
            found.append(MissingTwist(to_drift, drifts[onward], twists[onward], to_floors.ravel(), share))
    return found


def twist_warnings(twists: Sequence[MissingTwist]) -> list[str]:
    """A warning if the springs lack so much of the twist that adding it afterwards is not enough."""
    share = max((twist.share for twist in twists), default=0.0)
    return [_TWISTS_TOO_LITTLE(percent=100 * share)] if share > GREAT else []
