"""A wall, a building or a list of walls from a TOML file."""

import re
import tomllib
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..structure import Building, InputError, Structure, Wall
from ..structure.building import OWN_TABLES
from ..structure.errors import Fault, nearest, suggestion
from ..structure.explain import FieldFault
from ..structure.wall_list import WallList
from .entries import WallEntry
from .gathering import Check, checked_building
from .text import decode, encoding_notes, read_bytes

if TYPE_CHECKING:
    from .schedule import WallSchedule

FORMAT_VERSION = 1
_BUILDING_TABLES = ("building", "walls", "columns", "beams", "transfer_beam", "floors", "weights", "schedule")
_TABLES = (*OWN_TABLES, "wall", *_BUILDING_TABLES)


class InputWarning(UserWarning):
    """Part of an input file was skipped, or read under an assumption.

    Examples:
        >>> import warnings
        >>> with warnings.catch_warnings():
        ...     warnings.simplefilter("error", InputWarning)  # to stop at any such note
    """


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file's tables, once its optional `format_version` is checked and taken out."""
    tables, notes = _toml(path)
    warn_of(notes)
    return tables


def _toml(path: Path) -> tuple[dict[str, Any], list[str]]:
    content = read_bytes(path)
    # Text pasted from a page or a PDF has no-break spaces, which look like any others.
    text = decode(content, path).replace("\xa0", " ")
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        at = re.search(r"at line (\d+)", str(error))
        line = ": " + repr(text.split("\n")[int(at[1]) - 1].strip()[:60]) if at else ""
        raise InputError(
            f"{path}: is not valid TOML: {str(error)[:200]}{line}. Text and quantities with units go in "
            'straight quotes, like "2.4 m", decimals take a point, and paths take / between folders'
        ) from None
    version = data.pop("format_version", FORMAT_VERSION)
    if version not in (FORMAT_VERSION, str(FORMAT_VERSION)):
        raise InputError(
            f"{path}: format_version: this release reads {FORMAT_VERSION}, not {version!r}. "
            "Upgrade cm-opensees"
        )
    return data, [f"{path}: {note}" for note in encoding_notes(content)]


def _unchecked(structure: Structure) -> None:
    """For a structure that is not laid out as it is read."""


def read_with_notes(path: Path, check: Check = _unchecked) -> tuple[Structure | WallList, list[str]]:
    """What a file describes, and what was skipped or assumed in reading it.

    The faults that `check` raises for a wall or a building join those of the file, each with its row.
    """
    if path.suffix.lower() in (".csv", ".xlsx", ".xls"):
        raise InputError(
            f"{path}: a schedule has no materials or loads. Give a building file that has "
            f'schedule = "{path.name}" under [building]. `cm-opensees init` writes an example'
        )
    data, notes = _toml(path)
    try:
        structure, own_notes = _structure(data, path.stem, path.parent, check)
    except InputError as error:
        named = InputError(f"{path}: {error}")
        named.faults = error.faults
        raise named from None
    return structure, notes + own_notes


def read_structure(path: Path, check: Check = _unchecked) -> Structure | WallList:
    """`read_with_notes`, with each note as an `InputWarning`."""
    structure, notes = read_with_notes(path, check)
    warn_of(notes)
    return structure


def structure_from_tables(data: dict[str, Any], default_name: str, folder: Path = Path()) -> Structure:
    """A wall or a building from a file's tables. A schedule's path starts at `folder`."""
    structure, notes = _structure(data, default_name, folder, _unchecked)
    warn_of(notes)
    return with_plan(structure)


def with_plan(structure: Structure | WallList) -> Structure:
    """The structure, if a model can be built from it."""
    if isinstance(structure, WallList):
        raise InputError(
            "its walls have no coordinates, so there is no plan to draw or to build a model from. "
            "`cm-opensees capacity` and `cm-opensees check` take such a list. For anything else, give each "
            "wall's start too: x1 and y1 in a schedule, or start and end in a [[walls]] table"
        )
    return structure


def warn_of(notes: list[str]) -> None:
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=3)


