"""What a proof shows and what it leaves to the solver, in plain text."""

from collections.abc import Sequence
from math import inf

from tss.analysis.alternatives import Alternative
from tss.analysis.proof import Proof, question_behind
from tss.analysis.regions import RegionSpread
from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.model.solution import Solution
from tss.scenes.proof.case_words import apart, marked_names, need_text, needs_sum
from tss.scenes.proof.outline import Group, outline
from tss.scenes.spread.sentences import within_rounds
from tss.text.marked import unmarked
from tss.text.words import counted, listed, vertices

_SEARCHES = {"clique-width": "the clique-width solver's tables", "cp-sat": "CP-SAT's exact search"}
_MOST_COUNTED = 3
_MOST_TRIED_WITHOUT = 200  # seeds of a student; each costs a spread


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
    question = question_behind(problem, solution)
    if question is None or proof.steps is None:
        return _without_regions(problem, solution, proof)
    groups, when = outline(question, proof.steps), _when(problem, solution)
    if proof.shown == inf:
        group = next(group for group in groups if group.needs == inf)
        names = unmarked(marked_names(problem, group.region))
        snag = "no case works" if group.choices else "all of it is barred"
        return f"The region of {names} must hold a seed, but {snag}. So no set is enough{when}."
    if any(group.case_count for group in groups):
        takes = f"it takes at least {needs_sum(groups)} seeds{when}."
        start = (
            f"The {len(groups):,} groups {apart(groups)}, so {takes}"
            if groups[1:]
            else f"Whichever case holds, {takes}"
        )
    else:
        start = at_least_sentence(len(groups), when, apart(groups))
    rest = _settled(problem, solution) if proof.complete else _unsettled(problem, solution, proof)
    return f"{start} {rest}".strip()


def shortfall_sentence(problem: Problem, solution: Solution[int], proof: Proof) -> str:
    """How far a proof gets, to be said before its first step. Empty for a whole one."""
    if proof.complete:
        return ""
    needed = f"{proof.shown:,} {'is' if proof.shown == 1 else 'are'} needed"
    return f"This shows that {needed}. {_unsettled(problem, solution, proof)}".strip()


def _when(problem: Problem, solution: Solution[int]) -> str:
    if not problem.seeks_rounds:
        return ""
    return ", even with no round limit" if solution.value is None else f" to finish {within_rounds(solution.value - 1)}"


def at_least_sentence(regions: int, when: str = "", sharing: str = "share no vertex") -> str:
    takes = f"it takes at least {counted(regions, 'seed')}{when}."
    if regions > 1:
        return f"The {regions:,} regions {sharing} and each must hold a seed, so {takes}"
    return f"The region must hold a seed, so {takes}" if regions else "No region was found."


def _settled(problem: Problem, solution: Solution[int]) -> str:
    if problem.seeks_seeds and solution.value is not None:
        news = "" if solution.status == "optimal" else " The solver had left that open."
        return f"The answer has {solution.value:,}: no smaller set works.{news}"
    return (
        f"That is over the budget of {problem.budget or 0:,}{'' if solution.value is None else ': no set is faster'}."
    )


def _unsettled(problem: Problem, solution: Solution[int], proof: Proof) -> str:
    count, enough = int(proof.shown), proof.enough or 0
    left = (
        listed([f"{size:,}" for size in range(count, enough)]) if enough - count < 4 else f"{count:,} to {enough - 1:,}"
    )
    if proof.by_counting:
        return (
            f"Counting rules out {left}: so few seeds have too few edges to give every vertex the neighbours it needs."
        )
    if solution.status in ("optimal", "infeasible"):
        return f"The solver's search rules out {left}."
    if problem.network.is_forest() and not problem.barred:
        return "With no cycle, that many are also enough: the tree solver finds them."
    if solution.value is None:
        return ""
    bound = max(count, solution.bound or 0) if problem.seeks_seeds else count
    raised = f"The solver's own bound is {bound:,}. " if bound > count else ""
    return f"{raised}Whether a set of {_sizes(bound, enough)} works is open."


