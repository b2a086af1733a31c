"""One piece of work: what its owner sees, and what the pool keeps about it."""

from __future__ import annotations

import threading
import time
from dataclasses import dataclass, field
from math import inf
from typing import Any, Literal, Protocol

from tss.solvers.control import Progress

State = Literal["queued", "running", "done", "failed"]


class JobError(RuntimeError):
    """A job ended with no result, through no fault of its input. The message is written for people."""


@dataclass(eq=False)
class Record:
    """Changed only by the pool, under its lock."""

    owner: str
    call: bytes
    time_limit: float
    likeness: object = None
    """Equal for jobs that may share their result. None shares nothing."""
    leader: Record | None = None
    """An earlier job that does the same. Outside the last lane this one only waits for it, and shows its progress."""
    lane: int = 0
    state: State = "queued"
    progress: Progress | None = None
    partials: list[Any] = field(default_factory=list)
    result: Any = None
    error: Exception | None = None
    stopped: bool = False
    best_so_far: Any = None
    """What the task returned when it had to give way, in case it is stopped before its next turn."""
    started: float | None = None
    ended: float | None = None
    polled: float = field(default_factory=time.monotonic)
    finished: threading.Event = field(default_factory=threading.Event)

    def finish(self, result: Any = None, error: Exception | None = None) -> None:
        self.result, self.error, self.ended = result, error, time.monotonic()
        self.call, self.best_so_far, self.leader = b"", None, None
        self.state = "done" if error is None else "failed"
        self.finished.set()


class Scheduler(Protocol):
    def ahead_of(self, record: Record) -> int: ...
    def stop(self, record: Record) -> None: ...


class Job:
    """Safe to read from any thread. A job that nobody reads for long is taken as abandoned, and stopped."""

    def __init__(self, record: Record, scheduler: Scheduler) -> None:
        self._record = record
        self._scheduler = scheduler

    def _poll(self) -> Record:
        self._record.polled = time.monotonic()
        return self._record

    @property
    def state(self) -> State:
        """A long job on a busy server may go from running back to queued, and then starts afresh."""
        return self._poll().state

    @property
    def ahead(self) -> int:
        """How many jobs wait before this one. 0 unless it is queued."""
        return self._scheduler.ahead_of(self._poll())

    @property
    def progress(self) -> Progress | None:
        return self._poll().progress

    @property
    def time_limit(self) -> float:
        """As granted, which may be less than was asked."""
        return self._record.time_limit

    @property
    def elapsed(self) -> float:
        """The seconds that count against the time limit, so none while queued."""
        record = self._poll()
        started = record.started
        return 0.0 if started is None else (record.ended or time.monotonic()) - started

    @property
    def partials(self) -> list[Any]:
        """What a generator task has yielded so far. One that starts afresh overwrites them in order."""
        return list(self._poll().partials)

    @property
    def result(self) -> Any:
        """What the task returned, once the job is done."""
        return self._poll().result

    @property
    def error(self) -> Exception | None:
        """Once the job has failed: the task's own ``InputError``, or a ``JobError``."""
        return self._poll().error

    @property
    def stopped(self) -> bool:
        return self._poll().stopped

    def wait(self, timeout: float | None = None) -> bool:
        """Whether the job is done or has failed, after at most ``timeout`` seconds."""
        deadline = time.monotonic() + (inf if timeout is None else timeout)
        while not self._poll().finished.wait(max(0.0, min(0.25, deadline - time.monotonic()))):
            if time.monotonic() >= deadline:
                return False
        return True

    def stop(self) -> None:
        """Ask for the best answer so far. Returns at once; the job ends within about a second."""
        self._scheduler.stop(self._record)
