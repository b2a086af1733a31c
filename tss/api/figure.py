"""A spread or a proof, ready for a notebook's cell or for a file. Slow to import, as the writers are."""

import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from math import inf
from pathlib import Path

from tss.analysis.proof import prove_instance
from tss.exports import FORMATS, Format
from tss.exports.file import File
from tss.exports.web_page import stage_page
from tss.layout.placing import is_drawable, neighbourhood, placed
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.model.numbers import whole_number
from tss.model.solution import Solution
from tss.scenes.map.scene import table_scene, whole_scene
from tss.scenes.proof.scene import proof_scene
from tss.scenes.spread.scene import Rounds, spread_scene
from tss.solvers.control import Control
from tss.solvers.tree import TreeStep
from tss.stage.scene import Scene
from tss.text.words import counted, vertices

_MOST_IN_A_LOW_FRAME = 16
_LOW_FRAME, _HIGH_FRAME = 480, 620


@dataclass(frozen=True)
class SpreadSubject:
    instance: Instance
    rounds: Rounds
    title: str
    steps: Sequence[TreeStep] | None = None
    prefers_part: bool = False
    """Of a graph too large to draw, show the vertices around the root and not the map."""

    def scene(self) -> Scene:
        return whole_scene(self.instance, self.rounds, self.title, self.steps)

    def file(self, chosen: Format, number: int | None) -> File:
        """At the round ``number``, or the last."""
        instance, last = self.instance, max(0, len(self.rounds) - 1)
        number = last if number is None else number
        if number > last:
            raise InputError(f"There is no round {number:,}: this spread ends after {counted(last, 'round')}.")
        notes = []
        if chosen.is_table:
            scene = table_scene(instance, self.rounds, self.steps)
        elif is_drawable(instance) or (chosen.draws_maps and not self.prefers_part):
            scene = whole_scene(instance, self.rounds, self.title, self.steps, [number])
        else:
            centre = instance.root or 0
            part = neighbourhood(instance.network, centre)
            scene = spread_scene(instance, self.rounds, self.title, self.steps, part)
            around = f"{vertices(len(part))} around {quoted(instance.names[centre])}"
            notes.append(f"The graph is too large to draw, so the picture shows {around}, the root.")
        # A scene of a part skips the rounds in which that part does not change.
        index = sum(frame.get("round", 0) <= number for frame in scene["frames"]) - 1
        file = chosen.write(Control(inf), scene, index)
        return File(file.content, (*notes, *file.notes))


@dataclass(frozen=True)
class _ProofSubject:
    played: Scene

    @property
    def title(self) -> str:
        return self.played["title"]

    def scene(self) -> Scene:
        return self.played

    def file(self, chosen: Format, number: int | None) -> File:
        if number is not None:
            raise InputError("A proof has no rounds. Its picture shows the conclusion, and HTML or GIF play all of it.")
        return chosen.write(Control(inf), self.played, len(self.played["frames"]) - 1)


@dataclass(frozen=True, repr=False)
class Figure:
    """What ``tss.show`` returns."""

    _subject: SpreadSubject | _ProofSubject

    def __repr__(self) -> str:
        return f"<tss figure: {self._subject.title or 'a graph'}>"

    def _repr_html_(self) -> str:
        # A frame of its own keeps cells and the notebook from disturbing each other, and is saved with the notebook.
        scene = self._subject.scene()
        height = _LOW_FRAME if 0 < len(scene["network"]["nodes"]) <= _MOST_IN_A_LOW_FRAME else _HIGH_FRAME
        page = stage_page(scene).replace("&", "&amp;").replace('"', "&quot;")
        return (
            f'<iframe title="{escape(self._subject.title or "A graph")}" sandbox="allow-scripts" allowfullscreen '
            f'style="width: 100%; height: {height}px; border: 0" srcdoc="{page}"></iframe>'
        )

    def save(self, path: str | os.PathLike[str], format: str | None = None, *, round: int | None = None) -> None:
        """Write png, svg, tikz, gif, html, latex or csv, by default as the name ends. A still shows the last round."""
        chosen = format_for(Path(path), format, "the format")
        if chosen.plays and round is not None:
            raise InputError(f"{chosen.title} plays every round, so it takes no round.")
        file = self._subject.file(chosen, None if round is None else whole_number(round, "The round"))
        Path(path).write_bytes(file.content)
        for note in file.notes:
            warnings.warn(note, stacklevel=2)


def proof_figure(control: Control, instance: Instance, solution: Solution[int]) -> Figure:
    proof = prove_instance(control, instance, solution)
    return Figure(_ProofSubject(proof_scene(placed(instance) if is_drawable(instance) else instance, solution, proof)))


def format_for(path: Path, name: str | None, option: str) -> Format:
    """The format called ``name``, or else the one that ``path`` ends in. ``option`` is how the user gives a name."""
    if name is None:
        name = path.suffix.lower().removeprefix(".")
        if name == "tex":
            raise InputError(
                f"A .tex file can hold either: add {option} tikz for the graph, or {option} latex for the table."
            )
        if name not in FORMATS:
            raise InputError(f"The name {quoted(path.name)} gives no format. Add {option}: {', '.join(FORMATS)}.")
    if name not in FORMATS:
        raise InputError(f"{quoted(name)} is not a format. Use one of {', '.join(FORMATS)}.")
    return FORMATS[name]