def _structure(
    data: dict[str, Any], default_name: str, folder: Path, check: Check
) -> tuple[Structure | WallList, list[str]]:
    unknown = [key for key in data if key not in _TABLES]
    if ("wall" in data) == ("building" in data):
        needs = "needs either a [wall] or a [building] table. `cm-opensees init` writes an example"
        raise InputError.of([Fault(_unknown_table(key)) for key in unknown] or [Fault(needs)])
    heading = "wall" if "wall" in data else "building"
    if not isinstance(data[heading], dict):
        raise InputError(f"{heading}: must be one table, headed [{heading}]")
    own = dict(data[heading])
    tables = {key: value for key, value in data.items() if key != heading}
    file = own.pop("schedule", None) if heading == "building" else None
    options = tables.pop("schedule", None)
    if repeated := sorted(own.keys() & tables.keys()):
        raise InputError(f"{heading}.{repeated[0]}: is also a table of its own. Keep one of the two")
    if misplaced := [key for key in unknown if key in (Wall if heading == "wall" else Building).model_fields]:
        raise InputError.of([Fault(f"{key}: belongs under [{heading}]. Move it there") for key in misplaced])
    if file is None and options is not None:
        raise InputError('schedule: no file is named. Write schedule = "walls.csv" under [building]')
    fields = {"name": default_name[:200], **own, **tables}
    make = partial(_make, heading, unknown)
    if heading == "wall":
        wall = make(Wall, **fields)
        check(wall)
        return wall, []
    for key in own.keys() - Building.model_fields.keys():
        if nearest(key, ["schedule", *Building.model_fields]) == "schedule":
            raise InputError(f"building.{key}: unknown key. Did you mean 'schedule'?")
    listed = fields.pop("walls", [])
    if not isinstance(listed, list) or not all(isinstance(wall, dict) for wall in listed):
        raise InputError("walls: must be tables, each headed [[walls]]")
    walls = [WallEntry(wall) for wall in listed]
    faults, notes, is_list = [], [], _have_no_coordinates(listed)
    if file is not None:
        schedule = _schedule(file, options or {}, folder)
        walls += schedule.walls
        if schedule.weights and isinstance(fields.get("weights", []), list):
            fields["weights"] = [*fields.get("weights", []), *schedule.weights]
        faults, notes, is_list = schedule.faults, schedule.notes, schedule.is_list
    make_building = partial(make, WallList.of if is_list else Building)
    return checked_building(make_building, fields, walls, faults, check), notes


def _have_no_coordinates(walls: list[dict[str, Any]]) -> bool:
    keys = {key for wall in walls for key in wall}
    return "length" in keys and not keys & {"start", "end"}


def _unknown_table(key: str) -> str:
    return f"{key}: unknown table. {suggestion(key, _TABLES)}"


def _make(heading: str, unknown: list[str], kind: Callable[..., Any], /, **fields: Any) -> Any:
    """`kind` of these fields. A fault names its field as the file has it, under its heading."""

    def as_in_file(fault: Fault) -> Fault:
        location = fault.location if isinstance(fault, FieldFault) else ()
        key = str(location[0]) if location else fault.field.partition(".")[0]
        if len(location) == 1 and key in unknown:
            return replace(fault, text=_unknown_table(key))
        is_under_heading = key.isidentifier() and key not in _TABLES and not fault.walls
        return replace(fault, text=f"{heading}.{fault.text}") if is_under_heading else fault

    try:
        return kind(**fields)
    except InputError as error:
        raise InputError.of([*map(as_in_file, error.faults)]) from None


def _schedule(file: object, options: object, folder: Path) -> "WallSchedule":
    from .schedule import ScheduleOptions, read_schedule  # slow to load, and most files have none

    if not isinstance(file, str) or not file.strip():
        raise InputError(
            'building.schedule: must be a file\'s name in quotes, like "walls.csv". Its options go in '
            "a [schedule] table"
        )
    if not isinstance(options, dict):
        raise InputError("schedule: must be one table, headed [schedule]")
    try:
        checked = ScheduleOptions(**options)
    except InputError as error:
        raise InputError.of([Fault(f"schedule.{fault.text}") for fault in error.faults]) from None
    return read_schedule(folder / file.strip().replace("\\", "/"), checked)
