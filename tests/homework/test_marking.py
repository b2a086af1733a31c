import csv
import io
import json
import random
import textwrap
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import pytest

from tests.homework.students import attempt, code_of, homework, marked, solutions, zipped
from tests.oracles import slow_value
from tss.exports import FORMATS
from tss.gallery import worked_example
from tss.gallery.building import from_walks
from tss.homework.hand_in import Upload
from tss.homework.key import load_key, save_key
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import Exercise
from tss.homework.marking import mark_task, mark_uploads
from tss.homework.pages import homework_zip
from tss.homework.roster import Student
from tss.model.errors import InputError
from tss.solvers.control import Control

FROZEN = Path(__file__).parent / "frozen"
SPREAD, TREE, SEEDS, EXPRESSION = KINDS.values()


def test_the_rule_for_follow_through_is_the_solvers_and_the_simulators():
    for sheet in homework(30).sheets + homework(6, "medium").sheets + homework(3, "hard").sheets:
        for kind, exercise in zip((SPREAD, TREE), sheet.exercises, strict=False):
            rows = dict(zip(kind.choices(exercise), kind.solution(exercise), strict=True))
            assert [kind.follow(exercise, v, rows) for v in rows] == [[row] for row in rows.values()]


def test_an_early_slip_in_the_tree_table_costs_one_row():
    """In the worked example, v2 hands up no path. Then v5 has time left and waits, so v6 must be the seed."""
    exercise = Exercise("tree-table", worked_example())
    row = dict(zip((exercise.instance.names[v] for v in TREE.choices(exercise)), TREE.solution(exercise), strict=True))
    row["v2"][3] = "-1"
    row["v4"][:] = ["0", "none", "inf", "0", "c"]
    row["v5"][:] = ["2", "none", "inf", "2", "c"]
    row["v6"][:] = ["3", "none", "0", "-1", "b"]
    mark = TREE.mark(exercise, list(row.values()))
    assert (mark.tenths, mark.mistakes) == (91, ("path does not fit the decision",))
    assert mark.summary == "8 of 12 rows are right, and 3 more follow rightly from an earlier slip."
    assert mark.first_mistake.startswith("v2: path = 1. v2 waits for its parent")
    row["v6"][2] = "1"
    assert TREE.mark(exercise, list(row.values())).tenths == 83


def test_an_early_slip_in_a_spread_costs_one_row():
    exercise = Exercise("spread", from_walks("a b c d e f", "a-b-c-d-e-f", rule="1"), (2,))
    mark = SPREAD.mark(exercise, [["2"], ["1"], ["2"], ["3"], ["4"]])
    assert (mark.tenths, mark.mistakes) == (80, ("Turned a vertex later than it can",))
    assert mark.first_mistake.startswith("d turns active in round 1. It needs 1 active neighbour, and has c (a seed).")


def test_giving_up_after_round_one_earns_only_the_right_rows_and_two_slips_cost_two():
    for sheet in homework(30).sheets:
        exercise = sheet.exercises[0]
        right = SPREAD.solution(exercise)
        lazy = [row if row == ["1"] else ["never"] for row in right]
        assert SPREAD.mark(exercise, lazy).tenths == 100 * sum(map(list.__eq__, lazy, right)) // len(right)
        late = [row if row == ["never"] else [str(int(row[0]) + 1)] for row in right]
        assert SPREAD.mark(exercise, late).tenths == 100 * (len(right) - right.count(["1"])) // len(right)


@pytest.mark.parametrize(("kind", "column"), [(SPREAD, 0), (TREE, 1)], ids=["spread", "tree-table"])
def test_a_blank_costs_its_own_row_and_filling_it_rightly_never_lowers_a_mark(kind, column):
    rng, followed = random.Random(column), 0
    for sheet in homework(6, "medium").sheets * 12:
        exercise = sheet.exercises[column]
        right, empty = kind.solution(exercise), kind.read(exercise, None)
        answer = attempt(rng, kind, exercise)
        for at in rng.sample(range(len(right)), 4):
            cell = rng.randrange(len(right[at]))
            one_blank, one_right = (
                [*answer[at][:cell], own[at][cell], *answer[at][cell + 1 :]] for own in (empty, right)
            )
            for blank, filled in [(empty[at], right[at]), (one_blank, one_right)]:
                less, more = (kind.mark(exercise, [*answer[:at], row, *answer[at + 1 :]]) for row in (blank, filled))
                assert 0 <= more.tenths - less.tenths <= 100 // len(right) + 1
                followed += "earlier slip" in less.summary
    assert followed > 20


def test_a_blank_does_not_switch_off_the_credit_for_following_on():
    exercise = Exercise("spread", from_walks("a b c d e f", "a-b-c-d-e-f", rule="1"), (1,))
    assert [SPREAD.mark(exercise, [[a], *[["never"]] * 4]).tenths for a in ("1", "", "2")] == [80, 60, 0]


