"""What the Clique-width page says at each step, with the real numbers. All of it is plain text."""

from collections.abc import Sequence

from tss.scenes.clique_width.part import Part
from tss.solvers.cliquewidth import GammaEntry, Join, Leaf, Relabel
from tss.text.words import counted, listed, vertices

GAMMA_SCOPE = (
    "The paper works down from the finished graph and looks up only these entries, 0s too. "
    "Our rows are built upwards, so they are other entries in part, and all 1s."
)
_MOST_CELLS_READ = 6


def opening(part: Part) -> tuple[str, str]:
    return (
        f"Build the graph with {counted(part.trace.expression.k, 'label')}, and keep a table as it grows",
        "Vertices with the same label get the same neighbours from then on. So a table need only say, for each label, "
        "what help it offers and what help it needs. Step forward, or pick any operation.",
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
            return f"Rename label {a} to {b} (ρ): {part.names(node.relabelled) or 'no vertex has it'}"
    left, right = (part.nodes[child].size for child in part.children[step])
    return f"Put two parts side by side (⊕): {left} + {right} vertices, no new edge"


def label_note(part: Part, step: int, label: int) -> tuple[str, str]:
    """Beside the label's heading, and as its explanation."""
    if label not in part.to_come[step]:
        return "renamed", "Renamed in this step."
    members, helpers = part.names(part.members(step, label)), part.to_come[step][label]
    return f"{len(helpers):,} to come", f"Has {members}. To come: {part.names(helpers) or 'nobody'}."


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
            future = f"{counted(len(helpers), 'neighbour')} to come" + (f": {part.names(helpers)}" if helpers else "")
            if v in part.instance.given:
                return f"{part.name(v)} has {future}. It is given, so its one row has it active in round 0, for free."
            return (
                f"{part.name(v)} has threshold {part.instance.thresholds[v]:,}, and {future}. "
                f"Try one row for each promise: a seed{rounds}, or never active."
                + (" It is barred, so the row as a seed goes." if v in part.instance.barred else "")
            )
        case Join(a, b):
            rule = "The new edges bring help: each label needs less, by as much as the other offers."
            match [str(label) for label in (a, b) if label not in node.future]:
                case [finished]:
                    return f"{rule} Label {finished} gets no more neighbours, so it must need 0 now."
                case [_, _]:
                    return f"{rule} Neither gets more neighbours, so both must need 0 now."
            return rule
        case Relabel(a, b):
            before = part.nodes[step - 1].future
            if a not in before:
                return f"Label {a} is free to be used again. It had no neighbours to come, so the table stays as it is."
            if b not in before:
                return f"Label {a} is free to be used again. Its offers and needs move to label {b}."
            return f"Labels {a} and {b} have the same neighbours to come: offers add up, and the larger need stands."
    left, right = (counted(part.nodes[child].kept, "row") for child in part.children[step])
    return (
        f"Pair the left part's {left} with the right part's {right}. "
        "Seeds add up. Within a label, offers add up and the larger need stands."
    )


def gamma_step(part: Part, step: int) -> str:
    match part.nodes[step].operation:
        case Leaf(_, v) if v in part.instance.given:
            return f"Case 1 of the paper, for a given vertex: γ = 1 only if α has {part.name(v)} active in round 0."
        case Leaf(_, v) if v in part.instance.barred:
            return (
                f"Case 1 of the paper, for a barred vertex: γ = 1 only if α makes {part.name(v)} active in the first "
                f"round in which r reaches its threshold {part.instance.thresholds[v]:,}, or is all 0 if r never does."
            )
        case Leaf(_, v):
            return (
                f"Case 1 of the paper: γ = 1 if α makes {part.name(v)} a seed, or makes it active in the first round "
                f"in which r reaches its threshold {part.instance.thresholds[v]:,}. "
                "If r never does, α may also be all 0."
                + " Each label has two columns: outside A, and in A."
                * (part.trace.gamma.doubled_above is not None)
            )
        case Join(a, b):
            return (
                f"Case 3 of the paper: look up the same α below, with a larger r: in each round, label {a} gains the "
                f"vertices of label {b} that are active before it, and the other way round."
            )
        case Relabel(a, b):
            return (
                f"Case 4 of the paper: γ = 1 if label {b}'s column of α can be split between labels {a} and {b} so "
                f"that the entry below is 1. Both take label {b}'s column of r."
            )
    return (
        "Case 2 of the paper: γ = 1 if α can be split as α₁ + α₂ so that both parts have γ = 1, each with the same r."
    )


def too_large_for_gamma(entries: str) -> str:
    return (
        f"The paper's recurrence is too large to show for this instance: its table at the root has about {entries} "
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
        return f"{claim} The entry below, with the new edges' help added to r, is {entry.value:d}."
    if entry.value:
        return f"{claim} That can happen: this split of α has γ = 1 below."
    return (
        f"{claim} That cannot happen: no split of α has γ = 1 below.{' The last try is shown.' if entry.asked else ''}"
    )


def _leaf_entry(part: Part, leaf: Leaf, entry: GammaEntry) -> str:
    name, when, gamma = part.name(leaf.vertex), round_in(entry), part.trace.gamma
    if leaf.vertex in part.instance.given:
        does = "has" if when == 0 else "does not have"
        return f"{name} is given, and α {does} it active in round 0. So γ = {entry.value:d}."
    if when == 0 and leaf.vertex in part.instance.barred:
        return f"α makes {name} a seed, but it is barred. So γ = {entry.value:d}."
    if when == 0:
        return f"α makes {name} a seed, which suits any r. So γ = {entry.value:d}."
    threshold = part.instance.thresholds[leaf.vertex]
    in_a = (gamma.doubled_above or 0) * part.instance.is_required(leaf.vertex)
    lent = entry.r[gamma.labels.index(leaf.label + in_a)]
    first = next((i for i, count in enumerate(lent, 1) if count >= threshold), None)
    fact = f"only {max(lent, default=0):,}" if first is None else f"that many in round {first}"
    wish = f"α leaves {name} inactive" if when is None else f"α has {name} turn active in round {when}"
    return f"{wish}. It needs {counted(threshold, 'active neighbour')}, and r lends it {fact}. So γ = {entry.value:d}."


def _entry_claim(part: Part, step: int, entry: GammaEntry) -> str:
    """The two matrices read aloud, or only their totals where that would take too long."""
    gamma = part.trace.gamma

    def at_first(count: int) -> str:
        return f"{count} in round 0" if part.instance.given else counted(count, "seed")

    if gamma.doubled_above is not None or len(gamma.labels) * (part.trace.latency + 1) > _MOST_CELLS_READ:
        seeds, active = sum(column[0] for column in entry.alpha), sum(map(sum, entry.alpha))
        return f"α asks for {at_first(seeds)} and {active:,} active in all."
    asked, lent = [], []
    for label, alpha, r in zip(gamma.labels, entry.alpha, entry.r, strict=True):
        members = part.names(part.members(step, label))
        who = f"label {label} ({members})" if members else f"label {label}"
        turns = [f"{n} in round {i}" if i else at_first(n) for i, n in enumerate(alpha) if n]
        asked += [f"{listed(turns)} of {who}"] if turns else []
        lent += [f"{max(r)} to label {label}"] if any(r) else []
    return f"α asks for {'; '.join(asked) or 'nobody'}. r lends {listed(lent) or 'no help'}."


def back_heading(part: Part, step: int) -> str:
    v, (sign, subscript) = part.vertex(step), symbol(part, step)
    if v is not None:
        return f"Backtrack to vertex {part.name(v)}"
    start = "from the root" if part.whole and step == len(part.nodes) - 1 else "through"
    return f"Backtrack {start} {sign} {subscript}".strip()


def back_step(part: Part, step: int, noun: str, chosen: str, sources: Sequence[str], promise: int | None) -> str:
    this, v = f"{noun.capitalize()} {chosen}", part.vertex(step)
    if v is not None:
        if v in part.instance.given:
            return f"{this} has {part.name(v)} active in round 0. It is given, so it is not a seed."
        if promise == 0:
            return f"{this} has {part.name(v)} active in round 0. So {part.name(v)} is a seed."
        when = "gives it no round" if promise is None else f"has it active by round {promise}"
        return f"{this} {when}. So {part.name(v)} is not a seed."
    below = [f"{noun} {source}" for source in sources]
    origin = f"{below[0]} on the left and {below[1]} on the right" if len(below) == 2 else f"{below[0]} below"
    if step < len(part.nodes) - 1:
        return f"{this} came from {origin}. Each {noun} remembers its origin, so no search is needed."
    if not part.whole:
        return f"The way down from the root enters this branch at {this.lower()}. It came from {origin}."
    best = "needs nothing more" if noun == "row" else "has γ = 1 with r = 0, which is no outside help"
    aim = "the most active vertices" if part.instance.seeks_reach else "the fewest seeds"
    return f"The graph is complete. {this} {best}, and has {aim}. It came from {origin}."


def seed_words(part: Part, seeds: Sequence[int]) -> str:
    names = listed([part.name(v) for v in sorted(seeds)])
    return counted(len(seeds), "seed") + (names and f", {names}")


def shortened_note(part: Part) -> str:
    return (
        f"Shortened view: the algorithm ran on all {vertices(len(part.instance.names))} and "
        f"{len(part.trace.nodes):,} operations. You see one branch of the expression, with {vertices(len(part.shown))}."
    )
