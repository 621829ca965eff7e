"""A frame that is live in OpenSees. In and out, everything is in N and mm."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..frame import Frame, Strut
from ..frame.hysteresis import Hysteresis
from .commands import LEVER, Commands, FloorLoad
from .loader import opensees
from .materials import KN, Command, M
from .solver import solver_commands

Array = NDArray[np.float64]
# What is left of the parts that weakened: a strut's area by its tag, or a share by a fibre's `Multiplier`.
Areas = dict[Any, float]

# Each way to iterate: its command, the most iterations, and how many times the tolerance it may leave.
# Damping adds a share of the initial stiffness to the tangent, which changes the path but not the answer.
ALGORITHMS: dict[str, tuple[Command, int, int]] = {
    "newton": (("Newton",), 10, 1),
    "damped": (("Newton", "-hall", 0.1, 0.9), 30, 2),
    "lightly damped": (("Newton", "-hall", 0.01, 1.0), 40, 2),
    "faintly damped": (("Newton", "-hall", 0.001, 1.0), 40, 2),
    "heavily damped": (("Newton", "-hall", 0.5, 0.5), 100, 2),
    "krylov": (("KrylovNewton", "-maxDim", 8), 30, 2),
    "brief": (("Newton",), 6, 1),
    "briefly damped": (("Newton", "-hall", 0.01, 1.0), 10, 1),
}
HASTY = ("brief", "briefly damped")  # these give up once the unbalance has grown more than twice
# Each takes so many damped iterations as they stand, out of balance: a way across a collapse, never a result.
SLIDES = {"slide": 15, "short slide": 4}
REFERENCE = 1e4  # kN of lateral load at a factor of 1: so large that no unbalance distorts its pattern
NUDGE = 1e-6  # the drift that the integrator itself adds in a step


@dataclass(frozen=True)
class Gauge:
    """A degree of freedom that, times `sign`, is a drift along the push."""

    node: int
    dof: int
    sign: float
    height: float
    floors: tuple[int, int]  # their master nodes
    spring: int


@dataclass(frozen=True)
class Step:
    """A step taken: a gauge's rotation went on by `increment`, and some parts got new `areas` (m²)."""

    gauge: Gauge
    increment: float
    algorithm: str
    areas: Areas


