"""Reading the springs' laws again until the model's own pushovers are those of the full one.

Springs twist less than the full model, as `twisting` explains, so laws that were read at its twist give a
storey that is too strong or too weak. They are read again at the springs' own twist. What is then left of the
error is taken out of the forces.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...frame import Frame
from ..modal import Modes
from ..pushover.probing import Probe
from .agreement import Agreement, agreement_of, pushed_like
from .backbones import springs_of
from .lines import Line
from .periods import tuned
from .spring_model import Array, SpringModel, SpringPush
from .twisting import in_step, with_twist_of

ROUNDS = 12
TWISTING = 3  # the first rounds, which change the twist alone
HELPED_MUCH = 0.8  # of the error before
GOOD_PCT = 2.5  # a push that agrees this well is left as it is
MOST_CHANGE = 1.1  # of a force in one round


@dataclass(frozen=True)
class Fit:
    """A model of springs, and its check.

    Attributes:
        panels: By spring: the strength in kN of each of its panels, by the panel's index.
        pushes: The model's own, by direction.
    """

    model: SpringModel
    panels: list[dict[int, float]]
    pushes: dict[str, SpringPush]
    agreement: Agreement


def fitted(frame: Frame, lines: Sequence[Line], modes: Modes, probes: Mapping[str, Probe]) -> Fit:
    """Read the laws, tune the periods and push, in turn. Returns the fit that agreed best."""
    floors_alone = replace(frame, nodes=[], members=[], panels=[], elastic_ties=[], limits=None, warnings=[])
    fits: list[Fit] = []

    def tried(read: Mapping[str, Probe]) -> dict[str, _Reading]:
        springs, panels = zip(*springs_of(frame, lines, list(read.values())), strict=True)
        model = tuned(SpringModel(floors_alone, springs), modes)
        pushes = {way: pushed_like(model, probe) for way, probe in probes.items()}
        check = agreement_of(model, modes, probes, pushes)
        fits.append(Fit(model, list(panels), pushes, check))
        return {way: _Reading(read[way], pushes[way], check.push_error_pct(way)) for way in probes}

    def still_open() -> list[str]:
        return [way for way, reading in best.items() if not reading.is_final]

    def best_probes() -> dict[str, Probe]:
        return {way: reading.probe for way, reading in best.items()}

    best = last = tried(probes)
    # These rounds go on from the last and not from the best, as the twist may get worse before it settles.
    while len(fits) <= TWISTING and (ways := still_open()):
        last = tried(
            best_probes() | {way: with_twist_of(frame, last[way].probe, last[way].push) for way in ways}
        )
        best = best | {way: last[way] for way in ways if last[way].error_pct < best[way].error_pct}
    while len(fits) < ROUNDS and (ways := still_open()):
        last = tried(best_probes() | {way: best[way].next_try(frame) for way in ways})
        best = best | {way: best[way].after(last[way]) for way in ways}
    if any(last[way].probe is not best[way].probe for way in best):
        tried(best_probes())
    return min(fits, key=lambda fit: fit.agreement.worst_pct)


def _with_shortfall(probe: Probe, found: Array) -> Probe:
    """With each step's forces multiplied by the full model's base shear over that `found` in the springs."""
    factors = (np.array(probe.result.base_shear_kN) / found.clip(1e-9)).clip(1 / MOST_CHANGE, MOST_CHANGE)
    return replace(probe, forces=probe.forces * factors[:, None, None])


def _with_shortfall_by_storey(frame: Frame, probe: Probe, push: SpringPush) -> Probe:
    """The two are compared at the same drift of the storey that fails."""
    return _with_shortfall(probe, in_step(frame, probe, push, push.base_shear_kN))


def _with_shortfall_by_roof(_: Frame, probe: Probe, push: SpringPush) -> Probe:
    """The two are compared at the same displacement of the roof."""
    full, own = (np.maximum.accumulate(one.movement[:, -1, :2] @ probe.direction) for one in (probe, push))
    return _with_shortfall(probe, np.interp(full, own, push.base_shear_kN))


_CHANGES = _with_shortfall_by_storey, _with_shortfall_by_roof, with_twist_of


@dataclass(frozen=True)
class _Reading:
    """A way to read one push, which gives the laws of its own direction.

    Attributes:
        probe: The full model's push, as it was read.
        push: That of the springs which came of it.
        change: Which of the `_CHANGES` to try next.
        failures: How many of them have been tried on it in vain.
    """

    probe: Probe
    push: SpringPush
    error_pct: float
    change: int = 0
    failures: int = 0

    @property
    def is_final(self) -> bool:
        return self.error_pct <= GOOD_PCT or self.failures == len(_CHANGES)

    def next_try(self, frame: Frame) -> Probe:
        return _CHANGES[self.change](frame, self.probe, self.push)

    def after(self, tried: "_Reading") -> "_Reading":
        """A change is kept if it helped, and is made again if it helped much."""
        again = tried.error_pct < HELPED_MUCH * self.error_pct
        change = self.change if again else (self.change + 1) % len(_CHANGES)
        if tried.error_pct < self.error_pct:
            return replace(tried, change=change)
        return replace(self, change=change, failures=self.failures + 1)
