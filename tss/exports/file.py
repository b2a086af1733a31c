from dataclasses import dataclass


@dataclass(frozen=True)
class File:
    content: bytes
    notes: tuple[str, ...] = ()
    """Plain sentences on what was shortened or left out."""
