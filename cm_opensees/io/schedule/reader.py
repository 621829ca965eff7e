"""A schedule's rows as walls."""

import math
import re
import statistics
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...structure import InputError
from ...structure.building import MAX_WALLS
from ...structure.errors import Fault
from ...structure.units import unit_factor
from ..decimals import decimal_mark, split_quantity
from ..entries import WallEntry, name_rows
from ..headers import SheetColumn, SheetTable, check_splitting, words
from ..sheets import SheetRow
from . import cells
from .columns import find_columns
from .fields import FIELDS
from .options import ScheduleOptions
from .rows import RowReading, ScheduleRow
from .weights import is_weight, point_weight

_TOTALS = {"total", "totals", "totales", "subtotal", "sum", "suma", "sumatoria", "σ"}
_STOREY_WORDS = set(FIELDS["storeys"].names.split("|")) | {"storeys"}
_WALL_LABEL = re.compile(r"(?i:muro |wall )?\S{0,8}\d\S{0,3}")
_PLACING = ("start", "end", "direction", "angle")


@dataclass(frozen=True)
class WallSchedule:
    """A wall for each row, the `faults` of the cells, and `notes` on what was skipped or assumed."""

    walls: list[WallEntry]
    faults: list[Fault]
    notes: list[str]
    is_list: bool  # of walls with no coordinates
    weights: list[dict[str, Any]]  # as [[weights]] tables


def read_schedule(path: Path, options: ScheduleOptions) -> WallSchedule:
    """A schedule's walls, as far as they can be read. A file that has none raises `InputError`."""
    header = find_columns(path, options)
    table, columns, notes, faults = header.table, header.columns, [*header.notes], [*header.faults]
    check_splitting(table)
    rows = list(_wall_rows(table, columns, notes))
    if not 1 <= len(rows) <= MAX_WALLS:
        raise InputError(f"{table.sheet.source}: has {len(rows)} walls. Give 1 to {MAX_WALLS}, one to a row")
    scales = _scales(table, rows, columns, options)
    weight_rows = [row for row in rows if not header.is_list and is_weight(row, columns)]
    readings = [ScheduleRow(table, row, columns, scales).wall() for row in rows if row not in weight_rows]
    walls = [reading.entry for reading in readings]
    bare = [name for name in columns if _has_bare_numbers(rows, columns[name], scales[name])]
    if bare:
        units = dict.fromkeys(kind.unit for name in bare if (kind := FIELDS[name].kind))
        notes.append(f"no unit is given for {', '.join(bare)}: read as {', '.join(units)}")
        faults += _plan_in_centimetres(walls, bare)
    if faults:  # of whole columns, which leave every wall in doubt
        for wall in walls:
            wall.lost.add("name")
    faults += [fault for reading in readings for fault in reading.faults]
    weights = []
    for row in weight_rows:
        try:
            weights.append(point_weight(ScheduleRow(table, row, columns, scales)))
        except InputError as error:
            faults += error.faults
    notes += _notes_on_kinds(readings) + _notes_on_rows(table, rows, columns) + _newer_twin(path)
    return WallSchedule(
        walls, faults, [f"{table.sheet.source}: {note}" for note in notes], header.is_list, weights
    )


def _wall_rows(table: SheetTable, columns: dict[str, SheetColumn], notes: list[str]) -> Iterator[SheetRow]:
    """The rows but for repeated headers, totals and lines of text."""
    skipped = []
    for row in table.rows:
        filled = [field for field, column in columns.items() if not cells.is_blank(row[column.index])]
        first = str(row.filled[0])
        placed = [field for field in filled if field.startswith(_PLACING)]
        if row.filled == table.header.filled or (first.startswith("# ") and not _has_number(row, columns)):
            continue
        if len(row.filled) == 1 and not split_quantity(first):
            if set(words(first)) & _STOREY_WORDS and len(first) < 40 and "storeys" not in columns:
                raise InputError(
                    f"{table.place(row)}: {first!r} may name the storey of the walls under it. "
                    "Give each wall's storeys in a column, or remove this row"
                )
            is_wall = filled == ["name"] and bool(_WALL_LABEL.fullmatch(first))
        else:
            # A wall may be called "Sum 1", but none is called "Total" alone.
            is_total = set(words(first)[:2]) & _TOTALS and (not placed or len(words(first)) == 1)
            is_wall = bool(filled) and not is_total
        if is_wall:
            yield row
        else:
            skipped.append(f"row {row.number} ({first[:40]!r})")
    if skipped:
        notes.append(f"not read as walls: {_listed(skipped)}")


