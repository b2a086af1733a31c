"""``tss app``: start Streamlit on our app, and say where to find it.

May import Streamlit and the model.
"""

import errno
import os
import signal
import socket
import sys
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from tss.model.errors import InputError, quoted
from tss.server.addresses import WILDCARDS, is_local, room_addresses, url

DEFAULT_HOST = "localhost"
_DEFAULT_PORTS = range(8501, 8521)
_CONNECTING_SECONDS = 0.25  # Windows takes 2 s to report that nobody listens
_STREAMLIT_OPTIONS = {
    "server.headless": "true",  # no e-mail prompt; we open the browser ourselves
    "server.fileWatcherType": "none",
    "browser.gatherUsageStats": "false",
    "logger.hideWelcomeMessage": "true",
}


def launch(host: str = DEFAULT_HOST, port: int | None = None) -> None:
    """Serve until Ctrl-C. With no ``port``, the first free one from 8501."""
    script = app_script()
    address = "127.0.0.1" if host == "localhost" else host.strip("[]")
    port = free_port(address, port)

    from click import Abort
    from streamlit import cli_util, net_util
    from streamlit.web import cli

    # Streamlit asks a web service for this machine's address when a request comes from another origin.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    # It prints before it stops, so after `tss app | tee log` a closed pipe would keep it running.
    cli_util.print_to_cli = lambda *_, **__: None
    options = {**_STREAMLIT_OPTIONS, "server.address": address, "server.port": port}
    threading.Thread(target=_announce_when_up, args=(host, address, port), daemon=True).start()
    flags = [f"--{name}={value}" for name, value in options.items()]
    # The server shuts down on either signal, and then raises it again. That is how the app ends, and no fault.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(Abort, BrokenPipeError):
        cli.main(["run", str(script), *flags], standalone_mode=False)


def app_script() -> Path:
    """Find app.py: inside the package when it came from a wheel, and beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    packed = package / "_app" / "app.py"
    return packed if packed.is_file() else package.parent / "app.py"


def free_port(address: str, wanted: int | None) -> int:
    """Find a port that ``address`` can listen on: the ``wanted`` one, or the first free one from 8501."""
    if not address:
        raise InputError("--host needs an address: localhost for this machine alone, or 0.0.0.0 for a room.")
    for port in _DEFAULT_PORTS if wanted is None else [wanted]:
        try:
            family = socket.AF_INET6 if ":" in address else socket.AF_INET
            socket.create_server((address, port), family=family).close()
        except (OSError, TypeError) as error:
            code = getattr(error, "errno", None)
            if code == errno.EACCES and wanted is not None:
                raise InputError(f"This user may not use port {port}. Choose another with --port.") from None
            if code not in (errno.EADDRINUSE, errno.EACCES):
                raise InputError(
                    f"{quoted(address)} is not an address of this machine. To serve a room, use --host 0.0.0.0."
                ) from None
        else:
            # macOS and Windows let a bind to one address succeed beside another server's bind to all, and the reverse.
            if not _answers(address, port):
                return port
    taken = f"Ports {_DEFAULT_PORTS[0]} to {_DEFAULT_PORTS[-1]} are" if wanted is None else f"Port {wanted} is"
    raise InputError(f"{taken} taken, perhaps by tss itself in another window. Choose another with --port.")


def _answers(address: str, port: int) -> bool:
    """Whether a server listens there, on this machine."""
    with suppress(OSError), socket.create_connection((WILDCARDS.get(address, address), port), _CONNECTING_SECONDS):
        return True
    return False


def announcement(host: str, port: int, base_path: str = "") -> str:
    lines = [f"tss is running at {own_url(host, port, base_path)}"]
    if addresses := room_addresses(host, port, base_path):
        first, *others = addresses
        lines.append(f"Give out this address: {first.url}")
        lines += [f"  or, if that does not open: {other.url} ({other.network})" for other in others]
        lines.append("The app shows it as a QR code, under Save, share.")
        lines.append("Anyone who can reach it can use the app. There is no password.")
    elif not is_local(host):
        lines.append("This machine is on no network, so there is no address to give out yet.")
    return "\n".join([*lines, "Press Ctrl-C to stop."])


def own_url(host: str, port: int, base_path: str = "") -> str:
    return url("localhost" if host.strip("[]") in WILDCARDS else host, port, base_path)


def has_desktop() -> bool:
    """Whether a person started us, on a screen of this machine."""
    if not sys.stdout.isatty() or any(os.environ.get(name) for name in ("CI", "SSH_CONNECTION")):
        return False
    return sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY"))


def _announce_when_up(host: str, address: str, port: int) -> None:
    from streamlit import get_option

    while not _answers(address, port):
        time.sleep(0.05)
    base_path = get_option("server.baseUrlPath")
    _say(announcement(host, port, base_path))
    if has_desktop():
        webbrowser.open(own_url(host, port, base_path))


def _say(text: str) -> None:
    """Also where the terminal's encoding lacks a letter of an interface's name."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), flush=True)
