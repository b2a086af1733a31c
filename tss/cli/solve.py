from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from functools import partial

from tss.analysis.proof import prove_instance
from tss.analysis.steps import with_names
from tss.cli import options
from tss.cli.terminal import ANSWERED, NO_ANSWER, round_lines, say, say_json, warn
from tss.cli.watching import watch
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.scenes.proof.text import proof_lines
from tss.scenes.proof.words import proof_sentence
from tss.scenes.spread.sentences import answer_sentence, progress_sentence
from tss.solvers import accelerators
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance, with_vertices

SUMMARY = "find the best seeds"

_NEVER_ACCELERATED = ("tree", "clique-width")


def configure(parser: ArgumentParser) -> None:
    options.add_solve_options(parser)
    parser.add_argument(
        "--why", action="store_true", help="add the proof: regions that must each hold a seed, and cases"
    )
    options.add_json_option(parser)


def run(arguments: Namespace) -> int:
    instance, solution = solved(arguments)
    problem = instance.problem()
    named = with_vertices(solution, problem)
    proof = None
    if arguments.why:
        proof = watch(partial(prove_instance, instance=instance, solution=solution), Control(), lambda _: "")
    if arguments.json:
        document = asdict(named)
        if proof is not None:
            document["regions"] = [[instance.names[v] for v in region] for region in proof.regions]
            document["proof"] = proof.steps and with_names(proof.steps, instance.names)
            document["why"] = proof_sentence(problem, solution, proof)
        say_json(document)
    else:
        say(
            answer_sentence(problem, solution),
            *(round_lines(instance, solution.rounds) if named.rounds else []),
            f"Status: {named.status}. Solver: {named.solver}, {named.seconds:.2f} s. {named.note}".strip(),
            *([] if proof is None else ["", *proof_lines(problem, solution, proof)]),
        )
    return NO_ANSWER if solution.status == "unknown" else ANSWERED


def solved(arguments: Namespace) -> tuple[Instance, Solution[int]]:
    """Read and solve as the flags of ``options.add_solve_options`` say, showing progress."""
    time_limit = options.time_limit_of(arguments)
    instance = options.instance_of(arguments)
    describe = partial(progress_sentence, instance.problem())
    work = partial(solve_instance, instance=instance, solver=arguments.solver)
    solution = watch(work, Control(time_limit), describe)
    if solution.solver not in _NEVER_ACCELERATED and (notice := accelerators.notice()):
        warn(notice)
    return instance, solution
