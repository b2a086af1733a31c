"""The files that every browser fetches: the front page, our script and styles, and Streamlit's own.

They are the same for everybody, so each is compressed once and then served from memory. Streamlit would read
about a hundred files for each arrival, and send them uncompressed.
"""

import gzip
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from tss.server.front_page import STREAMLIT_FILES, front_page, own_files

_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}
_PAGE = re.compile(r"[a-z_]*")
_HOME_PAGES = ("", "home", "explore")
_FRONT_PAGE, _WITH_PICTURE = "index.html", "home.html"

_sources: dict[str, Path | str] = {}


@dataclass(frozen=True)
class _Asset:
    packed: bytes
    suffix: str

    def response(self, request: Headers) -> Response:
        # All but the front page have a digest of their content in their name.
        caching = "no-cache" if self.suffix == ".html" else "public, immutable, max-age=31536000"
        headers = {"Cache-Control": caching, "Vary": "Accept-Encoding"}
        if "gzip" in request.get("accept-encoding", ""):
            return Response(self.packed, 200, {**headers, "Content-Encoding": "gzip"}, _MEDIA_TYPES[self.suffix])
        return Response(gzip.decompress(self.packed), 200, headers, _MEDIA_TYPES[self.suffix])


def offer_first_picture(picture: dict[str, Any] | None) -> None:
    """From now on the home page comes with it."""
    _sources[_WITH_PICTURE] = front_page(picture)


class AssetServer:
    """Middleware. What it does not know by name goes on to Streamlit."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._root = "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/")), ""])
        self._assets: dict[str, _Asset] = {}
        for kind in ("js", "css"):
            _sources.update({f"static/{kind}/{p.name}": p for p in STREAMLIT_FILES.glob(f"static/{kind}/*.{kind}")})
        _sources.update({**own_files(), _FRONT_PAGE: front_page()})

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["method"] == "GET" and scope["path"].startswith(self._root):
            name = scope["path"].removeprefix(self._root)
            if _PAGE.fullmatch(name):
                name = _WITH_PICTURE if name in _HOME_PAGES and _WITH_PICTURE in _sources else _FRONT_PAGE
            if name in _sources:
                asset = self._assets.get(name) or await run_in_threadpool(self._pack, name)
                return await asset.response(Headers(scope=scope))(scope, receive, send)
        return await self._app(scope, receive, send)

    def _pack(self, name: str) -> _Asset:
        source = _sources[name]
        content = source.read_bytes() if isinstance(source, Path) else source.encode()
        self._assets[name] = _Asset(gzip.compress(content, 5), Path(name).suffix)
        return self._assets[name]
