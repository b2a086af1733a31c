"""The tree solver against ``networkx.bfs_tree``, and its memory on a million vertices."""

import argparse
import gc
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import networkx as nx
import psutil

import tss

MOST_RATIO = 2.0
MOST_MEMORY_MB = 2000
REPEATS = 3
SHAPES: dict[str, Callable[[int], nx.Graph]] = {
    "random tree": partial(nx.random_labeled_tree, seed=1),
    "path": nx.path_graph,
    "star": lambda n: nx.star_graph(n - 1),
}
QUESTIONS = (("majority", 5), ("1", None))


def solve(graph: nx.Graph, thresholds: str, latency: int | None) -> None:
    if tss.solve(graph, thresholds, latency, solver="tree").status != "optimal":
        sys.exit("The tree solver gave no optimal answer.")


def seconds(work: Callable[[], object]) -> float:
    gc.collect()
    started = time.process_time()
    work()
    return time.process_time() - started


def speed_holds() -> bool:
    print(f"{'graph':<12}{'vertices':>9}{'thresholds':>12}{'latency':>9}{'tss s':>8}{'bfs_tree s':>12}{'ratio':>7}")
    ratios = []
    for shape, build in SHAPES.items():
        for n in (30_000, 300_000):
            graph = build(n)
            peer = statistics.median(seconds(partial(nx.bfs_tree, graph, 0)) for _ in range(REPEATS))
            for rule, latency in QUESTIONS:
                ours = statistics.median(seconds(partial(solve, graph, rule, latency)) for _ in range(REPEATS))
                ratios.append(ours / peer)
                print(f"{shape:<12}{n:>9,}{rule:>12}{latency or 'inf':>9}{ours:>8.3f}{peer:>12.3f}{ratios[-1]:>7.2f}")
    print(f"Largest ratio {max(ratios):.2f}; the target is at most {MOST_RATIO:g}.")
    return max(ratios) <= MOST_RATIO


def memory_holds(shape: str) -> bool:
    """Watches a fresh process, so the figure includes Python and the caller's networkx graph."""
    peak = 0
    with psutil.Popen([sys.executable, "-m", "benchmarks.tree", "--million", shape], stdin=subprocess.DEVNULL) as child:
        while child.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(part.memory_info().rss for part in [child, *child.children()]))
            time.sleep(0.01)
    print(f"A million vertices, {shape}: {peak / 1e6:,.0f} MB at the peak; the target is {MOST_MEMORY_MB:,} MB.")
    return child.returncode == 0 and peak / 1e6 <= MOST_MEMORY_MB


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--million", choices=SHAPES, help=argparse.SUPPRESS)
    if shape := parser.parse_args().million:
        solve(SHAPES[shape](1_000_000), *QUESTIONS[0])
        return 0
    return 0 if all([speed_holds(), memory_holds("random tree"), memory_holds("path")]) else 1


if __name__ == "__main__":
    sys.exit(main())
