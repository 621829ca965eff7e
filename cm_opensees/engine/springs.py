"""Springs between rigid floors, as OpenSees commands.

The model is the plan: each floor is one node at its centre of mass, with x, y and twist. A storey's parallel
springs are the fibres of one section, in a bar of unit length that rigid arms join to the two floors. The
bar's stretch is their sway and its curvature is the storey's twist, so no constraint is needed.

A wall that rocks has a tilt too, which is the rotation of a node of its own. A spring that stands on a tilt
is a bar of its own, from a node that slides with the floor below and turns with that tilt. That node lies a
storey's height to one side of the bar, as if the wall were laid flat in the plan.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..frame import Diaphragm, Multilinear
from ..frame.hysteresis import NOTHING, Hysteresis, cracking_parts
from ..frame.members import Direction
from . import masonry
from .commands import STEADY
from .materials import KN, Command, Definitions, M

Kind = Literal["masonry", "concrete", "columns", "twist", "rocking", "weakening"]
Point = tuple[float, float]
SIGNS = (1, -1)
# A tilt has no mass, so shorter steps would not help where its hinge snaps. A faint dashpot makes them help.
SETTLING_S = 2e-4  # its coefficient over the hinge's first stiffness
TIED = 1e3  # the stiffness of the bar that ties a tilting spring to its floor, over that spring's own


@dataclass(frozen=True)
class Spring:
    """What resists the sway of one storey along one line in plan. Its units are mm and kN.

    Attributes:
        kind: A "twist" spring has no line: it is moved by `radius` times the storey's twist. A "rocking"
            spring is a hinge. Its sway is the storey's height times its turn, from the tilt that it
            `stands_on` to its own `tilt`, and its force is its moment over that height. A "weakening"
            spring has the strength that panels lose as they rock.
        storey: From 1.
        point: A point of its line.
        axis: The direction of its line.
        laws: Force against sway, along its axis and against it.
        strength: That of its panels' own laws, of which their friction and residual strength are shares.
            For a hinge, the part of its force that its bars give once they yield.
        cracking: The sway at which its panels crack, and so start to slide, or at which its bars yield.
        stands_on: The number of the tilt under it, whose part of the storey's sway does not deform it.
        tilt: The number of a hinge's own tilt, from 0.
        fails_at: A "weakening" spring's sways at which its wall has lost a fifth of its strength.
    """

    kind: Kind
    storey: int
    point: Point
    axis: Direction
    laws: tuple[Multilinear, Multilinear]
    strength: float = 0.0
    cracking: float = 1.0
    radius: float = 0.0
    stands_on: int | None = None
    tilt: int | None = None
    fails_at: tuple[float, float] = (math.inf, math.inf)

    @property
    def stiffness(self) -> float:
        """The mean of its two first slopes."""
        return (self.laws[0].modulus + self.laws[1].modulus) / 2

    @property
    def has_panels(self) -> bool:
        """Whether it is the shear of a line of panels."""
        return self.kind in ("masonry", "concrete")

    def cycled_laws(self, hysteresis: Hysteresis) -> list[Multilinear]:
        """Its laws, with the residual strength that masonry keeps."""
        if self.kind != "masonry":
            return list(self.laws)
        return [law.held_at(min(hysteresis.residual * self.strength, law.strength)) for law in self.laws]

    def friction(self, hysteresis: Hysteresis) -> float:
        """The force at which its cracks slide. It is never above either law."""
        under_laws = [
            force * max(self.cracking / sway, 1.0)
            for law in self.cycled_laws(hysteresis)
            for sway, force in law.points
        ]
        at_cracking = [law.modulus * self.cracking for law in self.laws]
        level_ends = [law.points[-1][1] for law in self.cycled_laws(hysteresis)]
        return min(hysteresis.friction * self.strength, *under_laws, *at_cracking, *level_ends)


def _height(floors: Sequence[Diaphragm], storey: int) -> float:
    return floors[storey - 1].z - (floors[storey - 2].z if storey > 1 else 0.0)


def _tilt_count(springs: Sequence[Spring]) -> int:
    return sum(spring.kind == "rocking" for spring in springs)


def sway_row(floors: Sequence[Diaphragm], storey: int, point: Point, axis: Direction) -> np.ndarray:
    """A storey's sway in mm along a line, for a unit of each floor's x, y (mm) and twist at its centre."""
    row, (x, y), (cos, sin) = np.zeros((len(floors), 3)), point, axis
    for level, sign in ((storey - 1, 1), (storey - 2, -1)):
        if level >= 0:
            x0, y0 = floors[level].centre
            row[level] = sign * cos, sign * sin, sign * ((x - x0) * sin - (y - y0) * cos)
    return row.ravel()


def sway_matrix(floors: Sequence[Diaphragm], springs: Sequence[Spring]) -> np.ndarray:
    """Each spring's sway in mm, for a unit of each floor's x, y (mm) and twist at its centre of mass."""
    matrix = np.zeros((len(springs), 3 * len(floors)))
    for row, spring in zip(matrix, springs, strict=True):
        if spring.kind == "twist":
            row[3 * spring.storey - 1] = spring.radius
            if spring.storey > 1:
                row[3 * spring.storey - 4] = -spring.radius
        elif spring.kind != "rocking":
            row[:] = sway_row(floors, spring.storey, spring.point, spring.axis)
    return matrix


def tilt_matrix(floors: Sequence[Diaphragm], springs: Sequence[Spring]) -> np.ndarray:
    """Each spring's sway in mm, for a unit of each tilt."""
    matrix = np.zeros((len(springs), _tilt_count(springs)))
    for row, spring in zip(matrix, springs, strict=True):
        for tilt, sign in ((spring.tilt, 1), (spring.stands_on, -1)):
            if tilt is not None:
                row[tilt] = sign * _height(floors, spring.storey)
    return matrix


