"""OR-Tools and Numba make searches faster, and no answer needs them. This says which of them cannot be used.

Run as a module, it tries to load both and prints the names of those that fail.
"""

import subprocess
import sys
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec

from tss.model.errors import NotApplicableError
from tss.solvers.children import start_module


@dataclass(frozen=True)
class Accelerator:
    title: str
    package: str
    module: str
    """Importing it loads the package's machine code."""
    without: str


OR_TOOLS = Accelerator("OR-Tools", "ortools", "ortools.sat.python.cp_model", "fewer answers are proved best")
NUMBA = Accelerator("Numba", "numba", "numba", "searches are slower and may end with more seeds")
ACCELERATORS = (OR_TOOLS, NUMBA)

_failed: set[Accelerator] = set()
uncompiled: set[str] = set()
"""The kernels that Numba failed to compile, or to read back."""


def lacks(accelerator: Accelerator) -> bool:
    """Whether it is absent, or has been seen to fail. This loads nothing."""
    return accelerator in _failed or not _is_installed(accelerator)


def load(accelerator: Accelerator) -> bool:
    """Import it into this process, and say whether that worked."""
    if not lacks(accelerator):
        try:
            import_module(accelerator.module)
        except Exception:  # besides ImportError and OSError, a mismatched protobuf or NumPy raises errors of its own
            _failed.add(accelerator)
    return not lacks(accelerator)


def require(accelerator: Accelerator, purpose: str) -> None:
    """Load it, or refuse ``purpose``, which is the start of a sentence."""
    if not load(accelerator):
        raise NotApplicableError(
            f"{purpose} needs {accelerator.title}, which {_fault(accelerator)}. {_remedy(accelerator)}"
        )


def notice() -> str:
    """One line on what is lacking, what that costs and how to get it. Empty when nothing is known to be."""
    lacking = [each for each in ACCELERATORS if lacks(each) or (each is NUMBA and uncompiled)]
    losses = [f"{each.title} {_fault(each)}, so {each.without}." for each in lacking]
    return " ".join([*losses, *([_remedy(*lacking)] if lacking else [])])


def probe() -> None:
    """Find out in a child process whether they load. It takes a second, and ``notice`` then knows."""
    with suppress(OSError), start_module(__name__, stdout=subprocess.PIPE) as child:
        failed = child.communicate()[0].decode(errors="replace").split()
        _failed.update(each for each in ACCELERATORS if each.package in failed)


def _is_installed(accelerator: Accelerator) -> bool:
    try:
        return find_spec(accelerator.package) is not None
    except (ImportError, OSError, ValueError):
        return False


def _fault(accelerator: Accelerator) -> str:
    if not lacks(accelerator):
        return f"could not compile {', '.join(sorted(uncompiled))}"
    return "is installed but does not load" if _is_installed(accelerator) else "is not installed"


def _remedy(*lacking: Accelerator) -> str:
    absent = " ".join(each.package for each in lacking if not _is_installed(each))
    broken = " ".join(each.package for each in lacking if _is_installed(each))
    remedies = []
    if absent:
        python = f"Python {sys.version_info.major}.{sys.version_info.minor}"
        remedies.append(f"Run “pip install {absent}”; if there is no wheel for {python} here, use an older Python.")
    if broken and _failed and sys.platform == "win32":
        remedies.append("Install the Microsoft Visual C++ Redistributable (x64), and start again.")
    elif broken:
        remedies.append(f"Run “pip install --force-reinstall {broken}”, and start again.")
    return " ".join(remedies)


if __name__ == "__main__":
    print(*(each.package for each in ACCELERATORS if not load(each)))