def _without_regions(problem: Problem, solution: Solution[int], proof: Proof) -> str:
    if (problem.needed_count or 0) > problem.n:
        return f"The graph has only {vertices(problem.n)}."
    if not problem.is_solvable():
        most = vertices(problem.n - len(problem.unreachable()))
        return f"Even if every vertex that is not barred is a seed, the spread reaches only {most} in time."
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
        return f"Only {_starters(problem)} are active in round 0, so {seeds} cannot make {goal} active by then."
    if size == 0 and solution.status != "feasible":
        reached = sum(map(len, activation_rounds(problem.network, problem.thresholds, problem.given, latency)))
        return f"With no seed there is only one spread to try: it reaches {vertices(reached)} {within_rounds(latency)}."
    if proof.by_counting:
        return (
            f"{start} Counting proves it: each vertex that turns needs as many active neighbours as its threshold, "
            f"and {seeds} cannot supply enough of those to activate {feat}."
        )
    if solution.status == "feasible":
        return f"{start} Whether {seeds} can activate {feat} is open."
    return f"{start} No set of {seeds} activates {feat}; that rests on {_search(solution)}."


def _starters(problem: Problem) -> str:
    return "seeds and given vertices" if problem.given else "seeds"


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


def supposition(problem: Problem, region: Sequence[int]) -> str:
    outside = problem.n - len(region) - len(problem.given)
    start = f"Suppose {marked_names(problem, region)} {'is no seed' if len(region) == 1 else 'hold no seed'}."
    if not outside:
        whole = "all but the given vertices" if problem.given else "the whole graph"
        return f"{start} That is {whole}, so nothing is seeded."
    others = {1: "the one other vertex", 2: "both other vertices"}.get(outside, f"all {outside:,} other vertices")
    barred = "" if problem.barred.issubset(region) else ", barred or not"
    return f"{start} More seeds never slow a spread, so try the best case: seed {others}{barred}."


def lateness(problem: Problem, trial: RegionSpread) -> str:
    """Why the late vertex is late, with all outside the region seeded."""
    late, degrees = f"required vertex {marked_names(problem, [trial.late])}", problem.network.degrees
    if problem.latency == 0:
        return f"Only {_starters(problem)} are active in round 0, so the {late} is late."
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


def own_seeds_sentence(problem: Problem, proof: Proof, groups: Sequence[Group], tried: Sequence[int]) -> str:
    """A student's seeds, held against the proof. A seed is called spare only if the others work without it."""
    mine = set(tried)
    held = [len(mine.intersection(group.uses)) for group in groups]
    short = [number for number, group in enumerate(groups, 1) if held[number - 1] < group.needs]
    if empty := [f"{number:,}" for number in short if not groups[number - 1].case_count]:
        return f"You have no seed in region{'s' if len(empty) > 1 else ''} {listed(empty)}, so your seeds cannot work."
    if short:
        group, needs = f"Group {short[0]:,}" if groups[1:] else "The group", need_text(groups[short[0] - 1].needs)
        return f"{group} needs {needs} seeds and has {held[short[0] - 1]:,} of yours, so they cannot work."
    has_cases = any(group.case_count for group in groups)
    if not _works(problem, mine):
        if has_cases:
            return "You have enough seeds in every group, and yet a vertex is late: it also matters which they are."
        return "You have a seed in every region, and yet a vertex is late: it also matters which vertex is the seed."
    used, enough = f"You used {counted(len(mine), 'seed')}", proof.enough or 0
    if len(mine) < enough:
        return f"{used}, fewer than the solver found."
    if len(mine) == enough:
        how = "as many as the proof asks for" if has_cases else "one in each region"
        return f"{used}, {how}. Nobody can do better." if proof.complete else f"{used}, as few as the solver."
    best = f"{enough:,} {'is' if enough == 1 else 'are'} enough"
    if len(mine) > _MOST_TRIED_WITHOUT:
        return f"{used}, where {best}."
    spare = next((v for v in reversed(tried) if _works(problem, mine - {v})), None)
    if spare is not None:
        return f"{used}, where {best}. Yours still work without {marked_names(problem, [spare])}."
    return (
        f"{used}, and {'neither' if len(mine) == 2 else 'none'} of them can be dropped. But placed differently, {best}."
    )


def _works(problem: Problem, seeds: set[int]) -> bool:
    return problem.round_met(problem.replay(seeds)) is not None
