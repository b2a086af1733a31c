"""How others reach this server: its address for the room, as text and as a QR code."""

from html import escape
from urllib.parse import urlsplit

import segno
import streamlit as st

from tss.server.addresses import WILDCARDS, RoomAddress, is_local, room_addresses
from tss.ui.text import literal, message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound_choice


def is_on_localhost() -> bool:
    """Whether this page's address opens only on the computer that shows it."""
    host = urlsplit(st.context.url or "").hostname or ""
    return is_local(host) or host in WILDCARDS


def addresses() -> list[RoomAddress]:
    """A visitor from elsewhere learns only the address that they came by."""
    base_path = st.get_option("server.baseUrlPath").strip("/")
    if not is_on_localhost():
        page = urlsplit(st.context.url or "")
        return [RoomAddress(f"{page.scheme}://{page.netloc}" + (f"/{base_path}/" if base_path else ""))]
    if st.context.ip_address is not None:
        return []
    return room_addresses(st.get_option("server.address") or "0.0.0.0", st.get_option("server.port"), base_path)


def chosen_address(visitor: Visitor) -> str:
    """The one that the teacher picked, or else the likeliest. Empty if nobody else can connect."""
    urls = [address.url for address in addresses()]
    return visitor.room_url if visitor.room_url in urls else next(iter(urls), "")


def show_invitation(visitor: Visitor) -> None:
    known, url = {address.url: address.network for address in addresses()}, chosen_address(visitor)
    if not url:
        message(
            "Only this computer can open the app now. To let a class in, join their network and start tss with "
            "“--host 0.0.0.0”. Their address and its QR code then appear here."
        )
        return
    picture = segno.make_qr(url, error="m").svg_data_uri(dark="#000", light="#fff", omitsize=True)
    st.html(
        f'<figure class="tss-invitation"><img src="{picture}" alt="QR code of the address">'
        f"<figcaption>{escape(url)}</figcaption></figure>"
    )
    if len(known) > 1:
        st.radio(
            "If that does not open, try another of this computer's networks",
            format_func=lambda other: f"{literal(other)} {literal(known[other])}",
            **bound_choice("room-address", known, url, lambda other: setattr(visitor, "room_url", other)),
        )
