from argparse import ArgumentParser, Namespace
from math import inf
from pathlib import Path

from tss.cli.terminal import ANSWERED, check_output, say, warn
from tss.model.errors import InputError, quoted
from tss.solvers.control import Control
from tss.text.words import counted

SUMMARY = "write a talk as one web page that plays offline"


def configure(parser: ArgumentParser) -> None:
    about = "as saved on the Talk page (default: the paper in 15 minutes)"
    parser.add_argument("file", metavar="TALK-FILE", nargs="?", type=Path, help=about)
    parser.add_argument("--output", metavar="FILE", type=Path, required=True, help="the HTML file to write")


def run(arguments: Namespace) -> int:
    # The scenes take a second to import, which no other command should pay.
    from tss.talks.file import check_size, load_talk
    from tss.talks.paper import paper_talk
    from tss.talks.staging import stage_views, talk_page
    from tss.talks.text import faults_in

    check_output(arguments.output, [arguments.file])
    if arguments.file is None:
        talk = paper_talk(Control(inf))
    else:
        if not arguments.file.is_file():
            raise InputError(f"There is no file {quoted(arguments.file)}.")
        check_size(arguments.file.stat().st_size)
        talk = load_talk(arguments.file.read_bytes())
    arguments.output.write_bytes(talk_page(talk, stage_views(Control(inf), talk.views)).encode())
    for number, slide in enumerate(talk.slides, 1):
        for text in (slide.title, slide.text, slide.notes):
            warn(*(f"Note: Slide {number}: {fault}" for fault in faults_in(text)))
    say(f"Wrote {arguments.output}: {counted(len(talk.slides), 'slide')}. Page Down and Page Up step through it.")
    return ANSWERED
