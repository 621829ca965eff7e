"""The parts of a fragility study: its runs, its damage states, and the curve of each."""

import math
from dataclasses import dataclass
from typing import Any

from ..equations.fragility import probability

STATES = {
    "cracking": "First cracking",
    "peak": "Peak strength",
    "ultimate": "20 % strength loss",
    "collapse": "Collapse",
}
FINISHED = ("completed", "collapsed")


@dataclass(frozen=True)
class Run:
    """One record at one scale.

    Attributes:
        record: The record's name.
        scale: The factor on it.
        intensity_g: Its intensity, once scaled.
        status: "completed" or "collapsed"; or "not_converged", "timed_out", "crashed", "invalid" or
            "error", which show neither collapse nor survival.
        drifts_pct: The peak drift of the walls along each axis, until the run ended. None if it was lost.
        message: Why it ended, unless it completed.
    """

    record: str
    scale: float
    intensity_g: float
    status: str
    drifts_pct: list[float] | None = None
    message: str = ""

    @property
    def finished(self) -> bool:
        """Whether it showed that the structure stands or collapses."""
        return self.status in FINISHED

    @property
    def peak_drift_pct(self) -> float | None:
        """The greatest of any wall."""
        return max(self.drifts_pct) if self.drifts_pct else None


@dataclass(frozen=True)
class DamageState:
    """A point of the structure's own pushovers, as a drift.

    Attributes:
        name: "cracking", "peak", "ultimate" or "collapse".
        drifts_pct: Along each axis, the drift of the worst wall there. None where only collapse reaches it.
    """

    name: str
    drifts_pct: list[float | None]

    def demand(self, run: Run) -> float:
        """The greatest of a run's drifts over this state's. At 1 the state is reached."""
        pairs = zip(run.drifts_pct or [], self.drifts_pct, strict=False)
        return max((drift / limit for drift, limit in pairs if limit), default=0.0)

    def reached_by(self, run: Run) -> bool | None:
        """None if the run ended early, and had not reached it by then."""
        if run.status == "collapsed" or self.demand(run) >= 1:
            return True
        return False if run.finished else None


@dataclass(frozen=True, kw_only=True)
class FragilityCurve:
    """The chance of reaching one damage state. Its figures are None if the runs determine no curve.

    Attributes:
        state: The damage state.
        records_reaching: How many records reached it.
        median_g: The intensity at which half of the records reach it.
        beta: The standard deviation of the logarithm of that intensity, from record to record.
        median_interval_g: The 90 % confidence interval of the median, for the finite number of records.
        beta_interval: The same, of `beta`.
        beta_model: The scatter that the model's error on tested walls adds. None if it is unscored.
        no_curve: Why there is no curve, or else empty.
    """

    state: DamageState
    records_reaching: int
    median_g: float | None = None
    beta: float | None = None
    median_interval_g: tuple[float, float] | None = None
    beta_interval: tuple[float, float] | None = None
    beta_model: float | None = None
    no_curve: str = ""

    @property
    def name(self) -> str:
        """That of its state."""
        return self.state.name

    @property
    def title(self) -> str:
        """Its state, in words."""
        return STATES[self.name]

    @property
    def beta_total(self) -> float | None:
        """The records' scatter and the model's together, or the records' alone if the model is unscored."""
        return self.beta and math.hypot(self.beta, self.beta_model or 0.0)

    def probability(self, intensity_g: float, with_model: bool = True) -> float | None:
        """The chance of this state or a worse one, with the model's scatter or without it."""
        beta = self.beta_total if with_model else self.beta
        return probability(intensity_g, self.median_g, beta) if self.median_g and beta else None

    def row(self) -> dict[str, Any]:
        """Its row of the table of states."""
        median_low, median_high = self.median_interval_g or (None, None)
        beta_low, beta_high = self.beta_interval or (None, None)
        return {
            "name": self.name,
            "median_g": self.median_g,
            "median_low_g": median_low,
            "median_high_g": median_high,
            "beta": self.beta,
            "beta_low": beta_low,
            "beta_high": beta_high,
            "beta_model": self.beta_model,
            "beta_total": self.beta_total,
            "records_reaching": self.records_reaching,
            "no_curve": self.no_curve,
        }
