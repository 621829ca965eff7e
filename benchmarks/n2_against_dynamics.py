"""Hold the PGA at which `assess` finds life safety and near collapse against the median of dynamic analyses.

    python benchmarks/n2_against_dynamics.py [--out DIR] [--workers N] [--buildings N] [--records N]

It needs the extra `records`, and resumes from DIR. It writes the figures that an assessment quotes, and the
table of docs/validation.md, which gives the method. A smaller trial only prints its figures.
"""

import argparse
import json
import math
import statistics
from dataclasses import replace
from pathlib import Path

import numpy as np
from plans import random_building

import cm_opensees as cm
from cm_opensees.assessment import dynamic_check
from cm_opensees.assessment.capacity_curve import capacity_curve_of
from cm_opensees.assessment.damage_states import damage_states
from cm_opensees.assessment.fragility import capacities, fit_curve
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.state import state_at
from cm_opensees.assessment.target import METHODS
from cm_opensees.assessment.verdict import demand_on
from cm_opensees.builders import builder_for
from cm_opensees.codes.spectra import code_spectrum, table_spectrum
from cm_opensees.frame.hysteresis import Hysteresis
from cm_opensees.layout import lay_out
from cm_opensees.records import intensity
from cm_opensees.records.sets import p695
from cm_opensees.results.fragility_curves import DamageState, Run
from cm_opensees.results.limit_states import LIMIT_STATES
from cm_opensees.studies.assess import DEFAULT_MODEL
from cm_opensees.studies.fragility.hunt import next_scale
from cm_opensees.studies.fragility.motions import turned
from cm_opensees.studies.fragility.subject import Shaking, reduced_subject
from cm_opensees.studies.workers.batch import Batch, Job
from cm_opensees.studies.workers.checkpoint import Identity, open_checkpoint
from cm_opensees.studies.workers.executors import Place
from cm_opensees.validation.pages import rendered
from cm_opensees.validation.tables import TextTable

PAGE = Path(__file__).parents[1] / "docs" / "validation.md"
BUILDINGS, RECORDS, RUNS = 24, 11, 5  # the last two are for each building, and for each record
PERIODS_S = [0.0, *np.geomspace(0.02, 4, 40).tolist()]
MOST_PGA_G = 10.0
# By key: the row's heading, and which static and dynamic capacities it compares.
COMPARISONS = {
    "n2": ("N2, the records' own spectrum, two components", "n2", "both"),
    "n2_one_component": ("N2, the records' own spectrum, one component", "n2_one_component", "one"),
    "n2_ec8": ("N2, EN 1998-1's spectrum on soil C, two components", "n2_ec8", "both"),
    "asce41": ("ASCE 41, the records' own spectrum, two components", "asce41", "both"),
    "n2_life_safety": ("Life safety: N2, the records' own spectrum", "n2_life_safety", "life_safety"),
    "asce41_life_safety": (
        "Life safety: ASCE 41, the records' own spectrum",
        "asce41_life_safety",
        "life_safety",
    ),
    "n2_margin": ("N2's life safety, over near collapse by the records", "n2_life_safety", "both"),
}


def spectrum_of(motions):
    """The geometric mean of the spectra of the motions, once each has a PGA of 1 g."""
    logs = [np.log(c.sa_g(PERIODS_S)) for motion in motions for c in motion.horizontals]
    mean = np.exp(np.mean(logs, axis=0))
    return PERIODS_S, (mean / mean[0]).tolist()


def static_capacity(verdict, spectrum, method, limit_state="near-collapse"):
    """What `assess` would find with another spectrum, method or limit state, from the same pushovers."""
    demands = [demand_on(run, spectrum, METHODS[method]) for run in verdict.pushovers.values()]
    return min(capacity_at(LIMIT_STATES[limit_state], demand).pga_g for demand in demands)


