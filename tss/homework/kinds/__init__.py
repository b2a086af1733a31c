"""The kinds of question. Each makes, asks, marks, replays and prints its own.

May import the scenes, and all below them.
"""

from typing import Any

from tss.homework.kinds.expression import ExpressionQuestion
from tss.homework.kinds.kind import Kind
from tss.homework.kinds.seeds import SeedsQuestion
from tss.homework.kinds.spread import SpreadQuestion
from tss.homework.kinds.tree_table import TreeTableQuestion

KINDS: dict[str, Kind[Any]] = {
    kind.name: kind for kind in (SpreadQuestion(), TreeTableQuestion(), SeedsQuestion(), ExpressionQuestion())
}
