"""All that the Clique-width page shows for an instance. This runs in a worker."""

from dataclasses import dataclass, replace
from typing import Any

from tss.model.instance import Instance
from tss.solvers.cliquewidth import GaveUpError, format_expression, trace
from tss.solvers.control import Control
from tss.views import layout
from tss.views import width_words as words
from tss.views.scene import LegendItem, Scene, drawing
from tss.views.spread import BORDER_LEGEND, SPREAD_LEGEND
from tss.views.width_chart import Size, power_of_ten, table_sizes
from tss.views.width_frames import Run
from tss.views.width_part import MOST_STEPPED, Part
from tss.views.width_sheets import MOST_LINES, gamma_sheets, pruned_sheets
from tss.views.width_tree import expression_tree

MOST_ROUNDS = 30
_MOST_ENTRIES = 2000
_GAMMA_SECONDS = 10.0  # so long that the count of entries decides, not the load on the server
_ROWS_OF_A_LARGE_RUN = 12
_LABELS_IN_LEGEND = 4


@dataclass(frozen=True)
class Lesson:
    scene: Scene
    panels: dict[str, Any]
    """What web/width_stage.js draws beside the graph."""
    expression: str
    """In the form that is easy to type."""
    width: str
    sizes: list[Size]
    note: str


def lesson(control: Control, instance: Instance) -> Lesson:
    """``instance`` has at least one vertex. Raises ``InputError`` if it is too large or too wide."""
    problem = instance.problem()
    if instance.goal != "fewest-rounds" and (instance.latency or 0) <= problem.n:
        _check_rounds(instance.latency or 0)
    rows, entries = (MOST_LINES, _MOST_ENTRIES) if problem.n <= MOST_STEPPED[0] else (_ROWS_OF_A_LARGE_RUN, 0)
    traced = trace(problem, control, instance.expression, rows, entries, _GAMMA_SECONDS)
    _check_rounds(traced.latency)
    part = Part(instance, traced)
    sheets = pruned_sheets(part)
    run = Run(part, sheets)
    if part.whole:
        positions = dict(layout.placed(instance).positions)
    else:
        positions = dict(zip(part.shown, layout.layout(instance.network.induced(part.shown)), strict=True))
    width = words.width_words(traced)
    scene = Scene(
        title=f"The clique-width algorithm, with round limit λ = {traced.latency}",
        network=drawing(replace(instance, root=None), positions, part.shown),
        frames=run.frames(),
        table=run.table(),
        legend=_legend(part),
        builds=True,
    )
    panels = {
        "tree": expression_tree(part),
        "labels": traced.expression.labels,
        "latency": traced.latency,
        "counting": instance.goal == "most-active" or instance.at_least is not None,
        "width": width,
        "pruned": sheets,
        "gamma": gamma_sheets(part),
        "noGamma": words.too_large_for_gamma(power_of_ten(traced.nodes[-1].log10_bound)),
        "promises": run.promises(),
        "relation": words.RELATION,
        "rules": words.RULES,
        "spreadLegend": SPREAD_LEGEND,
    }
    note = f"{'' if part.whole else words.shortened_note(part)} {traced.note}".strip()
    return Lesson(scene, panels, format_expression(traced.expression, "ascii"), width, table_sizes(traced), note)


def _check_rounds(latency: int) -> None:
    if latency > MOST_ROUNDS:
        raise GaveUpError(f"A row has a number for each of {latency:,} rounds, and this page shows {MOST_ROUNDS}.")


def _legend(part: Part) -> list[LegendItem]:
    labels = part.trace.expression.labels
    named = labels if len(labels) <= _LABELS_IN_LEGEND else labels[:2]
    items = [LegendItem(text=f"label {label}", look={"hue": part.hue(label)}) for label in named]
    if named != labels:
        items[-1]["text"] += ", and so on"
    return [
        *items,
        LegendItem(text="another part", look={}),
        LegendItem(text="new edge", line="marked"),
        LegendItem(text="seed (square)", look={"state": "seed", "hue": 1}),
        LegendItem(text="active by round 2", look={"badge": "by 2"}),
        *BORDER_LEGEND,
    ]
