"""What ``tss.solve`` and ``tss.simulate`` return. A result remembers its question, so that it can describe itself."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Generic

from tss.analysis.steps import case_count
from tss.model import solution as plain
from tss.model.errors import InputError
from tss.model.problem import Problem
from tss.model.process import round_of_each
from tss.model.solution import Vertex
from tss.scenes.spread.sentences import answer_sentence
from tss.solvers import tree
from tss.text.words import counted, first_of, vertices

if TYPE_CHECKING:
    import pandas as pd

_SEEDS_PRINTED = 60


@dataclass(frozen=True)
class Solved:
    """A question and its answer, on vertex indices."""

    problem: Problem
    solution: plain.Solution[int]
    root: int | None

    def tree_steps(self) -> list[tree.TreeStep] | None:
        rounds = self.solution.rounds
        return tree.trace_behind(self.problem, rounds, self.root) if self.solution.solver == "tree" and rounds else None


@dataclass(frozen=True)
class Simulated:
    vertices: Sequence[Any]
    thresholds: Sequence[int]
    latency: int | None
    given: frozenset[int]


@dataclass(frozen=True)
class Activation(Generic[Vertex]):
    rounds: list[list[Vertex]]
    """``rounds[i]`` turns active at round i, from the seeds and given vertices to the last round that activates any."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(plain.Solution[Vertex]):
    regions: list[list[Vertex]] | None = None
    """With ``why=True``: disjoint sets of vertices that must each hold a seed."""
    proof: dict[str, Any] | None = None
    """With ``why=True``: regions, sums and cases as nested dicts and lists. None where regions do not apply."""

    def __repr__(self) -> str:
        solved = getattr(self, "_origin", None)
        if solved is None:
            return f"Solution({', '.join(f'{each.name}={getattr(self, each.name)!r}' for each in fields(self))})"
        lines = [answer_sentence(solved.problem, self)]
        if self.rounds:
            lines.append(f"Seeds: {_listed(self.seeds)}")
        if cases := case_count(self.proof or {}):
            lines.append(f"Its proof has {counted(cases, 'case')}. tss.show(graph, solution, why=True) plays it.")
        elif self.regions:
            lines.append(f"Regions that must each hold a seed: {_listed([f'{{{_listed(r)}}}' for r in self.regions])}")
        return "\n".join(lines)

    def table(self) -> pd.DataFrame:
        """A row for each vertex. The tree solver adds the columns of its round/path table, in the order filled in."""
        import pandas as pd

        from tss.scenes.spread.tables import DECISIONS

        solved: Solved = origin_of(self)
        problem, own = solved.problem, solved.problem.network.vertices
        round_of = round_of_each(problem.n, solved.solution.rounds)
        steps = solved.tree_steps()
        order = range(problem.n) if steps is None else [step.vertex for step in steps]
        columns: dict[str, Any] = {"threshold": [problem.thresholds[v] for v in order]}
        if not problem.counts_active:
            columns["required"] = [problem.required is None or v in problem.required for v in order]
        if steps is not None:
            columns |= {
                "max_path": [step.max_path for step in steps],
                "act": [[own[u] for u in step.act] for step in steps],
                "round": [float(step.round) for step in steps],
                "path": [step.path for step in steps],
                "decision": [DECISIONS[step.case] for step in steps],
            }
        for name, marked in (("given", problem.given), ("barred", problem.barred)):
            if marked:
                columns[name] = [v in marked for v in order]
        columns["seed"] = [round_of[v] == 0 and v not in problem.given for v in order]
        columns["active_in_round"] = pd.array([round_of[v] for v in order], dtype="Int64")
        return pd.DataFrame(columns, index=pd.Index([own[v] for v in order], name="vertex", tupleize_cols=False))


def activation_sentence(rounds: Sequence[Sequence[object]], n: int, latency: int | None) -> str:
    limit = "the round limit" if len(rounds) - 1 == latency else "when the spread ends"
    return f"Active after {counted(len(rounds) - 1, 'round')}, {limit}: {sum(map(len, rounds)):,} of {vertices(n)}."


def remember(result: object, origin: Solved | Simulated) -> None:
    """Beside the fields, so that ``asdict`` and ``==`` see the answer alone."""
    object.__setattr__(result, "_origin", origin)


def origin_of(result: object) -> Any:
    if not hasattr(result, "_origin"):
        raise InputError(f"This {type(result).__name__} did not come from tss.solve or tss.simulate.")
    return result._origin


def _listed(items: Sequence[object]) -> str:
    return first_of([str(item) for item in items], _SEEDS_PRINTED) or "(none)"
