"""The 45-minute lesson of docs/teachers/teaching.md, with its questions as the notes."""

from tss.gallery import worked_example
from tss.gallery.puzzles import PUZZLES
from tss.layout.placing import placed
from tss.scenes.clique_width.lesson import PATH
from tss.scenes.spread.view import seeds_view
from tss.solvers.control import Control
from tss.stage.view import SavedView
from tss.talks.authoring import seeds_curve_view, solved_view, text_slide, view_slide
from tss.talks.talk import Slide, Talk

_PUZZLE_QUESTIONS = {3: "Why is the hub a bad seed in puzzle 3?", 6: "What changed from 5 to 6?"}


def lesson_talk(_: Control) -> Talk:
    """Make the talk, as a task for the pool."""
    return Talk("How few seeds, and how fast?", (*_the_process(), *_puzzles(), _deadlines(), *_algorithms()))


def _the_process() -> list[Slide]:
    return [
        text_slide(
            "How few seeds, and how fast?",
            """
            An idea spreads from friend to friend. Whom do we convince first?

            A lesson on target set selection
            """,
            "By the end, the class can run a spread by hand, carry out the tree algorithm, and prove its answer.",
        ),
        text_slide(
            "The rules",
            r"""
            - The number inside a vertex is its **threshold**.
            - The **seeds** are active in round 0.
            - In each round, a vertex turns active if its active neighbours meet its threshold.

            **The task.** Activate every vertex with a solid border, the set $A$, within $\lambda$ rounds.
            Use as few seeds as you can.
            """,
            "Minutes 0–5. Watch for a round that cascades: a vertex that turns active in round 2 helps from round 3.",
        ),
        view_slide(
            "Who turns active next?",
            solved_view(worked_example()),
            """
            Who turns active next? Why does v3 need both v1 and v5?
            In the app, press Q, choose Try seeds, and let the class call out vertices. Q comes back.
            """,
            graph_only=True,
        ),
    ]


def _puzzles() -> list[Slide]:
    slides = []
    for number, puzzle in enumerate(list(PUZZLES.values())[:6], 1):
        instance = puzzle.instance
        how = "Minutes 5–14. Pairs play puzzles 1 to 6 on the Challenge page. With no devices, vote on each seed."
        question = _PUZZLE_QUESTIONS.get(number, "Could we have done better?")
        slides += [
            view_slide(
                f"Puzzle {number}: {instance.title}",
                seeds_view(instance, ()),
                how if number == 1 else "Which vertices would you seed?",
                graph_only=True,
            ),
            view_slide(
                f"Puzzle {number}, solved", solved_view(instance), f"{question}\n{puzzle.lesson}", graph_only=True
            ),
        ]
    return slides


def _deadlines() -> Slide:
    notes = "Minutes 14–18. For λ = 0 to 4 it takes 10, 4, 3, 2 and 2 seeds. Why can that never rise?"
    return view_slide("What does haste cost?", seeds_curve_view(worked_example()), notes)


def _algorithms() -> list[Slide]:
    run = SavedView("tree", placed(worked_example()))
    return [
        text_slide(
            "On a tree, no guessing is needed",
            """
            Start at the leaves, and work up to the root. For each vertex that must turn active, ask:

            - Does a chain below it use up every round? Then it is a **seed**.
            - Are its children and its parent too few to win it in time? Then it is a **seed**.
            - Are its children one short? Then it **waits** for its parent, who must be a round earlier.
            - Otherwise its children suffice.
            """,
            "Minutes 18–28. The table's round is the one reached from the children alone, and not the real one.",
        ),
        view_slide(
            "Decide each vertex",
            run,
            """
            Step as far as v1, then switch on Predict and let the class decide each vertex.
            v1 and v5 both become seeds. Which lacks neighbours, and which lacks time?
            """,
            steps=({"line": "start"}, {"chapter": "spread"}),
        ),
        text_slide(
            "Could fewer seeds do?",
            """
            “I found nothing smaller” proves nothing.

            Pick a set of vertices, and seed **everything outside it**. If a vertex of $A$ is still late, then every
              answer has a seed inside. We call such a set a **region**.

            Two regions that share no vertex need two seeds.
            """,
            "Minutes 28–34. A set from which no seed can be dropped may still be beaten: try c and e in puzzle 1.",
        ),
        view_slide(
            "The proof",
            run,
            """
            Stop at each region before its spread plays.
            Everything outside this region is a seed. Who is still late? Why do two such regions need two seeds?
            """,
            steps=({"chapter": "proof"}, {"chapter": "proof"}),
        ),
        view_slide(
            "Beyond trees: building with labels",
            SavedView("clique-width", PATH, {"guided": True}),
            """
            Minutes 34–42. Stop at the join, and let the class read one row aloud.
            Why may the table forget which vertices of a label are active?
            """,
            steps=({"chapter": "Operations"}, {"chapter": "Answer"}),
        ),
        text_slide(
            "Before next time",
            """
            - Open your **homework sheet** in a browser. It is one file, and its questions are your own.
            - Answer them, and hand in what the sheet gives you at the end.
            - Read the page **Learn**. It takes ten minutes.

            To think about: for the tree on your sheet, draw one region for each seed. Who is late in each?
            """,
            "Minutes 42–45. Show the sample sheet from the Homework page, and how it is handed in.",
        ),
    ]
