import os
from types import SimpleNamespace

import psutil
import pytest

from tss.jobs import Limits, machine
from tss.jobs.limits import limits_for

MB = 2**20
V1 = "5:cpu,cpuacct:/docker/ab\n4:memory:/docker/ab\n1:name=systemd:/\n0::/\n"
CONTAINERS = {
    "no cgroups": (None, {}, (16, 32_000)),
    "v2": ("0::/\n", {"cpu.max": "150000 100000\n", "memory.max": f"{2048 * MB}\n"}, (2, 2048)),
    "v2 without limits": ("0::/\n", {"cpu.max": "max 100000\n", "memory.max": "max\n"}, (16, 32_000)),
    "v2 under a tighter parent": (
        "0::/pods/one\n",
        {"pods/one/memory.max": 4096 * MB, "pods/memory.max": 1024 * MB, "pods/one/cpu.max": "7800 100000"},
        (1, 1024),
    ),
    "v1 mounted at its own group": (
        V1,
        {"cpu/cpu.cfs_quota_us": 300000, "cpu/cpu.cfs_period_us": 100000, "memory/memory.limit_in_bytes": 700 * MB},
        (3, 700),
    ),
    "v1 seen from the host": (
        V1,
        {
            "cpu,cpuacct/docker/ab/cpu.cfs_quota_us": 400000,
            "cpu,cpuacct/docker/ab/cpu.cfs_period_us": 100000,
            "memory/docker/ab/memory.limit_in_bytes": 3000 * MB,
        },
        (4, 3000),
    ),
    "v1 without limits": (
        V1,
        {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000, "memory/memory.limit_in_bytes": 2**63 - 4096},
        (16, 32_000),
    ),
    "nonsense": ("what\n\n0::/\n", {"cpu.max": "1 0", "memory.max": ""}, (16, 32_000)),
}


@pytest.mark.parametrize("container", CONTAINERS)
def test_a_containers_limits_are_read(tmp_path, monkeypatch, container):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(total=32_000 * MB))
    memberships, limits, expected = CONTAINERS[container]
    files = {f"sys/fs/cgroup/{name}": value for name, value in limits.items()}
    for name, value in (files | ({"proc/self/cgroup": memberships} if memberships else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(str(value))
    assert (machine.cores(tmp_path), machine.memory_mb(tmp_path)) == expected


def test_the_pool_shrinks_to_fit():
    assert limits_for(2, 8000) == limits_for(4, 16_000) == Limits()
    assert [limits_for(cores, 64_000).lanes[-1].slots for cores in (1, 2, 6, 64)] == [1, 2, 3, 4]
    sizes = [limits_for(64, memory) for memory in (700, 1500, 2048, 2700, 8000)]
    assert [(limits.workers, limits.warm_up) for limits in sizes] == [
        (3, False),
        (3, True),
        (5, True),
        (6, True),
        (8, True),
    ]
    for memory in range(900, 9000, 100):
        limits = limits_for(64, memory)
        long_solves = limits.lanes[-1].slots
        idle = (limits.workers - long_solves) * (250 if limits.warm_up else 80)
        assert 350 + idle + long_solves * limits.memory_mb <= memory
        assert limits.solver_memory_mb < limits.memory_mb
