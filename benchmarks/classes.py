"""Prove class-sized graphs within 5 s, beside plain CP-SAT: ``python -m benchmarks.classes --data FOLDER``.

Majority thresholds, with the kernels compiled and loaded, as in the app. Also the dolphins and the gallery, within
2 s. All of it takes about five minutes, most of them the peer's.
"""

import argparse
import random
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import networkx as nx

from tss.formats import read_path
from tss.gallery import EXAMPLES
from tss.gallery.building import from_graph
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers import accelerators
from tss.solvers.control import DEFAULT_TIME_LIMIT, Control
from tss.solvers.entry import solve_instance
from tss.solvers.warming import fill_cache, load_ahead

LATENCIES = ("1", "2", "3", "5", "inf")
SECONDS = 5.0
OPENING_SECONDS = 2.0
LEAST_SHARE = 64 / 80
PEER_WORKERS = 8
PEER_MOST_ROUNDS = 6


def peer(problem: Problem) -> tuple[float, int | None]:
    """The time without building the model, and the optimum if it was proved.

    A Boolean per vertex and round or, for a long λ, a time per vertex and a direction per edge.
    """
    from ortools.sat.python import cp_model

    model, adjacency, vertices = cp_model.CpModel(), problem.network.adjacency, range(problem.n)
    seeds = [model.new_bool_var("") for _ in vertices]
    if problem.horizon <= PEER_MOST_ROUNDS:
        active = seeds
        for _ in range(problem.horizon):
            before, active = active, [model.new_bool_var("") for _ in vertices]
            for v, t in enumerate(problem.thresholds):
                model.add_implication(before[v], active[v])
                model.add(t * (active[v] - seeds[v]) <= sum(before[u] for u in adjacency[v]))
        model.add_bool_and(active)
    else:
        times = [model.new_int_var(0, problem.horizon, "") for _ in vertices]
        helps = {(u, v): model.new_bool_var("") for v in vertices for u in adjacency[v]}
        for (u, v), helping in helps.items():
            model.add(times[u] < times[v]).only_enforce_if(helping)
            model.add_at_most_one(helping, helps[v, u])
        for v, t in enumerate(problem.thresholds):
            model.add(t * seeds[v] + sum(helps[u, v] for u in adjacency[v]) >= t)
    model.minimize(sum(seeds))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = PEER_WORKERS
    solver.parameters.max_time_in_seconds = SECONDS
    started = time.perf_counter()
    proved = solver.solve(model) == cp_model.OPTIMAL
    return time.perf_counter() - started, round(solver.objective_value) if proved else None


def generated(random_seed: int) -> Iterator[tuple[str, Instance]]:
    """Other graphs of the same kinds and sizes. In the survey, each names three, mostly from a group of eight."""
    rng = random.Random(random_seed)

    def survey(n: int) -> nx.Graph:
        graph = nx.empty_graph(n)
        for v in [*range(n)] * 3:
            group = range(v // 8 * 8, min(n, v // 8 * 8 + 8)) if rng.random() < 0.8 else range(n)
            graph.add_edge(v, rng.choice([u for u in group if u != v]))
        return graph

    kinds = {
        "random": lambda n: nx.gnm_random_graph(n, n * 5 // 2, rng),
        "scalefree": lambda n: nx.barabasi_albert_graph(n, 3, rng),
        "smallworld": lambda n: nx.watts_strogatz_graph(n, 6, 0.2, rng),
        "survey": survey,
    }
    return ((f"{kind}-{n}", from_graph(make(n))) for kind, make in kinds.items() for n in (30, 45, 60, 80))


def rows_hold(rows: list[tuple[str, str, Instance]], with_peer: bool) -> bool:
    print(f"{'graph':16}{'λ':>4}{'found':>7}{'bound':>7}{'seconds':>9}  {'solver':14}{'CP-SAT s' * with_peer}")
    proved = peer_proved = disagreements = 0
    for name, latency, graph in rows:
        instance = replace(graph, rule="majority", latency=None if latency == "inf" else int(latency))
        solution = solve_instance(Control(SECONDS), instance)
        is_proved = solution.status == "optimal" and solution.seconds <= SECONDS
        proved += is_proved
        line = f"{name:16}{latency:>4}{solution.value!s:>7}{solution.bound!s:>7}{solution.seconds:9.2f}  "
        line += f"{solution.solver if is_proved else 'not proved':14}"
        if with_peer:
            seconds, optimum = peer(instance.problem())
            wrong = optimum is not None and not (solution.bound or 0) <= optimum <= (solution.value or 0)
            peer_proved, disagreements = peer_proved + (optimum is not None), disagreements + wrong
            line += f"{'–':>8}" if optimum is None else f"{seconds:8.2f}{f'  DISAGREES: {optimum}' * wrong}"
        print(line, flush=True)
    beside = f"; plain CP-SAT proved {peer_proved}" * with_peer
    print(f"Proved {proved} of {len(rows)} within {SECONDS:g} s (target {LEAST_SHARE:.0%}){beside}.")
    return proved >= max(LEAST_SHARE * len(rows), peer_proved) and not disagreements


def openings_hold(data: Path) -> bool:
    dolphins = replace(read_path(data / "networks" / "soc-dolphins.mtx").instance, rule="majority", latency=None)
    holds = True
    for name, instance in {"dolphins": dolphins, **{key: each.instance() for key, each in EXAMPLES.items()}}.items():
        solution = solve_instance(Control(DEFAULT_TIME_LIMIT), instance)
        met = solution.status == "optimal" and solution.seconds <= OPENING_SECONDS
        holds &= met
        print(f"{name:20}{solution.value!s:>7}{solution.bound!s:>7}{solution.seconds:9.2f}{'' if met else '  MISSED'}")
    return holds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds classes/ and networks/")
    parser.add_argument("--graphs", nargs="+", default=[""], metavar="TEXT", help="parts of the graphs' names")
    parser.add_argument("--lambda", dest="latencies", nargs="+", choices=LATENCIES, default=LATENCIES)
    parser.add_argument("--generate", type=int, metavar="SEED", help="make new graphs in place of those in classes/")
    parser.add_argument("--no-peer", action="store_true", help="leave plain CP-SAT out")
    arguments = parser.parse_args()
    read = ((path.stem, read_path(path).instance) for path in sorted((arguments.data / "classes").glob("*.txt")))
    rows = [
        (name, latency, graph)
        for name, graph in (read if arguments.generate is None else generated(arguments.generate))
        if any(part in name for part in arguments.graphs)
        for latency in arguments.latencies
    ]
    if not rows:
        parser.error("no graph has such a name")
    fill_cache()
    load_ahead()
    if not arguments.no_peer:
        accelerators.require(accelerators.OR_TOOLS, "The peer")
    accelerators.load(accelerators.OR_TOOLS)
    return 0 if rows_hold(rows, not arguments.no_peer) & openings_hold(arguments.data) else 1


if __name__ == "__main__":
    sys.exit(main())
