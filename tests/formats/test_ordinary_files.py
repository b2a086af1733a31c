"""Small files as teachers and students make them, each with its right graph."""

import json
from pathlib import Path

import pytest

from tests.formats.helpers import by_name, load, offered, shape

FOLDER = Path(__file__).with_name("ordinary")
ANSWERS = json.loads((FOLDER / "answers.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ANSWERS)
def test_the_right_graph(name):
    data, answer = (FOLDER / name).read_bytes(), ANSWERS[name]
    expected = {"~".join(sorted(edge)) for edge in answer["edges"]} | set(answer.get("lone", []))
    if answer.get("may_ask") and (graphs := offered(data, name)) is not None:
        assert expected in graphs
        return
    instance = load(data, name).instance
    assert shape(instance) == expected
    assert answer.get("thresholds", {}).items() <= by_name(instance, instance.own_thresholds).items()
