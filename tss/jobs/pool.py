"""The scheduler. Nobody knows ahead which jobs are heavy, so each proves it by outliving a slice.

It then moves to a later lane: where it stands if a slot is free, otherwise by giving way and queueing again.
The workers of the first lane are so never held for long, however many heavy jobs there are.
"""

from __future__ import annotations

import logging
import pickle
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from tss.jobs import machine
from tss.jobs.job import Job, JobError, Record
from tss.jobs.limits import Limits, limits_for
from tss.jobs.worker import Worker

_log = logging.getLogger(__name__)
_TICK = 0.025
_PAUSE_AFTER_FAILED_START = 1.0
_LEAST_SHARE = 0.25  # of the clock counts against a slice, so that a job that sleeps moves on too

_STOPPED = "It was stopped before it had an answer."
_BUSY = "The server is too busy to take this on. Try again in a minute."
_FAULT = "Something went wrong inside tss, not in your input. The server's log has the details."
_CRASH = "The process that was working on this ended unexpectedly. Try again, or try another solver."
_NO_WORKER = "The server could not start a process to work on this. Its log has the details."
_MEMORY = "This needs more memory than the server allows ({:,} MB). Try the heuristic solver or a smaller graph."
_OVERRUN = "This did not end within its time limit of {:g} s. Try the heuristic solver or a smaller graph."


@dataclass(eq=False)
class _Run:
    """One attempt at a job, on one worker."""

    record: Record
    sent: float
    cpu_before: float | None = None
    """None until the worker has unpacked the job."""
    yields: int = 0
    kill_at: float | None = None
    """Set once it has been told to stop."""
    giving_way: bool = False


