import json
from dataclasses import replace

import pytest

from tests.homework.students import code_of, homework, marked
from tss.homework.gradebook import canvas_gradebook, moodle_gradebook
from tss.homework.key import load_key, save_key
from tss.homework.roster import read_roster
from tss.model.errors import InputError

CANVAS = 'Student,ID,SIS User ID,SIS Login ID,Section\n"Lee, Ann",51,s1,al,A\n"Li, Bo",52,s2,bl,A\nCy,53,s3,cy,A'
MOODLE = "First name,Last name,ID number,Email address\nAnn,Lee,7001,a@x.org\nBo,Li,7002,b@x.org\nCy,Oh,7003,c@x.org"


def marks_of(roster, title="Week 3", as_release_1_1=False):
    """The first has all right, the second nothing, and the third handed nothing in."""
    key, students = homework(), read_roster(roster.encode()).students
    sheets = tuple(replace(sheet, student=student) for sheet, student in zip(key.sheets, students, strict=True))
    document = json.loads(save_key(replace(key, title=title, sheets=sheets)))
    if as_release_1_1:
        for sheet in document["sheets"]:
            del sheet["id_kind"], sheet["email"]
    return marked(load_key(json.dumps(document).encode()), {"a": code_of(sheets[0]), "b": code_of(sheets[1], {})})


def lines(gradebook):
    return gradebook.content.decode().splitlines()


def test_canvas_gets_its_own_ids_back():
    assert lines(canvas_gradebook(marks_of(CANVAS))) == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Week 3",
        "Points Possible,,,,,40",
        '"Lee, Ann",51,,,,40',
        '"Li, Bo",52,,,,0',
    ]


def test_no_other_number_passes_for_a_canvas_id():
    assert lines(canvas_gradebook(marks_of(MOODLE)))[2] == "Ann Lee,,7001,a@x.org,,40"


def test_canvas_is_made_to_ask_about_namesakes_without_ids():
    gradebook = canvas_gradebook(marks_of("Ann\nBo\nAnn"))
    assert lines(gradebook)[2:] == ["Ann (1),,,,,40", "Bo,,,,,0"] and "go by the name" in gradebook.notes[-1]
    key = homework()
    signed = {str(i): code_of(key.sheets[i], name=name) for i, name in enumerate(["Ann", "Ann", "Bo"])}
    names = [line.split(",")[0] for line in lines(canvas_gradebook(marked(key, signed)))[2:]]
    assert names == ["Student 01 (Ann)", "Student 02 (Ann)", "Bo"]


@pytest.mark.parametrize(
    ("title", "heading"),
    [("Trees (2026)", "Trees [2026]"), ("Final Score 1", "Final score 1"), ("Section", "Section (homework)")],
)
def test_a_title_that_canvas_would_misread(title, heading):
    gradebook = canvas_gradebook(marks_of(CANVAS, title))
    assert lines(gradebook)[0].endswith(f"Section,{heading}") and heading in gradebook.notes[-1]


@pytest.mark.parametrize(
    ("roster", "start"),
    [
        (MOODLE, ["ID number,Email address,Full name,Week 3", "7001,a@x.org,Ann Lee,40"]),
        (MOODLE.replace("7003", ""), ["Email address,Full name,Week 3", "a@x.org,Ann Lee,40"]),
        ("Name,Username\nAnn,al\nBo,bl\nCy,cy", ["Username,Full name,Week 3", "al,Ann,40"]),
    ],
)
def test_moodle_gets_a_field_that_it_can_map(roster, start):
    found = lines(moodle_gradebook(marks_of(roster)))
    assert found[:2] == start and len(found) == 3


@pytest.mark.parametrize("own_id", ["", "c@x.org"])
def test_moodle_never_gets_a_row_that_it_would_give_to_another(own_id):
    gradebook = moodle_gradebook(marks_of(f"Name,Email\nAnn,a@x.org\nBo,{own_id}\nCy,c@x.org"))
    assert lines(gradebook)[1:] == ["a@x.org,Ann,40"] and "no id of their own: “Bo”" in gradebook.notes[-1]


def test_a_key_of_release_1_1_gives_what_it_has_and_says_what_it_lacks():
    canvas = canvas_gradebook(marks_of(CANVAS, as_release_1_1=True))
    assert lines(canvas)[2] == '"Lee, Ann",51,51,,,40' and "which kind of id" in canvas.notes[-1]
    moodle = moodle_gradebook(marks_of(MOODLE.replace("7003", ""), as_release_1_1=True))
    assert lines(moodle)[:2] == ["Email address,Full name,Week 3", "a@x.org,Ann Lee,40"]
    with pytest.raises(InputError, match="Moodle needs each student's ID number"):
        moodle_gradebook(marks_of("Ann\nBo\nCy", as_release_1_1=True))
