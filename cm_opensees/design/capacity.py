"""Every published formula and design code, for a wall, each panel of a building, or a list of walls."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ..codes.design_values import assumed
from ..codes.provisions import EDITIONS, RENDERING, THESIS_RENDERING
from ..equations.opening_factors import OPENING_FACTORS
from ..io.input_file import read_structure
from ..layout import lay_out
from ..layout.model import Notes
from ..results.base import columns
from ..results.capacity import CapacityResult
from ..specimens import SPECIMENS, specimen
from ..structure import Building, InputError, Structure, Wall
from ..structure.errors import require_choice
from ..structure.plausibility import implausible_values
from ..structure.units import FORCE, number
from ..structure.wall_list import WallList
from .panel_shear import length_over_shear_span
from .panels import Cells, opening_rows, panel_row, place, wing_wall_rows
from .values import FormulaWall, subject_of, value_rows
from .wall_list import WallStorey, direction_rows, list_subjects, listed_demands, loaded_storeys, wall_row


@dataclass(frozen=True)
class _Parts:
    """What the formulas are for, and the tables that do not come from their values."""

    subjects: list[FormulaWall]
    panels: list[Cells]
    warnings: list[str]
    openings: list[Cells] = field(default_factory=list)
    wing_walls: list[Cells] = field(default_factory=list)
    listed: list[WallStorey] = field(default_factory=list)
    demands: dict[str, float] = field(default_factory=dict)  # in kN, by panel


def capacity(
    structure: Structure | WallList | str | Path,
    *,
    load_kN: float | str | None = None,
    code: str | None = None,
    thesis_codes: bool = False,
) -> CapacityResult:
    """The strength, stiffness and drifts by every published formula, and the design values by every code.

    Args:
        structure: A wall, a building or a list of walls with no coordinates; or the file or the name of one.
        load_kN: The shear on each panel, for its tie-columns, STM-1 and the check by `code`. For the first
            two it defaults to the panel's strength by Borah's formula.
        code: A design code, like "peru", by which each panel's shear is checked. A list of walls may give
            each wall's shear.
        thesis_codes: Take the codes just as Borah's thesis renders them: Peru's α as one storey's L / H,
            and Colombia's shear on the gross area.

    Returns:
        The values. A formula that lacks an input has none, and says why. A list of walls also has the sums
        of each direction.

    Raises:
        InputError: The structure cannot be read or cannot stand, or an argument is not valid.

    Examples:
        >>> result = capacity("S3")
        >>> round(result.to_dict()["strength_kN"]["borah"])  # the test gave 81 kN
        83
    """
    structure = _read(structure)
    shear = None if load_kN is None else number("load_kN", load_kN, FORCE, 0.1, 1e5)
    if code is not None:
        require_choice("code", code, EDITIONS)
    notes = Notes()
    parts = _of_list(structure, notes) if isinstance(structure, WallList) else _of(structure, shear, notes)
    values = [row for subject in parts.subjects for row in value_rows(subject, thesis_codes, notes)]
    design_shears: dict[str, dict[str, float | None]] = {}
    for row in values:
        if row["quantity"] == "design_shear_kN":
            design_shears.setdefault(row["panel"], {})[row["formula"]] = row["value"]
    checks = list(_check_rows(parts, design_shears, code, shear, notes))
    defaults: dict[str, Any] = {} if shear or parts.listed else {"load_kN": "each panel's strength by borah"}
    for subject in parts.subjects:
        defaults |= assumed(subject.properties) if subject.kind == "confined" else {}
    analysis = {"load_kN": shear, "code": code, "thesis_codes": thesis_codes}
    return CapacityResult(
        name=structure.name,
        model="formulas",
        inputs={
            "wall" if isinstance(structure, Wall) else "building": structure.given(),
            "analysis": analysis,
        },
        defaults=structure.defaults() | defaults,
        warnings=list(dict.fromkeys(parts.warnings + notes.sentences())),
        by_panel=not isinstance(structure, Wall),
        basis=THESIS_RENDERING if thesis_codes else RENDERING,
        assumed=defaults,
        value_data=columns(values),
        panel_data=columns(parts.panels),
        opening_data=columns(parts.openings),
        wing_wall_data=columns(parts.wing_walls),
        direction_data=columns(list(direction_rows(parts.listed, design_shears))) or None,
        check_data=columns(checks) or None,
    )


def _read(source: object) -> Structure | WallList:
    if isinstance(source, Wall | Building | WallList):
        return source
    if isinstance(source, str | Path) and Path(source).is_file():
        return read_structure(Path(source), lay_out)
    if isinstance(source, str) and source.upper() in SPECIMENS:
        return specimen(source)
    raise InputError(
        f"{str(source)[:200]!r} is no file, specimen or structure. Give one, or what cm.load returns"
    )


def _of(structure: Structure, shear_kN: float | None, notes: Notes) -> _Parts:
    layout = lay_out(structure)
    if isinstance(structure, Wall):
        subjects = [subject_of({"panel": structure.name}, structure.properties, layout.panels)]
    else:
        subjects = [
            replace(
                subject_of(place(panel), panel.properties, [panel]),
                length_over_shear_span=length_over_shear_span(layout, panel),
            )
            for panel in layout.panels
        ]
    if not subjects:
        raise InputError("walls: none of them bears load, so the formulas have nothing to work on")
    rule = OPENING_FACTORS.get(structure.opening_rule)
    for panel in layout.panels:
        if rule and panel.solid and panel.strength_factor < 1:
            notes.add(panel.name, *rule.warnings(panel.opening_ratio))
    return _Parts(
        subjects,
        panels=[panel_row(panel, shear_kN and 1e3 * shear_kN, notes) for panel in layout.panels],
        warnings=layout.warnings,
        openings=[row for panel in layout.panels for row in opening_rows(panel)],
        wing_walls=list(wing_wall_rows(layout, notes)),
    )


def _of_list(walls: WallList, notes: Notes) -> _Parts:
    storeys = loaded_storeys(walls, notes)
    if not any(part.bears for part in storeys):
        raise InputError("walls: none of them bears load, so the formulas have nothing to work on")
    return _Parts(
        list(list_subjects(walls.unplaced, storeys, notes)),
        panels=[wall_row(part) for part in storeys if part.bears],
        warnings=implausible_values(walls.unplaced),
        listed=storeys,
        demands=listed_demands(storeys),
    )


def _check_rows(
    parts: _Parts,
    design_shears: Mapping[str, Mapping[str, float | None]],
    code: str | None,
    shear_kN: float | None,
    notes: Notes,
) -> Iterator[Cells]:
    """Each panel's shear against a code's design shear. `passes` is None where either is not known."""
    if code is None:
        if parts.demands:
            notes.add("list", "its shear forces are not checked. Name a code, like --code peru")
        return
    for subject in parts.subjects:
        name = subject.place["panel"]
        demand, design = parts.demands.get(name, shear_kN), design_shears[name][code]
        passes = None if demand is None or design is None else demand <= design
        if demand is None and subject.kind == "confined":
            notes.add(name, "it has no shear to check. Give one, or let `cm-opensees check` find the code's")
        if passes is False:
            notes.add(name, f"the shear exceeds the design shear by the {code} code")
        ratio = demand / design if demand is not None and design else None
        yield subject.place | {
            "code": code,
            "shear_kN": demand,
            "design_shear_kN": design,
            "shear_ratio": ratio,
            "passes": passes,
        }
