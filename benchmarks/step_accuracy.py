"""How far the capacities from a pushover's usual steps lie from those of very short steps.

    python benchmarks/step_accuracy.py [--plans 40] [--first-seed 400] [--workers N]

Each seeded plan is pushed in its usual steps, and then in short ones. Every other plan is of full size, and
every fourth is in `vdsm-fibre`. A capacity is the peak ground acceleration that reaches a limit state.
"""

import argparse
from dataclasses import replace

import pandas as pd
from plans import random_building, random_settings

import cm_opensees as cm
from cm_opensees.analysis.api import PushJob
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.target import N2
from cm_opensees.assessment.verdict import demand_on
from cm_opensees.builders import DEFAULT_MODEL
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.results.limit_states import CODE_LIMIT_STATES
from cm_opensees.studies.parallel import run_pushovers

FINE_STEPS = 200


def job_of(seed: int) -> PushJob:
    """As `assess` would push it."""
    building, model = random_building(seed, small=seed % 2 > 0), DEFAULT_MODEL if seed % 4 else "vdsm-fibre"
    return PushJob(building, model, member_forces=False, until_fall=True, **random_settings(seed))


def capacities_g(run: cm.PushoverResult) -> pd.Series:
    """By limit state. They are not numbers if the building falls under its own weight."""
    try:
        demand = demand_on(run, code_spectrum("ec8", "C", 0.3), N2)
    except cm.InputError:
        return pd.Series(dict.fromkeys(CODE_LIMIT_STATES, float("nan")))
    return pd.Series({name: capacity_at(state, demand).pga_g for name, state in CODE_LIMIT_STATES.items()})


def errors_pct(seeds: range, workers: int | None) -> pd.DataFrame:
    jobs = [job_of(seed) for seed in seeds]
    usual = run_pushovers(jobs, workers)
    steps = [max(max(run.displacement_mm) / FINE_STEPS, 0.01) for run in usual]
    fine = run_pushovers([replace(job, max_step_mm=mm) for job, mm in zip(jobs, steps, strict=True)], workers)
    rows = [
        {
            "panels": len(run.panels),
            "status": run.status,
            "peak shear": 100 * (max(run.base_shear_kN) / max(*exact.base_shear_kN, 1e-9) - 1),
            **100 * (capacities_g(run) / capacities_g(exact) - 1),
        }
        for run, exact in zip(usual, fine, strict=True)
    ]
    return pd.DataFrame(rows, index=seeds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--plans", type=int, default=40)
    parser.add_argument("--first-seed", type=int, default=400, help="the steps were tuned on seeds below 40")
    parser.add_argument("--workers", type=int)
    arguments = parser.parse_args()
    errors = errors_pct(
        range(arguments.first_seed, arguments.first_seed + arguments.plans), arguments.workers
    )
    print(errors.round(1).to_string(), end="\n\n")
    errors = errors.dropna()
    print(errors[["peak shear", *CODE_LIMIT_STATES]].abs().quantile([0.5, 0.9, 1.0]).round(1), end="\n\n")
    capacities = errors[list(CODE_LIMIT_STATES)]
    print(
        f"Within 2 % at every limit state: {(capacities.abs().max(axis=1) <= 2).sum()} of {len(errors)} plans"
    )
    print(f"The errors run from {capacities.min(axis=None):+.1f} % to {capacities.max(axis=None):+.1f} %")


if __name__ == "__main__":
    main()
