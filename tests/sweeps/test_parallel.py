"""Pushovers in worker processes."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import cm_opensees as cm
from cm_opensees.analysis.api import PushJob
from cm_opensees.studies import parallel
from cm_opensees.studies.parallel import run_pushovers
from cm_opensees.studies.workers import calls, pool
from cm_opensees.studies.workers.pool import Worker, pack

HOUSE = Path(__file__).parents[2] / "models" / "three_storey.toml"


@pytest.fixture
def worker():
    worker = Worker()
    yield worker
    worker.close()


def test_results_come_in_order_and_equal_those_of_this_process():
    jobs = [PushJob(cm.specimen(name), m) for name in ("S1", "ME4") for m in ("esm", "wcm")]
    before = psutil.Process().children()
    assert run_pushovers(jobs, workers=2) == [cm.pushover(job.structure, job.model) for job in jobs]
    assert psutil.Process().children() == before
    assert run_pushovers([]) == []


def test_the_first_bad_job_raises_its_own_error():
    wall = cm.specimen("S1")
    jobs = [PushJob(wall), PushJob(wall, pattern="odd"), PushJob(wall, "x")]
    with pytest.raises(cm.InputError, match="pattern: 'odd' is not known"):
        run_pushovers(jobs, workers=2)


def test_a_crash_is_an_engine_error_that_names_the_job():
    class Crashing(cm.WideColumnBuilder):
        def build(self, structure):
            os._exit(9)

    wall = cm.specimen("S1")
    with pytest.raises(cm.EngineError, match=r"pushover 2 of 2 \(wcm, along x\).*exit code 9"):
        run_pushovers([PushJob(wall), PushJob(wall, Crashing())], workers=2)


def test_workers_start_for_a_building_but_not_for_a_wall(monkeypatch):
    class Started(Exception):
        pass

    def start(count):
        raise Started(count)

    monkeypatch.setattr(calls, "Pool", start)
    monkeypatch.setattr(pool, "cores", lambda: 8)
    assert list(cm.compare(cm.specimen("S1")).results) == ["wcm", "etm", "esm", "vdsm"]
    steps = []
    cm.compare(cm.specimen("S1"), ["wcm", "etm"], workers=2, progress=lambda *step: steps.append(step))
    assert steps
    with pytest.raises(Started, match="3"):  # this process is the fourth
        cm.compare(cm.load(HOUSE))


def test_this_process_shares_short_work_with_its_workers(monkeypatch, tmp_path):
    owner, taken = os.getpid(), tmp_path / "taken"

    class Waiting(cm.WideColumnBuilder):
        def build(self, structure):
            if os.getpid() != owner:
                taken.touch()
            for _ in range(3000):
                if taken.exists():
                    return super().build(structure)
                time.sleep(0.02)
            raise AssertionError("no worker took a job")

    monkeypatch.setattr(pool, "cores", lambda: 2)
    monkeypatch.setattr(parallel, "WORTH_A_WORKER", 0)
    walls = [cm.specimen(name) for name in ("S1", "S2", "S3")]
    results = run_pushovers([PushJob(wall, Waiting()) for wall in walls])
    assert results == [cm.pushover(wall, Waiting()) for wall in walls]


@pytest.mark.parametrize("workers", [0, -1, 1.5, "2", True, 10**6])
def test_a_bad_number_of_workers(workers):
    with pytest.raises(cm.InputError, match="workers: must be a whole number"):
        run_pushovers([], workers)


def test_a_worker_has_one_blas_thread_and_is_replaced_when_it_grows_or_leaves(worker):
    def leak():
        sys.leaked = b"x" * (pool.MAX_GROWTH_BYTES + 2**23)

    first = worker.run(pack(os.getpid))
    assert worker.run(pack(os.getenv, "OPENBLAS_NUM_THREADS")) == "1"
    worker.run(pack(os.write, 1, b"noise from a library"))
    assert worker.run(pack(os.getpid)) == first
    worker.run(pack(leak))
    assert not psutil.pid_exists(first)
    second = worker.run(pack(os.getpid))
    psutil.Process(second).kill()
    assert worker.run(pack(os.getpid)) not in (first, second)


def test_a_worker_that_cannot_start_says_why(worker, monkeypatch):
    monkeypatch.setattr(pool, "_PROGRAM", "raise SystemExit('no such package')")
    with pytest.raises(cm.EngineError, match=r"cannot be started.*no such package"):
        worker.run(pack(os.getpid))


def test_a_script_needs_no_guard_under_spawn(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing, cm_opensees as cm\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print('once')\n"
        "class Mine(cm.VDStrutBuilder): pass\n"
        "wall = cm.specimen('S1')\n"
        "print(list(cm.compare(wall, ['wcm', Mine()], workers=2).results))\n"
        "print(cm.sweep(wall, {'model.fss': [1, 1.2]}, models=[Mine()], workers=1).counts)\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("once\n['wcm', 'vdsm']\n{'strength_loss': 2}\n", "")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere it ends when the library call returns")
def test_a_worker_stuck_in_a_library_dies_with_its_owner(tmp_path):
    mark = tmp_path / "pid"
    program = (
        "import ctypes, os, sys\n"
        "from cm_opensees.studies.workers.pool import pack, run_isolated\n"
        "def stick(path):\n"
        "    with open(path, 'w') as file: file.write(str(os.getpid()))\n"
        "    ctypes.PyDLL(None).sleep(100)\n"  # holds the interpreter, as OpenSees does
        "run_isolated(pack(stick, sys.argv[1]))\n"
    )
    with subprocess.Popen([sys.executable, "-c", program, mark]) as owner:
        while owner.poll() is None and not (mark.exists() and mark.read_text()):
            time.sleep(0.02)
        stuck = psutil.Process(int(mark.read_text()))
        owner.send_signal(signal.SIGKILL)
    for _ in range(1000):
        try:
            if stuck.status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.02)
    stuck.kill()
    pytest.fail("the worker outlived its owner")
