"""How a server is shared among its visitors."""

import os
from dataclasses import dataclass
from math import inf

from tss.solvers.control import DEFAULT_MEMORY_MB

MAX_TIME_LIMIT = 120.0


@dataclass(frozen=True)
class Lane:
    """Every job starts in the first lane, and moves on when it has used up the lane's slice."""

    slots: int
    slice: float
    """Seconds of processor time."""


@dataclass(frozen=True)
class Limits:
    lanes: tuple[Lane, ...] = (Lane(2, 0.2), Lane(1, 2.0), Lane(min(4, max(2, (os.cpu_count() or 2) // 2)), inf))
    """The last lane runs at low priority."""
    time_limit: float = MAX_TIME_LIMIT
    memory_mb: int = DEFAULT_MEMORY_MB + 512
    """A worker is killed above this. Solvers give up earlier by themselves, and keep their answer."""
    idle_memory_mb: int = 400
    """A worker that still holds more after a job is replaced."""
    jobs_per_owner: int = 3
    live_jobs: int = 300
    stop_grace: float = 1.0
    """Seconds from a stop to the kill."""
    overrun_grace: float = 3.0
    """Seconds past the time limit before a job is stopped from outside."""
    abandoned_after: float = 100.0
    """Seconds without a poll. A browser wakes a background tab only once a minute."""

    @property
    def workers(self) -> int:
        """One more than the slots, to stand in for a worker that is slow to stop."""
        return sum(lane.slots for lane in self.lanes) + 1
