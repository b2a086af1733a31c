"""How auto picks, and how the general solvers keep to their control."""

import random
import signal
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import networkx as nx
import pytest

from tests.oracles import network_of, random_graph, random_problem
from tests.solvers.test_heuristic import majority
from tss.model.problem import Problem
from tss.solvers import accelerators, cliquewidth, cpsat
from tss.solvers.accelerators import NUMBA, OR_TOOLS
from tss.solvers.auto import exhaustive, tuning
from tss.solvers.auto.racing import race
from tss.solvers.branching import PriceSearch
from tss.solvers.compiled import loader
from tss.solvers.control import Answer, Control
from tss.solvers.cpsat.model import Model
from tss.solvers.entry import replayed, solve_problem
from tss.solvers.heuristic.search import Annealer
from tss.solvers.incumbent import Incumbent
from tss.solvers.rounds import solve_with
from tss.solvers.warming import COMPILING_MESSAGE, COMPILING_NOTE

GENERAL = ["heuristic", "cp-sat", "auto"]


@pytest.fixture(scope="module")
def hard():
    return majority(nx.powerlaw_cluster_graph(400, 4, 0.3, seed=1), latency=3)


@pytest.mark.parametrize(
    ("problem", "solver", "reason"),
    [
        (majority(nx.path_graph(9), latency=2), "tree", "no cycle"),
        (majority(nx.complete_graph(6)), "heuristic", "no search"),
        (majority(nx.karate_club_graph()), "auto", "branching"),
        (majority(nx.circular_ladder_graph(300), latency=2), "clique-width", "clique-width"),
    ],
)
def test_auto_says_what_it_chose_and_why(problem, solver, reason):
    solution = solve_problem(problem, Control(time_limit=600))
    assert (solution.status, solution.solver) == ("optimal", solver)
    assert reason in solution.note


@pytest.mark.parametrize(("latency", "optimum"), [(1, 9), (5, 3), (None, 3)])
@pytest.mark.parametrize("lacking", [[], [OR_TOOLS], [NUMBA], [OR_TOOLS, NUMBA]], ids=["none", "cp", "numba", "both"])
def test_the_race_proves_with_whatever_is_there(monkeypatch, lacking, latency, optimum):
    monkeypatch.setattr(accelerators, "_failed", set(lacking))
    monkeypatch.setattr(tuning, "RACE_PATIENCE", 0)
    best = Incumbent(majority(nx.karate_club_graph(), latency=latency), Control())
    race(best, Control(time_limit=600))
    assert best.value == best.bound == optimum


@pytest.mark.parametrize("question", [{"at_least": 28}, {"goal": "most-active", "budget": 3}])
@pytest.mark.parametrize("lacking", [[], [OR_TOOLS, NUMBA]], ids=["none", "both"])
@pytest.mark.parametrize("latency", [2, None])
def test_the_race_proves_a_count(monkeypatch, lacking, latency, question):
    monkeypatch.setattr(accelerators, "_failed", set(lacking))
    monkeypatch.setattr(tuning, "RACE_PATIENCE", 0)
    problem = replace(majority(nx.karate_club_graph(), latency=latency), **question)
    best, tried = Incumbent(problem, Control()), Incumbent(problem, Control())
    race(best, Control(time_limit=600))
    exhaustive.prove(tried, Control(time_limit=600), most_sets=10**6)
    assert best.value == best.bound == tried.value == tried.bound


@pytest.mark.parametrize("arrives", [False, True])
def test_a_search_says_that_it_waits_for_the_compiler_and_goes_on_once_it_can(monkeypatch, tmp_path, kernels, arrives):
    monkeypatch.setattr(accelerators, "_failed", {OR_TOOLS})
    replaced = {"cache_folder": lambda: tmp_path, "_loads": {}, "_is_being_compiled": lambda _: True}
    for name, value in {**replaced, "_read": lambda _: kernels[PriceSearch]}.items():
        monkeypatch.setattr(loader, name, value)
    messages = []

    def listen(progress):
        messages.append(progress.message)
        if progress.message:
            assert progress.seeds  # the message must not take the place of the answer so far
            (tmp_path / "branch_on_prices.done").touch() if arrives else control.stop.set()

    control = Control(time_limit=600, on_progress=listen)
    monkeypatch.setattr(cliquewidth, "try_solve", lambda *_: None)
    solution = solve_problem(majority(nx.gnm_random_graph(45, 112, seed=1), latency=2), control)
    assert COMPILING_MESSAGE in messages
    assert (solution.status, COMPILING_NOTE in solution.note) == (("optimal", False) if arrives else ("feasible", True))


def test_a_proof_is_credited_to_the_solver_that_gave_the_bound():
    best = Incumbent(majority(nx.complete_graph(4)), Control())
    best.tighten(2, "cp-sat")
    best.offer([0, 1])
    assert (best.settled, best.found_by) == (True, "cp-sat")


