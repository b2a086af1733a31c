"""Counts and lists of names, as text."""

import re
from collections.abc import Callable, Iterable, Sequence
from math import inf, log10

_MOST_DIGITS = 12
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def vertices(number: int) -> str:
    return counted(number, "vertex", "vertices")


def listed(names: Sequence[str], limit: int = 6) -> str:
    """As in "a, b and c", or "a, b and 7 more"."""
    if len(names) > limit:
        return first_of(names, limit - 1)
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def first_of(names: Sequence[str], limit: int, join: Callable[[Sequence[str]], str] = ", ".join) -> str:
    """As in "a, b, c", or "a, b, c and 7 more"."""
    return join(names[:limit]) + (f" and {len(names) - limit:,} more" if len(names) > limit else "")


def number_text(value: float) -> str:
    return "∞" if value == inf else str(int(value)).replace("-", "−")


def raised(base: int, exponent: int) -> str:
    return f"{base:,}{str(exponent).translate(_RAISED)}"


def power_text(base: int, exponent: int) -> str:
    """As in "2¹² = 4,096", or "2¹²⁰ ≈ 10³⁶"."""
    digits = exponent * log10(base)
    value = f"= {base**exponent:,}" if digits < _MOST_DIGITS else f"≈ {raised(10, round(digits))}"
    return f"{raised(base, exponent)} {value}"


def name_list(names: Iterable[str]) -> str:
    """In the form that --seeds and --required read."""
    return ", ".join(
        '"' + name.replace('"', '""') + '"' if re.search(r'[,"]|^\s|\s$', name) else name for name in names
    )
