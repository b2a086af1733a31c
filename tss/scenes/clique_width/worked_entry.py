"""One entry of γ, worked from the paper's matrix to our row and back. A row counts by a round, the paper in a round."""

from dataclasses import replace
from functools import cache
from itertools import accumulate

from tss.scenes.clique_width.entries import entry_of
from tss.scenes.clique_width.lesson import PRACTICE
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.tracing import traced
from tss.solvers.cliquewidth import Relabel
from tss.solvers.control import Control


@cache
def worked_entry() -> str:
    """In Markdown, with the numbers of a run on the practice triangle with two rounds."""
    instance = replace(PRACTICE, latency=2)
    part = Part(instance, traced(Control(), instance))
    step = next(step for step, node in enumerate(part.nodes) if isinstance(node.operation, Relabel))
    row = next(row for row in part.nodes[step].rows if set(part.promises(step, row).values()) == {0, 1})
    seed, follower = map(part.name, sorted(promises := part.promises(step, row), key=lambda v: promises[v] or 0))
    entry = entry_of(part, step, row)
    (a0, a1, a2), (first, second) = entry["alpha"][0], row.offers[1]
    return f"""**Two things are called α.** The *count* α is one number in the question: activate any α vertices. \
The *matrix* **α**, in bold, is part of an entry of the paper's table γ.

**One entry, both ways.** Take two rounds, and a part with two neighbours that both have label 1: {seed} is a seed, \
and {follower} follows in round 1. A vertex with threshold 2 will be joined to both.

| label 1 | round 0 | round 1 | round 2 |
|---|:-:|:-:|:-:|
| turn active *in* this round: the paper's matrix **α** | {a0} ({seed}) | {a1} ({follower}) | {a2} |
| are active *by* this round | {" | ".join(map(str, accumulate((a0, a1, a2))))} |
| can help in this round: our row's *offers* | – | {first} | {second} |

**From the paper to the row, add up.** Whoever is active by one round can help in the next. So the offer for round 1 \
is {a0}, and for round 2 it is {a0} + {a1} = {second}.

**From the row to the paper, subtract.** The first offer gives {first} in round 0. The offers then rise by \
{second} − {first} = {a1}, in round 1. The last round helps nobody, so it is in no offer: the row's promises give \
its {a2}.

The row needs no help, so the matrix **r** is all 0. This can happen, so γ(**α**, **r**) = 1. Subtracting works only \
while no offer is cut, and no vertex turns active earlier than promised. *Row as γ*, on the Clique-width page, replays \
a row's seeds instead."""
