import json

import pytest

from tests.talks.test_file import FROZEN, changed
from tss.cli import main


def data_of(path):
    return json.loads(path.read_text("utf-8").split('id="tss-data">')[1].split("</script>")[0])


def test_with_no_file_it_writes_the_talk_on_the_paper(tmp_path, capsys):
    assert main(["talk", "--output", str(tmp_path / "talk.html")]) == 0
    assert data_of(tmp_path / "talk.html")["title"] == "Latency-bounded target set selection"
    assert capsys.readouterr().err == ""


def test_it_writes_a_saved_talk_and_names_a_faulty_formula(tmp_path, capsys):
    (tmp_path / "talk.json").write_bytes(changed(0, text=r"$\lamda$"))
    assert main(["talk", str(tmp_path / "talk.json"), "--output", str(tmp_path / "talk.html")]) == 0
    assert len(data_of(tmp_path / "talk.html")["slides"]) == 10
    assert "Note: Slide 1: The formula" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "output", "cause"),
    [(FROZEN[:50], "talk.html", "damaged"), (None, "talk.html", "no file"), (FROZEN, "talk.json", "overwrite")],
    ids=["damaged", "missing", "overwriting"],
)
def test_bad_input_writes_nothing(tmp_path, capsys, content, output, cause):
    if content is not None:
        (tmp_path / "talk.json").write_bytes(content)
    assert main(["talk", str(tmp_path / "talk.json"), "--output", str(tmp_path / output)]) == 2
    assert cause in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == ([] if content is None else [content])
