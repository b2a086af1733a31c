import os
import signal
import socket
import subprocess
import sys
from types import SimpleNamespace

import psutil
import pytest
from websockets.sync.client import connect

from tests.driving import ROOT, Server
from tss.cli import main
from tss.model.errors import InputError
from tss.server import launcher
from tss.server.addresses import room_addresses


@pytest.fixture
def interfaces(monkeypatch):
    """Each is a name and "address [hardware address] [flag or netmask]"."""

    def pretend(described):
        entries, states = {}, {}
        for name, description in described.items():
            address, *more = description.split()
            family = socket.AF_INET6 if ":" in address else socket.AF_INET
            netmask = "255.255.255.255" if "/32" in more else "255.255.255.0"
            entries[name] = [SimpleNamespace(family=family, address=address, netmask=netmask)]
            entries[name] += [SimpleNamespace(family=psutil.AF_LINK, address=word) for word in more if len(word) == 17]
            states[name] = SimpleNamespace(isup="down" not in more, flags=",".join(more))
        monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
        monkeypatch.setattr(psutil, "net_if_stats", lambda: states)

    monkeypatch.setattr(socket, "socket", lambda *_, **__: pytest.fail("finding the address must open no socket"))
    return pretend


@pytest.mark.parametrize("real", ["wlp3s0", "enp0s31f6", "en0", "en7", "Wi-Fi", "WLAN", "Ethernet 5", "イーサネット"])
@pytest.mark.parametrize(
    ("name", "description", "doubt"),
    [
        *((name, "192.0.2.1", "virtual") for name in ("docker0", "virbr0", "bridge100", "vEthernet (WSL)", "lxdbr0")),
        *((name, "192.0.2.1", "a VPN") for name in ("tun0", "utun4", "wg0", "tailscale0", "OpenVPN Wintun", "ppp0")),
        ("Ethernet 2", "192.0.2.1 0A-00-27-00-00-0B", "virtual"),
        ("Ethernet 3", "192.0.2.1 00-05-9A-3C-7A-00", "a VPN"),
        ("campus", "192.0.2.1 pointopoint", "a VPN"),
        ("Ethernet 4", "192.0.2.1 /32", "a VPN"),
        ("wlan1", "169.254.3.4", "not connected"),
    ],
)
def test_the_real_network_comes_first_and_the_others_say_what_they_are(interfaces, real, name, description, doubt):
    interfaces({name: description, real: "203.0.113.7 3c:22:fb:00:00:01"})
    assert [address.network for address in room_addresses("0.0.0.0", 80)] == [real, f"{name}, probably {doubt}"]


def test_the_announcement_lists_every_network_with_the_base_path(interfaces):
    interfaces(
        {
            "lo": "127.0.0.1",
            "docker0": "192.0.2.1",
            "eth1": "192.0.2.2 down",
            "six": "2001:db8::1",
            "wlan0": "203.0.113.7",
        }
    )
    assert launcher.announcement("0.0.0.0", 80, "/class/tss").splitlines()[:3] == [
        "tss is running at http://localhost:80/class/tss/",
        "Give out this address: http://203.0.113.7:80/class/tss/",
        "  or, if that does not open: http://192.0.2.1:80/class/tss/ (docker0, probably virtual)",
    ]
    assert len(room_addresses("0.0.0.0", 80)) == 2


def test_other_announcements(interfaces):
    interfaces({"lo": "127.0.0.1"})
    assert "on no network" in launcher.announcement("0.0.0.0", 80)
    assert "Give out this address: http://[2001:db8::1]:80" in launcher.announcement("2001:db8::1", 80)
    for host in ("localhost", "127.0.0.1", "::1"):
        assert "Give out" not in launcher.announcement(host, 80)


def test_a_taken_port_is_refused_when_asked_for_and_passed_over_otherwise(capsys, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["app", "--port", str(port)]) == 2
        assert f"Port {port} is taken" in capsys.readouterr().err
        monkeypatch.setattr(launcher, "_DEFAULT_PORTS", range(port, port + 20))
        assert launcher.free_port("127.0.0.1", None) > port


@pytest.mark.parametrize("address", ["127.0.0.1", "0.0.0.0"])
def test_a_port_that_answers_is_taken_though_a_bind_succeeds_as_on_macos(monkeypatch, address):
    with socket.create_server(("127.0.0.1", 0)) as other, socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        taken, free = other.getsockname()[1], silent.getsockname()[1]
        monkeypatch.setattr(socket, "create_server", lambda *_, **__: socket.socket())
        monkeypatch.setattr(launcher, "_DEFAULT_PORTS", [taken, free])
        assert launcher.free_port(address, None) == free
        with pytest.raises(InputError, match=f"Port {taken} is taken"):
            launcher.free_port(address, taken)


def test_a_foreign_address_is_refused(monkeypatch):
    def unknown(*_, **__):
        raise socket.gaierror(-2, "unknown name")

    monkeypatch.setattr(socket, "create_server", unknown)
    with pytest.raises(InputError, match="not an address of this machine"):
        launcher.free_port("elsewhere.invalid", 8501)


def test_streamlit_gets_the_host_and_never_looks_an_address_up(monkeypatch):
    from streamlit import cli_util, net_util
    from streamlit.web import cli
    from streamlit.web.server import server_util

    calls = []
    for lookup in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, lookup, lambda: pytest.fail("an address was looked up"))
    monkeypatch.setattr(cli_util, "print_to_cli", cli_util.print_to_cli)  # restored afterwards
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(launcher, "free_port", lambda *_: 8600)
    monkeypatch.setattr(launcher, "_announce_when_up", lambda *_: None)
    monkeypatch.setattr(cli, "main", lambda arguments, **_: calls.append(arguments))
    assert main(["app"]) == main(["app", "--host", "0.0.0.0"]) == 0
    assert "--server.address=127.0.0.1" in calls[0]
    assert {"--server.address=0.0.0.0", "--server.headless=true", "--browser.gatherUsageStats=false"} <= set(calls[1])
    assert not server_util.is_url_from_allowed_origins("http://elsewhere.invalid")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send these signals to one process")
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_the_app_prints_its_base_path_and_ends_cleanly_with_a_visitor_connected(ending):
    port, environment = Server().port, {**os.environ, "STREAMLIT_SERVER_BASE_URL_PATH": "class/tss"}
    command = [sys.executable, "-m", "tss", "app", "--port", str(port)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=ROOT, env=environment, **pipes) as app:
        try:
            assert app.stdout.readline() == f"tss is running at http://localhost:{port}/class/tss/\n"
            with connect(f"ws://127.0.0.1:{port}/class/tss/_stcore/stream", proxy=None, open_timeout=90):
                app.send_signal(ending)
                errors = app.communicate(timeout=90)[1]
        finally:
            app.kill()
    assert app.returncode == 0 and "Traceback" not in errors and "went wrong" not in errors


@pytest.mark.parametrize(
    ("terminal", "variables", "opens"),
    [
        (True, ["DISPLAY"], True),
        (False, ["DISPLAY"], False),
        (True, [], False),
        (True, ["DISPLAY", "SSH_CONNECTION"], False),
    ],
)
def test_a_browser_opens_only_for_a_person_at_this_screen(monkeypatch, terminal, variables, opens):
    monkeypatch.setattr(launcher, "os", SimpleNamespace(environ=dict.fromkeys(variables, "1")))
    stdout = SimpleNamespace(isatty=lambda: terminal)
    monkeypatch.setattr(launcher, "sys", SimpleNamespace(platform="linux", stdout=stdout))
    assert launcher.has_desktop() is opens
