"""The layout as plain data. N, mm, MPa and tonnes; storeys count from 1."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from ..equations.formula import interpolate
from ..equations.tie_columns import TieSection
from ..structure import BuildingWall, Concrete, Masonry, Steel, TransferBeam, WallProperties
from ..structure.bars import Stirrups
from ..structure.doubts import Doubt, DoubtKind, Weight
from .geometry import Point, Stretch, covered

PanelKind = Literal["confined", "concrete", "unconfined"]
MIN_CLEAR_LENGTH = 100.0
ASSUMED_FLEXIBLE = DoubtKind(
    "assumed-flexible-floor",
    Weight.UNCERTAIN,
    "weighs under {limit:g} kN/m², so it is taken as flexible: it shares no load between lines of wall",
    'Give it diaphragm = "flexible", or "rigid" if it is braced in its plane and anchored to the walls',
)
OPEN_SHARES = (0.5, 0.8)  # assumed: of its length, as openings turn a panel from a wall into a frame


@dataclass(eq=False)
class Column:
    """One storey of a tie-column, or of a "column" of its own size. `axis` is the direction of its width.

    A "bare end" is where a concrete or an unconfined wall ends with neither. It is not in `Layout.columns`.
    """

    name: str
    wall: str
    storey: int
    point: Point
    axis: Point
    section: TieSection
    kind: Literal["tie", "column", "bare end"] = "tie"
    panels: list["Panel"] = field(default_factory=list, repr=False)
    load: float = 0.0  # put on its head in this storey. A tie-column's weight goes with its panels
    lone_load: float = 0.0  # gravity load that it carries with no help from the masonry beside it
    reached: bool = True  # false if it stands clear of the floor over it, with no wall or beam at its head

    @property
    def solid_panels(self) -> list["Panel"]:
        return [panel for panel in self.panels if panel.solid]

    def side_along(self, axis: Point) -> float:
        """Its size in a direction in plan, through its centre."""
        along = abs(self.axis[0] * axis[0] + self.axis[1] * axis[1])
        across = abs(self.axis[0] * axis[1] - self.axis[1] * axis[0])
        return 1 / max(along / self.section.h, across / self.section.b)

    def share(self, panel: "Panel") -> float:
        """The part of it that belongs to one of the panels that meet here."""
        return panel.presence / max(sum(other.presence for other in self.panels), 1.0)


@dataclass(eq=False)
class Span(Stretch):
    """A concrete beam between two neighbouring joints, with no wall under it."""

    name: str
    beam: str
    storey: int
    start: Point
    end: Point
    beam_axis: Point  # a short span between joined points may stray from this direction
    section: TransferBeam
    concrete: Concrete
    steel: Steel
    under: str = ""  # the wall for which it was laid, if it is a transfer beam
    load: float = 0.0  # its own weight and its floor load
    floor_contact: float = 1.0  # as for a panel
    reached: bool = True  # likewise

    @cached_property
    def points(self) -> tuple[Point, Point]:
        return self.start, self.end

    @cached_property
    def axis(self) -> Point:
        return self.beam_axis


@dataclass(frozen=True)
class Rest:
    """The part of a panel, from `start` to `end`, that stands on one panel or span."""

    on: "Panel | Span"
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class PanelOpening:
    """The part of an opening that lies in a panel, measured from the face of its first tie-column.

    `whole` is the start and the end of all of it, over any tie-column too.
    """

    start: float
    end: float
    sill: float
    height: float
    whole: tuple[float, float]

    @property
    def width(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Holding:
    """What a panel gains if the masonry over and under the openings in its line holds its piers short.

    `line` has the panels in order. `strength_factor` is this one's if it is wholly held. `tie_shear` (N) is
    what its tie-columns gain by bending over less than the storey's height. `bare_share` is the share of its
    piers that have a jamb with no tie-column, and `line_length` is the overall length of its line.
    """

    line: tuple["Panel", ...] = field(repr=False)
    strength_factor: float
    tie_shear: float
    bare_share: float
    line_length: float


@dataclass(frozen=True, eq=False)
class Bay:
    """Panels in a row, of which `weight` of each one's thrust runs from one of the `ends` to the other."""

    panels: tuple["Panel", ...] = field(repr=False)
    ends: tuple[Column, Column]
    weight: float

    @property
    def length(self) -> float:
        return math.dist(self.ends[0].point, self.ends[1].point)


