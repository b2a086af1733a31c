"""What surrounds every page: navigation, the browser's hand-over, dialogs, and the last resort for errors."""

import logging
import time
from collections.abc import Sequence
from contextvars import ContextVar
from copy import copy
from functools import cache, lru_cache

import streamlit as st

from tss.model.instance import Instance
from tss.server.launcher import app_script
from tss.solvers import accelerators
from tss.ui import add_to_talk, bridge, exporting, kept_talk
from tss.ui.text import message
from tss.ui.visitor import Visitor, current_visitor

_PAGES = {
    "explore": "Explore",
    "learn": "Learn",
    "tree_algorithm": "Tree algorithm",
    "clique_width": "Clique-width",
    "trade_offs": "Trade-offs",
    "challenge": "Challenge",
    "homework": "Homework",
    "talk": "Talk",
}
_QUESTION = "A vertex turns active once t of its neighbours are: how few seeds can activate a set A within λ rounds?"
_FOLDER = app_script().parent / "pages"
_inside_navigation = ContextVar("inside_navigation", default=False)


def page(name: str) -> st.Page:
    """For ``st.switch_page`` and ``st.page_link``. URL paths equal the file names, or deep links would fail."""
    return copy(_checked_page(name))  # the navigation marks the one that it chose


@cache
def _checked_page(name: str) -> st.Page:
    """Making one looks its file up on disk."""
    home = name == "explore"
    return st.Page(_FOLDER / f"{name}.py", title=_PAGES[name], url_path="home" if home else name, default=home)


def carry_to(visitor: Visitor, destination: str, instance: Instance, seeds: Sequence[int]) -> None:
    """Open ``instance`` on another page, with the reader's own seeds. What was open before stays in undo."""
    with visitor.lock:
        visitor.open(instance)
        visitor.own_seeds, visitor.shows_own_seeds = frozenset(instance.names[v] for v in seeds), bool(seeds)
    st.switch_page(page(destination))


def enter() -> Visitor:
    """Every page starts here. A deep link to a cold server skips app.py, so the page then runs the app itself."""
    if not _inside_navigation.get():
        run_app()
        st.stop()
    return current_visitor()


def run_app() -> None:
    # The home page has no path of its own, so /explore needs a stand-in.
    alias = st.Page(lambda: st.switch_page(page("explore")), title="Explore", url_path="explore", visibility="hidden")
    chosen = st.navigation([*map(page, _PAGES), alias], position="top")
    st.set_page_config(page_title=f"{chosen.title} · tss", page_icon="🌱", layout="wide")
    visitor = current_visitor()
    inside = _inside_navigation.set(True)
    try:
        with st.container(key="tss-bridge"):
            bridge.receive(visitor)
            bridge.send(visitor)
            kept_talk.send(visitor)
            _show_notices(visitor)
        destination, visitor.destination = visitor.destination, ""
        if destination and _PAGES[destination] != chosen.title:
            st.switch_page(page(destination))
        _show_masthead(chosen.title)
        _show_what_is_lacking(visitor)
        if visitor.arrived:
            chosen.run()
            if visitor.dialog == "export":
                exporting.dialog(visitor)
            elif visitor.dialog == "add to talk":
                add_to_talk.dialog(visitor)
    except Exception:
        logging.getLogger(__name__).exception("A page failed")
        message("Something went wrong in tss. Your instance is kept, and the server's log has the details.", "error")
        st.button("Undo the last change", on_click=visitor.undo, disabled=not visitor.can_undo)
    finally:
        _inside_navigation.reset(inside)


def _show_masthead(title: str) -> None:
    place = "tss-home" if title == _PAGES["explore"] else "tss-elsewhere"
    with st.container(key="tss-masthead", horizontal=True, vertical_alignment="center", wrap=False):
        st.html(
            '<div class="tss-name"><b>tss</b> <span>target set <br>selection</span></div>'
            f'<p class="tss-question {place}">{_QUESTION}</p>'
        )
        if title != _PAGES["learn"]:
            st.page_link(page("learn"), label="Start the lesson")


@lru_cache(maxsize=1)
def _lacking(_second: int) -> str:
    """Once a second, since it searches the disk for the accelerators."""
    return accelerators.notice()


def _show_what_is_lacking(visitor: Visitor) -> None:
    place = st.empty()
    if not visitor.knows_what_is_lacking and (lacking := _lacking(int(time.monotonic()))):
        with place.container(horizontal=True, vertical_alignment="center", wrap=False):
            message(lacking, "note")
            st.button("Hide", type="tertiary", on_click=setattr, args=(visitor, "knows_what_is_lacking", True))


def _show_notices(visitor: Visitor) -> None:
    if visitor.notice:
        with st.container(key="tss-notice", horizontal=True, vertical_alignment="center", wrap=False):
            message(visitor.notice, "error")
            st.button("OK", key="dismiss-notice", on_click=visitor.notify, args=("",))
