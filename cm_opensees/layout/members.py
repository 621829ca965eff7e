"""A plan's runs become panels, spans and the columns that they share."""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ..equations.tie_columns import TieSection, tension_capacity
from ..structure import Building, BuildingColumn, BuildingWall, TransferBeam, WallProperties
from ..structure.doubts import Doubt, Weight
from ..structure.errors import Fault
from .geometry import Point, direction, parallel
from .joints import overlap
from .lines import Line
from .model import Column, Notes, Panel, PanelKind, Span
from .openings import open_up_to_columns, place_openings
from .plan import Plan, WallRun
from .wall_tops import joints_of

_KINDS: dict[str, PanelKind] = {"confined": "confined", "concrete": "concrete", "unconfined": "unconfined"}


@dataclass
class Members:
    """All of a building that bears, from the ground storey up, and what is wrong with it."""

    panels: list[Panel] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    ends: dict[tuple[int, Point], Column] = field(default_factory=dict)  # by storey and point
    notes: Notes = field(default_factory=Notes)
    faults: list[Fault] = field(default_factory=list)

    @property
    def columns(self) -> list[Column]:
        return [column for column in self.ends.values() if column.kind != "bare end"]

    def stretches(self, storey: int) -> list[Panel | Span]:
        """One storey's panels, and then its spans."""
        everything: list[Panel | Span] = [*self.panels, *self.spans]
        return [stretch for stretch in everything if stretch.storey == storey]


def make_members(building: Building, plan: Plan, plane_axis: Point | None) -> Members:
    members = Members()
    on_wall: dict[tuple[int, frozenset[Point]], tuple[Panel, Line]] = {}  # by each step from joint to joint
    for run in plan.runs:
        if len(run.cuts) < 2:
            text = f"{run.line.label} has no length once its ends are joined. Remove it"
            members.faults.append(Fault(text, (run.line.name,), run.storey))
        elif isinstance(run.line.part, BuildingWall):
            for panel in _add_panels(building, run.line.part, run, members):
                for step in pairwise(joints_of(panel)):
                    first, line = on_wall.setdefault((run.storey, frozenset(step)), (panel, run.line))
                    if first is not panel:
                        members.faults.append(overlap(line, run.line, run.storey))
    for run in plan.runs:
        if isinstance(run.line.part, TransferBeam):
            for number, step in enumerate(pairwise(run.joints), 1):
                under = on_wall.get((run.storey, frozenset(step)))
                if under and under[0].kind != "unconfined":  # it is that wall's tie-beam
                    under[0].beam = run.line.part
                else:
                    name = f"beam {run.line.name}.{number} storey {run.storey}"
                    axis = direction(run.joints[0], run.joints[-1])
                    section = run.line.part, building.concrete, building.steel
                    start, end = step
                    span = Span(name, run.line.name, run.storey, start, end, axis, *section, run.line.under)
                    members.spans.append(span)
    for column in members.ends.values():
        _choose_section(column)
    for (storey, point), own in plan.columns.items():
        _add_own_column(building, own, storey, point, plane_axis, members)
    for panel in members.panels:
        open_up_to_columns(panel)
    for storey, one, other in plan.column_clashes:
        text = f"column '{other.name}' stands where column '{one.name}' does in storey {storey}. Remove one"
        members.faults.append(Fault(text))
    return members


