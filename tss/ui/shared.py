"""Work that one visitor does for all. A class opens the same few graphs, and asks the same few questions.

A value is reused only for an equal key, so it reveals no one's work.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from tss.model.instance import Instance

_Value = TypeVar("_Value")
_LARGEST = 1000  # vertices and edges
_KEPT = 200  # in each slot

_slots: defaultdict[str, deque[tuple[Any, Any]]] = defaultdict(lambda: deque(maxlen=_KEPT))


def is_small(instance: Instance) -> bool:
    return len(instance.names) + len(instance.edges) <= _LARGEST


def find(slot: str, key: Any) -> Iterator[Any]:
    """All that is kept for ``key``, the newest first."""
    return (value for other, value in _slots[slot].copy() if other == key)


def keep(slot: str, key: Any, value: Any) -> None:
    _slots[slot].appendleft((key, value))


def for_everyone(slot: str, instance: Instance, key: Any, compute: Callable[[], _Value]) -> _Value:
    """``compute()``, reused between visitors if ``instance`` is small. It must never be changed in place."""
    if not is_small(instance):
        return compute()
    value: _Value | None = next(find(slot, key), None)
    if value is None:
        keep(slot, key, value := compute())
    return value
