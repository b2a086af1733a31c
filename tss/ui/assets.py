"""The files that every browser fetches: the front page, our script and styles, and Streamlit's own.

They are the same for everybody, so each is compressed once and then served from memory. Streamlit would read
about a hundred files for each arrival, and send them uncompressed.
"""

import gzip
import hashlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import streamlit as st
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from tss.stage.bundle import stage_script, stage_styles

_PACKAGE = Path(__file__).parents[1]
_WEB_FOLDERS = ("ui/web", "stage/width/web", "homework/web", "features/*")
_STREAMLIT = Path(st.__file__).parent / "static"
# Streamlit fetches a widget's script only once a page has asked for it. The first screen has these.
_FIRST_WIDGETS = ("BidiComponent", "Html", "Button", "Selectbox", "NumberInput", "Checkbox", "PageLink")
_STATIC_IMPORT = re.compile(r'(?:from|import)"\./([\w.-]+\.js)"')
_PAGE = re.compile(r"[a-z_]*")
_MEDIA_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css"}
_FRONT_PAGE = "index.html"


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


class AssetServer:
    """Middleware. What it does not know by name goes on to Streamlit."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._root = "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/")), ""])
        self._sources: dict[str, Path | str] = {
            **{f"static/{path.parent.name}/{path.name}": path for path in _streamlit_files()},
            **own_files(),
            _FRONT_PAGE: _front_page(),
        }
        self._assets: dict[str, _Asset] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and scope["method"] == "GET" and scope["path"].startswith(self._root):
            name = scope["path"].removeprefix(self._root)
            name = _FRONT_PAGE if _PAGE.fullmatch(name) else name
            if name in self._sources:
                asset = self._assets.get(name) or await run_in_threadpool(self._pack, name)
                return await asset.response(Headers(scope=scope))(scope, receive, send)
        return await self._app(scope, receive, send)

    def _pack(self, name: str) -> _Asset:
        source = self._sources[name]
        content = source.read_bytes() if isinstance(source, Path) else source.encode()
        self._assets[name] = _Asset(gzip.compress(content, 5), Path(name).suffix)
        return self._assets[name]


@cache
def own_files() -> dict[str, str]:
    """Our styles and our script, by their address under the app's. The script defines ``window.TSS``."""
    texts = {"css": stage_styles(_web_files("css")), "js": stage_script(_web_files("js"))}
    return {
        f"static/tss/app.{hashlib.blake2b(text.encode(), digest_size=6).hexdigest()}.{suffix}": text
        for suffix, text in texts.items()
    }


def _web_files(extension: str) -> list[Path]:
    """Those of the shell and of every page. Subfolders hold what is not for the app's script."""
    return [path for folder in _WEB_FOLDERS for path in sorted(_PACKAGE.glob(f"{folder}/*.{extension}"))]


def _streamlit_files() -> list[Path]:
    return [*_STREAMLIT.glob("static/js/*.js"), *_STREAMLIT.glob("static/css/*.css")]


def _front_page() -> str:
    """Streamlit's page, which shows our name at once and fetches what the first picture needs meanwhile."""
    page = (_STREAMLIT / "index.html").read_text("utf-8")
    styles, script = own_files()
    widgets = (path for name in _FIRST_WIDGETS for path in _STREAMLIT.glob(f"static/js/{name}.*.js"))
    ahead = [
        f'<link rel="modulepreload" fetchpriority="low" crossorigin href="./static/js/{name}">'
        for name in _needs(widgets, page)
    ]
    splash = (_PACKAGE / "ui/web/front/splash.html").read_text("utf-8")
    # Our script runs before Streamlit's, and our styles follow those that it will add to the head.
    page = page.replace(
        "<title>Streamlit</title>", f'<title>tss</title><script defer fetchpriority="high" src="./{script}"></script>'
    )
    return page.replace("</body>", f'{splash}<link rel="stylesheet" href="./{styles}">{"".join(ahead)}</body>')


def _needs(scripts: Iterable[Path], page: str) -> list[str]:
    """The names of ``scripts`` and of all that they import, but for those that ``page`` has already."""
    needed = list(scripts)
    for path in needed:
        names = dict.fromkeys(_STATIC_IMPORT.findall(path.read_text("utf-8")))
        needed += [other for name in names if name not in page and (other := path.with_name(name)) not in needed]
    return [path.name for path in needed]
