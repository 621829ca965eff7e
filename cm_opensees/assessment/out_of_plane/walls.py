"""Each kind of wall, and the mechanisms that follow from how it is held. N, mm and MPa."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import shapely

from ...equations import out_of_plane as formulas
from ...equations.out_of_plane import Rocking, TopPiece
from ...equations.tie_columns import TieSection
from ...layout import Panel, Span
from ...layout.geometry import Point, crosses, direction
from ...layout.model import NonBearingWall, Parapet
from ...layout.wall_tops import HELD_CONTACT, TOUCHING, fixes_a_column, held_by_floor
from ...structure import Building, BuildingWall, Masonry
from ..situation import Situation
from . import mechanisms, ties
from .demand import BEARING_WALL_Q, OTHER_Q, WallDemand
from .mechanisms import Mechanism, Resistance, strongest, weakest

NO_MASONRY = 0.95  # of a panel's face: openings that leave nothing to fall
SHARED_BEAM = 0.5  # assumed: what is left for an arch's thrust of a tie-beam that also bends sideways
UNKNOWN_PERIOD = 0.3  # s: across a building that was not pushed that way. A long period is the worse


@dataclass(frozen=True, kw_only=True)
class CheckedWall:
    """A panel, a partition, a low wall, a parapet or a gable, and what takes it out of its plane.

    A parapet or a gable stands on the floor over its `storey`. `held_by` says what holds its top.
    """

    place: str
    kind: str
    storey: int
    points: tuple[Point, Point]
    thickness: float
    height: float
    held_by: str
    resistance: Resistance


@dataclass(frozen=True, kw_only=True)
class _Face:
    """The masonry of a wall. `foot` is its level, and `weight` is on a unit of its face.

    `top_load` (N/mm) rests on its top with no floor to hold it, and so shakes with it.
    """

    masonry: Masonry
    t: float
    height: float
    length: float
    weight: float
    foot: float
    opening_ratio: float
    top_load: float
    shaking: WallDemand = field(repr=False)

    def under_floor(self, mechanism: Mechanism, pressure: float, q: float) -> Resistance:
        strength = pressure / self.weight
        return Resistance(
            mechanism, strength, self.shaking.with_the_floors(strength, self.foot + self.height / 2, q)
        )

    def swaying(self, mechanism: Mechanism, strength_g: float) -> Resistance:
        return Resistance(mechanism, strength_g, self.shaking.in_resonance(strength_g, self.foot))

    def rocking(self, triangular: bool = False) -> Resistance:
        own = self.weight * self.height / (2 if triangular else 1)
        block = Rocking.of(self.t, self.height, triangular, self.top_load / (own + self.top_load))
        return Resistance(mechanisms.ROCKING, block.acceleration_g, self.shaking.rocking(block, self.foot))

    def with_free_top(self, ends_held: bool) -> list[Resistance]:
        """The ways in which plain masonry stands with nothing along its top."""
        if not ends_held:
            return [self.rocking()]
        pressure = formulas.free_top_pressure(
            self.t, self.height, self.length, formulas.along_bed_joints(self.masonry)
        )
        weight = self.weight + 2 * self.top_load / self.height  # the top moves twice as far as the centre
        return [self.rocking(), self.swaying(mechanisms.FREE_TOP, pressure / weight)]

    def bending(self, ends_held: bool, sigma: float = 0.0) -> float:
        length, fxk2 = self.length if ends_held else None, formulas.along_bed_joints(self.masonry)
        return formulas.bending_pressure(self.t, self.height, length, fxk2, sigma)

    def arch(self, span: float, thrust: float, solid_share: float = 1.0) -> float:
        """Only the strips that no opening cuts can crush, and they are `solid_share` of all."""
        crushing = solid_share * formulas.DEEPEST_CONTACT * self.masonry.fm * self.t
        return formulas.arch_pressure(self.masonry.fm, self.masonry.Em, self.t, span, min(thrust, crushing))


class Walls:
    """Checks every wall of a structure."""

    def __init__(self, situation: Situation) -> None:
        self.situation, self.layout, self.limit_state = situation, situation.layout, situation.limit_state
        self.tops = ties.FreeTops(self.layout)

    def __iter__(self) -> Iterator[CheckedWall]:
        yield from (self._panel(panel) for panel in self.layout.panels if panel.opening_ratio < NO_MASONRY)
        if isinstance(building := self.situation.structure, Building):
            # One that lies across a plane wall is seen end on, and shakes in its own plane.
            yield from (self._idle(building, w) for w in self.layout.idle_walls if math.dist(*w.points) > 1)
            yield from (self._parapet(building, w) for w in self.layout.parapets if math.dist(*w.points) > 1)

    def _shaking(self, axis: Point) -> WallDemand:
        period = self.situation.period_s(math.degrees(math.atan2(axis[1], axis[0])) + 90)
        return WallDemand(self.situation.spectrum, period or UNKNOWN_PERIOD, sum(self.layout.heights))

    def _masonry(self, face: _Face, ways: list[Resistance], storey: int | None, axis: Point) -> Resistance:
        """The best of its ways to stand, less what its units, its openings and its storey's drift take."""
        best = strongest(ways, self.limit_state).times(
            formulas.masonry_factor(face.masonry, face.opening_ratio)
        )
        if storey is None:
            return best
        return best.cracked(lambda pga: formulas.cracking_factor(self.situation.drift_pct(storey, axis, pga)))

    def _ends_held(self, storey: int, points: tuple[Point, Point]) -> bool:
        """Whether both its ends meet a column, or a bearing wall across it."""
        axis = direction(*points)
        holders = [shapely.Point(column.point) for column in self.layout.columns if column.storey == storey]
        holders += [
            shapely.LineString(p.points)
            for p in self.layout.panels
            if p.storey == storey and crosses(axis, p.axis)
        ]
        return all(shapely.dwithin(shapely.Point(end), holders, TOUCHING).any() for end in points)

    def _beams_under(self, face: _Face, under: Iterable[Panel | Span]) -> list[Resistance]:
        """Those that can bend sideways. A tie-beam over masonry is left to its own wall's check."""
        return [
            Resistance(
                mechanisms.BEAM_UNDER,
                self.tops.strengths_g[beam],
                face.shaking.in_resonance(self.tops.strengths_g[beam], self.layout.level(beam.storey - 1)),
            )
            for beam in under
            if beam in self.tops.strengths_g and (isinstance(beam, Span) or beam.opening_ratio >= NO_MASONRY)
        ]

    def _panel(self, panel: Panel) -> CheckedWall:
        w, on_floor = panel.properties, held_by_floor(self.layout, panel)
        face = _Face(
            masonry=w.masonry,
            t=w.t,
            height=w.Hw,
            length=max(w.Lw, w.t),
            weight=ties.panel_face_weight(panel),
            foot=self.layout.level(panel.storey - 1),
            opening_ratio=panel.opening_ratio,
            top_load=0.0 if on_floor else self.tops.weight_on(panel),
            shaking=self._shaking(panel.axis),
        )
        under = [rest.on for rest in panel.rests]
        is_steady = on_floor and all(held_by_floor(self.layout, stretch) for stretch in under)
        if panel.kind == "unconfined" and not on_floor:
            ways = face.with_free_top(self._ends_held(panel.storey, panel.points))
        else:
            ways = [
                face.under_floor(how, pressure, BEARING_WALL_Q)
                if is_steady
                else face.swaying(how, pressure / face.weight)
                for how, pressure in self._pressures(panel, face, on_floor)
            ]
        drifts_with = panel.storey if panel.reached else None
        links = [ways[0] if panel.kind == "concrete" else self._masonry(face, ways, drifts_with, panel.axis)]
        if panel in self.tops.strengths_g:
            links.append(face.swaying(mechanisms.TIE_BEAM, self.tops.strengths_g[panel]))
        links += self._beams_under(face, under)
        return CheckedWall(
            place=panel.name,
            kind=panel.kind,
            storey=panel.storey,
            points=panel.points,
            thickness=w.t,
            height=w.Hw,
            held_by="floor" if on_floor else "tie-beam" if panel in self.tops.strengths_g else "nothing",
            resistance=weakest(links, self.limit_state),
        )

    def _pressures(self, panel: Panel, face: _Face, on_floor: bool) -> list[tuple[Mechanism, float]]:
        """What a panel takes while its top stays in place, in each way that it can carry the load."""
        if panel.kind == "concrete":
            return [(mechanisms.CONCRETE, 8 * ties.mesh_moment(panel) / face.height**2)]
        own_half = face.weight * face.height / 2
        load = max(panel.unpierced.sigma * face.t - own_half, own_half)  # at mid-height
        piers = panel.net_length / face.length
        if panel.kind == "unconfined":
            ends_held, arch = self._ends_held(panel.storey, panel.points), face.arch(face.height, load, piers)
        else:
            beam = formulas.tie_thrust(ties.top_moment(panel, sideways=False), face.length)
            column = min(ties.plastic_moment(ties.bent(end, panel.axis, False)) for end in panel.ends)
            courses = max(1 - max((opening.height for opening in panel.openings), default=0) / face.height, 0)
            ends_held, arch = (
                True,
                face.arch(face.height, load + beam * (1 if on_floor else SHARED_BEAM), piers),
            )
            arch += face.arch(face.length, formulas.tie_thrust(column, face.height), courses)
        return [(mechanisms.ARCHING, arch), (mechanisms.BENDING, face.bending(ends_held, load / face.t))]

    def _face_of(
        self, building: Building, wall: BuildingWall, height: float, foot: float, axis: Point
    ) -> _Face:
        masonry = wall.masonry or building.masonry
        area = wall.length * height / (2 if wall.kind == "gable" else 1)
        return _Face(
            masonry=masonry,
            t=wall.thickness,
            height=height,
            length=wall.length,
            weight=ties.shaken_weight(masonry, wall.thickness, building.plaster_of(wall)),
            foot=foot,
            opening_ratio=sum(opening.width * opening.height for opening in wall.openings) / area,
            top_load=max(wall.line_load, 0.0),
            shaking=self._shaking(axis),
        )

    def _idle(self, building: Building, idle: NonBearingWall) -> CheckedWall:
        wall, storey, axis = idle.wall, idle.storey, direction(*idle.points)
        height = min(wall.height or math.inf, self.layout.heights[storey - 1])
        face = self._face_of(building, wall, height, self.layout.level(storey - 1), axis)
        ends_held = self._ends_held(storey, idle.points)
        on_floor = (
            not (idle.low or self.layout.floors[storey - 1].flexible) and idle.floor_contact >= HELD_CONTACT
        )
        if on_floor:
            ways = [
                face.under_floor(mechanisms.BENDING, face.bending(ends_held), OTHER_Q),
                face.under_floor(mechanisms.ARCHING, face.arch(height, face.weight * height / 2), OTHER_Q),
            ]
        else:
            ways = face.with_free_top(ends_held)
        resistance = self._masonry(face, ways, None if idle.low else storey, axis)
        is_tied = wall.kind in ("confined", "concrete")
        if is_tied:
            tied = self._tied(building, wall, face, storey - 1, idle.points)
            resistance = strongest([resistance, tied], self.limit_state)
        return CheckedWall(
            place=f"{wall.name} storey {storey}",
            kind="partition" if wall.kind == "partition" else "low wall",
            storey=storey,
            points=idle.points,
            thickness=wall.thickness,
            height=height,
            held_by="floor" if on_floor else "coping band" if is_tied else "nothing",
            resistance=resistance,
        )

    def _parapet(self, building: Building, parapet: Parapet) -> CheckedWall:
        wall, axis = parapet.wall, direction(*parapet.points)
        face = self._face_of(building, wall, parapet.height, self.layout.level(parapet.storey), axis)
        resistance = self._masonry(face, [face.rocking(triangular=wall.kind == "gable")], None, axis)
        if parapet.confined:
            tied = self._tied(building, wall, face, parapet.storey, parapet.points)
            resistance = strongest([resistance, tied], self.limit_state)
        resistance = weakest([resistance, *self._beams_under(face, parapet.on)], self.limit_state)
        return CheckedWall(
            place=f"{wall.name} over storey {parapet.storey}",
            kind=wall.kind,
            storey=parapet.storey,
            points=parapet.points,
            thickness=wall.thickness,
            height=parapet.height,
            held_by="coping band" if parapet.confined else "nothing",
            resistance=resistance,
        )

    def _tied(
        self, building: Building, wall: BuildingWall, face: _Face, floor: int, points: tuple[Point, Point]
    ) -> Resistance:
        """A wall with a free top that stands by its tie-columns. What rests on its top shakes with it."""
        concrete, steel = wall.concrete or building.concrete, wall.steel or building.steel
        coping = ties.beam_moment(wall.tie_beam or building.tie_beam, face.t, concrete, steel, True)
        column = TieSection(wall.tie_column or building.tie_column, face.t, concrete, steel, across=True)
        inner = {at for at in wall.tie_columns if column.tie.width <= at <= wall.length - column.tie.width}
        stations, foot = sorted({0.0, wall.length, *inner}), shapely.LineString(points)
        spots = [foot.interpolate(at / wall.length, normalized=True) for at in stations]
        fixed = [fixes_a_column(self.layout, floor, (spot.x, spot.y)) for spot in spots]
        if wall.kind == "gable":
            # It turns about its base. The coping's ends bend about that line by the sine of their slope.
            sine = face.height / math.hypot(face.height, wall.length / 2)
            holding = sum(fixed[1:-1]) * ties.plastic_moment(column) + (fixed[0] + fixed[-1]) * coping * sine
            overturning = (face.weight * face.height / 6 + wall.line_load / 2) * wall.length * face.height
            return face.swaying(mechanisms.COPING, holding / overturning)
        weight = face.weight * face.height / 2 + wall.line_load
        pieces = [TopPiece(end - start, weight, coping) for start, end in pairwise(stations)]
        supports = [is_fixed * ties.cantilever_force(column, face.height) for is_fixed in fixed]
        return face.swaying(mechanisms.COPING, formulas.top_collapse_g(pieces, supports, (False, False)))
