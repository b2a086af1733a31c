import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from tests.formats.school_class import MUTUAL_TIES, mistyped_form
from tss.cli import main
from tss.formats import save_instance
from tss.gallery import worked_example
from tss.solvers import tree
from tss.solvers.control import Answer

HOME = Path(__file__).parents[2]
PATH_OF_SEVEN = "a b\nb c\nc d\nd e\ne f\nf g\n"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("path.txt", PATH_OF_SEVEN)
    write("example.json", save_instance(worked_example()))


def write(name, content):
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)


@pytest.fixture
def tss(capsys):
    def run(*arguments, code=0):
        assert main(arguments) == code
        return capsys.readouterr()

    return run


@pytest.fixture
def tss_json(tss):
    return lambda *arguments, **expected: json.loads(tss(*arguments, "--json", **expected).out)


def start(*arguments, stdout=subprocess.PIPE, **environment):
    environment = {**os.environ, "PYTHONPATH": str(HOME), **environment}
    command = [sys.executable, "-m", "tss", *arguments]
    return subprocess.Popen(command, env=environment, stdout=stdout, stderr=subprocess.PIPE)


def test_info(tss, tss_json):
    write("twice.txt", "a b\nb a\nb 01\n")
    write("table.csv", "id,threshold\n01,5\n")
    info = tss_json("info", "twice.txt", "--vertices", "table.csv")
    assert (info["vertices"], info["edges"], info["names"]) == (3, 2, ["a", "b", "01"])
    assert info["thresholds"] == {"a": 1, "b": 1, "01": 5}
    text = tss("info", "twice.txt").out
    assert "3 vertices, 2 edges, a tree" in text
    assert info["notes"][0] in text


def test_solve_for_people_and_for_scripts(tss, tss_json):
    assert tss("solve", "example.json").out.startswith("2 seeds activate all 10 required vertices within 3 rounds.")
    answer = tss_json("solve", "example.json")
    assert (answer["status"], answer["bound"], answer["solver"]) == ("optimal", 2, "tree")
    assert (set(answer["seeds"]), answer["rounds"][0], answer["rounds"][3]) == ({"v1", "v5"}, answer["seeds"], ["d"])
    assert answer["seconds"] >= 0


@pytest.mark.parametrize(
    ("flags", "value"),
    [
        (["--lambda", "0"], 10),
        (["--lambda", "0", "--required", "all"], 12),
        (["--lambda", "0", "--at-least", "5"], 5),
        (["--required", ""], 0),
        (["--required", "a, b,"], 1),
        (["--thresholds", "9"], 10),
        (["--thresholds", "1", "--lambda", "inf"], 1),
        (["--budget", "1"], None),
        (["--budget", "4", "--goal", "fewest-rounds"], 1),
        (["--solver", "tree", "--root", "d"], 2),
    ],
)
def test_flags_override_the_file(tss_json, flags, value):
    answer = tss_json("solve", "example.json", *flags)
    assert (answer["status"], answer["value"]) == ("infeasible" if value is None else "optimal", value)


def test_a_saved_question_is_the_default(tss_json):
    write("saved.json", save_instance(replace(worked_example(), goal="fewest-rounds", budget=3, at_least=3)))
    assert tss_json("solve", "saved.json", "--solver", "clique-width")["value"] == 0
    assert (
        tss_json("solve", "saved.json", "--required", "all", "--budget", "inf", "--goal", "fewest-seeds")["value"] == 2
    )


def test_simulate(tss, tss_json):
    assert tss_json("simulate", "path.txt", "--seeds", "a", "--lambda", "2") == {"rounds": [["a"], ["b"], ["c"]]}
    assert tss_json("simulate", "path.txt", "--seeds", "") == {"rounds": [[]]}
    assert "after 6 rounds, when the spread ends: 7 of 7 vertices" in tss("simulate", "path.txt", "--seeds", "a").out


@pytest.mark.parametrize(
    ("flag", "seeds"),
    [('"Smith, J", all', ["Smith, J", "all"]), ("Smith, J", ["Smith, J"]), ('"5"" nail"', ['5" nail'])],
)
def test_any_name_can_be_given(tss, tss_json, flag, seeds):
    write("names.csv", 'source,target\n"Smith, J",all\nall,"5"" nail"\n')
    assert tss_json("simulate", "names.csv", "--seeds", flag)["rounds"][0] == seeds
    printed = tss("simulate", "names.csv", "--seeds", flag).out.splitlines()[1].removeprefix("Seeds: ")
    assert tss_json("simulate", "names.csv", "--seeds", printed)["rounds"][0] == seeds


def test_an_expression_is_found_and_then_defines_or_serves_the_graph(tss, tss_json):
    assert tss_json("expression", "path.txt")["k"] == 3
    write("path.expr", tss("expression", "path.txt").out)
    for source in (["path.expr"], ["--expression", "path.expr"], ["path.txt", "--expression", "path.expr"]):
        assert tss_json("solve", *source, "--lambda", "1", "--solver", "clique-width")["value"] == 3
    write("cycle.txt", PATH_OF_SEVEN + "g a\n")
    assert "“a”–“g”" in tss("solve", "cycle.txt", "--expression", "path.expr", "--solver", "heuristic", code=2).err


