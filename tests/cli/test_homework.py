import json
from unittest.mock import Mock

import pytest

from tests.homework.students import code_of
from tss.cli import main
from tss.homework import pages
from tss.homework.key import load_key


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(line):
        return main(line.split()), "".join(capsys.readouterr())

    return run


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.*")}


def test_a_random_seed_gives_the_same_files_and_none_gives_others(run, tmp_path):
    for folder, more in [("a", "--random-seed 0"), ("b", "--random-seed 0"), ("c", ""), ("d", "")]:
        assert run(f"homework --students 2 --kinds tree-table,spread --output {folder} {more}")[0] == 0
    a, b, c, d = (contents(tmp_path / folder) for folder in "abcd")
    assert a == b
    assert sorted(a) == [
        "key.html",
        "key.json",
        "students/student-01.html",
        "students/student-02.html",
        "worksheets.html",
    ]
    assert len({files["students/student-01.html"] for files in (a, c, d)}) == 3
    assert json.loads(c["key.json"])["random_seed"] > 10**9

    assert run("homework --students 2 --kinds tree-table,spread --output a --random-seed 0")[0] == 0
    code, said = run("homework --students 1 --kinds spread --output a")
    assert code == 2 and "holds another homework" in said and contents(tmp_path / "a") == b


def test_own_graph_and_a_folder_of_hand_ins(run, tmp_path):
    (tmp_path / "ring.txt").write_text("".join(f"v{i} v{(i + 1) % 9}\n" for i in range(9)))
    assert run("homework --students 2 --kinds seeds --graph ring.txt --thresholds 1 --lambda 1 --output hw")[0] == 0
    sheet = load_key((tmp_path / "hw/key.json").read_bytes()).sheets[1]
    (tmp_path / "in").mkdir()
    (tmp_path / "in/a.txt").write_text(code_of(sheet, {"seeds": [1, 4, 7]}, name="\x1b[2JBo"))
    for hand_ins in ("in", "in/*.txt"):
        code, said = run(f"grade hw {hand_ins} lost.txt")
        assert code == 0 and "There is no file “lost.txt”" in said
        assert "   10     10  Student 02 (\\x1b[2JBo)" in said and "Missing: Student 01" in said
    for output in ("in/a.txt", "hw/key.json"):
        code, said = run(f"grade hw in --output {output}")
        assert code == 2 and "would overwrite" in said


def test_a_failure_midway_leaves_the_folder_as_it_was(run, tmp_path, monkeypatch):
    line = "homework --students 3 --kinds spread --output new/hw"
    with monkeypatch.context() as patch:
        patch.setattr(pages, "sheet_page", Mock(side_effect=["first", OSError("No space left")]))
        assert run(line) == (1, "tss: No space left\n") and not list(tmp_path.iterdir())

    # This one fails while the finished files are put in place.
    (tmp_path / "new/hw/worksheets.html").mkdir(parents=True)
    (tmp_path / "new/hw/key.html").write_text("mine")
    assert run(line)[0] == 1
    assert sorted(path.name for path in (tmp_path / "new/hw").iterdir()) == ["key.html", "worksheets.html"]
    assert (tmp_path / "new/hw/key.html").read_text() == "mine"
    (tmp_path / "new/hw/worksheets.html").rmdir()
    assert run(line)[0] == 0 and len(contents(tmp_path / "new/hw")) == 6


def test_from_a_roster_to_a_gradebook(run, tmp_path):
    (tmp_path / "class.csv").write_text("Name,Nick,ID number,Email\nPoints,,,\nAnn,An,s1,a@x.org\nBo,B,s2,b@x.org\n")
    line = "homework --students class.csv --kinds spread --output hw --title Trees --random-seed 1"
    _, said = run(f"{line} --name-columns nick,1")
    assert "For An Ann" in said.replace('"', "") and "Ids are from “ID number”" in said and "students: “Points”" in said
    assert run(f"{line} --name-columns nick,1 --id-column email")[0] == 0  # the same sheets
    code = code_of(load_key((tmp_path / "hw/key.json").read_bytes()).sheets[1])
    assert run(f"grade hw {code} --gradebook moodle")[0] == 2
    assert run(f"grade hw {code} {code[:-1]} --output m.csv")[0] == 0
    status, said = run(f"grade hw Here:{code} --output m.csv --gradebook moodle")
    assert status == 0 and "Map from “Email address”" in said
    assert (tmp_path / "m.csv").read_text() == "Email address,Full name,Trees\nb@x.org,B Bo,10\n"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("homework --output x --students 0", "1 to 1,000 students"),
        ("homework --output x --students class.csv", "no file “class.csv”"),
        ("homework --output x --students 2 --kinds essay", "“essay” is not a kind"),
        ("homework --output x --students 2 --kinds ,", "at least one kind"),
        ("homework --output x --students 2 --random-seed x", "whole number"),
        ("homework --output x --students 2 --lambda 2", "Add --graph"),
        ("homework --output x --students 2 --id-column ID", "about a roster"),
        ("grade . x.txt", "no file “key.json”"),
    ],
)
def test_refusals(run, tmp_path, line, cause):
    code, said = run(line)
    assert code == 2 and cause in said and not list(tmp_path.iterdir())
