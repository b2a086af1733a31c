"""What a new visitor sees first: the worked example, solved. The front page draws it while Streamlit still loads."""

from typing import Any

from tss.formats import encode_link
from tss.gallery import EXAMPLES, worked_example
from tss.layout.placing import placed
from tss.scenes.spread.scene import spread_scene
from tss.scenes.spread.sentences import answer_sentence
from tss.solvers.tree import trace_behind
from tss.ui.solving import solve_ahead
from tss.ui.visitor import laid_out


def first_picture() -> dict[str, Any] | None:
    """For web/splash.js. It waits for the answer, which every later visitor then shares."""
    instance = placed(worked_example())
    job = solve_ahead(instance)
    if not job.wait() or job.result is None:
        return None
    problem, rounds = instance.problem(), job.result.rounds
    steps = trace_behind(problem, rounds, instance.root)
    scene = spread_scene(instance, rounds, answer_sentence(problem, job.result), steps)
    return {"code": encode_link(instance), "scene": scene}


def prepare_examples() -> None:
    """What a class opens next. One at a time, so that an early visitor finds a free worker."""
    for example in EXAMPLES.values():
        solve_ahead(laid_out(example.instance())).wait()