def _has_number(row: SheetRow, columns: dict[str, SheetColumn]) -> bool:
    cell = row[columns["thickness"].index]
    return isinstance(cell, float) or bool(split_quantity(cell))


def _listed(items: list[str]) -> str:
    return ", ".join(items[:10]) + (f" and {len(items) - 10} more" if len(items) > 10 else "")


def _quantities(rows: list[SheetRow], field: str, column: SheetColumn) -> Iterator[tuple[str, str]]:
    """The numbers written as text in a column, each with its own unit."""
    for row in rows:
        cell = row[column.index]
        if field == "openings" and isinstance(cell, str):
            try:
                texts = [size for sizes in cells.opening_sizes(cell) for size in sizes.values()]
            except ValueError:
                continue
        else:
            texts = re.split(r" ?[;|\n] ?", cell) if isinstance(cell, str) else []
            # "1,5" alone in a list may be two numbers, so it shows nothing.
            if field in ("tie_columns", "bands", "start", "end") and len(texts) == 1:
                texts = [text for text in texts if "," not in text]
        yield from filter(None, map(split_quantity, texts))


def _scales(
    table: SheetTable, rows: list[SheetRow], columns: dict[str, SheetColumn], options: ScheduleOptions
) -> dict[str, cells.Scale]:
    """A column with no unit is in mm or MPa only if nothing else in the schedule is in another unit."""
    kinds = {field: kind for field in columns if (kind := FIELDS[field].kind)}
    numbers = (digits for field in kinds for digits, _ in _quantities(rows, field, columns[field]))
    mark = options.decimal or decimal_mark(numbers, table.sheet.delimiter)
    units = {field: columns[field].unit or options.unit_of(field) for field in kinds}
    plain = all(unit_factor(unit, kinds[field]) == 1 for field, unit in units.items() if unit)
    return {
        field: cells.Scale(FIELDS[field], units.get(field) or ("" if plain else None), mark)
        for field in columns
    }


def _has_bare_numbers(rows: list[SheetRow], column: SheetColumn, scale: cells.Scale) -> bool:
    if scale.unit or not scale.field.kind:
        return False
    texts = (cells.as_text(cell) for row in rows if isinstance(cell := row[column.index], str | float))
    return any(re.search(r"[1-9]\d*(?![\d.,]* ?[a-wA-W#Ø\d])", text) for text in texts)


def _plan_in_centimetres(walls: list[WallEntry], bare: list[str]) -> list[Fault]:
    """A plan in centimetres would pass every limit as one in millimetres, at a tenth of its size."""
    lengths = {
        wall: wall.values.get("length") or math.dist(wall.values["start"], wall.values["end"])
        for wall in walls
        if wall.values.get("length") or (wall.has("start") and wall.has("end"))
    }
    if not lengths or not 0 < statistics.median(lengths.values()) < 1000:
        return []
    first, length = next(iter(lengths.items()))
    assert first.row
    fields = [field for field in first.row.fields_behind("length") if field in bare]
    text = (
        f"with no unit these are mm, which makes most walls shorter than 1 m and this one {length:g} mm. If "
        "they are in metres or centimetres, give the unit in brackets after the heading, or in "
        "[schedule] units"
    )
    for wall in walls if fields else ():
        for key in ("end", "length"):
            wall.lose(key)
    return [first.row.fault(text, *fields)] if fields else []


def _notes_on_kinds(readings: list[RowReading]) -> list[str]:
    rows: dict[str, list[int]] = defaultdict(list)
    for reading in readings:
        if reading.words and reading.entry.row:
            rows[reading.words].append(reading.entry.row.line)
    return [f"{name_rows(numbers)}: {words}" for words, numbers in rows.items()]


def _notes_on_rows(table: SheetTable, rows: list[SheetRow], columns: dict[str, SheetColumn]) -> list[str]:
    last = max(column.index for column in columns.values())
    hidden = [str(row.number) for row in rows if row.hidden]
    short = [str(row.number) for row in rows if table.sheet.delimiter and len(row.cells) <= last]
    return [
        f"{what}: {_listed(numbers)}"
        for what, numbers in (("hidden rows are read too", hidden), ("rows that end early", short))
        if numbers
    ]


def _newer_twin(path: Path) -> list[str]:
    """Someone who edits the workbook while the building file names the CSV would see no change."""
    twin = path.with_suffix(".csv" if path.suffix.lower() == ".xlsx" else ".xlsx")
    if twin.is_file() and twin.stat().st_mtime > path.stat().st_mtime + 5:
        return [f"{twin.name} was changed more recently, but is not the file that is read"]
    return []