def _add_panels(building: Building, wall: BuildingWall, run: WallRun, members: Members) -> list[Panel]:
    storey, tie, beam = run.storey, wall.tie_column or building.tie_column, wall.tie_beam or building.tie_beam
    masonry, concrete = wall.masonry or building.masonry, wall.concrete or building.concrete
    steel = wall.steel or building.steel
    height = building.storey_heights[storey - 1] - beam.depth / 2
    section = TieSection(tie, wall.thickness, concrete, steel)
    cuts = [index for index, point in enumerate(run.joints) if point in run.cuts]
    for x, y in (run.joints[index] for index in cuts):
        name = f"column ({round(x)}, {round(y)}) storey {storey}"
        members.ends.setdefault(
            (storey, (x, y)), Column(name, wall.name, storey, (x, y), (1.0, 0.0), section)
        )
    panels = []
    for number, (first, last) in enumerate(pairwise(cuts), 1):
        start, end = run.joints[first], run.joints[last]
        length = math.dist(start, end)
        # Rounded, so that panels which differ only by rounding share their equations' results.
        clear = round(length - tie.width, 1)
        panel = Panel(
            name=f"{wall.name}.{number} storey {storey}",
            wall=wall.name,
            storey=storey,
            ends=(members.ends[storey, start], members.ends[storey, end]),
            properties=WallProperties(
                masonry, concrete, steel, tie, beam, wall.thickness, height, clear, 0.0
            ),
            kind=_KINDS[wall.kind],
            stations=(run.stations[first], run.stations[last]),
            bands=wall.bands,
            mesh=wall.mesh,
            plaster=building.plaster_of(wall),
            landings=tuple(run.joints[first + 1 : last]),
            load=wall.line_load * length,
        )
        for column in panel.ends:
            column.panels.append(panel)
        panels.append(panel)
    members.panels += panels
    place_openings(panels, wall.openings, members.notes)
    if wall.kind != "confined" and (wall.tie_columns or wall.bands):
        text = "is not confined masonry, so its tie_columns and bands are not counted"
        members.notes.add(f"wall '{wall.name}'", Doubt(text, Weight.NOTE))
    return panels


def _choose_section(column: Column) -> None:
    """The strongest of the meeting walls' tie-columns. At a corner it is the square of the same area."""

    def section(panel: Panel) -> TieSection:
        w = panel.properties
        return TieSection(w.tie_column, w.t, w.concrete, w.steel)

    def rank(panel: Panel) -> tuple[float, ...]:
        own = section(panel)
        return tension_capacity(own), own.area, own.concrete.fc, panel.properties.Lw

    confined = [panel for panel in column.panels if panel.kind == "confined"]
    if not confined:
        column.kind = "bare end"
        return
    owner = max(confined, key=rank)
    column.wall, column.axis, column.section = owner.wall, owner.axis, section(owner)
    at_corner = not all(parallel(owner.axis, panel.axis) for panel in confined)
    if at_corner and column.section.b != column.section.h:
        side = math.sqrt(column.section.area)
        square = column.section.tie.model_copy(update={"width": side, "depth": side})
        column.section = replace(column.section, tie=square)


def _add_own_column(
    building: Building,
    own: BuildingColumn,
    storey: int,
    point: Point,
    plane_axis: Point | None,
    members: Members,
) -> None:
    """It takes the place of any tie-column there. Its width lies along the wall's axis that is nearer x."""
    nearest = min(building.walls, key=lambda wall: _distance_to(wall, own.at))
    angle = math.atan2(nearest.end[1] - nearest.start[1], nearest.end[0] - nearest.start[0])
    angle = (angle + math.pi / 4 - 1e-9) % (math.pi / 2) - math.pi / 4 + 1e-9
    if plane_axis:
        angle -= math.atan2(plane_axis[1], plane_axis[0])
    axis = round(math.cos(angle), 8), round(math.sin(angle), 8)
    section = TieSection(own.section, own.depth, building.concrete, building.steel)
    name = f"column {own.name} storey {storey}"
    column = members.ends.setdefault((storey, point), Column(name, own.name, storey, point, axis, section))
    column.name, column.wall, column.axis, column.section, column.kind = (
        name,
        own.name,
        axis,
        section,
        "column",
    )


def _distance_to(wall: BuildingWall, point: Point) -> float:
    (x0, y0), (x1, y1) = wall.start, wall.end
    part = ((point[0] - x0) * (x1 - x0) + (point[1] - y0) * (y1 - y0)) / wall.length**2
    part = min(max(part, 0.0), 1.0)
    return math.dist(point, (x0 + part * (x1 - x0), y0 + part * (y1 - y0)))
