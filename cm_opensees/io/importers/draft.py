"""A building as far as a source gives it, and what the reader has to say about that."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import ArrayLike

from ...structure import Building
from ...structure.doubts import Doubt
from .geometry import Point, Segment, total

BLANK = "?"  # stands for what the source does not give. No field accepts it, so the file is refused
Table = dict[str, Any]  # as in a building's file
Polyline = Sequence[Point]
LISTS = ("walls", "columns", "beams", "weights")  # of things that stand in some storeys


class Remarks:
    """Doubts, each once, with all the places to which it applies."""

    def __init__(self) -> None:
        self._places: dict[Doubt, dict[str, None]] = {}

    def add(self, doubt: Doubt, place: str = "") -> None:
        self._places.setdefault(doubt, {}).update({place: None} if place else {})

    def doubts(self) -> list[Doubt]:
        """The gravest first."""
        found = [doubt.at(list(places)) for doubt, places in self._places.items()]
        return sorted(found, key=lambda doubt: doubt.weight)


@dataclass
class ImportNotes:
    """What a reader left out, and what it had to take for granted."""

    not_understood: Remarks = field(default_factory=Remarks)
    assumed: Remarks = field(default_factory=Remarks)


@dataclass(frozen=True, eq=False)
class SourceLine:
    """A line of the source, in mm. `is_read` says whether walls were looked for in it."""

    layer: str
    points: ArrayLike
    is_read: bool = False


@dataclass(frozen=True)
class Draft:
    """An imported building.

    Attributes:
        building: The arguments of `Building`, in mm, kN and MPa, with `BLANK` for what is to be filled in.
        source: What kind of file it came from.
        findings: What was not understood, and what was assumed.
        originals: The source's own lines in each storey, in mm, over which the draft is drawn.
    """

    building: Table
    source: str
    findings: ImportNotes
    originals: dict[int, list[SourceLine]]

    @classmethod
    def of(cls, building: Building) -> "Draft":
        """A whole building, in which each wall has its kind and each part its storeys."""
        tables: Table = {"name": building.name} | building.given()
        for key in tables.keys() & set(LISTS):
            for table, part in zip(tables[key], getattr(building, key), strict=True):
                table["storeys"] = list(building.storeys_of(part))
        for table, wall in zip(tables["walls"], building.walls, strict=True):
            table["kind"] = wall.kind
        return cls(tables, building.name, ImportNotes(), {})

    @property
    def storeys(self) -> range:
        return range(1, len(self.building["storey_heights"]) + 1)

    def in_storey(self, key: str, storey: int) -> list[Table]:
        """The walls, columns, beams or weights of one storey."""
        return [
            part for part in self.building.get(key, ()) if storey in (part.get("storeys") or self.storeys)
        ]

    def floor_value(self, storey: int, key: str) -> Any:
        """The floor's own value, or else the building's."""
        own = next((floor.get(key) for floor in self.in_storey("floors", storey)), None)
        return self.building.get(key) if own is None else own

    def blanks(self) -> dict[str, list[str]]:
        """Each field that is to be filled in, with the walls, columns or floors that lack it."""
        found: dict[str, list[str]] = defaultdict(list)
        for key, value in self.building.items():
            if key in (*LISTS, "floors"):
                for part in value:
                    place = part.get("name") or f"storey {', '.join(map(str, part.get('storeys', ())))}"
                    for path in _blank_paths(part, key):
                        found[path].append(str(place))
            else:
                found.update({path: [] for path in _blank_paths(value, key)})
        return {path: list(dict.fromkeys(places)) for path, places in found.items()}


def _blank_paths(value: Any, path: str) -> Iterator[str]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _blank_paths(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from _blank_paths(inner, path)
    elif value == BLANK and not path.endswith("name"):
        yield path


def blank_building() -> Table:
    """All that a plan alone does not give."""
    return {
        "masonry": {"fm": BLANK},
        "concrete": {"fc": BLANK},
        "steel": {"fy": BLANK},
        "tie_column": {"width": BLANK, "bars": BLANK},
        "tie_beam": {"depth": BLANK},
        "storey_heights": [BLANK],
        "diaphragm": BLANK,
        "slab_thickness": BLANK,
        "superimposed_dead": BLANK,
        "live": BLANK,
    }


def centre_line(part: Table) -> Segment:
    """Of a wall or a beam."""
    (x1, y1), (x2, y2) = part["start"], part["end"]
    return Segment((x1, y1), (x2, y2))


def bears(wall: Table) -> bool:
    """Whether the floor over it rests on it. A reader gives a height only to a wall that stops short."""
    return wall["kind"] != "partition" and "height" not in wall


def solid_length(wall: Table) -> float:
    """A wall's length less that of its doors and windows, in mm."""
    openings = [(o["offset"], o["offset"] + o["width"]) for o in wall.get("openings", ())]
    return max(centre_line(wall).length - total(openings), 0.0)


def stacked(
    parts: Iterable[tuple[int, Table]], name_space: Callable[[Table], object] = lambda _: None
) -> list[Table]:
    """Parts by storey as one list, in which those that are alike have one table with their `storeys`.

    A name that comes twice in a storey and a `name_space` gets a number.
    """
    tables: dict[tuple[str, int], Table] = {}
    copies: dict[tuple[str, int], int] = defaultdict(int)
    for storey, part in parts:
        text = json.dumps(part, sort_keys=True, default=str)
        copies[text, storey] += 1
        tables.setdefault((text, copies[text, storey]), part | {"storeys": []})["storeys"].append(storey)
    taken: set[tuple[object, str, int]] = set()
    for table in tables.values():
        table["storeys"].sort()
        if name := table.get("name"):
            number, space = 1, name_space(table)
            while any((space, table["name"], storey) in taken for storey in table["storeys"]):
                number += 1
                table["name"] = f"{name}-{number}"
            taken |= {(space, table["name"], storey) for storey in table["storeys"]}
    return list(tables.values())


def with_floors(building: Table, floors: Sequence[Table], shared: Iterable[str]) -> Table:
    """The building with a floor for each storey. A value of `shared` that all have becomes the building's."""
    first = floors[0]
    common = {
        key: first[key] for key in shared if key in first and all(f.get(key) == first[key] for f in floors)
    }
    own = [{key: value for key, value in floor.items() if key not in common} for floor in floors]
    listed = stacked((storey, floor) for storey, floor in enumerate(own, 1) if floor)
    return building | common | ({"floors": listed} if listed else {})
