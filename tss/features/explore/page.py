"""The body of Explore: the controls, the answer, and the stage with the spread, its map, its proof or a comparison."""

import time
from typing import Any

import streamlit as st

from tss.analysis.alternatives import Alternative, another_set_task, has_smallest_set
from tss.analysis.proof import prove_instance
from tss.features.explore import page_what_if
from tss.features.explore.answers import Answers
from tss.features.explore.comparing import comparing_of
from tss.features.explore.displayed import DisplayedSpread
from tss.features.explore.view import explore_view_of, follow_link
from tss.formats.limits import MAX_NAME_LENGTH
from tss.gallery import EXAMPLES
from tss.jobs import MAX_TIME_LIMIT, Job
from tss.layout.map.dots import place_dots
from tss.layout.placing import is_drawable
from tss.model.errors import InputError, NotAForestError, NotApplicableError
from tss.model.instance import Instance, bare_graph
from tss.model.solution import Solution
from tss.scenes.compare.outcome import Outcome
from tss.scenes.map.scene import map_scene
from tss.scenes.proof.words import why_label
from tss.scenes.spread.curve import activation_curve
from tss.scenes.spread.sentences import answer_sentence, progress_sentence, trial_sentence
from tss.scenes.spread.view import answer_view, seeds_view
from tss.solvers.entry import solve_instance
from tss.solvers.warming import COMPILING_NOTE
from tss.stage.scene import Scene
from tss.stage.view import SavedView
from tss.text.words import counted, vertices
from tss.ui import controls
from tss.ui.proofs import staged_proof
from tss.ui.shared import for_everyone
from tss.ui.solving import follow, forget, job_for, question_of, rerun_when, waiting_sentence
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound

_SLOT, _MAP_SLOT, _ASKED_SLOT = "explore", "explore map", "explore asked"
_HEAD_START = 0.2  # seconds in which the browser draws the answer to an edit, with nothing else to draw
_ASKED_SECONDS = 10  # for a proof, or another set


def show(visitor: Visitor) -> None:
    try:
        follow_link(visitor)
    except InputError as error:
        visitor.notify(f"The link's graph is open, but not its view. {error}")
        st.rerun()  # notices are drawn before the page is
    after_an_edit = visitor.just_edited
    top = st.container()
    if not after_an_edit:
        with top:
            controls.show(visitor, more=page_what_if.offer_pin)
    _answer_and_stage(visitor)
    if after_an_edit:
        time.sleep(_HEAD_START)
        with top:
            controls.show(visitor, more=page_what_if.offer_pin)


def _answer_and_stage(visitor: Visitor) -> None:
    finishing = page_what_if.finish_own_seeds(visitor, visitor.instance)
    with visitor.lock:
        instance, view, explore_view = visitor.instance, visitor.view, explore_view_of(visitor)
        own_seeds, trying = visitor.own_seeds, visitor.shows_own_seeds
        editing = {"undo": visitor.can_undo, "redo": visitor.can_redo, "acknowledged": visitor.acknowledged}
    job = job_for(visitor, _SLOT, solve_instance, question_of(instance), visitor.solver, time_limit=visitor.time_limit)
    ended, answers = job.wait(0), explore_view.answers_to(instance, job, visitor.solver)
    search = _search_for_another(visitor, instance, answers) if answers.seeking else None
    solution, offer = answers.presented(answers.newest(ended))
    problem, index = answers.problem, instance.network.index
    own_rounds = problem.replay(page_what_if.allowed_seeds(instance, own_seeds)) if own_seeds or trying else []
    shown = (
        DisplayedSpread(instance, trial_sentence(problem, own_rounds), own_rounds)
        if trying
        else _answer(instance, solution, job, ended)
    )
    outcome = Outcome(instance, solution.rounds, solution) if solution and ended else None
    if trying:
        outcome = Outcome(instance, own_rounds) if own_rounds[0] else None
    comparing = comparing_of(visitor)
    comparing.note(outcome, view)
    centre = None if is_drawable(instance) else index.get(explore_view.centre)

    status = st.container(key="tss-status", horizontal=True, vertical_alignment="center")
    if outcome and comparing.is_open and (other := comparing.other):
        return page_what_if.show_comparison(visitor, other, outcome, shown.sentence, centre, status)
    with status:
        proving = answers.proving and ended and not trying
        proof = _proof(visitor, instance, answers, solution) if proving and solution else None
        if search is not None:
            follow(search, doing="Looking for another smallest set", key="stop-search")
        elif finishing is not None:
            follow(finishing, doing="Finishing your set", key="stop-finishing")
        elif trying or (ended and not answers.proving):
            _status(visitor, shown, solution, answers, trying, outcome)
        if not ended:
            follow(
                job,
                lambda job: progress_sentence(problem, job.progress) if job.progress else "",
                meanwhile="" if trying else shown.sentence,
                has_news=answers.first.has_news,
            )
        scene = proof[0] if proof else _scene(visitor, shown, centre)
    if proof is not None:
        camera = f"{view} {None if is_drawable(instance) else 'proof'}"
        return show_stage("explore", scene, view=camera, saved=proof[1])
    replays = {"The solver's seeds": solution.rounds if solution else [], "Your seeds": own_rounds if own_seeds else []}
    return show_stage(
        "explore",
        scene,
        kind="editor",
        view=f"{view} {centre}",
        start="end" if trying else "first",
        whole_table=None if is_drawable(instance) else shown.whole_table,
        saved=_saved(shown, None if trying else solution, centre),
        extra={
            **editing,
            "partial": centre is not None,
            "ownSeeds": sorted(own_seeds),
            "trying": trying,
            "longestName": MAX_NAME_LENGTH,
            "answer": answers.tag(solution) if solution and solution.rounds and not trying else None,
            "held": answers.held is not None,
            "offer": offer,
            "below": _below(instance, replays),
        },
    )


