"""One row of a schedule as the table of a wall."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from dataclasses import field as dataclass_field
from functools import cached_property
from typing import Any, NoReturn, TypeVar

from ...structure import InputError
from ...structure.building_parts import FREE_TOPPED
from ...structure.errors import Fault
from ..entries import RowFault, WallEntry
from ..headers import SheetColumn, SheetTable
from ..sheets import SheetRow, Unreadable
from . import cells
from .cells import Scale, Value
from .fields import FIELDS, PLAN_FIELDS
from .kinds import KIND_FIELDS, QUESTIONS, Contradiction, facts_in, wall_kind

T = TypeVar("T")
# How far a length may differ from the distance between the ends, as when it is rounded to the centimetre.
LENGTH_TOLERANCE = 10.0
_READ_TOGETHER = ("name", "thickness", "start", "end", "openings", "kind", "point_weight")
_BAR_SIGN = re.compile("[#ØøΦφ⌀∅]")
_OPENING_SIZES = ("width", "height", "offset", "sill")


@dataclass
class RowReading:
    """A row's wall as far as it could be read, its `faults`, and how its `words` for a kind were taken."""

    entry: WallEntry
    faults: list[Fault] = dataclass_field(default_factory=list)
    words: str = ""


@dataclass(frozen=True)
class ScheduleRow:
    """One row of a schedule. `columns` and `scales` are by field."""

    table: SheetTable
    row: SheetRow
    columns: dict[str, SheetColumn]
    scales: dict[str, Scale]

    @property
    def line(self) -> int:
        return self.row.number

    @property
    def source(self) -> str:
        return self.table.sheet.source

    def fault(self, text: str, *fields: str) -> RowFault:
        """A fault in these fields' cells."""
        columns = [self.columns[field] for field in dict.fromkeys(fields) if field in self.columns]
        pattern = f"{fields} " + re.sub(r"^wall '.*?':|[\d.,]+", "", text)
        return RowFault(
            f"{self.table.place(self.row, *columns)}: {text}", row=self.row.number, pattern=pattern
        )

    def fail(self, text: str, *fields: str) -> NoReturn:
        raise InputError.of([self.fault(text, *fields)]) from None

    @cached_property
    def _filled(self) -> set[str]:
        """In a column of yes or no, "no" is an answer. Elsewhere it is a blank."""
        return {
            field
            for field, column in self.columns.items()
            if not cells.is_blank(cell := self.row[column.index])
            or (field in KIND_FIELDS and str(cell).lower() in ("no", "none"))
        }

    @property
    def _is_placed(self) -> bool:
        return bool(self.columns.keys() & set(PLAN_FIELDS))

    def has(self, field: str) -> bool:
        return field in self._filled

    def read(self, field: str, parse: Callable[..., T], *arguments: Any) -> T:
        if not self.has(field):
            self.fail(f"has no {field}. Fill it in", field)
        cell = self.row[self.columns[field].index]
        if isinstance(cell, Unreadable):
            self.fail(cell.reason, field)
        try:
            return parse(cell, *arguments)
        except ValueError as error:
            self.fail(str(error), field)

    def number(self, field: str) -> float:
        return self.read(field, self.scales[field])

    def wall(self) -> RowReading:
        """The keys of a [[walls]] table, in mm and MPa. A fault in one cell does not stop the others."""
        reading = RowReading(WallEntry({}, self))

        def attempt(key: str, step: Callable[..., dict[str, Any]], *arguments: Any) -> None:
            try:
                self._merge(reading.entry.values, step(*arguments), *arguments[:1])
            except InputError as error:
                reading.faults += error.faults
                reading.entry.lost.add(key)

        attempt("name", self.name)
        attempt("thickness", self._one_value, "thickness")
        if self._is_placed:
            for field in filter(self.has, ("start_x", "start_y", "end_x", "end_y")):
                attempt(FIELDS[field].path, self._is_a_number, field)
            attempt("start", lambda: {"start": self.point("start")})
            attempt("end", lambda: {"end": self._end(self.point("start"))})
        else:
            attempt("length", lambda: {"length": self.number("length")})
            attempt("direction", lambda: {"direction": math.degrees(self._angle(self._bearing()))})
        for field in filter(self.has, self.columns):
            path = FIELDS[field].path
            if path not in _READ_TOGETHER:
                attempt(path.partition(".")[0], self._one_value, field)
        attempt("openings", self._openings)
        attempt("kind", lambda: self._kind(reading))
        return reading

    def _merge(self, wall: dict[str, Any], values: dict[str, Any], field: str = "") -> None:
        for key, value in values.items():
            if not isinstance(value, dict):
                wall[key] = value
            elif any(wall.setdefault(key, {}).setdefault(name, own) != own for name, own in value.items()):
                self.fail("disagrees with another column of this row. Keep one of the two", field)

    def name(self) -> dict[str, Any]:
        name = " ".join(self.read("name", cells.as_text).split())
        if not name.isprintable():
            self.fail(f"{name[:40]!r} holds a control character. Type it again", "name")
        return {"name": name}

    def _is_a_number(self, field: str) -> dict[str, Any]:
        self.number(field)
        return {}

    def _one_value(self, field: str) -> dict[str, Any]:
        """What one cell gives, as part of a wall's table."""
        table, _, key = FIELDS[field].path.rpartition(".")
        value: Any
        if field == "tie_columns":
            return self.read(field, self._ties)
        if field == "tie_column_size":
            value = self.read(field, cells.section, self.scales[field], self.number("thickness"))
        elif field == "storeys":
            value = self.read(field, cells.storeys)
        elif field == "bands":
            value = [level for level in self.read(field, cells.lengths, self.scales[field]) if level] or None
        elif field == "height" and self.read(field, cells.is_full_height):
            value = None
        elif field == "count":
            value = self.read(field, cells.count)
        elif key == "bars":
            value = self.read(field, cells.bars)
        elif key in ("stirrups", "mesh"):
            value = self.read(field, cells.stirrups, self.columns[field].unit)
        else:
            value = self.number(field)
        if value is None:
            return {}
        return {table: {key: value}} if table else {key: value}

    def _kind(self, reading: RowReading) -> dict[str, Any]:
        wall, said = reading.entry.values, {}
        fields = list(filter(self.has, KIND_FIELDS))
        for field in fields:
            try:
                said[field] = self.read(field, facts_in, field)
            except InputError as error:
                reading.faults += error.faults
                reading.entry.lost.add("kind")
        if len(said) < len(fields) or not self.columns.keys() & set(KIND_FIELDS):
            return {}
        unanswered = [field for field in QUESTIONS if field in self.columns and field not in said]
        try:
            kind = wall_kind(said, unanswered, wall.get("thickness"), self.has("height"), self._is_placed)
        except Contradiction as error:
            self.fail(str(error), *error.fields)
        if kind.values.get("kind") == "unconfined" and wall.get("tie_columns"):
            self.fail("an unconfined wall has no tie-columns. Correct one of the two", *fields, "tie_columns")
        texts = [self.read(field, cells.as_text)[:40] for field in fields]
        is_plain = (fields, [text.lower() for text in texts]) == (["kind"], [kind.name])
        if fields and (not is_plain or kind.name in FREE_TOPPED):
            quoted = ", ".join(f"{field} {text!r}" for field, text in zip(fields, texts, strict=True))
            reading.words = f"{quoted} is read as {kind.reading}"
        if "masonry" in kind.values:  # under what the row's own columns say
            wall["masonry"] = kind.values["masonry"] | wall.get("masonry", {})
        return {key: value for key, value in kind.values.items() if key != "masonry"}

    def _bearing(self) -> str:
        return "angle" if self.has("angle") or "direction" not in self.columns else "direction"

    def point(self, which: str) -> list[float]:
        if which in self.columns:
            return self.read(which, cells.point, self.scales[which])
        return [self.number(f"{which}_x"), self.number(f"{which}_y")]

    def _end(self, start: list[float]) -> list[float]:
        bearing = self._bearing()
        ends = [field for field in ("end", "end_x", "end_y") if field in self.columns]
        if ends and (any(map(self.has, ends)) or not (self.has("length") and self.has(bearing))):
            end = self.point("end")
            self._check_against(start, end, bearing)
            return end
        angle, length = self._angle(bearing), self.number("length")
        if length <= 0:
            self.fail(f"must be positive, not {length:g} mm. To run backwards, write -x or -y", "length")
        steps = (math.cos(angle), math.sin(angle))
        return [round(at + length * step, 6) + 0.0 for at, step in zip(start, steps, strict=True)]

    def _angle(self, field: str) -> float:
        any_angle = field == "angle" or bool(re.match("°|º|deg|grad", self.columns[field].unit.lower()))
        return math.radians(self.read(field, cells.degrees, self.scales[field].mark, any_angle))

    def _check_against(self, start: list[float], end: list[float], bearing: str) -> None:
        """A length or a direction beside both ends must agree with them."""
        distance = math.dist(start, end)
        mend = "Mend it or the ends, or list the column in [schedule] ignore"
        if self.has("length") and abs((length := self.number("length")) - distance) > LENGTH_TOLERANCE:
            self.fail(f"is {length:g} mm, but the ends are {distance:g} mm apart. {mend}", "length")
        if self.has(bearing) and distance:
            off = self._angle(bearing) - math.atan2(end[1] - start[1], end[0] - start[0])
            if abs(math.sin(off)) > math.sin(math.radians(1 if bearing == "angle" else 45)):
                self.fail(f"is not the direction from the wall's start to its end. {mend}", bearing)

    def _ties(self, cell: Value) -> dict[str, Any]:
        """The offsets of inner tie-columns. A column headed "ties" may hold their bars instead."""
        text, column, scale = cells.as_text(cell), self.columns["tie_columns"], self.scales["tie_columns"]
        if _BAR_SIGN.search(text):
            return {"tie_column": {"bars": cells.bars(cell)}}
        if re.search(r"\d ?[xX×] ?\d", text):
            raise ValueError(
                f"{text[:40]!r} could be a section or bars, and this column is for offsets along the wall. "
                "Head it 'tie-column size' or 'bars'"
            )
        says_offsets = column.unit or re.search(r"\bat\b|offset|posi|ubica", column.label.lower())
        if re.fullmatch(r"[1-9]|1\d", text) and not says_offsets:
            raise ValueError(
                f"{text} could be a count or a distance. Give offsets from the wall's start, "
                "with their unit in the heading"
            )
        offsets = [offset for offset in cells.lengths(cell, scale) if offset]
        return {"tie_columns": offsets} if offsets else {}

    def _openings(self) -> dict[str, Any]:
        openings = self._listed_openings()
        self._refuse_centimetres(openings)
        return {"openings": openings} if openings else {}

    def _listed_openings(self) -> list[dict[str, float]]:
        found = self.read("openings", cells.openings, self.scales["openings"]) if self.has("openings") else []
        given = {
            size: self.number(f"opening_{size}") for size in _OPENING_SIZES if self.has(f"opening_{size}")
        }
        if not any(given.values()):
            return found
        for size in _OPENING_SIZES[:3]:
            if size not in given:
                fields = [f"opening_{name}" for name in (size, *given)]
                present = next(field for field in fields if field in self.columns)
                self.fail(f"the opening has no {size}. Give it under opening_{size}", present)
        return [*found, given]

    def _refuse_centimetres(self, openings: list[dict[str, float]]) -> None:
        """A door of 90x210 would pass every limit in millimetres, and weaken nothing."""
        bare = [field for field in self.fields_behind("openings") if not self.scales[field].unit]
        for opening in openings if bare else ():
            if max(opening["width"], opening["height"]) < 300:
                self.fail(
                    f"an opening of {opening['width']:g} x {opening['height']:g} may not be in mm. "
                    "Give the unit in brackets after the heading",
                    bare[0],
                )

    def fields_behind(self, path: str) -> list[str]:
        """The columns to look at, for a fault in this part of the wall."""
        filled = list(filter(self.has, self.columns))
        if path == "length":
            by_ends = any(map(self.has, ("end", "end_x")))
            ends = [field for field in filled if field.startswith(("start", "end"))]
            return ends if by_ends else ["length"]
        if path == "direction":
            return [self._bearing()]
        for wanted in (path, path.partition(".")[0]):
            if found := [field for field in filled if f"{FIELDS[field].path}.".startswith(f"{wanted}.")]:
                return found
        # The building's ties are as deep as this wall is thick.
        return ["tie_columns" if path == "tie_column.bars" and self._ties_are_bars() else "thickness"]

    def _ties_are_bars(self) -> bool:
        return self.has("tie_columns") and bool(
            _BAR_SIGN.search(str(self.row[self.columns["tie_columns"].index]))
        )
