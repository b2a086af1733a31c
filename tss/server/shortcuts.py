"""Cheaper ways to the same results, for work that Streamlit repeats in every run."""

from copy import deepcopy
from functools import cache
from typing import Any

from streamlit.components.v2.bidi_component import serialization
from streamlit.components.v2.bidi_component.main import BidiComponentMixin
from streamlit.cursor import Cursor, SparseList
from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session

_populate_theme = app_session._populate_theme_msg


def _copy_cursor(cursor: Cursor, memo: dict[int, Any]) -> Cursor:
    """Every fragment copies the cursors of all the containers around it. Only one field is mutable."""
    twin = object.__new__(type(cursor))
    vars(twin).update(vars(cursor))
    transient = cursor.transient_elements
    twin._transient_elements = deepcopy(transient, memo) if transient else SparseList()
    return twin


@cache
def _theme(section: str) -> CustomThemeConfig:
    theme = CustomThemeConfig()
    _populate_theme(theme, section)
    return theme


def _populate_known_theme(message: CustomThemeConfig, section: str = "theme") -> None:
    """Each of the six sections would cost a search through all the options."""
    if _theme(section).ListFields():  # merging an empty one would mark the section as set
        message.MergeFrom(_theme(section))


def _no_identity(*_: Any, **__: Any) -> dict[str, Any]:
    """Streamlit writes a component's data as JSON a second time, for an identity that it ignores if there is a key."""
    return {}


def _no_dataframes(data: dict[str, Any], _found: object = None) -> dict[str, Any]:
    """Our components get plain JSON. Streamlit would hold each of its values against every kind of data frame."""
    return data


REPLACEMENTS: list[tuple[object, str, object]] = [
    (Cursor, "__deepcopy__", _copy_cursor),
    (app_session, "_populate_theme_msg", _populate_known_theme),
    (BidiComponentMixin, "_build_bidi_identity_kwargs", _no_identity),
    (serialization, "_extract_dataframes_from_dict", _no_dataframes),
]
