"""The addresses at which a room can reach this machine. They are read from its interfaces, with no traffic."""

import ipaddress
import re
import socket
from dataclasses import dataclass
from typing import Any

import psutil

WILDCARDS = {"0.0.0.0": "127.0.0.1", "::": "::1"}
"""The hosts that stand for every interface, each with its loopback address."""

_TUNNEL_NAME = re.compile(
    r"^(u?tun|tap|wg|ppp|ipsec|zt|feth|ham|gpd|cscotun)|vpn|wireguard|tailscale|zerotier|nordlynx|mullvad|proton|warp"
    r"|hamachi|anyconnect|forti|pangp"
)
_VIRTUAL_NAME = re.compile(
    r"^(br-|veth|virbr|vnet|vnic|lx[cd]br|incusbr|cni|flannel|cali|bridge\d)|docker|podman|vmnet|vmware|vbox|virtual"
    r"|hyper-v|wsl|loopback|bluetooth"
)
_WIRELESS_NAME = re.compile(r"^wl|wi-?fi|wlan|wireless|^en0$")
_WIRED_NAME = re.compile(r"^(en|eth)")
# Windows calls most adapters "Ethernet 2", but the start of the hardware address names the maker.
_TUNNEL_MAKERS = ("00:ff:", "00:05:9a:", "00:09:0f:", "02:50:41:")  # TAP, Cisco, Fortinet, GlobalProtect
_VIRTUAL_MAKERS = ("0a:00:27:", "00:50:56:c0:", "00:15:5d:", "02:42:")  # VirtualBox, VMware, Hyper-V, Docker


@dataclass(frozen=True)
class RoomAddress:
    url: str
    network: str = ""
    """The interface's name, with what speaks against it."""


def room_addresses(host: str, port: int, base_path: str = "") -> list[RoomAddress]:
    """Where others find a server that listens on ``host``, the likeliest first."""
    if is_local(host):
        return []
    if host.strip("[]") not in WILDCARDS:
        return [RoomAddress(url(host, port, base_path))]
    states, found = psutil.net_if_stats(), []
    for name, entries in psutil.net_if_addrs().items():
        state = states.get(name)
        hardware = "".join(entry.address for entry in entries if entry.family == psutil.AF_LINK)
        for entry in entries:
            if entry.family == socket.AF_INET and not is_local(entry.address) and (state is None or state.isup):
                rank, doubt = _judge(name.lower(), entry, hardware.lower().replace("-", ":"), state)
                found.append((rank, RoomAddress(url(entry.address, port, base_path), name + doubt)))
    return [address for _, address in sorted(found, key=lambda pair: pair[0])]


def _judge(name: str, entry: Any, hardware: str, state: Any) -> tuple[int, str]:
    """A rank, low for a likely address, and the doubt about it."""
    if ipaddress.ip_address(entry.address).is_link_local:
        return 5, ", probably not connected"
    if _VIRTUAL_NAME.search(name) or hardware.startswith(_VIRTUAL_MAKERS):
        return 4, ", probably virtual"
    point_to_point = (state is not None and "pointopoint" in state.flags) or entry.netmask == "255.255.255.255"
    if _TUNNEL_NAME.search(name) or hardware.startswith(_TUNNEL_MAKERS) or point_to_point:
        return 3, ", probably a VPN"
    return (0 if _WIRELESS_NAME.search(name) else 1 if _WIRED_NAME.search(name) else 2), ""


def is_local(host: str) -> bool:
    """Whether the name leads to this computer on whichever computer it is used."""
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return f".{host}".lower().rstrip(".").endswith(".localhost")


def url(host: str, port: int, base_path: str = "") -> str:
    name = f"[{host.strip('[]')}]" if ":" in host else host
    return f"http://{name}:{port}" + (f"/{base_path.strip('/')}/" if base_path.strip("/") else "")
