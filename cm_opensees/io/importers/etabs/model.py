"""An ETABS model's storeys, areas and frames, placed in space. Lengths are in mm, from the base up."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations

import numpy as np

from ....structure import InputError
from ....structure.building import USUAL_PARAPET
from ..draft import ImportNotes
from ..geometry import Segment
from . import doubts
from .properties import NO_STIFFNESS, FrameSection, Properties, ShellSection, has_no_stiffness
from .syntax import EXPORT_AGAIN, Definition, ModelText, Statement

Corner = tuple[float, float, float]
Key = tuple[str, ...]  # an object's name and its storey's
MAX_STOREYS = 100
MAX_OBJECTS = 50_000
MAX_CORNERS = 500
PLUMB = 20.0  # mm: what a point may be off a line or a level, and still be on it
_READ = re.compile(
    "PROGRAM|UNITS|STORY|MATERIAL|(FRAME|CONCRETE|SD)SECTION|REBARDEFINITION|SHELLPROP|(POINT|LINE|AREA)(ASSIGN|LOAD)?"
    "|LOAD(CASE|PATTERN)|MASS(OPTIONS|SOURCE|SOURCELOAD)|SHELLUNIFORMLOADSET"
)
# Settings of analysis, design and display, and definitions that count only where they are assigned.
_OF_NO_BEARING = re.compile(
    r"TITLE\d|\w*PREFERENCE|RLLF|\w*GRID\w*|COORDSYSTEM|DIAPHRAGM|\w+NAME|GROUP|COMBO|FUNCTION|SEISMIC|WIND|ACTIVEDOF"
    r"|DYNAMICS|PDELTA|RSCASE|THCASE|(CONCRETE|STEEL|PIER|SPANDREL|COMPOSITE|SPECIALSEISMIC)DATA|ELEVATION|AUTO\w+"
    r"|PROJECTINFO|LINKPROP|PANELZONE|TENDONSECTION|MODELHINGESINLINKS|\w+SPRING|DIMENSIONLINE|REFERENCE\w+|TABLESET"
)
_KNOWN_KEYS = re.compile(
    r"SECTION|ANG|PIER|SPANDREL|DIAPH|OPENING|RESTRAINT|RELEASE|PROPMOD\w+|\w*SPRING\w*|\w*MASS\w*|\w*MESH\w*"
    r"|M..(NUMSTA|STASPC)|RIGIDZONE|LENGTHOFF.|CARDINAL\w+|TRANSFORM\w+|ADDRESTRAINT|DESIGN|USERJOINT"
)


@dataclass(frozen=True)
class Area:
    """A shell in one storey. `weight` is in kN/m², and `angle` is its first local axis's, in degrees."""

    name: str
    corners: tuple[Corner, ...]
    section: ShellSection
    weight: float | None
    is_idle: bool
    is_opening: bool
    pier: str
    angle: float

    @cached_property
    def _normal(self) -> np.ndarray:
        """As long as the area is large."""
        corners = np.array(self.corners) - self.corners[0]
        return np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0) / 2

    @property
    def size(self) -> float:
        """In m²."""
        return float(np.linalg.norm(self._normal)) / 1e6

    @cached_property
    def trace(self) -> Segment:
        """The longest line across it in plan."""
        points = dict.fromkeys(corner[:2] for corner in self.corners)
        first = self.corners[0][:2]
        return Segment(
            *max(combinations(points, 2), key=lambda ends: math.dist(*ends), default=(first, first))
        )

    @cached_property
    def is_upright(self) -> bool:
        """Whether it is a wall's panel, whatever its section is called."""
        return all(abs(self.trace.locate(corner)[1]) <= PLUMB for corner in self.corners)

    @cached_property
    def heights(self) -> tuple[float, float]:
        return min(z for _, _, z in self.corners), max(z for _, _, z in self.corners)


