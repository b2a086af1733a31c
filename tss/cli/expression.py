import io
import sys
from argparse import ArgumentParser, Namespace
from functools import partial

from tss.cli import options
from tss.cli.terminal import ANSWERED, NO_ANSWER, say, say_json, warn
from tss.cli.watching import watch
from tss.solvers.cliquewidth import STYLES, GaveUpError, Style, format_expression, narrowest_expression
from tss.solvers.control import Control
from tss.text.words import counted

SUMMARY = "find a k-expression for a graph, with the fewest labels if the graph is small"


def configure(parser: ArgumentParser) -> None:
    options.add_file_options(parser)
    parser.add_argument("--notation", choices=STYLES, help="default: paper, or ascii where η cannot be written")
    options.add_time_limit_option(parser)
    options.add_json_option(parser)


def run(arguments: Namespace) -> int:
    time_limit = options.time_limit_of(arguments)
    instance = options.instance_of(arguments)
    control = Control(time_limit, random_seed=instance.random_seed)
    try:
        found = watch(partial(narrowest_expression, instance.network), control, lambda _: "")
    except GaveUpError as error:
        warn(f"tss: {error}")
        if arguments.json:
            say_json({"k": None, "proved_least": False, "expression": None})
        return NO_ANSWER
    style: Style = arguments.notation or ("paper" if arguments.json or _can_write("η⊕→") else "ascii")
    text = format_expression(found.expression, style)
    if arguments.json:
        say_json({"k": found.k, "proved_least": found.proved_least, "expression": text})
        return ANSWERED
    # Standard output holds the expression alone, and exactly, so that it can be saved and read back.
    if not _can_write(text) and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    say(text)
    width = f"{found.k}." if found.proved_least else f"at most {found.k}. Fewer are not ruled out. {found.doubt}"
    warn(f"{counted(found.k, 'label')}: the clique-width is {width}")
    return ANSWERED


def _can_write(text: str) -> bool:
    try:
        text.encode(getattr(sys.stdout, "encoding", None) or "utf-8")
    except UnicodeEncodeError:
        return False
    return True
