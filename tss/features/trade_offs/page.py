"""The body of Trade-offs: charts that fill in as answers come, and a stage that plays the one picked."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Literal

import plotly.graph_objects as go
import streamlit as st

from tss.analysis.curve_search import search_curves
from tss.analysis.curves import CURVES, Curve, Point, charted, label, merged, own_latency, problem_at
from tss.analysis.rivals import RIVALS, SEARCHERS, Result, compare_rivals
from tss.jobs import MAX_TIME_LIMIT, Job
from tss.layout import placing
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.scenes.curves import words
from tss.scenes.curves.charts import curve_chart, point_key, rivals_chart
from tss.scenes.spread.scene import spread_scene
from tss.solvers import accelerators
from tss.stage.scene import Scene
from tss.ui.gestures import Gesture, handles
from tss.ui.sharing import file_stem
from tss.ui.solving import follow, forget, job_for, question_of, rerun_when
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound_choice

_SLOT = "trade-offs"
_TABS = ("Curves", "Solvers")
_REFRESH = 0.6


@dataclass
class _State:
    tab: str = _TABS[0]
    picked: str = ""
    picks: int = 0
    """Counts them, so that each pick plays from the start."""

    def pick(self, key: str) -> None:
        self.picked, self.picks = key, self.picks + 1


@dataclass
class _SearchBudget:
    """For one question: the points that its search starts from, and how long it may take."""

    earlier: list[Point]
    factor: int = 1


@dataclass(frozen=True)
class _Answer:
    """Something to play."""

    title: str
    seeds: Sequence[int]
    value: int
    bound: int | None
    problem: Problem = field(compare=False)


@dataclass(frozen=True)
class _Tab:
    job: Job
    seen: int
    """How many of the job's findings are in it."""
    answers: dict[str, _Answer]
    default: str
    draw: Callable[[str], None]
    csv: Callable[[], str]


def _state(visitor: Visitor) -> _State:
    state: _State = visitor.remember(f"{_SLOT} state", None, _State)
    return state


@handles("play")
def _play(visitor: Visitor, gesture: Gesture) -> None:
    _state(visitor).pick(str(gesture["key"]))


def show(visitor: Visitor) -> None:
    with visitor.lock:
        instance, view = visitor.instance, visitor.view
    state = _state(visitor)
    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        tab = (_curves if state.tab == "Curves" else _rivals)(visitor, instance)
    playing = next((key for key in (state.picked, tab.default, *tab.answers) if key in tab.answers), "")
    with st.container(key="tss-trade-offs"):
        charts, stage = st.columns([9, 11], gap="small")
    with charts:
        _toolbar(state, tab, playing, file_stem(instance.title))
        tab.draw(playing)
    with stage:
        answer = tab.answers.get(playing)
        scene = visitor.remember(
            f"{_SLOT} scene", (instance, answer, state.picks), lambda: _scene(instance, answer, state.picks)
        )
        start: Literal["play", "end"] = "play" if playing == state.picked else "end"
        show_stage(_SLOT, scene, view=view, kind="tradeOffs", start=start, extra={"picks": state.picks})
        if not tab.job.wait(0):
            due = time.monotonic() + _REFRESH  # the first poll is part of this run, and must let it end
            rerun_when(lambda: len(tab.job.partials) != tab.seen and time.monotonic() > due)


def _known(visitor: Visitor, question: Instance, curve: Curve) -> list[Point]:
    """The points found so far. They are kept through changes that their curve does not depend on."""
    question = replace(question, budget=None, goal="fewest-seeds")
    key = replace(question, latency=None) if curve == "seeds" else replace(question, required=None, at_least=None)
    points: list[Point] = visitor.remember(f"{_SLOT} {curve}", key, list)
    return points


def _curves(visitor: Visitor, instance: Instance) -> _Tab:
    question = question_of(instance)
    known = {curve: _known(visitor, question, curve) for curve in CURVES}
    budget: _SearchBudget = visitor.remember(
        f"{_SLOT} effort", (question, visitor.time_limit), lambda: _SearchBudget(known["seeds"] + known["reach"])
    )
    limit = min(MAX_TIME_LIMIT, visitor.time_limit * budget.factor)
    job = job_for(visitor, _SLOT, search_curves, question, budget.earlier, time_limit=limit)
    ended, found = job.wait(0), job.partials
    for curve in CURVES:
        known[curve][:] = merged([*known[curve], *found], curve)
    curves = {curve: charted(instance, known[curve], curve) for curve in CURVES}
    points = curves["seeds"] + curves["reach"]

    def search_on() -> None:
        budget.earlier = known["seeds"] + known["reach"]
        budget.factor *= 1 if job.stopped else 2
        forget(visitor, _SLOT)

    if not ended:
        follow(job, lambda _: words.proved_sentence(points) if points else "", "Searching")
    else:
        detail = f"{_ending(job)}{words.proved_sentence(points)} Click a point to play it."
        headline(words.curves_sentence(instance, curves["seeds"]), detail)
        if job.stopped or job.error or not all(point.proved for point in points):
            st.button("Search on", on_click=search_on, help="Keep these points, and try the unproved ones again")

    def draw(playing: str) -> None:
        for curve in CURVES:
            _chart(curve, curve_chart(instance, curve, curves[curve], playing))

    answers = {}
    for point in points:
        title = f"{'Round limit' if point.curve == 'seeds' else 'Budget'} {point_key(point)}"
        problem = problem_at(instance, point.curve, point.x)
        answers[point_key(point)] = _Answer(title, point.seeds, point.value, point.bound, problem)
    default = label("seeds", own_latency(instance))
    return _Tab(job, len(found), answers, default, draw, lambda: words.curves_csv(instance, points))


