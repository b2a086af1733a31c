"""The live figures of Learn. Each has few enough states to compute them all ahead."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, Literal

from tss.gallery.lesson import FRIENDS, OFFICE, RING, STREET, VILLAGE
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.scenes.spread.scene import BORDER_LEGEND, spread_frames
from tss.scenes.spread.sentences import answer_sentence
from tss.scenes.spread.view import answer_view
from tss.solvers.cliquewidth import find_expression
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance
from tss.stage.scene import Frame, LegendItem, Scene, drawing
from tss.stage.view import SavedView
from tss.text.words import counted

SEED = LegendItem(text="seed", look={"state": "seed"})
_SPREAD_LEGEND = [
    LegendItem(text="needs 2 active neighbours", look={}, inside="2"),
    SEED,
    LegendItem(text="active", look={"state": "active"}),
    LegendItem(text="newest", look={"state": "active", "ring": "new"}),
    LegendItem(text="has 1, needs 2", look={"badge": "1/2"}),
]


@dataclass(frozen=True)
class FigureState:
    instance: Instance
    scene: Scene
    """Its title is the sentence that answers the reader's poke."""
    seeds: Sequence[int] = ()
    """Those that the reader picked."""
    success: bool = False
    note: str = ""
    """A word or two that stays on the state's button once it has been tried."""
    view: SavedView | None = None
    """What Add to talk keeps, if that is not the spread from ``seeds``."""


@dataclass(frozen=True)
class LiveFigure:
    label: str
    """Stands before the buttons."""
    states: Mapping[str, FigureState]
    """By the text of a button, or with ``picks`` by the picked vertices in rising order, as in "0,3"."""
    opening: str
    height: int
    picks: Sequence[int] = ()
    """The vertices that can be made seeds."""
    start: Literal["first", "end", "play"] = "play"
    """Where the player goes after a poke."""
    speed: float = 2
    """One of the player's speeds: slow enough to read the captions, where they matter."""
    caption_lines: int = 1
    """Room for its longest caption, on a wide screen."""

    def payload(self) -> dict[str, Any]:
        """For the browser. A state carries only the parts in which its scene differs from the opening one."""
        base: Mapping[str, Any] = self.states[self.opening].scene
        states = [
            {
                "choice": choice,
                "scene": {part: value for part, value in state.scene.items() if value != base[part]},
                "success": state.success,
                "note": state.note,
            }
            for choice, state in self.states.items()
        ]
        return {
            "label": self.label,
            "states": states,
            "opening": self.opening,
            "picks": list(self.picks),
            "start": self.start,
            "speed": self.speed,
            "captionLines": self.caption_lines,
        }


@dataclass(frozen=True)
class GuidedFigure:
    """The clique-width lesson, which brings its own words and buttons."""

    instance: Instance
    scene: Scene
    panels: dict[str, Any]
    height: int

    def payload(self) -> dict[str, Any]:
        return self.panels


def thresholds_figure() -> LiveFigure:
    ana = FRIENDS.names.index("Ana")
    friends, needed = FRIENDS.network.adjacency[ana], FRIENDS.thresholds[ana]

    def state(seeds: Sequence[int]) -> FigureState:
        rounds = FRIENDS.problem().replay(seeds)
        joins = any(ana in reached for reached in rounds)
        count = f"{len(seeds)} of her friends {'is' if len(seeds) == 1 else 'are'} in"
        sentence = f"{count}, and Ana joins." if joins else f"{count}. Ana is waiting for {needed - len(seeds)} more."
        # One frame shows the outcome: rounds are the next section's idea.
        frames = spread_frames(FRIENDS, rounds)
        looks = {v: look for frame in frames for v, look in frame["looks"].items() if v == ana or v in seeds}
        outcome = [Frame(looks=looks, arrows=frames[-1]["arrows"])]
        legend = [item for item in _SPREAD_LEGEND if "ring" not in item["look"]]
        scene = figure_scene(FRIENDS, sentence if seeds else "Nobody has the app yet.", outcome, legend)
        for node in scene["network"]["nodes"]:  # nor has A been met yet
            node["required"] = True
        return FigureState(FRIENDS, scene, seeds, joins)

    return LiveFigure("Give it to", _by_seeds(friends, len(friends), state), "", 400, friends, "end")


