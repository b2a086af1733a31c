"""A proof as a scene: the regions, one spread for each with all outside it seeded, and the conclusion."""

from collections import Counter
from collections.abc import Sequence
from math import inf

from tss.analysis.proof import Proof, question_behind
from tss.analysis.regions import Region, RegionSpread, region_spread, shrunk
from tss.layout import placing
from tss.model.instance import Instance, Point
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.scenes.proof.words import lateness, marked_names, own_seeds_sentence, proof_sentence, supposition, why_label
from tss.scenes.spread.scene import BORDER_LEGEND
from tss.scenes.spread.sentences import answer_sentence, within_rounds
from tss.solvers.control import Control
from tss.stage.narration import Narration, narrated_frame
from tss.stage.scene import Column, Frame, LegendItem, Look, Pair, Scene, SceneTable, VertexRow, drawing
from tss.text.words import counted, listed

REGION_LEGEND = LegendItem(text="region 1", look={"region": 1})
PROOF_LEGEND = [
    *BORDER_LEGEND,
    REGION_LEGEND,
    LegendItem(text="seed", look={"state": "seed"}),
    LegendItem(text="active", look={"state": "active"}),
    LegendItem(text="has 1, needs 2", look={"badge": "1/2"}),
    LegendItem(text="late", look={"missed": True}),
]

_COLUMNS = [
    Column(title="Region", width=1.15, help="A set of vertices that must hold a seed. No two regions share a vertex."),
    Column(title="Vertices", width=2.6, help="The members of the region."),
    Column(
        title="Late",
        word="all else seeded",
        width=1.3,
        help="A required vertex that misses the round limit even when every vertex outside the region is a seed.",
    ),
    Column(
        title="Active",
        word="in round",
        help="When the late vertex would turn active, with every vertex outside the region a seed.",
    ),
    Column(title="Seed", word="of the answer", width=1.3, help="The answer's seeds that lie in this region."),
]
_LATE, _WHEN, _SEEDS = range(2, 5)
# For a graph that is too large to draw.
_REGIONS_DRAWN, _VERTICES_DRAWN, _SHRINKING_SECONDS = 4, 80, 0.5


class ProofNarration:
    """Frames about regions of ``question``, for the vertices in ``shown``. They must be asked for in playing order."""

    def __init__(self, question: Problem, regions: Sequence[Region], shown: Sequence[int]) -> None:
        self.question, self.regions = question, regions
        self.trials = [region_spread(question, region) for region in regions]
        self.node_of = {v: i for i, v in enumerate(shown)}
        self._open: Sequence[int] = shown
        """The vertices that the last frame may not have left as plain seeds."""

    def overview(self, label: str, words: Narration, seeds: Sequence[int] = ()) -> Frame:
        """Every region shaded, and nothing active but ``seeds``."""
        frame = narrated_frame(label, words)
        number_of = {v: number for number, region in enumerate(self.regions, 1) for v in region}
        seeded = set(seeds)
        frame["restarts"] = True
        frame["looks"] = {
            node: Look(state="seed" if v in seeded else "idle", badge="", region=number_of.get(v, 0))
            for v, node in self.node_of.items()
        }
        self._open = list(self.node_of)
        return frame

    def test(self, index: int) -> list[Frame]:
        """All outside one region is seeded, the spread runs, and a vertex is late."""
        question, trial, number = self.question, self.trials[index], index + 1
        label = f"Region {number} of {len(self.regions)}"
        changes = self._changes(trial)
        words = Narration(f"Region {number}: seed everything outside it", supposition(question, trial.region))
        start = narrated_frame(label, words, line="suppose")
        outside = {v: Look(state="seed", badge="", region=0) for v in self._open}
        inside = {v: Look(state="idle", region=number) | changes[0][v] for v in trial.region}
        start["looks"], self._open = self.drawn(outside | inside), trial.region
        start["restarts"] = True
        frames = [start]
        for now, looks in enumerate(changes[1:], 1):
            newest = [v for v, look in looks.items() if "state" in look]
            if self.drawn(looks):
                news = (
                    f"{marked_names(question, newest)} turn{'s' if len(newest) == 1 else ''} active in round {now:,}."
                )
                waits = f"Still waiting: {marked_names(question, [trial.late])}."
                words = Narration(f"Region {number}: round {now:,}", f"{news} {waits}")
                frames.append(narrated_frame(label, words, line="spread"))
                frames[-1]["looks"] = self.drawn(looks)
                frames[-1]["marks"] = self.drawn({v: Look(ring="new") for v in newest})
                frames[-1]["arrows"] = self._influence(trial, newest)
        why = f"{lateness(question, trial)} So region {number} must hold a seed."
        words = Narration(f"Region {number}: {marked_names(question, [trial.late])} is late", why)
        verdict = narrated_frame(label, words, line="late")
        verdict["marks"] = self.drawn({trial.late: Look(missed=True)})
        return [*frames, verdict]

    def _changes(self, trial: RegionSpread) -> list[dict[int, Look]]:
        """Per round up to λ, the members that turn active or gain an active neighbour."""
        question, round_of = self.question, trial.round_of
        last = max((int(own) for own in round_of.values() if own <= question.horizon), default=0)
        changes: list[dict[int, Look]] = [{} for _ in range(last + 1)]
        for v in trial.region:
            gains, have = Counter(round_of.get(u, 0) for u in question.network.adjacency[v]), 0
            for now in sorted({0, *gains}):
                if now < round_of[v] and now <= last:
                    have += gains[now]
                    changes[int(now)][v] = Look(badge=f"{have}/{question.thresholds[v]}")
            if round_of[v] <= last:
                changes[int(round_of[v])][v] = Look(state="active", badge="")
        return changes

    def _influence(self, trial: RegionSpread, newest: Sequence[int]) -> list[Pair]:
        question, node_of, round_of = self.question, self.node_of, trial.round_of
        return [
            (node_of[u], node_of[v])
            for v in newest
            if v in node_of and question.thresholds[v]
            for u in question.network.adjacency[v]
            if u in node_of and round_of.get(u, 0) < round_of[v]
        ]

    def drawn(self, looks: dict[int, Look]) -> dict[int, Look]:
        """By node, for the vertices that are shown."""
        return {self.node_of[v]: look for v, look in looks.items() if v in self.node_of}


