"""Running work in the pool for a page, and showing it while it runs."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import streamlit as st

from tss.jobs import Job, shared_pool
from tss.model.instance import Instance
from tss.solvers.control import DEFAULT_TIME_LIMIT
from tss.solvers.entry import solve_instance
from tss.text.words import counted
from tss.ui import shared
from tss.ui.text import headline
from tss.ui.visitor import Visitor

_PATIENCE = 0.3  # seconds that a run waits for an answer before it draws the page without one
_PATIENCE_IN_A_QUEUE = 1.2  # on a busy server, drawing the page twice would only make it busier
_POLL = 0.4
_ANSWERS_KEPT = 6
_SOLVES = "solves"

_Call = tuple[Callable[..., Any], tuple[Any, ...], float]


def question_of(instance: Instance) -> Instance:
    """The instance without what no answer depends on, so that moving a vertex solves nothing again."""
    return replace(instance, positions={}, title="")


def job_for(visitor: Visitor, slot: str, task: Callable[..., Any], *args: Any, time_limit: float) -> Job:
    """Get the job that runs ``task(control, *args)``: a recent one with equal arguments, or else a new one.

    A new job stops the last one in its ``slot``. A quick job has ended by the time this returns.
    """
    call = (task, args, time_limit)
    with visitor.lock:
        recent = _recent(visitor, slot)
        job = next((job for earlier, job in recent if earlier == call), None)
        for _, other in recent:
            if other is not job and not other.wait(0):
                other.stop()
        is_new, job = job is None, job or _submit(visitor.id, call)
        worth_keeping = [entry for entry in recent if entry[1] is not job and entry[1].state == "done"]
        recent[:] = [(call, job), *(entry for entry in worth_keeping if not entry[1].stopped)][:_ANSWERS_KEPT]
    latest = time.monotonic() + _PATIENCE_IN_A_QUEUE * is_new
    job.wait(max(0.0, _PATIENCE - job.elapsed))
    while job.state == "queued" and job.progress is None and time.monotonic() < latest:
        job.wait(_PATIENCE)
    return job


def solve_ahead(instance: Instance) -> Job:
    """Start on what Explore will ask for ``instance``, so that the first visitor finds it answered."""
    return _submit("the server", (solve_instance, (question_of(instance), "auto"), DEFAULT_TIME_LIMIT))


def _submit(owner: str, call: _Call) -> Job:
    """A new job, unless the same small question has been answered with a proof for anyone."""
    task, args, time_limit = call
    is_shared = task is solve_instance and shared.is_small(args[0])
    earlier: Iterable[Job] = shared.find(_SOLVES, call) if is_shared else ()
    if proved := next(filter(_is_proved, earlier), None):
        return proved
    job = shared_pool().submit(owner, task, *args, time_limit=time_limit, shared=is_shared)
    if is_shared:
        shared.keep(_SOLVES, call, job)
    return job


def _is_proved(job: Job) -> bool:
    return job.result is not None and job.result.status == "optimal" and not job.stopped


def forget(visitor: Visitor, slot: str) -> None:
    """Stop and drop the jobs in ``slot``, so that the next ``job_for`` starts afresh."""
    with visitor.lock:
        recent = _recent(visitor, slot)
        for _, job in recent:
            if not job.wait(0):
                job.stop()
        recent.clear()


def waiting_sentence(job: Job) -> str:
    ahead = f", with {counted(job.ahead, 'solve')} ahead of yours" if job.ahead else ""
    return f"Waiting for a free solver{ahead}. It starts by itself."


@st.fragment(run_every=_POLL)
def rerun_when(has_news: Callable[[], bool], show: Callable[[], object] = lambda: None) -> None:
    """Poll until ``has_news``, and then run the page again. Until then ``show`` draws the progress."""
    if has_news():
        st.rerun()
    show()


def follow(
    job: Job,
    describe: Callable[[Job], str] = lambda _: "",
    doing: str = "Solving",
    key: str = "stop",
    meanwhile: str = "",
    has_news: Callable[[], bool] = lambda: False,
) -> None:
    """Show a headline with progress and a Stop button. The page runs again when the job ends, or it ``has_news``.

    ``meanwhile`` is an answer to show until then, with the progress beneath it.
    """
    rerun_when(lambda: job.wait(0) or has_news(), lambda: _show_progress(job, describe, doing, key, meanwhile))


def _show_progress(job: Job, describe: Callable[[Job], str], doing: str, key: str, meanwhile: str) -> None:
    if job.state == "queued":
        state, detail = waiting_sentence(job), "Long solves take turns, so that the server stays quick for everyone."
    else:
        state, detail = f"{doing}… {describe(job)}", f"{job.elapsed:.0f} s of at most {job.time_limit:g} s. "
        if (progress := job.progress) is not None:
            detail += progress.message + ("" if progress.fraction is None else f" ({progress.fraction:.0%})")
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        if meanwhile:
            headline(meanwhile, f"That is a first answer. {state.rstrip('. ')}. {detail}")
        else:
            headline(state, detail)
        st.button("Stop", key=key, on_click=job.stop, help="Stop now and keep the best answer so far")


def _recent(visitor: Visitor, slot: str) -> list[tuple[Any, Job]]:
    recent: list[tuple[Any, Job]] = visitor.remember(f"jobs for {slot}", None, list)
    return recent
