from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from functools import partial

from tss.analysis.proof import Proof, prove_instance, question_behind
from tss.analysis.regions import region_spread
from tss.cli import options
from tss.cli.terminal import ANSWERED, NO_ANSWER, round_lines, say, say_json, short_name_list, warn
from tss.cli.watching import watch
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.scenes.proof.words import lateness, proof_sentence, why_label
from tss.scenes.spread.sentences import answer_sentence, progress_sentence
from tss.solvers import accelerators
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance, with_vertices
from tss.text.marked import unmarked
from tss.text.words import counted

SUMMARY = "find the best seeds"

_REGIONS_SHOWN = 30
_NEVER_ACCELERATED = ("tree", "clique-width")


def configure(parser: ArgumentParser) -> None:
    options.add_solve_options(parser)
    parser.add_argument("--why", action="store_true", help="add the proof: regions that must each hold a seed")
    options.add_json_option(parser)


def run(arguments: Namespace) -> int:
    instance, solution = solved(arguments)
    problem = instance.problem()
    named = with_vertices(solution, problem)
    proof = None
    if arguments.why and (problem.given or problem.barred):
        raise InputError("A proof cannot be made with given or barred vertices.")
    if arguments.why:
        proof = watch(partial(prove_instance, instance=instance, solution=solution), Control(), lambda _: "")
    if arguments.json:
        document = asdict(named)
        if proof is not None:
            document["regions"] = [[instance.names[v] for v in region] for region in proof.regions]
            document["why"] = proof_sentence(problem, solution, proof)
        say_json(document)
    else:
        say(
            answer_sentence(problem, solution),
            *(round_lines(instance, solution.rounds) if named.rounds else []),
            f"Status: {named.status}. Solver: {named.solver}, {named.seconds:.2f} s. {named.note}".strip(),
            *([] if proof is None else _proof_lines(problem, solution, proof)),
        )
    return NO_ANSWER if solution.status == "unknown" else ANSWERED


def _proof_lines(problem: Problem, solution: Solution[int], proof: Proof) -> list[str]:
    lines = ["", f"{why_label(problem, solution)} {proof_sentence(problem, solution, proof)}".strip()]
    question = question_behind(problem, solution)
    if question is None or not proof.regions:
        return lines
    lines.append("To check a region, seed every vertex outside it: a required vertex is still late.")
    for number, region in enumerate(proof.regions[:_REGIONS_SHOWN], 1):
        lines.append(f"Region {number}: {short_name_list([problem.network.vertices[v] for v in region])}")
        lines.append(f"  {unmarked(lateness(question, region_spread(question, region)))}")
    if (rest := len(proof.regions) - _REGIONS_SHOWN) > 0:
        lines.append(f"And {counted(rest, 'more region')}, all checked; --json lists them all.")
    return lines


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
