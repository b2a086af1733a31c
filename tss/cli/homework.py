from __future__ import annotations

import re
from argparse import ArgumentParser, Namespace
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING

from tss.cli import options
from tss.cli.terminal import ANSWERED, say, short_name_list, warn
from tss.cli.watching import watch
from tss.formats.files import file_content
from tss.model.errors import InputError, quoted
from tss.solvers.control import Control
from tss.text.words import counted

if TYPE_CHECKING:
    from tss.homework.roster import Roster

SUMMARY = "make a different sheet for each student, and the key"

# The package takes a second to import, which no other command should pay, so its names are repeated here.
KIND_NAMES = ("spread", "tree-table", "seeds", "expression")
LEVEL_NAMES = ("easy", "medium", "hard")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--students", metavar="N|ROSTER", required=True, help="a number, or a file of names")
    parser.add_argument("--output", metavar="FOLDER", type=Path, required=True, help="a folder with no other homework")
    parser.add_argument("--kinds", metavar="A,B", default=",".join(KIND_NAMES), help="default: %(default)s")
    parser.add_argument("--level", choices=LEVEL_NAMES, default="medium", help="default: medium")
    parser.add_argument("--title", metavar="TEXT", default="", help="the heading of each sheet")
    parser.add_argument("--practice", action="store_true", help="sheets that mark themselves, and are not handed in")
    parser.add_argument("--random-seed", metavar="N", help="to make the same set again (default: drawn at random)")
    roster = parser.add_argument_group("columns of the roster, by heading or by number from 1")
    roster.add_argument("--name-columns", metavar="A,B", help="what makes up the name (default: found by tss)")
    roster.add_argument("--id-column", metavar="A", help="what the gradebook knows a student by, or none")
    own = parser.add_argument_group("your own graph, for the question seeds")
    own.add_argument("--graph", dest="file", metavar="FILE", type=Path, help="any file that tss reads")
    own.add_argument("--read", metavar="KEY=VALUE", action="append", default=[], help="how to read an ambiguous file")
    options.add_threshold_option(parser)
    options.add_latency_option(parser)
    parser.set_defaults(vertices=None)


def run(arguments: Namespace) -> int:
    from tss.homework import key, pages, setting
    from tss.homework.folder import write_homework
    from tss.homework.roster import numbered_students

    folder: Path = arguments.output
    roster = _roster(arguments)
    students = roster.students if roster else numbered_students(int(arguments.students))
    if arguments.file is None and (arguments.thresholds or arguments.latency or arguments.read):
        raise InputError("--thresholds, --lambda and --read are about your own graph. Add --graph FILE.")
    given = arguments.random_seed
    if given is not None and not re.fullmatch(r"\s*[0-9]{1,100}\s*", given):
        raise InputError(f"--random-seed must be a whole number from 0, not {quoted(given)}.")
    plan = setting.Plan(
        len(students),
        setting.new_random_seed() if given is None else int(given),
        tuple(dict.fromkeys(filter(None, map(str.strip, arguments.kinds.split(","))))),
        arguments.level,
        None if arguments.file is None else options.instance_of(arguments),
    )
    if folder.exists() and not folder.is_dir():
        raise InputError(f"--output must name a folder, and {quoted(folder, 200)} is a file.")
    questions = watch(lambda control: setting.draw_questions(control, plan), Control(inf), lambda _: "")
    made = setting.make_key(plan, questions, students, arguments.title, arguments.practice)
    write_homework(made, folder)

    warn(*(f"Note: {note}" for note in (*(roster.notes if roster else ()), *questions.notes)))
    sheets = counted(len(students), "practice sheet" if made.practice else "sheet")
    say(f"Wrote {sheets} to {folder / pages.STUDENTS_FOLDER}")
    if roster:
        say(f"For {short_name_list([student.name for student in students])}")
        if len(roster.labels) > 1:
            say(f"{roster.sentence()} To change that, use --name-columns or --id-column.")
    say("Give out only those. Beside them, key.html has the answers, and worksheets.html prints all sheets at once.")
    if not made.practice:
        say(f"Keep {folder / key.FILE_NAME} for marking with tss grade.")
    return ANSWERED


def _roster(arguments: Namespace) -> Roster | None:
    """None if the students are only numbered."""
    from tss.homework.roster import read_roster

    names, own_id = arguments.name_columns, arguments.id_column
    if re.fullmatch(r"\s*-?[0-9]{1,100}\s*", arguments.students):
        if names or own_id:
            raise InputError("--name-columns and --id-column are about a roster. Give its file to --students.")
        return None
    data = file_content(Path(arguments.students))
    found = read_roster(data, arguments.students)
    id_from = None if own_id is None else [] if own_id == "none" else [found.column(own_id)]
    return read_roster(data, arguments.students, list(map(found.column, names.split(","))) if names else (), id_from)
