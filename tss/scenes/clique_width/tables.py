"""The table at each step, in two views that share one form: the solver's rows, and the paper's γ entries."""

from collections.abc import Callable, Sequence
from typing import NotRequired, TypedDict

from tss.scenes.clique_width import drops, row_words, words
from tss.scenes.clique_width.entries import Entry, entry_of
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.working import dropped_rows, worked
from tss.solvers.cliquewidth import GammaEntry, TracedRow
from tss.text.words import counted

MOST_LINES = 64
MOST_WITH_ENTRIES = 15
"""Vertices of a graph whose rows come with their γ entries."""
_MOST_PROMISE_COLUMNS = 4
_MOST_ROWS_MATCHED = 8  # few enough that all are shown, under these numbers
_BYTES_A_VIEW = 500_000
_BYTES_A_LINE = 420

Place = tuple[int, int]
"""A step, and a position in its table."""


class TableLine(TypedDict):
    name: str
    """Its number among the kept lines, or ✕."""
    figures: list[int]
    """Seeds and, where they count, active vertices. For an entry, its value of γ."""
    labels: dict[int, tuple[str, str]]
    """By label, a number a round: offers and needs, or its columns of α and r."""
    sources: list[Place]
    promise: NotRequired[int | None]
    """At a leaf. None is never."""
    promises: NotRequired[list[int | None]]
    """Of the table's ``vertices``."""
    reads: NotRequired[str]
    why: str
    """How its numbers come about."""
    cuts: NotRequired[dict[int, tuple[str, str, str]]]
    """By label: the offer before it was cut, the rule, and the reason."""
    dropped: NotRequired[drops.Drop]
    entry: NotRequired[Entry]


class StepTable(TypedDict):
    labels: list[int]
    """The columns: the labels of this table, and of the lines that it came from."""
    notes: dict[int, tuple[str, str]]
    """By label, what is to come, briefly and in full. For γ with doubled labels, the label and its side of A."""
    vertices: list[str]
    """Those that get a column for their promise."""
    given: list[str]
    """The given vertices of a part so small that its promises show. Round 0 makes no seed of them."""
    lines: list[TableLine]
    chosen: int | None
    """The line that backtracking passes through."""
    count: str
    limits: str
    build: str
    """What the operation does to the table."""
    outcome: str
    back: str
    """What backtracking does here."""


def pruned_tables(part: Part) -> list[StepTable]:
    """Lines go by rising seeds, kept before dropped. So whatever drops a row stands above it."""

    def sources(step: int, position: int) -> list[Place]:
        return list(zip(part.children[step], part.nodes[step].rows[position].sources, strict=True))

    widest = max(len(node.future) for node in part.nodes)
    most = _most_lines(part, widest, [node.tried for node in part.nodes])
    shown = _select([(node.chosen, range(len(node.rows))) for node in part.nodes], sources, most)
    step_tables: list[StepTable] = []
    line_of: list[dict[int, int]] = []  # by step and position in the trace
    for step, node in enumerate(part.nodes):
        rows: list[tuple[int | None, TracedRow]] = [(position, node.rows[position]) for position in shown[step]]
        count = f"{node.kept:,} of {counted(node.tried, 'row')} kept"
        if len(rows) < node.kept:
            count += f", {len(rows)} shown"
        elif 0 < node.tried <= most and all(len(shown[c]) == part.nodes[c].kept for c in part.children[step]):
            rows += [(None, row) for row in dropped_rows(part, step)]
        rows.sort(key=lambda each: each[1].seeds)
        line_of.append({position: i for i, (position, _) in enumerate(rows) if position is not None})
        lines = []
        for position, row in rows:
            places = [(c, line_of[c][source]) for c, source in zip(part.children[step], row.sources, strict=True)]
            lines.append(_line(part, step, row, None if position is None else shown[step][position] + 1, places))
        labels = {label for each in (step, *part.children[step]) for label in part.nodes[each].future}
        columns = sorted(labels.union(*(each["labels"] for each in lines))) if part.trace.latency else []
        chosen = None if node.chosen is None else line_of[step][node.chosen]
        step_tables.append(
            StepTable(
                labels=columns,
                notes={label: words.label_note(part, step, label) for label in columns},
                vertices=[part.name(v) for v in sorted(part.labels[step])]
                if node.size <= _MOST_PROMISE_COLUMNS
                else [],
                given=_given_names(part, step),
                lines=lines,
                chosen=chosen,
                count=count,
                limits=drops.limits(part, step),
                build=words.pruned_step(part, step),
                outcome=words.outcome(part, step),
                back="" if chosen is None else _back(part, step, step_tables, lines[chosen], "row"),
            )
        )
    return step_tables