def proof_scene(instance: Instance, solution: Solution[int], proof: Proof, tried: Sequence[int] | None = None) -> Scene:
    """Make the scene of a proof, and hold a student's ``tried`` seeds against it. A drawable graph needs positions."""
    problem, names = instance.problem(), instance.names
    question = question_behind(problem, solution)
    asked, conclusion = why_label(problem, solution), proof_sentence(problem, solution, proof)
    regions, positions = proof.regions, instance.positions
    shown: Sequence[int] = range(problem.n)
    if not placing.is_drawable(instance):
        regions = _samples(question, regions) if question else []
        positions = _part_around(instance, regions or [solution.seeds[:1] or [0]])
        shown = list(positions)
    scene = Scene(
        title=f"{answer_sentence(problem, solution)} {asked}".strip(),
        network=drawing(instance, positions, shown),
        frames=[],
        table=None,
        legend=[LegendItem(text="seed", look={"state": "seed"})],
        seeds=[names[v] for v in solution.seeds],
    )
    if question is None or not regions:
        scene["frames"] = [
            ProofNarration(problem, [], shown).overview("Conclusion", Narration(asked, conclusion), solution.seeds)
        ]
        return scene

    narration = ProofNarration(question, regions, shown)
    opening = _opening(problem, question, len(regions), len(proof.regions))
    frames = [narration.overview(counted(len(proof.regions), "region"), Narration(asked, opening))]
    for row, trial in enumerate(narration.trials):
        frames += [frame | Frame(row=row) for frame in narration.test(row)]
        own = trial.round_of[trial.late]
        frames[-1]["cells"] = {row: {_LATE: names[trial.late], _WHEN: "never" if own == inf else f"{int(own):,}"}}
    # The seeds of a slower answer need not meet the regions of a faster one.
    seeds = solution.seeds if problem.seeks_seeds else []
    frames.append(narration.overview("Conclusion", Narration(asked, conclusion), seeds))
    if seeds:
        seeded = set(seeds)
        held = (listed([names[v] for v in region if v in seeded]) for region in regions)
        frames[-1]["cells"] = {row: {_SEEDS: text} for row, text in enumerate(held)}
    if tried is not None and seeds and len(regions) == len(proof.regions):
        frames.append(
            narration.overview("Your seeds", Narration(asked, own_seeds_sentence(problem, proof, tried)), tried)
        )
    columns = _COLUMNS if seeds else _COLUMNS[:_SEEDS]
    rows = [
        VertexRow(vertex=None, cells=[str(number), listed([names[v] for v in region], 12), *[""] * len(columns[2:])])
        for number, region in enumerate(regions, 1)
    ]
    return {**scene, "frames": frames, "table": SceneTable(columns=columns, rows=rows), "legend": PROOF_LEGEND}


def _opening(problem: Problem, question: Problem, drawn: int, count: int) -> str:
    start = f"Could it be done {within_rounds(question.latency)}? " if problem.seeks_rounds else ""
    if drawn < count:
        return f"{start}There are {count:,} regions, all checked. The graph is too large to draw, so you see {drawn}."
    if count == 1:
        return f"{start}The shaded region cannot do without a seed of its own. Step on to see why."
    return f"{start}The {count:,} shaded regions share no vertex, and none can do without a seed. Step on to see why."


def _samples(question: Problem, regions: Sequence[Region]) -> list[Region]:
    """A few regions that fit a picture. A single vertex shows the least of the idea."""
    chosen = sorted(regions, key=lambda region: (len(region) == 1, len(region)))[:_REGIONS_DRAWN]
    control = Control(_SHRINKING_SECONDS)
    return [shrunk(question, region, control) for region in chosen]


def _part_around(instance: Instance, regions: Sequence[Region]) -> dict[int, Point]:
    """The regions and some of their neighbours, laid out."""
    members = [v for region in regions for v in region][:_VERTICES_DRAWN]
    each = max(1, _VERTICES_DRAWN // len(members))
    around = (u for v in members for u in instance.network.adjacency[v][:each])
    kept = list(dict.fromkeys([*members, *around]))
    return dict(zip(kept, placing.layout(instance.network.induced(kept)), strict=True))
