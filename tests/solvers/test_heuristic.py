import random
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from tests.oracles import network_of, random_problem, slow_value
from tss.model.problem import Problem
from tss.model.thresholds import apply_rule
from tss.solvers.arrays import Arrays
from tss.solvers.compiled import loader
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem
from tss.solvers.heuristic import order_kernel
from tss.solvers.heuristic.greedy import greedy_seeds
from tss.solvers.heuristic.kernel import SEEDS
from tss.solvers.heuristic.walks import order_walk, swap_walk
from tss.solvers.warming import fill_cache


def majority(graph, **question):
    network = network_of(graph)
    return Problem(network, apply_rule("majority", network.degrees), **question)


def started(make, goal, counting, latencies, count=25):
    rng = random.Random(f"{goal} {counting}")
    for number in range(count):
        graph = nx.gnm_random_graph(rng.randint(20, 45), rng.randint(20, 120), seed=number)
        problem = replace(random_problem(rng, graph, goal, counting), latency=rng.choice(latencies))
        arrays = Arrays(problem if goal == "most-active" else replace(problem, budget=None))
        yield arrays, make(arrays, greedy_seeds(arrays, Control()), number)


QUESTIONS = [("fewest-seeds", False), ("fewest-seeds", True), ("most-active", False)]


@pytest.mark.parametrize(("goal", "counting"), QUESTIONS)
def test_swaps_keep_the_rounds_of_the_real_process(goal, counting):
    for arrays, walk in started(swap_walk, goal, counting, [1, 2, 3, 17, None]):
        state = walk.state
        for work in (30, 300, 3000):  # the short ones cut moves off halfway
            walk.advance(work, 0.0)
            real = arrays.rounds(state.seeds[: state.counters[SEEDS]].tolist(), state.never)
            assert np.array_equal(state.rounds == state.never, real == state.never)
            assert arrays.unbounded or np.array_equal(state.rounds, real)
            value = slow_value(arrays.problem, walk.best_seeds)
            assert walk.best_cost == (arrays.problem.n - value if goal == "most-active" else value)


@pytest.mark.parametrize("counting", [False, True])
def test_reordering_keeps_every_vertex_supported(counting):
    for arrays, walk in started(order_walk, "fewest-seeds", counting, [None]):
        state = walk.state
        active = arrays.rounds(walk.best_seeds, -1) >= 0
        for work in (30, 300, 3000):
            walk.advance(work, 0.0)
            earlier = arrays.per_vertex(active[arrays.heads] & (state.rank[arrays.heads] < state.rank[arrays.tails]))
            followers = active & (state.rank != order_kernel.EARLY)
            assert np.array_equal(state.support[followers], earlier[followers])
            assert (earlier >= arrays.thresholds)[followers].all()
            assert slow_value(arrays.problem, walk.best_seeds) == walk.best_cost


@pytest.mark.parametrize(
    ("make", "question", "latencies"),
    [(order_walk, QUESTIONS[0], [None]), *((swap_walk, question, [1, 3, None]) for question in QUESTIONS)],
)
def test_compiled_kernels_make_the_same_moves_as_interpreted_ones(make, question, latencies):
    fill_cache()
    twins = zip(started(make, *question, latencies, 8), started(make, *question, latencies, 8), strict=True)
    with closing(loader.Loader(Control(time_limit=300))) as source:
        for (_, interpreted), (_, compiled) in twins:
            kernel = source.get(compiled.kernel, wanted=True)
            assert kernel is not None
            assert interpreted.advance(5000, 0.5) == compiled.advance(5000, 0.5, kernel)
            assert np.array_equal(interpreted.state.seeds, compiled.state.seeds)


@pytest.mark.parametrize(("latency", "optimum"), [(1, 9), (2, 5), (5, 3), (None, 3)])
def test_it_finds_the_karate_optimum_and_stops_by_itself(latency, optimum):
    control = Control(time_limit=600)
    assert solve_problem(majority(nx.karate_club_graph(), latency=latency), control, "heuristic").value == optimum
    assert not control.expired()


@pytest.mark.parametrize("compiler_ends", ["import time; time.sleep(600)", "raise SystemExit(1)"])
def test_a_slow_or_broken_compiler_costs_no_answer_and_is_not_left_running(monkeypatch, tmp_path, compiler_ends):
    children = []

    def start_compiler(name):
        children.append(subprocess.Popen([sys.executable, "-c", compiler_ends]))
        control.stop.set()
        return children[-1]

    for name, value in {"cache_folder": lambda: tmp_path, "_start_compiler": start_compiler}.items():
        monkeypatch.setattr(loader, name, value)
    monkeypatch.setattr(loader, "_loads", {})
    monkeypatch.setattr(loader, "uncompiled", set())
    control = Control(time_limit=600)
    assert solve_problem(majority(nx.barabasi_albert_graph(300, 3, seed=1)), control, "heuristic").status == "feasible"
    assert len(children) == 1 and children[0].poll() is not None


def test_a_compiler_outlasts_a_search_that_ran_out_of_time_and_is_not_started_twice(monkeypatch, tmp_path):
    children = []

    def start_module(*_):
        children.append(subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE))
        return children[-1]

    for name, value in {"cache_folder": lambda: tmp_path, "start_module": start_module, "_loads": {}}.items():
        monkeypatch.setattr(loader, name, value)
    for _ in range(2):
        source = loader.Loader(Control(time_limit=600))
        assert source.get(order_kernel.search_orders, wanted=True) is None
        with monkeypatch.context() as later:
            later.setattr(loader.time, "monotonic", lambda: float("inf"))
            source.close()
    assert [child.poll() for child in children] == [None]
    children[0].communicate(b"\n")


def test_the_cache_falls_back_to_a_temporary_folder(monkeypatch, tmp_path):
    blocked = tmp_path / "a file"
    blocked.touch()
    monkeypatch.setattr(loader, "_PARENTS", (blocked,))
    folder = loader.cache_folder.__wrapped__()
    assert folder.is_dir() and tmp_path not in folder.parents


def test_no_cached_file_nears_the_longest_path_of_windows(monkeypatch, tmp_path):
    fill_cache()
    folder, while_written = loader.cache_folder(), ".tmp.0123456789abcdef"
    added = max(len(f"/{path.relative_to(folder)}{while_written}") for path in folder.rglob("*.nbc"))
    assert loader.LONGEST_FOLDER + added < 240
    monkeypatch.setattr(loader, "_PARENTS", (tmp_path / ("deep" * 25),))
    assert tmp_path not in loader.cache_folder.__wrapped__().parents


def test_a_small_solve_loads_neither_numba_nor_or_tools():
    script = (
        "import sys, networkx, tss; tss.solve(networkx.petersen_graph(), latency=2); "
        "tss.solve(networkx.petersen_graph(), solver='heuristic'); "
        "assert not {'numba', 'ortools'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
