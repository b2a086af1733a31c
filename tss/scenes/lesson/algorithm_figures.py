"""The figures of Learn that step through an idea: the paper's algorithms, and the proof of an answer."""

from dataclasses import replace
from itertools import product
from math import cos, pi, sin

from tss.analysis.proof import prove_instance
from tss.gallery import EXAMPLES, worked_example
from tss.gallery.building import from_walks
from tss.gallery.lesson import LANE, TRIANGLE
from tss.layout.placing import placed
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.scenes.clique_width.lesson import PATH
from tss.scenes.clique_width.scene import path_lesson
from tss.scenes.lesson.figures import SEED, FigureState, GuidedFigure, LiveFigure, figure_scene
from tss.scenes.proof.scene import proof_scene
from tss.scenes.proof.view import proof_view
from tss.scenes.spread.scene import BORDER_LEGEND
from tss.scenes.spread.sentences import within_rounds
from tss.solvers import tree
from tss.solvers.cliquewidth import Join, Leaf, Relabel, parse_expression
from tss.solvers.cliquewidth.expressions.expression import fit_expression, labelled_graphs
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance
from tss.stage.scene import Frame, LegendItem, Look
from tss.stage.view import SavedView, StagedView, ViewType
from tss.text.words import counted, listed

_MOST_BUILT = 100


def tree_figure() -> LiveFigure:
    example = placed(worked_example())
    states = {str(latency): _tree_state(replace(example, latency=latency)) for latency in (1, 2, 3)}
    return LiveFigure("Round limit λ", states, "3", 560, start="first", speed=0.25)


def proof_figure() -> LiveFigure:
    graphs = {"A street": LANE, "The tree": placed(worked_example()), "A triangle": TRIANGLE}
    states = {title: _proof_state(graph) for title, graph in graphs.items()}
    return LiveFigure("Prove it for", states, "A street", 590, start="first", speed=0.25, caption_lines=2)


