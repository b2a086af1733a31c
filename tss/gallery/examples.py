"""Ready-made instances, each with something to look for."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import networkx as nx

from tss.gallery.building import from_graph, from_walks
from tss.gallery.generators import generate
from tss.gallery.presets import PRESETS
from tss.model.instance import Instance


@dataclass(frozen=True)
class Example:
    title: str
    look_for: str
    build: Callable[[], Instance]
    credit: str = ""
    seeds: tuple[str, ...] = ()
    """With these it opens as if the visitor had tried them."""

    def instance(self) -> Instance:
        return replace(self.build(), title=self.title)


def worked_example() -> Instance:
    """A tree built to match the caption of the paper's figure. It is not a copy of that figure."""
    tree = from_walks("v6 v5 v4 v3 v2 v1 a b c d e f", "v6-v5-v4-v2-d v5-v3-v1-a b-v1-c v3-e v4-f")
    return replace(
        tree,
        own_thresholds={v: {"v1": 3, "v3": 2}.get(name, 1) for v, name in enumerate(tree.names)},
        required=frozenset(v for v, name in enumerate(tree.names) if name not in ("c", "f")),
        latency=3,
        root=0,
        title="Worked example",
    )


def _papers_path() -> Instance:
    return from_walks(
        "u v x y z",
        "u-v-x-y-z",
        latency=1,
        positions={v: (110.0 * v, 0.0) for v in range(5)},
        expression="η_{3,2}(3(z) ⊕ ρ_{3→2}(ρ_{2→1}(η_{3,2}(3(y) ⊕ ρ_{3→2}(ρ_{2→1}("
        "η_{3,2}(3(x) ⊕ η_{2,1}(2(v) ⊕ 1(u)))))))))",
    )


def _special_case(preset: str, look_for: str, build: Callable[[], Instance]) -> tuple[str, Example]:
    return preset, Example(PRESETS[preset].title, look_for, lambda: PRESETS[preset].apply(build()))


def _ring(rewiring: float) -> Instance:
    # This random seed moves 8 of the 80 edges, and gives a typical spread: see docs/internals/benchmarks.md.
    return replace(generate("small-world", 40, 108, rewiring=rewiring), rule="2", latency=None)


_AFTER_CENTOLA = "After D. Centola and M. Macy (2007)."
_FROM_NETWORKX = ", as shipped with networkx."

EXAMPLES = {
    "worked-example": Example(
        "Worked example",
        "v1 is a seed for lack of neighbours, v5 for lack of time. Lower the round limit and watch the cost rise.",
        worked_example,
        "Built to match the caption of the paper's figure; not a copy of the figure.",
    ),
    "paper-path": Example(
        "The paper's five-vertex path",
        "Three labels build it, as the Clique-width page shows. With 2 rounds, the middle vertex is seed enough.",
        _papers_path,
    ),
    "karate": Example(
        "Karate club",
        "One round takes 9 seeds, two rounds take 5, and a third round saves nothing.",
        lambda: from_graph(nx.karate_club_graph(), latency=2),
        "W. W. Zachary (1977)" + _FROM_NETWORKX,
    ),
    "florentine": Example(
        "Florentine families",
        "The Medici have the most ties by marriage. See how much of the city follows them unaided.",
        lambda: from_graph(nx.florentine_families_graph(), latency=3),
        "J. F. Padgett's data, in R. L. Breiger and P. E. Pattison (1986)" + _FROM_NETWORKX,
    ),
    "les-miserables": Example(
        "Les Misérables",
        "Close-knit groups hold out against outsiders, so the seeds spread over the groups.",
        lambda: from_graph(nx.les_miserables_graph(), latency=2),
        "D. E. Knuth, The Stanford GraphBase (1993)" + _FROM_NETWORKX,
    ),
    "ring": Example(
        "A ring of close neighbours",
        "Two neighbouring seeds reach all 40: in 19 rounds at threshold 2, in 10 at threshold 1. Compare the next.",
        lambda: _ring(0),
        _AFTER_CENTOLA,
        seeds=("1", "2"),
    ),
    "ring-rewired": Example(
        "The ring with long ties",
        "A tenth of the ties are moved. At threshold 2 the same seeds stall at 12; at 1 they finish in 6 rounds.",
        lambda: _ring(0.1),
        _AFTER_CENTOLA,
        seeds=("1", "2"),
    ),
    **dict(
        [
            _special_case(
                "vector-domination",
                "There is no time for a chain: every other vertex finds its whole threshold among the seeds.",
                lambda: generate("grid", 20),
            ),
            _special_case(
                "dominating-set",
                "In the Petersen graph, three seeds are next to all the other vertices.",
                lambda: from_graph(nx.petersen_graph()),
            ),
            _special_case(
                "distance-domination",
                "Each seed covers 2 steps either way, so on a cycle every fifth vertex is a seed.",
                lambda: generate("cycle", 15),
            ),
            _special_case(
                "vertex-cover",
                "A vertex needs all its neighbours at once, so every edge has a seed at one end.",
                lambda: generate("barabasi-albert", 12, 1),
            ),
            _special_case(
                "target-set",
                "With all the time in the world, few seeds do. Set a round limit to see what haste costs.",
                lambda: generate("small-world", 20, 2),
            ),
            _special_case(
                "percolation",
                "Five seeds fill the 5 × 5 grid. Four never can, as the active region's perimeter never grows.",
                lambda: generate("grid", 25),
            ),
        ]
    ),
}
