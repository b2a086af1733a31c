import csv
import json
from dataclasses import replace

import pytest

from tss.cli import main
from tss.formats import read_bytes, save_instance

PATH = b"Ann Bo\nBo Cy\nCy Di\nDi Ed\nEd Flo\n"


@pytest.fixture
def tss(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.txt").write_bytes(PATH)
    marked = replace(read_bytes(PATH).instance, given=frozenset({1}), barred=frozenset({4}))
    (tmp_path / "marked.json").write_text(save_instance(marked), "utf-8")

    def run(command, file, *arguments, code=0):
        assert main([command, file, "--thresholds", "1", "--lambda", "1", *arguments]) == code
        return capsys.readouterr()

    return run


def test_solve_prints_the_given_vertices_apart_from_the_seeds(tss):
    assert tss("solve", "path.txt", "--given", "Bo").out.splitlines()[1:3] == ["Seeds: Ed", "Given: Bo"]
    found = json.loads(tss("solve", "path.txt", "--given", "Bo", "--barred", "Ed", "--json").out)
    assert (found["value"], set(found["rounds"][0]) - set(found["seeds"])) == (2, {"Bo"})


@pytest.mark.parametrize(("flags", "value"), [([], 2), (["--barred", ""], 1), (["--given", ""], 3)])
def test_a_flag_replaces_what_the_file_says(tss, flags, value):
    assert json.loads(tss("solve", "marked.json", *flags, "--json").out)["value"] == value


def test_no_answer_names_who_cannot_be_reached(tss):
    sentence = tss("solve", "path.txt", "--barred", "Ann,Bo").out.splitlines()[0]
    assert "Ann" in sentence and "Bo" not in sentence


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--given", "Ed"], "“Ed” is both given and barred"),
        (["--barred", "Zed"], "“Zed”, named as barred, is not a vertex"),
        (["--solver", "tree"], "cannot serve barred vertices"),
    ],
)
def test_refusals(tss, flags, message):
    assert message in tss("solve", "marked.json", *flags, code=2).err


def test_simulate_starts_from_the_flags_given_vertices_or_the_files(tss):
    for arguments in (["path.txt", "--given", "Bo"], ["marked.json"]):
        assert json.loads(tss("simulate", *arguments, "--seeds", "Flo", "--json").out)["rounds"][0] == ["Bo", "Flo"]


def test_export_marks_them(tss, tmp_path):
    tss("export", "path.txt", "--given", "Bo", "--barred", "Ed", "--output", "table.csv")
    rows = list(csv.DictReader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Vertex"] for row in rows if "(given)" in row.values()] == ["Bo"]
    assert [row["Vertex"] for row in rows if row["Barred"] == "yes"] == ["Ed"]
