"""A proof as a scene: its outline, the reason for each region or group, and the conclusion."""

from collections import defaultdict
from collections.abc import Sequence
from math import inf
from typing import cast

from tss.analysis.proof import Proof, question_behind
from tss.analysis.regions import Region, region_spread, shrunk
from tss.layout import placing
from tss.model.instance import Instance, Point
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.scenes.proof.case_frames import CASE_COLUMNS, MOST_EXPLAINED, MOST_WALKED, CaseWalk
from tss.scenes.proof.case_words import apart, needs_sum
from tss.scenes.proof.narration import ProofNarration
from tss.scenes.proof.outline import Group, outline
from tss.scenes.proof.words import own_seeds_sentence, proof_sentence, shortfall_sentence, why_label
from tss.scenes.spread.scene import BORDER_LEGEND
from tss.scenes.spread.sentences import answer_sentence, within_rounds
from tss.solvers.control import Control
from tss.stage.narration import Narration
from tss.stage.scene import Column, Frame, LegendItem, Look, Scene, SceneTable, VertexRow, drawing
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
_CASE_LEGEND = [*PROOF_LEGEND, LegendItem(text="ruled out", look={"barred": True})]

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


def proof_scene(
    instance: Instance,
    solution: Solution[int],
    proof: Proof,
    tried: Sequence[int] | None = None,
    case: int | None = None,
) -> Scene:
    """Make the scene of a proof, and hold a student's ``tried`` seeds against it. A drawable graph needs positions.

    Of a proof with too many cases to walk, it holds the way to one: ``case``, if that is given, where it then opens.
    """
    problem, names = instance.problem(), instance.names
    question = question_behind(problem, solution)
    asked, conclusion = why_label(problem, solution), proof_sentence(problem, solution, proof)
    groups = outline(question, proof.steps) if question and proof.steps else []
    regions, positions = [group.uses if group.case_count else group.region for group in groups], instance.positions
    shown: Sequence[int] = range(problem.n)
    if not (is_drawable := placing.is_drawable(instance)):
        regions = _samples(question, [group.region for group in groups]) if question else []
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
    narration = ProofNarration(question or problem, regions, shown, positions)
    if question is None or not regions:
        scene["frames"] = [narration.overview("Conclusion", Narration(asked, conclusion), solution.seeds)]
        return scene

    start = f"Could it be done {within_rounds(question.latency)}?" if problem.seeks_rounds else ""
    plan = _plan(groups) if is_drawable else _plan_in_part(groups, len(regions))
    opening = Narration(asked, " ".join(filter(None, [start, shortfall_sentence(problem, solution, proof), plan])))
    # The seeds of a slower answer need not meet the regions of a faster one.
    seeds = solution.seeds if problem.seeks_seeds else []
    if is_drawable and any(group.case_count for group in groups):
        walk = CaseWalk(narration, groups, case if 0 < (case or 0) <= proof.case_count else None)
        walk.tell(opening, Narration(asked, conclusion), seeds)
        scene |= {"frames": walk.frames, "table": SceneTable(columns=CASE_COLUMNS, rows=walk.rows)}
        scene["legend"] = _CASE_LEGEND
        if walk.opens_at:
            scene["opens_at"] = walk.opens_at
    else:
        frames = [narration.overview(counted(len(groups), "region"), opening)]
        table = _tell_regions(narration, frames, Narration(asked, conclusion), seeds)
        scene |= {"frames": frames, "table": table, "legend": PROOF_LEGEND}
    if tried is not None and seeds and is_drawable:
        words = Narration(asked, own_seeds_sentence(problem, proof, groups, tried))
        # Beside the shading, a seed outside it would look like the spare one.
        too_many = len(tried) > len(seeds) and problem.round_met(problem.replay(tried)) is not None
        scene["frames"].append(narration.picture("Your seeds", words, {} if too_many else narration.shading, tried))
    _drop_repeats(scene["frames"])
    return scene


def cases_to_open(instance: Instance, proof: Proof) -> int:
    """How many cases the proof has, if its scene cannot show them all in full. Otherwise 0."""
    return proof.case_count if proof.case_count > MOST_EXPLAINED and placing.is_drawable(instance) else 0


def _tell_regions(
    narration: ProofNarration, frames: list[Frame], conclusion: Narration, seeds: list[int]
) -> SceneTable:
    """Add the frames of a proof that has no cases, and make its table."""
    names, columns = narration.question.network.vertices, _COLUMNS if seeds else _COLUMNS[:_SEEDS]
    rows = []
    for row, region in enumerate(narration.regions):
        cells = [str(row + 1), listed([names[v] for v in region], 12), *[""] * len(columns[2:])]
        rows.append(VertexRow(vertex=None, cells=cells, frame=len(frames)))
        frames += [frame | Frame(row=row) for frame in narration.test(row)]
        trial = region_spread(narration.question, region)
        own = trial.round_of[trial.late]
        frames[-1]["cells"] = {row: {_LATE: names[trial.late], _WHEN: "never" if own == inf else f"{int(own):,}"}}
    frames.append(narration.overview("Conclusion", conclusion, seeds))
    if seeded := set(seeds):
        held = (listed([names[v] for v in region if v in seeded]) for region in narration.regions)
        frames[-1]["cells"] = {row: {_SEEDS: text} for row, text in enumerate(held)}
    return SceneTable(columns=columns, rows=rows)


def _plan(groups: Sequence[Group]) -> str:
    count, cases = len(groups), sum(group.case_count for group in groups)
    if not cases and count == 1:
        return "The shaded region cannot do without a seed of its own. Step on to see why."
    if not cases:
        return f"The {count:,} shaded regions {apart(groups)}, and none can do without a seed. Step on to see why."
    needs = f"The {count:,} shaded groups {apart(groups)}, and need" if groups[1:] else "The shaded group needs"
    if cases <= MOST_WALKED:
        return f"{needs} {needs_sum(groups)} seeds. Step on to see why, in {cases:,} cases."
    return f"{needs} {needs_sum(groups)} seeds. That takes {cases:,} cases, all checked. Step on to see a few."


def _plan_in_part(groups: Sequence[Group], drawn: int) -> str:
    if cases := sum(group.case_count for group in groups):
        return (
            f"The proof has {counted(len(groups), 'group')} and {cases:,} cases, all checked. "
            f"The graph is too large to draw, so you see {counted(drawn, 'region')} of it."
        )
    if drawn == len(groups):
        return _plan(groups)
    return f"There are {len(groups):,} regions, all checked. The graph is too large to draw, so you see {drawn}."


def _drop_repeats(frames: list[Frame]) -> None:
    """Leave in each frame only the looks that change."""
    current: dict[int, dict[str, object]] = defaultdict(dict)
    for frame in frames:
        changes = {}
        for node, look in frame.get("looks", {}).items():
            if changed := {key: value for key, value in look.items() if current[node].get(key) != value}:
                current[node].update(changed)
                changes[node] = cast(Look, changed)
        frame["looks"] = changes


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
