"""Latency-bounded target set selection.

The names in ``__all__`` are the whole public interface. Every submodule is private
and may change in any release.
"""

from tss.api.reading import read
from tss.api.results import Activation, Solution
from tss.api.showing import show
from tss.api.solving import simulate, solve
from tss.model.errors import InputError
from tss.version import __version__

__all__ = ["Activation", "InputError", "Solution", "__version__", "read", "show", "simulate", "solve"]
