"""Latency-bounded target set selection.

The names in ``__all__`` are the whole public interface. Every submodule is private
and may change in any release.
"""

from tss.api import simulate, solve
from tss.model.errors import InputError
from tss.model.solution import Activation, Solution
from tss.version import __version__ as __version__

__all__ = ["Activation", "InputError", "Solution", "simulate", "solve"]
