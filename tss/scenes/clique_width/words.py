"""What the Clique-width page says at each step, with the real numbers. All of it is plain text."""

from collections.abc import Sequence

from tss.scenes.clique_width.part import Part
from tss.solvers.cliquewidth import GammaEntry, Join, Leaf, Relabel
from tss.text.words import counted, listed, vertices

_GAMMA_SCOPE = (
    "Working down from the finished graph, the paper's rule looks up only these entries. "
    "Our rows are made upwards and hold only what can happen, so the two lists differ."
)
_WHY_THE_LARGER = "a new neighbour helps the whole label"
_MOST_CELLS_READ = 6


def opening(part: Part) -> tuple[str, str]:
    return (
        f"Build the graph with {counted(part.trace.expression.k, 'label')}, and keep a table as it grows",
        "Vertices with the same label get the same neighbours from then on. So a table need only say, for each label, "
        "how many active vertices it offers to those neighbours, and how many of them it needs. Step forward to begin.",
    )


def kind(part: Part, step: int) -> str:
    """The operation's key in the glossary."""
    return type(part.nodes[step].operation).__name__.lower()


def symbol(part: Part, step: int) -> tuple[str, str]:
    """An operation's sign, and its subscript or its vertex."""
    match part.nodes[step].operation:
        case Leaf(label, v):
            return str(label), part.name(v)
        case Join(a, b):
            return "η", f"{a},{b}"
        case Relabel(a, b):
            return "ρ", f"{a}→{b}"
    return "⊕", ""


def heading(part: Part, step: int) -> str:
    node = part.nodes[step]
    match node.operation:
        case Leaf(label, v):
            return f"Create vertex {part.name(v)} with label {label}"
        case Join(a, b):
            return f"Join label {a} to label {b} (η): {counted(len(node.new_edges), 'new edge')}"
        case Relabel(a, b):
            changed = f"this changes {part.names(node.relabelled)}" if node.relabelled else "no vertex has it"
            return f"Rename label {a} to {b} (ρ): {changed}"
    left, right = (part.nodes[child].size for child in part.children[step])
    return f"Put two parts side by side (⊕): {left} + {right} vertices, no new edge"


def label_note(part: Part, step: int, label: int) -> tuple[str, str]:
    """Beside the label's heading, and as its explanation."""
    if label not in part.to_come[step]:
        return "renamed", "Renamed in this step."
    members, helpers = part.names(part.members(step, label)), part.to_come[step][label]
    return f"{len(helpers):,} to come", f"Has {members}. To come: {part.names(helpers) or 'none'}."


def outcome(part: Part, step: int) -> str:
    node = part.nodes[step]
    return (
        f"{node.kept:,} of {counted(node.tried, 'row')} {'is' if node.kept == 1 else 'are'} kept." if node.tried else ""
    )


def pruned_step(part: Part, step: int) -> str:
    node, latency = part.nodes[step], part.trace.latency
    if not node.tried:
        return "An earlier table was left with no row, so there is nothing to work out."
    match node.operation:
        case Leaf(label, v):
            rounds = {0: "", 1: ", active by round 1"}.get(latency, f", active by a round from 1 to {latency}")
            helpers = part.to_come[step][label]
            future = f"{counted(len(helpers), 'neighbour')} still to come: {part.names(helpers)}"
            future = future if helpers else "no neighbours"
            if v in part.instance.given:
                return f"{part.name(v)} has {future}. It is given, so its one row has it active in round 0, for free."
            return (
                f"{part.name(v)} has threshold {part.instance.thresholds[v]:,}, and {future}. "
                f"Try a row for each possible promise: a seed{rounds}, or never active."
                + (" It is barred, so the row that makes it a seed is dropped." if v in part.instance.barred else "")
            )
        case Join(a, b):
            rule = f"What label {a} offers now helps label {b}, whose need falls by that much. And the other way round."
            match [str(label) for label in (a, b) if label not in node.future]:
                case [finished]:
                    return f"{rule} Label {finished} gets no more neighbours, so drop any row where it still needs one."
                case [_, _]:
                    return f"{rule} Neither gets more neighbours, so drop any row where one still needs help."
            return rule
        case Relabel(a, b):
            before = part.nodes[step - 1].future
            if a not in before:
                return f"Label {a} is free to be used again. It had no neighbours to come, so the table stays as it is."
            if b not in before:
                return f"Label {a} is free to be used again. Its offers and needs move to label {b}."
            return f"Labels {a} and {b} become one. Add their offers, and keep the larger need: {_WHY_THE_LARGER}."
    left, right = (counted(part.nodes[child].kept, "row") for child in part.children[step])
    return (
        f"Pair the left part's {left} with the right part's {right}. "
        f"Add the seeds. Where both have a label, add its offers and keep the larger need: {_WHY_THE_LARGER}."
    )


