"""The expression's tree, laid out with its root at the top and its branches as close as they fit."""

from typing import TypedDict

from tss.layout.trees import tidy_tree
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.words import heading, symbol
from tss.solvers.cliquewidth import Leaf

_LONGEST_NAME = 8
_LETTER = 0.52  # ems, as are all widths here
_PADDING = 0.8
_GAP = 0.3


class TreeNode(TypedDict):
    sign: str
    detail: str
    """A subscript, or a leaf's name."""
    title: str
    children: list[int]
    vertex: int | None
    """Of a leaf, as drawn."""
    hue: int
    x: float
    width: float
    depth: int


def expression_tree(part: Part) -> list[TreeNode]:
    """By step."""
    nodes: list[TreeNode] = []
    for step, children in enumerate(part.children):
        (sign, detail), operation = symbol(part, step), part.nodes[step].operation
        node = TreeNode(
            sign=sign,
            detail=detail,
            title=heading(part, step),
            children=children,
            vertex=None,
            hue=0,
            x=0,
            width=0,
            depth=0,
        )
        letters = 2.0 + 0.85 * len(detail)
        if isinstance(operation, Leaf):
            node["vertex"], node["hue"] = part.drawn_as[operation.vertex], part.hue(operation.label)
            letters = len(sign) + 1.3 + min(len(detail), _LONGEST_NAME)
        node["width"] = round(_PADDING + _LETTER * letters, 2)
        nodes.append(node)
    from_the_root = dict(reversed(list(enumerate(part.children))))
    across = tidy_tree(from_the_root, [(node["width"] + _GAP) / 2 for node in nodes])
    left = min(x - node["width"] / 2 for x, node in zip(across, nodes, strict=True))
    for step, children in from_the_root.items():
        nodes[step]["x"] = round(across[step] - left, 2)
        for child in children:
            nodes[child]["depth"] = nodes[step]["depth"] + 1
    return nodes
