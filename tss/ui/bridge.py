"""The line to the browser: gestures come in, and the instance is kept there.

Streamlit drops values that a component sends in quick succession. So the browser sends the numbered
list of all its unacknowledged gestures, and we answer with the number of the last one applied.

A page is drawn only once the browser has handed over the work that it kept. Where that fits in a cookie,
it comes with the connection and saves a round trip. Tabs share cookies, so the browser checks what we assumed.
"""

import json

import streamlit as st

from tss.formats import decode_link, encode_link
from tss.gallery import worked_example
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.server.front_page import own_files
from tss.ui.gestures import apply_gesture
from tss.ui.shared import for_everyone
from tss.ui.visitor import Visitor

_KEY = "mailbox"
KEPT_COOKIE = "tss-kept"  # set in web/mailbox.js
NOTHING_KEPT = "nothing"
_NO_SCRIPT = (
    "tss could not load its script, so it cannot draw this page. Try reloading. If this stays, tell whoever hosts tss: "
    "it has to be started with “streamlit run app.py” or “tss app”, and addresses under _stcore/tss/ have to reach it."
)


def call_when_loaded(method: str) -> str:
    """A component's whole script: it passes each update on to a method of ``window.TSS``.

    Our front page has loaded that. On a host that serves Streamlit's own page, the first component does.
    """
    styles, script, no_script = map(json.dumps, [*own_files(), _NO_SCRIPT])
    return f"""export default async (component) => {{
  if (!window.TSS) await (window.tssLoading ??= new Promise((onload) => document.body.append(
    Object.assign(document.createElement("link"), {{ rel: "stylesheet", href: {styles} }}),
    Object.assign(document.createElement("script"), {{ src: {script}, onload, onerror: onload }}),
  )));
  if (!window.TSS) {{
    document.getElementById("tss-splash")?.remove();
    const alert = Object.assign(document.createElement("p"), {{ role: "alert", textContent: {no_script} }});
    return component.parentElement.replaceChildren(alert);
  }}
  window.TSS.{method}(component);
  return () => setTimeout(() => window.TSS.sweep());
}};"""


_mailbox = st.components.v2.component("tss_mailbox", js=call_when_loaded("deliver"), isolate_styles=False)


def receive(visitor: Visitor) -> None:
    visitor.just_edited = False
    mail = (st.session_state.get(_KEY) or {}).get("mail")
    with visitor.lock:
        # After a restart, Streamlit replays mail that was meant for the last server.
        if not isinstance(mail, dict) or mail.get("visit") != visitor.id:
            if not visitor.arrived and (kept := st.context.cookies.get(KEPT_COOKIE)):
                visitor.assumed = kept
                _resume(visitor, kept)
            return
        drawn = visitor.arrived
        if not visitor.arrived or (visitor.assumed and mail.get("kept")):
            _resume(visitor, mail.get("kept"))
        visitor.assumed = ""
        for gesture in mail.get("gestures", ()):
            if gesture["number"] > visitor.acknowledged:
                visitor.acknowledged, visitor.just_edited = gesture["number"], drawn
                apply_gesture(visitor, gesture)


def _resume(visitor: Visitor, kept: str | None) -> None:
    visitor.arrived = True
    try:
        visitor.resume(worked_example() if not kept or kept == NOTHING_KEPT else decode_link(kept))
    except InputError as error:
        visitor.notify(f"The work that this browser kept could not be opened. {error}")


def _code(instance: Instance) -> str:
    return for_everyone("link codes", instance, instance, lambda: encode_link(instance))


def send(visitor: Visitor) -> None:
    with visitor.lock:
        instance, acknowledged, assumed = visitor.instance, visitor.acknowledged, visitor.assumed
    keep = visitor.remember("link code", instance, lambda: _code(instance)) if visitor.arrived else None
    data = {"visit": visitor.id, "acknowledged": acknowledged, "keep": keep, "assumed": assumed}
    _mailbox(key=_KEY, data=data, on_mail_change=lambda: None)
