"""The Trade-offs page in sentences and in CSV. Everything here is plain text."""

from collections.abc import Sequence
from math import inf

from tss.analysis.curves import Point, X, label, own_latency, problem_at
from tss.analysis.rivals import RIVALS, Result
from tss.formats import table_csv
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.question import Goal, Question
from tss.model.solution import Solution, Status
from tss.scenes.spread.sentences import answer_sentence, value_text
from tss.text.words import counted, listed, name_list

UNITS: dict[Goal, str] = {"fewest-seeds": "Seeds", "fewest-rounds": "Rounds", "most-active": "Vertices reached"}
_VERDICTS = {
    "optimal": "Proved best.",
    "feasible": "Not proved best.",
    "infeasible": "Proved that no set will do.",
    "unknown": "No answer.",
    "refused": "Does not apply.",
}


def as_solution(seeds: Sequence[int] | None, value: int, bound: int | None) -> Solution[int]:
    """A point or a solver's result, without its rounds. ``seeds`` is None where no set is an answer."""
    status: Status = "infeasible" if seeds is None else "optimal" if value == bound else "feasible"
    return Solution(
        status=status, seeds=list(seeds or ()), rounds=[], value=value, bound=bound, solver="", seconds=0, note=""
    )


def point_sentence(instance: Instance, point: Point) -> str:
    solution = as_solution(point.seeds if point.solvable else None, point.value, point.bound)
    return answer_sentence(problem_at(instance, point.curve, point.x), solution)


def curves_sentence(instance: Instance, points: Sequence[Point]) -> str:
    """What the curve of seeds against λ teaches."""
    seeds = [point for point in points if point.solvable]
    if not seeds:
        return _no_answer_sentence(instance, points[-1:])
    first = next((point for point in seeds if point.x == 1 and point.value > seeds[-1].value), seeds[0])
    last = next(point for point in seeds if point.value == seeds[-1].value)
    too_few = max((point.x for point in points if not point.solvable), default=0)
    never = f" No set is done within {counted(int(too_few), 'round')}." if too_few else ""
    if first is last and first.x == 0 and seeds[-1].x == inf and seeds[-1].proved:
        return f"Time saves nothing here: it takes {counted(first.value, 'seed')}, whatever the round limit."
    if first is last:
        return f"The best set{'' if seeds[-1].proved else ' found'} has {counted(first.value, 'seed')}.{never}"
    costs = f"{first.value:,} {_deadline(first.x)}, but {last.value:,} {_deadline(last.x)}"
    return f"Speed costs seeds: {costs}{_unless_proved(first, last)}.{never}"


def shares_sentence(instance: Instance, points: Sequence[Point]) -> str:
    """What the curve of seeds against q teaches."""
    seeds = [point for point in points if point.solvable]
    if not seeds:
        return _no_answer_sentence(instance, points[:1])
    easy, hard = [point for point in seeds if point.value == seeds[0].value][-1], seeds[-1]
    never = next((f" No set works at {label('share', point.x)}." for point in points if not point.solvable), "")
    start = f"{counted(easy.value, 'seed')} will do up to {label('share', easy.x)}"
    if easy is hard:
        return f"{start}{_unless_proved(seeds[0], hard)}.{never}"
    return f"{start}, but {label('share', hard.x)} takes {hard.value:,}{_unless_proved(easy, hard)}.{never}"


def _no_answer_sentence(instance: Instance, easiest: Sequence[Point]) -> str:
    if not easiest:
        return "Stopped before any point was found."
    (point,) = easiest
    at = f"At {label('share', point.x)}: " if point.curve == "share" else ""
    return at + point_sentence(instance, point)


def _unless_proved(*points: Point) -> str:
    return "" if all(point.proved for point in points) else " (the best found)"


def _deadline(x: X) -> str:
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
    """Points of the curve against q bring a last column for it."""
    has_shares = any(point.curve == "share" for point in points)

    def row(point: Point) -> list[object]:
        latency = point.x if point.curve == "seeds" else own_latency(instance)
        goal, budget = ("most-active", point.x) if point.curve == "reach" else ("fewest-seeds", None)
        found = [point.value, point.bound, "optimal" if point.proved else "feasible", _names(instance, point.seeds)]
        answer = found if point.solvable else [None, None, "infeasible", ""]
        # A decimal, since a spreadsheet would read 1/3 as a date.
        share = [float(point.x)] if has_shares else []
        return [goal, "inf" if latency == inf else int(latency), budget, *answer, *share]

    header = ["goal", "lambda", "budget", "value", "bound", "status", "seeds", *(["q"] if has_shares else [])]
    return table_csv(header, map(row, points))


def rivals_csv(instance: Instance, results: Sequence[Result]) -> str:
    def row(result: Result) -> list[object]:
        seconds = None if result.seconds is None else f"{result.seconds:.4f}"
        numbers = [result.value, result.bound, result.status, seconds]
        return [result.rival, instance.goal, *numbers, result.note, _names(instance, result.seeds)]

    return table_csv(["solver", "goal", "value", "bound", "status", "seconds", "note", "seeds"], map(row, results))


def _names(instance: Instance, seeds: Sequence[int]) -> str:
    return name_list(instance.names[v] for v in seeds)
