"""The pseudocode of the tree algorithm: tss.solvers.tree, one rule for every vertex."""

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
