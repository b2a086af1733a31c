"""Find whole proofs on graphs with cycles, beside plain case splitting: ``python -m benchmarks.proofs --data FOLDER``.

Majority thresholds, at λ = 1, 2, 3 and no limit. The time is that of finding and checking the proof of a known answer.
All of it takes several minutes.
"""

import argparse
import random
import statistics
import sys
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from math import inf
from pathlib import Path

import networkx as nx

from benchmarks.classes import generated
from tss.analysis.proof import prove
from tss.formats import read_path
from tss.gallery.building import from_graph
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem

LATENCIES = (1, 2, 3, None)
SMALL_SECONDS, CLASS_SECONDS, LEAST_SHARE_OF_CLASSES = 2.0, 10.0, 13 / 16
PEER_REGIONS, PEER_MOST_CASES = 1500, 40_000


def peer(problem: Problem, seeds: int) -> float:
    """Count the cases that plain splitting takes, or return ∞ if they are too many.

    It keeps random minimal regions, splits on the one with the fewest open vertices, takes its most frequent vertex
    first, and ends a case when a greedy packing has enough regions. It never puts a sum above cases.
    """
    rng, count = random.Random(0), 0

    @cache
    def fails(seeded: frozenset[int]) -> bool:
        return problem.round_met(problem.replay(seeded)) is None

    def random_region(seeded: frozenset[int]) -> frozenset[int]:
        for v in rng.sample(range(problem.n), problem.n):
            if fails(seeded | {v}):
                seeded |= {v}
        return frozenset(range(problem.n)) - seeded

    def split(regions: list[frozenset[int]], chosen: frozenset[int], ruled_out: frozenset[int]) -> None:
        nonlocal count
        regions = regions or [random_region(chosen)]
        open_parts = sorted((region - ruled_out for region in regions), key=len)
        used, packed = set[int](), 0
        for part in open_parts:
            if used.isdisjoint(part):
                used, packed = used | part, packed + 1
        if len(chosen) + packed < seeds:
            for v in sorted(open_parts[0], key=lambda v: -sum(v in region for region in regions)):
                if (count := count + 1) <= PEER_MOST_CASES:
                    split([region for region in regions if v not in region], chosen | {v}, ruled_out)
                ruled_out |= {v}

    split(list({random_region(frozenset()) for _ in range(PEER_REGIONS)}), frozenset(), frozenset())
    return count if count <= PEER_MOST_CASES else inf


def sparse_graphs(random_seed: int) -> Iterator[tuple[str, nx.Graph]]:
    rng = random.Random(random_seed)
    yield "petersen", nx.petersen_graph()
    yield "florentine", nx.florentine_families_graph()
    yield "grid-16", nx.grid_2d_graph(4, 4)
    for n in (10, 13, 16):
        yield f"random-{n}", nx.gnm_random_graph(n, 2 * n, rng)
        yield f"scalefree-{n}", nx.barabasi_albert_graph(n, 2, rng)
        yield f"smallworld-{n}", nx.watts_strogatz_graph(n, 4, 0.2, rng)


def dense_graphs(random_seed: int) -> Iterator[tuple[str, nx.Graph]]:
    rng = random.Random(random_seed)
    for degree in (4, 7, 10, 13, 14):
        yield f"regular-{degree}", nx.random_regular_graph(degree, 16, rng)
    for share in (0.5, 0.75, 0.95):
        yield f"dense-{share}", nx.gnp_random_graph(16, share, rng)
    yield "bipartite-8-8", nx.complete_bipartite_graph(8, 8)
    yield "complete-15", nx.complete_graph(15)
    yield "complete-16", nx.complete_graph(16)


def rows_hold(title: str, graphs: Iterable[tuple[str, Instance]], limit: float, share: float, with_peer: bool) -> bool:
    print(f"\n{title:16}{'λ':>4}{'seeds':>7}{'regions':>9}{'shown':>7}{'cases':>8}{'peer':>8}{'seconds':>9}{'CPU':>7}")
    whole, ours, peers, walls, cpus = 0, [], [], [], []
    for name, graph in graphs:
        for latency in LATENCIES:
            problem = replace(graph, rule="majority", latency=latency).problem()
            solution = solve_problem(problem, Control())
            wall, cpu = time.monotonic(), time.process_time()
            proof = prove(problem, solution, Control(CLASS_SECONDS))
            walls.append(time.monotonic() - wall)
            cpus.append(time.process_time() - cpu)
            whole += (met := proof.complete and walls[-1] <= limit)
            ours.append(proof.case_count if proof.complete else inf)
            peers.append(peer(problem, len(solution.seeds)) if with_peer else inf)
            counts = f"{solution.value:7}{len(proof.regions):9}{proof.shown:7}{proof.case_count:8}"
            times = f"{walls[-1]:9.2f}{cpus[-1]:7.2f}{'' if met else '  MISSED'}"
            print(f"{name:16}{latency or '∞':>4}{counts}{peers[-1] if with_peer else '–':>8}{times}", flush=True)
    beside = f", and the peer's is {statistics.median(peers):g}" if with_peer else ""
    print(f"Whole within {limit:g} s: {whole} of {len(ours)} (target {share:.0%}).", end=" ")
    print(f"The slowest took {max(walls):.2f} s, and the most CPU time was {max(cpus):.2f} s.")
    print(f"The median number of cases is {statistics.median(ours):g}{beside}.")
    return whole >= share * len(ours) and statistics.median(ours) <= statistics.median(peers)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds classes/")
    parser.add_argument("--generate", type=int, metavar="SEED", help="make new graphs, also in place of the classes")
    parser.add_argument("--only", choices=["sparse", "dense", "karate", "classes"], help="one table")
    parser.add_argument("--no-peer", action="store_true", help="leave plain splitting out")
    arguments = parser.parse_args()
    seed = arguments.generate or 0
    if arguments.generate is None:
        paths = sorted((arguments.data / "classes").glob("*-30.txt"))
        classes = [(path.stem, read_path(path).instance) for path in paths]
    else:
        classes = [(name, graph) for name, graph in generated(seed) if name.endswith("-30")]
    if not classes:
        parser.error("the folder has no classes/*-30.txt")
    tables = {
        "sparse": ([(name, from_graph(graph)) for name, graph in sparse_graphs(seed)], SMALL_SECONDS, 1.0),
        "dense": ([(name, from_graph(graph)) for name, graph in dense_graphs(seed)], SMALL_SECONDS, 1.0),
        "karate": ([("karate", from_graph(nx.karate_club_graph()))], CLASS_SECONDS, 1.0),
        "classes": (classes, CLASS_SECONDS, LEAST_SHARE_OF_CLASSES),
    }
    chosen = [arguments.only] if arguments.only else tables
    held = [rows_hold(title, *tables[title], not arguments.no_peer) for title in chosen]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
