"""Small things to ask of the steps of a proof."""

from collections.abc import Sequence
from typing import Any

from tss.analysis.checker import Step


def case_count(step: Step) -> int:
    inner = sum(map(case_count, step.get("all", ())))
    return inner + sum(1 + case_count(case["then"]) for case in step.get("cases", ()))


def with_names(step: Step, names: Sequence[Any]) -> Step:
    """The step as callers get it, with ``names[v]`` in place of v."""
    if "all" in step:
        return {"all": [with_names(part, names) for part in step["all"]]}
    named: Step = {"region": [names[v] for v in step["region"]]}
    if "cases" in step:
        named["cases"] = [{"seed": names[c["seed"]], "then": with_names(c["then"], names)} for c in step["cases"]]
    return named
