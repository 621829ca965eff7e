"""The slabs on top of one storey as one floor, and the other weights that it carries."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from ..draft import BLANK, Table, bears, centre_line
from ..geometry import Point, remainder, rounded
from . import doubts
from .loads import Loads, PlacedLoad
from .model import PLUMB, Area, EtabsModel
from .properties import LEAST_WEIGHT

LEAST_SLAB = 40.0  # mm: a thinner one is no rigid diaphragm
SLIT = 30.0  # mm: a gap between slabs that is twice this wide is closed
CELL = 2500.0  # mm: the loads within a square of this side are listed as one weight
OFF_CENTRE = 0.02  # of a floor's size: the most by which spreading its loads may move their centre


@dataclass(frozen=True)
class _Slab:
    """An area less its openings, with its own weight and its loads in kN."""

    area: Area
    shape: shapely.Geometry
    weight: float
    dead: float
    live: float


def floor_of(model: EtabsModel, storey: int, loads: Loads, walls: list[Table]) -> Table:
    """A [[floors]] table. Loads that it cannot spread evenly are added to `loads.others`."""
    slabs, place = _slabs(model, storey, loads), f"storey {storey}"
    if not slabs:
        model.findings.assumed.add(doubts.NO_SLAB(), place)
        return dict.fromkeys(("diaphragm", "slab_weight", "superimposed_dead", "live"), BLANK)
    covered = shapely.union_all([slab.shape.buffer(SLIT, join_style="mitre") for slab in slabs])
    covered = covered.buffer(-SLIT, join_style="mitre").simplify(2.0)
    shape = (
        covered
        if covered.geom_type == "Polygon" and covered.area
        else covered.union(slabs[0].shape).convex_hull
    )
    holes = [ring for ring in shape.interiors if shapely.Polygon(ring).area >= 1e4]
    floor: Table = {"outline": _corners(shape.exterior), "holes": [_corners(ring) for ring in holes]}
    pressures, rest = _pressures(slabs, shape, storey)
    floor |= pressures
    loads.others += rest
    if rest:
        model.findings.assumed.add(doubts.OFF_CENTRE(), place)
    elif len({round((s.weight + s.dead + s.live) / s.shape.area * 1e6, 1) for s in slabs}) > 1:
        model.findings.assumed.add(doubts.UNEVEN_FLOOR(), place)
    for key, given, force, word in (
        ("superimposed_dead", loads.dead, sum(slab.dead for slab in slabs), "superimposed dead"),
        ("live", loads.live, sum(slab.live for slab in slabs), "live"),
    ):
        if not given:
            floor[key] = BLANK
        elif force <= 0:
            model.findings.assumed.add(doubts.NO_LOAD(load=word), place)
    if storey in loads.unread:
        floor["superimposed_dead"] = BLANK
    if any(slab.area.weight is None for slab in slabs):
        floor["slab_weight"] = BLANK
    if _is_rigid(slabs, covered, walls):
        floor["slab_thickness"] = min(
            _commonest(slabs, [s.area.section.thickness or 0.0 for s in slabs]), 1000.0
        )
        if sum(slab.weight for slab in slabs) < LEAST_WEIGHT * floor["slab_thickness"] * covered.area / 1e9:
            model.findings.assumed.add(doubts.WEIGHTLESS(), place)
            floor["slab_weight"] = BLANK
    else:
        model.findings.assumed.add(doubts.LIGHT_FLOOR(), place)
        floor["diaphragm"] = BLANK
    spans = [round(slab.area.angle % 180, 1) if slab.area.section.is_one_way else -1.0 for slab in slabs]
    if len(set(spans)) > 1:
        model.findings.assumed.add(doubts.MIXED_SPANS(), place)
    span = _commonest(slabs, spans)
    return floor | ({} if span < 0 else {"span": {0.0: "x", 90.0: "y"}.get(span, span)})


def _slabs(model: EtabsModel, storey: int, loads: Loads) -> list[_Slab]:
    here = {
        key: (
            area,
            shapely.make_valid(shapely.Polygon([c[:2] for c in area.corners]), method="structure").buffer(0),
        )
        for key, area in model.areas.items()
        if not area.is_upright and model.storey_at(area.heights[1]) == storey
    }
    openings = shapely.union_all([shape for area, shape in here.values() if area.is_opening])
    slabs = []
    for key, (area, whole) in here.items():
        shape = whole.difference(openings)
        forces = (area.weight or 0.0) * area.size, loads.dead.get(key, 0.0), loads.live.get(key, 0.0)
        if shape.area > 1:
            slabs.append(_Slab(area, shape, *(force * shape.area / whole.area for force in forces)))
    return slabs


def _pressures(slabs: list[_Slab], shape: shapely.Geometry, storey: int) -> tuple[Table, list[PlacedLoad]]:
    """The mean pressures, and the loads that they leave out.

    If the mean dead loads would move the centre of mass, they are the least, and the rest stays where it is.
    The live load is always spread, since a code check gives it factors of its own.
    """
    forces = np.array([(slab.weight, slab.dead) for slab in slabs]).clip(0)
    areas, whole = np.array([slab.shape.area for slab in slabs]) / 1e6, shape.area / 1e6
    centres = np.array([slab.shape.centroid.coords[0] for slab in slabs])
    centre = np.average(centres, axis=0, weights=forces.sum(axis=1) + 1e-9 * areas)
    dead, loads = forces.sum(axis=0) / whole, []
    if math.dist(centre, shape.centroid.coords[0]) > OFF_CENTRE * math.sqrt(shape.area):
        dead = (forces / areas[:, None]).min(axis=0) * min(areas.sum() / whole, 1.0)
        rests = forces.sum(axis=1) - areas * dead.sum() * max(whole / areas.sum(), 1.0)
        for slab, rest in zip(slabs, rests.tolist(), strict=True):
            loads += [PlacedLoad.at(storey, point, rest * share) for point, share in _cells(slab.shape)]
    pressures = *dead.tolist(), sum(max(slab.live, 0.0) for slab in slabs) / whole
    keys = "slab_weight", "superimposed_dead", "live"
    return {key: round(pressure, 3) for key, pressure in zip(keys, pressures, strict=True)}, loads


def _cells(shape: shapely.Geometry) -> Iterator[tuple[Point, float]]:
    """The centre of each quarter of a slab, and its share of the area."""
    (x0, y0, x1, y1), (x, y) = shape.bounds, shape.centroid.coords[0]
    for corner in ((x0, y0), (x1, y0), (x0, y1), (x1, y1)):
        if (part := shape.intersection(shapely.box(x, y, *corner))).area:
            yield part.centroid.coords[0], part.area / shape.area


def _is_rigid(slabs: list[_Slab], covered: shapely.Geometry, walls: list[Table]) -> bool:
    """Whether most of the floor is one piece of concrete, which reaches most of the walls."""
    concrete = sum(
        slab.shape.area
        for slab in slabs
        if (section := slab.area.section).material
        and section.material.kind == "concrete"
        and (section.thickness or 0.0) >= LEAST_SLAB
        and not slab.area.is_idle
    )
    largest = max(shapely.get_parts(covered), key=lambda part: part.area)
    lines = shapely.MultiLineString([centre_line(wall).shape for wall in walls if bears(wall)])
    reached = lines.intersection(shapely.Polygon(largest.exterior).buffer(300)).length
    return bool(min(concrete, largest.area) >= 0.8 * covered.area > 0 and reached >= 0.8 * lines.length)


def _commonest(slabs: list[_Slab], values: list[float]) -> float:
    areas: dict[float, float] = defaultdict(float)
    for slab, value in zip(slabs, values, strict=True):
        areas[value] += slab.shape.area
    return max(areas, key=areas.__getitem__)


def _corners(ring: shapely.Geometry) -> list[list[float]]:
    return [rounded(point) for point in shapely.Polygon(ring).normalize().simplify(2.0).exterior.coords[:-1]]


def place_loads(loads: list[PlacedLoad], walls: list[Table]) -> list[Table]:
    """Add the loads along bearing walls to those walls, and return the rest as [[weights]] tables."""
    bearing = [(wall, centre_line(wall)) for wall in walls if bears(wall)]
    on_walls: dict[int, float] = defaultdict(float)
    cells: dict[tuple[float, float], list[tuple[Point, float]]] = defaultdict(list)
    for load in (load for load in loads if load.force):
        place, free = load.place, [(0.0, load.place.length)]
        for index, (_, line) in enumerate(bearing if place.length > PLUMB else ()):
            if span := place.shared(line, 3 * PLUMB):
                rest = [part for whole in free for part in remainder(whole, [span])]
                taken = sum(high - low for low, high in free) - sum(high - low for low, high in rest)
                on_walls[index] += load.force * taken / place.length
                free = rest
        for low, high in free:
            count = min(math.ceil((high - low) / CELL), 100) or 1
            share = (high - low) / place.length / count if place.length else 1.0
            for k in range(count):
                x, y = place.at(low + (k + 0.5) * (high - low) / count)
                cells[x // CELL, y // CELL].append(((x, y), load.force * share))
    for index, force in on_walls.items():
        wall, line = bearing[index]
        if (line_load := round(force / line.length * 1e3, 3)) > 0:
            wall["line_load"] = line_load
    weights = []
    for _, lumps in sorted(cells.items()):
        points, forces = zip(*lumps, strict=True)
        if sum(forces) >= 0.01:
            at = np.average(points, axis=0, weights=np.abs(forces))
            weights.append({"at": rounded(at.tolist(), 0), "weight": round(sum(forces), 2)})
    return weights
