"""An ETABS text model as a draft."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from ....structure import InputError
from ..draft import (
    BLANK,
    Draft,
    ImportNotes,
    SourceLine,
    Table,
    blank_building,
    centre_line,
    stacked,
    with_floors,
)
from . import doubts
from .floors import floor_of, place_loads
from .frames import ColumnStack, Framing, beam_tables, column_table, framing_of, least
from .loads import Patterns, read_loads
from .model import EtabsModel, FrameElement
from .properties import LEAST_WEIGHT, Properties
from .syntax import parse, read_text
from .ties import settle_kinds
from .walls import LEAST_OPENING, StoreyWalls, WallFinder, concrete_strength

MAX_PER_STOREY = 3000  # areas, and also frames
LARGE_COLUMN = 2.0  # a column of this many times its wall's tie-column is listed on its own
_FLOOR_KEYS = (
    "diaphragm",
    "slab_thickness",
    "slab_weight",
    "superimposed_dead",
    "live",
    "span",
    "outline",
    "holes",
)


def read_etabs(path: Path) -> Draft:
    """The building of an .e2k or .$et file.

    Raises:
        InputError: The file is not such a model, is damaged, has no walls, or is past a limit.
    """
    content = read_text(path)
    try:
        return _draft(content, path.stem[:200])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _draft(content: str, name: str) -> Draft:
    text, findings = parse(content), ImportNotes()
    patterns = Patterns(text, findings)
    model = EtabsModel(text, Properties(text, patterns.self_weight, findings), findings)
    for members in (model.areas, model.frames):
        if max(Counter(storey for _, storey in members).values(), default=0) > MAX_PER_STOREY:
            raise InputError(
                f"a storey has more than the limit of {MAX_PER_STOREY} areas or frames. Mesh it less"
            )
    loads, storeys = read_loads(model, patterns), range(1, len(model.heights) + 1)
    framings = {storey: framing_of(model, storey) for storey in storeys}
    found = {storey: WallFinder(model, storey, framings[storey]).find() for storey in storeys}
    if not any(own.walls for own in found.values()):
        raise InputError(
            "has no walls. They must be upright shells, each assigned to a storey with a section"
        )
    settle_kinds([own.walls for own in found.values()], findings)
    roof = storeys[-1]
    on_roof = WallFinder(model, roof, framings[roof], is_on_top=True).find()
    loads.others += on_roof.loads
    parts: dict[str, list[tuple[int, Table]]] = defaultdict(list)
    parts["walls"] = [(roof, wall) for wall in on_roof.walls]  # first, since a schedule takes only the last
    floors = []
    for storey, framing in framings.items():
        walls = found[storey].walls
        if not walls and not framing.columns:
            findings.assumed.add(doubts.EMPTY_STOREY(), f"storey {storey}")
        floors.append(floor_of(model, storey, loads, walls))
        weights = (
            [load for load in loads.others if load.storey == storey] + framing.loads + found[storey].loads
        )
        tied = [centre_line(wall) for wall in walls if "tie_beam" in wall]
        own = {
            "weights": place_loads(weights, walls),
            "walls": walls,
            "columns": list(_own_columns(framing, found[storey], findings)),
            "beams": list(beam_tables(framing.beams, tied, findings)),
        }
        for key, tables in own.items():
            parts[key] += [(storey, table) for table in tables]
    walls = [wall for _, wall in parts["walls"]]
    building = {"name": name} | _materials(walls, list(framings.values()), findings)
    for storey, wall in parts["walls"]:
        _fit_openings(wall, model.heights[storey - 1], building)
        _keep_what_differs(wall, building)
    building |= {"storey_heights": model.heights, "live_load_factor": patterns.live_factor}
    building = with_floors(building, floors, _FLOOR_KEYS)
    if not building.keys() & {
        "slab_thickness",
        "slab_weight",
    }:  # a building needs one, though each floor has its own
        building["slab_weight"] = next((f["slab_weight"] for f in floors if f["slab_weight"] != BLANK), BLANK)
    for key in ("superimposed_dead", "live"):  # without them, an analysis warns that they are zero
        building.setdefault(key, max((floor[key] for floor in floors if floor[key] != BLANK), default=BLANK))
    building |= {key: stacked(tables) for key, tables in parts.items() if tables}
    version = next((line.words()[-1][:12] for line in text.of("PROGRAM") if line.words()), "")
    return Draft(building, f"ETABS {version}".strip(), findings, _originals(model))


def _own_columns(framing: Framing, found: StoreyWalls, findings: ImportNotes) -> Iterator[Table]:
    """Those that tie no confined wall, or are much larger than its other tie-columns."""
    tie_areas: dict[ColumnStack, float] = defaultdict(float)
    for column, wall in found.ties:
        sides = wall["tie_column"]["width"], wall["tie_column"].get("depth", wall["thickness"])
        tie_areas[column] = max(tie_areas[column], math.inf if BLANK in sides else math.prod(sides))
    lines = [centre_line(wall) for wall in found.walls]
    for column in framing.columns:
        if column not in tie_areas or column.area > LARGE_COLUMN * tie_areas[column]:
            cos, sin = min(lines, key=lambda line: line.distance(column.at)).axis if lines else (1.0, 0.0)
            yield column_table(column, math.degrees(math.atan2(sin, cos)), findings)


def _materials(walls: list[Table], framings: list[Framing], findings: ImportNotes) -> Table:
    """The building's own five tables. Its concrete and steel serve every column, so they are the weakest."""
    tables = {key: value for key, value in blank_building().items() if isinstance(value, dict)}
    tied = [wall for wall in walls if "tie_beam" in wall]
    of_masonry = [wall for wall in walls if "fm" in wall.get("masonry", ())]
    for key, own in (("masonry", of_masonry), ("tie_column", tied), ("tie_beam", tied)):
        if own:
            commonest = json.loads(Counter(json.dumps(wall[key]) for wall in own).most_common(1)[0][0])
            # A wall cannot take away what it inherits, such as stirrups.
            tables[key] = {k: value for k, value in commonest.items() if all(k in wall[key] for wall in own)}
    if tied:
        findings.assumed.add(doubts.TIE_BEAM_BARS())
    if of_masonry:
        findings.assumed.add(doubts.SHEAR_STRENGTH())
    findings.assumed.add(doubts.SPECIFIED())
    columns = [frame for framing in framings for column in framing.columns for frame in column.pieces]
    frames = columns or [beam for framing in framings for beam in framing.beams]
    of_walls = [wall["concrete"] for wall in walls if wall["kind"] == "concrete"]
    if frames:
        tables["concrete"] = {"fc": concrete_strength(frames)}
        tables["steel"] = {"fy": least([frame.section.bars.fy for frame in frames])}
        if (fyt := least([frame.section.bars.fyt for frame in frames])) != BLANK:
            tables["steel"]["fyt"] = fyt
    elif of_walls:
        tables["concrete"] = {"fc": of_walls[0]["fc"]}
    weights = [table["unit_weight"] for table in of_walls] + _unit_weights(frames)
    if weights:
        tables["concrete"]["unit_weight"] = BLANK if BLANK in weights else max(weights)
    return tables


