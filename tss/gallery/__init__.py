"""Private. Examples, generators and puzzles."""

from tss.gallery.examples import EXAMPLES, Example, worked_example

__all__ = ["EXAMPLES", "Example", "worked_example"]
