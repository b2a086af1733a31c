"""A view, described so that it can be linked to, exported and put in a talk. tss/scenes/views.py lists the views."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.solvers.control import Control
from tss.stage.scene import Scene


@dataclass(frozen=True)
class SavedView:
    """What is stored of a view. It holds no frames, so that a later release can draw it in its own way."""

    name: str
    instance: Instance
    facts: Mapping[str, Any] = field(default_factory=dict)
    """Plain JSON: the answers, with vertices by name, and whatever else the view depends on."""
    trusted: bool = False
    """Whether this process worked the answers out. It is never stored, so those of a file or a link get checked."""

    def at(self, latency: int | None, **facts: Any) -> "SavedView":
        """The same view with another λ, and with ``facts`` in place of those of the same name."""
        return replace(self, instance=replace(self.instance, latency=latency), facts={**self.facts, **facts})


@dataclass(frozen=True)
class StagedView:
    """What a stage mounts."""

    scene: Scene
    kind: str = "plain"
    """A class in the script's ``stageKinds``, which reads ``extra``."""
    extra: Mapping[str, Any] = field(default_factory=dict)
    web: Path | None = None
    """The folder with that class's scripts and styles."""


@dataclass(frozen=True)
class ViewType:
    title: str
    page: str
    """Where a link to it leads, by the name of the page's script."""
    staged: Callable[[Control, SavedView], StagedView]
    """Raises ``InputError`` if the facts do not fit the instance."""
    at_latency: Callable[[Control, SavedView, int | None], SavedView] | None = None
    """Works the answers out for another λ."""


def vertices_in(instance: Instance, names: object) -> list[int]:
    """The vertices that a list of names in a view's facts stands for."""
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise InputError("Vertices must be given as a list of names.")
    return sorted(set(instance.network.indices_of(names, "in the saved view")))