def test_a_supplied_expression_is_tried_first():
    problem = Problem(network_of(nx.path_graph("uv")), [1, 1])
    assert solve_problem(problem, Control(), expression="η_{1,2}(1(u) ⊕ 2(v))").solver == "clique-width"


@pytest.mark.parametrize("goal", ["fewest-seeds", "fewest-rounds"])
def test_solving_by_components_changes_no_answer(goal):
    rng = random.Random(goal)
    split = 0
    for _ in range(25):
        graph = nx.disjoint_union_all([nx.path_graph(3), *(random_graph(rng, rng.randint(4, 7)) for _ in range(3))])
        problem = random_problem(rng, graph, goal)
        apart, whole = solve_problem(problem, Control()), solve_problem(problem, Control(), "cp-sat")
        assert (apart.status, apart.value) == (whole.status, whole.value)
        split += "components" in apart.note
    assert split or goal == "fewest-rounds"  # whose note tells only of its last step


@pytest.mark.parametrize("solver", GENERAL)
def test_a_stop_keeps_the_best_answer_reported(hard, solver):
    seen = []

    def listen(progress):
        seen.append(progress)
        if len(seen) == 3:
            control.stop.set()

    control = Control(time_limit=600, on_progress=listen)
    handler = signal.getsignal(signal.SIGINT)
    with ThreadPoolExecutor(1) as pool:
        solution = pool.submit(solve_problem, hard, control, solver).result()
    assert (solution.status, solution.value, solution.bound) == ("feasible", seen[-1].value, seen[-1].bound)
    assert [each.value for each in seen] == sorted((each.value for each in seen), reverse=True)
    assert [each.bound for each in seen] == sorted(each.bound for each in seen)
    assert signal.getsignal(signal.SIGINT) is handler


@pytest.mark.parametrize("solver", GENERAL)
@pytest.mark.parametrize(
    "question", [{}, {"at_least": 200}, {"goal": "most-active", "budget": 9}, {"goal": "fewest-rounds", "budget": 400}]
)
def test_no_time_at_all_still_gives_a_valid_answer(hard, solver, question):
    assert solve_problem(replace(hard, **question), Control(time_limit=0), solver).status in ("feasible", "optimal")


def test_a_stop_ends_cp_sat_in_mid_search(hard):
    control = Control(time_limit=600, on_progress=lambda _: control.stop.set())
    best = Incumbent(hard, control)
    cpsat.prove(best, control)
    assert control.stop.is_set() and best.answer().status == "feasible"


def test_a_stop_ends_the_building_of_a_model(hard):
    model = Model(Incumbent(hard, Control()))
    assert not model.build(Control(time_limit=0))
    assert len(model.seeds) < hard.n


@pytest.mark.parametrize("solver", ["cp-sat", "auto"])
def test_a_model_that_cannot_fit_is_not_built(monkeypatch, hard, solver):
    monkeypatch.setattr(Model, "build", lambda *_: pytest.fail("built"))
    control = Control(time_limit=600, memory_mb=100)
    monkeypatch.setattr(Annealer, "run", lambda *_: None)
    solution = solve_problem(hard, control, solver)
    assert (solution.status, solution.solver) == ("feasible", "heuristic")
    assert "100 MB" in solution.note


def test_fewest_rounds_comes_back_to_steps_that_ran_out_of_time():
    problem = Problem(network_of(nx.path_graph(20)), [1] * 20, budget=1, goal="fewest-rounds")
    seen = set()

    def right_the_second_time(best, part):
        latency = best.problem.latency
        if latency == 20:
            best.offer([0])
        elif latency in seen and latency >= 10:
            best.offer([19 - latency])
        elif latency in seen:
            best.tighten(2)
        else:
            seen.add(latency)
            object.__setattr__(part, "time_limit", 0)
        return ""

    answer, _ = solve_with(right_the_second_time, problem, Control(time_limit=600))
    assert (answer.status, answer.bound, answer.seeds) == ("optimal", 10, [9])


@pytest.mark.parametrize("goal", ["fewest-seeds", "fewest-rounds", "most-active"])
def test_every_set_reported_on_the_way_passes_its_replay(goal):
    rng = random.Random(goal)
    checked = 0
    for _ in range(30):
        graph = nx.disjoint_union_all([random_graph(rng, rng.randint(4, 7)) for _ in range(3)])
        problem, seen = random_problem(rng, graph, goal), []
        solve_problem(problem, Control(on_progress=seen.append))
        for progress in seen:
            assert (progress.seeds is None) == (progress.value is None)
            if progress.seeds is not None:
                checked += bool(replayed(problem, Answer("feasible", progress.seeds, progress.bound), "auto", 0).rounds)
    assert checked
