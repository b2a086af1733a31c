import json

import pytest

from tests.homework.students import code_of
from tss.cli import main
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


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("homework --output x --students 0", "1 to 1,000 students"),
        ("homework --output x --students class.csv", "no file “class.csv”"),
        ("homework --output x --students 2 --kinds essay", "“essay” is not a kind"),
        ("homework --output x --students 2 --kinds ,", "at least one kind"),
        ("homework --output x --students 2 --random-seed x", "whole number"),
        ("homework --output x --students 2 --lambda 2", "Add --graph"),
        ("grade . x.txt", "no file “key.json”"),
    ],
)
def test_refusals(run, tmp_path, line, cause):
    code, said = run(line)
    assert code == 2 and cause in said and not list(tmp_path.iterdir())
