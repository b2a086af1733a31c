"""run.py's decisions, with the programs that it would start replaced by a record of them."""

import ast
import os
import socket
import sys
from pathlib import Path

import pytest

import run

OFFLINE = "WARNING: Retrying (Retry(total=0)) after connection broken by 'NewConnectionError(...)'\n"


class Machine:
    def __init__(self):
        self.has_environment = False
        self.online = True
        self.no_wheel_for = set()
        self.installed = []
        self.programs = {}
        self.steps = []
        self.started = None

    def pip_failure(self, wanted):
        self.steps.append("pip")
        lacking = [line for line in wanted if not self.online or line in self.no_wheel_for]
        if lacking:
            return ("" if self.online else OFFLINE) + f"ERROR: No matching distribution found for {lacking[0]}"
        self.installed = wanted
        return None

    def succeeds(self, command):
        self.steps.append(command[2] if command[1] == "-m" else " ".join(command[:2]))
        if "venv" in command:
            run.ENVIRONMENT.mkdir(exist_ok=True)
            for stamp in run.ENVIRONMENT.iterdir():
                stamp.unlink()
            self.has_environment = True
        if command[0] == "apt-get" and "chromium" in command:
            self.programs["chromium"] = "/packaged/chromium"
        return self.online or "venv" in command

    def run(self, *arguments):
        self.steps = []
        run.main(list(arguments))
        return self.steps


@pytest.fixture
def machine(tmp_path, monkeypatch):
    machine = Machine()
    for name in ("requirements.txt", "requirements-dev.txt"):
        (tmp_path / name).write_text("something")
    monkeypatch.setattr(run, "HOME", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path / ".venv")
    monkeypatch.setattr(run, "succeeds", machine.succeeds)
    monkeypatch.setattr(run, "pip_failure", machine.pip_failure)
    monkeypatch.setattr(run, "has_environment", lambda: machine.has_environment)
    monkeypatch.setattr(run, "hand_over", lambda command: setattr(machine, "started", command[1:]))
    monkeypatch.setattr(run, "playwright_browser", lambda: None)
    monkeypatch.setattr(run.shutil, "which", machine.programs.get)
    monkeypatch.setattr(os, "geteuid", lambda: 0, raising=False)
    monkeypatch.setenv("TSS_BROWSER", "")
    return machine


def test_installs_once_and_again_only_when_the_requirements_change(machine):
    assert machine.run("--port", "9000") == ["venv", "pip"]
    assert machine.started == ["-m", "tss", "app", "--port", "9000"]
    assert machine.run() == []
    (run.HOME / "requirements.txt").write_text("something else")
    assert machine.run() == ["pip"]


def test_an_install_that_was_cut_short_is_resumed_and_a_broken_environment_remade(machine):
    machine.online = False
    with pytest.raises(SystemExit, match="needs a network"):
        machine.run()
    assert machine.started is None
    machine.online = True
    assert machine.run() == ["pip"]
    machine.has_environment = False
    assert machine.run() == ["venv", "pip"]


def test_an_accelerator_with_no_wheel_is_left_out_and_named(machine, capsys):
    (run.HOME / "requirements.txt").write_text("# a remark\nnumpy>=2  # why\nortools>=9\nnumba>=0.61\n")
    machine.no_wheel_for = {"ortools>=9", "numba>=0.61"}
    machine.run()
    assert (machine.installed, machine.started) == (["numpy>=2"], ["-m", "tss", "app"])
    assert "no ortools for this Python" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("system", "printed", "cause"),
    [
        ("win-arm64", "ERROR: No matching distribution found for pyarrow>=25", "pyarrow .* win-arm64. Use the x64"),
        ("macosx", "have no matching distributions available for your environment:\n    scipy", "no ready-made scipy"),
        ("linux", "OSError: [Errno 28] No space left on device", "disk is full"),
        ("win-amd64", "HINT: this system does not have Windows Long Path support enabled", "path is too long"),
        ("macosx", "[SSL: CERTIFICATE_VERIFY_FAILED]\nNo matching distribution found for numba", "certificate"),
        ("linux", "ERROR: something new", "lines above"),
    ],
)
def test_a_failed_install_names_its_cause_and_does_not_blame_the_network(machine, monkeypatch, system, printed, cause):
    monkeypatch.setattr(run, "pip_failure", lambda _: printed)
    monkeypatch.setattr(run.sysconfig, "get_platform", lambda: system)
    with pytest.raises(SystemExit, match=cause) as stop:
        machine.run()
    assert "network" not in str(stop.value)


def test_the_real_pip_tells_a_missing_wheel_from_a_missing_network(monkeypatch, capsys):
    monkeypatch.setattr(run, "python", lambda: sys.executable)
    with pytest.raises(SystemExit, match="no ready-made absent package"):
        run.install_packages(["--isolated", "--no-index", "absent"])
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with socket.socket() as closed, pytest.raises(SystemExit, match="needs a network"):
        closed.bind(("127.0.0.1", 0))
        run.install_packages(["--isolated", "--retries=1", f"-ihttp://127.0.0.1:{closed.getsockname()[1]}", "absent"])
    assert "Trying again" in capsys.readouterr().err


def test_progress_names_each_download():
    assert run.progress("  Downloading scipy-1.17.1-cp311-cp311-win_amd64.whl (36.6 MB)") == "Fetching scipy (36.6 MB)"
    assert run.progress("  Downloading scipy-1.17.1-cp311-cp311-win_amd64.whl.metadata (60 kB)") == ""
    assert run.progress("Installing collected packages: a, b, c").startswith("Unpacking 3 packages")


def test_an_environment_of_another_python_is_not_reused(monkeypatch):
    monkeypatch.setattr(run, "python", lambda: sys.executable)
    assert run.has_environment()
    monkeypatch.setattr(sys, "version", "3.99.0")
    assert not run.has_environment()
    monkeypatch.setattr(run, "python", lambda: "no such program")
    assert not run.has_environment()


def test_the_tests_get_their_tools_and_a_browser(machine):
    machine.run()
    machine.programs["google-chrome"] = "/found/chrome"
    assert machine.run("test", "-k", "tree") == ["pip"]
    assert (machine.started, os.environ["TSS_BROWSER"]) == (["-m", "pytest", "-k", "tree"], "/found/chrome")
    assert machine.run() == []


def test_with_no_browser_playwright_is_tried_and_then_the_package_manager(machine):
    with pytest.raises(SystemExit, match="No browser"):
        machine.run("test")
    machine.programs["apt-get"] = "/apt-get"
    assert machine.run("test") == ["playwright", "apt-get update", "apt-get install"]
    assert os.environ["TSS_BROWSER"] == "/packaged/chromium"


def test_a_chosen_browser_must_exist(machine, monkeypatch):
    monkeypatch.setenv("TSS_BROWSER", "/nowhere")
    with pytest.raises(SystemExit, match="/nowhere, which is not a program"):
        machine.run("test")


def test_an_old_python_can_parse_the_file_and_is_told_why_not(monkeypatch):
    ast.parse(Path(run.__file__).read_text(encoding="utf-8"), feature_version=(3, 7))
    monkeypatch.setattr(sys, "version_info", (3, 10, 4))
    with pytest.raises(SystemExit, match=r"Python 3\.11 or newer"):
        run.main([])