def test_the_gradebook_names_a_second_hand_in_that_differs():
    key = homework(3)
    full, blank = code_of(key.sheets[0], solutions(key.sheets[0])), code_of(key.sheets[0], {})
    marks = mark_uploads(key, [Upload("first.txt", full.encode()), Upload("second.txt", blank.encode())])
    checks = [row["Check"] for row in csv.DictReader(io.StringIO(marks.csv().decode("utf-8-sig")))]
    assert "repeats the sheet" in checks[0] and checks[1:] == ["", ""]


def test_one_value_everywhere_earns_no_follow_through():
    for sheet in homework(30).sheets:
        spread, table = sheet.exercises[:2]
        assert SPREAD.mark(spread, [["never"]] * 8).tenths == 25
        idle = [["0", "none", "inf", "-1", "unneeded"]] * 9
        assert TREE.mark(table, idle).tenths == 100 * TREE.solution(table).count(idle[0]) // 9


def test_every_set_of_seeds_is_marked_by_what_it_does():
    exercise = homework().sheets[0].exercises[2]
    problem, earned = exercise.instance.problem(), {}
    for size in (2, 3, 4, 5, 10):
        for seeds in combinations(range(problem.n), size):
            earned.setdefault(slow_value(problem, seeds), set()).add(SEEDS.mark(exercise, list(seeds)).tenths)
    assert earned == {None: {0}, 3: {100}, 4: {56}, 5: {36}, 10: {9}}


def test_edges_too_many_cancel_right_ones():
    exercise = homework().sheets[0].exercises[3]
    right, pairs = list(exercise.instance.edges), list(combinations(range(8), 2))
    extra = next(pair for pair in pairs if pair not in right)
    marks = [EXPRESSION.mark(exercise, edges) for edges in (right, right[1:], [*right[1:], extra], pairs, [])]
    assert [mark.tenths for mark in marks] == [100, 91, 83, 0, 0]
    assert marks[1].first_mistake.startswith(
        "{}–{} is an edge.".format(*(exercise.instance.names[v] for v in right[0]))
    )
    assert len(EXPRESSION.replay(exercise, pairs)["frames"]) == 1 + len(pairs) - len(right)


def test_what_is_damaged_repeated_or_foreign_is_named_and_the_rest_is_marked():
    key = homework(30)
    codes = [code_of(sheet) for sheet in key.sheets]
    site = {
        "Ann_1_assignsubmission_file_/hand-in.txt": codes[0],
        "Bo_2_onlinetext/onlinetext.html": f"<p>Hi!</p><p>{codes[1][:50]}<wbr>{codes[1][50:]}&nbsp;</p>",
        "cy.docx": zipped({"[Content_Types].xml": "", "word/document.xml": f"<w:t>{codes[2]}</w:t>"}),
        "inner.zip": zipped({"di.txt": codes[3].encode("utf-16")}),
        "__MACOSX/._di.txt": "litter",
        "photo.jpg": b"\xff\xd8\xff\x00",
    }
    files = {
        "site.zip": zipped(site),
        "mail.eml": "\n> ".join(textwrap.wrap(f"{codes[4]} and also {codes[5]}", 70)),
        "later.txt": code_of(key.sheets[6], {}, saved=3),
        "earlier.txt": code_of(key.sheets[6], saved=2),
        "again.txt": codes[0],
        "cut.txt": codes[7][:-30],
        "changed.txt": codes[8][:40] + codes[8][41:],
        "foreign.txt": code_of(homework(random_seed=1).sheets[0], name="Eve"),
        "newer.txt": code_of(key.sheets[9], version=2),
        "forged.txt": code_of(key.sheets[10], {"seeds": [99]}),
        "broken.zip": zipped(site)[:100],
        "sheet.html": '<script type="application/json" id="tss-data">',
        "empty.txt": "",
    }
    marks = marked(key, files)
    assert [result.total for result in marks.marked] == [400] * 6 + [0]
    assert marks.missing == [f"Student {number:02}" for number in range(8, 31)]
    causes = {
        "site.zip/photo.jpg": "holds no hand-in",
        "cut.txt": "damaged or cut off",
        "changed.txt": "damaged or cut off",
        "foreign.txt": "another homework. It is signed “Eve”",
        "newer.txt": "newer release",
        "forged.txt": "no vertex",
        "broken.zip": "damaged",
        "sheet.html": "the sheet itself",
        "empty.txt": "holds no hand-in",
        "again.txt": "counts once",
        "earlier.txt": "would earn 40. The later work counts: “later.txt”",
    }
    for problem, (name, cause) in zip(marks.problems, causes.items(), strict=True):
        assert problem.startswith(f"“{name}”") and cause in problem


