"""The tidy layout of a tree, after Reingold and Tilford (1981)."""

from collections.abc import Mapping, Sequence


def tidy_tree(children: Mapping[int, Sequence[int]], half_widths: Sequence[float]) -> list[float]:
    """Give each node its x: a subtree as near its left sibling as their widths allow, and a parent amid its children.

    ``children`` lists parents before their children. The root is at 0.
    """
    across = [0.0] * len(half_widths)  # from the parent, until the last step
    outlines: dict[int, list[tuple[float, float]]] = {}  # a subtree's left and right end in each layer
    for v in reversed(list(children)):
        below: list[tuple[float, float]] = []
        for child in children[v]:
            own = outlines.pop(child)
            layers = list(zip(below, own, strict=False))
            x = across[child] = max((right - left for (_, right), (left, _) in layers), default=0)
            shared = [(left, right + x) for (left, _), (_, right) in layers]
            below = shared + below[len(own) :] + [(left + x, right + x) for left, right in own[len(below) :]]
        middle = max((across[child] for child in children[v]), default=0) / 2
        for child in children[v]:
            across[child] -= middle
        outlines[v] = [(-half_widths[v], half_widths[v]), *((left - middle, right - middle) for left, right in below)]
    for v, own_children in children.items():
        for child in own_children:
            across[child] += across[v]
    return across
