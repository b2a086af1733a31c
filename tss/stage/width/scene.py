"""All that the Clique-width page shows for an instance."""

from dataclasses import dataclass, replace
from typing import Any

from tss.model.instance import Instance
from tss.solvers.cliquewidth import Trace, format_expression
from tss.solvers.control import Control
from tss.stage import layout
from tss.stage.scene import LegendItem, Scene, drawing
from tss.stage.spread import BORDER_LEGEND, SPREAD_LEGEND
from tss.stage.width import words
from tss.stage.width.expression_tree import expression_tree
from tss.stage.width.frames import Run
from tss.stage.width.part import Part
from tss.stage.width.sheets import gamma_sheets, pruned_sheets
from tss.stage.width.sizes import Size, power_of_ten, table_sizes
from tss.stage.width.tracing import traced

_LABELS_IN_LEGEND = 4


@dataclass(frozen=True)
class Walkthrough:
    scene: Scene
    panels: dict[str, Any]
    """What web/width_stage.js draws beside the graph."""
    expression: str
    """In the form that is easy to type."""
    width: str
    sizes: list[Size]
    note: str


def walkthrough(control: Control, instance: Instance) -> Walkthrough:
    return walkthrough_of(instance, traced(control, instance))


def walkthrough_of(instance: Instance, trace: Trace) -> Walkthrough:
    """``instance`` has at least one vertex."""
    part = Part(instance, trace)
    sheets = pruned_sheets(part)
    run = Run(part, sheets)
    if part.whole:
        positions = dict(layout.placed(instance).positions)
    else:
        positions = dict(zip(part.shown, layout.layout(instance.network.induced(part.shown)), strict=True))
    width = words.width_words(trace)
    scene = Scene(
        title=f"The clique-width algorithm, with round limit λ = {trace.latency}",
        network=drawing(replace(instance, root=None), positions, part.shown),
        frames=run.frames(),
        table=run.table(),
        legend=_legend(part),
        builds=True,
    )
    panels = {
        "tree": expression_tree(part),
        "labels": trace.expression.labels,
        "latency": trace.latency,
        "counting": instance.counts_active,
        "width": width,
        "pruned": sheets,
        "gamma": gamma_sheets(part),
        "noGamma": words.too_large_for_gamma(power_of_ten(trace.nodes[-1].log10_bound)),
        "promises": run.promises(),
        "relation": words.RELATION,
        "rules": words.RULES,
        "spreadLegend": SPREAD_LEGEND,
    }
    note = f"{'' if part.whole else words.shortened_note(part)} {trace.note}".strip()
    return Walkthrough(scene, panels, format_expression(trace.expression, "ascii"), width, table_sizes(trace), note)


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
