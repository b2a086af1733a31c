"""Explore's buttons for the next question: comparing two answers, and finishing one's own set."""

from contextlib import AbstractContextManager

import streamlit as st

from tss.analysis.completion import completion_task
from tss.features.explore.comparing import comparing_of
from tss.features.explore.view import explore_view_of
from tss.jobs import Job
from tss.model.instance import Instance
from tss.scenes.compare.outcome import Outcome
from tss.scenes.compare.scene import compare_scene
from tss.scenes.compare.view import compare_view
from tss.scenes.compare.words import change_sentence
from tss.scenes.spread.sentences import completion_sentence
from tss.ui.solving import forget, job_for, question_of
from tss.ui.stage import show_stage
from tss.ui.text import headline
from tss.ui.visitor import Visitor

_FINISHING_SLOT = "explore finishing"


def change_line(visitor: Visitor, outcome: Outcome) -> str:
    """What the last edit changed. Empty before there was one."""
    before = comparing_of(visitor).before
    if before is None:
        return ""
    line: str = visitor.remember("change line", (before, outcome), lambda: change_sentence(before, outcome))
    return line


def offer_comparison(visitor: Visitor) -> None:
    comparing = comparing_of(visitor)
    if comparing.other is not None:
        label = "Compare with pinned" if comparing.pinned else "Compare"
        st.button(label, key="compare", on_click=setattr, args=(comparing, "is_open", True))


def offer_pin(visitor: Visitor) -> None:
    comparing = comparing_of(visitor)

    def pin() -> None:
        if comparing.is_current:
            comparing.pin(comparing.latest)
        else:
            visitor.notify("There is no answer to pin yet.")

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Pin this answer", on_click=pin, help="Keep it, to play it beside the answer to any later question.")
        if comparing.pinned:
            st.button("Unpin", key="unpin", on_click=comparing.pin, args=(None,))


def show_comparison(
    visitor: Visitor,
    other: Outcome,
    outcome: Outcome,
    sentence: str,
    centre: int | None,
    status: AbstractContextManager[object],
) -> None:
    """Put the two outcomes on the stage, and their line and buttons in ``status``."""
    asked = other, outcome, comparing_of(visitor).pinned is not None, centre
    scene, saved = visitor.remember("comparison", asked, lambda: (compare_scene(*asked), compare_view(*asked)))
    with status:
        headline(scene["title"], f"Now: {sentence}")
        _comparison_buttons(visitor, other)
    # The camera refits when either side is another graph, or has moved.
    places = hash(tuple((heading["x"], heading["y"]) for heading in scene["network"]["headings"]))
    show_stage("explore", scene, view=f"{visitor.view} compared {places}", saved=saved)


def _comparison_buttons(visitor: Visitor, other: Outcome) -> None:
    comparing = comparing_of(visitor)
    if comparing.pinned:
        st.button("Unpin", on_click=comparing.pin, args=(None,))
    else:
        st.button("Pin “Before”", on_click=comparing.pin, args=(other,), help="It then stays through further edits.")
    st.button("Back to the spread", key="compare", type="primary", on_click=setattr, args=(comparing, "is_open", False))


def offer_finishing(visitor: Visitor, outcome: Outcome) -> None:
    """Offer it while more seeds could help."""
    problem, count = outcome.instance.problem(), len(outcome.seeds)
    is_short = problem.round_met(outcome.rounds) is None if problem.seeks_seeds else count < (problem.budget or 0)
    if count and is_short:
        st.button("Finish my set", on_click=setattr, args=(explore_view_of(visitor), "finishing", visitor.own_seeds))


def finish_own_seeds(visitor: Visitor, instance: Instance) -> Job | None:
    """Add to the visitor's seeds, if that was asked for. Returns the search while it lasts."""
    explore_view, picks = explore_view_of(visitor), visitor.own_seeds
    if explore_view.finishing is None:
        return None
    if explore_view.finishing == picks and visitor.shows_own_seeds:
        asked = question_of(instance), allowed_seeds(instance, picks)
        job = job_for(visitor, _FINISHING_SLOT, completion_task, *asked, time_limit=visitor.time_limit)
        if not job.wait(0):
            return job
        seeds, proved = job.result or (None, False)
        added = None if seeds is None else sorted(seeds.difference(asked[1]))
        with visitor.lock:
            if visitor.own_seeds == picks:  # two runs of the page may overlap
                visitor.own_seeds = picks.union(instance.names[v] for v in added or ())
                sentence = completion_sentence(instance.problem(), added, proved)
                explore_view.finished = asked[0], visitor.own_seeds, sentence
    explore_view.finishing = None
    forget(visitor, _FINISHING_SLOT)
    return None


def finishing_line(visitor: Visitor, instance: Instance) -> str:
    """What *Finish my set* did, for as long as the question and the seeds stay."""
    finished = explore_view_of(visitor).finished
    return finished[2] if finished and finished[:2] == (question_of(instance), visitor.own_seeds) else ""


def allowed_seeds(instance: Instance, names: frozenset[str]) -> list[int]:
    """An edit or an undo may have deleted, given or barred a vertex since it was picked."""
    picked = {instance.network.index[name] for name in names if name in instance.network.index}
    return sorted(picked - instance.given - instance.barred)
