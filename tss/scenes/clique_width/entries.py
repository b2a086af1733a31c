"""The entry of the paper's table γ that a row stands for.

The row's needs are the matrix r. Its seeds, spreading in the part built so far with that help, give the matrix α.
"""

from itertools import accumulate
from typing import TypedDict

from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.row_words import label_with_names
from tss.solvers.cliquewidth import TracedRow
from tss.text.words import counted, listed


class Entry(TypedDict):
    alpha: list[list[int]]
    """For each label of the expression, how many of its vertices turn active in round 0…λ."""
    r: list[list[int]]
    """For each label, the help from outside in round 1…λ."""
    alpha_words: str
    r_words: str
    sums_words: str
    """The label with the most to offer, counted in each round and by each round."""


def entry_of(part: Part, step: int, row: TracedRow) -> Entry:
    labels, own, promises = part.trace.expression.labels, part.labels[step], part.promises(step, row)
    r = {label: list(row.needs.get(label, [0] * part.trace.latency)) for label in labels}
    rounds = _spread(part, step, [v for v, promise in promises.items() if promise == 0], r)
    turns = [f"{part.names(reached)} in round {i}" for i, reached in enumerate(rounds) if reached]
    early = [v for i, reached in enumerate(rounds) for v in reached if promises[v] != i]
    bonus = f" For {part.names(early)}, that is sooner than the row promises." if early else ""
    helped = [f"label {label_with_names(part, step, label)}" for label in labels if any(r[label])]
    alpha = {label: [sum(own[v] == label for v in reached) for reached in rounds] for label in labels}
    busiest = max(labels, key=lambda label: (sum(alpha[label][:-1]), alpha[label][-1]))
    return Entry(
        alpha=list(alpha.values()),
        r=list(r.values()),
        alpha_words=f"The matrix α counts who turns active: {'; '.join(turns) or 'nobody'}.{bonus}",
        r_words=f"The matrix r holds the row's needs: {_help_words(helped, r)}.",
        sums_words=_sums_words(busiest, alpha[busiest]),
    )


def _sums_words(label: int, column: list[int]) -> str:
    if len(column) < 2 or not any(column):
        return ""
    told, sums = sorted({len(column) - 1, *(i for i, count in enumerate(column) if count)}), list(accumulate(column))
    gains, has = listed([f"{column[i]} in round {i}" for i in told]), listed([f"{sums[i]} by round {i}" for i in told])
    return f"Label {label} gains {gains}. Added up, it has {has}."


def _help_words(helped: list[str], r: dict[int, list[int]]) -> str:
    most = [max(column) for column in r.values() if any(column)]
    said = (f"{counted(count, 'active neighbour')} for {label}" for label, count in zip(helped, most, strict=True))
    return "; ".join(said) or "no help from outside"


def _spread(part: Part, step: int, seeds: list[int], r: dict[int, list[int]]) -> list[list[int]]:
    own, active, rounds = part.labels[step], set(seeds), [seeds]
    built = {v: set(part.instance.network.adjacency[v]).difference(part.to_come[step][own[v]]) for v in own}
    for i in range(part.trace.latency):
        idle = sorted(own.keys() - active)
        rounds.append([v for v in idle if len(built[v] & active) + r[own[v]][i] >= part.instance.thresholds[v]])
        active.update(rounds[-1])
    return rounds
