import random

import pytest

from tests.formats.helpers import answers, by_name, load, noted, shape, shape_of
from tss.formats import ReadOptions, read_bytes, spelling_answer
from tss.formats.close_names import _is_slip, _within_two_deletions

OTHERS = ["Quin Hart", "Rosa Moss", "Sven Dale", "Uri Katz"]


def survey(rows, named):
    """The others name each other in a ring, and each one of ``named`` too. ``rows`` name only the last of them."""
    lines = ["Name;Friend 1;Friend 2"] + [f"{name};{OTHERS[-1]};" for name in rows]
    extras = [*named, *[""] * len(OTHERS)]
    return "\n".join(lines + [f"{name};{OTHERS[i - 1]};{extras[i]}" for i, name in enumerate(OTHERS)])


def suggested(text, **given):
    return {suggestion.written: suggestion.meant for suggestion in load(text, **given).suggestions}


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        *((slip, "Anna Berg") for slip in ("Ana Berg", "Anna Breg", "Annna Berg", "Ana Burg", "AnnaBerg")),
        *((short, "Anna Berg") for short in ("Anna", "anna", "Anna B.", "Anna B", "A. Berg")),
        *((swapped, "Anna Berg") for swapped in ("Berg Anna", "Berg, Anna")),
        ("Anna Berg", "Anna"),
        ("Anna Berg", "Anna Maria Berg"),
        ("Anna", "Berg, Anna"),
        ("Sofie Lund", "Sophie Lund"),
        ("Omra", "Omar"),
        ("Zoe", "Zoë"),
        ("Zoë", "Zoe"),
        ("Jorg Mueller", "Jörg Müller"),
        ("Joerg Mueller", "Jörg Müller"),
        ("Lukasz", "Łukasz Wójcik"),
        ("Jean Luc OBrien", "Jean-Luc O’Brien"),
        ("Алена Петрова", "Алёна Петрова"),
        ("Νικος", "Νίκος Παππάς"),
        ("田中太郎", "田中 太郎"),
    ],
)
def test_a_close_name_is_suggested_and_merged_only_when_asked(written, meant):
    text = survey([meant], [written])
    kept, merged = load(text), load(text, spelling="merge")
    assert suggested(text) == {written: meant} and answers(kept)["spelling"] == "keep"
    assert len(kept.instance.names) == 6 and noted(kept, f"“{written}” for “{meant}”")
    assert shape(merged.instance) == shape_of(survey([meant], [meant])) and noted(merged, "Merged 1 mistyped name")


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        (["Anna Berg", "Anna Borg"], ["Anna Berg", "Anna Borg"]),
        *((["Anna Berg", "Anna Borg"], [name]) for name in ("Anna", "Anna B.", "Anna Barg", "Anna Bergg")),
        (["Anna", "Anna Berg"], ["Anna B."]),
        (["Anna Berg"], ["Anna", "Anna Lund"]),
        (["Anna"], ["Anna Berg", "Anna Lund"]),
        (["Anna Berg"], ["Tess Young", "Anna K.", "Lena Berg", "Berg"]),
        (["Mia Berg"], ["Lea Berg"]),
        (["Anna B."], ["Anna K."]),
        (["Jan"], ["Jon"]),
        (["Paul A.", "Dana"], ["Paula", "Dan A."]),
        (["Jan", "John"], ["Jon"]),
        (["Martin"], ["Marion"]),
        (["Pupil 12"], ["Pupil 13", "Pupil 21", "Pupil"]),
        (["田中太郎", "김민준"], ["田中次郎", "김민수"]),
    ],
)
def test_names_that_may_be_two_people_are_never_merged(rows, named):
    text = survey(rows, named)
    assert set(load(text, spelling="merge").instance.names) == {*rows, *named, *OTHERS}
    assert suggested(text) == {}


def test_the_notes_say_who_else_has_no_row():
    loaded = load(survey(["Anna Berg", "Anna Borg"], ["Anna", "Tess Young"]))
    assert noted(loaded, "“Anna” (“Anna Berg” or “Anna Borg”)") and noted(loaded, "absentee's: “Tess Young”")


def test_the_answers_can_show_that_two_close_names_are_two_people():
    top = "Name,Friend 1,Friend 2\nPia,Quin,\n"
    assert suggested(top + "Mario,Pia,\nQuin,Maria,Pia") == {"Maria": "Mario"}
    assert suggested(top + "Mario,Maria,\nQuin,Pia,") == {}
    assert suggested(top + "Mario,Pia,\nQuin,Maria,Mario") == {}


def test_a_row_in_the_vertex_table_counts():
    text, options = survey(["Anna Berg"], ["Anna Borg", "Uri Kats"]).encode(), ReadOptions({"spelling": "merge"})
    instance = read_bytes(text, "", options, b"id,threshold\nAnna Borg,2\nAnna Berg,1\n").instance
    assert set(instance.names) == {"Anna Berg", "Anna Borg", *OTHERS}


def test_some_are_merged_and_thresholds_stay_with_their_vertices():
    text = "Name;Friend 1;Friend 2;threshold\nNora Vale;Reed, Omar;Pai Lund;1\n"
    text += "Omar Reed;Nora Vale;;2\nPia Lund;Omar Reed;;3"
    instance = load(text, spelling=spelling_answer(["Reed, Omar"]), split="no").instance
    assert set(instance.names) == {"Nora Vale", "Omar Reed", "Pia Lund", "Pai Lund"}
    assert by_name(instance, instance.own_thresholds) == {"Nora Vale": 1, "Omar Reed": 2, "Pia Lund": 3}


def test_other_shapes_of_survey():
    assert suggested("Pupil,Friend\nNora,Omra\nOmar,Pia\nPia,Nora") == {"Omra": "Omar"}
    assert suggested("from,to\nNora,Omra\nOmar,Pia\nPia,Omar\nPia,Nora") == {"Omra": "Omar"}
    assert suggested("from,to\nMario,Pia\nPia,Mario\nNora,Maria\nMaria,") == {}
    assert suggested("Mario Nora\nNora Maria") == {}  # a list of edges has no rows of people


def test_a_full_stop_ends_the_cell_and_not_the_name():
    text = 'Name,Friends\nNora,"Omar, pia."\nOmar,Nora and Tess.\nPia,Nobody.\nAl B.,"Pia, Cy Jr."\nQuin,Al B.'
    assert shape_of(text) == {"Nora~Omar", "Nora~Pia", "Omar~Tess", "Al B.~Pia", "Al B.~Cy Jr.", "Al B.~Quin"}
    assert shape_of("Pupil,Friend\nNora,Omar.\nOmar,Pia\nPia,Nora") == {"Nora~Omar", "Omar~Pia", "Nora~Pia"}
    assert shape_of("Name,Friend 1,Friend 2\nNora.,Omar,Pia\nOmar,Nora,\nPia,,") == {"Nora~Omar", "Nora~Pia"}
    assert shape_of("Source,Target\nAcme Ltd.,etc.") == {"Acme Ltd.~etc."}


def test_the_index_misses_no_slip():
    rng = random.Random(0)

    def names(count):
        return [
            tuple("".join(rng.choices("ab", k=rng.randint(2, 7))) for _ in range(rng.randint(1, 2)))
            for _ in range(count)
        ]

    asked, known = names(150), names(150)
    slips = [{i for i, other in enumerate(known) if other != words and _is_slip(words, other)} for words in asked]
    assert sum(map(len, slips)) > 300
    assert all(expected <= set(near) for expected, near in zip(slips, _within_two_deletions(asked, known), strict=True))
