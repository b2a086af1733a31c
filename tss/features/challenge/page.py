"""The body of Challenge. A game lives beside the visitor's instance and never changes it."""

import re
import secrets
from collections.abc import Sequence
from dataclasses import asdict, replace

import streamlit as st

from tss.analysis.proof import Proof, prove_instance
from tss.features.challenge.session import CUSTOM, LINK_PARAMETER, PUZZLE_PARAMETER, Aids, Game
from tss.formats import decode_link
from tss.gallery.puzzles import PUZZLES
from tss.gallery.puzzles_random import random_puzzle
from tss.homework.pages import challenge_page
from tss.jobs import Job
from tss.layout.placing import placed
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.scenes.challenge.game import challenge_scene, check_playable, judge, task_sentence
from tss.scenes.challenge.hints import Hint, find_hint
from tss.scenes.proof.words import why_label
from tss.scenes.spread.view import seeds_view
from tss.solvers.entry import solve_instance
from tss.ui.gestures import Gesture, handles
from tss.ui.proofs import staged_proof
from tss.ui.sharing import file_stem, show_link
from tss.ui.shell import carry_to
from tss.ui.solving import follow, forget, job_for, question_of
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor

_RANDOM_KEY = re.compile(r"random-([0-9]{1,9})")
_TIME_LIMIT = 20.0