@dataclass(frozen=True)
class FrameElement:
    """A column, a beam or a brace in one storey. `weight` is in kN/m."""

    name: str
    ends: tuple[Corner, Corner]
    section: FrameSection
    weight: float | None
    is_dummy: bool
    is_released: bool
    angle: float

    @cached_property
    def trace(self) -> Segment:
        return Segment(self.ends[0][:2], self.ends[1][:2])

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    @property
    def heights(self) -> tuple[float, float]:
        return min(self.ends[0][2], self.ends[1][2]), max(self.ends[0][2], self.ends[1][2])


class EtabsModel:
    """`levels` run from the base, at 0, to the roof. In `numbers`, the base is 0 and the first storey 1.

    A last storey that only holds the parapets is no storey here, and has the roof's number.
    """

    def __init__(self, text: ModelText, properties: Properties, findings: ImportNotes) -> None:
        self.text, self.properties, self.findings = text, properties, findings
        self._mm = properties.units.length
        self.numbers, self.heights = self._storeys()
        self.levels = list(accumulate(self.heights, initial=0.0))
        self._rows, self._row_levels = dict(self.numbers), tuple(self.levels)  # as the file has them
        self._points = {line.words(3)[0]: line for line in text.of("POINT")}
        self._places: dict[str, Corner] = {}
        self.assigned = {kind: self._assignments(kind) for kind in ("POINT", "LINE", "AREA")}
        lines, areas = ({line.words(4)[0]: line for line in text.of(kind)} for kind in ("LINE", "AREA"))
        self.frames = {key: self._frame(entry, lines) for key, entry in self.assigned["LINE"].items()}
        self.areas = {key: self._area(entry, areas) for key, entry in self.assigned["AREA"].items()}
        if self._ends_in_parapets():
            del self.heights[-1], self.levels[-1]
            self.numbers = {name: min(row, len(self.heights)) for name, row in self._rows.items()}
            findings.assumed.add(doubts.PARAPET_STOREY(), next(reversed(self._rows)))
        self._note_what_is_not_read()

    def _ends_in_parapets(self) -> bool:
        """Whether the last storey is low, has masonry and no slab, and stands on a slab."""
        last = len(self.heights)
        slabs = {self.storey_at(area.heights[1]) for area in self.areas.values() if not area.is_upright}
        if self.heights[-1] > USUAL_PARAPET or last in slabs or last - 1 not in slabs - {0}:
            return False
        panels = [area for area in self.areas.values() if self.storey_at(area.heights[1]) == last]
        materials = (self.properties.of_wall(panel.section) for panel in panels)
        return any(material and material.kind == "masonry" for material in materials)

    def storey_at(self, height: float) -> int:
        """The storey whose floor is the first at or over this height. The base is 0."""
        return min(int(np.searchsorted(self.levels, height - PLUMB)), len(self.heights))

    def corner(self, point: str, storey: int, line: Statement) -> Corner:
        """A point's third number is its distance under the storey's level."""
        if point not in self._places:
            if not (own := self._points.get(point)):
                raise line.fault(f"point {point[:30]!r} is not defined")
            x, y, down = [*(own.to_number(word) * self._mm for word in own.words()[1:4]), 0.0][:3]
            if max(abs(x), abs(y), abs(down)) > 1e10:
                raise own.fault("the point lies beyond the limit of 10,000 km")
            self._places[point] = x, y, down
        if not 0 <= storey < len(self._row_levels):
            raise line.fault("it reaches past the model's storeys")
        x, y, down = self._places[point]
        return x, y, self._row_levels[storey] - down

    def _storeys(self) -> tuple[dict[str, int], list[float]]:
        storeys = self.text.named("STORY")
        if len(storeys) < 2:
            raise InputError(f"has no STORY lines for a storey and its base. {EXPORT_AGAIN}")
        if len(storeys) > MAX_STOREYS + 1:
            raise InputError(f"has more than the limit of {MAX_STOREYS} storeys. Is it the right file?")
        if len(self.text.named("TOWER")) > 1:
            raise InputError("has several towers. Save each as a model of its own, and import that")
        base, *upwards = reversed(storeys.values())
        heights = [round(entry.number("HEIGHT") * self._mm, 2) for entry in upwards]
        if min(heights) <= PLUMB or base.number("HEIGHT"):
            raise InputError(f"each STORY needs a HEIGHT, and the last an ELEV alone. {EXPORT_AGAIN}")
        return {entry.names[0]: number for number, entry in enumerate((base, *upwards))}, heights

    def _assignments(self, kind: str) -> dict[Key, Definition]:
        lines = self.text.of(f"{kind}ASSIGN")
        if len(lines) > MAX_OBJECTS:
            raise InputError(
                f"has more than the limit of {MAX_OBJECTS} {kind}ASSIGN lines. Export fewer storeys"
            )
        for line in lines:
            if (storey := line.words(3)[1]) not in self.numbers:
                raise line.fault(f"storey {storey[:30]!r} is not defined")
        return self.text.entries(f"{kind}ASSIGN", 2)

    def _definition(self, entry: Definition, defined: dict[str, Statement]) -> Statement:
        if entry.names[0] not in defined:
            raise InputError(
                f"{entry.names[0][:30]!r} is assigned to a storey, but not defined. {EXPORT_AGAIN}"
            )
        return defined[entry.names[0]]

    def _frame(self, entry: Definition, defined: dict[str, Statement]) -> FrameElement:
        line, storey = self._definition(entry, defined), self._rows[entry.names[1]]
        name, _, first, second, down = line.words(5)[:5]
        ends = self.corner(first, storey - int(line.to_number(down)), line), self.corner(second, storey, line)
        section = self.properties.frame(entry.text("SECTION"))
        modifiers = [entry.number(f"PROPMOD{key}", default=1.0) for key in ("A", "I22", "I33")]
        is_dummy = section.is_dummy or has_no_stiffness(*modifiers)
        is_released = bool(re.search("PINNED|M[23]", entry.text("RELEASE")))
        return FrameElement(
            name, ends, section, _modified(section.weight, entry), is_dummy, is_released, entry.number("ANG")
        )

    def _area(self, entry: Definition, defined: dict[str, Statement]) -> Area:
        line, storey = self._definition(entry, defined), self._rows[entry.names[1]]
        name, _, count_text, *rest = line.words()
        count = int(line.to_number(count_text))
        if not 3 <= count <= MAX_CORNERS or len(rest) not in (count, 2 * count):
            raise line.fault(f"an area needs 3 to {MAX_CORNERS} corners, and the storey of each")
        downs = [int(line.to_number(word)) for word in rest[count:]] or [0] * count
        corners = tuple(
            self.corner(point, storey - down, line) for point, down in zip(rest, downs, strict=False)
        )
        section = self.properties.shell(entry.text("SECTION"))
        stiffness = section.stiffness * min(entry.number(f"PROPMODF{key}", default=1.0) for key in (22, 12))
        is_opening = entry.says_yes("OPENING") or (
            entry.text("SECTION") == "OPENING" and not section.material
        )
        pier = entry.text("PIER").removeprefix("NONE")
        weight = _modified(section.weight, entry)
        return Area(
            name, corners, section, weight, stiffness <= NO_STIFFNESS, is_opening, pier, entry.number("ANG")
        )

    def _note_what_is_not_read(self) -> None:
        unread = self.findings.not_understood
        if not self.text.is_whole:
            unread.add(doubts.CUT_SHORT())
        for keyword in self.text.lines:
            if not _READ.fullmatch(keyword) and not _OF_NO_BEARING.fullmatch(keyword):
                unread.add(doubts.KEYWORD(), keyword)
        for kind, entries in self.assigned.items():
            for key in dict.fromkeys(key for entry in entries.values() for key in entry.values):
                if "SPRING" in key:
                    unread.add(doubts.SPRING())
                elif not _KNOWN_KEYS.fullmatch(key):
                    unread.add(doubts.KEY(keyword=f"{kind}ASSIGN"), key[:30])
        for (_, storey), entry in self.assigned["POINT"].items():
            if self.numbers[storey] and "U" in entry.text("RESTRAINT"):
                unread.add(doubts.SUPPORT(), f"storey {self.numbers[storey]}")


def _modified(weight: float | None, assignment: Definition) -> float | None:
    own = assignment.number("PROPMODW", default=1.0)
    return weight and weight * max(own, assignment.number("PROPMODM", default=own), 0.0)
