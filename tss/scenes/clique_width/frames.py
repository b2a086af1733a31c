"""The frames of the Clique-width page: the graph is built, the tables are read backwards, and the seeds spread.

A frame's ``extra`` holds its ``phase`` (start, build, back, done or spread), its ``heading`` and its ``step``.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from tss.model.problem import Problem
from tss.model.process import round_of_each
from tss.model.solution import Solution
from tss.scenes.clique_width import words
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.tables import StepTable
from tss.scenes.spread.scene import spread_frames
from tss.scenes.spread.sentences import answer_sentence
from tss.stage.scene import Column, Frame, Look, SceneTable, VertexRow

_PLAIN = Look(hue=0, badge="")
_KINDS = ("Offers of", "Needs of")
_PROMISE_COLUMNS = [
    Column(title="Vertex", word="of the graph", help="Point at a row to find its vertex in the graph."),
    Column(title="Promise", word="in the best row", help="The round by which the best row has this vertex active."),
    Column(title="Really active", word="never later", help="The round in which it turns when the seeds really spread."),
]


def _promise_words(promise: int | None, given: bool) -> str:
    return "never" if promise is None else f"round {promise}" if promise else "given" if given else "seed"


class Run:
    def __init__(self, part: Part, step_tables: Sequence[StepTable]) -> None:
        self.part, self.step_tables = part, step_tables
        self.problem = problem = _as_tabled(part)
        self.rounds = [] if part.trace.seeds is None else problem.replay(part.trace.seeds)
        self._labels: dict[int, int] = {}
        self._first_rows = [0, *accumulate(len(_kept(step_table)) for step_table in step_tables)]

    def frames(self) -> list[Frame]:
        part, steps = self.part, range(len(self.part.nodes))
        heading, caption = words.opening(part)
        faint = {i: Look(faint=True, state="idle") for i in range(len(part.shown))}
        frames = [Frame(label="Start", caption=caption, looks=faint, extra={"phase": "start", "heading": heading})]
        frames += map(self.building, steps)
        if self.rounds:
            frames += map(self._backtracking, reversed(steps))
        return [*frames, self.done(), *self.spread()]

    def table(self) -> SceneTable:
        """Every step's kept rows, one table after another, for the exports."""
        labels = sorted({label for step_table in self.step_tables for label in step_table["labels"]})
        counting = self.problem.counts_active
        titles = ["Step", "Operation", "Row", "Seeds", *(["Active"] if counting else [])]
        columns = [Column(title=title, width=1.5 if title == "Operation" else 0.9) for title in titles]
        width = max(1.0, 0.3 * self.part.trace.latency)
        columns += [Column(title=f"{kind} {a}", word="by round", width=width) for a in labels for kind in _KINDS]
        rows = []
        for step, step_table in enumerate(self.step_tables):
            sign, subscript = words.symbol(self.part, step)
            operation = f"{sign} {subscript}".strip() if self.part.children[step] else f"{sign}({subscript})"
            for number in _kept(step_table):
                line = step_table["lines"][number]
                values = [text for label in labels for text in line["labels"].get(label, ("", ""))]
                origin = " + ".join(f"{c + 1}.{self.step_tables[c]['lines'][i]['name']}" for c, i in line["sources"])
                cells = [str(step + 1), operation, line["name"], *map(str, line["figures"]), *values]
                origin = origin or _promise_words(line["promise"], bool(step_table["given"]))
                rows.append(VertexRow(vertex=None, cells=[*cells, origin]))
        return SceneTable(columns=[*columns, Column(title="From", word="step.row", width=1.8)], rows=rows)

    def promises(self) -> SceneTable:
        """Each vertex's promise, beside the round in which it really turns active."""
        part, rows = self.part, []
        if (chosen := part.nodes[-1].chosen) is not None:
            promised = part.trace.promises_at(part.first + len(part.nodes) - 1, chosen)
            real = round_of_each(self.problem.n, self.rounds)
            for i, v in enumerate(part.shown):
                given = v in part.instance.given
                promise = "none" if promised[v] is None else _promise_words(promised[v], given)
                rows.append(
                    VertexRow(vertex=i, cells=[part.instance.names[v], promise, _promise_words(real[v], given)])
                )
        return SceneTable(columns=_PROMISE_COLUMNS, rows=rows)

    def building(self, step: int) -> Frame:
        part, node = self.part, self.part.nodes[step]
        heading, v = words.heading(part, step), part.vertex(step)
        frame = self._at(step, "build", heading, f"Step {step + 1} of {len(part.nodes)}")
        frame["caption"] = f"{heading}. {self.step_tables[step]['build']} {self.step_tables[step]['outcome']}".strip()
        frame["built"] = frame["marked_edges"] = [(part.drawn_as[a], part.drawn_as[b]) for a, b in node.new_edges]
        frame["marks"] = {part.drawn_as[u]: Look(ring="focus") for u in (node.relabelled if v is None else [v])}
        if v is not None:
            frame["looks"][part.drawn_as[v]]["faint"] = False
        return frame

    def _backtracking(self, step: int) -> Frame:
        part, step_table, count = self.part, self.step_tables[step], len(self.part.nodes)
        heading = words.back_heading(part, step)
        frame = self._at(step, "back", heading, f"Back {count - step} of {count}")
        frame["caption"] = f"{heading}. {step_table['back']}"
        if (v := part.vertex(step)) is not None:
            promise = step_table["lines"][step_table["chosen"] or 0]["promise"]
            frame["looks"][part.drawn_as[v]] = Look(
                hue=0, badge=f"by {promise}" if promise else _promise_words(promise, v in part.instance.given)
            )
            frame["marks"] = {part.drawn_as[v]: Look(ring="focus", hue=part.hue(part.labels[step][v]))}
            if promise == 0 and v not in part.instance.given:
                frame["looks"][part.drawn_as[v]]["state"] = "seed"
            self._labels = {}
        return frame

    def _at(self, step: int, phase: str, heading: str, label: str) -> Frame:
        """Only the vertices below a step show their labels, since its operation touches no others."""
        part, before, now = self.part, self._labels, self.part.labels[step]
        looks = {part.drawn_as[v]: _PLAIN for v in before if v not in now}
        looks |= {part.drawn_as[v]: Look(hue=part.hue(a), badge=str(a)) for v, a in now.items() if before.get(v) != a}
        self._labels = now
        frame = Frame(label=label, looks=looks, extra={"phase": phase, "heading": heading, "step": step})
        if kept := _kept(self.step_tables[step]):
            chosen = self.step_tables[step]["chosen"]
            frame["row"] = self._first_rows[step] + (0 if chosen is None else kept.index(chosen))
        return frame

    def done(self) -> Frame:
        part, seeds = self.part, self.part.trace.seeds
        solution = Solution(
            status="infeasible" if seeds is None else "optimal",
            seeds=list(seeds or ()),
            rounds=self.rounds,
            value=self.problem.value_of(self.rounds) if self.rounds else None,
            bound=None,
            solver="clique-width",
            seconds=0.0,
            note="",
        )
        answer = answer_sentence(self.problem, solution)
        if seeds is None:
            plain = dict.fromkeys(range(len(part.shown)), _PLAIN)
            extra = {"phase": "done", "heading": "Done: the last table has no row that gives an answer"}
            return Frame(label="Done", caption=answer, looks=plain, built=self._built_later(), extra=extra)
        extra = {"phase": "done", "heading": f"Done: {words.seed_words(part, seeds)}"}
        other = part.trace.gamma.seeds
        if other is not None and set(other) != set(seeds):
            extra["gamma"] = f"The γ entries led to {words.seed_words(part, other)}, which is just as good."
        caption = f"{answer} Step on to watch the real spread keep the promises."
        return Frame(label="Done", caption=caption, built=self._built_later(), extra=extra)

    def _built_later(self) -> list[tuple[int, int]]:
        """The edges among a branch's vertices that operations above it add."""
        part = self.part
        above = part.trace.nodes[part.first + len(part.nodes) :]
        edges = (edge for node in above for edge in node.new_edges)
        return [(part.drawn_as[u], part.drawn_as[v]) for u, v in edges if u in part.drawn_as and v in part.drawn_as]

    def spread(self) -> list[Frame]:
        frames = spread_frames(self.part.instance, self.rounds, self.part.shown) if self.rounds else []
        for frame in frames:
            frame["extra"] = {"phase": "spread", "heading": f"The spread: {frame['label'].lower()}"}
        return frames


def _as_tabled(part: Part) -> Problem:
    """For the fewest rounds, the tables give the fewest seeds at the least λ that the budget allows."""
    problem = part.instance.problem()
    if problem.seeks_rounds and part.trace.seeds is not None:
        return replace(problem, goal="fewest-seeds", latency=part.trace.latency)
    return problem


def _kept(step_table: StepTable) -> list[int]:
    return [number for number, line in enumerate(step_table["lines"]) if "dropped" not in line]
