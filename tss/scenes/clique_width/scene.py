"""All that the Clique-width page shows for an instance."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from tss.layout import placing
from tss.model.instance import Instance
from tss.scenes.clique_width import glossary, words
from tss.scenes.clique_width.cost import Cost, cost_of
from tss.scenes.clique_width.expression_tree import expression_tree
from tss.scenes.clique_width.frames import Run
from tss.scenes.clique_width.lesson import PATH, PRACTICE, is_teachable, lesson_frames
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.sizes import Size, power_of_ten, table_sizes
from tss.scenes.clique_width.tables import gamma_tables, pruned_tables
from tss.scenes.clique_width.tracing import traced
from tss.scenes.spread.scene import BORDER_LEGEND, SPREAD_LEGEND
from tss.solvers.cliquewidth import Trace, format_expression
from tss.solvers.control import Control
from tss.stage.scene import LegendItem, Scene, drawing

_LABELS_IN_LEGEND = 4


@dataclass(frozen=True)
class Walkthrough:
    scene: Scene
    panels: dict[str, Any]
    """What web/width_stage.js draws beside the graph."""
    expression: str
    """In the form that is easy to type."""
    labels: int
    proved_least: bool
    teachable: bool
    """Whether it is small enough for the guided lesson."""
    sizes: list[Size]
    cost: Cost
    note: str


def walkthrough(control: Control, instance: Instance) -> Walkthrough:
    """Run the clique-width algorithm and make the scene that steps through it, as a task for the pool."""
    return walkthrough_of(instance, traced(control, instance))


@cache
def path_lesson() -> Walkthrough:
    """The guided lesson on the path a–b–c. It is shared, so it must not be changed."""
    return walkthrough_of(PATH, traced(Control(), PATH), guided=True)


@cache
def practice() -> Walkthrough:
    return walkthrough(Control(), PRACTICE)


def walkthrough_of(instance: Instance, trace: Trace, guided: bool = False) -> Walkthrough:
    """Make the scene of a traced run on at least one vertex. Only a small one gets the ``guided`` lesson."""
    part = Part(instance, trace)
    step_tables = pruned_tables(part)
    run, guided = Run(part, step_tables), guided and is_teachable(part)
    if part.whole:
        positions = dict(placing.placed(instance).positions)
    else:
        positions = dict(zip(part.shown, placing.layout(instance.network.induced(part.shown)), strict=True))
    scene = Scene(
        title=f"The clique-width algorithm, with round limit λ = {trace.latency}",
        network=drawing(replace(instance, root=None), positions, part.shown),
        frames=lesson_frames(part, step_tables) if guided else run.frames(),
        table=run.table(),
        legend=_legend(part),
        builds=True,
        seeds=[] if guided else [instance.names[v] for v in trace.seeds or ()],
    )
    unused_rules = {key for key, marked in (("given", instance.given), ("barred", instance.barred)) if not marked}
    panels = {
        "tree": expression_tree(part),
        "labels": trace.expression.labels,
        "latency": trace.latency,
        "counting": instance.counts_active,
        "pruned": step_tables,
        "gamma": [] if guided else gamma_tables(part),
        "guided": guided,
        "noGamma": words.too_large_for_gamma(power_of_ten(trace.nodes[-1].log10_bound)),
        "promises": run.promises(),
        "operations": glossary.OPERATIONS,
        "rules": {key: rule for key, rule in glossary.RULES.items() if key not in unused_rules},
        "ruleHeadings": glossary.RULE_HEADINGS,
        "help": glossary.HELP,
        "spreadLegend": SPREAD_LEGEND,
    }
    note = f"{'' if part.whole else words.shortened_note(part)} {trace.note}".strip()
    text, k = format_expression(trace.expression, "ascii"), trace.expression.k
    sizes, cost = table_sizes(trace), cost_of(trace)
    return Walkthrough(scene, panels, text, k, trace.proved_least, is_teachable(part), sizes, cost, note)


def _legend(part: Part) -> list[LegendItem]:
    labels = part.trace.expression.labels
    named = labels if len(labels) <= _LABELS_IN_LEGEND else labels[:2]
    items = [LegendItem(text=f"label {label}", look={"hue": part.hue(label)}) for label in named]
    if named != labels:
        items[-1]["text"] += ", and so on"
    everyone = part.instance.required is None
    borders = [] if part.instance.counts_active else BORDER_LEGEND[: 1 if everyone else None]
    return [
        *items,
        LegendItem(text="another part", look={}),
        LegendItem(text="new edge", line="marked"),
        LegendItem(text="seed (square)", look={"state": "seed", "hue": 1}),
        LegendItem(text="active by round 1", look={"badge": "by 1"}),
        *borders,
    ]
