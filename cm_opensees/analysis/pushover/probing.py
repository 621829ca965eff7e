"""A pushover that also keeps what each panel and column resists at every step."""

from dataclasses import dataclass

import numpy as np

from ...engine import onlooker
from ...engine.domain import Array, live
from ...frame import Frame
from ...frame.turning import turned, turned_point
from ...results.base import Context
from ...results.pushover import PushoverResult
from .. import loads
from ..static import settle
from .push_angle import in_plan
from .run import Settings, run_pushover

PATTERN = "triangular"
SETTINGS = Settings(strength_loss=0.65, member_forces=False)


@dataclass(frozen=True)
class Probe:
    """A push of the full model. Its histories are by step, in the frame's axes, from rest under gravity.

    Attributes:
        angle_deg: Of the push, from the frame's x.
        shares: Each floor's part of the base shear.
        movement: By floor: x and y in mm and the twist, at its centre of mass.
        forces: By member of `storey_members`: the x and y force in kN with which it resists at its head.
        tilts: By panel: how far the line under it has turned, so as to lean it along its axis, in rad.
    """

    result: PushoverResult
    angle_deg: float
    shares: list[float]
    movement: Array
    forces: Array
    tilts: Array

    @property
    def direction(self) -> Array:
        """The unit vector of the push."""
        return np.array(turned_point((1.0, 0.0), self.angle_deg))

    @property
    def failing_storey(self) -> int:
        """The one whose drift grew most from the peak on, or else the one that drifted most."""
        drifts = np.array(self.result.worst_drift_pct)
        return int((drifts[-1] - 0.99 * drifts[self.result.peak_step]).argmax()) + 1


def storey_members(frame: Frame) -> list[int]:
    """The indices of the members that resist the sway between two floors."""
    outer, found = frame.outer_nodes(), []
    for index, member in enumerate(frame.members):
        foot, head = (frame.nodes[outer[node]] for node in member.nodes)
        if head.sways and head.floor not in (None, foot.floor):
            found.append(index)
    return found


def probe(frame: Frame, context: Context, direction: str, angle_deg: float) -> Probe:
    """Push a frame at this angle, whose name is `direction`. A plane frame takes 0 or 180."""
    named = frame.plane or angle_deg % 90 == 0
    turn = 0.0 if named else angle_deg
    pushed, members = turned(frame, -turn) if turn else frame, storey_members(frame)
    push = loads.push(pushed, direction if named else "x", loads.simple_shape(frame, PATTERN))
    movement, forces, tilts = [], [], []

    def note(*_: float) -> None:
        movement.append(onlooker.floor_movement(pushed))
        forces.append(onlooker.head_forces(members))
        tilts.append(onlooker.foot_tilts(pushed))

    with live(pushed) as domain:
        settle(domain)
        note()
    result, _ = run_pushover(pushed, context, push, SETTINGS, note)
    moved, resisted = np.array(movement) - movement[0], np.array(forces) - forces[0]
    turn_back = np.array([turned_point(axis, turn) for axis in ((1.0, 0.0), (0.0, 1.0))])
    moved[..., :2] = moved[..., :2] @ turn_back
    result = in_plan(result, frame, turn) if turn else result
    return Probe(result, angle_deg, push.shares, moved, resisted @ turn_back, np.array(tilts) - tilts[0])
