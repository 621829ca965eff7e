"""A building as a design code sees it: walls, their ties, and masonry that is loaded on its face.

Values are in N, mm and MPa, and storeys count from 1.
"""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from ...structure import Concrete, Masonry, Steel
from ...structure.bars import Bars, Stirrups
from .findings import Place

if TYPE_CHECKING:
    import shapely

Point = tuple[float, float]
# Why a wall takes no earthquake force. It is "" for one that does.
LeftOut = Literal["", "opening", "short", "unconfined", "discontinuous", "out of reach"]
# The edges that hold a face: all four, all but its top, its top and its foot, or its foot alone.
Edges = Literal["four", "three", "two", "one"]
Role = Literal["bearing", "sill", "partition", "low wall", "parapet", "gable"]


class GravityLoad(NamedTuple):
    """Gravity load, with no factors."""

    dead: float = 0.0
    live: float = 0.0

    def total(self, live_share: float = 1.0) -> float:
        return self.dead + live_share * self.live

    def times(self, factor: float) -> "GravityLoad":
        return GravityLoad(factor * self.dead, factor * self.live)

    def plus(self, other: "GravityLoad") -> "GravityLoad":
        return GravityLoad(self.dead + other.dead, self.live + other.live)


class Forces(NamedTuple):
    """The greatest effects of the design earthquake on a wall. Only coupling beams give it `axial` force."""

    shear: float = 0.0
    moment: float = 0.0
    axial: float = 0.0


@dataclass(frozen=True)
class Tie:
    """A tie-column or a tie-beam. One of its sides is `along` the wall's plane, and one `across` it."""

    place: Place
    along: float
    across: float
    cover: float
    bars: Bars | None
    stirrups: Stirrups | None
    concrete: Concrete
    steel: Steel

    @property
    def area(self) -> float:
        return self.along * self.across

    @property
    def steel_area(self) -> float | None:
        """Of its bars, if they are given."""
        return self.bars.area if self.bars else None

    @property
    def spacing(self) -> float | None:
        """Of its stirrups, if they are given."""
        return self.stirrups.spacing if self.stirrups else None

    @property
    def inset(self) -> float:
        """From a face to the centre of the bars."""
        stirrup = self.stirrups.diameter if self.stirrups else 0.0
        return self.cover + stirrup + (self.bars.diameter / 2 if self.bars else 0.0)


@dataclass(frozen=True)
class WallColumn:
    """A tie-column in one of the walls that it confines.

    Attributes:
        station: From the centre of the wall's first tie-column.
        load: Half of the load of each of this wall's panels beside it.
        crossing_load: A quarter of the load of each solid panel that crosses the wall here.
        flange_area: The section of those panels that bends with the wall.
        thesis_shear: Its design shear by chapter 7 of Borah's thesis.
        own_load: What beams and floors put on a column of its own size, and not on the wall.
    """

    tie: Tie
    station: float
    load: GravityLoad
    crossing_load: GravityLoad = field(default_factory=GravityLoad)
    flange_area: float = 0.0
    thesis_shear: float | None = None
    own_load: GravityLoad = field(default_factory=GravityLoad)


@dataclass(frozen=True)
class WallOpening:
    """It is `tied` if a tie-column stands at each side of it."""

    width: float
    height: float
    tied: bool