def _rivals(visitor: Visitor, instance: Instance) -> _Tab:
    # In the slot of the curves, whose search would otherwise spoil the times.
    job = job_for(visitor, _SLOT, compare_rivals, question_of(instance), time_limit=visitor.time_limit)
    ended, results, problem = job.wait(0), job.partials, instance.problem()
    if not ended:
        follow(job, doing="Comparing")
    else:
        detail = f"{_ending(job)}Each had up to {job.time_limit / SEARCHERS:g} s. Click a bar to play it."
        headline(words.rivals_sentence(problem, results), detail)
        st.button("Run again", on_click=forget, args=(visitor, _SLOT))

    def draw(playing: str) -> None:
        _chart("rivals", rivals_chart(instance, results, playing))
        st.html(_rivals_table(instance, results, "Not run." if ended else "Waiting…"))
        if notice := accelerators.notice():
            message(notice, "note")

    answers = {
        RIVALS[result.rival]: _Answer(RIVALS[result.rival], result.seeds, result.value, result.bound, problem)
        for result in results
        if result.value is not None
    }
    default = next(reversed(answers), "")
    return _Tab(job, len(results), answers, default, draw, lambda: words.rivals_csv(instance, results))


def _ending(job: Job) -> str:
    return "Stopped. " if job.stopped else f"{job.error} " if job.error else ""


def _toolbar(state: _State, tab: _Tab, playing: str, stem: str) -> None:
    def choose(key: str | None) -> None:
        if key and key != playing:  # a list that has just been filled may report what it shows
            state.pick(key)

    with st.container(key="tss-trade-offs-tools", horizontal=True, vertical_alignment="center"):
        st.segmented_control(
            "Show",
            _TABS,
            default=state.tab,
            required=True,
            label_visibility="collapsed",
            key="trade-offs-tab",
            on_change=lambda: setattr(state, "tab", st.session_state["trade-offs-tab"]),
        )
        st.selectbox(
            "Answer to play",
            format_func=lambda key: f"Play: {tab.answers[key].title}",
            placeholder="Nothing to play",
            label_visibility="collapsed",
            **bound_choice("trade-offs-pick", tab.answers, playing or None, choose),
        )
        st.download_button(
            "CSV",
            lambda: tab.csv().encode("utf-8-sig"),
            f"{stem}-{state.tab.lower()}.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
        )


def _chart(name: str, figure: go.Figure) -> None:
    """trade_offs.js reports the clicks."""
    with st.container(key=f"tss-chart-{name}"):
        st.plotly_chart(figure, height="stretch", key=f"trade-offs-{name}", config={"displayModeBar": False})


def _rivals_table(instance: Instance, results: Sequence[Result], otherwise: str) -> str:
    cells = {result.rival: words.result_cells(result) for result in results}
    head = "".join(
        f'<th scope="col" tabindex="0" data-help="{escape(meaning)}">{title}</th>'
        for title, meaning in words.rivals_headings(instance).items()
    )
    rows = (
        f'<tr><th scope="row">{title}</th>'
        + "".join(f"<td>{escape(cell)}</td>" for cell in cells.get(rival, ["", "", "", otherwise]))
        + "</tr>"
        for rival, title in RIVALS.items()
    )
    return f'<table class="tss-rivals"><thead><tr>{head}</tr></thead><tbody>{"".join(rows)}</tbody></table>'


def _scene(instance: Instance, answer: _Answer | None, picks: int) -> Scene:
    asked, rounds, title = instance, [], "Nothing to play."
    if answer is not None:
        problem = answer.problem
        asked, rounds = replace(instance, goal=problem.goal), problem.replay(answer.seeds)
        title = f"{answer.title}: {words.played_sentence(problem, rounds, answer.value, answer.bound)}"
    part = None
    if not placing.is_drawable(instance):
        part = placing.neighbourhood(instance.network, instance.root or 0)
        title += f" The picture shows {len(part)} of the vertices."
    scene = spread_scene(asked, rounds, title, part=part)
    scene["frames"][0]["extra"] = {"pick": picks}
    return scene
