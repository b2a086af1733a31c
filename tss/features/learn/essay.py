"""The words of Learn, as HTML. No user's text ever enters it."""

from dataclasses import dataclass, field

from tss.gallery import worked_example
from tss.scenes.clique_width.cost import counts_table, exponents
from tss.scenes.clique_width.scene import path_lesson
from tss.scenes.clique_width.worked_entry import worked_entry
from tss.scenes.lesson.algorithm_figures import labels_figure, proof_figure, tables_figure, tree_figure
from tss.scenes.lesson.figures import (
    GuidedFigure,
    LiveFigure,
    bound_figure,
    deadline_figure,
    questions_figure,
    rounds_figure,
    thresholds_figure,
)
from tss.scenes.tree.scene import lesson
from tss.text.theorems import CLIQUE_WIDTH, HARDNESS, TREES, Theorem


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    before: str
    """Invites the reader to play."""
    figure: LiveFigure | GuidedFigure
    after: str
    """Names what they saw."""
    page: str
    """Where the figure's instance opens."""
    theorem: Theorem | None = None
    folded: dict[str, str] = field(default_factory=dict)
    """Markdown for whoever asks, by its title."""


OPENING = """<div class="tss-prose tss-opening">
<h1>Whom do you tell first?</h1>
<p class="tss-lead">People take up an idea when enough of their friends have. You can convince a few of them
yourself, and you do not have all day. This is the story of a paper about that problem, in ten minutes.
Every figure is live.</p></div>"""

CLOSING = """<div class="tss-prose"><h2>The paper</h2>
<p class="tss-citation">F. Cicalese, G. Cordasco, L. Gargano, M. Milanič and U. Vaccaro.
<cite>Latency-Bounded Target Set Selection in Social Networks.</cite>
<a href="https://arxiv.org/abs/1303.6785" target="_blank" rel="noopener">arXiv:1303.6785</a>.
Extended abstract in the proceedings of Computability in Europe 2013 (CiE 2013), <cite>The Nature of Computation:
Logic, Algorithms, Applications</cite>, Lecture Notes in Computer Science, Springer.</p>
<p>The results are theirs, apart from the proof by regions and cases. The words and graphs here are ours, but for the
five-vertex path; our tree is built to match the caption of their figure.</p></div>"""


