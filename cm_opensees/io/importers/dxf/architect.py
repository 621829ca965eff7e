"""A draft from an architect's plan, in which walls are two faces and nothing is known of their ties."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ....structure import InputError
from ..draft import BLANK, Draft, ImportNotes, SourceLine, Table, blank_building, centre_line, stacked
from ..geometry import Point, Segment, SegmentIndex, rounded, total
from . import doubts
from .drawing import MM_PER_UNIT, Drawing, Stroke
from .sheet import WallsInUnit, Window, faces_of, read_in, separate_plans, usual_readings, within
from .walls import DraftedWall

HEAD, SILL = 2100.0, 900.0  # mm over the floor, which a plan does not give
OVER_HEAD = 300.0  # mm: the least that is left for a tie-beam
LONG_LINE = 1000.0  # mm: a shorter one that is no face is a jamb or a fitting, and is not reported
THICK_WALL = 300.0  # mm
MARGIN = 3000.0  # mm of the original that are kept around the walls


def draft_walls(
    drawing: Drawing,
    name: str,
    layers: Sequence[str],
    unit: str | None,
    windows: Sequence[Window],
    heights: Sequence[float] | None,
) -> Draft:
    """Each window is a storey's plan, from the ground up. The last serves any storeys that are left."""
    findings = ImportNotes()
    if heights and len(windows) > len(heights):
        raise InputError(
            f"--storey-heights: there are {len(windows)} windows, so give {len(windows)} heights"
        )
    shown = [
        stroke for stroke in drawing.strokes if stroke.layer in layers or stroke.layer not in drawing.hidden
    ]
    shown = _without_dashes(shown, layers, findings)
    plans = [within(shown, window) for window in windows] or [shown]
    for strokes in plans:
        if not any(stroke.layer in layers for stroke in strokes):
            points = np.vstack([stroke.points for stroke in shown if stroke.layer in layers])
            extent = _window_text((*points.min(axis=0), *points.max(axis=0)))
            raise InputError(
                f"--window: holds no line of the layer, which lies within {extent} in the drawing's unit"
            )
    unit = _settled_unit(plans[0], layers, unit, drawing.unit, findings)
    storey_heights = list(heights) if heights else [BLANK] * len(plans)
    head = min([HEAD, *(height - OVER_HEAD for height in heights or ())])
    walls: list[list[Table]] = []
    originals: dict[int, list[SourceLine]] = {}
    for storey, strokes in enumerate(plans, 1):
        reading = read_in(unit, strokes, layers)
        _check_is_one_plan(reading, storey, bool(windows), findings)
        shift = _shift(reading.walls, walls[-1], storey, findings) if walls else (0.0, 0.0)
        in_mm = [stroke.moved(MM_PER_UNIT[unit], shift) for stroke in strokes]
        moved = [
            replace(w, axis=Segment(_plus(w.axis.start, shift), _plus(w.axis.end, shift)))
            for w in reading.walls
        ]
        first = sum(map(len, walls)) + 1
        walls.append([_table(wall, f"W{k}", head, findings) for k, wall in enumerate(moved, first)])
        originals[storey] = _originals(in_mm, moved, layers)
        _note_what_is_left([s for s in in_mm if s.layer in layers], moved, storey, findings)
        for stray in reading.strays:
            findings.not_understood.add(
                doubts.STRAY(), "({:.0f}, {:.0f})".format(*_plus(stray.line.start, shift))
            )
    for storey in range(len(plans) + 1, len(storey_heights) + 1):
        findings.assumed.add(doubts.REPEATED(), f"storey {storey}")
        walls.append(walls[-1])
        originals[storey] = originals[storey - 1]
    for layer, kind in sorted(drawing.unread):
        if layer in layers or (not layer and "WALL" in kind):
            findings.not_understood.add(doubts.ENTITY(kind=kind), layer)
    findings.assumed.add(doubts.DRAFTED())
    listed = stacked((storey, wall) for storey, own in enumerate(walls, 1) for wall in own)
    building = {"name": name} | blank_building() | {"storey_heights": storey_heights, "walls": listed}
    return Draft(building, f"DXF, layer {', '.join(layers)}, in {unit}", findings, originals)


def _without_dashes(strokes: list[Stroke], layers: Sequence[str], findings: ImportNotes) -> list[Stroke]:
    """Dashed lines among a layer's solid ones show beams and lintels overhead, which are no walls."""
    with_solid_lines = {s.layer for s in strokes if not s.is_dashed} & set(layers)
    for layer in sorted({s.layer for s in strokes if s.is_dashed} & with_solid_lines):
        findings.assumed.add(doubts.DASHED(), layer)
    return [s for s in strokes if not (s.is_dashed and s.layer in with_solid_lines and not s.is_curved)]


def _plus(point: Point, shift: Point) -> Point:
    return point[0] + shift[0], point[1] + shift[1]


def _window_text(window: Sequence[float]) -> str:
    digits = max(3 - int(np.log10(max(window[2] - window[0], 1e-6))), 0)
    return ",".join(f"{edge:.{digits}f}" for edge in window)