def test_no_answer_however_odd_stops_the_marking():
    key, rng = homework(), random.Random(1)
    odd = [None, True, -1, 1.5, "", "x", [], {}, [[]], [0, 0], [[0, 0]], 10**30, "never"]

    def spoiled(value):
        if not isinstance(value, list) or rng.random() < 0.3:
            return rng.choice(odd)
        at = rng.randrange(len(value))
        return [*value[:at], spoiled(value[at]), *value[at + 1 :]]

    outcomes = set()
    for _ in range(200):
        answers, kind = solutions(key.sheets[0]), rng.choice(key.kinds)
        marks = marked(key, {"x": code_of(key.sheets[0], answers | {kind: spoiled(answers[kind])})})
        outcomes.add((len(marks.marked), len(marks.problems)))
        for result in marks.marked:
            for exercise, answer in zip(result.sheet.exercises, result.answers, strict=True):
                assert KINDS[exercise.kind].replay(exercise, answer)["frames"]
    assert outcomes == {(1, 0), (0, 1)}


def test_a_replay_can_be_exported():
    for exercise in homework().sheets[0].exercises:
        kind = KINDS[exercise.kind]
        scene = kind.replay(exercise, kind.solution(exercise))
        for name in ("png", "svg", "tikz"):
            assert len(FORMATS[name].write(Control(), scene, len(scene["frames"]) - 1).content) > 1000


def test_an_archive_that_unpacks_too_far_is_refused_unread():
    key = homework()
    marks = marked(key, {"a.zip": zipped({"big": bytes(100_000_001), "ok": code_of(key.sheets[0])})})
    assert len(marks.marked) == 1 and "limit of 100 MB" in marks.problems[0]


def test_the_gradebook_keeps_names_as_text():
    key = homework()
    first, second, third = key.sheets
    key = replace(key, sheets=(replace(first, student=Student('=cmd|"x",y', "007")), second, third))
    answers = solutions(second) | {"seeds": list(range(10))}
    marks = marked(key, {"a": code_of(first, name="ignored"), "b": code_of(second, answers, name="@Zoë\n\ud800")})
    assert marks.csv().startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(marks.csv().decode("utf-8-sig")))) == [
        [
            "Student",
            "ID",
            "Signed as",
            "spread",
            "tree-table",
            "seeds",
            "expression",
            "Total",
            "Out of",
            "Status",
            "Check",
        ],
        ['\'=cmd|"x",y', "007", "", "10", "10", "10", "10", "40", "40", "marked", ""],
        ["Student 02", "", "'@Zoë ?", "10", "10", "0.9", "10", "30.9", "40", "marked", ""],
        ["Student 03", "", "", "", "", "", "", "", "40", "missing", ""],
    ]
    assert marks.commonest_mistakes() == [("seeds", "Kept a seed that is spare", 1)]


def test_the_key_may_come_as_the_whole_zip():
    key, other = homework(), homework(random_seed=1)
    uploads = [Upload("week.zip", homework_zip(key)), Upload("a.txt", code_of(key.sheets[0]).encode())]
    marks = mark_task(None, uploads, other)
    assert (len(marks.marked), marks.problems) == (1, [])
    with pytest.raises(InputError, match="Add the key"):
        mark_task(None, uploads[1:], None)
    with pytest.raises(InputError, match="two homeworks"):
        mark_task(None, [*uploads, Upload("key.json", save_key(other).encode())], None)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda key: key.update(version=2), "newer release"),
        (lambda key: key.update(sheets=[]), "1 to 1,000 sheets"),
        (lambda key: key.pop("title"), "missing"),
        (lambda key: key["sheets"][1]["questions"].pop(), "differ"),
        (lambda key: key["sheets"][0]["questions"][2].update(seeds=[0]), "does not work"),
        (lambda key: key["sheets"][0]["questions"][1]["instance"].update(root=None), "no root"),
        (lambda key: key["sheets"][0]["questions"][3]["instance"]["edges"].pop(), "the graph lacks"),
    ],
)
def test_a_damaged_key_is_refused(spoil, cause):
    document = json.loads(save_key(homework()))
    assert load_key(json.dumps(document).encode()) == homework()
    spoil(document)
    with pytest.raises(InputError, match=cause):
        load_key(json.dumps(document).encode())


def test_version_1_of_the_key_and_the_hand_in_open_for_ever():
    key = load_key((FROZEN / "key_version_1.json").read_bytes())
    marks = marked(key, {"hand-in": (FROZEN / "hand_in_version_1.txt").read_bytes()})
    (result,) = marks.marked
    assert (result.name, [mark.tenths for mark in result.marks]) == ("Student 01 (Zoë)", [87, 88, 56, 91])
    assert (marks.missing, marks.problems) == (["Student 02"], [])
