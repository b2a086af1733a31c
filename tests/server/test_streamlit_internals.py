"""Every part of Streamlit that we use and that it does not promise. A failure here names what to look at."""

import ast
import inspect
import re
from copy import deepcopy
from pathlib import Path

import pytest
import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit import config
from streamlit.cursor import RunningCursor
from streamlit.elements import layouts
from streamlit.proto.Element_pb2 import Element
from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session

import tss
from tss.server import delivery, front_page, popovers, shortcuts

PACKAGE = Path(tss.__file__).parent
CHANGED = f"Streamlit {st.__version__} has changed:"


def sources(*suffixes):
    return {path: path.read_text("utf-8") for path in PACKAGE.rglob("*") if path.suffix in suffixes}


@pytest.fixture(scope="module")
def streamlit_scripts():
    return "".join(path.read_text("utf-8") for path in front_page.STREAMLIT_FILES.glob("static/js/*.js"))


def test_only_the_server_imports_from_inside_streamlit():
    for path, text in sources(".py").items():
        for node in ast.walk(ast.parse(text)) if "streamlit" in text and "server" not in path.parts[-2:] else ():
            if isinstance(node, ast.ImportFrom):
                assert not node.module.startswith("streamlit"), f"{path.name} reaches into Streamlit. Use tss/server."
            elif isinstance(node, ast.Import):
                assert not any(alias.name.startswith("streamlit.") for alias in node.names), path.name


@pytest.mark.parametrize(
    ("module", "name"),
    [
        ("net_util", "get_external_ip"),
        ("net_util", "get_internal_ip"),
        ("cli_util", "print_to_cli"),
        ("web.cli", "main"),
    ],
)
def test_the_functions_that_the_launcher_calls_or_replaces_exist(module, name):
    path = Path(st.__file__).parent.joinpath(*module.split(".")).with_suffix(".py")
    assert path.is_file() and f"\ndef {name}(" in path.read_text("utf-8"), (
        f"{CHANGED} streamlit.{module}.{name} is gone. See tss/server/launcher.py."
    )


@pytest.mark.parametrize("mark", ["<head>", "<title>Streamlit</title>", "</body>", "./static/js/", "./static/css/"])
def test_the_front_page_has_the_places_that_we_add_to(mark):
    page = (front_page.STREAMLIT_FILES / "index.html").read_text("utf-8")
    assert mark in page, f"{CHANGED} its index.html lacks {mark}. See tss/server/front_page.py and assets.py."


@pytest.mark.parametrize("widget", front_page._FIRST_WIDGETS)
def test_the_scripts_that_we_fetch_ahead_exist_and_name_their_imports(widget):
    scripts = [path.read_text("utf-8") for path in front_page.STREAMLIT_FILES.glob(f"static/js/{widget}.*.js")]
    assert any(map(front_page._STATIC_IMPORT.search, scripts)), (
        f"{CHANGED} no script of {widget} imports as we expect. See tss/server/front_page.py."
    )


def test_uploads_can_still_be_kept_in_memory():
    assert hasattr(MultiPartParser, "spool_max_size"), "Starlette has changed its uploads. See tss/server/startup.py."


def test_the_markup_and_the_address_that_our_styles_and_scripts_name_exist(streamlit_scripts):
    named = re.compile(
        r"(?<=data-testid=)st[\w-]+|(?<=\.)st[A-Z]\w+|data-stale|data-test-[a-z-]+|st-key|_stcore/stream"
    )
    used = {name: path.name for path, text in sources(".css", ".js").items() for name in named.findall(text)}
    assert {"stApp", "stSelectbox", "_stcore/stream"} <= set(used)
    gone = {name: file for name, file in used.items() if not re.search(rf"{name}\b", streamlit_scripts)}
    assert not gone, f"{CHANGED} its pages lack these names, each given with a file that uses it: {gone}"


@pytest.mark.parametrize("name", ["window.__streamlit", "BACKEND_BASE_URL", "HOST_CONFIG", "useExternalAuthToken"])
def test_the_settings_that_let_the_browser_connect_at_once_are_read(streamlit_scripts, name):
    assert re.search(rf"{name}\b", streamlit_scripts), f"{CHANGED} it ignores {name}. See tss/server/front_page.py."


