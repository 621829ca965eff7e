"""What must be known of an architect's sheet first: the walls' layer, the unit, and where its plans are."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ....structure import InputError
from ....structure.errors import nearest
from ..geometry import Segment
from .drawing import MM_PER_UNIT, Drawing, Stroke
from .faces import WallPiece, pieces_of
from .symbols import Symbols, straight_lines
from .walls import DraftedWall, walls_of

Window = tuple[float, float, float, float]
USUAL_LINE = (600.0, 30_000.0)  # mm: half of a wall layer's length is in lines longer than one of these
USUAL_THICKNESS = (85.0, 650.0)  # mm
USUAL_DOOR = (580.0, 1250.0)  # mm
LEAST_PAIRED = 0.15  # of a layer's length, for it to be one of walls
APART = 2500.0  # mm: groups of walls that are farther apart may be different plans
MOST_LAYERS, MOST_TRIED, MOST_LINES_TRIED = 4, 16, 2500
_WALL = re.compile("WALL|MURO|PARED|MAMP|ALBA|TABIQ|ALVEN|MASON|BRICK|MAUER|WAND|\\bMUR", re.IGNORECASE)
_LOW = re.compile("(?<![A-Z])(LOW|BAJO|STEM|DEMO)|PARAPET|PRETIL|MURETE", re.IGNORECASE)


@dataclass(frozen=True)
class WallsInUnit:
    """The walls that some lines make in one unit, and the share of the lines' length that is their faces."""

    unit: str
    walls: list[DraftedWall]
    strays: list[DraftedWall]
    paired: float

    @property
    def thickness(self) -> float:
        """The median, by length."""
        return _median([wall.thickness for wall in self.walls], [wall.solid_length for wall in self.walls])

    @property
    def length(self) -> float:
        return sum(wall.solid_length for wall in self.walls)

    @property
    def doors(self) -> int:
        """How many of its openings are as wide as a door."""
        widths = [high - low for wall in self.walls for (low, high), _ in wall.openings]
        return sum(USUAL_DOOR[0] <= width <= USUAL_DOOR[1] for width in widths)

    @property
    def is_usual(self) -> bool:
        return self.paired >= LEAST_PAIRED and USUAL_THICKNESS[0] <= self.thickness <= USUAL_THICKNESS[1]


@dataclass(frozen=True)
class LikelyLayer:
    name: str
    reading: WallsInUnit


def _median(values: Sequence[float], weights: Sequence[float]) -> float:
    if not values:
        return 0.0
    order = np.argsort(values)
    reached = np.cumsum(np.array(weights)[order])
    return float(values[order[np.searchsorted(reached, reached[-1] / 2)]])


def within(strokes: Sequence[Stroke], window: Window | None) -> list[Stroke]:
    """The strokes, cut off at the window's edges."""
    if window is None:
        return list(strokes)
    kept, low, high = [], window[:2], window[2:]
    for stroke in strokes:
        least, most = stroke.points.min(axis=0), stroke.points.max(axis=0)
        if (least >= low).all() and (most <= high).all():
            kept.append(stroke)
        elif (most >= low).all() and (least <= high).all():
            parts = shapely.get_parts(shapely.clip_by_rect(shapely.LineString(stroke.points), *window))
            kept += [replace(stroke, points=shapely.get_coordinates(part)) for part in parts]
    return kept


def faces_of(strokes: Sequence[Stroke], scale: float) -> list[Segment]:
    """Their straight lines in mm. A polyline as wide as a wall gives its two edges."""
    faces = []
    for stroke in (stroke.moved(scale) for stroke in strokes):
        for line in straight_lines(stroke):
            sides = (-stroke.width / 2, stroke.width / 2) if stroke.width >= USUAL_THICKNESS[0] else (0.0,)
            faces += [Segment(line.at(0, left), line.at(line.length, left)) for left in sides]
    return faces


def read_in(unit: str, strokes: Sequence[Stroke], layers: Sequence[str]) -> WallsInUnit:
    """The walls on these layers. Strokes of other layers tell doors from windows."""
    scale = MM_PER_UNIT[unit]
    faces = faces_of([stroke for stroke in strokes if stroke.layer in layers], scale)
    pieces: list[WallPiece] = pieces_of(faces)
    walls, strays = walls_of(
        pieces, Symbols([stroke.moved(scale) for stroke in strokes] if pieces else [], layers)
    )
    paired = 2 * sum(piece.line.length for piece in pieces if not piece.is_stub)
    return WallsInUnit(unit, walls, strays, paired / (sum(face.length for face in faces) or 1.0))


