"""A draft as the text of a building file, its schedule and its notes."""

import csv
import io
import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from ...structure.building import OWN_TABLES
from ...structure.doubts import Doubt
from ..input_file import FORMAT_VERSION
from ..output import one_line
from ..schedule.cells import is_blank
from .draft import BLANK, Draft, Table
from .toml_text import key_lines

HOUSE, SCHEDULE, NOTES = "house.toml", "walls.csv", "notes.txt"
_HEADINGS = {
    "name": "name",
    "storeys": "storeys",
    "x1": "x1 (mm)",
    "y1": "y1 (mm)",
    "x2": "x2 (mm)",
    "y2": "y2 (mm)",
    "thickness": "thickness (mm)",
    "kind": "kind",
    "height": "height (mm)",
    "tie_columns": "tie-columns at (mm)",
    "openings": "openings (mm)",
    "bands": "bands (mm)",
    "mesh": "mesh (mm)",
    "line_load": "line load (kN/m)",
    "masonry.fm": "fm (MPa)",
    "masonry.Em": "Em (MPa)",
    "masonry.vm": "vm (MPa)",
    "masonry.unit_weight": "unit weight (kN/m3)",
    "concrete.fc": "fc (MPa)",
    "steel.fy": "fy (MPa)",
    "tie_column.width": "tie-column width (mm)",
    "tie_column.depth": "tie-column depth (mm)",
    "tie_column.bars": "tie-column bars",
    "tie_column.stirrups": "tie-column stirrups (mm)",
    "tie_beam.depth": "tie-beam depth (mm)",
    "tie_beam.width": "tie-beam width (mm)",
    "tie_beam.bars": "tie-beam bars",
    "tie_beam.stirrups": "tie-beam stirrups (mm)",
}
_ALWAYS = ("tie_columns", "openings")  # columns that are there to be added to
_KINDS = ("confined", "concrete", "unconfined", "partition", BLANK)
# A name that a spreadsheet keeps as text, and that the schedule's reader does not take for a total.
_PLAIN_NAME = re.compile(r"(?!(?i:sum|total|subtotal|σ))[^\W_][\w.-]*")
_OWN_HEADING = (*OWN_TABLES, "transfer_beam")
_LISTED = ("floors", "walls", "columns", "beams", "weights")
WHAT_TO_GIVE = {
    "fm": "the masonry's prism strength, in MPa",
    "fc": "the concrete's strength, in MPa",
    "fy": "the bars' yield strength, in MPa",
    "unit_weight": "in kN/m3",
    "bars": 'like "4x12" or "4#4"',
    "mesh": 'the bars each way and in each face, like "8@200"',
    "kind": "confined (with a tie-column at each end and junction), unconfined, concrete or partition",
    "confined": "true if it has tie-columns and a coping band, or else false",
    "storey_heights": "floor to floor, from the ground up, in mm",
    "diaphragm": '"rigid" for a concrete slab, or "flexible" for a light floor or roof',
    "slab_weight": "the slab's own weight, in kN/m2",
    "superimposed_dead": "finishes and the like, in kN/m2",
    "live": "in kN/m2",
    "weight": "in kN",
} | dict.fromkeys(("width", "depth", "height", "thickness", "slab_thickness"), "in mm")


def house_texts(draft: Draft) -> dict[str, str]:
    """By file name. To keep their order, walls up to the last that fits no row stay in the house's file."""
    walls = draft.building["walls"]
    rows = [_row(wall) for wall in walls]
    first_row = max((index + 1 for index, row in enumerate(rows) if row is None), default=0)
    scheduled = [row for row in rows[first_row:] if row]
    building = draft.building | {"walls": walls[:first_row], "schedule": SCHEDULE if scheduled else None}
    texts = {HOUSE: "\n".join(_house_lines(building, draft.source)) + "\n"}
    return texts | ({SCHEDULE: _schedule(scheduled)} if scheduled else {})


def _house_lines(building: Table, source: str) -> Iterator[str]:
    yield f"# Imported from {one_line(source)}. Read {NOTES}, and look at the picture of each storey."
    yield f'# Each "{BLANK}", here or in the schedule, must be filled in before an analysis.'
    yield "# Bare numbers are mm, MPa, kN, kN/m, kN/m2 and kN/m3."
    yield f"format_version = {FORMAT_VERSION}"
    tables = {key: building[key] for key in _OWN_HEADING if isinstance(building.get(key), dict)}
    tables["building"] = {key: value for key, value in building.items() if key not in (*tables, *_LISTED)}
    for heading, table in tables.items():
        yield from ("", f"[{heading}]", *_commented(table))
    for heading in _LISTED:
        for table in building.get(heading, ()):
            yield from ("", f"[[{heading}]]", *_commented(table))


def _commented(table: Table) -> Iterator[str]:
    for line in key_lines(table):
        hint = WHAT_TO_GIVE.get(line.partition(" ")[0].rpartition(".")[2])
        yield f"{line}  # {hint}" if hint and f'"{BLANK}"' in line else line


def _row(wall: Table) -> dict[str, str] | None:
    """The wall's cells, or None if it has a value for which a schedule has no column."""
    values: Table = {"kind": "confined"}
    for key, value in wall.items():
        if key in ("start", "end"):
            values |= dict(zip(("x1", "y1") if key == "start" else ("x2", "y2"), value, strict=True))
        elif isinstance(value, dict):
            values |= {f"{key}.{inner}": own for inner, own in value.items()}
        elif value not in (None, []):
            values[key] = value
    name = str(values["name"])
    if values.keys() - _HEADINGS.keys() or values["kind"] not in _KINDS:
        return None
    if not _PLAIN_NAME.fullmatch(name) or is_blank(name):
        return None
    try:
        return {key: name if key == "name" else _cell(value) for key, value in values.items()}
    except ValueError:
        return None


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(_cell, value))
    if isinstance(value, dict):
        return _opening(value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{round(value, 9) + 0.0:.9f}".rstrip("0").rstrip(".")
    if value == BLANK or (re.fullmatch(r"\w[\w.@]*", str(value)) and not is_blank(str(value))):
        return str(value)
    raise ValueError("a cell might not keep its meaning")


def _opening(opening: Table) -> str:
    if opening.keys() - {"sill"} != {"offset", "width", "height"}:
        raise ValueError("a cell has no place for it")
    sizes = f"{_cell(opening['width'])}x{_cell(opening['height'])} at {_cell(opening['offset'])}"
    return f"window {sizes} sill {_cell(opening['sill'])}" if "sill" in opening else f"door {sizes}"


def _schedule(rows: list[dict[str, str]]) -> str:
    keys = [key for key in _HEADINGS if key in _ALWAYS or any(key in row for row in rows)]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_HEADINGS[key] for key in keys)
    writer.writerows([row.get(key, "") for key in keys] for row in rows)
    return ("" if text.getvalue().isascii() else "\ufeff") + text.getvalue()  # Excel needs the mark


def notes_text(title: str, sections: dict[str, Sequence[str]]) -> str:
    """The lists of an import, in which a doubt names all of its places."""
    lines = [one_line(title), f"format_version = {FORMAT_VERSION}"]
    for heading, items in sections.items():
        lines += ["", heading, "-" * len(heading)]
        for item in items or ["Nothing"]:
            text = (
                f"{', '.join(item.places)}: {item.at(())}"
                if isinstance(item, Doubt) and item.places
                else item
            )
            lines += textwrap.wrap(one_line(f"- {text}."), 110, subsequent_indent="  ")
    return "\n".join(lines) + "\n"
