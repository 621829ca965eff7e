"""Our pushover beside a plain fixed-step script and opstool's SmartAnalyze, on the same V-D models.

    pip install opstool          # optional: it is GPL, and only this benchmark uses it
    python benchmarks/speed.py [--cases wall 90 900]

Each contender runs in a process of its own. Our time runs from the description to the result. The
others' starts from a ready list of OpenSees commands, and they record only the curve.
"""

import argparse
import contextlib
import importlib.util
import io
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from plans import grid

import cm_opensees as cm
from cm_opensees.analysis import loads
from cm_opensees.engine import loader
from cm_opensees.engine.domain import REFERENCE, Domain, live
from cm_opensees.layout import _lay_out, lay_out, outlines, slabs

# The structure, the others' step in mm, the fine step in mm, and how many times to run.
CASES: dict[str, tuple[Callable[[], Any], float, float, int]] = {
    "wall": (lambda: cm.specimen("S3"), 0.1, 0.01, 50),
    "90": (lambda: grid(4, 3, 3), 0.4, 0.05, 3),
    "900": (lambda: grid(14, 10, 3), 0.4, 0.1, 1),
}
CONTENDERS = ("cm-opensees", "plain script", "SmartAnalyze", "SmartAnalyze with fallbacks")
Run = dict[str, Any]


def ours(structure: Any, max_step_mm: float | None = None) -> Run:
    for cached in (_lay_out, outlines.floor_shape, slabs.tributary_areas):  # or a repeat would skip them
        cached.cache_clear()
    start = time.perf_counter()
    result = cm.pushover(structure, max_step_mm=max_step_mm)
    return {
        "seconds": time.perf_counter() - start,
        "iterations": result.iterations,
        "finished": result.status != "not_converged",
        "curve": [result.displacement_mm, result.base_shear_kN],
    }


def _smart(domain: Domain, step_m: float, fallbacks: bool) -> Callable[[], bool]:
    import opstool

    analysis = opstool.anlys.SmartAnalyze(
        "Static",
        testType="NormUnbalance",
        testTol=domain.tolerance,
        tryAddTestTimes=fallbacks,
        tryAlterAlgoTypes=fallbacks,
        tryLooseTestTol=fallbacks,
        algoTypes=[10, 40, 20, 30] if fallbacks else [10],
        printPer=10**6,
    )
    return lambda: analysis.StaticAnalyze(domain.commands.masters[-1], 1, step_m) == 0


def theirs(structure: Any, step_mm: float, contender: str) -> Run:
    frame = cm.VDStrutBuilder().build(structure)
    push = loads.push(frame, "x", loads.simple_shape(frame, "triangular"))
    with live(frame) as domain, contextlib.redirect_stdout(io.StringIO()):
        ops, roof, analyze = domain.ops, domain.commands.masters[-1], domain.ops.analyze
        iterations = 0

        def counted(steps: int) -> int:
            nonlocal iterations
            code = analyze(steps)
            iterations += ops.testIter() + 1
            return code

        ops.wipe()
        start = time.perf_counter()
        domain.solver = [("numberer", "RCM"), ("system", "UmfPack")]
        domain.run(domain.history[:])
        domain.apply_gravity()
        domain.add_lateral(push.loads)
        ops.test("NormUnbalance", domain.tolerance, 50)
        ops.algorithm("Newton")
        ops.integrator("DisplacementControl", roof, 1, step_mm / 1e3)
        plain = contender == "plain script"
        step = (
            (lambda: ops.analyze(1) == 0)
            if plain
            else _smart(domain, step_mm / 1e3, "fallbacks" in contender)
        )
        ops.analyze = counted
        x, V = [0.0], [0.0]
        while V[-1] >= 0.8 * max(V) and x[-1] < 0.03 * frame.floors[-1].z and step():
            x.append(1e3 * ops.nodeDisp(roof, 1))
            V.append(REFERENCE * ops.getTime())
        seconds, ops.analyze = time.perf_counter() - start, analyze
    finished = V[-1] < 0.8 * max(V)
    return {
        "seconds": seconds,
        "iterations": iterations + domain.iterations,
        "finished": finished,
        "curve": [x, V],
    }


