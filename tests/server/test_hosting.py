"""The app as docs/teachers/hosting.md describes it."""

import os
import random
import re
import shutil
import socket
import subprocess
import tomllib
from contextlib import closing
from dataclasses import replace
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from tests.driving import ROOT, Server
from tests.jobs.test_pool import until
from tss.formats import LINK_LIMIT, encode_link
from tss.gallery.generators import generate
from tss.server.addresses import RoomAddress
from tss.ui import room, sharing
from tss.ui.intake import MAX_UPLOAD_MEGABYTES

NGINX = shutil.which("nginx", path=os.pathsep.join([os.environ["PATH"], "/usr/sbin"]))
TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def behind_nginx(tmp_path, monkeypatch):
    """The app's server, and the address of an nginx with the configuration in the docs."""
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "tss")
    block = re.search(r"```nginx\n(.*?)```", (ROOT / "docs/teachers/hosting.md").read_text("utf-8"), re.DOTALL)[1]
    with Server() as server:
        port = Server().port
        block = block.replace("listen 80;", f"listen 127.0.0.1:{port};").replace(":8501", f":{server.port}")
        folders = "".join(f"{kind}_temp_path {tmp_path / kind};" for kind in TEMPORARY)
        main = f"daemon off; master_process off; pid {tmp_path / 'pid'}; events {{}}"
        (tmp_path / "nginx.conf").write_text(f"{main} http {{ access_log off; {folders}\n{block} }}", "utf-8")
        nginx = subprocess.Popen([NGINX, "-p", tmp_path, "-e", tmp_path / "errors", "-c", tmp_path / "nginx.conf"])
        try:
            until(lambda: is_listening(port))
            yield server, port
        finally:
            nginx.kill()
            nginx.wait()


def near_the_link_limit():
    rng, path = random.Random(0), generate("path", 150)
    instance = replace(path, names=tuple(rng.randbytes(60).hex() for _ in path.names))
    assert 0.9 * LINK_LIMIT < len(encode_link(instance)) <= LINK_LIMIT
    return instance


@pytest.mark.skipif(NGINX is None, reason="needs nginx")
def test_links_uploads_and_downloads_work_under_a_sub_path(behind_nginx, new_app):
    server, port = behind_nginx
    app = new_app(f"http://127.0.0.1:{port}/tss").without_charts()
    app.open("tree_algorithm", near_the_link_limit())
    app.page.wait_for_function("document.querySelector('.tss-stage').stage.graph.nodes.length === 150")
    app.page.get_by_role("link", name="Explore").click()
    expect(app.stage("explore")).to_be_visible()

    app.settle().button("Save, share").click()
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("opens only on this computer")
    with app.page.expect_download() as download:
        app.button("Save the instance").click()
    assert download.value.failure() is None
    app.page.goto(dialog.locator("code").first.inner_text())
    expect(app.stage("explore")).to_be_visible()

    process = psutil.Process(server.process.pid)
    written = process.io_counters().write_bytes
    with app.page.expect_request(re.compile("upload_file")) as upload:
        dialog = app.settle().upload(("edges.txt", "# a comment to fill the file\n" * 70_000 + "a b\nb c\n"))
    expect(dialog).to_contain_text("Read 3 vertices")
    assert process.io_counters().write_bytes - written < 2**20

    headers = {name: upload.value.header_value(name) for name in ("X-Xsrftoken", "Cookie")}
    headers["Content-Length"] = str(MAX_UPLOAD_MEGABYTES * 2**20 + 1)
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request("PUT", urlsplit(upload.value.url).path, headers=headers)
        assert connection.getresponse().status == 413


def test_the_server_and_the_dialog_have_one_upload_cap():
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text("utf-8"))
    assert config["server"]["maxUploadSize"] == MAX_UPLOAD_MEGABYTES


@pytest.mark.parametrize(
    ("page", "visitor_ip", "links", "warns"),
    [
        ("http://localhost:8501/challenge", None, ["localhost:8501", "192.0.2.9:8501"], True),
        ("http://0.0.0.0:8501/challenge", None, ["0.0.0.0:8501", "192.0.2.9:8501"], True),
        ("http://localhost:8501/challenge", "203.0.113.5", ["localhost:8501"], True),
        ("http://203.0.113.7:8501/challenge", "203.0.113.5", ["203.0.113.7:8501"], False),
    ],
)
def test_a_link_on_localhost_warns_and_gives_the_chosen_room_address(monkeypatch, page, visitor_ip, links, warns):
    shown, said = [], []
    own = [RoomAddress("http://203.0.113.7:8501"), RoomAddress("http://192.0.2.9:8501")]
    monkeypatch.setattr(room, "room_addresses", lambda *_: own)
    monkeypatch.setattr(room.st, "context", SimpleNamespace(url=page, ip_address=visitor_ip))
    monkeypatch.setattr(room.st, "code", lambda text, **_: shown.append(text.partition("=")[0]))
    monkeypatch.setattr(sharing, "message", said.append)
    monkeypatch.setattr(sharing, "current_visitor", lambda: SimpleNamespace(room_url=own[1].url))
    assert sharing.show_link(generate("path", 3), "c")
    assert shown == [f"http://{host}/challenge?c" for host in links]
    assert any("opens only on this computer" in text for text in said) == warns


def test_the_invitation_shows_the_rooms_address_and_its_qr_code(monkeypatch):
    shown, url = [], "https://school.example/tss/"
    monkeypatch.setattr(room.st, "context", SimpleNamespace(url=f"{url}learn", ip_address="203.0.113.5"))
    monkeypatch.setattr(room.st, "get_option", {"server.baseUrlPath": "tss"}.get)
    monkeypatch.setattr(room.st, "html", shown.append)
    room.show_invitation(SimpleNamespace(room_url=""))
    assert f"<figcaption>{url}</figcaption>" in shown[0] and 'src="data:image/svg+xml' in shown[0]
