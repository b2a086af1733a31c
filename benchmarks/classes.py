"""Prove class-sized graphs within 5 s, beside plain CP-SAT: ``python -m benchmarks.classes --data FOLDER``.

Majority thresholds, with the kernels compiled and loaded, as in the app. The parts are:

    everyone   the fewest seeds for all vertices, on 30 to 80 vertices
    count      the fewest seeds for 80%, and then the most active with one seed fewer, on 30 and 45 vertices
    count-60   the same on 60 vertices, with no target
    curves     every point of the curve of reach against budget, on 30 vertices, within 10 s
    openings   the dolphins and the gallery, within 2 s

All of it takes about ten minutes, most of them the peer's.
"""

import argparse
import random
import sys
import time
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from tss.analysis.curve_search import search_curves
from tss.analysis.curves import charted
from tss.formats import read_path
from tss.gallery import EXAMPLES
from tss.gallery.building import from_graph
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers import accelerators
from tss.solvers.control import DEFAULT_TIME_LIMIT, Control
from tss.solvers.entry import solve_instance
from tss.solvers.warming import fill_cache, load_ahead

Named = list[tuple[str, Instance]]


class Part(NamedTuple):
    sizes: tuple[int, ...]
    latencies: tuple[str, ...]
    least_share: Fraction = Fraction(0)
    """Of the rows, to be proved."""


class Row(NamedTuple):
    value: int
    proved: bool
    peer_proved: bool
    disagrees: bool


LATENCIES = ("1", "2", "3", "5", "inf")
COUNT_LATENCIES = ("1", "2", "3", "inf")
PARTS = {
    "everyone": Part((30, 45, 60, 80), LATENCIES, Fraction(76, 80)),
    "count": Part((30, 45), COUNT_LATENCIES, Fraction(58, 64)),
    "count-60": Part((60,), COUNT_LATENCIES),
    "curves": Part((30,), COUNT_LATENCIES),
}
COUNTED_SHARE = Fraction(4, 5)
SECONDS = 5.0
CURVE_SECONDS = 10.0
OPENING_SECONDS = 2.0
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
    else:
        active = [model.new_bool_var("") for _ in vertices]
        times = [model.new_int_var(0, problem.horizon, "") for _ in vertices]
        helps = {(u, v): model.new_bool_var("") for v in vertices for u in adjacency[v]}
        for (u, v), helping in helps.items():
            model.add(times[u] < times[v]).only_enforce_if(helping)
            model.add_implication(helping, active[u])
            model.add_at_most_one(helping, helps[v, u])
        for v, t in enumerate(problem.thresholds):
            model.add(t * seeds[v] + sum(helps[u, v] for u in adjacency[v]) >= t * active[v])
    if problem.seeks_reach:
        model.add(sum(seeds) <= problem.budget)
        model.maximize(sum(active))
    else:
        model.add(sum(active) >= (problem.at_least or problem.n))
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


def row(name: str, instance: Instance, with_peer: bool) -> Row:
    """Solve one question, and print its line."""
    solution = solve_instance(Control(SECONDS), instance)
    proved = solution.status == "optimal" and solution.seconds <= SECONDS
    asked = f"β = {instance.budget}" if instance.seeks_reach else f"α = {instance.at_least or 'all'}"
    line = f"{name:16}{instance.latency or '∞':>3}  {asked:9}{solution.value!s:>6}{solution.bound!s:>7}"
    line += f"{solution.seconds:9.2f}  {solution.solver if proved else 'not proved':14}"
    optimum, disagrees = None, False
    if with_peer:
        seconds, optimum = peer(instance.problem())
        low, high = sorted((solution.bound or 0, solution.value or 0))
        disagrees = optimum is not None and not low <= optimum <= high
        line += f"{'–':>8}" if optimum is None else f"{seconds:8.2f}"
    print(f"{line}  DISAGREES: {optimum}" if disagrees else line, flush=True)
    return Row(solution.value or 0, proved, optimum is not None, disagrees)


def rows_hold(part: str, instances: Named, with_peer: bool) -> bool:
    heading = f"{'graph':16}{'λ':>3}  {'question':9}{'found':>6}{'bound':>7}{'seconds':>9}  {'solver':14}"
    print(f"{heading}CP-SAT s" if with_peer else heading)
    rows = []
    for name, instance in instances:
        if part == "everyone":
            rows.append(row(name, instance, with_peer))
        else:
            rows.append(row(name, replace(instance, at_least=ceil(COUNTED_SHARE * len(instance.names))), with_peer))
            rows.append(row(name, replace(instance, goal="most-active", budget=rows[-1].value - 1), with_peer))
    proved, peer_proved = sum(each.proved for each in rows), sum(each.peer_proved for each in rows)
    least = ceil(PARTS[part].least_share * len(rows))
    target = f" (target {least})" if least else ""
    beside = f"; plain CP-SAT proved {peer_proved}" if with_peer else ""
    print(f"Proved {proved} of {len(rows)} within {SECONDS:g} s{target}{beside}.")
    return proved >= max(least, peer_proved) and not any(each.disagrees for each in rows)


def curves_hold(instances: Named) -> bool:
    """The search fills the curve of seeds against λ meanwhile, as it does for the page."""
    holds = True
    for name, instance in instances:
        control = Control(CURVE_SECONDS)
        found = list(search_curves(control, instance))
        seconds, points = time.monotonic() - control.started, charted(instance, found, "reach")
        proved = sum(point.proved for point in points)
        met = proved == len(points) > 0 and seconds <= CURVE_SECONDS
        holds &= met
        line = f"{name:16}{instance.latency or '∞':>3}  {proved} of {len(points)} points proved{seconds:9.2f}"
        print(line if met else f"{line}  MISSED", flush=True)
    return holds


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
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds classes/ and networks/")
    parser.add_argument("--parts", nargs="+", choices=[*PARTS, "openings"], default=[*PARTS, "openings"])
    parser.add_argument("--graphs", nargs="+", default=[""], metavar="TEXT", help="parts of the graphs' names")
    parser.add_argument("--lambda", dest="latencies", nargs="+", choices=LATENCIES, help="in place of the part's own")
    parser.add_argument("--generate", type=int, metavar="SEED", help="make new graphs in place of those in classes/")
    parser.add_argument("--no-peer", action="store_true", help="leave plain CP-SAT out")
    arguments = parser.parse_args()
    read = ((path.stem, read_path(path).instance) for path in sorted((arguments.data / "classes").glob("*.txt")))
    graphs = dict(read if arguments.generate is None else generated(arguments.generate))
    chosen = {
        part: [
            (name, replace(graph, rule="majority", latency=None if latency == "inf" else int(latency)))
            for name, graph in graphs.items()
            if len(graph.names) in PARTS[part].sizes and any(text in name for text in arguments.graphs)
            for latency in arguments.latencies or PARTS[part].latencies
        ]
        for part in arguments.parts
        if part in PARTS
    }
    if chosen and not any(chosen.values()):
        parser.error("no graph of these parts has such a name")
    fill_cache()
    load_ahead()
    if not arguments.no_peer:
        accelerators.require(accelerators.OR_TOOLS, "The peer")
    accelerators.load(accelerators.OR_TOOLS)
    holds = True
    for part, instances in chosen.items():
        if instances:
            print(f"\n{part}")
            holds &= curves_hold(instances) if part == "curves" else rows_hold(part, instances, not arguments.no_peer)
    if "openings" in arguments.parts:
        print("\nopenings")
        holds &= openings_hold(arguments.data)
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
