"""What the name of the kernels' cache depends on."""

import platform
import socket

import pytest

from tss.solvers.compiled import loader


@pytest.fixture
def cache_name(monkeypatch, tmp_path):
    monkeypatch.setattr(loader, "_PARENTS", (tmp_path,))
    monkeypatch.setattr(loader, "LONGEST_FOLDER", 1000)
    monkeypatch.setattr(loader, "_CPU_INFO", tmp_path / "cpuinfo")
    return lambda: loader.cache_folder.__wrapped__().name


def test_the_cache_survives_a_new_host_name(monkeypatch, cache_name):
    at_home = cache_name()
    monkeypatch.setattr(platform, "node", lambda: "dhcp-17.school.example")
    monkeypatch.setattr(socket, "gethostname", platform.node)
    assert cache_name() == at_home


def test_another_kind_of_processor_has_its_own_cache_whatever_its_clock_says(cache_name):
    def name_on(flags, megahertz):
        loader._CPU_INFO.write_text(f"model name\t: Chip\ncpu MHz\t\t: {megahertz}\nflags\t\t: {flags}\n\n", "utf-8")
        return cache_name()

    assert name_on("sse2 avx2", 800) == name_on("sse2 avx2", 3100) != name_on("sse2", 800)
