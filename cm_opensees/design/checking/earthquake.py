"""A code's static forces on the elastic model, with torsion, and the worst of their effects."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ...codes.common.members import DesignFloor, Forces, House, Point
from ...codes.common.procedure import Action
from ...layout.axes import Axis
from .elastic import Array, ElasticModel, LoadEffects


def direction_of(angle_deg: float) -> Point:
    return math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))


def floor_forces(house: House, coefficient: float) -> list[float]:
    """The base shear, shared by each floor's weight times its level. In N."""
    moments = [floor.weight * floor.level for floor in house.floors]
    return [coefficient * house.weight * moment / (sum(moments) or 1.0) for moment in moments]


def size_across(floor: DesignFloor, direction: Point) -> float:
    return float(np.ptp(np.array(floor.corners) @ (-direction[1], direction[0]))) if floor.corners else 0.0


@dataclass(frozen=True)
class LoadCases:
    """The forces along one direction.

    Attributes:
        straight: With floors that do not turn. It is kept, so that torsion never relieves a wall.
        eccentric: With the accidental torque anticlockwise, and then clockwise.
        torques: The accidental one on each floor, in N·mm.
    """

    direction: Point
    straight: LoadEffects
    eccentric: tuple[LoadEffects, LoadEffects]
    torques: list[float]

    @property
    def cases(self) -> tuple[LoadEffects, ...]:
        return self.straight, *self.eccentric

    def greatest(self, members: Literal["walls", "beams"]) -> Array:
        """The size of each of their forces, in the case that makes it greatest."""
        return np.asarray(np.abs([getattr(case, members) for case in self.cases]).max(axis=0))


def push(
    model: ElasticModel,
    forces: Sequence[float],
    angle_deg: float,
    eccentricity: float,
    torsion_factor: float = 1,
) -> LoadCases:
    """`torsion_factor` multiplies the torsion that the forces cause when they act at the centres of mass."""
    direction = direction_of(angle_deg)
    torques = [
        eccentricity * force * size_across(floor, direction) if model.turns and not floor.flexible else 0.0
        for floor, force in zip(model.house.floors, forces, strict=True)
    ]
    straight, accidental = model.push(forces, direction, turning=False), model.twist(torques)
    centred = straight.plus(model.push(forces, direction).plus(straight, -1), torsion_factor)
    return LoadCases(direction, straight, (centred.plus(accidental), centred.plus(accidental, -1)), torques)


def edge_drifts(house: House, response: LoadEffects, storey: int, direction: Point) -> Array | None:
    """The least and the greatest drift of a storey's corners along a direction, if its floors are rigid."""
    floors = house.floors[max(storey - 2, 0) : storey]
    if any(floor.flexible for floor in floors):
        return None
    corners = np.array(floors[-1].corners or [floors[-1].centre])

    def sway(number: int) -> Array:
        (ux, uy, turn), (x, y) = response.floors[number - 1], (corners - house.floors[number - 1].centre).T
        return np.asarray((ux - turn * y) * direction[0] + (uy + turn * x) * direction[1])

    drifts = sway(storey) - (sway(storey - 1) if storey > 1 else 0.0)
    return np.array([drifts.min(), drifts.max()])


def greatest_drift(model: ElasticModel, one: LoadCases, storey: int) -> float | None:
    """Of a storey's walls and corners, in mm. It is None if this storey, or one under it, is not braced."""
    if model.unbraced and storey >= min(model.unbraced):
        return None
    here = [wall.storey == storey for wall in model.walls]
    drifts = [np.abs(case.wall_drifts[here]).max() for case in one.cases]
    edges = [edge_drifts(model.house, case, storey, one.direction) for case in one.cases]
    return float(max([*drifts, *(np.abs(edge).max() for edge in edges if edge is not None)]))


class DesignEarthquake:
    """The design earthquake along each axis. Making it sets the `forces` of the walls that count."""

    def __init__(self, model: ElasticModel, axes: Sequence[Axis], action: Action) -> None:
        self.forces = floor_forces(model.house, action.coefficient.value)
        self.pushes: dict[Axis, LoadCases] = {}
        walls, beams = np.zeros((len(model.walls), 4)), np.zeros((len(model.house.coupling_beams), 3))
        for axis in axes:
            along, across = (
                push(model, self.forces, axis.angle_deg + turn, action.eccentricity, action.torsion_factor)
                for turn in (0, 90)
            )
            self.pushes[axis] = along
            share = action.orthogonal_share
            walls = np.maximum(walls, _combined(along.greatest("walls"), across.greatest("walls"), share))
            beams = np.maximum(beams, _combined(along.greatest("beams"), across.greatest("beams"), share))
        for wall, (shear, foot, top, axial) in zip(model.walls, walls.tolist(), strict=True):
            wall.forces = Forces(shear, max(foot, top), axial if axial > 1e-6 * shear else 0.0)
        self.beam_forces = [Forces(shear, max(ends)) for shear, *ends in beams.tolist()]


def _combined(along: Array, across: Array, orthogonal_share: float) -> Array:
    """With the code's share of the other direction, but no less than the forces give at their worst angle."""
    return np.asarray(np.maximum(along + orthogonal_share * across, np.hypot(along, across)))
