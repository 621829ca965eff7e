"""A structure against an earthquake: which pushovers to run for its verdict."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..analysis.api import Model, PushJob, context_of, setting
from ..analysis.preparation import frame_of, gravity_table, having_built
from ..assessment.conclusion import Evidence, conclude
from ..assessment.options import angles_of, criteria_of
from ..assessment.ranking import as_notes
from ..assessment.scope import require_mass
from ..assessment.verdict import Load, loads_on
from ..builders import DEFAULT_MODEL, Builder, builder_for
from ..codes.design_values import UNTESTED, assumed
from ..codes.spectra import SiteValues, SpectrumTable, site_of
from ..design.panel_shear import panel_design_shear, panel_shear_warnings
from ..layout import Layout, lay_out
from ..layout.axes import axes_of
from ..layout.model import Notes
from ..results.assessment import Assessment
from ..results.pushover import PushoverResult
from ..results.versions import versions
from ..structure import InputError, Structure, require_structure
from ..structure.doubts import Doubt, Weight
from ..structure.errors import require_choice
from .parallel import run_pushovers, under
from .provenance import doubt_of_estimated_vm


def assess(
    structure: Structure,
    spectrum: str | Path | SpectrumTable = "ec8",
    soil: str | None = None,
    pga: float | None = None,
    *,
    site: SiteValues | None = None,
    zone: int | None = None,
    aa: float | None = None,
    av: float | None = None,
    ss: float | None = None,
    s1: float | None = None,
    sds: float | None = None,
    sd1: float | None = None,
    limit_state: str = "life-safety",
    modes: Sequence[str] | str | None = None,
    model: Model = DEFAULT_MODEL,
    method: str = "n2",
    code: str | None = None,
    thesis_codes: bool = False,
    drift_limit: float | str | None = None,
    axes_deg: Sequence[float] | str | None = None,
    pattern: str = "triangular",
    eccentricity: float = 0.0,
    p_delta: bool = False,
    target_drift_pct: float = 3.0,
    workers: int | None = None,
) -> Assessment:
    """Push both ways along each axis, check each wall out of its plane, and give the verdict.

    Args:
        structure: A building, or a wall, which is assessed only along its line.
        spectrum: A code's spectrum, like "ec8" or "e030-2026" (docs/spectra.md lists them); or a
            table's file; or (periods in s, accelerations in g). It is the earthquake of `limit_state`.
        soil: In the code's own classes.
        pga: The ground acceleration in g, in the code's own sense. It scales a table, and any spectrum
            that is set by the values below.
        site: The spectrum's other values by name, like {"zone": 4, "vs30": 420}. The seven that
            follow may be given either way.
        zone: The seismic zone's number.
        aa: NSR-10's Aa, in g.
        av: NSR-10's Av, in g.
        ss: The mapped acceleration at short periods in g, for asce7 and sni1726.
        s1: The mapped acceleration at 1 s, in g.
        sds: In place of `ss`, the design acceleration at short periods, in g.
        sd1: In place of `s1`, the design acceleration at 1 s, in g.
        limit_state: "damage-limitation", "life-safety" or "near-collapse". "ultimate" is 20 % strength
            loss with no limit on the strength ratio.
        modes: The kinds of failure to check, of "in-plane" and "out-of-plane". By default, both.
        model: A nonlinear model's name, or a builder. By default "vdsm-calibrated".
        method: For the target displacement: "n2" or "asce41".
        code: For the panels' design shear. By default the spectrum's own, or else "mexico".
        thesis_codes: Take that code as Borah's thesis renders it, uncorrected.
        drift_limit: In %, or a code's name.
        axes_deg: The axes to push along, anticlockwise from the plan's x. By default the walls' own.
        pattern: The loads that run beside the uniform ones: "triangular" or "first-mode".
        eccentricity: Accidental, as a part of each floor's size. Both signs run.
        p_delta: Whether gravity acts on the displaced floors.
        target_drift_pct: The roof drift at which a push stops if it still has its strength.
        workers: How many cases run at once. By default, as many as save time.

    Returns:
        The verdict and its probability, the capacity at each limit state, the damage and every pushover.

    Raises:
        InputError: If an option is missing or out of range, or the structure has no mass.

    Examples:
        >>> import cm_opensees as cm
        >>> result = cm.assess(cm.specimen("S3"), "ec8", "C", 0.1, model="wcm")
        >>> result.verdict, result.limit_state, result.axes_deg
        ('passes', 'life-safety', [0.0])
    """
    require_structure(structure)
    builder, layout = builder_for(model), lay_out(structure)
    require_mass(structure, layout)
    if not builder.nonlinear:
        raise InputError(f"model: {builder.name} is elastic and has no capacity. Assess with {DEFAULT_MODEL}")
    hazard = site_of(spectrum, soil, pga, site, zone=zone, aa=aa, av=av, ss=ss, s1=s1, sds=sds, sd1=sd1)
    criteria = criteria_of(layout, hazard, method, limit_state, code, drift_limit, modes)
    # A code that lacks an input says so here, before the runs.
    design_shears, warnings = _design_shears(layout, criteria.code, bool(thesis_codes))
    warnings = _with_untested_masonry(warnings, layout, builder)

    axes = axes_of(layout, angles_of(axes_deg))
    patterns = [require_choice("pattern", pattern, ("triangular", "first-mode")), "uniform"]
    eccentricity = abs(setting("eccentricity", eccentricity))
    if layout.plane and (eccentricity or axes_deg is not None):
        eccentricity = 0.0
        text = "eccentricity and axes are ignored, as a plane wall is pushed along its line and cannot twist"
        warnings.append(Doubt(text, Weight.NOTE, "Assess the whole building to include them"))
    p_delta, target_drift_pct = bool(p_delta), setting("target_drift_pct", target_drift_pct)
    builder = having_built(builder, structure)
    frame = frame_of(builder, structure)
    loads = loads_on(frame, axes, patterns, eccentricity)
    # No limit state lies beyond a member's fall, and the steps from there on are the slowest.
    job = PushJob(structure, builder, p_delta=p_delta, target_drift_pct=target_drift_pct, until_fall=True)
    runs = _push(job, loads, workers, one_floor=len(layout.floors) == 1)

    evidence = Evidence(
        structure=structure,
        layout=layout,
        model=builder.traits().applied_to(structure),
        loads=loads,
        runs=runs,
        under_gravity=gravity_table(frame) if runs else {},
        design_shears_kN=design_shears,
        warnings=warnings,
    )
    settings = criteria.settings() | {"p_delta": p_delta, "target_drift_pct": target_drift_pct}
    settings |= {"patterns": patterns, "eccentricity": eccentricity}
    settings |= {"axes_deg": [axis.angle_deg for axis in axes], "axes_given": axes_deg is not None}
    context = context_of(structure, builder, settings | {"thesis_codes": bool(thesis_codes)})
    context["defaults"] |= criteria.defaults | _assumed(layout)
    return conclude(evidence, criteria, context, versions())


def _push(job: PushJob, loads: list[Load], workers: int | None, one_floor: bool) -> dict[str, PushoverResult]:
    """The run of each case that something resists, by name."""
    resisted = [load for load in loads if not load.unresisted]
    # A single floor takes the whole load in any pattern, so one push serves them all.
    pushed_as = {load.name: (replace(load, pattern="uniform") if one_floor else load) for load in resisted}
    jobs = {load.name: under(load, job) for load in pushed_as.values()}
    runs = dict(zip(jobs, run_pushovers(list(jobs.values()), workers), strict=True))
    return {load.name: _in_pattern(runs[pushed_as[load.name].name], load.pattern) for load in resisted}


def _in_pattern(run: PushoverResult, pattern: str) -> PushoverResult:
    return replace(run, inputs=run.inputs | {"analysis": run.inputs["analysis"] | {"pattern": pattern}})


def _design_shears(layout: Layout, code: str, thesis_codes: bool) -> tuple[dict[str, float], list[str]]:
    """In kN by each panel's name, and what qualifies them."""
    shears, notes = {}, Notes()
    for panel in layout.panels:
        if panel.solid:
            shears[panel.name] = panel_design_shear(layout, panel, code, thesis_codes=thesis_codes) / 1e3
            notes.add(panel.name, *panel_shear_warnings(panel, code, thesis_codes=thesis_codes))
    return shears, [*as_notes(notes.sentences(), "design shear")]


def _with_untested_masonry(warnings: list[str], layout: Layout, builder: Builder) -> list[str]:
    """Where the model's strength rests on an estimated vm, that outranks the design shear's note of it."""
    doubt = doubt_of_estimated_vm(builder, layout)
    if doubt is None:
        return warnings
    others = [w for w in warnings if not (isinstance(w, Doubt) and w.code == UNTESTED.code)]
    if len(others) < len(warnings):
        text = f"{doubt.text}, and the design shear is that of untested masonry"
        doubt = Doubt(text, doubt.weight, doubt.remedy, doubt.topic, doubt.places, doubt.code, doubt.values)
    return [doubt, *others]


def _assumed(layout: Layout) -> dict[str, Any]:
    """The design values that the codes were not given."""
    return {name: value for p in layout.panels if p.solid for name, value in assumed(p.properties).items()}
