"""The stage's buttons that ask something of the page. Each has a label, a title and its gesture."""

from tss.features.clique_width.state import Showing
from tss.scenes.clique_width.scene import Walkthrough
from tss.solvers.cliquewidth import Narrowest
from tss.text.words import counted

Offer = dict[str, str]


def _offer(label: str, title: str, kind: str) -> Offer:
    return {"label": label, "title": title, "kind": kind}


def _turn(label: str, title: str, to: Showing) -> Offer:
    return _offer(label, title, "width-show") | {"to": to}


EDIT = _offer("Edit expression", "Type your own, or open an example", "width-edit")
THEOREM = _offer("Theorem and cost", "What the paper proves, and the work done on this graph", "width-theorem")
BACK = _offer("Back to my graph", "Return to the graph from before", "width-back")
PAPERS_PATH = _offer("Open the paper's path", "Five vertices. You can come back to your graph", "width-path")
LESSON = _turn("Lesson", "The algorithm on three vertices, one idea at a time", "lesson")
OWN_LESSON = _turn("Teach me on this graph", "The same lesson, in this graph's names and numbers", "own lesson")
PRACTICE = _turn("Try one yourself", "Fill in the tables of another three vertices", "practice")
LEAVE = _turn("Back to my graph", "Step through your own graph. It is as you left it", "own")


def welcome(found: Walkthrough) -> dict[str, object]:
    return {
        "title": "New to clique-width?",
        "text": "A short lesson explains ⊕, η, ρ and every number in the tables, on the path a–b–c. "
        "Your graph stays as it is. Or step forward to watch the algorithm on it.",
        "offers": [LESSON | {"label": "Learn it on three vertices"}, *([OWN_LESSON] if found.teachable else [])],
    }


def width_words(found: Walkthrough, narrowest: Narrowest | None) -> str:
    least = found.labels if found.proved_least else narrowest.k if narrowest and narrowest.proved_least else None
    if least is None:
        return f"clique-width at most {min(found.labels, narrowest.k if narrowest else found.labels)}"
    return f"clique-width {least}" if least == found.labels else f"{found.labels} labels here; clique-width {least}"


def narrower(found: Walkthrough, narrowest: Narrowest | None) -> list[Offer]:
    if narrowest is None or narrowest.k >= found.labels:
        return []
    title = "No expression has fewer" if narrowest.proved_least else f"Fewer are not ruled out. {narrowest.doubt}"
    return [_offer(f"Show it with {counted(narrowest.k, 'label')}", title, "width-narrow")]