def dynamic_capacity(model, state, motions, pgas_g, first_g):
    """The median PGA that reaches a state, by hunt and fill. `pgas_g` are those of the unscaled motions."""
    by_record = []
    for motion, pga in zip(motions, pgas_g, strict=True):
        runs = []
        while len(runs) < RUNS and (scale := next_scale(runs, [state], first_g / pga, MOST_PGA_G / pga)):
            outcome = model.shake(motion, scale)
            kept = {key: outcome[key] for key in ("status", "message", "drifts_pct")}
            runs.append(Run(motion.name, intensity_g=scale * pga, scale=scale, **kept))
        by_record.append(runs)
    return {
        "median_g": fit_curve(by_record, state, "ida").median_g,
        "bounds_g": [[c.above, min(c.at_most, 1e3)] for c in capacities(by_record, state, "ida")],
        "runs": sum(map(len, by_record)),
        "not_converged": sum(not run.finished for runs in by_record for run in runs),
    }


def life_safety_state(pushes):
    """The worst wall's drift when the roof has gone three quarters of the way to the curve's end."""

    def drift(push):
        roof_mm = LIMIT_STATES["life-safety"].share_of_ultimate * capacity_curve_of(push).furthest_mm
        return max(state_at(push, roof_mm).drift_pct)

    return DamageState("life-safety", [min(map(drift, along)) for along in pushes.values()])


def check(_, seed, pairs):
    """One building, in a worker."""
    building, builder = random_building(seed, small=True), builder_for(DEFAULT_MODEL)
    verdict = cm.assess(
        building, spectrum_of(pairs), pga=0.3, limit_state="near-collapse", modes="in-plane", workers=1
    )
    if not verdict.capacity_pga_g:
        return {"status": "left_out", "message": verdict.reason}
    singles = [replace(pair, components=(pair.components[(seed + k) % 2],)) for k, pair in enumerate(pairs)]
    static = {
        "n2": verdict.capacity_pga_g,
        "n2_one_component": static_capacity(verdict, table_spectrum(*spectrum_of(singles)), "n2"),
        "n2_ec8": at_site(verdict, code_spectrum("ec8", "C", 0.3)),
        "asce41": static_capacity(verdict, table_spectrum(*spectrum_of(pairs)), "asce41"),
    }
    for method in METHODS:
        own = table_spectrum(*spectrum_of(pairs))
        static[f"{method}_life_safety"] = static_capacity(verdict, own, method, "life-safety")

    shaking = Shaking("both", 5.0, Hysteresis(**cm.Loops().model_dump()))
    subject = reduced_subject(building, lay_out(building), builder, shaking, workers=1)
    state = next(state for state in damage_states(subject.pushes) if state.name == "ultimate")
    life_safety = life_safety_state(subject.pushes)
    weakest = min(verdict.case_list, key=lambda case: case.capacity.pga_g)
    angle = verdict.axes_deg[list(subject.pushes).index(weakest.axis)] - verdict.axes_deg[0]
    along_weakest = [turned(with_still_partner(single), angle) for single in singles]
    dynamic = {
        "both": dynamic_capacity(subject.model, state, pairs, map(intensity.pga_g, pairs), static["n2"]),
        "life_safety": dynamic_capacity(
            subject.model, life_safety, pairs, map(intensity.pga_g, pairs), static["n2_life_safety"]
        ),
        "one": dynamic_capacity(
            subject.model, state, along_weakest, map(intensity.pga_g, singles), static["n2"]
        ),
    }
    return {
        "status": "completed",
        "message": "",
        "storeys": len(building.storey_heights),
        "period_s": subject.periods_s[0],
        "by_strength_ratio": weakest.capacity.by_strength_ratio,
        "reduction_error_pct": subject.model.model.agreement.worst_pct,
        "static": static,
        "dynamic": dynamic,
    }


def at_site(verdict, spectrum):
    """N2's capacity as the PGA at the surface, where a code's own `pga` is that on rock."""
    return static_capacity(verdict, spectrum, "n2") * spectrum.shape(0.0)


