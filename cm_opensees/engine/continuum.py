"""A mesh as OpenSees commands, and live in OpenSees.

Unlike a frame of members it stays in N and mm, which suit the fixed tolerance of the `PlaneStress` wrapper.
Every law is integrated by IMPL-EX: a step is linear, and takes its damage from the steps before. That needs
a time that only grows. So the push is a force on a stiff spring to the ground, which imposes a displacement.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import count, groupby, pairwise
from typing import Any

import numpy as np

from ..frame.continuum import DamageLaw, MeshFrame, Solid
from .domain import Array
from .loader import opensees
from .materials import Command
from .script import commands, preamble

JACK = 1e9  # N/mm
RIGID = 1e11  # N: the axial rigidity of a floor, and of the bars of a lever
LOOSE = 1e-6  # of a contact's stiffness: it holds masonry that touches nothing
TOLERANCE = 1.0  # N left unbalanced
ARM = 1000.0  # mm
FALLEN = 0.02  # of a storey's height: a floor that moves so far under gravity has collapsed
BANDED = 600  # nodes: up to here a banded solver is the faster

_STEPPING = '''\
curve = []  # roof displacement (mm) and base shear (kN)
start = {}  # where gravity left the jack's node and the roof


def step():
    if ops.analyze(1) != 0:
        finish()
        raise SystemExit("A step did not converge: the curve is incomplete.")


def load(increment, steps):
    """Steps of the gravity load."""
    ops.integrator("LoadControl", increment)
    for _ in range(steps):
        step()
    start.update({node: ops.nodeDisp(node, 1) for node in (JACK_NODE, ROOF)})


def push(increment, steps):
    """Steps of the jack, in mm."""
    ops.integrator("LoadControl", increment)
    for _ in range(steps):
        step()
        force = JACK * (ops.getTime() - SIGN * (ops.nodeDisp(JACK_NODE, 1) - start[JACK_NODE]))
        curve.append((SIGN * (ops.nodeDisp(ROOF, 1) - start[ROOF]), force / 1000))
        print("{:9.3f} mm {:11.3f} kN".format(*curve[-1]))


def finish():
    print("Peak base shear in kN:")
    print(f"{max((shear for _, shear in curve), default=0):.3f}")
'''


def _law(tension: DamageLaw, compression: DamageLaw) -> list[Any]:
    arguments: list[Any] = []
    for flag, law in (("-T", tension), ("-C", compression)):
        strains, stresses = zip(*law.points, strict=True)
        arguments += [f"{flag}e", 0.0, *strains, f"{flag}s", 0.0, *stresses, f"{flag}d", 0.0, *law.damages()]
    return [*arguments, "-implex"]


class MeshCommands:
    """The stages of a mesh's model. The tags of its nodes and cells are their indices plus one.

    Attributes:
        floors: The node at the middle of each floor, from the lowest up.
        jack: The node at which the push is applied.
    """

    def __init__(self, frame: MeshFrame) -> None:
        self.frame = frame
        self._commands: list[Command] = []
        self._nodes, self._elements, self._materials = count(len(frame.nodes) + 1), count(1), count(1)
        self._defined: dict[Solid | DamageLaw | float, int] = {}
        self.floors: list[int] = []
        self.jack = 0
        self._jack_place = 0.0, 0.0

    def _add(self, *command: Any) -> None:
        self._commands.append(command)

    def _take(self) -> list[Command]:
        taken, self._commands = self._commands, []
        return taken

    def _node(self, x: float, z: float, *fixity: int) -> int:
        tag = next(self._nodes)
        self._add("node", tag, x, z)
        if fixity:
            self._add("fix", tag, *fixity)
        return tag

    def _element(self, kind: str, *arguments: Any) -> None:
        self._add("element", kind, next(self._elements), *arguments)

    def _material(self, law: Solid | DamageLaw | float) -> int:
        """The tag of a solid, of a steel or of an elastic modulus. Each is defined once."""
        if law not in self._defined:
            tag = next(self._materials)
            if isinstance(law, Solid):
                solid, elastic = next(self._materials), (law.tension.modulus, law.poisson)
                damage = *_law(law.tension, law.compression), "-cdf", law.cross_damage
                self._add("nDMaterial", "ASDConcrete3D", solid, *elastic, *damage)
                self._add("nDMaterial", "PlaneStress", tag, solid)
            elif isinstance(law, DamageLaw):
                self._add("uniaxialMaterial", "ASDConcrete1D", tag, law.modulus, *_law(law, law))
            else:
                self._add("uniaxialMaterial", "Elastic", tag, law)
            self._defined[law] = tag
        return self._defined[law]

    def model(self, shares: Sequence[float], p_delta: bool) -> list[Command]:
        """All but the floors' bars and the jack. `shares` are the floors' parts of the lateral load."""
        frame, add = self.frame, self._add
        add("model", "basic", "-ndm", 2, "-ndf", 2)
        add("#", "Nodes. Masonry and concrete have their own where they meet.")
        for tag, node in enumerate(frame.nodes, 1):
            add("node", tag, node.x, node.z)
            if node.floor == 0:
                add("fix", tag, 1, 1)
        self._mesh()
        self._floors(p_delta)
        self._levers(shares)
        add("#", "Gravity")
        add("timeSeries", "Path", 1, "-time", 0.0, 1.0, 9.0, "-values", 0.0, 1.0, 1.0)
        add("pattern", "Plain", 1, 1)
        for tag, node in enumerate(frame.nodes, 1):
            if node.load:
                add("load", tag, 0.0, -node.load)
        add("constraints", "Plain")
        add("numberer", "RCM")
        is_banded = len(frame.nodes) <= BANDED and len(frame.floors) == 1  # levers join distant nodes
        add("system", "BandGeneral" if is_banded else "UmfPack")
        add("test", "NormUnbalance", TOLERANCE, 10)
        add("algorithm", "Newton")
        add("integrator", "LoadControl", 0.0)
        add("analysis", "Static")
        return self._take()

    def _mesh(self) -> None:
        self._add("#", "Cells of masonry and of concrete")
        for cell in self.frame.cells:
            nodes = (node + 1 for node in cell.nodes)
            self._element("quad", *nodes, cell.thickness, "PlaneStress", self._material(cell.solid))
        self._add("#", "Bars and stirrups")
        for bar in self.frame.bars:
            self._element("Truss", *(node + 1 for node in bar.nodes), bar.area, self._material(bar.steel))
        self._add("#", "Friction between masonry and concrete, each with a faint spring beside it")
        for contact in self.frame.contacts:
            pair = [node + 1 for node in contact.nodes]
            law = contact.stiffness, contact.sliding_stiffness, contact.friction
            self._element(
                "zeroLengthContactASDimplex", *pair, *law, "-orient", *contact.normal, 0, "-intType", 1
            )
            spring = self._material(LOOSE * contact.stiffness)
            self._element("zeroLength", *pair, "-mat", spring, spring, "-dir", 1, 2)

    def _floors(self, p_delta: bool) -> None:
        frame = self.frame
        for storey, (floor, height) in enumerate(zip(frame.floors, frame.heights, strict=True), 1):
            nodes = frame.floor_nodes(storey)
            middle = nodes[len(nodes) // 2]
            if p_delta:
                self._add("#", f"P-Delta of storey {storey}: its gravity load as a negative stiffness")
                anchor = self._node(frame.nodes[middle].x - ARM, frame.nodes[middle].z, int(storey == 1), 1)
                if storey > 1:
                    self._add("equalDOF", self.floors[-1], anchor, 1)
                self._element("Truss", anchor, middle + 1, 1.0, self._material(-floor.weight / height * ARM))
            self.floors.append(middle + 1)

    def _levers(self, shares: Sequence[float]) -> None:
        """Each lever is a rigid triangle that shares its load between a floor and all the floors under it."""
        first = self.frame.nodes[self.floors[0] - 1]
        self.jack, self._jack_place, carried = self.floors[0], (first.x, first.z), shares[0]
        for floor, share in zip(self.floors[1:], shares[1:], strict=True):
            self._add("#", "A lever that shares the push among the floors")
            low, high = self._node(0.0, 0.0), self._node(0.0, ARM)
            self._add("equalDOF", self.jack, low, 1)
            self._add("equalDOF", floor, high, 1)
            carried += share
            self._jack_place = -ARM, ARM * share / carried
            self.jack = self._node(*self._jack_place, 0, 1)
            for ends in ((low, high), (low, self.jack), (high, self.jack)):
                self._element("Truss", *ends, 1.0, self._material(RIGID))

    def lateral(self, sign: float) -> list[Command]:
        """The floors' bars and the jack. The time is then the jack's stroke in mm.

        They are put in unstressed once gravity is on, so that a tie-beam carries that with its own bars.
        """
        for storey in range(1, len(self.floors) + 1):
            self._add("#", f"Floor {storey}: a rigid bar along the axis of its tie-beams")
            for left, right in pairwise(self.frame.floor_nodes(storey)):
                self._element("Truss", left + 1, right + 1, 1.0, self._material(RIGID))
        self._add("#", "The jack: a force on a stiff spring")
        self._add("loadConst", "-time", 0.0)
        ground = self._node(*self._jack_place, 1, 1)
        self._element("zeroLength", ground, self.jack, "-mat", self._material(JACK), "-dir", 1)
        self._add("timeSeries", "Linear", 2)
        self._add("pattern", "Plain", 2, 2)
        self._add("load", self.jack, sign * JACK, 0.0)
        return self._take()


class MeshDomain:
    """A mesh that is live in OpenSees. `history` is all that was built and solved, in order."""

    def __init__(self, ops: Any, frame: MeshFrame, shares: Sequence[float], p_delta: bool) -> None:
        self.ops, self.frame = ops, frame
        self.commands = MeshCommands(frame)
        self.history: list[Command] = []
        self.iterations = 0
        self._increment, self._sign, self._jack_start = 0.0, 1.0, 0.0
        self._run(self.commands.model(shares, p_delta))

    def _run(self, given: Sequence[Command]) -> None:
        for name, *arguments in given:
            if name != "#":
                getattr(self.ops, name)(*arguments)
        self.history += given

    def _step(self, kind: str, increment: float) -> bool:
        if increment != self._increment:  # a new integrator renumbers the whole system
            self.ops.integrator("LoadControl", increment)
            self._increment = increment
        converged: bool = self.ops.analyze(1) == 0
        self.iterations += self.ops.testIter()
        if converged:
            self.history.append((kind, increment))
        return converged

    def apply_gravity(self) -> bool:
        """Ten steps to the whole load, and five more in which the damage catches up with it."""
        if not all(self._step("load step", 0.1) for _ in range(15)):
            return False
        # Every step converges, even in a mechanism.
        floors = (index for index, node in enumerate(self.frame.nodes) if node.floor)
        return bool(abs(self.node_displacements()[list(floors)]).max() < FALLEN * min(self.frame.heights))

    def add_jack(self, sign: float) -> None:
        self._sign, self._increment = sign, 0.0
        self._jack_start = self.ops.nodeDisp(self.commands.jack, 1)
        self._run(self.commands.lateral(sign))

    def push(self, stroke: float) -> bool:
        """Move the jack on by so many mm."""
        return self._step("push", stroke)

    def base_shear(self) -> float:
        """The jack's force, in N."""
        moved = self._sign * (self.ops.nodeDisp(self.commands.jack, 1) - self._jack_start)
        return float(JACK * (self.ops.getTime() - moved))

    def node_displacements(self) -> Array:
        """Each node's x and z, in mm."""
        return np.array(list(map(self.ops.nodeDisp, range(1, len(self.frame.nodes) + 1))))

    def cell_shears(self) -> Array:
        """The force in N along x that its two upper nodes put on each cell."""
        forces = np.array(list(map(self.ops.eleForce, range(1, len(self.frame.cells) + 1))))
        return np.asarray(forces[:, 4] + forces[:, 6])

    def script(self, heading: Sequence[str]) -> str:
        """A script that repeats all that was built and solved, and needs only OpenSeesPy."""
        lines = [
            *preamble("pushover", "N and mm", heading),
            f"JACK, JACK_NODE, ROOF, SIGN = {JACK!r}, {self.commands.jack}, {self.commands.floors[-1]}, "
            f"{self._sign!r}",
            _STEPPING,
        ]
        built: list[Command] = []
        for entry, same in groupby(self.history):
            if entry[0] in ("load step", "push"):
                built.append((*entry, len(list(same))))
            else:
                built += same
        return "\n".join([*lines, *commands(built), "finish()", ""])


@contextmanager
def live_mesh(
    frame: MeshFrame, shares: Sequence[float], p_delta: bool = False, verbose: bool = False
) -> Iterator[MeshDomain]:
    with opensees(verbose) as ops:
        yield MeshDomain(ops, frame, shares, p_delta)
