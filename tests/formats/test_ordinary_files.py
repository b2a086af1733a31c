"""Small files as teachers, students and network courses make them, each with its right graph."""

import json
from pathlib import Path

import pytest

from tests.formats.helpers import by_name, load, offered, shape
from tss.model.errors import InputError

ANSWERS = {
    folder / name: answer
    for folder in map(Path(__file__).with_name, ("ordinary", "courses"))
    for name, answer in json.loads((folder / "answers.json").read_text(encoding="utf-8")).items()
}


@pytest.mark.parametrize("path", ANSWERS, ids=lambda path: path.name)
def test_the_right_graph(path):
    data, name, answer = path.read_bytes(), path.name, ANSWERS[path]
    if "may_refuse_as" in answer:
        with pytest.raises(InputError, match=answer["may_refuse_as"]):
            load(data, name)
        return
    expected = {"~".join(sorted(edge)) for edge in answer["edges"]} | set(answer.get("lone", []))
    if answer.get("may_ask") and (graphs := offered(data, name)) is not None:
        assert expected in graphs
        return
    instance = load(data, name).instance
    assert shape(instance) == expected
    assert answer.get("thresholds", {}).items() <= by_name(instance, instance.own_thresholds).items()
