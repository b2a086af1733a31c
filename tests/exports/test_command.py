import csv

import pytest

from tss.cli import export, main
from tss.exports import FORMATS
from tss.layout import placing


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.csv").write_text("source,target\na,b\nb,c\nc,d\nd,e\n")

    def run_export(flags):
        code = main(["export", "path.csv", "--thresholds", "1", *flags.split()])
        return code, "".join(capsys.readouterr())

    return run_export


def column(path, title):
    return [row[title] for row in csv.DictReader(path.read_text("utf-8-sig").splitlines())]


def test_the_command_offers_every_format():
    assert tuple(FORMATS) == export.FORMAT_NAMES


@pytest.mark.parametrize(
    ("flags", "mark"),
    [
        ("out.PNG", b"\x89PNG"),
        ("out.gif", b"GIF89a"),
        ("out.svg", b"Round 2 of 2: a and e turn active."),
        ("out.svg --round 0", b"Round 0 of 2"),
        ("out.svg --budget 0", b"No set of at most 0 seeds"),
        ("out.html", b"<title>1 seed activates all 5 vertices within 2 rounds."),
        ("out.tex --format tikz", rb"\begin{tikzpicture}"),
        ("out.tex --format latex", b"maxPath"),
    ],
)
def test_it_solves_and_writes(run, tmp_path, flags, mark):
    code, said = run(f"--lambda 2 --output {flags}")
    assert code == 0 and "Wrote out." in said
    assert mark in (tmp_path / flags.split()[0]).read_bytes()


def test_own_seeds_at_a_chosen_round(run, tmp_path):
    assert run("--seeds a --round 1 --output out.csv")[0] == 0
    assert column(tmp_path / "out.csv", "Now") == ["■ seed", "● active", "○ 1/1", "○ 0/1", "○ 0/1"]


def test_a_large_graph_gives_a_part_to_pictures_and_all_to_tables(run, tmp_path, monkeypatch):
    monkeypatch.setattr(placing, "MAX_DRAWN_VERTICES", 3)
    monkeypatch.setattr(placing, "NEIGHBOURHOOD_SIZE", 2)
    code, said = run("--seeds a --root e --round 3 --output out.svg")
    assert code == 0 and "2 vertices around “e”" in said
    assert "Round 3 of 4" in (tmp_path / "out.svg").read_text("utf-8")
    run("--seeds a --output out.csv")
    assert column(tmp_path / "out.csv", "Vertex") == list("abcde")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("out.tex", "--format tikz"),
        ("out.pdf", "gives no format"),
        ("out.svg --lambda 2 --round 3", "ends after 2 rounds"),
        ("out.svg --round -1", "from 0"),
        ("out.gif --round 1", "plays every round"),
        ("out.svg --seeds z", "“z”"),
        ("nowhere/out.svg", "folder that exists"),
        ("path.csv", "would overwrite"),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(run, tmp_path, flags, cause):
    before = (tmp_path / "path.csv").read_bytes()
    code, said = run(f"--output {flags}")
    assert code == 2 and cause in said
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [before]
