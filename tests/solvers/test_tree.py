import random
from dataclasses import replace
from math import inf

import networkx as nx
import pytest

from tests.oracles import assert_equals_brute_force, network_of, random_forest, random_graph, random_problem
from tss.gallery import worked_example
from tss.model.errors import NotAForestError, NotApplicableError
from tss.model.problem import Problem
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance, solve_problem
from tss.solvers.tree import trace

# vertex, t, maxPath, Act, round, path, in A′, case
WORKED_TABLE = [
    ("a", 1, 0, [], inf, 0, True, "c"),
    ("b", 1, 0, [], inf, 0, True, "c"),
    ("c", 1, 0, [], inf, -1, False, "unneeded"),
    ("d", 1, 0, [], inf, 0, True, "c"),
    ("e", 1, 0, [], inf, 0, True, "c"),
    ("f", 1, 0, [], inf, -1, False, "unneeded"),
    ("v1", 3, 1, [], 0, -1, True, "a"),
    ("v2", 1, 1, [], inf, 1, True, "c"),
    ("v3", 2, 1, ["v1"], inf, 1, True, "c"),
    ("v4", 1, 2, [], inf, 2, True, "c"),
    ("v5", 1, 3, [], 0, -1, True, "b"),
    ("v6", 1, 0, ["v5"], 1, -1, True, "children"),
]


def solve(problem, root=None):
    return solve_problem(problem, Control(), "tree", root)


def algorithm_1(tree, t, latency, required, root):
    """The paper's algorithm, step for step. Right only for λ ≥ 1, 1 ≤ t ≤ d and two or more vertices."""
    parent = dict(nx.bfs_predecessors(tree, root))
    order = [root, *parent]
    children = {v: [u for u in tree[v] if u != parent.get(v)] for v in tree}
    seeds, needed, rounds, path, max_path, act = set(), set(required), {}, {}, {}, {}
    for v in (v for v in tree if not children[v]):
        rounds[v], max_path[v], act[v] = inf, 0, set()
        if v in needed:
            needed.add(parent[v])
            path[v] = 0
        else:
            path[v] = -1
    for v in (v for v in reversed(order) if children[v]):
        max_path[v] = 1 + max(path[u] for u in children[v])
        act[v] = {u for u in children[v] if rounds[u] < latency - max_path[v]}
        path[v] = -1
        rounds[v] = 1 + sorted([rounds[u] for u in children[v]] + [inf])[t[v] - 1]
        if v not in needed:
            continue
        if v != root:
            if len(act[v]) <= t[v] - 2 or max_path[v] == latency:
                seeds.add(v)
                rounds[v] = 0
            elif len(act[v]) == t[v] - 1 and max_path[v] < latency:
                needed.add(parent[v])
                path[v] = max_path[v]
        elif len(act[v]) <= t[v] - 1:
            seeds.add(v)
            rounds[v] = 0
    return seeds, {v: (max_path[v], act[v], rounds[v], path[v], v in needed) for v in tree}


def spider(legs):
    tree = nx.star_graph(legs)
    tree.add_edges_from((v, v + legs) for v in range(1, 2 * legs + 1))
    return tree


def test_the_worked_example_gives_its_table():
    example = worked_example()
    name = example.names.__getitem__
    rows = [
        (name(s.vertex), s.threshold, s.max_path, list(map(name, s.act)), s.round, s.path, s.needed, s.case)
        for s in trace(example.problem(), example.root)
    ]
    assert rows == WORKED_TABLE


def test_the_worked_example_gives_its_rounds_and_optima():
    example = worked_example()
    rounds = solve_instance(Control(), example, "tree").rounds
    named = [" ".join(sorted(example.names[v] for v in reached)) for reached in rounds]
    assert named == ["v1 v5", "a b c v3 v4 v6", "e f v2", "d"]
    assert [solve(replace(example, latency=latency).problem()).value for latency in range(5)] == [10, 4, 3, 2, 2]


@pytest.mark.parametrize("goal", ["fewest-seeds", "fewest-rounds"])
def test_equals_brute_force(goal):
    rng = random.Random(goal)
    for _ in range(700):
        problem = random_problem(rng, random_forest(rng, rng.randint(0, 9)), goal)
        assert_equals_brute_force(problem, solve(problem, rng.randrange(problem.n) if problem.n else None))


def test_equals_algorithm_1_under_its_assumptions():
    rng = random.Random(0)
    for case in range(400):
        # Some have a hub, whose children's rounds are selected and not sorted.
        tree = random_forest(rng, rng.randint(2, 30), keep=1) if case % 25 else spider(legs=250)
        network = network_of(tree)
        thresholds = [rng.randint(1, max(1, d // rng.choice([1, 1, 3]))) for d in network.degrees]
        required = frozenset(v for v in tree if rng.random() < 0.7)
        problem, root = Problem(network, thresholds, rng.randint(1, 6), required), rng.randrange(len(tree))
        seeds, table = algorithm_1(tree, thresholds, problem.latency, required, root)
        assert {s.vertex: (s.max_path, set(s.act), s.round, s.path, s.needed) for s in trace(problem, root)} == table
        assert set(solve(problem, root).seeds) == seeds


def test_every_root_gives_the_same_optimum():
    rng = random.Random(0)
    for _ in range(40):
        problem = replace(random_problem(rng, random_forest(rng, 25)), budget=None)
        assert len({solve(problem, root).value for root in range(25)}) == 1


def test_a_deep_path_needs_no_recursion():
    # One seed reaches 2λ + 1 vertices of a path.
    assert solve(Problem(network_of(nx.path_graph(21_000)), [1] * 21_000, latency=3)).value == 3000


def test_a_refusal_holds_a_real_cycle():
    rng = random.Random(0)
    graphs = [graph for _ in range(150) if not nx.is_forest(graph := random_graph(rng, rng.randint(3, 14)))]
    assert len(graphs) > 50
    for graph in graphs:
        with pytest.raises(NotAForestError, match="is a cycle") as refusal:
            solve(Problem(network_of(graph), [1] * len(graph)), rng.randrange(len(graph)))
        cycle = refusal.value.cycle
        assert len(set(cycle)) == len(cycle) >= 3
        assert nx.is_path(graph, cycle + cycle[:1])


@pytest.mark.parametrize("question", [{"at_least": 2}, {"goal": "most-active", "budget": 1}])
def test_counting_questions_are_referred_to_other_solvers(question):
    with pytest.raises(NotApplicableError, match="Use clique-width, cp-sat"):
        solve(Problem(network_of(nx.path_graph(3)), [1] * 3, **question))


def test_a_stopped_search_for_rounds_keeps_a_valid_answer():
    control = Control()
    control.stop.set()
    problem = Problem(network_of(nx.path_graph(9)), [1] * 9, budget=3, goal="fewest-rounds")
    solution = solve_problem(problem, control, "tree")
    assert solution.status == "feasible"
    assert solution.bound <= solve(problem).value == 1 < solution.value