def test_no_expression_in_time(tss_json):
    assert tss_json("expression", "path.txt", "--time-limit", "1e-12", code=3)["expression"] is None


def test_an_ambiguous_file_says_what_to_pass(tss, tss_json):
    write("ragged.txt", "a b c d\nb c\nd e\n")
    offered = [line.split()[:2] for line in tss("info", "ragged.txt", code=2).err.splitlines() if "--read" in line]
    assert ["--read", "layout=edges"] in offered
    answers = ["--read", "layout=edges", "--read", "source=1", "--read", "target=2"]
    assert tss_json("info", "ragged.txt", *answers)["edges"] == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "Give a FILE"),
        ("nowhere.txt", "no file “nowhere.txt”"),
        (".", "folder"),
        ("path.txt --required a,z", "“z”, named in A"),
        ("path.txt --root z", "as the root"),
        ("path.txt --lambda -1", "--lambda"),
        ("path.txt --budget 1.5", "--budget"),
        ("path.txt --time-limit nan", "--time-limit"),
        ("path.txt --thresholds 0.5", "fraction:0.5"),
        ("path.txt --goal most-active", "needs a budget"),
        ("path.txt --read header", "KEY=VALUE"),
        ("path.txt --expression path.txt", "column 1 of the expression"),
        ("path.txt --solver tree --at-least 2", "cannot serve"),
    ],
)
def test_bad_input_exits_with_2_and_its_cause(tss, arguments, cause):
    output = tss("solve", *arguments.split(), "--json", code=2)
    assert cause in output.err
    assert output.out == ""


def test_no_answer_exits_with_3(tss_json, monkeypatch):
    monkeypatch.setattr(tree, "solve", lambda *_: Answer("unknown"))
    assert tss_json("solve", "path.txt", "--solver", "tree", code=3)["status"] == "unknown"


def test_a_fault_is_one_line(tss, monkeypatch):
    monkeypatch.setattr(tree, "solve", lambda *_: Answer("optimal", []))
    (line,) = tss("solve", "path.txt", "--solver", "tree", code=1).err.splitlines()
    assert "failed its replay" in line


def test_control_characters_never_reach_the_terminal(tss, tss_json):
    names = ["\x1b[2Jx", "two\nlines", "\x9b\u202ey"]
    links = [{"source": names[i - 1], "target": names[i]} for i in range(3)]
    write("odd.json", json.dumps({"nodes": [{"id": name} for name in names], "links": links}))
    assert tss_json("info", "odd.json")["names"] == names
    runs = [tss(command, "odd.json") for command in ("info", "expression")]
    runs += [tss("solve", "odd.json", "--lambda", "0"), tss("solve", "odd.json", "--solver", "tree", code=2)]
    for output in runs:
        assert r"two\nlines" in output.out + output.err
        assert all(line.isprintable() for line in (output.out + output.err).split("\n"))


def test_a_narrow_code_page_loses_nothing(tss_json):
    write("names.txt", "Zoë Жук\n")
    info, expression = (start(command, "names.txt", PYTHONIOENCODING="cp1252") for command in ("info", "expression"))
    text = info.communicate()[0].decode("cp1252")
    assert r"Zoë, \u0416\u0443\u043a" in text
    assert "Round limit lambda" in text
    write("found.txt", expression.communicate()[0])
    assert set(tss_json("info", "found.txt")["names"]) == {"Zoë", "Жук"}


def test_a_closed_pipe_is_no_error():
    reading, writing = os.pipe()
    os.close(reading)
    process = start("info", "path.txt", stdout=writing)
    os.close(writing)
    assert (process.communicate()[1], process.returncode) == (b"", 0)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_progress_shows_and_ctrl_c_keeps_the_best_answer():
    nx.write_edgelist(nx.gnm_random_graph(300, 1500, seed=1), "hard.txt", data=False)
    with start("solve", "hard.txt", "--lambda", "3", "--time-limit", "600", "--json") as process:
        try:
            assert any(b"best so far" in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            process.send_signal(signal.SIGINT)
            out, err = process.communicate(timeout=30)
        finally:
            process.kill()
    answer = json.loads(out)
    assert (process.returncode, answer["status"], sum(map(len, answer["rounds"]))) == (0, "feasible", 300)
    assert b"Traceback" not in err


def test_a_survey_says_how_to_merge_names_and_drop_one_way_ties(tss, tss_json):
    write("class.csv", mistyped_form())
    notes = tss("simulate", "class.csv", "--seeds", "Omar Reed").err
    assert "“Omar R.” for “Omar Reed”" in notes and "--read spelling=merge" in notes and "--read one-way=drop" in notes
    assert tss_json("info", "class.csv")["vertices"] == 31
    info = tss_json("info", "class.csv", "--read", "spelling=merge", "--read", "one-way=drop")
    assert (info["vertices"], info["edges"]) == (28, len(MUTUAL_TIES))
