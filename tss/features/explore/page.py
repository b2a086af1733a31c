"""The body of Explore: the controls, the answer, the editable stage, and the curve."""

import time
from dataclasses import dataclass

import pandas as pd
import streamlit as st

from tss.features.explore.curve import activation_curve
from tss.features.explore.first_answer import FirstAnswer
from tss.formats.limits import MAX_NAME_LENGTH
from tss.gallery import EXAMPLES
from tss.jobs import Job
from tss.model.errors import NotAForestError, NotApplicableError
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.model.words import counted
from tss.solvers import tree
from tss.solvers.entry import solve_instance
from tss.stage import layout
from tss.stage.scene import Frame, LegendItem, Look, Scene
from tss.stage.sentences import answer_sentence, progress_sentence, trial_sentence, vertices
from tss.stage.spread import BORDER_LEGEND, spread_scene
from tss.stage.tables import vertex_table
from tss.ui import controls
from tss.ui.solving import follow, forget, job_for, question_of
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound, vertex_picker

_SLOT = "explore"
_HEAD_START = 0.2  # seconds in which the browser draws the answer to an edit, with nothing else to draw


@dataclass(frozen=True)
class Shown:
    """What the stage plays. It is read off the visitor at one moment, so that all its parts agree."""

    instance: Instance
    sentence: str
    rounds: list[list[int]]
    has_tree_table: bool = False
    cycle: tuple[int, ...] = ()

    def steps(self) -> list[tree.TreeStep] | None:
        if not self.has_tree_table:
            return None
        return tree.trace_behind(self.instance.problem(), self.rounds, self.instance.root)


def show(visitor: Visitor) -> None:
    after_an_edit = visitor.just_edited
    top = st.container()
    if not after_an_edit:
        with top:
            controls.show(visitor)
    with visitor.lock:
        instance, view, acknowledged = visitor.instance, visitor.view, visitor.acknowledged
        history = {"undo": visitor.can_undo, "redo": visitor.can_redo}
        own_seeds, trying = visitor.own_seeds, visitor.shows_own_seeds
    job = job_for(visitor, _SLOT, solve_instance, question_of(instance), visitor.solver, time_limit=visitor.time_limit)
    ended = job.wait(0)
    problem, index = instance.problem(), instance.network.index
    first: FirstAnswer = visitor.remember("first answer", job, lambda: FirstAnswer(problem, job, visitor.solver))
    if not ended:
        first.look()
    solution = first.or_better(job.result if ended else None)
    own_rounds = problem.replay(index[name] for name in own_seeds if name in index) if own_seeds or trying else []
    shown = (
        Shown(instance, trial_sentence(problem, own_rounds), own_rounds)
        if trying
        else _answer(instance, solution, job, ended)
    )

    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        if ended or trying:
            _status(visitor, shown, solution, job, trying)
        if not ended:
            follow(
                job,
                lambda job: progress_sentence(problem, job.progress) if job.progress else "",
                meanwhile="" if trying else shown.sentence,
                has_news=first.has_news,
            )
    with st.container(key="tss-neighbourhood"):
        centre = None if layout.is_drawable(instance) else _pick_centre(visitor, instance)
    show_stage(
        "explore",
        visitor.remember("explore scene", (shown, centre), lambda: _scene(shown, centre)),
        kind="editor",
        view=f"{view} {centre}",
        start="end" if trying else "first",
        extra={
            **history,
            "acknowledged": acknowledged,
            "partial": centre is not None,
            "ownSeeds": sorted(own_seeds),
            "trying": trying,
            "longestName": MAX_NAME_LENGTH,
        },
    )
    if after_an_edit:
        time.sleep(_HEAD_START)
        with top:
            controls.show(visitor)
    replays = {"The solver's seeds": solution.rounds if solution else [], "Your seeds": own_rounds if own_seeds else []}
    _below(instance, {name: rounds for name, rounds in replays.items() if rounds})
    if centre is not None:
        st.subheader("All vertices", anchor=False)
        st.dataframe(visitor.remember("explore table", shown, lambda: _whole_table(shown)), hide_index=True)


def _answer(instance: Instance, solution: Solution[int] | None, job: Job, ended: bool) -> Shown:
    if solution is not None:
        has_table = solution.solver == "tree" and bool(solution.rounds)
        return Shown(instance, answer_sentence(instance.problem(), solution), solution.rounds, has_table)
    if not ended:
        return Shown(instance, "", [])
    cycle = job.error.cycle if isinstance(job.error, NotAForestError) else ()
    return Shown(instance, str(job.error or "Stopped before any answer was found."), [], cycle=tuple(cycle))


