"""A structure as springs between rigid floors: its modes, and its pushover."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from ...engine.commands import STEADY
from ...engine.domain import Array
from ...engine.materials import M
from ...engine.spring_domain import SpringDomain, live_springs
from ...engine.springs import SIGNS, Kind, Spring, SpringCommands, sway_matrix, sway_row, tilt_matrix
from ...frame import Frame
from ...frame.hysteresis import Hysteresis
from ...frame.turning import turned, turned_point
from ..modal import Modes

__all__ = ["SIGNS", "Array", "Kind", "Spring", "SpringModel", "SpringPush", "push_springs", "sway_row"]

MONOTONIC = Hysteresis(friction=0.0, residual=0.0, pinching=0.0, tie_pinching=0.0)
GROWTH = 0.02  # of the drift so far, in a step of a pushover


@dataclass(frozen=True)
class SpringModel:
    """Springs between the floors of a `frame`, which needs no nodes, members or panels."""

    frame: Frame
    springs: tuple[Spring, ...]

    @property
    def to_sways(self) -> Array:
        """Each spring's sway in mm, for a unit of each floor's x, y (mm) and twist."""
        return sway_matrix(self.frame.floors, self.springs)

    @property
    def tilts_to_sways(self) -> Array:
        """Each spring's sway in mm, for a unit of the tilt of each wall that rocks."""
        return tilt_matrix(self.frame.floors, self.springs)

    @property
    def to_elastic_sways(self) -> Array:
        """As `to_sways`, where the walls tilt as they would at the springs' first stiffness."""
        by_floors, by_tilts = self.to_sways, self.tilts_to_sways
        moments = by_tilts.T * [spring.stiffness for spring in self.springs]
        return np.asarray(by_floors - by_tilts @ np.linalg.solve(moments @ by_tilts, moments @ by_floors))

    def sways(self, movement: Array, tilts: Array) -> Array:
        """By step and spring, in mm, from the floors' movement and the walls' tilts at each step."""
        return np.asarray(
            movement.reshape(len(movement), -1) @ self.to_sways.T + tilts @ self.tilts_to_sways.T
        )

    @property
    def free(self) -> list[int]:
        """Which of the floors' x, y and twist can move."""
        return list(range(0, 3 * len(self.frame.floors), 3 if self.frame.plane else 1))

    @property
    def tolerance(self) -> float:
        """The kN and kNm that a step may leave unbalanced: a small part of the ground storey's strength."""
        in_shear = (spring for spring in self.springs if spring.storey == 1 and spring.kind != "rocking")
        return 1e-4 * sum(spring.laws[0].strength for spring in in_shear)

    def modes(self) -> Modes:
        """Those of the springs' first stiffness."""
        masses = np.array([(floor.mass, floor.mass, floor.inertia) for floor in self.frame.floors])
        rows, mass = self.to_elastic_sways[:, self.free], np.diag(masses.ravel()[self.free])
        stiffness = (rows.T * [1e3 * spring.stiffness for spring in self.springs]) @ rows  # N and mm
        values, vectors = eigh(stiffness + STEADY * mass / masses[0, 0], mass)
        shapes = np.zeros((len(values), masses.size))
        shapes[:, self.free] = vectors.T
        by_floor = shapes.reshape(len(values), -1, 3)
        participation = (by_floor * masses).sum(axis=1) ** 2 / masses.sum(axis=0)
        return Modes(2 * np.pi / np.sqrt(values), by_floor, participation, np.zeros((len(values), 0)))

    def turned(self, angle_deg: float) -> "SpringModel":
        """The same model, turned anticlockwise about the origin."""
        springs = (
            replace(s, point=turned_point(s.point, angle_deg), axis=turned_point(s.axis, angle_deg))
            for s in self.springs
        )
        return SpringModel(turned(self.frame, angle_deg), tuple(springs))

    def live(
        self, hysteresis: Hysteresis, p_delta: bool, held_floor: int = 0, verbose: bool = False
    ) -> AbstractContextManager[SpringDomain]:
        """OpenSees with this model in it, held at one floor: usually the ground."""
        built = SpringCommands(self.frame.floors, self.springs, hysteresis, p_delta)
        return live_springs(built, len(self.frame.floors), self.frame.plane, held_floor, verbose)


class SpringPush(NamedTuple):
    """By step. `movement` is by floor too: x and y in mm and the twist, at its centre of mass."""

    movement: Array
    base_shear_kN: Array


def push_springs(
    model: SpringModel, angle_deg: float, shares: Sequence[float], storey: int, drift_mm: float
) -> SpringPush:
    """Push with these shares of the load at the floors, until one storey has this drift or gives out.

    That storey's drift is controlled, so a snap-back is followed. For that, the floor under it is held, and
    the ground is left free with the reaction as its load.
    """
    if model.frame.plane:
        sign, turn = turned_point((1.0, 0.0), angle_deg)[0], 0.0
    else:
        sign, turn, model = 1.0, angle_deg, model.turned(-angle_deg)
    floors = model.frame.floors
    arms = (np.array([floor.centre for floor in floors]) - floors[0].centre) * M  # from the ground's node
    moved, shear, reached = [[[0.0] * 3] * (len(floors) + 1)], [0.0], 0.0
    reaction = -sign, 0.0, sign * float(np.dot(shares, arms[:, 1]))
    with model.live(MONOTONIC, p_delta=False, held_floor=storey - 1) as domain:
        domain.start_push([reaction, *((sign * share, 0.0, 0.0) for share in shares)], model.tolerance)
        while reached < drift_mm and shear[-1] >= 0.5 * max(shear):
            factor = domain.push(storey, sign * max(GROWTH * reached, 2e-5 * floors[0].z) * M)
            if factor is None:
                break
            moved.append(domain.movement())
            shear.append(factor)
            reached = sign * moved[-1][storey][0] / M
    ground, movement = np.split(np.array(moved), [1], axis=1)
    movement -= ground
    movement[..., :2] -= ground[..., 2:] * np.column_stack([-arms[:, 1], arms[:, 0]])
    movement[..., :2] = movement[..., :2] @ [turned_point(axis, turn) for axis in ((1, 0), (0, 1))] / M
    return SpringPush(movement, np.array(shear))
