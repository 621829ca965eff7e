"""Laying a transfer beam under each wall that has nothing under it."""

from dataclasses import dataclass, replace

import numpy as np

from ..structure import TransferBeam
from .geometry import PARALLEL, Point, parallel
from .lines import JOIN, NEAR, Line, LineArrays
from .supports import UnsupportedPart


@dataclass(frozen=True)
class _Reach:
    """A beam along `line` from station `low` to `high`. Beams of a lower `rank` are laid first."""

    line: Line
    low: float
    high: float
    rank: tuple[int, int]


def transfer_beams(
    gaps: list[UnsupportedPart], storey: int, lines: list[Line], columns: list[Point], section: TransferBeam
) -> list[Line]:
    """The beams, at the top of `storey`, under these gaps of the storey above it.

    `lines` and `columns` are what that storey has. Each beam runs along its wall's line to the nearest
    support on either side, or cantilevers. Those that are best held are laid first, and bear the others.
    """
    storeys = frozenset([storey])
    waiting = []
    for gap in gaps:
        wall = gap.panel.wall
        waiting.append(Line(f"under {wall}", gap.start, gap.end, section.width, storeys, section, under=wall))
    waiting, laid = _merged(waiting), list[Line]()
    while waiting:
        supports = LineArrays(lines + laid)
        restraining = np.array([line.kind != "unconfined" for line in lines + laid], dtype=bool)
        reaches = [_reach(line, supports, restraining, columns) for line in waiting]
        best = min(reach.rank for reach in reaches)
        laid += [_between(reach.line, reach.low, reach.high) for reach in reaches if reach.rank == best]
        laid = _merged(laid)
        waiting = [reach.line for reach in reaches if reach.rank != best]
    return laid


def _between(line: Line, low: float, high: float) -> Line:
    return replace(line, start=line.at(low), end=line.at(high))


def _reach(line: Line, supports: LineArrays, restraining: np.ndarray, columns: list[Point]) -> _Reach:
    stations, restrained = _supports_along(line, supports, restraining, columns)
    before = [at for at in stations if at <= JOIN]
    after = [at for at in stations if at >= line.length - JOIN]
    low, high = min(max(before, default=0.0), 0.0), max(min(after, default=line.length), line.length)
    within = [at for at in stations if low - JOIN <= at <= high + JOIN]
    held = bool(within) and (max(within) - min(within) > JOIN or any(at in restrained for at in within))
    if within and not held:  # a cantilever from a wall across it needs a span behind that wall
        low = max((at for at in stations if at < within[0] - JOIN), default=low)
        high = min((at for at in stations if at > within[0] + JOIN), default=high)
    kind = 0 if before and after else 1 if held else 2 if within else 3
    added_length = high - low - line.length
    return _Reach(line, low, high, (kind, round(added_length / JOIN)))


def _supports_along(
    line: Line, supports: LineArrays, restraining: np.ndarray, columns: list[Point]
) -> tuple[list[float], set[float]]:
    """The stations of all that the line would meet if it had no ends, and those that can fix a cantilever."""
    cos, sin = line.axis
    turn = [[cos, -sin], [sin, cos]]
    (u0, v0), (u1, v1) = (((ends - line.start) @ turn).T for ends in (supports.starts, supports.ends))
    across = abs(supports.sines(line)) >= PARALLEL
    crosses = across & (np.minimum(v0, v1) <= line.reach) & (np.maximum(v0, v1) >= -line.reach)
    crossings = u0[crosses] - v0[crosses] * (u1 - u0)[crosses] / (v1 - v0)[crosses]
    in_line = ~across & (np.maximum(abs(v0), abs(v1)) <= NEAR)
    on_line = [along for along, off in map(line.locate, columns) if abs(off) <= line.reach]
    restrained = {*u0[in_line & restraining].tolist(), *u1[in_line & restraining].tolist(), *on_line}
    return sorted({*crossings.tolist(), *u0[in_line].tolist(), *u1[in_line].tolist(), *on_line}), restrained


def _merged(lines: list[Line]) -> list[Line]:
    """Those that overlap or touch on one line become one."""
    done: list[Line] = []
    for line in lines:
        for other in [other for other in done if parallel(line.axis, other.axis)]:
            (a, off_a), (b, off_b) = other.locate(line.start), other.locate(line.end)
            touches = min(a, b) <= other.length + 1 and max(a, b) >= -1
            if touches and max(abs(off_a), abs(off_b)) <= NEAR:
                done.remove(other)
                line = _between(other, min(a, b, 0.0), max(a, b, other.length))
        done.append(line)
    return done
