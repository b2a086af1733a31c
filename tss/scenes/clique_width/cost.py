"""What the clique-width algorithm costs on an instance, and where the paper's exponents come from."""

from dataclasses import dataclass

from tss.solvers.cliquewidth import Trace
from tss.text.words import counted, power_text


@dataclass(frozen=True)
class Cost:
    n: int
    latency: int
    labels: int
    """Those of the paper's tables: twice the expression's, where A is not every vertex."""
    doubled: bool
    steps: int
    tried: int
    kept: int
    visited: int
    """Entries of γ that the recurrence looked up, until it ended or was stopped."""
    finished: bool

    @property
    def alpha_cells(self) -> int:
        return (self.latency + 1) * self.labels

    @property
    def r_cells(self) -> int:
        return self.latency * self.labels

    @property
    def entries(self) -> str:
        """Of one table."""
        return power_text(self.n + 1, self.alpha_cells + self.r_cells)


def cost_of(trace: Trace) -> Cost:
    nodes, gamma = trace.nodes, trace.gamma
    return Cost(
        n=nodes[-1].size,
        latency=trace.latency,
        labels=trace.gamma_labels,
        doubled=trace.gamma_labels > trace.expression.k,
        steps=len(nodes),
        tried=sum(node.tried for node in nodes),
        kept=sum(node.kept for node in nodes),
        visited=gamma.visited,
        finished=not gamma.too_large,
    )


def counts_table(cost: Cost, counting: bool = False) -> str:
    """In Markdown. ``counting`` says that a longer count of the visits is under way."""
    visited = f"{cost.visited:,}"
    if not cost.finished:
        visited = f"at least {visited}, where we stopped counting" if cost.visited > 1 else "too many to count"
    return f"""| on this graph | how many |
|---|--:|
| Entries of the paper's table γ, at each of the {counted(cost.steps, "step")} | {cost.entries} |
| Entries that its recurrence visits, if it looks up only those it needs | {"counting…" if counting else visited} |
| Rows that we try, in all steps together | {cost.tried:,} |
| Rows that we keep | **{cost.kept:,}** |"""


def exponents(cost: Cost) -> str:
    """In Markdown."""
    n, latency, k, alpha, r = cost.n, cost.latency, cost.labels, cost.alpha_cells, cost.r_cells
    doubled = f" The expression has {k // 2}, and the paper doubles them to tell A from the rest."
    return f"""**Where the exponents come from.** Here n = {n:,}, λ = {latency}, and there are k = {k} labels.\
{doubled if cost.doubled else ""}

1. The matrix **α** counts who turns active, for each label and each round from 0 to λ. \
That is (λ + 1)k = {alpha} numbers.
2. The matrix **r** gives the help from outside, for each label and each round from 1 to λ. That is λk = {r} numbers.
3. An entry of γ is one way to fill in both: **(2λ + 1)k** = {alpha + r} numbers, each from 0 to n. \
So a table has {cost.entries} entries.
4. The slowest step is a union. For each entry, it tries every way to split the matrix **α** between its two parts, \
which means choosing (λ + 1)k = {alpha} more numbers. Together that is **(3λ + 2)k** = {2 * alpha + r}, \
so a union makes up to {power_text(n + 1, 2 * alpha + r)} tries.

A try takes time in proportion to λk, and there are at most |σ| steps. That gives the theorem's bound. \
It is a polynomial in n, because n is in the base and never in the exponent."""
