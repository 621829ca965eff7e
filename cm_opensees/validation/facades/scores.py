"""Each model's strength over the continuum model's, on the façades. docs/openings.md has the method."""

import json
import math
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from statistics import fmean, median, stdev

from ...analysis.api import Model, pushover
from ...builders import Builder, builder_for
from ...builders.known_errors import FacadeError
from ...structure import Structure
from ..benchmark.runs import finished
from ..tables import TextTable, cell
from .sample import facades

FILE_NAME = "strengths.json"
MODELS = ("wcm", "etm", "esm", "vdsm", "vdsm-fibre", "vdsm-calibrated")
DRIFT_PCT = 1.0  # of the roof: every model's strength is its greatest shear up to here
MEDIAN_MISS, GREATEST = 0.1, 1.25


@dataclass(frozen=True)
class FacadeScore:
    """A model's strength over the continuum's: on a façade, and on the solid wall that goes with it."""

    on_facade: float
    on_solid: float

    @property
    def ratio(self) -> float:
        """What the building rules add to the two models' difference."""
        return self.on_facade / self.on_solid


def strength(structure: Structure, model: Model) -> float:
    """In kN, by a pushover."""
    return _strength(structure, builder_for(model))


@cache
def _strength(structure: Structure, builder: Builder) -> float:
    run = pushover(structure, builder, target_drift_pct=DRIFT_PCT, member_forces=False)
    return finished(run).peak_base_shear_kN


@cache
def stored() -> dict[str, dict[str, float]]:
    """The strengths in kN that `benchmarks/facades.py` last found, by model and by structure."""
    return dict(json.loads((files(__package__) / FILE_NAME).read_text(encoding="utf-8"))["strengths_kN"])


def scores(model: str, held_out: bool) -> dict[str, FacadeScore]:
    """From the stored strengths, for one half of the façades."""
    own, continuum = stored()[model], stored()["continuum"]
    return {
        name: FacadeScore(own[name] / continuum[name], own[f.solid.name] / continuum[f.solid.name])
        for name, f in facades().items()
        if f.held_out == held_out
    }


def error(model: str) -> FacadeError:
    """What the band of a building is widened by."""
    logs = [math.log(score.ratio) for score in scores(model, held_out=True).values()]
    return FacadeError(fmean(logs), stdev(logs))


def table() -> TextTable:
    """Each model's figures on each half."""
    rows = []
    for held_out, half in ((True, "Held out"), (False, "Open to tuning")):
        by_model = [_figures(list(scores(model, held_out).values())) for model in MODELS]
        rows += [[f"{half}: {label}", *(figures[label] for figures in by_model)] for label in by_model[0]]
    return TextTable(["Model over continuum", *MODELS], rows)


def _figures(half: list[FacadeScore]) -> dict[str, str]:
    ratios = [score.ratio for score in half]
    return {
        "median": cell(f"{median(ratios):.2f}", abs(median(ratios) - 1) > MEDIAN_MISS),
        "least": f"{min(ratios):.2f}",
        "greatest": cell(f"{max(ratios):.2f}", max(ratios) > GREATEST),
        f"façades over {GREATEST}": f"{sum(ratio > GREATEST for ratio in ratios)}/{len(ratios)}",
        "scatter of the logarithm": f"{stdev(map(math.log, ratios)):.2f}",
        "median, with nothing taken out": f"{median(score.on_facade for score in half):.2f}",
        "mean ratio on the solid walls": f"{fmean(score.on_solid for score in half):.2f}",
    }
