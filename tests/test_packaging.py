"""The wheel, installed and used away from the checkout."""

import json
import os
import shutil
import socket
import subprocess
import sys
import zipfile
from http.client import HTTPConnection
from pathlib import Path

import pytest

from tss import __version__

HOME = Path(__file__).parents[1]
RUN_THE_APP = """
import sys, tss.server.launcher
from streamlit.testing.v1 import AppTest
script = tss.server.launcher.app_script()
assert script.is_relative_to(sys.argv[1]), script
app = AppTest.from_file(script, default_timeout=180).run()
assert not app.exception, app.exception
assert len(app.main) > 0
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=HOME, check=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def site(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site").resolve()
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-deps", "--no-compile"]
    subprocess.run([*pip, "--target", folder, wheel], check=True)
    return folder


@pytest.fixture
def tss(site, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(site))
    return shutil.which("tss", path=os.pathsep.join(str(site / folder) for folder in ("bin", "Scripts")))


def test_the_wheel_holds_every_source_file_and_only_under_tss(wheel):
    def files(folder):
        paths = (path for path in (HOME / folder).rglob("*.*") if "__pycache__" not in path.parts)
        return {path.relative_to(HOME).as_posix() for path in paths}

    app = {f"tss/_app/{name}" for name in {"app.py", ".streamlit/config.toml", *files("pages")}}
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == files("tss") | app
        assert b"Requires-Dist: ortools" in archive.read(next(n for n in archive.namelist() if n.endswith("METADATA")))


def test_the_command_the_wheel_and_the_citation_give_one_version(tss, wheel):
    assert subprocess.check_output([tss, "--version"], text=True) == f"tss {__version__}\n"
    assert wheel.name.startswith(f"tss-{__version__}-")
    assert f"\nversion: {__version__}\n" in (HOME / "CITATION.cff").read_text("utf-8")


def test_installed_solve(tss):
    Path("square.txt").write_text("a b\nb c\nc d\nd a\n")
    output = subprocess.check_output(
        [tss, "solve", "square.txt", "--lambda", "1", "--solver", "clique-width", "--json"]
    )
    assert json.loads(output)["value"] == 2


def test_installed_app_serves_and_stops_even_when_its_output_is_closed(tss):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with subprocess.Popen([tss, "app", "--port", str(port)], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout.readline() == f"tss is running at http://localhost:{port}\n"
            connection = HTTPConnection("127.0.0.1", port, timeout=30)
            connection.request("GET", "/")
            assert connection.getresponse().status == 200
            server.stdout.close()
            server.terminate()
            server.wait(30)
        finally:
            server.kill()


@pytest.mark.usefixtures("tss")
def test_installed_app_finds_its_pages(site):
    assert subprocess.run([sys.executable, "-c", RUN_THE_APP, site]).returncode == 0
