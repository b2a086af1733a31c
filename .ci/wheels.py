"""Check that requirements.txt installs from wheels alone, accelerators included, on every system that we name."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

INTEL_MAC = "x86_64-apple-darwin"
SYSTEMS = ("x86_64-pc-windows-msvc", "aarch64-apple-darwin", "x86_64-manylinux_2_28", "aarch64-manylinux_2_28")
TARGETS = [(system, minor) for system in SYSTEMS for minor in range(11, 16)]
TARGETS += [(INTEL_MAC, minor) for minor in range(11, 15)]


def fault(target: tuple[str, int]) -> str:
    system, minor = target
    command = [sys.executable, "-m", "uv", "pip", "compile", "requirements.txt", "--quiet", "--no-header"]
    command += [f"--python-platform={system}", f"--python-version=3.{minor}", "--no-annotate", "--only-binary=:all:"]
    done = subprocess.run(command, capture_output=True, text=True)
    chosen = {line.partition("==")[0] for line in done.stdout.splitlines()}
    expected = {"ortools": minor < 15, "numba": system != INTEL_MAC or minor < 14}
    lacking = [name for name, has_wheel in expected.items() if has_wheel and name not in chosen]
    if done.returncode or lacking:
        return f"{system}, Python 3.{minor}: {done.stderr.strip() or 'no ' + lacking[0]}"
    return ""


if __name__ == "__main__":
    with ThreadPoolExecutor(4) as pool:
        faults = [text for text in pool.map(fault, TARGETS) if text]
    print(*faults, f"Wheels alone resolve for {len(TARGETS) - len(faults)} of {len(TARGETS)} targets.", sep="\n")
    sys.exit(bool(faults))
