"""A frame as OpenSees commands. Nothing here runs them."""

import math
from collections.abc import Sequence
from typing import Any

from ..frame import (
    Beam,
    BeamHinge,
    ColumnSpring,
    FibreColumn,
    Frame,
    HingedColumn,
    Joint,
    Member,
    Multilinear,
    Plate,
    ShearPanel,
    Strut,
    WallHinge,
)
from ..frame.hysteresis import Hysteresis
from . import loose_lines, sections
from .materials import KN, KNM, KPA, Command, Definitions, Fibre, M, elastic_properties
from .solver import constraints_command

FloorLoad = tuple[float, float, float]  # Fx, Fy (N) and Mz (N·mm) at a floor's centre of mass
UP = 0.0, 0.0, 1.0
HELD = 1e10  # kN/m between floors, until the diagonals are in
# Nodes. `fix` and each new analysis search all fixities for every node, but not those of a load pattern.
LARGE = 500
LEVER = 1e-3  # kN/m in a gauge
STEADY = 0.1  # kN/m between floors: keeps a storey with walls in one direction only from being singular


class Commands:
    """The stages of a model. Node and element tags are the frame's indices plus one.

    The floors' master nodes stand on one vertical line, with a fixed one on the ground. With a
    `hysteresis` the model can be cycled, and its floors have their masses.
    """

    def __init__(self, frame: Frame, p_delta: bool = False, hysteresis: Hysteresis | None = None) -> None:
        self.frame, self.p_delta = frame, p_delta
        self._out = Definitions(hysteresis)
        self.hysteresis = hysteresis
        self._nodes, self._elements = len(frame.nodes), len(frame.members)
        self.origin = frame.floors[0].centre
        self.masters: list[int] = []
        self.mass_nodes: list[int] = []
        self.line_nodes: list[list[int]] = [[]]  # of each floor's `lines`, from the ground's
        self.friction: dict[int, int] = {}  # by an anchored diagonal's tag, that of the bar for its friction
        # By a column's tag, the fibres of each of its sections, if they are to be weakened between steps.
        self.fibres: dict[int, Sequence[tuple[Fibre, ...]]] = {}
        self._unbroken = frame.anchored and not (frame.plane or hysteresis)
        self.supports = [tag for tag, node in enumerate(frame.nodes, 1) if node.floor == 0]
        self._diagonals = [
            (tag, member)
            for tag, member in enumerate(frame.members, 1)
            if isinstance(member, Strut) and member.sway
        ]
        self._holds: list[int] = []
        self._free = (1,) if frame.plane else (1, 2, 6)

    def _add(self, *command: Any) -> None:
        self._out.commands.append(command)

    def _take(self) -> list[Command]:
        commands, self._out.commands = self._out.commands, []
        return commands

    def _node(self, x: float, y: float, z: float, free: Sequence[int]) -> int:
        self._nodes += 1
        self._add("node", self._nodes, x * M, y * M, z * M)
        self._add("fix", self._nodes, *(int(dof not in free) for dof in range(1, 7)))
        return self._nodes

    def _link(self, low: int, high: int, springs: dict[int, float], *options: Any) -> None:
        """A vertical link whose directions 2, 3 and 4 are x, y and twist."""
        self._elements += 1
        materials = [self._out.spring(stiffness) for stiffness in springs.values()]
        layout = "-mat", *materials, "-dir", *springs, *options, "-orient", 1.0, 0.0, 0.0
        self._add("element", "twoNodeLink", self._elements, low, high, *layout)

    def model(self) -> list[Command]:
        """Everything but the diagonals, with the gravity load."""
        frame, add = self.frame, self._add
        add("model", "basic", "-ndm", 3, "-ndf", 6)
        add("#", "Nodes. One that needs no tie to its floor keeps only its vertical movement and rotations.")
        tied: list[list[int]] = [[] for _ in range(len(frame.floors) + 1)]
        plane, held = int(frame.plane), list[Command]()
        for tag, node in enumerate(frame.nodes, 1):
            add("node", tag, node.x * M, node.y * M, node.z * M)
            rotations = int(frame.plane or node.pinned), int(node.pinned)
            if node.floor == 0:
                fixity = 1, 1, 1, 1, 1, 1
            elif node.floor is None:
                fixity = 0, plane, 0, plane, 0, plane
            elif node.sways:
                fixity = 0, plane, 0, *rotations, plane
                if node.follows:
                    fixity = *fixity[:5], 1
                else:
                    tied[node.floor].append(tag)
            else:
                fixity = 1, 1, 0, *rotations, 1
            if fixity[0] and len(frame.nodes) > LARGE:
                held += [("sp", tag, dof, 0.0) for dof, fixed in enumerate(fixity, 1) if fixed]
            elif any(fixity):
                add("fix", tag, *fixity)
        self._floors(tied)
        for tag, member in enumerate(frame.members, 1):
            if not (isinstance(member, Strut) and member.sway):
                self._member(tag, member)
        add("#", "Gravity")
        add("timeSeries", "Linear", 1)
        add("pattern", "Plain", 1, 1)
        self._out.commands += held
        for tag, member in enumerate(frame.members, 1):
            if isinstance(member, Beam) and member.load:
                add("eleLoad", "-ele", tag, "-type", "-beamUniform", 0.0, -member.load * KN / M)
        for tag, node in enumerate(frame.nodes, 1):
            if node.load:
                add("load", tag, 0.0, 0.0, -node.load * KN, 0.0, 0.0, 0.0)
        add(*constraints_command(frame, cycled=self.hysteresis is not None))
        add("numberer", "Plain")
        add("system", "BandGeneral")
        return self._take()

    def _floors(self, tied: list[list[int]]) -> None:
        frame, add = self.frame, self._add
        add("#", "Rigid floors, with the faintest of links between them")
        levels = [0.0, *(floor.z for floor in frame.floors)]
        free = [(), *((1, 2) if floor.flexible else self._free for floor in frame.floors)]
        self.masters = [self._node(*self.origin, z, dofs) for z, dofs in zip(levels, free, strict=True)]
        self.supports.append(self.masters[0])
        for storey, (floor, height) in enumerate(zip(frame.floors, frame.heights, strict=True), 1):
            masters = self.masters[storey - 1], self.masters[storey]
            self._link(*masters, dict.fromkeys((2, 3, 4), STEADY))
            if self._diagonals:
                add("#", f"Hold storey {storey} until its diagonals are in")
                self._link(*masters, dict.fromkeys((2, 3, 4), HELD))
                self._holds.append(self._elements)
            self._loose_lines(storey)
            if self.p_delta and any(own.flexible for own in frame.floors[max(storey - 2, 0) : storey]):
                add("#", f"P-Delta of storey {storey}: each line's gravity load as a negative stiffness")
                for spring in loose_lines.p_delta(frame, storey, self.line_nodes, self.masters):
                    self._spring(spring)
            elif self.p_delta:
                add("#", f"P-Delta of storey {storey}: its gravity load as a negative stiffness")
                low = self._node(*floor.weight_centre, floor.z - height, self._free if storey > 1 else ())
                high = self._node(*floor.weight_centre, floor.z, self._free)
                (tied[storey - 1] if storey > 1 else self.supports).append(low)
                tied[storey].append(high)
                k = -floor.weight / height * KN / M
                self._link(low, high, {2: k, 3: k, 4: k * floor.weight_radius2 * M**2})
            if self.hysteresis:
                self._mass(storey, tied[storey])
        for master, nodes in zip(self.masters[1:], tied[1:], strict=True):
            if frame.plane:  # a rigidDiaphragm whose master is partly fixed leaves its nodes behind
                for node in nodes:
                    add("equalDOF", master, node, 1)
            elif nodes:
                add("rigidDiaphragm", 3, master, *nodes)

    def _loose_lines(self, storey: int) -> None:
        floor = self.frame.floors[storey - 1]
        if floor.lines:
            self._add("#", f"The lines of wall that move on their own in floor {storey}")
        nodes = [self._node(*line.point, floor.z, (1, 2)) for line in floor.lines]
        self.line_nodes.append(nodes)
        for spring in loose_lines.ties(self.frame, storey, nodes, self.masters) if nodes else ():
            self._spring(spring)
        for line, node in zip(floor.lines, nodes, strict=True) if self._diagonals else ():
            self._spring(loose_lines.Spring((self.masters[0], node), line.axis, HELD))
            self._holds.append(self._elements)

    def _spring(self, spring: loose_lines.Spring) -> None:
        self._elements += 1
        material, axes = self._out.spring(spring.stiffness), (*spring.axis, 0.0, *UP)
        self._add(
            "element",
            "zeroLength",
            self._elements,
            *spring.nodes,
            "-mat",
            material,
            "-dir",
            1,
            "-orient",
            *axes,
        )

    def _mass(self, storey: int, tied: list[int]) -> None:
        floor, node = self.frame.floors[storey - 1], self.masters[storey]
        self._add("#", f"The mass of floor {storey}, at its centre")
        if not self.frame.plane and math.dist(floor.centre, self.origin) > 0:
            node = self._node(*floor.centre, floor.z, self._free)
            tied.append(node)
        self._add("mass", node, floor.mass, floor.mass, 0.0, 0.0, 0.0, floor.inertia * M**2)
        self.mass_nodes.append(node)

    def _member(self, tag: int, member: Member) -> None:
        out, nodes = self._out, [node + 1 for node in member.nodes]
        first, last = self.frame.nodes[member.nodes[0]], self.frame.nodes[member.nodes[-1]]
        length = math.dist((first.x, first.y, first.z), (last.x, last.y, last.z))
        if not (length > 0 or isinstance(member, Joint)):
            raise ValueError(f"{member.tag.name} has no length, which would end the process in OpenSees")
        self._add("#", member.tag.name)
        element: tuple[Any, ...]
        if isinstance(member, Strut):
            if member.anchors and isinstance(member.law, Multilinear):
                element = "Truss", member.area * M**2, out.anchored_law(member.law, self.frame.plane)
                self._friction_bar(tag, member, member.law)
            else:
                element = "Truss", member.area * M**2, out.law(member.law)
        elif isinstance(member, Beam):
            release = member.pinned[0] + 2 * member.pinned[1]
            pins = ("-releasey", release) if release else ()
            element = "elasticBeamColumn", *elastic_properties(member), out.transformation(member), *pins
        elif isinstance(member, ShearPanel):
            springs = (
                out.spring(member.axial_stiffness * KN / M),
                out.law(member.law, M, KN),
                out.spring(member.bending_stiffness_across * KNM),
                out.spring(member.bending_stiffness * KNM),
            )
            element = "twoNodeLink", "-mat", *springs, "-dir", 1, 2, 5, 6, "-orient", *member.axis, 0.0
        elif isinstance(member, Plate):
            plate = member.E * KPA, member.poisson, member.thickness * M, 0.0
            element = "ShellMITC4", out.define("section", "ElasticMembranePlateSection", *plate)
        elif isinstance(member, ColumnSpring):
            materials = "-mat", *sections.column_spring(out, member), "-dir", 1, 2, 3, 4, 5, 6
            element = "zeroLength", *materials, "-orient", *UP, *member.axis, 0.0
        elif isinstance(member, BeamHinge):
            (cos, sin), materials = member.axis, ("-mat", *sections.beam_hinge(out, member), "-dir", 3, 4, 5)
            element = "zeroLength", *materials, "-orient", cos, sin, 0.0, -sin + 0.0, cos, 0.0
        elif isinstance(member, WallHinge):
            axes = *UP, *member.axis, 0.0
            element = "zeroLengthSection", sections.wall_hinge(out, member), "-orient", *axes
        else:
            element = self._column(tag, member)
        self._add("element", element[0], tag, *nodes, *element[1:])

    def _column(self, tag: int, column: HingedColumn | FibreColumn) -> Command:
        out, plane = self._out, self.frame.plane
        tolerance = 1e-10  # kNm, on the energy of its own iterations
        if isinstance(column, HingedColumn):
            integration = sections.hinged_column(out, column)
        else:
            integration, fibres = sections.fibre_column(out, column, plane, self._unbroken)
            tolerance = tolerance if plane else 1e-7  # a building needs no more digits
            if self._unbroken:
                self.fibres[tag] = fibres
        return "forceBeamColumn", out.transformation(column.elastic), integration, "-iter", 20, tolerance

    def _friction_bar(self, tag: int, strut: Strut, law: Multilinear) -> None:
        """An anchored diagonal's friction has a bar of its own, since it outlasts the diagonal's area."""
        if self.hysteresis and self.hysteresis.friction_force(law):
            self._elements += 1
            self.friction[tag] = self._elements
            nodes, material = [node + 1 for node in strut.nodes], self._out.friction(law)
            self._add("element", "Truss", self._elements, *nodes, strut.area * M**2, material)

    def bracing(self) -> list[Command]:
        """The diagonals, put in unstressed once gravity is on. Then the floors are let go."""
        for tag, member in self._diagonals:
            self._member(tag, member)
        for hold in self._holds:
            self._add("#", "Let the floors go")
            self._add("remove", "element", hold)
        return self._take()

    def lateral(self, loads: Sequence[FloorLoad]) -> list[Command]:
        """Each loose line takes its share of its floor's load. A flexible floor takes no torque."""
        self._add("#", "Lateral loads")
        self._pattern(2, ("Linear",))
        for storey, (floor, (Fx, Fy, Mz)) in enumerate(zip(self.frame.floors, loads, strict=True), 1):
            forces = [line.share[0] * Fx + line.share[1] * Fy for line in floor.lines]
            for index, (line, force) in enumerate(zip(floor.lines, forces, strict=True)):
                self._load_line(storey, index, force)
                (x, y), (cos, sin) = line.point, line.axis
                Mz -= force * ((x - floor.centre[0]) * sin - (y - floor.centre[1]) * cos)
                Fx, Fy = Fx - force * cos, Fy - force * sin
            if not floor.flexible:
                self._load_floor(storey, (Fx, Fy, Mz))
        return self._take()

    def unit_load(self, storey: int, freedom: int, pattern: int, series: Command) -> list[Command]:
        """On a line of a flexible floor, or in x, y or twist at a rigid floor's centre of mass."""
        self._pattern(pattern, series)
        if self.frame.floors[storey - 1].flexible:
            self._load_line(storey, freedom, 1.0)
        else:
            self._load_floor(storey, (float(freedom == 0), float(freedom == 1), float(freedom == 2)))
        return self._take()

    def _pattern(self, pattern: int, series: Command) -> None:
        self._add("timeSeries", series[0], pattern, *series[1:])
        self._add("pattern", "Plain", pattern, pattern)

    def _load_floor(self, storey: int, load: FloorLoad) -> None:
        (Fx, Fy, Mz), centre = load, self.frame.floors[storey - 1].centre
        torque = Mz + Fy * (centre[0] - self.origin[0]) - Fx * (centre[1] - self.origin[1])
        if Fx or Fy or torque:
            self._add("load", self.masters[storey], Fx * KN, Fy * KN, 0.0, 0.0, 0.0, torque * KNM)

    def _load_line(self, storey: int, index: int, force: float) -> None:
        cos, sin = self.frame.floors[storey - 1].lines[index].axis
        if force:
            self._add(
                "load", self.line_nodes[storey][index], force * cos * KN, force * sin * KN, 0.0, 0.0, 0.0, 0.0
            )

    def gauge(self, low: int, high: int, at: Sequence[float]) -> tuple[int, int, list[Command]]:
        """A node whose rotation is the drift between two masters, and the spring that can hold it back.

        It is a pinned lever, which carries no force while that spring is slack.
        """
        self._add("#", f"A gauge: its rotation is the drift between nodes {low} and {high}")
        node = self._node(at[0], at[1], at[2], (1, 2, 4, 5))
        self._link(node, high, {2: LEVER, 3: LEVER}, "-shearDist", 1.0, 1.0)
        for stiffness, directions in ((1e9 * LEVER, (1, 2)), (0.0, (4, 5))):
            self._elements += 1
            spring = self._out.spring(stiffness)
            self._add(
                "element",
                "zeroLength",
                self._elements,
                low,
                node,
                "-mat",
                spring,
                spring,
                "-dir",
                *directions,
            )
        return node, self._elements, self._take()
