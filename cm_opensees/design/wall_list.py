"""A list of walls with no coordinates: the load on each, and the sum of each direction. N, mm and MPa."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ..codes.provisions import EDITIONS
from ..layout.model import MIN_CLEAR_LENGTH, Notes
from ..layout.weights import KN_PER_M3, PLASTER_UNIT_WEIGHT, gravity_load
from ..structure import Building, BuildingWall, InputError, WallProperties
from ..structure.errors import Fault
from ..structure.wall_list import ListedWall, WallList
from .panel_shear import shear_span
from .panels import Cells, size_cells
from .values import FormulaWall, SolidPart

MAX_STOREYS_OF_WALL = 5000
DesignShears = Mapping[str, Mapping[str, float | None]]  # in kN, by panel and code


@dataclass(eq=False)
class WallStorey:
    """One storey of a listed wall, which `bears` unless it is only weight."""

    wall: BuildingWall
    listed: ListedWall
    storey: int
    is_lowest: bool  # of the storeys of its row
    bears: bool
    properties: WallProperties
    own_weight: float
    top_load: float  # of its own floor, and its line load

    @property
    def name(self) -> str:
        return f"{self.wall.name} storey {self.storey}"

    @property
    def place(self) -> Cells:
        return {"panel": self.name, "wall": self.wall.name, "storey": self.storey}

    @property
    def direction(self) -> str:
        return {0.0: "x", 90.0: "y"}.get(
            round(self.listed.direction, 1) % 180, f"{self.listed.direction:.1f}°"
        )

    @property
    def has_masonry(self) -> bool:
        return self.bears and self.wall.kind == "confined" and self.properties.Lw >= MIN_CLEAR_LENGTH


def loaded_storeys(walls: WallList, notes: Notes) -> list[WallStorey]:
    """Each storey of each wall, from the ground up, under the gravity load at its foot."""
    building = walls.unplaced
    pairs = list(zip(building.walls, walls.walls, strict=True))
    if (count := sum(len(building.storeys_of(wall)) for wall in building.walls)) > MAX_STOREYS_OF_WALL:
        raise InputError(
            f"walls: {count} storeys of wall are over the limit of {MAX_STOREYS_OF_WALL}. Split the list"
        )
    storeys = [
        _storey(building, wall, listed, storey)
        for storey in range(1, len(building.storey_heights) + 1)
        for wall, listed in pairs
        if storey in building.storeys_of(wall)
    ]
    _note_assumptions(building, storeys, notes)
    _take_down(building, storeys, notes)
    return storeys


def _storey(building: Building, wall: BuildingWall, listed: ListedWall, storey: int) -> WallStorey:
    tie, beam = wall.tie_column or building.tie_column, wall.tie_beam or building.tie_beam
    masonry, concrete = wall.masonry or building.masonry, wall.concrete or building.concrete
    storey_height = building.storey_heights[storey - 1]
    columns = 2 + len({at for at in wall.tie_columns if tie.width < at < listed.length - tie.width})
    w = WallProperties(
        masonry,
        concrete,
        wall.steel or building.steel,
        tie,
        beam,
        t=wall.thickness,
        Hw=min(wall.height or storey_height, storey_height - beam.depth / 2),
        Lw=max(listed.length - columns * tie.width, 0.0),
        sigma=0.0,
        n=columns,
    )
    bears = building.bears(wall, storey)
    if bears and wall.kind == "confined":
        ties = w.n * w.Ac * storey_height + w.Lw * beam.depth * beam.width_in(w.t)
        weight = masonry.unit_weight * w.Aw * (storey_height - beam.depth) + concrete.unit_weight * ties
    else:
        weight = (concrete if wall.kind == "concrete" else masonry).unit_weight * listed.length * w.t * w.Hw
    weight += (
        PLASTER_UNIT_WEIGHT * building.plaster_of(wall) * listed.length * (storey_height if bears else w.Hw)
    )
    pressure = gravity_load(building, storey)
    top_load = 1e3 * pressure * tributary_area(building, listed) + wall.line_load * listed.length
    return WallStorey(
        wall, listed, storey, storey == min(building.storeys_of(wall)), bears, w, KN_PER_M3 * weight, top_load
    )


def tributary_area(building: Building, listed: ListedWall) -> float:
    """In m²."""
    if listed.tributary_area is not None:
        return listed.tributary_area
    return (building.tributary_width or 0) * listed.length / 1e6


def _note_assumptions(building: Building, storeys: Sequence[WallStorey], notes: Notes) -> None:
    notes.add("list", "each length is taken to include a tie-column at each end, and each wall to be solid")
    for name in ("columns", "beams", "transfer_beam", "outline", "holes"):
        if getattr(building, name):
            notes.add("list", f"{name} is not used, as the walls have no coordinates")
    if any(part.listed.load is None and tributary_area(building, part.listed) for part in storeys):
        for name in {"superimposed_dead", "live"} - building.model_fields_set:
            notes.add("list", f"{name} was not given, and is taken as zero")
    for part in storeys:
        listed = part.listed
        if not part.bears:
            left_out = ", and so is the load listed for it" if listed.load or listed.tributary_area else ""
            notes.add(part.name, f"it is a partition or a low wall, so it is left out{left_out}")
        elif listed.load is None and listed.tributary_area is None and not building.tributary_width:
            notes.add(part.name, "it has no load or tributary area, so it carries only its own weight")
        elif listed.load is not None and listed.tributary_area:
            notes.add(
                part.name, "its load is taken as all that it carries, and its tributary area is not added"
            )


def _take_down(building: Building, storeys: Sequence[WallStorey], notes: Notes) -> None:
    """A wall's load goes to the wall of the same name under it."""
    bearing = {(part.wall.name, part.storey): part for part in storeys if part.bears}
    carried: dict[tuple[str, int], float] = {}
    faults = []
    for (name, storey), part in reversed(bearing.items()):
        own_storeys = building.storeys_of(part.wall)
        if part.listed.load is None:
            load = part.own_weight + part.top_load + carried.get((name, storey + 1), 0.0)
        else:
            load = 1e3 * part.listed.load * sum(other >= storey for other in own_storeys) / len(own_storeys)
            if not part.is_lowest:
                notes.add(part.name, "its load is a share of the one listed, by the storeys from it up")
        carried[name, storey] = load
        if storey > 1 and (name, storey - 1) not in bearing:
            notes.add(part.name, "no wall of its name is under it, so its load reaches no other wall")
        w = part.properties = replace(part.properties, sigma=load / part.properties.A)
        if part.has_masonry and w.sigma >= w.fm:
            text = (
                f"wall '{name}' cannot carry its gravity load in storey {storey}: {load / 1e3:.0f} kN is "
                f"{w.sigma:.3g} MPa, and fm is {w.fm:.3g}. Check the load or the area, and its unit"
            )
            faults.append(Fault(text, (name,), storey))
        elif part.has_masonry and w.sigma > 0.4 * w.fm:
            notes.add(part.name, "gravity stress is over 40 % of fm: compare its load with design_axial_kN")
    if faults:
        raise InputError.of(faults[::-1])


