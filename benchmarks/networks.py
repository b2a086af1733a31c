"""The networks of the literature with majority thresholds: ``python -m benchmarks.networks --data FOLDER``.

Each row runs in a process of its own, so that its peak memory is its own. All rows take up to half an hour;
``--records`` runs only those with a published set.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor, wait
from dataclasses import replace
from multiprocessing import get_context
from os import getpid
from pathlib import Path

import psutil

from benchmarks.optima import answers
from tss.formats import read_path
from tss.model.solution import Solution
from tss.solvers.control import Control
from tss.solvers.entry import SOLVERS, solve_instance
from tss.solvers.warming import fill_cache

LATENCIES = ("inf", "1", "2", "5")
LARGE_FROM = 1000
MOST_MB = 1024


def _solve(path: Path, latency: str, solver: str, seconds: float) -> Solution[int]:
    instance = replace(read_path(path).instance, rule="majority", latency=None if latency == "inf" else int(latency))
    return solve_instance(Control(seconds), instance, solver)


def _measure(path: Path, latency: str, solver: str, seconds: float) -> tuple[Solution[int], float]:
    """The solution, and the most memory seen in megabytes."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        worker = psutil.Process(pool.submit(getpid).result())
        running = pool.submit(_solve, path, latency, solver, seconds)
        peak = 0
        while not running.done():
            wait([running], 0.05)
            peak = max(peak, worker.memory_info().rss)
        return running.result(), peak / 2**20


def _reference(row: dict[str, str], latency: str) -> tuple[str, int]:
    """The published or baseline value, and the most seeds that meet the target."""
    reference = row["published_inf" if latency == "inf" else f"baseline_{latency}"]
    if reference == "-":
        return reference, int(row["vertices"])
    if int(row["vertices"]) < LARGE_FROM:
        return reference, int(reference)
    return reference, int(reference) * 103 // 100 if latency == "inf" else int(reference) - (latency == "5")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds networks/")
    parser.add_argument("--networks", nargs="+", default=[""], metavar="TEXT", help="parts of file names")
    parser.add_argument("--lambda", dest="latencies", nargs="+", choices=LATENCIES, default=LATENCIES)
    parser.add_argument("--records", action="store_true", help="only the rows with a published set, with no limit")
    parser.add_argument("--solver", choices=SOLVERS, default="auto")
    parser.add_argument("--seconds", type=float, default=60.0)
    arguments = parser.parse_args()
    folder = arguments.data / "networks"
    rows = [row for row in answers(folder) if any(part.lower() in row["file"].lower() for part in arguments.networks)]
    if arguments.records:
        rows, arguments.latencies = [row for row in rows if row["published_inf"] != "-"], ["inf"]
    if not rows:
        parser.error("no network has such a name")
    fill_cache()
    missed = False
    print(f"{'file':24}{'λ':>4}{'reference':>10}{'found':>7}{'bound':>7}{'seconds':>9}{'peak MB':>9}  solver")
    for row in rows:
        for latency in arguments.latencies:
            solution, megabytes = _measure(folder / row["file"], latency, arguments.solver, arguments.seconds)
            reference, most = _reference(row, latency)
            checks = {
                "seeds": solution.value is not None and solution.value <= most,
                "time": solution.seconds <= arguments.seconds * 1.1 + 1,
                "memory": megabytes <= MOST_MB,
            }
            misses = "".join(f"  MISSED {name}" for name, met in checks.items() if not met)
            missed |= bool(misses)
            print(
                f"{row['file']:24}{latency:>4}{reference:>10}{solution.value!s:>7}{solution.bound!s:>7}"
                f"{solution.seconds:9.1f}{megabytes:9.0f}  {solution.solver}{misses}",
                flush=True,
            )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