@dataclass(frozen=True)
class _Fibre:
    point: Point
    material: int
    spring: int | None = None


class Reading(NamedTuple):
    """The arguments of `eleResponse`, the place of a number in its answer, and what to multiply that by."""

    arguments: Command
    place: int = 0
    factor: float = 1.0


class SpringCommands:
    """The ground is node 1, and floor k is node k + 1.

    Attributes:
        commands: Those of the whole model, with no support, load or analysis.
        readings: By spring: how to ask for its force in kN.
        tilt_nodes: By tilt: the node whose rotation it is.
    """

    def __init__(
        self, floors: Sequence[Diaphragm], springs: Sequence[Spring], hysteresis: Hysteresis, p_delta: bool
    ) -> None:
        self._out, self._hysteresis = Definitions(hysteresis), hysteresis
        self.commands: list[Command] = self._out.commands
        self.readings: dict[int, Reading] = {}
        self._centres = [floors[0].centre, *(floor.centre for floor in floors)]
        self._bars = 0
        self.commands.append(("model", "basic", "-ndm", 2, "-ndf", 3))
        for node, (x, y) in enumerate(self._centres, 1):
            self.commands.append(("node", node, x * M, y * M))
        for node, floor in enumerate(floors, 2):
            self.commands.append(("mass", node, floor.mass, floor.mass, floor.inertia * M**2))
        # ASDConcrete1D asks the newest element for a length, and ends the process if there is none yet.
        self._twist_bar(1, self._out.spring(STEADY))
        self._nodes = len(self._centres)
        self.tilt_nodes = [self._node((0.0, 0.0), (1, 1, 0)) for _ in range(_tilt_count(springs))]
        for storey, floor in enumerate(floors, 1):
            height = _height(floors, storey)
            parallel = self._links(floor, -floor.weight / height * KN / M if p_delta else 0.0)
            for index, spring in enumerate(springs):
                if spring.storey != storey:
                    continue
                if spring.kind == "rocking":
                    self.readings[index] = self._hinge(spring, height)
                elif spring.stands_on is not None:
                    self.readings[index] = self._tilting_bar(spring, spring.stands_on, height)
                elif spring.kind == "twist":
                    self._twist_bar(storey, self._panels(spring, 1 / spring.radius, spring.radius * M))
                    self.readings[index] = Reading(
                        (self._bars, "section", "1", "force"), 0, 1 / (spring.radius * M)
                    )
                else:
                    material = self._columns(spring) if spring.kind == "columns" else self._panels(spring)
                    parallel[spring.axis].append(_Fibre(spring.point, material, index))
            for axis, fibres in parallel.items():
                self._fibre_bar(storey, axis, fibres)

    def _links(self, floor: Diaphragm, leaning: float) -> dict[Direction, list[_Fibre]]:
        """The faint link, and P-Delta: a negative stiffness with the load's centre and gyration."""
        (x, y), radius = floor.weight_centre, math.sqrt(max(floor.weight_radius2, 0.0))
        half, whole = (self._out.spring(share * (leaning + STEADY)) for share in (0.5, 1.0))
        along_x = [_Fibre((x, y + side * radius), half) for side in SIGNS]
        return defaultdict(list, {(1.0, 0.0): along_x, (0.0, 1.0): [_Fibre((x, y), whole)]})

    def _panels(self, spring: Spring, x_unit: float = M, force_unit: float = 1.0) -> int:
        """As in the full model: friction, beside masonry that pinches and loses stiffness each way."""
        out, hysteresis, parts = self._out, self._hysteresis, []
        friction = spring.friction(hysteresis)
        for sign, law in zip(SIGNS, spring.cycled_laws(hysteresis), strict=True):
            for part in cracking_parts(_without_friction(law, friction, spring.cracking), 0.0):
                values = masonry.pinched(part.law, hysteresis.pinching, sign, x_unit, force_unit)
                tag = out.define("uniaxialMaterial", "ASDConcrete1D", *values)
                if part.gap:
                    tag = out.define("uniaxialMaterial", "InitStrainMaterial", tag, -sign * part.gap * x_unit)
                parts.append(tag)
        if friction:
            slope = friction / (spring.cracking * x_unit)
            parts.append(out.define("uniaxialMaterial", "Steel01", friction, slope, masonry.SLACK))
        return out.define("uniaxialMaterial", "Parallel", *parts)

    def _rocking(self, spring: Spring, x_unit: float, force_unit: float) -> int:
        """Bars that yield, beside an elastic part: the wall's weight, which closes its cracks again."""
        out, points = self._out, [(0.0, 0.0)]
        for sign, law in zip(SIGNS, spring.laws, strict=True):
            sways, forces = np.array([(0.0, 0.0), *law.points]).T
            corners = np.union1d(sways[1:], [spring.cracking])
            bars = spring.strength * np.minimum(corners / spring.cracking, 1)
            elastic = np.interp(corners, sways, forces) - bars
            points += zip(
                (sign * x_unit * corners).tolist(), (sign * force_unit * elastic).tolist(), strict=True
            )
        turns, moments = zip(*sorted(points), strict=True)
        parts = [out.define("uniaxialMaterial", "ElasticMultiLinear", "-strain", *turns, "-stress", *moments)]
        dashpot = SETTLING_S * spring.stiffness * force_unit / x_unit
        parts.append(out.define("uniaxialMaterial", "Elastic", 0.0, dashpot))
        if spring.strength:
            moment, turn = spring.strength * force_unit, spring.cracking * x_unit
            one_way = moment, turn, 1.0001 * moment, 1e3 * turn
            both_ways = *one_way, *(-value for value in one_way)
            pinch = self._hysteresis.tie_reloading
            parts.append(out.define("uniaxialMaterial", "Hysteretic", *both_ways, *pinch, 0.0, 0.0))
        return out.define("uniaxialMaterial", "Parallel", *parts)

    def _columns(self, spring: Spring) -> int:
        """With the loops of the full model's hinges and bars."""
        envelopes: list[str | float] = []
        for flag, sign, law in zip(("-posEnv", "-negEnv"), SIGNS, spring.laws, strict=True):
            sway, force = law.points[-1]
            points = [*law.points, (10 * sway, force)]  # a last slope that rose would rise for ever
            if points[1][1] <= points[0][1] * (
                1 + 1e-9
            ):  # it ends the process unless its first two lines rise
                points.insert(0, (0.9 * points[0][0], 0.9 * points[0][1]))
            envelopes += [flag, *(sign * value for x, force in points for value in (force, x * M))]
        pinch = self._hysteresis.tie_reloading
        return self._out.define("uniaxialMaterial", "HystereticSM", *envelopes, "-pinch", *pinch)

    def _node(self, point: Point, fixed: tuple[int, int, int]) -> int:
        self._nodes += 1
        self.commands += [("node", self._nodes, point[0] * M, point[1] * M), ("fix", self._nodes, *fixed)]
        return self._nodes

    def _hinge(self, spring: Spring, height: float) -> Reading:
        assert spring.tilt is not None
        under = spring.stands_on
        low = self._node((0.0, 0.0), (1, 1, 1)) if under is None else self.tilt_nodes[under]
        material = self._rocking(spring, 1 / height, height * M)
        self._bars += 1
        ends = low, self.tilt_nodes[spring.tilt]
        self.commands.append(("element", "zeroLength", self._bars, *ends, "-mat", material, "-dir", 6))
        return Reading((self._bars, "basicForce"), 0, 1 / (height * M))

    def _tilting_bar(self, spring: Spring, tilt: int, height: float) -> Reading:
        (x, y), (cos, sin), storey = spring.point, spring.axis, spring.storey
        free = int(abs(sin) > abs(cos))  # one of x and y is enough to slide along the line
        beside = x - height * sin, y + height * cos
        slider, turner = self._node((x, y), (free, 1 - free, 1)), self._node(beside, (free, 1 - free, 0))
        self.commands += [
            ("equalDOF", slider, turner, free + 1),
            ("equalDOF", self.tilt_nodes[tilt], turner, 3),
        ]
        low, high = self._centres[storey - 1 : storey + 1]
        self._bars += 1
        self._arms((low, (x, y)), (x - cos / M, y - sin / M), spring.axis)
        tie = 1.0, TIED * spring.stiffness / M, 0.0, self._bars
        self.commands.append(("element", "elasticBeamColumn", self._bars, storey, slider, *tie))
        material = self._panels(spring)
        self._bars += 1
        self.commands.append(("section", "Aggregator", self._bars, material, "P"))
        self._arms((beside, high), (x, y), spring.axis)
        self._bar_element(turner, storey + 1)
        return Reading((self._bars, "section", "1", "force"))

    def _twist_bar(self, storey: int, material: int) -> None:
        self._bars += 1
        self.commands.append(("section", "Aggregator", self._bars, material, "Mz"))
        self._bar(storey, self._centres[storey], (1.0, 0.0))

    def _fibre_bar(self, storey: int, axis: Direction, fibres: list[_Fibre]) -> None:
        """It runs through the fibres' centroid, from which OpenSees measures their places."""
        self._bars += 1
        centroid = np.mean([fibre.point for fibre in fibres], axis=0)
        self.commands.append(("section", "Fiber", self._bars))
        for number, fibre in enumerate(fibres):
            x, y = (fibre.point - centroid).tolist()
            self.commands.append(("fiber", (y * axis[0] - x * axis[1]) * M, 0.0, 1.0, fibre.material))
            if fibre.spring is not None:
                asked = self._bars, "section", "1", "fiber", str(number), "stress"
                self.readings[fibre.spring] = Reading(asked)
        self._bar(storey, tuple(centroid.tolist()), axis)

    def _bar(self, storey: int, start: Point, axis: Direction) -> None:
        self._arms(self._centres[storey - 1 : storey + 1], start, axis)
        self._bar_element(storey, storey + 1)

    def _arms(self, nodes: Sequence[Point], start: Point, axis: Direction) -> None:
        """From the nodes at these two points to the ends of the newest bar, which is a metre long."""
        arms = [(start[k] - node[k]) * M + end * axis[k] for end, node in enumerate(nodes) for k in (0, 1)]
        self.commands.append(("geomTransf", "Linear", self._bars, "-jntOffset", *arms))

    def _bar_element(self, *nodes: int) -> None:
        tag = self._bars
        self.commands += [
            ("beamIntegration", "Legendre", tag, tag, 1),
            ("element", "dispBeamColumn", tag, *nodes, tag, tag),
        ]


def _without_friction(law: Multilinear, friction: float, slip: float) -> Multilinear:
    """What is left of a law beside a slider that is elastic up to this slip."""
    sways, forces = zip(*law.points, strict=True)
    corners = sorted({*sways, slip}) if friction and min(abs(x / slip - 1) for x in sways) > 1e-3 else sways
    left = np.interp(corners, (0, *sways), (0, *forces)) - friction * np.minimum(np.divide(corners, slip), 1)
    return Multilinear(tuple(zip(corners, left.clip(NOTHING * law.strength).tolist(), strict=True)))
