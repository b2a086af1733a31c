"""The per-vertex table: the tree algorithm's row, and what really happens to the vertex."""

from collections.abc import Sequence

from tss.model.instance import Instance
from tss.model.process import round_of_each
from tss.solvers.tree import Case, TreeStep
from tss.stage.scene import Column, SceneTable, VertexRow
from tss.text.words import first_of, number_text

_NAMES_IN_A_CELL = 12
_TREE, _SPREAD = "Tree algorithm", "Real spread"

VERTEX_COLUMNS = [
    Column(title="Vertex", width=1.2, help="The vertex that this row is about."),
    Column(
        title="t",
        word="threshold",
        width=1.1,
        help="How many of its neighbours must be active. The vertex turns active one round after that many are.",
    ),
]
TREE_COLUMNS = [
    Column(
        title="maxPath",
        word="chain below",
        group=_TREE,
        width=1.25,
        help="The longest chain of vertices below this one in which each waits for its parent: 1 + the largest path "
        "of a child, and 0 for a leaf. Each link takes a round, so this vertex is due that many rounds before λ.",
    ),
    Column(
        title="Act",
        word="children in time",
        group=_TREE,
        width=1.1,
        help="The children that turn active early enough to help this vertex, and without its help: those whose "
        "round is less than λ − maxPath. ∅ means none.",
    ),
    Column(
        title="round",
        word="children alone",
        group=_TREE,
        help="When its children alone would activate it: 1 + the t-th smallest round of a child. It is 0 for a seed, "
        "and ∞ if the children never do. With its parent's help, the real spread may be earlier.",
    ),
    Column(
        title="path",
        word="chain waiting",
        group=_TREE,
        width=0.9,
        help="What it tells its parent: its maxPath if it waits for the parent, and −1 if it does not.",
    ),
    Column(
        title="A′",
        word="needed",
        group=_TREE,
        width=0.9,
        help="Whether it must turn active: it is in the required set A, or a child waits for it.",
    ),
    Column(
        title="Decision",
        word="and why",
        group=_TREE,
        width=2.05,
        help="“Seed: too few” has too few neighbours that can help in time. “Seed: no time” is due in round 0. "
        "“Waits” lacks one neighbour, and counts on its parent. In the paper these are the cases a, b and c.",
    ),
]
SPREAD_COLUMNS = [
    Column(
        title="Active",
        word="in round",
        group=_SPREAD,
        help="The round in which it really turns active, when the spread runs from the seeds. Seeds are round 0.",
        reveals="round",
    ),
    Column(
        title="By",
        word="neighbours",
        group=_SPREAD,
        width=1.3,
        help="The neighbours that were already active when it turned active.",
        reveals="outcome",
    ),
]
_BARRED_COLUMN = Column(title="Barred", group=_SPREAD, help="It may not be a seed, but can still turn active.")
# No letter names a case here: beside the vertices a, b and c it would read as a name.
DECISIONS: dict[Case, str] = {
    "a": "seed: too few",
    "b": "seed: no time",
    "c": "waits",
    "children": "by children",
    "unneeded": "not needed",
    "given": "given",
}


def tree_cells(step: TreeStep, names: Sequence[str]) -> list[str]:
    """The cells under ``TREE_COLUMNS``."""
    return [
        str(step.max_path),
        "{" + _names_cell(step.act, names) + "}" if step.act else "∅",
        number_text(step.round),
        number_text(step.path),
        "yes" if step.needed else "no",
        "by itself" if step.case == "children" and not step.threshold else DECISIONS[step.case],
    ]


def activators(instance: Instance, round_of: Sequence[int | None], v: int) -> list[int]:
    """The neighbours that were active when v turned active. A seed or a threshold of 0 owes nothing to any."""
    own = round_of[v]
    if not own or not instance.thresholds[v]:
        return []
    return [u for u in instance.network.adjacency[v] if (other := round_of[u]) is not None and other < own]


def vertex_table(
    instance: Instance,
    rounds: Sequence[Sequence[int]],
    steps: Sequence[TreeStep] | None = None,
    shown: Sequence[int] | None = None,
) -> SceneTable:
    """A row for each vertex in ``shown``, or for all. With ``steps``, in the algorithm's order."""
    names = instance.names
    node_of = {v: i for i, v in enumerate(range(len(names)) if shown is None else shown)}
    step_of = {step.vertex: step for step in steps or () if step.vertex in node_of}
    round_of = round_of_each(len(names), rounds)
    rows, barred = [], [_BARRED_COLUMN] if instance.barred else []
    for v in step_of or node_of:
        cells = [names[v], str(instance.thresholds[v])]
        if step_of:
            cells += tree_cells(step_of[v], names)
        if round_of[v] is None:
            cells += ["no" if rounds else "", ""]
        else:
            by = _names_cell(activators(instance, round_of, v), names)
            if v not in instance.given:
                by = by or ("(seed)" if round_of[v] == 0 else "(needs none)")
            cells += [str(round_of[v]), by or "(given)"]
        if barred:
            cells.append("yes" if v in instance.barred else "")
        rows.append(VertexRow(vertex=node_of[v], cells=cells))
    if step_of:
        return SceneTable(columns=VERTEX_COLUMNS + TREE_COLUMNS + SPREAD_COLUMNS + barred, rows=rows)
    name, threshold = VERTEX_COLUMNS
    active, by_whom = SPREAD_COLUMNS
    return SceneTable(
        columns=[{**name, "width": 1.8}, threshold, active, {**by_whom, "width": 2.8}, *barred], rows=rows
    )


def _names_cell(vertices: Sequence[int], names: Sequence[str]) -> str:
    return first_of([names[v] for v in vertices], _NAMES_IN_A_CELL)
