"""Small instances written as pictures, so that the source shows what the canvas will."""

import re
from typing import Any

from tss.gallery.building import from_walks
from tss.model.instance import Instance

_VERTEX = re.compile(r"([A-Za-z]+)([0-9])(\??)")
_COLUMN, _LINE = 16.0, 82.0


def sketched(picture: str, walks: str, **settings: Any) -> Instance:
    """In ``picture``, "b2" is the vertex b with threshold 2, drawn where it stands. "b2?" is outside A."""
    marks = [(mark, y) for y, line in enumerate(picture.splitlines()) for mark in _VERTEX.finditer(line)]
    marks.sort(key=lambda placed: placed[0][1])
    required = frozenset(v for v, (mark, _) in enumerate(marks) if not mark[3])
    return from_walks(
        " ".join(mark[1] for mark, _ in marks),
        walks,
        own_thresholds={v: int(mark[2]) for v, (mark, _) in enumerate(marks)},
        positions={v: (mark.start() * _COLUMN, y * _LINE) for v, (mark, y) in enumerate(marks)},
        required=None if len(required) == len(marks) else required,
        **settings,
    )
