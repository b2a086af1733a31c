import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from importlib.util import find_spec
from math import inf
from pathlib import Path

import psutil
import pytest

from tests.jobs import tasks
from tss.jobs import JobError, Limits, Pool
from tss.jobs.child import _WARM_UP
from tss.jobs.limits import Lane
from tss.model.errors import NotAForestError
from tss.model.instance import Instance
from tss.solvers.entry import solve_instance

PATIENCE = 40
ROOMY = Limits(lanes=(Lane(2, inf), Lane(1, inf)), time_limit=90, stop_grace=PATIENCE)
NARROW = replace(ROOMY, lanes=(Lane(1, 0.05), Lane(1, inf)))


@pytest.fixture(scope="module")
def pool():
    pool = Pool(ROOMY)
    yield pool
    pool.close()


@pytest.fixture
def pool_with():
    pools = []

    def make(limits=ROOMY, **changes):
        pools.append(Pool(replace(limits, **changes)))
        return pools[-1]

    yield make
    for pool in pools:
        pool.close()


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return value


def finished(job):
    assert job.wait(PATIENCE)
    return job


def run(pool, task, *args):
    return finished(pool.submit("someone", task, *args, time_limit=90))


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_solves_an_instance(pool):
    job = run(pool, solve_instance, Instance(("a", "b", "c"), ((0, 1), (1, 2)), latency=1), "tree")
    assert (job.state, job.error, job.stopped, job.result.seeds) == ("done", None, False, [1])
    assert job.elapsed == job.elapsed > 0


def test_workers_are_other_processes_and_are_reused(pool):
    pids = {run(pool, tasks.pid).result for _ in range(20)}
    assert os.getpid() not in pids
    assert len(pids) <= pool.limits.workers


def test_time_limit_is_capped(pool):
    job = finished(pool.submit("someone", tasks.granted_time, time_limit=inf))
    assert job.result == job.time_limit == 90


def test_input_errors_keep_type_and_attributes(pool):
    triangle = Instance(("a", "b", "c"), ((0, 1), (0, 2), (1, 2)))
    job = run(pool, solve_instance, triangle, "tree")
    assert (job.state, type(job.error), sorted(job.error.cycle)) == ("failed", NotAForestError, [0, 1, 2])
    error = run(pool, tasks.refuse).error
    assert (type(error), str(error), error.choices) == (tasks.FussyError, "line 7", ["a", "b"])


@pytest.mark.parametrize(
    ("task", "shown", "logged"),
    [
        (tasks.fail, "went wrong inside tss", "an inner detail"),
        (tasks.unpicklable, "went wrong inside tss", "cannot pickle"),
        (tasks.crash, "ended unexpectedly", "exit code 9"),
    ],
)
def test_faults_are_plain_for_people_and_detailed_in_the_log(pool, caplog, task, shown, logged):
    error = run(pool, task).error
    assert isinstance(error, JobError)
    assert shown in str(error)
    assert logged in caplog.text
    assert logged not in str(error)
    assert run(pool, tasks.pid).state == "done"


def test_yields_appear_as_they_come(pool, tmp_path):
    job = pool.submit("someone", tasks.series, tmp_path / "gate", time_limit=90)
    until(lambda: job.partials == ["first", "second"])
    assert not job.wait(0)
    (tmp_path / "gate").touch()
    assert (finished(job).partials, job.result) == (["first", "second", "third"], "end")


def test_the_last_progress_always_arrives(pool):
    assert run(pool, tasks.chatter).progress.value == 99_999


def test_stop_keeps_the_best_answer(pool):
    job = pool.submit("someone", tasks.until_stopped, time_limit=90)
    assert until(lambda: job.progress).message == "searching"
    job.stop()
    assert (finished(job).state, job.stopped, job.result) == ("done", True, "best so far")


def test_an_owners_older_jobs_are_stopped(pool):
    other = pool.submit("other", tasks.until_stopped, time_limit=90)
    jobs = [pool.submit("eager", tasks.until_stopped, time_limit=90) for _ in range(5)]
    assert [job.stopped for job in [other, *jobs]] == [False, True, True, False, False, False]
    for job in [other, *jobs]:
        job.stop()
    assert all(job.wait(PATIENCE) for job in [other, *jobs])


def test_a_task_that_ignores_stop_or_its_time_limit_is_killed(pool_with):
    pool = pool_with(stop_grace=0.1, overrun_grace=0.5)
    stopped, late = pool.submit("a", tasks.deaf, time_limit=90), pool.submit("b", tasks.deaf, time_limit=1)
    pid = until(lambda: stopped.progress).value
    stopped.stop()
    assert "stopped before" in str(finished(stopped).error)
    assert "time limit of 1 s" in str(finished(late).error)
    until(lambda: has_ended(pid))
    assert run(pool, tasks.pid).state == "done"


