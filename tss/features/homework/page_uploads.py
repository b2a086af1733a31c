"""An uploader whose files outlast a visit to another page, which empties Streamlit's own."""

from dataclasses import dataclass, field

import streamlit as st

from tss.homework.hand_in import Upload
from tss.text.words import listed
from tss.ui.text import message
from tss.ui.visitor import Visitor


@dataclass
class _Files:
    earlier: list[Upload] = field(default_factory=list)
    in_widget: list[Upload] = field(default_factory=list)


def kept_uploads(visitor: Visitor, label: str, key: str, megabytes: int, *, many: bool) -> list[Upload]:
    """Draw an uploader, and return its files with those from before. Unless ``many``, a new file replaces them."""
    files: _Files = visitor.remember(f"files of {key}", None, _Files)
    if key not in st.session_state:
        files.earlier += files.in_widget
    given = st.file_uploader(label, accept_multiple_files=many, max_upload_size=megabytes, key=key)
    dropped = given if isinstance(given, list) else [given] if given else []
    files.in_widget = [Upload(file.name, file.getvalue()) for file in dropped]
    files.earlier = [file for file in files.earlier if file not in files.in_widget and (many or not dropped)]
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        if files.earlier:
            message(f"Kept from before: {listed([file.name for file in files.earlier], 4)}", "note")
            st.button("Remove", key=f"remove {key}", on_click=lambda: files.earlier.clear())
    return [*files.earlier, *files.in_widget]