@dataclass(eq=False)
class DesignWall:
    """One storey of a straight run of like panels. A panel with an opening is a wall of its own.

    Attributes:
        length: Overall, with its tie-columns.
        net_length: That, less its openings.
        height: Of its storey.
        panels: The length of each, between the centres of its tie-columns.
        load: At its foot.
        ends: The centres of its end columns in plan. A listed wall has only a direction.
        held: Whether a rigid floor holds its top.
        slab: The thickness of the solid slab over it, or 0.
        pier: The length of the narrowest masonry beside an opening.
        mesh: A concrete wall's bars.
        line: Walls that tie-beams join in one line have the same number.
        count: How many such walls a list has.
        below: The wall on which one that counts stands.
    """

    place: Place
    storey: int
    kind: str
    masonry: Masonry
    concrete: Concrete
    steel: Steel
    t: float
    length: float
    net_length: float
    height: float
    clear_height: float
    panels: tuple[float, ...]
    columns: tuple[WallColumn, ...]
    beam: Tie
    load: GravityLoad
    ends: tuple[Point, Point]
    left_out: LeftOut
    held: bool
    slab: float = 0.0
    openings: tuple[WallOpening, ...] = ()
    pier: float = 0.0
    mesh: Stirrups | None = None
    line: int = 0
    count: int = 1
    below: "DesignWall | None" = field(default=None, repr=False)
    forces: Forces = field(default_factory=Forces)

    @property
    def counts(self) -> bool:
        """Whether it takes earthquake forces."""
        return not self.left_out

    @property
    def area(self) -> float:
        return self.net_length * self.t

    @property
    def span(self) -> float:
        """Between the centres of its end columns."""
        return sum(self.panels)

    @property
    def axis(self) -> Point:
        (x0, y0), (x1, y1) = self.ends
        length = ((x1 - x0) ** 2 + (y1 - y0) ** 2) ** 0.5
        return (x1 - x0) / length, (y1 - y0) / length

    @property
    def middle(self) -> Point:
        (x0, y0), (x1, y1) = self.ends
        return (x0 + x1) / 2, (y0 + y1) / 2

    @property
    def weaker_end(self) -> Tie:
        """The end column that has less steel."""
        return min(self.columns[0].tie, self.columns[-1].tie, key=lambda tie: tie.steel_area or 0.0)

    @property
    def column_steel(self) -> float:
        """Of all its tie-columns. A panel with an opening leaves its columns to its neighbours."""
        has_own = self.kind == "confined" and not self.openings
        return sum(column.tie.steel_area or 0.0 for column in self.columns) if has_own else 0.0

    @property
    def lowest(self) -> "DesignWall":
        """The lowest wall of its own kind under it. That stands on the foundation, or on another kind."""
        return self.below.lowest if self.below and self.below.kind == self.kind else self

    def share_along(self, direction: Point) -> float:
        """cos² of its angle to a direction: the share of its area and its strength that counts in it."""
        cos, sin = self.axis
        return self.count * (cos * direction[0] + sin * direction[1]) ** 2


@dataclass(frozen=True)
class Face:
    """Masonry that an earthquake bends out of its plane.

    Attributes:
        floor: The floor that it stands on, where the ground is 0.
        level: Of its middle, above the ground.
        length: Between its tie-columns, or its ends.
        weight: Over the area of its face, with its plaster.
        stress: The dead load on its top, over its section.
        peak_stress: All the gravity load at its foot, over its section.
        column: Its weakest tie-column, if it has any.
        beam: Its tie-beam or coping, if no floor holds its top and so that beam must.
        beam_span: The simple span that has that beam's moment. It is None if nothing holds the beam.
        borne_height: The height of this masonry that weighs as much as all else that the beam must hold:
            itself, the floor that rests on it, and any parapet or gable.
    """

    place: Place
    role: Role
    edges: Edges
    floor: int
    level: float
    masonry: Masonry
    t: float
    height: float
    length: float
    weight: float
    stress: float = 0.0
    peak_stress: float = 0.0
    column: Tie | None = None
    beam: Tie | None = None
    beam_span: float | None = None
    borne_height: float = 0.0

    @property
    def stands_free(self) -> bool:
        """Whether it is a cantilever from its floor, as a whole."""
        return self.role in ("low wall", "parapet", "gable")