def gamma_scope(part: Part) -> str:
    count = part.instance.at_least
    if count is None or part.instance.seeks_reach:
        return _GAMMA_SCOPE
    return f"{_GAMMA_SCOPE} The matrix α is not the count α = {count:,} that you ask for."


def gamma_step(part: Part, step: int) -> str:
    match part.nodes[step].operation:
        case Leaf(_, v) if v in part.instance.given:
            return f"{part.name(v)} is given, so γ = 1 only if the matrix α has it in round 0 (the paper's case 1)."
        case Leaf(_, v) if v in part.instance.barred:
            return (
                f"{part.name(v)} is barred, so γ = 1 only if the matrix α has it turn active just when the outside "
                f"help r reaches its threshold {part.instance.thresholds[v]:,}, or never if r never does "
                "(the paper's case 1)."
            )
        case Leaf(_, v):
            doubled = (
                "" if part.trace.gamma.doubled_above is None else " Each label has two columns: outside A, and in A."
            )
            return (
                f"γ = 1 means “this can happen”. It can if the matrix α makes {part.name(v)} a seed, or has it turn "
                f"active just when the outside help r reaches its threshold {part.instance.thresholds[v]:,}, or never "
                f"if r never does (the paper's case 1).{doubled}"
            )
        case Join(a, b):
            return (
                f"Before this join, the help between labels {a} and {b} came from outside. So look up the same "
                "matrix α one step earlier, and add to each label's r the other's vertices that are active by the "
                "round before (the paper's case 3)."
            )
        case Relabel(a, b):
            return (
                f"Undo the renaming: share label {b}'s counts in the matrix α between labels {a} and {b}, and give "
                f"both the help r of label {b}. γ = 1 if some way to share has γ = 1 one step earlier "
                "(the paper's case 4)."
            )
    return (
        "Share the counts in the matrix α between the two parts, and give both the same help r. "
        "γ = 1 if some way to share has γ = 1 in both parts (the paper's case 2)."
    )


def too_large_for_gamma(entries: str) -> str:
    return (
        f"The paper's recurrence is too large to show for this instance: each of its tables has about {entries} "
        "entries. It can be shown for a handful of vertices, with a round limit λ of 1 or 2."
    )


def round_in(entry: GammaEntry) -> int | None:
    """At a leaf, the round in which α has its vertex turn active."""
    return next((column.index(1) for column in entry.alpha if any(column)), None)


def gamma_entry(part: Part, step: int, entry: GammaEntry) -> str:
    operation = part.nodes[step].operation
    if isinstance(operation, Leaf):
        return _leaf_entry(part, operation, entry)
    claim = _entry_claim(part, step, entry)
    if isinstance(operation, Join):
        return (
            f"{claim} With the new edges' help added to r, the step before has γ = {entry.value:d}. So does this one."
        )
    if entry.value:
        return f"{claim} That can happen: share the counts as in the pink entries, which have γ = 1."
    last_try = " The last try is in pink." if entry.asked else ""
    return f"{claim} That cannot happen: no way to share the counts works.{last_try}"


