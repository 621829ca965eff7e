"""Which of a frame's panels and columns share a spring."""

import math
from dataclasses import dataclass, field

import numpy as np

from ...frame import Frame, Member, Multilinear, ShearPanel, Strut
from ...frame.members import Direction
from ...frame.turning import turned_point
from ..pushover.probing import storey_members
from .spring_model import SIGNS, Array, Kind, sway_row

IN_LINE = 150.0  # mm: parallel panels that are this near to one line may share a spring
LIKE = 1.5  # the greatest ratio of their sways at failure


@dataclass(frozen=True)
class OwnLaw:
    """Shear in kN against sway in mm, from the origin, of panels whose ties are rigid."""

    sways: Array
    forces: Array

    def __add__(self, other: "OwnLaw") -> "OwnLaw":
        sways = np.union1d(self.sways, other.sways)
        return OwnLaw(sways, self.at(sways) + other.at(sways))

    def at(self, sways: Array) -> Array:
        return np.asarray(np.interp(sways, self.sways, self.forces))

    @property
    def peak(self) -> int:
        return int(self.forces.argmax())

    @property
    def failure(self) -> float:
        """The sway at which it has lost a fifth of its strength."""
        falling = slice(None, self.peak - 1, -1)
        return float(np.interp(0.8 * self.forces.max(), self.forces[falling], self.sways[falling]))


@dataclass(eq=False)
class Line:
    """The members of one spring.

    Attributes:
        shares: By place among the `storey_members`: the part of that member's force which the spring takes.
        panels: Each panel's index in the frame, and its strength in kN.
        own_laws: Those of the panels together, along the axis and against it. Columns have none.
    """

    kind: Kind
    storey: int
    point: tuple[float, float]
    axis: Direction
    shares: dict[int, float]
    panels: dict[int, float] = field(default_factory=dict)
    own_laws: tuple[OwnLaw, ...] = ()

    @property
    def offset(self) -> float:
        """From the origin, to the left of its axis, in mm."""
        return _offset(self.point, self.axis)

    @property
    def strength(self) -> float:
        """That of its panels' own laws, in kN."""
        return sum(self.panels.values())

    def to_sway(self, frame: Frame) -> Array:
        """Its sway in mm, for a unit of each floor's x, y (mm) and twist."""
        return sway_row(frame.floors, self.storey, self.point, self.axis)

    def forces(self, member_forces: Array) -> Array:
        """What it resists at each step of a `Probe`, in kN."""
        return np.asarray(member_forces[:, list(self.shares)] @ self.axis @ list(self.shares.values()))


def lines_of(frame: Frame, main_axis_deg: float) -> list[Line]:
    """The lines of the panels, and those of the columns along and across the main axis."""
    members = dict(enumerate(frame.members[index] for index in storey_members(frame)))
    braces = {
        place: member for place, member in members.items() if _braces(member) and not _is_loose(frame, member)
    }
    lines: list[Line] = []
    for index in sorted({member.tag.panel or 0 for member in braces.values()}):
        _join(lines, _panel_line(frame, index, {p: m for p, m in braces.items() if m.tag.panel == index}))
    columns = {place: member for place, member in members.items() if place not in braces}
    for storey in range(1, len(frame.floors) + 1):
        here = {p: m for p, m in columns.items() if m.tag.storey == storey and not _is_post(frame, m)}
        for angle in (0.0,) if frame.plane else (main_axis_deg, main_axis_deg + 90):
            lines += _column_lines(frame, storey, _axis_at(angle), here) if here else []
    return lines


def _braces(member: Member) -> bool:
    braces = isinstance(member, ShearPanel) or (isinstance(member, Strut) and bool(member.sway))
    return braces and isinstance(getattr(member, "law", None), Multilinear)


def _is_loose(frame: Frame, member: Member) -> bool:
    """A panel that its floor does not reach does not follow its sway, and counts by its forces alone."""
    return bool(frame.nodes[member.nodes[-1]].follows)


def _is_post(frame: Frame, member: Member) -> bool:
    """It resists no sway."""
    foot, head = (frame.nodes[node] for node in member.nodes)
    return isinstance(member, Strut) and not member.sway and foot.floor is not None and head.floor is not None