@dataclass(frozen=True)
class DesignFloor:
    """The floor over a storey.

    Attributes:
        height: Of the storey.
        area: With its stairwells. It is None if a list of walls does not tell.
        rings: Its outline, and those of its holes.
        spots: Where the weight of a flexible floor lies, and the share at each place.
    """

    height: float
    level: float
    weight: float
    area: float | None
    flexible: bool
    centre: Point = (0.0, 0.0)
    corners: tuple[Point, ...] = ()
    rings: tuple[tuple[Point, ...], ...] = ()
    spots: tuple[tuple[Point, float], ...] = ()

    @property
    def shape(self) -> "shapely.Geometry":
        """In plan, less its holes."""
        import shapely  # a command on one wall does without it

        return shapely.build_area(shapely.MultiLineString(list(self.rings)))

    @property
    def side_ratio(self) -> float:
        """The longer over the shorter side of the least rectangle around it. It is 1 if it has no shape."""
        if not self.rings:
            return 1.0
        first, second, third = self.shape.oriented_envelope.exterior.coords[:3]
        shorter, longer = sorted((math.dist(first, second), math.dist(second, third)))
        return longer / shorter


@dataclass(frozen=True)
class CouplingBeam:
    """A listed beam that joins two walls of one line, from the face of one to that of the other.

    `inertia` includes its flange of slab. `steel_area` is that of its weaker face, if it is known.
    """

    tie: Tie
    walls: tuple[DesignWall, DesignWall]
    ends: tuple[Point, Point]
    inertia: float
    steel_area: float | None
    load: GravityLoad


@dataclass(frozen=True)
class Post:
    """A column that carries `load` with no wall's help. `height` is that of its storey."""

    tie: Tie
    load: GravityLoad
    height: float


@dataclass
class House:
    """All that is checked. `live_share` of the live load is in its floors' weights."""

    floors: list[DesignFloor]
    walls: list[DesignWall]
    faces: list[Face]
    live_share: float
    has_plan: bool
    coupling_beams: list[CouplingBeam] = field(default_factory=list)
    posts: list[Post] = field(default_factory=list)

    @property
    def height(self) -> float:
        return self.floors[-1].level

    @property
    def weight(self) -> float:
        return sum(floor.weight for floor in self.floors)

    def counted(self, storey: int | None = None) -> list[DesignWall]:
        """The walls that take earthquake forces, in one storey or in all."""
        return [wall for wall in self.walls if wall.counts and storey in (None, wall.storey)]


@dataclass(frozen=True)
class Regularity:
    """The measures by which codes call a building irregular. Each is the worst of any storey and direction.

    Attributes:
        torsion: The greatest drift at a floor's edge, over the mean of both edges.
        drift: The greatest drift ratio under a base shear that equals the weight.
        stiffness: A storey's, over that of the storey above.
        mean_stiffness: A storey's, over the mean of the three above.
        strength: A storey's, over that of the storey above, by the area and the strength of solid walls.
        mass: A floor's, over that of its neighbour. The roof is left out.
        setback: A floor's size, over that of its neighbour. The roof is left out.
        notch: The lesser side of a re-entrant corner, over the floor's size in that direction.
        holes: Their share of a floor's area.
        oblique: The share of the wall area that is 30° or more from the two main axes.
        slender_wall: The greatest share of a direction's wall area in one wall that is taller than long.
    """

    torsion: float = 1.0
    drift: float = 0.0
    stiffness: float = 1.0
    mean_stiffness: float = 1.0
    strength: float = 1.0
    mass: float = 1.0
    setback: float = 1.0
    notch: float = 0.0
    holes: float = 0.0
    oblique: float = 0.0
    slender_wall: float = 0.0


@dataclass(frozen=True)
class Storey:
    """One storey in one direction, under the design earthquake.

    Attributes:
        walls: Those that count, each with its `share_along` the direction.
        floor_area: Of the largest floor that the storey carries.
        density_area: The section of those walls that counts towards the wall density.
        strength: The sum of those walls' shear strengths, each times its share.
        drift: The greatest elastic one. It is None if the walls do not brace the storey.
    """

    place: Place
    number: int
    height: float
    walls: tuple[tuple[DesignWall, float], ...]
    floor_area: float | None
    density_area: float
    shear: float
    strength: float
    drift: float | None

    @property
    def masonry_area(self) -> float:
        """Of its confined walls."""
        return sum(wall.area * share for wall, share in self.walls if wall.kind == "confined")
