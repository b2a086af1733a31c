"""The command tss homework for a class of 30, from start to exit, and the size of its sheets."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx

STUDENTS = 30
MOST_SECONDS = 30.0
MOST_BYTES = 1_500_000


def holds(name: str, folder: Path, *options: str) -> bool:
    command = [sys.executable, "-m", "tss", "homework", "--students", str(STUDENTS), "--random-seed", "1"]
    started = time.perf_counter()
    subprocess.run([*command, "--output", str(folder / name), *options], check=True, capture_output=True)
    seconds = time.perf_counter() - started
    sizes = [path.stat().st_size for path in (folder / name / "students").iterdir()]
    print(f"{name:<20}{len(sizes):>7}{seconds:>9.1f}{max(sizes) / 1e6:>12.2f}")
    return len(sizes) == STUDENTS and seconds <= MOST_SECONDS and max(sizes) < MOST_BYTES


def main() -> int:
    print(f"{'homework':<20}{'sheets':>7}{'seconds':>9}{'largest MB':>12}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        nx.write_edgelist(nx.karate_club_graph(), folder / "karate.txt", data=False)
        results = [
            holds("medium", folder),
            holds("hard practice", folder, "--level", "hard", "--practice"),
            holds("own graph karate", folder, "--graph", str(folder / "karate.txt"), "--lambda", "2"),
        ]
    print(f"The targets are at most {MOST_SECONDS:g} s, and under {MOST_BYTES / 1e6:g} MB a sheet.")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
