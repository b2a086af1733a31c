"""The processors and memory that this process may use. In a container, that is less than the machine has."""

import math
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import psutil


def cores(root: Path = Path("/")) -> int:
    """At least 1. A share of a core counts as a whole one."""
    counts = [len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 2]
    for group in _control_groups(root, "cpu"):
        match _numbers(group / "cpu.max") or _numbers(group / "cpu.cfs_quota_us", group / "cpu.cfs_period_us"):
            case [quota, period] if quota > 0 and period > 0:
                counts.append(math.ceil(quota / period))
    return min(counts)


def memory_mb(root: Path = Path("/")) -> int:
    sizes = [int(psutil.virtual_memory().total)]
    for group in _control_groups(root, "memory"):
        sizes += _numbers(group / "memory.max") + _numbers(group / "memory.limit_in_bytes")
    return min(size for size in sizes if size > 0) // 2**20


def _control_groups(root: Path, controller: str) -> Iterator[Path]:
    """The folders of our cgroup and of all above it, in versions 1 and 2. A limit on any of them holds for us."""
    try:
        memberships = (root / "proc/self/cgroup").read_text("utf-8", "replace").splitlines()
    except OSError:
        return
    for line in memberships:
        controllers, _, path = line.partition(":")[2].partition(":")
        if not controllers or controller in controllers.split(","):
            own = PurePosixPath(path.lstrip("/"))
            for mount in {controllers, controllers and controller}:
                yield from (root / "sys/fs/cgroup" / mount / group for group in (own, *own.parents))


def _numbers(*files: Path) -> list[int]:
    """Empty if a file is missing, or says "max"."""
    try:
        return [int(word) for file in files for word in file.read_text("ascii").split()]
    except (OSError, ValueError):
        return []