def with_still_partner(single):
    (component,) = single.components
    return replace(single, components=(component, replace(component, acceleration_g=0 * component.time_s)))


def summary(buildings, static, dynamic):
    """Of the static capacity over the dynamic median."""
    medians = [
        (building["static"][static], building["dynamic"][dynamic]["median_g"]) for building in buildings
    ]
    ratios = [capacity / median for capacity, median in medians if median]
    logs = [math.log(ratio) for ratio in ratios]
    return {
        "buildings": len(ratios),
        "ratio": round(math.exp(statistics.mean(logs)), 2),
        "scatter": round(statistics.stdev(logs), 2),
        "least": round(min(ratios), 2),
        "greatest": round(max(ratios), 2),
        "unsafe": sum(ratio > 1 for ratio in ratios),
    }


def past_near_collapse_pct(buildings, static):
    """The share of the records that reach near collapse within a static capacity."""
    past = [
        math.sqrt(above * at_most) <= building["static"][static]
        if above
        else at_most <= building["static"][static]
        for building in buildings
        for above, at_most in building["dynamic"]["both"]["bounds_g"]
    ]
    return 100 * statistics.mean(past)


def table(figures):
    """The page's, from the figures that the package ships."""
    headings = ["Static over dynamic", "Buildings", "Ratio", "Scatter", "Least", "Greatest", "Over 1"]
    rows = [
        [
            title,
            *(f"{v:.2f}" if isinstance(v, float) else str(v) for v in figures["comparisons"][key].values()),
        ]
        for key, (title, _, _) in COMPARISONS.items()
        if key in figures["comparisons"]
    ]
    return TextTable(headings, rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--out", type=Path, default=Path("out/n2"))
    parser.add_argument("--workers", type=int)
    parser.add_argument("--buildings", type=int, default=BUILDINGS)
    parser.add_argument("--records", type=int, default=RECORDS)
    options = parser.parse_args()
    pairs = p695()
    # The buildings take the two halves of the set in turn.
    jobs = [
        Job(seed + 1, (seed, [pairs[(seed + 2 * k) % len(pairs)] for k in range(options.records)]))
        for seed in range(options.buildings)
    ]
    identity = Identity("check", {"records": options.records, "runs": RUNS, "comparisons": list(COMPARISONS)})
    with open_checkpoint(options.out, identity) as checkpoint:
        batch = Batch(check, None, finished=["completed"])
        batch.run(jobs, len(jobs), checkpoint, Place(options.workers), retry_failed=True, progress=True)
        records = [record for run, record in sorted(checkpoint.records().items()) if run <= len(jobs)]
    for record in records:
        if record["status"] != "completed":
            print(f"Seed {record['run'] - 1} is left out: {record['message']}")

    buildings = [record for record in records if record["status"] == "completed"]
    studies = [study for building in buildings for study in building["dynamic"].values()]
    figures = {
        "format_version": 1,
        "model": DEFAULT_MODEL,
        "runs": sum(study["runs"] for study in studies),
        "not_converged": sum(study["not_converged"] for study in studies),
        "comparisons": {key: summary(buildings, *compared) for key, (_, *compared) in COMPARISONS.items()},
    }
    print(json.dumps(figures, indent=1))
    for name, static in (("life safety", "n2_life_safety"), ("near collapse", "n2")):
        share = past_near_collapse_pct(buildings, static)
        print(f"At N2's {name}, {share:.0f} % of records are past near collapse")
    if (options.buildings, options.records) != (BUILDINGS, RECORDS):
        return
    shipped = Path(dynamic_check.__file__).with_name(dynamic_check.FILE_NAME)
    shipped.write_text(json.dumps(figures, indent=1) + "\n", encoding="utf-8")
    PAGE.write_text(rendered(PAGE.read_text("utf-8"), {"dynamics": lambda: table(figures)}), encoding="utf-8")


if __name__ == "__main__":
    main()
