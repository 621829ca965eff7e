"""Weakening diagonals and fibres through a pushover, and regaining equilibrium until they settle."""

import math
from dataclasses import dataclass

from ...engine.domain import Areas, Domain, Gauge
from ...frame import Strut
from ..softening import Softening
from .fibre_losses import FibreLosses

MOST_ROUNDS = 60
FIBRE = (
    0.08  # of its strength: a fibre is a small part of its column, so it has settled this near what is due
)


@dataclass(frozen=True)
class _Haste:
    """A diagonal has settled once its area is within `tolerance`, of its whole area, of what is due.

    The errors of many partly cancel, so that grows with the root of their number, up to `among_many` times.
    A step starts with the share `ahead` of the loss that the last step's rate foretells. Each round after
    it goes `beyond` what is due by that share of its own loss, since the next round would lose more.
    """

    tolerance: float
    ahead: float
    beyond: float
    among_many: float = 1.0


# A wall's solves cost next to nothing. In a building, looking ahead halves their number.
_PLANE, _BUILDING = _Haste(0.003, 0.0, 0.0), _Haste(0.008, 0.8, 0.5, among_many=4.0)


class Weakening:
    """`algorithms` are tried in turn to regain equilibrium, with the `roof` held."""

    def __init__(self, domain: Domain, roof: Gauge, algorithms: tuple[str, ...]) -> None:
        frame = domain.frame
        self._domain, self._roof, self._algorithms = domain, roof, algorithms
        self._softening, self._fibres = Softening(frame), FibreLosses(domain)
        self._haste = _PLANE if frame.plane else _BUILDING
        self._whole: Areas = {tag: m.area for tag, m in enumerate(frame.members, 1) if isinstance(m, Strut)}
        self._due: Areas = {}
        self._loss_per_mm: Areas = {}

    def expected_after(self, drift: float) -> Areas:
        """The areas with which to take a step of so many mm."""
        losses = {tag: self._haste.ahead * drift * rate for tag, rate in self._loss_per_mm.items()}
        return _less(self._due, losses)

    def settle(self, used: Areas, drift: float, floor: float) -> bool:
        """After a step of `drift` with the areas `used`. It stops if the base shear falls to `floor`.

        False if a round found no equilibrium. Its losses are then left to the next step.
        """
        before, settled = self._due, True
        for _ in range(MOST_ROUNDS):
            if self._domain.base_shear() <= floor:
                break
            self._softening.update(self._domain)
            self._fibres.update()
            self._due = {**self._softening.areas, **self._fibres.shares}
            excess = self._lost_since(used)
            if self._is_settled(excess):
                break
            used = _less(
                self._due, {tag: self._haste.beyond * max(loss, 0.0) for tag, loss in excess.items()}
            )
            if not any(self._domain.drift_step(self._roof, 0.0, name, used) for name in self._algorithms):
                settled = False
                break
        self._loss_per_mm = {tag: loss / drift for tag, loss in self._lost_since(before).items() if drift > 0}
        return settled

    def _is_settled(self, excess: Areas) -> bool:
        whole = self._whole
        weakened = sum(part in whole for part in excess)
        tolerance = self._haste.tolerance * min(math.sqrt(weakened), self._haste.among_many)
        return all(
            abs(area) < (tolerance * whole[part] if part in whole else FIBRE) for part, area in excess.items()
        )

    def _lost_since(self, areas: Areas) -> Areas:
        return {tag: areas.get(tag, self._whole.get(tag, 1.0)) - due for tag, due in self._due.items()}


def _less(areas: Areas, losses: Areas) -> Areas:
    """No foreseen loss takes more than half of what is left."""
    return {tag: max(area - losses.get(tag, 0.0), area / 2) for tag, area in areas.items()}
