"""The HTML that a browser gets first, and our script and styles that it names."""

import hashlib
import json
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from tss.stage.bundle import stage_script, stage_styles

STREAMLIT_FILES = Path(st.__file__).parent / "static"
_PACKAGE = Path(__file__).parents[1]
_WEB_FOLDERS = ("server/web", "ui/web", "scenes/*/web", "talks/web", "features/*")
# Streamlit fetches a widget's script only once a page has asked for it. The first screen has these.
_FIRST_WIDGETS = ("BidiComponent", "Html", "Button", "Selectbox", "NumberInput", "Checkbox", "PageLink")
_STATIC_IMPORT = re.compile(r'(?:from|import)"\./([\w.-]+\.js)"')


def front_page(first_picture: dict[str, Any] | None = None) -> str:
    """Streamlit's page, which shows our name at once, and fetches what the first screen needs meanwhile."""
    page = (STREAMLIT_FILES / "index.html").read_text("utf-8")
    styles, script = own_files()
    splash = Path(__file__).with_name("splash.html").read_text("utf-8")
    if first_picture is not None:
        data = json.dumps(first_picture).replace("<", "\\u003c")
        splash += f'<script id="tss-first-picture" type="application/json">{data}</script>'
    widgets = (path for name in _FIRST_WIDGETS for path in STREAMLIT_FILES.glob(f"static/js/{name}.*.js"))
    ahead = "".join(
        f'<link rel="modulepreload" fetchpriority="low" crossorigin href="./static/js/{name}">'
        for name in _needs(widgets, page)
    )
    # Our files are fetched first and our script runs first, but our styles follow those that Streamlit adds.
    head = (
        f'<head>{_connection_settings()}<link rel="preload" as="style" href="./{styles}">'
        f'<script defer fetchpriority="high" src="./{script}"></script>'
    )
    page = page.replace("<head>", head).replace("<title>Streamlit</title>", "<title>tss</title>")
    return page.replace("</body>", f'{splash}<link rel="stylesheet" href="./{styles}">{ahead}</body>')


def _connection_settings() -> str:
    """With these, Streamlit connects at once. It would first look for its server, and under a deep link in vain."""
    host = json.dumps({"allowedOrigins": st.get_option("client.allowedOrigins"), "useExternalAuthToken": False})
    settings = f'{{BACKEND_BASE_URL: new URL(".", location).href, HOST_CONFIG: {host}}}'
    return f"<script>window.__streamlit = {settings}</script>"


@cache
def own_files() -> dict[str, str]:
    """Our styles and our script, by their address under the app's. The script defines ``window.TSS``.

    A host may serve ``static/`` from Streamlit's folder by itself, but it has to pass ``_stcore/`` on to us.
    """
    texts = {"css": stage_styles(_web_files("css")), "js": stage_script(_web_files("js"))}
    return {
        f"_stcore/tss/app.{hashlib.blake2b(text.encode(), digest_size=6).hexdigest()}.{suffix}": text
        for suffix, text in texts.items()
    }


def _web_files(extension: str) -> list[Path]:
    """Those of the shell and of every page. Subfolders hold what is not for the app's script."""
    return [path for folder in _WEB_FOLDERS for path in sorted(_PACKAGE.glob(f"{folder}/*.{extension}"))]


def _needs(scripts: Iterable[Path], page: str) -> list[str]:
    """The names of ``scripts`` and of all that they import, but for those that ``page`` has already."""
    needed = list(scripts)
    for path in needed:
        names = dict.fromkeys(_STATIC_IMPORT.findall(path.read_text("utf-8")))
        needed += [other for name in names if name not in page and (other := path.with_name(name)) not in needed]
    return [path.name for path in needed]
