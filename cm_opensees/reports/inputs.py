"""Every input and default of a result, as rows with their units."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from ..results.base import Result
from .formats import plain

_FIELDS = {
    "MPa": "fm Em Gm vm vm0 vmd vm_tests fb fj joint_fy fc Ec ft fy fyt Es precompression fss strut_strength",
    "mm": "width depth cover thickness height panels storey_heights slab_thickness outline tributary_width "
    "joint_spacing offset sill at start end holes bands",
    "kN/m²": "superimposed_dead live slab_weight",
    "kN/m³": "unit_weight",
    "kN/m": "line_load",
}
_UNIT_OF = {field: unit for unit, fields in _FIELDS.items() for field in fields.split()}
_LISTED = ("walls", "columns", "beams")
_IN_COLUMNS = ("name", "storeys", "start", "end", "thickness", "tie_columns", "openings")


class InputRow(NamedTuple):
    field: str
    value: str


def _entry(field: str, value: Any) -> InputRow:
    unit = "" if isinstance(value, str) or value is None else _UNIT_OF.get(field.rpartition(".")[2], "")
    return InputRow(field, f"{plain(value)} {unit}".strip())


def _flattened(table: Mapping[str, Any], prefix: str = "") -> Iterator[InputRow]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        elif isinstance(value, list) and value and isinstance(value[0], Mapping):
            for index, item in enumerate(value):
                yield from _flattened(item, f"{prefix}{key}[{index}].")
        elif value != []:
            yield _entry(prefix + key, value)


def _structure(result: Result) -> dict[str, Any]:
    return result.inputs.get("building") or result.inputs["wall"]


def given(result: Result, options: Mapping[str, Mapping[str, Any]]) -> list[InputRow]:
    """All but the walls, columns and beams. `options` has each model's, by its label."""
    shared = {key: value for key, value in _structure(result).items() if key not in ("name", *_LISTED)}
    return [*_flattened(shared), *_flattened(options)]


def defaults(result: Result) -> list[InputRow]:
    """Walls with tables of their own repeat the shared defaults: only those that differ are listed."""
    found = []
    for field, value in result.defaults.items():
        shared = field.rpartition("'].")[2]
        if shared == field or shared not in result.defaults or result.defaults[shared] != value:
            found.append(_entry(field, value))
    return found


def walls(result: Result) -> list[dict[str, str]]:
    """A building's walls, each with whatever it does not share with the building."""
    structure, found = _structure(result), []
    shared = set(_flattened({key: value for key, value in structure.items() if key not in _LISTED}))
    for wall in structure.get("walls", ()):
        own = _flattened({key: value for key, value in wall.items() if key not in _IN_COLUMNS})
        openings = (
            f"{plain(o['width'])} × {plain(o['height'])} at {plain(o['offset'])}"
            + (f", sill {plain(o['sill'])}" if o.get("sill") else "")
            for o in wall.get("openings", ())
        )
        found.append(
            {
                **{
                    key: plain(wall.get(key) or None)
                    for key in ("name", "start", "end", "thickness", "tie_columns")
                },
                "storeys": plain(wall.get("storeys") or "all"),
                "openings": "; ".join(openings),
                "own": "; ".join(" = ".join(entry) for entry in own if entry not in shared),
            }
        )
    return found


def members(result: Result) -> list[InputRow]:
    """A building's own columns and beams, each on one line."""
    found = []
    for kind, table in (("column", "columns"), ("beam", "beams")):
        for member in _structure(result).get(table, ()):
            values = _flattened({key: value for key, value in member.items() if key != "name"})
            found.append(InputRow(f"{kind} {member.get('name', '')}", "; ".join(map(" = ".join, values))))
    return found
