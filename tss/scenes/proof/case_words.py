"""The sentences of a proof by cases, for the scene and for the command line. Names are marked."""

from collections.abc import Sequence
from math import inf

from tss.model.problem import Problem
from tss.scenes.proof.outline import Case, Group
from tss.text.marked import marked
from tss.text.words import counted, listed

_MOST_LISTED, _MOST_TERMS, _MOST_EARLIER = 8, 8, 3


def marked_names(problem: Problem, members: Sequence[int], limit: int = _MOST_LISTED) -> str:
    return listed([marked(str(problem.network.vertices[v])) for v in members], limit)


def need_text(needs: float) -> str:
    return "∞" if needs == inf else f"{needs:,.0f}"


def needs_sum(groups: Sequence[Group]) -> str:
    """As in "1 + 2 + 2 = 5"."""
    total = need_text(sum(group.needs for group in groups))
    if not 1 < len(groups) <= _MOST_TERMS:
        return total
    return f"{' + '.join(need_text(group.needs) for group in groups)} = {total}"


def apart(groups: Sequence[Group]) -> str:
    """How the groups of an outline keep apart."""
    barred = [v for group in groups for v in group.region if v in group.ruled_out]
    return "share no vertex" if len(set(barred)) == len(barred) else "share only barred vertices"


def case_range(first: int, count: int) -> str:
    """As in "cases 4 to 9"."""
    if count == 1:
        return f"case {first:,}"
    return f"cases {first:,} {'and' if count == 2 else 'to'} {first + count - 1:,}"


def choice(problem: Problem, group: Group, limit: int = _MOST_LISTED) -> str:
    """As in "one of a, b and c"."""
    choices = group.choices
    if len(choices) > limit:
        return f"one of its {len(choices):,} vertices{'' if choices == group.region else ' that are not ruled out'}"
    return f"one of {marked_names(problem, choices, limit)}" if choices[1:] else _subject(problem, choices[0])


def region_claim(problem: Problem, group: Group) -> str:
    """What a region shows, with all its vertices named."""
    out = [v for v in group.region if v in group.ruled_out]
    ruled_out = marked_names(problem, out, len(out))
    if not group.choices:
        return f"That cannot work: the region of {ruled_out} needs a seed, but all of it is ruled out."
    claim = f"{choice(problem, group, len(group.region))} must be a seed"
    claim = claim[0].upper() + claim[1:]  # a name starts with its mark, and so keeps its case
    return f"{claim}, since the rest of the region ({ruled_out}) is ruled out." if out else f"{claim}."


def assumption(problem: Problem, case: Case) -> str:
    """As in "Case 3: c is a seed, but a and b are not."."""
    name, earlier = _subject(problem, case.seed), case.earlier
    start = f"Case {case.number:,}: {name} is a seed"
    if case.within:
        start = f"Case {case.number:,}, within case {case.within:,}: {name} is a seed too"
    if len(earlier) > _MOST_EARLIER:
        return f"{start}, but the {len(earlier):,} tried before it are not."
    if earlier[1:]:
        return f"{start}, but {marked_names(problem, earlier)}, tried before, are not."
    return f"{start}, but {_subject(problem, earlier[0])}, tried before, is not." if earlier else f"{start}."


def consequence(problem: Problem, case: Case, set_aside: float, numbers: Sequence[int]) -> str:
    """What follows in a case. Groups met on the way need ``set_aside`` seeds, and its own are called ``numbers``."""
    groups, more = case.groups, sum(group.needs for group in case.groups)
    if hopeless := [group for group in groups if not group.choices]:
        return region_claim(problem, hopeless[0])
    called = listed(list(map(str, sorted(numbers))), _MOST_LISTED)
    if not groups:
        follows = "Nothing more is claimed."
    elif len(groups) == 1 and groups[0].choices[1:]:
        follows = f"Region {called} still needs a seed: {choice(problem, groups[0])}."
    elif len(groups) == 1:
        follows = f"Region {called} still needs a seed, and only {choice(problem, groups[0])} is left."
    elif case.case_count:
        follows = f"Groups {called} share no possible seed, and still need {needs_sum(groups)}."
    else:
        follows = f"Regions {called} share no possible seed, and still need one each."
    if more == inf or (len(groups) == 1 and case.case_count):
        return follows
    before = f", {need_text(set_aside)} counted before" if set_aside else ""
    total = need_text(len(case.chosen) + set_aside + more)
    return f"{follows} That makes {total} seeds: {len(case.chosen):,} chosen{before} and {need_text(more)} more."


def trying_each(group: Group) -> str:
    """How a region's cases go on."""
    direct = len(group.cases)
    deeper = f", {group.case_count:,} with those inside them" if group.case_count > direct else ""
    return f"Try each in turn: {counted(direct, 'case')}{deeper}."


def all_checked(first: int, count: int) -> str:
    return f"That takes {case_range(first, count)}, which {'was' if count == 1 else 'were all'} checked."


def _subject(problem: Problem, v: int) -> str:
    """A name that cannot be read as a count."""
    name = marked_names(problem, [v])
    return f"vertex {name}" if str(problem.network.vertices[v]).isdigit() else name
