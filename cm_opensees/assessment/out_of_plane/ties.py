"""The ties of a wall, as they hold it out of its plane. N, mm and MPa."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache

from ...equations.concrete_walls import LEAST_STEEL_RATIO
from ...equations.out_of_plane import TopPiece, top_collapse_g
from ...equations.tie_columns import TieSection, moment_capacity, shear_capacity
from ...layout import Column, Layout, Panel, Span
from ...layout.geometry import Point, crosses
from ...layout.wall_tops import FreeTop, TopSegment, fixes_a_column, free_tops
from ...layout.weights import KN_PER_M3, face_weight, panel_weight
from ...structure import Concrete, Masonry, Steel, TieBeam, TieColumn, TransferBeam
from ...structure.bars import Bars

ASSUMED_BARS = Bars(4, 8.0)  # of a beam that is given none


@lru_cache(maxsize=256)
def plastic_moment(section: TieSection) -> float:
    """With no axial load, which vertical shaking and overturning can take away."""
    return moment_capacity(section, 0.0)


def bars_of(beam: TieBeam | TransferBeam) -> Bars | None:
    """None if they are not given. Of unlike top and bottom bars, the lighter count on both faces."""
    if isinstance(beam, TransferBeam) and beam.top_bars and beam.bottom_bars:
        lighter = min(beam.top_bars, beam.bottom_bars, key=lambda bars: bars.area)
        return Bars(2 * lighter.count, lighter.diameter)
    return beam.bars


@lru_cache(maxsize=256)
def beam_moment(
    beam: TieBeam | TransferBeam, t: float, concrete: Concrete, steel: Steel, sideways: bool
) -> float:
    """The plastic moment of a beam on a wall of thickness `t`: in plan if `sideways`, or else vertically."""
    tie = TieColumn(width=beam.depth, depth=beam.width or t, bars=str(bars_of(beam) or ASSUMED_BARS))
    return plastic_moment(TieSection(tie, t, concrete, steel, across=sideways))


def top_moment(stretch: Panel | Span, sideways: bool) -> float:
    """That of a beam, or of the stronger of a panel's tie-beam and a listed beam on it."""
    if isinstance(stretch, Span):
        return beam_moment(stretch.section, stretch.section.width, stretch.concrete, stretch.steel, sideways)
    w = stretch.properties
    beams = [w.tie_beam, stretch.beam] if stretch.beam else [w.tie_beam]
    return max(beam_moment(beam, w.t, w.concrete, w.steel, sideways) for beam in beams)


def bent(column: Column, wall_axis: Point, out_of_plane: bool) -> TieSection:
    """A column's section as it bends in the plane of a wall, or out of it."""
    return replace(column.section, across=crosses(column.axis, wall_axis) != out_of_plane)


def cantilever_force(section: TieSection, height: float) -> float:
    """The most that a column holds at its head."""
    return min(plastic_moment(section) / height, shear_capacity(section))


def mesh_moment(panel: Panel) -> float:
    """A concrete wall's, in N·mm for each mm of its length: the bars of one face, at 0.8 of the thickness."""
    w = panel.properties
    both_faces = panel.mesh.area / panel.mesh.spacing if panel.mesh else LEAST_STEEL_RATIO * w.t
    return both_faces / 2 * w.fy * 0.8 * w.t


def shaken_weight(material: Masonry | Concrete, t: float, plaster: float) -> float:
    """A wall's `face_weight`, but never zero, so that every capacity is finite."""
    return max(face_weight(material, t, plaster), KN_PER_M3 * (0.1 * t))


def panel_face_weight(panel: Panel) -> float:
    w = panel.properties
    return shaken_weight(w.concrete if panel.kind == "concrete" else w.masonry, w.t, panel.plaster)


class FreeTops:
    """The ties along every top that no floor holds. A storey passes down what its columns hold.

    Attributes:
        strengths_g: By panel or beam, the acceleration that bends its ties into a mechanism.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.strengths_g: dict[Panel | Span, float] = {}
        self._on_columns: dict[Panel | Span, float] = defaultdict(float)  # N/mm at 1 g, at their heads
        for top in sorted(free_tops(layout), key=lambda top: -top.pieces[0].stretch.storey):
            self._add(top)

    def _add(self, top: FreeTop) -> None:
        pieces, supports = [self._loaded(piece) for piece in top.pieces], self._supports(top)
        strength, column_share = top_collapse_g(pieces, supports, top.held), 0.0
        if top.pieces[0].stretch.storey > 1 and 0 < strength < math.inf:
            cross_walls = [force if force == math.inf else 0.0 for force in supports]
            alone = top_collapse_g([replace(p, resistance=0.0) for p in pieces], cross_walls, top.held)
            column_share = 1 - alone / strength
        for piece, loaded in zip(top.pieces, pieces, strict=True):
            stretch = piece.stretch
            self.strengths_g[stretch] = min(strength, self.strengths_g.get(stretch, math.inf))
            self._on_columns[stretch] += column_share * loaded.weight * loaded.length / stretch.length

    def _supports(self, top: FreeTop) -> list[float]:
        """The most force that holds each joint. It is infinite at a cross wall."""
        first = top.pieces[0]
        storey, axis = first.stretch.storey, first.stretch.axis
        columns = {column.point: column for column in self._layout.columns if column.storey == storey}
        supports = [
            cantilever_force(bent(columns[point], axis, True), self._layout.heights[storey - 1])
            if point in columns and fixes_a_column(self._layout, storey - 1, point)
            else 0.0
            for point in (first.start, *(piece.end for piece in top.pieces))
        ]
        for end, held in zip((0, -1), top.held, strict=True):
            if held:
                supports[end] = math.inf
        return supports

    def _loaded(self, piece: TopSegment) -> TopPiece:
        """It also takes its own weight, and the upper half of any wall under it."""
        stretch, length = piece.stretch, math.dist(piece.start, piece.end)
        height = self._layout.heights[stretch.storey - 1]
        weight, resistance = self.weight_on(stretch), 0.0
        if isinstance(stretch, Panel):
            w = stretch.properties
            beam = KN_PER_M3 * w.concrete.unit_weight * w.tie_beam.depth * w.tie_beam.width_in(w.t)
            weight += beam + panel_face_weight(stretch) * (height - w.tie_beam.depth) / 2
            resistance = mesh_moment(stretch) / height if stretch.kind == "concrete" else 0.0
        return TopPiece(length, weight, top_moment(stretch, sideways=True), resistance)

    def weight_on(self, stretch: Panel | Span) -> float:
        """What rests on a top and shakes with it, in N/mm. What acts higher up counts by its lever arm."""
        layout = self._layout
        height = layout.heights[stretch.storey - 1]
        own = panel_weight(stretch, height) if isinstance(stretch, Panel) else 0.0
        weight = max(stretch.load - own, 0.0) / stretch.length
        for over in layout.panels:
            if share := sum(rest.length for rest in over.rests if rest.on is stretch) / stretch.length:
                above = layout.heights[over.storey - 1]
                weight += share * panel_face_weight(over) * above / 2
                weight += share * self._on_columns[over] * (1 + above / height)
        for parapet in layout.parapets:
            if stretch in parapet.on:  # its weight is counted already, but its centroid is above the beam
                centroid = parapet.height / (3 if parapet.wall.kind == "gable" else 2)
                weight += parapet.weight / math.dist(*parapet.points) * centroid / height
        return weight
