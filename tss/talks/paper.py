"""The paper in 15 minutes. The two slips in its section on clique-width are put right, and the notes say where."""

from dataclasses import replace

from tss.gallery import worked_example
from tss.gallery.lesson import OFFICE, STREET
from tss.layout.placing import placed
from tss.scenes.clique_width.lesson import PATH
from tss.scenes.lesson.algorithm_figures import growing_path
from tss.solvers.control import Control
from tss.stage.view import SavedView
from tss.talks.authoring import at_end, solved_view, text_slide, theorem_slide, view_slide
from tss.talks.talk import Slide, Talk
from tss.text.theorems import CLIQUE_WIDTH, TREES


def paper_talk(_: Control) -> Talk:
    """Make the talk, as a task for the pool."""
    return Talk("Latency-bounded target set selection", (*_the_problem(), *_trees(), *_clique_width(), *_closing()))


def _the_problem() -> list[Slide]:
    return [
        text_slide(
            "Latency-bounded target set selection",
            """
            Whom should we convince first, if the rest must follow in time?

            On the paper by F. Cicalese, G. Cordasco, L. Gargano, M. Milanič and U. Vaccaro
            """,
            "Plan: 4 minutes for the problem, 6 for trees, 4 for clique-width, 1 for what is open.",
        ),
        text_slide(
            "The process",
            r"""
            Each vertex $v$ of a graph has a **threshold** $t(v)$.

            - In round 0, a set $S$ of **seeds** is active.
            - In each later round, a vertex turns active if at least $t(v)$ of its neighbours were active before.
            - Nobody ever turns back.

            $$\mathrm{Active}[S,i] = \mathrm{Active}[S,i-1] \cup
              \{\, v \;:\; |N(v) \cap \mathrm{Active}[S,i-1]| \ge t(v) \,\}$$
            """,
            "Think of an app that you install once enough of your friends have it. All vertices move at once.",
        ),
        view_slide(
            "Two seeds, round by round",
            solved_view(worked_example()),
            """
            The number in a circle is its threshold. Solid borders mark the vertices that we must reach.
            v3 needs both seeds. d is the last, in round 3.
            """,
            latencies=(0, 1, 2, 4),
            graph_only=True,
        ),
        view_slide(
            "With time, few seeds go far",
            solved_view(STREET),
            "Count the rounds as you click. A campaign seldom has that long.",
            graph_only=True,
        ),
        at_end(
            view_slide(
                "A deadline costs seeds",
                solved_view(replace(STREET, latency=1)),
                "The same graph, with one round. Press + for one more round, and watch the seeds fall.",
                latencies=(0, 2, 3, 4, None),
                graph_only=True,
            )
        ),
        text_slide(
            "Three problems",
            r"""
            We are given a graph, its thresholds, and a **round limit** $\lambda$.

            - $(\lambda,\beta,\alpha)$**-TSS:** find at most $\beta$ seeds that activate $\alpha$ vertices by round
              $\lambda$.
            - $(\lambda,\beta,A)$**-TSS:** find at most $\beta$ seeds that activate the set $A$ by round $\lambda$.
            - $(\lambda,A)$**-TSS:** find the fewest seeds that activate $A$ by round $\lambda$.

            With $\lambda = n$, the number of vertices, the limit never binds: that is classical target set selection.
            """,
            "TSS is target set selection. The paper calls λ the latency bound, β the budget and α the requirement.",
        ),
        at_end(
            view_slide(
                "Any eight will do",
                solved_view(replace(OFFICE, at_least=8)),
                "This is the first problem, with α = 8. We choose whom to leave out, as well as whom to seed.",
                latencies=(1, 3),
                graph_only=True,
            )
        ),
        text_slide(
            "What is hard about them",
            r"""
            One round already holds NP-hard problems. With $\lambda = 1$ and $A = V$:

            - thresholds of 1 give **dominating set**;
            - thresholds equal to the degrees give **vertex cover**;
            - any thresholds give **vector domination**.

            Even to come within a factor of $2^{\log^{1-\varepsilon} n}$ of the optimum is hard (Chen, 2009).

            So we look at graphs with structure: **trees**, and **bounded clique-width**.
            """,
            """
            Chen's bound rests on a standard complexity assumption, and is for the problem with no round limit.
            The paper notes that it survives a limit.
            """,
        ),
    ]


