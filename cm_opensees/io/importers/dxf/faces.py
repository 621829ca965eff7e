"""Stretches of solid wall, from the pairs of parallel lines that are their faces. Lengths are in mm."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ....structure import InputError
from ..geometry import PARALLEL, Interval, Segment, SegmentIndex, remainder, straight_runs

THINNEST, THICKEST = 70.0, 1000.0
ALWAYS_A_WALL = 450.0  # a thicker pair is a wall only in a plan of thick walls, and otherwise a cupboard
SAME_LINE = 3.0
SHORTEST_FACE = 40.0
CAVITY = 60.0  # pairs that are nearer side by side are one wall, with its plaster or its lining
WIDEST_TREAD = 330.0
MAX_LINES = 20_000
MAX_NEIGHBOURS = 400_000


@dataclass(frozen=True)
class WallPiece:
    """A stretch of wall on its centre line."""

    line: Segment
    thickness: float

    @property
    def is_stub(self) -> bool:
        """Whether it is too short to be told from the two jambs of a gap."""
        return self.line.length < self.thickness

    @property
    def body(self) -> shapely.Geometry:
        return shapely.Polygon(self.line.rectangle(self.thickness))


@dataclass(frozen=True)
class _Beside:
    """Another line, which runs beside a line over its `span`, at a distance to its `left`."""

    other: int
    span: Interval
    left: float

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]


def pieces_of(lines: Sequence[Segment]) -> list[WallPiece]:
    """No two overlap. Where pairs compete, the plan's commoner thickness wins, and then the longer pair."""
    if len(lines) > MAX_LINES:
        raise InputError(
            f"the layer has more than the limit of {MAX_LINES} lines. Choose one plan with --window"
        )
    faces = [run for run, _ in straight_runs(lines, SAME_LINE) if run.length >= SHORTEST_FACE]
    neighbours = _neighbours(faces)
    treads = {k for k, face in enumerate(faces) if _is_tread(face, neighbours[k])}
    # The first and the last treads have too few lines within reach to tell.
    treads |= {
        b.other
        for k in treads
        for b in neighbours[k]
        if abs(b.left) <= WIDEST_TREAD and _is_like(faces[k], faces[b.other], b)
    }
    pairs = [
        _pair(faces[k], faces[beside.other], beside)
        for k, own in enumerate(neighbours)
        for beside in own
        if k < beside.other and abs(beside.left) >= THINNEST and not treads & {k, beside.other}
    ]
    return _without_overlaps(_in_order_of_likelihood(pairs))


def _neighbours(faces: list[Segment]) -> list[list[_Beside]]:
    index, found, count = SegmentIndex(faces), [], 0
    for k, face in enumerate(faces):
        near = index.near(face, THICKEST)
        near = near[near != k]
        stations, lefts = index.located(face, near)
        along, across = stations[:, 1] - stations[:, 0], lefts[:, 1] - lefts[:, 0]
        low, high = stations.min(axis=1).clip(0), stations.max(axis=1).clip(max=face.length)
        own = np.flatnonzero((abs(across) <= PARALLEL * abs(along)) & (high - low >= SHORTEST_FACE))
        if (count := count + len(own)) > MAX_NEIGHBOURS:
            raise InputError("the layer's lines lie too densely to be walls. Check --layer and --units")
        middle = lefts[own, 0] + across[own] / along[own] * ((low + high)[own] / 2 - stations[own, 0])
        rows = zip(near[own].tolist(), low[own].tolist(), high[own].tolist(), middle.tolist(), strict=True)
        found.append([_Beside(other, (a, b), left) for other, a, b, left in rows if abs(left) > SAME_LINE])
    return found


def _is_tread(face: Segment, neighbours: list[_Beside]) -> bool:
    """Whether it is in a row of close lines that is wider than a wall: a stair or a louvre."""
    lefts = [beside.left for beside in neighbours if beside.length >= 0.6 * face.length]
    count, width = 1, 0.0
    for side in (1, -1):
        reached = 0.0
        for left in sorted(side * left for left in lefts):
            if CAVITY / 2 <= left - reached <= WIDEST_TREAD:
                count, reached = count + 1, left
        width += reached
    return count >= 5 and width > ALWAYS_A_WALL + CAVITY


def _is_like(face: Segment, other: Segment, beside: _Beside) -> bool:
    return beside.length >= 0.95 * max(face.length, other.length)


def _pair(face: Segment, other: Segment, beside: _Beside) -> WallPiece:
    ends = [face.at(at) for at in beside.span]
    across = [other.at(other.locate(end)[0]) for end in ends]
    start, end = (((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in zip(ends, across, strict=True))
    return WallPiece(Segment(start, end), abs(beside.left))


def _in_order_of_likelihood(pairs: list[WallPiece]) -> list[WallPiece]:
    """A thickness is as likely as its length. Thick pairs count for less, since passages make them too."""
    lengths: dict[int, float] = defaultdict(float)
    for pair in pairs:
        if pair.line.length >= 2 * pair.thickness:
            lengths[round(pair.thickness / 5)] += (
                pair.line.length * min(1.0, ALWAYS_A_WALL / pair.thickness) ** 3
            )

    def likelihood(thickness: float) -> float:
        return round(sum(lengths.get(round(thickness / 5) + step, 0.0) for step in (-1, 0, 1)))

    commonest = max((pair.thickness for pair in pairs), key=likelihood, default=0.0)
    walls = [pair for pair in pairs if pair.thickness <= min(max(ALWAYS_A_WALL, 2 * commonest), THICKEST)]
    return sorted(
        walls, key=lambda pair: (pair.is_stub, -likelihood(pair.thickness), -round(pair.line.length))
    )


def _without_overlaps(pairs: list[WallPiece]) -> list[WallPiece]:
    index = SegmentIndex([pair.line for pair in pairs])
    kept: dict[int, list[WallPiece]] = {}
    for k, pair in enumerate(pairs):
        near = index.near(pair.line, pair.thickness / 2 + THICKEST / 2 + CAVITY).tolist()
        taken = [span for other in near for piece in kept.get(other, ()) for span in _taken(pair, piece)]
        free = remainder((0.0, pair.line.length), taken, SHORTEST_FACE)
        kept[k] = [WallPiece(pair.line.part(*span), pair.thickness) for span in free]
    return [piece for own in kept.values() for piece in own]


def _taken(pair: WallPiece, piece: WallPiece) -> Iterator[Interval]:
    """The stretch of a pair that a piece leaves no room for."""
    if abs(pair.line.sine(piece.line)) <= 2 * PARALLEL:
        if span := pair.line.shared(piece.line, (pair.thickness + piece.thickness) / 2 + CAVITY):
            yield span
    elif span := covered(pair.line, piece.body):
        yield span


def covered(line: Segment, shape: shapely.Geometry) -> Interval | None:
    """The stations between which a line runs inside a convex shape."""
    stations = [
        line.locate(point)[0] for point in shapely.get_coordinates(line.shape.intersection(shape)).tolist()
    ]
    return (min(stations), max(stations)) if len(stations) > 1 else None
