"""One storey's columns and beams, and the sections of ties that they give."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..draft import BLANK, ImportNotes, Table
from ..geometry import Point, Segment, remainder, rounded, straight_runs
from . import doubts
from .loads import PlacedLoad
from .model import PLUMB, EtabsModel, FrameElement

SHORTEST = 200.0  # mm: of a wall or a beam in a building's file
LARGEST_BAR = 500.0  # mm²


@dataclass(frozen=True)
class ColumnStack:
    """The frames that stand on one another from floor to floor."""

    at: Point
    pieces: tuple[FrameElement, ...]

    @property
    def area(self) -> float:
        return min(math.prod(piece.section.sides or (math.inf,)) for piece in self.pieces)


@dataclass
class Framing:
    """A storey's concrete columns and beams, and the weight of all its other frames.

    `posts` are the upright concrete frames that stop between floors, or rise over the roof.
    """

    columns: list[ColumnStack] = field(default_factory=list)
    beams: list[FrameElement] = field(default_factory=list)
    posts: list[FrameElement] = field(default_factory=list)
    loads: list[PlacedLoad] = field(default_factory=list)


def framing_of(model: EtabsModel, storey: int) -> Framing:
    floor, top = model.levels[storey - 1 : storey + 1]
    framing, upright = Framing(), []
    reach = math.inf if storey == len(model.heights) else top  # the roof bears all that is over it

    def only_weight(frame: FrameElement) -> None:
        low, high = frame.heights
        share = (min(high, reach) - max(low, floor)) / (high - low) if high - low > PLUMB else 1.0
        framing.loads.append(
            PlacedLoad(storey, frame.trace, (frame.weight or 0.0) * share * frame.length / 1e3)
        )
        if frame.weight is None and not frame.is_dummy:
            model.findings.not_understood.add(doubts.NO_WEIGHT(), frame.section.name)

    for frame in model.frames.values():
        (low, high), material = frame.heights, frame.section.material
        is_level = high - low <= PLUMB
        if not (model.storey_at(high) == storey or (not is_level and low < top - PLUMB and high > top)):
            continue
        if frame.is_dummy:
            model.findings.assumed.add(doubts.DUMMY(), frame.section.name or "NONE")
        elif not material or material.kind != "concrete":
            model.findings.not_understood.add(doubts.NOT_CONCRETE(), frame.section.name)
        elif is_level == (frame.trace.length <= PLUMB):
            model.findings.not_understood.add(doubts.SHAPE(), frame.name)
        elif not is_level:
            if high > top + PLUMB and reach > top:
                framing.posts.append(frame)
            if low < top - PLUMB:
                upright.append(frame)
                continue
        elif abs(high - top) <= PLUMB:
            framing.beams.append(frame)
            continue
        else:
            model.findings.assumed.add(doubts.PART_HEIGHT(), frame.name)
        only_weight(frame)
    for column in _stacks(upright):
        if remainder((floor, top), (piece.heights for piece in column.pieces), PLUMB):
            for piece in column.pieces:
                model.findings.assumed.add(doubts.PART_HEIGHT(), piece.name)
                framing.posts.append(piece)
                only_weight(piece)
        else:
            framing.columns.append(column)
    return framing


def _stacks(upright: list[FrameElement]) -> list[ColumnStack]:
    stacks: dict[Point, list[FrameElement]] = defaultdict(list)
    for frame in upright:
        at = frame.trace.end
        stacks[next((other for other in stacks if math.dist(at, other) <= PLUMB), at)].append(frame)
    return [ColumnStack(at, tuple(pieces)) for at, pieces in sorted(stacks.items())]


def least(values: Sequence[float | None]) -> Any:
    """The smallest, or a blank unless all are given."""
    given = [value for value in values if value is not None]
    return min(given) if given and len(given) == len(values) else BLANK


def column_section(pieces: Sequence[FrameElement], degrees: float, findings: ImportNotes) -> Table:
    """A section that is no stronger than any of these frames'. Its width lies at `degrees` from x."""
    sides = [_sides(piece, degrees) for piece in pieces]
    table: Table = {"width": least([s and s[0] for s in sides]), "depth": least([s and s[1] for s in sides])}
    cages = [piece.section.bars for piece in pieces]
    for piece in pieces:
        if not piece.section.sides:
            findings.not_understood.add(doubts.NO_SIZE(), piece.section.name)
        if not piece.section.bars.count:
            findings.assumed.add(doubts.PLACEHOLDER_BARS(), piece.section.name)
    bars = [(cage.count, cage.diameter) for cage in cages if cage.count and cage.diameter]
    table["bars"] = BLANK
    if bars and len(bars) == len(cages):
        table["bars"] = "{}x{:g}".format(*min(bars, key=lambda own: own[0] * own[1] ** 2))
    stirrups = [cage.stirrup for cage in cages if cage.stirrup]
    if stirrups and len(stirrups) == len(cages):
        table["stirrups"] = f"{min(own[0] for own in stirrups):g}@{max(own[1] for own in stirrups):g}"
    return table


