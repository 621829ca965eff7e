"""The reduced model against the full one: its pushovers, its peak drifts, and its speed.

    python benchmarks/reduced.py pushovers [--first-seed 0] [--plans 24]
    python benchmarks/reduced.py records [--first-seed 200] [--plans 8] --keep full.json
    python benchmarks/reduced.py speed

The last two need FEMA P695's records, from the extra `cm-opensees[records]`. docs/reduced.md has the figures.
"""

import argparse
import json
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from plans import random_building

import cm_opensees as cm
from cm_opensees.analysis.reduced import ReducedModel, reduce
from cm_opensees.analysis.reduced.agreement import ALLOWED_PCT
from cm_opensees.records.record import Component, Record
from cm_opensees.records.sets import p695

UNSEEN = 200  # the method was developed on seeds below this
STRONG_S, FADE_S = 6.0, 0.25
DEMANDS = 0.9, 2.6  # the least and the most elastic base shear, over the strength
SHORT_PAIRS = 3  # how many of the shortest pairs the buildings take in turn
MODELS = Path(__file__).parents[1] / "models"
HOUSE, REAL_SIZE = MODELS / "house.toml", (MODELS / "flats.toml", MODELS / "three_storey.toml")


def strong_seconds(record: Record) -> Record:
    """The seconds of a pair that hold the most of its Arias intensity."""
    dt = record.horizontals[0].dt_s
    points, count = min(one.points for one in record.horizontals), round(STRONG_S / dt)
    values = np.array([one.acceleration_g[:points] for one in record.horizontals])
    start = int(np.convolve((values**2).sum(axis=0), np.ones(count), "valid").argmax())
    window = np.interp(dt * np.arange(count), [0, FADE_S, STRONG_S - FADE_S, STRONG_S], [0, 1, 1, 0])
    pairs = zip(record.horizontals, values[:, start : start + count] * window, strict=True)
    return Record(record.name, tuple(Component(one.name, False, dt, part) for one, part in pairs))


def scale_for(seed: int, record: Record, reduced: ReducedModel, period: float) -> float:
    """From the full model's strength and the spectrum alone, so that neither response picks the cases."""
    demand = float(np.interp(seed * 0.618034 % 1, [0, 1], DEMANDS))  # spread evenly, by the golden ratio
    pushes = list(reduced.pushovers.values())
    strength_g = min(push.peak_base_shear_kN for push in pushes) / (9.81 * sum(pushes[0].floor_masses_t))
    spectra = [one.sa_g([period, 2 * period, 3 * period]) for one in record.horizontals]
    return demand * strength_g / float(np.exp(np.log(spectra).mean(axis=1)).max())


def check_of(reduced: ReducedModel) -> dict[str, Any]:
    check = reduced.agreement
    return {
        "storeys": len(reduced.springs.frame.floors),
        "hinges": sum(spring.kind == "rocking" for spring in reduced.springs.springs),
        "periods_off": max(map(abs, check.period_errors_pct)),
        "strength_off": max(map(abs, check.strength_errors_pct.values())),
        "curve_off": max(check.curve_errors_pct.values()),
    }


def table_of(rows: Iterable[dict[str, Any]]) -> pd.DataFrame:
    """It prints the rows, and how near their pushovers and periods are."""
    table = pd.DataFrame(rows)
    print(table.round(2).to_string(index=False))
    for name in ("periods_off", "strength_off", "curve_off"):
        off, within = table[name], (table[name] <= ALLOWED_PCT).sum()
        print(
            f"{name}: median {off.median():.1f} %, most {off.max():.1f} %, {within} of {len(off)} within 5 %"
        )
    return table


def pushovers(seeds: range, model: str) -> None:
    table_of({"seed": seed, **check_of(reduce(random_building(seed, small=True), model))} for seed in seeds)


