"""Springs between rigid floors that are live in OpenSees. Units are kN, m and s; the ground is floor 0."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from .loader import opensees
from .springs import SpringCommands
from .transient import ALGORITHMS

PUSH_ALGORITHMS = (
    ("Newton",),
    ("KrylovNewton",),
    ("Newton", "-hall", 0.1, 0.9),
    ("Newton", "-hall", 0.5, 0.5),
)


class SpringDomain:
    """Start either a push or a shaking, and then take its steps. A step that fails changes nothing."""

    def __init__(self, ops: Any, built: SpringCommands, floors: int, plane: bool, held_floor: int) -> None:
        self._ops, self._built, self._nodes = ops, built, range(1, floors + 2)
        self._algorithm, self._tolerance, self._free = "", 0.0, list[int]()
        self.iterations = 0
        for name, *arguments in built.commands:
            getattr(ops, name)(*arguments)
        for floor in range(floors + 1):
            if floor == held_floor or plane:
                ops.fix(floor + 1, int(floor == held_floor), 1, 1)
        ops.constraints("Plain")
        ops.numberer("Plain")
        ops.system("BandGeneral")

    def movement(self) -> list[list[float]]:
        """The x, y and twist of the ground and of each floor."""
        return list(map(self._ops.nodeDisp, self._nodes))

    def tilts(self) -> list[float]:
        """Those of the walls that rock, in rad."""
        return [self._ops.nodeDisp(node, 3) for node in self._built.tilt_nodes]

    def spring_forces(self) -> list[float]:
        readings = (self._built.readings[index] for index in range(len(self._built.readings)))
        return [factor * self._ops.eleResponse(*arguments)[place] for arguments, place, factor in readings]

    def start_push(self, loads: Sequence[tuple[float, float, float]], tolerance: float) -> None:
        """`loads` are those on the ground and on each floor, for a load factor of 1."""
        ops = self._ops
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for node, load in zip(self._nodes, loads, strict=True):
            ops.load(node, *load)
        ops.test("NormUnbalance", tolerance, 60)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def push(self, floor: int, step: float) -> float | None:
        """Move a floor along x by about `step`. Returns the load factor, or None if nothing converged."""
        ops = self._ops
        for share in (1.0, 0.2, 4.0):
            ops.integrator("DisplacementControl", floor + 1, 1, share * step)
            for algorithm in PUSH_ALGORITHMS:
                ops.algorithm(*algorithm)
                if ops.analyze(1) == 0:
                    return float(ops.getTime())
        return None

    def start_shaking(self, free: list[int], tolerance: float) -> None:
        """`free` has the places, among each floor's x, y and twist, that can move."""
        ops, self._free, self._tolerance = self._ops, free, tolerance
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for node in self._nodes[1:]:
            ops.load(node, 0.0, 0.0, 0.0)
        for place in free:
            ops.parameter(place + 1, "loadPattern", 1, "loadAtNode", place // 3 + 2, str(place % 3 + 1))
        self.use("newton")
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")

    def use(self, algorithm: str) -> None:
        if algorithm != self._algorithm:
            arguments, most = ALGORITHMS[algorithm]
            self._ops.test("NormUnbalance", self._tolerance, most)
            self._ops.algorithm(*arguments)
            self._algorithm = algorithm

    def shake(self, dt: float, loads: list[float]) -> list[float] | None:
        """Go on by `dt`, to these loads. Returns the floors' movement, or None if it did not converge."""
        ops = self._ops
        for place in self._free:
            ops.updateParameter(place + 1, loads[place])
        failed = ops.analyze(1, dt)
        self.iterations += ops.testIter()
        return None if failed else [value for node in self._nodes[1:] for value in ops.nodeDisp(node)]


@contextmanager
def live_springs(
    built: SpringCommands, floors: int, plane: bool, held_floor: int = 0, verbose: bool = False
) -> Iterator[SpringDomain]:
    with opensees(verbose) as ops:
        yield SpringDomain(ops, built, floors, plane, held_floor)
