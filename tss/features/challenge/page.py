"""The body of Challenge. A game lives beside the visitor's instance and never changes it."""

import re
import secrets
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

import streamlit as st

from tss.features.challenge.hints import Hint, find_hint
from tss.formats import decode_link, encode_link
from tss.gallery.puzzles import PUZZLES, Puzzle
from tss.gallery.puzzles_random import random_puzzle
from tss.homework.game import challenge_scene, check_playable, judge, task_sentence
from tss.jobs import Job
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.solvers.entry import solve_instance
from tss.stage.layout import placed
from tss.ui.gestures import Gesture, handles
from tss.ui.sharing import show_link
from tss.ui.shell import carry_to
from tss.ui.solving import follow, forget, job_for, question_of
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor

_PUZZLE_PARAMETER = "puzzle"
_LINK_PARAMETER = "challenge"
_CUSTOM = "custom"
_RANDOM_KEY = re.compile(r"random-([0-9]{1,9})")
_TIME_LIMIT = 20.0
_FIRST = next(iter(PUZZLES.values()))


@dataclass
class Game:
    puzzle: Puzzle = _FIRST
    custom: Puzzle | None = None
    """The challenge from a teacher's link. It stays on offer while other puzzles are played."""
    code: str = ""
    """The link's code, for the address."""
    dealing: int | None = None
    """The number of the random puzzle that a worker is making."""
    seeds: dict[str, tuple[int, ...]] = field(default_factory=dict)
    """By puzzle, in the order placed."""
    wants_hint: bool = False

    def play(self, puzzle: Puzzle) -> None:
        self.puzzle, self.dealing, self.wants_hint = puzzle, None, False
        self.seeds = {key: seeds for key, seeds in self.seeds.items() if key in PUZZLES or key == _CUSTOM}

    def play_custom(self, instance: Instance) -> None:
        check_playable(instance)
        self.code = encode_link(instance)
        instance = placed(replace(instance, title=instance.title or "A challenge for you"))
        self.custom = Puzzle(_CUSTOM, instance, _FIRST.story)
        self.seeds.pop(_CUSTOM, None)
        self.play(self.custom)


def show(visitor: Visitor) -> None:
    notice = visitor.notice
    game = _game(visitor)
    dealer = _deal(visitor, game)
    if visitor.notice != notice:
        st.rerun()  # notices are drawn before the page is
    with visitor.lock:
        puzzle, wants_hint, acknowledged = game.puzzle, game.wants_hint, visitor.acknowledged
        seeds = game.seeds.get(puzzle.key, ())
    instance = puzzle.instance
    question = replace(question_of(instance), expression=None)
    solver = job_for(visitor, "challenge", solve_instance, question, time_limit=_TIME_LIMIT)
    solved = solver.wait(0)
    best: Solution[int] | None = solver.result if solved else None
    hint, hinter = _hint(visitor, question, seeds, best, solved) if wants_hint else (None, None)
    verdict = judge(instance, seeds, best)

    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        headline(task_sentence(instance.problem()), puzzle.story)
        if st.button("Open in Explore", help="Your own graph stays one Undo away."):
            carry_to(visitor, "explore", instance, seeds)
        _offer_link(visitor, game)
    show_stage(
        "challenge",
        challenge_scene(instance, seeds, hint.vertex if hint else None),
        kind="challenge",
        view=f"{puzzle.key} {game.code[-8:]}",
        start="end",
        extra={
            "acknowledged": acknowledged,
            "address": _address(game, puzzle),
            "puzzles": [{"key": key, "title": listed.instance.title} for key, listed in PUZZLES.items()],
            "custom": game.custom and _CUSTOM,
            "puzzle": {"key": puzzle.key, "title": instance.title},
            "seeds": seeds,
            "verdict": asdict(verdict),
            "lesson": puzzle.lesson if verdict.outcome == "best" else "",
            "hint": hint.text if hint else "",
        },
    )
    with st.container(key="tss-challenge-wait"):
        if dealer is not None:
            follow(dealer, doing="Making a puzzle")
        elif not solved:
            follow(solver, doing="Finding the best answer")
        elif hinter is not None:
            follow(hinter, doing="Working out a hint")
        elif best is None or best.status == "unknown":
            message(f"The solver has no answer to compare yours with. {solver.error or ''}", "error")
            st.button("Solve again", on_click=forget, args=(visitor, "challenge"))


