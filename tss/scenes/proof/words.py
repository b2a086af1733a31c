"""What a proof shows and what it leaves to the solver, in plain text."""

from collections.abc import Sequence

from tss.analysis.alternatives import Alternative
from tss.analysis.proof import Proof
from tss.analysis.regions import RegionSpread
from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.model.solution import Solution
from tss.scenes.spread.sentences import within_rounds
from tss.text.marked import marked, unmarked
from tss.text.words import counted, listed, vertices

_SEARCHES = {"clique-width": "the clique-width solver's tables", "cp-sat": "CP-SAT's exact search"}
_MOST_LISTED, _MOST_COUNTED = 8, 3


def why_label(problem: Problem, solution: Solution[int]) -> str:
    """The question that a proof answers. Empty when there is nothing to ask."""
    if solution.value is None:
        return "Why not?" if solution.status == "infeasible" else ""
    if problem.seeks_reach:
        return "Why not more?" if solution.value < problem.n else ""
    if not solution.value:
        return ""
    return "Why not faster?" if problem.seeks_rounds else "Why not fewer?"


def proof_sentence(problem: Problem, solution: Solution[int], proof: Proof) -> str:
    """The conclusion: exactly what the regions prove, and what the rest of the answer rests on."""
    if solution.value is not None and not why_label(problem, solution):
        if problem.seeks_reach:
            return "Every vertex turns active, so no set can reach more."
        return "Nothing is faster than round 0." if problem.seeks_rounds else "No set is smaller than the empty one."
    if proof.enough is None:
        return _without_regions(problem, solution, proof)
    count = len(proof.regions)
    when = ""
    if problem.seeks_rounds:
        when = (
            ", even with no round limit"
            if solution.value is None
            else f" to finish {within_rounds(solution.value - 1)}"
        )
    rest = _settled(problem, solution) if proof.complete else _unsettled(problem, solution, proof, proof.enough)
    return f"{at_least_sentence(count, when)} {rest}".strip()


def at_least_sentence(regions: int, when: str = "") -> str:
    takes = f"it takes at least {counted(regions, 'seed')}{when}."
    if regions > 1:
        return f"The {regions:,} regions share no vertex and each must hold a seed, so {takes}"
    return f"The region must hold a seed, so {takes}" if regions else "No region was found."


def _settled(problem: Problem, solution: Solution[int]) -> str:
    if problem.seeks_seeds and solution.value is not None:
        news = "" if solution.status == "optimal" else " The solver had left that open."
        return f"The answer has {solution.value:,}: no smaller set works.{news}"
    return (
        f"That is over the budget of {problem.budget or 0:,}{'' if solution.value is None else ': no set is faster'}."
    )


def _unsettled(problem: Problem, solution: Solution[int], proof: Proof, enough: int) -> str:
    count = len(proof.regions)
    if solution.status in ("optimal", "infeasible"):
        left = f"That leaves sets of {_sizes(count, enough)}, and ruling those out rests on {_search(solution)}."
        if proof.most_reached is not None:
            left = (
                f"That leaves sets of {_sizes(count, enough)}, which counting rules out: their edges can meet so few "
                f"thresholds that at most {vertices(proof.most_reached)} would be active in time."
            )
        return f"No more separate regions were found. {left}" if count else left
    if problem.network.is_forest():
        return "With no cycle, that many are also enough: the tree solver finds them."
    if solution.value is None:
        return ""
    bound = max(count, solution.bound or 0) if problem.seeks_seeds else count
    raised = f"The solver's own bound is {bound:,}. " if bound > count else ""
    return f"{raised}Whether a set of {_sizes(bound, enough)} works is open."


def _without_regions(problem: Problem, solution: Solution[int], proof: Proof) -> str:
    if (problem.needed_count or 0) > problem.n:
        return f"The graph has only {vertices(problem.n)}."
    if solution.status == "unknown":
        return "There is no answer to prove yet."
    value, latency = solution.value, problem.round_limit
    size = value - 1 if problem.seeks_seeds and value else problem.budget or 0
    if problem.seeks_rounds and value:
        latency = value - 1
    if problem.seeks_reach:
        start = "Regions do not apply here, since no particular vertex has to turn active."
        goal = f"more than {vertices(value or 0)}"
    else:
        start = "Regions do not apply to a count α, since any one vertex may be left out."
        goal = vertices(problem.at_least or 0)
    seeds, feat = counted(size, "seed"), f"{goal} {within_rounds(latency)}"
    if latency == 0 and solution.status != "feasible":
        return f"Only seeds are active in round 0, so {seeds} cannot make {goal} active by then."
    if size == 0 and solution.status != "feasible":
        reached = sum(map(len, activation_rounds(problem.network, problem.thresholds, (), latency)))
        return f"With no seed there is only one spread to try: it reaches {vertices(reached)} {within_rounds(latency)}."
    if proof.by_counting:
        return (
            f"{start} Counting proves it: each vertex that turns needs as many active neighbours as its threshold, "
            f"and {seeds} cannot supply enough of those to activate {feat}."
        )
    if solution.status == "feasible":
        return f"{start} Whether {seeds} can activate {feat} is open."
    return f"{start} No set of {seeds} activates {feat}; that rests on {_search(solution)}."


