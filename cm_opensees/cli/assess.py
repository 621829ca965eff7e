"""The command that gives a verdict under an earthquake."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import options as opt
from .output import emit, sourced
from .site import SiteOptions, with_site_options
from .terminal import say_table, status

if TYPE_CHECKING:
    from ..results.assessment import Assessment

_CASES = {
    "case": "Case",
    "period_s": "Period s",
    "target_displacement_mm": "Target mm",
    "capacity_displacement_mm": "Capacity mm",
    "demand_over_capacity": "Ratio",
    "outcome": "Result",
}
_CAPACITIES = {
    "limit_state": "Limit state",
    "return_period_years": "Return period, years",
    "capacity_pga_g": "Reached at g",
    "kind": "Failure",
    "case": "Where",
}
_MODES = {
    "kind": "Weakest modes",
    "place": "Where",
    "capacity_pga_g": "Capacity g",
    "pga_ratio": "Ratio",
    "outcome": "Result",
}
_STOREYS = {
    "axis": "Along",
    "storey": "Storey",
    "drift_pct": "Drift %",
    "wall_density_pct": "Wall density %",
    "counted_m2": "Counted m²",
    "left_out_m2": "Left out m²",
}
_BEAMS = {
    "beam": "Beam",
    "gravity_moment_kNm": "Gravity kNm",
    "moment_at_peak_kNm": "At the peak kNm",
    "shear_at_peak_kN": "At the peak kN",
}
_PANELS = {
    "panel": "Most damaged",
    "state": "State",
    "damage": "Damage",
    "shear_kN": "Shear kN",
    "tie_shear_ratio": "Tie shear ratio",
}


@with_site_options(default="ec8")
def assess(
    source: opt.Input,
    site: SiteOptions,
    limit_state: Annotated[
        str,
        typer.Option(
            help="damage-limitation, life-safety or near-collapse: give the earthquake that goes with it. "
            "ultimate is 20 % strength loss with no limit on the strength ratio."
        ),
    ] = "life-safety",
    modes: Annotated[
        str | None,
        typer.Option(
            metavar="KIND,KIND", help="The failures to check: in-plane, out-of-plane. Default: all."
        ),
    ] = None,
    method: Annotated[str, typer.Option(help="For the target displacement: n2 or asce41.")] = "n2",
    code: Annotated[
        str | None,
        typer.Option(
            help="For the panels' design shear: a code of `capacity --list`, like peru. Default: the "
            "spectrum's own, or else mexico."
        ),
    ] = None,
    thesis_codes: Annotated[
        bool, typer.Option("--thesis-codes", help="Take that code as Borah's thesis renders it, uncorrected.")
    ] = False,
    drift_limit: Annotated[
        str | None,
        typer.Option(help="In %, or mexico, peru or peru-cracking. Default: the code's, or else mexico."),
    ] = None,
    model: Annotated[
        str, typer.Option(help="wcm, etm, esm, vdsm, vdsm-fibre or vdsm-calibrated.")
    ] = "vdsm-calibrated",
    backbone: opt.Backbone = None,
    settings: opt.Set = None,
    axes: Annotated[
        str | None,
        typer.Option(
            metavar="DEG,DEG", help="Angles from the plan's x to push along. Default: the walls' own."
        ),
    ] = None,
    pattern: Annotated[
        str, typer.Option(help="The loads that run beside the uniform ones: triangular or first-mode.")
    ] = "triangular",
    eccentricity: Annotated[
        float, typer.Option(help="Accidental eccentricity over the floor's size, like 0.05. Both signs run.")
    ] = 0.0,
    p_delta: opt.PDelta = False,
    target_drift: opt.TargetDrift = 3.0,
    workers: Annotated[
        int | None, typer.Option(help="How many cases run at once. Default: by the cores.")
    ] = None,
    as_json: opt.Json = False,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write report.html, JSON, CSV and figures here.")
    ] = None,
    xlsx: opt.Xlsx = False,
) -> None:
    """Whether it survives an earthquake, and which walls suffer most.

    A structure that fails is still exit 0: read the verdict. A case that did not converge is exit 3.
    """
    from ..assessment.ranking import with_warnings
    from ..studies.assess import assess

    (structure, notes), (builder,) = opt.read_with_notes(source), opt.builders([model], backbone, settings)
    with opt.reporting(source), status("Pushing in each direction"):
        result = assess(
            structure,
            "ec8" if site.spectrum is None else site.spectrum,
            site.soil,
            site.pga,
            site=site.values,
            limit_state=limit_state,
            modes=modes,
            model=builder,
            method=method,
            code=code,
            thesis_codes=thesis_codes,
            axes_deg=axes,
            drift_limit=drift_limit,
            pattern=pattern,
            eccentricity=eccentricity,
            p_delta=p_delta,
            target_drift_pct=target_drift,
            workers=workers,
        )
    result = with_warnings(sourced(result, source, []), notes)
    emit(result, as_json, out, xlsx, lambda: _details(result))
    if not result.converged:
        raise typer.Exit(opt.UNFINISHED)


def _details(result: Assessment) -> None:
    from ..results.base import columns
    from ..results.cases import rounded_down, rounded_up

    modes = [
        row
        | {
            "capacity_pga_g": row["capacity_pga_g"] and rounded_down(row["capacity_pga_g"]),
            "pga_ratio": row["pga_ratio"] and rounded_up(row["pga_ratio"]),
            "outcome": row["outcome"] + ("" if row["decides"] else " (does not decide)"),
        }
        for row in result.mode_rows()
    ]
    say_table(columns(modes), _MODES, most=8)
    cases = [
        case.row() | {"demand_over_capacity": case.ratio and rounded_up(case.ratio), "outcome": case.outcome}
        for case in result.case_list
    ]
    say_table(columns(cases), _CASES)
    if capacities := result.capacity_rows():
        rounded = [row | {"capacity_pga_g": rounded_down(row["capacity_pga_g"])} for row in capacities]
        say_table(columns(rounded), _CAPACITIES)
    say_table(columns(result.axis_rows()), _STOREYS)
    if result.panel_data:
        say_table(result.panel_data, _PANELS, most=5)
    if result.beam_data:
        say_table(result.beam_data, _BEAMS, most=5)