class Domain:
    """`history` is all that was built and solved, in order: an exported script repeats it."""

    def __init__(self, ops: Any, frame: Frame, p_delta: bool, hysteresis: Hysteresis | None = None) -> None:
        self.ops, self.frame = ops, frame
        self.commands = Commands(frame, p_delta, hysteresis)
        self.history: list[Command | Step] = []
        self.iterations = 0
        self.solver = solver_commands(frame, cycled=hysteresis is not None)
        self._solver_due = True
        self._algorithm = ""
        self._areas: Areas = {
            tag: m.area * M**2 for tag, m in enumerate(frame.members, 1) if isinstance(m, Strut)
        }
        self._gauge: Gauge | None = None
        # kN and kNm left unbalanced: a small part of what the ground storey can carry.
        strength = sum(
            p.parameters.get("strength_kN", 100.0) for p in frame.panels if p.storey == 1 and p.solid
        )
        self.tolerance = float(f"{(2e-5 if frame.plane else 2e-4) * max(strength, 10.0):.1g}")
        self.run(self.commands.model())
        self.run([("test", "NormUnbalance", self.tolerance, 1), ("algorithm", "Newton")])
        self.run([("integrator", "LoadControl", 0.0), ("analysis", "Static")])

    def run(self, commands: Sequence[Command]) -> None:
        functions = self.ops.__dict__
        for command in commands:
            if command[0] != "#":
                functions[command[0]](*command[1:])
        self.history += commands

    def _use(self, algorithm: str) -> None:
        if algorithm != self._algorithm:
            arguments, most, looser = ALGORITHMS["heavily damped" if algorithm in SLIDES else algorithm]
            if algorithm in SLIDES:
                self.ops.test("FixedNumIter", SLIDES[algorithm])
            else:
                giving_up = (0, 2, 2) if algorithm in HASTY else ()  # print nothing, the 2-norm, the rises
                self.ops.test("NormUnbalance", looser * self.tolerance, most, *giving_up)
            self.ops.algorithm(*arguments)
            self._algorithm = algorithm

    def tolerate(self, unbalance: float) -> None:
        """From now on, accept a step that leaves so many kN and kNm, if that is more than the `tolerance`."""
        if (rounded := float(f"{unbalance:.1g}")) > self.tolerance:
            self.tolerance, self._algorithm = rounded, ""

    def _renew_solver(self) -> None:
        """Call it just before solving: SparseSYM ends the process if it is deleted before it was ever used.

        New members need a new solver, since UmfPack would keep its old pattern and drop their terms.
        """
        if self._solver_due:
            self.run(self.solver)
            self._solver_due = False

    def _analyze(self) -> bool:
        self._renew_solver()
        converged: bool = self.ops.analyze(1) == 0
        self.iterations += self.ops.testIter() + (self._gauge is not None)
        return converged

    def load_step(self, increment: float) -> bool:
        """Raise the load factor by `increment`, trying each algorithm in turn."""
        self.ops.integrator("LoadControl", increment)
        self._gauge = None
        for algorithm in ALGORITHMS:
            self._use(algorithm)
            if self._analyze():
                self.history.append(("load step", increment))
                return True
        return False

    def refine(self) -> None:
        """Take out what the tolerance left unbalanced. If that fails, the state stands as it was."""
        self._algorithm = ""
        self.ops.test("NormUnbalance", 1e-5 * self.tolerance, 10)
        self.ops.algorithm("Newton")
        self.ops.integrator("LoadControl", 0.0)
        self._analyze()

    def apply_gravity(self, factor: float = 1.0) -> bool:
        """Load the frame, put its diagonals in, and keep the load on. A factor of 0 only does the rest."""
        stands = not factor or self.load_step(factor) or all(self.load_step(factor / 20) for _ in range(20))
        self.run([("loadConst", "-time", 0.0)])
        bracing = self.commands.bracing()
        self.run(bracing)
        self._solver_due |= bool(bracing)
        self._areas |= {bar: self._areas[strut] for strut, bar in self.commands.friction.items()}
        return stands and (not (bracing and factor) or self.load_step(0.0))

    def add_lateral(self, loads: Sequence[FloorLoad]) -> None:
        """The `loads` add up to 1 kN."""
        self.run(self.commands.lateral([(REFERENCE * x, REFERENCE * y, REFERENCE * z) for x, y, z in loads]))

    def flexibility(self, freedoms: Sequence[tuple[int, int]]) -> Array:
        """Of a linear frame. A freedom is a storey and an index, as `Commands.unit_load` takes them."""
        for case, (storey, freedom) in enumerate(freedoms, 1):
            pulse = "Path", "-time", case - 1.0, float(case), case + 1.0, "-values", 0.0, 1.0, 0.0
            self.run(self.commands.unit_load(storey, freedom, case + 1, pulse))
        self.run([("algorithm", "Linear", "-factorOnce"), ("integrator", "LoadControl", 1.0)])

        def movements() -> list[float]:
            by_floor = [
                self.line_displacements(storey) if floor.flexible else moved
                for storey, (floor, moved) in enumerate(
                    zip(self.frame.floors, self.floor_displacements(), strict=True), 1
                )
            ]
            return [by_floor[storey - 1][freedom] for storey, freedom in freedoms]

        return np.array([movements() if self._analyze() else [np.nan] * len(freedoms) for _ in freedoms])

    def add_gauges(self, axis: int, sign: float, by_storey: bool) -> list[Gauge]:
        """Gauges along x (0) or y (1): of each storey's drift, then the roof's. They go in before gravity."""
        masters = self.commands.masters
        pairs = [*(pairwise(masters) if by_storey and len(masters) > 2 else ()), (masters[0], masters[-1])]
        return [self._add_gauge(low, high, axis, sign) for low, high in pairs]

    def _add_gauge(self, low: int, high: int, axis: int, sign: float) -> Gauge:
        foot, head = self.ops.nodeCoord(low), self.ops.nodeCoord(high)
        node, spring, commands = self.commands.gauge(low, high, [coordinate / M for coordinate in foot])
        self.run(commands)
        return Gauge(
            node, 4 if axis else 5, -sign if axis else sign, (head[2] - foot[2]) / M, (low, high), spring
        )

    def drift_step(self, gauge: Gauge, drift: float, algorithm: str, areas: Areas) -> bool:
        """Move a gauge on by `drift` (mm), finding the load factor. A failure leaves the model as it was.

        The struts' `areas` are in mm².

        A new integrator makes OpenSees renumber and reanalyse the whole system, which costs more than a
        step. So the integrator keeps one tiny increment, and the gauge is geared down by its spring until
        that increment stands for this step. What is left over, the gauge is moved by beforehand.
        """
        ops, increment = self.ops, gauge.sign * drift / gauge.height
        self._use(algorithm)
        nudge, gearing = gauge.sign * NUDGE, 1.0
        if gauge != self._gauge:
            ops.integrator("DisplacementControl", gauge.node, gauge.dof, nudge)
            ops.initialize()
            self._gauge = gauge
        end = gauge.sign * self.gauge_reading(gauge) / gauge.height + increment
        if not self.frame.plane:  # each setParameter leaks a little, and a wall's solves cost next to nothing
            gearing = max(abs(increment) / NUDGE, 1.0)
            spring = (gearing - 1) * LEVER * (gauge.height * M) ** 2
            ops.setParameter("-val", spring, "-ele", gauge.spring, "E")
        ops.setNodeDisp(gauge.node, gauge.dof, end / gearing - nudge, "-commit")
        old = self.set_areas({part: a * M**2 if isinstance(part, int) else a for part, a in areas.items()})
        if self._analyze():
            self.history.append(Step(gauge, increment, algorithm, {tag: self._areas[tag] for tag in old}))
            return True
        self.set_areas(old)
        return False

    def set_areas(self, areas: Areas) -> Areas:
        """Give parts these `Areas`, the struts' in m². Returns the former ones of those that it changed."""
        old = {part: now for part, area in areas.items() if area != (now := self._areas.get(part, 1.0))}
        for part in old:
            self.ops.setParameter(
                "-val", areas[part], "-ele", *((part, "A") if isinstance(part, int) else part)
            )
            self._areas[part] = areas[part]
        return old

    def gauge_reading(self, gauge: Gauge) -> float:
        """The drift along the push, in mm."""
        dof, sign = (1, gauge.sign) if gauge.dof == 5 else (2, -gauge.sign)
        low, high = gauge.floors
        return float(sign * (self.ops.nodeDisp(high, dof) - self.ops.nodeDisp(low, dof)) / M)

    def base_shear(self) -> float:
        """In kN."""
        return float(self.ops.getTime()) * REFERENCE

    def floor_displacements(self) -> Array:
        """x, y and twist of each floor at its centre of mass."""
        rows, (x0, y0) = [], self.commands.origin
        for master, floor in zip(self.commands.masters[1:], self.frame.floors, strict=True):
            x, y, _, _, _, twist = self.ops.nodeDisp(master)
            rows.append(
                (x / M - twist * (floor.centre[1] - y0), y / M + twist * (floor.centre[0] - x0), twist)
            )
        return np.array(rows)

    def line_displacements(self, storey: int) -> Array:
        """Along each of the `lines` of the floor over a storey."""
        lines, nodes = self.frame.floors[storey - 1].lines, self.commands.line_nodes[storey]
        return np.array(
            [
                np.dot(self.ops.nodeDisp(node)[:2], line.axis) / M
                for line, node in zip(lines, nodes, strict=True)
            ]
        )

    @cached_property
    def _followers(self) -> dict[tuple[int, tuple[int, ...]], list[int]]:
        """The nodes that follow the same lines of one floor."""
        found = defaultdict(list)
        for index, node in enumerate(self.frame.nodes):
            if node.floor and node.follows:
                found[node.floor, node.follows].append(index)
        return found

    def node_displacements(self) -> Array:
        """Three translations and three rotations of each node, those that are not tied to a floor too."""
        nodes = self.frame.nodes
        moved = np.array(list(map(self.ops.nodeDisp, range(1, len(nodes) + 1))))
        moved[:, :3] /= M
        floor = np.array([node.floor or 0 for node in nodes]) - 1
        on = floor >= 0
        arm = (
            np.array([(n.x, n.y) for n in nodes])[on]
            - np.array([f.centre for f in self.frame.floors])[floor[on]]
        )
        x, y, twist = self.floor_displacements()[floor[on]].T
        moved[on, 0], moved[on, 1], moved[on, 5] = x - twist * arm[:, 1], y + twist * arm[:, 0], twist
        along = {
            storey: self.line_displacements(storey) for storey in {storey for storey, _ in self._followers}
        }
        for (storey, lines), indices in self._followers.items():
            axes = np.array([self.frame.floors[storey - 1].lines[k].axis for k in lines])
            slip = along[storey][list(lines)] - moved[indices, :2] @ axes.T
            moved[indices, :2] += slip @ np.linalg.pinv(axes, rcond=0.02).T
        return moved

    def deformations(self, tags: Sequence[int]) -> list[float]:
        """The members' basic deformations, one after another, in m and rad. A tag is an index plus one."""
        return list(chain.from_iterable(map(self.ops.basicDeformation, tags)))

    def basic_forces(self, tags: Sequence[int]) -> list[float]:
        """The forces that go with `deformations`, in kN and kNm."""
        return list(chain.from_iterable(map(self.ops.basicForce, tags)))

    def section_deformations(self, tags: Sequence[int], sections: Sequence[int]) -> list[float]:
        """Strains and curvatures (1/m), one section after another."""
        return list(chain.from_iterable(map(self.ops.sectionDeformation, tags, sections)))

    def all_section_deformations(self, tags: Sequence[int]) -> list[float]:
        """As `section_deformations`, for every section of these columns."""
        return list(chain.from_iterable(self.ops.eleResponse(tag, "section", "deformation") for tag in tags))

    def end_forces(self, tags: Sequence[int]) -> list[list[float]]:
        """The forces on the members at each of their nodes, in global axes, in kN and kNm."""
        return list(map(self.ops.eleForce, tags))

    def reaction(self) -> Array:
        """The sum of the supports' forces in x, y and z."""
        self.ops.reactions()
        return np.array(list(map(self.ops.nodeReaction, self.commands.supports)))[:, :3].sum(axis=0) / KN


@contextmanager
def live(
    frame: Frame, p_delta: bool = False, verbose: bool = False, hysteresis: Hysteresis | None = None
) -> Iterator[Domain]:
    with opensees(verbose) as ops:
        yield Domain(ops, frame, p_delta, hysteresis)
