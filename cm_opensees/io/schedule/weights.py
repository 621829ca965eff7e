"""The rows of a schedule that are no walls, but weights at a point, such as water tanks."""

from typing import Any

from ...structure import InputError, PointWeight
from ..headers import SheetColumn, words
from ..sheets import SheetRow
from . import cells
from .rows import ScheduleRow

_KINDS = {
    tuple(words(phrase))
    for phrase in [
        "weight",
        "point weight",
        "point load",
        "tank",
        "water tank",
        "stair",
        "stairs",
        "peso",
        "peso puntual",
        "carga puntual",
        "tanque",
        "tanque de agua",
        "tanque elevado",
        "tinaco",
        "estanque",
        "escalera",
    ]
}


def is_weight(row: SheetRow, columns: dict[str, SheetColumn]) -> bool:
    """Whether its kind says that it is one."""
    cell = row[columns["kind"].index] if "kind" in columns else ""
    return isinstance(cell, str) and tuple(words(cell)) in _KINDS


def point_weight(row: ScheduleRow) -> dict[str, Any]:
    """The keys of a [[weights]] table. It stands at the row's start."""
    if "point_weight" not in row.columns:
        row.fail("is a weight, and no column gives it. Add one headed 'weight (kN)'", "kind")
    values = {"at": row.point("start"), "weight": row.number("point_weight")}
    if row.has("name"):
        values |= row.name()
    if row.has("storeys") and (storeys := row.read("storeys", cells.storeys)):
        values["storeys"] = storeys
    elif row.has("storeys"):
        row.fail(
            "a weight needs the numbers of the storeys under its floors. Write them, like 1-3", "storeys"
        )
    try:
        PointWeight(**values)
    except InputError as error:
        row.fail(str(error), "point_weight")
    return values