def list_subjects(building: Building, storeys: Sequence[WallStorey], notes: Notes) -> Iterator[FormulaWall]:
    """The storeys of wall that bear, as the formulas take them."""
    weights = _floor_weights(len(building.storey_heights), storeys)
    for part in storeys:
        if not part.bears:
            continue
        w, kind = part.properties, part.wall.kind
        if kind == "confined" and not part.has_masonry:
            notes.add(
                part.name, f"under {MIN_CLEAR_LENGTH:g} mm between tie-columns, so no masonry is counted"
            )
        span = max(shear_span(building.storey_heights, weights, part.storey), w.H)
        if part.listed.moment and part.listed.shear and part.is_lowest:
            span = 1e3 * part.listed.moment / part.listed.shear
        elif part.listed.moment and part.is_lowest:
            notes.add(part.name, "its moment is not used, as it has no shear")
        pieces = [SolidPart(w)] if part.has_masonry else []
        yield FormulaWall(part.place, w, pieces, not pieces, kind, w.L / span)


def _floor_weights(count: int, storeys: Sequence[WallStorey]) -> list[float]:
    """In proportion. They are taken as equal unless each wall that bears has a tributary area."""
    if any(part.bears and part.listed.tributary_area is None for part in storeys):
        return [1.0] * count
    weights = [0.0] * (count + 1)  # from the ground
    for part in storeys:
        weights[part.storey] += part.listed.count * (part.top_load + part.own_weight / 2)
        weights[part.storey - 1] += part.listed.count * part.own_weight / 2
    return weights[1:]


def wall_row(part: WallStorey) -> Cells:
    """A storey of wall, as a row of the table of panels."""
    return size_cells(part.place, part.wall.kind, part.properties, float(part.has_masonry)) | {
        "direction": part.direction,
        "count": part.listed.count,
        "length_mm": part.listed.length,
        "gravity_load_kN": part.properties.P / 1e3,
    }


def direction_rows(storeys: Sequence[WallStorey], shears: DesignShears) -> Iterator[Cells]:
    """The confined walls of each storey and direction. A code that lacks one's value has no sum."""
    directions = sorted({"x", "y"} | {part.direction for part in storeys}, key=lambda d: (d not in "xy", d))
    counted: dict[tuple[int, str], list[WallStorey]] = defaultdict(list)
    for part in storeys:
        if part.has_masonry:
            counted[part.storey, part.direction].append(part)
    for storey in sorted({part.storey for part in storeys}):
        for direction in directions:
            parts = counted[storey, direction]
            row: Cells = {
                "storey": storey,
                "direction": direction,
                "walls": sum(part.listed.count for part in parts),
                "length_m": sum(part.listed.count * part.properties.L for part in parts) / 1e3,
                "wall_area_m2": sum(part.listed.count * part.properties.A for part in parts) / 1e6,
            }
            for code in EDITIONS:
                terms = [(part.listed.count, shears[part.name][code]) for part in parts]
                is_known = all(shear is not None for _, shear in terms)
                row[code] = float(sum(count * (shear or 0) for count, shear in terms)) if is_known else None
            yield row


def listed_demands(storeys: Sequence[WallStorey]) -> dict[str, float]:
    """The shear forces that the list gives, in kN by panel."""
    return {
        part.name: part.listed.shear
        for part in storeys
        if part.bears and part.listed.shear is not None and part.is_lowest
    }
