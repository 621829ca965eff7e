"""What a plan shows in a stretch of wall: a door's swing, or the lines of a window. Lengths are in mm."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from ..geometry import Interval, Point, Segment, SegmentIndex, total, united
from .drawing import Stroke
from .faces import THINNEST, WallPiece

Symbol = Literal["door", "window", "gap"]
NARROWEST, WIDEST_INSIDE = 350.0, 5000.0  # of a window that is drawn between a wall's faces
NEAR_JAMB = 100.0  # a door's frame may lie this far from the edge of its opening
PLASTER = 24.0  # a line this near a face is its finish
_DOOR = re.compile("DOOR|PUERT|PORT[AE]|TUER|TÜR", re.IGNORECASE)
_WINDOW = re.compile("WIND|GLAZ|GLASS|VENTAN|VIDRI|JANELA|FEN[EÊS]|FINESTR|CANCEL", re.IGNORECASE)
_COLUMN = re.compile("COLUM|COLUN|CASTILL|PILAR|(?<![A-Z])COLS?(?![A-Z])", re.IGNORECASE)


def straight_lines(stroke: Stroke) -> Iterator[Segment]:
    if not stroke.is_curved:
        yield from (Segment(a, b) for a, b in pairwise(map(tuple, stroke.points.tolist())) if a != b)


@dataclass(frozen=True)
class _Swing:
    """An arc of about a quarter turn, as wide as a door. One of its `radii` is the door when it is shut."""

    radii: tuple[Segment, Segment]

    @classmethod
    def of(cls, arc: Stroke) -> "_Swing | None":
        first, middle, last = arc.points[[0, len(arc.points) // 2, -1]] - arc.points[0]
        turn = middle[0] * last[1] - middle[1] * last[0]
        if abs(turn) < 1:
            return None
        centre = np.linalg.solve([middle, last], [middle @ middle / 2, last @ last / 2])
        hinge: Point = tuple((arc.points[0] + centre).tolist())
        radii = (Segment(hinge, tuple(end)) for end in arc.points[[0, -1]].tolist())
        one, other = radii
        is_quarter = abs(one.sine(other)) > 0.9 and math.dist(first, middle) < math.dist(first, last)
        return cls((one, other)) if is_quarter and 500 <= one.length <= 1300 else None


class Symbols:
    """All that is drawn on one plan, on any layer."""

    def __init__(self, strokes: Sequence[Stroke], wall_layers: Sequence[str]) -> None:
        lines = [(s.layer, line) for s in strokes for line in straight_lines(s) if line.length >= THINNEST]
        self._lines = SegmentIndex([line for _, line in lines])
        self._is_door, self._is_window, self._is_column = (
            np.array([bool(word.search(layer)) for layer, _ in lines], dtype=bool)
            for word in (_DOOR, _WINDOW, _COLUMN)
        )
        self._is_wall = np.array([layer in wall_layers for layer, _ in lines], dtype=bool)
        chords = [Segment(*map(tuple, s.points[[0, -1]].tolist())) for s in strokes if s.is_curved]
        self._swings = SegmentIndex([chord for chord in chords if 400 <= chord.length <= 2200])
        swings = [swing for s in strokes if s.is_curved and (swing := _Swing.of(s))]
        self._leaves = [radii for swing in swings for radii in (swing.radii, swing.radii[::-1])]
        self._shut = SegmentIndex([shut for shut, _ in self._leaves])

    def is_solid(self, gap: WallPiece) -> bool:
        """Whether a column fills it, or a face runs on with no jamb, as where another wall joins it."""
        line = gap.line
        near, spans, lefts = self._along(line, gap.thickness / 2 + 300)
        fills = self._is_column[near] & (abs(spans - (0, line.length)) < 50).all(axis=1)
        if (lefts[fills] > 0).any() and (lefts[fills] < 0).any():
            return True
        near, spans, lefts = self._along(line, gap.thickness / 2 + 60)
        is_face = self._is_wall[near] & (abs(lefts) > gap.thickness / 4)
        runs_on = (
            is_face
            & (spans[:, 0] < 50)
            & (spans[:, 1] > line.length - 50)
            & (np.diff(spans)[:, 0] > line.length + 200)
        )
        crossing = self._lines.near(line, 20)
        return bool(runs_on.any() and not self._is_wall[crossing].any())

    def in_gap(self, gap: WallPiece) -> Symbol:
        line, reach = gap.line, gap.thickness / 2 + 60
        stations, lefts = self._swings.located(line, self._swings.near(line, reach))
        # A swing starts in the gap, and ends out in the room.
        is_within = ((stations > -200) & (stations < line.length + 200)).all(axis=1)
        swings = is_within & (abs(lefts).min(axis=1) <= reach) & (abs(lefts).max(axis=1) >= reach + 100)
        if total(map(tuple, np.sort(stations[swings]).tolist())) >= 0.3 * line.length:
            return "door"
        near, spans, lefts = self._along(line, reach)
        own = (spans[:, 0] > -400) & (
            spans[:, 1] < line.length + 400
        )  # and not an axis or the edge of a slab
        spans = spans.clip(0, line.length)

        def fill(chosen: np.ndarray, times: float = 1.0) -> bool:
            covers = total(map(tuple, spans[own & chosen].tolist())) >= 0.6 * line.length
            return covers and bool(np.diff(spans[own & chosen]).sum() >= 0.8 * times * line.length)

        if fill(self._is_door[near] & ~self._is_window[near]):
            return "door"
        is_inside = abs(lefts) < gap.thickness / 2 - 5
        is_glazed = fill(self._is_window[near]) or (fill(is_inside) and fill(np.ones_like(own), 2))
        return "window" if is_glazed else "gap"

    def openings_in(self, piece: WallPiece) -> list[tuple[Interval, Symbol]]:
        """The doors and windows that are drawn over a stretch in which both faces run on."""
        found: list[tuple[Interval, Symbol]] = [(span, "door") for span in self._doors_in(piece)]
        found += [(span, "window") for span in (*self._glass_in(piece), *self._frames_in(piece))]
        return [((max(low, 0.0), min(high, piece.line.length)), symbol) for (low, high), symbol in found]

    def _doors_in(self, piece: WallPiece) -> Iterator[Interval]:
        """A door that opens against a wall has a radius along it too, so its jambs or its leaf must tell."""
        line, reach = piece.line, piece.thickness / 2 + 30
        for shut, open_leaf in (self._leaves[k] for k in self._shut.near(line, reach).tolist()):
            span = line.shared(shut, reach)
            if not span or span[1] - span[0] < 0.9 * shut.length:
                continue
            if self._has_jambs(piece, span) or (self._is_drawn(open_leaf) and not self._is_drawn(shut)):
                yield span

    def _glass_in(self, piece: WallPiece) -> Iterator[Interval]:
        """Lines between the faces. Those of a layer that says nothing count only from jamb to jamb."""
        near, spans, _ = self._along(piece.line, piece.thickness / 2 - PLASTER)
        widths = spans[:, 1] - spans[:, 0]
        own = (spans[:, 0] > -50) & (spans[:, 1] < piece.line.length + 50) & (widths <= WIDEST_INSIDE)
        is_named = self._is_window[near] | self._is_door[near]
        is_telling = is_named | self._is_wall[near]
        for k in np.flatnonzero(own & ~is_telling & ~self._is_column[near] & (widths >= NARROWEST)):
            is_telling[k] = self._has_jambs(piece, tuple(spans[k].tolist()))
        for low, high in united(map(tuple, spans[own & is_telling].tolist()), 100):
            inside = own & (spans[:, 0] >= low) & (spans[:, 1] <= high)
            # Lines that run from end to end are the leaves of a cavity wall, unless the piece is all window.
            is_whole = high - low > piece.line.length - 100 and high - low > 2500
            if high - low >= NARROWEST and (is_named[inside].any() or not is_whole):
                yield low, high

    def _frames_in(self, piece: WallPiece) -> Iterator[Interval]:
        """Lines on a layer of windows, which may lie on the faces themselves."""
        near, spans, _ = self._along(piece.line, piece.thickness / 2 + 5)
        own = self._is_window[near] & ~self._is_door[near] & ~self._is_wall[near]
        spans = spans[own].clip(0, piece.line.length)
        yield from (span for span in united(map(tuple, spans.tolist())) if span[1] - span[0] >= NARROWEST)

    def _has_jambs(self, piece: WallPiece, span: Interval) -> bool:
        """Whether a short line crosses the wall at each end of the span."""

        def has_jamb(station: float) -> bool:
            across = Segment(*(piece.line.at(station, side * piece.thickness) for side in (-1, 1)))
            _, spans, _ = self._along(across, NEAR_JAMB)
            spans = spans / piece.thickness - 1  # from the centre line, in thicknesses
            return bool(((spans[:, 0] < -0.3) & (spans[:, 1] > 0.3) & (abs(spans) < 1.2).all(axis=1)).any())

        return all(map(has_jamb, span))

    def _is_drawn(self, radius: Segment) -> bool:
        """Whether a line of about its own length lies along it."""
        _, spans, _ = self._along(radius, 60)
        return bool((abs(spans - (0, radius.length)) < NEAR_JAMB).all(axis=1).any())

    def _along(self, line: Segment, reach: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The lines that run along one, within reach: their indices, stations and distances to its left."""
        near = self._lines.near(line, reach)
        stations, lefts = self._lines.located(line, near)
        is_along = abs(np.diff(lefts)[:, 0]) <= 0.05 * abs(np.diff(stations)[:, 0])
        is_along &= (abs(lefts) <= reach).all(axis=1)
        return near[is_along], np.sort(stations[is_along]), lefts[is_along].mean(axis=1)
