"""The two CP-SAT models: a Boolean per vertex and round, or a time per vertex and a direction per edge."""

from collections.abc import Iterator, Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.cpsat.clauses import fort_clauses
from tss.solvers.cpsat.one_round import OneRound, with_dominators
from tss.solvers.cpsat.size import by_rounds
from tss.solvers.incumbent import Incumbent


class Model:
    """The CP-SAT model of a problem. Every variable is hinted with its value under the incumbent's seeds."""

    def __init__(self, best: Incumbent) -> None:
        self.best = best
        self.arrays = Arrays(best.problem)
        self.cp = CpModel()
        self.seeds: list[IntVar] = []
        self._active: list[IntVar] = []
        self._hinted: list[int] = []

    def build(self, control: Control) -> bool:
        """Build the model. Returns False when the control expired first."""
        return not any(control.expired() for _ in self._steps(control))

    def _steps(self, control: Control) -> Iterator[None]:
        problem, hint = self.best.problem, self.best.seeds
        dominators: list[list[int]] = []
        cliques: dict[frozenset[int], int] = {}
        if problem.horizon == 1 and not self.arrays.counting:
            facts = OneRound(problem)
            for v in range(problem.n):
                dominators.append(facts.dominators(v))
                cliques.update(facts.cliques(v))
                yield
            hint = with_dominators(hint, dominators)
        self._hinted = self.arrays.rounds(hint, problem.horizon + 1).tolist()
        for hinted in self._hinted:
            self.seeds.append(self._boolean(hinted == 0))
            yield
        for v in problem.barred:
            self.cp.add(self.seeds[v] == 0)
        yield from self._one_round_constraints(dominators, cliques)
        yield from self._rounds() if by_rounds(problem) else self._order()
        if not self.arrays.counting and problem.horizon > 1:
            for fort in fort_clauses(self.arrays, control):
                self.cp.add_bool_or([self.seeds[v] for v in fort])
        self._goal()
        yield

    def _one_round_constraints(self, dominators: list[list[int]], cliques: dict[frozenset[int], int]) -> Iterator[None]:
        for u, above in enumerate(dominators):
            for v in above:
                self.cp.add_implication(self.seeds[u], self.seeds[v])
            yield
        for clique, needed in cliques.items():
            self.cp.add(LinearExpr.sum([self.seeds[v] for v in clique]) >= needed)
            yield

    def _boolean(self, hint: bool) -> IntVar:
        variable = self.cp.new_bool_var("")
        self.cp.add_hint(variable, hint)
        return variable

    def _last_flag(self, v: int) -> IntVar:
        """Whether v is active in the end."""
        if self.arrays.counted[v] and not self.arrays.counting:
            return self.cp.new_constant(1)
        return self._boolean(self._hinted[v] <= self.best.problem.horizon)

    def _needs(self, v: int, active: IntVar, helpers: Sequence[IntVar]) -> None:
        """An active v is a seed, or has t(v) of its helpers."""
        t, seed = self.best.problem.thresholds[v], self.seeds[v]
        if t > len(helpers):
            self.cp.add_implication(active, seed)
        elif t == len(helpers):
            for helper in helpers:
                self.cp.add_bool_or([~active, seed, helper])
        elif t == 1:
            self.cp.add_bool_or([~active, seed, *helpers])
        elif t > 1:
            self.cp.add(LinearExpr.weighted_sum([*helpers, seed, active], [*[1] * len(helpers), t, -t]) >= 0)

    def _rounds(self) -> Iterator[None]:
        problem = self.best.problem
        self._active = self.seeds
        for number in range(1, problem.horizon + 1):
            before, self._active = self._active, []
            for v, around in enumerate(problem.network.adjacency):
                active = self._last_flag(v) if number == problem.horizon else self._boolean(self._hinted[v] <= number)
                self.cp.add_implication(before[v], active)
                self._needs(v, active, [before[u] for u in around])
                self._active.append(active)
                yield

    def _order(self) -> Iterator[None]:
        problem, cp, hinted = self.best.problem, self.cp, self._hinted
        times = []
        for v, t in enumerate(problem.thresholds):
            times.append(cp.new_int_var(0, problem.horizon, ""))
            cp.add_hint(times[v], min(hinted[v], problem.horizon))
            self._active.append(self._last_flag(v))
            if t == 0:
                cp.add(times[v] >= 1).only_enforce_if(~self.seeds[v], self._active[v])
            yield
        helpers: list[list[IntVar]] = [[] for _ in times]
        for v, around in enumerate(problem.network.adjacency):
            for u in around:
                if u > v:
                    for giver, taker in ((u, v), (v, u)):
                        helps = self._boolean(hinted[giver] < hinted[taker] <= problem.horizon)
                        cp.add(times[giver] < times[taker]).only_enforce_if(helps)
                        cp.add_implication(helps, self._active[giver])
                        cp.add_implication(helps, ~self.seeds[taker])
                        helpers[taker].append(helps)
                    cp.add_at_most_one(helpers[u][-1], helpers[v][-1])
                    yield
            self._needs(v, self._active[v], helpers[v])

    def _goal(self) -> None:
        best, problem, cp = self.best, self.best.problem, self.cp
        size, reach = LinearExpr.sum(self.seeds), LinearExpr.sum(self._active)
        # The known bound stays out: as a constraint it made presolve take longer than the whole search.
        if problem.budget is not None:
            cp.add(size <= problem.budget)
        if best.maximising:
            cp.maximize(reach)
            return
        if problem.at_least is not None:
            cp.add(reach >= problem.at_least)
        elif problem.horizon == 0:
            cp.add_bool_and([seed for seed, counted in zip(self.seeds, self.arrays.counted, strict=True) if counted])
        cp.minimize(size)
