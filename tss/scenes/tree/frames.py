"""The trace of the tree solver as frames, in three chapters: the run, the real spread, and the proof.

A frame's ``extra`` holds its ``chapter``, its ``line`` of pseudocode, and its words, as ``said_frame`` gives them.
The run's frames have the ``work`` so far.
A step has its ``vertex``, the columns that it ``writes``, and the cells that it ``reads``. A decision also has the
``question`` to show in its place, and ``objections`` to wrong answers, unless the vertex is given.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import inf

from tss.model.instance import Instance
from tss.model.process import round_of_each
from tss.scenes.spread.scene import spread_frames
from tss.scenes.spread.tables import TREE_COLUMNS, VERTEX_COLUMNS, tree_cells
from tss.scenes.tree.proof import ProofChapter
from tss.scenes.tree.reasons import Reasons, deadline_of, marked_list
from tss.scenes.tree.work import Work
from tss.solvers.tree import TreeStep
from tss.stage.narration import Narration, narrated_frame
from tss.stage.scene import Column, Frame, Look, SceneTable, VertexRow
from tss.text.marked import NAME_MARK, marked
from tss.text.words import counted, number_text

_MAX_PATH, _DEADLINE, _ACT, _ROUND, _PATH, _NEEDED, _DECISION, _SPREAD = range(2, 10)
_COLUMNS = [
    *VERTEX_COLUMNS,
    TREE_COLUMNS[0],
    Column(
        title="deadline",
        word="active by round",
        help="λ − maxPath: the last round in which it can turn active and still leave time for the chain below it.",
    ),
    *TREE_COLUMNS[1:],
    Column(
        title="Spread",
        word="real ≤ promised",
        help="Filled in after the run: the round in which it really turns active, and the round that the table "
        "promised, which is the earlier of its deadline and its round. A vertex outside A′ is promised nothing.",
    ),
]
_WIDTHS = [1.05, 1.0, 1.25, 1.2, 1.15, 0.95, 0.85, 0.8, 2.3, 1.1]
_LETTER, _WIDEST = 0.19, 2.1  # for the columns that hold names
_REGION_NOTE = " The shading is for the proof at the end."


class Run:
    """One run on ``instance``, which asks for the fewest seeds for A, told for the vertices in ``shown``."""

    def __init__(self, instance: Instance, trace: Sequence[TreeStep], shown: Sequence[int]) -> None:
        self.instance, self.shown = instance, shown
        self.node_of = {v: i for i, v in enumerate(shown)}
        self.steps = {step.vertex: step for step in trace}
        self.rows = [step for step in trace if step.vertex in self.node_of]
        self.row_of = {step.vertex: row for row, step in enumerate(self.rows)}
        self.seeds = [step.vertex for step in trace if step.case in ("a", "b")]
        self.hidden_waits = {s.parent for s in trace if s.case == "c" and s.vertex not in self.node_of}
        """Vertices that a step left out of the view has put in A′."""
        self.work = Work(trace)
        self.proof = ProofChapter(instance, self.seeds, shown)

    def table(self) -> SceneTable:
        names, widths = self.instance.names, list(_WIDTHS)
        longest_act = max(len(tree_cells(step, names)[1]) for step in self.rows)
        for column, letters in ((0, max(len(names[v]) for v in self.shown)), (_ACT, longest_act)):
            widths[column] = max(widths[column], min(_WIDEST, _LETTER * letters))
        columns = [
            Column(title=column["title"], word=column.get("word", ""), help=column["help"], width=width)
            for column, width in zip(_COLUMNS, widths, strict=True)
        ]
        rows = []
        for step in self.rows:
            cells = [names[step.vertex], str(step.threshold), *[""] * (len(columns) - 2)]
            cells[_NEEDED] = "yes" if self._starts_needed(step.vertex) else "no"
            rows.append(VertexRow(vertex=self.node_of[step.vertex], cells=cells))
        return SceneTable(columns=columns, rows=rows)

    def frames(self) -> list[Frame]:
        frames = [self._opening()]
        needed = {v for v in self.shown if self._starts_needed(v)}
        for step in self.rows:
            frames += self._vertex_frames(step, step.parent in needed)
            if step.case == "c" and step.parent is not None:
                needed.add(step.parent)
        chapters = {"run": [*frames, self._result()], "spread": self._spread(), "proof": self.proof.frames()}
        for chapter, told in chapters.items():
            for frame in told:
                frame["extra"]["chapter"] = chapter
        return [frame for told in chapters.values() for frame in told]

    def _starts_needed(self, v: int) -> bool:
        return self.instance.is_required(v) or v in self.hidden_waits

    def _opening(self) -> Frame:
        instance = self.instance
        roots = [step.vertex for step in self.steps.values() if step.parent is None]
        within = "with no round limit" if instance.latency is None else f"within {counted(instance.latency, 'round')}"
        hangs = (
            f"The tree hangs from {marked(instance.names[roots[0]])}."
            if len(roots) == 1
            else f"Each of the {len(roots):,} trees hangs from a root of its own."
        )
        narration = Narration(
            f"How few seeds can activate all of A {within}?",
            f"{hangs} We take the leaves, then work upwards. A vertex becomes a seed only if its children and parent "
            "cannot activate it in time. A′ lists who must turn active: A (solid borders), and each parent that a "
            "child waits for.",
        )
        frame = narrated_frame("Start", narration, line="start", work=self.work.so_far(0))
        frame["looks"] = {
            node: Look(added=True)
            for v, node in self.node_of.items()
            if v in self.hidden_waits and not instance.is_required(v)
        }
        return frame

    def _vertex_frames(self, step: TreeStep, parent_was_needed: bool) -> list[Frame]:
        """A leaf takes one frame, since it has nothing to read from children."""
        reasons, node_of = Reasons(self.instance, self.steps, step.vertex), self.node_of
        node, row = node_of[step.vertex], self.row_of[step.vertex]
        max_path, act, own_round, path, _, decision = tree_cells(step, self.instance.names)
        chain = [node_of[u] for u in reasons.chain if u in node_of]
        children = [self.row_of[u] for u in step.children if u in node_of]

        def frame(narration: Narration, line: str, cells: dict[int, str], reads: int | None = None) -> Frame:
            read = [] if reads is None else [[child, reads] for child in children]
            label = f"Vertex {row + 1} of {len(self.rows)}"
            made = narrated_frame(label, narration, line=line, vertex=node, writes=list(cells), reads=read)
            unwritten = line in ("deadline", "act", "round", "decide")
            made["extra"]["work"] = self.work.so_far(self.work.after[step.vertex] - unwritten)
            helpers = [node_of[u] for u in step.act if u in node_of and line != "deadline"]
            made["marks"] = {node: Look(ring="focus"), **{u: Look(ring="mark") for u in helpers}}
            made["marked_edges"] = list(pairwise(chain))
            made["cells"], made["row"] = {row: cells}, row
            return made

        timing = {_MAX_PATH: max_path, _DEADLINE: number_text(reasons.deadline)}
        unseeded = {_ROUND: number_text(reasons.unseeded_round)}
        frames, known = [], {**timing, _ACT: act, **unseeded}
        if step.children:
            known = {}
            frames = [
                frame(reasons.of_deadline(), "deadline", timing, reads=_PATH),
                frame(reasons.of_act(), "act", {_ACT: act}, reads=_ROUND),
                frame(reasons.of_round(), "round", unseeded, reads=_ROUND),
            ]
        is_seed = step.case in ("a", "b")
        is_given = step.case == "given"
        cells = {**known, **({_ROUND: own_round} if is_seed or is_given else {}), _PATH: path, _DECISION: decision}
        heading, why = reasons.of_decision(parent_was_needed)
        decided = frame(Narration(heading, why + (_REGION_NOTE if is_seed else "")), step.case, cells)
        decided["looks"] = self.proof.shading(step.vertex) if is_seed else {node: Look()}
        decided["looks"][node] |= Look(badge=_handed_up(step))
        if is_given:
            return [*frames, decided]  # there is nothing to predict
        decided["looks"][node]["state"] = "seed" if is_seed else "idle"
        if step.case == "c" and step.parent is not None and not parent_was_needed:
            decided["looks"][node_of[step.parent]] = Look(added=True)
            decided["cells"][self.row_of[step.parent]] = {_NEEDED: "yes"}
        decided["extra"]["question"] = frame(reasons.question(), "decide", {**known, _DECISION: "?"})
        decided["extra"]["objections"] = {case: text.split(NAME_MARK) for case, text in reasons.objections().items()}
        return [*frames, decided]

    def _promise(self, step: TreeStep) -> float:
        return min(deadline_of(self.instance, step), step.round)

    def _result(self) -> Frame:
        count, budget = len(self.seeds), self.instance.budget
        heading = "Done: no seed is needed."
        if count:
            heading = (
                f"Done: {counted(count, 'seed')} ({marked_list(self.instance, self.seeds)}). No smaller set works."
            )
        if budget is not None:
            heading += f" That is {'over' if count > budget else 'within'} the budget β = {budget:,}."
        why = (
            "The table promises that each vertex of A′ is active by its deadline, or sooner if its column “round” says "
            "so. Step on to watch the real spread keep these promises. Then comes the proof that no smaller set works."
        )
        frame = narrated_frame("Done", Narration(heading, why), line="done", work=self.work.so_far(self.work.total))
        frame["cells"] = {
            row: {_SPREAD: f"? ≤ {number_text(self._promise(step))}" if step.needed else "–"}
            for row, step in enumerate(self.rows)
        }
        return frame

    def _spread(self) -> list[Frame]:
        rounds = self.instance.problem().replay(self.seeds)
        round_of = round_of_each(len(self.instance.names), rounds)
        frames = spread_frames(self.instance, rounds, self.shown)
        for frame in frames:
            newest = [self.steps[self.shown[node]] for node, look in frame["looks"].items() if "state" in look]
            frame["cells"] = {
                self.row_of[step.vertex]: {
                    _SPREAD: f"{round_of[step.vertex]}"
                    + (f" ≤ {number_text(self._promise(step))}" if step.needed else "")
                }
                for step in newest
            }
        needed = [step for step in self.steps.values() if step.needed]
        kept = sum((real := round_of[step.vertex]) is not None and real <= self._promise(step) for step in needed)
        if needed:
            frames[-1]["caption"] += f" Promises kept: {kept:,} of {len(needed):,}."
        for seed in self.proof.regions:
            for node in self.proof.shading(seed):
                frames[0]["looks"][node]["region"] = 0
        for frame in frames:
            frame["extra"] = {"heading": [f"The real spread: {frame['label'].lower()}"], "why": [frame["caption"]]}
        return frames


def _handed_up(step: TreeStep) -> str:
    """The badge: the number that matters to the parent."""
    if step.case == "c":
        return f"path {step.path}"
    return "" if step.round == inf else f"round {number_text(step.round)}"
