"""How a server is shared among its visitors."""

from dataclasses import dataclass, replace
from math import inf

from tss.solvers.control import DEFAULT_MEMORY_MB

MAX_TIME_LIMIT = 120.0

# What to set aside, in MB.
_SERVER = 350
_WARM_WORKER = 250  # with the solvers' libraries loaded
_COLD_WORKER = 80
_LONG_SOLVE = 600
_LEAST_FOR_A_JOB = 300


@dataclass(frozen=True)
class Lane:
    """Every job starts in the first lane, and moves on when it has used up the lane's slice."""

    slots: int
    slice: float
    """Seconds of processor time."""


@dataclass(frozen=True)
class Limits:
    lanes: tuple[Lane, ...] = (Lane(2, 0.2), Lane(1, 2.0), Lane(2, inf))
    """The last lane runs at low priority."""
    time_limit: float = MAX_TIME_LIMIT
    memory_mb: int = DEFAULT_MEMORY_MB + 512
    """A worker is killed above this. Solvers give up earlier by themselves, and keep their answer."""
    idle_memory_mb: int = 400
    """A worker that still holds more after a job is replaced."""
    warm_up: bool = True
    """Whether idle workers load the solvers ahead."""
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

    @property
    def solver_memory_mb(self) -> int:
        return min(DEFAULT_MEMORY_MB, 2 * self.memory_mb // 3)


def limits_for(cores: int, memory_mb: int) -> Limits:
    """The most that fits: first fewer long solves at once, then fewer lanes, then workers that load nothing ahead."""
    usual, room = Limits(), memory_mb - _SERVER
    quick, middle, _ = usual.lanes
    others = quick.slots + middle.slots + 1
    long_solves = min(4, cores, max(2, cores // 2), (room - others * _WARM_WORKER) // _LONG_SOLVE)
    if long_solves > 0:
        lanes: tuple[Lane, ...] = (quick, middle, Lane(long_solves, inf))
    else:
        lanes, long_solves, others = (replace(quick, slots=1), Lane(1, inf)), 1, 2
    warm_up = room - others * _WARM_WORKER >= _LONG_SOLVE
    share = (room - others * (_WARM_WORKER if warm_up else _COLD_WORKER)) // long_solves
    return Limits(
        lanes=lanes,
        memory_mb=min(usual.memory_mb, max(_LEAST_FOR_A_JOB, share)),
        idle_memory_mb=usual.idle_memory_mb if warm_up else 2 * _COLD_WORKER,
        warm_up=warm_up,
    )
