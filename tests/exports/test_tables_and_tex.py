import csv
import io
import os
import shutil
import subprocess

import pytest

from tests.exports.scenes import ODD_NAMES, every_look_scene, export, path_scene, worked_scene
from tss.exports import tables, tex
from tss.formats.cells import unguarded
from tss.model.errors import InputError


@pytest.fixture
def pdflatex(tmp_path):
    """Compiles a file, and returns the log."""
    if shutil.which("pdflatex") is None:
        if os.environ.get("CI") == "true":
            pytest.fail("CI must compile the LaTeX exports, but pdflatex is missing.")
        pytest.skip("needs pdflatex")

    def compile_(content):
        (tmp_path / "export.tex").write_bytes(content)
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "export.tex"]
        ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=300)
        assert ended.returncode == 0, ended.stdout[-2000:]
        log = (tmp_path / "export.log").read_text(errors="replace")
        assert "Missing character" not in log and "Output written on export.pdf" in log
        return log

    return compile_


def csv_rows(scene, index):
    return list(csv.reader(io.StringIO(export("csv", scene, index).content.decode("utf-8-sig"))))


def test_csv_is_the_table_at_that_frame():
    header, *rows = csv_rows(worked_scene(), 1)
    assert header[:3] == ["Vertex", "t (threshold)", "maxPath (chain below)"]
    by_name = {row[0]: row[1:] for row in rows}
    assert by_name["v3"] == ["2", "1", "{v1}", "∞", "1", "yes", "waits", "1", "v5, v1", "● active"]
    assert (by_name["v1"][4], by_name["d"][-1]) == ("-1", "○ 0/1")


def test_csv_keeps_names_and_runs_no_formula():
    names = [row[0] for row in csv_rows(worked_scene(ODD_NAMES), 0)[1:]]
    assert "'=1+1" in names and set(map(unguarded, names)) == set(ODD_NAMES)


@pytest.mark.parametrize("name", ["csv", "latex"])
def test_a_scene_without_a_table_says_so(name):
    with pytest.raises(InputError, match="no table"):
        export(name, {**worked_scene(), "table": None})


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("50% & #1", r"50\% \& \#1"),
        (r"\input{x}", r"{\textbackslash}input\{x\}"),
        ("[a*--", "{[}a{*}{-}{-}"),
        ("Zoë í", r"Zo\"{e} \'{\i}"),
        ("λ中", r"\ensuremath{\lambda}\tsschar{4E}{2D}"),
    ],
)
def test_text_is_literal_in_latex(text, written):
    assert tex.escaped(text) == written


def test_a_long_table_is_shortened_and_says_so(monkeypatch):
    monkeypatch.setattr(tables, "MOST_LATEX_ROWS", 3)
    file = export("latex", path_scene(["x" * 300, "b", "c", "left out"]))
    assert ["first 3 of 4 rows" in file.notes[0], "cut to 250" in file.notes[1]] == [True, True]
    assert b"first 3 of 4 rows" in file.content and b"left out" not in file.content


@pytest.mark.parametrize("name", ["tikz", "latex"])
def test_odd_names_compile(pdflatex, name):
    file = export(name, worked_scene(ODD_NAMES, "$ 5% \\end{document}"), 3)
    assert "pdfLaTeX lacks" in file.notes[-1]
    assert "(1 page" in pdflatex(file.content)


def test_every_look_compiles(pdflatex):
    pdflatex(export("tikz", every_look_scene(), 1).content)


def test_every_character_that_has_a_command_compiles_in_a_table_of_several_pages(pdflatex):
    letters = "".join(letter for letter in map(chr, range(0x2800)) if r"\tsschar" not in tex.escaped(letter))
    names = [letters[start : start + 12] for start in range(0, len(letters), 12)]
    file = export("latex", path_scene([*names, "中" * 1000, "[1]", "* a"]))
    assert b"longtable" in file.content
    assert " pages," in pdflatex(file.content)
