"""How far a fibre pushover's usual steps leave a building's curve from that of very short ones.

    python benchmarks/step_accuracy.py [--plans 40] [--first-seed 400]

It pushes `models/five_storey.toml` four ways, and seeded plans once each, in both fibre models.
"""

import argparse
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from plans import random_building, random_settings
from speed import gap

import cm_opensees as cm
from cm_opensees.assessment.limit_states import capacity_at
from cm_opensees.assessment.refinement import ends_in_doubt
from cm_opensees.assessment.target import N2
from cm_opensees.assessment.verdict import demand_on
from cm_opensees.codes.spectra import code_spectrum
from cm_opensees.results.limit_states import LIMIT_STATES
from cm_opensees.studies.parallel import run_pushovers

MODELS = "vdsm-fibre", "vdsm-calibrated"
FINE_STEPS = 300
FIVE_STOREYS = Path(__file__).parents[1] / "models" / "five_storey.toml"


def capacity_g(run: cm.PushoverResult) -> float:
    demand = demand_on(run, code_spectrum("ec8", "C", 0.3), N2)
    return capacity_at(LIMIT_STATES["life-safety"], demand).pga_g


def kept_strength(run: cm.PushoverResult) -> list[list[float]]:
    """Its curve without the last step, which a collapse can end anywhere below 80 % of the peak."""
    return [run.displacement_mm[:-1], run.base_shear_kN[:-1]]


def errors_pct(jobs: list[dict[str, Any]]) -> pd.DataFrame:
    usual = run_pushovers(jobs)
    steps = [max(max(run.displacement_mm) / FINE_STEPS, 0.01) for run in usual]
    fine = run_pushovers([job | {"max_step_mm": step} for job, step in zip(jobs, steps, strict=True)])
    return pd.DataFrame(
        {
            "name": run.name,
            "model": run.model,
            "peak": 100 * (max(run.base_shear_kN) / max(exact.base_shear_kN) - 1),
            "curve": 100 * gap([run.displacement_mm, run.base_shear_kN], kept_strength(exact)),
            "capacity": 100 * (capacity_g(run) / capacity_g(exact) - 1),
            "in doubt": ends_in_doubt(run),
        }
        for run, exact in zip(usual, fine, strict=True)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--plans", type=int, default=40)
    parser.add_argument("--first-seed", type=int, default=400, help="the steps were tuned on seeds below 400")
    arguments = parser.parse_args()
    ways = product(MODELS, "xy", ("triangular", "uniform"))
    building = cm.load(FIVE_STOREYS)
    jobs = [{"structure": building, "model": m, "direction": d, "pattern": p} for m, d, p in ways]
    print(errors_pct(jobs).round(1).to_string(index=False), end="\n\n", flush=True)

    seeds = range(arguments.first_seed, arguments.first_seed + arguments.plans)
    jobs = [
        {"structure": random_building(seed, small=seed % 4 > 0), "model": model, **random_settings(seed)}
        for seed, model in product(seeds, MODELS)
    ]
    errors = errors_pct(jobs)
    sizes = errors[["peak", "curve", "capacity"]].abs()
    print(f"{len(errors)} pushovers of plans:", sizes.quantile([0.5, 0.9, 1.0]).round(1), sep="\n")
    print("Capacity off by over 2 %:", errors[np.abs(errors.capacity) > 2].round(1), sep="\n")


if __name__ == "__main__":
    main()
