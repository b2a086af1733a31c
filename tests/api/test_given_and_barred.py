import networkx as nx
import pytest

import tss

PATH = nx.path_graph("abcdefg")


def test_given_vertices_are_in_round_0_and_not_in_the_seeds_the_value_or_the_budget():
    solution = tss.solve(PATH, 1, 1, budget=1, given=["b", "d"])
    assert (solution.status, solution.value, len(solution.seeds)) == ("optimal", 1, 1)
    assert set(solution.rounds[0]) == {"b", "d", *solution.seeds}
    table = solution.table()
    assert (list(table.index[table.seed]), set(table.index[table.given])) == (solution.seeds, {"b", "d"})
    assert table.decision["b"] == "given" and "barred" not in table


def test_a_barred_vertex_is_no_seed_and_still_turns_active():
    solution = tss.solve(PATH, 1, 3, barred={"d"})
    assert (solution.status, solution.value, sum(map(len, solution.rounds))) == ("optimal", 2, 7)
    assert "d" not in solution.seeds


def test_with_no_answer_the_sentence_says_who_cannot_be_reached():
    solution = tss.solve(nx.path_graph(["Ann", "Bo", "Cy"]), 1, 1, barred=["Ann", "Bo"])
    assert solution.status == "infeasible"
    assert "Ann" in repr(solution) and "Bo" not in repr(solution)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"given": ["a", "c"], "barred": ["c"]}, "“c” is both given and barred"),
        ({"given": ["z"]}, "“z”, named as given, is not a vertex"),
        ({"barred": "a"}, "named as barred must come in a list"),
        ({"barred": ["a"], "solver": "tree"}, "cannot serve barred vertices"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(tss.InputError, match=message):
        tss.solve(PATH, **arguments)


def test_a_simulation_starts_from_the_given_vertices_too():
    assert tss.simulate(PATH, ["a"], 1, 1, given=["g"]).rounds == [["a", "g"], ["b", "f"]]


def test_a_figure_marks_them(tmp_path):
    for result in (tss.solve(PATH, 1, 1, given=["b"]), tss.simulate(PATH, ["a"], 1, given=["b"])):
        tss.show(PATH, result).save(tmp_path / "spread.csv")
        assert [line[0] for line in (tmp_path / "spread.csv").read_text("utf-8").splitlines() if "(given)" in line] == [
            "b"
        ]