def _settled_unit(
    strokes: list[Stroke], layers: Sequence[str], asked: str | None, header: str | None, findings: ImportNotes
) -> str:
    readings = usual_readings(strokes, layers)
    likely = [reading.unit for reading in readings]
    if asked:
        if likely and asked not in likely:
            findings.assumed.add(doubts.ODD_UNITS(unit=asked, likely=" or ".join(likely)))
        return asked
    if (
        header
        and header in likely
        and not any(_is_likelier(own, readings[likely.index(header)]) for own in readings)
    ):
        return header
    if not header and len(likely) == 1:
        findings.assumed.add(doubts.UNITS_FROM_WALLS(unit=likely[0]))
        return likely[0]
    if not likely:
        raise InputError(
            "in no unit do the layer's lines look like the two faces of walls. Leave out --layer to "
            "see the likely "
            f"layers, or give the drawing's unit with --units: {', '.join(MM_PER_UNIT)}"
        )
    said = (
        f"the header's unit is {header}, but the walls and doors suggest another"
        if header
        else "the header gives no unit"
    )
    choices = ", or ".join(
        f"--units {own.unit} if most walls are {own.thickness:.0f} mm thick" for own in readings
    )
    raise InputError(f"{said}. Which unit is it drawn in? Give {choices}")


def _is_likelier(reading: WallsInUnit, other: WallsInUnit) -> bool:
    """Centimetres and inches can both give walls, as can metres and feet. Doors tell, or else thick walls."""
    return (reading.doors, reading.thickness <= THICK_WALL) > (other.doors, other.thickness <= THICK_WALL)


def _check_is_one_plan(reading: WallsInUnit, storey: int, has_window: bool, findings: ImportNotes) -> None:
    if not reading.walls:
        raise InputError(
            f"no two lines of the layer are a wall's faces, read in {reading.unit}. Check --layer and --units"
        )
    plans = separate_plans(reading)
    if len(plans) > 1 and not has_window:
        raise InputError(
            f"the layer holds {len(plans)} groups of walls that stand apart. Give one window for each "
            "storey, from "
            "the ground up, or one around them all if they are one plan:"
            + "".join(f"\n  --window {_window_text(plan)}" for plan in plans[:20])
        )
    if len(separate_plans(reading, least_share=0.0)) > 1:
        findings.assumed.add(doubts.SEVERAL_PLANS(), f"storey {storey}")


def _shift(walls: list[DraftedWall], under: list[Table], storey: int, findings: ImportNotes) -> Point:
    """The move that puts most of a storey's walls over those under it. It is tried from end to end."""
    lines, lower = (
        sorted(own, key=lambda line: -line.length)[:200]
        for own in ([w.line for w in walls], map(centre_line, under))
    )
    index = SegmentIndex(lower)
    moves = (index.ends.reshape(-1, 1, 2) - SegmentIndex(lines).ends.reshape(1, -1, 2)).reshape(-1, 2)
    cells = [tuple(cell) for cell in (moves / 20).round().tolist()]
    exact = dict(zip(cells, map(tuple, moves.tolist()), strict=True))

    def share(move: Point) -> float:
        moved = [Segment(_plus(line.start, move), _plus(line.end, move)) for line in lines]
        spans = [filter(None, (line.shared(lower[k], 60) for k in index.near(line, 60))) for line in moved]
        return sum(map(total, spans)) / sum(line.length for line in lines)

    best = max((exact[cell] for cell, _ in Counter(cells).most_common(20)), key=share)
    findings.assumed.add(doubts.ALIGNED(x=best[0], y=best[1], share=share(best)), f"storey {storey}")
    return best


def _table(wall: DraftedWall, name: str, head: float, findings: ImportNotes) -> Table:
    start, end = rounded(wall.line.start), rounded(wall.line.end)
    openings, sill = [], min(SILL, head / 2)
    for (low, high), symbol in wall.openings:
        offset = round(low - wall.low) if low - wall.low >= 20 else 0
        sizes = {"offset": offset, "width": int(high - wall.low + 0.3) - offset}
        openings.append(
            sizes | ({"height": head - sill, "sill": sill} if symbol == "window" else {"height": head})
        )
        findings.assumed.add(doubts.OPENING_HEIGHTS(head=head, sill=sill))
        if symbol == "gap":
            findings.assumed.add(doubts.BARE_GAP(), name)
    table = {"name": name, "start": start, "end": end, "thickness": round(wall.thickness), "kind": BLANK}
    return table | {"openings": openings}


def _originals(strokes: list[Stroke], walls: list[DraftedWall], layers: Sequence[str]) -> list[SourceLine]:
    west, south, east, north = shapely.total_bounds([wall.line.shape for wall in walls])
    near = within(strokes, (west - MARGIN, south - MARGIN, east + MARGIN, north + MARGIN))
    return [SourceLine(s.layer, s.points, s.layer in layers) for s in near if len(s.points) > 1]


def _note_what_is_left(
    strokes: list[Stroke], walls: list[DraftedWall], storey: int, findings: ImportNotes
) -> None:
    bodies = shapely.union_all(
        [wall.body.buffer(wall.thickness / 2 + 30, join_style="mitre") for wall in walls]
    )
    left = [
        line.shape.difference(bodies).length for line in faces_of(strokes, 1.0) if line.length >= LONG_LINE
    ]
    if length := sum(own for own in left if own >= LONG_LINE):
        findings.not_understood.add(doubts.UNPAIRED(length=length / 1e3), f"storey {storey}")
    for stroke in strokes:
        if stroke.is_curved and np.ptp(stroke.points, axis=0).max() > 1.5 * LONG_LINE:
            findings.not_understood.add(doubts.CURVED(), "({:.0f}, {:.0f})".format(*stroke.centre))
