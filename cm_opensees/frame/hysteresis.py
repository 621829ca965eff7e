"""How a law behaves when its load turns back.

A panel's law is split into parts that add up to it on first loading: friction along the cracks, and masonry
that loses stiffness. Neither can give back more work than it took, so no cycle creates energy.
"""

import math
from dataclasses import dataclass, replace

from .laws import Multilinear
from .members import FibreColumn, Member, ShearPanel, Strut
from .model import Frame

NOTHING = 1e-7  # of a law's strength: a force that is kept only because a law's forces must be positive


@dataclass(frozen=True)
class CrackingPart:
    """Masonry that starts to bear once it is deformed by `gap`, and whose secant only falls from there."""

    gap: float
    law: Multilinear


@dataclass(frozen=True)
class Hysteresis:
    """The loop constants, which `cm.Loops` describes."""

    friction: float
    residual: float
    pinching: float
    tie_pinching: float

    @property
    def tie_reloading(self) -> tuple[float, float]:
        """The shares of its last peak's deformation and force through which a bar or a hinge reloads."""
        return (1 + self.tie_pinching) / 2, (1 - self.tie_pinching) / 2

    def friction_force(self, law: Multilinear) -> float:
        """The force at which the cracks slide. It is reached at cracking, and is never above the law."""
        return min(self.friction * law.strength, *(force for _, force in law.points))


def cracking_parts(law: Multilinear, friction_force: float) -> list[CrackingPart]:
    """What is left of a law without its friction.

    Damage cannot stiffen a material. So where a law's secant rises, a further part starts to bear.
    """
    least = NOTHING * law.points[0][1]
    points = [(x, max(force - friction_force, least)) for x, force in law.points]
    parts, gap = [], 0.0
    while True:
        secant, own = math.inf, []
        for x, force in points:
            secant = min(secant, force / x)
            own.append((x, secant * x))
        if max(force for _, force in own) > 100 * least:
            parts.append(CrackingPart(gap, Multilinear(tuple(own))))
        left = [(x, force - taken) for (x, force), (_, taken) in zip(points, own, strict=True)]
        first = next((i for i, (x, force) in enumerate(left) if force > 1e-6 * points[i][1] + least), None)
        if first is None:
            return parts
        start = left[first - 1][0]
        points, gap = [(x - start, max(force, least)) for x, force in left[first:]], gap + start


def with_residual(frame: Frame, share: float) -> Frame:
    """The frame with masonry and bars that keep this share of their strength. Concrete keeps its own."""

    def kept(member: Member) -> Member:
        if isinstance(member, FibreColumn):
            steel = member.section.steel.held_at(share * member.section.steel.strength)
            return replace(member, section=replace(member.section, steel=steel))
        if not (isinstance(member, Strut | ShearPanel) and isinstance(member.law, Multilinear)):
            return member
        panel = member.tag.panel
        if panel is not None and frame.panels[panel].parameters.get("kind") == "concrete":
            return member
        return replace(member, law=member.law.held_at(share * member.law.strength))

    return replace(frame, members=[kept(member) for member in frame.members])
