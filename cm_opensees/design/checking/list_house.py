"""A list of walls with no coordinates as a `House`, with the forces that the list gives."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

import shapely

from ...codes.common import topics
from ...codes.common.findings import BUILDING, MECHANICS, Finding, Place
from ...codes.common.members import DesignFloor, DesignWall, Forces, GravityLoad, House, LeftOut, WallColumn
from ...codes.common.procedure import Procedure
from ...equations.tie_column_shear import tie_column_shear
from ...layout.model import Notes
from ...layout.weights import KN_PER_M2, dead_load
from ...structure import Building
from ...structure.building_parts import FREE_TOPPED
from ...structure.wall_list import ListedWall, WallList
from ..wall_list import WallStorey, loaded_storeys, tributary_area
from .parts import beam_tie, bearing_face, column_tie, idle_faces, solid_slab

ListedForces = dict[DesignWall, ListedWall]  # the walls for which the list gives a shear


def list_house(
    walls: WallList, code: Procedure, live_share: float, floor_area: float | None
) -> tuple[House, ListedForces, list[Finding]]:
    """The house, the walls whose shear is listed, and the checks that cannot be made.

    Args:
        walls: A wall's listed load is taken to include `live_share` of its live load.
        code: It says which walls count.
        live_share: Of the live load, in the seismic weight.
        floor_area: Of each floor, in mm². By default, that of the outline or of the tributary areas.
    """
    building = walls.unplaced.model_copy(update={"live_load_factor": live_share})
    parts = loaded_storeys(replace(walls, unplaced=building), Notes())
    made: dict[tuple[str, int], DesignWall] = {}
    listed_forces: ListedForces = {}
    faces = list(idle_faces(building))
    for part in (part for part in parts if part.bears):
        below = made.get((part.wall.name, part.storey - 1))
        wall = made[part.wall.name, part.storey] = _wall(building, part, below, code)
        if part.listed.shear is not None and part.is_lowest and wall.counts:
            listed_forces[wall] = part.listed
        if wall.kind != "concrete":
            foot = sum(building.storey_heights[: part.storey - 1])
            faces.append(bearing_face(wall, foot, building.plaster_of(part.wall)))
    house = House(list(_floors(building, parts, floor_area)), list(made.values()), faces, live_share, False)
    return house, listed_forces, list(_gaps(house, parts, building, listed_forces))


def _wall(building: Building, part: WallStorey, below: DesignWall | None, code: Procedure) -> DesignWall:
    w, length, storey = part.properties, part.listed.length, part.storey
    place, height = Place("wall", part.wall.name, storey), building.storey_heights[storey - 1]
    inner = sorted({at for at in part.wall.tie_columns if w.b < at < length - w.b})
    stations = [0.0, *(at - w.b / 2 for at in inner), max(length - w.b, 1.0)]
    panels = tuple(end - start for start, end in pairwise(stations))
    load = _split(building, part)
    longest = replace(w, Lw=max(panels) - w.b, n=2)
    thesis_shear = tie_column_shear(longest).demand if part.has_masonry and longest.Lw > 0 else None
    columns = tuple(
        WallColumn(
            column_tie(
                Place("column", f"{place.name}/{i + 1}", storey), w.tie_column, w.t, w.concrete, w.steel
            ),
            station,
            load.times(sum(panels[max(i - 1, 0) : i + 1]) / (2 * sum(panels))),
            thesis_shear=thesis_shear,
        )
        for i, station in enumerate(stations)
    )
    left_out: LeftOut = ""
    if part.wall.kind == "unconfined":
        left_out = "unconfined"
    elif storey > 1 and not (below and below.counts and _is_under(below, part)):
        left_out = "discontinuous"
    elif length < code.least_length - 0.5 or (part.wall.kind == "confined" and not part.has_masonry):
        left_out = "short"
    angle = math.radians(part.listed.direction)
    half = sum(panels) / 2 * math.cos(angle), sum(panels) / 2 * math.sin(angle)
    return DesignWall(
        place,
        storey,
        part.wall.kind,
        w.masonry,
        w.concrete,
        w.steel,
        w.t,
        length=length,
        net_length=length,
        height=height,
        clear_height=min(part.wall.height or height, height - w.tie_beam.depth),
        panels=panels,
        columns=columns,
        beam=beam_tie(place, w.tie_beam, w.t, w.concrete, w.steel),
        load=load,
        ends=((-half[0], -half[1]), half),
        left_out=left_out,
        held=not building.is_flexible(storey),
        slab=solid_slab(building, storey),
        mesh=part.wall.mesh,
        count=part.listed.count,
        below=None if left_out else below,
    )


def _is_under(below: DesignWall, part: WallStorey) -> bool:
    angle = math.radians(part.listed.direction)
    is_parallel = below.share_along((math.cos(angle), math.sin(angle))) > 0.99 * below.count
    return is_parallel and below.count >= part.listed.count and below.length >= part.listed.length - 1


def _floor_pressure(building: Building, storey: int) -> GravityLoad:
    return GravityLoad(
        KN_PER_M2 * dead_load(building, storey), KN_PER_M2 * building.floor_value(storey, "live")
    )


def _split(building: Building, part: WallStorey) -> GravityLoad:
    """The live load follows from the tributary area. With none, the whole load is taken as a floor's."""
    share, total = building.live_load_factor, part.properties.P
    floors = [_floor_pressure(building, k) for k in range(part.storey, len(building.storey_heights) + 1)]
    live = sum(floor.live for floor in floors)
    if area := 1e6 * tributary_area(building, part.listed):
        live = min(live * area, total / share)
    elif part.listed.load is None:
        live = 0.0
    else:
        live *= total / (sum(floor.total(share) for floor in floors) or 1.0)
    return GravityLoad(total - share * live, live)