def _axis_at(angle_deg: float) -> Direction:
    """One direction for each line, so that parallel springs have the very same."""
    cos, sin = turned_point((1.0, 0.0), round(angle_deg, 2) % 180)
    return cos + 0.0, sin + 0.0


def _offset(point: tuple[float, float], axis: Direction) -> float:
    return point[1] * axis[0] - point[0] * axis[1]


def _panel_line(frame: Frame, index: int, members: dict[int, Member]) -> Line:
    panel = frame.panels[index]
    axis = _axis_at(math.degrees(math.atan2(panel.axis[1], panel.axis[0])))
    facing = round(float(np.dot(axis, panel.axis)))
    laws = []
    for sign in SIGNS:
        working = [m for m in members.values() if getattr(m, "sway", sign * facing) == sign * facing]
        first, *others = (_own_law(frame, member) for member in working or members.values())
        laws.append(sum(others, first))
    foot = frame.nodes[panel.corners[0]]
    kind: Kind = "concrete" if panel.parameters.get("kind") == "concrete" else "masonry"
    strength = float(np.mean([law.forces.max() for law in laws]))
    shares = dict.fromkeys(members, 1.0)
    return Line(kind, panel.storey, (foot.x, foot.y), axis, shares, {index: strength}, tuple(laws))


def _own_law(frame: Frame, member: Member) -> OwnLaw:
    assert isinstance(member, Strut | ShearPanel) and isinstance(member.law, Multilinear)
    deformations, forces = np.array([(0.0, 0.0), *member.law.points]).T
    if isinstance(member, Strut):
        foot, head = (frame.nodes[node] for node in member.nodes)
        run = math.hypot(head.x - foot.x, head.y - foot.y)
        length = math.hypot(run, head.z - foot.z)
        deformations, forces = deformations * length**2 / run, forces * member.area * run / length
    elif member.tag.panel is not None:  # a concrete wall may yield at its foot before it fails in shear
        strength = 1e3 * frame.panels[member.tag.panel].parameters.get("strength_kN", math.inf)
        forces = forces * min(strength / forces.max(), 1.0)
    return OwnLaw(deformations, forces / 1e3)


def _join(lines: list[Line], new: Line) -> None:
    """Add a panel to a line that it is on and like, or else as a line of its own."""
    for line in lines:
        same_way = (line.kind, line.storey, line.axis) == (new.kind, new.storey, new.axis)
        ratio = line.own_laws[0].failure / new.own_laws[0].failure
        if same_way and abs(line.offset - new.offset) <= IN_LINE and 1 / LIKE <= ratio <= LIKE:
            points, strengths = (line.point, new.point), (line.strength, new.strength)
            x, y = np.average(points, axis=0, weights=strengths).tolist()
            line.point, line.shares, line.panels = (x, y), line.shares | new.shares, line.panels | new.panels
            line.own_laws = tuple(a + b for a, b in zip(line.own_laws, new.own_laws, strict=True))
            return
    lines.append(new)


def _column_lines(frame: Frame, storey: int, axis: Direction, columns: dict[int, Member]) -> list[Line]:
    """At each edge of the plan, and through the free columns or else the middle.

    A column between two lines is shared by the lever rule, which keeps its force and its moment.
    """
    heads = {place: frame.nodes[member.nodes[1]] for place, member in columns.items()}
    offsets = {place: _offset((head.x, head.y), axis) for place, head in heads.items()}
    low, high = min(offsets.values()), max(offsets.values())
    free = sorted(offsets[place] for place, member in columns.items() if member.tag.role == "column")
    places = [low]
    for offset in (*(free or [(low + high) / 2]), high):
        if offset - places[-1] > max(IN_LINE, (high - low) / 10):
            places.append(offset)
    lines = []
    for offset, unit in zip(places, np.eye(len(places)), strict=True):
        shares = {place: float(np.interp(at, places, unit)) for place, at in offsets.items()}
        if sum(shares.values()) > 0.01:
            lines.append(Line("columns", storey, (-offset * axis[1], offset * axis[0]), axis, shares))
    return lines
