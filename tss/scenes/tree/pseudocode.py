"""The pseudocode of the tree algorithm: tss.solvers.tree, one rule for every vertex. Then the steps of its proof."""

from typing import NotRequired, TypedDict


class CodeLine(TypedDict):
    key: str
    """A line of the decision has its case as key."""
    depth: int
    text: str
    note: NotRequired[str]
    choice: NotRequired[str]
    """For a line of the decision, its name as a prediction."""


PSEUDOCODE = [
    CodeLine(key="start", depth=0, text="A′ = A. For each vertex, leaves first:"),
    CodeLine(
        key="deadline",
        depth=1,
        text="maxPath = 1 + largest path of a child\ndeadline = λ − maxPath",
        note="a leaf has maxPath 0",
    ),
    CodeLine(key="act", depth=1, text="Act = children with round < deadline"),
    CodeLine(
        key="round",
        depth=1,
        text="round = 1 + t-th smallest child round",
        note="∞ with fewer than t children; 1 if t = 0",
    ),
    CodeLine(key="decide", depth=1, text="path = −1. Take the first that fits:"),
    CodeLine(key="given", depth=2, text="given → round = 0, and no seed"),
    CodeLine(key="unneeded", depth=2, text="not in A′ → not needed", choice="Not needed"),
    CodeLine(key="b", depth=2, text="deadline = 0 → seed: no time", note="and round = 0", choice="Seed: no time"),
    CodeLine(
        key="a",
        depth=2,
        text="|Act| + parent < t → seed: too few",
        note="and round = 0; a parent counts as 1",
        choice="Seed: too few",
    ),
    CodeLine(
        key="c",
        depth=2,
        text="|Act| < t → waits",
        note="path = maxPath; the parent joins A′",
        choice="Waits for parent",
    ),
    CodeLine(key="children", depth=2, text="otherwise → its children suffice", choice="Children suffice"),
    CodeLine(key="done", depth=0, text="Return the seeds."),
]

PROOF_STEPS = [
    CodeLine(
        key="origin",
        depth=0,
        text="For each seed, take it and all below it,\nstopping before any other seed.",
        note="that is its region; it may be shortened",
    ),
    CodeLine(key="each", depth=0, text="Check each region:"),
    CodeLine(key="suppose", depth=1, text="seed everything outside it"),
    CodeLine(key="spread", depth=1, text="let it spread for λ rounds"),
    CodeLine(key="late", depth=1, text="a vertex of A is still late", note="so the region must hold a seed"),
    CodeLine(key="count", depth=0, text="No two regions share a vertex, so\nit takes a seed for each."),
]
