from argparse import ArgumentParser, Namespace
from pathlib import Path

from tss.cli import options
from tss.cli.solve import solved
from tss.cli.terminal import ANSWERED, NO_ANSWER, check_output, say, warn
from tss.model.errors import InputError
from tss.scenes.spread.sentences import answer_sentence, trial_sentence
from tss.solvers import tree

SUMMARY = "write the spread as a picture, an animation, a web page or a table"

# The writers take a second to import, which no other command should pay, so their names are repeated here.
FORMAT_NAMES = ("png", "svg", "tikz", "gif", "html", "latex", "csv")


def configure(parser: ArgumentParser) -> None:
    options.add_solve_options(parser)
    parser.add_argument("--output", metavar="FILE", type=Path, required=True, help="the file to write")
    parser.add_argument("--format", choices=FORMAT_NAMES, help="default: the extension of --output")
    parser.add_argument("--round", metavar="N", type=int, help="the round to show (default: the last)")
    parser.add_argument("--seeds", metavar="NAMES", help="spread from these, as in a,b,c, and solve nothing")


def run(arguments: Namespace) -> int:
    from tss.api.figure import SpreadSubject, format_for

    _check(arguments)
    chosen = format_for(arguments.output, arguments.format, "--format")
    if chosen.plays and arguments.round is not None:
        raise InputError(f"{chosen.title} plays every round, so it takes no --round.")
    steps = None
    if arguments.seeds is None:
        instance, solution = solved(arguments)
        problem, rounds = instance.problem(), solution.rounds
        sentence = answer_sentence(problem, solution)
        if solution.status == "unknown":
            warn(f"tss: {sentence} Nothing was written. {solution.note}".strip())
            return NO_ANSWER
        if solution.solver == "tree" and rounds:
            steps = tree.trace_behind(problem, rounds, instance.root)
    else:
        instance = options.instance_of(arguments)
        problem = instance.problem()
        rounds = problem.replay(options.vertices_named(instance, arguments.seeds, "as a seed"))
        sentence = trial_sentence(problem, rounds) if problem.seeds_in(rounds) else "The spread from no seeds."

    file = SpreadSubject(instance, rounds, sentence, steps, arguments.root is not None).file(chosen, arguments.round)
    arguments.output.write_bytes(file.content)
    warn(*(f"Note: {note}" for note in file.notes))
    say(sentence, f"Wrote {arguments.output}")
    return ANSWERED


def _check(arguments: Namespace) -> None:
    """Before a solve that may be long."""
    if (arguments.round or 0) < 0:
        raise InputError("--round must be a whole number from 0.")
    check_output(arguments.output, [arguments.file, arguments.vertices, arguments.expression])