def show(visitor: Visitor) -> None:
    notice = visitor.notice
    game = _game(visitor)
    dealer = _deal(visitor, game)
    if visitor.notice != notice:
        st.rerun()  # notices are drawn before the page is
    with visitor.lock:
        puzzle, wants_hint, acknowledged = game.puzzle, game.wants_hint, visitor.acknowledged
        seeds, untouched, aids = game.seeds.get(puzzle.key, ()), puzzle.key not in game.seeds, game.aids
    instance = puzzle.instance
    question, solver = _question(instance), _solver(visitor, "challenge", instance)
    solved = solver.wait(0)
    best: Solution[int] | None = solver.result if solved else None
    hint, hinter = _hint(visitor, question, seeds, best, solved) if wants_hint and aids.hints else (None, None)
    verdict = judge(instance, seeds, best)
    # The proof shows a best set. Without hints, it waits until the student has one.
    earned = ("best", "unproved", "works") if aids.hints else ("best", "unproved")
    provable = best is not None and verdict.outcome in earned and bool(why_label(instance.problem(), best))
    prover = None
    if provable and game.wants_proof:
        prover = job_for(visitor, "challenge proof", prove_instance, question, best, time_limit=_TIME_LIMIT)
        if best is not None and prover.wait(0) and prover.result is not None:
            _show_proof(visitor, game, best, prover.result, seeds)
            return

    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        headline(task_sentence(instance.problem()), puzzle.story)
        if aids.explore and st.button("Open in Explore", help="Your own graph stays one Undo away."):
            carry_to(visitor, "explore", instance, seeds)
        _offer_page("Download", instance, solver, aids)
        _offer_link(visitor, game)
    show_stage(
        "challenge",
        challenge_scene(instance, seeds, hint.vertex if hint else None),
        kind="challenge",
        view=game.kept_as(puzzle),
        start="end",
        saved=seeds_view(instance, seeds) if aids.explore else None,  # a saved view leads to Explore
        extra={
            "acknowledged": acknowledged,
            "address": game.address(puzzle),
            "puzzles": [{"key": key, "title": listed.instance.title} for key, listed in PUZZLES.items()],
            "custom": game.custom and CUSTOM,
            "puzzle": {"key": puzzle.key, "title": instance.title},
            "seeds": seeds,
            "untouched": untouched,
            "hints": aids.hints,
            "provable": provable,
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
        elif prover is not None and not prover.wait(0):
            follow(prover, doing="Looking for a proof")
        elif prover is not None:
            message(f"No proof was found. {prover.error or ''}", "error")
        elif best is None or best.status == "unknown":
            message(f"The solver has no answer to compare yours with. {solver.error or ''}", "error")
            st.button("Solve again", on_click=forget, args=(visitor, "challenge"))


def _show_proof(visitor: Visitor, game: Game, best: Solution[int], proof: Proof, seeds: Sequence[int]) -> None:
    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        headline("Could you have done better?", "Step through the reason. Your own seeds come last.")
        scene, saved = staged_proof(visitor, game.puzzle.instance, best, proof, game.opened_case, seeds)
        st.button("Back to the puzzle", type="primary", on_click=game.play, args=(game.puzzle,))
    show_stage("challenge-proof", scene, view=game.kept_as(game.puzzle), saved=saved if game.aids.explore else None)


def _game(visitor: Visitor) -> Game:
    game: Game = visitor.remember("challenge", None, lambda: _from_address(visitor))
    return game


def _from_address(visitor: Visitor) -> Game:
    """The address is read once. From then on it follows the game, so that a reload comes back to the same puzzle."""
    game, key = Game(), st.query_params.get(PUZZLE_PARAMETER)
    if (code := st.query_params.get(LINK_PARAMETER)) is not None:
        try:
            game.play_custom(decode_link(code), Aids.from_address(st.query_params))
        except InputError as error:
            visitor.notify(f"The challenge could not be opened. {error}")
    elif key in PUZZLES:
        game.play(PUZZLES[key])
    elif numbered := _RANDOM_KEY.fullmatch(key or ""):
        game.dealing = int(numbered[1])
    elif key is not None:
        visitor.notify("The link names a puzzle that does not exist. Here is the first one.")
    return game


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
        with st.container(horizontal=True):
            aids = Aids(
                hints=st.checkbox("Offer hints", True, key="challenge-hints", persist_state="session"),
                explore=st.checkbox("Offer *Open in Explore*", True, key="challenge-explore", persist_state="session"),
            )
        if not show_link(instance, aids.query() + LINK_PARAMETER):
            message("This instance is too large for a link. Give it out as a page.")
        solver = _solver(visitor, "challenge to set", instance)
        with st.container(horizontal=True):
            st.button("Try it here", type="primary", on_click=_try_own, args=(game, instance, aids))
            _offer_page("Download as a page", placed(instance), solver, aids)
        if not solver.wait(0):
            follow(solver, doing="Finding the best answer", key="stop-setting")


def _solver(visitor: Visitor, slot: str, instance: Instance) -> Job:
    return job_for(visitor, slot, solve_instance, _question(instance), time_limit=_TIME_LIMIT)


def _question(instance: Instance) -> Instance:
    return replace(question_of(instance), expression=None)


def _offer_page(label: str, instance: Instance, solver: Job, aids: Aids) -> None:
    st.download_button(
        label,
        lambda: challenge_page(instance, solver.result, aids.hints),
        f"{file_stem(instance.title or 'challenge')}.html",
        "text/html",
        help="One file that plays with no server, from disk or a course site.",
        on_click="ignore",
        disabled=not solver.wait(0),
    )


def _try_own(game: Game, instance: Instance, aids: Aids) -> None:
    game.play_custom(instance, aids)
    st.session_state["set-challenge"] = False


@handles("challenge-puzzle")
def _pick_puzzle(visitor: Visitor, gesture: Gesture) -> None:
    game = _game(visitor)
    if puzzle := game.custom if gesture["key"] == CUSTOM else PUZZLES.get(gesture["key"]):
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
        game.wants_hint = game.wants_proof = False


@handles("challenge-proof")
def _ask_proof(visitor: Visitor, _: Gesture) -> None:
    _game(visitor).wants_proof = True


@handles("challenge-hint")
def _ask_hint(visitor: Visitor, _: Gesture) -> None:
    forget(visitor, "challenge hint")  # so that a hint that was stopped can be asked for again
    _game(visitor).wants_hint = True
