"""The time of the whole command `assess`, here and in another checkout of the package.

    python benchmarks/verdict_speed.py [FILE ...] [--against FOLDER] [--rounds 3] [--workers N]

Each time is the best of its rounds, in which the checkouts take turns. It includes Python's start, and the
CPU time includes the workers'.
"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
BUILDINGS = [ROOT / "models" / name for name in ("block_of_flats.toml", "five_storey.toml")]


class Seconds(NamedTuple):
    wall: float
    cpu: float  # Windows does not count that of other processes


def timed(checkout: Path, building: Path, options: list[str]) -> Seconds:
    command = [sys.executable, "-m", "cm_opensees", "assess", str(building), "--soil", "C", "--pga", "0.3"]
    began, start = time.perf_counter(), os.times()
    environment = os.environ | {"PYTHONPATH": str(checkout)}
    done = subprocess.run([*command, "--json", *options], cwd=checkout, env=environment, capture_output=True)
    end = os.times()
    if b'"verdict"' not in done.stdout:
        raise SystemExit(f"{checkout} gave no verdict on {building}: {done.stderr.decode()}")
    cpu = end.children_user + end.children_system - start.children_user - start.children_system
    return Seconds(time.perf_counter() - began, cpu)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, default=BUILDINGS)
    parser.add_argument(
        "--against", "--released", type=Path, help="a folder with another checkout, to time too"
    )
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--workers", help="as for assess")
    arguments = parser.parse_args()
    checkouts = [ROOT, *([arguments.against.resolve()] if arguments.against else [])]
    options = ["--workers", arguments.workers] if arguments.workers else []
    for file in arguments.files:
        rounds = [[timed(at, file.resolve(), options) for at in checkouts] for _ in range(arguments.rounds)]
        ours, *others = (Seconds(*map(min, zip(*own, strict=True))) for own in zip(*rounds, strict=True))
        line = f"{file.name}: {ours.wall:.1f} s, {ours.cpu:.1f} s of CPU"
        for other in others:
            line += f". The other: {other.wall:.1f} s, {other.cpu:.1f} s of CPU"
            line += f", which is {other.wall / ours.wall:.2f} and {other.cpu / ours.cpu:.2f} times as long"
        print(line, flush=True)


if __name__ == "__main__":
    main()
