"""Every part of Streamlit that we use and that it does not promise. A failure here names what to look at."""

import ast
import re
from pathlib import Path

import pytest
import streamlit as st
from starlette.formparsers import MultiPartParser

import tss
from tss.server import front_page

PACKAGE = Path(tss.__file__).parent
CHANGED = f"Streamlit {st.__version__} has changed:"


def sources(*suffixes):
    return {path: path.read_text("utf-8") for path in PACKAGE.rglob("*") if path.suffix in suffixes}


@pytest.fixture(scope="module")
def streamlit_scripts():
    return "".join(path.read_text("utf-8") for path in front_page.STREAMLIT_FILES.glob("static/js/*.js"))


def test_only_the_server_imports_from_inside_streamlit():
    for path, text in sources(".py").items():
        for node in ast.walk(ast.parse(text)) if "streamlit" in text and "server" not in path.parts[-2:] else ():
            if isinstance(node, ast.ImportFrom):
                assert not node.module.startswith("streamlit"), f"{path.name} reaches into Streamlit. Use tss/server."
            elif isinstance(node, ast.Import):
                assert not any(alias.name.startswith("streamlit.") for alias in node.names), path.name


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("net_util", "get_external_ip"),
        ("net_util", "get_internal_ip"),
        ("cli_util", "print_to_cli"),
        ("web.cli", "main"),
    ],
)
def test_the_functions_that_the_launcher_calls_or_replaces_exist(module, name):
    path = Path(st.__file__).parent.joinpath(*module.split(".")).with_suffix(".py")
    assert path.is_file() and f"\ndef {name}(" in path.read_text("utf-8"), (
        f"{CHANGED} streamlit.{module}.{name} is gone. See tss/server/launcher.py."
    )


@pytest.mark.parametrize("mark", ["<head>", "<title>Streamlit</title>", "</body>", "./static/js/", "./static/css/"])
def test_the_front_page_has_the_places_that_we_add_to(mark):
    page = (front_page.STREAMLIT_FILES / "index.html").read_text("utf-8")
    assert mark in page, f"{CHANGED} its index.html lacks {mark}. See tss/server/front_page.py and assets.py."


@pytest.mark.parametrize("widget", front_page._FIRST_WIDGETS)
def test_the_scripts_that_we_fetch_ahead_exist_and_name_their_imports(widget):
    scripts = [path.read_text("utf-8") for path in front_page.STREAMLIT_FILES.glob(f"static/js/{widget}.*.js")]
    assert any(map(front_page._STATIC_IMPORT.search, scripts)), (
        f"{CHANGED} no script of {widget} imports as we expect. See tss/server/front_page.py."
    )


def test_uploads_can_still_be_kept_in_memory():
    assert hasattr(MultiPartParser, "spool_max_size"), "Starlette has changed its uploads. See tss/server/startup.py."


def test_the_markup_and_the_address_that_our_styles_and_scripts_name_exist(streamlit_scripts):
    named = re.compile(r"(?<=data-testid=)st[\w-]+|(?<=\.)st[A-Z]\w+|data-stale|st-key|_stcore/stream")
    used = {name: path.name for path, text in sources(".css", ".js").items() for name in named.findall(text)}
    assert {"stApp", "stSelectbox", "_stcore/stream"} <= set(used)
    gone = {name: file for name, file in used.items() if not re.search(rf"{name}\b", streamlit_scripts)}
    assert not gone, f"{CHANGED} its pages lack these names, each given with a file that uses it: {gone}"
