"""Private. The clique-width solver: k-expressions, a finder for them, and dynamic programmes over them."""

from tss.solvers.cliquewidth.expression import Expression, Join, Leaf, Relabel, Union, fit_expression, graph_of
from tss.solvers.cliquewidth.finder import Found, find_expression
from tss.solvers.cliquewidth.gamma_tracing import GammaEntry, GammaTrace
from tss.solvers.cliquewidth.limits import GaveUpError
from tss.solvers.cliquewidth.notation import STYLES, ExpressionError, Style, format_expression, parse_expression
from tss.solvers.cliquewidth.solver import solve, try_solve
from tss.solvers.cliquewidth.tracing import Node, Row, Trace, trace

__all__ = [
    "STYLES",
    "Expression",
    "ExpressionError",
    "Found",
    "GammaEntry",
    "GammaTrace",
    "GaveUpError",
    "Join",
    "Leaf",
    "Node",
    "Relabel",
    "Row",
    "Style",
    "Trace",
    "Union",
    "find_expression",
    "fit_expression",
    "format_expression",
    "graph_of",
    "parse_expression",
    "solve",
    "trace",
    "try_solve",
]