def labels_figure() -> LiveFigure:
    clique = from_walks(
        "a b c d e",
        "a-b-c-d-e-a-c-e-b-d-a",
        latency=1,
        positions={v: (round(130 * sin(2 * pi * v / 5)), round(-105 * cos(2 * pi * v / 5))) for v in range(5)},
        expression="η_{1,2}(ρ_{2→1}(η_{1,2}(ρ_{2→1}(η_{1,2}(ρ_{2→1}(η_{1,2}(1(a) ⊕ 2(b))) ⊕ 2(c))) ⊕ 2(d))) ⊕ 2(e))",
        title="A clique",
    )
    sides = from_walks(
        "a b c x y z",
        "a-x-b-y-c-z-a-y c-x b-z",
        latency=1,
        positions={v: (150.0 * (v % 3), 150.0 * (v // 3)) for v in range(6)},
        expression="η_{1,2}(1(a) ⊕ 1(b) ⊕ 1(c) ⊕ 2(x) ⊕ 2(y) ⊕ 2(z))",
        title="Two sides",
    )
    graphs = {"Two sides": sides, "A clique": clique, "A path": growing_path()}
    return LiveFigure("Build", {title: _building(graph) for title, graph in graphs.items()}, "Two sides", 430, speed=1)


def growing_path() -> Instance:
    """The paper's path, with the sides of each ⊕ swapped, so that it grows from left to right."""
    return replace(
        EXAMPLES["paper-path"].instance(),
        expression="η_{3,2}(ρ_{3→2}(ρ_{2→1}(η_{3,2}(ρ_{3→2}(ρ_{2→1}("
        "η_{3,2}(η_{2,1}(1(u) ⊕ 2(v)) ⊕ 3(x)))) ⊕ 3(y)))) ⊕ 3(z))",
    )


def tables_figure() -> GuidedFigure:
    lesson = path_lesson()
    return GuidedFigure(PATH, lesson.scene, lesson.panels, 710)


def _tree_state(instance: Instance) -> FigureState:
    steps, names = tree.trace(instance.problem(), instance.root), instance.names
    leaves = [step for step in steps if not step.children]
    frames = [
        Frame(
            caption="Leaves come first. Those in A wait for their parents; the others ask for nothing.",
            looks={step.vertex: _look(step) for step in leaves},
        )
    ]
    for step in steps[len(leaves) :]:
        reason, look = _tree_reason(instance, step), _look(step)
        frames.append(Frame(caption=reason, looks={step.vertex: look}, marks={step.vertex: Look(ring="focus")}))
    seeds = [names[step.vertex] for step in steps if step.case in ("a", "b")]
    frames.append(Frame(caption=f"Done, with {counted(len(seeds), 'seed')}: {listed(seeds)}. No smaller set works."))
    legend = [*BORDER_LEGEND, SEED, LegendItem(text="waits for its parent", look={"badge": "↑"})]
    sentence = f"Everyone in A must be active within {counted(instance.latency or 0, 'round')}."
    return FigureState(
        instance, figure_scene(instance, sentence, _numbered(frames), legend), view=SavedView("tree", instance)
    )


def _look(step: tree.TreeStep) -> Look:
    return Look(state="seed") if step.case in ("a", "b") else Look(badge="↑" if step.case == "c" else "")


def _tree_reason(instance: Instance, step: tree.TreeStep) -> str:
    name, in_time = instance.names[step.vertex], len(step.act)
    needs = f"{name} needs {counted(step.threshold, 'neighbour')}"
    children = f"{counted(in_time, 'child', 'children') if in_time else 'no child'} in time"
    short = "it has no parent" if step.parent is None else "its parent cannot make up for that"
    return {
        "a": f"{needs} and has {children}; {short}. It becomes a seed.",
        "b": f"A chain of {step.max_path} waits below {name} and uses up every round. {name} becomes a seed.",
        "c": f"{needs} and has {children}. Its parent can make up for that, so it waits.",
        "children": f"{needs} and has {children}. That is enough.",
        "unneeded": f"{name} is not in A and nobody waits for it, so it is left alone.",
    }[step.case]


def _proof_state(instance: Instance) -> FigureState:
    solution = solve_instance(Control(), instance, "tree" if instance.network.is_forest() else "clique-width")
    proof = prove_instance(Control(), instance, solution)
    scene, view = proof_scene(instance, solution, proof), proof_view(instance, solution, proof, None)
    for frame in scene["frames"]:
        frame.pop("cells", None)
    sentence = f"{counted(len(solution.seeds), 'seed')} are enough {within_rounds(instance.latency)}. Could fewer be?"
    return FigureState(instance, {**scene, "title": sentence, "table": None}, view=view)


def _building(instance: Instance) -> FigureState:
    expression, _ = fit_expression(parse_expression(instance.expression or ""), instance.network)
    frames = [Frame(caption="The plan. Nothing is built yet.", looks={v: Look(faint=True) for v in instance.positions})]
    for operation, members in labelled_graphs(expression):
        looks = {v: Look(faint=False, hue=label, badge=str(label)) for label in members for v in members[label]}
        if isinstance(operation, Leaf):
            name, label = instance.names[operation.vertex], operation.label
            caption = f"{'⊕ ' if len(frames) > 1 else ''}{label}({name}): add {name}, with label {label}."
            frames.append(Frame(caption=caption, looks=looks))
        elif isinstance(operation, Relabel):
            caption = f"ρ {operation.a}→{operation.b}: rename label {operation.a} to {operation.b}."
            frames.append(Frame(caption=caption, looks=looks))
        elif isinstance(operation, Join):
            edges = list(product(members[operation.a], members[operation.b]))
            a, b = operation.a, operation.b
            caption = f"η {a},{b}: join label {a} to label {b}, which makes {counted(len(edges), 'new edge')}."
            frames.append(Frame(caption=caption, built=edges, marked_edges=edges))
    sentence = f"{counted(expression.k, 'label')} are enough for these {counted(len(instance.edges), 'edge')}."
    legend = [
        LegendItem(text=f"label {label}", look={"hue": label, "badge": str(label)}) for label in expression.labels
    ]
    legend.append(LegendItem(text="new edge", line="marked"))
    scene = figure_scene(instance, sentence, _numbered(frames), legend)
    return FigureState(
        instance, {**scene, "builds": True}, note=counted(expression.k, "label"), view=SavedView("expression", instance)
    )


def _staged_expression(_: Control, saved: SavedView) -> StagedView:
    instance = saved.instance
    if instance.expression is None or not 0 < len(instance.names) <= _MOST_BUILT:
        raise InputError(f"This view needs an expression for a graph of 1 to {_MOST_BUILT} vertices.")
    scene = _building(placed(instance)).scene
    for node in scene["network"]["nodes"]:  # beside numbered labels, thresholds would only confuse
        node["threshold"] = ""
    return StagedView(scene)


EXPRESSION_VIEW = ViewType("A k-expression", "clique_width", _staged_expression)
"""The instance's expression builds its graph."""


def _numbered(frames: list[Frame]) -> list[Frame]:
    return [frame | Frame(label=f"Step {number} of {len(frames)}") for number, frame in enumerate(frames, 1)]
