from dataclasses import replace

import pytest

from tss.gallery import worked_example
from tss.scenes.clique_width.cost import counts_table, exponents
from tss.scenes.clique_width.lesson import PATH
from tss.scenes.clique_width.scene import path_lesson, walkthrough
from tss.scenes.clique_width.tracing import counted_further, traced
from tss.scenes.clique_width.worked_entry import worked_entry
from tss.solvers.cliquewidth.tracing.recurrence import Recurrence
from tss.solvers.control import Control


@pytest.mark.parametrize("instance", [PATH, replace(PATH, latency=2, required=frozenset({0}))], ids=["all", "some"])
def test_the_counts_are_those_of_the_recurrence_and_of_the_tables(instance):
    found = walkthrough(Control(), instance)
    recurrence = Recurrence(traced(Control(), instance).expression, instance.problem(), Control())
    root, cost = recurrence.best(), found.cost
    assert (cost.alpha_cells, cost.r_cells) == (sum(map(len, root.alpha)), sum(map(len, root.r)))
    assert (cost.visited, cost.finished) == (len(recurrence.entries), True)
    lines = [line for step_table in found.panels["pruned"] for line in step_table["lines"]]
    assert (cost.tried, cost.kept) == (len(lines), sum("dropped" not in line for line in lines))
    assert ("doubles" in exponents(cost)) == (instance.required is not None)


def test_the_exponents_on_the_path():
    text = exponents(path_lesson().cost)
    assert "**(2λ + 1)k** = 6 " in text and "4⁶ = 4,096 entries" in text
    assert "**(3λ + 2)k** = 10," in text and "4¹⁰ = 1,048,576 tries" in text


def test_a_count_that_was_stopped_says_so_and_a_longer_one_ends():
    instance = replace(worked_example(), latency=2, required=None)
    stopped, further = walkthrough(Control(), instance).cost, counted_further(Control(), instance)
    assert "at least 2,001, where we stopped" in counts_table(stopped)
    assert further.finished and f"| {further.visited:,} |" in counts_table(further)


def test_the_worked_entry_adds_up_and_subtracts():
    text = worked_entry()
    assert "| 1 (x) | 1 (y) | 0 |" in text and "| 1 | 2 | 2 |" in text and "| – | 1 | 2 |" in text
    assert "1 + 1 = 2" in text and "2 − 1 = 1" in text
