"""The puzzles of the Challenge page, easiest first. tests/gallery/test_puzzles.py proves each lesson."""

from dataclasses import dataclass, replace

from tss.gallery.puzzles_sketch import sketched
from tss.model.instance import Instance


@dataclass(frozen=True)
class Puzzle:
    key: str
    """Stands in the page's address and in the browser's list of solved puzzles, so it never changes."""
    instance: Instance
    story: str
    lesson: str = ""
    """Shown once the puzzle is solved."""


def _puzzle(key: str, title: str, story: str, lesson: str, instance: Instance) -> Puzzle:
    return Puzzle(key, replace(instance, title=title), story, lesson)


_STRIP = sketched(
    """
    a2    c2    e2    g2    i2
       b2    d2    f2    h2    j2
    """,
    "a-b-c-d-e-f-g-h-i-j a-c-e-g-i b-d-f-h-j",
)

_PUZZLES = [
    _puzzle(
        "word-of-mouth",
        "Word of mouth",
        "Click a vertex to make it a seed. The number inside a vertex is how many active neighbours it needs.",
        "Influence moves one edge a round. Only d is within 2 edges of everyone.",
        sketched(
            """
            a1                      f1
                  c1    d1    e1
            b1                      g1
            """,
            "a-c-d-e-f b-c e-g",
            latency=2,
        ),
    ),
    _puzzle(
        "stubborn",
        "The stubborn one",
        "There is no hurry here, but one vertex is hard to convince.",
        "A seed is active whatever its threshold. Winning e over would take 3 seeds; seeding it takes 1.",
        sketched(
            """
            a1    b1          f1    g1
                        e3
            c1    d1          h1    i1
            """,
            "a-b-e-f-g c-d-e-h-i",
        ),
    ),
    _puzzle(
        "hub",
        "The hub",
        "The same graph, but e has softened, and there is one round only.",
        "The hub is not always best. Though e has the most neighbours, no smallest set holds it: each arm needs a "
        "seed of its own anyway, and one of those can reach e too.",
        sketched(
            """
            a1    b1          f1    g1
                        e1
            c1    d1          h1    i1
            """,
            "a-b-e-f-g c-d-e-h-i",
            latency=1,
        ),
    ),
    _puzzle(
        "leaves",
        "Leaves",
        "A leaf has just one neighbour. Is a leaf ever worth a seed?",
        "A leaf with threshold 1 need never be a seed. Move the seed to its neighbour: the leaf follows in round 1, "
        "and nobody else is later. The tree algorithm starts from this.",
        sketched(
            """
                  b1    e1          j1
            a1    c3    f2    h1    k2    m1
                  d1    g1    i1    l1
            """,
            "a-c-f-h-k-m b-c-d e-f-g h-i j-k-l",
            latency=2,
        ),
    ),
    _puzzle(
        "patience",
        "All the time in the world",
        "Everyone needs two active neighbours, and you can wait as long as you like.",
        "With no round limit, 2 seeds start a chain that runs the whole strip. Keep that number in mind.",
        _STRIP,
    ),
    _puzzle(
        "deadline",
        "The deadline",
        "The same strip again, but now the clock runs.",
        "A deadline costs seeds. This strip takes 2 with no round limit, and 3 when it must be done in 3 rounds.",
        replace(_STRIP, latency=3),
    ),
    _puzzle(
        "outsider",
        "The outsider",
        "Only the vertices with a solid border, the set A, must turn active. The dashed ones may or may not.",
        "A vertex outside A can be the best seed. Every smallest set holds e, which nobody asked for. "
        "With seeds from A alone it takes 4.",
        sketched(
            """
            a1    b1?               h1    i2?
                  c1?   e2?   g1?         k1
            d1          f1          j2    l1
            """,
            "a-b-e-g-h-i-k-l-j-g d-c-e-f",
            latency=2,
        ),
    ),
    _puzzle(
        "greedy",
        "The greedy trap",
        "On its own, c activates more than any other vertex. Is it a good start?",
        "Greedy fails. Taking the seed that adds the most begins with c, which activates 8 alone. "
        "But any working set with c in it has at least 4 seeds, where 3 do.",
        sketched(
            """
               a1    b1    c2    d2
            e2    f2    g1    h1    i2
               j1    k1    l1    m1
            """,
            "a-b-c-g-f-a b-f-e-j f-k g-l-h-c h-d-i-h-m-i",
            latency=2,
        ),
    ),
    _puzzle(
        "together",
        "Better together",
        "A new question: the budget is fixed, and you reach as far as you can.",
        "Seeds can be worth more together than apart. The best single seed is c, yet no best pair holds it.",
        sketched(
            """
               b1                g2    j2
            a1    c3    e2    h2    k2    m2
               d1          f2    i2    l2
            """,
            "a-c-e-h-k-m b-c-d g-h-f-i-h g-j-k-g j-m-l-k-i-l",
            latency=3,
            budget=2,
            goal="most-active",
        ),
    ),
    _puzzle(
        "orchard",
        "The orchard",
        "Everyone needs two active neighbours again. Where you plant matters more than it seems.",
        "You can prove that 4 is least. Draw each vertex as a square tile. A tile that joins 2 active ones never "
        "lengthens the border of the active area. The whole border is 16 long, and a seed brings at most 4.",
        sketched(
            """
            a2    b2    c2    d2    e2
            f2    g2    h2    i2    j2
            k2    l2    m2    n2    o2
            """,
            "a-b-c-d-e f-g-h-i-j k-l-m-n-o a-f-k b-g-l c-h-m d-i-n e-j-o",
        ),
    ),
]
PUZZLES = {puzzle.key: puzzle for puzzle in _PUZZLES}
