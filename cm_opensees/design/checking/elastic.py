"""The elastic model that shares a code's forces between the walls. N and mm.

Each storey of a wall is a bar that bends and shears in its own plane. Its top moves with its floor, and has
a rise and a rotation of its own. Coupling beams join the faces of walls. A flexible floor moves each line
of walls apart from the others.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from ...codes.common.members import CouplingBeam, DesignFloor, DesignWall, House, Point
from ...codes.common.procedure import Procedure
from ...equations.sections import KAPPA
from .sections import CONCRETE_SHEAR_RATIO, concrete_modulus, transformed_section

Array = NDArray[np.float64]
Motion = dict[int, float]  # a displacement, as a sum of degrees of freedom
LEAST_BRACING = 0.05  # the sine of an angle between walls, or their lever arm over the floor's size
SAME_LINE = 300.0  # mm: lines of wall that are closer share one strip of a flexible floor
ALONG = 0.5  # cos² of the widest angle at which a line takes a flexible floor's force


@dataclass(frozen=True)
class LoadEffects:
    """The effects of one load. They add and scale, since the model is linear.

    Attributes:
        walls: For each wall that counts: its shear, its moments at the foot and the top, and its axial force.
        beams: For each coupling beam: its shear, and its moments at both ends.
        wall_drifts: The displacement of each wall's top from its foot.
        floors: Each rigid floor's displacements along x and y, and its rotation.
    """

    walls: Array
    beams: Array
    wall_drifts: Array
    floors: Array

    def plus(self, other: "LoadEffects", factor: float = 1.0) -> "LoadEffects":
        return LoadEffects(
            self.walls + factor * other.walls,
            self.beams + factor * other.beams,
            self.wall_drifts + factor * other.wall_drifts,
            self.floors + factor * other.floors,
        )


class ElasticModel:
    """The walls that count. `unbraced` has the storeys that they cannot hold, and then no floor turns."""

    def __init__(self, house: House, code: Procedure, directions: Sequence[Point]) -> None:
        self.house, self.walls = house, house.counted()
        self.unbraced = [k for k in range(1, len(house.floors) + 1) if not _is_braced(house, k, directions)]
        numbers = count(3 * len(house.floors))
        self._line_dofs: dict[int, int] = defaultdict(numbers.__next__)
        self._own_dofs = {wall: (next(numbers), next(numbers)) for wall in self.walls}
        self._sections = {wall: transformed_section(wall, code) for wall in self.walls}
        self._line_axes = {wall.line: wall.axis for wall in self.walls}
        motions = [motion for wall in self.walls for motion in self._wall_motions(wall)]
        motions += [motion for beam in house.coupling_beams for motion in self._beam_motions(beam)]
        self._size = next(numbers)
        entries = [(row, dof, part) for row, motion in enumerate(motions) for dof, part in motion.items()]
        rows, dofs, parts = zip(*entries, strict=True) if entries else ((), (), ())
        self._motions = sparse.csr_matrix((parts, (rows, dofs)), (len(motions), self._size))
        blocks = [*map(self._wall_stiffness, self.walls), *map(_beam_stiffness, house.coupling_beams)]
        self._members = sparse.block_diag(blocks or [np.zeros((0, 0))], format="csr")
        stiffness = (self._motions.T @ self._members @ self._motions).tocsc()
        self._translating = self._factorise(stiffness, turns=False)
        self.turns = house.has_plan and not self.unbraced
        self._turning = self._factorise(stiffness, turns=True) if self.turns else self._translating

    def _factorise(self, stiffness: sparse.csc_matrix, turns: bool) -> Callable[[Array], Array]:
        """What gives the displacements under any loads."""
        is_free, springs = np.ones(self._size, dtype=bool), np.zeros(self._size)
        for index, floor in enumerate(self.house.floors):
            is_free[3 * index : 3 * index + 2] = not floor.flexible
            is_free[3 * index + 2] = turns and not floor.flexible
            if self.unbraced:  # a token spring, so that the other direction can still be solved
                springs[3 * index : 3 * index + 2] = 1e-3
        if not is_free.any():
            return np.zeros_like
        free = np.flatnonzero(is_free)
        matrix = (stiffness + sparse.diags(springs)).tocsc()[free][:, free]
        scale = 1 / np.sqrt(matrix.diagonal())
        factors = splu((sparse.diags(scale) @ matrix @ sparse.diags(scale)).tocsc())

        def solve(loads: Array) -> Array:
            displacements = np.zeros(self._size)
            displacements[free] = scale * factors.solve(scale * loads[free])
            return displacements

        return solve

    def _sway(self, wall: DesignWall, under: DesignWall) -> Motion:
        """Of the floor over the wall `under`, along `wall` and at its middle."""
        floor, (cos, sin) = self.house.floors[under.storey - 1], wall.axis
        if floor.flexible:
            return {self._line_dofs[under.line]: _dot(wall.axis, self._line_axes[under.line])}
        x, y = np.subtract(wall.middle, floor.centre).tolist()
        first = 3 * (under.storey - 1)
        return {first: cos, first + 1: sin, first + 2: x * sin - y * cos}

    def _centroid(self, wall: DesignWall) -> Point:
        (x, y), (cos, sin), at = wall.ends[0], wall.axis, self._sections[wall].centroid
        return x + at * cos, y + at * sin

    def _rise(self, wall: DesignWall, point: Point) -> Motion:
        """Of a point on a wall's top."""
        rise, rotation = self._own_dofs[wall]
        x, y = self._centroid(wall)
        return {rise: 1.0, rotation: -_dot((point[0] - x, point[1] - y), wall.axis)}

    def _lean(self, wall: DesignWall, along: Point) -> Motion:
        return {self._own_dofs[wall][1]: _dot(wall.axis, along)}

    def _wall_motions(self, wall: DesignWall) -> list[Motion]:
        """The sway and the lean of its foot and of its top, and then the rise of each."""
        below, axis, centroid = wall.below, wall.axis, self._centroid(wall)
        foot = [self._sway(wall, below), self._lean(below, axis)] if below else [{}, {}]
        rises = [self._rise(below, centroid) if below else {}, self._rise(wall, centroid)]
        return [*foot, self._sway(wall, wall), self._lean(wall, axis), *rises]

    def _beam_motions(self, beam: CouplingBeam) -> list[Motion]:
        (x0, y0), (x1, y1) = beam.ends
        length = float(np.hypot(x1 - x0, y1 - y0))
        backwards = (x0 - x1) / length, (y0 - y1) / length  # a wall that leans forwards slopes the beam down
        return [
            motion
            for wall, end in zip(beam.walls, beam.ends, strict=True)
            for motion in (self._rise(wall, end), self._lean(wall, backwards))
        ]

    def _wall_stiffness(self, wall: DesignWall) -> Array:
        section, matrix = self._sections[wall], np.zeros((6, 6))
        matrix[:4, :4] = _bending(section.EI, section.GA, wall.height)
        matrix[4:, 4:] = section.EA / wall.height * np.array([[1, -1], [-1, 1]])
        return wall.count * matrix

    def push(self, forces: Sequence[float], direction: Point, turning: bool = True) -> LoadEffects:
        """Under a force at the centre of each floor's mass. Unless `turning`, the floors only translate."""
        loads = np.zeros(self._size)
        for index, (floor, force) in enumerate(zip(self.house.floors, forces, strict=True)):
            loads[3 * index : 3 * index + 2] = force * direction[0], force * direction[1]
            if floor.flexible:
                for line, share in _tributary_shares(floor, self.house.counted(index + 1), direction).items():
                    loads[self._line_dofs[line]] = force * share / _dot(direction, self._line_axes[line])
        return self._solve(loads, turning)

    def twist(self, torques: Sequence[float]) -> LoadEffects:
        """Under an anticlockwise torque on each rigid floor."""
        loads = np.zeros(self._size)
        loads[2 : 3 * len(torques) : 3] = torques
        return self._solve(loads, turning=True)

    def _solve(self, loads: Array, turning: bool) -> LoadEffects:
        displacements = (self._turning if turning else self._translating)(loads)
        motions, split = self._motions @ displacements, 6 * len(self.walls)
        forces = self._members @ motions
        walls = forces[:split].reshape(-1, 6) / np.array([wall.count for wall in self.walls])[:, None]
        sways = motions[:split].reshape(-1, 6)
        return LoadEffects(
            walls[:, [2, 1, 3, 5]],
            forces[split:].reshape(-1, 4)[:, [0, 1, 3]],
            sways[:, 2] - sways[:, 0],
            displacements[: 3 * len(self.house.floors)].reshape(-1, 3),
        )


