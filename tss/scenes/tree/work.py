"""The work of the tree algorithm, in visits to a row: each is written once, and read once by the parent."""

from collections.abc import Sequence

from tss.solvers.tree import TreeStep
from tss.text.words import power_text, vertices

_LARGER_BY = (2, 10)


class Work:
    """``trace`` is the whole run, also where only some of its steps are shown."""

    def __init__(self, trace: Sequence[TreeStep]) -> None:
        self.n, self.total = len(trace), 0
        self.after: dict[int, int] = {}
        """By vertex, the visits made once it is decided."""
        for step in trace:
            self.total += len(step.children) + 1
            self.after[step.vertex] = self.total

    def so_far(self, visits: int) -> str:
        return f"Work: {visits:,} of {self.total:,} row visits, for n = {self.n:,}. Seed sets: {power_text(2, self.n)}"

    def explanation(self) -> str:
        """In Markdown."""
        sizes = [times * self.n for times in _LARGER_BY]
        larger = (f"| a tree with {vertices(n)} | {2 * n - 1:,} | {power_text(2, n)} |" for n in sizes)
        return "\n".join(
            [
                "**Why it is linear.** A vertex needs only the rows of its children. So each row of the table is "
                "written once, and read once, by the parent. That makes fewer than 2n *row visits* for n vertices. "
                "No decision is ever taken back, and λ is only a number to subtract from.\n",
                "Trying every set of seeds would take 2ⁿ tries, since each vertex is either in or out.\n",
                "| | row visits | seed sets |\n|---|--:|--:|",
                f"| **this graph, with {vertices(self.n)}** | **{self.total:,}** | {power_text(2, self.n)} |",
                *larger,
            ]
        )