def share_outside(structure: Any) -> float:
    """The part of our run that is spent outside OpenSees, by timing every call into it."""
    ops, spent = loader._load(), 0.0

    def timed(function: Any) -> Any:
        def call(*arguments: Any) -> Any:
            nonlocal spent
            start = time.perf_counter()
            value = function(*arguments)
            spent += time.perf_counter() - start
            return value

        return call

    plain = {name: value for name, value in vars(ops).items() if isinstance(value, type(len))}
    vars(ops).update({name: timed(function) for name, function in plain.items()})
    seconds = ours(structure)["seconds"]
    vars(ops).update(plain)
    return 1 - spent / seconds


def measure(case: str, contender: str) -> Run:
    make, step, fine, repeats = CASES[case]
    structure = make()
    if contender == "fine":
        return ours(structure, fine)
    if contender.startswith("Smart"):
        loader._load()
        importlib.import_module("opstool")
    own = contender == CONTENDERS[0]
    runs = [ours(structure) if own else theirs(structure, step, contender) for _ in range(repeats)]
    best = min(runs, key=lambda run: run["seconds"])
    best["megabytes"] = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    if own:
        best["outside"] = float(np.median([share_outside(structure) for _ in range(repeats)]))
    return best


def gap(curve: list[list[float]], fine: list[list[float]]) -> float:
    """The farthest that the fine curve lies from this one, with each axis scaled by its largest value."""
    scale = np.array([max(fine[0]), max(fine[1])])
    line, points = np.array(curve).T / scale, np.array(fine).T / scale
    start, step = line[:-1], np.diff(line, axis=0)
    along = (((points[:, None] - start) * step).sum(axis=2) / (step**2).sum(axis=1)).clip(0, 1)
    return float(np.linalg.norm(points[:, None] - start - along[..., None] * step, axis=2).min(axis=1).max())


def in_own_process(case: str, contender: str) -> Run:
    command = [sys.executable, __file__, "--measure", case, contender]
    with tempfile.TemporaryDirectory() as folder:  # SmartAnalyze leaves a log where it runs
        ran = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True)
    return json.loads(ran.stdout.splitlines()[-1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--cases", nargs="+", choices=CASES, default=list(CASES))
    parser.add_argument("--rounds", type=int, default=3, help="the best of this many is reported")
    parser.add_argument("--measure", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.measure:
        print(json.dumps(measure(*arguments.measure)))
        return
    print(
        "| Panels | Run by | Seconds | Solves | Peak MB | Finished | Peak off % | Curve off % | Outside % |"
    )
    print("|---:|---|---:|---:|---:|---|---:|---:|---:|")
    for case in arguments.cases:
        panels, fine = len(lay_out(CASES[case][0]()).panels), in_own_process(case, "fine")["curve"]
        contenders = CONTENDERS[: 4 if importlib.util.find_spec("opstool") else 2]
        # They take turns, so that a slow spell of the machine falls on all of them.
        rounds = [[in_own_process(case, name) for name in contenders] for _ in range(arguments.rounds)]
        for contender, *runs in zip(contenders, *rounds, strict=True):
            run = min(runs, key=lambda run: run["seconds"])
            peak, curve = 100 * abs(max(run["curve"][1]) / max(fine[1]) - 1), 100 * gap(run["curve"], fine)
            outside = f"{100 * run['outside']:.0f}" if "outside" in run else ""
            print(
                f"| {panels} | {contender} | {run['seconds']:.3g} | {run['iterations']} "
                f"| {run['megabytes']:.0f} | {'yes' if run['finished'] else 'no'} "
                f"| {peak:.2f} | {curve:.1f} | {outside} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
