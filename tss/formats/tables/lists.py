"""The evidence for lists of edges, contact logs, surveys and forms. Points are as in ``blocks``."""

from collections import Counter
from dataclasses import replace

from tss.formats.reading import listed
from tss.formats.tables.blocks import RULED_OUT, Block, name_shape
from tss.formats.tables.headings import are_kin, is_detail, plain
from tss.formats.tables.overlap import MOST_COMPARED, Overlap, likeness
from tss.formats.tables.plan import Guess, Plan
from tss.formats.tables.proposals import edge_plans, survey_plans, tie_columns, tie_options, usual_ends
from tss.formats.tables.table import Answered
from tss.formats.tables.unused import long_row_fault

_MOST_PAIRS = 6
_NAMED_ENDS = 25


def list_guesses(block: Block, given: Answered) -> list[Guess]:
    """Propose and score the readings of a block in which cells name vertices."""
    scorer = _ListScorer(block)
    scores = {plan: scorer.hints(plan) + scorer.ends_points(plan) for plan in edge_plans(block, given, scorer.overlap)}
    pairs = sorted((p for p in scores if scores[p] >= max(scores.values()) + RULED_OUT), key=lambda p: -scores[p])
    plans = [*pairs[:_MOST_PAIRS], *survey_plans(block, given, scorer.overlap)]
    plans = [plan for plan in plans if {plan.source, *plan.targets}.isdisjoint(given.ties or ())]
    hints, guesses = list(map(scorer.hints, plans)), []
    for plan, hint in zip(plans, hints, strict=True):
        # Headings and order choose among the columns. They must not count a second time for the header itself.
        points = block.points + hint - max(hints)
        splitting = max(scorer.overlap.list_points(plan.subject, column) or RULED_OUT for column in plan.objects)
        for split in (False, True) if splitting > RULED_OUT or given.split == "yes" else (False,):
            guesses += scorer.weigh(replace(plan, split=split), points + split * splitting, given)
    return guesses


