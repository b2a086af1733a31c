"""The table at each step, in two views that share one form: the pruned rows, and the paper's γ entries."""

from collections.abc import Callable, Sequence
from typing import NotRequired, TypedDict

from tss.model.words import counted
from tss.solvers.cliquewidth import GammaEntry, TracedRow
from tss.stage.width import words
from tss.stage.width.part import Part
from tss.stage.width.working import dropped_rows, objection, working

MOST_LINES = 40
_BYTES_A_VIEW = 400_000
_BYTES_A_LINE = 260

Place = tuple[int, int]
"""A step, and a position in its table."""


class SheetLine(TypedDict):
    figures: list[int]
    """Seeds and, where they count, active vertices. For an entry, its value of γ."""
    labels: dict[int, tuple[str, str]]
    """By label, a number a round: offers and needs, or its columns of α and r."""
    sources: list[Place]
    promise: NotRequired[int | None]
    """At a leaf. None is never."""
    why: str
    dropped: NotRequired[str]
    """Why the candidate was not kept."""


class Sheet(TypedDict):
    labels: list[int]
    """The columns: the labels of this table, and of the lines that it came from."""
    notes: dict[int, str]
    """By label, what is to come. For γ with doubled labels, the label and its side of A."""
    lines: list[SheetLine]
    chosen: int | None
    """The line that backtracking passes through."""
    count: str
    build: str
    """What the operation does to the table."""
    back: str
    """What backtracking does here."""


def pruned_sheets(part: Part) -> list[Sheet]:
    def sources(step: int, position: int) -> list[Place]:
        return list(zip(part.children[step], part.nodes[step].rows[position].sources, strict=True))

    widest = max(len(node.future) for node in part.nodes)
    most = _most_lines(part, widest, [node.tried for node in part.nodes])
    ranked = [(node.chosen, range(len(node.rows))) for node in part.nodes]
    shown = _select(ranked, sources, most)

    def line(step: int, row: TracedRow, why: str) -> SheetLine:
        below = zip(part.children[step], row.sources, strict=True)
        made = SheetLine(
            figures=[row.seeds] if row.active is None else [row.seeds, row.active],
            labels={label: (_by_round(row.offers[label]), _by_round(row.needs[label])) for label in row.offers},
            sources=[(child, shown[child][source]) for child, source in below],
            why=why,
        )
        if not row.sources:
            made["promise"] = row.promise
        return made

    sheets = []
    for step, node in enumerate(part.nodes):
        lines = [line(step, node.rows[i], working(part, step, node.rows[i])) for i in shown[step]]
        count = f"{node.kept:,} of {counted(node.tried, 'row')} kept"
        if len(lines) < node.kept:
            count += f", {len(lines)} shown"
        elif node.tried <= most and all(len(shown[c]) == part.nodes[c].kept for c in part.children[step]):
            for row in dropped_rows(part, step):
                verdict, reason = objection(part, step, row)
                lines.append(line(step, row, f"{working(part, step, row)} {reason}") | {"dropped": verdict})
        labels = {label for each in (step, *part.children[step]) for label in part.nodes[each].future}
        columns = sorted(labels.union(*(each["labels"] for each in lines))) if part.trace.latency else []
        chosen = None if node.chosen is None else shown[step][node.chosen]
        sheets.append(
            Sheet(
                labels=columns,
                notes={label: words.label_note(part, step, label) for label in columns},
                lines=lines,
                chosen=chosen,
                count=count,
                build=words.pruned_step(part, step),
                back="" if chosen is None else _back(part, step, lines, chosen, "row"),
            )
        )
    return sheets


def gamma_sheets(part: Part) -> list[Sheet]:
    """Empty if the recurrence was too large."""
    gamma = part.trace.gamma
    if not part.whole or not gamma.entries:
        return []

    def sources(step: int, position: int) -> list[Place]:
        entry = gamma.entries[step][position]
        return list(entry.because or entry.asked[-1:])

    ranked = [
        (gamma.chosen[step] if gamma.chosen else None, _true_first(entries))
        for step, entries in enumerate(gamma.entries)
    ]
    shown = _select(ranked, sources, _most_lines(part, len(gamma.labels), list(map(len, gamma.entries))))
    above = gamma.doubled_above
    notes = {} if above is None else {a: f"{a - above} ∈A" if a > above else f"{a} ∉A" for a in gamma.labels}
    sheets = []
    for step, entries in enumerate(gamma.entries):
        lines = []
        for position in shown[step]:
            entry = entries[position]
            columns = zip(gamma.labels, entry.alpha, entry.r, strict=True)
            line = SheetLine(
                figures=[int(entry.value)],
                labels={label: (_by_round(alpha), _by_round(r)) for label, alpha, r in columns},
                sources=[(child, shown[child][source]) for child, source in sources(step, position)],
                why=words.gamma_entry(part, step, entry),
            )
            if entry.value and not part.children[step]:
                line["promise"] = words.round_in(entry)
            lines.append(line)
        chosen = shown[step][gamma.chosen[step]] if gamma.chosen else None
        count = f"{counted(len(entries), 'entry', 'entries')} reached"
        sheets.append(
            Sheet(
                labels=list(gamma.labels),
                notes=notes,
                lines=lines,
                chosen=chosen,
                count=count + f", {len(lines)} shown" * (len(lines) < len(entries)),
                build=words.gamma_step(part, step),
                back="" if chosen is None else _back(part, step, lines, chosen, "entry"),
            )
        )
    return sheets


def _by_round(values: Sequence[int]) -> str:
    return " ".join(map(str, values))


def _most_lines(part: Part, labels: int, lengths: Sequence[int]) -> int:
    """So that what is sent stays small, however many steps, labels and rounds there are."""
    line_bytes = _BYTES_A_LINE + 16 * labels + (4 * labels + 24) * part.trace.latency
    caps = range(MOST_LINES, 1, -1)
    return next((cap for cap in caps if line_bytes * sum(min(cap, each) for each in lengths) <= _BYTES_A_VIEW), 1)


def _true_first(entries: Sequence[GammaEntry]) -> list[int]:
    return sorted(range(len(entries)), key=lambda position: not entries[position].value)


def _select(
    ranked: Sequence[tuple[int | None, Sequence[int]]], sources: Callable[[int, int], list[Place]], most: int
) -> list[dict[int, int]]:
    """By step, the line of each position shown: the chosen one, those that lines above came from, then the first."""
    wanted: list[list[int]] = [[] for _ in ranked]
    shown: list[dict[int, int]] = [{} for _ in ranked]
    for step in reversed(range(len(ranked))):
        chosen, order = ranked[step]
        taken = set(list(dict.fromkeys([*wanted[step], *([] if chosen is None else [chosen]), *order]))[:most])
        shown[step] = {position: line for line, position in enumerate(filter(taken.__contains__, order))}
        for position in taken:
            for child, source in sources(step, position):
                wanted[child].append(source)
    return shown


def _back(part: Part, step: int, lines: Sequence[SheetLine], chosen: int, noun: str) -> str:
    line = lines[chosen]
    return words.back_step(part, step, noun, chosen, [source for _, source in line["sources"]], line.get("promise"))