# What each replacement takes for granted: a piece of the code that it stands in for, or of the code that calls it.
ASSUMED = {
    "__init__": ("runtime/app_session.py", "self._event_loop = asyncio.get_running_loop()"),
    "_on_scriptrunner_event": (
        "runtime/app_session.py",
        "self._call_soon_on_event_loop(lambda: self._handle_scriptrunner_event_on_event_loop(sender, event, ",
    ),
    "flush_browser_queue": ("runtime/runtime.py", "msg_list = active_session_info.session.flush_browser_queue()"),
    "_send_message": ("runtime/runtime.py", "for msg in msg_list: try: self._send_message(active_session_info, msg)"),
    "_enqueued_some_message": (
        "runtime/runtime.py",
        "self._get_async_objs() async_objs.eventloop.call_soon_threadsafe(async_objs.need_send_data.set)",
    ),
    "connection_made": ("web/server/starlette/starlette_server.py", "return 'websockets-sansio'"),
    "__deepcopy__": ("delta_generator.py", "cursor=deepcopy(self._cursor)"),
    "_populate_theme_msg": ("runtime/app_session.py", "_populate_theme_msg(msg.new_session.custom_theme)"),
    "_extract_dataframes_from_dict": (
        "components/v2/bidi_component/serialization.py",
        "processed_data = _extract_dataframes_from_dict(data, arrow_blobs)",
    ),
    "_build_bidi_identity_kwargs": (
        "components/v2/bidi_component/main.py",
        "user_key=key, key_as_main_identity=True, dg=self.dg, **identity_kwargs)",
    ),
}


def code_of(file):
    """On one line, without comments."""
    return " ".join(ast.unparse(ast.parse((Path(st.__file__).parent / file).read_text("utf-8"))).split())


@pytest.mark.parametrize(("owner", "name", "replacement"), [*delivery.REPLACEMENTS, *shortcuts.REPLACEMENTS])
def test_what_we_replace_is_as_we_assume(owner, name, replacement):
    file, piece = ASSUMED[name]
    advice = f"{CHANGED} see {replacement.__name__} in {replacement.__module__}."
    assert piece in code_of(file), advice
    if name != "__deepcopy__":  # which we add
        parameters = inspect.signature(getattr(owner, name)).parameters.values()
        required = [each for each in parameters if each.default is each.empty and each.kind is not each.KEYWORD_ONLY]
        inspect.signature(replacement).bind(*required)


def test_only_the_runtimes_loop_meets_our_batches():
    texts = [path.read_text("utf-8") for path in Path(st.__file__).parent.rglob("*.py")]
    for call in (".flush_browser_queue(", "._send_message("):
        assert sum(text.count(call) for text in texts) == 1, f"{CHANGED} {call}) has other callers. See delivery.py."


def test_a_batch_leaves_room_in_a_connections_queue():
    from streamlit.web.server.starlette.starlette_server_config import WEBSOCKET_MAX_SEND_QUEUE_SIZE

    assert 2 * delivery.LARGEST_BATCH < WEBSOCKET_MAX_SEND_QUEUE_SIZE


@pytest.mark.parametrize("has_transient", [False, True])
def test_our_copy_of_a_cursor_is_a_deep_one(has_transient):
    running = RunningCursor(0, (1, 2))
    for cursor in (running.lock_element(), running):
        if has_transient:
            cursor.get_transient_cursor().transient_elements[0] = Element()
        twin = shortcuts._copy_cursor(cursor, {})
        assert (type(twin), repr(vars(twin))) == (type(cursor), repr(vars(deepcopy(cursor))))
        for field, value in vars(twin).items():
            assert isinstance(value, int | tuple | None) or value is not vars(cursor)[field], f"{CHANGED} {field}"


def test_the_remembered_theme_is_streamlits(monkeypatch):
    options = {"theme": {"baseFontSize": 15}, "theme.dark": {"primaryColor": "#1f7dbd"}}
    monkeypatch.setattr(config, "get_options_for_section", lambda section: options.get(section, {}))
    monkeypatch.setattr(shortcuts, "_theme", shortcuts._theme.__wrapped__)
    ours, theirs = CustomThemeConfig(), CustomThemeConfig()
    for theme, populate in ((ours, shortcuts._populate_known_theme), (theirs, app_session._populate_theme_msg)):
        populate(theme)
        populate(theme.dark, "theme.dark")
        populate(theme.sidebar, "theme.sidebar")
    assert ours == theirs and ours.HasField("dark") and not ours.HasField("sidebar")


def test_a_popover_gets_its_id_from_the_function_that_we_replace():
    assert layouts.compute_and_register_element_id is popovers._identify
    calls = code_of("elements/layouts.py").count("compute_and_register_element_id('popover', user_key=key, key_as_main")
    assert calls == 2, f"{CHANGED} see tss/server/popovers.py."