def _dot(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1]


def _bending(EI: float, GA: float, length: float) -> Array:
    """Timoshenko's bar, for the displacement and the rotation of each end."""
    shear, L = 12 * EI / (GA * length**2), length
    near, far = (4 + shear) * L**2, (2 - shear) * L**2
    rows = [
        [12, 6 * L, -12, 6 * L],
        [6 * L, near, -6 * L, far],
        [-12, -6 * L, 12, -6 * L],
        [6 * L, far, -6 * L, near],
    ]
    return EI / ((1 + shear) * L**3) * np.array(rows)


def _beam_stiffness(beam: CouplingBeam) -> Array:
    E, length = concrete_modulus(beam.tie.concrete), float(np.hypot(*np.subtract(*beam.ends)))
    return _bending(E * beam.inertia, CONCRETE_SHEAR_RATIO * E * beam.tie.area / KAPPA, length)


def _is_braced(house: House, storey: int, directions: Sequence[Point]) -> bool:
    """Whether a storey's walls resist a force in any direction and, under a rigid floor, a torque."""
    walls, floor = house.counted(storey), house.floors[storey - 1]
    if floor.flexible:
        return all(any(wall.share_along(one) >= ALONG for wall in walls) for one in directions)
    lines = [list(wall.axis) for wall in walls]
    if walls and house.has_plan:
        offsets = np.array([wall.ends[0] for wall in walls]) - floor.centre
        radius = np.hypot(*(np.array(floor.corners) - floor.centre).T).max()
        for line, (x, y) in zip(lines, offsets / radius, strict=True):
            line.append(x * line[1] - y * line[0])
    return bool(lines) and bool(np.linalg.matrix_rank(lines, tol=LEAST_BRACING) == len(lines[0]))


def _tributary_shares(floor: DesignFloor, walls: list[DesignWall], direction: Point) -> dict[int, float]:
    """Each line's share of a flexible floor's force. The floor spans simply from one line to the next."""
    across = -direction[1], direction[0]
    along = [wall for wall in walls if wall.share_along(direction) >= ALONG]
    strips: list[list[tuple[float, DesignWall]]] = []
    for offset, wall in sorted(
        ((_dot(wall.middle, across), wall) for wall in along), key=lambda pair: pair[0]
    ):
        if not strips or offset - strips[-1][0][0] > SAME_LINE:
            strips.append([])
        strips[-1].append((offset, wall))
    offsets = [float(np.mean([offset for offset, _ in strip])) for strip in strips]
    spots = np.array([(_dot(point, across), share) for point, share in floor.spots])
    shares: dict[int, float] = defaultdict(float)
    for strip, influence in zip(strips, np.eye(len(strips)), strict=True):
        share = float(np.interp(spots[:, 0], offsets, influence) @ spots[:, 1])
        area = sum(wall.area for _, wall in strip)
        for _, wall in strip:
            shares[wall.line] += share * wall.area / area
    return shares
