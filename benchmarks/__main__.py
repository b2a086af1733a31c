"""Run every benchmark, each in a fresh process, and say which missed a target."""

import argparse
import os
import platform
import subprocess
import sys
from pathlib import Path

import psutil

FOLDER = Path(__file__).resolve().parent


def benchmarks() -> dict[str, str]:
    """The modules that are programs, with their source."""
    sources = {path.stem: path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("[!_]*.py"))}
    return {name: source for name, source in sources.items() if '__name__ == "__main__"' in source}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--data", metavar="FOLDER", type=Path, required=True, help="folder of public instances")
    data = parser.parse_args().data.resolve()
    if not data.is_dir():
        parser.error(f"--data names no folder: {data}")
    memory = psutil.virtual_memory().total / 2**30
    print(f"{platform.platform()}, {os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}")
    missed = []
    for name, source in benchmarks().items():
        print(f"\n== {name}", flush=True)
        command = [sys.executable, "-m", f"benchmarks.{name}", *(["--data", str(data)] if "--data" in source else [])]
        if subprocess.run(command, cwd=FOLDER.parent).returncode:
            missed.append(name)
    print(f"\nMissed a target, or failed: {', '.join(missed)}" if missed else "\nEvery target holds.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