def _game(visitor: Visitor) -> Game:
    game: Game = visitor.remember("challenge", None, lambda: _from_address(visitor))
    return game


def _from_address(visitor: Visitor) -> Game:
    """The address is read once. From then on it follows the game, so that a reload comes back to the same puzzle."""
    game, key = Game(), st.query_params.get(_PUZZLE_PARAMETER)
    if (code := st.query_params.get(_LINK_PARAMETER)) is not None:
        try:
            game.play_custom(decode_link(code))
        except InputError as error:
            visitor.notify(f"The challenge could not be opened. {error}")
    elif key in PUZZLES:
        game.play(PUZZLES[key])
    elif numbered := _RANDOM_KEY.fullmatch(key or ""):
        game.dealing = int(numbered[1])
    elif key is not None:
        visitor.notify("The link names a puzzle that does not exist. Here is the first one.")
    return game


def _address(game: Game, puzzle: Puzzle) -> str:
    """The browser sets it. ``st.query_params`` adds to the history, and Back could then never leave the page."""
    key = puzzle.key if game.dealing is None else f"random-{game.dealing}"
    return f"?{_LINK_PARAMETER}={game.code}" if key == _CUSTOM else f"?{_PUZZLE_PARAMETER}={key}"


def _deal(visitor: Visitor, game: Game) -> Job | None:
    """Starts the random puzzle that was asked for, or returns the job that is still making it."""
    number = game.dealing
    if number is None:
        return None
    job = job_for(visitor, "challenge deal", random_puzzle, number, time_limit=_TIME_LIMIT)
    if not job.wait(0):
        return job
    with visitor.lock:
        if game.dealing == number:
            game.play(job.result or game.puzzle)
    if job.error is not None:
        visitor.notify(f"No puzzle was made. {job.error}")
    return None


def _hint(
    visitor: Visitor, instance: Instance, seeds: Sequence[int], best: Solution[int] | None, solved: bool
) -> tuple[Hint, Job | None]:
    """The hint, and its job while that runs."""
    if not solved:
        return Hint("Thinking…"), None
    if best is None or best.value is None:
        return Hint("The solver has no set to point you to."), None
    job = job_for(visitor, "challenge hint", find_hint, instance, seeds, best, time_limit=_TIME_LIMIT)
    if not job.wait(0):
        return Hint("Thinking…"), job
    return job.result or Hint(f"There is no hint. {job.error}"), None


def _offer_link(visitor: Visitor, game: Game) -> None:
    popover = st.popover("Set a challenge", key="set-challenge", on_change="rerun")
    if not popover.open:
        return
    instance = visitor.instance
    with popover, st.container(width=420):
        message(
            f"Turn the graph you have in Explore into a challenge{f': {instance.title}' if instance.title else ''}."
        )
        try:
            check_playable(instance)
        except InputError as error:
            message(str(error))
            return
        message(f"The task: {task_sentence(instance.problem())}")
        if show_link(instance, _LINK_PARAMETER):
            st.button("Try it here", type="primary", on_click=_try_own, args=(game, instance))
        else:
            message("This instance is too large for a link. Shorter names or fewer edges may make it fit.")


def _try_own(game: Game, instance: Instance) -> None:
    game.play_custom(instance)
    st.session_state["set-challenge"] = False


@handles("challenge-puzzle")
def _pick_puzzle(visitor: Visitor, gesture: Gesture) -> None:
    game = _game(visitor)
    if puzzle := game.custom if gesture["key"] == _CUSTOM else PUZZLES.get(gesture["key"]):
        game.play(puzzle)


@handles("challenge-random")
def _pick_random(visitor: Visitor, _: Gesture) -> None:
    _game(visitor).dealing = secrets.randbelow(100_000)


@handles("challenge-seeds")
def _place_seeds(visitor: Visitor, gesture: Gesture) -> None:
    game = _game(visitor)
    # A click may cross a change of puzzle on its way here.
    if gesture["key"] == game.puzzle.key:
        everyone = range(len(game.puzzle.instance.names))
        game.seeds[game.puzzle.key] = tuple(dict.fromkeys(int(v) for v in gesture["seeds"] if v in everyone))
        game.wants_hint = False


@handles("challenge-hint")
def _ask_hint(visitor: Visitor, _: Gesture) -> None:
    forget(visitor, "challenge hint")  # so that a hint that was stopped can be asked for again
    _game(visitor).wants_hint = True
