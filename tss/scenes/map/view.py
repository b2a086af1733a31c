"""The view ``spread``, on a graph of any size: of an ``answer``, or of ``seeds`` picked by hand."""

from pathlib import Path

from tss.layout import placing
from tss.scenes.map.scene import whole_scene
from tss.scenes.spread.clusters import outline_clusters
from tss.scenes.spread.scene import spread_scene
from tss.scenes.spread.sentences import trial_sentence, within_rounds
from tss.scenes.spread.view import restored_answer, solved_at
from tss.solvers import tree
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType, vertices_in


def _staged(control: Control, saved: SavedView) -> StagedView:
    instance, facts, steps = saved.instance, saved.facts, None
    problem, limit = instance.problem(), within_rounds(instance.round_limit)
    if "answer" in facts:
        solution, sentence = restored_answer(control, instance, facts["answer"], saved.trusted)
        rounds = solution.rounds
        if solution.solver == "tree" and rounds and instance.network.is_forest() and not instance.barred:
            steps = tree.trace_behind(problem, rounds, instance.root)
            # The table is the tree algorithm's way to its own set, and to no other.
            chosen = {step.vertex for step in steps if step.case in ("a", "b")} - instance.given
            steps = steps if chosen == set(solution.seeds) else None
    else:
        rounds = problem.replay(vertices_in(instance, facts.get("seeds", [])))
        sentence = trial_sentence(problem, rounds) if problem.seeds_in(rounds) else f"Which seeds would do, {limit}?"
        rounds = rounds if any(rounds) else []  # the bare graph, as a question to the room
    if facts.get("centre") is None:
        scene = whole_scene(instance, rounds, sentence, steps)
        if "map" in scene:
            return StagedView(scene, "map", web=Path(__file__).parent / "web")
        outline_clusters(scene, instance, rounds)
        return StagedView(scene)
    part = placing.neighbourhood(instance.network, vertices_in(instance, [facts["centre"]])[0])
    return StagedView(spread_scene(instance, rounds, sentence, steps, part))


def _at_latency(control: Control, saved: SavedView, latency: int | None) -> SavedView:
    return solved_at(control, saved, latency) if "answer" in saved.facts else saved.at(latency)


VIEW = ViewType("The spread", "explore", _staged, _at_latency)
