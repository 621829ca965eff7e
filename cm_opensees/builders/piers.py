"""What the masonry over and under openings gives back, by holding the piers of their line short."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from statistics import fmean

from ..equations.piers import held_drift_factor, overturning_factor, slenderness_factor
from ..layout import Column, Layout, Panel
from ..layout.model import Bay, Holding

# Assumed bounds. With them, a line of panels can only lose strength as an opening grows.
MOST_GIVEN_BACK = 0.9  # of the strength that the openings took away
MOST_FROM_TIES = 0.5  # of the piers' own strength
Strength = Callable[[Panel], float]  # a model's own, in N, for a panel if it had no openings


@dataclass(frozen=True)
class Factors:
    """A panel's strength over that with no openings, and how far its piers are held, from 0 to 1."""

    strength: float
    held: float = 0.0

    def drift(self, length: float, height: float) -> float:
        """Its drifts at cracking, peak and failure over their own, for a rectangle of this size."""
        return 1 - self.held * (1 - held_drift_factor(length, height))


def pier_factors(
    layout: Layout, strength_of: Strength, in_bays: bool, captive: Mapping[Column, float] | None = None
) -> dict[Panel, Factors]:
    """Of the panels in lines that have openings and, for a model that acts `in_bays`, of those in bays.

    `captive` has how far the model itself holds each column short, from 0 to 1. So much of what that
    column gains is not given to the masonry as well.
    """
    gains: dict[Panel, float] = {}
    for bay in dict.fromkeys(panel.bay for panel in layout.panels if panel.bay and in_bays):
        # Without these rules a solid wall has no bay, so its first opening must not bring a bay's strength.
        gains |= dict.fromkeys(bay.panels, _bay_gain(bay, strength_of) if layout.building_rules else 1.0)
    heights = _heights_of_walls(layout)
    factors = {panel: Factors(gain * panel.band_factor) for panel, gain in gains.items() if panel.solid}
    for line in dict.fromkeys(panel.holding.line for panel in layout.panels if panel.holding):
        if any(panel.solid for panel in line):
            own = {panel: strength_of(panel) for panel in line}
            ties = sum(_tie_shear(panel, captive or {}) for panel in line)
            held = _line_factors(line, own, {p: gains.get(p, 1.0) for p in line}, ties, in_bays)
            height = fmean([heights[panel] for panel in line], [panel.length for panel in line])
            factors |= {panel: _overturned(panel, height, found) for panel, found in held.items()}
    return factors


def _tie_shear(panel: Panel, captive: Mapping[Column, float]) -> float:
    assert panel.holding
    return panel.holding.tie_shear * (1 - sum(captive.get(end, 0.0) for end in panel.ends) / 2)


def _bay_gain(bay: Bay, strength_of: Strength) -> float:
    """The factor that makes a bay as strong as it would be at best, with as many equal panels or fewer."""
    counted = [panel for panel in bay.panels if panel.solid or panel.in_piers]
    if not counted:
        return 1.0
    first, w = counted[0], counted[0].properties
    lengths = [panel.length for panel in counted]
    sigma = fmean([panel.unpierced.sigma for panel in counted], lengths)
    own_sigma = fmean([panel.own_sigma for panel in counted], lengths)

    def in_equal_panels(count: int) -> float:
        equal = replace(w, Lw=round(bay.length / count - w.b, 1), sigma=sigma)
        panel = Panel(first.name, first.wall, first.storey, bay.ends, equal, own_sigma=own_sigma)
        return count * strength_of(panel)

    most = min(len(bay.panels), math.ceil(bay.length / w.Hc), max(int(bay.length // (2 * w.b)), 1))
    best = max(in_equal_panels(count) for count in range(1, most + 1))
    return 1 + bay.weight * max(best / sum(map(strength_of, counted)) - 1, 0.0)


def _line_factors(
    line: tuple[Panel, ...], own: dict[Panel, float], gains: dict[Panel, float], ties: float, in_bays: bool
) -> dict[Panel, Factors]:
    holdings: dict[Panel, Holding] = {panel: panel.holding for panel in line if panel.holding}
    unpierced = sum(own[panel] * gains[panel] for panel in line)
    # A bay that is stronger per length than a square panel makes its held piers so too.
    as_square = sum(own[panel] / slenderness_factor(panel.properties.AR) for panel in line)
    held = {p: own[p] * holdings[p].strength_factor * max(unpierced / as_square, 1.0) for p in line}
    in_bay = {panel: own[panel] * gains[panel] * panel.strength_factor for panel in line}
    within_piers = min(sum(held.values()) / sum(in_bay.values()), 1.0)
    alone = {panel: within_piers * in_bay[panel] for panel in line}
    from_ties = min(ties, MOST_FROM_TIES * sum(held.values()))
    # A slender pier that peaks sooner adds to the line's peak, by about a third of the share it is sooner.
    from_timing = sum(held[panel] * _sooner(panel, in_bays) / 3 for panel in line)
    wanted = sum(held.values()) - sum(alone.values()) + from_ties + from_timing
    allowed = MOST_GIVEN_BACK * (unpierced - sum(alone.values()))
    granted = min(allowed / wanted, 1.0) if wanted > 0 else 1.0

    weights = {panel: held[panel] * _nearness(line, index) for index, panel in enumerate(line)}
    factors = {}
    for panel in line:
        gain = held[panel] - alone[panel] + from_ties * weights[panel] / sum(weights.values())
        factors[panel] = Factors(panel.band_factor * (alone[panel] + granted * gain) / own[panel], granted)
    return factors


def _overturned(panel: Panel, wall_height: float, factors: Factors) -> Factors:
    assert panel.holding
    left = overturning_factor(wall_height / panel.holding.line_length, panel.holding.bare_share)
    return replace(factors, strength=left * factors.strength)


def _heights_of_walls(layout: Layout) -> dict[Panel, float]:
    """From each panel's foot to the top of the walls that stand on it, averaged along its length."""
    heights = {panel: layout.heights[panel.storey - 1] for panel in layout.panels}
    for panel in reversed(layout.panels):
        for rest in panel.rests:
            if isinstance(rest.on, Panel):
                heights[rest.on] += heights[panel] * rest.length / rest.on.length
    return heights


def _sooner(panel: Panel, in_bays: bool) -> float:
    """The share by which its peak comes sooner if it is wholly held."""
    height = panel.properties.Hc
    own = 1 - held_drift_factor(panel.length, height)
    if not (in_bays and panel.bay):
        return own
    return own + panel.bay.weight * (1 - held_drift_factor(panel.bay.length, height) - own)


def _nearness(line: tuple[Panel, ...], index: int) -> float:
    """From 1 for a panel with an opening in it or right beside it, to almost 0 for one far from any."""
    open_shares = [
        1 - panel.net_length / panel.properties.Lw for panel in line[max(index - 1, 0) : index + 2]
    ]
    own_share = 1 - line[index].net_length / line[index].properties.Lw
    return max(min(10 * own_share, 1.0), max(open_shares) ** 2, 1e-3)
