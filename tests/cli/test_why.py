import json

import pytest

from tests.solvers.test_accelerators import run_without
from tss.cli import main
from tss.formats import save_instance
from tss.gallery import worked_example


@pytest.fixture
def solve(tmp_path, capsys):
    def run(content, *flags):
        file = tmp_path / "graph"
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        assert main(["solve", str(file), *flags]) == 0
        return json.loads(capsys.readouterr().out) if "--json" in flags else capsys.readouterr().out

    return run


def test_the_regions_come_as_names_and_only_when_asked(solve):
    example = save_instance(worked_example())
    plain, proved = solve(example, "--json"), solve(example, "--json", "--why")
    assert proved.keys() - plain.keys() == {"regions", "proof", "why"}
    assert proved["proof"] == {"all": [{"region": region} for region in proved["regions"]]}
    assert proved["regions"] == [["v1", "a", "b"], ["v5", "v4", "v2", "d", "f"]]
    assert proved["why"].endswith("no smaller set works.")
    assert solve(example, "--why").splitlines()[-2:] == [
        "Region 2: v5, v4, v2, d, f",
        "  Time is up after round 3, but the required vertex d would turn active only in round 4.",
    ]


def test_a_long_proof_is_cut_short_for_people_and_a_count_has_no_regions(solve):
    path = "".join(f"v{i} v{i + 1}\n" for i in range(119))
    flags = ("--thresholds", "1", "--lambda", "1", "--why")
    assert solve(path, *flags).endswith("And 10 more regions, all checked; --json lists them all.\n")
    counting = solve(path, *flags, "--at-least", "9", "--json")
    assert (counting["regions"], counting["proof"]) == ([], None)
    assert "Counting proves it" in counting["why"]


def test_cases_come_as_indented_text_and_as_nested_names(solve):
    triangle, flags = "p q\nq r\nr p\n", ("--thresholds", "2", "--why")
    assert solve(triangle, *flags).splitlines()[-6:] == [
        "Group 1 needs 2 seeds: p, q, r",
        "  One of p and q must be a seed.",
        "  Case 1: p is a seed.",
        "    One of q and r must be a seed.",
        "  Case 2: q is a seed, but p, tried before, is not.",
        "    r must be a seed, since the rest of the region (p) is ruled out.",
    ]
    assert solve(triangle, *flags, "--json")["proof"] == {
        "region": ["p", "q"],
        "cases": [{"seed": "p", "then": {"region": ["q", "r"]}}, {"seed": "q", "then": {"region": ["p", "r"]}}],
    }
    assert solve(triangle, *flags, "--given", "p", "--json")["proof"] == {"region": ["q", "r"]}


def test_many_cases_are_cut_short_for_people(solve):
    clique = "".join(f"v{u} v{v}\n" for u in range(12) for v in range(u))
    lines = solve(clique, "--why").splitlines()
    assert len(lines) < 700
    assert lines[-1] == "--json lists every case."
    assert any("which were all checked" in line for line in lines)


def test_a_missing_accelerator_costs_one_line_on_standard_error(tmp_path):
    (tmp_path / "ring.txt").write_text("a b\nb c\nc a\n")
    done = run_without(tmp_path, ["ortools"], None, "-m", "tss", "solve", str(tmp_path / "ring.txt"), "--json")
    assert json.loads(done.stdout)["status"] == "optimal"
    assert sum("OR-Tools" in line for line in done.stderr.splitlines()) == 1