def _saved(shown: DisplayedSpread, solution: Solution[int] | None, centre: int | None) -> SavedView:
    instance = shown.instance
    saved = answer_view(instance, solution) if solution else seeds_view(instance, instance.seeds_in(shown.rounds))
    return saved if centre is None else saved.at(instance.latency, centre=instance.names[centre])


def _answer(instance: Instance, solution: Solution[int] | None, job: Job, ended: bool) -> DisplayedSpread:
    if solution is not None:
        # The table is the tree algorithm's way to its own set, and to no other.
        has_table = solution is job.result and solution.solver == "tree" and bool(solution.rounds)
        return DisplayedSpread(instance, answer_sentence(instance.problem(), solution), solution.rounds, has_table)
    if not ended:
        return DisplayedSpread(instance, "", [])
    cycle = job.error.cycle if isinstance(job.error, NotAForestError) else ()
    return DisplayedSpread(instance, str(job.error or "Stopped before any answer was found."), [], cycle=tuple(cycle))


def _status(
    visitor: Visitor,
    shown: DisplayedSpread,
    solution: Solution[int] | None,
    answers: Answers,
    trying: bool,
    outcome: Outcome | None,
) -> None:
    job = answers.solve
    news = page_what_if.change_line(visitor, outcome) if outcome else ""
    if trying:
        rival = f"The solver: {answer_sentence(answers.problem, solution)}" if solution else ""
        headline(shown.sentence, rival, news=page_what_if.finishing_line(visitor, shown.instance) or news)
        if outcome:
            page_what_if.offer_finishing(visitor, outcome)
    elif solution is None:
        headline(shown.sentence, "Your instance is unchanged.", error=True)
    else:
        took = "under 0.1" if solution.seconds < 0.1 else f"{solution.seconds:.1f}"
        how = f"{controls.SOLVER_TITLES[solution.solver]} solver, {'stopped after ' if job.stopped else ''}{took} s."
        detail = answers.about_the_sets() or f"{how} {solution.note}"
        headline(shown.sentence, detail, error=solution.status == "unknown", news="" if answers.turn else news)
        _questions(answers, solution)
    if outcome:
        page_what_if.offer_comparison(visitor)
    if not trying:
        _ways_on(visitor, job)
    if visitor.own_seeds or trying:
        whose = bound("whose-seeds", trying, lambda own: setattr(visitor, "shows_own_seeds", own), "default")
        titles = {False: "Solver's seeds", True: "My seeds"}
        st.segmented_control(
            "Show", titles, format_func=titles.__getitem__, required=True, label_visibility="collapsed", **whose
        )
    if trying:
        st.button("Clear mine", on_click=setattr, args=(visitor, "own_seeds", frozenset()))


def _questions(answers: Answers, solution: Solution[int]) -> None:
    """What a student asks of an answer. Nothing is worked out until a button is pressed."""
    if label := why_label(answers.problem, solution):
        st.button(label, key="why", on_click=setattr, args=(answers, "proving", True))
    if has_smallest_set(answers.problem, solution):
        alone = answers.verdict is not None and not answers.others
        verdict = "The only smallest set" if answers.verdict and answers.verdict.exhausted else "No other found"
        label = verdict if alone else "Another smallest set"
        st.button(label, key="another", on_click=answers.ask_for_another, disabled=alone)


