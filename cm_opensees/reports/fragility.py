"""The page of a fragility study."""

from typing import Any

from ..results.fragility import METHODS, FragilityResult
from .formats import image
from .pages import page


def fragility_page(result: FragilityResult) -> str:
    """The curves, the runs behind them and their limits, as one HTML page."""
    return page(
        "fragility.html",
        result,
        {"model": result.inputs["options"]},
        method=METHODS[result.method],
        curves=list(result.curves.values()),
        curves_figure=image(result.plot),
        runs_figure=image(result.plot_ida),
        records=[_record_row(result, record) for record in result.records],
        unfinished=[run for run in result.run_list if not run.finished],
        model_names=[result.model],
        errors={result.model: result.model_errors},
        not_checked=result.not_checked,
        versions=result.versions,
    )


def _record_row(result: FragilityResult, record: str) -> dict[str, Any]:
    runs = [run for run in result.run_list if run.record == record]
    least_reaching = [
        min((run.intensity_g for run in runs if curve.state.reached_by(run)), default=None)
        for curve in result.curves.values()
    ]
    return {
        "name": record,
        "unscaled_g": runs[0].intensity_g / runs[0].scale,
        "runs": len(runs),
        "strongest_g": max(run.intensity_g for run in runs),
        "least_reaching_g": least_reaching,
    }
