"""A kernel under Numba. Run as a module, it compiles the named kernel beside a marker, which it then makes."""

import inspect
import sys
from functools import cache
from importlib import import_module
from pathlib import Path
from types import FunctionType
from typing import Any, get_args

import numba as typed_numba
import numpy as np
from numba.extending import intrinsic

from tss.solvers.compiled.kernel import INLINED, Kernel
from tss.solvers.compiled.vectors import BUILT_IN

numba: Any = typed_numba  # its type stubs leave out the settings used here
_SCALARS = {int: numba.int64, float: numba.float64, bool: numba.boolean, np.float32: numba.float32}


@intrinsic
def _count_bits(_context: Any, word: Any) -> Any:
    """Numba lacks ``int.bit_count``."""
    return numba.int64(numba.int64), lambda _context, builder, _signature, words: builder.ctpop(words[0])


def compiled(kernel: Kernel, folder: Path, build: bool) -> Kernel:
    """Read a kernel from the cache. With ``build``, fill the cache from the helpers up, so that no work is lost."""

    @cache
    def twin_of(function: Any) -> Any:
        """A copy that calls other copies. The original stays as it is, for the interpreter."""
        namespace = {**function.__globals__, "count_bits": _count_bits}
        called = [name for name in function.__code__.co_names if inspect.isfunction(namespace.get(name))]
        namespace.update({name: twin_of(namespace[name]) for name in called if namespace[name] not in BUILT_IN})
        twin = numba.njit(
            cache=True,
            nogil=function is kernel,
            forceinline=function in INLINED,
            no_cpython_wrapper=function is not kernel,
            no_cfunc_wrapper=True,
            error_model="numpy",
            _nrt=False,  # nothing is allocated, and counting references would take most of the time
        )(FunctionType(function.__code__, namespace))
        if build or function is kernel:
            twin.compile(tuple(_type_of(each.annotation) for each in inspect.signature(function).parameters.values()))
            twin.disable_compile()  # or every constant argument would get a version of its own
        return twin

    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        ready: Kernel = twin_of(kernel)
    finally:
        numba.config.CACHE_DIR = usual
    return ready


def _type_of(annotation: Any) -> Any:
    """Numba's type for a scalar, an array or a named tuple of those."""
    if array := get_args(annotation):
        return numba.types.Array(getattr(numba, array[1]), array[2], "C")
    if annotation in _SCALARS:
        return _SCALARS[annotation]
    return numba.types.NamedTuple(list(map(_type_of, annotation.__annotations__.values())), annotation)


if __name__ == "__main__":
    module, marker = import_module(sys.argv[1]), Path(sys.argv[3])
    numba.config.LOOP_VECTORIZE = False  # it makes compiling slow, and kernels that gain by vectors ask for them
    compiled(getattr(module, sys.argv[2]), marker.parent, build=True)
    marker.touch()