def _floors(
    building: Building, parts: Sequence[WallStorey], floor_area: float | None
) -> Iterator[DesignFloor]:
    """A floor weighs what its walls carry, but no less than its area and the walls' own weights make."""
    count = len(building.storey_heights)
    own, carried, tributary = [0.0] * (count + 2), [0.0] * (count + 2), [0.0] * (count + 2)
    extra = [0.0] * (count + 2)  # what is in no wall's load
    for part in parts:
        storey, times = part.storey, part.listed.count
        line_load = part.wall.line_load * part.listed.length
        if part.bears:
            own[storey] += times * (part.own_weight / 2 + line_load)
            own[storey - 1] += times * part.own_weight / 2
            carried[storey] += times * (part.properties.P - part.own_weight / 2)
            tributary[storey] += times * 1e6 * tributary_area(building, part.listed)
        else:
            on_top = (
                1.0 if part.wall.kind in FREE_TOPPED else 0.0 if building.is_low(part.wall, storey) else 0.5
            )
            extra[storey] += times * on_top * (part.own_weight + line_load)
            extra[storey - 1] += times * (1 - on_top) * (part.own_weight + line_load)
    for weight in building.weights:
        for storey in building.storeys_of(weight):
            extra[storey] += 1e3 * weight.weight
    for storey, level in enumerate(accumulate(building.storey_heights), 1):
        outline = building.floor_value(storey, "outline")
        area = floor_area or (float(shapely.Polygon(outline).area) if outline else None)
        if area is None and all(tributary_area(building, p.listed) or p.listed.load is None for p in parts):
            area = tributary[storey] or None
        by_area = own[storey] + (area or 0.0) * _floor_pressure(building, storey).total(
            building.live_load_factor
        )
        weight_here = max(carried[storey] - carried[storey + 1], by_area) + extra[storey]
        yield DesignFloor(building.storey_heights[storey - 1], level, weight_here, area, flexible=False)


def _gaps(
    house: House, parts: Sequence[WallStorey], building: Building, listed_forces: ListedForces
) -> Iterator[Finding]:
    if any(wall not in listed_forces for wall in house.counted(1)):
        yield MECHANICS.not_made(topics.NO_PLAN, BUILDING)
    if not any(part.listed.load or tributary_area(building, part.listed) for part in parts):
        yield MECHANICS.not_made(topics.NO_FLOOR, BUILDING)
    for wall in house.walls:
        if wall.left_out == "discontinuous":
            yield MECHANICS.not_made(topics.DISCONTINUOUS, wall.place)


def apply_listed_forces(house: House, listed_forces: ListedForces, factor: float) -> None:
    """Put a list's forces, times `factor`, in place of the computed ones. Upper storeys follow them."""
    scales: dict[DesignWall, tuple[float, float]] = {}
    for wall in house.counted():
        shear, moment, _ = wall.forces
        if listed := listed_forces.get(wall):
            given_shear = 1e3 * factor * (listed.shear or 0.0)
            shear_span = moment / shear if shear else wall.height
            given_moment = 1e6 * factor * listed.moment if listed.moment else given_shear * shear_span
            scales[wall] = given_shear / shear if shear else 1.0, given_moment / moment if moment else 1.0
            wall.forces = Forces(given_shear, given_moment)
        elif wall.below in scales:
            scales[wall] = scales[wall.below]
            wall.forces = Forces(shear * scales[wall][0], moment * scales[wall][1])
