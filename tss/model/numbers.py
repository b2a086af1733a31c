"""The one check for the whole numbers that people give: λ, α, β and thresholds."""

from numbers import Real
from typing import Any

from tss.model.errors import InputError, quoted

# Sums of such numbers stay exact in NumPy, in CP-SAT and in a browser.
LARGEST = 10**9


def whole_number(value: Any, what: str) -> int:
    """``value`` as an int from 0 to ``LARGEST``, or an error that starts with ``what``."""
    if issubclass(type(value), Real) and not isinstance(value, bool):
        if value > LARGEST:
            raise InputError(f"{what} must be at most {LARGEST:,}.")
        if value >= 0 and value % 1 == 0:
            return int(value)
    raise InputError(f"{what} must be a whole number from 0, not {quoted(value)}.")


def optional_whole_number(value: object, what: str) -> int | None:
    return None if value is None else whole_number(value, what)
