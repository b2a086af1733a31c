"""The line to the browser: scripts go out once, gestures come in, and the instance is kept there.

Streamlit drops values that a component sends in quick succession. So the browser sends the numbered
list of all its unacknowledged gestures, and we answer with the number of the last one applied.
"""

import json
from pathlib import Path

import streamlit as st

from tss.formats import decode_link, encode_link
from tss.model.errors import InputError
from tss.stage.bundle import stage_script, stage_styles
from tss.ui.gestures import apply_gesture
from tss.ui.visitor import Visitor

_KEY = "mailbox"
_WEB_FOLDERS = ("ui/web", "stage/width/web", "homework/web", "features/*")


def call_when_loaded(method: str) -> str:
    """A component's whole script: it passes each update on to a method of ``window.TSS``."""
    return f"""export default (component) => {{
  const call = () => window.TSS.{method}(component);
  if (window.TSS) call();
  else addEventListener("tss-loaded", call, {{ once: true }});
  return () => setTimeout(() => window.TSS?.sweep());
}};"""


def _web_files(extension: str) -> list[Path]:
    """Those of the shell and of every page. A feature's subfolders hold what is not for the app."""
    package = Path(__file__).parents[1]
    return [path for folder in _WEB_FOLDERS for path in sorted(package.glob(f"{folder}/*.{extension}"))]


def _loader_script() -> str:
    """A classic script, since vis-network's bundle is no module. It stays for the life of the tab."""
    script = json.dumps(stage_script(_web_files("js")))
    styles = json.dumps(stage_styles(_web_files("css")))
    return f"""export default () => {{
  if (window.TSS) return;
  for (const [tag, textContent] of [["style", {styles}], ["script", {script}]]) {{
    document.head.append(Object.assign(document.createElement(tag), {{ textContent }}));
  }}
  dispatchEvent(new Event("tss-loaded"));
}};"""


_loader = st.components.v2.component("tss_loader", js=_loader_script(), isolate_styles=False)
_mailbox = st.components.v2.component("tss_mailbox", js=call_when_loaded("deliver"), isolate_styles=False)


def receive(visitor: Visitor) -> None:
    visitor.just_edited = False
    mail = (st.session_state.get(_KEY) or {}).get("mail")
    # After a restart, Streamlit replays mail that was meant for the last server.
    if not isinstance(mail, dict) or mail.get("visit") != visitor.id:
        return
    with visitor.lock:
        drawn = visitor.arrived
        if not visitor.arrived:
            visitor.arrived = True
            if mail.get("kept"):
                try:
                    visitor.resume(decode_link(mail["kept"]))
                except InputError as error:
                    visitor.notify(f"The work that this browser kept could not be opened. {error}")
        for gesture in mail.get("gestures", ()):
            if gesture["number"] > visitor.acknowledged:
                visitor.acknowledged, visitor.just_edited = gesture["number"], drawn
                apply_gesture(visitor, gesture)


def send(visitor: Visitor) -> None:
    with visitor.lock:
        instance, acknowledged = visitor.instance, visitor.acknowledged
    keep = visitor.remember("link code", instance, lambda: encode_link(instance)) if visitor.arrived else None
    data = {"visit": visitor.id, "acknowledged": acknowledged, "keep": keep}
    _mailbox(key=_KEY, data=data, on_mail_change=lambda: None)
    if not visitor.arrived:
        _loader(key="loader")
