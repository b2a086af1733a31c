"""Behind the expression editor: its examples, and the check of a typed expression, which runs in a worker."""

from dataclasses import dataclass, replace

from tss.gallery import EXAMPLES
from tss.layout.placing import placed
from tss.loading import instance_of_expression
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.solvers.cliquewidth import ExpressionError, fit_expression, format_expression, parse_expression
from tss.solvers.control import Control
from tss.ui.intake import check_app_size

MOST_TYPESET = 500
"""Operations."""
EXAMPLE_TITLES = {"path": "The paper's path", "clique": "A clique", "cograph": "A cograph", "cycle": "A cycle"}

_EXPRESSIONS = {
    "clique": "eta 1,2 (rho 2->1 (eta 1,2 (rho 2->1 (eta 1,2 (1(a) + 2(b))) + 2(c))) + 2(d))",
    "cograph": "eta 1,2 (rho 2->1 (eta 1,2 (1(a) + 2(b))) + 1(c) + (2(x) + 2(y)))",
    "cycle": "eta 1,4 (eta 2,4 (rho 4->2 (rho 2->3 (eta 2,4 (rho 4->2 (rho 2->3 (eta 2,4 (rho 4->2 (rho 2->3 "
    "(eta 2,4 (eta 1,2 (1(a) + 2(b)) + 4(c)))) + 4(d)))) + 4(e)))) + 4(f)))",
}
_AROUND_A_FAULT = 40  # characters


@dataclass(frozen=True)
class ExpressionCheck:
    fault: str = ""
    """Empty if the text builds the instance's graph."""
    place: tuple[str, str, str] | None = None
    """The text before a slip, the character at fault, and the text after."""
    latex: str = ""
    """Empty if the text is no expression, or too long to typeset."""
    note: str = ""
    other: Instance | None = None
    """The graph that the text builds instead, ready to open."""


def example(key: str) -> Instance:
    """Each is small enough for the paper's recurrence as written."""
    if key == "path":
        return EXAMPLES["paper-path"].instance()
    return replace(instance_of_expression(_EXPRESSIONS[key], EXAMPLE_TITLES[key]), latency=1 if key == "cycle" else 2)


def check(control: Control, text: str, instance: Instance) -> ExpressionCheck:
    try:
        expression = parse_expression(text, control)
    except ExpressionError as error:
        at = error.position
        place = text[max(0, at - _AROUND_A_FAULT) : at], text[at : at + 1], text[at + 1 : at + _AROUND_A_FAULT]
        return ExpressionCheck(str(error), place)
    latex = format_expression(expression, "latex") if len(expression.operations) <= MOST_TYPESET else ""
    try:
        return ExpressionCheck(latex=latex, note=fit_expression(expression, instance.network)[1])
    except InputError as error:
        fault = str(error)
    try:
        other = instance_of_expression(text, "Graph of an expression")
        check_app_size(other)
    except InputError as error:
        return ExpressionCheck(f"{fault} {error}", latex=latex)
    return ExpressionCheck(
        fault, latex=latex, other=placed(replace(other, rule=instance.rule, latency=instance.latency))
    )
