"""The dialog that takes an instance out, as a link or a file, and that invites a room in."""

import re
from urllib.parse import urljoin, urlsplit

import streamlit as st

from tss.formats import LINK_LIMIT, encode_link, save_instance, to_edge_csv, to_graphml, to_vertex_csv
from tss.model.instance import Instance
from tss.ui import room
from tss.ui.text import message
from tss.ui.visitor import Visitor, current_visitor

_LINK_PARAMETER = "g"  # read in web/mailbox.js


def file_stem(title: str) -> str:
    return re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or "instance"


def show_link(instance: Instance, parameter: str = _LINK_PARAMETER, *, page: str | None = None, more: str = "") -> bool:
    """A link to ``page``, or to this one, that carries ``instance`` and then ``more``. Returns whether they fit."""
    code, address = encode_link(instance) + more, st.context.url or ""
    if page is not None:
        root = "/".join(["", *filter(None, st.get_option("server.baseUrlPath").split("/")), ""])
        address = urljoin(address, root + ("" if page == "explore" else page))
    if len(code) > LINK_LIMIT:
        return False
    st.code(f"{address}?{parameter}={code}", language=None)
    if not room.is_on_localhost():
        return True
    if room_url := room.chosen_address(current_visitor()):
        message("That link opens only on this computer. Give the room this one:")
        st.code(f"{urljoin(room_url, urlsplit(address).path)}?{parameter}={code}", language=None)
    else:
        message(
            "This link opens only on this computer. For one that a class can open, start tss with “--host 0.0.0.0”."
        )
    return True


def close_dialog() -> None:
    current_visitor().dialog = ""


@st.dialog("Save and share", width="medium", on_dismiss=close_dialog)
def dialog(visitor: Visitor) -> None:
    own, invitation = st.tabs(["This instance", "Invite the room (QR code)"], key="sharing")
    with own:
        _ways_out(visitor.instance)
    with invitation:
        room.show_invitation(visitor)


def _ways_out(instance: Instance) -> None:
    stem = file_stem(instance.title)
    st.markdown("**Link.** It carries the whole instance. Nothing is stored on the server.")
    if not show_link(instance):
        st.info("This instance is too large for a link. Share the file below instead.")
    st.markdown("**File.** The whole instance, to bring back with *Open graph*.")
    st.download_button(
        "Save the instance",
        lambda: save_instance(instance),
        f"{stem}.tss.json",
        "application/json",
        on_click="ignore",
        type="primary",
    )
    st.markdown("**For Gephi, networkx or a spreadsheet.** For pictures and slides, use *Export* beside the player.")
    with st.container(horizontal=True):
        st.download_button("GraphML", lambda: to_graphml(instance), f"{stem}.graphml", on_click="ignore")
        st.download_button("Edges as CSV", lambda: to_edge_csv(instance), f"{stem}-edges.csv", on_click="ignore")
        st.download_button(
            "Vertices as CSV", lambda: to_vertex_csv(instance), f"{stem}-vertices.csv", on_click="ignore"
        )