def test_quick_jobs_pass_heavy_ones_which_wait_in_order(pool_with, tmp_path):
    pool = pool_with(NARROW)
    first = pool.submit("a", tasks.until_stopped, time_limit=90)
    heavy_worker = psutil.Process(until(lambda: first.progress).value)
    until(lambda: heavy_worker.nice() != psutil.Process().nice())
    second = pool.submit("b", tasks.series, tmp_path / "gate", time_limit=90)
    until(lambda: second.partials and second.state == "queued")
    third = pool.submit("c", tasks.until_stopped, time_limit=90)
    until(lambda: third.progress and third.ahead == 1)

    assert psutil.Process(run(pool, tasks.pid).result).nice() == psutil.Process().nice()
    assert [job.state for job in (first, second, third)] == ["running", "queued", "queued"]
    assert (second.ahead, second.partials) == (0, ["first", "second"])

    third.stop()
    assert finished(third).result == "best so far"
    (tmp_path / "gate").touch()
    first.stop()
    assert (finished(second).partials, second.stopped) == (["first", "second", "third"], False)
    until(lambda: has_ended(heavy_worker.pid))


def test_equal_shared_jobs_run_once_and_each_owner_stops_only_their_own(pool, tmp_path):
    def submit(owner, shared=True):
        return pool.submit(owner, tasks.gated, tmp_path / "gate", time_limit=90, shared=shared)

    quitter, heir = submit("a"), submit("b")
    assert until(lambda: heir.progress) == quitter.progress and heir.state == "queued"
    quitter.stop()
    assert finished(quitter).stopped
    until(lambda: heir.state == "running")

    leaver, follower, loner = submit("c"), submit("d"), submit("e", shared=False)
    leaver.stop()
    assert leaver.wait(0) and not heir.wait(0)
    (tmp_path / "gate").touch()
    assert finished(follower).result == finished(heir).result != finished(loner).result
    assert not heir.stopped and not follower.stopped


def test_a_shared_job_that_proves_long_takes_its_own_turn(pool_with):
    pool = pool_with(lanes=(Lane(1, 0.05), Lane(2, inf)))
    jobs = [pool.submit(owner, tasks.until_stopped, time_limit=90, shared=True) for owner in "ab"]
    until(lambda: len({job.progress.value for job in jobs if job.progress}) == 2)
    jobs[1].stop()
    assert (finished(jobs[1]).result, jobs[0].state) == ("best so far", "running")


def test_memory_is_capped_and_bloated_workers_are_replaced(pool_with):
    pool = pool_with(memory_mb=400, idle_memory_mb=150)
    assert "more memory than the server allows (400 MB)" in str(run(pool, tasks.hoard, 420, 60).error)
    pid = run(pool, tasks.hoard, 160, 0).result
    until(lambda: has_ended(pid))


def test_a_job_that_nobody_polls_is_stopped_and_a_full_queue_refuses(pool_with):
    pool = pool_with(abandoned_after=1, live_jobs=2)
    forgotten = pool.submit("a", tasks.until_stopped, time_limit=90)
    watched = pool.submit("b", tasks.until_stopped, time_limit=90)
    assert "too busy" in str(pool.submit("c", tasks.pid, time_limit=90).error)
    assert not watched.wait(1.6)
    assert (forgotten.stopped, watched.stopped) == (True, False)


def test_workers_that_cannot_start_fail_the_job(pool_with, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert "could not start" in str(run(pool_with(), tasks.pid).error)


def test_every_module_that_workers_load_ahead_exists():
    assert [name for name in _WARM_UP if find_spec(name) is None] == []


@pytest.mark.parametrize("fault", ["raise OSError('DLL load failed')", "import os; os._exit(3)"])
def test_workers_outlive_accelerators_that_do_not_load(pool_with, monkeypatch, tmp_path, fault):
    for package in ("ortools", "numba"):
        (tmp_path / f"{package}.py").write_text(fault)
    monkeypatch.syspath_prepend(tmp_path)
    pool = pool_with(memory_mb=900)
    until(lambda: not pool._warm_up if "_exit" in fault else all(worker.warm for worker in pool._workers))
    until(lambda: "_exit" not in fault or all("cold" in worker._popen.args for worker in list(pool._workers)))
    assert run(pool, solve_instance, Instance(("a", "b", "c"), ((0, 1), (1, 2)), latency=1), "auto").result.seeds == [1]
    assert run(pool, tasks.granted_memory).result == 600


SERVER = """
import sys, time
sys.path.insert(0, sys.argv[1])
from tests.jobs import tasks
from tss.jobs import shared_pool
job = shared_pool().submit("a", tasks.deaf, time_limit=60)
try:
    while job.progress is None:
        time.sleep(0.01)
    print(job.progress.value, flush=True)
    job.wait(60)
except KeyboardInterrupt:
    pass
"""


@pytest.mark.parametrize("ending", ["kill", "ctrl-c"])
def test_workers_end_quietly_with_the_server(tmp_path, ending):
    if ending == "ctrl-c" and sys.platform == "win32":
        pytest.skip("Windows cannot send Ctrl-C to one process group")
    command = [sys.executable, "-c", SERVER, str(Path(__file__).parents[2])]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, start_new_session=True, **pipes) as server:
        busy = int(server.stdout.readline())
        workers = [child.pid for child in psutil.Process(server.pid).children(recursive=True)]
        assert busy in workers
        if ending == "kill":
            server.kill()
        else:
            os.killpg(server.pid, signal.SIGINT)
        assert server.communicate(timeout=PATIENCE)[1] == b""
    until(lambda: all(map(has_ended, workers)))
