"""No answer needs OR-Tools or Numba. Each case runs in a Python of its own, where importing them fails."""

import json
import os
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from tss.solvers import accelerators
from tss.solvers.compiled import loader
from tss.solvers.control import Control

ROOT = Path(__file__).resolve().parents[2]
FAULTS = {
    "absent": None,
    "import error": "raise ImportError('DLL load failed')",
    "os error": "raise OSError(126, 'The specified module could not be found')",
}
SOLVING = """
import json, networkx as nx, tss
from tss.solvers import accelerators

karate, hard = nx.karate_club_graph(), nx.powerlaw_cluster_graph(150, 4, 0.3, seed=1)
solutions = {
    "tree": tss.solve(nx.path_graph(9), 1, 1, solver="tree"),
    "clique-width": tss.solve(nx.cycle_graph(9), 1, 1, solver="clique-width"),
    "karate": tss.solve(karate, "majority", 2),
    "reach": tss.solve(karate, "majority", 2, goal="most-active", budget=2),
    "hard": tss.solve(hard, "majority", 3, time_limit=1),
    "one round": tss.solve(hard, "majority", 1, time_limit=0.3),
}
accelerators.probe()
print(json.dumps([accelerators.notice(), {name: [s.status, s.value] for name, s in solutions.items()}]))
"""


def run_without(folder, packages, fault, *arguments):
    for package in packages:
        if fault is not None:
            (folder / f"{package}.py").write_text(fault)
    if fault is None:
        (folder / "sitecustomize.py").write_text(f"import sys; sys.modules.update(dict.fromkeys({packages}))")
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)]), "PYTHONUTF8": "1"}
    return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize(
    ("packages", "fault"),
    [(["ortools", "numba"], "absent"), (["ortools"], "import error"), (["numba"], "os error")],
)
def test_everything_runs_and_one_line_says_what_is_lacking(tmp_path, packages, fault):
    run = run_without(tmp_path, packages, FAULTS[fault], "-c", SOLVING)
    assert run.returncode == 0, run.stderr
    notice, found = json.loads(run.stdout)
    assert all(line.endswith(f"UserWarning: {notice}") for line in run.stderr.splitlines())
    assert found["tree"] == found["clique-width"] == ["optimal", 3]
    assert (found["karate"], found["reach"][0]) == (["optimal", 5], "optimal")
    assert {found["hard"][0], found["one round"][0]} <= {"feasible", "optimal"}
    assert ("OR-Tools" in notice, "Numba" in notice) == ("ortools" in packages, "numba" in packages)
    assert ("is not installed" if fault == "absent" else "does not load") in notice and "\n" not in notice


@pytest.mark.parametrize("fault", FAULTS)
def test_asking_for_cp_sat_without_it_is_refused(tmp_path, fault):
    (tmp_path / "graph.txt").write_text("a b\nb c\nc a\n")
    command = ["-c", "import sys, tss.cli; sys.exit(tss.cli.main())", "solve", tmp_path / "graph.txt"]
    run = run_without(tmp_path, ["ortools"], FAULTS[fault], *command, "--solver", "cp-sat")
    assert run.returncode == 2 and "needs OR-Tools" in run.stderr and "Traceback" not in run.stderr


def test_windows_is_told_of_its_runtime(monkeypatch):
    monkeypatch.setattr(accelerators, "_failed", {accelerators.OR_TOOLS})
    monkeypatch.setattr(accelerators, "_is_installed", lambda _: True)
    monkeypatch.setattr(sys, "platform", "win32")
    assert "Visual C++" in accelerators.notice()


def test_the_notice_loads_neither():
    script = "import sys, tss.solvers.accelerators as a; a.notice(); assert not {'numba', 'ortools'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("when", ["ahead", "during a search", "on reading back"])
def test_a_kernel_that_fails_to_compile_is_named(monkeypatch, tmp_path, when):
    def broken_kernel(work: int) -> None:
        """No child process can import it, and Numba cannot compile it."""
        object()

    monkeypatch.setattr(accelerators, "uncompiled", set())
    monkeypatch.setattr(loader, "uncompiled", accelerators.uncompiled)
    monkeypatch.setattr(loader, "cache_folder", lambda: tmp_path)
    monkeypatch.setattr(loader, "_loads", {})
    assert accelerators.notice() == ""
    if when == "ahead":
        loader.compile_now(broken_kernel)
    elif when == "on reading back":
        (tmp_path / "broken_kernel.done").touch()
    control = Control(time_limit=120)
    with closing(loader.Loader(control)) as source:
        while not loader.is_interpreted(broken_kernel) and not control.stop.wait(0.02) and not control.expired():
            assert source.get(broken_kernel, wanted=True) is None
    assert accelerators.notice().startswith("Numba could not compile broken_kernel, so searches are slower")
