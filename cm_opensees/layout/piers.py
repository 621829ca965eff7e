"""The `piers` rule: a panel is as strong as the masonry beside its openings. docs/openings.md explains it.

Every quantity here varies without a step as an opening grows or moves, which is why several fade in.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..equations import piers
from ..equations.tie_columns import TieSection
from .geometry import covered
from .model import Column, Holding, Panel, PanelOpening

FADE = 200.0  # mm: an opening narrower than this, or a band nearly at a floor, has only part of its effect
PARTS_FROM = 0.3  # of the storey: an opening this tall wholly parts the masonry on its two sides
LEAST_HEIGHT = 1 / 3  # of the storey: no pier is held shorter
BEARS_FROM = 600.0  # mm: piers of this length in all carry their panel's gravity load themselves
NEGLIGIBLE = 1e-3  # of a panel's strength
TOUCH = 1e-6  # mm

_short_column_gain = lru_cache(maxsize=1024)(piers.short_column_gain)


@dataclass(frozen=True)
class _Void:
    """An opening, from `start` to `end` along its line, and from `foot` to `head` once it is faded in."""

    panel: Panel
    start: float
    end: float
    foot: float
    head: float


@dataclass
class _Pier:
    """All that stands between two openings, or between one and the end of the line, tie-columns included.

    `length` also counts what lies beyond an opening that is too small to part it off.
    """

    start: float
    end: float
    length: float
    height: float


def apply_piers(line: list[Panel]) -> None:
    """Set the factors of confined panels that join end to end in one line."""
    datum = line[0]
    line = sorted(line, key=lambda panel: datum.along(panel.middle))
    counted = [panel for panel in line if panel.solid]
    for panel in counted:
        panel.band_factor = piers.band_factor(sum(_band_weight(panel, level) for level in panel.bands))
    voids = [_void(datum, panel, opening) for panel in counted for opening in panel.openings]
    if not voids:
        return
    faces = _outer_faces(datum, line)
    line_piers = _piers_between(voids, faces, counted[0].properties.Hw)
    tie_shears = _tie_shears(counted, voids)
    # A panel too short to count is still part of a pier.
    slivers = sum(panel.net_length + panel.properties.b for panel in line if not panel.solid)
    with_slivers = 1 + slivers / sum(panel.length for panel in counted)
    for panel in counted:
        alone, held, bare = _shares(datum, panel, line_piers, voids)
        if panel.openings:
            panel.strength_factor = panel.stiffness_factor = alone if alone >= NEGLIGIBLE else 0.0
            bearing = min(panel.net_length / min(panel.properties.Lw, BEARS_FROM), 1.0)
            panel.presence = bearing if panel.solid else 0.0
        held = with_slivers * held if panel.solid else 0.0
        panel.holding = Holding(tuple(counted), held, tie_shears[panel], bare, faces[1] - faces[0])


class _Shares(NamedTuple):
    """A panel's strength over that with no openings, `alone` and if its piers are `held` short.

    `bare` is the share of its piers' length that has a jamb with no tie-column.
    """

    alone: float
    held: float
    bare: float


def _shares(datum: Panel, panel: Panel, line_piers: list[_Pier], voids: list[_Void]) -> _Shares:
    w = panel.properties
    first_face, last_face = _extent(datum, panel, 0.0, w.Lw)
    own = [void for void in voids if void.panel is panel]
    alone = held = length = bare_length = 0.0
    for pier in line_piers:
        start, end = max(pier.start, first_face), min(pier.end, last_face)
        if end - start <= TOUCH:
            continue
        aspect_ratio = pier.height / max(pier.length - 2 * w.b, end - start)
        before, after = _jamb_heights(own, start, end)
        bare_sides = _parting(before, w.Hw), _parting(after, w.Hw)
        share = (end - start) / w.Lw * piers.confinement_factor(aspect_ratio, bare_sides)
        # The panel's own strength already allows for the slenderness of the whole of it.
        slenderness = piers.slenderness_factor(aspect_ratio) / piers.slenderness_factor(w.AR)
        alone += share * min(slenderness, 1.0)
        held += share * slenderness
        length += end - start
        bare_length += (end - start) * max(bare_sides)
    return _Shares(alone, held, bare_length / length if length else 0.0)


def _piers_between(voids: list[_Void], faces: tuple[float, float], storey_height: float) -> list[_Pier]:
    reached, extents = faces[0], []
    for void in sorted(voids, key=lambda void: void.start):
        extents.append((reached, void.start))
        reached = max(reached, void.end)
    extents = [(start, end) for start, end in (*extents, (reached, faces[1])) if end - start > TOUCH]
    jambs = [_jamb_heights(voids, start, end) for start, end in extents]
    found = [_Pier(start, end, end - start, LEAST_HEIGHT * storey_height) for start, end in extents]
    # Look along the line each way. A small opening lets through most of what lies beyond it.
    for side, order in ((0, range(len(found))), (1, range(len(found) - 1, -1, -1))):
        length = height = 0.0
        for last, index in pairwise([None, *order]):
            assert index is not None
            through = 1 - _parting(jambs[index][side], storey_height)
            if last is not None:
                length = through * (length + abs(extents[index][side] - extents[last][side]))
            height = max(jambs[index][side], through * height)
            found[index].length += length
            found[index].height = min(max(found[index].height, height), storey_height)
    return found


def _jamb_heights(voids: list[_Void], start: float, end: float) -> tuple[float, float]:
    """The height of the openings before some masonry, and after it. Their effect dies out at 45°."""
    before = [(void, (start - void.end) / 2) for void in voids if void.end <= start + TOUCH]
    after = [(void, (void.start - end) / 2) for void in voids if void.start >= end - TOUCH]
    heights = [covered([(void.foot + by, void.head - by) for void, by in side]) for side in (before, after)]
    return heights[0], heights[1]


def _parting(opening_height: float, storey_height: float) -> float:
    """From 0 for no opening to 1 for one that leaves a wholly bare jamb."""
    return min(opening_height / (PARTS_FROM * storey_height), 1.0)


def _tie_shears(line: list[Panel], voids: list[_Void]) -> dict[Panel, float]:
    """What the line's tie-columns gain by being held short, each put down to one of its panels.

    One at the end of a panel with openings bends over their height. One a panel further on bends over that
    panel's length more. Where several openings could shorten a tie-column, the one that does so most counts.
    """
    gains: dict[Column, float] = defaultdict(float)
    for index, panel in enumerate(line):
        if not panel.openings:
            continue
        w = panel.properties
        height = covered([(void.foot, void.head) for void in voids if void.panel is panel])
        height = max(height, LEAST_HEIGHT * w.Hw)
        beside = line[max(index - 1, 0) : index + 2]
        heights = {end: height + other.properties.Lw for other in beside for end in other.ends}
        fade = min((w.Lw - panel.net_length) / FADE, 1.0)
        for column, tie_height in (heights | dict.fromkeys(panel.ends, height)).items():
            gain = _short_column_gain(TieSection(w.tie_column, w.t, w.concrete, w.steel), tie_height, w.Hw)
            gains[column] = max(gains[column], fade * gain)
    return {panel: sum(gains.pop(end, 0.0) for end in panel.ends) for panel in line}


def _extent(datum: Panel, panel: Panel, start: float, end: float) -> tuple[float, float]:
    """Along the line, of what lies from `start` to `end` of a panel's masonry."""
    first, last = (datum.along(point) for point in panel.points)
    way = 1.0 if last > first else -1.0
    low, high = sorted(first + way * (panel.properties.b / 2 + at) for at in (start, end))
    return low, high


def _outer_faces(datum: Panel, line: list[Panel]) -> tuple[float, float]:
    extents = [_extent(datum, p, -p.properties.b, p.properties.Lw + p.properties.b) for p in line]
    return min(low for low, _ in extents), max(high for _, high in extents)


def _void(datum: Panel, panel: Panel, opening: PanelOpening) -> _Void:
    middle, half = opening.sill + opening.height / 2, min(opening.width / FADE, 1.0) * opening.height / 2
    return _Void(panel, *_extent(datum, panel, *opening.whole), middle - half, middle + half)


def _band_weight(panel: Panel, level: float) -> float:
    """From 1 for a band that runs through the panel, to 0 for one that an opening cuts or a floor hides."""
    weight = min(level / FADE, (panel.properties.Hw - level) / FADE, 1.0)
    for opening in panel.openings:
        depth = min(level - opening.sill, opening.sill + opening.height - level)
        weight = min(weight, 1 - min(max(depth, 0.0) / FADE, 1.0) * min(opening.width / FADE, 1.0))
    return max(weight, 0.0)
