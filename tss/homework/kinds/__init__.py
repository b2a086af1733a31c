"""The kinds of question. Each makes, asks, marks, replays and prints its own.

May import ``tss.homework.game``, and the stage with all below it.
"""

from typing import Any

from tss.homework.kinds.expression import DrawExpression
from tss.homework.kinds.kind import Kind
from tss.homework.kinds.seeds import Seeds
from tss.homework.kinds.spread import Spread
from tss.homework.kinds.tree_table import TreeTable

KINDS: dict[str, Kind[Any]] = {kind.name: kind for kind in (Spread(), TreeTable(), Seeds(), DrawExpression())}