class Pool:
    def __init__(self, limits: Limits | None = None) -> None:
        self.limits = limits or limits_for(machine.cores(), machine.memory_mb())
        self._lock = threading.Condition()
        self._live: list[Record] = []
        self._workers: dict[Worker, _Run | None] = {}
        self._no_start_before = 0.0
        self._warm_up = self.limits.warm_up
        self._closed = False
        with self._lock:
            self._schedule()
        threading.Thread(target=self._watch, name="tss-pool", daemon=True).start()

    def submit(self, owner: str, task: Callable[..., Any], *args: Any, time_limit: float, shared: bool = False) -> Job:
        """Run ``task(control, *args)``, a top-level function or generator. It may be run more than once.

        A ``shared`` function's result may come from an equal job that is already under way.
        """
        call = pickle.dumps((task, args), pickle.HIGHEST_PROTOCOL)
        likeness = (task, args, time_limit) if shared else None
        record = Record(owner, call, min(self.limits.time_limit, time_limit), likeness)
        with self._lock:
            own = [other for other in self._live if other.owner == owner and not other.stopped]
            for older in own[: max(0, len(own) + 1 - self.limits.jobs_per_owner)]:
                self.stop(older)
            if self._closed or len(self._live) >= self.limits.live_jobs:
                record.finish(error=JobError(_BUSY))
            else:
                record.leader = self._leader_for(record)
                self._live.append(record)
                self._schedule()
                self._lock.notify()
        return Job(record, self)

    def stop(self, record: Record) -> None:
        with self._lock:
            if record not in self._live:
                return
            record.stopped = True
            for worker, run in self._runs():
                if run.record is record:
                    self._halt(worker, run)
                    return
            self._finish_unanswered(record, _STOPPED)

    def ahead_of(self, record: Record) -> int:
        with self._lock:
            waiting = self._waiting(record.lane)
            return waiting.index(record) if record in waiting else 0

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for worker in list(self._workers):
                self._retire(worker)
            while self._live:
                self._finish_unanswered(self._live[-1], _STOPPED)
            self._lock.notify()

    # Everything below runs with the lock held, or takes it.

    def _runs(self) -> list[tuple[Worker, _Run]]:
        return [(worker, run) for worker, run in self._workers.items() if run is not None]

    def _leader_for(self, record: Record) -> Record | None:
        alike = (other for other in self._live if record.likeness is not None and other.likeness == record.likeness)
        return next((other for other in alike if not other.stopped and not other.leader), None)

    def _waiting(self, lane: int) -> list[Record]:
        busy = {run.record for _, run in self._runs()}
        waiting = [record for record in self._live if record.lane == lane and record not in busy]
        if lane < len(self.limits.lanes) - 1:
            waiting = [record for record in waiting if record.leader is None]
        # Newest first in the first lane: jobs pile up there only when those before them are heavy.
        return waiting if lane else waiting[::-1]

    def _free_slots(self, lane: int) -> int:
        taken = sum(run.record.lane == lane and run.kill_at is None for _, run in self._runs())
        return self.limits.lanes[lane].slots - taken

    def _schedule(self) -> None:
        if self._closed:
            return
        for record in self._live:
            if leader := record.leader:
                record.lane, record.progress, record.best_so_far = leader.lane, leader.progress, leader.best_so_far
        last = len(self.limits.lanes) - 1
        idle = [worker for worker, run in self._workers.items() if run is None and worker.ready]
        lowered = [worker for worker in idle if worker.lowered]
        fresh = sorted((worker for worker in idle if not worker.lowered), key=lambda worker: not worker.warm)
        unserved = 0
        for lane in range(last + 1):
            for record in self._waiting(lane)[: self._free_slots(lane)]:
                if lane == last and lowered:
                    self._start(lowered.pop(), record)
                elif len(fresh) > (lane > 0):  # one is kept for the next quick job
                    self._start(fresh.pop(-1 if lane else 0), record)
                else:
                    unserved += 1
        for worker in lowered:
            self._retire(worker)
        at_hand = sum(
            not worker.lowered and (run is None or run.record.lane == 0 or (run.kill_at is not None and not unserved))
            for worker, run in self._workers.items()
        )
        self._start_workers(max(2, self.limits.lanes[0].slots) - at_hand)

    def _start_workers(self, count: int) -> None:
        if time.monotonic() < self._no_start_before:
            return
        for _ in range(min(count, self.limits.workers - len(self._workers))):
            try:
                self._workers[Worker(self._on_message, self._warm_up)] = None
            except OSError as error:
                self._start_failed(error)
                return

    def _start_failed(self, cause: object) -> None:
        _log.error("A worker could not start: %s", cause)
        self._no_start_before = time.monotonic() + _PAUSE_AFTER_FAILED_START
        if not self._workers:
            for record in list(self._live):
                self._finish(record, error=JobError(_NO_WORKER))

    def _start(self, worker: Worker, record: Record) -> None:
        run = self._workers[worker] = _Run(record, time.monotonic())
        record.state, record.started, record.leader = "running", run.sent, None
        self._enter_lane(worker, record, record.lane)
        worker.send("run", record.call, record.time_limit, self.limits.solver_memory_mb)

    def _enter_lane(self, worker: Worker, record: Record, lane: int) -> None:
        record.lane = lane
        if lane == len(self.limits.lanes) - 1:
            worker.lower_priority()

    def _halt(self, worker: Worker, run: _Run) -> None:
        if run.kill_at is None:
            run.kill_at = time.monotonic() + self.limits.stop_grace
            worker.send("stop")

    def _retire(self, worker: Worker) -> None:
        del self._workers[worker]
        worker.kill()

    def _finish(self, record: Record, result: Any = None, error: Exception | None = None) -> None:
        self._live.remove(record)
        record.finish(result, error)
        followers = [other for other in self._live if other.leader is record]
        for follower in followers:
            if error is None and not record.stopped:
                self._finish(follower, result)
            else:
                follower.leader = None if follower is followers[0] else followers[0]

    def _finish_unanswered(self, record: Record, why: str) -> None:
        self._finish(record, record.best_so_far, JobError(why) if record.best_so_far is None else None)

    def _on_message(self, worker: Worker, kind: str, value: Any) -> None:
        with self._lock:
            if worker not in self._workers:
                return
            run = self._workers[worker]
            if kind == "ready":
                worker.ready = True
            elif kind == "warm":
                worker.warm = True
            elif kind == "exit":
                del self._workers[worker]
                if not worker.ready:
                    self._start_failed(f"exit code {value}")
                elif run is not None:
                    _log.error("A worker ended in the middle of a job, with exit code %s.", value)
                    self._finish(run.record, error=JobError(_CRASH))
                elif not worker.warm:  # a library that crashes as it loads would end every new worker too
                    _log.error("A worker ended while loading the solvers, with exit code %s.", value)
                    self._warm_up = False
            elif run is None:
                return
            elif kind in ("started", "progress", "partial"):
                self._on_news(worker, run, kind, value)
                return
            else:
                self._workers[worker] = None
                self._on_ending(run, kind, value)
                if worker.memory_mb() > self.limits.idle_memory_mb:
                    self._retire(worker)
            self._schedule()

    def _on_news(self, worker: Worker, run: _Run, kind: str, value: Any) -> None:
        if kind == "started":
            run.cpu_before, run.sent = worker.cpu_seconds(), time.monotonic()
        elif kind == "progress":
            run.record.progress = value
        elif not run.giving_way:  # what it yields from then on was cut short, though nobody asked
            run.record.partials[run.yields : run.yields + 1] = [value]
            run.yields += 1

    def _on_ending(self, run: _Run, kind: str, value: Any) -> None:
        record = run.record
        if kind == "fault":
            out_of_memory, trace = value
            _log.error("A job failed.\n%s", trace)
            self._finish(record, error=JobError(_MEMORY.format(self.limits.memory_mb) if out_of_memory else _FAULT))
        elif run.giving_way and not record.stopped:
            if kind == "result":
                record.best_so_far = value
        elif kind == "result":
            if not record.stopped:
                del record.partials[run.yields :]
            self._finish(record, value)
        else:
            error_type, args, attributes = value
            error = error_type.__new__(error_type, *args)
            vars(error).update(attributes)
            self._finish(record, error=error)

    def _watch(self) -> None:
        with self._lock:
            while not self._closed:
                now = time.monotonic()
                for record in list(self._live):
                    if now - record.polled > self.limits.abandoned_after:
                        self.stop(record)
                for worker, run in self._runs():
                    self._enforce_limits(worker, run, now)
                self._schedule()
                self._lock.wait(_TICK if self._live else None)

    def _enforce_limits(self, worker: Worker, run: _Run, now: float) -> None:
        record = run.record
        if worker.memory_mb() > self.limits.memory_mb:
            self._retire(worker)
            self._finish(record, error=JobError(_MEMORY.format(self.limits.memory_mb)))
        elif run.kill_at is not None:
            if now >= run.kill_at:
                self._retire(worker)
                if record.stopped or not run.giving_way:
                    self._finish_unanswered(record, _STOPPED if record.stopped else _OVERRUN.format(record.time_limit))
        elif now - run.sent > 1.1 * record.time_limit + self.limits.overrun_grace:
            self._halt(worker, run)
        elif run.cpu_before is not None:
            used = max(worker.cpu_seconds() - run.cpu_before, _LEAST_SHARE * (now - run.sent))
            if used > self.limits.lanes[record.lane].slice:
                self._move_on(worker, run)

    def _move_on(self, worker: Worker, run: _Run) -> None:
        record = run.record
        for lane in range(record.lane + 1, len(self.limits.lanes)):
            if self._free_slots(lane) > len(self._waiting(lane)):
                self._enter_lane(worker, record, lane)
                return
        run.giving_way = True
        record.lane, record.state, record.started = record.lane + 1, "queued", None
        self._halt(worker, run)


_shared: Pool | None = None
_sharing = threading.Lock()


def shared_pool() -> Pool:
    """The one pool of this process. The first call starts its workers, and does not wait for them."""
    global _shared
    with _sharing:
        if _shared is None:
            _shared = Pool()
        return _shared
