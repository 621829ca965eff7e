"""A building from the package's own layers, read as it was drawn."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise

import numpy as np

from ....structure import Building, BuildingBeam, BuildingColumn, BuildingWall, InputError
from ....structure.building import MAX_WALLS
from ....structure.building_parts import FREE_TOPPED
from ....structure.framing import MAX_STOREYS
from ....structure.units import LENGTH, number
from ..draft import BLANK, LISTS, Draft, ImportNotes, SourceLine, Table, blank_building, stacked, with_floors
from ..geometry import Point, Segment, SegmentIndex, rounded
from . import doubts
from .drawing import MM_PER_UNIT, Drawing, DrawingText, Stroke
from .layers import DATA, FORMAT_VERSION, Layer, looks_like_ours, read_values

DIGITS = 6  # of a mm, in a size that is worked out from coordinates
LABEL_REACH = 1000.0  # mm: the farthest that a text may be from its part
ON_WALL = 50.0  # mm: the farthest that a tie or an opening may be from a wall's face
AT_END = 40.0  # mm: a tie this near a wall's start is the one that it has there
MAX_OBJECTS = 30_000
USUAL_WALL = (400.0, 60_000.0)  # mm: of the median length, by which the unit is checked
USUAL_PLAN = (2000.0, 300_000.0)  # mm: of its longer side, likewise
NARROWEST_DOOR = 300.0  # mm: of the median, likewise
WIDEST_STRIP = 600.0  # mm: a rectangle that is no wider is one wall, beam or opening, and not a room
_LIST_OF = {"WALL": "walls", "COLUMN": "columns", "BEAM": "beams", "WEIGHT": "weights"}
_LABEL_KEYS = {
    "WALL": BuildingWall.model_fields.keys()
    - {"start", "end", "thickness", "kind", "openings", "tie_columns"},
    "COLUMN": BuildingColumn.model_fields.keys() - {"at", "width", "depth"},
    "BEAM": BuildingBeam.model_fields.keys() - {"start", "end", "width", "depth"},
    "WEIGHT": {"name", "weight"},
}
_DATA_KEYS = (
    "format_version",
    *(key for key in Building.model_fields if key not in (*LISTS, "outline", "holes")),
)


@dataclass(eq=False)
class _Part:
    """A wall, a column, a beam or a weight in one storey. A point is a line of no length."""

    layer: Layer
    line: Segment
    table: Table


def has_own_layers(drawing: Drawing) -> bool:
    layers = map(Layer.named, {stroke.layer for stroke in drawing.strokes})
    return any(layer and layer.part == "WALL" for layer in layers)


def read_named(drawing: Drawing, name: str, unit: str | None, heights: Sequence[float] | None) -> Draft:
    """`unit` is that of the coordinates, and `heights` take the place of the drawing's."""
    findings = ImportNotes()
    data = read_values((text.text for text in drawing.texts if text.layer.upper() == DATA), _DATA_KEYS)
    if (version := data.pop("format_version", None)) not in (None, FORMAT_VERSION):
        raise InputError(
            f"format_version: this release reads {FORMAT_VERSION}, not {version}. Upgrade cm-opensees"
        )
    names = {thing.layer for things in (drawing.strokes, drawing.texts) for thing in things}
    layers = {own: layer for own in names if (layer := Layer.named(own))}
    for own in sorted(filter(looks_like_ours, names - layers.keys())):
        findings.not_understood.add(doubts.LAYER(), own)
    for own, kind in sorted(drawing.unread):
        if looks_like_ours(own):
            findings.not_understood.add(doubts.ENTITY(kind=kind), own)
    read = {own: layer for own, layer in layers.items() if layer.part != "VIEW"}
    scale = MM_PER_UNIT[unit or _settled_unit(drawing, read, was_written_here=bool(version))]
    strokes = [(read[s.layer], s.moved(scale)) for s in drawing.strokes if s.layer in read]
    texts = [
        (read[t.layer], replace(t, at=(t.at[0] * scale, t.at[1] * scale)))
        for t in drawing.texts
        if t.layer in read
    ]
    if (
        sum(len(stroke.points) for _, stroke in strokes) > 5 * MAX_OBJECTS
        or len(strokes) + len(texts) > 2 * MAX_OBJECTS
    ):
        raise InputError(
            f"its CM layers have more than the limit of {MAX_OBJECTS} objects. Import one block at a time"
        )
    reader = _Reader(findings)
    reader.read(strokes, texts)
    if not any(part.layer.part == "WALL" for part in reader.parts):
        raise InputError("its layers of walls hold no straight line. Draw each wall as a line on its centre")
    own_floors = data.pop("floors", {})
    building = {"name": name} | _with_blanks(data)
    building["storey_heights"] = _heights(
        heights or data.get("storey_heights"), max(layer.storey for layer, _ in strokes)
    )
    storeys = range(1, len(building["storey_heights"]) + 1)
    building = with_floors(building, _floors(own_floors, reader.rings, storeys), ("outline", "holes"))
    for part, key in _LIST_OF.items():
        if own_parts := [own for own in reader.parts if own.layer.part == part]:
            building[key] = _tables(own_parts)
    others = [
        SourceLine(s.layer, s.points * scale) for s in drawing.visible() if not looks_like_ours(s.layer)
    ]
    return Draft(building, "DXF, on the layers of cm-opensees", findings, dict.fromkeys(storeys, others))