def usual_readings(strokes: Sequence[Stroke], layers: Sequence[str]) -> list[WallsInUnit]:
    """The units in which these layers have walls and doors of a usual size, the best first."""
    own = [stroke for stroke in strokes if stroke.layer in layers]
    lengths = [line.length for stroke in own for line in straight_lines(stroke)]
    line = _median(lengths, lengths)
    units = [unit for unit, mm in MM_PER_UNIT.items() if USUAL_LINE[0] <= line * mm <= USUAL_LINE[1]]
    readings = [reading for unit in units if (reading := read_in(unit, own, layers)).is_usual]
    most_paired = max((reading.paired for reading in readings), default=0.0)
    readings = [reading for reading in readings if reading.paired >= 0.5 * most_paired]
    most_doors = max((reading.doors for reading in readings), default=0)
    readings = [reading for reading in readings if most_doors < 2 or 2 * reading.doors > most_doors]
    return sorted(readings, key=lambda reading: (-reading.doors, -reading.paired))


def likely_layers(drawing: Drawing, window: Window | None, unit: str | None) -> list[LikelyLayer]:
    """The layers whose lines pair up as walls. Those that are named as walls come first."""
    by_layer: dict[str, list[Stroke]] = defaultdict(list)
    for stroke in within([stroke for stroke in drawing.strokes if not stroke.is_curved], window):
        by_layer[stroke.layer].append(stroke)

    def drawn_length(name: str) -> float:
        return sum(float(np.hypot(*np.diff(stroke.points, axis=0).T).sum()) for stroke in by_layer[name])

    found = []
    for name in sorted(by_layer, key=lambda name: (not _WALL.search(name), -drawn_length(name)))[:MOST_TRIED]:
        try:
            readings = usual_readings(_sample(by_layer[name]), [name])
        except InputError:  # too dense to be walls
            continue
        readings.sort(key=lambda reading: reading.unit != (unit or drawing.unit))
        found += [LikelyLayer(name, reading) for reading in readings[:1] if reading.length >= 5000]

    def merit(layer: LikelyLayer) -> float:
        reading = layer.reading
        in_drawing = reading.length / MM_PER_UNIT[reading.unit]
        by_name = 5 if _WALL.search(layer.name) and not _LOW.search(layer.name) else 1
        return in_drawing * reading.paired * (1 + min(reading.doors, 4)) * by_name

    found.sort(key=merit, reverse=True)
    return [layer for layer in found if layer.reading.unit == found[0].reading.unit][:MOST_LAYERS]


def _sample(strokes: list[Stroke]) -> list[Stroke]:
    """Of a large layer, the part that lies farthest west."""
    ordered = sorted(strokes, key=lambda stroke: stroke.points[0, 0])
    return ordered[: int(np.searchsorted(np.cumsum([len(s.points) - 1 for s in ordered]), MOST_LINES_TRIED))]


def chosen_layers(drawing: Drawing, asked: Sequence[str]) -> list[str]:
    """Their names as the drawing has them. Case, and the prefix of a bound reference, may be left out."""
    names, chosen = sorted({stroke.layer for stroke in drawing.strokes}), []
    for word in asked:
        exact = [name for name in names if name.casefold() == word.casefold()]
        found = exact or [
            name for name in names if re.split(r"\$\d+\$|\|", name)[-1].casefold() == word.casefold()
        ]
        if not found:
            hint = f"Did you mean '{meant}'?" if (meant := nearest(word, names)) else ""
            raise InputError(
                f"--layer: no line is on '{word[:60]}'. {hint or 'Leave it out to see the likely layers'}"
            )
        chosen += found
    return chosen


def separate_plans(reading: WallsInUnit, least_share: float = 0.3) -> list[Window]:
    """A window in the drawing's unit around each group of walls, from west to east.

    Groups with less than `least_share` of the largest one's length are left out.
    """
    lines = [wall.line.shape for wall in reading.walls]
    groups = shapely.get_parts(shapely.union_all(shapely.buffer(lines, APART / 2, quad_segs=2)))
    lengths = [float(shapely.length(lines)[shapely.intersects(lines, group)].sum()) for group in groups]
    large = [
        group for group, length in zip(groups, lengths, strict=True) if length >= least_share * max(lengths)
    ]
    return sorted(tuple(edge / MM_PER_UNIT[reading.unit] for edge in group.bounds) for group in large)
