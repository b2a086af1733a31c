"""What every solver is given besides its problem, and what it hands back."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from tss.model.solution import Status

DEFAULT_TIME_LIMIT = 30.0
DEFAULT_MEMORY_MB = 1024


@dataclass(frozen=True)
class Answer:
    """A solver's claim, before it is replayed. ``seeds`` counts only when optimal or feasible."""

    status: Status
    seeds: Sequence[int] = ()
    bound: int | None = None
    """Proved bound on the goal's value. An optimal answer may leave it out."""
    note: str = ""
    solver: str | None = None
    """Set by a solver that passed the work on."""


@dataclass(frozen=True)
class Progress:
    message: str = ""
    value: int | None = None
    """The goal's value for the best valid answer so far."""
    bound: int | None = None
    fraction: float | None = None
    """How much of the work is done, where that is known."""
    seeds: Sequence[int] | None = None
    """The answer behind ``value``."""


@dataclass(frozen=True)
class Control:
    """Limits, the stop switch and the progress channel. The clock starts when it is made."""

    time_limit: float = DEFAULT_TIME_LIMIT
    memory_mb: int = DEFAULT_MEMORY_MB
    random_seed: int = 0
    stop: threading.Event = field(default_factory=threading.Event)
    on_progress: Callable[[Progress], None] | None = None
    """May be called from any thread."""
    started: float = field(default_factory=time.monotonic)

    def remaining(self) -> float:
        return 0.0 if self.stop.is_set() else max(0.0, self.started + self.time_limit - time.monotonic())

    def expired(self) -> bool:
        """Solvers ask several times a second, and then return the best they have."""
        return self.remaining() <= 0

    def report(self, progress: Progress) -> None:
        if self.on_progress is not None:
            self.on_progress(progress)

    def within(self, seconds: float) -> Control:
        """The control for one part of the work, which ends no later than the whole."""
        return replace(self, time_limit=min(seconds, self.remaining()), started=time.monotonic())

    def quiet(self) -> Control:
        """For a subproblem, whose values would mislead as progress of the whole."""
        return replace(self, on_progress=None)
