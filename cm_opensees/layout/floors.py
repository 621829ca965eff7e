"""A building's gravity loads and seismic masses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ..structure import Building, InputError
from ..structure.doubts import Doubt, Weight
from ..structure.errors import Fault
from ..structure.units import GRAVITY
from . import slabs
from .geometry import Point
from .loose_lines import Masses, flexible_lines, unreached_lines
from .members import Members
from .model import Column, FloorMass, FloorWeight, NonBearingWall, Notes, Panel, Parapet, Span
from .outlines import floor_shape
from .reach import GAP
from .takedown import bearing_area
from .weights import KN_PER_M2, column_weight, gravity_load, idle_weight, panel_weight, span_weight

SPOT = 250.0  # mm: the pieces in which a partition's weight is handed to what is nearest


@dataclass(frozen=True)
class _Lump:
    """A weight in N, its centre, and its second moment about that."""

    weight: float
    centre: Point
    second_moment: float = 0.0
    ends: tuple[Point, Point] | None = None  # of the line along which it lies


def _line(points: tuple[Point, Point], weight: float) -> _Lump:
    (x0, y0), (x1, y1) = points
    return _Lump(weight, ((x0 + x1) / 2, (y0 + y1) / 2), weight * math.dist(*points) ** 2 / 12, points)


@dataclass(frozen=True)
class _Bearers:
    """What the floor on top of a storey rests on. `posts` are the columns with no wall or beam at them."""

    stretches: list[Panel | Span]
    posts: list[Column]

    @classmethod
    def of(cls, members: Members, storey: int) -> "_Bearers":
        stretches = members.stretches(storey)
        joints = {point for stretch in stretches for point in stretch.points}
        stretches = [stretch for stretch in stretches if stretch.reached]
        posts = [c for c in members.columns if c.storey == storey and c.reached and c.point not in joints]
        return cls(stretches, posts)

    @property
    def segments(self) -> tuple[slabs.Segment, ...]:
        return tuple(stretch.points for stretch in self.stretches)

    @property
    def points(self) -> tuple[Point, ...]:
        return tuple(post.point for post in self.posts)

    def load(self, loads: Sequence[float]) -> None:
        """Add a load to each stretch, and then to each post."""
        bearers: list[Panel | Span | Column] = [*self.stretches, *self.posts]
        for bearer, load in zip(bearers, loads, strict=True):
            bearer.load += load


def floor_shapes(
    building: Building, members: Members, idle_walls: list[NonBearingWall], plane: bool, notes: Notes
) -> tuple[list[shapely.Geometry | None], list[Fault]]:
    """Each floor's shape, which a plane wall does not have, and what is wrong with the outlines given."""
    storeys = range(1, len(building.storey_heights) + 1)
    if plane:
        if not building.tributary_width and any(gravity_load(building, storey) for storey in storeys):
            text = "all walls are on one line and carry no floor"
            notes.add("building", Doubt(text, Weight.UNSAFE, "Give tributary_width"))
        return [None] * len(storeys), []
    shapes, faults = [], []
    for storey in storeys:
        bearers = _Bearers.of(members, storey)
        idle = tuple(wall.points for wall in idle_walls if wall.storey == storey)
        outline, holes = building.floor_value(storey, "outline"), building.floor_value(storey, "holes")
        try:
            shape, doubts = floor_shape(bearers.segments, bearers.points, idle, outline, holes)
        except InputError as error:
            faults.append(Fault(f"floor {storey}: {error}"))
        else:
            shapes.append(shape)
            notes.add(f"floor {storey}", *doubts)
    return shapes, faults


def load_floors(
    building: Building,
    members: Members,
    shapes: list[shapely.Geometry | None],
    idle_walls: list[NonBearingWall],
    parapets: list[Parapet],
    weights: list[FloorWeight],
) -> list[FloorMass]:
    """Add the floors and all own weights to the members' loads, and return the floors' masses.

    A floor's mass is its slab, its loads, its beams, the parapets and weights on it, and half of the
    walls and columns under and over it.
    """
    lumps = _add_own_weights(building, members)
    bearers = {storey: _Bearers.of(members, storey) for storey in range(1, len(shapes) + 1)}
    for idle in idle_walls:
        weight = idle_weight(building, idle)
        over = 0.0 if idle.low else weight / 2  # a partition is held at its top
        lumps[idle.storey].append(_line(idle.points, over))
        lumps[idle.storey - 1].append(_line(idle.points, weight - over))
        if idle.storey > 1:
            _put_on_floor(idle.points, weight, bearers[idle.storey - 1])
    for parapet in parapets:
        lump = _line(parapet.points, parapet.weight)
        if parapet.wall.kind == "gable":  # a triangle's weight is nearer its middle
            lump = replace(lump, second_moment=lump.second_moment / 2)
        lumps[parapet.storey].append(lump)
        under = _Bearers(list(parapet.on), []) if _stands_wholly_on_them(parapet) else bearers[parapet.storey]
        _put_on_floor(parapet.points, parapet.weight, under, peaked=parapet.wall.kind == "gable")
    for item in weights:
        lumps[item.storey].append(_Lump(item.weight, item.point))
        _put_on_floor((item.point, item.point), item.weight, bearers[item.storey])
    floors = []
    for storey, shape in enumerate(shapes, 1):
        floor = _load_floor(building, storey, shape, bearers[storey], list(lumps[storey]))
        floors.append(_with_loose_lines(floor, members, storey, shape, lumps[storey]))
    return floors


