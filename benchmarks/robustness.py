"""How many pushovers of seeded, realistic buildings reach 20 % strength loss or the target drift.

    python benchmarks/robustness.py [--plans 40] [--first-seed 0] [--models wcm etm esm vdsm ...]

Each plan gets a random direction, load pattern, eccentricity and P-Delta. Exits 1 if under 99 % finish, or if
the audit cuts 2 % of the default model's curves for a member over its strength.
"""

import argparse
from collections import Counter

from plans import random_building, random_settings

from cm_opensees.analysis.api import PushJob
from cm_opensees.builders import DEFAULT_MODEL
from cm_opensees.studies.parallel import run_pushovers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--plans", type=int, default=40)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument(
        "--models", nargs="+", default=["wcm", "etm", "esm", "vdsm", "vdsm-fibre", DEFAULT_MODEL]
    )
    arguments = parser.parse_args()
    jobs = [
        PushJob(random_building(seed), model, member_forces=False, **random_settings(seed))
        for seed in range(arguments.first_seed, arguments.first_seed + arguments.plans)
        for model in arguments.models
    ]
    results = run_pushovers(jobs)
    for model in arguments.models:
        print(model, dict(Counter(result.status for result in results if result.model == model)))
    stalled = [result for result in results if result.status == "not_converged"]
    for result in stalled:
        print(f"{result.name}, {result.model}: {result.stop_reason}")
    print(f"{len(results) - len(stalled)} of {len(results)} finished")
    default = [result for result in results if result.model == DEFAULT_MODEL]
    cut = [result for result in default if result.overstress]
    for result in cut:
        print(f"{result.name}, ends at {result.displacement_mm[-1]:.1f} mm: {result.overstress}")
    too_strong = sum(not result.overstress.falls for result in cut)
    print(f"Of the default model's {len(default)} curves, the audit cut {len(cut)}:")
    print(f"{too_strong} for a member over its strength, and the rest for one that dropped its load")
    raise SystemExit(len(stalled) > 0.01 * len(results) or too_strong >= max(0.02 * len(default), 1))


if __name__ == "__main__":
    main()
