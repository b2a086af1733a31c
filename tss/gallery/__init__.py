"""Examples, generators and puzzles.

May import the solvers and the model.
"""

from tss.gallery.examples import EXAMPLES, Example, worked_example

__all__ = ["EXAMPLES", "Example", "worked_example"]