def rounds_figure() -> LiveFigure:
    problem = VILLAGE.problem()

    def state(seeds: Sequence[int]) -> FigureState:
        rounds = problem.replay(seeds)
        active, taken = sum(map(len, rounds)), counted(len(rounds) - 1, "round")
        if active == problem.n:
            sentence = f"All {active} are in after {taken}."
        else:
            sentence = f"It stops at {active} of {problem.n}. {'Try another pair.' if seeds[1:] else 'Pick one more.'}"
        scene = _spread(VILLAGE, sentence if seeds else "Pick two people to start with.", rounds if seeds else [])
        return FigureState(VILLAGE, scene, seeds, active == problem.n)

    return LiveFigure("Start with", _by_seeds(range(problem.n), 2, state), "", 450, range(problem.n))


def deadline_figure() -> LiveFigure:
    states = {}
    for latency in (None, 4, 3, 2, 1, 0):
        state, solution = _solved(replace(STREET, latency=latency))
        states["none" if latency is None else str(latency)] = replace(state, note=counted(len(solution.seeds), "seed"))
    return LiveFigure("Round limit λ", states, "none", 390)


def questions_figure() -> LiveFigure:
    questions = {
        "Everyone": OFFICE,
        "These five": replace(OFFICE, required=frozenset(OFFICE.network.indices_of("hijkl", "in A"))),
        "Any eight": replace(OFFICE, at_least=8),
        "Most for 1 seed": replace(OFFICE, budget=1, goal="most-active"),
        "Fastest with 4": replace(OFFICE, budget=4, goal="fewest-rounds"),
    }
    states = {title: _solved(instance, BORDER_LEGEND)[0] for title, instance in questions.items()}
    return LiveFigure("Ask for", states, "Everyone", 430)


def bound_figure() -> LiveFigure:
    n, k = len(RING.names), find_expression(RING.network, Control()).k
    states = {}
    for latency in (1, 2, 3, 4, 5):
        state, _ = _solved(replace(RING, latency=latency))
        power = (3 * latency + 2) * k
        digits = f"{len(str((n + 1) ** power))} digits"
        raised = str(power).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
        sentence = f"For {n} vertices and {k} labels, that factor is {n + 1}{raised}: a number with {digits}."
        states[str(latency)] = replace(state, scene={**state.scene, "title": sentence}, note=digits)
    return LiveFigure("Round limit λ", states, "1", 420)


def figure_scene(instance: Instance, sentence: str, frames: list[Frame], legend: Sequence[LegendItem]) -> Scene:
    network = drawing(instance, instance.positions)
    return Scene(title=sentence, network=network, frames=frames, table=None, legend=list(legend))


def _spread(instance: Instance, sentence: str, rounds: Sequence[Sequence[int]]) -> Scene:
    return figure_scene(instance, sentence, spread_frames(instance, rounds), _SPREAD_LEGEND)


def _by_seeds(among: Sequence[int], most: int, state: Callable[[Sequence[int]], FigureState]) -> dict[str, FigureState]:
    sets = (seeds for size in range(most + 1) for seeds in combinations(sorted(among), size))
    return {",".join(map(str, seeds)): state(seeds) for seeds in sets}


def _solved(
    instance: Instance, borders: Sequence[LegendItem] = _SPREAD_LEGEND[:1]
) -> tuple[FigureState, Solution[int]]:
    """The clique-width solver serves every question, and spares the server the loading of OR-Tools."""
    solution = solve_instance(Control(), instance, "clique-width")
    scene = _spread(instance, answer_sentence(instance.problem(), solution), solution.rounds)
    scene["legend"] = [*borders, *_SPREAD_LEGEND[1:]]
    return FigureState(instance, scene, view=answer_view(instance, solution)), solution
