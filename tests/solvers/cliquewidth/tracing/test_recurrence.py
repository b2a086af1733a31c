import random
from dataclasses import replace

import networkx as nx
import pytest

from tests.oracles import brute_force, random_graph, random_problem, slow_value
from tests.solvers.cliquewidth.instances import network_from, random_expression, slow_graph
from tss.solvers.cliquewidth import find_expression
from tss.solvers.cliquewidth.expressions.expression import make_irredundant
from tss.solvers.cliquewidth.solver import solve_over
from tss.solvers.cliquewidth.tracing.recurrence import Recurrence, double_labels
from tss.solvers.control import Control


@pytest.mark.parametrize("supplied", [False, True])
@pytest.mark.parametrize(("goal", "counting"), [("fewest-seeds", False), ("fewest-seeds", True), ("most-active", True)])
def test_the_recurrence_the_pruned_programme_and_brute_force_agree(goal, counting, supplied):
    rng = random.Random(f"{goal}{counting}{supplied}")
    for _ in range(40):
        n = rng.randint(1, 6)
        expression = make_irredundant(random_expression(rng, n))[0]
        given = nx.from_dict_of_lists(dict(enumerate(network_from(expression).adjacency)))
        problem = random_problem(rng, given if supplied else random_graph(rng, n), goal, counting)
        problem = replace(problem, latency=rng.randint(0, 3))
        if not supplied:
            expression = find_expression(problem.network, Control()).expression
        recurrence, pruned = Recurrence(expression, problem, Control()), solve_over(problem, Control(), expression)
        root, best = recurrence.best(), brute_force(problem)
        assert (root is None) == (best is None) == (pruned.status == "infeasible")
        if root is not None:
            assert slow_value(problem, recurrence.seeds(root)) == slow_value(problem, pruned.seeds) == best


def test_doubling_keeps_the_graph_and_gives_a_the_high_labels():
    expression = random_expression(random.Random(6), 9)
    doubled = double_labels(expression, frozenset({1, 4, 5}))
    assert network_from(doubled).adjacency == network_from(expression).adjacency
    assert {v for v, label in slow_graph(doubled)[1][-1].items() if label > 3} == {1, 4, 5}
