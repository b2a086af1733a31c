"""Start tss from a fresh clone, with nothing but Python installed.

    python run.py [--host H] [--port P]    the app
    python run.py test [pytest options]    the tests

The first run makes an environment in .venv and installs into it. Later runs need no network.
"""

# This file keeps to syntax that an old Python can parse, so that it gets the message in main().
from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
HOME = Path(__file__).resolve().parent
ENVIRONMENT = HOME / ".venv"
TEST_REQUIREMENTS = ["requirements.txt", "requirements-dev.txt"]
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


def succeeds(command: list[str], quiet: bool = False) -> bool:
    try:
        return subprocess.run(command, cwd=HOME, capture_output=quiet).returncode == 0
    except OSError:
        return False


def install(files: list[str]) -> None:
    """A stamp for each file is written last, so an install that was cut short is done again."""
    stamps = {ENVIRONMENT / f"{name}.sha256": hashlib.sha256((HOME / name).read_bytes()).hexdigest() for name in files}
    current = all(stamp.is_file() and stamp.read_text() == digest for stamp, digest in stamps.items())
    # An environment breaks when its Python is upgraded or removed.
    check = f"import sys, pip; sys.exit(sys.version_info < {OLDEST_PYTHON})"
    if not succeeds([python(), "-c", check], quiet=True):
        say(f"Making an environment in {ENVIRONMENT}")
        if not succeeds([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
            sys.exit("Python could not make the environment. On Debian and Ubuntu, install python3-venv first.")
    elif current:
        return
    say("Installing what tss needs. This takes a minute or two, once.")
    command = [python(), "-m", "pip", "install", "--disable-pip-version-check", "--quiet"]
    if not succeeds(command + [f"--requirement={name}" for name in files]):
        sys.exit("The install failed, for the reason above. It needs a network connection; run this again to resume.")
    for stamp, digest in stamps.items():
        stamp.write_text(digest)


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
