"""What a table says of its rows is checked against its own cells, as a reader would check it."""

import random
import re
from collections import Counter
from itertools import product
from operator import ge, le

import pytest

from tests.oracles import random_graph, random_problem, with_given_and_barred
from tests.solvers.cliquewidth.instances import random_expression
from tss.gallery.building import from_graph
from tss.model.instance import Instance
from tss.model.question import GOALS
from tss.scenes.clique_width.glossary import HELP, RULES
from tss.scenes.clique_width.lesson import is_teachable, lesson_frames
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.tables import gamma_tables, pruned_tables
from tss.scenes.clique_width.tracing import traced
from tss.solvers.cliquewidth import format_expression, graph_of
from tss.solvers.cliquewidth.tracing.recurrence import Key, Recurrence
from tss.solvers.control import Control


@pytest.fixture(scope="module")
def runs():
    rng, made = random.Random(13), []
    for number in range(220):
        graph, text = random_graph(rng, rng.randint(1, 8)), None
        if number % 2:
            expression = random_expression(rng, len(graph))
            graph.clear_edges()
            graph.add_edges_from(graph_of(expression)[1])
            text = format_expression(expression, "ascii")
        problem = random_problem(rng, graph, rng.choice(GOALS), counting=rng.random() < 0.3)
        problem = with_given_and_barred(rng, problem) if number >= 150 else problem
        question = {key: getattr(problem, key) for key in ("required", "at_least", "budget", "goal", "given", "barred")}
        thresholds = dict(enumerate(problem.thresholds))
        instance = from_graph(graph, own_thresholds=thresholds, latency=rng.randint(0, 3), expression=text, **question)
        part = Part(instance, traced(Control(), instance))
        made.append((part, pruned_tables(part)))
    return made


def ints(text):
    return [int(each) for each in re.findall(r"\d+", text)]


def as_good(one, other):
    cells = [(*map(ints, one["labels"][label]), *map(ints, other["labels"][label])) for label in one["labels"]]
    return (
        one["figures"][0] <= other["figures"][0]
        and one["figures"][1:] >= other["figures"][1:]
        and all(all(map(ge, offers, theirs)) and all(map(le, needs, more)) for offers, needs, theirs, more in cells)
    )


def check_drop(part, step, step_table, position):
    line = step_table["lines"][position]
    rule, verdict, reason = line["dropped"]
    above = {each["name"]: each for each in step_table["lines"][:position]}
    if rule in ("given", "barred"):
        assert part.vertex(step) in getattr(part.instance, rule) and (line["promise"] == 0) == (rule == "barred")
    elif rule == "required":
        assert line["promise"] is None
        assert part.instance.is_required(part.vertex(step))
    elif rule == "needy":
        label, need, future = map(int, re.fullmatch(r"Label (\d+) .* needs (\d+) .* bring it (\d+)\.", reason).groups())
        assert need > future
        assert (max(ints(line["labels"][label][1])), step_table["notes"][label][0]) == (need, f"{future} to come")
    elif rule == "beaten":
        rival = above[str(*ints(verdict))]
        assert as_good(rival, line)
        assert as_good(line, rival) == verdict.startswith("same")
        cells = [(each["figures"], *map(ints, sum(each["labels"].values(), ()))) for each in (rival, line)]
        differences = [([x], [y]) for x, y in zip(cells[0][0], cells[1][0], strict=True) if x != y]
        differences += [pair for pair in zip(cells[0][1:], cells[1][1:], strict=True) if pair[0] != pair[1]]
        told = [(ints(x), ints(y)) for x, y in re.findall(r"\(([(\d\s)]+) against ([(\d\s)]+)\)", reason)]
        assert sorted(told) == sorted(differences)
    elif rule == "dear":
        cheapest, helpers, seeds = ints(reason)[-3:]
        assert (cheapest, seeds) == (above["1"]["figures"][0], line["figures"][0])
        assert cheapest + helpers < seeds
        assert helpers == len({v for each in part.to_come[step].values() for v in each})
    elif rule == "limit":
        most, *elsewhere = ints(step_table["limits"].split(".")[0])
        seeds, more, limit = ints(reason)[-3:] if "+" in reason else (ints(reason)[0], 0, ints(reason)[1])
        assert (seeds, limit) == (line["figures"][0], most)
        assert seeds + more > most
        given = len(part.instance.given)
        assert more in (0, *elsewhere, *(ints(needs)[0] - given for _, needs in line["labels"].values() if needs))
    else:
        active, outside, least = ints(reason)[-3:]
        assert [active, least, outside] == [line["figures"][1], *ints(step_table["limits"])[-2:]]
        assert active + outside < least