def _trees() -> list[Slide]:
    run = SavedView("tree", placed(worked_example()), {"code": False})
    return [
        theorem_slide(
            TREES,
            r"""
            Work from the leaves up, and seed a vertex only when nothing else can serve.

            - $\mathrm{round}(v)$: when $v$ turns active through its own subtree alone.
            - $\mathrm{maxPath}(v)$: the length of the longest chain below $v$ that waits for it.
            - $\mathrm{deadline}(v) = \lambda - \mathrm{maxPath}(v)$.
            - $\mathrm{Act}(v)$: the children whose round comes before that deadline.
            """,
            "The word deadline is ours. The paper takes thresholds from 1 to the degree, and the rule extends to any.",
        ),
        text_slide(
            "One decision for each vertex",
            r"""
            A vertex $v$ is **needed** if it is in $A$, or if a child waits for it.
            A needed vertex takes the first case that fits:

            - **No time:** its deadline is 0. It becomes a seed.
            - **Too few:** $\mathrm{Act}(v)$ and its parent are fewer than $t(v)$. It becomes a seed.
            - **It waits:** $\mathrm{Act}(v)$ is one short. The parent is now needed, a round earlier.
            - Otherwise **its children suffice**.

            A vertex costs time in proportion to its children, so the whole run takes $O(n)$.
            """,
            """
            These are the paper's cases b, a and c. The root has no parent, so it never waits.
            round(v) takes the t-th smallest of the children's rounds, which needs selection and no sorting.
            """,
        ),
        view_slide(
            "A seed for lack of neighbours",
            run,
            """
            The tree is built to match the caption of the paper's figure, and is not a copy of it.
            The leaves are done. v1 needs 3, and only its parent could help.
            """,
            steps=({"label": "Vertex 7 of 12"}, {"label": "Vertex 7 of 12"}),
        ),
        view_slide(
            "A seed for lack of time",
            run,
            "d waits for v2, v2 for v4, and v4 for v5. That chain uses all three rounds.",
            steps=({"label": "Vertex 11 of 12"}, {"label": "Vertex 11 of 12"}),
        ),
        view_slide(
            "The whole table",
            run,
            "One pass, one row a vertex. Then the real spread keeps each promise. + and − change the round limit.",
            steps=({"line": "done"}, {"chapter": "spread"}),
            latencies=(1, 2, 4),
        ),
        text_slide(
            "Proof, part 1: these seeds are enough",
            r"""
            **Claim.** Every needed vertex $v$ is active by its deadline.
            Use induction on the deadline.

            - A seed is active from round 0. This covers the deadline 0.
            - If its children suffice, $t(v)$ of them are active before its deadline.
            - If it waits, $t(v) - 1$ children are active before its deadline. So is its parent, which is needed and
              has an earlier deadline.

            All of $A$ is needed, and no deadline is later than $\lambda$.
            """,
            "A child in Act is in time through its own subtree alone, so the argument is not circular.",
        ),
        text_slide(
            "Proof, part 2: no fewer will do",
            r"""
            The **region** of a seed $s$ is $s$ and all below it, stopping before any other seed.

            Seed everything outside the region, and nothing in it.
            Its one new helper is the parent of $s$.

            - Each vertex of the longest chain that waits for $s$ still needs its parent first. So $A$ is served only if
              $s$ meets its deadline.
            - But $s$ cannot: it has no time, or too few helpers even with its parent.

            So every solution has a seed in every region.
            No two regions meet, so it has at least $|S|$ seeds.
            """,
            """
            More seeds never slow a spread, so seeding everything outside is the most that anyone could do.
            The paper argues differently: by induction, in no subtree does the algorithm use more seeds than an optimal
              set, and it uses fewer wherever its round or its path is worse.
            """,
        ),
        view_slide(
            "The two regions of the example",
            replace(run, facts={}),
            "The regions are shortened to what the argument needs. v1 lacks a third neighbour, and d is a round late.",
            steps=({"line": "suppose"}, {"line": "count"}),
        ),
    ]


