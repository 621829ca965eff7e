"""A building's plan becomes panels, beams and columns, each on what bears it and with its load."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..structure import Building, InputError
from ..structure.building import LIGHT_FLOOR
from ..structure.building_parts import FREE_TOPPED
from ..structure.doubts import Doubt, DoubtKind, Weight
from ..structure.errors import Fault
from .floors import floor_shapes, load_floors
from .girders import Girder, find_girders
from .joints import overlaps
from .lines import Line, aligned, drawn_lines
from .loose_lines import note_unbraced_feet
from .members import Members, make_members
from .model import ASSUMED_FLEXIBLE, Layout, NonBearingWall, Notes, Panel
from .openings import apply_rule
from .plan import Plan, PlaneAxis, plane_axis, split_lines
from .reach import mark_reach, with_contact
from .roof_items import find_parapets, find_weights, stray_items
from .supports import Bearers, UnsupportedPart
from .takedown import take_down
from .transfer import transfer_beams


@dataclass(frozen=True)
class _Stack:
    """The members, stood on one another, and what was left standing on nothing."""

    plan: Plan
    members: Members
    gaps: list[UnsupportedPart]


def lay_out_building(building: Building) -> Layout:
    notes = Notes()
    lines = aligned(drawn_lines(building), notes)
    _require_walls(building, lines)
    plan = split_lines(building, lines)
    faults = list(overlaps(lines))
    stack = _stack(building, plan, None)
    if stack.gaps and building.transfer_beam:
        stack = _stack(building, split_lines(building, lines + _beams_under(building, stack, lines)), None)
    if plane := plane_axis(stack.plan):
        stack = _stack(building, plane.flattened(stack.plan), plane)
    members, idle_walls = stack.members, _idle_walls(building, plane)
    girders, unheld = _girders(members)
    shapes, floor_faults = floor_shapes(building, members, idle_walls, plane is not None, notes)
    faults += [*members.faults, *_unsupported(building, stack), *unheld, *floor_faults]
    parapets, weights = find_parapets(building, members, plane), find_weights(building, plane)
    if faults := faults or list(stray_items(parapets, weights, members, shapes)):
        raise InputError.of(faults)
    mark_reach(members, shapes, notes)
    idle_walls = [with_contact(idle, shapes[idle.storey - 1]) for idle in idle_walls]
    apply_rule(members.panels, building.opening_rule, notes)
    floors = load_floors(building, members, shapes, idle_walls, parapets, weights)
    note_unbraced_feet(members.panels, floors, notes)
    take_down(members.panels, members.columns, notes, girders)
    _note_doubts(building, members, idle_walls, plane is not None, notes)
    return Layout(
        list(building.storey_heights),
        members.columns,
        members.panels,
        floors,
        plane=plane is not None,
        plane_axis=plane.axis if plane else (1.0, 0.0),
        warnings=members.notes.sentences() + notes.sentences(),
        spans=members.spans,
        idle_walls=idle_walls,
        parapets=parapets,
        weights=weights,
    )


def _require_walls(building: Building, lines: list[Line]) -> None:
    standing = {storey for line in lines if line.kind != "beam" for storey in line.storeys}
    if not standing:
        raise InputError("walls: all are partitions or low walls, so there is nothing to analyse")
    standing |= {storey for column in building.columns for storey in building.storeys_of(column)}
    if empty := [storey for storey in range(1, len(building.storey_heights) + 1) if storey not in standing]:
        advice = "List the walls or columns that bear its floor, or shorten storey_heights"
        raise InputError.of([Fault(f"storey {storey} has no walls. {advice}") for storey in empty])


def _stack(building: Building, plan: Plan, plane: PlaneAxis | None) -> _Stack:
    members, gaps = make_members(building, plan, plane.axis if plane else None), []
    under_floors = range(1, len(building.storey_heights))
    bearers = {storey: Bearers(members.stretches(storey)) for storey in under_floors}
    for panel in members.panels:
        if panel.storey > 1:
            panel.rests, own_gaps = bearers[panel.storey - 1].under(panel)
            gaps += own_gaps
            for rest in panel.rests:
                if isinstance(rest.on, Panel):
                    rest.on.over.append(panel)
    for (storey, point), column in plan.columns.items():
        if storey > 1 and (storey - 1, point) not in members.ends and point not in bearers[storey - 1].steps:
            members.faults.append(
                Fault(
                    f"column '{column.name}' has nothing under it in storey {storey - 1}. Check its place "
                    "and its storeys, or list the beam that bears it under [[beams]]"
                )
            )
    return _Stack(plan, members, gaps)


def _beams_under(building: Building, stack: _Stack, lines: list[Line]) -> list[Line]:
    assert building.transfer_beam
    beams = []
    for storey in sorted({gap.panel.storey - 1 for gap in stack.gaps}):
        beams += transfer_beams(
            [gap for gap in stack.gaps if gap.panel.storey - 1 == storey],
            storey,
            [line for line in lines if storey in line.storeys],
            [point for level, point in stack.plan.columns if level == storey],
            building.transfer_beam,
        )
    return beams


def _unsupported(building: Building, stack: _Stack) -> Iterator[Fault]:
    advice = (
        "Check its coordinates against those of the wall or beam that bears it"
        if building.transfer_beam
        else "If it stands on a beam, add a [transfer_beam] table with width and depth, or list the beam "
        'under [[beams]]. If it is a light wall on the slab, give it kind = "partition". Or else check its '
        "coordinates"
    )
    for wall, storey in dict.fromkeys((gap.panel.wall, gap.panel.storey) for gap in stack.gaps):
        text = f"wall '{wall}' has nothing under it, or under part of it, in storey {storey - 1}. {advice}"
        yield Fault(text, (wall,), storey, code="unsupported")


def _girders(members: Members) -> tuple[list[Girder], list[Fault]]:
    girders, faults = [], []
    for storey in sorted({span.storey for span in members.spans}):
        held, unheld = find_girders(
            [span for span in members.spans if span.storey == storey],
            [panel for panel in members.panels if panel.storey == storey],
            [column for column in members.columns if column.storey == storey],
        )
        girders += held
        faults += unheld
    return girders, faults


def _idle_walls(building: Building, plane: PlaneAxis | None) -> list[NonBearingWall]:
    return [
        NonBearingWall(
            wall,
            storey,
            (plane.flat(wall.start), plane.flat(wall.end)) if plane else (wall.start, wall.end),
            building.is_low(wall, storey),
            wall.masonry or building.masonry,
            building.plaster_of(wall),
        )
        for wall in building.walls
        for storey in building.storeys_of(wall)
        if not building.bears(wall, storey) and wall.kind not in FREE_TOPPED
    ]


def _note_doubts(
    building: Building, members: Members, idle_walls: list[NonBearingWall], plane: bool, notes: Notes
) -> None:
    for name in ("superimposed_dead", "live"):
        own = {k for floor in building.floors if getattr(floor, name) is not None for k in floor.storeys}
        if name not in building.model_fields_set and len(own) < len(building.storey_heights):
            text = f"{name} was not given, and is taken as zero"
            notes.add("building", Doubt(text, Weight.UNSAFE, "Give it under [building]", "floor loads"))
    if building.tributary_width and not plane:
        text = "tributary_width is ignored, as the walls are not all on one line"
        notes.add("building", Doubt(text, Weight.NOTE))
    for panel in members.panels:
        if panel.kind == "unconfined":
            notes.add(f"wall '{panel.wall}'", _UNCONFINED)
    for idle in idle_walls:
        if idle.low:
            notes.add(f"wall '{idle.wall.name}'", _LOW_WALL)
    top = len(building.storey_heights)
    for storey in range(1, top + 1):
        if not plane and building.is_flexible(storey) and not building.floor_value(storey, "diaphragm"):
            notes.add(f"floor {storey}", ASSUMED_FLEXIBLE(limit=LIGHT_FLOOR))
    for wall in building.walls:
        if wall.kind in FREE_TOPPED and wall.storeys == (top + 1,):
            notes.add(f"wall '{wall.name}'", _ON_THE_ROOF(kind=wall.kind))
    for weight in building.weights:
        if top > 1 and weight.storeys is None:
            notes.add(f"weight '{weight.name}'", _ONLY_ON_THE_ROOF())


_ON_THE_ROOF = DoubtKind(
    "wall-on-the-roof", Weight.NOTE, "is listed over the top storey, and is taken as a {kind} on the roof"
)
_ONLY_ON_THE_ROOF = DoubtKind(
    "weight-on-the-roof", Weight.NOTE, "has no storeys, so it stands on the roof alone"
)
_UNCONFINED = Doubt(
    "unconfined masonry is taken to bear its load at any drift, and to resist nothing",
    Weight.UNCERTAIN,
    "Check it at the storey's drift",
    code="unconfined-wall",
)
_LOW_WALL = Doubt(
    "stops short of the floor over it, so it is only weight",
    Weight.NOTE,
    "It shortens a column that it is built against, unless masonry of full height backs that column",
)
