"""The Node that Playwright ships, so that the tests need no other."""

import os
import subprocess
from pathlib import Path

import playwright

NODE = Path(playwright.__file__).parent / "driver" / ("node.exe" if os.name == "nt" else "node")


def run_node(*arguments, stdin=None):
    """Returns what it printed."""
    done = subprocess.run([NODE, *arguments], input=stdin, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
