import csv
import io
from html import escape

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.homework.students import code_of, homework, marked, zipped
from tss.homework.key import save_key

TYPED = st.lists(
    st.sampled_from(
        [
            *"<>&\"',;:=\\\n\t é",
            "<3",
            "->",
            "<b>",
            "<!--",
            "-->",
            '<a href="',
            "&lt;",
            "&L",
            "TSS",
            "TSS 2: trees",
            "ey",
        ]
    )
    | st.sampled_from(['id="tss-data"', '"tss-homework-key"', "<script>", "<![CDATA["])
    | st.text(max_size=5),
    max_size=5,
).map("".join)
BREAKS = st.sampled_from(["", "\n", "\r\n> ", "=\r\n", " ", "\u00a0", "\u200b", "\u00ad"])


def as_text(rows):
    return "\n".join(map("".join, rows))


def as_csv(rows):
    table = io.StringIO()
    csv.writer(table, escapechar="\\").writerows(rows)
    return table.getvalue()


def in_runs(text, between):
    return between.join(escape(text[at : at + 7]) for at in range(0, len(text), 7))


def as_word(rows):
    document = f"<w:r><w:t>{in_runs(as_text(rows), '</w:t></w:r><w:r><w:t>')}</w:t></w:r>"
    return zipped({"[Content_Types].xml": "<Types/>", "word/document.xml": document})


CARRIERS = [
    as_text,
    as_csv,
    as_word,
    lambda rows: as_text(rows).encode("utf-16"),
    lambda rows: f"<p>{in_runs(as_text(rows), '<wbr>')}</p>",
    lambda rows: "".join(f'<p>{escape(a)}<input value="{escape(code)}">{escape(b)}' for a, code, b in rows),
    lambda rows: zipped({"form.csv": as_csv(rows[:1]), "more.zip": zipped({".a.docx": as_word(rows[1:])})}),
]


@settings(max_examples=200, deadline=None, derandomize=True)
@given(
    st.lists(
        st.tuples(TYPED, TYPED, BREAKS, st.integers(1, 6) | st.integers(1, 99), st.booleans()), min_size=2, max_size=5
    ),
    st.sampled_from(CARRIERS),
)
def test_every_code_ends_as_a_mark_or_as_a_named_fault(entries, carrier):
    key, rows, whole = homework(30), [], []
    for sheet, (before, after, line_break, at, is_cut) in zip(key.sheets, entries, strict=False):
        code = code_of(sheet, {})[: -15 if is_cut else None]
        rows.append([before, code[:at] + line_break + code[at:], after])
        whole += [] if is_cut else [sheet]
    marks = marked(key, {"back": carrier(rows)})
    assert [result.sheet for result in marks.marked] == whole
    assert len(marks.problems) == len(rows) - len(whole)
    assert all(problem.startswith("“back") and "damaged" in problem for problem in marks.problems)


def test_a_blackboard_receipt_needs_no_code_but_may_hold_one():
    key, stem = homework(), "TSS 1_{}_attempt_2026-03-02-14-05-59"
    receipt = "Name: Ann\nAssignment: TSS 1: trees\nSubmission Field:\n{}\nFiles:\n"
    files = {
        stem.format("ann") + ".txt": receipt.format("There is no student submission text data."),
        stem.format("ann") + "_hand-in.txt": code_of(key.sheets[0]),
        stem.format("bo") + ".txt": receipt.format(f"<p>{code_of(key.sheets[1])}</p>"),
        stem.format("cy") + ".txt": receipt.format(code_of(key.sheets[2])[:50]),
        stem.format("cy") + "_notes.txt": "Sorry",
        "Week 3_di_poging_2026-03-02-14-05-59.txt": "Naam: Di",
    }
    marks = marked(key, {"gradebook.zip": zipped(files)})
    cut, notes = marks.problems
    assert len(marks.marked) == 2 and "cut off" in cut and "_notes.txt” is not marked. It holds no hand-in" in notes


def test_no_name_or_depth_of_a_file_hides_a_code():
    key = homework()
    first, second, deep = map(code_of, key.sheets)
    for _ in range(5):
        deep = zipped({"a.zip": deep})
    files = {"key.json": save_key(key), "students/ann.html": first, "b.txt": second.encode("utf-16-be"), "c.zip": deep}
    marks = marked(key, files)
    assert len(marks.marked) == 2 and "inside 4 other archives" in marks.problems[0]
