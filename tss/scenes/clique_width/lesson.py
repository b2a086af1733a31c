"""The guided lesson: a walk through a small run that stops at each idea when the trace first shows it.

Besides what frames.py gives it, a frame's ``extra`` holds its ``chapter``, its ``text``, the ``side`` panel to show,
what is ``lit`` there, how many ``rows`` are known, the ``line`` that it is about, and whether that is ``undecided``.
"""

from collections.abc import Iterator, Sequence
from typing import Any

from tss.gallery.building import from_walks
from tss.scenes.clique_width import words
from tss.scenes.clique_width.cost import cost_of
from tss.scenes.clique_width.frames import Run
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.tables import StepTable, TableLine
from tss.solvers.cliquewidth import Join, Leaf, Relabel
from tss.stage.scene import Frame, Look
from tss.text.words import counted, listed

PATH = from_walks(
    "a b c",
    "a-b-c",
    latency=1,
    expression="ρ_{2→1}(η_{1,2}(1(b) ⊕ (2(a) ⊕ 2(c))))",
    positions={0: (0.0, 90.0), 1: (90.0, 0.0), 2: (180.0, 90.0)},
)
PRACTICE = from_walks(
    "x y z",
    "x-y-z-x",
    latency=1,
    own_thresholds={2: 2},
    expression="η_{1,2}(ρ_{2→1}(η_{1,2}(1(x) ⊕ 2(y))) ⊕ 2(z))",
    positions={0: (0.0, 130.0), 1: (160.0, 130.0), 2: (80.0, 0.0)},
)
"""To predict after the lesson. Here ρ pools two labels that have neighbours to come."""

_MOST_VERTICES, _MOST_ROUNDS = 5, 3
_PLAIN = Look(hue=0, badge="", state="idle", ring="", missed=False)
_CHAPTERS = {"leaf": "Leaves", "union": "Union", "join": "Join", "relabel": "Join"}
_IDEAS = {
    "promised": (
        "A row can need help",
        "The column “needs” says how many of the neighbours that later steps bring must be active.",
    ),
    "seed": (
        "A row can offer help",
        "The column “offers” counts the label's vertices that are active in time to help.",
    ),
    "never": ("A vertex may be left out", "That costs no seed, and helps nobody."),
    "union": (
        "Two rows make one",
        "Needs do not add up: one new neighbour helps the whole label. The pink rows are the two that were paired.",
    ),
    "join": (
        "An offer meets a need",
        "Subtract each label's offer from the other's need. Helping does not use an offer up.",
    ),
    "relabel": ("Two labels become one", "From now on they get the same neighbours, so one column serves both."),
    "surplus": (
        "Help that nobody can use is cut",
        "An offer counts only up to the largest threshold among the neighbours to come.",
    ),
    "late": ("Help that comes too late is cut", "A vertex that is active already has no use for help."),
    "required": ("Dropped: it must turn active", "A holds the vertices that we must reach: the solid borders."),
    "needy": ("Dropped: it needs too much", "No later step can keep that promise."),
    "beaten": ("Dropped: another row serves instead", "Wherever this row would work, that one works too."),
    "dear": ("Dropped: too many seeds", "So no smallest set goes through this row."),
    "limit": ("Dropped: over the limit", "Later steps can only add seeds."),
    "short": ("Dropped: too few active", "No later step can make up for that."),
}
"""The heading of each idea, and the rule that follows its first case."""


def is_teachable(part: Part) -> bool:
    small = len(part.instance.names) <= _MOST_VERTICES and 1 <= part.trace.latency <= _MOST_ROUNDS
    plain = not part.instance.given and not part.instance.barred  # the lesson's rules know neither
    return small and plain and part.whole and part.trace.seeds is not None


def lesson_frames(part: Part, step_tables: Sequence[StepTable]) -> list[Frame]:
    frames = list(_Lesson(part, step_tables).frames())
    for number, frame in enumerate(frames, 1):
        frame["label"] = f"{number} of {len(frames)}"
    return frames


