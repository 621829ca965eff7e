"""A layout's panels become the walls that a code counts, and those that it leaves out."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from itertools import accumulate, count, groupby, pairwise

from ...codes.common.findings import Place
from ...codes.common.members import DesignWall, GravityLoad, LeftOut, Tie, WallColumn, WallOpening
from ...codes.common.procedure import Procedure
from ...equations.tie_column_shear import tie_column_shear
from ...layout import Column, Panel, Span
from ...layout.geometry import Point, lines_of, parallel
from ...layout.model import MIN_CLEAR_LENGTH
from ...structure import Building
from .loads import LoadedLayout
from .parts import beam_tie, column_tie, solid_slab

LEAST_CONTACT = 0.5  # of a panel's length: a floor that lies beside less of it does not hold its top
LEAST_REST = 50.0  # mm: a shorter overlap is only the joining of ends
PanelRow = list[Panel]  # in order along their line


class PlanWalls:
    """The walls of a plan, from the ground up. `runs` has the panels of each."""

    def __init__(self, building: Building, loaded: LoadedLayout, code: Procedure) -> None:
        self._building, self._loaded, self._code = building, loaded, code
        layout = loaded.layout
        self.runs: dict[DesignWall, PanelRow] = {}
        self.wall_of: dict[Panel, DesignWall] = {}
        self._column_names = _column_names(layout.columns)
        self._siblings: dict[tuple[str, int], PanelRow] = defaultdict(list)
        for panel in layout.panels:
            self._siblings[panel.wall, panel.storey].append(panel)
        everything: list[Panel | Span] = [*layout.panels, *layout.spans]
        self.lines = sorted(lines_of(everything), key=lambda line: line[0].storey)
        for number, line in enumerate(self.lines):
            for run in self._runs([stretch for stretch in line if isinstance(stretch, Panel)]):
                wall = self._wall(run, number)
                self.runs[wall] = run
                self.wall_of |= dict.fromkeys(run, wall)

    def _runs(self, panels: PanelRow) -> Iterator[PanelRow]:
        """Like panels that adjoin and stand on the same wall. A doorway between tie-columns is in none."""
        run: PanelRow = []
        for panel in sorted(panels, key=lambda panel: panels[0].along(panel.middle)):
            if panel.net_length < MIN_CLEAR_LENGTH and panel.carried < 1:
                continue
            if run and not self._continues(run[-1], panel):
                yield run
                run = []
            run.append(panel)
        if run:
            yield run

    def _continues(self, last: Panel, panel: Panel) -> bool:
        def make(one: Panel) -> tuple[object, ...]:
            w = one.properties
            materials = (dict(part) for part in (w.masonry, w.concrete, w.steel, w.tie_beam))
            return one.kind, w.t, one.mesh, self._below(one), self._is_held(one), *materials

        is_solid = not (last.openings or panel.openings)
        return is_solid and bool(set(last.ends) & set(panel.ends)) and make(last) == make(panel)

    def _below(self, panel: Panel) -> DesignWall | None:
        """The wall that counts and on which a panel stands, unless a part of it stands on something else."""
        rests = [rest for rest in panel.rests if rest.length > LEAST_REST]
        walls = [self.wall_of.get(rest.on) if isinstance(rest.on, Panel) else None for rest in rests]
        if not rests or not all(wall and wall.counts for wall in walls):
            return None
        return max(zip(rests, walls, strict=True), key=lambda pair: pair[0].length)[1]

    def _is_held(self, panel: Panel) -> bool:
        is_rigid = not self._loaded.layout.floors[panel.storey - 1].flexible
        return is_rigid and panel.reached and panel.floor_contact >= LEAST_CONTACT

    def _wall(self, run: PanelRow, line: int) -> DesignWall:
        first, w, storey = run[0], run[0].properties, run[0].storey
        joints = _joints(run)
        place, height = Place("wall", self.name_of(run), storey), self._loaded.layout.heights[storey - 1]
        span = sum(panel.length for panel in run)
        length = span + _overhang(joints[0], first) + _overhang(joints[-1], run[-1])
        stations = accumulate((panel.length for panel in run), initial=0.0)
        wall = DesignWall(
            place,
            storey,
            first.kind,
            w.masonry,
            w.concrete,
            w.steel,
            w.t,
            length=length,
            net_length=max(length - (w.Lw - first.net_length), 1.0) if first.openings else length,
            height=height,
            clear_height=height - w.tie_beam.depth,
            panels=tuple(panel.length for panel in run),
            columns=tuple(self._column(joint, run, at) for joint, at in zip(joints, stations, strict=True)),
            beam=beam_tie(place, w.tie_beam, w.t, w.concrete, w.steel),
            load=_sum(map(self._loaded.at_foot, run)),
            ends=(joints[0].point, joints[-1].point),
            left_out="",
            held=self._is_held(first),
            slab=solid_slab(self._building, storey),
            openings=tuple(_openings(first)),
            pier=min(_piers(first), default=0.0),
            mesh=first.mesh,
            line=line,
        )
        wall.left_out = self._left_out(wall, run)
        wall.below = self._below(first) if wall.counts else None
        return wall

    def _left_out(self, wall: DesignWall, run: PanelRow) -> LeftOut:
        first = run[0]
        if wall.kind == "unconfined":
            return "unconfined"
        if first.openings and not (first.solid and self._code.counts_with(wall.openings, wall.pier)):
            return "opening"
        if not first.reached:
            return "out of reach"
        if wall.storey > 1 and not self._below(first):
            return "discontinuous"
        has_masonry = any(panel.resists for panel in run)
        return "" if has_masonry and wall.length >= self._code.least_length - 0.5 else "short"

    def name_of(self, run: PanelRow) -> str:
        """Like "X1" for a whole wall of the input, and "X1.2-3" for its second and third panels."""
        names = []
        for name, panels in groupby(run, lambda panel: panel.wall):
            siblings = self._siblings[name, run[0].storey]
            numbers = sorted(siblings.index(panel) + 1 for panel in panels)
            part = f"{numbers[0]}-{numbers[-1]}" if len(numbers) > 1 else numbers[0]
            names.append(name if len(numbers) == len(siblings) else f"{name}.{part}")
        return "+".join(sorted(names))

    def _column(self, joint: Column, run: PanelRow, station: float) -> WallColumn:
        beside = [panel for panel in run if joint in panel.ends]
        crossing = [
            panel
            for panel in joint.panels
            if panel.resists and not panel.openings and not parallel(panel.axis, run[0].axis)
        ]
        shears = [tie_column_shear(panel.properties).demand for panel in beside if panel.solid]
        return WallColumn(
            self.tie(joint, beside[0]),
            station,
            load=_sum(map(self._loaded.at_foot, beside)).times(0.5),
            crossing_load=_sum(map(self._loaded.at_foot, crossing)).times(0.25),
            flange_area=sum(self._flange(panel, run[0]) for panel in crossing),
            thesis_shear=max(shears) if shears and not run[0].openings else None,
            own_load=self._loaded.alone(joint) if joint.kind == "column" else GravityLoad(),
        )

    def _flange(self, crossing: Panel, web: Panel) -> float:
        """Its share of a crossing panel's section. One that is askew is a flange in part."""
        t, (cos, sin) = crossing.properties.t, web.axis
        squareness = (cos * crossing.axis[1] - sin * crossing.axis[0]) ** 2
        return squareness * t * self._code.flange(t, crossing.length)

    def tie(self, column: Column, panel: Panel | None = None) -> Tie:
        """A column as a panel beside it has it: the panel's own, unless another wall's is larger in all."""
        place = Place("column", self._column_names.get(column.point, column.wall), column.storey)
        section = column.section
        if column.kind == "column" or panel is None:
            tie = column_tie(place, section.tie, section.t, section.concrete, section.steel)
            if panel is None:
                return tie
            cos, sin = panel.axis
            along, across = column.side_along(panel.axis), column.side_along((-sin, cos))
            return replace(tie, along=min(along, tie.area / across), across=across)
        meeting = [panel, *(other for other in column.panels if other.kind == "confined")]
        own, *others = (
            column_tie(place, w.tie_column, w.t, w.concrete, w.steel) for w in (p.properties for p in meeting)
        )
        larger = [tie for tie in others if all(a >= b for a, b in zip(_size(tie), _size(own), strict=True))]
        return max([own, *larger], key=_size)


