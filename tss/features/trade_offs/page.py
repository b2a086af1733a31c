"""The body of Trade-offs: charts that fill in as answers come, and a stage that plays the one picked."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from html import escape
from typing import Literal

import streamlit as st

from tss.analysis.curve_search import search_curves
from tss.analysis.curves import CURVES, Curve, Point, charted, instance_at, label, merged, own_latency, own_share
from tss.analysis.rivals import RIVALS, SEARCHERS, Result, compare_rivals
from tss.jobs import MAX_TIME_LIMIT, Job
from tss.layout import placing
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.scenes.curves import words
from tss.scenes.curves.rivals_chart import rivals_chart
from tss.scenes.curves.scene import curves_scene, headline_of
from tss.scenes.curves.view import curves_view, places_in
from tss.scenes.spread.scene import spread_scene
from tss.scenes.spread.sentences import answer_sentence
from tss.scenes.spread.view import answer_view
from tss.solvers import accelerators
from tss.stage.scene import Scene
from tss.ui.gestures import Gesture, handles
from tss.ui.links import take_linked_step, take_linked_view
from tss.ui.sharing import file_stem
from tss.ui.solving import follow, forget, job_for, question_of, rerun_when
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound, bound_choice

_SLOT = "trade-offs"
_TABS = {"curves": "Curves", "shares": "Share q", "solvers": "Solvers"}
_POINT_TITLES: dict[Curve, str] = {"seeds": "Round limit", "reach": "Budget", "share": "Share"}
_REFRESH = 0.6


@dataclass
class _State:
    tab: str = "curves"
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
    solution: Solution[int]
    asked: Callable[[], Instance] = field(compare=False)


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
    _follow_link(visitor, state)
    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        if state.tab == "solvers":
            tab = _rivals(visitor, instance)
        else:
            tab = _curves(visitor, instance, view, ("share",) if state.tab == "shares" else CURVES)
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
        saved = None if answer is None else answer_view(answer.asked(), answer.solution)
        show_stage(_SLOT, scene, view=view, kind="tradeOffs", start=start, extra={"picks": state.picks}, saved=saved)
        if not tab.job.wait(0):
            due = time.monotonic() + _REFRESH  # the first poll is part of this run, and must let it end
            rerun_when(lambda: len(tab.job.partials) != tab.seen and time.monotonic() > due)


def _follow_link(visitor: Visitor, state: _State) -> None:
    """A link chooses the tab and the point. The points themselves are worked out afresh."""
    if saved := take_linked_view(visitor, "curves"):
        step = take_linked_step(visitor, "curves") or 0
        try:
            places = places_in(saved)
        except InputError as error:
            visitor.notify(f"The link's graph is open, but not its view. {error}")
            st.rerun()
        if places:
            curve, x = places[min(step, len(places) - 1)]
            state.tab = "shares" if curve == "share" else "curves"
            state.pick(label(curve, x))


def _known(visitor: Visitor, question: Instance, curve: Curve) -> list[Point]:
    """The points found so far. They are kept through changes that their curve does not depend on."""
    question = replace(question, budget=None, goal="fewest-seeds")
    key = replace(question, required=None, at_least=None) if curve == "reach" else instance_at(question, curve, 1)
    points: list[Point] = visitor.remember(f"{_SLOT} {curve}", key, list)
    return points


def _curves(visitor: Visitor, instance: Instance, view: str, wanted: tuple[Curve, ...]) -> _Tab:
    question = question_of(instance)
    known = {curve: _known(visitor, question, curve) for curve in wanted}

    def all_known() -> list[Point]:
        return [point for curve in wanted for point in known[curve]]

    budget: _SearchBudget = visitor.remember(
        f"{_SLOT} effort {wanted}", (question, visitor.time_limit), lambda: _SearchBudget(all_known())
    )
    limit = min(MAX_TIME_LIMIT, visitor.time_limit * budget.factor)
    job = job_for(visitor, _SLOT, search_curves, question, budget.earlier, wanted, time_limit=limit)
    ended, found = job.wait(0), job.partials
    for curve in wanted:
        known[curve][:] = merged([*known[curve], *found], curve)
    curves = {curve: charted(instance, known[curve], curve) for curve in wanted}
    points = [point for curve in wanted for point in curves[curve]]

    def search_on() -> None:
        budget.earlier = all_known()
        budget.factor *= 1 if job.stopped else 2
        forget(visitor, _SLOT)

    if not ended:
        follow(job, lambda _: words.proved_sentence(points) if points else "", "Searching")
    else:
        headline(
            headline_of(instance, curves), f"{_ending(job)}{words.proved_sentence(points)} Click a point to play it."
        )
        if job.stopped or job.error or not all(point.proved for point in points):
            st.button("Search on", on_click=search_on, help="Keep these points, and try the unproved ones again")

    def draw(playing: str) -> None:
        shown = instance, curves
        scene, saved = visitor.remember(f"{_SLOT} charts", shown, lambda: (curves_scene(*shown), curves_view(*shown)))
        show_stage("curves", scene, view=view, kind="pickedCurves", extra={"playing": playing}, saved=saved)

    answers = {}
    for point in points:
        key, asked = label(point.curve, point.x), partial(instance_at, instance, point.curve, point.x)
        solution = words.as_solution(point.seeds if point.solvable else None, point.value, point.bound)
        answers[key] = _Answer(f"{_POINT_TITLES[point.curve]} {key}", solution, asked)
    default = (
        label("seeds", own_latency(instance))
        if "seeds" in wanted
        else label("share", own_share(instance) or Fraction(1, 2))
    )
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
        with st.container(key="tss-chart-rivals"):  # trade_offs.js reports the clicks
            figure = rivals_chart(instance, results, playing)
            st.plotly_chart(figure, height="stretch", key="trade-offs-rivals", config={"displayModeBar": False})
        st.html(_rivals_table(instance, results, "Not run." if ended else "Waiting…"))
        if notice := accelerators.notice():
            message(notice, "note")

    answers = {
        RIVALS[result.rival]: _Answer(
            RIVALS[result.rival], words.as_solution(result.seeds, result.value, result.bound), lambda: instance
        )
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
            format_func=_TABS.__getitem__,
            required=True,
            label_visibility="collapsed",
            **bound("trade-offs-tab", state.tab, lambda tab: setattr(state, "tab", tab), "default"),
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
            f"{stem}-{state.tab}.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
        )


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
        asked, solution = answer.asked(), answer.solution
        rounds = [] if solution.status == "infeasible" else asked.problem().replay(solution.seeds)
        title = f"{answer.title}: {answer_sentence(asked.problem(), solution)}"
    part = None
    if not placing.is_drawable(instance):
        part = placing.neighbourhood(instance.network, instance.root or 0)
        title += f" The picture shows {len(part)} of the vertices."
    scene = spread_scene(asked, rounds, title, part=part)
    scene["frames"][0]["extra"] = {"pick": picks}
    return scene
