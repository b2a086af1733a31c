"""The clique-width solver: k-expressions, a finder for them, and dynamic programmes over them.

May import the shared modules of ``solvers``, and the model.
"""

from tss.solvers.cliquewidth.expressions.expression import (
    Expression,
    Join,
    Leaf,
    Relabel,
    Union,
    fit_expression,
    graph_of,
)
from tss.solvers.cliquewidth.expressions.notation import (
    STYLES,
    ExpressionError,
    Style,
    format_expression,
    parse_expression,
)
from tss.solvers.cliquewidth.finder.narrowest import Narrowest, narrowest_expression
from tss.solvers.cliquewidth.finder.search import find_expression
from tss.solvers.cliquewidth.limits import GaveUpError
from tss.solvers.cliquewidth.solver import solve, try_solve
from tss.solvers.cliquewidth.tracing.gamma import GammaEntry
from tss.solvers.cliquewidth.tracing.rows import Node, Trace, TracedRow, trace

__all__ = [
    "STYLES",
    "Expression",
    "ExpressionError",
    "GammaEntry",
    "GaveUpError",
    "Join",
    "Leaf",
    "Narrowest",
    "Node",
    "Relabel",
    "Style",
    "Trace",
    "TracedRow",
    "Union",
    "find_expression",
    "fit_expression",
    "format_expression",
    "graph_of",
    "narrowest_expression",
    "parse_expression",
    "solve",
    "trace",
    "try_solve",
]
