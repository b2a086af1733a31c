"""The per-vertex table: the tree algorithm's row, and what really happens to the vertex."""

from collections.abc import Sequence
from math import inf

from tss.model.instance import Instance
from tss.model.process import round_of_each
from tss.solvers.tree import Case, TreeStep
from tss.stage.scene import Column, SceneTable, VertexRow

_NAMES_IN_A_CELL = 12
_TREE, _SPREAD = "Tree algorithm", "Real spread"

VERTEX_COLUMNS = [Column(title="Vertex", width=1.2), Column(title="t", word="threshold", width=1.1)]
TREE_COLUMNS = [
    Column(title="maxPath", word="chain below", group=_TREE, width=1.25),
    Column(title="Act", word="children in time", group=_TREE, width=1.1),
    Column(title="round", word="children alone", group=_TREE),
    Column(title="path", word="chain waiting", group=_TREE, width=0.9),
    Column(title="A′", word="needed", group=_TREE, width=0.9),
    Column(title="Decision", word="and case", group=_TREE, width=1.65),
]
SPREAD_COLUMNS = [
    Column(title="Active", word="in round", group=_SPREAD),
    Column(title="By", word="neighbours", group=_SPREAD, width=1.3),
]
DECISIONS: dict[Case, str] = {
    "a": "seed (a)",
    "b": "seed (b)",
    "c": "waits (c)",
    "children": "by children",
    "unneeded": "not needed",
}


def number_text(value: float) -> str:
    return "∞" if value == inf else str(int(value)).replace("-", "−")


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
    rows = []
    for v in step_of or node_of:
        cells = [names[v], str(instance.thresholds[v])]
        if step_of:
            cells += tree_cells(step_of[v], names)
        if round_of[v] is None:
            cells += ["no" if rounds else "", ""]
        else:
            by = _names_cell(activators(instance, round_of, v), names)
            cells += [str(round_of[v]), by or ("(seed)" if round_of[v] == 0 else "(needs none)")]
        rows.append(VertexRow(vertex=node_of[v], cells=cells))
    if step_of:
        return SceneTable(columns=VERTEX_COLUMNS + TREE_COLUMNS + SPREAD_COLUMNS, rows=rows)
    name, threshold = VERTEX_COLUMNS
    active, by_whom = SPREAD_COLUMNS
    return SceneTable(columns=[{**name, "width": 1.8}, threshold, active, {**by_whom, "width": 2.8}], rows=rows)


def _names_cell(vertices: Sequence[int], names: Sequence[str]) -> str:
    text = ", ".join(names[v] for v in vertices[:_NAMES_IN_A_CELL])
    return text if len(vertices) <= _NAMES_IN_A_CELL else f"{text} and {len(vertices) - _NAMES_IN_A_CELL:,} more"
