"""Values that are within the limits, but unlike those of real buildings: most often a slip of units."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, dataclass

from .building import Building
from .building_parts import Floor
from .doubts import Doubt, DoubtKind, Weight
from .materials import Concrete, Masonry, Steel
from .ties import TieBeam, TieColumn
from .wall import Wall


@dataclass(frozen=True)
class UsualRange:
    """The range of a value in practice, drawn wide. These are the project's own judgement."""

    low: float
    high: float
    unit: str
    remedy: str


def _own_unit(example: str) -> str:
    return f'Check its unit, and write that with the number, like "{example}"'


_SAME_UNIT = "Check the units of both, and write each with its number"
USUAL = {
    "masonry.unit_weight": UsualRange(5, 26, "kN/m3", _own_unit("1800 kg/m3")),
    "masonry.fm": UsualRange(0.7, 30, "MPa", _own_unit("65 kgf/cm2")),
    "masonry.vm": UsualRange(0.05, 2, "MPa", _own_unit("5 kgf/cm2")),
    "masonry.vm0": UsualRange(0.03, 1.5, "MPa", _own_unit("3 kgf/cm2")),
    "masonry.vmd": UsualRange(0.05, 1.5, "MPa", _own_unit("3 kgf/cm2")),
    "masonry.Em": UsualRange(100, 2500, "times fm", _SAME_UNIT),
    "masonry.Gm": UsualRange(0.05, 0.6, "times Em", _SAME_UNIT),
    "concrete.unit_weight": UsualRange(14, 28, "kN/m3", _own_unit("2400 kg/m3")),
    "concrete.fc": UsualRange(7, 65, "MPa", _own_unit("210 kgf/cm2")),
    "concrete.Ec": UsualRange(1500, 8000, "times √fc", _SAME_UNIT),
    "steel.fy": UsualRange(200, 750, "MPa", _own_unit("4200 kgf/cm2")),
    "steel.fyt": UsualRange(180, 750, "MPa", _own_unit("2530 kgf/cm2")),
    "steel.Es": UsualRange(160_000, 230_000, "MPa", _own_unit("200 GPa")),
    "thickness": UsualRange(70, 600, "mm", _own_unit("15 cm")),
    "storey_heights": UsualRange(1800, 6000, "mm", "Give each storey's own height, from floor to floor"),
    "slab_thickness": UsualRange(50, 400, "mm", _own_unit("12 cm")),
    "slab_weight": UsualRange(0.4, 10, "kN/m2", _own_unit("300 kgf/m2")),
    "superimposed_dead": UsualRange(0.2, 8, "kN/m2", _own_unit("150 kgf/m2")),
    "live": UsualRange(0.35, 8, "kN/m2", _own_unit("200 kgf/m2")),
    "line_load": UsualRange(0, 100, "kN/m", _own_unit("500 kgf/m")),
}
FLOOR_VALUES = ("slab_thickness", "slab_weight", "superimposed_dead", "live")
Values = Iterator[tuple[str, float | None]]

FULL_SIZE = 2000.0  # mm: a lower wall may be a scale model
THINNEST_BAR, THINNEST_STIRRUP, WIDEST_SPACING = 5.5, 3.5, 300.0  # mm
LEAST_STEEL = 0.003  # of a tie-column's section
_UNLIKE_TESTS = "The models were fitted to walls with ordinary ties. Check this against the drawings"
LIGHT_BARS = DoubtKind(
    "implausible-bars", Weight.UNSAFE, "{field}: {bars} are too light to confine a wall", _UNLIKE_TESTS
)
LIGHT_STIRRUPS = DoubtKind(
    "implausible-stirrups",
    Weight.UNSAFE,
    "tie_column.stirrups: {stirrups} are too thin or too far apart to hold a column that a crack crosses",
    _UNLIKE_TESTS,
)
NO_STIRRUPS = DoubtKind(
    "no-stirrups",
    Weight.UNSAFE,
    "tie_column.stirrups: none are given, and without them a column shears when a crack crosses it",
    'Give them, like "6@150"',
)
IMPLAUSIBLE_TIES = LIGHT_BARS.code, LIGHT_STIRRUPS.code, NO_STIRRUPS.code


def implausible_values(structure: Wall | Building) -> list[str]:
    """One warning, with its remedy, for each field that has a value outside its usual range.

    Args:
        structure: A wall or a building. A wall may be a scale model, so its sizes are not looked at.

    Returns:
        The warnings. Walls that share a fault share one, which quotes the first of their values.

    Examples:
        >>> import cm_opensees as cm
        >>> light = cm.specimen("S1").replace({"masonry.unit_weight": 1.8})
        >>> implausible_values(light)[0].split(". ")[0]
        'masonry.unit_weight: 1.8 kN/m3 is unusually low (5 to 26 is usual)'
    """
    found: dict[tuple[str, str, bool], list[tuple[str, float]]] = defaultdict(list)
    for wall, values in _values_by_wall(structure):
        for field, value in values:
            usual = USUAL[field]
            if value is not None and not usual.low <= value <= usual.high:
                found[field, "low" if value < usual.low else "high", bool(wall)].append((wall, value))
    unusual = [_warning(field, side, places) for (field, side, _), places in found.items()]
    return unusual + _implausible_ties(structure)


