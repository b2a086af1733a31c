"""What a talk holds. Never changed in place."""

import hashlib
import json
import secrets
from dataclasses import dataclass, field
from functools import cached_property

from tss.formats import save_instance
from tss.stage.view import SavedView


@dataclass(frozen=True)
class Slide:
    """A range of a view's steps, or without a ``view`` a slide of ``text``."""

    title: str = ""
    text: str = ""
    notes: str = ""
    view: SavedView | None = None
    first: int = 0
    last: int | None = None
    """Indices of frames. None is the view's last."""
    graph_only: bool = False
    other_latencies: tuple[SavedView, ...] = ()
    """The same view, with its answers, for other values of λ."""
    id: str = field(default_factory=lambda: secrets.token_hex(4), compare=False)
    """Follows the slide through edits and moves. It is not stored."""

    @cached_property
    def views(self) -> dict[str, SavedView]:
        """The slide's own view and then the others, each by a digest that equal views share."""
        return {_digest(view): view for view in (self.view, *self.other_latencies) if view is not None}


@dataclass(frozen=True)
class Talk:
    title: str = ""
    slides: tuple[Slide, ...] = ()

    @property
    def views(self) -> dict[str, SavedView]:
        return {digest: view for slide in self.slides for digest, view in slide.views.items()}


def _digest(view: SavedView) -> str:
    text = json.dumps([view.name, save_instance(view.instance), view.facts], sort_keys=True)
    return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()
