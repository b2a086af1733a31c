"""The ``seeds`` question: find a smallest set. It is marked by replay, with the rules of Challenge."""

import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any, NamedTuple

from tss.gallery.puzzles_lattice import lattice_instance
from tss.homework.kinds.kind import FULL, LETTERS, UNANSWERED, Exercise, Kind, Level, Mark, Paper, is_vertex
from tss.homework.kinds.spread import PROCESS_RULES
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.scenes.challenge.game import COMPARISONS, SUPERLATIVES, challenge_scene, judge, task_sentence
from tss.stage.scene import Frame, Look, Scene
from tss.text.words import counted, name_list, vertices


class _Size(NamedTuple):
    rows: tuple[int, ...]
    edges: int
    latency: int
    optimum: int
    most_answers: int
    """With more smallest sets than this, one is soon hit by luck."""


_SIZES = {
    "easy": _Size((3, 4, 3), 13, 2, 3, 8),
    "medium": _Size((4, 5, 4), 19, 3, 3, 4),
    "hard": _Size((3, 4, 5, 4), 26, 3, 3, 2),
}


class SeedsQuestion(Kind[list[int]]):
    name = "seeds"
    title = "Find a smallest set"
    summary = "finds a smallest set of seeds"
    rules = (*PROCESS_RULES, "Any vertex may be a seed, whatever its threshold.")
    marking = "Any smallest set earns full marks. A larger set that works earns part, and one that fails earns none."

    def draw(self, rng: random.Random, level: Level) -> Exercise | None:
        """Try a graph, so small that replaying every set proves the optimum, and counts the answers too.

        Seeding only vertices of the highest threshold never gives one.
        """
        size = _SIZES[level]
        instance = replace(lattice_instance(rng.random, size.rows, size.edges, LETTERS), latency=size.latency)
        problem = instance.problem()
        if len(instance.network.components()) > 1 or _working_sets(problem, size.optimum - 1):
            return None
        answers = _working_sets(problem, size.optimum)
        obvious = {v for v, t in enumerate(problem.thresholds) if t == max(problem.thresholds)}
        if not 0 < len(answers) <= size.most_answers or any(map(obvious.issuperset, answers)):
            return None
        return Exercise(self.name, instance, answers[0])

    def check(self, exercise: Exercise) -> None:
        instance = exercise.instance
        if not instance.seeks_seeds_for_set or not exercise.seeds or not _works(instance.problem(), exercise.seeds):
            raise InputError("One of its smallest sets does not work.")

    def rules_for(self, exercise: Exercise) -> Sequence[str]:
        if not exercise.instance.given and not exercise.instance.barred:
            return self.rules
        return (
            *PROCESS_RULES,
            "A given vertex (+) is active from round 0, for free. A barred one (−) may not be a seed.",
        )

    def task(self, exercise: Exercise) -> str:
        return task_sentence(exercise.instance.problem())

    def form(self, exercise: Exercise) -> dict[str, Any]:
        return seeds_form(exercise.instance)

    def answers(self, exercise: Exercise) -> dict[str, Any]:
        return {"best": {"value": len(exercise.seeds), "bound": len(exercise.seeds)}}

    def solution(self, exercise: Exercise) -> list[int]:
        return list(exercise.seeds)

    def read(self, exercise: Exercise, given: object) -> list[int]:
        if given is None:
            return []
        if not isinstance(given, list) or not all(is_vertex(exercise, v) for v in given):
            raise InputError("One of its seeds is no vertex of the graph.")
        return sorted(set(given))

    def mark(self, exercise: Exercise, answer: list[int]) -> Mark:
        if not answer:
            return UNANSWERED
        instance, fewest, size = exercise.instance, len(exercise.seeds), len(answer)
        problem, seeds = instance.problem(), counted(size, "seed")
        verdict = judge(instance, answer, None)
        if verdict.outcome == "fails":
            late = _works(replace(problem, latency=None), answer)
            mistake = (
                "The seeds work, but not within the round limit" if late else "A required vertex never turns active"
            )
            return Mark(0, f"A set of {seeds} that does not work.", verdict.reasons[0], (mistake,))
        if size <= fewest:
            return Mark(FULL, f"A smallest set: {seeds}.")
        # Squared, so that seeding everything earns next to nothing.
        tenths = max(1, FULL * fewest**2 // size**2)
        summary = f"A set of {seeds} that works. The smallest has {fewest:,}."
        spare = next((v for v in answer if _works(problem, [u for u in answer if u != v])), None)
        if spare is None:
            mistake = "Took minimal for smallest: no seed can be dropped, but a smaller set exists"
            return Mark(tenths, summary, "No one seed can be dropped, but another set is smaller.", (mistake,))
        return Mark(tenths, summary, f"It also works without {instance.names[spare]}.", ("Kept a seed that is spare",))

    def replay(self, exercise: Exercise, answer: list[int]) -> Scene:
        return challenge_scene(exercise.instance, answer)

    def paper(self, exercise: Exercise, solved: bool) -> Paper:
        scene = challenge_scene(exercise.instance, ())
        scene["frames"] = [Frame(looks={v: Look(state="seed") for v in exercise.seeds if solved})]
        if not solved:
            return Paper(scene, line="Seeds:")
        example = name_list(exercise.instance.names[v] for v in exercise.seeds)
        return Paper(scene, line=f"Any set of {vertices(len(exercise.seeds))} that works, such as {example}.")


def seeds_form(instance: Instance) -> dict[str, Any]:
    """Gather what sheet/spreading.js needs to replay and judge any seeds, for any goal."""
    scene = challenge_scene(instance, ())
    scene["frames"] = [Frame(label="No seeds", caption="")]
    seeks = "reach" if instance.seeks_reach else "rounds" if instance.seeks_rounds else "seeds"
    question = {
        "seeks": seeks,
        "limit": instance.round_limit,
        "count": instance.needed_count,
        "budget": instance.budget,
    }
    words = [SUPERLATIVES[instance.goal], *COMPARISONS[instance.goal]]
    return {"scene": scene, "question": question | {"words": words}}


def _works(problem: Problem, seeds: Sequence[int]) -> bool:
    return problem.round_met(problem.replay(seeds)) is not None


def _working_sets(problem: Problem, size: int) -> list[tuple[int, ...]]:
    return [seeds for seeds in combinations(range(problem.n), size) if _works(problem, seeds)]
