"""Homeworks to test with, and a student who answers a sheet in Chromium as a person would."""

import base64
import io
import json
import zipfile
import zlib
from functools import cache
from itertools import combinations
from math import inf

from playwright.sync_api import expect

from tests.driving import App
from tss.homework.hand_in import Upload
from tss.homework.kinds import KINDS
from tss.homework.marking import mark_uploads
from tss.homework.roster import numbered_students
from tss.homework.setting import Plan, draw_questions, make_key
from tss.solvers.control import Control


@cache
def homework(count=3, level="easy", practice=False, random_seed=20240917):
    plan = Plan(count, random_seed, level=level)
    return make_key(plan, draw_questions(Control(inf), plan), numbered_students(count), "Week 3", practice)


def solutions(sheet):
    """By kind, as a hand-in holds them."""
    return json.loads(json.dumps({each.kind: KINDS[each.kind].solution(each) for each in sheet.exercises}))


def code_of(sheet, answers=None, saved=1, name="", version=1):
    document = {
        "sheet": sheet.id,
        "name": name,
        "saved": saved,
        "answers": solutions(sheet) if answers is None else answers,
    }
    code = f"TSS{version}:" + base64.urlsafe_b64encode(json.dumps(document).encode()).decode().rstrip("=")
    return f"{code}:{zlib.crc32(code.encode()):08x}"


def attempt(rng, kind, exercise):
    n, right = len(exercise.instance.names), kind.solution(exercise)
    if kind.name == "seeds":
        return sorted(set(right) ^ set(rng.sample(range(n), rng.randint(0, 5))))
    if kind.name == "expression":
        return sorted(set(right) ^ set(rng.sample(list(combinations(range(n), 2)), rng.randint(0, 9))))
    choices = kind.choices(exercise)
    rows = dict(zip(choices, right, strict=True))
    slips = rng.sample(list(rows), rng.choice([0, 1, 1, 1, 2, 6]))
    for v in slips:
        column = rng.randrange(len(rows[v]))
        rows[v][column] = rng.choice(list(choices[v][column]))
    for v in [v for v in rows if v not in slips] * rng.choice([0, 3]):
        carried = rng.choice(kind.follow(exercise, v, rows))
        if all(entry in cell for entry, cell in zip(carried, choices[v], strict=True)):
            rows[v] = carried
    for _ in range(rng.choice([0, 0, 1, 4])):
        rows[rng.choice(list(rows))][-1] = ""
    return list(rows.values())


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def marked(key, files):
    return mark_uploads(key, [Upload(n, c.encode() if isinstance(c, str) else c) for n, c in files.items()])


class SheetTab(App):
    """It is offline, and any request for another file is a fault."""

    def __init__(self, browser, **options):
        super().__init__(browser, "nowhere:", offline=True, **options)
        self.touch = options.get("has_touch", False)
        self.page.on(
            "request", lambda r: r.is_navigation_request() or r.url.startswith("data:") or self.faults.append(r.url)
        )

    def load(self, path):
        self.page.goto(path.as_uri())
        expect(self.stage()).to_be_visible()
        return self

    def tap(self, name, kind):
        (self.page.touchscreen.tap if self.touch else self.page.mouse.click)(*self.spot(name, kind))

    def answer_with(self, exercise, answer):
        kind, names, stage = exercise.kind, exercise.instance.names, self.stage(exercise.kind)
        if kind == "spread":
            for v, (entry,) in zip(KINDS[kind].choices(exercise), answer, strict=True):
                stage.get_by_role("button", name=entry, exact=True).click()
                self.tap(names[v], kind)
        elif kind == "tree-table":
            for (v, cells), row in zip(KINDS[kind].choices(exercise).items(), answer, strict=True):
                for column, cell, entry in zip(KINDS[kind].columns, cells, row, strict=True):
                    if len(cell) > 1:
                        stage.locator(f'[aria-label="{column["title"]} of {names[v]}"]').select_option(value=entry)
        else:
            for v in answer if kind == "seeds" else [end for edge in answer for end in edge]:
                self.tap(names[v], kind)

    def download(self, folder):
        with self.page.expect_download() as download:
            self.button("Download the hand-in").click()
        path = folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    @property
    def code(self):
        return self.page.get_by_label("Your code").input_value()
