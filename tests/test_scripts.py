"""The scripts' own unit tests, and what keeps new scripts inside the checks."""

import json
import re
from pathlib import Path

import pytest

from tests.node import run_node
from tests.stage import scene_types

HOME = Path(__file__).parents[1]


@pytest.mark.parametrize("path", sorted((HOME / "tests").rglob("*.test.js")), ids=lambda path: path.name)
def test_unit(path):
    report = run_node("--test-reporter=tap", path)
    assert re.search(r"^# pass [1-9]", report, re.MULTILINE), report


def test_every_script_is_type_checked_or_listed_as_older():
    older = {HOME / name for name in json.loads((HOME / ".ci/older-scripts.json").read_text("utf-8"))}
    unchecked = {path for path in (HOME / "tss").rglob("*.js") if not path.read_bytes().startswith(b"// @ts-check")}
    assert unchecked == older


def test_the_scripts_know_the_scene_that_python_sends():
    for path, text in scene_types.declarations().items():
        assert path.read_text("utf-8") == text, scene_types.__doc__