def compare(
    number: int, building: cm.Building, model: str, record: Record, keep: Path | None
) -> dict[str, Any]:
    """One building under a whole record. The full model's run is added to `keep`, unless it is there."""
    kept = json.loads(keep.read_text()) if keep and keep.exists() else {}
    reduced, key = reduce(building, model), f"{building.name}, {model}, {record.name}"
    if key not in kept:
        scale = scale_for(number, record, reduced, cm.modal(building, model).periods_s[0])
        full = cm.time_history(building, record, model, "both", scale=scale)
        kept[key] = {"scale": scale, "full": full.status, "full_drift": full.peak_drift_pct}
        if keep:
            keep.write_text(json.dumps(kept))
    peaks = reduced.shake(record, kept[key]["scale"])
    own = {"reduced": peaks.status, "drift": peaks.peak_drift_pct}
    own["ratio"] = peaks.peak_drift_pct / kept[key]["full_drift"]
    return {"building": building.name[:20], **check_of(reduced), **kept[key], **own}


def records(seeds: range, model: str, keep: Path | None) -> None:
    pairs = sorted(p695(), key=lambda pair: pair.horizontals[0].points)[:SHORT_PAIRS]
    buildings = [*map(cm.load, REAL_SIZE), *(random_building(seed, small=True) for seed in seeds)]
    table = table_of(
        compare(number, building, model, pairs[number % len(pairs)], keep)
        for number, building in enumerate(buildings, seeds.start - len(REAL_SIZE))
    )
    print(pd.crosstab(table.full, table.reduced))
    # Two collapses have the same drift by the rule, which would flatter the ratio. One alone is kept.
    ended = (table.full != "not_converged") & (table.reduced != "not_converged")
    runs = table[ended & ((table.full == "completed") | (table.reduced == "completed"))]
    groups = {
        "all": runs,
        "both stood": runs[runs.full == runs.reduced],
        "with hinges": runs[runs.hinges > 0],
    }
    for name, part in groups.items():
        deviation = np.log(part.ratio).std()
        print(f"{name:12} {len(part):3} runs, median {part.ratio.median():.3f}, deviation {deviation:.3f}")


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def speed(model: str) -> None:
    """In CPU time, on a record that cracks the house."""
    house, pairs = cm.load(HOUSE), p695()
    reduced, seconds = timed(lambda: reduce(house, model))
    print(f"deriving {reduced}: {seconds:.1f} s")
    record = strong_seconds(pairs[0])
    full, seconds = timed(lambda: cm.time_history(house, record, model, "both", scale=2.5))
    full_step = seconds / len(full.time_s)
    print(f"full: {1e3 * full_step:.2f} ms a step, {seconds:.1f} s, drift {full.peak_drift_pct:.3f} %")
    peaks, seconds = timed(lambda: reduced.shake(record, 2.5))
    step = seconds / peaks.steps
    print(f"reduced: {1e3 * step:.3f} ms a step, {seconds:.2f} s, drift {peaks.peak_drift_pct:.3f} %")
    print(f"a step is {full_step / step:.0f} times as fast")
    runs = [timed(lambda pair=pair: reduced.shake(pair, 2.5))[1] for pair in pairs]  # type: ignore[misc]
    print(f"a whole pair of P695: {np.mean(runs):.2f} s on average, and {max(runs):.2f} s at most")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=["pushovers", "records", "speed"])
    parser.add_argument("--plans", type=int, help="how many seeded plans")
    parser.add_argument("--first-seed", type=int)
    parser.add_argument(
        "--keep", type=Path, help="a JSON file that keeps the full model's runs for next time"
    )
    parser.add_argument("--model", default="vdsm-calibrated")
    given = parser.parse_args()
    first, count = (0, 24) if given.what == "pushovers" else (UNSEEN, 8)
    first = first if given.first_seed is None else given.first_seed
    chosen = range(first, first + (given.plans or count))
    if given.what == "pushovers":
        pushovers(chosen, given.model)
    elif given.what == "records":
        records(chosen, given.model, given.keep)
    else:
        speed(given.model)
