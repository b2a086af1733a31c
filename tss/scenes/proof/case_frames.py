"""The frames of a proof by cases, and the table that shows where in it each frame stands."""

from collections.abc import Sequence
from math import inf

from tss.analysis.regions import region_spread
from tss.scenes.proof.case_words import (
    all_checked,
    assumption,
    case_range,
    choice,
    consequence,
    marked_names,
    need_text,
    trying_each,
)
from tss.scenes.proof.narration import ProofNarration
from tss.scenes.proof.outline import Case, Group
from tss.scenes.proof.words import lateness
from tss.stage.narration import Narration
from tss.stage.scene import Column, Frame, Look, VertexRow
from tss.text.marked import unmarked
from tss.text.words import counted, first_of

MOST_WALKED = 30
"""Cases that a class can sit through."""
MOST_EXPLAINED = 8
"""In a proof with more cases, only the opened one shows why its regions are regions."""

CASE_COLUMNS = [
    Column(
        title="Step",
        word="click to go there",
        width=3.1,
        help="A case supposes that one vertex is a seed, and that those of the cases above it on its level are not.",
    ),
    Column(title="A seed among", width=3.6, help="The vertices that could be the next seed. Each list needs its own."),
    Column(title="Seeds", word="at least", help="How many the group needs. For a case: in that case."),
]

_MOST_STARTED = 4  # groups of a long proof whose first step is shown, besides the one that is opened
_LARGEST_FADED = 150  # vertices; fading the other groups costs each frame a mark for every vertex
_NAMES_IN_A_CELL = 12


