"""The command that runs a study."""

from __future__ import annotations

import logging
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import options as opt
from .output import show
from .terminal import say, say_table

if TYPE_CHECKING:
    from ..results.sweep import SweepResult

_SENSITIVITY = {
    "model": "Model",
    "variable": "Variable",
    "rank_correlation": "Rank correlation with peak",
    "variance_share_pct": "Share of variance %",
}


def sweep(
    study: Annotated[Path, typer.Argument(metavar="STUDY.toml", help="The study file.")],
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="Write results.csv and figures here, or resume from here.")
    ],
    workers: opt.Workers = None,
    scheduler: opt.Scheduler = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="For each run. Default: the file's, or 3600.")
    ] = None,
    retry_failed: opt.RetryFailed = False,
    plots: Annotated[bool, typer.Option(help="Draw the sensitivity and the percentile bands.")] = True,
    as_json: opt.Json = False,
    xlsx: opt.Xlsx = False,
) -> None:
    """Push over a grid or a Latin hypercube, on every core."""
    logging.getLogger("distributed.client").disabled = True  # it logs a lost scheduler as a traceback
    try:
        from ..io.input_file import InputWarning
        from ..studies.sweep import sweep as run

        with opt.reporting(), warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: say(f"Note: {message}", error=True)
            result = run(
                study,
                out=out,
                workers=workers,
                scheduler=scheduler,
                time_limit_s=time_limit,
                retry_failed=retry_failed,
            )
        show(result, as_json, lambda: _details(result))
        with opt.reporting():
            _write(result, out, plots, xlsx)
    except KeyboardInterrupt:
        say(f"Stopped. The runs that finished are kept in {out}, and the same command resumes.", error=True)
        raise typer.Exit(opt.INTERRUPTED) from None
    say(f"\nWritten to {out}", error=as_json)
    if result.failed:
        raise typer.Exit(opt.UNFINISHED)


def _details(result: SweepResult) -> None:
    if table := result.sensitivity_data():
        filled = {name: values for name, values in table.items() if any(v is not None for v in values)}
        say_table(filled, _SENSITIVITY, most=30)


def _write(result: SweepResult, out: Path, plots: bool, xlsx: bool) -> None:
    from ..io.output import write_csv

    for name, table in result.table_data().items():
        if name != "results":  # the sweep has written it
            write_csv(out / f"{name}.csv", table)
    if xlsx:
        result.to_xlsx(out / "results.xlsx")
    if plots:
        import matplotlib

        matplotlib.use("agg")
        from ..reports.plots.figures import save_figure

        save_figure(result.plot_sensitivity(), out / "sensitivity.png")
        save_figure(result.plot_bands(), out / "bands.png")