def _given_names(part: Part, step: int) -> list[str]:
    small = part.nodes[step].size <= _MOST_PROMISE_COLUMNS
    return [part.name(v) for v in part.labels[step] if v in part.instance.given] if small else []


def _line(part: Part, step: int, row: TracedRow, number: int | None, sources: list[Place]) -> TableLine:
    """A dropped row has no number."""
    raw = worked(part, step, row)
    needs = raw.needs | row.needs  # a label that is finished here shows that it needs nothing
    line = TableLine(
        name="✕" if number is None else str(number),
        figures=[row.seeds] if row.active is None else [row.seeds, row.active],
        labels={label: (_by_round(row.offers.get(label, ())), _by_round(needs[label])) for label in needs},
        sources=sources,
        reads=row_words.reads(part, step, row),
        why=row_words.working(part, step, row),
    )
    if not sources:
        line["promise"] = row.promise
    if part.nodes[step].size <= _MOST_PROMISE_COLUMNS:
        line["promises"] = list(part.promises(step, row).values())
    if cuts := list(row_words.cuts(part, step, row)):
        line["cuts"] = {label: (_by_round(raw.offers[label]), rule, reason) for label, rule, reason in cuts}
    if number is None:
        line["dropped"] = drops.why_dropped(part, step, row)
    if len(part.instance.names) <= MOST_WITH_ENTRIES:
        line["entry"] = entry_of(part, step, row)
    return line


def gamma_tables(part: Part) -> list[StepTable]:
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
    notes = {} if above is None else {a: (str(a - above), "∈A") if a > above else (str(a), "∉A") for a in gamma.labels}
    step_tables: list[StepTable] = []
    for step, entries in enumerate(gamma.entries):
        lines: list[TableLine] = []
        for position in shown[step]:
            entry = entries[position]
            columns = zip(gamma.labels, entry.alpha, entry.r, strict=True)
            line = TableLine(
                name=str(len(lines) + 1),
                figures=[int(entry.value)],
                labels={label: (_by_round(alpha), _by_round(r)) for label, alpha, r in columns},
                sources=[(child, shown[child][source]) for child, source in sources(step, position)],
                why=words.gamma_entry(part, step, entry) + _same_row(part, step, entry),
            )
            if entry.value and not part.children[step]:
                line["promise"] = words.round_in(entry)
            lines.append(line)
        chosen = shown[step][gamma.chosen[step]] if gamma.chosen else None
        count = f"{counted(len(entries), 'entry', 'entries')} reached"
        step_tables.append(
            StepTable(
                labels=list(gamma.labels),
                notes=notes,
                vertices=[],
                given=_given_names(part, step),
                lines=lines,
                chosen=chosen,
                count=count + (f", {len(lines)} shown" if len(lines) < len(entries) else ""),
                limits=words.gamma_scope(part),
                build=words.gamma_step(part, step),
                outcome="",
                back="" if chosen is None else _back(part, step, step_tables, lines[chosen], "entry"),
            )
        )
    return step_tables


def _same_row(part: Part, step: int, entry: GammaEntry) -> str:
    node, matrices = part.nodes[step], ([*map(list, entry.alpha)], [*map(list, entry.r)])
    if not entry.value or part.trace.gamma.doubled_above is not None or node.kept > _MOST_ROWS_MATCHED:
        return ""
    own = (entry_of(part, step, row) for row in node.rows)
    number = next((i for i, each in enumerate(own, 1) if (each["alpha"], each["r"]) == matrices), None)
    return "" if number is None else f" Row {number} stands for this entry."


def _by_round(values: Sequence[int]) -> str:
    return " ".join(map(str, values))


def _most_lines(part: Part, labels: int, lengths: Sequence[int]) -> int:
    """So that what is sent stays small, however many steps, labels and rounds there are."""
    line_bytes = _BYTES_A_LINE + labels * (70 + 35 * part.trace.latency)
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


def _back(part: Part, step: int, earlier: Sequence[StepTable], line: TableLine, noun: str) -> str:
    sources = [earlier[child]["lines"][position]["name"] for child, position in line["sources"]]
    return words.back_step(part, step, noun, line["name"], sources, line.get("promise"))