def _ways_on(visitor: Visitor, job: Job) -> None:
    """A refusal offers what to do next."""
    refused = isinstance(job.error, NotApplicableError)
    gave_up = job.result is None or job.result.status == "unknown"
    if isinstance(job.error, NotAForestError):
        st.button("Use the clique-width solver", on_click=setattr, args=(visitor, "solver", "clique-width"))
    elif gave_up and visitor.solver != "auto":
        st.button("Choose the solver for me", on_click=setattr, args=(visitor, "solver", "auto"))
    cut_short = job.result is None or (
        (job.stopped or COMPILING_NOTE in job.result.note) and job.result.status in ("feasible", "unknown")
    )
    if cut_short and not refused:
        st.button("Solve again", on_click=forget, args=(visitor, _SLOT))


def _search_for_another(visitor: Visitor, instance: Instance, answers: Answers) -> Job | None:
    """The search, while it lasts."""
    seen = [other.seeds for other in answers.others]
    asked = question_of(instance), answers.first.or_better(answers.solve.result), seen
    job = job_for(visitor, _ASKED_SLOT, another_set_task, *asked, time_limit=_ASKED_SECONDS)
    if not job.wait(0):
        return job
    found = job.result or Alternative(None)
    if found.solution is None and not found.exhausted and (job.stopped or job.error):
        answers.seeking = False  # nothing was learnt, so it can be asked again
        forget(visitor, _ASKED_SLOT)
        if not job.stopped:
            visitor.notify(str(job.error))
    answers.take(found)
    return None


def _proof(
    visitor: Visitor, instance: Instance, answers: Answers, solution: Solution[int]
) -> tuple[Scene, SavedView] | None:
    """Shows the line above the proof, and returns what to stage once there is one."""
    job = job_for(visitor, _ASKED_SLOT, prove_instance, question_of(instance), solution, time_limit=_ASKED_SECONDS)
    if not job.wait(0):
        follow(job, doing="Looking for a proof", key="stop-proof")
        return None
    staged = None
    if job.result is None:
        headline(answer_sentence(answers.problem, solution), f"No proof to show. {job.error}")
    else:
        how = "Press Play, or step through." if job.result.shown else "The reason is under the graph."
        headline(answer_sentence(answers.problem, solution), f"{why_label(answers.problem, solution)} {how}")
        staged = staged_proof(visitor, instance, solution, job.result, answers.opened_case)

    def go_back() -> None:
        answers.proving = False
        forget(visitor, _ASKED_SLOT)  # a search that was stopped, or failed, gets another chance

    st.button("Back to the spread", key="why", type="primary", on_click=go_back)
    return staged


def _scene(visitor: Visitor, shown: DisplayedSpread, centre: int | None) -> Scene:
    instance = shown.instance
    if is_drawable(instance):
        scene: Scene = visitor.remember("drawing", shown, lambda: for_everyone("explore", instance, shown, shown.drawn))
    elif centre is not None:
        scene = visitor.remember("neighbourhood", (shown, centre), lambda: shown.around(centre))
    else:
        job = job_for(visitor, _MAP_SLOT, place_dots, bare_graph(instance), time_limit=MAX_TIME_LIMIT)
        ended, places = job.wait(0), None if job.stopped else job.result
        if places is None:
            with st.container(key="tss-mapping"):
                if ended:
                    message(f"The map could not be made. {job.error or 'It was stopped.'}", "error")
                    st.button("Try the map again", on_click=forget, args=(visitor, _MAP_SLOT))
                else:
                    rerun_when(lambda: job.wait(0), lambda: _map_progress(job))
        key = shown, places and job
        scene = visitor.remember("map scene", key, lambda: map_scene(instance, shown.rounds, shown.sentence, places))
    return scene


def _map_progress(job: Job) -> None:
    share = job.progress.fraction or 0.0 if job.progress else 0.0
    st.progress(min(1.0, share), waiting_sentence(job) if job.state == "queued" else f"Drawing the map… {share:.0%}")


def _below(instance: Instance, replays: dict[str, list[list[int]]]) -> dict[str, Any]:
    size = f"{vertices(len(instance.names))}, {counted(len(instance.edges), 'edge')}."
    about = [f"{instance.title}: {size}" if instance.title else size]
    for example in EXAMPLES.values():
        if example.title == instance.title:
            about += [f"As first opened: {example.look_for}", example.credit]
    return {"curve": activation_curve(replays, len(instance.names)), "about": about}
