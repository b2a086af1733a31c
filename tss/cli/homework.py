import re
from argparse import ArgumentParser, Namespace
from math import inf
from pathlib import Path

from tss.cli import options
from tss.cli.terminal import ANSWERED, say, short_name_list, warn
from tss.cli.watching import watch
from tss.formats.files import file_content
from tss.model.errors import InputError, quoted
from tss.solvers.control import Control
from tss.text.words import counted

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
    own = parser.add_argument_group("your own graph, for the question seeds")
    own.add_argument("--graph", dest="file", metavar="FILE", type=Path, help="any file that tss reads")
    own.add_argument("--read", metavar="KEY=VALUE", action="append", default=[], help="how to read an ambiguous file")
    options.add_threshold_option(parser)
    options.add_latency_option(parser)
    parser.set_defaults(vertices=None)


def run(arguments: Namespace) -> int:
    from tss.homework import key, pages, roster, setting

    folder: Path = arguments.output
    if re.fullmatch(r"\s*-?[0-9]{1,100}\s*", arguments.students):
        students = roster.numbered_students(int(arguments.students))
    else:
        students = roster.read_roster(file_content(Path(arguments.students)), arguments.students)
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

    # A key that is written over cannot be made again, and the sheets that are out could not be marked.
    old_key, sheets = folder / key.FILE_NAME, folder / pages.STUDENTS_FOLDER
    same = old_key.is_file() and old_key.read_bytes() == key.save_key(made).encode()
    if not same and (old_key.exists() or (sheets.is_dir() and any(sheets.iterdir()))):
        raise InputError(f"{quoted(folder, 200)} holds another homework. Choose a new folder, or delete that one.")
    sheets.mkdir(parents=True, exist_ok=True)
    for path, content in pages.homework_files(made):
        (folder / path).write_bytes(content)

    warn(*(f"Note: {note}" for note in questions.notes))
    say(f"Wrote {counted(len(students), 'practice sheet' if made.practice else 'sheet')} to {sheets}")
    if not students[0].signs:
        say(f"For {short_name_list([student.name for student in students])}")
    say("Give out only those. Beside them, key.html has the answers, and worksheets.html prints all sheets at once.")
    if not made.practice:
        say(f"Keep {old_key} for marking with tss grade.")
    return ANSWERED
