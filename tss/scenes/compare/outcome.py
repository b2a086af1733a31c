"""One side of a comparison, and which of its vertices are the other side's."""

from dataclasses import dataclass

from tss.model.instance import Instance
from tss.model.solution import Solution


@dataclass(frozen=True)
class Outcome:
    """An instance with the spread that answered it."""

    instance: Instance
    rounds: list[list[int]]
    """Empty where there is no answer."""
    solution: Solution[int] | None = None
    """None for seeds that were picked by hand."""

    @property
    def seeds(self) -> list[int]:
        return sorted(self.instance.seeds_in(self.rounds))

    @property
    def active(self) -> int:
        return sum(map(len, self.rounds))


def counterparts(before: Instance, after: Instance) -> dict[int, int]:
    """Map each vertex that both have from its index ``before`` to its index ``after``.

    Vertices are matched by name. One that was renamed is known by its place, or by its index if it has none.
    """
    index = {name: v for v, name in enumerate(after.names)}
    matched = {v: index[name] for v, name in enumerate(before.names) if name in index}
    taken = set(matched.values())
    unmatched = {after.positions.get(v, v): v for v in range(len(after.names)) if v not in taken}
    for v in range(len(before.names)):
        if v not in matched and (place := before.positions.get(v, v)) in unmatched:
            matched[v] = unmatched.pop(place)
    return matched