def _settled_unit(drawing: Drawing, layers: dict[str, Layer], was_written_here: bool) -> str:
    """Ours is mm, and another's is its header's. The walls and the doors must then be of a usual size."""
    walls, doors = (
        [s.points for s in drawing.strokes if s.layer in layers and layers[s.layer].part == part]
        for part in ("WALL", "DOOR")
    )
    lengths = np.concatenate([np.hypot(*np.diff(points, axis=0).T) for points in walls])
    if not lengths.any():
        return "mm"
    # The longer half, since a wall that is drawn as a rectangle has two short sides.
    wall, plan = float(np.quantile(lengths[lengths > 0], 0.75)), float(np.ptp(np.vstack(walls), axis=0).max())
    door = float(np.median([np.hypot(*np.ptp(points, axis=0)) for points in doors] or [math.inf]))
    likely = [
        unit
        for unit, mm in MM_PER_UNIT.items()
        if USUAL_WALL[0] <= wall * mm <= USUAL_WALL[1]
        and USUAL_PLAN[0] <= plan * mm <= USUAL_PLAN[1]
        and door * mm >= NARROWEST_DOOR
    ]
    header = drawing.unit or "mm"
    unit = "mm" if was_written_here else header
    # Inches are what a CAD program starts with, and the sizes in the layers' names are metric.
    if unit in likely and unit not in ("in", "ft") and (header == unit or header not in likely):
        return unit
    choices = ", or ".join(
        f"--units {own} if its plan is {plan * MM_PER_UNIT[own] / 1e3:.3g} m long"
        for own in dict.fromkeys([*likely, unit])
    )
    raise InputError(f"its unit is in doubt. Give {choices}")


def _with_blanks(data: Table) -> Table:
    """With none of the building's values, all are blank. Otherwise only those with no default are."""
    blank = blank_building()
    if not data.keys() & blank.keys():
        return blank | data
    for key, table in blank.items():
        if isinstance(table, dict) and isinstance(data.setdefault(key, {}), dict):
            data[key] = table | data[key]
    return data if data.keys() & {"slab_thickness", "slab_weight"} else data | {"slab_thickness": BLANK}


def _heights(given: object, storeys: int) -> list[float | str]:
    listed = list(given) if isinstance(given, list | tuple) else [] if given is None else [given]
    if max(storeys, len(listed)) > MAX_STOREYS:
        raise InputError(
            f"has more than the limit of {MAX_STOREYS} storeys. Check the numbers in its layers' names"
        )
    heights = [h if h == BLANK else number("storey_heights", h, LENGTH, 400, 12_000) for h in listed]
    return heights + [BLANK] * (storeys - len(heights))


