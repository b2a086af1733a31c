"""The paper's results, for Learn, the algorithms' pages and the talk. ``exact`` is Markdown with $formulas$."""

from typing import NamedTuple


class Theorem(NamedTuple):
    title: str
    plain: str
    exact: str
    terms: str
    """What the symbols and terms of ``exact`` mean, in Markdown too."""


HARDNESS = Theorem(
    "What is hard in general",
    "On graphs of any shape, nobody knows a quick method that always finds the fewest seeds, even for one round. "
    "Nor is a quick method likely to come close: on some large graphs it would use a hundred times too many seeds, "
    "and on still larger ones a thousand times.",
    r"**Theorem.** Finding the fewest seeds is NP-hard, already for $\lambda = 1$."
    "\n\n"
    r"**Theorem (Chen, 2009).** For any fixed $\varepsilon > 0$, no polynomial-time algorithm always comes within a "
    r"factor of $2^{\log^{1-\varepsilon} n}$ of the fewest seeds, unless all of NP can be solved in time "
    r"$n^{\mathrm{polylog}\, n}$.",
    r"Here $n$ is the number of vertices. *NP-hard* means that a polynomial-time method would give one for thousands "
    "of problems that have resisted it. With one round and thresholds of 1, ours is one of those: dominating set. "
    r"Chen's factor outgrows every power of $\log n$. He had no round limit, which is the case $\lambda = n$.",
)
TREES = Theorem(
    "Trees take linear time",
    "On a tree, one pass from the leaves to the root finds the fewest seeds, whatever the round limit. "
    "A tree twice as large takes about twice as long.",
    r"**Theorem.** On a tree, $(\lambda,A)$-TSS can be solved in time $O(n)$, whatever $\lambda$ and $A$ are.",
    r"$(\lambda,A)$-TSS asks for the fewest seeds that activate the set $A$ within $\lambda$ rounds. "
    r"$O(n)$ means at most a constant times $n$, the number of vertices. This is the paper's Theorem 3.",
)
CLIQUE_WIDTH = Theorem(
    "Bounded clique-width takes polynomial time",
    "Fix the number of labels and the number of rounds. Then the best seeds can be found in a time that grows like a "
    "fixed power of the graph's size, where trying every set would double with each new vertex. "
    "More labels or more rounds make that power larger.",
    r"**Theorem.** For fixed $k$ and $\lambda$, both $(\lambda,\beta,\alpha)$-TSS and $(\lambda,\beta,A)$-TSS can "
    r"be solved in polynomial time on graphs of clique-width at most $k$."
    "\n\n"
    r"Given a $k$-expression $\sigma$ in which no join adds an edge again, the first takes time"
    "\n$$\n"
    r"O(\lambda k \, |\sigma| \, (n+1)^{(3\lambda+2)k})."
    "\n$$\n\n"
    r"For the second, give the vertices of $A$ labels of their own, which makes $2k$.",
    r"The two problems ask for at most $\beta$ seeds that activate, within $\lambda$ rounds, any $\alpha$ vertices, "
    r"or all of the set $A$. This $\alpha$ is a count, and not the matrix $\boldsymbol\alpha$ of the tables. "
    r"A $k$-expression builds the graph with $k$ labels, $|\sigma|$ is its length, and $n$ is the number of vertices. "
    "These are the paper's Theorems 1 and 2.",
)