class _Lesson:
    def __init__(self, part: Part, step_tables: Sequence[StepTable]) -> None:
        self.part, self.step_tables, self.run = part, step_tables, Run(part, step_tables)
        self.steps = range(len(part.nodes))
        self.taught: set[str] = set()

    def frames(self) -> Iterator[Frame]:
        yield from self._operations()
        for step in self.steps:
            yield from self._table(step)
        yield from self._answer()
        yield from self._gamma()
        text = "Make the rows, cut the offers, drop what cannot win. These rules fill the tables of any expression."
        yield self._frame("Rules", "That is the whole algorithm", text, None, side="rules")

    def _frame(self, chapter: str, heading: str, text: str, step: int | None, **extra: Any) -> Frame:
        """The lesson goes back and forth, so each frame holds the whole picture. No ``step`` is the plain graph."""
        part, made = self.part, self.part.nodes[: None if step is None else step + 1]
        labels = {} if step is None else part.labels[step]
        created = {node.operation.vertex for node in made if isinstance(node.operation, Leaf)}
        looks = {v: _PLAIN | Look(faint=v not in created) for v in part.shown}
        for v, label in labels.items():
            looks[v].update({"hue": part.hue(label), "badge": str(label)})
        extra |= {"phase": "start"} if step is None else {"phase": "build", "step": step}
        return Frame(
            caption=f"{heading}{'' if heading.endswith('?') else '.'} {text}",
            looks=looks,
            restarts=True,
            built=[edge for node in made for edge in node.new_edges],
            marked_edges=[] if step is None else list(part.nodes[step].new_edges),
            extra={"chapter": chapter, "heading": heading, "text": text, "side": "rows", **extra},
        )

    def _operations(self) -> Iterator[Frame]:
        part, instance = self.part, self.part.instance
        whom = part.names(filter(instance.is_required, part.shown)) or "nobody"
        if instance.counts_active:
            whom = "the most vertices" if instance.seeks_reach else f"any {instance.needed_count} vertices"
        few = f"Which {counted(instance.budget or 0, 'seed')}" if instance.seeks_reach else "How few seeds"
        heading = f"{few} can activate {whom} within {counted(part.trace.latency, 'round')}?"
        text = (
            "A seed is active at round 0. Any other vertex turns active once it has as many active neighbours as the "
            "number inside it, its threshold. First, see how the expression builds this graph from four operations."
        )
        yield self._frame("Operations", heading, text, None, side="operations")
        for step in self.steps:
            lit = words.kind(part, step)
            yield self._frame(
                "Operations", words.heading(part, step), self._operation(step), step, side="operations", lit=lit
            )

    def _operation(self, step: int) -> str:
        part, node = self.part, self.part.nodes[step]
        match node.operation:
            case Leaf(label, v):
                said = f"{label}({part.name(v)}) is a part of its own. It has no edge yet: faint edges are to come."
                if self._is_new("label"):
                    said = (
                        f"The tree shows the expression, and is read from its leaves up. The leaf {label}"
                        f"({part.name(v)}) makes a part with one vertex. Its label, {label}, is only a tag: "
                        "later operations pick vertices by their label, never by name."
                    )
            case Join(a, b):
                edges = listed([f"{part.name(u)}–{part.name(v)}" for u, v in node.new_edges])
                said = f"Every vertex of label {a} gets an edge to every vertex of label {b}: {edges}."
            case Relabel(a, b):
                said = f"Label {a} is now free, so a larger graph could use it again for new vertices."
            case _:
                left, right = (part.labels[child] for child in part.children[step])
                said = f"One part has {part.names(left)}, and the other has {part.names(right)}."
                for label in sorted(set(left.values()) & set(right.values()))[:1]:
                    sharing = part.names(part.members(step, label))
                    said += f" Now {sharing} share label {label}, so they get the same neighbours from here on."
        if step == self.steps[-1]:
            k = counted(part.trace.expression.k, "label")
            said += f" The graph is complete, with {k}. The fewest labels that can build a graph are its clique-width."
        return said

    def _table(self, step: int) -> Iterator[Frame]:
        """A table with nothing new in it takes one frame."""
        step_table, kind = self.step_tables[step], words.kind(self.part, step)
        chapter = "A row" if step == 0 else _CHAPTERS[kind]
        heading, text = words.heading(self.part, step), step_table["build"]
        if step == 0:
            heading = (
                f"Build it again, and keep a table for each part. Start with {self.part.names(self.part.labels[0])}"
            )
            text = f"A row is one plan for the part: it promises each vertex when it will be active. {text}"
            text += " Under a label, each cell has one number for each round." if self.part.trace.latency > 1 else ""
        if kind == "relabel" and self._is_new("pooling"):
            text += " When both labels still have neighbours to come, ρ adds their offers and keeps the larger need."
        news = [
            (i, idea, case, undecided)
            for i, line in enumerate(step_table["lines"])
            for idea, case, undecided in self._ideas(step, line)
            if self._is_new(idea)
        ]
        if not news:
            yield self._frame(chapter, heading, f"{text} {step_table['outcome']}", step)
            return
        yield self._frame(chapter, heading, text, step, rows=0)
        known = 0
        # A join is first shown where it works.
        for i, idea, case, undecided in sorted(news, key=lambda new: new[1] != "join"):
            (title, rule), known = _IDEAS[idea], max(known, i + 1)
            yield self._frame(chapter, title, f"{case} {rule}", step, line=i, rows=known, undecided=undecided)
        if known < len(step_table["lines"]):
            yield self._frame(
                chapter,
                "The other rows go the same way",
                f"{step_table['outcome']} Click any row for its working.",
                step,
            )

    def _ideas(self, step: int, line: TableLine) -> Iterator[tuple[str, str, bool]]:
        """What a line can teach, with its case, and whether that is told before the line is dropped."""
        kind, dropped = words.kind(self.part, step), line.get("dropped")
        if kind == "leaf":
            if not dropped or dropped.rule != "required":
                yield {None: "never", 0: "seed"}.get(line["promise"], "promised"), line["why"], bool(dropped)
        elif self._shows_the_rule(step, line):
            yield kind, line["why"], bool(dropped)
        for _, rule, reason in line.get("cuts", {}).values():
            yield rule, reason, bool(dropped)
        if dropped:
            told = kind == "join" and dropped.rule == "needy"
            yield dropped.rule, f"{line['why']} {dropped.reason}" if told else dropped.reason, False

    def _shows_the_rule(self, step: int, line: TableLine) -> bool:
        below = [self.step_tables[child]["lines"][i]["labels"] for child, i in line["sources"]]
        match self.part.nodes[step].operation:
            case Join(a, b):
                return any(line["labels"][label][1] != below[0][label][1] for label in (a, b))
            case Relabel(a, b):
                return {a, b} <= self.part.nodes[step - 1].future.keys()
        left, right = (self.part.nodes[child].future for child in self.part.children[step])
        return not left.keys().isdisjoint(right)

    def _answer(self) -> Iterator[Frame]:
        root, step_table = self.steps[-1], self.step_tables[-1]
        line, best = (
            step_table["lines"][step_table["chosen"] or 0],
            "most active" if self.part.instance.seeks_reach else "fewest seeds",
        )
        text = (
            f"The graph is complete, and row {line['name']} needs no more help: {line['reads']} It has the {best}. "
            "Every other plan was dropped only when it could not work or could not win, so none is better."
        )
        heading = f"The answer: {words.seed_words(self.part, self.part.trace.seeds or ())}"
        yield self._frame("Answer", heading, text, root)
        spread = self.run.spread()
        spread[0]["looks"] = {v: _PLAIN | spread[0]["looks"].get(v, Look()) for v in self.part.shown}
        for frame in spread:
            frame["arrows"] = []  # they would stay on the pictures that follow
            frame["extra"] |= {"chapter": "Answer", "text": frame["caption"], "side": "promises"}
            yield frame

    def _gamma(self) -> Iterator[Frame]:
        """On the row of the best answer that has the most to show."""

        def interest(step: int) -> tuple[int, int]:
            entry = self.step_tables[step]["lines"][self.step_tables[step]["chosen"] or 0]["entry"]
            return any(map(any, entry["r"])), sum(map(sum, entry["alpha"]))

        step = max(self.steps, key=interest)
        line = self.step_tables[step]["lines"][self.step_tables[step]["chosen"] or 0]
        entry, row = line["entry"], f"row {line['name']}"
        cost = cost_of(self.part.trace)
        ideas = [
            (
                "alpha",
                "The paper's matrix α: who turns active when",
                f"The paper writes a plan as two matrices. Take {row}. {entry['alpha_words']} It has a column for each "
                "label and a line for each round. It is not the count α, which asks for so many active vertices.",
            ),
            (
                "alpha",
                "The paper counts “in” a round, and a row “by” a round",
                f"{entry['sums_words']} A row's offers are such sums of the matrix α: whoever is active by round 0 "
                "can help in round 1, and so on. To get back, take from each sum the one before it.",
            ),
            (
                "r",
                "The paper's matrix r: help from outside",
                f"{entry['r_words']} For each label and round, r says how many active neighbours "
                "are lent from outside the part, as if the thresholds were lower by that much.",
            ),
            (
                "gamma",
                "The paper's γ: can it happen?",
                f"With the help r, the seeds of {row} spread just as the matrix α says, so γ(α, r) = 1. "
                "If no seeds did, it would be 0. Click another row to see its entry.",
            ),
            (
                "gamma",
                "Why the paper's table is so large",
                f"Its two matrices hold {cost.alpha_cells} + {cost.r_cells} numbers, which is (2λ + 1)k for k labels. "
                f"Each runs from 0 to {cost.n}, so γ has {cost.entries} entries at every step. We keep only the 1s "
                f"worth having: {counted(cost.kept, 'row')} in all steps together.",
            ),
        ]
        for lit, heading, text in ideas:
            yield self._frame("α and r", heading, text, step, side="entry", lit=lit)

    def _is_new(self, idea: str) -> bool:
        new = idea not in self.taught
        self.taught.add(idea)
        return new
