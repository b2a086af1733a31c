"""What a kernel is written with.

A kernel is written in the part of Python that Numba compiles, and allocates nothing. The same source runs
interpreted on memoryviews and compiled on the arrays behind them, so a search can change over in mid-run.
The compiler reads its types from its annotations.
"""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

Kernel = Callable[..., None]
Function = TypeVar("Function", bound=Callable[..., Any])

# Each is a contiguous NumPy array or a memoryview of one, with its element type and its dimensions.
Bools = Annotated[Any, "boolean", 1]
Int32s = Annotated[Any, "int32", 1]
UInt32s = Annotated[Any, "uint32", 1]
Int64s = Annotated[Any, "int64", 1]
Float32s = Annotated[Any, "float32", 1]
Float64s = Annotated[Any, "float64", 1]
Float32Rows = Annotated[Any, "float32", 2]

count_bits = int.bit_count
INLINED: set[Callable[..., Any]] = set()


def inlined(function: Function) -> Function:
    """Have the compiler copy ``function`` into its callers."""
    INLINED.add(function)
    return function