def _floors(
    given: object, rings: dict[tuple[int, str], list[list[list[float]]]], storeys: range
) -> list[Table]:
    numbers = [str(storey) for storey in storeys]
    if not isinstance(given, dict) or not all(
        key in numbers and isinstance(own, dict) and not own.keys() & {"storeys", "outline", "holes"}
        for key, own in given.items()
    ):
        raise InputError(
            f"{DATA}: write a floor's value as floors.1.live = 2, for a storey from 1 to {storeys[-1]}"
        )
    floors = []
    for storey in storeys:
        floor, (*outlines,), holes = (
            dict(given.get(str(storey), {})),
            rings[storey, "SLAB"],
            rings[storey, "HOLE"],
        )
        if len(outlines) > 1:
            raise InputError(
                f"CM-{storey}-SLAB: has {len(outlines)} outlines. Draw one, with its holes on "
                f"CM-{storey}-HOLE"
            )
        floors.append(
            floor | ({"outline": outlines[0]} if outlines else {}) | ({"holes": holes} if holes else {})
        )
    return floors


def _tables(parts: list[_Part]) -> list[Table]:
    """A part with no text gets a name, which it shares with its like in other storeys."""
    word, taken = parts[0].layer.part, {part.table.get("name") for part in parts}
    free = (name for k in count(1) if (name := f"{word[0]}{k}") not in taken)
    names: dict[Segment, str] = defaultdict(lambda: next(free))
    if word != "WEIGHT":
        for part in parts:
            part.table = {"name": part.table.get("name") or names[part.line]} | part.table
    # A parapet may have the name of the wall under it, and weights need no names of their own.
    tables = stacked(((part.layer.storey, part.table) for part in parts), _name_space)
    if len(tables) > MAX_WALLS:
        raise InputError(
            f"has more than the limit of {MAX_WALLS} {_LIST_OF[word]}. Import one block at a time"
        )
    return tables


def _name_space(table: Table) -> object:
    return id(table) if "weight" in table else table.get("kind") in FREE_TOPPED


class _Reader:
    def __init__(self, findings: ImportNotes) -> None:
        self.unread = findings.not_understood
        self.parts: list[_Part] = []
        self.rings: dict[tuple[int, str], list[list[list[float]]]] = defaultdict(list)

    def read(self, strokes: list[tuple[Layer, Stroke]], texts: list[tuple[Layer, DrawingText]]) -> None:
        strokes = [
            (layer, _on_its_centre(stroke) if layer.part in ("WALL", "BEAM", "DOOR", "WINDOW") else stroke)
            for layer, stroke in strokes
        ]
        for layer, stroke in strokes:
            if layer.part in ("WALL", "BEAM"):
                self.parts += [self._line_part(layer, stroke, line) for line in self._lines(stroke)]
            elif layer.part == "COLUMN":
                self._add_column(layer, stroke)
            elif layer.part == "WEIGHT":
                self._add_point(layer, stroke, {"weight": BLANK})
            elif layer.part in ("SLAB", "HOLE") and self._is_ring(stroke):
                self.rings[layer.storey, layer.part].append(stroke.points[:-1].tolist())
        groups: dict[tuple[object, str], _Group] = defaultdict(_Group)
        for part in self.parts:
            groups[part.layer.level, part.layer.part].parts.append(part)
        for layer, text in texts:
            groups[layer.level, layer.part].texts.append(text)
        for group in groups.values():
            for text in group.apply_texts():
                self.unread.add(doubts.LOOSE_LABEL(), f"{text.text[:40]!r} on {text.layer}")
        for layer, stroke in strokes:
            walls = groups[layer.level, "WALL"]
            if layer.part in ("DOOR", "WINDOW"):
                for line in self._lines(stroke):
                    self._add_opening(layer, stroke, line, walls)
            elif layer.part == "TIE":
                self._add_tie(stroke, walls)
        for part in self.parts:
            if part.layer.part == "WALL" and "name" not in part.table:  # one that was drawn in CAD
                self._note_other_face(part, groups[part.layer.level, "WALL"])

    def _note_other_face(self, wall: _Part, walls: "_Group") -> None:
        for other in walls.near(wall.line):
            span = wall.line.shared(other.line, _reach(wall) + _reach(other))
            if other is not wall and span and span[1] - span[0] > wall.line.length / 2:
                x, y = wall.line.at(wall.line.length / 2)
                self.unread.add(doubts.SIDE_BY_SIDE(), f"{wall.layer.name} at ({x:.0f}, {y:.0f})")

    def _lines(self, stroke: Stroke) -> list[Segment]:
        lines = [
            Segment(*ends) for ends in pairwise(map(tuple, stroke.points.tolist())) if ends[0] != ends[1]
        ]
        if stroke.is_curved or not lines:
            self.unread.add(doubts.SHAPE(shapes="straight lines"), _place(stroke))
            return []
        return lines

    def _is_ring(self, stroke: Stroke) -> bool:
        if not stroke.is_closed:
            self.unread.add(doubts.SHAPE(shapes="closed polylines"), _place(stroke))
        return stroke.is_closed

    def _line_part(self, layer: Layer, stroke: Stroke, line: Segment) -> _Part:
        table: Table = {"start": list(line.start), "end": list(line.end)} | layer.sizes
        if layer.part == "WALL" and stroke.width:
            if table["thickness"] == BLANK:
                table["thickness"] = round(stroke.width, DIGITS)
            elif abs(table["thickness"] - stroke.width) > 1:
                self.unread.add(doubts.WIDTH(), _place(stroke))
                table["thickness"] = BLANK
        return _Part(layer, line, table)

    def _add_point(self, layer: Layer, stroke: Stroke, table: Table) -> None:
        if len(stroke.points) > 1 and not stroke.is_closed:
            self.unread.add(doubts.SHAPE(shapes="points, circles and closed polylines"), _place(stroke))
            return
        at = stroke.centre
        self.parts.append(_Part(layer, Segment(at, at), {"at": rounded(at, DIGITS)} | table))

    def _add_column(self, layer: Layer, stroke: Stroke) -> None:
        """A rectangle gives its sides, of which the width is the one nearer to x."""
        table: Table = {"width": BLANK, "depth": BLANK, "bars": BLANK}
        if sides := sorted(_sides_of(stroke), key=lambda side: abs(side.axis[1])):
            table["width"], table["depth"] = (round(side.length, DIGITS) for side in sides)
        self._add_point(layer, stroke, table)

    def _add_opening(self, layer: Layer, stroke: Stroke, line: Segment, walls: "_Group") -> None:
        """One that runs on from a wall into the next is shared between them."""
        on = [(wall, span) for wall in walls.near(line) if (span := wall.line.shared(line, _reach(wall)))]
        nearest = min((abs(wall.line.locate(line.at(line.length / 2))[1]) for wall, _ in on), default=0.0)
        on = [own for own in on if abs(own[0].line.locate(line.at(line.length / 2))[1]) <= nearest + ON_WALL]
        whole = [(wall, span) for wall, span in on if span[1] - span[0] > line.length - 2][:1]
        shares = whole or [(wall, span) for wall, span in on if span[1] - span[0] >= ON_WALL]
        if not shares:
            self.unread.add(doubts.LOOSE(part="opening"), _place(stroke))
        elif (lost := line.length - sum(high - low for _, (low, high) in shares)) > 2 * ON_WALL:
            self.unread.add(doubts.OVERRUN(length=lost), _place(stroke))
        for wall, (low, high) in shares:
            sizes = {"offset": round(low, DIGITS), "width": round(high - low, DIGITS)}
            wall.table.setdefault("openings", []).append(sizes | layer.sizes)

    def _add_tie(self, stroke: Stroke, walls: "_Group") -> None:
        """Where walls meet, it goes to the one along which its first side was drawn."""
        at, side = (
            stroke.centre,
            Segment(*map(tuple, stroke.points[[0, min(1, len(stroke.points) - 1)]].tolist())),
        )
        near = [wall for wall in walls.near(Segment(at, at)) if wall.line.distance(at) <= _reach(wall)]

        def misfit(wall: _Part) -> tuple[bool, float, float, bool]:
            off, turn = round(wall.line.distance(at)), round(abs(wall.line.sine(side)), 2)
            return (
                wall.table["kind"] in ("unconfined", "partition") and off + turn > 0,
                off,
                turn,
                wall.line.locate(at)[0] < AT_END,
            )

        if not near:
            self.unread.add(doubts.LOOSE(part="tie-column"), _place(stroke))
            return
        wall = min(near, key=misfit)
        station = round(min(wall.line.locate(at)[0], wall.line.length), DIGITS)
        if station >= AT_END and station not in wall.table.get("tie_columns", ()):
            wall.table.setdefault("tie_columns", []).append(station)


