"""Slow, obvious versions of the mathematics, and seeded random instances to compare on."""

from dataclasses import replace
from itertools import combinations

import networkx as nx

from tss.model.network import Network
from tss.model.problem import Problem


def slow_rounds(adjacency, thresholds, seeds, latency):
    active = set(seeds)
    rounds = [set(active)]
    while latency is None or len(rounds) <= latency:
        reached = {
            v for v, around in enumerate(adjacency) if v not in active and len(active & set(around)) >= thresholds[v]
        }
        if not reached:
            break
        rounds.append(reached)
        active |= reached
    return rounds


def slow_value(problem, seeds):
    """The goal's value for these seeds, or None if they are no answer."""
    if problem.budget is not None and len(seeds) > problem.budget:
        return None
    if any(v in problem.given or v in problem.barred for v in seeds):
        return None
    latency = None if problem.goal == "fewest-rounds" else problem.latency
    rounds = slow_rounds(problem.network.adjacency, problem.thresholds, {*seeds, *problem.given}, latency)
    if problem.goal == "most-active":
        return sum(map(len, rounds))
    required = set(range(problem.n)) if problem.required is None else problem.required
    active = set()
    for number, reached in enumerate(rounds):
        active |= reached
        if required <= active if problem.at_least is None else len(active) >= problem.at_least:
            return len(seeds) if problem.goal == "fewest-seeds" else number
    return None


def brute_force(problem):
    """The best value of the goal, or None if the problem is infeasible."""
    largest = problem.n if problem.budget is None else min(problem.n, problem.budget)
    subsets = (seeds for size in range(largest + 1) for seeds in combinations(range(problem.n), size))
    values = (value for seeds in subsets if (value := slow_value(problem, seeds)) is not None)
    if problem.goal == "fewest-seeds":
        return next(values, None)
    return (max if problem.goal == "most-active" else min)(values, default=None)


def network_of(graph):
    index = {vertex: i for i, vertex in enumerate(graph)}
    return Network.from_edges(list(graph), [(index[u], index[v]) for u, v in graph.edges])


def random_forest(rng, n, keep=0.85):
    order = rng.sample(range(n), n)
    graph = nx.empty_graph(n)
    graph.add_edges_from((order[i], order[rng.randrange(i)]) for i in range(1, n) if rng.random() < keep)
    return graph


def random_graph(rng, n):
    return nx.gnp_random_graph(n, rng.choice([0.15, 0.3, 0.5, 0.8]), seed=rng.randrange(10**6))


def random_problem(rng, graph, goal="fewest-seeds", counting=False):
    """Thresholds from 0 to above the degree, λ from 0 to unbounded, A from empty to all."""
    network = network_of(graph)
    n = len(network)
    wild = rng.random() < 0.6
    thresholds = [rng.randint(0, d + 2) if wild else rng.randint(1, max(1, d)) for d in network.degrees]
    share = rng.choice([0, 0.3, 0.7, 0.7, None, None])
    return Problem(
        network,
        thresholds,
        latency=rng.choice([0, 1, 1, 2, 2, 3, 4, None]),
        required=None if share is None else frozenset(v for v in range(n) if rng.random() < share),
        at_least=rng.randint(0, n) if counting else None,
        budget=rng.randint(0, n // 2 + 1) if goal != "fewest-seeds" or rng.random() < 0.25 else None,
        goal=goal,
    )


def with_given_and_barred(rng, problem):
    """Some given vertices, some barred ones, or both: from one of them to most of the graph."""
    given_share, barred_share = rng.choice([(0.25, 0), (0, 0.2), (0, 0.5), (0.15, 0.25), (0.3, 0.4)])
    draws = [rng.random() for _ in range(problem.n)]
    given = frozenset(v for v, draw in enumerate(draws) if draw < given_share)
    barred = frozenset(v for v, draw in enumerate(draws) if draw > 1 - barred_share)
    # Most barred vertices get a threshold within reach, or few of these problems would have an answer.
    thresholds = [
        min(t, rng.randint(degree // 2, degree)) if v in barred and rng.random() < 0.85 else t
        for v, (t, degree) in enumerate(zip(problem.thresholds, problem.network.degrees, strict=True))
    ]
    return replace(problem, thresholds=thresholds, given=given, barred=barred)


def assert_equals_brute_force(problem, solution):
    best = brute_force(problem)
    if best is None:
        assert solution.status == "infeasible"
    else:
        assert (solution.status, solution.value, solution.bound) == ("optimal", best, best)
        assert slow_value(problem, solution.seeds) == best
