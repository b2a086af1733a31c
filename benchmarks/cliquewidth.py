"""The clique-width solver against a plain time-indexed CP-SAT model, and how its time grows with the graph."""

import argparse
import csv
import random
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import networkx as nx
from ortools.sat.python import cp_model

import tss
from tss.model.thresholds import apply_rule

LEAST_SPEED_UP = 5.0
MOST_SECONDS = 5.0
MOST_GROWTH = 15.0
PEER_SECONDS = 10.0
PEER_WORKERS = 8
REPEATS = 3
KARATE = {1: 9, 2: 5, 3: 5}
GROWING: dict[str, Callable[[int], nx.Graph]] = {
    "cycle": nx.cycle_graph,
    "grid of height 3": lambda n: nx.grid_2d_graph(3, n // 3),
}


def ours(graph: nx.Graph, rule: str, latency: int) -> tuple[float, int | None]:
    """The median time, with the search for an expression and the replay, and the optimum if it was proved."""
    times = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        solution = tss.solve(graph, rule, latency, solver="clique-width", time_limit=PEER_SECONDS)
        times.append(time.perf_counter() - started)
    return statistics.median(times), solution.value if solution.status == "optimal" else None


def peer(graph: nx.Graph, rule: str, latency: int) -> tuple[float, int | None]:
    """A Boolean per vertex and round. Building the model is not counted, and an unfinished run counts as its limit."""
    model = cp_model.CpModel()
    active = {v: [model.new_bool_var("") for _ in range(latency + 1)] for v in graph}
    for v, threshold in zip(graph, apply_rule(rule, [degree for _, degree in graph.degree]), strict=True):
        model.add(active[v][latency] == 1)
        for i in range(latency):
            model.add_implication(active[v][i], active[v][i + 1])
            model.add(threshold * (active[v][i + 1] - active[v][0]) <= sum(active[u][i] for u in graph[v]))
    model.minimize(sum(rounds[0] for rounds in active.values()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = PEER_WORKERS
    solver.parameters.max_time_in_seconds = PEER_SECONDS
    started = time.perf_counter()
    if solver.solve(model) != cp_model.OPTIMAL:
        return PEER_SECONDS, None
    return time.perf_counter() - started, round(solver.objective_value)


def families_hold(folder: Path) -> bool:
    with (folder / "answers.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    print(f"{'graph':<30}{'latency':>8}{'optimum':>8}{'tss s':>8}{'CP-SAT s':>10}{'speed-up':>10}")
    speed_ups, holds = [], True
    for row in rows:
        question = (nx.read_edgelist(folder / row["file"]), row["thresholds"], int(row["lambda"]))
        (seconds, value), (peer_seconds, peer_value) = ours(*question), peer(*question)
        optimum = int(row["optimum"])
        speed_ups.append(peer_seconds / seconds)
        met = value == optimum and peer_value in (None, optimum) and seconds <= MOST_SECONDS
        holds &= met
        remarks = {"CP-SAT unfinished": peer_value is None, "lost": seconds > peer_seconds, "MISSED": not met}
        print(
            f"{row['file']:<30}{row['lambda']:>8}{optimum:>8}{seconds:>8.3f}{peer_seconds:>10.3f}{speed_ups[-1]:>10.1f}",
            *(remark for remark, applies in remarks.items() if applies),
            flush=True,
        )
    mean = statistics.geometric_mean(speed_ups)
    print(f"Geometric mean speed-up {mean:.1f}; the target is at least {LEAST_SPEED_UP:g}.")
    return holds and mean >= LEAST_SPEED_UP


def karate_holds() -> bool:
    holds = True
    for latency, optimum in KARATE.items():
        seconds, value = ours(nx.karate_club_graph(), "majority", latency)
        print(f"Karate club, latency {latency}: {value} seeds in {seconds:.3f} s; the optimum is {optimum}.")
        holds &= value == optimum and seconds <= MOST_SECONDS
    return holds


def shuffled(graph: nx.Graph) -> nx.Graph:
    edges = list(graph.edges)
    random.Random(0).shuffle(edges)
    return nx.Graph(edges)


def processor_seconds(graph: nx.Graph, runs: int) -> float:
    started = time.process_time()
    for _ in range(runs):
        if tss.solve(graph, "majority", 2, solver="clique-width").status != "optimal":
            sys.exit("The clique-width solver gave no optimal answer.")
    return (time.process_time() - started) / runs


def growth_holds() -> bool:
    """Ten small runs alternate with one large one, so that a change in the machine's pace meets both alike."""
    holds = True
    for name, build in GROWING.items():
        for n in (90, 900):
            small, large = shuffled(build(n)), shuffled(build(10 * n))
            pairs = [(processor_seconds(small, 10), processor_seconds(large, 1)) for _ in range(5)]
            before, after = sorted(pairs, key=lambda pair: pair[1] / pair[0])[2]
            print(
                f"{name}: {n} vertices {before:.3f} s, {10 * n:,} vertices {after:.3f} s, {after / before:.1f} times."
            )
            holds &= after / before <= MOST_GROWTH
    print(f"The target is at most {MOST_GROWTH:g} times.")
    return holds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="folder of public instances, with families/ in it")
    folder = parser.parse_args().data / "families"
    return 0 if all([karate_holds(), growth_holds(), families_hold(folder)]) else 1


if __name__ == "__main__":
    sys.exit(main())