class _ListScorer:
    def __init__(self, block: Block) -> None:
        self.block, self.overlap, self.usual = block, Overlap(block), usual_ends(block)
        width = len(block.headings) or min((len(row.cells) for row in block.rows if len(row.cells) > 1), default=2)
        self.uneven = long_row_fault(block, block.rows, width) if len(block.headings) <= 2 else ""

    def hints(self, plan: Plan) -> float:
        """What the headings and the order of the columns say."""
        source, targets, in_series = plan.subject, plan.objects, self.overlap.in_series
        ends = (source.index, targets[0].index)
        named = _NAMED_ENDS * (self.block.named_ends in (ends, ends[::-1]))
        points = -4.0 * sum(is_detail(column.heading) for column in (source, *targets))
        points += sum(column.says("people", "nominations") for column in (source, targets[0]))
        points -= 4 * (self.block.is_unheaded(source) and source.is_numeric and len(targets) < 3)  # an index
        if plan.layout == "neighbours":
            are_alike = all(are_kin(column.heading, targets[0].heading) for column in targets)
            is_series = all(map(in_series, targets)) or (are_alike and not source.is_numeric)
            is_series &= not are_kin(source.heading, targets[0].heading)
            return points + named * are_alike + (2 + 3 * source.is_numeric) * (ends[0] < ends[1]) + 3 * is_series
        if ends in self.usual or ends[::-1] in self.usual:
            is_plain = all(column.is_numeric or column.is_stamp or column.is_category for column in plan.unused)
            points += 1.9 if not is_plain else 6.5 if source.is_numeric else 3.5  # numbers overlap by chance
        return points + named + 2 * (are_kin(source.heading, targets[0].heading) and not in_series(source))

    def ends_points(self, plan: Plan) -> float:
        source, target = plan.subject, plan.objects[0]
        names, points = target.values, -source.suspicion - target.suspicion
        if self.overlap.list_points(source, target) > 0:
            names = {name for found in self.overlap.named(source, target, True) for name in found}
        elif source.is_numeric != target.is_numeric:
            return points - 2
        if len(self.block.columns) > 2:
            loops = sum(u == v != "" for u, v in zip(source.cells, target.cells, strict=True))
            gaps = source.cells.count("") + target.cells.count("")
            faults = 8 * loops + (2 if self.block.has_header else 8) * gaps
            points -= faults / max(1, len(source.cells)) + (1.5 if loops else 0)
        return points + 5 * likeness(source, names)

    def weigh(self, plan: Plan, points: float, given: Answered) -> list[Guess]:
        """The plan, and its variants in which some rows are no edges."""
        guess = Guess(plan, points)
        if plan.layout == "edges":
            guess.points += self.ends_points(plan)
        else:
            self._weigh_survey(guess)
        if len(self.block.columns) == 2:
            if self.block.columns[1].says("weights") or plain(self.block.columns[1].heading) == "type":
                shown = listed(self.block.headings)
                guess.doubts.append(f"The table has the columns {shown}, so the other end of each edge is missing.")
            return [guess]
        self._weigh_unused(guess)
        n, m = map(len, guess.graph)
        is_complete = n > 3 and m == n * (n - 1) // 2
        variants = [replace(plan, ties=ties) for ties in (tie_options(plan) if given.ties is None else [given.ties])]
        guesses = [_with_ties(guess, variant, is_complete) for variant in variants]
        lead = max(variant.points for variant in guesses) - guess.points  # a tie says nothing about the ends
        return [replace(variant, points=variant.points - lead) for variant in guesses]

    def _weigh_survey(self, guess: Guess) -> None:
        plan, overlap = guess.plan, self.overlap
        source, targets = plan.subject, [column for column in plan.objects if column.values]
        named = [overlap.named(source, column, plan.split) for column in targets]
        rows = [[own, *sum(cells, [])] for own, *cells in zip(source.cells, *named, strict=True)]  # noqa: RUF017
        arcs = {(row[0], name.removesuffix(".0")) for row in rows for name in row[1:]}
        if not arcs:
            guess.points += RULED_OUT
            return
        is_series, is_padded = all(map(overlap.in_series, targets)), not all(map(all, named))
        answered = sum(v in source.values for _, v in arcs) / len(arcs)
        enough = 0.2 if self.block.has_header and not source.is_numeric else 0.5
        if answered < enough and self.block.table.is_short and (not is_series or overlap.in_series(source)):
            guess.doubts.append(self.uneven or "Most of those whom the columns name have no row of their own.")
        is_mutual = all((v, u) in arcs for u, v in arcs)
        points = 5 * min(1.0, 1.5 * answered) + 2 * is_padded + 7 * is_mutual
        points += (2 if source.is_distinct else 1 - 14 * (1 - len(source.values) / len(rows))) - source.suspicion
        # A column counts against the reading if it shares no names, unless it only goes on from the one before.
        uses = Counter(name for column in (source, *targets) for name in column.values)
        people = source.values | {name for name in uses if uses[name] > 1 and not source.is_numeric}
        for column in () if is_mutual else targets[:MOST_COMPARED]:
            if not overlap.in_series(column) and (column.heading or 2 * len(column.typical) >= len(rows)):
                points -= 6 * max(0.0, 0.7 - overlap.fit(source, column, people))
        if source.is_numeric:  # no one names a friend twice, while a weight may equal an end
            clashes = sum(len(set(row)) < len(row) for row in rows)
            points -= min(3.0 * clashes, 1 + 25 * clashes / len(rows)) + 5 * (not is_series and not is_padded)
            points -= 8 * (len(rows) > 5 and any(column.is_rising and not column.has_blanks for column in targets))
        elif 2 * sum(v not in source.values and not source.values.isdisjoint(v.split()) for _, v in arcs) > len(arcs):
            guess.doubts.append(f"The names in {source.title} are only a part of those in {targets[0].title}.")
        guess.points += points

    def _weigh_unused(self, guess: Guess) -> None:
        """Count against a reading the columns that it leaves out, as far as they may hold names."""
        plan, block, doubts = guess.plan, self.block, guess.doubts
        source, target, unused = plan.subject, plan.objects[0], plan.unused[:MOST_COMPARED]
        is_named = set(block.named_ends or ()) == {source.index, target.index}
        doubts += [self.uneven] if self.uneven and plan.layout == "edges" else []
        # Numbers can be further neighbours only in a table with one row for each vertex.
        for column in (c for c in unused if not c.is_numeric or source.is_distinct or (c.is_distinct and c.heading)):
            is_one_more = are_kin(column.heading, target.heading) and not are_kin(column.heading, source.heading)
            fit = 1 if is_one_more else self.overlap.fit(source, column, guess.graph[0])
            guess.points -= fit * (2 if column.is_numeric and not self.overlap.in_series(column) else 4)
            if column.is_numeric or column.is_stamp:
                continue
            # Distinct words in front are what the rows are about.
            guess.points -= 5 * (source.is_numeric and column is block.filled[0] and column.is_distinct)
            varies = not (block.has_header or source.is_numeric) and 2 * len(column.values) > len(column.typical) + 1
            is_alike = varies and {*map(name_shape, column.values)} <= {*map(name_shape, guess.graph[0])}
            if varies and block.table.is_typed:
                doubts.append("The lines have more than two words. Put names with spaces in quotes.")
            elif (fit >= 0.8 and not is_named) or is_alike:
                doubts.append(f"There seem to be names of vertices in {column.title} too.")
        strange = sum(not (c.is_stamp or c.is_serial or c.says("details", "weights", "amounts")) for c in unused)
        is_odd = 2 * strange >= len(block.filled) or is_detail(target.heading) or source.is_numeric != target.is_numeric
        is_usual = source.is_numeric and (source.index, target.index) in self.usual and len(block.columns) < 6
        enough = 4.5 if source.is_category and source.is_numeric else 0.5
        if is_odd and not (is_named or is_usual or plan.is_padded or self.ends_points(plan) > enough):
            doubts.append("No two columns draw on the same names, and much of the table would go unused.")


def _with_ties(base: Guess, plan: Plan, is_complete: bool) -> Guess:
    """``is_complete`` says that the rows list every pair, which asks for a column that picks among them."""
    guess, ties = Guess(plan, base.points, list(base.doubts)), [plan.block.columns[i] for i in plan.ties]
    if ties and all(column.has_zeros for column in ties):
        has_other_weight = any(c.says("weights") and not c.has_zeros for c in plan.unused)
        guess.points += (0 if has_other_weight and not is_complete else 3) - 0.5 * (len(ties) > 1)
    elif len(ties) > 1 or any(column.is_flag or not column.is_numeric for column in ties):
        guess.points += 3 if is_complete else -3  # elsewhere, blanks are weights that were left out
    else:
        guess.points += 0.1 * len(ties)
        coded = [c for c in tie_columns(base.plan) if 1 < len(c.values) <= 3 - c.is_numeric and not c.says("weights")]
        if is_complete and coded and len(base.graph[0]) > 3 + coded[0].is_numeric:
            guess.doubts.append(f"Every pair is listed, and {coded[0].title} may say which are ties. Write 0 for none.")
    return guess