def _clique_width() -> list[Slide]:
    lesson = SavedView("clique-width", PATH, {"guided": True})
    return [
        text_slide(
            "Building a graph with $k$ labels",
            r"""
            A $k$**-expression** uses the labels from 1 to $k$ and four operations:

            - $a(v)$ creates the vertex $v$, with label $a$.
            - $G \oplus H$ puts two graphs side by side: a **union**.
            - $\eta_{a,b}$ adds every edge between the labels $a \ne b$: a **join**.
            - $\rho_{a \to b}$ renames the label $a$ to $b$.

            The **clique-width** is the least $k$ that builds the graph.
            It is at most 2 for a clique, and 3 for a tree.
            """,
            "Bounded treewidth implies bounded clique-width. The converse fails, as cliques show.",
        ),
        view_slide(
            "Three labels build a path",
            SavedView("expression", growing_path()),
            """
            Click through quickly. Label 3 is the newcomer, 2 the end of the path, and 1 all that is finished.
            Vertices that share a label get the same neighbours from then on.
            """,
        ),
        theorem_slide(
            CLIQUE_WIDTH,
            r"""
            With $\lambda = 1$, this settles vector domination on these graphs.
            """,
            """
            Such an expression is called irredundant, and one always exists. If none is given, one with at most
              $2^{k+1} - 1$ labels can be found in cubic time.
            For the set A, count the seeds over all 2k labels. The paper's proposition sums only the first k.
            """,
        ),
        text_slide(
            "Count by label and by round",
            r"""
            From outside, vertices with one label look alike. So, of each part $H$, keep only:

            - $\boldsymbol\alpha[i,\ell]$: how many vertices with label $\ell$ turn active in round $i$;
            - $\boldsymbol r[i,\ell]$: how far help from outside lowers that label's thresholds in round $i$.

            $\gamma_H(\boldsymbol\alpha, \boldsymbol r) = 1$ if some seeds in $H$, helped by $\boldsymbol r$, spread
              just as $\boldsymbol\alpha$ says.

            The counts run from 0 to $n$, so a table has $(n+1)^{(2\lambda+1)k}$ entries.

            At the root, look for a 1 with $\boldsymbol r = 0$, few seeds and enough active vertices.
            """,
            """
            The paper caps the counts at the requirement α. One round can activate more than that, so the cap must be n.
              The stated running time already allows for it.
            """,
        ),
        text_slide(
            "The two steps that matter",
            r"""
            **Union,** $H = H_1 \oplus H_2$. No edge runs between the parts, so the counts add up:
            $$\gamma_H(\boldsymbol\alpha, \boldsymbol r) = \max\limits_{\boldsymbol\alpha_1 + \boldsymbol\alpha_2 =
              \boldsymbol\alpha} \; \gamma_{H_1}(\boldsymbol\alpha_1, \boldsymbol r) \cdot
              \gamma_{H_2}(\boldsymbol\alpha_2, \boldsymbol r)$$

            **Join,** $H = \eta_{a,b}(H_1)$. The new edges are help from outside $H_1$:
            $$\gamma_H(\boldsymbol\alpha, \boldsymbol r) = \gamma_{H_1}(\boldsymbol\alpha, \boldsymbol r_1), \qquad
              \boldsymbol r_1[i,a] = \min(n, \; \boldsymbol r[i,a] + \sum_{j<i} \boldsymbol\alpha[j,b])$$

            The same holds with $a$ and $b$ swapped. Other labels keep their help.
            """,
            """
            The union tries every split of α, which is the extra factor in the running time.
            The join is right only if all its edges are new. Otherwise a neighbour would count twice.
            """,
        ),
        view_slide(
            "One union, on the path a–b–c",
            lesson,
            "There is one round. A row is a 1 worth keeping: its offers come from α, and its needs are r.",
            steps=({"chapter": "Union", "step": 3}, {"chapter": "Union", "step": 3, "line": 0}),
        ),
        view_slide(
            "One join",
            lesson,
            "The seed b offers 1, which is just what a and c need. The row with no seed is dropped.",
            steps=({"chapter": "Join", "step": 5}, {"chapter": "Join", "step": 5, "line": 1}),
        ),
    ]


def _closing() -> list[Slide]:
    return [
        text_slide(
            "What is known, and what the paper leaves open",
            r"""
            - **Trees:** the fewest seeds for a set $A$, in linear time, for every $\lambda$.
            - **Clique-width** $k$**:** polynomial time, but with $k$ and $\lambda$ in the exponent.

            The $k$ is unlikely to leave the exponent: vector domination is W[1]-hard for treewidth.

            **Open.** Can $\lambda$ leave it? On graphs of bounded treewidth or clique-width, are the problems
              fixed-parameter tractable in $\lambda$, or even polynomial?
            """,
            "Open as of the paper, in 2013. For a question about an example, go back to its slide.",
        )
    ]
