"""run.py's decisions, with the programs that it would start replaced by a record of them."""

import ast
import os
import sys
from pathlib import Path

import pytest

import run


class Machine:
    def __init__(self):
        self.has_environment = False
        self.online = True
        self.programs = {}
        self.steps = []
        self.started = None

    def succeeds(self, command, quiet=False):
        if "-c" in command:
            return self.has_environment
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