class CaseWalk:
    """Walks every case of a short proof. Of a long one it walks the cases beside the way to the ``opened`` one."""

    def __init__(self, narration: ProofNarration, groups: Sequence[Group], opened: int | None) -> None:
        self.narration, self.question, self.groups = narration, narration.question, groups
        self.total = sum(group.case_count for group in groups)
        self.frames: list[Frame] = []
        self.rows: list[VertexRow] = []
        self.opens_at = 0
        self._asked = opened
        self._opened_chosen: tuple[int, ...] | None = None
        self._opened = opened or (_sample_case(groups) if self.total > MOST_WALKED else 0)
        self._numbers: dict[tuple[int, ...], int] = {}
        """What regions and groups inside the outline's groups are called, by their vertices."""
        self._explained: set[int] = set()
        self._elsewhere: set[int] = set()
        """The vertices outside the outline's group that is being walked."""

    def tell(self, opening: Narration, conclusion: Narration, seeds: Sequence[int]) -> None:
        """Fill ``frames`` and ``rows``."""
        self._add_row(0, "Outline", "", sum(group.needs for group in self.groups))
        self._add(self._overview("Outline", opening))
        started = 0
        for index, group in enumerate(self.groups):
            if group.case_count and (started < _MOST_STARTED or self._is_walked(group)):
                started += 1
                self._tell_group(index + 1, group)
            elif group.case_count:
                self._add_row(0, f"Group {index + 1}", _see(group.first_case, group.case_count), group.needs)
                del self.rows[-1]["frame"]
            else:
                self._add_row(0, f"Region {index + 1}", self._cell([group]), group.needs)
                label = Frame(label=f"Region {index + 1}")
                self._add(*(frame | label for frame in self.narration.test(index)))
        self._add_row(0, "Conclusion", "", sum(group.needs for group in self.groups))
        self._add(self._overview("Conclusion", conclusion, seeds))

    def _overview(self, label: str, words: Narration, seeds: Sequence[int] = ()) -> Frame:
        return self.narration.picture(label, words, _with_needs(self.narration.shading, self.groups), seeds)

    def _tell_group(self, number: int, group: Group) -> None:
        question, narration, alone = self.question, self.narration, len(self.groups) == 1
        label = "The group" if alone else f"Group {number}"
        fades = not alone and question.n <= _LARGEST_FADED
        self._elsewhere = set(narration.node_of).difference(group.uses) if fades else set()
        self._add_row(0, label, self._cell([group]), group.needs)
        shading = _with_needs({v: narration.shading[v] for v in group.uses}, [group])
        region = self._number(group.region)
        if not alone:
            why = f"{label} needs {need_text(group.needs)} seeds. To see why, start from a region inside it."
            self._add(self._marked(narration.picture(label, Narration(label, why), shading), shading))
        self._explained.add(region)
        self._add(*narration.spread(region_spread(question, group.region), region, label, Look(region=region, tint=0)))
        why = f"The seed in region {region} is {choice(question, group)}, but which? {self._going_on(group)}"
        self._add(self._situation(label, why, group, [(region, group.region)]))
        self._tell_cases(group, [], 1)
        if not alone:
            why = f"Whichever case holds, group {number} has at least {need_text(group.needs)} seeds."
            self._add(self._marked(narration.picture(label, Narration(label, why), shading), shading))

    def _is_walked(self, group: Group) -> bool:
        return self.total <= MOST_WALKED or group.holds(self._opened) or self._follows_opened(group)

    def _follows_opened(self, group: Group) -> bool:
        """The cases just inside the one that was asked for are shown too, so that a reader can go on down."""
        return group.chosen == self._opened_chosen

    def _going_on(self, group: Group) -> str:
        return trying_each(group) if self._is_walked(group) else all_checked(group.first_case, group.case_count)

    def _tell_cases(self, group: Group, set_aside: list[Group], depth: int) -> None:
        for case in group.cases if self._is_walked(group) else ():
            self._tell_case(case, set_aside, depth)

    def _tell_case(self, case: Case, set_aside: list[Group], depth: int) -> None:
        """``set_aside`` are the groups met on the way here, whose seeds are counted apart."""
        question, groups = self.question, case.groups
        label = f"Case {case.number} of {self.total}" if self.total <= MOST_WALKED else f"Case {case.number:,}"
        if case.number == self._asked:
            self.opens_at, self._opened_chosen = len(self.frames), case.chosen
        before = sum(group.needs for group in set_aside)
        goes_on = len(groups) == 1 and groups[0].case_count > 0
        members = [group.uses if group.case_count and not goes_on else group.region for group in groups]
        numbers = [self._number(each) for each in members]
        why = f"{assumption(question, case)} {consequence(question, case, before, numbers)}"
        if goes_on:
            why += f" {self._going_on(groups[0])}"
        name = f"Case {case.number:,}: {unmarked(marked_names(question, [case.seed]))}"
        cell = self._cell(groups)
        if goes_on and not self._is_walked(groups[0]):
            cell = _see(case.number + 1, case.case_count)
        self._add_row(depth, name, cell, len(case.chosen) + before + sum(group.needs for group in groups))
        badged = set_aside if goes_on else [*set_aside, *groups]
        shaded = [*self._shaded(set_aside), *zip(numbers, members, strict=True)]
        self._add(self._situation(label, why, case, shaded, badged))
        for group in groups:
            if goes_on or not group.case_count:
                self._explain(group, label, case.number)
        for group, number in zip(groups, numbers, strict=True):
            others = [*set_aside, *(other for other in groups if other is not group)]
            if goes_on:
                self._tell_cases(group, others, depth + 1)
            elif group.case_count and (self._is_walked(group) or case.number == self._opened):
                self._tell_inner_group(group, number, others, depth + 1, label)

    def _tell_inner_group(self, group: Group, number: int, set_aside: list[Group], depth: int, label: str) -> None:
        region = self._number(group.region)
        self._add_row(depth, f"Group {number}", self._cell([group]), group.needs)
        why = f"Why does group {number} need {need_text(group.needs)}? Region {region}, inside it, needs a seed: "
        why += f"{choice(self.question, group)}. {self._going_on(group)}"
        self._add(self._situation(label, why, group, [*self._shaded(set_aside), (region, group.region)], set_aside))
        self._explain(group, label, 0)
        self._tell_cases(group, set_aside, depth + 1)

    def _explain(self, group: Group, label: str, case_number: int) -> None:
        """Add the frame that shows why a region is one."""
        number = self._number(group.region)
        is_new = self.total <= MOST_EXPLAINED and number not in self._explained
        if is_new or case_number == self._opened > 0:
            self._explained.add(number)
            trial = region_spread(self.question, group.region)
            why = f"Why does region {number} need a seed? Seed everything outside it. {lateness(self.question, trial)}"
            self._add(self.narration.spread_end(trial, label, Narration(label, why), Look(region=number, tint=0)))

    def _situation(
        self,
        label: str,
        why: str,
        where: Case | Group,
        shaded: Sequence[tuple[int, Sequence[int]]],
        badged: Sequence[Group] = (),
    ) -> Frame:
        """The chosen and ruled-out vertices, and sets shaded by number."""
        shading = self.narration.shaded(dict(shaded))
        frame = self.narration.picture(label, Narration(label, why), _with_needs(shading, badged, 2), where.chosen)
        marks = {v: Look(barred=True) for v in where.ruled_out}
        if isinstance(where, Case):
            marks[where.seed] = Look(ring="focus")
        return self._marked(frame, shading, marks)

    def _marked(self, frame: Frame, shading: dict[int, Look], marks: dict[int, Look] | None = None) -> Frame:
        faint = {v: Look(faint=True) for v in self._elsewhere if v not in shading}
        return frame | Frame(marks=self.narration.drawn(faint | (marks or {})))

    def _shaded(self, groups: Sequence[Group]) -> list[tuple[int, Sequence[int]]]:
        return [(self._number(group.uses if group.case_count else group.region), group.uses) for group in groups]

    def _number(self, members: Sequence[int]) -> int:
        first = len(self.groups) + 1 if self.groups[1:] else 1
        return self._numbers.setdefault(tuple(members), first + len(self._numbers))

    def _cell(self, groups: Sequence[Group]) -> str:
        names = self.question.network.vertices
        return "; ".join(first_of([names[v] for v in group.choices], _NAMES_IN_A_CELL) or "nobody" for group in groups)

    def _add_row(self, depth: int, name: str, among: str, needs: float) -> None:
        cells = [name, among, "impossible" if needs == inf else need_text(needs)]
        self.rows.append(VertexRow(vertex=None, cells=cells, depth=depth, frame=len(self.frames)))

    def _add(self, *frames: Frame) -> None:
        self.frames += (frame | Frame(row=len(self.rows) - 1) for frame in frames)


def _see(first: int, count: int) -> str:
    return f"see {case_range(first, count)}"


def _with_needs(shading: dict[int, Look], groups: Sequence[Group], least: int = 1) -> dict[int, Look]:
    """With a badge on one vertex of each group that needs ``least`` seeds or more."""
    badged = {group.uses[0]: group.needs for group in groups if least <= group.needs < inf}
    return shading | {v: shading[v] | Look(badge=counted(int(needs), "seed")) for v, needs in badged.items()}


def _sample_case(groups: Sequence[Group]) -> int:
    """A case with none inside it, at the end of a short way."""
    while True:
        group = min((group for group in groups if group.case_count), key=lambda group: group.case_count)
        case = min(group.cases, key=lambda case: case.case_count or inf)
        if not case.case_count:
            return case.number
        groups = case.groups