def test_every_dropped_row_names_a_rule_that_the_numbers_on_the_screen_bear_out(runs):
    rules = Counter()
    for part, step_tables in runs:
        for step, step_table in enumerate(step_tables):
            kept = [line for line in step_table["lines"] if "dropped" not in line]
            assert not any(as_good(one, other) for one, other in product(kept, kept) if one is not other)
            for position, line in enumerate(step_table["lines"]):
                if "dropped" in line:
                    check_drop(part, step, step_table, position)
                    rules[line["dropped"].rule] += 1
    assert rules.keys() == {"given", "barred", "required", "needy", "beaten", "dear", "limit", "short"} <= RULES.keys()


def test_every_row_is_a_sentence_that_names_all_its_vertices(runs):
    for part, step_tables in runs:
        for step, step_table in enumerate(step_tables):
            for line in step_table["lines"] if len(part.labels[step]) <= 5 else ():
                claims = re.sub(r"If .*, then |That offers.*|round \d", "", line["reads"])
                assert sorted(ints(claims)) == sorted(part.labels[step])
                assert ("If " in line["reads"]) == any(any(ints(needs)) for _, needs in line["labels"].values())
                assert ("offers" in line["reads"]) == any(any(ints(offers)) for offers, _ in line["labels"].values())


def test_a_rows_entry_has_the_value_1_in_the_papers_recurrence(runs):
    checked = 0
    for part, step_tables in (run for run in runs if len(run[0].shown) <= 4):
        instance = part.instance
        everyone = Instance(
            instance.names, instance.edges, own_thresholds=instance.own_thresholds, latency=part.trace.latency
        )
        recurrence = Recurrence(part.trace.expression, everyone.problem(), Control())
        for step, step_table in enumerate(step_tables):
            for line in step_table["lines"]:
                alpha, r = (tuple(map(tuple, line["entry"][key])) for key in ("alpha", "r"))
                assert recurrence.gamma(Key(step, alpha, r))
                given = [v for v in part.labels[step] if v in instance.given and line.get("promise", 0) == 0]
                assert sum(column[0] for column in alpha) == line["figures"][0] + len(given)
                checked += 1
    assert checked > 500


def test_the_lesson_serves_any_small_instance(runs):
    taught = [(part, lesson_frames(part, step_tables), step_tables) for part, step_tables in runs if is_teachable(part)]
    assert len(taught) > 20
    for part, frames, step_tables in taught:
        extras = [frame["extra"] for frame in frames]
        assert {extra["step"] for extra in extras if extra["side"] == "rows"} == set(range(len(step_tables)))
        assert all(
            extra["line"] < extra["rows"] <= len(step_tables[extra["step"]]["lines"])
            for extra in extras
            if "line" in extra
        )
        answer = next(extra for extra in extras if extra["chapter"] == "Answer")
        assert ints(answer["heading"]) == [len(part.trace.seeds), *part.trace.seeds]


def test_no_text_has_an_alpha_before_saying_which_one_it_is(runs):
    texts = {*HELP.values(), *(text for _, text in RULES.values())}
    for part, step_tables in runs[::3]:
        for step_table in (*step_tables, *gamma_tables(part)):
            texts |= {step_table[key] for key in ("build", "back", "limits")}
            texts |= {line["why"] for line in step_table["lines"]}
            texts |= {line["entry"]["alpha_words"] for line in step_table["lines"] if "entry" in line}
        texts |= {frame["caption"] for frame in (lesson_frames(part, step_tables) if is_teachable(part) else ())}
    assert {text.split("α")[0].split()[-1] for text in texts if "α" in text} == {"matrix", "count"}
