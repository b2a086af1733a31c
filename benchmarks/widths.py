"""The exact clique-width against Heule and Szeider's SAT encoding (arXiv 1304.5498) in CP-SAT, which also checks it."""

import argparse
import csv
import sys
import time
from itertools import combinations, permutations, product
from pathlib import Path

import networkx as nx
from ortools.sat.python import cp_model

from tss.gallery.building import from_graph
from tss.solvers.cliquewidth import narrowest_expression
from tss.solvers.control import Control

MOST_SECONDS = 20.0
LEAST_SPEED_UP = 1.0
PEER_SECONDS = 5.0
DENSITIES = (0.2, 0.35, 0.5, 0.65, 0.8)


def peer_builds(graph: nx.Graph, k: int, seconds: float) -> bool | None:
    """Whether there is a derivation of width k: a sequence of partitions into components, and those into groups."""
    model, vertices, last = cp_model.CpModel(), range(len(graph)), max(1, len(graph) - k + 1)
    component, group = {}, {}
    for (u, v), i in product(combinations(vertices, 2), range(last + 1)):
        component[u, v, i] = component[v, u, i] = model.new_bool_var("")
        group[u, v, i] = group[v, u, i] = model.new_bool_var("")
        model.add_implication(group[u, v, i], component[u, v, i])
        if i in (0, last):
            model.add(component[u, v, i] == bool(i))
    for i in range(1, last + 1):
        label = [[model.new_bool_var("") for _ in range(k)] for _ in vertices]
        for v in vertices:
            model.add_exactly_one(label[v])
        for u, v in combinations(vertices, 2):
            for same in (component, group):
                model.add_implication(same[u, v, i - 1], same[u, v, i])
            for a in range(k):
                model.add_bool_or(~component[u, v, i], ~label[u][a], ~label[v][a], group[u, v, i])
        for (u, v, w), same in product(permutations(vertices, 3), (component, group)):
            if u < w:
                model.add_bool_or(~same[u, v, i], ~same[v, w, i], same[u, w, i])
        for u, v in graph.to_directed().edges:
            met = component[u, v, i - 1]
            model.add_bool_or(met, ~group[u, v, i])
            for w in set(vertices) - {u, v}:
                if not graph.has_edge(u, w):
                    model.add_bool_or(met, ~group[v, w, i])
                    continue
                for x in set(graph[v]) - {u, w} - set(graph[w]):
                    model.add_bool_or(met, ~group[u, x, i], ~group[v, w, i])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, seconds
    solver.parameters.linearization_level = 0
    return {cp_model.OPTIMAL: True, cp_model.INFEASIBLE: False}.get(solver.solve(model))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", metavar="FOLDER", type=Path, required=True, help="folder of public instances")
    with (parser.parse_args().data / "widths" / "answers.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    graphs = [(row["name"], nx.from_graph6_bytes(row["graph6"].encode()), int(row["clique_width"])) for row in rows]
    graphs += [(f"random, density {p}", nx.gnp_random_graph(13, p, seed=1), None) for p in DENSITIES]
    graphs.append(("Paley 13", nx.Graph(nx.paley_graph(13)), None))
    print("The peer is told k, and has only to refute k - 1. An unfinished run counts as its limit.")
    print(f"{'graph':<24}{'vertices':>9}{'k':>4}{'tss s':>8}{'CP-SAT s':>10}")
    holds, ours, theirs = True, [], []
    for name, graph, known in graphs:
        started = time.perf_counter()
        found = narrowest_expression(from_graph(graph).network, Control(MOST_SECONDS))
        between = time.perf_counter()
        narrower = peer_builds(graph, found.k - 1, PEER_SECONDS)
        ours.append(between - started)
        theirs.append(time.perf_counter() - between)
        met = found.proved_least and known in (None, found.k) and not narrower
        holds &= met
        remark = "  MISSED" if not met else "  peer unfinished" if narrower is None else ""
        print(f"{name:<24}{len(graph):>9}{found.k:>4}{ours[-1]:>8.2f}{theirs[-1]:>10.2f}{remark}", flush=True)
    speed_up = sum(theirs) / sum(ours)
    print(f"Slowest: {max(ours):.2f} s (at most {MOST_SECONDS:g}).")
    print(f"Speed-up over all graphs: {speed_up:.0f} (at least {LEAST_SPEED_UP:g}).")
    return 0 if holds and speed_up >= LEAST_SPEED_UP else 1


if __name__ == "__main__":
    sys.exit(main())
