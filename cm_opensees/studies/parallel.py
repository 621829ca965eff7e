"""Several pushovers at once: whether workers would save time."""

from collections.abc import Sequence
from dataclasses import replace

from ..analysis.api import PushJob, run_job
from ..assessment.verdict import Load
from ..results.pushover import PushoverResult
from ..structure import Building, Wall
from .workers.calls import call_all
from .workers.pool import worker_count

# Work is counted in wall-storeys pushed. A worker is started if it would get this much of it.
WORTH_A_WORKER = 60
# With less than this for each core, a worker's start matters, and this process works meanwhile.
SHORT_WORK = 1000


def under(load: Load, job: PushJob) -> PushJob:
    """The same job, with this case's loads."""
    direction = load.direction if load.angle_deg is None else load.angle_deg
    return replace(job, direction=direction, pattern=load.pattern, eccentricity=load.eccentricity)


def run_pushovers(jobs: Sequence[PushJob], workers: int | None = None) -> list[PushoverResult]:
    """Run pushovers, by default on every core if that would save time.

    Args:
        jobs: If any has `progress` or `verbose`, they all run in this process.
        workers: The number of processes. With one, they run in this process; with more, none does.

    Returns:
        The results, in the jobs' order.

    Raises:
        InputError: `workers` is bad. Otherwise the first job to fail, in order, raises its own error.
        EngineError: A worker process died.

    Examples:
        >>> jobs = [PushJob(cm.specimen("S3"), model) for model in ("wcm", "vdsm")]
        >>> [result.model for result in run_pushovers(jobs)]
        ['wcm', 'vdsm']
    """
    processes = min(worker_count(workers), len(jobs))
    if processes < 2 or any(job.progress or job.verbose for job in jobs):
        return [run_job(job) for job in jobs]
    sizes = [_size(job.structure) for job in jobs]
    longest_share = max(*sizes, sum(sizes) / processes)
    if workers is None and sum(sizes) - longest_share < WORTH_A_WORKER:
        return [run_job(job) for job in jobs]

    def name(index: int) -> str:
        model, direction = jobs[index].model, jobs[index].direction
        return f"pushover {index + 1} of {len(jobs)} ({getattr(model, 'name', model)}, along {direction})"

    helping = workers is None and longest_share < SHORT_WORK
    return call_all(run_job, [{"job": job} for job in jobs], processes, helping=helping, name=name)


def _size(structure: object) -> int:
    if isinstance(structure, Building):
        return sum(len(structure.storeys_of(wall)) * (1 + len(wall.tie_columns)) for wall in structure.walls)
    return len(structure.panels) if isinstance(structure, Wall) else 0
