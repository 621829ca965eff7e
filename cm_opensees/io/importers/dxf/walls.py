"""Pieces of wall joined into walls, across their junctions, doors and windows. Lengths are in mm."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely

from ....structure.framing import MIN_LINE_LENGTH
from ..geometry import PARALLEL, Interval, Segment, SegmentIndex, reading_order, remainder, total, united
from .faces import THICKEST, WallPiece, covered
from .symbols import Symbol, Symbols

SLACK = 30.0  # by which lines miss one another in a drawing
NARROWEST = 100.0  # of a gap that is an opening
WIDEST = 7000.0  # of a door or a window
WIDEST_BARE = 2000.0  # of a gap that shows neither
STRAY = 1200.0  # walls that fit in a circle of this diameter, and meet no others, are a post or furniture


@dataclass(eq=False)
class DraftedWall:
    """A wall between the stations `low` and `high` of its `axis`."""

    axis: Segment
    thickness: float
    low: float
    high: float
    openings: list[tuple[Interval, Symbol]] = field(default_factory=list)

    @property
    def line(self) -> Segment:
        return self.axis.part(self.low, self.high)

    @property
    def body(self) -> shapely.Geometry:
        return WallPiece(self.line, self.thickness).body

    @property
    def solid_length(self) -> float:
        return self.high - self.low - total(span for span, _ in self.openings)

    def extend(self, to: float) -> None:
        self.low, self.high = min(self.low, to), max(self.high, to)


def walls_of(pieces: Sequence[WallPiece], symbols: Symbols) -> tuple[list[DraftedWall], list[DraftedWall]]:
    """The walls, and the strays that were left out."""
    joiner = _Joiner(pieces, symbols)
    walls = joiner.in_lines()
    for with_gaps in (False, True):
        joiner.meet(walls, with_gaps)
    walls = sorted(_standing_clear(walls), key=lambda wall: reading_order(wall.line))
    groups = shapely.get_parts(shapely.union_all([wall.body.buffer(SLACK, quad_segs=1) for wall in walls]))
    small = shapely.STRtree([group for group in groups if shapely.minimum_bounding_radius(group) < STRAY / 2])
    strays = [wall for wall in walls if len(small.query(wall.line.shape, "intersects"))]
    return [wall for wall in walls if wall not in strays], strays


def _standing_clear(walls: list[DraftedWall]) -> list[DraftedWall]:
    """Less those that lie mostly within longer ones, such as the nibs at a jamb."""
    walls = sorted(walls, key=lambda wall: wall.low - wall.high)
    tree, kept = shapely.STRtree([wall.body for wall in walls]), dict[int, DraftedWall]()
    for k, wall in enumerate(walls):
        near = [kept[other] for other in tree.query(wall.body).tolist() if other in kept]
        clear = wall.line.shape.difference(shapely.union_all([other.body for other in near])).length
        if (
            clear > MIN_LINE_LENGTH + 1
            and wall.solid_length > SLACK
            and not any(_overlap(wall, other) for other in near)
        ):
            kept[k] = wall
    return list(kept.values())


def _overlap(wall: DraftedWall, other: DraftedWall) -> bool:
    width = (wall.thickness + other.thickness) / 2
    span = wall.line.shared(other.line, width - SLACK)
    return span is not None and span[1] - span[0] > max(2 * width, wall.solid_length / 2)


class _Joiner:
    def __init__(self, pieces: Sequence[WallPiece], symbols: Symbols) -> None:
        self.pieces, self.symbols = sorted(pieces, key=lambda piece: -piece.line.length), symbols
        self.index = SegmentIndex([piece.line for piece in self.pieces])
        self.free = set(range(len(self.pieces)))

    def in_lines(self) -> list[DraftedWall]:
        """Each wall grows from its longest piece, and takes the next in line while the gap allows."""
        walls = []
        for seed, piece in enumerate(self.pieces):
            if seed in self.free and not piece.is_stub:
                wall = DraftedWall(piece.line.forwards(), piece.thickness, 0.0, piece.line.length)
                self._take(wall, seed)
                for forwards in (True, False):
                    while self._grow(wall, forwards):
                        pass
                walls.append(wall)
        return walls

    def _take(self, wall: DraftedWall, k: int) -> None:
        self.free.discard(k)
        low, high = wall.axis.span(self.pieces[k].line)
        openings = self.symbols.openings_in(WallPiece(wall.axis.part(low, high), wall.thickness))
        wall.openings += [((low + a, low + b), symbol) for (a, b), symbol in openings]
        wall.extend(low)
        wall.extend(high)

    def _grow(self, wall: DraftedWall, forwards: bool) -> bool:
        end, sign = (wall.high, 1) if forwards else (wall.low, -1)
        ray = wall.axis.part(end, end + sign * WIDEST)
        ahead = []
        for k in self.index.near(ray, wall.thickness / 2).tolist():
            piece = self.pieces[k]
            near, far = ray.span(piece.line)
            if abs(ray.sine(piece.line)) <= PARALLEL and far > SLACK and near > -SLACK:
                ahead.append((near, k))
        if not ahead:
            return False
        distance, k = min(ahead)
        piece = self.pieces[k]
        off = max(abs(wall.axis.locate(point)[1]) for point in (piece.line.start, piece.line.end))
        # A short thicker piece is a pier or a column in this wall, if the wall lies within it.
        is_pier = (
            piece.line.length <= 2.5 * piece.thickness and off <= (piece.thickness - wall.thickness) / 2 + 5
        )
        is_alike = off <= SLACK and abs(piece.thickness - wall.thickness) <= SLACK
        if (
            k not in self.free
            or not (is_alike or is_pier)
            or not self._bridge(wall, end, end + sign * distance)
        ):
            return False
        self._take(wall, k)
        return True

    def _bridge(self, wall: DraftedWall, first: float, last: float, needs_symbol: bool = False) -> bool:
        """Take a gap into the wall, if all of it is a junction, a door or a window."""
        low, high = sorted((first, last))
        gap, solid = wall.axis.part(low, high), list[Interval]()
        for k in self.index.near(gap, THICKEST).tolist() if high - low > NARROWEST else ():
            piece = self.pieces[k]
            if abs(gap.sine(piece.line)) > 0.2 and not piece.is_stub:
                reach = wall.thickness / 2 + SLACK
                longer = WallPiece(piece.line.part(-reach, piece.line.length + reach), piece.thickness)
                solid += filter(None, [covered(gap, longer.body)])
        spans = [(low + a, low + b) for a, b in remainder((0.0, high - low), solid, NARROWEST)]
        gaps = {span: WallPiece(wall.axis.part(*span), wall.thickness) for span in spans}
        openings = [
            (span, self.symbols.in_gap(own))
            for span, own in gaps.items()
            if own.line.length > THICKEST or not self.symbols.is_solid(own)
        ]
        bare = [span for span, symbol in openings if symbol == "gap"]
        if total(bare) > (0 if needs_symbol else WIDEST_BARE):
            return False
        wall.openings += openings
        return True

    def meet(self, walls: list[DraftedWall], with_gaps: bool) -> None:
        """Take each end to the centre line of the wall that it meets, if need be across an opening."""
        before = [WallPiece(wall.line, wall.thickness) for wall in walls]
        index = SegmentIndex([piece.line for piece in before])
        for k, wall in enumerate(walls):
            for end, sign in ((wall.low, -1), (wall.high, 1)):
                ray = wall.axis.part(end, end + sign * (WIDEST if with_gaps else THICKEST))
                others = [other for other in index.near(ray, THICKEST).tolist() if other != k]
                now = [
                    WallPiece(walls[o].line, walls[o].thickness) if with_gaps else before[o] for o in others
                ]
                if not (hits := [hit for other in now if (hit := _hit(ray, wall.thickness, other))]):
                    continue
                face, centre = min(hits)
                if face <= SLACK or (
                    with_gaps and self._bridge(wall, end, end + sign * face, needs_symbol=True)
                ):
                    wall.extend(end + sign * max(centre, 0.0))
            wall.openings = _merged(wall.openings)


def _hit(ray: Segment, thickness: float, other: WallPiece) -> tuple[float, float] | None:
    """How far a wall's end is from another's face, and from where the two should join."""
    if met := ray.crossing(other.line):
        sine = abs(ray.sine(other.line))
        half, reach = other.thickness / 2 / sine, thickness / 2 / sine + SLACK
        if met[0] >= -half - SLACK and -reach <= met[1] <= other.line.length + reach:
            return met[0] - half, met[0]
        return None
    near, far = ray.span(other.line)
    off = abs(other.line.locate(ray.at(near))[1])
    return (near, near) if far > SLACK and off < (thickness + other.thickness) / 2 else None


def _merged(openings: list[tuple[Interval, Symbol]]) -> list[tuple[Interval, Symbol]]:
    """Those that touch are one, which is a window only if all of them are."""
    merged: list[tuple[Interval, Symbol]] = []
    for low, high in united((span for span, _ in openings), SLACK):
        own = {symbol for span, symbol in openings if low <= span[0] <= high}
        merged.append(((low, high), own.pop() if len(own) == 1 else "door"))
    return merged