def sections() -> list[Section]:
    thresholds, rounds, deadline = thresholds_figure(), rounds_figure(), deadline_figure()
    friends = thresholds.states[""].instance
    needed = friends.thresholds[friends.names.index("Ana")]
    pairs = [state for state in rounds.states.values() if len(state.seeds) == 2]
    cost = {limit: state.note for limit, state in deadline.states.items()}
    path_cost = path_lesson().cost
    return [
        Section(
            "thresholds",
            "One friend is not enough",
            "<p>Imagine a new app, and someone called Ana who never goes first. "
            "<b>Click her friends</b> to hand it to them, until she gives in.</p>",
            thresholds,
            f"<p>It does not matter which friends, only how many. Ana's number, {needed}, is her "
            "<dfn>threshold</dfn>. People are the <dfn>vertices</dfn> of a graph and friendships are its edges. "
            "Whoever has the app is <dfn>active</dfn>, and stays so. Those you hand it to are <dfn>seeds</dfn>: "
            "they are active whatever their own threshold.</p>",
            "explore",
        ),
        Section(
            "rounds",
            "Then it spreads by itself",
            "<p>Each convert counts towards the thresholds of others. You have two free copies. "
            "<b>Find two people</b> who win over the whole village.</p>",
            rounds,
            "<p>The spread moves in <dfn>rounds</dfn>. The seeds are round 0. In each later round, everyone who has "
            "enough active neighbours joins, all at the same moment. A set of seeds that does the job is a "
            f"<dfn>target set</dfn>. Here {sum(state.success for state in pairs)} of the {len(pairs)} pairs are, "
            "and nobody can do it alone. Finding a smallest one is <dfn>target set selection</dfn>.</p>",
            "explore",
        ),
        Section(
            "deadline",
            "Haste has a price",
            "<p>A campaign that wins after election day has lost. Below, the computer finds the fewest seeds "
            "for you. <b>Tighten the round limit</b> and watch the bill.</p>",
            deadline,
            f"<p>With no limit, this graph takes {cost['none']}. Done in 2 rounds it takes {cost['2']}, and in one "
            f"round {cost['1']}. Influence travels only one edge a round, so less time calls for more starting points. "
            "The limit is the <dfn>latency bound λ</dfn>. The work that the paper builds on asked whether the spread "
            "gets there in the end; the deadline is what this paper adds.</p>",
            "trade_offs",
        ),
        Section(
            "questions",
            "What counts as winning?",
            "<p>Perhaps you need only certain people, or just a majority. Perhaps the money is fixed. "
            "<b>Change the question</b> and see the best seeds change with it.</p>",
            questions_figure(),
            "<p>You can name a <dfn>required set A</dfn>, drawn with solid borders, or settle for any "
            "<dfn>count α</dfn> of vertices. A <dfn>budget β</dfn> caps the seeds. The paper's problems, "
            "<span class='tss-formula'>(λ, β, A)-TSS</span> and <span class='tss-formula'>(λ, β, α)-TSS</span>, "
            "ask for a set that meets the deadline, the budget and the requirement. Fix two of the three and push "
            "the other, and you get the questions above.</p>"
            "<p>With n vertices there are 2<sup>n</sup> sets of seeds to choose from, and no general shortcut is "
            "known. So the paper looks for graphs whose shape helps.</p>",
            "explore",
            HARDNESS,
        ),
        Section(
            "trees",
            "On a tree, put it off",
            "<p>A tree has no cycles, so each branch meets the rest of the world at one vertex. "
            "<b>Step forward</b> from the leaves, and guess each time: seed, or wait?</p>",
            tree_figure(),
            "<p>A vertex becomes a seed only when that can be put off no longer: either its children and its parent "
            "together are too few, or the chain waiting below it has used up all the time. Otherwise, any help it "
            "lacks is left to its parent, where a seed can do more. That is the paper's <dfn>tree algorithm</dfn>. "
            "It decides each vertex once, so it runs in <dfn>linear time</dfn>.</p>",
            "tree_algorithm",
            TREES,
            {"Count the work on this tree": lesson(worked_example()).work},
        ),
        Section(
            "proof",
            "Why not fewer?",
            "<p>To show that seeds work, let them spread. But how do you show that fewer cannot? "
            "<b>Step forward</b>, and watch each shaded group fail.</p>",
            proof_figure(),
            "<p>A group that leaves someone late even when everyone outside it is a seed is a <dfn>region</dfn>. "
            "It needs a seed, so two separate regions need two. On a tree, that always finishes the proof.</p>"
            "<p>In the triangle, all regions overlap. So go by <dfn>cases</dfn>: try each vertex of one region as "
            "the seed, and each time another region has none.</p>",
            "explore",
        ),
        Section(
            "labels",
            "Many edges, few kinds",
            "<p>A graph can be full of cycles and still be simple to describe. Here is a game: vertices wear labels, "
            "and you may only draw edges from <em>all</em> of one label to <em>all</em> of another. "
            "<b>Press Play</b>, then try the other graphs.</p>",
            labels_figure(),
            "<p>You may add a vertex, put two pieces side by side (<dfn>⊕</dfn>), join two labels (<dfn>η</dfn>), or "
            "rename one (<dfn>ρ</dfn>). The fewest labels that build a graph are its <dfn>clique-width k</dfn>.</p>",
            "clique_width",
        ),
        Section(
            "tables",
            "A table for each piece",
            "<p>How do labels help to find seeds? <b>Press Next</b> to follow the method on three vertices.</p>",
            tables_figure(),
            "<p>Vertices that share a label get the same neighbours from then on, so a table needs only counts for "
            "each label and round. A count runs from 0 to n, and k and λ fix how many counts there are. "
            "That is why the method takes <dfn>polynomial time</dfn>.</p>",
            "clique_width",
            CLIQUE_WIDTH,
            {
                "Count the work on this path": f"{counts_table(path_cost)}\n\n{exponents(path_cost)}",
                "From a row to the paper's γ, and back": worked_entry(),
            },
        ),
        Section(
            "open",
            "What the paper leaves open",
            "<p>Polynomial is not the same as quick. For n vertices, the paper's bound on the running time has the "
            "factor <span class='tss-formula'>(n + 1)<sup>(3λ + 2)k</sup></span>. "
            "<b>Allow more rounds</b> on this little ring and watch it grow.</p>",
            bound_figure(),
            "<p>That is a worst case: the seeds above come from the same method, with hopeless rows thrown "
            "away. The k in the exponent is most likely there to stay, as even one round is hard when "
            "the width may grow (W[1]-hard, for treewidth). "
            "But must λ be there too? On trees, for a set A, it is not.</p>"
            "<p>The authors <dfn>leave it open</dfn> whether, on graphs of bounded treewidth or clique-width, λ can "
            "be moved out of the exponent of n (the problems would be <dfn>fixed-parameter tractable</dfn> in λ), or "
            "whether they can even be solved in polynomial time for every λ.</p>",
            "clique_width",
        ),
    ]
