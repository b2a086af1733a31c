"""The kernels under Numba. Run as a module, it compiles the named kernel into a cache folder."""

import inspect
import sys
from pathlib import Path
from types import FunctionType
from typing import Any

import numba as typed_numba

from tss.model.network import Network
from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.heuristic import kernel, order_kernel, spread_kernel, swap_kernel
from tss.solvers.heuristic.walks import KERNELS, Kernel, order_walk, swap_walk

numba: Any = typed_numba  # its type stubs leave out the settings used here
_KERNELS = {function.__name__ for function in KERNELS}
_INLINED = {"below", "chance", "allowance", "_push", "_relist", "_earliest", "_wait", "_pass"}


def compiled(name: str, folder: Path, build: bool) -> Kernel:
    """Read a kernel from the cache. With ``build``, fill the cache from the helpers up, so that no work is lost."""
    functions = _jitted(folder)
    edge = Arrays(Problem(Network.from_edges("uv", [(0, 1)]), [1, 1]))
    types = {int: numba.int64, float: numba.float64, bool: numba.boolean, kernel.Tally: numba.int64[::1]}
    for walk in (order_walk(edge, [0], 0), swap_walk(edge, [0], 0)):
        types[type(walk.state)] = numba.typeof(walk.state)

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
    namespaces = {module: dict(vars(module)) for module in (kernel, order_kernel, spread_kernel, swap_kernel)}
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
                        nogil=name in _KERNELS,
                        forceinline=name in _INLINED,
                        no_cpython_wrapper=name not in _KERNELS,
                        no_cfunc_wrapper=True,
                        error_model="numpy",
                        _nrt=False,  # nothing is allocated, and counting references would take most of the time
                    )(twin)
    finally:
        numba.config.CACHE_DIR = usual
    for namespace in namespaces.values():
        namespace.update(functions)
    return functions


if __name__ == "__main__":
    numba.config.LOOP_VECTORIZE = 0  # it gains nothing on these loops, and makes compiling slow
    compiled(sys.argv[1], Path(sys.argv[2]), build=True)
