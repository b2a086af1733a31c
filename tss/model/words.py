"""Counts and lists of names, as text."""

import re
from collections.abc import Iterable


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def name_list(names: Iterable[str]) -> str:
    """In the form that --seeds and --required read."""
    return ", ".join(
        '"' + name.replace('"', '""') + '"' if re.search(r'[,"]|^\s|\s$', name) else name for name in names
    )