def _size(tie: Tie) -> tuple[float, ...]:
    closeness = 1 / tie.stirrups.spacing if tie.stirrups else 0.0
    return tie.steel_area or 0.0, tie.along, tie.across, tie.concrete.fc, closeness


def _sum(loads: Iterator[GravityLoad]) -> GravityLoad:
    return reduce(GravityLoad.plus, loads, GravityLoad())


def _column_names(columns: list[Column]) -> dict[Point, str]:
    """The user's own, or else C1, C2 and so on. A column keeps its name in every storey."""
    names = {column.point: column.wall for column in columns if column.kind == "column"}
    taken = set(names.values())
    free = (name for number in count(1) if (name := f"C{number}") not in taken)
    for column in columns:
        if column.point not in names:
            names[column.point] = next(free)
    return names


def _joints(run: PanelRow) -> list[Column]:
    """The columns of a run, in order."""
    if len(run) == 1:
        return list(run[0].ends)
    inner = [next(end for end in one.ends if end in other.ends) for one, other in pairwise(run)]
    first, last = (next(end for end in panel.ends if end not in inner) for panel in (run[0], run[-1]))
    return [first, *inner, last]


def _overhang(end: Column, panel: Panel) -> float:
    """How far a wall reaches past the centre of its end column: to that column's face, or a crossing wall's.

    A column between two walls of one line is half of each.
    """
    others = [other for other in end.panels if other is not panel]
    in_line = [other for other in others if parallel(other.axis, panel.axis)]
    if end.kind == "bare end" or any(
        other.net_length >= MIN_CLEAR_LENGTH and (panel.openings or not other.openings) for other in in_line
    ):
        return 0.0
    side = end.side_along(panel.axis) if end.kind == "column" else panel.properties.b
    crossing = [other.properties.t for other in others if other not in in_line]
    return min(side, max(crossing, default=math.inf)) / 2 if not in_line else side / 2


def _piers(panel: Panel) -> list[float]:
    """The lengths of masonry between a panel's tie-columns and its openings."""
    reached, lengths = 0.0, []
    for opening in sorted(panel.openings, key=lambda opening: opening.start):
        lengths.append(opening.start - reached)
        reached = max(reached, opening.end)
    return [max(length, 0.0) for length in (*lengths, panel.properties.Lw - reached)] if lengths else []


def _openings(panel: Panel) -> Iterator[WallOpening]:
    for opening in panel.openings:
        tied = max(opening.start, panel.properties.Lw - opening.end) < MIN_CLEAR_LENGTH
        yield WallOpening(opening.whole[1] - opening.whole[0], opening.height, tied)
