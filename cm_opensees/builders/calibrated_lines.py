"""Which masonry braces a panel from beyond its tie-columns.

Nothing here is all or nothing. Masonry counts less as it turns away from the panel's line, as it is thinner
or weaker, and behind an opening, so that a small change to a plan is a small change to its strength.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..equations.calibrated import MOST_PANELS, InLine
from ..equations.formula import interpolate
from ..layout import Column, Panel
from ..layout.geometry import covered
from ..layout.model import MIN_CLEAR_LENGTH, PanelOpening
from ..layout.piers import PARTS_FROM

MOST_BRACING_PANELS = MOST_PANELS - 1
BLOCKING_WIDTH = 400.0  # mm, assumed: a narrower opening has only part of its effect
# Of the wall's height: the widths over which the spandrels cease to pass any bracing across an opening. They
# were chosen against the continuum model, on the façades that are open to tuning.
SPANNED = (0.34, 0.4)


class _Reach(NamedTuple):
    """The masonry on one side of a panel, in mm that count: all of it, and that of its longest panel."""

    length: float
    longest: float


class _Strip(NamedTuple):
    """An upright strip of a panel, between the edges of its openings.

    Attributes:
        length: Along the panel, in mm.
        whole: 1 if no opening is in it, and down to 0 for one of full height.
        joined: For each end of the panel, from 1 if no opening is in the way there, down to 0.
    """

    length: float
    whole: float
    joined: dict[Column, float]


def in_line(panel: Panel, *, as_if_solid: bool = False) -> InLine:
    """How a panel stands in its line. Each of its piers is braced as far as it is joined to its ends.

    Args:
        panel: A panel of confined masonry.
        as_if_solid: Whether to count its line as if it had no openings.
    """
    line, height = _Line(panel, as_if_solid), panel.properties.Hw
    sides = {end: line.reach(panel, end, height) for end in panel.ends}
    braced = masonry = 0.0
    for strip in line.strips(panel):
        length = sum(strip.joined[end] * side.length for end, side in sides.items())
        longest = max(strip.joined[end] * side.longest for end, side in sides.items())
        braced += strip.length * strip.whole * min(length, MOST_BRACING_PANELS * longest, height)
        masonry += strip.length * strip.whole
    return InLine(
        beyond=braced / masonry if masonry else 0.0,
        ties=2 - sum(_sharing(panel, end) for end in panel.ends) / 2,
        panels=1 + sum(_count(panel, end) for end in panel.ends),
    )


@dataclass(frozen=True)
class _Line:
    """The panels in line with the one that is `braced`."""

    braced: Panel
    as_if_solid: bool

    def reach(self, last: Panel, column: Column, within: float) -> _Reach:
        """The masonry that goes on from `last` through its `column`, up to a length of `within`."""
        best = _Reach(0.0, 0.0)
        if within <= 0:
            return best
        for panel, straightness in _onward(last, column):
            if not (self.as_if_solid or panel.solid or panel.net_length < MIN_CLEAR_LENGTH):
                continue  # the opening rule leaves its masonry out. A gap between two ties is no break
            strips = self.strips(panel)[:: 1 if panel.ends[0] is column else -1]
            own, left = 0.0, within
            for strip in strips:
                own += strip.joined[column] * min(strip.length, max(left, 0.0))
                left -= strip.length
            further = self.reach(panel, _other_end(panel, column), left)
            link, through = straightness * _match(self.braced, panel), strips[-1].joined[column]
            length, longest = own + through * further.length, max(own, through * further.longest)
            best = max(best, _Reach(link * length, link * longest))
        return best

    def strips(self, panel: Panel) -> list[_Strip]:
        """In order from the panel's first end."""
        openings, (first, last) = () if self.as_if_solid else panel.openings, panel.ends
        edges = {0.0, max(panel.properties.Lw, 1.0), *(at for o in openings for at in (o.start, o.end))}
        strips = []
        for start, end in pairwise(sorted(edges)):
            before = [opening for opening in openings if opening.start <= start]
            after = [opening for opening in openings if opening.end >= end]
            whole = _let_through(panel, [opening for opening in before if opening.end >= end])
            joined = {first: _let_through(panel, before), last: _let_through(panel, after)}
            strips.append(_Strip(end - start, whole, joined))
        return strips


def _let_through(panel: Panel, openings: list[PanelOpening]) -> float:
    """The share of the bracing that gets past these openings of a panel, over and under them."""
    if not openings:
        return 1.0
    # They count as one opening, as wide as all of the panel's, so that dividing a window changes nothing.
    height, width = panel.properties.Hw, covered([(opening.start, opening.end) for opening in openings])
    tall = min(sum(opening.width * opening.height for opening in openings) / (width * height), 1.0)
    too_wide = interpolate(
        covered([opening.whole for opening in panel.openings]) / height, SPANNED, (0.0, 1.0)
    )
    blocked = tall + (1 - tall) * too_wide * min(tall / PARTS_FROM, 1.0)
    return 1 - min(width / BLOCKING_WIDTH, 1.0) * blocked


def _sharing(panel: Panel, column: Column) -> float:
    """From 0 to 1: how far the next panel in line shares one of a panel's tie-columns."""
    return max((straightness * other.presence for other, straightness in _onward(panel, column)), default=0.0)


def _count(panel: Panel, column: Column) -> float:
    """How many panels go on through a tie-column to the line's end. A shorter one counts in part.

    So does one whose openings leave it next to no masonry, since it carries no shear.
    """
    count, weight, last, seen = 0.0, 1.0, panel, {panel}
    while choices := [choice for choice in _onward(last, column) if choice[0] not in seen]:
        last, straightness = max(choices, key=lambda choice: choice[1])
        weight *= straightness
        count += weight * last.presence * min(last.length / panel.length, 1.0)
        column = _other_end(last, column)
        seen.add(last)
    return count


def _onward(last: Panel, column: Column) -> Iterator[tuple[Panel, float]]:
    """The confined panels that go on from `last` through its `column`, and how straight each does."""
    for panel in column.panels:
        if panel.kind == "confined" and (straightness := _straightness(last, panel, column)) > 0:
            yield panel, straightness


def _straightness(first: Panel, second: Panel, column: Column) -> float:
    """1 if two panels are in line through their column, falling smoothly to 0 at a bend of 45°."""
    (x1, y1), (x2, y2) = (_away_from(column, panel) for panel in (first, second))
    cosine = max(-(x1 * x2 + y1 * y2), 0.0)
    cosine_of_double = 2 * cosine**2 - 1
    return max(cosine_of_double, 0.0) ** 2


def _match(braced: Panel, other: Panel) -> float:
    """Thinner or weaker masonry braces in proportion."""
    own, others = (panel.properties.t * panel.properties.vm for panel in (braced, other))
    return min(others / own, 1.0)


def _other_end(panel: Panel, column: Column) -> Column:
    return panel.ends[1] if panel.ends[0] is column else panel.ends[0]


def _away_from(column: Column, panel: Panel) -> tuple[float, float]:
    cos, sin = panel.axis
    return (cos, sin) if panel.ends[0] is column else (-cos, -sin)
