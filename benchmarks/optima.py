"""Reach every published optimum within 30 s: ``python -m benchmarks.optima --data FOLDER``."""

import argparse
import csv
import sys
from dataclasses import replace
from pathlib import Path

from tss.formats import read_path
from tss.model.solution import Solution
from tss.solvers.control import Control, Progress
from tss.solvers.entry import SOLVERS, solve_instance
from tss.solvers.warming import fill_cache

SECONDS = 30.0


def answers(folder: Path) -> list[dict[str, str]]:
    with (folder / "answers.tsv").open(encoding="utf-8") as table:
        return list(csv.DictReader(table, delimiter="\t"))


def _solve(folder: Path, row: dict[str, str], solver: str, prove: bool) -> Solution[int]:
    def stop_when_reached(progress: Progress) -> None:
        if progress.value is not None and progress.value <= int(row["optimum"]):
            control.stop.set()

    latency = None if row["lambda"] == "inf" else int(row["lambda"])
    instance = replace(read_path(folder / row["file"]).instance, rule=row["thresholds"], latency=latency)
    control = Control(SECONDS, on_progress=None if prove else stop_when_reached)
    return solve_instance(control, instance, solver)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="the folder that holds optima/")
    parser.add_argument("--solver", choices=SOLVERS, default="auto")
    parser.add_argument("--prove", action="store_true", help="go on to a proof or the limit once the value is reached")
    arguments = parser.parse_args()
    fill_cache()
    folder = arguments.data / "optima"
    rows, missed = answers(folder), 0
    print(f"{'file':26}{'t':>7}{'λ':>4}{'known':>7}{'found':>7}{'bound':>7}{'seconds':>9}  solver")
    for row in rows:
        solution = _solve(folder, row, arguments.solver, arguments.prove)
        reached = solution.value == int(row["optimum"]) and solution.seconds <= SECONDS * 1.1 + 1
        missed += not reached
        print(
            f"{row['file']:26}{row['thresholds']:>7}{row['lambda']:>4}{row['optimum']:>7}{solution.value!s:>7}"
            f"{solution.bound!s:>7}{solution.seconds:9.2f}  {solution.solver}{'' if reached else '  MISSED'}",
            flush=True,
        )
    print(f"Reached {len(rows) - missed} of {len(rows)}.")
    return 1 if missed or not rows else 0


if __name__ == "__main__":
    sys.exit(main())
