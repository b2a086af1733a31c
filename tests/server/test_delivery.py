"""Batches keep the order of a run's messages, and hold none back for good."""

import asyncio
import socket
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from tss.server import delivery


def run_in_own_loop(coroutine):
    """After a browser test, Playwright's loop is running in this thread."""
    with ThreadPoolExecutor(1) as pool:
        pool.submit(asyncio.run, coroutine).result()


def test_elements_cross_to_the_event_loop_together_and_in_order(monkeypatch):
    async def run():
        loop, handled, calls = asyncio.get_running_loop(), [], []
        events = delivery.RunEvents(loop, lambda callback: calls.append(loop.call_soon_threadsafe(callback)))
        ended = asyncio.Event()
        for number in range(50):
            events.add(partial(handled.append, number), can_wait=True)
        events.add(ended.set, can_wait=False)
        await asyncio.wait_for(ended.wait(), 30)
        assert (handled, len(calls)) == (list(range(50)), 2)

    monkeypatch.setattr(delivery, "GATHERING_SECONDS", 3600)  # the end of a run must not wait for it
    run_in_own_loop(run())


def test_an_element_is_sent_while_its_run_waits_for_something_else():
    async def run():
        loop = asyncio.get_running_loop()
        events, sent = delivery.RunEvents(loop, loop.call_soon_threadsafe), asyncio.Queue()
        for number in range(3):
            await asyncio.to_thread(events.add, partial(sent.put_nowait, number), True)
            assert await asyncio.wait_for(sent.get(), 30) == number

    run_in_own_loop(run())


def test_joined_writes_arrive_in_order_even_just_before_a_close():
    async def run():
        (_, writer), (reader, far_end) = [await asyncio.open_connection(sock=end) for end in socket.socketpair()]
        joined = delivery.JoinedWrites(writer.transport)
        joined.write(b"a")
        joined.write(b"b")
        assert await asyncio.wait_for(reader.read(10), 30) == b"ab"
        joined.write(b"c")
        joined.close()
        assert await asyncio.wait_for(reader.read(), 30) == b"c" and joined.is_closing()
        far_end.close()

    run_in_own_loop(run())
