import networkx as nx
import pytest

from tests.oracles import network_of
from tss.model.errors import InputError
from tss.model.problem import Problem
from tss.solvers import tree
from tss.solvers.control import Answer, Control, Progress
from tss.solvers.entry import SOLVERS, WrongAnswerError, solve_problem


def path_problem(**question):
    return Problem(network_of(nx.path_graph(5)), [1] * 5, latency=1, **question)


@pytest.fixture
def claim(monkeypatch):
    def replayed(answer, **question):
        monkeypatch.setattr(tree, "solve", lambda *_: answer)
        return solve_problem(path_problem(**question), Control(), "tree")

    return replayed


@pytest.mark.parametrize(
    ("answer", "question"),
    [
        (Answer("optimal", [2]), {}),
        (Answer("feasible", [0, 2, 4]), {"budget": 2}),
        (Answer("feasible", [1, 3], bound=3), {}),
        (Answer("optimal", [0, 2, 4], bound=2), {}),
        (Answer("feasible", [2], bound=2), {"goal": "most-active", "budget": 1}),
    ],
)
def test_a_claim_that_fails_its_replay_is_withheld(claim, answer, question):
    with pytest.raises(WrongAnswerError):
        claim(answer, **question)


def test_an_answer_is_optimal_only_when_it_meets_its_bound(claim):
    assert claim(Answer("feasible", [1, 3], bound=2)).status == "optimal"
    assert claim(Answer("feasible", [1, 3], bound=1)).status == "feasible"
    assert claim(Answer("feasible", [1, 3])).status == "feasible"


def test_no_answer_has_no_seeds(claim):
    solution = claim(Answer("unknown", [1], bound=1))
    assert (solution.seeds, solution.rounds, solution.value, solution.bound) == ([], [], None, 1)


@pytest.mark.parametrize("solver", SOLVERS)
def test_every_solver_is_reached(solver):
    solution = solve_problem(path_problem(), Control(1), solver)
    assert solution.value == 2
    assert solution.solver == solver or (solver == "auto" and solution.solver in SOLVERS[1:])


def test_a_count_above_the_number_of_vertices_is_infeasible():
    assert solve_problem(path_problem(at_least=6), Control()).status == "infeasible"


def test_an_unknown_solver_is_refused():
    with pytest.raises(InputError, match="“magic” is not a solver"):
        solve_problem(path_problem(), Control(), "magic")


def test_a_part_of_the_work_shares_the_stop_and_ends_no_later():
    reports = []
    whole = Control(100, on_progress=reports.append)
    part = whole.within(500)
    assert 0 < part.time_limit <= 100
    part.report(Progress("heard"))
    part.quiet().report(Progress("unheard"))
    assert reports == [Progress("heard")]
    whole.stop.set()
    assert part.expired()
