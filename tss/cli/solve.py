from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from functools import partial

from tss.cli import options
from tss.cli.terminal import ANSWERED, NO_ANSWER, round_lines, say, say_json
from tss.cli.watching import watch
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance, with_vertices
from tss.stage.sentences import answer_sentence, progress_sentence

SUMMARY = "find the best seeds"


def configure(parser: ArgumentParser) -> None:
    options.add_solve_options(parser)
    options.add_json_option(parser)


def run(arguments: Namespace) -> int:
    instance, solution = solved(arguments)
    problem = instance.problem()
    named = with_vertices(solution, problem)
    if arguments.json:
        say_json(asdict(named))
    else:
        say(
            answer_sentence(problem, solution),
            *(round_lines(named.rounds) if named.rounds else []),
            f"Status: {named.status}. Solver: {named.solver}, {named.seconds:.2f} s. {named.note}".strip(),
        )
    return NO_ANSWER if solution.status == "unknown" else ANSWERED


def solved(arguments: Namespace) -> tuple[Instance, Solution[int]]:
    """Read and solve as the flags of ``options.add_solve_options`` say, showing progress."""
    time_limit = options.time_limit_of(arguments)
    instance = options.instance_of(arguments)
    describe = partial(progress_sentence, instance.problem())
    work = partial(solve_instance, instance=instance, solver=arguments.solver)
    return instance, watch(work, Control(time_limit), describe)
