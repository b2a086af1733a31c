"""Get a compiled kernel without ever waiting for the compiler.

Compiling takes seconds and cannot be interrupted, so a child process does it while the search runs interpreted.
The child ends with the search, and the next one carries on from what it had cached.
"""

import atexit
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache
from importlib.util import find_spec
from itertools import count
from pathlib import Path

from tss.solvers.control import Control
from tss.solvers.heuristic.walks import KERNELS, Kernel

_HERE = Path(__file__).resolve().parent
_PARENTS = (_HERE / "__pycache__", Path("~/.cache/tss"))
_WORTH_LOADING_SECONDS = 1.5
_MOST_REFUSALS = 60
_POLL_SECONDS = 0.05

_loads: dict[str, Future[Kernel]] = {}
_reader = ThreadPoolExecutor(1)
_broken: set[str] = set()
_refusals = count()


class Loader:
    """Serves one search, and must be closed."""

    def __init__(self, control: Control) -> None:
        self._control = control
        self._children: dict[str, subprocess.Popen[bytes]] = {}

    def get(self, kernel: Kernel, wanted: bool) -> Kernel | None:
        """The compiled kernel if it is at hand. If it is ``wanted``, take the next step towards having it."""
        name = kernel.__name__
        if wanted and name not in _loads and name not in _broken:
            try:
                self._fetch(name)
            except OSError:
                _broken.add(name)
        load = _loads.get(name)
        if load is None:
            return None
        # Searching meanwhile would only slow the reader down, since both need the interpreter.
        while wanted and not load.done() and not self._control.expired():
            wait([load], _POLL_SECONDS)
        return load.result() if load.done() and load.exception() is None else None

    def close(self) -> None:
        for child in self._children.values():
            child.kill()
            child.wait()

    def _fetch(self, name: str) -> None:
        done = cache_folder() / f"{name}.done"
        has_time = self._control.remaining() > _WORTH_LOADING_SECONDS
        if has_time and name not in self._children and not done.exists():
            self._children[name] = _start_compiler(name)
        outcome = self._children[name].poll() if name in self._children else None
        if outcome == 0:
            done.touch()
        elif outcome is not None:
            _broken.add(name)
        # Many short searches in one process repay the load as well as one long one, and a second kernel loads fast.
        if done.exists() and (has_time or _loads or next(_refusals) >= _MOST_REFUSALS):
            _loads[name] = _reader.submit(_read, name)


def fill_cache() -> None:
    """Compile every kernel now, for those who would rather wait than have a first search run slowly."""
    for kernel in KERNELS:
        done = cache_folder() / f"{kernel.__name__}.done"
        if not done.exists():
            if _start_compiler(kernel.__name__).wait():
                raise RuntimeError(f"Numba could not compile the kernel {kernel.__name__}.")
            done.touch()


def _start_compiler(name: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "tss.solvers.heuristic.jit", name, str(cache_folder())],
        # Vectorising these loops gains nothing and makes compiling slow.
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join([str(_HERE.parents[2]), *sys.path]),
            "NUMBA_LOOP_VECTORIZE": "0",
        },
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )


def _read(name: str) -> Kernel:
    from tss.solvers.heuristic import jit

    return jit.compiled(name, cache_folder(), build=False)


@cache
def cache_folder() -> Path:
    """Beside the code or else in the user's cache, named after all that compiled code depends on."""
    numba = find_spec("numba")
    sources = [*sorted(_HERE.glob("*kernel.py")), _HERE / "jit.py", _HERE / "walks.py"]
    sources += [Path(numba.origin)] if numba and numba.origin else []
    facts = [sys.version, platform.node(), *((str(path), path.stat().st_mtime_ns) for path in sources)]
    name = f"kernels-{hashlib.sha256(repr(facts).encode()).hexdigest()[:16]}"
    for parent in _PARENTS:
        try:
            folder = parent.expanduser() / name
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except (OSError, RuntimeError):
            continue
        return folder
    folder = Path(tempfile.mkdtemp(prefix="tss-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder
