"""One storey's panels as walls. Masonry is confined only between the model's own tie-columns."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise

import shapely

from ..draft import BLANK, Table, centre_line
from ..geometry import Interval, Segment, remainder, rounded, straight_runs
from . import doubts
from .elevation import Strip, WallFace, openings_of
from .frames import SHORTEST, ColumnStack, Framing, beam_sides, column_section, least
from .loads import PlacedLoad
from .model import PLUMB, Area, EtabsModel, FrameElement
from .properties import LEAST_WEIGHT, Material

ON_LINE = 60.0  # mm: a column this near a wall's centre line is in the wall
LEAST_OPENING = 50.0  # mm
CLEAR_TOP = 600.0  # mm: a wall that stops this far under the floor's level is held by no beam or slab
TRIANGLE = 0.55  # a face that fills less of its rectangle, and peaks near its middle, is a gable


@dataclass
class StoreyWalls:
    """Walls with all of their own tables, the columns that tie each, and the weight that is in no wall."""

    walls: list[Table] = field(default_factory=list)
    ties: list[tuple[ColumnStack, Table]] = field(default_factory=list)
    loads: list[PlacedLoad] = field(default_factory=list)


@dataclass(frozen=True)
class _Piece:
    """A stretch of a line that is one wall. `tables` holds its kind, thickness and material."""

    strips: tuple[Strip, ...]
    tables: Table
    is_low: bool = False

    @property
    def span(self) -> Interval:
        return self.strips[0].low, self.strips[-1].high


class WallFinder:
    """Finds the walls of one storey, or those that stand on the roof if `is_on_top`."""

    def __init__(self, model: EtabsModel, storey: int, framing: Framing, is_on_top: bool = False) -> None:
        self.model, self.storey, self.framing, self.assumed = model, storey, framing, model.findings.assumed
        self.floor, self.top = model.levels[storey - 1 : storey + 1]
        self.found, self.is_on_top = StoreyWalls(), is_on_top
        if is_on_top:  # a storey in which every wall is low
            highest = max([self.top, *(area.heights[1] for area in model.areas.values())])
            self.floor, self.top = self.top, highest + CLEAR_TOP + PLUMB
            self.framing = Framing(posts=framing.posts)

    def find(self) -> StoreyWalls:
        by_kind: dict[str, list[Area]] = defaultdict(list)
        for area in self.model.areas.values():
            low, high = area.heights
            if area.is_upright and area.trace.length > 1 and min(high, self.top) - max(low, self.floor) > 1:
                by_kind[self._kind(area)].append(area)
        # Concrete comes first, since its walls hold the masonry that meets them.
        for kind in ("concrete", "masonry", "partition", BLANK):
            panels = by_kind[kind]
            # Masonry runs on under its tie-beam, across a door of the storey's whole height.
            beams = self.framing.beams if kind == "masonry" and panels else []
            traces = [member.trace for member in panels] + [beam.trace for beam in beams]
            for line, members in straight_runs(traces, PLUMB):
                if own := [panels[index] for index in members if index < len(panels)]:
                    holes = [hole for hole in by_kind["opening"] if line.shared(hole.trace, ON_LINE)]
                    self._add_line(WallFace(line, self.floor, self.top, own, holes), kind)
        return self.found

    def _material(self, panel: Area) -> Material | None:
        return self.model.properties.of_wall(panel.section)

    def _kind(self, panel: Area) -> str:
        if panel.is_opening or panel.section.name in ("", "NONE"):
            return "opening" if panel.is_opening else "cladding"
        material = self._material(panel)
        if panel.is_idle and not self.is_on_top:
            return "partition"
        return material.kind if material and material.kind != "other" else BLANK

    def _add_line(self, elevation: WallFace, kind: str) -> None:
        ties = self._ties_on(elevation.line) if kind == "masonry" else {}
        cuts = [0.0]
        for at in sorted(ties if kind == "masonry" else elevation.changes_of_section()):
            if cuts[-1] + ON_LINE < at < elevation.line.length - ON_LINE:
                cuts.append(at)
        pieces: list[_Piece] = []
        for low, high in pairwise([*cuts, elevation.line.length]):
            strips = elevation.strips(low, high)
            is_tied = all(any(abs(at - end) <= ON_LINE for at in ties) for end in (low, high))
            if is_tied and any(strip.reaches_top for strip in strips):
                pieces.append(self._piece(elevation, strips, "confined"))
            else:
                pieces += self._untied(elevation, strips, "unconfined" if kind == "masonry" else kind)
        counted = []
        for piece in _joined(pieces):
            low, high = piece.span
            is_hanging = piece.tables["kind"] != "confined" and all(strip.voids for strip in piece.strips)
            if self.is_on_top and not self._is_parapet(elevation, piece):
                continue
            if high - low >= SHORTEST and (piece.is_low or not is_hanging):
                counted.append((piece, self._add_wall(elevation, piece, ties)))
        self._keep_other_weight(elevation, counted)

    def _is_parapet(self, elevation: WallFace, piece: _Piece) -> bool:
        """Whether it is masonry that no higher or sloping slab holds."""
        middle = shapely.Point(elevation.line.at(sum(piece.span) / 2))
        slabs = (
            shapely.MultiPoint([corner[:2] for corner in area.corners]).convex_hull
            for area in self.model.areas.values()
            if not area.is_upright and area.heights[1] > self.floor + PLUMB and not area.is_idle
        )
        is_free = not any(slab.distance(middle) <= ON_LINE for slab in slabs)
        return piece.tables["kind"] == "unconfined" and is_free

    def _ties_on(self, line: Segment) -> dict[float, ColumnStack | None]:
        """The columns in a line, by station. None stands for a concrete wall."""
        ties: dict[float, ColumnStack | None] = {}
        for wall in (centre_line(wall) for wall in self.found.walls if wall["kind"] == "concrete"):
            points = [wall.start, wall.end, *([wall.at(met[1])] if (met := line.crossing(wall)) else [])]
            for point in points:
                if max(line.distance(point), wall.distance(point)) <= ON_LINE:
                    ties[line.locate(point)[0]] = None
        for column in self.framing.columns:
            if line.distance(column.at) <= ON_LINE:
                at = line.locate(column.at)[0]
                ties = {other: tie for other, tie in ties.items() if tie or abs(other - at) > ON_LINE}
                ties[at] = column
        return ties

    def _untied(self, elevation: WallFace, strips: list[Strip], kind: str) -> Iterator[_Piece]:
        def state(strip: Strip) -> str:
            return "full" if strip.reaches_top else "low" if strip.voids[0][0] > 0 else "none"

        for name, alike in groupby(strips, state):
            if name == "full":
                yield self._piece(elevation, list(alike), kind)
            elif name == "low":
                own = list(alike)
                highest = elevation.face(own[0].low, own[-1].high).bounds[3]
                is_free = kind == "unconfined" and highest <= elevation.height - CLEAR_TOP
                yield replace(self._piece(elevation, own, kind if is_free else "partition"), is_low=True)

    def _piece(self, elevation: WallFace, strips: Sequence[Strip], kind: str) -> _Piece:
        """With the least thickness and strength of its panels."""
        panels = elevation.panels_in(strips[0].low, strips[-1].high)
        materials = [self._material(panel) for panel in panels]
        thickness = least([panel.section.thickness for panel in panels])
        if len({(panel.section.thickness, own) for panel, own in zip(panels, materials, strict=True)}) > 1:
            self.assumed.add(doubts.WEAKEST(parts="panels"), panels[0].name)
        weight = least([material.unit_weight if material else None for material in materials])
        own = {"unit_weight": BLANK if weight == BLANK or weight < LEAST_WEIGHT else weight}
        tables: Table = {"kind": kind, "thickness": thickness}
        strength = least([material.strength if material else None for material in materials])
        if kind == "concrete":
            tables |= {"concrete": {"fc": strength} | own, "mesh": BLANK, "tie_column": {"bars": BLANK}}
        elif kind == "partition":
            tables["masonry"] = own
        else:
            modulus = least([material.modulus if material else None for material in materials])
            tables["masonry"] = {"fm": strength} | ({} if modulus == BLANK else {"Em": modulus}) | own
        return _Piece(tuple(strips), tables)

    def _add_wall(self, elevation: WallFace, piece: _Piece, ties: dict[float, ColumnStack | None]) -> Table:
        low, high = piece.span
        line, panels = elevation.line.part(low, high), elevation.panels_in(low, high)
        piers = Counter(panel.pier for panel in panels if panel.pier)
        name = piers.most_common(1)[0][0] if piers else panels[0].name
        wall = {
            "name": name[:100] or "W",
            "start": rounded(line.start),
            "end": rounded(line.end),
            **piece.tables,
        }
        if piece.is_low and wall["kind"] == "unconfined":
            wall |= self._free_standing(elevation.face(low, high), line, name)
        elif piece.is_low:
            wall["height"] = max(float(round(elevation.face(low, high).area / line.length)), 100.0)
            self.assumed.add(doubts.LOW(), name)
        else:
            wall["openings"] = [
                _opening(span, heights, piece.span) for span, heights in openings_of(piece.strips)
            ]
            if wall["kind"] == "partition":
                self.assumed.add(doubts.IDLE(), name)
        if wall["kind"] == "confined":
            own = {at - low: tie for at, tie in sorted(ties.items()) if low - ON_LINE <= at <= high + ON_LINE}
            wall["tie_columns"] = [round(at, 1) for at in own if ON_LINE < at < line.length - ON_LINE]
            self._add_ties(wall, line, list(own.values()))
        self.found.walls.append(wall)
        return wall

    def _free_standing(self, face: shapely.Geometry, line: Segment, name: str) -> Table:
        """What a low wall, a parapet or a gable has of its own. Posts may or may not confine it."""
        low, _, high, height = face.bounds
        table: Table = {"height": max(float(round(height)), 100.0)}
        has_posts = any(
            line.distance(post.trace.end) <= ON_LINE and post.heights[1] > self.floor + PLUMB
            for post in self.framing.posts
        )
        if has_posts:
            self.assumed.add(doubts.POSTS(), name)
        if not self.is_on_top:
            self.assumed.add(doubts.FREE_STANDING(), name)
            return table | ({"kind": BLANK} if has_posts else {})
        is_centred = abs(face.centroid.x - (low + high) / 2) < 0.05 * line.length
        table["kind"] = "gable" if is_centred and face.area < TRIANGLE * line.length * height else "parapet"
        self.assumed.add(doubts.ON_ROOF(kind=table["kind"]), name)
        return table | ({"confined": BLANK} if has_posts else {})

    def _add_ties(self, wall: Table, line: Segment, ties: list[ColumnStack | None]) -> None:
        columns = [column for column in ties if column]
        if len(columns) < len(ties):
            self.assumed.add(doubts.TIED_BY_WALL(), wall["name"])
        frames = [frame for column in columns for frame in column.pieces]
        if len({frame.section.name for frame in frames}) > 1:
            self.assumed.add(doubts.WEAKEST(parts="tie-columns"), wall["name"])
        degrees = math.degrees(math.atan2(line.axis[1], line.axis[0]))
        wall["tie_column"] = column_section(frames, degrees, self.model.findings)
        wall["tie_beam"] = self._tie_beam(line, wall["name"])
        for table, across in (("tie_column", "depth"), ("tie_beam", "width")):
            if wall[table].get(across) == wall["thickness"]:
                del wall[table][across]
        wall["concrete"] = {"fc": concrete_strength(frames)}
        wall["steel"] = {"fy": least([frame.section.bars.fy for frame in frames])}
        self.found.ties += [(column, wall) for column in columns]

    def _tie_beam(self, line: Segment, name: str) -> Table:
        """The least section of the beams over a wall, if they cover it."""
        shared = [(beam, line.shared(beam.trace, 2 * PLUMB)) for beam in self.framing.beams]
        over = [(beam_sides(beam), span) for beam, span in shared if span and span[1] - span[0] > PLUMB]
        if remainder((0.0, line.length), (span for _, span in over), ON_LINE):
            return {"depth": BLANK}
        if len({sides for sides, _ in over}) > 1:
            self.assumed.add(doubts.WEAKEST(parts="tie-beams"), name)
        return {
            key: least([sides and sides[k] for sides, _ in over]) for k, key in enumerate(("depth", "width"))
        }

    def _keep_other_weight(self, elevation: WallFace, counted: list[tuple[_Piece, Table]]) -> None:
        """What a panel weighs beyond its part of the walls becomes a load, so that no mass is lost."""
        for panel, face in elevation.faces:
            weight, outside = (panel.weight or 0.0) * face.area, face.area
            for piece, wall in counted:
                inside = face.intersection(elevation.box(*piece.span))
                outside -= inside.area
                if not piece.is_low:
                    voids = [shapely.box(s[0], z[0], s[1], z[1]) for s, z in openings_of(piece.strips)]
                    inside = inside.difference(shapely.union_all(voids))
                unit_weight = wall["concrete" if wall["kind"] == "concrete" else "masonry"]["unit_weight"]
                is_known = BLANK not in (unit_weight, wall["thickness"])
                weight -= inside.area * (
                    unit_weight * wall["thickness"] / 1e3 if is_known else panel.weight or 0.0
                )
            if outside > 0.02 * face.area > 0:
                self.assumed.add(doubts.ONLY_WEIGHT(), panel.name)
            if weight > 0.02 * (panel.weight or 0.0) * face.area:
                self.found.loads.append(PlacedLoad(self.storey, panel.trace, weight / 1e6))


def concrete_strength(frames: Sequence[FrameElement]) -> float | str:
    materials = [frame.section.material for frame in frames]
    strength: float | str = least([material.strength if material else None for material in materials])
    return strength


def _joined(pieces: list[_Piece]) -> list[_Piece]:
    """Neighbours that are alike are one wall."""
    joined: list[_Piece] = []
    for piece in pieces:
        last = joined[-1] if joined else None
        if (
            last
            and last.span[1] == piece.span[0]
            and (last.tables, last.is_low) == (piece.tables, piece.is_low)
        ):
            joined[-1] = replace(last, strips=last.strips + piece.strips)
        else:
            joined.append(piece)
    return joined


def _opening(span: Interval, heights: Interval, wall: Interval) -> Table:
    """One that is smaller than a building's file allows, or very near an edge, is made larger."""
    offset = min(span[0], wall[1] - LEAST_OPENING) - wall[0]
    offset, sill = (at if at >= PLUMB else 0.0 for at in (offset, heights[0]))
    width, height = max(span[1] - wall[0] - offset, LEAST_OPENING), max(heights[1] - sill, LEAST_OPENING)
    sizes = {"offset": round(offset, 1), "width": round(width, 1), "height": height}
    return sizes | ({"sill": sill} if sill else {})