class _Group:
    """The parts of one kind on one level, and the texts on their layers."""

    def __init__(self) -> None:
        self.parts: list[_Part] = []
        self.texts: list[DrawingText] = []
        self._index: SegmentIndex | None = None

    def near(self, line: Segment) -> list[_Part]:
        self._index = self._index or SegmentIndex([part.line for part in self.parts])
        found = self._index.near(line, LABEL_REACH)
        if len(found) > 200:
            x, y = line.start
            raise InputError(
                f"more than the limit of 200 objects lie near ({x:.0f}, {y:.0f}) mm. Check the unit"
            )
        return [self.parts[index] for index in found]

    def apply_texts(self) -> Iterator[DrawingText]:
        """Give each part the values of one text, the nearest pairs first. Yields the texts that are left."""
        pairs = [
            (k, part) for k, text in enumerate(self.texts) for part in self.near(Segment(text.at, text.at))
        ]
        used: set[int | _Part] = set()
        for k, part in sorted(pairs, key=lambda pair: _apart(self.texts[pair[0]], pair[1].line)):
            if not used & {k, part}:
                used |= {k, part}
                try:
                    part.table |= read_values(
                        [self.texts[k].text], sorted(_LABEL_KEYS[part.layer.part] - {"storeys"})
                    )
                except InputError as error:
                    raise InputError(f"{self.texts[k].layer}: {error}") from None
        yield from (text for k, text in enumerate(self.texts) if k not in used)


def _sides_of(stroke: Stroke) -> list[Segment]:
    """The first two sides of a rectangle, or none of any other shape."""
    if len(stroke.points) != 5 or not stroke.is_closed:
        return []
    a, b, c, d, _ = map(tuple, stroke.points.tolist())
    is_square = abs(math.dist(a, c) - math.dist(b, d)) + abs(math.dist(a, b) - math.dist(c, d)) < 2
    return [Segment(a, b), Segment(b, c)] if is_square else []


def _on_its_centre(stroke: Stroke) -> Stroke:
    """A narrow rectangle as its centre line, with its width. Any other shape is left as it is."""
    sides = sorted(_sides_of(stroke), key=lambda side: side.length)
    if not sides or sides[0].length > WIDEST_STRIP:
        return stroke
    half = np.subtract(sides[1].end, sides[1].start) / 2
    return replace(stroke, points=np.array([-half, half]) + stroke.centre, width=sides[0].length)


def _apart(text: DrawingText, line: Segment) -> float:
    """How ill a text suits a line. It is written at the line's middle, and runs along it."""
    angle = math.radians(text.angle)
    turn = abs(line.sine(Segment((0.0, 0.0), (math.cos(angle), math.sin(angle)))))
    return round(line.distance(text.at) + 0.1 * math.dist(text.at, line.at(line.length / 2)) + 300 * turn, 3)


def _reach(wall: _Part) -> float:
    thickness = wall.table["thickness"]
    return float((0.0 if thickness == BLANK else thickness / 2) + ON_WALL)


def _place(stroke: Stroke) -> str:
    at: Point = stroke.centre
    return f"{stroke.layer} at ({at[0]:.0f}, {at[1]:.0f})"