def _search(solution: Solution[int]) -> str:
    return _SEARCHES.get(solution.solver, "the solver's exact search and bounds")


def _sizes(least: int, enough: int) -> str:
    if least == enough - 1:
        return counted(least, "seed")
    return f"{least:,} {'or' if least == enough - 2 else 'to'} {enough - 1:,} seeds"


def alternative_sentence(alternative: Alternative, shown: int) -> str:
    """``shown`` counts the sets seen before this search, the solver's included."""
    if alternative.solution is not None:
        return f"This is smallest set number {shown + 1:,}."
    if not alternative.exhausted:
        return "No other smallest set was found in the time allowed. There may still be one."
    if shown == 1:
        return "This is the only smallest set: an exact search ruled out every other."
    return f"There are exactly {shown:,} smallest sets, and you have seen them all."


# The rest is about single regions. Names are marked, as in ``tree_reasons``.


def marked_names(problem: Problem, members: Sequence[int]) -> str:
    return listed([marked(str(problem.network.vertices[v])) for v in members], _MOST_LISTED)


def supposition(problem: Problem, region: Sequence[int]) -> str:
    outside = problem.n - len(region)
    start = f"Suppose {marked_names(problem, region)} {'is no seed' if len(region) == 1 else 'hold no seed'}."
    if not outside:
        return f"{start} That is the whole graph, so nothing is seeded."
    others = "the one other vertex" if outside == 1 else f"all {outside:,} other vertices"
    return f"{start} More seeds never slow a spread, so try the best case: seed {others}."


def lateness(problem: Problem, trial: RegionSpread) -> str:
    """Why the late vertex is late, with all outside the region seeded."""
    late, degrees = f"required vertex {marked_names(problem, [trial.late])}", problem.network.degrees
    if problem.latency == 0:
        return f"Only seeds are active in round 0, so the {late} is late."
    if not trial.stuck:
        own = int(trial.round_of[trial.late])
        return f"Time is up after round {problem.horizon:,}, but the {late} would turn active only in round {own:,}."
    if (threshold := problem.thresholds[trial.late]) > degrees[trial.late]:
        has = f"only {counted(degrees[trial.late], 'neighbour')}" if degrees[trial.late] else "no neighbour"
        return f"The {late} has threshold {threshold:,} and {has}, so it never turns active."
    stuck = {v for v in trial.region if trial.round_of[v] == trial.round_of[trial.late]}

    entries: list[str] = []
    for v in sorted(stuck)[:_MOST_COUNTED]:
        name, need = marked_names(problem, [v]), problem.thresholds[v]
        have = sum(u not in stuck for u in problem.network.adjacency[v])
        who = f"vertex {name}" if unmarked(name).isdigit() else name  # or it would read as a count
        entries.append(f"{who} has {have:,} of " + (f"{need:,}" if entries else f"the {need:,} it needs"))
    rest = len(stuck) - _MOST_COUNTED
    counts = f"{', '.join(entries)}, and so on for {rest:,} more" if rest > 0 else listed(entries)
    return f"Too few active neighbours: {counts}. No one can go first, so the {late} never turns active."


def own_seeds_sentence(problem: Problem, proof: Proof, tried: Sequence[int]) -> str:
    """A student's seeds, held against the regions."""
    mine = set(tried)
    held = [[v for v in region if v in mine] for region in proof.regions]
    if empty := [f"{number:,}" for number, seeds in enumerate(held, 1) if not seeds]:
        return f"You have no seed in region{'s' if len(empty) > 1 else ''} {listed(empty)}, so your seeds cannot work."
    if problem.round_met(problem.replay(mine)) is None:
        return "You have a seed in every region, and yet a vertex is late: it also matters which vertex is the seed."
    if len(mine) == proof.enough:
        how = "one in each region" if proof.complete else "as few as the solver"
        return f"You used {counted(len(mine), 'seed')}, {how}.{' Nobody can do better.' if proof.complete else ''}"
    spare = [f"region {number:,} holds {len(seeds):,} of them" for number, seeds in enumerate(held, 1) if seeds[1:]][:2]
    if outside := sorted(mine.difference(*held)):
        spare.append(f"{marked_names(problem, outside)} {'lies' if len(outside) == 1 else 'lie'} in no region")
    enough = f" Better-placed seeds do it with {proof.enough:,}." if len(mine) > (proof.enough or 0) else ""
    return f"You used {counted(len(mine), 'seed')}{': ' if spare else ''}{'; '.join(spare)}.{enough}"
