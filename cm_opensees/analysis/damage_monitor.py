"""Watching every hinge and strut through an analysis, for its events and for those to come."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..engine.domain import Array, Domain
from ..frame import (
    BeamHinge,
    ColumnSpring,
    FibreColumn,
    Frame,
    HingedColumn,
    Multilinear,
    ShearPanel,
    Strut,
    Tag,
    WallHinge,
)
from ..frame.members import Direction, Laws

ENDS = (1, 4)  # a column's hinges, among its four sections
MOST_STAGES = 4
BROKEN = ("failed", "sheared", "ruptured")  # the stages at which a member has lost its strength


class Reading(NamedTuple):
    """One of the numbers that OpenSees gives for the watched members, and what to multiply it by."""

    position: int
    factor: float


NO_READING = Reading(0, 0.0)


class Event(NamedTuple):
    """A member reached a state, at this part of the last step."""

    part: float
    tag: Tag
    state: str


@dataclass(frozen=True, slots=True)
class Spot:
    """A place that follows a law. Its deformation is one signed reading plus two absolute ones."""

    tag: Tag
    law: Multilinear
    shear: float  # the storey shear along the push, in kN, that a unit of the law's force gives
    signed: Reading = NO_READING
    absolute: tuple[Reading, Reading] = (NO_READING, NO_READING)
    shears: tuple[Tag, ...] = ()  # the tie-columns that its "sheared" stage is about, if not itself


@dataclass(frozen=True, slots=True)
class _PanelMember:
    """A diagonal or a shear spring, and the reading of its force that gives its part of the panel's shear."""

    element: int
    panel: int
    force: Reading
    cracking_sway: float  # mm
    cracking_shear: float  # N


class _Survey:
    """Lists the spots, and finds each one's readings in the one long list that OpenSees gives."""

    def __init__(self, frame: Frame, axis: int) -> None:
        self.frame, self.axis = frame, axis
        self.spots: list[Spot] = []
        self.panel_members: list[_PanelMember] = []
        self.spring_elements: list[int] = []
        self.beam_elements: list[int] = []
        self.sections: list[tuple[int, int]] = []  # an element, and the number of one of its sections
        self._length = 0

    def _next_readings(self, count: int) -> range:
        self._length += count
        return range(self._length - count, self._length)

    def add_panels(self) -> None:
        for element, member in enumerate(self.frame.members, 1):
            panel = member.tag.panel
            if isinstance(member, WallHinge) and member.fibres and panel is not None:
                _opening, rotation, *_others = self._next_readings(6)
                self.spots.append(
                    Spot(member.tag, member.law, 0.0, absolute=(Reading(rotation, 1.0), NO_READING))
                )
                self.panel_members.append(_PanelMember(element, panel, NO_READING, math.inf, 0.0))
            elif (
                isinstance(member, Strut | ShearPanel)
                and isinstance(member.law, Multilinear)
                and panel is not None
            ):
                along = abs(self.frame.panels[panel].axis[self.axis]) / 1e3
                if isinstance(member, Strut):
                    force, sway = self._add_diagonal(member, member.law, along)
                else:
                    force, sway = self._add_spring(member, member.law, along)
                area = member.area if isinstance(member, Strut) else 1.0
                shear = member.law.points[0][1] * area * abs(force.factor)
                self.panel_members.append(_PanelMember(element, panel, force, sway, shear))

    def _add_diagonal(self, strut: Strut, law: Multilinear, along: float) -> tuple[Reading, float]:
        (axial,) = self._next_readings(1)
        foot, head = (self.frame.nodes[node] for node in strut.nodes)
        span = math.hypot(head.x - foot.x, head.y - foot.y)
        length = math.hypot(span, head.z - foot.z)
        shortening, columns = Reading(axial, -1e3 / length), tuple(a.column for a in strut.anchors)
        self.spots.append(
            Spot(strut.tag, law, along * strut.area * span / length, shortening, shears=columns)
        )
        return Reading(axial, -strut.sway * span / length), law.points[0][0] * length**2 / span

    def _add_spring(self, spring: ShearPanel, law: Multilinear, along: float) -> tuple[Reading, float]:
        _axial, slip, _bending_across, _bending = self._next_readings(4)
        self.spots.append(Spot(spring.tag, law, along, absolute=(Reading(slip, 1e3), NO_READING)))
        return Reading(slip, 1.0), law.points[0][0]

    def add_springs(self) -> None:
        for element, spring in enumerate(self.frame.members, 1):
            if isinstance(spring, ColumnSpring):
                self.spring_elements.append(element)
                _stretch, *slips, _twist, across, along = self._next_readings(6)
                self._add_flexure(
                    spring.tag, spring.axis, spring.flexure, [Reading(k, 1.0) for k in (along, across)]
                )
                self._add_shear(spring.tag, spring.axis, spring.shear, [Reading(k, 1e3) for k in slips])

    def add_columns(self) -> None:
        for element, column in enumerate(self.frame.members, 1):
            if isinstance(column, HingedColumn | FibreColumn):
                for end in ENDS:
                    self.sections.append((element, end))
                    if isinstance(column, FibreColumn):
                        self._add_corner_bar(column)
                    else:
                        self._add_hinges(column)

    def _add_corner_bar(self, column: FibreColumn) -> None:
        strain, bending, bending_across, _twist = self._next_readings(4)
        along, across = (max(abs(bar[k]) for bar in column.section.bars) / 1e3 for k in (0, 1))
        curvatures = Reading(bending, along), Reading(bending_across, across)
        self.spots.append(Spot(column.tag, column.section.steel, 0.0, Reading(strain, 1.0), curvatures))

    def _add_hinges(self, column: HingedColumn) -> None:
        _strain, _twist, *curvatures = self._next_readings(4)
        readings = [Reading(curvature, 1e-3) for curvature in curvatures]
        self._add_flexure(column.tag, column.elastic.axis or (1.0, 0.0), column.hinges, readings)

    def _shares(self, axis: Direction) -> tuple[float, float]:
        """Of each plane of a column in the push."""
        cos, sin = map(abs, axis)
        return (sin, cos) if self.axis else (cos, sin)

    def _add_flexure(self, tag: Tag, axis: Direction, laws: Laws, readings: Sequence[Reading]) -> None:
        height = self.frame.heights[tag.storey - 1]
        for law, share, reading in zip(laws, self._shares(axis), readings, strict=True):
            if law and (share or not self.frame.plane):
                self.spots.append(Spot(tag, law, share / height / 1e3, absolute=(reading, NO_READING)))

    def _add_shear(self, tag: Tag, axis: Direction, laws: Laws, readings: Sequence[Reading]) -> None:
        for law, share, reading in zip(laws, self._shares(axis), readings, strict=True):
            if law:
                self.spots.append(Spot(tag, law, share / 1e3, absolute=(reading, NO_READING)))

    def add_beams(self) -> None:
        for element, hinge in enumerate(self.frame.members, 1):
            if isinstance(hinge, BeamHinge):
                self.beam_elements.append(element)
                slip, _twist, hogging = self._next_readings(3)
                for law, sign in ((hinge.sagging, -1.0), (hinge.hogging, 1.0)):
                    if isinstance(law, Multilinear):
                        self.spots.append(Spot(hinge.tag, law, 0.0, Reading(hogging, sign)))
                if hinge.shear:
                    self.spots.append(
                        Spot(hinge.tag, hinge.shear, 0.0, absolute=(Reading(slip, 1e3), NO_READING))
                    )


