"""The command that draws fragility curves."""

from __future__ import annotations

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import options as opt
from .dynamics import CollapseDrift
from .output import emit, sourced
from .record import Dt, Units
from .terminal import say

if TYPE_CHECKING:
    from ..results.fragility import FragilityResult


def fragility(
    source: opt.Input,
    records: Annotated[
        str, typer.Option(metavar="DIR|p695", help="A folder of accelerograms, or FEMA P695's far-field set.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write the report, the figures and the exports here, or resume."),
    ] = None,
    intensity: Annotated[str, typer.Option("--intensity", "--im", help="pga, sa or avg-sa.")] = "pga",
    period: Annotated[
        float | None, typer.Option(metavar="S", help="That of Sa. Default: the structure's first.")
    ] = None,
    method: Annotated[str | None, typer.Option(help="ida (default), by hunt and fill, or stripes.")] = None,
    levels: Annotated[
        str | None, typer.Option(metavar="G,G,...", help="Run stripes at these intensities.")
    ] = None,
    runs_per_record: Annotated[int | None, typer.Option(metavar="N", help="Default: 12.")] = None,
    full: Annotated[bool, typer.Option("--full/--reduced", help="Which model is shaken.")] = False,
    model: opt.Model = "vdsm-calibrated",
    backbone: opt.Backbone = None,
    settings: opt.Set = None,
    direction: Annotated[
        str | None, typer.Option(help="both (default), or x or y for one component at a time.")
    ] = None,
    damping: Annotated[float, typer.Option(metavar="PCT", help="In every mode, in % of critical.")] = 5.0,
    collapse_drift: CollapseDrift = 2.5,
    units: Units = None,
    dt: Dt = None,
    workers: opt.Workers = None,
    scheduler: opt.Scheduler = None,
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="For each run.")] = 3600,
    retry_failed: opt.RetryFailed = False,
    as_json: opt.Json = False,
    xlsx: opt.Xlsx = False,
) -> None:
    """Shake with many records, and fit a curve to each damage state."""
    logging.getLogger("distributed.client").disabled = True  # it logs a lost scheduler as a traceback
    try:
        from ..studies.fragility import fragility as run

        structure, notes = opt.read_with_notes(source)
        (builder,) = opt.builders([model], backbone, settings)
        with opt.reporting(source):
            result = run(
                structure,
                records,
                builder,
                intensity=intensity,
                period=period,
                method=method,
                levels=levels,
                runs_per_record=runs_per_record,
                reduced=not full,
                direction=direction,
                damping_pct=damping,
                collapse_drift_pct=collapse_drift,
                units=units,
                dt=dt,
                out=out,
                workers=workers,
                scheduler=scheduler,
                time_limit_s=time_limit,
                retry_failed=retry_failed,
            )
        if out:
            with opt.reporting():
                _export(result, out)
        emit(sourced(result, source, notes), as_json, out, xlsx)
    except KeyboardInterrupt:
        kept = f"The runs that finished are kept in {out}, and the same command resumes."
        say(f"Stopped. {kept if out else 'With --out DIR, a study can be resumed.'}", error=True)
        raise typer.Exit(opt.INTERRUPTED) from None
    if result.not_converged:
        raise typer.Exit(opt.UNFINISHED)


def _export(result: FragilityResult, out: Path) -> None:
    """A file that these curves cannot fill is left out, and one from an earlier fit does not stay."""
    from ..io.fragility_files import CannotExport

    for name, write in (("fragility.xml", result.to_nrml), ("pelicun.csv", result.to_pelicun)):
        try:
            write(out / name)
        except CannotExport as reason:
            (out / name).unlink(missing_ok=True)
            say(f"Note: {reason}", error=True)
