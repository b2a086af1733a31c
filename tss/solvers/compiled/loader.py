"""Get a compiled kernel without ever waiting for the compiler.

Compiling takes seconds and cannot be interrupted, so a child process does it while the search runs interpreted.
The child ends with the search, and the next one carries on from what it had cached. But one function can take longer
than a short search lasts, so when the time limit ends a search, the child is left to finish.
"""

import atexit
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from importlib.util import find_spec
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from tss.solvers.accelerators import NUMBA, lacks, load, require, uncompiled
from tss.solvers.children import start_module
from tss.solvers.compiled.kernel import Kernel
from tss.solvers.control import Control

State = TypeVar("State", bound=tuple[Any, ...])

_HERE = Path(__file__).resolve().parent
_PARENTS = (_HERE / "__pycache__", Path("~/.cache/tss"))
_CPU_INFO = Path("/proc/cpuinfo")
_COMPILED_FROM = ("*/*kernel.py", "branching/tuning.py", "heuristic/tuning.py", "*/jit.py", "*/vectors.py")
_WORTH_LOADING_SECONDS = 1.5
"""With less time left, a search neither loads Numba nor starts the compiler: it would end before it gained."""
_MOST_SKIPPED_LOADS = 60
"""Slices that short searches run interpreted before Numba is loaded all the same."""
_POLL_SECONDS = 0.05
_COMPILER_SECONDS = 90
"""How long a compiler that another search started is waited for, before it is taken to have died."""
LONGEST_FOLDER = 100
"""Numba adds up to 130 characters to it, and Windows refuses a path of 260."""

_loads: dict[Kernel, Future[Kernel | None]] = {}
_reader = ThreadPoolExecutor(1)
_skipped_loads = count()
_left_running: list[subprocess.Popen[bytes]] = []


class Loader:
    """Serves one search, and must be closed."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._children: dict[Kernel, subprocess.Popen[bytes]] = {}

    def get(self, kernel: Kernel, wanted: bool) -> Kernel | None:
        """The compiled kernel if it is at hand. If it is ``wanted``, take the next step towards having it."""
        if wanted and kernel not in _loads and not is_interpreted(kernel):
            try:
                self._fetch(kernel)
            except OSError:
                uncompiled.add(kernel.__name__)
        reading = _loads.get(kernel)
        if reading is None:
            return None
        if wanted:
            _await(reading, self._control)
        return reading.result() if reading.done() else None

    def close(self) -> None:
        control = self._control
        if time.monotonic() >= control.started + control.time_limit:
            _left_running.extend(self._children.values())
            return
        for kernel, child in self._children.items():
            child.kill()
            child.wait()
            _marker(kernel).with_suffix(".begun").unlink(missing_ok=True)

    def _fetch(self, kernel: Kernel) -> None:
        done = _marker(kernel)
        has_time = self._control.remaining() > _WORTH_LOADING_SECONDS
        if has_time and kernel not in self._children and not done.exists() and not _is_being_compiled(kernel):
            self._children[kernel] = _start_compiler(kernel)
        outcome = self._children[kernel].poll() if kernel in self._children else None
        if outcome:
            uncompiled.add(kernel.__name__)
            load(NUMBA)  # if that is the cause, the user is told
        # Many short searches in one process repay the load as well as one long one, and a second kernel loads fast.
        if done.exists() and (has_time or _loads or next(_skipped_loads) >= _MOST_SKIPPED_LOADS):
            _loads[kernel] = _reader.submit(_read, kernel)


def interpretable(state: State) -> State:
    """The same state with memoryviews for its arrays, which Python indexes several times as fast."""
    return type(state)(*(memoryview(part) if isinstance(part, np.ndarray) else part for part in state))  # type: ignore[arg-type]


def is_interpreted(kernel: Kernel) -> bool:
    """Whether it is known that ``kernel`` will not be compiled."""
    return kernel.__name__ in uncompiled or lacks(NUMBA)


def is_loaded(kernel: Kernel) -> bool:
    """Whether ``kernel`` can be run compiled with no wait."""
    return kernel in _loads and _loads[kernel].done() and not is_interpreted(kernel)


def awaits_compiler(kernel: Kernel) -> bool:
    """Whether ``kernel`` has yet to be compiled, as in a new install."""
    try:
        return not is_interpreted(kernel) and not _marker(kernel).exists()
    except OSError:
        return False


def compile_now(kernel: Kernel) -> None:
    """Compile ``kernel`` into the cache, and wait for that. ``accelerators.notice`` tells of a failure."""
    try:
        if not _marker(kernel).exists() and not lacks(NUMBA) and _start_compiler(kernel).wait():
            uncompiled.add(kernel.__name__)
    except OSError:
        uncompiled.add(kernel.__name__)


def read_cached(kernels: Sequence[Kernel], control: Control) -> None:
    """Read those of ``kernels`` that are compiled already, if there is the time to gain by it."""
    if not _loads and control.remaining() <= _WORTH_LOADING_SECONDS:
        return
    for kernel in kernels:
        if kernel not in _loads and not lacks(NUMBA) and not control.expired() and _marker(kernel).exists():
            _loads[kernel] = _reader.submit(_read, kernel)
            _await(_loads[kernel], control)


def _await(reading: Future[Kernel | None], control: Control) -> None:
    """Searching meanwhile would only slow the reader down, since both need the interpreter."""
    while not reading.done() and not control.expired():
        wait([reading], _POLL_SECONDS)


def _marker(kernel: Kernel) -> Path:
    """It exists once the kernel is compiled."""
    return cache_folder() / f"{kernel.__name__}.done"


def _start_compiler(kernel: Kernel) -> subprocess.Popen[bytes]:
    _marker(kernel).with_suffix(".begun").touch()
    return start_module("tss.solvers.compiled.jit", kernel.__module__, kernel.__name__, str(_marker(kernel)))


def _is_being_compiled(kernel: Kernel) -> bool:
    begun = _marker(kernel).with_suffix(".begun")
    return begun.exists() and 0 <= time.time() - begun.stat().st_mtime < _COMPILER_SECONDS


def _read(kernel: Kernel) -> Kernel | None:
    try:
        require(NUMBA, "A compiled search")
        from tss.solvers.compiled import jit

        return jit.compiled(kernel, cache_folder(), build=False)
    except Exception:  # a damaged cache raises whatever unpickling does
        uncompiled.add(kernel.__name__)
        return None


def _processor() -> list[str]:
    """Machines that share a home folder need a cache for each kind. A Mac's host name changes with the network."""
    try:
        first = _CPU_INFO.read_text("utf-8", "replace").partition("\n\n")[0]
    except OSError:
        return [platform.machine(), os.environ.get("PROCESSOR_IDENTIFIER", "")]  # Windows sets it
    return [platform.machine(), *re.findall(r"^(?:model name|flags|Features|CPU part)\s*:.*", first, re.MULTILINE)]


@cache
def cache_folder() -> Path:
    """Beside the code or else in the user's cache, named after all that compiled code depends on."""
    numba = find_spec("numba")
    sources = [path for pattern in _COMPILED_FROM for path in sorted(_HERE.parent.glob(pattern))]
    sources += [Path(numba.origin)] if numba and numba.origin else []
    facts = [sys.version, _processor(), *((str(path), path.stat().st_mtime_ns) for path in sources)]
    name = f"kernels-{hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}"
    for parent in _PARENTS:
        try:
            folder = parent.expanduser() / name
            if len(str(folder)) > LONGEST_FOLDER:
                continue
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except (OSError, RuntimeError):
            continue
        return folder
    folder = Path(tempfile.mkdtemp(prefix="tss-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
