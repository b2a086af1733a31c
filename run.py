"""Start tss from a fresh clone, with nothing but Python installed.

    python run.py [--host H] [--port P]    the app
    python run.py test [pytest options]    the tests

The first run makes an environment in .venv and installs into it. Later runs need no network.
"""

# This file keeps to syntax that an old Python can parse, so that it gets the message in main().
from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

OLDEST_PYTHON = (3, 11)
HOME = Path(__file__).resolve().parent
ENVIRONMENT = HOME / ".venv"
TEST_REQUIREMENTS = ["requirements.txt", "requirements-dev.txt"]
ACCELERATORS = ("ortools", "numba")
IDENTITY = "import pip, sys, sysconfig; print(sys.version, sysconfig.get_platform())"
# What pip prints, and what it means. A lost connection also ends in "No matching distribution", so these come first.
CAUSES = (
    (r"No space left|not enough space|Disk quota", "The disk is full. tss needs about 1 GB."),
    (r"Long Path|filename or extension is too long", "A path is too long. Move this folder to, say, C:\\tss."),
    (r"Permission denied|Access is denied", "A file could not be written. Close tss if it is running elsewhere."),
    (r"CERTIFICATE_VERIFY_FAILED", "The download's certificate was refused. A school's filter can cause that."),
    (
        r"NewConnectionError|NameResolutionError|ProxyError|ProtocolError|IncompleteRead|timed out|Connection broken",
        "The packages could not be downloaded. The first run needs a network connection.",
    ),
)
NO_WHEEL = (
    r"(?:No matching distribution found for|no matching distributions available for your environment:)\s+([\w-]+)"
)
BROWSERS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "msedge",
)
BROWSER_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "%ProgramFiles%/Google/Chrome/Application/chrome.exe",
    "%LocalAppData%/Google/Chrome/Application/chrome.exe",
    "%ProgramFiles(x86)%/Microsoft/Edge/Application/msedge.exe",
)
PACKAGE_MANAGERS = {
    "apt-get": (["update"], ["install", "-y", "--no-install-recommends", "chromium"]),
    "dnf": (["install", "-y", "chromium"],),
    "zypper": (["--non-interactive", "install", "chromium"],),
    "pacman": (["-S", "--noconfirm", "chromium"],),
}
PLAYWRIGHT_PROBE = """
from playwright.sync_api import sync_playwright
with sync_playwright() as playwright:
    path = playwright.chromium.executable_path
    playwright.chromium.launch(executable_path=path).close()
    print(path)
"""


def main(arguments: list[str]) -> int:
    if tuple(sys.version_info) < OLDEST_PYTHON:
        found = sys.version.split()[0]
        sys.exit(f"tss needs Python 3.11 or newer, and this is {found}. Get one at https://www.python.org/downloads/")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if arguments[:1] != ["test"]:
        install(["requirements.txt"])
        return hand_over([python(), "-m", "tss", "app", *arguments])
    install(TEST_REQUIREMENTS)
    os.environ["TSS_BROWSER"] = browser()
    return hand_over([python(), "-m", "pytest", *arguments[1:]])


def python() -> str:
    return str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(command: list[str]) -> bool:
    try:
        return subprocess.run(command, cwd=HOME).returncode == 0
    except OSError:
        return False


def has_environment() -> bool:
    """One that works and was made by this Python. It breaks when its Python is upgraded or removed."""
    try:
        probe = subprocess.run([python(), "-c", IDENTITY], capture_output=True, text=True, errors="replace")
    except OSError:
        return False
    return probe.stdout.strip() == f"{sys.version} {sysconfig.get_platform()}"


def install(files: list[str]) -> None:
    """A stamp for each file is written last, so an install that was cut short is done again."""
    stamps = {ENVIRONMENT / f"{name}.sha256": hashlib.sha256((HOME / name).read_bytes()).hexdigest() for name in files}
    if not has_environment():
        say(f"Making an environment for Python {sys.version.split()[0]} in {ENVIRONMENT}")
        if not succeeds([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
            sys.exit("Python could not make the environment. On Debian and Ubuntu, install python3-venv first.")
    elif all(stamp.is_file() and stamp.read_text() == digest for stamp, digest in stamps.items()):
        return
    say("Installing what tss needs. This takes a minute or two, once.")
    lines = (line.partition("#")[0].strip() for name in files for line in (HOME / name).read_text("utf-8").split("\n"))
    install_packages(list(filter(None, lines)))
    for stamp, digest in stamps.items():
        stamp.write_text(digest)


def install_packages(wanted: list[str]) -> None:
    failure = pip_failure(wanted)
    if failure is None:
        return
    cause = next((meaning for sign, meaning in CAUSES if re.search(sign, failure)), None)
    lacking = re.search(NO_WHEEL, failure)
    if cause is None and lacking:
        # pip may name Numba's compiler in its place.
        package = lacking.group(1).lower().replace("llvmlite", "numba")
        others = [line for line in wanted if not line.startswith(package)]
        if package in ACCELERATORS and others != wanted:
            say(f"There is no {package} for this Python and system. It only makes tss faster, so it is left out.")
            install_packages(others)
            return
        cause = no_wheel(package)
    say("\n".join(failure.splitlines()[-8:]))
    sys.exit(f"The install failed. {cause or 'The lines above give the reason.'} Run this again to resume.")


def no_wheel(package: str) -> str:
    system = sysconfig.get_platform()
    if system in ("win-arm64", "win32"):
        advice = 'Use the x64 Python, which python.org calls "Windows installer (64-bit)". It also runs on ARM.'
    else:
        advice = "Use Python 3.13, from https://www.python.org/downloads/, which has them for the most systems."
    return f"There is no ready-made {package} package for Python {sys.version.split()[0]} on {system}. {advice}"


def pip_failure(wanted: list[str]) -> str | None:
    """Install, and say how far it is. Returns what pip printed if it failed."""
    # Wheels alone: building from source needs a compiler, and fails only after minutes.
    command = [python(), "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:", *wanted]
    printed, started = [], time.monotonic()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            printed.append(line)
            step = progress(line)
            if step:
                say(f"{time.monotonic() - started:5.0f} s  {step}")
    return "".join(printed) if pip.returncode else None


def progress(line: str) -> str:
    found = re.match(r"\s*(?:Downloading|Using cached) (?:\S*/)?(\w+)-\S+\.whl (\(.*B\))", line)
    if found:
        return f"Fetching {found.group(1)} {found.group(2)}"
    if line.startswith("Installing collected packages"):
        return f"Unpacking {line.count(',') + 1} packages. This is the longest step."
    return "No answer from the network. Trying again." if "Retrying (Retry" in line else ""


def browser() -> str:
    """The path of a Chromium for the browser tests, installed if need be."""
    chosen = os.environ.get("TSS_BROWSER")
    if chosen:
        found = shutil.which(chosen)
        if found is None:
            sys.exit(f"TSS_BROWSER is set to {chosen}, which is not a program.")
        return str(Path(found).absolute())
    found = system_browser() or playwright_browser()
    if found is None:
        say("Installing Chromium for the browser tests.")
        succeeds([python(), "-m", "playwright", "install", "--no-shell", "chromium"])
        found = playwright_browser() or packaged_browser()
    if found is None:
        sys.exit("No browser could be installed for the tests. Install Chromium or Chrome, or set TSS_BROWSER to one.")
    return found


def system_browser() -> str | None:
    candidates = (shutil.which(os.path.expandvars(name)) for name in BROWSERS + BROWSER_PLACES)
    return next(filter(None, candidates), None)


def playwright_browser() -> str | None:
    """Only if it starts: on Linux it may be there without the libraries it needs."""
    probe = subprocess.run([python(), "-c", PLAYWRIGHT_PROBE], capture_output=True, text=True)
    return probe.stdout.strip() if probe.returncode == 0 else None


def packaged_browser() -> str | None:
    manager = next(filter(shutil.which, PACKAGE_MANAGERS), None)
    if manager is None:
        return None
    sudo = [] if os.geteuid() == 0 else ["sudo"]
    for step in PACKAGE_MANAGERS[manager]:
        command = [*sudo, manager, *step]
        say("Running " + " ".join(command))
        succeeds(command)
    return system_browser()


def hand_over(command: list[str]) -> int:
    """Become the command, so that signals reach it. Windows cannot, but shares Ctrl-C with it."""
    os.chdir(HOME)
    if os.name != "nt":
        os.execv(command[0], command)
    process = subprocess.Popen(command)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
