"""Sentences in which the names of vertices are marked, so that a page can set them apart."""

NAME_MARK = "\x1f"
"""Stands on both sides of a name, so that a vertex called "a" can be set apart from the word."""

_LONGEST_NAME = 18


def marked(name: str) -> str:
    short = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 6]}…{name[-5:]}"
    return NAME_MARK + short.replace(NAME_MARK, " ") + NAME_MARK


def unmarked(text: str) -> str:
    return text.replace(NAME_MARK, "")
