"""Send a run's elements to the browser in batches.

For each element, Streamlit wakes its event loop twice, goes once round it and writes to the socket. Each of those calls
hands Python's global lock to another thread, and in a full hall the loop then queues to get it back.
"""

import asyncio
from collections import deque
from collections.abc import Callable
from functools import partial
from typing import Any

from streamlit.runtime.app_session import AppSession
from streamlit.runtime.runtime import Runtime
from streamlit.runtime.scriptrunner import ScriptRunnerEvent
from uvicorn.protocols.websockets.websockets_sansio_impl import WebSocketsSansIOProtocol

GATHERING_SECONDS = 0.015
LARGEST_BATCH = 100  # Streamlit drops a connection that has 500 messages waiting

_start_session = AppSession.__init__
_flush_queue = AppSession.flush_browser_queue
_send_message = Runtime._send_message
_wake_sender = Runtime._enqueued_some_message
_connection_made = WebSocketsSansIOProtocol.connection_made


class RunEvents:
    """Takes a session's events from its script's thread to the event loop, in order."""

    def __init__(self, loop: asyncio.AbstractEventLoop, call_on_loop: Callable[[Callable[[], None]], None]) -> None:
        self._loop, self._call_on_loop = loop, call_on_loop
        self._waiting: deque[Callable[[], None]] = deque()
        self._is_gathering = False

    def add(self, handle: Callable[[], None], can_wait: bool) -> None:
        self._waiting.append(handle)
        if not can_wait:
            self._call_on_loop(self._handle_all)
        elif not self._is_gathering:
            self._is_gathering = True
            self._call_on_loop(self._start_timer)

    def _start_timer(self) -> None:
        self._loop.call_later(GATHERING_SECONDS, self._end_gathering)

    def _end_gathering(self) -> None:
        self._is_gathering = False
        self._handle_all()

    def _handle_all(self) -> None:
        while self._waiting:
            self._loop.call_soon(self._waiting.popleft())


class JoinedWrites:
    """A transport that joins what is written in one turn of the event loop."""

    def __init__(self, transport: asyncio.Transport) -> None:
        self._transport = transport
        self._pieces: list[bytes] = []

    def write(self, data: bytes) -> None:
        if not self._pieces:
            asyncio.get_running_loop().call_soon(self._flush)
        self._pieces.append(data)

    def close(self) -> None:
        self._flush()
        self._transport.close()

    def _flush(self) -> None:
        pieces, self._pieces = self._pieces, []
        if pieces and not self._transport.is_closing():
            self._transport.write(b"".join(pieces))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._transport, name)


def _start_with_events(session: Any, *args: Any, **options: Any) -> None:
    _start_session(session, *args, **options)
    session.tss_events = RunEvents(session._event_loop, session._call_soon_on_event_loop)


def _pass_event_on(session: Any, sender: Any, event: ScriptRunnerEvent, **details: Any) -> None:
    handle = partial(session._handle_scriptrunner_event_on_event_loop, sender, event, **details)
    session.tss_events.add(handle, can_wait=event is ScriptRunnerEvent.ENQUEUE_FORWARD_MSG)


def _wake_sender_directly(runtime: Runtime) -> None:
    shared = runtime._get_async_objs()
    if asyncio._get_running_loop() is shared.eventloop:
        shared.need_send_data.set()
    else:
        _wake_sender(runtime)


def _flush_in_batches(session: AppSession) -> list[list[Any]]:
    """The runtime passes each item to ``_send_batch``, and then goes once round the event loop."""
    messages = _flush_queue(session)
    return [messages[start : start + LARGEST_BATCH] for start in range(0, len(messages), LARGEST_BATCH)]


def _send_batch(runtime: Runtime, session_info: Any, messages: list[Any]) -> None:
    for message in messages:
        _send_message(runtime, session_info, message)


def _connect_with_joined_writes(protocol: WebSocketsSansIOProtocol, transport: Any) -> None:
    joined: Any = JoinedWrites(transport)
    _connection_made(protocol, joined)


REPLACEMENTS: list[tuple[object, str, object]] = [
    (AppSession, "__init__", _start_with_events),
    (AppSession, "_on_scriptrunner_event", _pass_event_on),
    (AppSession, "flush_browser_queue", _flush_in_batches),
    (Runtime, "_send_message", _send_batch),
    (Runtime, "_enqueued_some_message", _wake_sender_directly),
    (WebSocketsSansIOProtocol, "connection_made", _connect_with_joined_writes),
]
