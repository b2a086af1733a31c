"""The kernels under Numba. Run as a module, it compiles the named kernel beside a marker, which it then makes."""

import inspect
import sys
from pathlib import Path
from types import FunctionType
from typing import Any

import numba as typed_numba
import numpy as np
from numba.extending import intrinsic

from tss.model.network import Network
from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.branching import fort_kernel, market_kernel, price_kernel
from tss.solvers.branching.searches import FortSearch, PriceSearch
from tss.solvers.compiled.loader import KERNELS, Kernel
from tss.solvers.control import Control
from tss.solvers.heuristic import kernel, order_kernel, spread_kernel, swap_kernel
from tss.solvers.heuristic.walks import order_walk, swap_walk
from tss.solvers.incumbent import Incumbent

numba: Any = typed_numba  # its type stubs leave out the settings used here
_MODULES = (kernel, order_kernel, spread_kernel, swap_kernel, fort_kernel, market_kernel, price_kernel)
_INLINED = {"below", "chance", "allowance", "_push", "_relist", "_earliest", "_wait", "_pass"}
_INLINED |= {"_is_seed", "lesser", "greater", "_lowest", "_blocked", "_holding_out", "far_end", "_set_price"}


@intrinsic
def _count_bits(_context: Any, word: Any) -> Any:
    """Numba lacks ``int.bit_count``."""
    return numba.int64(numba.int64), lambda _context, builder, _signature, words: builder.ctpop(words[0])


def compiled(name: str, folder: Path, build: bool) -> Kernel:
    """Read a kernel from the cache. With ``build``, fill the cache from the helpers up, so that no work is lost."""
    functions = _jitted(folder)
    edge = Arrays(Problem(Network.from_edges("uv", [(0, 1)]), [1, 1]))
    types = {int: numba.int64, float: numba.float64, bool: numba.boolean, kernel.Tally: numba.int64[::1]}
    types[np.float32] = numba.float32
    best = Incumbent(edge.problem, Control())
    for search in (order_walk(edge, [0], 0), swap_walk(edge, [0], 0), FortSearch(best), PriceSearch(best)):
        types[type(search.state)] = numba.typeof(search.state)

    def prepare(function: Any) -> None:
        if function.signatures:
            return
        for called in function.py_func.__code__.co_names:
            if build and called in functions:
                prepare(functions[called])
        function.compile(tuple(types[each.annotation] for each in inspect.signature(function).parameters.values()))
        function.disable_compile()  # or every constant argument would get a version of its own

    prepare(functions[name])
    ready: Kernel = functions[name]
    return ready


def _jitted(folder: Path) -> dict[str, Any]:
    """Twins of the kernels' functions that call each other. The originals stay as they are, for the interpreter."""
    namespaces = {module: dict(vars(module)) for module in _MODULES}
    functions = {}
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        for module, namespace in namespaces.items():
            for name, function in inspect.getmembers(module, inspect.isfunction):
                if function.__module__ == module.__name__:
                    twin = FunctionType(function.__code__, namespace)
                    twin.__annotations__ = function.__annotations__
                    functions[name] = numba.njit(
                        cache=True,
                        nogil=name in KERNELS,
                        forceinline=name in _INLINED,
                        no_cpython_wrapper=name not in KERNELS,
                        no_cfunc_wrapper=True,
                        error_model="numpy",
                        _nrt=False,  # nothing is allocated, and counting references would take most of the time
                    )(twin)
    finally:
        numba.config.CACHE_DIR = usual
    for namespace in namespaces.values():
        namespace.update(functions, count_bits=_count_bits)
    return functions


if __name__ == "__main__":
    # Elsewhere vectorising gains nothing, and makes compiling slow.
    numba.config.LOOP_VECTORIZE = sys.argv[1] == price_kernel.bargain.__name__
    marker = Path(sys.argv[2])
    compiled(sys.argv[1], marker.parent, build=True)
    marker.touch()
