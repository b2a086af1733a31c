"""The Trade-offs page in sentences and in CSV. Everything here is plain text."""

from collections.abc import Sequence
from math import inf

from tss.analysis.curves import Point
from tss.analysis.rivals import RIVALS, Result
from tss.formats import table_csv
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.question import Goal, Question
from tss.model.solution import Solution, Status
from tss.scenes.spread.sentences import answer_sentence, value_text
from tss.text.words import counted, listed, name_list, vertices

UNITS: dict[Goal, str] = {"fewest-seeds": "Seeds", "fewest-rounds": "Rounds", "most-active": "Vertices reached"}
_VERDICTS = {
    "optimal": "Proved best.",
    "feasible": "Not proved best.",
    "infeasible": "Proved that no set will do.",
    "unknown": "No answer.",
    "refused": "Does not apply.",
}


def played_sentence(problem: Problem, rounds: list[list[int]], value: int, bound: int | None) -> str:
    status: Status = "optimal" if value == bound else "feasible"
    solution = Solution(
        status=status, seeds=rounds[0], rounds=rounds, value=value, bound=bound, solver="", seconds=0, note=""
    )
    return answer_sentence(problem, solution)


def curves_sentence(instance: Instance, seeds: Sequence[Point]) -> str:
    """What the first curve teaches."""
    n = len(instance.names)
    if (instance.at_least or 0) > n:
        return f"No set activates {vertices(instance.at_least or 0)}: the graph has {vertices(n)}."
    if not seeds:
        return "Stopped before any point was found."
    first = next((point for point in seeds if point.x == 1 and point.value > seeds[-1].value), seeds[0])
    last = next(point for point in seeds if point.value == seeds[-1].value)
    if first is last and first.x == 0 and seeds[-1].x == inf and seeds[-1].proved:
        return f"Time saves nothing here: it takes {counted(first.value, 'seed')}, whatever the round limit."
    if first is last:
        return f"The best set found has {counted(first.value, 'seed')}."
    found = "" if first.proved and last.proved else " (the best found)"
    return f"Speed costs seeds: {first.value:,} {_deadline(first.x)}, but {last.value:,} {_deadline(last.x)}{found}."


def _deadline(x: float) -> str:
    return "with no round limit" if x == inf else f"to finish in {counted(int(x), 'round')}"


def proved_sentence(points: Sequence[Point]) -> str:
    proved = sum(point.proved for point in points)
    if points and proved == len(points):
        return "Every point is proved best."
    return f"{proved} of {counted(len(points), 'point')} proved best."


def rivals_sentence(problem: Problem, results: Sequence[Result]) -> str:
    solvers = [result for result in results if result.rival not in ("random", "degree")]
    values = [result.value for result in solvers if result.value is not None]
    if any(result.status == "infeasible" for result in solvers):
        return "No set meets this requirement, and that is proved."
    if not values:
        return "No solver found an answer."
    best = max(values) if problem.seeks_reach else min(values)
    verb = "reach" if problem.seeks_reach else "need"
    naive = [
        f"{RIVALS[result.rival].lower()} {'fail' if result.value is None else f'{verb} {result.value:,}'}"
        for result in reversed(results)
        if result not in solvers
    ]
    proved = any(result.status == "optimal" for result in solvers)
    return f"The best {'possible' if proved else 'found'} is {value_text(problem, best)}; {listed(naive)}."


def rivals_headings(question: Question) -> dict[str, str]:
    """The columns of the solvers' table, each with what it means."""
    unit = UNITS[question.goal]
    better, beyond = ("More", "more") if question.seeks_reach else ("Fewer", "fewer")
    return {
        "Solver": "Who answered. The first two are naive picks, to compare with. Each ran alone, with the same time.",
        unit.split()[0]: f"{unit} in its answer, as the simulator replayed it. {better} is better.",
        "Bound": f"What it proved: no answer has {beyond} than this. If its own answer has as many, that is the best.",
        "Time": "How long it ran. It stops early once it has proved its answer best.",
        "Remark": "Whether its answer is proved best, and how it was found, or why there is none.",
    }


def result_cells(result: Result) -> list[str]:
    """Value, bound, time and remark."""
    numbers = ["–" if number is None else f"{number:,}" for number in (result.value, result.bound)]
    seconds = result.seconds
    took = "–" if seconds is None else f"{seconds:.1f} s" if seconds >= 1 else f"{max(1, round(1000 * seconds))} ms"
    return [*numbers, took, f"{_VERDICTS[result.status]} {result.note}".strip()]


def curves_csv(instance: Instance, points: Sequence[Point]) -> str:
    def row(point: Point) -> list[object]:
        if point.curve == "seeds":
            question = ["fewest-seeds", "inf" if point.x == inf else int(point.x), None]
        else:
            question = ["most-active", "inf" if instance.latency is None else instance.latency, int(point.x)]
        status = "optimal" if point.proved else "feasible"
        return [*question, point.value, point.bound, status, _names(instance, point.seeds)]

    return table_csv(["goal", "lambda", "budget", "value", "bound", "status", "seeds"], map(row, points))


def rivals_csv(instance: Instance, results: Sequence[Result]) -> str:
    def row(result: Result) -> list[object]:
        seconds = None if result.seconds is None else f"{result.seconds:.4f}"
        numbers = [result.value, result.bound, result.status, seconds]
        return [result.rival, instance.goal, *numbers, result.note, _names(instance, result.seeds)]

    return table_csv(["solver", "goal", "value", "bound", "status", "seconds", "note", "seeds"], map(row, results))


def _names(instance: Instance, seeds: Sequence[int]) -> str:
    return name_list(instance.names[v] for v in seeds)