@dataclass(eq=False)
class Panel(Stretch):
    """The masonry between two tie-columns, with the tie-beam over it; or a wall of another `kind`."""

    name: str
    wall: str
    storey: int
    ends: tuple[Column, Column]
    properties: WallProperties
    kind: PanelKind = "confined"
    stations: tuple[float, float] = (0.0, 0.0)  # of its ends, from its wall's start
    openings: tuple[PanelOpening, ...] = ()
    bands: tuple[float, ...] = ()
    mesh: Stirrups | None = None  # of a concrete wall
    beam: TransferBeam | None = None  # a listed beam that runs along its top
    landings: tuple[Point, ...] = ()  # where a beam, a wall or a column meets its top between its ends
    plaster: float = 0.0  # of both faces together
    floor_contact: float = 1.0  # the share of its length along which the floor over it lies on or beside it
    reached: bool = True  # whether that floor touches it, or a panel or a beam that continues its line
    opening_ratio: float = 0.0
    opening_length_ratio: float = 0.0
    # Over those of the same panel with no openings.
    strength_factor: float = 1.0
    stiffness_factor: float = 1.0
    band_factor: float = 1.0
    holding: Holding | None = None  # under the `piers` rule, in a line of panels that has openings
    bay: Bay | None = None  # under the `piers` rule
    presence: float = 1.0  # the share of its gravity load that it does not pass to its ends
    even_sigma: float | None = None  # its precompression if openings turned no load aside
    own_sigma: float = 0.0  # the part of its precompression that is its own weight
    load: float = 0.0  # put on its tie-beam in this storey
    carried: float = 0.0  # that, and all that reaches it from above and beside
    rests: list[Rest] = field(default_factory=list, repr=False)  # in order from its first end
    over: list["Panel"] = field(default_factory=list, repr=False)  # those that stand on it

    @property
    def solid(self) -> bool:
        """Whether it is confined masonry that counts."""
        return self.kind == "confined" and self.strength_factor > 0

    @property
    def resists(self) -> bool:
        """Whether it takes lateral load."""
        return self.kind != "unconfined" and self.strength_factor > 0

    @property
    def in_piers(self) -> bool:
        """Whether it has openings that the `piers` rule allows for."""
        return self.holding is not None and bool(self.openings)

    @property
    def bearing_factor(self) -> float:
        """The share of its masonry's section that bears gravity load."""
        if self.in_piers or (self.openings and self.kind != "confined"):
            return self.net_length / max(self.properties.Lw, 1.0)
        return self.strength_factor

    @property
    def net_length(self) -> float:
        """Its clear length, less that over which it has an opening at any height."""
        return max(self.properties.Lw - covered([(o.start, o.end) for o in self.openings]), 0.0)

    @property
    def openness(self) -> float:
        """From 0 for a wall to 1 for a frame, whose ties have next to no masonry of full height to help."""
        if not self.openings:
            return 0.0
        return interpolate(1 - self.net_length / max(self.properties.Lw, 1.0), OPEN_SHARES, (0.0, 1.0))

    @property
    def unpierced(self) -> WallProperties:
        """The panel with no openings in or beside it, of which its models take a share."""
        return self.properties if self.even_sigma is None else replace(self.properties, sigma=self.even_sigma)

    @cached_property
    def points(self) -> tuple[Point, Point]:
        return self.ends[0].point, self.ends[1].point


@dataclass(frozen=True)
class NonBearingWall:
    """One storey of a partition or of a `low` wall: it bears nothing and resists nothing."""

    wall: BuildingWall
    storey: int
    points: tuple[Point, Point]
    low: bool
    masonry: Masonry
    plaster: float = 0.0
    floor_contact: float = 1.0  # as for a panel


@dataclass(frozen=True)
class Parapet:
    """A parapet or a gable, as its `wall.kind` says, on the floor over `storey`.

    A gable is a triangle of this `height`. `weight` (N) includes its plaster, ties and line load. `on` has
    the panels and beams along which it stands, and is empty if it stands on the floor alone.
    """

    wall: BuildingWall
    storey: int
    points: tuple[Point, Point]
    height: float
    confined: bool
    masonry: Masonry
    weight: float
    on: tuple[Panel | Span, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class FloorWeight:
    """A point weight (N) on the floor over `storey`."""

    name: str
    storey: int
    point: Point
    weight: float


@dataclass(frozen=True)
class LooseLine:
    """A line of walls and beams, or a column, that moves along `axis` apart from the rest of its floor.

    `share` is its force along that axis for a unit force on the floor in x, and in y. `mass` is in t.
    """

    axis: Point
    segments: tuple[tuple[Point, Point], ...]
    share: Point
    mass: float


@dataclass(frozen=True)
class FloorMass:
    """The floor on top of a storey. `inertia` (t·mm²) is about `centre`.

    A `flexible` floor is `assumed` to be so if it is light and the input does not say what it is.
    """

    mass: float
    inertia: float
    centre: Point
    size: Point
    area: float = 0.0
    outline: tuple[tuple[Point, ...], ...] = ()
    corners: tuple[Point, ...] = ()  # points whose extent is its `size`
    holes: tuple[tuple[Point, ...], ...] = ()
    flexible: bool = False
    assumed: bool = False
    pressure: float = 0.0  # MPa: its own weight, its dead load and the seismic part of its live load
    loose_lines: tuple[LooseLine, ...] = ()


@dataclass(eq=False)
class Layout:
    """Panels, columns and spans run from the ground storey up. A `plane` layout lies along x."""

    heights: list[float]
    columns: list[Column]
    panels: list[Panel]
    floors: list[FloorMass]
    plane: bool
    plane_axis: Point = (1.0, 0.0)  # where a plane layout's x points in the user's plan
    whole_wall: WallProperties | None = None  # of a `Wall`
    building_rules: bool = True  # whether it has a building's bays and short columns
    warnings: list[str] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    idle_walls: list[NonBearingWall] = field(default_factory=list)
    parapets: list[Parapet] = field(default_factory=list)  # and gables
    weights: list[FloorWeight] = field(default_factory=list)

    def level(self, storey: int) -> float:
        """The height of the floor on top of a storey; 0 is the ground."""
        return float(sum(self.heights[:storey]))


class Notes:
    """Warnings, each given once with the places that it is about."""

    def __init__(self) -> None:
        self._places: dict[str, dict[str, None]] = defaultdict(dict)

    def add(self, place: str, *texts: str) -> None:
        """A text that is a `Doubt` keeps its weight and its remedy."""
        for text in texts:
            self._places[text][place] = None

    def sentences(self) -> list[str]:
        return [
            (text if isinstance(text, Doubt) else Doubt(text)).at(list(places))
            for text, places in self._places.items()
        ]