def _unit_weights(frames: list[FrameElement]) -> list[float]:
    materials = (frame.section.material for frame in frames)
    return [
        material.unit_weight for material in materials if material and material.unit_weight >= LEAST_WEIGHT
    ]


def _fit_openings(wall: Table, storey_height: float, building: Table) -> None:
    """A shell reaches the floor's level, but an opening here ends at the middle of the tie-beam."""
    depth = (wall.get("tie_beam") or building["tie_beam"])["depth"]
    top = storey_height - (200.0 if depth == BLANK else depth) / 2
    for opening in wall.get("openings", ()):
        if opening.get("sill", 0.0) > top - LEAST_OPENING:
            opening["sill"] = top - LEAST_OPENING
        opening["height"] = round(min(opening["height"], top - opening.get("sill", 0.0)), 2)


def _keep_what_differs(wall: Table, building: Table) -> None:
    if wall["kind"] == "concrete":
        del wall["concrete"]["unit_weight"]
    for key in ("masonry", "concrete", "steel", "tie_column", "tie_beam"):
        own = wall.pop(key, {})
        differing = {name: value for name, value in own.items() if building[key].get(name) != value}
        is_another_kind = (
            wall["kind"] == "concrete" and key == "tie_column" and building[key]["width"] != BLANK
        )
        if differing or is_another_kind:
            # It is another material or section, which shares neither the building's blanks nor its modulus.
            wall[key] = {name: v for name, v in own.items() if name in (*differing, "Em") or v == BLANK}


def _originals(model: EtabsModel) -> dict[int, list[SourceLine]]:
    lines: dict[int, list[SourceLine]] = defaultdict(list)
    for area in model.areas.values():
        lines[model.storey_at(area.heights[1])].append(
            SourceLine("areas", [c[:2] for c in (*area.corners, area.corners[0])], area.is_upright)
        )
    for frame in model.frames.values():
        lines[model.storey_at(frame.heights[1])].append(
            SourceLine("frames", [frame.trace.start, frame.trace.end])
        )
    return dict(lines)