def _status(visitor: Visitor, shown: Shown, solution: Solution[int] | None, job: Job, trying: bool) -> None:
    if trying:
        rival = f"The solver: {answer_sentence(shown.instance.problem(), solution)}" if solution else ""
        headline(shown.sentence, rival)
    elif solution is None:
        headline(shown.sentence, "Your instance is unchanged.", error=True)
    else:
        took = "under 0.1" if solution.seconds < 0.1 else f"{solution.seconds:.1f}"
        how = f"{controls.SOLVER_TITLES[solution.solver]} solver, {'stopped after ' * job.stopped}{took} s."
        headline(shown.sentence, f"{how} {solution.note}", error=solution.status == "unknown")
    if not trying and job.wait(0):
        _ways_on(visitor, job)
    if visitor.own_seeds or trying:
        whose = bound("whose-seeds", trying, lambda own: setattr(visitor, "shows_own_seeds", own), "default")
        titles = {False: "Solver's seeds", True: "My seeds"}
        st.segmented_control(
            "Show", titles, format_func=titles.__getitem__, required=True, label_visibility="collapsed", **whose
        )
        st.button("Clear mine", on_click=setattr, args=(visitor, "own_seeds", frozenset()))


def _ways_on(visitor: Visitor, job: Job) -> None:
    """A refusal offers what to do next."""
    refused = isinstance(job.error, NotApplicableError)
    gave_up = job.result is None or job.result.status == "unknown"
    if isinstance(job.error, NotAForestError):
        st.button("Use the clique-width solver", on_click=setattr, args=(visitor, "solver", "clique-width"))
    elif gave_up and visitor.solver != "auto":
        st.button("Choose the solver for me", on_click=setattr, args=(visitor, "solver", "auto"))
    if not refused and (job.result is None or (job.stopped and job.result.status in ("feasible", "unknown"))):
        st.button("Solve again", on_click=forget, args=(visitor, _SLOT))


def _pick_centre(visitor: Visitor, instance: Instance) -> int:
    chosen = visitor.remember("centre", visitor.view, dict)
    centre: int = instance.network.index.get(chosen.get("name"), 0)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        vertex_picker(
            "Draw around vertex", "centre", instance, centre, lambda v: chosen.update(name=instance.names[v]), width=180
        )
        message(
            f"With {vertices(len(instance.names))} and {counted(len(instance.edges), 'edge')}, this graph is too large "
            f"to draw. The picture shows up to {layout.NEIGHBOURHOOD_SIZE} vertices around one; the answer, and the "
            "curve and table below, cover them all."
        )
    return centre


def _scene(shown: Shown, centre: int | None) -> Scene:
    instance = shown.instance
    part = None if centre is None else layout.neighbourhood(instance.network, centre)
    scene = spread_scene(instance, shown.rounds, shown.sentence, shown.steps(), part)
    if shown.cycle and part is None:
        cycle = shown.cycle
        scene["frames"] = [
            Frame(
                label="No spread",
                caption="The marked cycle keeps this graph from being a tree.",
                marks={v: Look(ring="mark") for v in cycle},
                marked_edges=[(cycle[i - 1], v) for i, v in enumerate(cycle)],
            )
        ]
        scene["legend"] = [*BORDER_LEGEND, LegendItem(text="cycle", line="marked")]
    return scene


def _below(instance: Instance, replays: dict[str, list[list[int]]]) -> None:
    curve, about = st.columns([3, 2], gap="large")
    with curve:
        st.subheader("Active vertices by round", anchor=False)
        if replays:
            st.plotly_chart(
                activation_curve(replays, len(instance.names)), config={"displayModeBar": False}, key="curve"
            )
        else:
            st.caption("The curve appears once there are seeds to spread from.")
    with about:
        st.subheader("This graph", anchor=False)
        size = f"{vertices(len(instance.names))}, {counted(len(instance.edges), 'edge')}."
        message(f"{instance.title}: {size}" if instance.title else size)
        for example in EXAMPLES.values():
            if example.title == instance.title:
                message(f"As first opened: {example.look_for}")
                message(example.credit, "note")


def _whole_table(shown: Shown) -> pd.DataFrame:
    table = vertex_table(shown.instance, shown.rounds, shown.steps())
    titles = [
        f"{column['title']} ({column['word']})" if "word" in column else column["title"] for column in table["columns"]
    ]
    return pd.DataFrame([row["cells"] for row in table["rows"]], columns=titles)
