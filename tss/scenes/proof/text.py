"""A proof as indented text."""

from collections.abc import Iterable, Iterator, Sequence

from tss.analysis.proof import Proof, question_behind
from tss.analysis.regions import region_spread
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.scenes.proof.case_words import all_checked, assumption, need_text, region_claim
from tss.scenes.proof.outline import Group, outline
from tss.scenes.proof.words import lateness, proof_sentence, why_label
from tss.text.marked import unmarked
from tss.text.words import counted, first_of, name_list

_MOST_GROUPS, _MOST_CASES, _MOST_NAMES = 30, 200, 60


def proof_lines(problem: Problem, solution: Solution[int], proof: Proof) -> list[str]:
    """The conclusion, then each group with as many levels of its cases as a reader can bear."""
    lines = [f"{why_label(problem, solution)} {proof_sentence(problem, solution, proof)}".strip()]
    question = question_behind(problem, solution)
    if question is None or proof.steps is None or not (groups := outline(question, proof.steps)):
        return lines
    lines.append("To check a region, seed every vertex outside it: a required vertex is still late.")
    levels, whole = _levels_that_fit(groups[:_MOST_GROUPS])
    for number, group in enumerate(groups[:_MOST_GROUPS], 1):
        if group.case_count:
            lines.append(f"Group {number} needs {need_text(group.needs)} seeds: {_names(question, group.uses)}")
            lines += _indented(_group_lines(question, group, levels))
        else:
            lines.append(f"Region {number}: {_names(question, group.region)}")
            lines.append(f"  {lateness(question, region_spread(question, group.region))}")
    if (rest := len(groups) - _MOST_GROUPS) > 0:
        kind = "more group" if groups[-1].case_count else "more region"
        lines.append(f"And {counted(rest, kind)}, all checked; --json lists them all.")
    elif not whole:
        lines.append("--json lists every case.")
    return list(map(unmarked, lines))


def _levels_that_fit(groups: Sequence[Group]) -> tuple[int, bool]:
    """How many levels of cases to print, at least one, and whether that is all of them."""
    levels = printed = 0
    while cases := [case for group in groups for case in group.cases]:
        if levels and printed + len(cases) > _MOST_CASES:
            return levels, False
        levels, printed = levels + 1, printed + len(cases)
        groups = [group for case in cases for group in case.groups]
    return levels, True


def _group_lines(question: Problem, group: Group, levels: int) -> Iterator[str]:
    yield region_claim(question, group)
    if group.case_count and not levels:
        yield all_checked(group.first_case, group.case_count)
        return
    for case in group.cases:
        yield assumption(question, case)
        for inner in case.groups:
            lines = _group_lines(question, inner, levels - 1)
            if inner.case_count and case.groups[1:]:
                yield f"  This group needs {need_text(inner.needs)} more: {_names(question, inner.uses)}"
                lines = _indented(lines)
            yield from _indented(lines)


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)


def _names(question: Problem, members: Sequence[int]) -> str:
    return first_of([str(question.network.vertices[v]) for v in members], _MOST_NAMES, name_list)
