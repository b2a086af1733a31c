"""What the server does once, as it starts. The port opens at once, and the slow parts follow in the background."""

import gc
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

import streamlit as st
from starlette.formparsers import MultiPartParser
from starlette.middleware import Middleware

from tss.jobs import shared_pool
from tss.server import delivery, shortcuts
from tss.server.assets import AssetServer, offer_first_picture
from tss.solvers import accelerators
from tss.solvers.warming import compile_ahead

MIDDLEWARE = [Middleware(AssetServer)]

_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000  # at Python's 700, most collections come mid-run and free nothing

_importing = threading.Lock()


def speed_up_streamlit() -> None:
    """Put our replacements in its place. Its runtime keeps some of them, so this comes before the app is made."""
    for owner, name, replacement in (*delivery.REPLACEMENTS, *shortcuts.REPLACEMENTS):
        setattr(owner, name, replacement)


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    # Starlette would move an upload of more than 1 MB to a temporary file.
    MultiPartParser.spool_max_size = (st.get_option("server.maxUploadSize") + 1) * 2**20
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    shared_pool()
    threading.Thread(target=_warm_up, name="tss-warm-up", daemon=True).start()
    yield


def _warm_up() -> None:
    with _importing:
        from tss.ui.first_picture import first_picture, prepare_examples

        offer_first_picture(first_picture())
        import_module("tss.ui.shell")
        import_module("tss.features.explore.page")
    gc.freeze()  # so that no later collection walks through the libraries
    _report(absent := accelerators.notice())
    compile_ahead().join()
    if accelerators.notice() != absent:  # one is installed, and turned out not to load
        _report(accelerators.notice())
    prepare_examples()


def _report(lacking: str) -> None:
    if lacking:
        print(lacking, file=sys.stderr, flush=True)


def run_page() -> None:
    with _importing:  # two threads that import the same library can each see it half made
        from tss.ui.shell import run_app
    run_app()