def _leaf_entry(part: Part, leaf: Leaf, entry: GammaEntry) -> str:
    name, when, gamma = part.name(leaf.vertex), round_in(entry), part.trace.gamma
    if leaf.vertex in part.instance.given:
        does = "has" if when == 0 else "does not have"
        return f"{name} is given, and the matrix α {does} it active in round 0. So γ = {entry.value:d}."
    if when == 0 and leaf.vertex in part.instance.barred:
        return f"The matrix α makes {name} a seed, but it is barred. So γ = {entry.value:d}."
    if when == 0:
        return f"The matrix α makes {name} a seed, and a seed needs no help. So γ = {entry.value:d}."
    threshold = part.instance.thresholds[leaf.vertex]
    in_a = (gamma.doubled_above or 0) * part.instance.is_required(leaf.vertex)
    lent = entry.r[gamma.labels.index(leaf.label + in_a)]
    first = next((i for i, count in enumerate(lent, 1) if count >= threshold), None)
    fact = "never gives that many" if first is None else f"first gives that many in round {first}"
    wish = f"leaves {name} inactive" if when is None else f"has {name} turn active in round {when}"
    needs = counted(threshold, "active neighbour")
    return f"The matrix α {wish}. It needs {needs}, and the outside help r {fact}. So γ = {entry.value:d}."


def _entry_claim(part: Part, step: int, entry: GammaEntry) -> str:
    """The two matrices read aloud, or only their totals where that would take too long."""
    gamma = part.trace.gamma

    def at_first(count: int) -> str:
        return f"{count} in round 0" if part.instance.given else counted(count, "seed")

    if gamma.doubled_above is not None or len(gamma.labels) * (part.trace.latency + 1) > _MOST_CELLS_READ:
        seeds, active = sum(column[0] for column in entry.alpha), sum(map(sum, entry.alpha))
        return f"The matrix α asks for {at_first(seeds)}, and {vertices(active)} active in all."
    asked, lent = [], []
    for label, alpha, r in zip(gamma.labels, entry.alpha, entry.r, strict=True):
        members = part.names(part.members(step, label))
        who = f"label {label} ({members})" if members else f"label {label}"
        turns = [f"{n} turning active in round {i}" if i else at_first(n) for i, n in enumerate(alpha) if n]
        asked += [f"{listed(turns)} from {who}"] if turns else []
        lent += [f"label {label} up to {counted(max(r), 'active neighbour')}"] if any(r) else []
    outside = f"From outside, r gives {listed(lent)}." if lent else "No help comes from outside: r is all 0."
    return f"The matrix α asks for {'; '.join(asked) or 'nobody to turn active'}. {outside}"


def back_heading(part: Part, step: int) -> str:
    v, (sign, subscript) = part.vertex(step), symbol(part, step)
    if v is not None:
        return f"Backtrack to vertex {part.name(v)}"
    start = "from the last step," if part.whole and step == len(part.nodes) - 1 else "through"
    return f"Backtrack {start} {sign} {subscript}".strip()


def back_step(part: Part, step: int, noun: str, chosen: str, sources: Sequence[str], promise: int | None) -> str:
    this, v = f"{noun.capitalize()} {chosen}", part.vertex(step)
    if v is not None:
        if v in part.instance.given:
            return f"{this} has {part.name(v)} active in round 0. It is given, so it is not a seed."
        if promise == 0:
            return f"{this} has {part.name(v)} active in round 0. So {part.name(v)} is a seed."
        name, by = part.name(v), "by" if noun == "row" else "in"
        when = f"lets {name} stay inactive" if promise is None else f"has {name} active {by} round {promise}"
        return f"{this} {when}. So {part.name(v)} is not a seed."
    below = [f"{noun} {source}" for source in sources]
    origin = f"{below[0]} of the " + (f"left part and {below[1]} of the right" if below[1:] else "step before")
    if step < len(part.nodes) - 1:
        return f"{this} came from {origin}."
    if not part.whole:
        return f"In this branch, the best answer uses {this.lower()}. It came from {origin}."
    best = "needs no more help" if noun == "row" else "can happen with no outside help (γ = 1, r = 0)"
    aim = "the most active vertices" if part.instance.seeks_reach else "the fewest seeds"
    start = f"The graph is complete. {this} {best}, and has {aim}."
    return f"{start} To find its seeds, follow it back: it came from {origin}."


def seed_words(part: Part, seeds: Sequence[int]) -> str:
    names = listed([part.name(v) for v in sorted(seeds)])
    return counted(len(seeds), "seed") + (names and f", {names}")


def shortened_note(part: Part) -> str:
    return (
        f"Shortened view: the algorithm ran on all {vertices(len(part.instance.names))} and "
        f"{len(part.trace.nodes):,} operations. You see one branch of the expression, with {vertices(len(part.shown))}."
    )
