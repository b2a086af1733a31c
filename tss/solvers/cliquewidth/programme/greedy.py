"""A quick valid answer, whose value lets the programme drop rows that cannot match it."""

from bisect import bisect_left

from tss.model.problem import Problem
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.limits import check_time
from tss.solvers.control import Control


def greedy_value(problem: Problem, control: Control) -> int:
    """The seeds, or for ``most-active`` the active vertices, of an answer built from the largest degrees."""
    degrees = problem.network.degrees
    order = sorted(problem.candidates(), key=lambda v: -degrees[v])
    if problem.seeks_reach:
        return sum(map(len, problem.replay(order[: problem.budget])))

    def works(seeds: list[int]) -> bool:
        check_time(control)
        return problem.round_met(problem.replay(seeds)) is not None

    seeds = order[: bisect_left(range(len(order)), True, key=lambda size: works(order[:size]))]
    for v in seeds[::-1][: tuning.GREEDY_EDGE_VISITS // (problem.n + problem.network.edge_count)]:
        fewer = [u for u in seeds if u != v]
        if works(fewer):
            seeds = fewer
    return len(seeds)
