"""What the tests run in workers."""

import os
import threading
import time

from tss.model.errors import InputError
from tss.solvers.control import Progress


class FussyError(InputError):
    def __init__(self, line, *, choices):
        super().__init__(f"line {line}")
        self.choices = choices


def pid(control):
    print("a stray line on standard output")
    return os.getpid()


def granted_time(control):
    return control.time_limit


def granted_memory(control):
    return control.memory_mb


def until_stopped(control):
    control.report(Progress("searching", value=os.getpid()))
    control.stop.wait(control.remaining())
    return "best so far"


def deaf(control):
    control.report(Progress(value=os.getpid()))
    time.sleep(60)


def gated(control, gate):
    control.report(Progress(value=os.getpid()))
    while not gate.exists() and not control.expired():
        time.sleep(0.01)
    return os.getpid(), time.monotonic_ns()


def series(control, gate):
    yield "first"
    yield "second"
    while not gate.exists() and not control.expired():
        time.sleep(0.01)
    yield "cut short" if control.expired() else "third"
    return "end"


def chatter(control):
    for value in range(100_000):
        control.report(Progress(value=value))


def refuse(control):
    raise FussyError(7, choices=["a", "b"])


def fail(control):
    raise KeyError("an inner detail")


def crash(control):
    os._exit(9)


def unpicklable(control):
    return threading.Lock()


def hoard(control, megabytes, seconds):
    hoard.kept = b"x" * (megabytes * 2**20)
    time.sleep(seconds)
    return os.getpid()
