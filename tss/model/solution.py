"""What solving returns."""

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Vertex = TypeVar("Vertex")


@dataclass(frozen=True, kw_only=True)
class Solution(Generic[Vertex]):
    status: Status
    """``optimal`` and ``infeasible`` are proved, ``feasible`` is valid, ``unknown`` has no answer."""
    seeds: list[Vertex]
    """Without the given vertices, which are in ``rounds[0]`` beside them."""
    rounds: list[list[Vertex]]
    """The replay of ``seeds``, as in ``Activation``. Empty when there is no answer."""
    value: int | None
    """What the goal counts: seeds, rounds or active vertices. None when there is no answer."""
    bound: int | None
    """The proved bound on the best value: from above for ``most-active``, otherwise from below."""
    solver: str
    seconds: float
    note: str
    """A remark for people, such as why this solver was chosen or why it gave up."""
