"""The expression's tree, laid out with its root at the top and its branches as close as they fit."""

from typing import TypedDict

from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.words import heading, symbol
from tss.solvers.cliquewidth import Leaf

_LONGEST_NAME = 8
_LETTER = 0.52  # ems, as are all widths here
_PADDING = 0.8
_GAP = 0.3

Outline = list[tuple[float, float]]
"""From a node's own level down, the left and right ends of its branch, measured from the node."""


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
    outlines: list[Outline] = []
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
        node["width"] = width = round(_PADDING + _LETTER * letters, 2)
        below = outlines.pop() if children else []
        if len(children) == 2:
            shift, below = _side_by_side(outlines.pop(), below)
            nodes[children[0]]["x"], nodes[children[1]]["x"] = -shift, shift
        outlines.append([(-width / 2, width / 2), *below])
        nodes.append(node)
    nodes[-1]["x"] = -min(left for left, _ in outlines[0])
    for node in reversed(nodes):
        for child in node["children"]:
            nodes[child]["x"] = round(nodes[child]["x"] + node["x"], 2)
            nodes[child]["depth"] = node["depth"] + 1
    return nodes


def _side_by_side(left: Outline, right: Outline) -> tuple[float, Outline]:
    """How far each of two branches moves from the middle, and their joint outline."""
    shift = (_GAP + max(one[1] - other[0] for one, other in zip(left, right, strict=False))) / 2
    left = [(start - shift, end - shift) for start, end in left]
    right = [(start + shift, end + shift) for start, end in right]
    shared = [(one[0], other[1]) for one, other in zip(left, right, strict=False)]
    return shift, shared + left[len(shared) :] + right[len(shared) :]
