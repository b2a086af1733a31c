import os
from pathlib import Path

import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

import tss

HOME = Path(__file__).parents[2]
INTERRUPTED = """
import signal
from IPython.display import DisplayHandle

lines = []
def interrupt_at_an_answer(_, data, **__):
    lines.append(data["text/plain"])
    if "best so far" in lines[-1].split("|")[0]:
        signal.raise_signal(signal.SIGINT)
DisplayHandle.update = interrupt_at_an_answer

hard = tss.solve(nx.random_regular_graph(6, 400, seed=1), latency=4, time_limit=600)
assert hard.status == "feasible" and hard.seconds < 500 and lines[-1] == ""
assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
"""


@pytest.fixture(scope="module")
def executed(tmp_path_factory):
    """The example, and after it a long solve that is interrupted."""
    notebook = nbformat.read(HOME / "examples/paper.ipynb", 4)
    notebook.cells.append(nbformat.v4.new_code_cell(INTERRUPTED))
    environment = os.environ | {"PYTHONPATH": str(HOME), "IPYTHONDIR": str(tmp_path_factory.mktemp("ipython"))}
    return NotebookClient(notebook, timeout=600, startup_timeout=180).execute(env=environment)


def outputs(notebook, kind):
    return [
        each.data[kind] for cell in notebook.cells for each in cell.get("outputs", ()) if kind in each.get("data", ())
    ]


def test_the_example_runs_quietly_and_a_long_solve_shows_progress(executed):
    texts = outputs(executed, "text/plain")
    assert texts[0].startswith(
        "2 seeds activate all 10 required vertices within 3 rounds. No smaller set does.\nSeeds: "
    )
    assert "Interrupt the kernel" in texts[-1]
    assert not [each for cell in executed.cells for each in cell.get("outputs", ()) if each.output_type == "stream"]


def test_saved_cells_play_offline_and_apart(executed, new_app, tmp_path):
    graph = nx.path_graph(['"><script>boom()</script>', "R&amp;D", 1, "1"])
    frames = [html for html in outputs(executed, "text/html") if html.startswith("<iframe")][:2]
    frames.append(tss.show(graph, tss.simulate(graph, [1], 1))._repr_html_())
    (tmp_path / "saved.html").write_text("<meta charset=utf-8>" + "".join(frames), "utf-8")
    page = new_app(width=900).page
    page.goto((tmp_path / "saved.html").as_uri())
    spread, proof, own = (page.frame_locator("iframe").nth(i).locator(".tss-stage") for i in range(3))
    expect(spread).to_contain_text("maxPath")
    expect(proof).to_contain_text("Why not fewer?")
    spread.locator(".tss-caption").click()
    page.keyboard.press("ArrowRight")
    expect(spread).to_contain_text("Round 1 of 3")
    expect(proof).to_have_attribute("data-frame", "0")
    page.locator("iframe").last.scroll_into_view_if_needed()
    for name in ('"><script>boom()</script>', "R&amp;D", "1′"):
        expect(own).to_contain_text(name)


def test_a_figure_is_saved_in_the_export_formats(tmp_path):
    graph = nx.path_graph("abcde")
    solution = tss.solve(graph, 1, 2)
    starts = {"png": b"\x89PNG", "gif": b"GIF8", "html": b"<!doctype", "svg": b"<", "csv": b"\xef\xbb\xbfVertex"}
    for figure in (tss.show(graph), tss.show(graph, solution)):
        for extension, start in starts.items():
            figure.save(tmp_path / f"out.{extension}")
            assert (tmp_path / f"out.{extension}").read_bytes().startswith(start)
    figure.save(tmp_path / "first.svg", round=1)
    assert "b and d turn active" in (tmp_path / "first.svg").read_text("utf-8")
    tss.show(graph, solution, why=True).save(tmp_path / "proof.tex", "tikz")
    assert "region" in (tmp_path / "proof.tex").read_text("utf-8")
    with pytest.raises(tss.InputError, match="no round 3"):
        figure.save(tmp_path / "late.png", round=3)
    with pytest.raises(tss.InputError, match="gives no format"):
        figure.save(tmp_path / "out.doc")


def test_a_result_is_not_drawn_on_another_graph():
    graph = nx.path_graph(4)
    results = tss.solve(graph, 1, 1), tss.simulate(graph, [0], 1)
    for result in results:
        assert "active" in repr(tss.show(nx.path_graph([3, 2, 1, 0]), result)).lower().replace("activate", "active")
        for other in (nx.cycle_graph(4), nx.path_graph(5)):
            with pytest.raises(tss.InputError, match="another graph"):
                tss.show(other, result)
    with pytest.raises(tss.InputError, match="Only a solution"):
        tss.show(graph, results[1], why=True)