def _with_loose_lines(
    floor: FloorMass, members: Members, storey: int, shape: shapely.Geometry | None, lumps: list[_Lump]
) -> FloorMass:
    """`lumps` are all that moves with the floor but its slab. A plane wall is one line already."""
    stretches = members.stretches(storey)
    columns = [column for column in members.columns if column.storey == storey]
    reaches_all = all(stretch.reached for stretch in stretches) and all(column.reached for column in columns)
    if shape is None or (reaches_all and not floor.flexible):
        return floor
    spread = [(_spots(lump.ends or (lump.centre, lump.centre)), lump.weight) for lump in lumps]
    spread += [
        (slabs.sample(part)[0], floor.pressure * part.area) for part in shapely.get_parts(shape) if part.area
    ]
    points = np.concatenate([spots for spots, _ in spread])
    masses = Masses(
        points,
        np.concatenate([np.full(len(spots), weight / len(spots) + 1e-9) for spots, weight in spread])
        / GRAVITY,
        shapely.dwithin(shape, shapely.points(points), GAP),
    )
    find_lines = flexible_lines if floor.flexible else unreached_lines
    return replace(floor, loose_lines=find_lines(stretches, columns, masses))


def _add_own_weights(building: Building, members: Members) -> list[list[_Lump]]:
    """Returns the weights that move with each floor, the ground being the first."""
    heights = building.storey_heights
    lumps: list[list[_Lump]] = [[] for _ in range(len(heights) + 1)]
    for panel in members.panels:
        weight = panel_weight(panel, heights[panel.storey - 1])
        lumps[panel.storey].append(_line(panel.points, panel.load + weight / 2))
        lumps[panel.storey - 1].append(_line(panel.points, weight / 2))
        panel.load += weight
        panel.own_sigma = weight / bearing_area(panel, whole=True)
    for span in members.spans:
        span.load += span_weight(building, span)
        lumps[span.storey].append(_line(span.points, span.load))
    for column in members.columns:
        if column.kind == "column":
            column.load += column_weight(column, heights[column.storey - 1])
            for floor in (column.storey - 1, column.storey):
                lumps[floor].append(_Lump(column.load / 2, column.point))
    return lumps


def _stands_wholly_on_them(parapet: Parapet) -> bool:
    return bool(parapet.on) and sum(under.length for under in parapet.on) > math.dist(*parapet.points) - SPOT


def _spots(points: tuple[Point, Point], peaked: bool = False) -> slabs.Array:
    """The centres of pieces of equal weight along a line. It is uniform, or `peaked` like a triangle."""
    count = math.ceil(math.dist(*points) / SPOT) or 1
    start, end = np.array(points)
    parts = (np.arange(count) + 0.5) / count
    if peaked:
        parts = np.where(parts < 0.5, np.sqrt(parts / 2), 1 - np.sqrt((1 - parts) / 2))
    return np.asarray(start + (end - start) * parts[:, None])


def _put_on_floor(
    points: tuple[Point, Point], weight: float, bearers: _Bearers, peaked: bool = False
) -> None:
    """Hand a weight along a line to the nearest bearers."""
    spots = _spots(points, peaked)
    shares = slabs.nearest_shares(slabs.distances(spots, bearers.segments, bearers.points), SPOT / 2)
    bearers.load((weight * shares).tolist())


def _load_floor(
    building: Building, storey: int, shape: shapely.Geometry | None, bearers: _Bearers, lumps: list[_Lump]
) -> FloorMass:
    pressure = KN_PER_M2 * gravity_load(building, storey)
    corners = np.array([*(point for segment in bearers.segments for point in segment), *bearers.points])
    areas = [0.0] * (len(bearers.stretches) + len(bearers.posts))
    rings: tuple[tuple[Point, ...], ...] = ()
    if shape is None:
        for index, stretch in enumerate(bearers.stretches):
            areas[index] = stretch.length * (building.tributary_width or 0)
            lumps.append(_line(stretch.points, pressure * areas[index]))
    elif shape.area:
        span = building.floor_value(storey, "span")
        areas = list(slabs.tributary_areas(shape, bearers.segments, bearers.points, span))
        area, centre, polar = slabs.moments(shape)
        lumps.append(_Lump(pressure * area, centre, pressure * polar))
        rings = tuple(tuple(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape)))
        corners = shapely.get_coordinates(shape)
    bearers.load([pressure * area for area in areas])
    holes = () if shape is None else building.floor_value(storey, "holes")
    flexible = building.is_flexible(storey)
    assumed = flexible and not building.floor_value(storey, "diaphragm")
    mass = _mass(lumps, corners, float(sum(areas)), rings)
    return replace(mass, holes=holes, flexible=flexible, assumed=assumed, pressure=pressure)


def _mass(
    lumps: list[_Lump], corners: slabs.Array, area: float, rings: tuple[tuple[Point, ...], ...]
) -> FloorMass:
    weights = np.array([lump.weight for lump in lumps]) + 1e-9  # a weightless floor still has a centre
    centres = np.array([lump.centre for lump in lumps])
    centre = np.average(centres, axis=0, weights=weights)
    inertia = (
        sum(lump.second_moment for lump in lumps) + (weights * ((centres - centre) ** 2).sum(axis=1)).sum()
    )
    width, depth = np.ptp(corners, axis=0).tolist()
    return FloorMass(
        mass=float(weights.sum()) / GRAVITY,
        inertia=float(inertia) / GRAVITY,
        centre=(float(centre[0]), float(centre[1])),
        size=(width, depth),
        area=area,
        outline=rings,
        corners=tuple((x, y) for x, y in corners.tolist()),
    )
