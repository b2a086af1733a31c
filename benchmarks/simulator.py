"""The simulator against NDlib's threshold model on ego-Facebook, with majority thresholds."""

import argparse
import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkx as nx

import tss
from tss.formats import read_path
from tss.model.instance import Instance
from tss.model.process import activation_rounds

LEAST_RATIO = 30
LATENCY = 10
REPEATS = 9


def seed_sets(instance: Instance) -> dict[str, list[int]]:
    """From a small spread to a full one: NDlib pays for the inactive vertices, and we for the active."""
    n = len(instance.names)
    by_degree = sorted(range(n), key=instance.network.degrees.__getitem__, reverse=True)
    shuffled = random.Random(0).sample(range(n), n)
    return {
        f"{kind} {percent}%": order[: n * percent // 100]
        for kind, order in (("highest degree", by_degree), ("random", shuffled))
        for percent in (5, 10, 30)
    }


def ndlib_run(graph: nx.Graph, seeds: list[int]) -> tuple[float, list[set[int]]]:
    """Only the rounds are timed, not the model's set-up, and none after the spread has ended."""
    from ndlib.models.epidemics import ThresholdModel
    from ndlib.models.ModelConfig import Configuration

    model, configuration = ThresholdModel(graph), Configuration()
    configuration.add_model_initial_configuration("Infected", seeds)
    for v in graph:
        configuration.add_node_configuration("threshold", v, 0.5)
    model.set_initial_status(configuration)
    model.iteration()
    rounds = [set(seeds)]
    started = time.process_time()
    while len(rounds) <= LATENCY and (reached := model.iteration()["status"]):
        rounds.append(set(reached))
    return time.process_time() - started, rounds


def our_run(simulate: Callable[[], list[list[int]]]) -> tuple[float, list[set[int]]]:
    """Several runs to a reading, since the processor clock can be coarse."""
    started = time.process_time()
    for _ in range(REPEATS):
        rounds = simulate()
    return (time.process_time() - started) / REPEATS, list(map(set, rounds))


def public_rounds(graph: nx.Graph, seeds: list[int]) -> list[list[int]]:
    return tss.simulate(graph, seeds, "majority", LATENCY).rounds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="folder of public instances")
    instance = read_path(parser.parse_args().data / "networks" / "ego-facebook.dimacs").instance
    graph = nx.empty_graph(len(instance.names))
    graph.add_edges_from(instance.edges)
    print(f"{'seeds':<20}{'rounds':>7}{'active':>7}{'NDlib ms':>10}{'loaded ms':>11}{'ratio':>7}", end="")
    print(f"{'tss.simulate ms':>17}{'ratio':>7}")
    loaded_ratios, public_ratios = [], []
    for name, seeds in seed_sets(instance).items():
        runs = (
            partial(ndlib_run, graph, seeds),
            partial(our_run, partial(activation_rounds, instance.network, instance.thresholds, seeds, LATENCY)),
            partial(our_run, partial(public_rounds, graph, seeds)),
        )
        readings = [[run() for run in runs] for _ in range(REPEATS)]
        rounds = readings[0][0][1]
        if any(result != rounds for reading in readings for _, result in reading):
            sys.exit(f"The results differ for the seeds: {name}.")
        peer, loaded, public = (1000 * statistics.median(reading[i][0] for reading in readings) for i in range(3))
        loaded_ratios.append(peer / loaded)
        public_ratios.append(peer / public)
        print(f"{name:<20}{len(rounds) - 1:>7}{sum(map(len, rounds)):>7}{peer:>10.1f}{loaded:>11.2f}", end="")
        print(f"{peer / loaded:>7.0f}{public:>17.2f}{peer / public:>7.0f}")
    print(f"Graph loaded: at least {min(loaded_ratios):.0f} times faster; the target is {LEAST_RATIO}.")
    print(f"tss.simulate, which also reads the networkx graph: at least {min(public_ratios):.0f} times faster.")
    return 0 if min(loaded_ratios) >= LEAST_RATIO else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except ModuleNotFoundError as error:
        sys.exit(f"{error}. Run: pip install -r benchmarks/requirements.txt")
