"""Reading the springs' laws again until the model's own pushovers are those of the full one.

Springs twist less than the full model, as `twisting` explains, so laws that were read at its twist give a
storey that is too strong or too weak. Each round reads them at the twist of the round before. What is then
left of the error is taken out of the forces.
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
from .spring_model import SpringModel, SpringPush
from .twisting import in_step, with_twist_of

ROUNDS = 6
TWIST_ALONE = 2  # the rounds after which only the twist is changed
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

    def fit_to(read: Mapping[str, Probe]) -> Fit:
        springs, panels = zip(*springs_of(frame, lines, list(read.values())), strict=True)
        model = tuned(SpringModel(floors_alone, springs), modes)
        pushes = {direction: pushed_like(model, probe) for direction, probe in probes.items()}
        return Fit(model, list(panels), pushes, agreement_of(model, modes, probes, pushes))

    rounds = [(dict(probes), fit_to(probes))]
    while len(rounds) < ROUNDS:
        read, fit = rounds[-1]
        missed = [direction for direction in probes if fit.agreement.push_error_pct(direction) > GOOD_PCT]
        if not missed:
            return fit
        read = read | {way: with_twist_of(frame, read[way], fit.pushes[way]) for way in missed}
        if len(rounds) > TWIST_ALONE:
            read |= {way: _with_shortfall(frame, read[way], fit.pushes[way]) for way in missed}
        rounds.append((read, fit_to(read)))

    # Each push gives the laws of its own direction, so the best of each can be taken together.
    def best_read(way: str) -> Probe:
        return min(rounds, key=lambda one: one[1].agreement.push_error_pct(way))[0][way]

    fits = [*(fit for _, fit in rounds), fit_to({way: best_read(way) for way in probes})]
    return min(fits, key=lambda fit: fit.agreement.worst_pct)


def _with_shortfall(frame: Frame, probe: Probe, push: SpringPush) -> Probe:
    """With each step's forces multiplied by the full model's base shear over that of the springs."""
    found = in_step(frame, probe, push, push.base_shear_kN).clip(1e-9)
    factors = (np.array(probe.result.base_shear_kN) / found).clip(1 / MOST_CHANGE, MOST_CHANGE)
    return replace(probe, forces=probe.forces * factors[:, None, None])
