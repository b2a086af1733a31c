"""The command line, as described in docs/reference/command-line.md. May import anything but a Streamlit page.

A command is a module in ``COMMANDS`` with a ``SUMMARY``, ``configure(parser)`` and ``run(arguments)``,
which returns the exit code. ``options`` turns the shared flags into an instance.
"""

import argparse
from collections.abc import Sequence

from tss.cli import app, export, expression, grade, homework, info, simulate, solve, talk
from tss.cli.options import reading_choices
from tss.cli.terminal import BAD_INPUT, FAULT, NO_ANSWER, prepare_streams, warn
from tss.formats import AmbiguousFileError, VertexTableError
from tss.model.errors import InputError
from tss.version import __version__

COMMANDS = {
    "app": app,
    "info": info,
    "solve": solve,
    "simulate": simulate,
    "expression": expression,
    "export": export,
    "talk": talk,
    "homework": homework,
    "grade": grade,
}


def main(argv: Sequence[str] | None = None) -> int:
    prepare_streams()
    try:
        arguments = build_parser().parse_args(argv)
        return int(COMMANDS[arguments.command].run(arguments))
    except InputError as error:
        warn(f"tss: {error}", *_advice(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        warn("tss: Stopped before there was an answer.")
        return NO_ANSWER
    except MemoryError:
        warn("tss: This machine ran out of memory. Try the heuristic solver or a smaller graph.")
        return NO_ANSWER
    except OSError as error:
        warn(f"tss: {error}")
        return FAULT
    except Exception as error:
        warn(f"tss: Something went wrong inside tss, not in your input. {type(error).__name__}: {error}")
        return FAULT


def build_parser() -> argparse.ArgumentParser:
    # No abbreviations: a script that used one would break when a flag is added.
    parser = argparse.ArgumentParser(
        prog="tss", description="See, teach and solve latency-bounded target set selection.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"tss {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, command in COMMANDS.items():
        summary = command.SUMMARY
        command.configure(commands.add_parser(name, help=summary, description=summary, allow_abbrev=False))
    return parser


def _advice(error: InputError) -> list[str]:
    if isinstance(error, AmbiguousFileError):
        return [line for question in error.questions for line in reading_choices(question)]
    if isinstance(error, VertexTableError):
        return ["Give the graph as FILE, and this table with --vertices."]
    return []
