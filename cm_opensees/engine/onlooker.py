"""Reading a frame that another analysis has live, from within that analysis's own callback."""

import math
from collections.abc import Sequence

import numpy as np

from ..frame import Frame
from .domain import Array
from .loader import _load
from .materials import M


def floor_movement(frame: Frame) -> Array:
    """Each floor's x and y in mm and its twist, at its centre of mass."""
    tied = {
        node.floor: (tag, node) for tag, node in enumerate(frame.nodes, 1) if node.sways and not node.follows
    }
    rows = []
    for number, floor in enumerate(frame.floors, 1):
        tag, node = tied[number]
        x, y, _, _, _, twist = _load().nodeDisp(tag)
        rows.append(
            (x / M - twist * (floor.centre[1] - node.y), y / M + twist * (floor.centre[0] - node.x), twist)
        )
    return np.array(rows)


def foot_tilts(frame: Frame) -> Array:
    """How far the line under each panel has turned, in rad. A positive tilt leans it along its axis."""
    tilts = []
    for panel in frame.panels:
        first, second = (frame.nodes[node] for node in panel.corners[:2])
        lifts = [_load().nodeDisp(node + 1, 3) / M for node in panel.corners[:2]]
        tilts.append((lifts[0] - lifts[1]) / math.hypot(second.x - first.x, second.y - first.y))
    return np.array(tilts)


def head_forces(members: Sequence[int]) -> Array:
    """The x and y force in kN with which each of these members, by index, resists at its second node."""
    return np.array([_load().eleForce(index + 1)[6:8] for index in members])
