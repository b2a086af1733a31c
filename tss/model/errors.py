"""Errors whose message is written for the person who gave the input."""

from collections.abc import Sequence


class InputError(ValueError):
    """The input cannot be used. The message is plain text and names the cause."""


class NotApplicableError(InputError):
    """The chosen solver cannot serve this instance. The message says which can."""


class NotAForestError(NotApplicableError):
    """The tree solver met a cycle, given as vertex indices in order."""

    def __init__(self, message: str, cycle: Sequence[int] = ()) -> None:
        super().__init__(message)
        self.cycle = list(cycle)


def quoted(value: object, limit: int = 60) -> str:
    """A user's text, short enough for a message."""
    text = str(value)
    return f"“{text[:limit]}…”" if len(text) > limit else f"“{text}”"
