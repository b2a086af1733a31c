"""The solver's run for the Clique-width page, within what the page can show. A fresh worker imports this quickly."""

from tss.model.instance import Instance
from tss.scenes.clique_width.cost import Cost, cost_of
from tss.scenes.clique_width.part import MOST_STEPPED
from tss.scenes.clique_width.tables import MOST_LINES
from tss.solvers.cliquewidth import GaveUpError, Narrowest, Trace, narrowest_expression, trace
from tss.solvers.control import Control

MOST_ROUNDS = 30
_MOST_ENTRIES = 2000
_MOST_ENTRIES_COUNTED = 50_000
_GAMMA_SECONDS = 10.0  # so long that the count of entries decides, not the load on the server
_ROWS_OF_A_LARGE_RUN = 12


def traced(control: Control, instance: Instance) -> Trace:
    """Raises ``InputError`` if the instance is too large or too wide."""
    problem = instance.problem()
    if not instance.seeks_rounds and (instance.latency or 0) <= problem.n:
        _check_rounds(instance.latency or 0)
    rows, entries = (MOST_LINES, _MOST_ENTRIES) if problem.n <= MOST_STEPPED[0] else (_ROWS_OF_A_LARGE_RUN, 0)
    run = trace(problem, control, instance.expression, rows, entries, _GAMMA_SECONDS)
    _check_rounds(run.latency)  # without a λ that binds, the run has chosen one
    return run


def counted_further(control: Control, instance: Instance) -> Cost:
    """Follow the recurrence far beyond what the page can show, to count its visits."""
    return cost_of(trace(instance.problem(), control, instance.expression, 1, _MOST_ENTRIES_COUNTED, _GAMMA_SECONDS))


def narrowest_of(control: Control, graph: Instance) -> Narrowest:
    return narrowest_expression(graph.network, control)


def _check_rounds(latency: int) -> None:
    if latency > MOST_ROUNDS:
        raise GaveUpError(
            f"A row would have a number for each of {latency:,} rounds, and this page shows at most {MOST_ROUNDS}. "
            "Try a smaller round limit λ."
        )
