"""Threshold rules: from a vertex's degree to its threshold."""

import random
import re
from collections.abc import Sequence
from fractions import Fraction

from tss.model.errors import InputError, quoted
from tss.model.numbers import whole_number

RULES = "a whole number, capped:2, majority, fraction:0.3, degree or random"
_WHOLE = re.compile(r"[0-9]{1,18}")
_FRACTION = re.compile(r"[0-9]{0,9}\.[0-9]{1,30}|[0-9]{1,9}(/0{0,8}[1-9][0-9]{0,8})?")


def apply_rule(rule: str, degrees: Sequence[int], random_seed: int = 0) -> list[int]:
    """The threshold that ``rule`` gives each vertex. A bad rule is refused even with no vertices."""
    name, colon, argument = (part.strip() for part in rule.lower().partition(":"))
    if not colon:
        if _WHOLE.fullmatch(name):
            return [whole_number(int(name), "A threshold")] * len(degrees)
        if name == "majority":
            return [(d + 1) // 2 or 1 for d in degrees]
        if name == "degree":
            return list(degrees)
        if name == "random":
            # Only random() is promised to repeat across Python versions, and saved instances rely on it.
            draw = random.Random(random_seed).random
            return [1 + int(draw() * d) for d in degrees]
    elif name == "capped" and _WHOLE.fullmatch(argument):
        cap = int(argument)
        return [min(cap, d) for d in degrees]
    elif name == "fraction":
        share = _share(argument)
        return [-(-share.numerator * d // share.denominator) or 1 for d in degrees]
    if not colon and _FRACTION.fullmatch(name):
        raise InputError(f"A threshold is a whole number. For a share of the neighbours, use fraction:{name}.")
    raise InputError(f"{quoted(rule)} is not a threshold rule. Use {RULES}.")


def share_of(rule: str) -> Fraction | None:
    """The share q of its neighbours that a valid ``rule`` asks of every vertex, or None if it asks for no share."""
    name, _, argument = (part.strip() for part in rule.lower().partition(":"))
    return _share(argument) if name == "fraction" else {"majority": Fraction(1, 2), "degree": Fraction(1)}.get(name)


def payoff_rule(new: int, old: int) -> str:
    """Make the share rule for payoffs a (``new``) and b (``old``), which is q = b / (a + b).

    The fraction is not reduced, so that ``payoffs_of`` gives the same payoffs back.
    """
    if not new + old:
        raise InputError("At least one of the two payoffs must be above 0.")
    return f"fraction:{old}/{new + old}"


def payoffs_of(rule: str) -> tuple[int, int] | None:
    """The payoffs a and b behind a valid ``rule`` whose share is written as b/(a + b)."""
    old, slash, total = rule.partition(":")[2].partition("/")
    return (int(total) - int(old), int(old)) if slash else None


def _share(text: str) -> Fraction:
    if not _FRACTION.fullmatch(text) or Fraction(text) > 1:
        raise InputError(f"The fraction rule needs a number from 0 to 1, such as 0.3 or 1/3, not {quoted(text)}.")
    return Fraction(text)
