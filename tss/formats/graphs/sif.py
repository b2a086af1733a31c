"""Cytoscape's simple interaction format: a vertex, a kind of interaction, and any number of neighbours."""

from tss.formats import limits
from tss.formats.draft import Draft
from tss.model.errors import InputError


def read_sif(text: str, draft: Draft) -> str:
    separator = "\t" if "\t" in text else None  # with a tab anywhere, names may hold spaces
    for number, line in enumerate(limits.checked_lines(text), 1):
        words = [word.strip() for word in line.split(separator) if word.strip()]
        if len(words) == 2:
            raise InputError(
                f"Line {number} of the SIF file has a vertex and a kind of interaction, but no other vertex."
            )
        if words:
            draft.add_pairs((words[0], neighbour) for neighbour in words[2:] or [""])
    draft.may_be_directed = True
    return "SIF"
