"""Which scales a study runs: those of a hunt and fill, or those that bring each record to the stripes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ...records import Record, intensity
from ...results.fragility import METHODS
from ...results.fragility_curves import DamageState, Run
from ...structure import InputError
from ...structure.errors import require_choice
from ...structure.units import GRAVITY, RATIO, number
from .campaign import Plan
from .hunt import next_scale
from .subject import Subject

RUNS_PER_RECORD, MOST_RUNS_PER_RECORD = 12, 100
MOST_PGA_G = 10.0  # the hunt goes no further
FIRST_SHARE = 0.6  # of the strength: the elastic base shear of a record's first run
STRIPES_SPAN = (0.6, 7.0)  # the default levels, over the median intensity of those first runs


@dataclass(frozen=True)
class Schedule:
    """The method, and the most runs of one record. `levels_g` are the stripes', if they were given."""

    method: str
    rounds: int
    levels_g: list[float] | None

    @classmethod
    def of(cls, method: str | None, levels: Iterable[float] | str | None, runs: int | None) -> "Schedule":
        """What the user asked for. Raises InputError if that cannot be run."""
        method = method or ("ida" if levels is None else "stripes")
        method = require_choice("method", str(method).lower(), METHODS)
        if levels is None:
            count = RUNS_PER_RECORD if runs is None else runs
            rounds = number("runs_per_record", count, RATIO, 2, MOST_RUNS_PER_RECORD)
            if rounds % 1:
                raise InputError(f"runs_per_record: give a whole number, not {rounds:g}")
            return cls(method, int(rounds), None)
        if method == "ida" or runs is not None:
            raise InputError("levels: set the runs of stripes. Leave out the method and the runs per record")
        listed = (
            levels if isinstance(levels, Iterable) and not isinstance(levels, str) else str(levels).split(",")
        )
        values = sorted({number("levels", level, RATIO, 0.001, 2 * MOST_PGA_G) for level in listed})
        if not 2 <= len(values) <= MOST_RUNS_PER_RECORD:
            raise InputError(
                f"levels: give 2 to {MOST_RUNS_PER_RECORD} intensities in g, like 0.4,0.8,1.2,1.6"
            )
        return cls(method, len(values), values)

    def plan(
        self,
        subject: Subject,
        states: Sequence[DamageState],
        motions: Sequence[Record],
        intensities_g: Sequence[float],
    ) -> Plan:
        """What chooses each record's next scale. `intensities_g` are the motions' before they are scaled."""
        firsts = [first_scale(subject, motion) for motion in motions]
        usual = float(np.median(np.multiply(firsts, intensities_g)))
        levels = self.levels_g or [
            float(f"{x:.3g}") for x in usual * np.geomspace(*STRIPES_SPAN, self.rounds)
        ]

        def hunt_and_fill(record: int, runs: Sequence[Run]) -> float | None:
            return next_scale(runs, states, firsts[record], MOST_PGA_G / intensity.pga_g(motions[record]))

        def stripes(record: int, runs: Sequence[Run]) -> float:
            return levels[len(runs)] / intensities_g[record]

        return hunt_and_fill if self.method == "ida" else stripes


def first_scale(subject: Subject, motion: Record) -> float:
    """The scale at which a motion about cracks the structure."""
    pushes = [push for along in subject.pushes.values() for push in along]
    strength_g = min(push.peak_base_shear_kN / (sum(push.floor_masses_t) * GRAVITY / 1e3) for push in pushes)
    return FIRST_SHARE * strength_g / intensity.sa_g(motion, max(subject.periods_s[0], 0.01))