def _sides(column: FrameElement, degrees: float) -> tuple[float, float] | None:
    """Along that direction and across it. A column's depth lies along x until it is turned."""
    if not (sides := column.section.sides):
        return None
    turn = abs((column.angle - degrees + 90) % 180 - 90)
    if turn < 22.5:
        return sides
    return (sides[1], sides[0]) if turn > 67.5 else (min(sides), min(sides))


def column_table(column: ColumnStack, wall_degrees: float, findings: ImportNotes) -> Table:
    """A column of its own, whose sides turn with the nearest wall by up to 45°."""
    name = column.pieces[0].name
    table = column_section(column.pieces, (wall_degrees + 45) % 90 - 45, findings)
    if any(piece.is_released for piece in column.pieces):
        findings.not_understood.add(doubts.PINNED(), name)
        table["bars"] = BLANK
    return {"name": name, "at": rounded(column.at), **table}


def beam_sides(beam: FrameElement) -> tuple[float, float] | None:
    """Its depth and its width, which change places if it is turned on its side."""
    return _sides(beam, 0.0)


def beam_tables(beams: list[FrameElement], confined: list[Segment], findings: ImportNotes) -> Iterator[Table]:
    """Beams of one section that run on in a line are one. Those wholly on confined walls are tie-beams."""
    by_sides: dict[tuple[float, float] | None, list[FrameElement]] = defaultdict(list)
    for beam in beams:
        by_sides[beam_sides(beam)].append(beam)
    for sides, alike in by_sides.items():
        for run, members in straight_runs([beam.trace for beam in alike], PLUMB):
            on_walls = filter(None, (run.shared(wall, 2 * PLUMB) for wall in confined))
            if run.length < SHORTEST or not remainder((0.0, run.length), on_walls, 3 * PLUMB):
                continue
            first = alike[members[0]]
            if any(alike[member].is_released for member in members):
                findings.not_understood.add(doubts.RELEASE(), first.name)
            if not sides:
                findings.not_understood.add(doubts.NO_SIZE(), first.section.name)
            bars = _beam_bars([alike[member] for member in members])
            if len(bars) < 2:
                findings.assumed.add(doubts.BEAM_BARS(), first.name)
            depth, width = sides or (BLANK, BLANK)
            ends = {"start": rounded(run.start), "end": rounded(run.end)}
            yield {"name": first.name, **ends, "width": width, "depth": depth, **bars}


def _beam_bars(beams: Sequence[FrameElement]) -> Table:
    """For each face of which all give the area of steel, bars that have the least of those areas."""
    cages = [beam.section.bars for beam in beams]
    areas = {
        "top_bars": least([cage.top_area for cage in cages]),
        "bottom_bars": least([cage.bottom_area for cage in cages]),
    }
    bars = {}
    for key, area in areas.items():
        if area != BLANK:
            count = max(math.ceil(area / LARGEST_BAR), 2)
            bars[key] = f"{count}x{math.sqrt(4 * area / count / math.pi):.2f}"
    return bars
