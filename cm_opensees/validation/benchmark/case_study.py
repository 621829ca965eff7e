"""The three-storey building of Borah, Kaushik and Singhal 2022, on a reconstructed plan."""

from functools import cache
from typing import Any

from ...analysis.api import Model, PushJob
from ...builders import builder_for
from ...io.loading import load
from ...io.packaged import model_file
from ...results.pushover import PushoverResult
from ...structure import Structure
from ...studies.parallel import run_pushovers
from ..tables import TextTable, cell
from .item import Value
from .runs import finished, first_to_yield

DIRECTIONS = ("x", "y")
HINGES: dict[str, dict[str, Any]] = {
    "h1": {"drifts": "flores-alcocer", "cracking_ratio": 0.8},
    "h2": {"cracking_ratio": 0.8},
}
MODELS: dict[str, Model] = {
    **{f"{name} {h}": builder_for(name, **HINGES[h]) for name in ("wcm", "etm") for h in HINGES},
    "esm": "esm",
    "vdsm": "vdsm",
}
# Section 4 of the paper, whose text gives one value for both directions.
STRENGTH_KN: dict[str, float | tuple[float, float]] = {
    "wcm": (1400, 1500),
    "etm": (1400, 1500),
    "esm": 4700,
    "vdsm": 2000,
}
ULTIMATE_MM: dict[str, float | tuple[float, float]] = {"h1": (10, 20), "h2": (30, 40), "vdsm": 40}
OVER_WIDE_COLUMN = {"etm h2": 1.0, "vdsm": 1.35, "esm": 3.2}
FIRST_TO_YIELD = {"vdsm": "masonry", "esm": "tie-column"}


def building() -> Structure:
    return load(model_file("three_storey.toml"))


@cache
def results() -> dict[tuple[str, str], PushoverResult]:
    """By direction and model."""
    structure, cases = building(), [(direction, label) for direction in DIRECTIONS for label in MODELS]
    jobs = [PushJob(structure, MODELS[label], direction, member_forces=False) for direction, label in cases]
    return dict(zip(cases, map(finished, run_pushovers(jobs)), strict=True))


def values(direction: str) -> list[Value]:
    """One direction's results beside the published ones."""
    runs = {label: results()[direction, label] for label in MODELS}
    peak = {label: run.peak_base_shear_kN for label, run in runs.items()}
    return [
        *(  # the plan is laid out to suit these
            Value(f"Strength, kN: {label}", STRENGTH_KN[label.split()[0]], peak[label], "none")
            for label in runs
        ),
        *(
            Value(f"Strength over wcm h2's: {label}", ratio, peak[label] / peak["wcm h2"])
            for label, ratio in OVER_WIDE_COLUMN.items()
        ),
        *(
            Value(
                f"Ultimate roof displacement, mm: {label}",
                ULTIMATE_MM.get(label.split()[-1]),
                run.ultimate_displacement_mm or "not reached",
            )
            for label, run in runs.items()
        ),
        *(
            Value(f"First to yield: {label}", first, first_to_yield(runs[label]))
            for label, first in FIRST_TO_YIELD.items()
        ),
    ]


def _ours(value: Value) -> str:
    if isinstance(value.ours, str):
        return cell(value.ours, value.missed)
    return cell(f"{value.ours:.{2 if value.ours < 5 else 0}f}", value.missed)


def table() -> TextTable:
    """Both directions' results beside the published ones."""
    pairs = zip(*map(values, DIRECTIONS), strict=True)
    rows = [[x.label, x.published_text or "not given", _ours(x), _ours(y)] for x, y in pairs]
    return TextTable(["Three-storey building", "Published", "Along x", "Along y"], rows)
