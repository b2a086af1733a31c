"""Which of a question's answers Explore shows: the solver's best so far, another smallest set, or a speaker's."""

import secrets
from dataclasses import replace

from tss.analysis.alternatives import Alternative
from tss.features.explore.first_answer import FirstAnswer
from tss.jobs import Job
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.scenes.proof.words import alternative_sentence
from tss.text.words import counted
from tss.ui.proofs import OpenedCase


class Answers:
    """One visitor's, for as long as the question stays the same."""

    def __init__(self, problem: Problem, solve: Job, solver: str) -> None:
        self.problem, self.solve, self.first = problem, solve, FirstAnswer(problem, solve, solver)
        self.proving = False
        """Whether the proof is on the stage, in the spread's place."""
        self.opened_case = OpenedCase()
        self.seeking = False
        """Whether another smallest set has been asked for, and the search has not ended."""
        self.others: list[Solution[int]] = []
        self.verdict: Alternative | None = None
        """Set once a search has found no further set."""
        self.turn = 0
        """Which smallest set is shown: the solver's is 0, and ``others`` follow."""
        self.held: object = None
        """The tag of the set that a speaker is presenting, once a newer one has come."""
        self._id = secrets.token_hex(4)
        self._tagged: dict[str, Solution[int]] = {}

    def newest(self, ended: bool) -> Solution[int] | None:
        if not ended:
            self.first.look()
        return self.others[self.turn - 1] if self.turn else self.first.or_better(self.solve.result if ended else None)

    def tag(self, solution: Solution[int]) -> dict[str, str]:
        """By this the browser knows another set for the same question, and names the one to hold."""
        seeds = f"{hash(frozenset(solution.seeds)):x}"
        self._tagged[seeds] = solution
        return {"question": self._id, "seeds": seeds}

    def presented(self, newest: Solution[int] | None) -> tuple[Solution[int] | None, str]:
        """The answer to show, and the offer of a better one, if any."""
        held = self._tagged.get(str(self.held))
        if held is None or newest is None:
            return newest, ""
        if held.value == newest.value:
            # What has been proved of the newer set holds for this one too.
            return replace(newest, seeds=held.seeds, rounds=held.rounds), ""
        unit = "active vertex" if self.problem.seeks_reach else "round" if self.problem.seeks_rounds else "seed"
        value = counted(newest.value or 0, unit, "active vertices" if self.problem.seeks_reach else "")
        return held, f"A better answer has arrived: {value}."

    def ask_for_another(self) -> None:
        """Once no more are to be found, those that were take turns."""
        if self.verdict is None:
            self.seeking = True
        else:
            self.turn = (self.turn + 1) % (len(self.others) + 1)

    def take(self, found: Alternative) -> None:
        if not self.seeking:
            return  # two runs of the page may overlap
        self.seeking = False
        if found.solution is None:
            self.verdict = found
        else:
            self.others.append(found.solution)
            self.turn = len(self.others)

    def about_the_sets(self) -> str:
        """Empty until another set has been asked for."""
        if self.verdict is None:
            return alternative_sentence(Alternative(self.others[-1]), self.turn) if self.others else ""
        which = f"This is smallest set number {self.turn + 1:,}. " if self.others else ""
        return which + alternative_sentence(self.verdict, len(self.others) + 1)