def _implausible_ties(structure: Wall | Building) -> list[str]:
    """A warning names its walls only if some confined wall is free of it."""
    if isinstance(structure, Wall):
        doubts = _doubts_of_ties(structure.tie_column, structure.tie_beam, structure.thickness)
        return list(doubts) if structure.height >= FULL_SIZE else []
    confined = [wall for wall in structure.walls if wall.kind == "confined" or wall.confined]
    places: dict[Doubt, list[str]] = defaultdict(list)
    for wall in confined:
        ties = wall.tie_column or structure.tie_column, wall.tie_beam or structure.tie_beam
        for doubt in _doubts_of_ties(*ties, wall.thickness):
            places[doubt].append(f"wall '{wall.name}'")
    return [
        doubt if len(walls) == len(confined) else doubt.at(list(dict.fromkeys(walls)))
        for doubt, walls in places.items()
    ]


def _doubts_of_ties(column: TieColumn, beam: TieBeam, thickness: float) -> Iterator[Doubt]:
    least_area = LEAST_STEEL * column.width * column.depth_in(thickness)
    if column.bars.diameter < THINNEST_BAR or column.bars.area < least_area:
        yield LIGHT_BARS(field="tie_column.bars", bars=str(column.bars))
    if beam.bars and beam.bars.diameter < THINNEST_BAR:
        yield LIGHT_BARS(field="tie_beam.bars", bars=str(beam.bars))
    if column.stirrups is None:
        yield NO_STIRRUPS()
    elif column.stirrups.diameter < THINNEST_STIRRUP or column.stirrups.spacing > WIDEST_SPACING:
        yield LIGHT_STIRRUPS(stirrups=str(column.stirrups))


def _warning(field: str, side: str, places: list[tuple[str, float]]) -> str:
    usual, (wall, value) = USUAL[field], places[0]
    others = len({name for name, _ in places}) - 1
    where = f" of wall '{wall}'" + (f" and {others} more" if others else "") if wall else ""
    span = f"{usual.low:g} to {usual.high:g}"
    text = f"{field}{where}: {value:.5g} {usual.unit} is unusually {side} ({span} is usual)"
    walls = tuple(dict.fromkeys(name for name, _ in places if name))
    values = {"field": field, "walls": walls, "value": value, **asdict(usual)}
    return Doubt(text, Weight.UNSAFE, usual.remedy, code="unusual-value", values=values)


def _values_by_wall(structure: Wall | Building) -> Iterator[tuple[str, Values]]:
    """The whole structure's values under no name, then those in which each wall differs."""
    shared = dict(_materials(structure.masonry, structure.concrete, structure.steel))
    yield "", iter(shared.items())
    if isinstance(structure, Wall):
        return
    yield "", _floors(structure)
    for wall in structure.walls:
        yield wall.name, iter([("line_load", wall.line_load)])
        if wall.kind == "partition":  # which may be a thin or a light one
            continue
        own = _materials(
            wall.masonry or structure.masonry,
            wall.concrete or structure.concrete,
            wall.steel or structure.steel,
        )
        yield wall.name, ((field, value) for field, value in own if value != shared[field])
        yield wall.name, iter([("thickness", wall.thickness)])


def _materials(masonry: Masonry, concrete: Concrete, steel: Steel) -> Values:
    for table, part, names in (
        ("masonry", masonry, ("unit_weight", "fm", "vm", "vm0", "vmd")),
        ("concrete", concrete, ("unit_weight", "fc")),
        ("steel", steel, ("fy", "fyt", "Es")),
    ):
        for name in names:
            yield f"{table}.{name}", getattr(part, name)
    yield "masonry.Em", masonry.Em / masonry.fm
    yield "masonry.Gm", masonry.Gm / masonry.Em
    yield "concrete.Ec", concrete.Ec / math.sqrt(concrete.fc)


def _floors(building: Building) -> Values:
    """A zero is no slip of units. Nor is a light load on a floor that is declared flexible."""
    for height in building.storey_heights:
        yield "storey_heights", height
    floors: list[Building | Floor] = [building, *building.floors]
    for floor in floors:
        for name in FLOOR_VALUES:
            value, is_flexible = getattr(floor, name), (floor.diaphragm or building.diaphragm) == "flexible"
            if value and not (is_flexible and name != "slab_thickness" and value < USUAL[name].low):
                yield name, value