class _Readings:
    """One reading for each spot, taken all at once."""

    def __init__(self, readings: Sequence[Reading]) -> None:
        self.positions = np.array([reading.position for reading in readings], dtype=int)
        self.factors = np.array([reading.factor for reading in readings])

    def of(self, values: Array) -> Array:
        return values[..., self.positions] * self.factors


class DamageMonitor:
    """The arrays have one row for each spot, and the panels' come first.

    Attributes:
        now: Each spot's deformation. `before` is that at the reading before.
        reached: The most that each has been deformed. `reached_before` is that at the reading before.
        corners: The deformations at the points of each law.
        slopes: The storey shear that a unit of deformation adds, before each corner and after the last.
        kinks: The change of slope at each corner.
        stages: The deformations at which each law's damage states begin.
        storeys: Each spot's storey, from 0.
        first_crack: The least sway, in mm, that cracks a panel.
    """

    def __init__(self, frame: Frame, axis: int, columns: bool = True) -> None:
        survey = _Survey(frame, axis)
        survey.add_panels()
        if columns:
            survey.add_springs()
            survey.add_columns()
        self._upright_spots = len(survey.spots)
        if columns:
            survey.add_beams()
        self.frame, self.spots = frame, survey.spots
        self._panel_members = survey.panel_members
        self._panel_elements = [member.element for member in survey.panel_members]
        self._panels = np.array([member.panel for member in survey.panel_members], dtype=int)
        self._spring_elements, self._beam_elements = survey.spring_elements, survey.beam_elements
        self._section_elements = [element for element, _ in survey.sections]
        self._sections = [section for _, section in survey.sections]
        self.panel_spots = len(survey.panel_members)
        self.first_crack = min((member.cracking_sway for member in survey.panel_members), default=math.inf)
        self._signed = _Readings([spot.signed for spot in self.spots])
        self._absolute = [_Readings([spot.absolute[k] for spot in self.spots]) for k in (0, 1)]
        self._tabulate_laws()
        self.storeys = np.array([spot.tag.storey - 1 for spot in self.spots], dtype=int)
        self.now = self.before = self.reached = self.reached_before = np.zeros(len(self.spots))
        self._told: set[tuple[Tag, str]] = set()

    def _tabulate_laws(self) -> None:
        laws: dict[Multilinear, int] = {}  # many spots share one
        law_of = [laws.setdefault(spot.law, len(laws)) for spot in self.spots]
        width = max((len(law.points) for law in laws), default=1)
        self.corners = _padded([[x for x, _ in law.points] for law in laws], width, math.inf)[law_of]
        self.stages = _padded([[x for _, x in law.stages] for law in laws], MOST_STAGES, math.inf)[law_of]
        slopes = _padded([law.slopes() for law in laws], width + 1, 0.0)[law_of]
        self.slopes = slopes * np.array([spot.shear for spot in self.spots])[:, None]
        self.kinks = np.diff(self.slopes, axis=1)

    def read(self, domain: Domain) -> None:
        of_columns = domain.section_deformations(self._section_elements, self._sections)
        of_springs = domain.deformations(self._panel_elements + self._spring_elements)
        values = np.array(of_springs + of_columns + domain.deformations(self._beam_elements))
        first, second = (abs(readings.of(values)) for readings in self._absolute)
        self.before, self.reached_before = self.now, self.reached
        self.now = self._signed.of(values) + (first + second)
        self.reached = np.maximum(self.reached, self.now)

    def new_events(self) -> list[Event]:
        """What happened for the first time in the last step, in order."""
        passed = (self.reached[:, None] >= self.stages) & (self.reached_before[:, None] < self.stages)
        events = []
        for row, stage in zip(*passed.nonzero(), strict=True):
            spot = self.spots[row]
            part = (self.stages[row, stage] - self.before[row]) / (self.now[row] - self.before[row])
            state = spot.law.stages[stage][0]
            members = spot.shears if state == "sheared" and spot.shears else (spot.tag,)
            events += [Event(float(part), tag, state) for tag in members]
        new = []
        for event in sorted(events, key=lambda event: event.part):
            if (event.tag, event.state) not in self._told:
                self._told.add((event.tag, event.state))
                new.append(event)
        return new

    def is_near_giving_way(self, part: float) -> bool:
        """Whether any panel has reached this part of its peak's deformation, or any column of its yield."""
        panels, uprights = self.panel_spots, self._upright_spots
        limits = np.concatenate([self.stages[:panels, 1], self.stages[panels:uprights, 0]])
        return bool((self.reached[:uprights] >= part * limits).any())

    def broken(self) -> list[Tag]:
        """The members that have lost their strength."""
        return [
            spot.tag
            for spot, reached in zip(self.spots, self.reached, strict=True)
            if any(state in BROKEN and reached >= start for state, start in spot.law.stages)
        ]

    def panel_stiffnesses(self) -> Array:
        """That of each panel's uncracked masonry alone, in N/mm. Half of its diagonals work at a time."""
        stiffness = np.zeros(len(self.frame.panels))
        for member in self._panel_members:
            working = 0.5 if isinstance(self.frame.members[member.element - 1], Strut) else 1.0
            stiffness[member.panel] += working * member.cracking_shear / member.cracking_sway
        return stiffness

    def read_forces(self, domain: Domain) -> list[float]:
        return domain.basic_forces(self._panel_elements)

    def panel_shears(self, forces: list[list[float]]) -> Array:
        """Each panel's shear in kN at each step, from what `read_forces` gave."""
        parts = _Readings([member.force for member in self._panel_members]).of(np.array(forces))
        shears = np.zeros((len(self.frame.panels), len(forces)))
        np.add.at(shears, self._panels, parts.T)
        return abs(shears.T)

    def panel_damage(self, reached: list[Array]) -> Array:
        """Each panel's damage at each step: 1 at cracking, 2 at its peak, 3 at failure, linear between."""
        history, ends = np.array(reached)[:, : self.panel_spots], self.stages[: self.panel_spots, :3]
        starts = np.column_stack([np.zeros(self.panel_spots), ends[:, :2]])
        through_each_stage = (history[..., None] - starts) / np.maximum(ends - starts, 1e-12)
        of_members = through_each_stage.clip(0, 1).sum(axis=2)
        damage = np.zeros((len(self.frame.panels), len(reached)))
        np.maximum.at(damage, self._panels, of_members.T)
        return damage.T


def _padded(rows: list[list[float]], width: int, filler: float) -> Array:
    return np.array([row + [filler] * (width - len(row)) for row in rows]).reshape(-1, width)
