"""The server's handle on one worker process.

A plain subprocess: ``multiprocessing`` would run the app's script again in each child.
"""

from __future__ import annotations

import logging
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

_log = logging.getLogger(__name__)
_LOW_NICENESS = 10  # not the lowest: on a busy server it must still get the time to answer a stop


class Worker:
    """``on_message(worker, kind, value)`` is called from a thread of its own, last with the kind ``exit``."""

    def __init__(self, on_message: Callable[[Worker, str, Any], None], warm_up: bool) -> None:
        self.ready = False
        self.warm = False
        self.lowered = False
        self._popen = _spawn(warm_up)
        self._process: psutil.Process | None = None
        self._orders: queue.SimpleQueue[tuple[Any, ...] | None] = queue.SimpleQueue()
        threading.Thread(target=self._write, name="tss-worker-in", daemon=True).start()
        threading.Thread(target=self._read, args=(on_message,), name="tss-worker-out", daemon=True).start()

    def send(self, *order: Any) -> None:
        """Never blocks, however large the order or busy the worker."""
        self._orders.put(order)

    def kill(self) -> None:
        if self._process is not None:
            with suppress(psutil.Error):
                self._process.kill()
        self._popen.kill()

    def memory_mb(self) -> float:
        if self._process is not None:
            with suppress(psutil.Error):
                return float(self._process.memory_info().rss / 2**20)
        return 0.0

    def cpu_seconds(self) -> float:
        if self._process is not None:
            with suppress(psutil.Error):
                return float(sum(self._process.cpu_times()[:2]))
        return 0.0

    def lower_priority(self) -> None:
        """For good: only an administrator may raise it again."""
        self.lowered = True
        if self._process is None:
            return
        with suppress(psutil.Error):
            if sys.platform == "win32":
                self._process.nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
            elif sys.platform == "linux":  # where each thread has a niceness of its own
                for thread in self._process.threads():
                    with suppress(OSError):
                        os.setpriority(os.PRIO_PROCESS, thread.id, min(19, os.nice(0) + _LOW_NICENESS))
            else:
                self._process.nice(_LOW_NICENESS)

    def _write(self) -> None:
        assert self._popen.stdin is not None
        with suppress(OSError), self._popen.stdin as stream:
            while (order := self._orders.get()) is not None:
                pickle.dump(order, stream, pickle.HIGHEST_PROTOCOL)
                stream.flush()

    def _read(self, on_message: Callable[[Worker, str, Any], None]) -> None:
        assert self._popen.stdout is not None
        try:
            while True:
                kind, value = pickle.load(self._popen.stdout)
                if kind == "ready":
                    # On Windows the process we started may be only a virtual environment's launcher.
                    self._process = psutil.Process(value)
                on_message(self, kind, value)
        except (EOFError, OSError, pickle.UnpicklingError, psutil.Error):
            pass  # the process has ended, perhaps in the middle of a message
        except Exception:
            _log.exception("A worker's message could not be handled.")
        self.kill()
        self._orders.put(None)
        self._popen.stdout.close()
        on_message(self, "exit", self._popen.wait())


def _spawn(warm_up: bool) -> subprocess.Popen[bytes]:
    # The server's own path, so that the worker finds the same tss, installed or not.
    home = str(Path(__file__).resolve().parents[2])
    path = sys.path if home in sys.path else [home, *sys.path]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, path)), "OPENBLAS_NUM_THREADS": "1"}
    # A process group of its own keeps the terminal's Ctrl-C away. A session of its own would void niceness.
    apart: dict[str, Any]
    if sys.platform == "win32":
        apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    else:
        apart = {"process_group": 0}
    command = [sys.executable, "-P", "-m", "tss.jobs.child", "warm" if warm_up else "cold"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, **apart)
